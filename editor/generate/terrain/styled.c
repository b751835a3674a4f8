#include "editor/generate/terrain/styled.h"

#include "editor/generate/plan/basins.h"
#include "editor/generate/plan/coasts.h"
#include "editor/generate/plan/layouts.h"
#include "editor/generate/plan/ranges.h"

#include <math.h>

static GromaGrid *
find_ice (GromaPlane *plane, const GromaStyleTraits *traits)
{
  GromaGrid *ice = groma_plane_noise_grid (plane, 60, 2);
  for (int32_t y = 0, i = 0; y < ice->height; y++) {
    const float latitude = groma_mix ((float) traits->north, (float) traits->south,
                                      ((float) y + 0.5F) / (float) ice->height);
    for (int32_t x = 0; x < ice->width; x++, i++)
      ice->values[i] = groma_ease (50, 58, fabsf (latitude) + 4 * ice->values[i]);
  }
  return ice;
}

/* It is wide off plains, and narrow where a range runs along the coast. */
static GromaGrid *
find_shelf (GromaPlane *plane, const GromaGrid *crests)
{
  g_autoptr (GromaGrid) near = groma_grid_copy (crests);
  groma_grid_blur (near, 12);
  GromaGrid *shelf = groma_plane_noise_grid (plane, 55, 4);
  for (size_t i = 0; i < groma_grid_count (shelf); i++)
    shelf->values[i] = (float) plane->zoom
                       * (1.8F
                          + (1.5F + 9 * groma_ease (-0.3F, 0.7F, shelf->values[i]))
                              * groma_ease (0.09F, 0, near->values[i]));
  return shelf;
}

static GromaGrid *
measure_drawn (const GromaPlane *plane, const GromaGrid *land)
{
  g_autoptr (GromaGrid) coarse = groma_grid_stretch (land, plane->size);
  return groma_grid_distance (coarse, 0);
}

GromaContinents
groma_continents_plan (GromaSize size, const GromaGroundOptions *options)
{
  const GromaStyleTraits *traits = &groma_style_traits[options->style];
  const GromaGrid *drawn = options->drawn;
  const double share = options->land > 0 ? options->land : traits->land;
  if (options->style == GROMA_STYLE_CLASSIC)
    return groma_continents_classic (size, options->seed, share, drawn);

  const bool wrap = drawn != NULL ? drawn->wrap : traits->wrap;
  GromaPlane plane = groma_plane_for (size, groma_hash (options->seed, options->style), wrap);
  GromaContinents plan = { .range_width = (float) (22 * plane.thinness * plane.zoom) };
  if (drawn != NULL)
    plan.land = groma_continents_drawn_land (drawn, (float) plane.zoom);
  g_autoptr (GromaGrid) inland = drawn != NULL ? measure_drawn (&plane, plan.land)
                                               : groma_plan_layout (&plane, options->style, share);
  g_autoptr (GromaGrid) crests = groma_grid_new (plane.size, wrap);
  if (drawn == NULL)
    groma_plan_coasts (&plane, traits->scale, inland, crests);
  groma_plan_ranges (&plane, traits->scale, inland, crests);
  g_autoptr (GromaGrid) ice =
    drawn != NULL ? groma_grid_new (plane.size, wrap) : find_ice (&plane, traits);
  plan.uplift = groma_plan_uplift (&plane, inland, crests, ice);
  plan.shelf = find_shelf (&plane, crests);
  if (drawn == NULL) {
    plan.land = groma_plan_shores (&plane, inland, plan.uplift, ice, size, share);
    plan.ice = g_steal_pointer (&ice);
  }
  plan.basins = groma_plan_basins (&plane, inland, plan.uplift);
  return plan;
}
