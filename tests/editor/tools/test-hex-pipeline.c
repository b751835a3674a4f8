/* The stages that make a hex world's terrain: which run, and that caching them changes nothing. */
#include "editor/generate/hex/world.h"
#include "editor/hex/pipeline.h"
#include "tests/editor/tools/fixture.h"
#include "tests/editor/tools/suites.h"

static const GromaSize CELLS = { 12, 11 };

/* Every kind of cell and edge beside every other, up to the grid's rim. */
static GromaEditor *
motley_editor (GromaEncoding encoding)
{
  GromaMap *map = groma_generate_hex_world (
    CELLS, &(GromaWorldOptions){ .blank = true, .encoding = encoding }, NULL, NULL);
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  for (int32_t i = 0; i < CELLS.width * CELLS.height; i++) {
    const GromaHex hex = groma_hex_of_index (CELLS, i);
    const GromaHexElevation elevation = g_rand_int_range (rand, 0, 4);
    groma_hex_write (map, CELLS, hex,
                     (GromaCell){ hex.column < 4 && hex.row > 5 ? GROMA_HEX_WATER : elevation,
                                  (uint16_t) (i % 11), groma_hex_read (map, CELLS, hex).rivers });
    groma_hex_set_river (map, CELLS, hex, g_rand_int_range (rand, 0, GROMA_HEX_SIDES), true);
  }
  assert_ok (groma_hex_rebuild, map, GROMA_N_TILESETS, NULL);
  return groma_editor_new (map);
}

/* The terrain equals that made with an empty cache of BUDGET bytes, in chunks of another SIDE. */
static void
assert_fresh (const GromaEditor *editor, int32_t side, size_t budget)
{
  g_autoptr (GromaEditor) fresh = groma_editor_new (groma_map_fork (groma_editor_map (editor)));
  GromaMap *map = groma_editor_map (fresh);
  groma_map_fill (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (groma_map_shape (map)->size), 0);
  groma_map_fill (map, GROMA_LAYER_CONTROL, groma_rect_of_size (groma_map_shape (map)->size), 0);
  g_autoptr (GromaHexCache) cache = groma_hex_cache_new (budget);
  g_auto (GromaHexPipeline) pipeline = { 0 };
  assert_ok (groma_hex_pipeline_init, &pipeline, map);
  pipeline.cache = cache;
  pipeline.chunk = side;
  groma_hex_mark_all (&pipeline, GROMA_N_TILESETS);
  assert_ok (groma_hex_pipeline_run, &pipeline, NULL);
  g_assert_cmpuint (groma_hex_cache_counts (cache).bytes, <=, budget);
  assert_same_map (editor, fresh);
}

/* A seam, or a cell that matters beyond its declared reach, would move with the chunks' edges. */
static void
test_chunks_have_no_seams (void)
{
  g_autoptr (GromaEditor) editor = motley_editor (GROMA_ENCODING_QUAD);
  assert_fresh (editor, GROMA_HEX_MAX_CHUNK, 0);
  assert_fresh (editor, 13, 100000);
}

static void
test_edits_equal_a_fresh_build (void)
{
  g_autoptr (GromaEditor) editor = motley_editor (GROMA_ENCODING_PACKED);
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  for (int32_t i = 0; i < 24; i++) {
    const int32_t column = i % 5 == 0 ? i % 2 * 11 : g_rand_int_range (rand, 0, CELLS.width),
                  row = i % 5 == 1 ? i % 2 * 10 : g_rand_int_range (rand, 0, CELLS.height);
    if (i % 3 == 0)
      edit (editor, "hex.set cell=%d,%d %s=%s", column, row, i % 2 ? "dry" : "river",
            groma_hex_side_names[i / 4]);
    else
      edit (editor, "hex.set cell=%d,%d elevation=%s biome=%d", column, row,
            groma_hex_elevation_names[i % 4], i % 7);
    if (i % 4 == 3)
      edit (editor, i % 8 == 3 ? "undo\nundo" : "undo\nundo\nredo");
    /* Often, since a later edit nearby would mend what an earlier one left stale. */
    if (i % 6 == 5)
      assert_fresh (editor, 100, 0);
  }
  edit (editor, "hex.elevation elevation=mountain radius=30 path=10,10;150,120\n"
                "hex.biome biome=5 radius=20 path=380,20;200,300\nhex.river path=20,200;300,170");
  assert_fresh (editor, 100, 0);
}

typedef struct {
  char stages[GROMA_HEX_N_STAGES + 1]; /* The initial of each that ran. */
  size_t most;                         /* The chunks of the one that ran most often. */
} Runs;

static Runs
runs_of (GromaEditor *editor, const char *script)
{
  const GromaHexCacheCounts before = groma_hex_cache_counts (groma_hex_cache_shared ());
  edit (editor, "%s", script);
  const GromaHexCacheCounts after = groma_hex_cache_counts (groma_hex_cache_shared ());
  Runs runs = { 0 };
  for (size_t id = 0; id < GROMA_HEX_N_STAGES; id++) {
    if (after.made[id] > before.made[id])
      runs.stages[strlen (runs.stages)] = "nlsrb"[id];
    runs.most = MAX (runs.most, after.made[id] - before.made[id]);
  }
  return runs;
}

