/* Land is pushed up while streams cut it down, first on a coarse grid and then on finer ones. Great
 * valleys form early and small ones branch from them, with ridges left between. Altitudes here are
 * 0 at sea level, 1 at the greatest height and -1 at the least. */
#include "editor/generate/terrain/heightmap.h"

#include "editor/generate/terrain/coast.h"
#include "editor/generate/terrain/fjords.h"
#include "editor/raster/erosion.h"
#include "editor/raster/extremes.h"
#include "editor/raster/heights.h"
#include "editor/raster/noise.h"
#include "editor/util/portable-math.h"

#include <math.h>

/* A larger map is stretched from this many cells, and then roughened. */
enum { MOST_CELLS = 12 << 20, COARSEST_RANGE = 8 };

static const float POWER = 0.22F, UNDER_WATER = -1e-6F;

/* Carries HEIGHTS, or nothing, over to the land of a finer grid. */
static GromaGrid *
refine (const GromaGrid *heights, const GromaGrid *land, const GromaGrid *uplift, uint32_t seed)
{
  const GromaSize size = groma_grid_size (land);
  const GromaNoise bumps = { seed, 5, 2, .period = (float) size.width };
  GromaGrid *finer = groma_noise_grid (&bumps, size, NULL, 0);
  g_autofree float *row = g_new0 (float, size.width);
  for (int32_t y = 0, i = 0; y < size.height; y++) {
    if (heights != NULL)
      groma_grid_stretch_row (heights, size, y, row);
    for (int32_t x = 0; x < size.width; x++, i++) {
      const float base = heights != NULL ? row[x] : uplift->values[i] + land->values[i] / 4;
      finer->values[i] = land->values[i] < 0
                           ? UNDER_WATER
                           : MAX (base + 1.1F * uplift->values[i] * finer->values[i], 0);
    }
  }
  return finer;
}

/* The first surface slopes toward a few mouths, and the streams keep to the ways that it gave. */
static void
tilt_to_mouths (GromaGrid *heights, const GromaGrid *basins, const GromaGrid *uplift, uint32_t seed)
{
  const GromaNoise bends = { ~seed, 6, 2, .period = (float) heights->width };
  g_autoptr (GromaGrid) swells = groma_noise_grid (&bends, groma_grid_size (heights), NULL, 0);
  g_autoptr (GromaGrid) tilt = groma_grid_stretch (basins, groma_grid_size (heights));
  for (size_t i = 0; i < groma_grid_count (heights); i++)
    if (heights->values[i] >= 0)
      heights->values[i] =
        uplift->values[i] + 1.5F * tilt->values[i] + 0.035F * (1 + swells->values[i]);
}

/* Leaves its last streams in FLOW, which is all zero at first. */
static void
erode_level (GromaGrid *heights, GromaGrid *uplift, GromaFlow *flow, int32_t steps, uint32_t seed)
{
  for (size_t i = 0; i < groma_grid_count (uplift); i++)
    uplift->values[i] *= POWER * 2.5F;
  for (int32_t step = 0; step < steps; step++) {
    /* On a fine grid, finding the streams is most of the work. */
    if (step % (steps < 8 ? 3 : 1) == 0)
      groma_flow_route (flow, heights, 0, NULL, seed);
    groma_erode_streams (heights, flow,
                         &(GromaErosion){ .power = POWER, .fill = 0.9F, .uplift = uplift });
    groma_erode_creep (heights, 0, 0.09F);
  }
}

static GromaGrid *
erode (GromaContinents *plan, uint32_t seed, const GromaJob *job, GError **error)
{
  const GromaSize full = groma_grid_size (plan->land);
  int32_t coarsest = 0;
  while (plan->range_width > (float) (COARSEST_RANGE << (coarsest + 1))
         && MIN (full.width, full.height) >> coarsest >= 8)
    coarsest++;

  g_autoptr (GromaGrid) heights = NULL;
  for (int32_t level = coarsest; level >= 0; level--) {
    if (!groma_job_step (job, "Raising mountains", 0.1 + 0.3 / (1 << level), error))
      return NULL;
    const GromaSize size = { full.width >> level, full.height >> level };
    g_autoptr (GromaGrid) land = level > 0 ? groma_grid_stretch (plan->land, size) : NULL;
    g_autoptr (GromaGrid) uplift = groma_grid_stretch (plan->uplift, size);
    /* Finer valleys are shallower. */
    const float depth = (float) groma_pow (0.86F, (float) (coarsest - level));
    for (size_t i = 0; i < groma_grid_count (uplift); i++)
      uplift->values[i] = MAX (uplift->values[i], 0.01F) * depth * 0.4F;
    GromaGrid *finer = refine (heights, land != NULL ? land : plan->land, uplift, seed + level);
    g_free (heights);
    heights = finer;
    if (plan->basins != NULL)
      heights->wrap = plan->land->wrap;
    if (plan->basins != NULL && level == coarsest)
      tilt_to_mouths (heights, plan->basins, uplift, seed);
    g_auto (GromaFlow) flow = { 0 };
    erode_level (heights, uplift, &flow, level == coarsest ? 30 : MIN (3 + 3 * level, 10),
                 seed + level);
    if (plan->ice != NULL && level == 0)
      groma_cut_fjords (plan, &flow, seed);
  }
  return g_steal_pointer (&heights);
}

