/* A mod's colour maps: what edits write into them, and what a sync makes of that. */
#include "editor/colormap/painter.h"
#include "projects/formats/games/games.h"
#include "projects/formats/io/compare.h"
#include "projects/formats/io/dds-patch.h"
#include "projects/formats/io/dds.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"
#include "tests/projects/games/work.h"

#define GROUND "map/terrain/colormap_rgb_cityemissivemask_a.dds"
#define WATER "map/terrain/colormap_water_0.dds"
#define WASH "gfx/map/terrain/colormap.dds"
#define TINT "texture.tint color=#402010 radius=5 falloff=0 strength=1 path=40,8"
#define ISLAND "height.flatten value=26000 radius=4 falloff=0 strength=1 path=86,16"

/* The author's colours. From the west, the small mod has desert, grass and sea. */
enum { SAND = 0xC8B478, GREEN = 0x407020, SEABED = 0x506090, BLUE = 0x204080, RIVER = 0x306060 };
enum { TINTED_GREEN = 0x201C04, DESERT_END = 16, COAST = 72 };
enum { WIDTH = MOD_WIDTH / 2, HEIGHT = MOD_HEIGHT / 2, HEADER = 128, LONG_HEADER = 148 };

static void
write_bytes (const char *folder, const char *name, GBytes *owned)
{
  g_autoptr (GBytes) bytes = owned;
  test_write_file (folder, name, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

static GBytes *
read_bytes (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  return groma_read_file (path, NULL);
}

/* Each pixel's alpha is its column. */
static void
write_colormap (const char *folder, const char *name, GromaColor desert, GromaColor grass,
                GromaColor sea)
{
  uint8_t pixels[HEIGHT][WIDTH][4];
  for (int32_t y = 0; y < HEIGHT; y++)
    for (int32_t x = 0; x < WIDTH; x++) {
      const GromaColor color = 2 * x < DESERT_END ? desert : 2 * x < COAST ? grass : sea;
      for (int32_t c = 0; c < 4; c++)
        pixels[y][x][c] = (uint8_t) (c < 3 ? groma_color_channel (color, 2 - c) : x);
    }
  write_bytes (folder, name,
               groma_dds_encode (&(GromaDds){ { WIDTH, HEIGHT }, true, (uint8_t *) pixels }));
}

static TestFolder *
mod_with_ground (const char *game)
{
  TestFolder *mod = mod_new (game);
  uint8_t terrain[MOD_WIDTH * MOD_HEIGHT], heights[MOD_WIDTH * MOD_HEIGHT];
  for (size_t i = 0; i < sizeof terrain; i++) {
    terrain[i] = i % MOD_WIDTH >= COAST ? 15 : i % MOD_WIDTH < DESERT_END ? 3 : 0;
    heights[i] = i % MOD_WIDTH >= COAST ? 80 : 105;
  }
  GromaImageInfo info = { .format = GROMA_IMAGE_BMP,
                          .size = { MOD_WIDTH, MOD_HEIGHT },
                          .pixels = GROMA_PIXELS_INDEXED };
  write_bytes (mod, "map/terrain.bmp", groma_image_encode (&info, terrain));
  info.pixels = GROMA_PIXELS_GREY;
  write_bytes (mod, "map/heightmap.bmp", groma_image_encode (&info, heights));
  return mod;
}

static TestFolder *
painted_mod (void)
{
  TestFolder *mod = mod_with_ground ("hoi4");
  write_colormap (mod, GROUND, SAND, GREEN, SEABED);
  write_colormap (mod, WATER, RIVER, RIVER, BLUE);
  return mod;
}

/* Of the texel of LEVEL that lies under a pixel of the map, with its alpha in the top byte. */
static uint32_t
texel_at (const char *folder, const char *name, int32_t level, int32_t x, int32_t y)
{
  g_autoptr (GBytes) bytes = read_bytes (folder, name);
  GromaDdsFile file;
  uint8_t rgba[4];
  assert_ok (groma_dds_open_colors, name, bytes, &file);
  groma_dds_read (&file, level, (GromaRect){ x >> (level + 1), y >> (level + 1), 1, 1 }, rgba);
  groma_dds_file_clear (&file);
  return (uint32_t) rgba[3] << 24 | groma_color_rgb (rgba[0], rgba[1], rgba[2]);
}

static int32_t
distance (GromaColor a, GromaColor b)
{
  int32_t most = 0;
  for (int32_t c = 0; c < 3; c++)
    most = MAX (most, ABS (groma_color_channel (a, c) - groma_color_channel (b, c)));
  return most;
}

#define assert_color(folder, name, x, y, color, tolerance)                                         \
  g_assert_cmpint (distance (texel_at (folder, name, 0, x, y), color), <=, tolerance)

static bool
is_unchanged (const char *folder, const char *name, GBytes *original)
{
  g_autoptr (GBytes) bytes = read_bytes (folder, name);
  return g_bytes_equal (bytes, original);
}

static TestFolder *
export_edit (const char *mod, const char *game, const char *script)
{
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL), after = edited (map, "%s", script);
  return mod_export (after, game);
}

static void
test_a_tint_paints_every_season_and_level (void)
{
  static const char *const seasons[] = { "map/terrain/colormap_spring.dds",
                                         "map/terrain/colormap_winter.dds" };
  g_autoptr (TestFolder) mod = mod_with_ground ("eu4");
  write_colormap (mod, seasons[0], SAND, GREEN, SEABED);
  write_colormap (mod, seasons[1], SAND, 0x808080, SEABED);
  write_colormap (mod, "map/terrain/colormap_water.dds", RIVER, RIVER, BLUE);
  g_autoptr (TestFolder) out = export_edit (mod, "eu4", TINT);
  assert_changes (mod, out, "map/terrain/colormap_spring.dds map/terrain/colormap_winter.dds");
  g_assert_cmphex (texel_at (out, seasons[0], 0, 40, 8), ==, 20 << 24 | TINTED_GREEN);
  assert_color (out, seasons[1], 40, 8, 0x402010, 0);
  assert_color (out, seasons[1], 40, 24, 0x808080, 0);
  g_assert_cmpint (distance (texel_at (out, seasons[0], 1, 40, 8), TINTED_GREEN), <=, 4);
  g_assert_cmpint (distance (texel_at (out, seasons[0], 3, 40, 8), GREEN), >, 8);
  g_assert_cmphex (texel_at (out, seasons[0], 3, 70, 24), ==,
                   texel_at (mod, seasons[0], 3, 70, 24));
}

static void
test_an_upside_down_colormap_is_painted_in_place (void)
{
  g_autoptr (TestFolder) mod = mod_new ("vic2");
  write_colormap (mod, "map/terrain/colormap.dds", SAND, GREEN, SEABED);
  g_autoptr (TestFolder) out = export_edit (mod, "vic2", TINT);
  assert_color (out, "map/terrain/colormap.dds", 40, 8, GREEN, 0);
  assert_color (out, "map/terrain/colormap.dds", 40, MOD_HEIGHT - 1 - 8, TINTED_GREEN, 0);
}

static void
test_without_heights_the_provinces_are_the_coast (void)
{
  g_autoptr (TestFolder) mod = mod_new ("vic2");
  write_colormap (mod, "map/terrain/colormap.dds", GREEN, GREEN, SEABED);
  g_autoptr (TestFolder) out = export_edit (mod, "vic2", "province.paint id=6 radius=5 path=40,16");
  assert_color (out, "map/terrain/colormap.dds", 40, 16, SEABED, 2);
  assert_color (out, "map/terrain/colormap.dds", 52, 16, GREEN, 0);
}

/* Any bytes make blocks, with every mode and alpha of the format. */
static GBytes *
random_blocks (const char *code, size_t header, size_t block_size)
{
  static const uint8_t nothing[4 * WIDTH * HEIGHT];
  g_autoptr (GBytes) plain =
    groma_dds_encode (&(GromaDds){ { WIDTH, HEIGHT }, true, (uint8_t *) nothing });
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  const size_t length = header + (48 + 12 + 3 + 2 + 1 + 1) * block_size;
  uint8_t *data = g_malloc0 (length);
  memcpy (data, g_bytes_get_data (plain, NULL), HEADER);
  memcpy (data + 80, (const uint8_t[]){ 4, 0, 0, 0 }, 4);
  memcpy (data + 84, code, 4);
  data[HEADER] = 98;
  for (size_t i = header; i < length; i++)
    data[i] = (uint8_t) g_rand_int (rand);
  /* Mode 5, with two alphas. */
  for (size_t i = header; header == LONG_HEADER && i < length; i += block_size) {
    data[i] = 1 << 5;
    memset (data + i + 12, 0, 3);
    data[i + 15] = 0xC3;
  }
  return g_bytes_new_take (data, length);
}

static void
test_only_changed_blocks_are_written (void)
{
  static const struct {
    const char *code;
    size_t header, block_size;
  } formats[] = { { "DXT1", HEADER, 8 },
                  { "DXT3", HEADER, 16 },
                  { "DXT5", HEADER, 16 },
                  { "DX10", LONG_HEADER, 16 } };
  g_autoptr (TestFolder) mod = mod_new ("ck3");
  for (size_t i = 0; i < G_N_ELEMENTS (formats); i++) {
    const size_t header = formats[i].header, size = formats[i].block_size;
    g_autoptr (GBytes) before = random_blocks (formats[i].code, header, size);
    write_bytes (mod, WASH, g_bytes_ref (before));
    g_autoptr (TestFolder) out = export_edit (
      mod, "ck3", "texture.tint color=#FF0000 radius=7 falloff=0 strength=1 path=44,12");
    g_autoptr (GBytes) after = read_bytes (out, WASH);
    const uint8_t *old = g_bytes_get_data (before, NULL), *now = g_bytes_get_data (after, NULL);
    g_assert_cmpuint (g_bytes_get_size (after), ==, g_bytes_get_size (before));
    g_assert_true (memcmp (old, now, header) == 0);
    for (size_t block = 0; block < 48; block++)
      if (block % 12 < 4 || block % 12 > 6 || block / 12 > 2)
        g_assert_true (memcmp (old + header + block * size, now + header + block * size, size)
                       == 0);
    for (int32_t y = 0; y < 24; y += 2)
      for (int32_t x = 32; x < 56; x += 2) {
        const uint32_t texel = texel_at (out, WASH, 0, x, y);
        g_assert_cmpuint (texel >> 24, ==, texel_at (mod, WASH, 0, x, y) >> 24);
        if (x / 8 == 5 && y / 8 == 1 && (size > 8 || texel >> 24 > 0))
          g_assert_cmpint (distance (texel, 0xFF0000), <=, 2);
      }
  }
}

static void
test_changed_ground_takes_the_authors_colors (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (TestFolder) out =
    export_edit (mod, "hoi4",
                 ISLAND "\ntexture.paint material=0 radius=5 falloff=0 strength=1 path=86,16\n"
                        "texture.paint material=5 radius=7 falloff=0 strength=1 path=30,16\n"
                        "height.flatten value=20000 radius=4 falloff=0 strength=1 path=56,16");
  assert_color (out, GROUND, 86, 16, GREEN, 12);
  assert_color (out, GROUND, 86, 2, SEABED, 0);
  assert_color (out, WATER, 86, 16, BLUE, 0);
  assert_color (out, GROUND, 30, 16, SAND, 12);
  assert_color (out, GROUND, 56, 16, SEABED, 2);
  assert_color (out, WATER, 56, 16, BLUE, 2);
  /* The desert is feathered, and the new lake's colour stays off its shore. */
  g_assert_cmpint (distance (texel_at (out, GROUND, 0, 38, 16), GREEN), >, 10);
  g_assert_cmpint (distance (texel_at (out, GROUND, 0, 38, 16), SAND), >, 10);
  assert_color (out, GROUND, 62, 16, GREEN, 0);
  g_assert_cmpuint (texel_at (out, GROUND, 0, 86, 16) >> 24, ==, 43);
}

static void
test_the_painting_is_otherwise_left_alone (void)
{
  static const char *const scripts[] = {
    "height.raise amount=9000 radius=10 path=40,16",
    "texture.wetness radius=10 path=40,16",
    "map.set encoding=quad",
    "map.set update-colormap=off\n" ISLAND,
  };
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (GBytes) ground = read_bytes (mod, GROUND), water = read_bytes (mod, WATER);
  for (size_t i = 0; i < G_N_ELEMENTS (scripts); i++) {
    g_autoptr (TestFolder) out = export_edit (mod, "hoi4", scripts[i]);
    g_assert_true (is_unchanged (out, GROUND, ground) && is_unchanged (out, WATER, water));
  }
}

static void
test_exports_repeat_and_are_undone (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (GBytes) original = read_bytes (mod, GROUND);
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT "\n" ISLAND);
  work_export (work);
  assert_color (mod, GROUND, 40, 8, TINTED_GREEN, 0);
  assert_export_changes_nothing (work);
  mod_write (mod, "events/new.txt", "namespace = new\n");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  assert_export_changes_nothing (work);
  work_edit (work, "undo\nundo");
  work_export (work);
  g_assert_true (is_unchanged (mod, GROUND, original));
}

