#include "editor/generate/provinces/provinces.h"

#include "editor/generate/provinces/barriers.h"
#include "editor/generate/provinces/border-costs.h"
#include "editor/generate/provinces/create.h"
#include "editor/generate/provinces/drawn.h"
#include "editor/generate/provinces/partition.h"
#include "editor/generate/terrain/biomes.h"
#include "editor/generate/terrain/coast.h"
#include "editor/map/lineage.h"
#include "editor/raster/heights.h"
#include "editor/routes/follow.h"
#include "editor/util/memory.h"
#include "editor/util/portable-math.h"
#include "editor/util/runs.h"
#include "editor/util/subjob.h"

#include <math.h>

enum {
  MOST_PROVINCES = 1000000,
  LEAST_MEAN_PIXELS = 32,

  LAKE_PARTS = 400, /* Water smaller than this part of the map is a lake. */
  OVERVIEW_CELLS = 200000,
};

uint32_t
groma_usual_province_count (GromaSize size)
{
  const double pixels = (double) size.width * size.height;
  /* With fewer than this least, they are too large for Hearts of Iron IV. */
  const double least = 450.0 * MAX (size.width, size.height) / MIN (size.width, size.height);
  const double usual = MAX (1800 * groma_pow (pixels / (2048 * 1024), 0.75), MIN (least, 3600));
  return (uint32_t) MAX (MIN (usual, pixels / 160), 2);
}

bool
groma_check_province_count (GromaSize size, uint32_t count, GError **error)
{
  const size_t most = MIN ((size_t) size.width * size.height / LEAST_MEAN_PIXELS, MOST_PROVINCES);
  return count <= most
         || groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                        "a map of %d x %d has room for %zu provinces, not %u", size.width,
                        size.height, most, count);
}

static bool
is_on_land (const void *areas, G_GNUC_UNUSED size_t index, size_t donor)
{
  return ((const GromaLabelImage *) areas)->ids[donor] >= GROMA_COAST_LAND;
}

/* Gives the pieces of land or of water that are too small to what RULE allows around them. */
static void
absorb_specks (GromaLabelImage *areas, bool land, GromaLabelRule rule)
{
  g_auto (GromaPieces) pieces = groma_pieces_find (areas);
  bool found = false;
  for (GromaPiece *piece = pieces.pieces; piece < pieces.pieces + pieces.n_pieces; piece++)
    if (piece->pixels < GROMA_LEAST_PIXELS && (piece->id >= GROMA_COAST_LAND) == land) {
      piece->id = GROMA_LABEL_UNSET;
      found = true;
    }
  if (!found)
    return;
  groma_pieces_draw (&pieces, areas);
  if (groma_label_image_spread (areas, rule) > 0
      && groma_label_image_spread (areas, (GromaLabelRule){ 0 }) > 0)
    groma_texels_fill (areas->ids, sizeof (uint32_t), groma_label_image_count (areas),
                       GROMA_COAST_LAND);
}

/* Water, or land plus the number of its zone. */
static GromaLabelImage *
find_areas (const GromaMap *map, const uint16_t *zones)
{
  GromaLabelImage *areas = groma_coast_read (map, groma_rect_of_size (groma_map_shape (map)->size));
  /* As in the games' own maps, provinces stop at the seam. */
  areas->wrap = false;
  for (size_t i = 0; zones != NULL && i < groma_label_image_count (areas); i++)
    if (areas->ids[i] == GROMA_COAST_LAND)
      areas->ids[i] += zones[i];
  absorb_specks (areas, false, (GromaLabelRule){ 0 });
  absorb_specks (areas, true, (GromaLabelRule){ is_on_land, areas });
  return areas;
}

typedef struct {
  double land_span;  /* Of a usual land province, in pixels. */
  float sea_density; /* Over that of land. */
  float unevenness;  /* From 0, where there is no room for sizes to vary, to 1. */
  GromaSize limit;   /* 0 x 0 where there are too few provinces to keep to it. */
} Balance;

/* Sea zones are large, but Hearts of Iron IV refuses any beyond an eighth of the map's side. */
static Balance
find_balance (const GromaPieces *pieces, GromaSize size, uint32_t count)
{
  double land = 1, water = 1;
  for (size_t i = 0; i < pieces->n_pieces; i++)
    *(pieces->pieces[i].id >= GROMA_COAST_LAND ? &land : &water) += pieces->pieces[i].pixels;
  const double eighth = MIN (size.width, size.height) / 8.0, side = eighth / 2.2;
  const double fair = count * water / (land + water), even = sqrt ((land + water) / count);
  const bool can_keep = even < eighth / 1.6 && eighth >= 16;
  const double wanted = CLAMP (water / (side * side), 0.18 * fair, (can_keep ? 0.92 : 0.4) * fair);
  const double zones = MAX (wanted, count - land / LEAST_MEAN_PIXELS);
  const double pixels = land / MAX (count - zones, 1);
  return (Balance){ sqrt (pixels), (float) MIN (zones / water * pixels, 1),
                    groma_ease (LEAST_MEAN_PIXELS, 4 * LEAST_MEAN_PIXELS, (float) pixels)
                      * (can_keep ? groma_ease (2, 4, (float) (eighth / sqrt (pixels))) : 1),
                    can_keep ? (GromaSize){ size.width / 8, size.height / 8 } : (GromaSize){ 0 } };
}

