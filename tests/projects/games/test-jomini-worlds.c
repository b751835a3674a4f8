/* What a new world of the Jomini games needs to start, and the textures of every game's. */
#include "editor/map/groups.h"
#include "projects/format-registry.h"
#include "projects/formats/games/vic3/splines.h"
#include "projects/formats/io/dds.h"
#include "projects/formats/painting.h"
#include "tests/projects/games/field-checks.h"
#include "tests/projects/games/file-rules.h"

#define SPLINES "gfx/map/spline_network/spline_network.splnet"
#define BOOKMARKS "common/bookmarks/bookmarks/00_bookmarks.txt"
#define REGIONS "map_data/geographical_regions/"

static const GromaSize size = { 256, 128 };

static GromaMap *
world_new (void)
{
  return test_map_new (size, true, 3);
}

static TestFolder *
export_with (const GromaMap *map, const char *game, GromaExportOptions options)
{
  TestFolder *folder = test_folder_new ();
  options.force = true;
  assert_ok (mod_export_to, map, game, folder, &options);
  return folder;
}

static GBytes *
read_bytes (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  char *data = NULL;
  gsize length = 0;
  assert_ok (g_file_get_contents, path, &data, &length);
  return g_bytes_new_take (data, length);
}

static GromaDds
read_dds (const char *folder, const char *name)
{
  g_autoptr (GBytes) bytes = read_bytes (folder, name);
  GromaDds dds;
  assert_ok (groma_dds_decode, name, bytes, &dds);
  return dds;
}

static void
assert_starts (const char *mod, const char *const *rules)
{
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  assert_map_file_problems (map, "missing-override", "");
  assert_map_file_problems (map, "replace-path", "");
  for (; *rules != NULL; rules++)
    assert_map_file_problems (map, *rules, "");
}

/* Red tells the scene, and green rises toward the south. */
static bool
paint_ramps (G_GNUC_UNUSED const GromaMap *map, const GromaScenePicture *pictures, size_t count,
             G_GNUC_UNUSED const GromaJob *job, G_GNUC_UNUSED GError **error)
{
  for (; count > 0; count--, pictures++)
    for (int32_t i = 0; i < pictures->size.width * pictures->size.height; i++)
      memcpy (pictures->rgb + 3 * (size_t) i,
              (uint8_t[]){ (uint8_t) pictures->scene, (uint8_t) (i / pictures->size.width), 0 }, 3);
  return true;
}

static bool
fail_to_paint (G_GNUC_UNUSED const GromaMap *map, G_GNUC_UNUSED const GromaScenePicture *pictures,
               G_GNUC_UNUSED size_t count, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  return groma_fail (error, GROMA_ERROR_GRAPHICS, "no driver");
}

static void
test_textures_take_the_painters_scenes (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) eu4 =
    export_with (map, "eu4", (GromaExportOptions){ .paint = paint_ramps });
  g_autoptr (TestFolder) vic2 =
    export_with (map, "vic2", (GromaExportOptions){ .paint = paint_ramps });
  g_auto (GromaDds) autumn = read_dds (eu4, "map/terrain/colormap_autumn.dds");
  g_auto (GromaDds) flipped = read_dds (vic2, "map/terrain/colormap.dds");
  g_assert_cmpmem (autumn.pixels, 4, ((uint8_t[]){ 0, 0, GROMA_SCENE_AUTUMN, 255 }), 4);
  g_assert_cmpmem (flipped.pixels, 4, ((uint8_t[]){ 0, 63, GROMA_SCENE_SUMMER, 255 }), 4);
}

static void
test_without_a_driver_textures_are_plain (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) plain = mod_export (map, "vic3"), failed = test_folder_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  assert_ok (groma_format_find ("vic3", NULL)->export, map, failed,
             &((GromaExportOptions){ .force = true, .paint = fail_to_paint }),
             &((GromaJob){ .warn = note_warning, .data = warnings }));
  test_assert_mentions (warnings->str,
                        "are plain, because the renderer could not paint them: no driver");
  assert_changes (plain, failed, "");
  g_auto (GromaDds) mask = read_dds (plain, "gfx/map/textures/land_mask.dds");
  const GromaLayer *ids = groma_map_layer (map, GROMA_LAYER_PROVINCE);
  for (int32_t i = 0; i < size.width * size.height; i++) {
    const GromaProvince *province =
      groma_map_province (map, (uint32_t) groma_layer_get (ids, i % size.width, i / size.width));
    g_assert_cmpint (mask.pixels[4 * (size_t) i], ==,
                     province->kind == GROMA_PROVINCE_LAND ? 255 : 0);
  }
}