static void
test_an_unrecorded_export_is_not_tinted_again (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT "\n" ISLAND);
  assert_ok (mod_export_to, map_of (work), "hoi4", mod,
             &(GromaExportOptions){ .force = true, .project = work->path });
  g_autoptr (GBytes) exported = read_bytes (mod, GROUND);
  assert_color (mod, GROUND, 40, 8, TINTED_GREEN, 0);
  work_export (work);
  g_assert_true (is_unchanged (mod, GROUND, exported));
}

/* As the renderer is given it. */
static GromaColor
shown_at (const GromaMap *map, int32_t x, int32_t y)
{
  g_autoptr (GromaColormaps) colormaps = groma_load_colormaps (map);
  g_assert_nonnull (colormaps);
  g_autoptr (GromaColormapPainter) painter = groma_colormap_painter_new (map, colormaps);
  const GromaTexelGrid grid = { { 1, 1 }, { x, y }, { 2, 2 } };
  uint8_t rgba[4];
  groma_colormap_painter_update (painter, NULL);
  groma_colormap_painter_read (painter, 0, &grid, rgba);
  groma_colormap_painter_paint (painter, 0, &grid, rgba);
  return groma_color_rgb (rgba[0], rgba[1], rgba[2]);
}

static void
paint_outside (const char *mod, int32_t x, int32_t y, GromaColor color)
{
  g_autoptr (GBytes) bytes = read_bytes (mod, GROUND);
  g_auto (GromaDds) dds = { 0 };
  assert_ok (groma_dds_decode, GROUND, bytes, &dds);
  for (int32_t c = 0; c < 3; c++)
    dds.pixels[4 * (y / 2 * WIDTH + x / 2) + 2 - c] = groma_color_channel (color, c);
  write_bytes (mod, GROUND, groma_dds_encode (&dds));
}