typedef struct {
  const GromaLabelImage *areas;
  const GromaGrid *on_land, *at_sea;
  uint8_t *densities;
} DensityTask;

GROMA_VECTORIZED static void
choose_densities (const uint32_t *areas, const float *land, const float *sea,
                  uint8_t *restrict densities, int32_t count)
{
  for (int32_t x = 0; x < count; x++) {
    const int32_t on_land = (int32_t) (GROMA_USUAL_DENSITY * land[x] + 0.5F);
    const int32_t at_sea = (int32_t) (GROMA_USUAL_DENSITY * sea[x] + 0.5F);
    const int32_t chosen = areas[x] >= GROMA_COAST_LAND ? on_land : at_sea;
    densities[x] = (uint8_t) MIN (MAX (chosen, 1), UINT8_MAX);
  }
}

static void
density_rows (void *data, int32_t top, int32_t bottom)
{
  const DensityTask *self = data;
  const GromaSize size = { self->areas->rect.width, self->areas->rect.height };
  g_autofree float *land = g_new (float, size.width), *sea = g_new (float, size.width);
  for (int32_t y = top; y < bottom; y++) {
    const size_t row = (size_t) y * size.width;
    groma_grid_stretch_row (self->on_land, size, y, land);
    groma_grid_stretch_row (self->at_sea, size, y, sea);
    choose_densities (self->areas->ids + row, land, sea, self->densities + row, size.width);
  }
}

/* Provinces are small where many people could live, and sea zones are smaller near land. */
static uint8_t *
find_densities (const GromaMap *map, const GromaLabelImage *areas, const GromaClimate *climate,
                Balance balance)
{
  g_autoptr (GromaGrid) altitudes = groma_heights_overview (map, OVERVIEW_CELLS);
  g_autoptr (GromaGrid) at_sea = groma_grid_distance (altitudes, 0);
  g_autoptr (GromaGrid) on_land = groma_grid_stretch (climate->warmth, groma_grid_size (altitudes));
  g_autoptr (GromaGrid) rain = groma_grid_stretch (climate->rain, groma_grid_size (altitudes));
  const GromaSize size = groma_map_shape (map)->size;
  const float span = (float) (balance.land_span * altitudes->width / size.width);
  for (size_t i = 0; i < groma_grid_count (altitudes); i++) {
    const float coastal = groma_ease (3 * span, 0, fabsf (at_sea->values[i]));
    const float comfort = groma_ease (-6, 9, on_land->values[i])
                          * groma_ease (0.02F, 0.4F, rain->values[i])
                          * groma_ease (0.7F, 0, altitudes->values[i]);
    on_land->values[i] =
      groma_mix (1, 0.45F + comfort * (0.6F + 0.35F * coastal), balance.unevenness);
    at_sea->values[i] =
      balance.sea_density * groma_mix (1, 0.85F + 0.5F * coastal, balance.unevenness);
  }

  uint8_t *densities = groma_alloc_plane (groma_label_image_count (areas));
  groma_parallel_rows (size, density_rows, &(DensityTask){ areas, on_land, at_sea, densities });
  groma_apply_painted_density (map, areas->rect, densities);
  return densities;
}

/* What lets a pixel change its province while corners are mended. */
typedef struct {
  const GromaPieces *pieces;
  size_t width;
  int32_t leniency; /* 0 within its area, 1 within land, 2 anywhere. */
} Mending;

static bool
may_move (const void *data, size_t index, size_t donor)
{
  const Mending *mending = data;
  const uint32_t here = groma_pieces_at (mending->pieces, index);
  const uint32_t there = groma_pieces_at (mending->pieces, donor);
  if (MAX (index, donor) - MIN (index, donor) == mending->width - 1)
    return false;
  return here == there || mending->leniency == 2
         || (mending->leniency == 1 && mending->pieces->pieces[here].id >= GROMA_COAST_LAND
             && mending->pieces->pieces[there].id >= GROMA_COAST_LAND);
}

static GromaProvinceDraft *
draft_provinces (const GromaLabelImage *parts, const GromaPieces *pieces, uint32_t count,
                 const GromaProvinceOptions *options)
{
  uint32_t largest_water = 0;
  for (size_t i = 0; i < pieces->n_pieces; i++)
    if (pieces->pieces[i].id == GROMA_COAST_WATER)
      largest_water = MAX (largest_water, pieces->pieces[i].pixels);
  const size_t least_sea = MIN (groma_label_image_count (parts) / LAKE_PARTS, largest_water);

  GromaProvinceDraft *drafts = g_new0 (GromaProvinceDraft, count);
  for (size_t i = 0, pixels = groma_label_image_count (parts); i < pixels;
       i += groma_id_run (parts->ids + i, pixels - i)) {
    GromaProvinceDraft *draft = &drafts[parts->ids[i] - 1];
    if (draft->id != 0)
      continue;
    const GromaPiece area = pieces->pieces[groma_pieces_at (pieces, i)];
    draft->id = parts->ids[i];
    if (area.id == GROMA_COAST_WATER)
      draft->model.kind = area.pixels < least_sea ? GROMA_PROVINCE_LAKE : GROMA_PROVINCE_SEA;
    else if (options->owners != NULL)
      draft->model.owner = options->owners[area.id - GROMA_COAST_LAND];
  }
  return drafts;
}

