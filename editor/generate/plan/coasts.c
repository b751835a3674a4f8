#include "editor/generate/plan/coasts.h"

#include "editor/generate/plan/layouts.h"
#include "editor/util/portable-math.h"

#include <math.h>

enum { REACH = 22, TRIES = 14 };

/* A kind of stroke that starts near the coast. */
typedef struct {
  int32_t count;
  float start;   /* How far inland. */
  float heading; /* From straight inland. */
  float length, from, to, bend;
  size_t attached; /* How many knots may touch what it starts from. */
  bool is_water;
  bool is_chain;
  float crest; /* The height of its hills. */
} Feature;

static const float OUT = (float) G_PI;

static const Feature features[] = {
  { 3, -3, 0, 46, 5, 11, 1.5F, 3, .is_water = true },                 /* Gulfs. */
  { 4, 5, OUT, 42, 13, 6.5F, 1.5F, 4, .crest = 0.36F },               /* Peninsulas. */
  { 3, -17, OUT / 2, 22, 9, 5, 1.6F, .crest = 0.3F },                 /* Large islands. */
  { 4, -9, 0.75F * OUT, 62, 3.8F, 2.6F, 1.9F, 1, false, true, 0.3F }, /* Island arcs. */
  { 7, -2, 0, 16, 7, 3, 1.3F, 5, .is_water = true },                  /* Bays. */
  { 5, 2, OUT, 17, 7, 3, 1.3F, 5, .crest = 0.12F },                   /* Capes. */
};

/* Whether SPINE keeps clear of every other coast, so that it joins or parts nothing. */
static bool
fits (const GromaSpine *spine, const Feature *feature, const GromaGrid *inland)
{
  const float gap = feature->is_water ? 9 : 5;
  for (size_t i = feature->attached; i < spine->count; i++) {
    const GromaKnot knot = spine->knots[i];
    const float room = groma_knot_sample (knot, inland) * (feature->is_water ? 1 : -1);
    const float edge = MIN (MIN (knot.x, (float) inland->width - knot.x),
                            MIN (knot.y, (float) inland->height - knot.y));
    if (MIN (room, edge - 6) < knot.radius + gap)
      return false;
  }
  return true;
}

static void
draw_beads (GromaPlane *plane, const GromaSpine *spine, GromaGrid *inland)
{
  for (size_t i = 1; i < spine->count; i++) {
    GromaSpine bead = { { spine->knots[i - 1], spine->knots[i] }, 2 };
    const float share = groma_plane_random (plane, 0.05F, 0.5F);
    bead.knots[1].x = groma_mix (bead.knots[0].x, bead.knots[1].x, share);
    bead.knots[1].y = groma_mix (bead.knots[0].y, bead.knots[1].y, share);
    for (size_t end = 0; end < 2; end++)
      bead.knots[end].height = bead.knots[end].radius *= 0.4F + 1.4F * share;
    groma_spine_draw (&bead, inland, REACH);
  }
}

static void
negate (GromaGrid *grid)
{
  for (size_t i = 0; i < groma_grid_count (grid); i++)
    grid->values[i] = -grid->values[i];
}

static bool
try_feature (GromaPlane *plane, const Feature *feature, float size, GromaGrid *inland,
             GromaGrid *crests)
{
  GromaKnot at;
  if (!groma_plane_pick (plane, inland, feature->start - 2, feature->start + 2, &at))
    return false;
  const float side = groma_plane_random (plane, -1, 1),
              scale = size * groma_plane_random (plane, 0.7F, 1.3F);
  const float heading =
    groma_knot_uphill (at, inland) + copysignf (feature->heading, side) + 0.4F * side;
  GromaSpine spine = groma_plane_walk (
    plane, (GromaWalk){ at.x, at.y, heading, feature->length * scale, feature->from * scale,
                        feature->to * scale, feature->bend });
  for (size_t i = 0; i < spine.count; i++)
    spine.knots[i].height = spine.knots[i].radius *= groma_plane_random (plane, 0.7F, 1.3F);
  if (!fits (&spine, feature, inland))
    return false;
  if (feature->is_water)
    negate (inland);
  if (feature->is_chain)
    draw_beads (plane, &spine, inland);
  else
    groma_spine_draw (&spine, inland, REACH);
  if (feature->is_water)
    negate (inland);
  for (size_t i = 0; i < spine.count; i++) {
    spine.knots[i].radius = 2 + 0.6F * spine.knots[i].radius;
    spine.knots[i].height = feature->crest * scale;
  }
  groma_spine_draw (&spine, crests, 0);
  return true;
}

