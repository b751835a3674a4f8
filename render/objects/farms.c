#include "render/objects/farms.h"

#include "editor/raster/noise.h"

#include <math.h>

/* Map pixels across a field, before it is cut into strips. */
static const double FIELD_SIDE = 1.15;

/* Rise over run. */
static const float STEEPEST = 0.42F;

GromaRect
groma_farms_bounds (const GromaFarmland *farmland)
{
  const GromaPoint center = farmland->center;
  return groma_rect_grow (
    (GromaRect){ (int32_t) floor (center.x), (int32_t) floor (center.y), 1, 1 },
    (int32_t) ceil (farmland->outer + 2 * FIELD_SIDE) + 1);
}

static uint32_t
seed_of (const GromaFarmland *farmland, int32_t column, int32_t row)
{
  return groma_hash (groma_hash (farmland->province, (uint32_t) column), (uint32_t) row);
}

/* A corner of a lattice that is turned, bent and shaken differently for each town. */
static GromaPoint
corner_at (const GromaFarmland *farmland, int32_t column, int32_t row)
{
  const uint32_t seed = seed_of (farmland, column, row);
  const double turn = 2 * G_PI * groma_hash_unit (farmland->province, 0);
  const double x =
                 column + 0.55 * sin (0.5 * row + 3 * turn) + 0.4 * groma_hash_unit (seed, 0) - 0.2,
               y = row + 0.55 * sin (0.43 * column + 5 * turn) + 0.4 * groma_hash_unit (seed, 1)
                   - 0.2;
  return (GromaPoint){ farmland->center.x + FIELD_SIDE * (x * cos (turn) - y * sin (turn)),
                       farmland->center.y + FIELD_SIDE * (x * sin (turn) + y * cos (turn)) };
}

/* 0 at the town and 1 at the last fields, which reach further on some sides. */
static double
remoteness (const GromaFarmland *farmland, GromaPoint point)
{
  const double dx = point.x - farmland->center.x, dy = point.y - farmland->center.y;
  const double bearing = atan2 (dy, dx), phase = 40 * groma_hash_unit (farmland->province, 1);
  const double reach =
    0.74 + 0.15 * sin (2 * bearing + phase) + 0.11 * sin (3 * bearing - 2 * phase);
  return (hypot (dx, dy) - farmland->inner) / (reach * (farmland->outer - farmland->inner));
}

static void
add_field (const GromaTract *tract, const GromaFarmland *farmland, const GromaPoint corners[4],
           uint32_t seed, GArray *marks)
{
  const GromaPoint middle = { (corners[0].x + corners[2].x) / 2,
                              (corners[0].y + corners[2].y) / 2 };
  const double remote = remoteness (farmland, middle);
  if (remote < 0 || remote > 1 || groma_hash_unit (seed, 2) < 0.06 + 0.6 * pow (remote, 3)
      || groma_tract_has_river (tract, groma_tract_index (tract, middle)))
    return;
  struct Mark mark = { .ground = { 0, 0, (float) (seed >> 16),
                                   (float) (1 - 0.45 * remote * remote) } };
  for (size_t i = 0; i < 4; i++) {
    if (tract->ids[groma_tract_index (tract, corners[i])] != farmland->province)
      return;
    float *corner = (i < 2 ? mark.first_corners : mark.last_corners) + 2 * (i % 2);
    corner[0] = (float) (corners[i].x - tract->rect.x);
    corner[1] = (float) (corners[i].y - tract->rect.y);
  }
  float near[2];
  groma_tract_height_range (tract, &middle, 1, 1, near);
  groma_tract_height_range (tract, corners, 4, 0.6, mark.ground);
  if ((near[1] - near[0]) * tract->relief < 2 * STEEPEST)
    g_array_append_val (marks, mark);
}

void
groma_farms_lay_out (const GromaTract *tract, const GromaFarmland *farmland, GArray *marks)
{
  const int32_t half = (int32_t) ceil (farmland->outer / FIELD_SIDE), side = 2 * half + 1;
  g_autofree GromaPoint *lattice = g_new0 (GromaPoint, (size_t) side * side);
  for (int32_t at = 0; at < side * side; at++)
    lattice[at] = corner_at (farmland, at % side - half, at / side - half);
  for (int32_t row = 0; row + 1 < side; row++)
    for (int32_t column = 0; column + 1 < side; column++) {
      const GromaPoint *first = lattice + (ptrdiff_t) row * side + column;
      add_field (tract, farmland,
                 (GromaPoint[]){ first[0], first[1], first[side + 1], first[side] },
                 seed_of (farmland, column - half, row - half), marks);
    }
}
