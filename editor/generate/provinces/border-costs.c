#include "editor/generate/provinces/border-costs.h"

#include "editor/raster/extremes.h"
#include "editor/raster/heights.h"
#include "editor/raster/noise.h"
#include "editor/rivers/canvas.h"
#include "editor/util/memory.h"
#include "editor/util/portable-math.h"

#include <math.h>

enum { RIDGE_BLUR = 3, RIM = 2 * RIDGE_BLUR };

static const float PLAIN_COST = 14;

typedef struct {
  const GromaMap *map;
  GromaRect rect, cells;
  GromaNoise on_land, at_sea;
  float river_cost;
  uint8_t *costs;
} CostTask;

/* One row of a cell. COSTS holds its rivers at first. */
typedef struct {
  const float *heights, *around;
  float rough[GROMA_TILE_SIZE], calm[GROMA_TILE_SIZE];
  float sea, rise, river_cost;
} Row;

GROMA_VECTORIZED static void
cost_row (const Row *row, uint8_t *restrict costs, int32_t count)
{
  for (int32_t x = 0; x < count; x++) {
    const float height = row->heights[x];
    const float ridge = groma_max (height - row->around[x], 0) * row->rise;
    const float wander = groma_min (groma_max (1 + 1.25F * row->rough[x], 0.35F), 3);
    const float at_sea = PLAIN_COST * (4 + 2.5F * row->calm[x]);
    const float on_land = PLAIN_COST * (wander * wander + 9 * ridge)
                          + (float) (costs[x] < GROMA_RIVER_WATER) * row->river_cost;
    const int32_t cost = (int32_t) groma_choose (height < row->sea, at_sea, on_land);
    costs[x] = (uint8_t) MIN (MAX (cost, 1), UINT8_MAX);
  }
}

static void
cost_cell (void *data, size_t index)
{
  const CostTask *task = data;
  const GromaShape *shape = groma_map_shape (task->map);
  const GromaRect cells = task->cells, rect = task->rect;
  const GromaRect part = groma_rect_intersect (
    rect, (GromaRect){ (cells.x + (int32_t) index % cells.width) * GROMA_TILE_SIZE,
                       (cells.y + (int32_t) index / cells.width) * GROMA_TILE_SIZE, GROMA_TILE_SIZE,
                       GROMA_TILE_SIZE });
  g_autoptr (GromaGrid) heights = groma_heights_read_as (
    groma_map_layer (task->map, GROMA_LAYER_HEIGHT), shape->size, groma_rect_grow (part, RIM));
  Row row = { .sea = shape->sea_level,
              .rise = (float) (shape->relief / GROMA_MAX_HEIGHT),
              .river_cost = task->river_cost };
  const size_t count = groma_grid_count (heights);
  const size_t land = groma_heights_count_land (heights, shape);
  g_autoptr (GromaGrid) around = land > 0 ? groma_grid_copy (heights) : NULL;
  if (around != NULL)
    groma_grid_blur (around, RIDGE_BLUR);
  g_autofree uint8_t *costs = g_malloc (groma_rect_area (part));
  groma_map_read (task->map, GROMA_LAYER_RIVERS, part, costs);
  for (int32_t y = 0; y < part.height; y++) {
    const size_t first = groma_grid_index (heights, RIM, y + RIM);
    row.heights = heights->values + first;
    row.around = (around != NULL ? around : heights)->values + first;
    if (land > 0)
      groma_noise_row (&task->on_land, (float) part.x, (float) (part.y + y), part.width, row.rough);
    if (land < count)
      groma_noise_row (&task->at_sea, (float) part.x, (float) (part.y + y), part.width, row.calm);
    cost_row (&row, costs + (size_t) y * part.width, part.width);
    memcpy (task->costs + (size_t) (part.y + y - rect.y) * rect.width + part.x - rect.x,
            costs + (size_t) y * part.width, part.width);
  }
}

static uint8_t *
find_costs (const GromaMap *map, GromaRect rect, uint32_t seed, double span, float river_cost)
{
  const GromaShape *shape = groma_map_shape (map);
  const float period = shape->wrap ? (float) shape->size.width : 0;
  const float size = (float) MAX (span * 0.55, 5);
  CostTask task = {
    .map = map,
    .rect = rect,
    .cells = groma_rect_cells (rect, GROMA_TILE_SIZE),
    .on_land = { seed, size, CLAMP ((int32_t) groma_log2 (size), 2, 5), 0.9F, .period = period },
    .at_sea = { ~seed, 5 * size, 1, .period = period },
    .river_cost = river_cost,
    .costs = groma_alloc_plane (groma_rect_area (rect)),
  };
  groma_parallel_for (groma_rect_area (task.cells), cost_cell, &task);
  return task.costs;
}

uint8_t *
groma_border_costs (const GromaMap *map, const GromaLabelImage *areas, uint32_t seed, double span)
{
  return find_costs (map, areas->rect, seed, span, (float) MIN (PLAIN_COST * span / 2, UINT8_MAX));
}

uint8_t *
groma_barrier_costs (const GromaMap *map, const GArray *barriers, uint32_t seed, double span,
                     uint16_t *cost)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (map)->size);
  uint8_t *costs = find_costs (map, all, seed, span, 0);
  for (size_t i = 0, count = groma_rect_area (all); i < count; i++)
    costs[i] = MIN (costs[i], UINT8_MAX - 1);
  for (size_t i = 0; i < barriers->len; i++)
    costs[g_array_index (barriers, uint32_t, i)] = UINT8_MAX;
  *cost = (uint16_t) CLAMP (3 * PLAIN_COST * span, UINT8_MAX, 16000);
  return costs;
}

void
groma_apply_painted_density (const GromaMap *map, GromaRect rect, uint8_t *densities)
{
  if (groma_layer_is_blank (groma_map_layer (map, GROMA_LAYER_DENSITY)))
    return;
  float factors[UINT8_MAX + 1];
  for (int32_t value = 0; value <= UINT8_MAX; value++)
    factors[value] = (float) groma_exp2 ((float) (value - 128) / 64);
  g_autofree uint8_t *painted = g_malloc (rect.width);
  for (int32_t y = 0; y < rect.height; y++) {
    groma_map_read (map, GROMA_LAYER_DENSITY, (GromaRect){ rect.x, rect.y + y, rect.width, 1 },
                    painted);
    for (int32_t x = 0; x < rect.width; x++, densities++)
      *densities =
        (uint8_t) groma_clamp ((float) *densities * factors[painted[x]] + 0.5F, 1, UINT8_MAX);
  }
}
