#include "editor/generate/hex/world.h"

#include "editor/generate/hex/plan.h"
#include "editor/generate/names.h"
#include "editor/generate/politics/politics.h"
#include "editor/generate/society/society.h"
#include "editor/hex/corners.h"
#include "editor/hex/pipeline.h"
#include "editor/map/materials.h"
#include "editor/provinces/allocate.h"
#include "editor/raster/noise.h"
#include "editor/util/parallel.h"

enum { RELIEF = 44, CELLS_TO_A_COUNTRY = 240 };

/* Lower is likelier to have a town. People settle by water, in mild and fertile country. */
static float
remoteness (const GromaHexPlan *plan, GromaHex hex)
{
  const GromaHexSite *site = groma_hex_site (plan, hex);
  if (site->cell.elevation != GROMA_HEX_FLAT)
    return 1;
  const float draw = 1 + (site->cell.rivers != 0 ? 2.0F : 0)
                     + (groma_hex_count_around (plan, hex, GROMA_HEX_WATER) > 0 ? 0.7F : 0);
  const float living =
    0.2F + groma_ease (-2, 8, site->warmth) * groma_ease (0.1F, 0.4F, site->rain);
  return groma_hash_unit (plan->seed + 5, groma_hex_id (plan->cells, hex)) / (draw * living);
}

/* No two are neighbours. */
static const char *
town_of (const GromaHexPlan *plan, GromaHex hex)
{
  const float own = remoteness (plan, hex);
  for (int32_t side = 0; own < 0.08F && side < GROMA_HEX_SIDES; side++)
    if (remoteness (plan, groma_hex_neighbor (hex, side)) < own)
      return NULL;
  return own < 0.02F ? "city" : own < 0.08F ? "town" : NULL;
}

static void
add_cells (GromaMap *map, const GromaHexPlan *plan, bool towns)
{
  g_autoptr (GromaColorAllocator) allocator = groma_color_allocator_new (map);
  g_autoptr (GromaNamer) namer = groma_namer_new (map, plan->seed);
  for (int32_t i = 0; i < plan->cells.width * plan->cells.height; i++) {
    const GromaHex hex = groma_hex_of_index (plan->cells, i);
    const GromaCell cell = plan->sites[i].cell;
    const char *town = towns ? town_of (plan, hex) : NULL;
    groma_map_put (
      map, GROMA_TABLE_PROVINCES,
      &(GromaProvince){
        groma_hex_id (plan->cells, hex),
        groma_color_allocator_take (
          allocator, cell.elevation == GROMA_HEX_WATER ? GROMA_PROVINCE_SEA : GROMA_PROVINCE_LAND,
          NULL, 0),
        town != NULL ? groma_namer_take (namer, GROMA_NAME_PLACE, groma_hex_center (hex)) : NULL,
        .attributes = (const char *[]){ "town", town != NULL ? town : "none", NULL } });
    groma_hex_write (map, plan->cells, hex, cell);
  }
}

typedef struct {
  GromaSize cells;
  GromaRect rect;
  uint32_t *ids;
} Band;

/* As groma_hex_at, for the pixels of SPAN, which is part of a row. */
static void
find_span (GromaSize cells, GromaRect span, uint32_t *ids)
{
  GromaHexCorners corners;
  for (int32_t x = 0; x < span.width; x++) {
    corners.x[x] = span.x + x + 0.5;
    corners.y[x] = span.y + 0.5;
  }
  groma_hex_corners_find (&corners, span.width);
  uint32_t around[3] = { 0 };
  for (int32_t x = 0; x < span.width; x++) {
    if (!groma_hex_corners_repeat (&corners, x))
      for (size_t i = 0; i < G_N_ELEMENTS (around); i++)
        around[i] = groma_hex_id (cells, groma_hex_corners_cell (&corners, x, i));
    ids[x] = around[groma_hex_corner_nearest (corners.u[x], corners.v[x])];
  }
}

static void
find_ids (void *data, int32_t top, int32_t bottom)
{
  const Band *band = data;
  const int32_t width = band->rect.width;
  for (int32_t y = top; y < bottom; y++)
    for (int32_t x = 0; x < width; x += GROMA_HEX_RUN)
      find_span (band->cells, (GromaRect){ x, band->rect.y + y, MIN (GROMA_HEX_RUN, width - x), 1 },
                 band->ids + (size_t) y * width + x);
}

static bool
paint_cells (GromaMap *map, GromaSize cells, const GromaJob *job, GError **error)
{
  const GromaSize size = groma_map_shape (map)->size;
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) size.width * GROMA_TILE_SIZE);
  for (int32_t top = 0; top < size.height; top += GROMA_TILE_SIZE) {
    if (!groma_job_step (job, "Laying out the cells", 0, error))
      return false;
    Band band = { cells, { 0, top, size.width, MIN (GROMA_TILE_SIZE, size.height - top) }, ids };
    groma_parallel_rows ((GromaSize){ size.width, band.rect.height }, find_ids, &band);
    groma_map_write (map, GROMA_LAYER_PROVINCE, band.rect, ids);
  }
  return true;
}

uint32_t
groma_hex_usual_countries (GromaSize cells)
{
  return (uint32_t) (2 + cells.width * cells.height / CELLS_TO_A_COUNTRY);
}

GromaMap *
groma_generate_hex_world (GromaSize cells, const GromaWorldOptions *options, const GromaJob *job,
                          GError **error)
{
  if (MIN (cells.width, cells.height) < 1 || MAX (cells.width, cells.height) > GROMA_HEX_MAX_SIDE) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_UNSUPPORTED,
                 "a hex world has from 1 to %d cells a side, not %d x %d", GROMA_HEX_MAX_SIDE,
                 cells.width, cells.height);
    return NULL;
  }
  GromaShape shape = groma_shape_default (groma_hex_map_size (cells));
  shape.encoding = options->encoding;
  shape.relief = RELIEF;
  const bool is_styled = options->style != GROMA_STYLE_CLASSIC && !options->blank;
  shape.north = is_styled ? groma_style_traits[options->style].north : 72;
  shape.south = is_styled ? groma_style_traits[options->style].south : -2;
  g_autoptr (GromaMap) map = groma_map_new (&shape);
  groma_map_add_builtin_materials (map);
  groma_hex_set_grid (map, cells);
  groma_map_set_setting (map, "look.border-noise", "off");
  g_auto (GromaHexPlan) plan = groma_hex_plan (cells, &shape, options);
  add_cells (map, &plan, !options->blank);
  if (!paint_cells (map, cells, job, error)
      || !groma_hex_rebuild (map, GROMA_N_TILESETS, job, error))
    return NULL;
  if (!options->blank)
    groma_generate_countries (map, options->seed,
                              options->countries > 0 ? options->countries
                                                     : groma_hex_usual_countries (cells));
  if (options->populate && !options->blank && !groma_populate (map, options->seed, error))
    return NULL;
  return g_steal_pointer (&map);
}