/* A shelf of varying width, then the slope down to a gently rolling deep. */
static float
sea_floor (float distance, float shelf, float swell)
{
  const float out = distance / shelf;
  return -0.075F * (1 - 1 / (1 + 2.5F * out)) - 0.05F * groma_ease (0, 1.2F, out)
         - (0.42F + 0.07F * swell) * groma_ease (0.8F, 2.6F, out)
         - 0.2F * groma_ease (1.5F, 7, out);
}

typedef struct {
  GromaGrid *heights;
  const GromaGrid *coast, *offshore;
  float unit, peak;
  uint32_t seed;
  const GromaContinents *plan;
} Finish;

static float
round_peak (float high)
{
  return high < 0.8F ? high : 1.15F - 0.35F / (1 + (high - 0.8F) / 0.35F);
}

/* A level shelf that ends in an edge, the slope below it, and a deep with ridges. OUT is 1 at the
 * edge, and BEYOND is how far past that, in widths of a range. */
static float
ocean_floor (float out, float beyond, float ridge)
{
  return -0.05F * (1 - 1 / (1 + 4 * out)) - 0.045F * groma_ease (0, 1, out)
         - 0.42F * groma_ease (0, 0.2F, beyond) - 0.3F * groma_ease (0.05F, 0.9F, beyond)
         + 0.2F * ridge * ridge * groma_ease (0.1F, 0.6F, beyond);
}

static void
finish_styled_rows (void *data, int32_t top, int32_t bottom)
{
  const Finish *self = data;
  const GromaSize size = groma_grid_size (self->heights);
  const float unit = self->unit;
  const GromaNoise ridges = { self->seed + 2, 260 * unit, 5, .period = (float) size.width,
                              .ridged = true };
  g_autofree float *shelf = g_new (float, size.width), *ridge = g_new (float, size.width);
  g_autofree float *smooth = g_new (float, size.width), *basin = g_new (float, size.width);
  for (int32_t y = top; y < bottom; y++) {
    float *heights = self->heights->values + (size_t) y * size.width;
    groma_noise_row (&ridges, 0, (float) y, size.width, ridge);
    groma_grid_stretch_row (self->plan->shelf, size, y, shelf);
    groma_grid_stretch_row (self->plan->basins, size, y, basin);
    groma_grid_stretch_row (self->offshore, size, y, smooth);
    for (int32_t x = 0; x < size.width; x++) {
      const float inland = self->coast->values[(size_t) y * size.width + x];
      if (inland < 0) {
        const float out =
          groma_mix (-inland, MAX (-smooth[x], -inland / 2), groma_ease (0, 14 * unit, -inland));
        heights[x] =
          ocean_floor (out / shelf[x], (out - shelf[x]) / self->plan->range_width, ridge[x]);
      } else {
        /* Plains rise with their basins, so that the great rivers stay on their courses. */
        heights[x] = 0.014F * inland / (inland + 0.8F)
                     + 0.05F * basin[x] * groma_ease (0, 20 * unit, inland)
                     + 0.82F * round_peak (heights[x] / self->peak) * groma_ease (-0.5F, 3, inland);
      }
    }
  }
}

