#include "editor/generate/plan/ranges.h"

#include <math.h>

enum { STEP = 5, TRIES = 24, APART = 34 };

typedef struct {
  int32_t count;
  float depth; /* How far inland it tries to stay; 0 for an arc that ignores the coast. */
  size_t knots;
  float radius, height;
} Kind;

static const Kind kinds[] = {
  { 1, 0, 40, 14, 1.05F },     /* Where continents collided. */
  { 2, 11, 52, 10.5F, 0.85F }, /* Cordilleras. */
  { 2, 0, 26, 10, 0.8F },      { 4, 13, 22, 8.5F, 0.7F },
  { 4, 0, 18, 8, 0.45F }, /* Old and worn. */
};

typedef struct {
  GromaPlane *plane;
  const GromaGrid *inland;
  const GromaGrid *taken; /* Above 0 near the ranges so far. */
} Country;

/* The turn that best keeps a range at DEPTH. */
static float
steer (const Country *country, GromaKnot at, float heading, float depth)
{
  float best = 0, least = INFINITY;
  for (int32_t way = -2; way <= 2; way++) {
    const float turn = 0.11F * (float) way;
    const GromaKnot ahead = groma_knot_ahead (at, heading + 2 * turn, 3 * STEP);
    const float miss =
      fabsf (groma_knot_sample (ahead, country->inland) - depth) + 6 * fabsf (turn);
    if (miss < least) {
      least = miss;
      best = turn;
    }
  }
  return best;
}

/* It ends at the sea, or near another range. */
static GromaSpine
trace (const Country *country, const Kind *kind)
{
  GromaPlane *plane = country->plane;
  GromaSpine spine = { 0 };
  GromaKnot at;
  if (!groma_plane_pick (plane, country->inland, 3, kind->depth > 0 ? kind->depth + 3 : 30, &at))
    return spine;
  const float side = groma_plane_random (plane, -1, 1);
  float heading = groma_knot_uphill (at, country->inland)
                  + (kind->depth > 0 ? copysignf ((float) G_PI / 2, side) : 1.3F * side);
  float curve = groma_plane_random (plane, -0.07F, 0.07F);
  while (spine.count < kind->knots && groma_knot_sample (at, country->inland) > 0
         && groma_knot_sample (at, country->taken) <= 0 && at.x >= 0 && at.y >= 0
         && at.x < (float) plane->size.width && at.y < (float) plane->size.height) {
    spine.knots[spine.count++] = at;
    curve = 0.9F * curve + groma_plane_random (plane, -0.05F, 0.05F);
    heading += kind->depth > 0 ? steer (country, at, heading, kind->depth) : curve;
    at = groma_knot_ahead (at, heading, STEP);
  }
  return spine;
}

/* From end to end, so that one that curls up counts for little. */
static float
extent_of (const GromaSpine *spine)
{
  const GromaKnot first = spine->knots[0], last = spine->knots[MAX (spine->count, 1) - 1];
  return sqrtf ((last.x - first.x) * (last.x - first.x) + (last.y - first.y) * (last.y - first.y));
}

/* A lower chain that leaves the range, runs beside it and may come back, around a high basin. */
static void
draw_branch (GromaPlane *plane, const GromaSpine *range, GromaGrid *crests)
{
  GromaSpine branch = { .count = range->count / 2 };
  const size_t first = 1 + groma_rng_below (&plane->rng, range->count - branch.count - 1);
  const float side = groma_plane_random (plane, -1, 1), open = groma_plane_random (plane, 0.55F, 1);
  for (size_t i = 0; i < branch.count; i++) {
    const GromaKnot *on = &range->knots[first + i];
    const float along = open * (float) i / (float) (branch.count - 1);
    const float out = copysignf (1.7F, side) * 4 * along * (1 - along) * on->radius / (2 * STEP);
    branch.knots[i] =
      (GromaKnot){ on->x - (on[1].y - on[-1].y) * out, on->y + (on[1].x - on[-1].x) * out,
                   0.7F * on->radius, on->height * (0.8F - 0.35F * along) };
  }
  groma_spine_draw (&branch, crests, 0);
}

