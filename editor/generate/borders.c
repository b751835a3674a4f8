#include "editor/generate/borders.h"

#include "editor/generate/noise.h"
#include "editor/tools/ground.h"
#include "editor/tools/river/course.h"

#include <math.h>

enum { BAND_ROWS = 256, RIDGE_BLUR = 3, RIM = 2 * RIDGE_BLUR };

static const float PLAIN_COST = 14;

uint8_t *
groma_border_costs (const GromaMap *map, const GromaLabels *areas, uint32_t seed, double span)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaRect rect = areas->rect;
  const float period = shape->wrap ? (float) shape->size.width : 0;
  const float size = (float) MAX (span * 0.55, 5);
  const GromaNoise on_land = { seed, size, CLAMP ((int32_t) log2f (size), 2, 5), 0.9F,
                               .period = period };
  const GromaNoise at_sea = { ~seed, 5 * size, 1, .period = period };
  const float rise = (float) (shape->relief / GROMA_MAX_HEIGHT);
  const float river_cost = (float) MIN (PLAIN_COST * span / 2, UINT8_MAX);

  uint8_t *costs = g_malloc (groma_labels_count (areas));
  g_autofree float *rough = g_new (float, rect.width), *calm = g_new (float, rect.width);
  for (int32_t top = 0; top < rect.height; top += BAND_ROWS) {
    const GromaRect band = { rect.x, rect.y + top, rect.width, MIN (BAND_ROWS, rect.height - top) };
    g_autoptr (GromaGrid) heights = groma_ground_read_as (groma_map_layer (map, GROMA_LAYER_HEIGHT),
                                                          shape->size, groma_rect_grow (band, RIM));
    g_autoptr (GromaGrid) around = groma_grid_copy (heights);
    groma_grid_blur (around, RIDGE_BLUR);
    groma_map_read (map, GROMA_LAYER_RIVERS, band, costs + (size_t) top * rect.width);
    for (int32_t y = 0; y < band.height; y++) {
      uint8_t *row = costs + (size_t) (top + y) * rect.width;
      const size_t first = groma_grid_index (heights, RIM, y + RIM);
      groma_noise_row (&on_land, (float) rect.x, (float) (band.y + y), rect.width, rough);
      groma_noise_row (&at_sea, (float) rect.x, (float) (band.y + y), rect.width, calm);
      for (int32_t x = 0; x < rect.width; x++) {
        const float height = heights->values[first + x];
        const float ridge = MAX (height - around->values[first + x], 0) * rise;
        const float wander = groma_clamp (1 + 1.25F * rough[x], 0.35F, 3);
        const float cost = height < (float) shape->sea_level
                             ? PLAIN_COST * (4 + 2.5F * calm[x])
                             : PLAIN_COST * (wander * wander + 9 * ridge)
                                 + (row[x] < GROMA_RIVER_WATER ? river_cost : 0);
        row[x] = (uint8_t) groma_clamp (cost, 1, UINT8_MAX);
      }
    }
  }
  return costs;
}

void
groma_apply_painted_density (const GromaMap *map, GromaRect rect, uint8_t *densities)
{
  float factors[UINT8_MAX + 1];
  for (int32_t value = 0; value <= UINT8_MAX; value++)
    factors[value] = exp2f ((float) (value - 128) / 64);
  g_autofree uint8_t *painted = g_malloc (rect.width);
  for (int32_t y = 0; y < rect.height; y++) {
    groma_map_read (map, GROMA_LAYER_DENSITY, (GromaRect){ rect.x, rect.y + y, rect.width, 1 },
                    painted);
    for (int32_t x = 0; x < rect.width; x++, densities++)
      *densities =
        (uint8_t) groma_clamp ((float) *densities * factors[painted[x]] + 0.5F, 1, UINT8_MAX);
  }
}