static void
test_ck3_starts (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) mod = mod_export (map, "ck3");
  assert_starts (mod, (const char *const[]){ "bookmark-ruler", "graphical-region", NULL });
  assert_file_mentions (mod, BOOKMARKS, "history_id = ruler_AAA\n\t\tdynasty = dynasty_AAA_0");
  assert_file_mentions (mod, "common/dynasties/groma_dynasties.txt", "dynasty_AAA_0 = {");
  assert_file_mentions (mod, "common/defines/zz_groma_defines.txt", "WORLD_EXTENTS_Y = 50\n");
  assert_file_mentions (mod, "gfx/map/terrain/materials.settings",
                        "{\n\t{\n\t\tname = \"drought\"");

  g_autoptr (GromaMap) back = mod_import (mod, NULL, NULL);
  const uint16_t sea = groma_map_shape (map)->sea_level;
  g_assert_cmpuint (groma_map_shape (back)->sea_level, ==, 3932);
  for (int32_t i = 0; i < size.width * size.height; i++)
    g_assert_cmpint (
      groma_layer_get (groma_map_layer (back, GROMA_LAYER_HEIGHT), i % size.width, i / size.width)
        < 3932,
      ==,
      groma_layer_get (groma_map_layer (map, GROMA_LAYER_HEIGHT), i % size.width, i / size.width)
        < sea);

  mod_write (mod, BOOKMARKS,
             "a = {\n character = { history_id = nobody }\n"
             " character = { history_id = ruler_AAA title = k_realm_BBB }\n}\n");
  mod_write (mod, REGIONS "zz_groma_regions.txt", "a = { graphical = yes provinces = { 1 } }\n");
  g_autoptr (GromaMap) broken = mod_import (mod, NULL, NULL);
  assert_map_file_problems (broken, "bookmark-ruler",
                            "warning " BOOKMARKS ":2, warning " BOOKMARKS ":3");
  assert_map_file_problems (broken, "graphical-region", "warning map_data/geographical_regions:0");
}

static void
test_a_de_jure_move_keeps_the_graphical_region (void)
{
  g_autoptr (TestFolder) mod = mod_new ("ck3");
  mod_write (mod, "common/landed_titles/zz.txt", "d_new = { }\n");
  g_autoptr (GromaMap) before = mod_import (mod, NULL, NULL);
  g_autoptr (GPtrArray) duchies = groma_groups_of_kind (before, "duchy");
  g_autoptr (GString) region = g_string_new ("a = { graphical = yes duchies = {");
  for (size_t i = 0; i < duchies->len; i++)
    if (strcmp (groma_group_key (duchies->pdata[i]), "d_new") != 0)
      g_string_append_printf (region, " %s", groma_group_key (duchies->pdata[i]));
  mod_write (mod, REGIONS "a.txt", g_string_append (region, " } }\n")->str);
  g_autofree char *move =
    g_strdup_printf ("%s = { 1.1.1 = { de_jure_liege = d_new } }\n",
                     groma_group_of (before, groma_map_province (before, 1), "county"));
  mod_write (mod, "history/titles/zz.txt", move);
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_assert_cmpstr (groma_group_of (map, groma_map_province (map, 1), "duchy"), ==, "d_new");
  assert_map_file_problems (map, "graphical-region", "");
}

static void
test_ck3_keeps_the_base_games_names (void)
{
  static const char sites[] = "common/religion/holy_site_types/00_holy_site_types.txt";
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) base = test_folder_new ();
  mod_write (base, REGIONS "a.txt",
             "world_x = { generate_modifiers = yes duchies = { d_x } }\ngraphical_mena = { }\n");
  mod_write (
    base, "common/landed_titles/a.txt",
    "h_x = { e_x = { d_x = { color = { 1 2 3 } can_create = { k_no = { } } c_x = { } } } }\n");
  mod_write (base, sites, "x = { county = c_x barony = b_x flag = f }\n");
  mod_write (base, "gfx/map/map_object_data/wall.txt", "object = { }\n");
  mod_write (base, "gfx/map/map_object_data/layers.txt", "layer = { }\n");
  mod_write (base, "gfx/map/terrain/materials.settings", "{ { id = a } { id = b } }\n");
  g_autoptr (TestFolder) mod = export_with (map, "ck3", (GromaExportOptions){ .base = base });
  g_autofree char *titles = mod_read (mod, "common/landed_titles/02_base_titles.txt");
  g_autofree char *moved = mod_read (mod, sites),
                  *regions = mod_read (mod, REGIONS "zz_groma_regions.txt");
  test_assert_mentions (titles, "h_x = {");
  test_assert_mentions (titles, "d_x = { color = { 1 2 3 } landless = yes capital = c_");
  g_assert_true (strstr (titles, "c_x ") == NULL && strstr (titles, "k_no") == NULL);
  test_assert_mentions (moved, "flag = f");
  g_assert_true (strstr (moved, "c_x ") == NULL && strstr (moved, "barony") == NULL);
  test_assert_mentions (regions, "world_x = { generate_modifiers = yes }");
  g_assert_true (strstr (regions, "graphical_mena") == g_strrstr (regions, "graphical_mena"));
  g_autofree char *hidden = mod_read (mod, REGIONS "a.txt"),
                  *wall = mod_read (mod, "gfx/map/map_object_data/wall.txt");
  g_assert_true (strchr (hidden, '=') == NULL && strchr (wall, '=') == NULL);
  assert_file (mod, "gfx/map/map_object_data/layers.txt", NULL);
  assert_file (mod, "gfx/map/terrain/materials.settings", NULL);
}

