#include "editor/generate/hex/plan.h"

#include "editor/generate/terrain/climate.h"
#include "editor/generate/terrain/styled.h"
#include "editor/map/materials.h"
#include "editor/raster/noise.h"

#include <math.h>

/* The continents are drawn with a sample for this many map pixels each way. */
enum { SAMPLE = 8 };

/* Shares of the land. */
static const double MOUNTAINS = 0.09, HILLS = 0.2;

static size_t
count_sites (const GromaHexPlan *plan)
{
  return groma_rect_area (groma_rect_of_size (plan->cells));
}

int32_t
groma_hex_count_around (const GromaHexPlan *plan, GromaHex hex, GromaHexElevation elevation)
{
  int32_t count = 0;
  for (int32_t side = 0; side < GROMA_HEX_SIDES; side++)
    count += groma_hex_site (plan, groma_hex_neighbor (hex, side))->cell.elevation == elevation;
  return count;
}

/* SIZE is in cells. */
static float
noise_at (const GromaHexPlan *plan, uint32_t kind, float size, GromaHex hex)
{
  const GromaPoint at = groma_hex_center (hex);
  const GromaNoise noise = { groma_hash (plan->seed, kind), size * GROMA_HEX_WIDTH, .octaves = 2 };
  return groma_noise_at (&noise, (float) at.x, (float) at.y);
}

static void
place_continents (GromaHexPlan *plan, const GromaShape *shape, const GromaWorldOptions *options)
{
  const GromaSize size = { MAX (shape->size.width / SAMPLE, GROMA_MIN_SIDE),
                           MAX (shape->size.height / SAMPLE, GROMA_MIN_SIDE) };
  g_auto (GromaContinents) continents = groma_continents_plan (
    size, &(GromaGroundOptions){ options->style, plan->seed, .land = options->land });
  groma_grid_blur (continents.land, 1);
  for (size_t i = 0; i < count_sites (plan); i++) {
    const GromaPoint at = groma_hex_center (groma_hex_of_index (plan->cells, i));
    plan->sites[i].cell.elevation =
      groma_climate_at (continents.land, shape, at) < 0 ? GROMA_HEX_WATER : GROMA_HEX_FLAT;
    plan->sites[i].uplift = groma_climate_at (continents.uplift, shape, at);
  }
}

/* Crests stand out from their surroundings, and folds draw them out into lines. */
static float
mountain_score (const GromaHexPlan *plan, GromaHex hex)
{
  const float own = groma_hex_site (plan, hex)->uplift;
  float around = 0;
  for (int32_t side = 0; side < GROMA_HEX_SIDES; side++)
    around += groma_hex_site (plan, groma_hex_neighbor (hex, side))->uplift / GROMA_HEX_SIDES;
  const float fold = 1 - MIN (3 * fabsf (noise_at (plan, 1, 15, hex)), 1);
  return own / (own + 0.3F) + 1.2F * (own - around) + 0.33F * fold
         - 0.06F * (float) groma_hex_count_around (plan, hex, GROMA_HEX_WATER);
}

static float
hill_score (const GromaHexPlan *plan, GromaHex hex)
{
  return 0.5F * groma_hex_site (plan, hex)->uplift + 0.3F * noise_at (plan, 2, 2.5F, hex)
         + 0.1F * (float) groma_hex_count_around (plan, hex, GROMA_HEX_MOUNTAIN)
         - 0.04F * (float) groma_hex_count_around (plan, hex, GROMA_HEX_WATER);
}

/* Raises the SHARE of the flat cells that scores highest. */
static void
raise_cells (GromaHexPlan *plan, GromaHexElevation elevation, double share,
             float (*score) (const GromaHexPlan *, GromaHex))
{
  g_autoptr (GromaGrid) scores =
    groma_grid_new ((GromaSize){ (int32_t) count_sites (plan), 1 }, false);
  scores->width = 0;
  for (size_t i = 0; i < count_sites (plan); i++)
    if (plan->sites[i].cell.elevation == GROMA_HEX_FLAT)
      scores->values[scores->width++] = score (plan, groma_hex_of_index (plan->cells, i));
  const float least = scores->width > 0 ? groma_grid_quantile (scores, 1 - share) : 0;
  for (size_t i = 0, flat = 0; i < count_sites (plan); i++)
    if (plan->sites[i].cell.elevation == GROMA_HEX_FLAT && scores->values[flat++] > least)
      plan->sites[i].cell.elevation = elevation;
}

