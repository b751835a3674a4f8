/* Hex worlds: the grid, and the ground that is made from it. */
#include "editor/generate/hex/world.h"
#include "editor/hex/pipeline.h"
#include "editor/map/materials.h"
#include "editor/map/province-stats.h"
#include "editor/provinces/movement-range.h"
#include "editor/raster/noise.h"
#include "tests/editor/tools/fixture.h"
#include "tests/editor/tools/suites.h"

#include <math.h>

static const GromaSize CELLS = { 12, 11 };

static GromaEditor *
hex_editor (bool blank)
{
  GromaMap *map =
    groma_generate_hex_world (CELLS, &(GromaWorldOptions){ .seed = 3, .blank = blank }, NULL, NULL);
  g_assert_nonnull (map);
  return groma_editor_new (map);
}

static int32_t
altitude_at (const GromaEditor *editor, GromaPoint at)
{
  return height_at (editor, (int32_t) at.x, (int32_t) at.y)
         - groma_map_shape (groma_editor_map (editor))->sea_level;
}

static void
test_cells_are_hexagonal_provinces (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (false);
  const GromaMap *map = groma_editor_map (editor);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, 12 * 11);
  assert_provinces_are_sound (map);
  /* Row 3 lies half a cell to the east. */
  static const uint32_t around[] = { 29, 30, 40, 42, 53, 54 };
  const GromaExtent extent = groma_map_extent (map, 41);
  g_assert_cmpuint (extent.pixels, ==, 32 * 28);
  g_assert_cmpuint (extent.n_neighbors, ==, 6);
  for (size_t i = 0; i < 6; i++)
    g_assert_cmpuint (extent.neighbors[i].id, ==, around[i]);
  g_assert_cmpint (id_at (editor, 160, 102), ==, 41);
}

static void
test_elevations_rise_in_order (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  const GromaPoint center = groma_hex_center ((GromaHex){ 4, 3 });
  int32_t lower = INT32_MIN;
  for (size_t i = 0; groma_hex_elevation_names[i] != NULL; i++) {
    edit (editor, "hex.set cell=4,3 elevation=%s", groma_hex_elevation_names[i]);
    g_assert_cmpint (altitude_at (editor, center), >, lower + 500);
    g_assert_cmpint (altitude_at (editor, center) < 0, ==, i == 0);
    g_assert_cmpint (province_of (editor, 41)->kind, ==,
                     i == 0 ? GROMA_PROVINCE_SEA : GROMA_PROVINCE_LAND);
    lower = altitude_at (editor, center);
  }
  refuse (editor, "cells run from 0,0 to 11,10", "hex.set cell=12,3 elevation=flat");
  g_autoptr (GromaEditor) plain = plain_editor (64, 64, false);
  refuse (plain, "not a hex world", "hex.elevation path=5,5");
}

static void
test_river_follows_cell_edges (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  /* Down the east side of cell 4,3, whose middle is 160,102. */
  edit (editor, "hex.river path=176,91;176,113");
  g_assert_cmpstr (groma_attributes_get (province_of (editor, 41)->attributes, "rivers"), ==, "e");
  g_assert_cmpstr (groma_attributes_get (province_of (editor, 42)->attributes, "rivers"), ==, "w");
  int32_t wet = 0;
  for (int32_t x = 150; x < 200; x++) {
    const bool water = altitude_at (editor, (GromaPoint){ x, 102 }) < 0;
    g_assert_true (!water || abs (x - 176) <= 8);
    wet += water;
  }
  g_assert_cmpint (wet, >=, 2);
  edit (editor, "hex.set cell=5,3 dry=w");
  g_autoptr (GromaEditor) untouched = hex_editor (true);
  assert_same_map (editor, untouched);
}

static void
test_sculpting_lasts_out_of_reach (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  edit (editor, "height.raise radius=4 path=200,102");
  const int32_t raised = height_at (editor, 200, 102);
  edit (editor, "hex.biome biome=5 path=192,102\nhex.set cell=3,3 river=w");
  g_assert_cmpint (weight_at (editor, 192, 102, GROMA_PATTERN_DESERT), >, 200);
  g_assert_cmpint (height_at (editor, 200, 102), ==, raised);
  edit (editor, "hex.rebuild");
  g_assert_cmpint (height_at (editor, 200, 102), <, raised);
}

static void
test_brush_takes_the_cells_under_it (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  /* Around cell 4,3, and along row 8 from column 1 to 4. */
  edit (editor, "hex.elevation radius=20 path=160,102\nhex.elevation path=48,242;144,242");
  g_autoptr (GString) hills = g_string_new (NULL);
  for (int32_t i = 0; i < CELLS.width * CELLS.height; i++)
    if (groma_hex_read (groma_editor_map (editor), CELLS, groma_hex_of_index (CELLS, i)).elevation
        == GROMA_HEX_HILLS)
      g_string_append_printf (hills, "%d ", i + 1);
  g_assert_cmpstr (hills->str, ==, "29 30 40 41 42 53 54 98 99 100 101 ");
}

