/* A mod's own ground textures, and the base game's. */
#include "editor/look/look.h"
#include "editor/map/control.h"
#include "editor/map/materials.h"
#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/baseline/snapshot.h"
#include "projects/formats/games/import/material-names.h"
#include "projects/formats/io/image.h"
#include "tests/projects/games/work.h"
#include "tests/support/textures.h"

#define PAINT "gfx/map/terrain/"

enum { AREA = MOD_WIDTH * MOD_HEIGHT, DXGI_RGBA = 28, ATLAS_SIDE = 32, LAST_PACKED = 31 };

static void
write_bytes (const char *folder, const char *name, GBytes *taken)
{
  g_autoptr (GBytes) bytes = taken;
  test_write_file (folder, name, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

/* Of one colour, with two levels. */
static void
write_texture (const char *folder, const char *name, int32_t side, const char *rgba)
{
  const size_t length = 5 * (size_t) side * (size_t) side;
  g_autofree uint8_t *pixels = g_malloc (length);
  for (size_t i = 0; i < length; i++)
    pixels[i] = (uint8_t) rgba[i % 4];
  write_bytes (folder, name, test_dds (DXGI_RGBA, (GromaSize){ side, side }, 2, pixels, length));
}

/* LEFT in the first 40 columns, and RIGHT in the rest. */
static void
write_halves (const char *folder, const char *name, uint8_t left, uint8_t right)
{
  const bool bmp = g_str_has_suffix (name, ".bmp");
  uint8_t values[AREA];
  for (size_t i = 0; i < AREA; i++)
    values[i] = i % MOD_WIDTH < 40 ? left : right;
  const GromaImageInfo info = { bmp ? GROMA_IMAGE_BMP : GROMA_IMAGE_PNG,
                                { MOD_WIDTH, MOD_HEIGHT },
                                .pixels = bmp ? GROMA_PIXELS_INDEXED : GROMA_PIXELS_GREY };
  write_bytes (folder, name, groma_image_encode (&info, values));
}

/* Red is 10 times the tile's number. Tile 3 is blank. */
static void
write_atlas (const char *folder, const char *name, size_t columns)
{
  uint8_t rgba[ATLAS_SIDE * ATLAS_SIDE][4];
  const size_t side = ATLAS_SIDE / columns;
  for (size_t i = 0; i < G_N_ELEMENTS (rgba); i++) {
    const size_t tile = i / ATLAS_SIDE / side * columns + i % ATLAS_SIDE / side;
    memcpy (rgba[i], (uint8_t[]){ (uint8_t) (10 * tile), 90, tile == 3 ? 0 : i % 2 * 40, 7 }, 4);
  }
  const GromaSize size = { ATLAS_SIDE, ATLAS_SIDE };
  write_bytes (folder, name, test_dds (DXGI_RGBA, size, 1, rgba, sizeof rgba));
}

static uint32_t
first_pixel (const GromaMap *map, const char *name)
{
  g_assert_nonnull (name);
  const GromaImageRow *image = groma_map_row (map, GROMA_TABLE_IMAGES, name);
  g_assert_nonnull (image);
  g_autoptr (GBytes) pixels = groma_blob_get (image->pixels, NULL);
  return GUINT32_FROM_BE (*(const uint32_t *) g_bytes_get_data (pixels, NULL));
}

static uint32_t
weight_at (const GromaMap *map, int32_t x, uint32_t material)
{
  const GromaControl control =
    groma_control_decode (groma_map_shape (map)->encoding,
                          groma_layer_get (groma_map_layer (map, GROMA_LAYER_CONTROL), x, 16));
  for (size_t i = 0; i < control.n_parts; i++)
    if (control.parts[i].material == material)
      return control.parts[i].weight;
  return 0;
}

static TestFolder *
listed_mod_new (void)
{
  TestFolder *mod = mod_new ("ck3");
  mod_write (mod, PAINT "materials.settings",
             "{ { id = plains_01 diffuse = \"p.dds\" mask = \"p.png\" }\n"
             "{ id = rock diffuse = \"r.dds\" normal = \"n.dds\" material = \"m.dds\"\n"
             "  mask = \"r.png\" tile_factor = 2 }\n"
             "{ id = beach diffuse = \"b.dds\" normal = \"n.dds\" mask = \"b.png\" } }");
  mod_write (mod, PAINT "settings.terrain", "detail_blend_range = 0.5\ndetail_tile_factor = 8\n");
  write_halves (mod, PAINT "r.png", 255, 0);
  write_halves (mod, PAINT "b.png", 0, 5);
  write_texture (mod, PAINT "r.dds", 4, "\xFF\0\0\x40");
  write_texture (mod, PAINT "n.dds", 4, "\x11\x22\x33\x44");
  write_texture (mod, PAINT "m.dds", 4, "\x55\x66\x77\x88");
  return mod;
}

static void
test_listed_textures_are_unpacked (void)
{
  g_autoptr (TestFolder) mod = listed_mod_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  mod_write (mod, PAINT "b.dds", "DDS and then nothing");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, warnings);
  const GromaMaterial *rock = groma_map_material (map, 1), *beach = groma_map_material (map, 2);
  g_assert_cmphex (first_pixel (map, rock->albedo_image), ==, 0xFF000040);
  g_assert_cmphex (first_pixel (map, rock->normal_image) >> 16, ==, 0x2244);
  g_assert_cmphex (first_pixel (map, rock->surface_image) >> 8, ==, 0xFF8877);
  g_assert_cmpfloat_with_epsilon (rock->scale * groma_map_look (map).texture_scale, 48, 1e-3);
  g_assert_cmpfloat (groma_map_look (map).blend_range, ==, 0.5);
  g_assert_true (beach->albedo_image == NULL && beach->normal_image == NULL);
  g_assert_cmpuint (beach->pattern, ==, GROMA_PATTERN_BEACH);
  g_assert_nonnull (strstr (warnings->str, PAINT "p.dds is missing"));
  g_assert_nonnull (strstr (warnings->str, PAINT "b.dds is cut short"));
}

static void
test_a_missing_mask_has_what_the_others_lack (void)
{
  g_autoptr (TestFolder) mod = listed_mod_new ();
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_assert_cmpuint (weight_at (map, 10, 1), ==, 255);
  g_assert_cmpuint (weight_at (map, 60, 2), ==, 5);
  g_assert_cmpuint (weight_at (map, 60, 0), ==, 250);
}

static void
test_unlisted_materials_look_like_their_provinces (void)
{
  g_autoptr (TestFolder) mod = mod_new ("ck3");
  uint8_t indices[AREA][4] = { 0 }, weights[AREA][4] = { 0 };
  for (size_t i = 0; i < AREA; i++) {
    indices[i][0] = i % MOD_WIDTH < 5 * MOD_COLUMN ? 18 : 1;
    weights[i][0] = 255;
  }
  const GromaImageInfo info = { GROMA_IMAGE_TGA,
                                { MOD_WIDTH, MOD_HEIGHT },
                                .pixels = GROMA_PIXELS_RGBA };
  write_bytes (mod, PAINT "detail_index.tga", groma_image_encode (&info, indices));
  write_bytes (mod, PAINT "detail_intensity.tga", groma_image_encode (&info, weights));
  mod_write (mod, "common/province_terrain/zz.txt",
             "1=desert\n2=desert\n3=desert\n4=desert\n5=desert\n");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_assert_cmpuint (groma_map_material (map, 18)->pattern, ==, GROMA_PATTERN_DESERT);
  g_assert_cmpuint (groma_map_material (map, 1)->pattern, ==, GROMA_PATTERN_SEABED);
}

static void
test_the_base_game_lends_but_is_not_exported (void)
{
  g_autoptr (TestFolder) mod = listed_mod_new (), base = mod_new ("ck3");
  write_texture (base, PAINT "p.dds", 4, "\0\xFF\0\x80");
  write_texture (base, PAINT "r.dds", 4, "\0\0\xFF\x80");
  write_texture (base, PAINT "big.dds", 512, "\0\0\0\x80");
  replace_in (mod, PAINT "materials.settings", "mask = \"p.png\"", "material = \"big.dds\"");
  g_autoptr (GromaMap) map = mod_import (mod, &(GromaImportOptions){ .base = base }, NULL);
  const GromaMaterial *plains = groma_map_material (map, 0);
  g_assert_cmphex (first_pixel (map, plains->albedo_image), ==, 0x00FF0080);
  g_assert_cmphex (first_pixel (map, groma_map_material (map, 1)->albedo_image), ==, 0xFF000040);
  g_assert_cmpfloat_with_epsilon (plains->scale * groma_map_look (map).texture_scale, 12, 1e-3);
  const GromaSourceFile *kept = groma_map_row (map, GROMA_TABLE_SOURCES, PAINT "big.dds");
  g_assert_cmpuint (groma_blob_size (kept->content), ==, 148 + 4 * 256 * 256);
  g_autoptr (TestFolder) out = mod_export (map, "ck3");
  assert_changes (mod, out, "");

  g_autoptr (Work) work = work_at (mod, "ck3");
  assert_ok (groma_project_create, work->path, map, false, NULL);
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmpuint (depth_of (work), ==, 0);
}

static void
test_a_changed_texture_comes_by_sync (void)
{
  g_autoptr (TestFolder) mod = listed_mod_new ();
  g_autoptr (Work) work = work_new (mod, "ck3");
  write_texture (mod, PAINT "r.dds", 4, "\0\0\xFF\x40");
  write_texture (mod, PAINT "p.dds", 4, "\0\xFF\0\x40");
  replace_in (mod, PAINT "settings.terrain", "0.5", "0.75");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  reopen (work);
  const GromaMap *map = map_of (work);
  g_assert_cmphex (first_pixel (map, groma_map_material (map, 0)->albedo_image), ==, 0x00FF0040);
  g_assert_cmphex (first_pixel (map, groma_map_material (map, 1)->albedo_image), ==, 0x0000FF40);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_IMAGES), ==, 4);
  g_assert_cmpfloat (groma_map_look (map).blend_range, ==, 0.75);
  assert_export_changes_nothing (work);

  /* An undone sync comes again with its images, although an export has followed it. */
  work_edit (work, "undo");
  map = map_of (work);
  g_assert_cmphex (first_pixel (map, groma_map_material (map, 1)->albedo_image), ==, 0xFF000040);
  g_assert_cmpuint (sync_folder (work), ==, 0);
  map = map_of (work);
  g_assert_cmphex (first_pixel (map, groma_map_material (map, 1)->albedo_image), ==, 0x0000FF40);

  mod_write (mod, PAINT "r.dds", "broken");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_null (groma_map_material (map_of (work), 1)->albedo_image);
  g_assert_cmpuint (groma_map_count (map_of (work), GROMA_TABLE_IMAGES), ==, 1);
}

