#include "editor/hex/world.h"

#include "editor/generate/names.h"
#include "editor/generate/noise.h"
#include "editor/generate/palette.h"
#include "editor/generate/politics.h"
#include "editor/hex/pipeline.h"
#include "editor/materials.h"

#include <math.h>

enum { RELIEF = 34, LONGEST_RIVER = 40, CELLS_TO_A_COUNTRY = 280 };

/* Above 0 on land; it falls away toward the grid's edges. */
static float
lie_of_land (GromaSize cells, uint32_t seed, GromaPoint at)
{
  const GromaSize size = groma_hex_map_size (cells);
  const GromaNoise continents = { seed, 0.42F * (float) MIN (size.width, size.height) + 60,
                                  .octaves = 4 };
  const float margin = (float) MIN (MIN (at.x, size.width - at.x), MIN (at.y, size.height - at.y));
  return groma_noise_at (&continents, (float) at.x, (float) at.y) + 0.08F
         - 0.8F * groma_ease (0.14F * (float) MIN (size.width, size.height), 0, margin);
}

static GromaCell
choose_cell (GromaSize cells, uint32_t seed, GromaHex hex)
{
  /* From cold to hot, and from dry to wet. */
  static const GromaPattern biomes[4][4] = {
    { GROMA_PATTERN_TUNDRA, GROMA_PATTERN_TUNDRA, GROMA_PATTERN_CONIFERS, GROMA_PATTERN_CONIFERS },
    { GROMA_PATTERN_STEPPE, GROMA_PATTERN_GRASS, GROMA_PATTERN_FOREST, GROMA_PATTERN_CONIFERS },
    { GROMA_PATTERN_STEPPE, GROMA_PATTERN_FARMLAND, GROMA_PATTERN_GRASS, GROMA_PATTERN_FOREST },
    { GROMA_PATTERN_DESERT, GROMA_PATTERN_SAVANNA, GROMA_PATTERN_GRASS, GROMA_PATTERN_JUNGLE },
  };
  const GromaPoint at = groma_hex_center (hex);
  const uint32_t id = groma_hex_id (cells, hex);
  const float land = lie_of_land (cells, seed, at), luck = groma_hash_unit (seed, id);
  const float ridge = 1
                      - 3
                          * fabsf (groma_noise_at (&(GromaNoise){ seed + 1, 420, .octaves = 2 },
                                                   (float) at.x, (float) at.y));
  const float rough = ridge * groma_ease (0, 0.2F, land) + 0.3F * (luck - 0.5F);
  const float rain =
    2
    + 2.6F
        * groma_noise_at (&(GromaNoise){ seed + 2, 260, .octaves = 3 }, (float) at.x, (float) at.y)
    + groma_hash_unit (seed + 3, id) - 0.5F;
  const float warmth = 0.25F + 3.9F * (float) hex.row / (float) cells.height
                       + 0.5F * (groma_hash_unit (seed + 4, id) - 0.5F);
  return (GromaCell){
    .elevation = land < 0                      ? GROMA_HEX_WATER
                 : rough > 0.84F               ? GROMA_HEX_MOUNTAIN
                 : rough > 0.6F || luck > 0.9F ? GROMA_HEX_HILLS
                                               : GROMA_HEX_FLAT,
    .biome = biomes[(size_t) groma_clamp (warmth, 0, 3)][(size_t) groma_clamp (rain, 0, 3)],
  };
}

static void
add_cells (GromaMap *map, GromaSize cells, const GromaWorldOptions *options)
{
  g_autoptr (GromaPalette) palette = groma_palette_new (map);
  g_autoptr (GromaNamer) namer = groma_namer_new (map, options->seed);
  for (int32_t i = 0; i < cells.width * cells.height; i++) {
    const GromaHex hex = { i % cells.width, i / cells.width };
    const GromaCell cell = options->blank ? (GromaCell){ .elevation = GROMA_HEX_FLAT }
                                          : choose_cell (cells, options->seed, hex);
    const float luck = cell.elevation == GROMA_HEX_FLAT && !options->blank
                         ? groma_hash_unit (options->seed + 5, i)
                         : 1;
    groma_map_put (
      map, GROMA_TABLE_PROVINCES,
      &(GromaProvince){
        groma_hex_id (cells, hex),
        groma_palette_take (
          palette, cell.elevation == GROMA_HEX_WATER ? GROMA_PROVINCE_SEA : GROMA_PROVINCE_LAND,
          NULL, 0),
        luck < 0.09F ? groma_namer_take (namer, GROMA_NAME_PLACE, groma_hex_center (hex)) : NULL,
        .attributes = (const char *[]){ "town",
                                        luck < 0.03F   ? "city"
                                        : luck < 0.09F ? "town"
                                                       : "none",
                                        NULL } });
    groma_hex_write (map, cells, hex, cell);
  }

  const GromaLayer *layer = groma_map_layer (map, GROMA_LAYER_PROVINCE);
  const GromaSize grid = groma_layer_grid (layer, 0);
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) GROMA_TILE_SIZE * GROMA_TILE_SIZE);
  for (int32_t tile = 0; tile < grid.width * grid.height; tile++) {
    const GromaRect rect = groma_layer_tile_rect (layer, 0, tile % grid.width, tile / grid.width);
    for (int32_t y = 0; y < rect.height; y++)
      for (int32_t x = 0; x < rect.width; x++)
        ids[y * rect.width + x] =
          groma_hex_id (cells, groma_hex_at ((GromaPoint){ rect.x + x + 0.5, rect.y + y + 0.5 }));
    groma_map_write (map, GROMA_LAYER_PROVINCE, rect, ids);
  }
}