static void
test_imperator_starts (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) base = test_folder_new ();
  mod_write (base, "map_data/areas.txt", "latium = { provinces = { 1 } }\n");
  mod_write (base, "setup/countries/countries.txt", "ROM = \"setup/countries/rome.txt\"\n");
  g_autoptr (TestFolder) mod = export_with (map, "imperator", (GromaExportOptions){ .base = base });
  assert_starts (mod, (const char *const[]){ NULL });
  assert_file_mentions (mod, "map_data/areas.txt", "latium = { provinces = { } }");
  assert_file_mentions (mod, "setup/countries/countries.txt", "ROM = \"setup/countries/rome.txt\"");
  assert_file_mentions (mod, "setup/characters/00_rulers.txt", "set_as_ruler = char:0 }");
  assert_file_mentions (mod, "setup/main/00_default.txt", "family = 2\n");
  assert_file_mentions (mod, "gfx/map/terrain/materials.settings", "grass_plain_diffuse.dds");
}

static void
test_vic3_starts (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) base = test_folder_new ();
  mod_write (base, "map_data/default.map", "");
  mod_write (base, "common/country_definitions/01_africa.txt",
             "ZUL = { capital = STATE_X tier = kingdom }\n");
  g_autoptr (TestFolder) mod = export_with (map, "vic3", (GromaExportOptions){ .base = base });
  assert_starts (mod, (const char *const[]){ "hub-locator", "hub-anchor", "wrong-port", NULL });
  assert_file_mentions (mod, "common/country_definitions/01_africa.txt",
                        "ZUL = { tier = kingdom }");
  assert_file_mentions (mod, "common/history/pops/00_pops.txt", "region_state:AAA");
  g_autofree char *seas = mod_read (mod, "map_data/state_regions/99_seas.txt");
  g_assert_true (g_regex_match_simple ("\\{ x\\w+ \\}", seas, 0, 0));
  g_assert_false (g_regex_match_simple ("x\\w{6} x", seas, 0, 0));

  g_autoptr (GBytes) network = read_bytes (mod, SPLINES);
  g_autoptr (GHashTable) anchors = groma_decode_anchors (network);
  GHashTableIter iter;
  void *anchor;
  size_t n_bends = 0;
  for (g_hash_table_iter_init (&iter, anchors); g_hash_table_iter_next (&iter, &anchor, NULL);)
    n_bends += (GPOINTER_TO_UINT (anchor) & GROMA_BEND_ANCHOR) != 0;
  g_assert_cmpuint (n_bends, >, 0);
  test_write_file (mod, SPLINES, g_bytes_get_data (network, NULL), 60);
  assert_file_problems (mod, "hub-anchor", "warning " SPLINES ":0");
  g_autofree uint8_t *empty = g_memdup2 (g_bytes_get_data (network, NULL), 36);
  memset (empty + 18, 0, 4);
  test_write_file (mod, SPLINES, empty, 36);
  assert_message (mod, "hub-anchor", "has no anchor");
}

static void
test_vic3_errors_name_provinces_by_colour (void)
{
  g_autoptr (TestFolder) mod = mod_new ("vic3");
  mod_write (mod, "map_data/state_regions/z.txt", "STATE_Z = { id = 99 provinces = { xABCDEF } }");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (GString) warnings = g_string_new (NULL);
  g_autoptr (TestFolder) out = export_edits (map, "province.set id=2 name=Two", warnings);
  test_assert_mentions (warnings->str, "unpainted-province (1 in all): Province xABCDEF ");
}

void
add_jomini_world_tests (void)
{
  g_test_add_func ("/jomini-worlds/vic3-errors-name-provinces-by-colour",
                   test_vic3_errors_name_provinces_by_colour);
  g_test_add_func ("/jomini-worlds/textures-take-the-painters-scenes",
                   test_textures_take_the_painters_scenes);
  g_test_add_func ("/jomini-worlds/without-a-driver-textures-are-plain",
                   test_without_a_driver_textures_are_plain);
  g_test_add_func ("/jomini-worlds/ck3-starts", test_ck3_starts);
  g_test_add_func ("/jomini-worlds/ck3-keeps-the-base-games-names",
                   test_ck3_keeps_the_base_games_names);
  g_test_add_func ("/jomini-worlds/a-de-jure-move-keeps-the-graphical-region",
                   test_a_de_jure_move_keeps_the_graphical_region);
  g_test_add_func ("/jomini-worlds/imperator-starts", test_imperator_starts);
  g_test_add_func ("/jomini-worlds/vic3-starts", test_vic3_starts);
}