static void
assert_runs (GromaEditor *editor, const char *script, const char *stages, size_t most)
{
  const Runs runs = runs_of (editor, script);
  g_assert_cmpstr (runs.stages, ==, stages);
  g_assert_cmpuint (runs.most, <=, most);
}

static void
put_sheet (GromaEditor *editor, GromaTilesetId id, uint8_t grey)
{
  const uint32_t side = 2 * groma_tileset_kinds[id].across;
  const size_t size = (size_t) 4 * side * side;
  g_autoptr (GromaBlob) pixels = groma_blob_new_take (memset (g_malloc (size), grey, size), size);
  groma_map_put (groma_editor_map (editor), GROMA_TABLE_IMAGES,
                 &(GromaImageRow){ groma_tileset_names[id], side, side, pixels });
}

/* Noise, land, stamps, rivers and blend, on a map of 7 by 5 chunks. */
static void
test_each_edit_runs_its_own_stages (void)
{
  g_autoptr (GromaEditor) editor = groma_editor_new (
    groma_generate_hex_world (CELLS, &(GromaWorldOptions){ .blank = true }, NULL, NULL));
  assert_runs (editor, "hex.set cell=7,6 elevation=water", "lsrb", 20);
  assert_runs (editor, "hex.set cell=8,6 elevation=hills", "srb", 12);
  assert_runs (editor, "hex.set cell=8,6 elevation=mountain", "srb", 12);
  assert_runs (editor, "hex.set cell=8,6 river=e", "rb", 12);
  assert_runs (editor, "hex.river path=16,200;16,260;60,260", "rb", 12);
  assert_runs (editor, "hex.biome biome=9 path=272,186", "b", 4);
  assert_runs (editor,
               "country.create tag=ROM name=Rome color=#AA2222\nowner.set tag=ROM provinces=81", "",
               0);
  assert_runs (editor, "hex.set cell=8,6 elevation=mountain", "", 0);
  assert_runs (editor, "undo\nundo\nundo\nhex.set cell=8,6 biome=9", "", 0);
  /* One wide dab makes no chunk twice. */
  assert_runs (editor, "hex.elevation elevation=hills radius=90 path=100,100", "srb", 25);

  g_autoptr (GromaEditor) fork = groma_editor_new (groma_map_fork (groma_editor_map (editor)));
  assert_runs (fork, "hex.rebuild", "", 0);
  put_sheet (fork, GROMA_TILES_RANGE, 9);
  assert_runs (fork, "hex.rebuild", "", 0);
  put_sheet (fork, GROMA_TILES_BIOMES, 9);
  assert_runs (fork, "hex.rebuild", "b", 35);
  put_sheet (fork, GROMA_TILES_HILLS, 9);
  assert_runs (fork, "hex.rebuild", "srb", 35);
  put_sheet (fork, GROMA_TILES_HILLS, 200);
  assert_runs (fork, "hex.rebuild", "srb", 35);
  assert_fresh (fork, 100, 0);
}

static void
test_cache_drops_the_least_used (void)
{
  g_autoptr (GromaHexCache) cache = groma_hex_cache_new (20);
  g_autoptr (GBytes) result = g_bytes_new_static ("ten bytes", 10);
  for (uint64_t key = 1; key <= 3; key++) {
    groma_hex_cache_keep (cache, (GromaHexKey){ .low = key }, 0, result);
    g_bytes_unref (groma_hex_cache_find (cache, (GromaHexKey){ .low = 1 }));
  }
  for (uint64_t key = 1; key <= 3; key++) {
    g_autoptr (GBytes) found = groma_hex_cache_find (cache, (GromaHexKey){ .low = key });
    g_assert_cmpint (found == NULL, ==, key == 2);
  }
}

static void
test_row_of_corners_equals_single_ones (void)
{
  GromaHexCorners corners;
  for (size_t i = 0; i < GROMA_HEX_RUN; i++) {
    corners.x[i] = 4.0 * (double) i - 100;
    corners.y[i] = 3.5 * (double) (i * 7 % 61) - 55;
  }
  groma_hex_corners_find (&corners, GROMA_HEX_RUN);
  for (size_t i = 0; i < GROMA_HEX_RUN; i++) {
    const GromaHexCorner one = groma_hex_corner ((GromaPoint){ corners.x[i], corners.y[i] });
    g_assert_true (corners.u[i] == one.u && corners.v[i] == one.v);
    for (size_t cell = 0; cell < G_N_ELEMENTS (one.cells); cell++) {
      const GromaHex hex = groma_hex_corners_cell (&corners, i, cell);
      g_assert_true (hex.column == one.cells[cell].column && hex.row == one.cells[cell].row);
    }
  }
}

void
add_hex_pipeline_tests (void)
{
  g_test_add_func ("/hex/row-of-corners-equals-single-ones",
                   test_row_of_corners_equals_single_ones);
  g_test_add_func ("/hex/chunks-have-no-seams", test_chunks_have_no_seams);
  g_test_add_func ("/hex/edits-equal-a-fresh-build", test_edits_equal_a_fresh_build);
  g_test_add_func ("/hex/each-edit-runs-its-own-stages", test_each_edit_runs_its_own_stages);
  g_test_add_func ("/hex/cache-drops-the-least-used", test_cache_drops_the_least_used);
}
