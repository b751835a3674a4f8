#include "render/terrain/rivers.h"

#include "editor/raster/heights.h"
#include "render/gl/gpu.h"
#include "render/terrain/river-mouths.h"

enum {
  LAST_MOUTH_LEVEL = 2, /* Beyond it a delta would be a blot. */
  COAST_TEXEL = 4,      /* Map pixels that a texel of a mouth's heights may cover. */
};

G_STATIC_ASSERT (GROMA_RIVER_REACH >= RIVER_RANGE + 2);

void
groma_rivers_init (GromaRivers *rivers, const GromaMap *map)
{
  const GromaSize grid = groma_layer_grid (groma_map_layer (map, GROMA_LAYER_RIVERS), 0);
  *rivers = (GromaRivers){ map, grid,
                           g_new0 (GromaRiverTile *, groma_rect_area (groma_rect_of_size (grid))),
                           groma_rect_of_size (grid),
                           .reaches = g_array_new (FALSE, FALSE, sizeof (GromaReach)) };
}

void
groma_rivers_clear (GromaRivers *rivers)
{
  for (int32_t i = 0; i < rivers->grid.width * rivers->grid.height; i++)
    g_free (rivers->tiles[i]);
  g_free (rivers->tiles);
  g_array_unref (rivers->reaches);
}

void
groma_rivers_note (GromaRivers *rivers, const GromaChange *change)
{
  const GromaShape *shape = groma_map_shape (rivers->map);
  if (change->layer == GROMA_LAYER_RIVERS)
    rivers->stale =
      groma_rect_union (rivers->stale, groma_rect_cells (change->rect, GROMA_TILE_SIZE));
  else if (change->layer == GROMA_LAYER_HEIGHT)
    rivers->stale_heights = groma_rect_union (
      rivers->stale_heights,
      groma_rect_grow (groma_rect_rescale (change->rect, shape->height_size, shape->size),
                       COAST_TEXEL));
}

/* Adds the parts of REACH's bounds that lie on the map, if any of them meets WITHIN. */
static void
add_bounds (const GromaRivers *rivers, const GromaReach *reach, GromaRect within, GArray *rects)
{
  const GromaShape *shape = groma_map_shape (rivers->map);
  const GromaRect laps =
    shape->wrap ? groma_rect_cells (reach->bounds, shape->size.width) : (GromaRect){ .width = 1 };
  const guint before = rects->len;
  bool meets = false;
  for (int32_t lap = laps.x; lap < laps.x + laps.width; lap++) {
    const GromaRect moved = groma_rect_move (reach->bounds, -lap * shape->size.width, 0);
    const GromaRect part = groma_rect_intersect (moved, groma_rect_of_size (shape->size));
    meets |= !groma_rect_is_empty (groma_rect_intersect (moved, within));
    if (!groma_rect_is_empty (part))
      g_array_append_val (rects, part);
  }
  if (!meets)
    g_array_set_size (rects, before);
}

static guint
hash_reach (const void *key)
{
  const GromaReach *reach = key;
  return ((guint) reach->bounds.x * 40503U + (guint) reach->bounds.y) * 97U + reach->count;
}

static gboolean
equal_reaches (const void *a, const void *b)
{
  const uint8_t *first = a, *second = b;
  return memcmp (first, second, sizeof (GromaReach)) == 0;
}

/* Adds the bounds of those of REACHES that OTHERS lacks. */
static void
add_missing (const GromaRivers *rivers, const GArray *reaches, const GArray *others, GArray *rects)
{
  g_autoptr (GHashTable) known = g_hash_table_new (hash_reach, equal_reaches);
  for (guint i = 0; i < others->len; i++)
    g_hash_table_add (known, &g_array_index (others, GromaReach, i));
  for (guint i = 0; i < reaches->len; i++) {
    const GromaReach *reach = &g_array_index (reaches, GromaReach, i);
    if (!g_hash_table_contains (known, reach))
      add_bounds (rivers, reach, reach->bounds, rects);
  }
}

static void
trace (GromaRivers *rivers, GArray *rects)
{
  const GromaLayer *layer = groma_map_layer (rivers->map, GROMA_LAYER_RIVERS);
  const GromaRect stale = rivers->stale;
  for (int32_t row = stale.y; row < stale.y + stale.height; row++)
    for (int32_t column = stale.x; column < stale.x + stale.width; column++) {
      GromaRiverTile **tile = &rivers->tiles[row * rivers->grid.width + column];
      g_free (*tile);
      *tile = groma_river_tile_read (layer, column, row);
    }
  g_autoptr (GArray) before = rivers->reaches;
  rivers->reaches = groma_river_courses_trace (rivers->map, rivers->tiles);
  add_missing (rivers, before, rivers->reaches, rects);
  add_missing (rivers, rivers->reaches, before, rects);
}

GArray *
groma_rivers_sync (GromaRivers *rivers, bool deltas)
{
  GArray *rects = g_array_new (FALSE, FALSE, sizeof (GromaRect));
  if (!groma_rect_is_empty (rivers->stale))
    trace (rivers, rects);
  const GromaRect coast = deltas != rivers->deltas
                            ? groma_rect_of_size (groma_map_shape (rivers->map)->size)
                            : rivers->stale_heights;
  for (guint i = 0; !groma_rect_is_empty (coast) && i < rivers->reaches->len; i++)
    if (g_array_index (rivers->reaches, GromaReach, i).is_mouth)
      add_bounds (rivers, &g_array_index (rivers->reaches, GromaReach, i), coast, rects);
  rivers->stale = rivers->stale_heights = (GromaRect){ 0 };
  rivers->deltas = deltas;
  return rects;
}