static void
finish_rows (void *data, int32_t top, int32_t bottom)
{
  const Finish *self = data;
  const GromaSize size = groma_grid_size (self->heights);
  const float unit = self->unit;
  const GromaNoise shelves = { self->seed + 1, 150 * unit, 4, .period = (float) size.width };
  const GromaNoise swells = { self->seed + 2, 60 * unit, 4, .period = (float) size.width };
  g_autofree float *shelf = g_new (float, size.width), *swell = g_new (float, size.width);
  g_autofree float *smooth = g_new (float, size.width);
  for (int32_t y = top; y < bottom; y++) {
    float *heights = self->heights->values + (size_t) y * size.width;
    groma_noise_row (&shelves, 0, (float) y, size.width, shelf);
    groma_noise_row (&swells, 0, (float) y, size.width, swell);
    groma_grid_stretch_row (self->offshore, size, y, smooth);
    for (int32_t x = 0; x < size.width; x++) {
      const float inland = self->coast->values[(size_t) y * size.width + x];
      const float high = heights[x] / self->peak;
      if (inland < 0) {
        const float out =
          groma_mix (-inland, MAX (-smooth[x], -inland / 2), groma_ease (0, 14 * unit, -inland));
        heights[x] =
          sea_floor (out, unit * 17 * groma_clamp (1 + 0.9F * shelf[x], 0.45F, 2.2F), swell[x]);
      } else {
        heights[x] = 0.012F * inland / (inland + 0.8F) + 0.016F * inland / (inland + 60 * unit)
                     + 0.84F * round_peak (high) * groma_ease (-0.5F, 3, inland);
      }
    }
  }
}

/* Turns eroded HEIGHTS into altitudes, and gives the sea its floor. */
static void
finish (GromaGrid *heights, const GromaContinents *plan, uint32_t seed)
{
  const GromaSize size = groma_grid_size (heights);
  const float unit = plan->range_width / 88;
  const float peak = MAX (groma_grid_quantile (heights, 0.9992), 1e-6F);
  g_autoptr (GromaGrid) coast = groma_grid_distance (plan->land, 0);
  const GromaSize coarse = { MAX (size.width / 4, 1), MAX (size.height / 4, 1) };
  g_autoptr (GromaGrid) offshore = groma_grid_stretch (coast, coarse);
  groma_grid_blur (offshore, MAX ((int32_t) (3 * unit), 1));
  groma_parallel_rows (size, plan->shelf != NULL ? finish_styled_rows : finish_rows,
                       &(Finish){ heights, coast, offshore, unit, peak, seed, plan });
}

typedef struct {
  const GromaShape *shape;
  const GromaGrid *altitudes;
  uint32_t seed;
} Relief;

GROMA_VECTORIZED static void
paint_heights (void *data, GromaRect part, void *texels)
{
  const Relief *relief = data;
  const GromaSize size = relief->shape->size;
  const float sea = relief->shape->sea_level;
  const float zoom = (float) size.width / (float) relief->altitudes->width;
  const GromaNoise crags = { relief->seed, 4 * zoom, 3, .period = (float) size.width,
                             .ridged = true };
  float row[GROMA_TILE_SIZE], rough[GROMA_TILE_SIZE] = { 0 };
  uint16_t *heights = texels;
  for (int32_t y = part.y; y < part.y + part.height; y++, heights += part.width) {
    groma_grid_stretch_span (relief->altitudes, size, (GromaRect){ part.x, y, part.width, 1 }, row);
    int32_t land = 0;
    for (int32_t x = 0; x < part.width; x++)
      land += row[x] >= 0;
    if (zoom > 1 && land > 0)
      groma_noise_row (&crags, (float) part.x, (float) y, part.width, rough);
    for (int32_t x = 0; x < part.width; x++)
      heights[x] = groma_heights_round (
        groma_choose (row[x] < 0, sea - 1 + row[x] * sea,
                      sea + row[x] * (1 + 0.07F * rough[x]) * (GROMA_MAX_HEIGHT - sea)));
  }
}

GromaSize
groma_heightmap_grid_size (GromaSize size)
{
  const double shrink = MIN (sqrt (MOST_CELLS / ((double) size.width * size.height)), 1);
  return (GromaSize){ (int32_t) (size.width * shrink), (int32_t) (size.height * shrink) };
}

bool
groma_generate_heightmap (GromaMap *map, const GromaGroundOptions *options, size_t most_pieces,
                          const GromaJob *job, GError **error)
{
  if (!groma_job_step (job, "Shaping continents", 0, error))
    return false;
  const GromaSize size = groma_map_shape (map)->size;
  g_auto (GromaContinents) plan = groma_continents_plan (groma_heightmap_grid_size (size), options);
  groma_coast_clear_specks (plan.land, most_pieces);
  g_autoptr (GromaGrid) heights = erode (&plan, options->seed, job, error);
  if (heights == NULL)
    return false;
  if (plan.ice != NULL)
    groma_coast_clear_specks (plan.land, most_pieces);
  finish (heights, &plan, options->seed);
  groma_continents_clear (&plan);
  groma_map_paint_rect (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (size), paint_heights,
                        &(Relief){ groma_map_shape (map), heights, options->seed });
  g_clear_pointer (&heights, g_free);
  groma_coast_tidy (map, most_pieces);
  return true;
}