static void
test_a_repainting_arrives_by_sync (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT "\n" ISLAND);
  work_export (work);
  paint_outside (mod, 60, 24, 0xFF00FF);
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmphex (shown_at (map_of (work), 60, 24), ==, 0xFF00FF);
  g_assert_cmphex (shown_at (map_of (work), 40, 8), ==, TINTED_GREEN);
  assert_export_changes_nothing (work);
  work_edit (work, "undo\nundo");
  work_export (work);
  assert_color (mod, GROUND, 60, 24, 0xFF00FF, 0);
  assert_color (mod, GROUND, 40, 8, GREEN, 4);
  assert_color (mod, GROUND, 86, 16, SEABED, 12);
}

static void
test_an_unexported_tint_outlasts_a_repainting (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT);
  paint_outside (mod, 40, 8, 0x808080);
  work_export (work);
  assert_color (mod, GROUND, 40, 8, 0x402010, 0);
}

static void
test_a_reverted_file_takes_the_tint_with_it (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (GBytes) original = read_bytes (mod, GROUND);
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT);
  work_export (work);
  write_bytes (mod, GROUND, g_bytes_ref (original));
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmphex (groma_layer_get (groma_map_layer (map_of (work), GROMA_LAYER_TINT), 40, 8), ==,
                   0x80808080);
  assert_export_changes_nothing (work);
}