static void
clear_tables (GromaMap *map)
{
  g_autoptr (GPtrArray) links = groma_map_rows (map, GROMA_TABLE_ADJACENCIES);
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) groups = groma_map_rows (map, GROMA_TABLE_GROUPS);
  for (size_t i = 0; i < links->len; i++)
    groma_map_remove (map, GROMA_TABLE_ADJACENCIES,
                      groma_row_key (GROMA_TABLE_ADJACENCIES, links->pdata[i]));
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0; i < provinces->len; i++) {
    g_array_append_val (ids, ((const GromaProvince *) provinces->pdata[i])->id);
    groma_retire_province (map, g_array_index (ids, uint32_t, i), 0);
  }
  groma_pass_on_routes (map, ids, 0);
  for (size_t i = 0; i < groups->len; i++)
    groma_retire_group (map, ((const GromaGroup *) groups->pdata[i])->id);
}

/* Turns LABELS, whose pieces are AREAS, into parts, and returns how many. */
static uint32_t
cut_areas (const GromaMap *map, GromaLabelImage *labels, const GromaPieces *areas,
           const GromaClimate *climate, uint32_t seed, uint32_t count)
{
  const Balance balance = find_balance (areas, groma_map_shape (map)->size, count);
  g_autoptr (GArray) barriers =
    groma_has_natural_borders (map) ? groma_find_barriers (map, balance.land_span) : NULL;
  uint8_t *densities = find_densities (map, labels, climate, balance);
  g_autoptr (GArray) seeds = groma_partition_seed (
    labels, areas,
    &(GromaPartitionOptions){ seed, count, .densities = densities, .barriers = barriers });
  g_free (densities);
  GromaPartitionOptions growth = { .limit = balance.limit };
  g_autofree uint8_t *costs =
    barriers != NULL
      ? groma_barrier_costs (map, barriers, seed, balance.land_span, &growth.barrier_cost)
      : groma_border_costs (map, labels, seed, balance.land_span);
  growth.costs = costs;
  groma_partition_grow (labels, areas, seeds, &growth);
  return seeds->len;
}

static bool
generate (GromaMap *map, const GromaProvinceOptions *options, bool biomes, const GromaJob *job,
          GError **error)
{
  const GromaShape *shape = groma_map_shape (map);
  uint32_t count = options->count > 0 ? options->count : groma_usual_province_count (shape->size);
  if (!groma_check_province_count (shape->size, count, error)
      || !groma_job_step (job, "Cutting provinces", 0, error))
    return false;
  g_auto (GromaClimate) climate = groma_climate_find (map, options->seed);
  g_autoptr (GromaLabelImage) parts = find_areas (map, options->zones);
  g_auto (GromaPieces) pieces = groma_pieces_find (parts);
  count = options->drawn != NULL ? groma_cut_as_drawn (map, parts, options->drawn, options->seed)
                                 : cut_areas (map, parts, &pieces, &climate, options->seed, count);
  if (!groma_job_step (job, "Cutting provinces", 0.5, error))
    return false;

  g_autofree GromaProvinceDraft *drafts = draft_provinces (parts, &pieces, count, options);
  Mending mending = { &pieces, shape->size.width, 0 };
  /* Some games join the edges of any map. */
  parts->wrap = true;
  while (mending.leniency <= 2
         && groma_label_image_mend_corners (parts, (GromaLabelRule){ may_move, &mending }) > 0)
    mending.leniency++;
  parts->wrap = shape->wrap;

  /* A mod's files and a map's fields may name the old ids, so there none is used again. */
  const uint32_t last =
    groma_map_count (map, GROMA_TABLE_FIELDS) > 0 ? groma_highest_province_id (map) : 0;
  for (size_t i = 0; last <= INT32_MAX - count && i < count; i++)
    drafts[i].id += last;
  clear_tables (map);
  g_autofree GromaPartSamples *part_samples = groma_write_parts (map, parts, drafts, count);
  g_clear_pointer (&parts, g_free);
  GromaSubjob stage = { .whole = job, .end = 0.6 };
  if ((biomes
       && !groma_generate_biomes (map, options->seed, groma_subjob_next (&stage, 0.9), error))
      || !groma_job_step (job, "Naming provinces", 0.9, error))
    return false;
  groma_create_part_rows (map, part_samples, drafts, &climate, options->seed);
  return true;
}

bool
groma_generate_provinces (GromaMap *map, const GromaProvinceOptions *options, const GromaJob *job,
                          GError **error)
{
  return generate (map, options, false, job, error);
}

bool
groma_generate_provinces_and_biomes (GromaMap *map, const GromaProvinceOptions *options,
                                     const GromaJob *job, GError **error)
{
  return generate (map, options, true, job, error);
}
