#include "editor/colormap/ground-change.h"

#include "editor/map/lineage.h"

/* A smaller gain in weight is the rounding of an encoding, or the faint rim of a brush. */
enum { LEAST_GAIN = 12 };

static int32_t *
trace_pixels (const GArray *reframes, int32_t count, bool vertical)
{
  int32_t *places = g_new (int32_t, (size_t) count);
  for (int32_t i = 0; i < count; i++) {
    const double at = groma_trace_reframes (reframes, i + 0.5, vertical);
    places[i] = at < 0 ? -1 : (int32_t) at;
  }
  return places;
}

GromaGrounds
groma_grounds (const GromaMap *map, const GromaColormaps *colormaps)
{
  const GromaShape *shape = groma_map_shape (map);
  const GArray *reframes = colormaps->reframes;
  int32_t slack = 0;
  for (guint i = 0; i < reframes->len; i++) {
    const GromaReframe *step = &g_array_index (reframes, GromaReframe, i);
    if (step->rect.width != step->to.width || step->rect.height != step->to.height)
      slack = MAX (slack, 2 + step->rect.width / step->to.width / 2);
    else if (shape->height_size.width % shape->size.width != 0)
      slack = MAX (slack, 2);
  }
  return (GromaGrounds){ map, colormaps, trace_pixels (reframes, shape->size.width, false),
                         trace_pixels (reframes, shape->size.height, true), slack };
}

void
groma_grounds_clear (GromaGrounds *grounds)
{
  g_clear_pointer (&grounds->columns, g_free);
  g_clear_pointer (&grounds->rows, g_free);
}

/* The texel of a layer of SIDE that lies under the middle of a pixel. */
static int32_t
texel_under (int32_t pixel, int32_t side, int32_t map_side)
{
  return (int32_t) ((2 * (int64_t) pixel + 1) * side / (2 * (int64_t) map_side));
}

static bool
shares_tiles (const GromaGrounds *grounds, GromaLayerId id, GromaRect rect)
{
  const GromaLayer *now = groma_map_layer (grounds->map, id),
                   *old = groma_map_layer (grounds->colormaps->ground, id);
  const GromaSize size = groma_layer_size (now, 0), was = groma_layer_size (old, 0),
                  full = groma_map_shape (grounds->map)->size;
  if (size.width != was.width || size.height != was.height)
    return false;
  const GromaRect tiles = groma_rect_cells (
    groma_rect_from_edges (texel_under (rect.x, size.width, full.width),
                           texel_under (rect.y, size.height, full.height),
                           texel_under (rect.x + rect.width - 1, size.width, full.width) + 1,
                           texel_under (rect.y + rect.height - 1, size.height, full.height) + 1),
    GROMA_TILE_SIZE);
  for (int32_t y = tiles.y; y < tiles.y + tiles.height; y++)
    for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++) {
      const GromaTile a = groma_layer_tile (now, 0, x, y), b = groma_layer_tile (old, 0, x, y);
      if (a.blob != b.blob || (a.blob == NULL && a.value != b.value))
        return false;
    }
  return true;
}

bool
groma_grounds_may_differ (const GromaGrounds *grounds, GromaRect tile)
{
  const GromaColormaps *colormaps = grounds->colormaps;
  return colormaps->reframes->len > 0 || colormaps->coast_of_provinces
         || groma_map_shape (grounds->map)->sea_level
              != groma_map_shape (colormaps->ground)->sea_level
         || !shares_tiles (grounds, GROMA_LAYER_HEIGHT, tile)
         || !shares_tiles (grounds, GROMA_LAYER_CONTROL, tile);
}