/* As in a project from before colour maps, whose exports wrote no tint. */
static void
test_a_gained_colormap_gets_the_tint (void)
{
  g_autoptr (TestFolder) mod = mod_with_ground ("hoi4");
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT "\n" ISLAND);
  work_export (work);
  mod_write (mod, "events/new.txt", "namespace = new\n");
  sync_folder (work);
  g_assert_null (groma_load_colormaps (map_of (work)));
  write_colormap (mod, GROUND, SAND, GREEN, SEABED);
  work_export (work);
  assert_color (mod, GROUND, 40, 8, TINTED_GREEN, 0);
  assert_export_changes_nothing (work);
}

static void
test_the_base_games_is_copied_only_to_change_it (void)
{
  g_autoptr (TestFolder) mod = mod_with_ground ("hoi4"), base = painted_mod ();
  g_autoptr (Work) work = work_at (mod, "hoi4");
  g_autoptr (GromaMap) map = mod_import (mod, &(GromaImportOptions){ .base = base }, NULL);
  g_assert_cmphex (shown_at (map, 40, 8), ==, GREEN);
  assert_ok (groma_project_create, work->path, map, false, NULL);
  assert_export_changes_nothing (work);
  work_edit (work, TINT);
  work_export (work);
  assert_color (mod, GROUND, 40, 8, TINTED_GREEN, 0);
  g_assert_null (read_bytes (mod, WATER));
  work_edit (work, "undo");
  work_export (work);
  g_assert_null (read_bytes (mod, GROUND));
}