/* The least budget with which a unit gets from cell 4,3 to its eastern neighbour. */
static int32_t
step_cost (const GromaEditor *editor)
{
  for (int32_t budget = 0;; budget += 4) {
    g_autoptr (GHashTable) range = groma_movement_range (groma_editor_map (editor), 41, budget);
    if (g_hash_table_contains (range, GROMA_KEY (42)))
      return budget;
  }
}

static void
test_travel_goes_by_elevation_biome_and_rivers (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  g_autoptr (GHashTable) range =
    groma_movement_range (groma_editor_map (editor), 41, 2 * GROMA_HEX_WIDTH);
  g_assert_cmpuint (g_hash_table_size (range), ==, 1 + 6 + 12);
  /* Half of the 32 pixels lie in the second cell. */
  edit (editor, "hex.set cell=5,3 elevation=hills");
  g_assert_cmpint (step_cost (editor), ==, 16 + 24);
  edit (editor, "hex.set cell=5,3 biome=%d", GROMA_PATTERN_CONIFERS);
  g_assert_cmpint (step_cost (editor), ==, 16 + 32);
  edit (editor, "hex.set cell=5,3 elevation=flat");
  g_assert_cmpint (step_cost (editor), ==, 16 + 24);
  edit (editor, "hex.set cell=5,3 river=w");
  g_assert_cmpint (step_cost (editor), ==, 16 + 24 + 32);
}

/* Marks the water that is joined, side to side, to the map's corner. */
static bool *
flood_from_the_sea (const GromaMap *map)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaRect all = groma_rect_of_size (shape->size);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (all));
  g_autofree int32_t *queue = g_new0 (int32_t, groma_rect_area (all) + 1);
  bool *sea = g_new0 (bool, groma_rect_area (all));
  groma_map_read (map, GROMA_LAYER_HEIGHT, all, heights);
  for (size_t done = 0, count = 1; done < count; done++)
    for (int32_t way = 0; way < 4; way++) {
      const int32_t x = queue[done] % all.width + (way == 0) - (way == 1),
                    y = queue[done] / all.width + (way == 2) - (way == 3), at = y * all.width + x;
      if (groma_rect_contains (all, x, y) && !sea[at] && heights[at] < shape->sea_level)
        sea[queue[count++] = at] = true;
    }
  return sea;
}

static void
test_generated_rivers_reach_the_sea (void)
{
  const GromaSize cells = { 30, 22 };
  g_autoptr (GromaMap) map =
    groma_generate_hex_world (cells, &(GromaWorldOptions){ .seed = 2, .land = 0.55 }, NULL, NULL);
  g_autofree bool *sea = flood_from_the_sea (map);
  int32_t edges = 0, sources = 0;
  for (int32_t i = 0; i < cells.width * cells.height * GROMA_HEX_SIDES; i++) {
    const GromaHex hex = groma_hex_of_index (cells, i / GROMA_HEX_SIDES);
    const int32_t side = i % GROMA_HEX_SIDES, next = (side + 1) % GROMA_HEX_SIDES;
    const GromaCell cell = groma_hex_read (map, cells, hex);
    if ((cell.rivers >> side & 1) == 0)
      continue;
    edges++;
    g_assert_cmpint (cell.elevation, !=, GROMA_HEX_WATER);
    const GromaPoint a = groma_hex_center (hex),
                     b = groma_hex_center (groma_hex_neighbor (hex, side));
    bool joined = false;
    for (int32_t j = 0; j < 11 * 11; j++)
      joined |= sea[((int32_t) (a.y + b.y) / 2 + j / 11 - 5) * groma_map_shape (map)->size.width
                    + (int32_t) (a.x + b.x) / 2 + j % 11 - 5];
    g_assert_true (joined);

    /* Where it goes on along neither edge, it meets the sea or springs from high ground. */
    const GromaCell across = groma_hex_read (map, cells, groma_hex_neighbor (hex, side)),
                    ahead = groma_hex_read (map, cells, groma_hex_neighbor (hex, next));
    if ((cell.rivers >> next & 1) == 0 && (across.rivers >> (side + 2) % GROMA_HEX_SIDES & 1) == 0
        && ahead.elevation != GROMA_HEX_WATER) {
      g_assert_cmpint (MAX (MAX (cell.elevation, across.elevation), ahead.elevation), >,
                       GROMA_HEX_FLAT);
      sources++;
    }
  }
  g_assert_cmpint (edges / 2, >, 30);
  g_assert_cmpint (sources, >, 3);
}

/* Heads or tails for a cell, or for the edge between two. */
static uint32_t
toss (GromaHex a, GromaHex b)
{
  const GromaPoint first = groma_hex_center (a), second = groma_hex_center (b);
  return groma_hash ((uint32_t) (first.x + second.x), (uint32_t) (first.y + second.y)) & 1;
}