static void
draw_range (GromaPlane *plane, GromaSpine *spine, const Kind *kind, float scale, GromaGrid *crests)
{
  const GromaNoise swell = groma_plane_noise (plane, 8, 2);
  const float stature = 0.6F + 0.4F * groma_ease (4, 22, (float) spine->count);
  for (size_t i = 0; i < spine->count; i++) {
    const float taper = groma_ease (-3, 5, (float) MIN (i, spine->count - 1 - i)) * stature;
    const float wave = groma_noise_at (&swell, (float) i, 0.5F);
    spine->knots[i].radius =
      kind->radius * scale * plane->thinness * (0.4F + 0.6F * taper) * (1 + 0.55F * wave);
    spine->knots[i].height = kind->height * taper * (1 + 0.3F * wave);
  }
  groma_spine_draw (spine, crests, 0);
  if (spine->count >= 16)
    draw_branch (plane, spine, crests);
}

void
groma_plan_ranges (GromaPlane *plane, float scale, const GromaGrid *inland, GromaGrid *crests)
{
  g_autoptr (GromaGrid) smooth = groma_grid_copy (inland);
  g_autoptr (GromaGrid) taken = groma_grid_new (plane->size, inland->wrap);
  groma_grid_blur (smooth, 3);
  for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    for (int32_t i = 0; i < kind->count; i++) {
      GromaPlane own = *plane;
      own.rng = (GromaRng){ .seed = groma_rng_below (&plane->rng, UINT32_MAX) };
      GromaSpine best = { 0 };
      for (int32_t try = 0; try < TRIES; try++) {
        const GromaSpine spine = trace (&(Country){ &own, smooth, taken }, kind);
        if (extent_of (&spine) > extent_of (&best))
          best = spine;
      }
      if (best.count < 5)
        continue;
      draw_range (&own, &best, kind, scale, crests);
      for (size_t knot = 0; knot < best.count; knot++)
        best.knots[knot].radius = best.knots[knot].height = APART;
      groma_spine_draw (&best, taken, 0);
    }
}

GromaGrid *
groma_plan_uplift (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *crests,
                   const GromaGrid *ice)
{
  GromaNoise folds = groma_plane_noise (plane, 11 * plane->thinness, 3);
  folds.ridged = true;
  g_autoptr (GromaGrid) massifs = groma_noise_grid (&folds, plane->size, NULL, 0);
  g_autoptr (GromaGrid) east = groma_plane_noise_grid (plane, 22, 3);
  g_autoptr (GromaGrid) south = groma_plane_noise_grid (plane, 22, 3);
  g_autoptr (GromaGrid) hills = groma_plane_noise_grid (plane, 42, 4);
  g_autoptr (GromaGrid) fells = groma_plane_noise_grid (plane, 70, 1);
  g_autoptr (GromaGrid) foothills = groma_grid_copy (crests);
  groma_grid_blur (foothills, 9);
  GromaGrid *uplift = groma_grid_new (plane->size, inland->wrap);
  for (int32_t y = 0, i = 0; y < plane->size.height; y++)
    for (int32_t x = 0; x < plane->size.width; x++, i++) {
      const float crest = groma_grid_sample (crests, (float) x + 3.5F * east->values[i],
                                             (float) y + 3.5F * south->values[i]);
      const float fell = 0.42F * ice->values[i] * groma_ease (19, 9, inland->values[i])
                         * groma_ease (-0.2F, 0.2F, fells->values[i]);
      const float upland =
        0.55F * foothills->values[i] + 0.19F * groma_ease (0, 0.8F, hills->values[i]);
      uplift->values[i] = 0.026F + crest * (0.6F + 0.65F * massifs->values[i])
                          + MAX (upland, fell - crest) * (0.4F + 0.9F * massifs->values[i]);
    }
  return uplift;
}