/* Forest on both sides, with the tiles 4 and 5. */
static TestFolder *
atlas_mod_new (void)
{
  TestFolder *mod = mod_new ("hoi4");
  write_halves (mod, "map/terrain.bmp", 1, 4);
  mod_write (mod, "common/terrain/00.txt",
             "terrain = {\n a = { type = forest color = { 1 } texture = 4 }\n"
             " b = { type = forest color = { 4 } texture = 5 }\n"
             " c = { type = marsh color = { 9 } texture = 3 }\n}\n");
  return mod;
}

static void
test_the_atlas_is_indexed_by_the_terrain_table (void)
{
  g_autoptr (TestFolder) mod = atlas_mod_new ();
  write_atlas (mod, "map/terrain/atlas0.dds", 4);
  write_atlas (mod, "map/terrain/atlas_normal0.dds", 4);
  write_texture (mod, "map/terrain/colormap_rgb_cityemissivemask_a.dds", 4, "\x80\x80\x80\0");
  g_autoptr (Work) work = work_new (mod, "hoi4");
  const GromaMap *map = map_of (work);
  const GromaMaterial *second = groma_map_material (map, LAST_PACKED);
  g_assert_cmpuint (weight_at (map, 10, GROMA_PATTERN_FOREST), ==, 255);
  g_assert_cmpuint (weight_at (map, 60, LAST_PACKED), ==, 255);
  g_assert_cmpuint (
    first_pixel (map, groma_map_material (map, GROMA_PATTERN_FOREST)->albedo_image) >> 24, ==, 40);
  g_assert_cmpuint (first_pixel (map, second->albedo_image) >> 24, ==, 50);
  g_assert_cmpuint (first_pixel (map, second->normal_image) >> 24, ==, 50);
  g_assert_null (groma_map_material (map, GROMA_PATTERN_MARSH)->albedo_image);
  assert_export_changes_nothing (work);

  replace_in (mod, "common/terrain/00.txt", "texture = 5", "texture = 9");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  map = map_of (work);
  g_assert_cmpuint (first_pixel (map, groma_map_material (map, LAST_PACKED)->albedo_image) >> 24,
                    ==, 90);

  work_edit (work, "texture.paint material=31 radius=6 strength=1 path=15,16");
  work_export (work);
  g_autofree char *path = g_build_filename (mod, "map", "terrain.bmp", NULL);
  g_autoptr (GromaImageReader) image = groma_image_open (path, NULL);
  g_autofree uint8_t *indices = groma_image_read_all (image, GROMA_PIXELS_INDEXED, NULL);
  g_assert_cmpuint (indices[16 * MOD_WIDTH + 15], ==, 4);
  g_assert_cmpuint (indices[16 * MOD_WIDTH + 30], ==, 1);
}

