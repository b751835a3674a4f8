#include "editor/generate/plan/basins.h"

#include "editor/raster/extremes.h"

#include <math.h>

enum { MOUTHS = 11, TRIES = 40, SWEEPS = 6, FAR = 1500, HALFWAY = 220 };

static void
sweep (GromaGrid *distances, const GromaGrid *costs, int32_t step)
{
  const int32_t width = distances->width, height = distances->height;
  for (int32_t row = 1; row < height; row++) {
    const int32_t y = step > 0 ? row : height - 1 - row;
    float *values = distances->values + (size_t) y * width;
    const float *back = values - (ptrdiff_t) step * width;
    for (int32_t i = 1; i < width; i++) {
      const int32_t x = step > 0 ? i : width - 1 - i, ahead = CLAMP (x + step, 0, width - 1);
      const float cost = costs->values[(size_t) y * width + x];
      values[x] = groma_min (groma_min (values[x], groma_min (values[x - step], back[x]) + cost),
                             groma_min (back[x - step], back[ahead]) + 1.414F * cost);
    }
  }
}

/* The best have much lowland behind them, as at the head of a gulf, and no other mouth near. */
static void
place_mouths (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *uplift,
              GromaGrid *distances)
{
  g_autoptr (GromaGrid) behind = groma_grid_copy (inland);
  groma_grid_blur (behind, 16);
  GromaKnot mouths[MOUTHS] = { 0 };
  for (size_t i = 0; i < MOUTHS; i++) {
    float best = -INFINITY;
    GromaKnot at;
    for (int32_t try = 0; try < TRIES && groma_plane_pick (plane, inland, -1, 1, &at); try++) {
      float room = 110;
      for (const GromaKnot *other = mouths; other < mouths + i; other++)
        room = MIN (room, sqrtf ((at.x - other->x) * (at.x - other->x)
                                 + (at.y - other->y) * (at.y - other->y)));
      const float score =
        room + 3 * groma_knot_sample (at, behind) - 250 * groma_knot_sample (at, uplift);
      if (score > best) {
        best = score;
        mouths[i] = at;
      }
    }
    if (best > -INFINITY)
      distances
        ->values[groma_grid_index (distances, (int32_t) mouths[i].x, (int32_t) mouths[i].y)] = 0;
  }
}

GromaGrid *
groma_plan_basins (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *uplift)
{
  g_autoptr (GromaGrid) costs = groma_plane_noise_grid (plane, 24, 3);
  for (size_t i = 0; i < groma_grid_count (costs); i++) {
    const float wander = groma_clamp (1 + 1.1F * costs->values[i], 0.4F, 2);
    costs->values[i] =
      wander * wander + 9 * uplift->values[i] + 2.5F * groma_ease (16, 0, inland->values[i]);
  }
  GromaGrid *distances = groma_filled_grid (plane->size, inland->wrap, FAR);
  place_mouths (plane, inland, uplift, distances);
  for (int32_t i = 0; i < SWEEPS; i++)
    sweep (distances, costs, i % 2 == 0 ? 1 : -1);
  for (size_t i = 0; i < groma_grid_count (distances); i++)
    distances->values[i] /= distances->values[i] + HALFWAY;
  groma_grid_blur (distances, 1);
  return distances;
}
