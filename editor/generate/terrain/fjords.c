#include "editor/generate/terrain/fjords.h"

#include "editor/raster/noise.h"

#include <math.h>

/* In widths of a range. */
static const float LONGEST = 0.45F, WIDEST = 0.026F, LEAST_BASIN = 0.12F;

static float
plan_at (const GromaGrid *coarse, const GromaGrid *land, int32_t x, int32_t y)
{
  return groma_grid_sample (
    coarse, ((float) x + 0.5F) * (float) coarse->width / (float) land->width - 0.5F,
    ((float) y + 0.5F) * (float) coarse->height / (float) land->height - 0.5F);
}

static void
drown (GromaGrid *land, float x, float y, float radius)
{
  const int32_t reach = (int32_t) radius + 3;
  for (int32_t row = (int32_t) y - reach; row <= (int32_t) y + reach; row++)
    for (int32_t column = (int32_t) x - reach; column <= (int32_t) x + reach; column++) {
      float *value = &land->values[groma_grid_index (land, column, row)];
      const float dx = (float) column - x, dy = (float) row - y;
      const float out = sqrtf (dx * dx + dy * dy) - radius;
      if (out < 1)
        *value = MIN (*value, 0.02F * out);
    }
}

void
groma_cut_fjords (GromaContinents *plan, const GromaFlow *flow, uint32_t seed)
{
  GromaGrid *land = plan->land;
  const float side = LEAST_BASIN * plan->range_width, least = MAX (side * side, 30);
  const GromaNoise bends = { seed, MAX (0.17F * plan->range_width, 8), 2,
                             .period = (float) land->width };
  /* For each drowned cell, how much further the sea gets. */
  g_autoptr (GromaGrid) left = groma_grid_new (groma_grid_size (land), land->wrap);
  for (size_t i = 0; i < groma_grid_count (land); i++)
    left->values[i] = land->values[i] < 0 ? INFINITY : 0;
  for (size_t i = 0; i < flow->count; i++) {
    const uint32_t cell = flow->order[i];
    const float below = left->values[flow->receivers[cell]];
    if (below <= 1 || flow->water[cell] < least)
      continue;
    const int32_t x = (int32_t) (cell % land->width), y = (int32_t) (cell / land->width);
    const float reach = LONGEST * plan->range_width * plan_at (plan->ice, land, x, y)
                        * groma_ease (0.08F, 0.24F, plan_at (plan->uplift, land, x, y));
    left->values[cell] = isinf (below) ? reach : below - 1;
    const float size = MIN (groma_ease (0, 3.5F, sqrtf (flow->water[cell] / least)),
                            left->values[cell] / (0.5F * LONGEST * plan->range_width));
    if (left->values[cell] <= 1)
      continue;
    /* Streams run straight down steep ground, and a fjord winds, swells and narrows. */
    const float east = groma_noise_at (&bends, (float) x, (float) y);
    const float south = groma_noise_at (&bends, (float) x, (float) -y - 50);
    drown (land, (float) x + 0.19F * bends.size * east, (float) y + 0.19F * bends.size * south,
           MAX (WIDEST * plan->range_width * (0.25F + size) * (1 + 0.7F * east), 1.05F));
  }
}