static void
test_a_script_finds_the_last_indices_free (void)
{
  g_autoptr (TestFolder) mod = atlas_mod_new ();
  write_atlas (mod, "map/terrain/atlas0.dds", 4);
  write_texture (mod, "map/terrain/colormap_rgb_cityemissivemask_a.dds", 4, "\x80\x80\x80\0");
  g_autoptr (Work) work = work_at (mod, "hoi4");
  g_autoptr (TestRun) run = test_groma (mod, "import", mod, work->path, NULL);
  g_assert_cmpint (run->status, ==, 0);
  reopen (work);
  g_assert_cmpuint (groma_map_count (map_of (work), GROMA_TABLE_MATERIALS), ==, GROMA_N_PATTERNS);
  g_assert_cmpuint (weight_at (map_of (work), 60, GROMA_PATTERN_FOREST), ==, 255);
  work_edit (work, "material.add index=31 pattern=grass name=Mine");
  assert_export_changes_nothing (work);

  replace_in (mod, "common/terrain/00.txt", "texture = 4", "texture = 9");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  const GromaMap *map = map_of (work);
  g_assert_cmpstr (groma_map_material (map, LAST_PACKED)->name, ==, "Mine");
  g_assert_cmpuint (
    first_pixel (map, groma_map_material (map, GROMA_PATTERN_FOREST)->albedo_image) >> 24, ==, 90);
  replace_in (mod, "common/terrain/00.txt", "texture = 5", "texture = 6");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_null (groma_map_material (map_of (work), LAST_PACKED)->albedo_image);
  assert_export_changes_nothing (work);
}

