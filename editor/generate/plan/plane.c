#include "editor/generate/plan/plane.h"

#include "editor/raster/extremes.h"
#include "editor/util/portable-math.h"

#include <math.h>

GromaPlane
groma_plane_for (GromaSize world, uint32_t seed, bool wrap)
{
  const double zoom =
    sqrt ((double) world.width * world.height / (GROMA_PLANE_WIDTH * GROMA_PLANE_HEIGHT));
  const GromaSize size = { MAX ((int32_t) lround (world.width / zoom), 4),
                           MAX ((int32_t) lround (world.height / zoom), 4) };
  return (GromaPlane){ size,
                       wrap ? (float) size.width : 0,
                       { .seed = seed },
                       zoom,
                       (float) CLAMP (sqrt (sqrt (4 / zoom)), 0.7, 1.15) };
}

GromaNoise
groma_plane_noise (GromaPlane *plane, float size, int32_t octaves)
{
  return (GromaNoise){ groma_rng_below (&plane->rng, UINT32_MAX), size, octaves,
                       .period = plane->period };
}

GromaGrid *
groma_plane_noise_grid (GromaPlane *plane, float size, int32_t octaves)
{
  const GromaNoise noise = groma_plane_noise (plane, size, octaves);
  return groma_noise_grid (&noise, plane->size, NULL, 0);
}

GromaGrid *
groma_filled_grid (GromaSize size, bool wrap, float value)
{
  GromaGrid *grid = groma_grid_new (size, wrap);
  for (size_t i = 0; i < groma_grid_count (grid); i++)
    grid->values[i] = value;
  return grid;
}

GromaKnot
groma_knot_ahead (GromaKnot knot, float heading, float distance)
{
  knot.x += distance * (float) groma_cos (heading);
  knot.y += distance * (float) groma_sin (heading);
  return knot;
}

GromaSpine
groma_plane_walk (GromaPlane *plane, GromaWalk walk)
{
  enum { STEPS = 6 };
  GromaSpine spine = { .count = STEPS + 1 };
  const float turn = groma_plane_random (plane, -walk.bend, walk.bend) / STEPS;
  GromaKnot at = { .x = walk.x, .y = walk.y };
  for (size_t i = 0; i <= STEPS; i++) {
    at.radius = at.height =
      groma_mix (walk.from, walk.to, (float) i / STEPS) * groma_plane_random (plane, 0.8F, 1.2F);
    spine.knots[i] = at;
    at = groma_knot_ahead (at, walk.heading, walk.length / STEPS);
    walk.heading += turn + 0.25F * groma_plane_random (plane, -walk.bend, walk.bend);
  }
  return spine;
}

/* Y counts from A. */
GROMA_VECTORIZED static void
draw_row (float *restrict row, int32_t left, int32_t right, float y, GromaKnot a, GromaKnot b)
{
  const float dx = b.x - a.x, dy = b.y - a.y, scale = 1 / MAX (dx * dx + dy * dy, 1e-6F);
  for (int32_t i = left; i < right; i++) {
    const float x = (float) i - a.x, t = groma_saturate ((x * dx + y * dy) * scale);
    const float away = sqrtf ((x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy));
    row[i] = groma_max (row[i], groma_mix (a.height, b.height, t)
                                  * (1 - away / groma_mix (a.radius, b.radius, t)));
  }
}

void
groma_spine_draw (const GromaSpine *spine, GromaGrid *grid, float reach)
{
  for (size_t i = 1; i < spine->count; i++) {
    const GromaKnot a = spine->knots[i - 1], b = spine->knots[i];
    const float rim = MAX (a.radius, b.radius) + reach;
    const int32_t left = MAX ((int32_t) (MIN (a.x, b.x) - rim), 0);
    const int32_t right = MIN ((int32_t) (MAX (a.x, b.x) + rim) + 1, grid->width);
    const int32_t bottom = MIN ((int32_t) (MAX (a.y, b.y) + rim) + 1, grid->height);
    for (int32_t y = MAX ((int32_t) (MIN (a.y, b.y) - rim), 0); y < bottom; y++)
      draw_row (grid->values + (size_t) y * grid->width, left, right, (float) y - a.y, a, b);
  }
}

float
groma_knot_uphill (GromaKnot knot, const GromaGrid *grid)
{
  enum { REACH = 5 };
  return (float) groma_atan2 (groma_grid_sample (grid, knot.x, knot.y + REACH)
                                - groma_grid_sample (grid, knot.x, knot.y - REACH),
                              groma_grid_sample (grid, knot.x + REACH, knot.y)
                                - groma_grid_sample (grid, knot.x - REACH, knot.y));
}

bool
groma_plane_pick (GromaPlane *plane, const GromaGrid *grid, float low, float high, GromaKnot *place)
{
  enum { TRIES = 400 };
  GromaRng rng = { .seed = groma_rng_below (&plane->rng, UINT32_MAX) };
  for (int32_t try = 0; try < TRIES; try++) {
    *place = (GromaKnot){ .x = groma_rng_range (&rng, 0, (float) grid->width) };
    place->y = groma_rng_range (&rng, 0, (float) grid->height);
    const float value = groma_knot_sample (*place, grid);
    if (value >= low && value <= high)
      return true;
  }
  return false;
}