static void
test_tiles_join_whatever_their_neighbours (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (8, 8, false);
  static const GromaTilesetId ids[] = { GROMA_TILES_LAND, GROMA_TILES_RIVERS, GROMA_TILES_BORDERS,
                                        GROMA_TILES_RANGE };
  for (size_t i = 0; i < G_N_ELEMENTS (ids); i++) {
    const bool rivers = ids[i] == GROMA_TILES_RIVERS;
    g_autoptr (GromaTileset) tileset = groma_tileset_new (groma_editor_map (editor), ids[i], NULL);
    float last = 0, least = 1, most = 0, color[3];
    /* A slanting line in steps of a twentieth of a pixel, over some hundreds of triangles. */
    for (int32_t step = 0; step < 100000; step++) {
      const GromaHexCorner corner =
        groma_hex_corner ((GromaPoint){ 200 + 0.043 * step, 200 + 0.026 * step });
      uint32_t tile = 0;
      for (size_t bit = 0; bit < (rivers ? 9U : 6U); bit++)
        tile |= toss (corner.cells[rivers ? groma_hex_corner_edges[bit][0] : bit],
                      corner.cells[rivers ? groma_hex_corner_edges[bit][1] : bit])
                << bit;
      const GromaHexTile sampled = groma_tileset_tile (tileset, tile);
      groma_hex_tile_sample (&sampled, corner.u, corner.v, 3, color);
      g_assert_true (step == 0 || fabsf (color[0] - last) < 0.04F);
      last = color[0];
      least = MIN (least, last);
      most = MAX (most, last);
    }
    g_assert_cmpfloat (most - least, >, 0.9);
  }
}

static void
test_border_tiles_measure_from_the_hexagon (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (8, 8, false);
  g_autoptr (GromaTileset) tileset =
    groma_tileset_new (groma_editor_map (editor), GROMA_TILES_BORDERS, NULL);
  /* Eastward from the middle of one cell, whose side is 16 pixels away, and south to its corner. */
  for (int32_t x = 0; x <= 32; x++) {
    float color[3];
    const GromaHexTile sampled = groma_tileset_tile (tileset, 1);
    groma_hex_tile_sample (&sampled, x / 32.0, 0, 3, color);
    g_assert_cmpfloat_with_epsilon (color[0], 0.5 + CLAMP (16 - x, -12, 12) / 24.0, 0.02);
    g_assert_true (x != 16 || color[1] > 0.95F);
    g_assert_true (x > 4 || (color[1] > 0.05F && color[1] < 0.15F));
  }
  for (uint32_t tile = 1; tile < 63; tile++) {
    float color[3];
    const GromaHexTile sampled = groma_tileset_tile (tileset, tile);
    groma_hex_tile_sample (&sampled, 1.0 / 3, 1.0 / 3, 3, color);
    g_assert_cmpint (lroundf (255 * color[0]) == 128, ==, (tile & 7) != 0 && (tile & 7) != 7);
  }
}

static void
test_retouched_tileset_is_used (void)
{
  g_autoptr (GromaEditor) editor = hex_editor (true);
  GromaMap *map = groma_editor_map (editor);
  g_autoptr (GromaBlob) black =
    groma_blob_new_take (g_malloc0 ((size_t) 16 * 16 * 4), (size_t) 16 * 16 * 4);
  groma_map_put (map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "hex-land", 16, 16, black });
  edit (editor, "hex.rebuild");
  g_assert_cmpint (altitude_at (editor, (GromaPoint){ 100, 100 }), <, 0);
  groma_map_put (map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "hex-rivers", 16, 16, black });
  refuse (editor, "a square of 23 by 23", "hex.rebuild");
}

void
add_hex_tests (void)
{
  g_test_add_func ("/hex/cells-are-hexagonal-provinces", test_cells_are_hexagonal_provinces);
  g_test_add_func ("/hex/elevations-rise-in-order", test_elevations_rise_in_order);
  g_test_add_func ("/hex/river-follows-cell-edges", test_river_follows_cell_edges);
  g_test_add_func ("/hex/sculpting-lasts-out-of-reach", test_sculpting_lasts_out_of_reach);
  g_test_add_func ("/hex/brush-takes-the-cells-under-it", test_brush_takes_the_cells_under_it);
  g_test_add_func ("/hex/travel-goes-by-elevation-biome-and-rivers",
                   test_travel_goes_by_elevation_biome_and_rivers);
  g_test_add_func ("/hex/generated-rivers-reach-the-sea", test_generated_rivers_reach_the_sea);
  g_test_add_func ("/hex/tiles-join-whatever-their-neighbours",
                   test_tiles_join_whatever_their_neighbours);
  g_test_add_func ("/hex/border-tiles-measure-from-the-hexagon",
                   test_border_tiles_measure_from_the_hexagon);
  g_test_add_func ("/hex/retouched-tileset-is-used", test_retouched_tileset_is_used);
}