static void
test_other_games_find_their_textures (void)
{
  g_autoptr (TestFolder) vic2 = mod_new ("vic2"), eu5 = mod_new ("eu5");
  write_halves (vic2, "map/terrain.bmp", 12, 12);
  write_atlas (vic2, "map/terrain/texturesheet.tga", 8);
  write_texture (vic2, "map/terrain/colormap.dds", 4, "\x80\x80\x80\0");
  g_autoptr (GromaMap) older = mod_import (vic2, NULL, NULL);
  g_assert_cmpuint (
    first_pixel (older, groma_map_material (older, GROMA_PATTERN_FOREST)->albedo_image) >> 24, ==,
    120);
  mod_write (eu5, "in_game/gfx/terrain2/materials.txt",
             "materials = { { name = \"base_grass\" diffuse = \"textures/g.dds\" } }");
  write_texture (eu5, "in_game/gfx/terrain2/textures/g.dds", 4, "\0\xFF\0\x80");
  g_autoptr (GromaMap) newer = mod_import (eu5, NULL, NULL);
  g_assert_cmphex (
    first_pixel (newer, groma_map_material (newer, GROMA_PATTERN_GRASS)->albedo_image), ==,
    0x00FF0080);
}

static Work *
older_work_new (const char *mod, GromaMap *map)
{
  GromaBaselineRow head =
    *(const GromaBaselineRow *) groma_map_row (map, GROMA_TABLE_BASELINE, GROMA_BASELINE_HEAD);
  g_auto (GStrv) attributes = groma_attributes_with (head.attributes, "art", NULL);
  head.attributes = (GromaAttributes) attributes;
  groma_map_put (map, GROMA_TABLE_BASELINE, &head);
  Work *work = work_at (mod, "hoi4");
  assert_ok (groma_project_create, work->path, map, false, NULL);
  return work;
}