typedef struct {
  int32_t level;
  GromaRect rect;
  /* Above, how far the nearest bank is; below, the texel. The least wins, in any order. */
  uint64_t *claims;
} Field;

static uint64_t
encode (float value)
{
  return (uint64_t) (255 * glm_clamp_zo (value) + 0.5F);
}

/* FROM and TO are in texels, from the middle of the level's first. */
static void
draw_segment (Field *field, GromaRiverVertex from, GromaRiverVertex to)
{
  const float dx = to.x - from.x, dy = to.y - from.y, length = MAX (dx * dx + dy * dy, 1e-6F);
  const GromaRect near = groma_rect_intersect (
    groma_rect_from_edges ((int32_t) ceilf (MIN (from.x, to.x)) - RIVER_RANGE,
                           (int32_t) ceilf (MIN (from.y, to.y)) - RIVER_RANGE,
                           (int32_t) ceilf (MAX (from.x, to.x)) + RIVER_RANGE,
                           (int32_t) ceilf (MAX (from.y, to.y)) + RIVER_RANGE),
    field->rect);
  for (int32_t y = near.y; y < near.y + near.height; y++)
    for (int32_t x = near.x; x < near.x + near.width; x++) {
      const float px = (float) x - from.x, py = (float) y - from.y;
      const float t = glm_clamp_zo ((px * dx + py * dy) / length);
      const float wx = t * dx - px, wy = t * dy - py, distance = sqrtf (wx * wx + wy * wy);
      const float half_width = from.half_width + t * (to.half_width - from.half_width);
      const uint64_t rank = (uint64_t) (4096 * (distance - half_width + RIVER_RANGE));
      uint64_t *claim =
        &field->claims[(size_t) (y - field->rect.y) * field->rect.width + x - field->rect.x];
      if (distance >= RIVER_RANGE || rank > *claim >> 32)
        continue;
      const uint64_t own = rank << 32 | encode (0.5F + wx / (2 * RIVER_RANGE))
                           | encode (0.5F + wy / (2 * RIVER_RANGE)) << 8
                           | encode (distance / RIVER_RANGE) << 16
                           | encode (half_width / RIVER_WIDEST) << 24;
      *claim = MIN (*claim, own);
    }
}

/* SHIFT is in map pixels. Coarse levels pass over vertices, and keep about two texels between. */
static void
draw_reach (Field *field, const GromaReach *reach, int32_t shift)
{
  const uint32_t stride = field->level == 0 ? 1 : 2U << field->level;
  const float scale = ldexpf (1, -field->level);
  GromaRiverVertex ends[2];
  for (uint32_t i = 0; i == 0 || i + 1 < reach->count; i += stride) {
    for (uint32_t end = 0; end < 2; end++) {
      const GromaRiverVertex at = reach->vertices[MIN (i + end * stride, reach->count - 1)];
      ends[end] = (GromaRiverVertex){ (at.x + (float) shift) * scale - 0.5F, at.y * scale - 0.5F,
                                      at.half_width };
    }
    draw_segment (field, ends[0], ends[1]);
  }
}

static void
draw_lap (const GromaRivers *rivers, Field *field, GromaRect area, int32_t shift)
{
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (GromaReach));
  area = groma_rect_move (area, -shift, 0);
  for (guint i = 0; i < rivers->reaches->len; i++) {
    const GromaReach *reach = &g_array_index (rivers->reaches, GromaReach, i);
    if (groma_rect_is_empty (groma_rect_intersect (reach->bounds, area)))
      continue;
    if (!reach->is_mouth)
      draw_reach (field, reach, shift);
    else if (rivers->deltas && field->level <= LAST_MOUTH_LEVEL)
      groma_river_mouth_shape (rivers->map, reach, channels);
  }
  for (guint i = 0; i < channels->len; i++)
    draw_reach (field, &g_array_index (channels, GromaReach, i), shift);
}

uint8_t *
groma_rivers_field (const GromaRivers *rivers, int32_t level, GromaRect rect)
{
  const uint64_t NOTHING = UINT64_C (0xFFFFFFFF00FF8080);
  const GromaShape *shape = groma_map_shape (rivers->map);
  const size_t count = groma_rect_area (rect);
  g_autofree uint64_t *claims = g_new (uint64_t, count);
  for (size_t i = 0; i < count; i++)
    claims[i] = NOTHING;

  Field field = { level, rect, claims };
  const int32_t texel = 1 << level;
  const GromaRect near = groma_rect_grow (rect, RIVER_RANGE + 1);
  const GromaRect area = { near.x * texel, near.y * texel, near.width * texel,
                           near.height * texel };
  const GromaRect laps =
    shape->wrap ? groma_rect_cells (groma_rect_grow (area, GROMA_REACH_STEPS + GROMA_DELTA_SPREAD),
                                    shape->size.width)
                : (GromaRect){ .width = 1 };
  for (int32_t lap = laps.x; lap < laps.x + laps.width; lap++)
    draw_lap (rivers, &field, area, lap * shape->size.width);

  uint32_t *texels = g_new (uint32_t, count);
  for (size_t i = 0; i < count; i++)
    texels[i] = GUINT32_TO_LE ((uint32_t) claims[i]);
  return (uint8_t *) texels;
}