/* So that no stroke shows as one. */
static void
warp_grid (GromaGrid *grid, const GromaGrid *east, const GromaGrid *south)
{
  g_autoptr (GromaGrid) before = groma_grid_copy (grid);
  for (int32_t y = 0, i = 0; y < grid->height; y++)
    for (int32_t x = 0; x < grid->width; x++, i++)
      grid->values[i] = groma_grid_sample (before, (float) x + 5 * east->values[i],
                                           (float) y + 5 * south->values[i]);
}

void
groma_plan_coasts (GromaPlane *plane, float size, GromaGrid *inland, GromaGrid *crests)
{
  for (const Feature *feature = features; feature < features + G_N_ELEMENTS (features); feature++)
    for (int32_t i = 0; i < feature->count; i++) {
      /* Each has numbers of its own, so that one more try changes none of the others. */
      GromaPlane own = *plane;
      own.rng = (GromaRng){ .seed = groma_rng_below (&plane->rng, UINT32_MAX) };
      for (int32_t try = 0; try < TRIES && !try_feature (&own, feature, size, inland, crests);)
        try++;
    }
  g_autoptr (GromaGrid) east = groma_plane_noise_grid (plane, 20, 2);
  g_autoptr (GromaGrid) south = groma_plane_noise_grid (plane, 20, 2);
  warp_grid (inland, east, south);
  warp_grid (crests, east, south);
}

static void
add_lakes (GromaPlane *plane, GromaGrid *land, const GromaGrid *wet, float level)
{
  const GromaSize size = groma_grid_size (land);
  GromaNoise lakes =
    groma_plane_noise (plane, MAX (11 * (float) plane->zoom * plane->thinness, 6), 4);
  lakes.period = land->wrap ? (float) size.width : 0;
  g_autofree float *row = g_new (float, size.width), *wetness = g_new (float, size.width);
  for (int32_t y = 0; y < size.height; y++) {
    float *values = land->values + (size_t) y * size.width;
    groma_noise_row (&lakes, 0, (float) y, size.width, row);
    groma_grid_stretch_row (wet, size, y, wetness);
    for (int32_t x = 0; x < size.width; x++)
      values[x] = MIN ((values[x] - level) / 40,
                       (1.12F - 0.5F * wetness[x] - row[x] * MIN (wetness[x] * 4, 1)) * 0.2F);
  }
}

GromaGrid *
groma_plan_shores (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *uplift,
                   const GromaGrid *ice, GromaSize size, double land_share)
{
  const float zoom = (float) plane->zoom;
  g_autoptr (GromaGrid) rough = groma_plane_noise_grid (plane, 50, 2);
  g_autoptr (GromaGrid) wet = groma_plane_noise_grid (plane, 45, 2);
  for (size_t i = 0; i < groma_grid_count (rough); i++) {
    const float high = groma_ease (0.05F, 0.3F, uplift->values[i]);
    rough->values[i] = 2.4F + 3.2F * groma_ease (-0.3F, 0.5F, rough->values[i]) + 1.2F * high
                       + 1.6F * ice->values[i];
    wet->values[i] = groma_ease (0.1F, 0.8F, wet->values[i] + 0.55F * ice->values[i])
                     * groma_ease (0.16F, 0.07F, uplift->values[i]);
  }
  GromaNoise coast = groma_plane_noise (plane, MAX (15 * zoom, 4), 1);
  GromaNoise warp = groma_plane_noise (plane, MAX (9 * zoom, 4), 2);
  coast.period = warp.period = inland->wrap ? (float) size.width : 0;
  coast.gain = 0.62F;
  coast.octaves = CLAMP ((int32_t) groma_log2 (coast.size / 2) + 1, 1, 8);

  GromaGrid *land = groma_noise_grid (&coast, size, &warp, 2.5F * zoom);
  g_autofree float *row = g_new (float, size.width), *roughness = g_new (float, size.width);
  for (int32_t y = 0; y < size.height; y++) {
    float *values = land->values + (size_t) y * size.width;
    groma_grid_stretch_row (inland, size, y, row);
    groma_grid_stretch_row (rough, size, y, roughness);
    for (int32_t x = 0; x < size.width; x++) {
      const float rim = land->wrap ? groma_plan_rim (size, x, y) : 0;
      values[x] = 24 * row[x] / (22 + fabsf (row[x])) + values[x] * roughness[x] - 60 * rim * rim;
    }
  }
  add_lakes (plane, land, wet, groma_grid_quantile (land, 1 - land_share));
  return land;
}