static uint8_t
terrain_at (const char *mod, int32_t x)
{
  g_autofree char *path = g_build_filename (mod, "map", "terrain.bmp", NULL);
  g_autoptr (GromaImageReader) image = groma_image_open (path, NULL);
  g_autofree uint8_t *indices = groma_image_read_all (image, GROMA_PIXELS_INDEXED, NULL);
  return indices[16 * MOD_WIDTH + x];
}

/* Indices 1 and 4 are both forest, so only the author's file knows that 4 was there. */
static void
test_undone_paint_is_the_authors_again (void)
{
  g_autoptr (TestFolder) mod = atlas_mod_new ();
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (Work) work = older_work_new (mod, map);
  work_edit (work, "texture.paint material=10 radius=4 path=50,16\n"
                   "texture.paint material=10 radius=4 path=70,16");
  work_export (work);
  g_assert_cmpuint (terrain_at (mod, 70), ==, 9);

  /* The first sync finds no art to bring, and the other stroke stays in the same tile. */
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmpuint (depth_of (work), ==, 2);
  work_edit (work, "undo");
  work_export (work);
  g_assert_cmpuint (terrain_at (mod, 70), ==, 4);
  g_assert_cmpuint (terrain_at (mod, 50), ==, 9);
}

/* As one of format 3 is: it keeps the atlas among its files, and has made nothing of it. */
static void
test_an_older_project_gains_the_art (void)
{
  g_autoptr (TestFolder) mod = atlas_mod_new ();
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  write_atlas (mod, "map/terrain/atlas0.dds", 4);
  g_autoptr (GromaMap) fresh = mod_import (mod, NULL, NULL);
  groma_map_put (map, GROMA_TABLE_SOURCES,
                 groma_map_row (fresh, GROMA_TABLE_SOURCES, "map/terrain/atlas0.dds"));
  g_autoptr (Work) work = older_work_new (mod, map);
  assert_export_changes_nothing (work);
  g_assert_null (groma_map_material (map_of (work), LAST_PACKED));

  work_edit (work, "texture.paint material=10 radius=4 strength=1 path=70,16");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  const GromaMap *gained = map_of (work);
  g_assert_cmphex (first_pixel (gained, groma_map_material (gained, LAST_PACKED)->albedo_image), ==,
                   first_pixel (fresh, groma_map_material (fresh, LAST_PACKED)->albedo_image));
  g_assert_cmpuint (weight_at (gained, 55, LAST_PACKED), ==, 255);
  g_assert_cmpuint (weight_at (gained, 70, GROMA_PATTERN_MARSH), ==, 255);
  const size_t depth = depth_of (work);
  sync_folder (work);
  g_assert_cmpuint (depth_of (work), ==, depth);

  work_export (work);
  g_autofree char *path = g_build_filename (mod, "map", "terrain.bmp", NULL);
  g_autoptr (GromaImageReader) image = groma_image_open (path, NULL);
  g_autofree uint8_t *indices = groma_image_read_all (image, GROMA_PIXELS_INDEXED, NULL);
  g_assert_cmpuint (indices[16 * MOD_WIDTH + 70], ==, 9);
  for (int32_t i = 0; i < AREA; i++)
    if (ABS (i % MOD_WIDTH - 70) > 5 || ABS (i / MOD_WIDTH - 16) > 5)
      g_assert_cmpuint (indices[i], ==, i % MOD_WIDTH < 40 ? 1 : 4);
}

