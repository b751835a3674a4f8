/* What a new world has beyond its map, with and without the base game. */
#include "editor/fields/fields.h"
#include "editor/generate/world.h"
#include "editor/routes/routes.h"
#include "projects/format-registry.h"
#include "projects/formats/io/image.h"
#include "tests/projects/games/file-rules.h"

static GromaMap *
small_world (void)
{
  return groma_generate_world (&(GromaWorldOptions){ .size = { 256, 256 }, .seed = 5 }, NULL, NULL);
}

static void
note_line (void *lines, const char *line)
{
  g_string_append_printf (lines, "%s\n", line);
}

static void
test_launcher_file (void)
{
  g_autoptr (TestFolder) small = mod_new ("hoi4"), home = test_folder_new ();
  g_autoptr (GromaMap) map = mod_import (small, NULL, NULL);
  g_autofree char *folder = g_build_filename (home, "mod", "mine", NULL);
  g_autoptr (GString) report = g_string_new (NULL);
  GromaExportOptions options = {
    .force = true, .dry_run = true, .report = note_line, .data = report
  };
  assert_ok (mod_export_to, map, "eu4", folder, &options);
  test_assert_mentions (report->str, "add ../mine.mod\n");
  assert_file (home, "mod/mine.mod", NULL);

  options.dry_run = false;
  assert_ok (mod_export_to, map, "eu4", folder, &options);
  g_autofree char *own = mod_read (folder, "descriptor.mod");
  g_autofree char *expected = g_strconcat (own, "path = \"mod/mine\"\n", NULL);
  test_assert_mentions (own, "supported_version");
  assert_file (home, "mod/mine.mod", expected);

  assert_ok (mod_export_to, map, "vic2", folder, &options);
  assert_file_mentions (home, "mod/mine.mod", "replace_path = \"history/pops\"");

  mod_write (home, "mod/mine.mod", "name = theirs\n");
  assert_ok (mod_export_to, map, "eu4", folder, &options);
  assert_file (home, "mod/mine.mod", "name = theirs\n");
}

/* A base game that has the tag of the world's first country, and the files that ROWS give. */
static TestFolder *
export_over (const char *game, const char *tags_file, const char *const *rows)
{
  g_autoptr (GromaMap) world = small_world ();
  g_autoptr (GPtrArray) countries = groma_map_rows (world, GROMA_TABLE_COUNTRIES);
  const char *tag = ((const GromaCountry *) countries->pdata[0])->tag;
  g_autoptr (TestFolder) base = test_folder_new ();
  g_autofree char *tags =
    g_strdup_printf ("%s = \"countries/A.txt\"\nQQQ = \"countries/B.txt\"\ndynamic_tags = yes\nD01 "
                     "= \"countries/D.txt\"\n",
                     tag);
  g_autofree char *row = g_strdup_printf ("country,%s,", tag);
  TestFolder *out = test_folder_new ();
  mod_write (base, "map/default.map", "");
  mod_write (base, tags_file, tags);
  for (; *rows != NULL; rows += 2)
    mod_write (base, rows[0], rows[1]);
  assert_ok (mod_export_to, world, game, out, &(GromaExportOptions){ .base = base });
  assert_file_mentions (out, "groma-renumbered.csv", row);
  assert_file_mentions (out, "history/countries/QQQ - Landless.txt", " = ");
  assert_file (out, "history/countries/D01 - Landless.txt", NULL);
  return out;
}

static void
test_hoi4_keeps_base_tags (void)
{
  g_autoptr (TestFolder) out = export_over (
    "hoi4", "common/country_tags/00_countries.txt",
    (const char *const[]){ "launcher-settings.json", "{ \"rawVersion\": \"1.42.7\" }", NULL });
  assert_file (out, "common/country_tags/00_countries.txt", NULL);
  assert_file_mentions (out, "descriptor.mod", "supported_version = \"1.42.*\"");
}

static void
test_eu4_keeps_base_names (void)
{
  g_autoptr (TestFolder) out =
    export_over ("eu4", "common/country_tags/00_countries.txt",
                 (const char *const[]){ "map/area.txt", "kent_area = { 1 2 }", "map/region.txt",
                                        "isles_region = { areas = { kent_area } }", NULL });
  assert_file (out, "common/country_tags/00_countries.txt", NULL);
  assert_file_mentions (out, "map/area.txt", "kent_area = { }");
  assert_file_mentions (out, "map/region.txt", "isles_region = { areas = { } }");
}