static void
read_wet (const GromaMap *map, bool of_provinces, GromaRect row, bool *wet)
{
  const GromaShape *shape = groma_map_shape (map);
  if (of_provinces) {
    g_autofree uint32_t *ids = g_new (uint32_t, (size_t) row.width);
    const GromaProvince *province = NULL;
    groma_map_read (map, GROMA_LAYER_PROVINCE, row, ids);
    for (int32_t x = 0; x < row.width; x++) {
      province = x > 0 && ids[x] == ids[x - 1] ? province : groma_map_province (map, ids[x]);
      wet[x] = province == NULL || province->kind != GROMA_PROVINCE_LAND;
    }
    return;
  }
  const GromaSize size = shape->height_size, full = shape->size;
  const int32_t left = texel_under (row.x, size.width, full.width);
  const GromaRect span = { left, texel_under (row.y, size.height, full.height),
                           texel_under (row.x + row.width - 1, size.width, full.width) + 1 - left,
                           1 };
  g_autofree uint16_t *heights = g_new (uint16_t, (size_t) span.width);
  groma_map_read (map, GROMA_LAYER_HEIGHT, span, heights);
  for (int32_t x = 0; x < row.width; x++)
    wet[x] = heights[span.width == row.width && size.width == full.width
                       ? x
                       : texel_under (row.x + x, size.width, full.width) - left]
             < shape->sea_level;
}

bool
groma_ground_was_wet (const GromaColormaps *colormaps, int32_t x, int32_t y)
{
  bool wet = false;
  read_wet (colormaps->ground, colormaps->coast_of_provinces, (GromaRect){ x, y, 1, 1 }, &wet);
  return wet;
}

/* The old ground's pixels that ROW of the map shows. */
static GromaRect
old_span (const GromaGrounds *grounds, GromaRect row)
{
  int32_t left = INT32_MAX, right = -1;
  for (int32_t x = row.x; x < row.x + row.width; x++)
    if (grounds->columns[x] >= 0) {
      left = MIN (left, grounds->columns[x]);
      right = MAX (right, grounds->columns[x]);
    }
  return right >= 0 && grounds->rows[row.y] >= 0
           ? (GromaRect){ left, grounds->rows[row.y], right + 1 - left, 1 }
           : (GromaRect){ 0 };
}

void
groma_grounds_read_old (const GromaGrounds *grounds, GromaRect row, bool *wet,
                        GromaControl *controls)
{
  const GromaColormaps *colormaps = grounds->colormaps;
  const GromaRect span = old_span (grounds, row);
  memset (wet, true, (size_t) row.width);
  if (groma_rect_is_empty (span))
    return;
  g_autofree bool *old_wet = g_new (bool, (size_t) span.width);
  g_autofree GromaControl *old =
    controls != NULL ? g_new (GromaControl, (size_t) span.width) : NULL;
  read_wet (colormaps->ground, colormaps->coast_of_provinces, span, old_wet);
  if (controls != NULL)
    groma_map_resolve_control (colormaps->ground, span, old);
  for (int32_t x = 0; x < row.width; x++) {
    const int32_t column = grounds->columns[row.x + x];
    if (column < 0)
      continue;
    wet[x] = old_wet[column - span.x];
    if (controls != NULL)
      controls[x] = old[column - span.x];
  }
}

static GromaRect
around_source (const GromaGrounds *grounds, int32_t x, int32_t y)
{
  if (grounds->slack == 0 || grounds->columns[x] < 0 || grounds->rows[y] < 0)
    return (GromaRect){ 0 };
  return groma_rect_intersect (
    groma_rect_grow ((GromaRect){ grounds->columns[x], grounds->rows[y], 1, 1 }, grounds->slack),
    groma_rect_of_size (groma_map_shape (grounds->colormaps->ground)->size));
}

static bool
was_as_wet_nearby (const GromaGrounds *grounds, int32_t x, int32_t y, bool wet)
{
  const GromaRect near = around_source (grounds, x, y);
  g_autofree bool *old = g_new (bool, (size_t) near.width);
  for (int32_t row = near.y; row < near.y + near.height; row++) {
    read_wet (grounds->colormaps->ground, grounds->colormaps->coast_of_provinces,
              (GromaRect){ near.x, row, near.width, 1 }, old);
    if (memchr (old, wet, (size_t) near.width) != NULL)
      return true;
  }
  return false;
}

/* Scaling gives a texel the value of one of those around its source. */
static bool
had_texel_nearby (const GromaGrounds *grounds, int32_t x, int32_t y, uint64_t texel)
{
  const GromaRect near = around_source (grounds, x, y);
  const GromaLayer *old = groma_map_layer (grounds->colormaps->ground, GROMA_LAYER_CONTROL);
  for (int32_t row = near.y; row < near.y + near.height; row++)
    for (int32_t column = near.x; column < near.x + near.width; column++)
      if (groma_layer_get (old, column, row) == texel)
        return true;
  return false;
}