static GromaMaterial
guessed (const char *id, const char *file)
{
  GromaMaterial material;
  g_assert_true (groma_guess_material ((const char *[]){ id, file }, 2, &material));
  return material;
}

static void
test_names_suggest_looks (void)
{
  const GromaColor wet = guessed ("mud_wet_01", NULL).color;
  g_assert_cmpint (groma_color_channel (wet, 0) - groma_color_channel (wet, 1), <, 8);
  g_assert_cmpuint (guessed ("wetlands_02_mud", NULL).pattern, ==, GROMA_PATTERN_MARSH);
  g_assert_cmpuint (guessed ("Boulders European", NULL).pattern, ==, GROMA_PATTERN_SCREE);
  g_assert_cmpuint (guessed ("x17", "alpine_rock_diffuse.dds").pattern, ==, GROMA_PATTERN_ROCK);
  g_assert_cmpuint (guessed ("rock_white", NULL).color & 255, >,
                    guessed ("rock", NULL).color & 255);
  g_assert_cmpuint (guessed ("summer_grass", NULL).role, ==, GROMA_ROLE_NONE);
  g_assert_cmpuint (guessed ("plains_01", NULL).role, ==, GROMA_ROLE_LOWLAND);
  for (GromaPattern pattern = 0; pattern < GROMA_N_PATTERNS; pattern++) {
    g_autofree char *numbered = g_strconcat (groma_pattern_names[pattern], "_21", NULL);
    g_assert_cmpuint (guessed (numbered, NULL).pattern, ==, pattern);
    g_assert_cmphex (guessed (numbered, NULL).color, ==, groma_material_builtin (pattern).color);
  }
}

void
add_art_tests (void)
{
  g_test_add_func ("/art/listed-textures-are-unpacked", test_listed_textures_are_unpacked);
  g_test_add_func ("/art/a-missing-mask-has-what-the-others-lack",
                   test_a_missing_mask_has_what_the_others_lack);
  g_test_add_func ("/art/unlisted-materials-look-like-their-provinces",
                   test_unlisted_materials_look_like_their_provinces);
  g_test_add_func ("/art/the-base-game-lends-but-is-not-exported",
                   test_the_base_game_lends_but_is_not_exported);
  g_test_add_func ("/art/a-changed-texture-comes-by-sync", test_a_changed_texture_comes_by_sync);
  g_test_add_func ("/art/the-atlas-is-indexed-by-the-terrain-table",
                   test_the_atlas_is_indexed_by_the_terrain_table);
  g_test_add_func ("/art/a-script-finds-the-last-indices-free",
                   test_a_script_finds_the_last_indices_free);
  g_test_add_func ("/art/other-games-find-their-textures", test_other_games_find_their_textures);
  g_test_add_func ("/art/an-older-project-gains-the-art", test_an_older_project_gains_the_art);
  g_test_add_func ("/art/undone-paint-is-the-authors-again",
                   test_undone_paint_is_the_authors_again);
  g_test_add_func ("/art/names-suggest-looks", test_names_suggest_looks);
}