static void
test_vic2_hides_base_histories (void)
{
  g_autoptr (TestFolder) out = export_over (
    "vic2", "common/countries.txt",
    (const char *const[]){ "history/provinces/moon/1 - Crater.txt", "owner = QQQ", NULL });
  g_autofree char *tags = mod_read (out, "common/countries.txt");
  assert_file (out, "history/provinces/moon/1 - Crater.txt", "");
  g_assert_true (g_str_has_suffix (tags, "dynamic_tags = yes\r\nD01 = \"countries/D.txt\"\r\n"));
}

static void
test_base_must_be_a_game (void)
{
  g_autoptr (TestFolder) small = mod_new ("hoi4"), empty = test_folder_new ();
  g_autoptr (TestFolder) out = test_folder_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  g_autoptr (GromaMap) map = mod_import (small, NULL, NULL);
  g_autoptr (GError) error = NULL;
  g_assert_false (mod_export_to (map, "eu4", out, &(GromaExportOptions){ .base = empty }, &error));
  test_assert_mentions (error->message, "is not the game's folder");
  g_clear_error (&error);

  const GromaExportOptions options = { .force = true, .base = small };
  g_assert_false (mod_export_to (map, "eu4", small, &options, &error));
  test_assert_mentions (error->message, "is the base game, which is only read");
  assert_ok (groma_format_find ("eu4", NULL)->export, map, out, &options,
             &((GromaJob){ .warn = note_warning, .data = warnings }));
  test_assert_mentions (warnings->str, "looks like hoi4 and not eu4");
}

static void
test_edges_are_joined_as_the_game_does (void)
{
  g_autoptr (GromaMap) world = groma_generate_world (
    &(GromaWorldOptions){ .size = { 256, 256 }, .seed = 3, .style = GROMA_STYLE_INLAND_SEA }, NULL,
    NULL);
  g_autoptr (TestFolder) joined = test_folder_new (), apart = test_folder_new ();
  assert_ok (mod_export_to, world, "hoi4", joined, &(GromaExportOptions){ 0 });
  g_autoptr (GromaMap) back = mod_import (joined, NULL, NULL);
  assert_map_file_problems (back, "coastal-flag", "");
  assert_map_file_problems (back, "missing-port", "");
  assert_ok (mod_export_to, world, "eu5", apart, &(GromaExportOptions){ 0 });
  assert_file_mentions (apart, "in_game/map_data/default.map", "wrap_x = no");
}

/* Routes that all lead further down the file form no loop. */
static void
test_trade_flows_down_the_file (void)
{
  g_autoptr (GromaMap) world = groma_generate_world (
    &(GromaWorldOptions){ .size = { 512, 256 }, .seed = 5, .provinces = 900 }, NULL, NULL);
  g_autoptr (TestFolder) out = mod_export (world, "eu4");
  g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
  g_autoptr (GPtrArray) routes = groma_map_rows (back, GROMA_TABLE_ROUTES);
  g_autofree char *nodes = mod_read (out, "common/tradenodes/00_tradenodes.txt");
  g_assert_cmpuint (routes->len, >, 2);
  for (size_t i = 0; i < routes->len; i++) {
    const GromaRoute *route = routes->pdata[i];
    g_autofree char *from =
      g_strconcat (groma_attributes_get (route->attributes, "from"), " = {", NULL);
    g_autofree char *to =
      g_strconcat (groma_attributes_get (route->attributes, "to"), " = {", NULL);
    g_assert_nonnull (strstr (strstr (nodes, from), to));
  }
}

static void
test_new_country_has_a_flag (void)
{
  g_autoptr (TestFolder) mod = mod_new ("hoi4");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (GromaMap) changed = edited (map, "country.create tag=QQQ name=Quay color=#2040C0");
  g_autoptr (TestFolder) out = mod_export (changed, "hoi4");
  g_autofree char *path = g_build_filename (out, "gfx/flags/medium/QQQ.tga", NULL);
  g_autoptr (GromaImageReader) flag = groma_image_open (path, NULL);
  g_autofree uint8_t *rgb = groma_image_read_all (flag, GROMA_PIXELS_RGB, NULL);
  size_t blue = 0;
  g_assert_cmpint (groma_image_info (flag)->size.width, ==, 41);
  for (size_t i = 0; i < 41 * 26; i++)
    blue += rgb[3 * i + 2] > 2 * rgb[3 * i];
  g_assert_cmpuint (blue, >, 41 * 26 / 5);
  g_assert_cmpuint (blue, <, 41 * 26);
}

static GromaMap *
dated_world (void)
{
  g_autoptr (GromaMap) world = small_world ();
  return edited (world, "map.set start=1200.1.1\nbookmark.set date=1250.1.1 name=Sundering\n");
}