/* Goes by the texels, since automatic texturing changes with the slightest sculpting. Returns
 * whether it marked any. */
static bool
mark_repainted (const GromaGrounds *grounds, GromaRect row, GromaGroundPixel *pixels)
{
  const GromaMap *ground = grounds->colormaps->ground;
  const GromaEncoding encoding = groma_map_shape (grounds->map)->encoding,
                      old_encoding = groma_map_shape (ground)->encoding;
  const size_t size =
                 groma_shape_layer (groma_map_shape (grounds->map), GROMA_LAYER_CONTROL).texel_size,
               old_size =
                 groma_shape_layer (groma_map_shape (ground), GROMA_LAYER_CONTROL).texel_size;
  const GromaRect span = old_span (grounds, row);
  if (groma_rect_is_empty (span))
    return false;
  g_autofree uint8_t *now = g_malloc_n ((size_t) row.width, size),
                     *old = g_malloc_n ((size_t) span.width, old_size);
  groma_map_read (grounds->map, GROMA_LAYER_CONTROL, row, now);
  groma_map_read (ground, GROMA_LAYER_CONTROL, span, old);
  if (grounds->slack == 0 && encoding == old_encoding && span.width == row.width
      && memcmp (now, old, size * (size_t) row.width) == 0)
    return false;
  bool marked = false;
  for (int32_t x = 0; x < row.width; x++) {
    const int32_t column = grounds->columns[row.x + x];
    if (pixels[x].wet || pixels[x].change != GROMA_GROUND_SAME || column < 0)
      continue;
    const uint64_t texel = groma_texel_load (now + (size_t) x * size, size);
    uint64_t was = groma_texel_load (old + (size_t) (column - span.x) * old_size, old_size);
    if (encoding != old_encoding) {
      const GromaControl control = groma_control_decode (old_encoding, was);
      was = groma_control_encode (encoding, &control);
    }
    if (texel == was || had_texel_nearby (grounds, row.x + x, row.y, texel))
      continue;
    pixels[x].change = GROMA_GROUND_REPAINTED;
    marked = true;
  }
  return marked;
}

/* Leaves in NOW what it has more than OLD. Returns whether that counts. */
static bool
keep_gains (GromaControl *now, const GromaControl *old)
{
  int32_t total = 0;
  for (size_t i = 0; i < now->n_parts; i++) {
    GromaPart *part = &now->parts[i];
    for (size_t j = 0; j < old->n_parts; j++)
      if (old->parts[j].material == part->material)
        part->weight -= MIN (part->weight, old->parts[j].weight);
    total += part->weight;
  }
  return total >= LEAST_GAIN;
}

void
groma_grounds_compare (const GromaGrounds *grounds, GromaRect row, GromaGroundPixel *pixels)
{
  const size_t width = (size_t) row.width;
  g_autofree bool *wet = g_new (bool, width), *was_wet = g_new (bool, width);
  bool risen = false;
  read_wet (grounds->map, grounds->colormaps->coast_of_provinces, row, wet);
  groma_grounds_read_old (grounds, row, was_wet, NULL);
  for (int32_t x = 0; x < row.width; x++) {
    const bool turned =
      wet[x] != was_wet[x] && !was_as_wet_nearby (grounds, row.x + x, row.y, wet[x]);
    pixels[x].wet = wet[x];
    pixels[x].change = !turned  ? GROMA_GROUND_SAME
                       : wet[x] ? GROMA_GROUND_SUNK
                                : GROMA_GROUND_RISEN;
    risen |= turned && !wet[x];
  }
  const bool repainted = mark_repainted (grounds, row, pixels);
  if (!risen && !repainted)
    return;
  g_autofree GromaControl *now = g_new (GromaControl, width), *old = g_new0 (GromaControl, width);
  groma_map_resolve_control (grounds->map, row, now);
  if (repainted)
    groma_grounds_read_old (grounds, row, was_wet, old);
  for (size_t x = 0; x < width; x++) {
    if (pixels[x].change == GROMA_GROUND_REPAINTED && !keep_gains (&now[x], &old[x]))
      pixels[x].change = GROMA_GROUND_SAME;
    pixels[x].gained = now[x];
  }
}