typedef struct {
  GromaHex left;
  int32_t side;
} Reach;

static bool
is_on_edge_of (Reach reach, GromaHex hex)
{
  const GromaHex right = groma_hex_neighbor (reach.left, reach.side);
  return memcmp (&reach.left, &hex, sizeof hex) == 0 || memcmp (&right, &hex, sizeof hex) == 0;
}

/* From edge to edge, passing each cell ahead on its lower side. A river that curls back, or finds
 * neither the sea nor another river, is left out. */
static void
run_river (GromaMap *map, GromaSize cells, uint32_t seed, Reach reach)
{
  Reach course[LONGEST_RIVER];
  for (int32_t length = 0; length < LONGEST_RIVER; length++) {
    const GromaHex right = groma_hex_neighbor (reach.left, reach.side),
                   ahead = groma_hex_neighbor (reach.left, (reach.side + 5) % GROMA_HEX_SIDES);
    const GromaCell next = groma_hex_read (map, cells, ahead);
    if (!groma_hex_is_inside (cells, ahead) || !groma_hex_is_inside (cells, right))
      return;
    for (int32_t i = 0; i < length; i++)
      if (is_on_edge_of (course[i], ahead) && length - i > 3)
        return;
    course[length] = reach;
    const bool joins = (next.rivers >> (reach.side + 1) % GROMA_HEX_SIDES & 1) != 0
                       || (next.rivers >> (reach.side + 2) % GROMA_HEX_SIDES & 1) != 0;
    if (next.elevation == GROMA_HEX_WATER || joins) {
      for (int32_t i = 0; length >= 4 && i <= length; i++)
        groma_hex_set_river (map, cells, course[i].left, course[i].side, true);
      return;
    }
    if (lie_of_land (cells, seed, groma_hex_center (reach.left))
        < lie_of_land (cells, seed, groma_hex_center (right)))
      reach.side = (reach.side + 5) % GROMA_HEX_SIDES;
    else
      reach = (Reach){ ahead, (reach.side + 1) % GROMA_HEX_SIDES };
  }
}

static void
add_rivers (GromaMap *map, GromaSize cells, uint32_t seed)
{
  for (int32_t i = 0; i < cells.width * cells.height; i++) {
    const Reach source = { { i % cells.width, i / cells.width },
                           (int32_t) (groma_hash (seed + 6, i) % GROMA_HEX_SIDES) };
    const GromaCell left = groma_hex_read (map, cells, source.left),
                    right =
                      groma_hex_read (map, cells, groma_hex_neighbor (source.left, source.side));
    if (left.elevation == GROMA_HEX_HILLS && right.elevation != GROMA_HEX_WATER
        && (left.rivers | right.rivers) == 0 && groma_hash_unit (seed + 7, i) < 0.3F)
      run_river (map, cells, seed, source);
  }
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
  shape.north = 68;
  shape.south = 14;
  g_autoptr (GromaMap) map = groma_map_new (&shape);
  groma_map_add_builtin_materials (map);
  groma_hex_set_grid (map, cells);
  /* Cells are read by their ground, so colour keeps to the borders. */
  groma_map_set_setting (map, "look.border-noise", "off");
  groma_map_set_setting (map, "look.gradient-inside", "0.1");
  groma_map_set_setting (map, "look.province-lines", "0.7");
  add_cells (map, cells, options);
  if (!options->blank)
    add_rivers (map, cells, options->seed);

  g_auto (GromaHexPipeline) pipeline = { 0 };
  if (!groma_hex_pipeline_init (&pipeline, map, error)
      || !groma_hex_rebuild_all (&pipeline, job, error))
    return NULL;
  if (!options->blank)
    groma_generate_countries (map, options->seed,
                              options->countries > 0
                                ? options->countries
                                : (uint32_t) (2 + cells.width * cells.height / CELLS_TO_A_COUNTRY));
  return g_steal_pointer (&map);
}
