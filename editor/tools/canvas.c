#include "editor/tools/canvas.h"

#include "editor/tools/mask.h"

#include <math.h>

enum { TILE_TEXELS = GROMA_TILE_SIZE * GROMA_TILE_SIZE, FULL_COVER = UINT16_MAX };

struct GromaCanvas {
  GromaMap *map;
  const GromaBrush *brush;
  void *state;
  GromaLayerFormat format;
  GromaPoint texel; /* Its size in map pixels. */
  GromaMask *mask;
  GromaLayer *before;
  GHashTable *coverage;        /* By tile: the greatest weight so far of each texel, as uint16_t. */
  uint8_t *texels, *originals; /* Room for a tile each. */
};

GromaCanvas *
groma_canvas_new (GromaMap *map, const GromaBrush *brush, const GromaArgs *args, GError **error)
{
  const GromaShape *shape = groma_map_shape (map);
  GromaCanvas *canvas = g_new0 (GromaCanvas, 1);
  canvas->map = map;
  canvas->brush = brush;
  canvas->state = g_malloc0 (brush->state_size);
  canvas->format = groma_shape_layer (shape, brush->layer);
  canvas->texel = (GromaPoint){ (double) shape->size.width / canvas->format.size.width,
                                (double) shape->size.height / canvas->format.size.height };
  canvas->mask = groma_mask_new (map, args, brush->kind == GROMA_BRUSH_HARD);
  canvas->texels = g_malloc (TILE_TEXELS * canvas->format.texel_size);
  if (brush->kind != GROMA_BRUSH_BUILDS_UP)
    canvas->before = groma_layer_copy (groma_map_layer (map, brush->layer));
  if (brush->kind == GROMA_BRUSH_COVERS) {
    canvas->coverage = g_hash_table_new_full (NULL, NULL, NULL, g_free);
    canvas->originals = g_malloc (TILE_TEXELS * canvas->format.texel_size);
  }
  if (brush->begin != NULL && !brush->begin (canvas->state, map, args, error))
    g_clear_pointer (&canvas, groma_canvas_free);
  return canvas;
}

void
groma_canvas_free (GromaCanvas *canvas)
{
  if (canvas->brush->clear != NULL)
    canvas->brush->clear (canvas->state);
  g_clear_pointer (&canvas->mask, groma_mask_free);
  g_clear_pointer (&canvas->before, groma_layer_free);
  g_clear_pointer (&canvas->coverage, g_hash_table_unref);
  g_free (canvas->state);
  g_free (canvas->texels);
  g_free (canvas->originals);
  g_free (canvas);
}

/* The coverage of the texel at the top left of PART, with rows a tile's width apart. */
static uint16_t *
coverage_of (const GromaCanvas *canvas, GromaRect part)
{
  void *key = groma_tile_address_key (
    (GromaTileAddress){ .x = part.x / GROMA_TILE_SIZE, .y = part.y / GROMA_TILE_SIZE });
  uint16_t *tile = g_hash_table_lookup (canvas->coverage, key);
  if (tile == NULL) {
    tile = g_new0 (uint16_t, TILE_TEXELS);
    g_hash_table_insert (canvas->coverage, key, tile);
  }
  return tile + part.y % GROMA_TILE_SIZE * GROMA_TILE_SIZE + part.x % GROMA_TILE_SIZE;
}

/* Keeps only the weights that beat the coverage, and puts their texels back as they were. */
GROMA_VECTORIZED static void
uncover (const GromaSpan *span, float *weights, uint16_t *coverage, const uint8_t *originals,
         size_t texel_size)
{
  for (size_t i = 0; i < span->count; i++) {
    const uint16_t level = (uint16_t) (int32_t) (weights[i] * FULL_COVER + 0.5F);
    weights[i] = (float) (level * (level > coverage[i])) / FULL_COVER;
    coverage[i] = MAX (level, coverage[i]);
  }
  for (size_t i = 0, end; i < span->count; i = end + 1) {
    for (end = i; end < span->count && weights[end] > 0;)
      end++;
    if (end > i)
      memcpy ((uint8_t *) span->texels + i * texel_size, originals + i * texel_size,
              (end - i) * texel_size);
  }
}

/* The texels of a row whose centres lie from LOW to HIGH in map pixels. */
static void
texels_between (double low, double high, double texel, int32_t *first, int32_t *end)
{
  *first = (int32_t) ceil (low / texel - 0.5);
  *end = (int32_t) floor (high / texel - 0.5) + 1;
}

/* For each row of the dab's rectangle, the part that it can reach. */
static GromaRect *
find_reach (const GromaCanvas *canvas, const GromaDab *dab, double rim)
{
  GromaRect *rows = g_new (GromaRect, dab->rect.height);
  for (int32_t row = dab->rect.y; row < dab->rect.y + dab->rect.height; row++) {
    const double y = (row + 0.5) * canvas->texel.y;
    const double gap =
      MAX (MAX (MIN (dab->from.y, dab->to.y) - y, y - MAX (dab->from.y, dab->to.y)), 0);
    const double half = sqrt (MAX (rim * rim - gap * gap, 0));
    int32_t first, end;
    texels_between (MIN (dab->from.x, dab->to.x) - half, MAX (dab->from.x, dab->to.x) + half,
                    canvas->texel.x, &first, &end);
    rows[row - dab->rect.y] = groma_rect_from_edges (first, row, end, row + 1);
  }
  return rows;
}