/* The winds blow over a sketch of the world, with a few pixels for a cell. */
static void
find_climate (GromaHexPlan *plan, const GromaShape *shape)
{
  static const int32_t altitudes[] = { -4000, 1000, 3000, 14000 };
  const GromaSize size = { MAX (2 * plan->cells.width, GROMA_MIN_SIDE),
                           MAX (2 * plan->cells.height, GROMA_MIN_SIDE) };
  GromaShape small = groma_shape_default (size);
  small.north = shape->north;
  small.south = shape->south;
  g_autoptr (GromaMap) sketch = groma_map_new (&small);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (groma_rect_of_size (size)));
  for (int32_t y = 0, i = 0; y < size.height; y++)
    for (int32_t x = 0; x < size.width; x++, i++) {
      const GromaHex hex = groma_hex_at ((GromaPoint){
        (x + 0.5) * shape->size.width / size.width, (y + 0.5) * shape->size.height / size.height });
      heights[i] =
        (uint16_t) (small.sea_level + altitudes[groma_hex_site (plan, hex)->cell.elevation]);
    }
  groma_map_write (sketch, GROMA_LAYER_HEIGHT, groma_rect_of_size (size), heights);
  g_auto (GromaClimate) climate = groma_climate_find (sketch, plan->seed);
  for (size_t i = 0; i < count_sites (plan); i++) {
    const GromaPoint at = groma_hex_center (groma_hex_of_index (plan->cells, i));
    plan->sites[i].warmth = groma_climate_at (climate.warmth, shape, at);
    plan->sites[i].rain = groma_climate_at (climate.rain, shape, at);
  }
}

/* LUCK is noise that breaks a climate's land into woods, fields and open country. */
static GromaPattern
choose_biome (const GromaHexSite *site, float luck)
{
  const bool flat = site->cell.elevation <= GROMA_HEX_FLAT, river = site->cell.rivers != 0;
  const float warmth = site->warmth + 2 * luck - (flat ? 0 : 2.0F);
  const float rain = site->rain + (river ? 0.3F * MAX (0.6F - site->rain, 0) : 0);
  if (warmth < -1.5F)
    return GROMA_PATTERN_TUNDRA;
  if (flat && river && rain - 0.3F * luck > 0.82F)
    return GROMA_PATTERN_MARSH;
  if (rain + 0.3F * luck > 0.6F)
    return warmth < 7    ? GROMA_PATTERN_CONIFERS
           : warmth < 23 ? GROMA_PATTERN_FOREST
                         : GROMA_PATTERN_JUNGLE;
  if (rain < 0.19F && warmth > 12)
    return flat ? GROMA_PATTERN_DESERT : GROMA_PATTERN_SCRUB;
  if (rain < 0.26F)
    return GROMA_PATTERN_SCRUB;
  if (rain + 0.06F * luck < (warmth > 22 ? 0.45F : 0.36F))
    return warmth > 22 ? GROMA_PATTERN_SAVANNA : GROMA_PATTERN_STEPPE;
  if (warmth < 3 || site->cell.elevation == GROMA_HEX_MOUNTAIN)
    return GROMA_PATTERN_HEATH;
  return flat && warmth > 6 && luck < (river ? 0.1F : -0.3F) ? GROMA_PATTERN_FARMLAND
                                                             : GROMA_PATTERN_GRASS;
}

GromaHexPlan
groma_hex_plan (GromaSize cells, const GromaShape *shape, const GromaWorldOptions *options)
{
  GromaHexPlan plan = { cells, options->seed,
                        g_new0 (GromaHexSite, groma_rect_area (groma_rect_of_size (cells))) };
  if (options->blank) {
    for (size_t i = 0; i < count_sites (&plan); i++)
      plan.sites[i].cell.elevation = GROMA_HEX_FLAT;
    return plan;
  }
  place_continents (&plan, shape, options);
  raise_cells (&plan, GROMA_HEX_MOUNTAIN, MOUNTAINS, mountain_score);
  raise_cells (&plan, GROMA_HEX_HILLS, HILLS, hill_score);
  find_climate (&plan, shape);
  groma_hex_plan_rivers (&plan);
  for (size_t i = 0; i < count_sites (&plan); i++)
    plan.sites[i].cell.biome =
      choose_biome (&plan.sites[i], noise_at (&plan, 3, 3.5F, groma_hex_of_index (cells, i)));
  return plan;
}

void
groma_hex_plan_clear (GromaHexPlan *plan)
{
  g_clear_pointer (&plan->sites, g_free);
}