static void
test_eu4_has_the_maps_dates_and_charters (void)
{
  g_autoptr (GromaMap) world = dated_world ();
  g_autoptr (GromaMap) trading =
    edited (world, "choice.create choice=trade_node:east name=East\nroute.node node=east to=1\n");
  g_autoptr (TestFolder) out = mod_export (trading, "eu4");
  g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
  const GromaBookmark *later = groma_map_row (back, GROMA_TABLE_BOOKMARKS, "1250.1.1");
  g_assert_cmpint (groma_start_date (back), ==, groma_date_of (1200, 1, 1));
  g_assert_cmpstr (later->name, ==, "Sundering");
  assert_file_mentions (out, "common/defines/zz_groma_dates.lua", "END_DATE = \"1627.1.1\"");
  assert_file_mentions (out, "common/trade_companies/00_trade_companies.txt",
                        "trade_company_east_1");
}

static void
test_vic2_needs_the_base_for_its_dates (void)
{
  g_autoptr (GromaMap) world = dated_world ();
  g_autoptr (TestFolder) base = test_folder_new (), out = mod_export (world, "vic2");
  g_autofree char *descriptor = mod_read (out, "descriptor.mod");
  g_assert_null (strstr (descriptor, "inventions"));
  assert_file_mentions (out, "common/bookmarks.txt", "date = 1836.1.1");

  mod_write (base, "map/default.map", "");
  mod_write (base, "common/defines.lua",
             "defines = {\nstart_date = '1836.1.1',\nend_date = '1936.1.1',\n}");
  assert_ok (mod_export_to, world, "vic2", out, &(GromaExportOptions){ .base = base });
  assert_file (out, "common/defines.lua",
               "defines = {\nstart_date = '1200.1.1',\nend_date = '1350.1.1',\n}");
  assert_file_mentions (out, "history/pops/1250.1.1/groma.txt", "farmers");
  assert_file (out, "history/pops/1836.1.1/groma.txt", NULL);
}

static void
test_script_defines_have_the_start (void)
{
  g_autoptr (TestFolder) small = mod_new ("hoi4"), foreign = NULL;
  g_autoptr (GromaMap) world = dated_world (), other = mod_import (small, NULL, NULL);
  g_autoptr (TestFolder) out = mod_export (world, "vic3");
  assert_file_mentions (out, "common/defines/zz_groma_dates.txt", "START_DATE = \"1200.1.1\"");
  foreign = mod_export (other, "vic3");
  assert_file (foreign, "common/defines/zz_groma_dates.txt", NULL);
}

static void
test_nobody_holds_water_or_waste (void)
{
  static const char *const games[] = { "eu4", "ck3" };
  g_autoptr (TestFolder) small = mod_new ("hoi4");
  g_autoptr (GromaMap) map = mod_import (small, NULL, NULL);
  g_autoptr (GromaMap) changed =
    edited (map, "province.set id=6 owner=%s\nprovince.set id=2 attribute=impassable value=yes\n",
            groma_map_province (map, 2)->owner);
  g_assert_nonnull (groma_map_province (changed, 6)->owner);
  for (size_t i = 0; i < G_N_ELEMENTS (games); i++) {
    g_autoptr (TestFolder) out = mod_export (changed, games[i]);
    g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
    g_assert_nonnull (groma_map_province (back, 1)->owner);
    g_assert_null (groma_map_province (back, 2)->owner);
    g_assert_null (groma_map_province (back, 6)->owner);
    g_assert_null (groma_attributes_get (groma_map_province (back, 2)->attributes, "county"));
  }
}

void
add_new_world_tests (void)
{
  g_test_add_func ("/new-world/launcher-file-is-listed-and-spares-anothers", test_launcher_file);
  g_test_add_func ("/new-world/hoi4-keeps-base-tags", test_hoi4_keeps_base_tags);
  g_test_add_func ("/new-world/eu4-keeps-base-names", test_eu4_keeps_base_names);
  g_test_add_func ("/new-world/vic2-hides-base-histories", test_vic2_hides_base_histories);
  g_test_add_func ("/new-world/eu4-has-the-maps-dates-and-charters",
                   test_eu4_has_the_maps_dates_and_charters);
  g_test_add_func ("/new-world/vic2-needs-the-base-for-its-dates",
                   test_vic2_needs_the_base_for_its_dates);
  g_test_add_func ("/new-world/script-defines-have-the-start", test_script_defines_have_the_start);
  g_test_add_func ("/new-world/nobody-holds-water-or-waste", test_nobody_holds_water_or_waste);
  g_test_add_func ("/new-world/base-must-be-a-game", test_base_must_be_a_game);
  g_test_add_func ("/new-world/edges-are-joined-as-the-game-does",
                   test_edges_are_joined_as_the_game_does);
  g_test_add_func ("/new-world/trade-flows-down-the-file", test_trade_flows_down_the_file);
  g_test_add_func ("/new-world/new-country-has-a-flag", test_new_country_has_a_flag);
}