/* PART lies within one tile; SHIFT moves it to the dab's side of the seam. */
static void
paint_part (const GromaCanvas *canvas, const GromaDab *dab, const GromaTip *tip,
            const GromaRect *reach, GromaRect part, int32_t shift)
{
  const GromaRect whole = groma_rect_move (part, shift, 0);
  part = (GromaRect){ 0 };
  for (int32_t y = whole.y; y < whole.y + whole.height; y++)
    part = groma_rect_union (part, groma_rect_intersect (whole, reach[y - dab->rect.y]));
  if (groma_rect_is_empty (part))
    return;
  part.x -= shift;

  const size_t texel_size = canvas->format.texel_size;
  g_autoptr (GromaGrid) mask =
    canvas->mask != NULL ? groma_mask_weigh (canvas->mask, canvas->format.size, part) : NULL;
  uint16_t *coverage = canvas->coverage != NULL ? coverage_of (canvas, part) : NULL;
  if (coverage != NULL)
    groma_layer_read (canvas->before, 0, part, canvas->originals);
  groma_map_read (canvas->map, canvas->brush->layer, part, canvas->texels);

  float weights[GROMA_TILE_SIZE];
  for (int32_t y = 0; y < part.height; y++) {
    const GromaRect row = groma_rect_intersect (whole, reach[part.y + y - dab->rect.y]);
    if (groma_rect_is_empty (row))
      continue;
    const size_t skipped = row.x - shift - part.x, first = (size_t) y * part.width + skipped;
    const GromaSpan span = { dab,       row.x,   row.y,
                             row.width, weights, canvas->texels + first * texel_size };
    groma_tip_weigh (tip, (float) ((row.x + 0.5) * canvas->texel.x - dab->to.x),
                     (float) ((row.y + 0.5) * canvas->texel.y - dab->to.y), (float) canvas->texel.x,
                     span.count, weights);
    for (size_t i = 0; mask != NULL && i < span.count; i++)
      weights[i] *= mask->values[first + i];
    if (canvas->brush->kind == GROMA_BRUSH_HARD)
      for (size_t i = 0; i < span.count; i++)
        weights[i] = weights[i] > 0;
    if (coverage != NULL)
      uncover (&span, weights, coverage + y * GROMA_TILE_SIZE + skipped,
               canvas->originals + first * texel_size, texel_size);
    canvas->brush->paint (canvas->state, &span);
  }
  groma_map_write (canvas->map, canvas->brush->layer, part, canvas->texels);
}

/* No wider than the layer, so that a dab meets no texel twice. */
static GromaRect
rect_of_dab (const GromaCanvas *canvas, const GromaDab *dab, double rim)
{
  const GromaSize size = canvas->format.size;
  int32_t left, right, top, bottom;
  texels_between (MIN (dab->from.x, dab->to.x) - rim, MAX (dab->from.x, dab->to.x) + rim,
                  canvas->texel.x, &left, &right);
  texels_between (MIN (dab->from.y, dab->to.y) - rim, MAX (dab->from.y, dab->to.y) + rim,
                  canvas->texel.y, &top, &bottom);
  GromaRect limit = groma_rect_of_size (size);
  if (groma_map_shape (canvas->map)->wrap)
    limit.x = left + (right - left - size.width) / 2;
  return groma_rect_intersect (groma_rect_from_edges (left, top, right, bottom), limit);
}

void
groma_canvas_dab (GromaCanvas *canvas, GromaDab dab, const GromaTip *tip)
{
  dab.map = canvas->map;
  dab.before = canvas->before;
  dab.rect = rect_of_dab (canvas, &dab, tip->rim);
  if (groma_rect_is_empty (dab.rect) || tip->strength <= 0)
    return;
  if (canvas->brush->prepare != NULL)
    canvas->brush->prepare (canvas->state, &dab);

  const GromaLayer *layer = groma_map_layer (canvas->map, canvas->brush->layer);
  const GromaSize size = canvas->format.size;
  g_autofree GromaRect *reach = find_reach (canvas, &dab, tip->rim);
  const GromaRect laps = groma_rect_cells (dab.rect, size.width);
  for (int32_t lap = laps.x; lap < laps.x + laps.width; lap++) {
    const GromaRect inside = groma_rect_intersect (groma_rect_move (dab.rect, -lap * size.width, 0),
                                                   groma_rect_of_size (size));
    const GromaRect tiles = groma_rect_cells (inside, GROMA_TILE_SIZE);
    for (int32_t y = tiles.y; y < tiles.y + tiles.height; y++)
      for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++)
        paint_part (canvas, &dab, tip, reach,
                    groma_rect_intersect (inside, groma_layer_tile_rect (layer, 0, x, y)),
                    lap * size.width);
  }
}