static void
test_it_stays_aligned (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (Work) work = work_new (mod, "hoi4");
  work_edit (work, TINT);
  work_export (work);
  work_edit (work, "map.extend left=32 top=8\nmap.resize width=256");
  g_assert_cmphex (shown_at (map_of (work), 144, 32), ==, TINTED_GREEN);
  work_export (work);
  assert_color (mod, GROUND, 144, 32, TINTED_GREEN, 0);
  assert_color (mod, GROUND, 2 * (32 + COAST) - 6, 60, GREEN, 0);
  assert_color (mod, GROUND, 2 * (32 + COAST) + 4, 60, SEABED, 0);
  assert_color (mod, WATER, 4, 4, BLUE, 0);
  assert_export_changes_nothing (work);
}

/* Release 1 noted no lineage, so only the provinces show that this was no stretch. */
static void
test_an_unnoted_extension_moves_it (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL),
                       after = edited (map, "map.extend left=32");
  groma_clear_table (after, GROMA_TABLE_LINEAGE);
  g_autoptr (TestFolder) out = mod_export (after, "hoi4");
  for (int32_t x = 0; x < MOD_WIDTH; x += 2)
    g_assert_cmphex (texel_at (out, GROUND, 0, 32 + x, 16), ==, texel_at (mod, GROUND, 0, x, 16));
}

static void
test_a_broken_one_is_a_warning (void)
{
  g_autoptr (TestFolder) mod = painted_mod ();
  g_autoptr (GBytes) whole = read_bytes (mod, GROUND), cut = g_bytes_new_from_bytes (whole, 0, 500);
  write_bytes (mod, GROUND, g_bytes_ref (cut));
  g_autoptr (GString) warnings = g_string_new (NULL);
  g_autoptr (GromaMap) map = mod_import (mod, NULL, warnings), after = edited (map, TINT);
  test_assert_mentions (warnings->str, GROUND " is cut short");
  g_autoptr (TestFolder) out = mod_export (after, "hoi4");
  g_assert_true (is_unchanged (out, GROUND, cut));
}

void
add_colormap_tests (void)
{
  g_test_add_func ("/colormaps/a-tint-paints-every-season-and-level",
                   test_a_tint_paints_every_season_and_level);
  g_test_add_func ("/colormaps/an-upside-down-colormap-is-painted-in-place",
                   test_an_upside_down_colormap_is_painted_in_place);
  g_test_add_func ("/colormaps/without-heights-the-provinces-are-the-coast",
                   test_without_heights_the_provinces_are_the_coast);
  g_test_add_func ("/colormaps/only-changed-blocks-are-written",
                   test_only_changed_blocks_are_written);
  g_test_add_func ("/colormaps/changed-ground-takes-the-authors-colors",
                   test_changed_ground_takes_the_authors_colors);
  g_test_add_func ("/colormaps/the-painting-is-otherwise-left-alone",
                   test_the_painting_is_otherwise_left_alone);
  g_test_add_func ("/colormaps/exports-repeat-and-are-undone", test_exports_repeat_and_are_undone);
  g_test_add_func ("/colormaps/an-unrecorded-export-is-not-tinted-again",
                   test_an_unrecorded_export_is_not_tinted_again);
  g_test_add_func ("/colormaps/a-repainting-arrives-by-sync", test_a_repainting_arrives_by_sync);
  g_test_add_func ("/colormaps/an-unexported-tint-outlasts-a-repainting",
                   test_an_unexported_tint_outlasts_a_repainting);
  g_test_add_func ("/colormaps/a-reverted-file-takes-the-tint-with-it",
                   test_a_reverted_file_takes_the_tint_with_it);
  g_test_add_func ("/colormaps/a-gained-colormap-gets-the-tint",
                   test_a_gained_colormap_gets_the_tint);
  g_test_add_func ("/colormaps/the-base-games-is-copied-only-to-change-it",
                   test_the_base_games_is_copied_only_to_change_it);
  g_test_add_func ("/colormaps/it-stays-aligned", test_it_stays_aligned);
  g_test_add_func ("/colormaps/an-unnoted-extension-moves-it", test_an_unnoted_extension_moves_it);
  g_test_add_func ("/colormaps/a-broken-one-is-a-warning", test_a_broken_one_is_a_warning);
}
