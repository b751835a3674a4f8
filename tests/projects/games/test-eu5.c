/* Europa Universalis V. The small mod's locations are ash, birch, cedar, 4493, elm and deep. */
#include "editor/map/groups.h"
#include "projects/formats/games/games.h"
#include "projects/formats/games/references/index.h"
#include "projects/formats/io/image.h"
#include "tests/projects/games/field-checks.h"
#include "tests/projects/games/file-rules.h"

#include <glib/gstdio.h>

#define MAP "in_game/map_data/"
#define NAMES MAP "named_locations/00_default.txt"
#define HIERARCHY MAP "definitions.txt"
#define TEMPLATES MAP "location_templates.txt"
#define PORTS MAP "ports.csv"
#define CITIES "in_game/gfx/map/map_objects/generated_map_object_locators_city.txt"
#define HEIGHTS "in_game/gfx/terrain2/heightmap.png"
#define START "main_menu/setup/start/"
#define COUNTRIES START "10_countries.txt"

typedef struct {
  TestFolder *mod, *out;
  GromaMap *map, *back;
  GString *warnings;
} Trip;

/* Imports the small mod, exports it after SCRIPT, and imports that. */
static Trip
trip_with (const char *script)
{
  Trip trip = { .mod = mod_new ("eu5"), .warnings = g_string_new (NULL) };
  trip.map = mod_import (trip.mod, NULL, NULL);
  trip.out = export_edits (trip.map, script, trip.warnings);
  trip.back = mod_import (trip.out, NULL, NULL);
  return trip;
}

static void
trip_clear (Trip *trip)
{
  test_folder_free (trip->mod);
  test_folder_free (trip->out);
  groma_map_free (trip->map);
  groma_map_free (trip->back);
  g_string_free (trip->warnings, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trip, trip_clear)

static const GromaProvince *
location (const GromaMap *map, const char *key)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaProvince *province = rows->pdata[i];
    if (g_strcmp0 (groma_attributes_get (province->attributes, "key"), key) == 0)
      return province;
  }
  return NULL;
}

static const char *
value (const GromaMap *map, const char *key, const char *name)
{
  g_assert_nonnull (location (map, key));
  return groma_group_of (map, location (map, key), name);
}

static void
assert_lacks (const char *folder, const char *name, const char *part)
{
  g_autofree char *content = mod_read (folder, name);
  g_assert_null (strstr (content, part));
}

static void
test_reads_the_three_roots (void)
{
  g_autoptr (TestFolder) mod = mod_new ("eu5");
  g_autofree char *inner = g_build_filename (mod, "in_game", "map_data", NULL);
  g_autoptr (GromaMap) map = mod_import (inner, NULL, NULL);
  g_assert_cmpstr (groma_map_setting (map, "source.format"), ==, "eu5");
  g_assert_cmpstr (groma_map_setting (map, "source.date"), ==, "1400.1.1");
  g_assert_cmpuint (groma_map_shape (map)->sea_level, ==, 8192);
  assert_owners (map, "AAA AAA AAA BBB BBB -");
  g_assert_cmpstr (location (map, "cedar")->controller, ==, "BBB");
  g_assert_cmphex (location (map, "elm")->color, ==, 0x050A0F);
  g_assert_cmpint (location (map, "deep")->kind, ==, GROMA_PROVINCE_SEA);
  g_assert_cmpstr (location (map, "ash")->name, ==, "One");
  g_assert_cmpstr (location (map, "birch")->name, ==, "Two");
  g_assert_cmphex (groma_map_country (map, "AAA")->color, ==, 0xFF0000);
  g_assert_cmpstr (value (map, "4493", "province_definition"), ==, "east_province");
  g_assert_cmpstr (value (map, "4493", "area"), ==, "east_area");
  g_assert_cmpstr (value (map, "4493", "subcontinent"), ==, "main");
  g_assert_cmpstr (value (map, "4493", "continent"), ==, "world");
  assert_values (map, "2", NULL,
                 "climate_zone=oceanic terrain=forest rank=city pops.hill.sun.nobles=0.012");
}

static void
test_a_split_names_and_peoples_the_part (void)
{
  g_auto (Trip) trip = trip_with ("province.split id=5 parts=2\n"
                                  "province.set id=7 name=Stockholm color=#abcdef");
  assert_file_mentions (trip.out, NAMES, "\nstockholm_2 = abcdef\n");
  assert_lacks (trip.out, NAMES, "stockholm = abcdef");
  assert_file_mentions (trip.out, HIERARCHY, "{ 4493 elm stockholm_2 }");
  assert_file_mentions (trip.out, COUNTRIES, "own_control_colony = { elm stockholm_2 }");
  assert_file_mentions (trip.out, CITIES, "id = stockholm_2 ");
  g_assert_cmpstr (location (trip.back, "stockholm_2")->name, ==, "Stockholm");
  g_assert_cmpstr (value (trip.back, "stockholm_2", "raw_material"), ==, "fish");
  const double kept = g_ascii_strtod (value (trip.back, "elm", "pops.dale.moon.burghers"), NULL);
  const double given =
    g_ascii_strtod (value (trip.back, "stockholm_2", "pops.dale.moon.burghers"), NULL);
  g_assert_cmpfloat (MIN (kept, given), >, 0.5);
  g_assert_cmpfloat_with_epsilon (kept + given, 3.001, 1e-9);
  assert_file_problems (trip.out, "missing-port", "");
  assert_file_problems (trip.out, "wrong-port", "");
  assert_file_problems (trip.out, "blank-line", "");
}

static void
test_a_merge_passes_everything_to_the_heir (void)
{
  g_auto (Trip) trip = trip_with ("province.merge id=2 into=1\nprovince.merge id=5 into=4");
  g_assert_null (location (trip.back, "birch"));
  assert_file_mentions (trip.out, NAMES, "birch = 020406");
  assert_lacks (trip.out, TEMPLATES, "birch");
  assert_lacks (trip.out, CITIES, "birch");
  assert_file_mentions (trip.out, "in_game/events/a.txt", "location:ash");
  assert_file_mentions (trip.out, START "03_markets.txt", "add_market = ash");
  assert_file_mentions (trip.out, COUNTRIES, "capital = ash");
  assert_values (trip.back, "1", NULL,
                 "pops.hill.sun.peasants=1.75 pops.hill.sun.nobles=0.012 rank=city town_setup=big");
  g_assert_cmpstr (value (trip.back, "4493", "pops.dale.moon.burghers"), ==, "3.001");
  g_autofree char *ports = mod_read (trip.out, PORTS);
  g_assert_true (
    g_regex_match_simple ("^LandProvince;SeaZone;x;y;\n4493;deep;80;\\d+;x\\z", ports, 0, 0));
  assert_file_problems (trip.out, "dangling-reference", "");
}

static void
test_occupation_changes_the_owners_list (void)
{
  g_auto (Trip) trip =
    trip_with ("owner.set tag=AAA id=5 occupy=on\nowner.set tag=AAA id=3 occupy=on");
  assert_owners (trip.back, "AAA AAA AAA BBB BBB -");
  g_assert_cmpstr (location (trip.back, "elm")->controller, ==, "AAA");
  g_assert_null (location (trip.back, "cedar")->controller);
  assert_file_mentions (trip.out, COUNTRIES, "own_colony = { elm }");
  assert_file_mentions (trip.out, COUNTRIES, "own_control_conquered = { cedar }");
  assert_changes (trip.mod, trip.out, COUNTRIES);
}

static void
test_a_new_country_takes_a_capital (void)
{
  g_auto (Trip) trip = trip_with ("country.create tag=NEW name=Newland color=#010203\n"
                                  "owner.set tag=NEW id=2");
  assert_owners (trip.back, "AAA NEW AAA BBB BBB -");
  g_assert_cmpstr (groma_map_country (trip.back, "NEW")->name, ==, "Newland");
  g_assert_cmpstr (
    groma_attributes_get (groma_map_country (trip.back, "NEW")->attributes, "capital"), ==, "2");
  assert_file_mentions (trip.out, "in_game/setup/countries/groma.txt", "culture_definition = hill");
  assert_file_mentions (trip.out, COUNTRIES, "discovered_regions = { sea_region west_region }");
  test_assert_mentions (trip.warnings->str, "AAA does not own birch");
  assert_file_problems (trip.out, "capital-abroad", "");
}

static void
test_fields_change_only_their_lines (void)
{
  g_auto (Trip) trip =
    trip_with ("field.set attribute=raw_material value=tin provinces=1\n"
               "field.set attribute=climate_zone value=arid provinces=2\n"
               "field.set attribute=pops.hill.sun.nobles value=0.5 provinces=2\n"
               "field.set attribute=pops.dale.sun.clergy value=0.125 provinces=3\n"
               "field.set attribute=rank value=town provinces=3\n"
               "province.set id=5 terrain=mountain");
  assert_changes (trip.mod, trip.out,
                  TEMPLATES " " START "06_pops.txt " START "07_cities_and_buildings.txt");
  assert_file_mentions (trip.out, TEMPLATES, "culture = hill raw_material = tin }");
  assert_file_mentions (trip.out, TEMPLATES, "forest climate = arid religion");
  assert_file_mentions (trip.out, TEMPLATES, "elm = { topography = mountains vegetation = sparse");
  assert_file_mentions (trip.out, START "06_pops.txt", "type = nobles size = 0.5 culture");
  assert_values (trip.back, "3", NULL, "pops.dale.sun.clergy=0.125 rank=town");
}

static void
test_groups_move_with_their_text (void)
{
  g_auto (Trip) trip = trip_with (
    "group.set group=province_definition:middle_province attribute=area value=east_area\n"
    "group.create kind=province_definition provinces=2 name=Vale\n"
    "group.create kind=region key=far_region provinces=5 name=Far");
  g_assert_cmpstr (value (trip.back, "cedar", "area"), ==, "east_area");
  g_assert_cmpstr (value (trip.back, "cedar", "region"), ==, "far_region");
  g_assert_cmpstr (value (trip.back, "cedar", "continent"), ==, "world");
  g_assert_cmpstr (value (trip.back, "birch", "province_definition"), ==, "vale_province");
  g_assert_cmpstr (value (trip.back, "birch", "area"), ==, "west_area");
  g_assert_cmpstr (groma_find_group (trip.back, "region", "far_region")->name, ==, "Far");
  assert_file_problems (trip.out, "duplicate-id", "");
  assert_file_problems (trip.out, "unbalanced-braces", "");
}

static void
test_a_chosen_key_is_followed_everywhere (void)
{
  g_auto (Trip) trip = trip_with ("province.set id=2 attribute=key value=beech\n"
                                  "province.set id=4 attribute=key value=stockholm\n"
                                  "province.set id=1 attribute=key value=elm");
  assert_owners (trip.back, "BBB AAA AAA AAA BBB -");
  g_assert_cmpstr (location (trip.back, "beech")->name, ==, "Two");
  g_assert_cmpstr (value (trip.back, "beech", "rank"), ==, "city");
  assert_file_mentions (trip.out, "in_game/events/a.txt", "location:beech");
  assert_file_mentions (trip.out, START "09_roads.txt", "cedar = stockholm");
  assert_file_mentions (trip.out, NAMES, "stockholm = 04080c\nash = 10203\nbeech = 020406\n");
  test_assert_mentions (trip.warnings->str, "province 1 cannot have the key \"elm\"");
  assert_file_problems (trip.out, "dangling-reference", "");
}

static void
test_land_that_sinks_loses_its_people (void)
{
  g_auto (Trip) trip = trip_with ("province.set id=5 kind=sea");
  g_assert_null (location (trip.back, "elm")->owner);
  g_assert_cmpstr (value (trip.back, "elm", "area"), ==, "sea_area");
  g_assert_cmpstr (value (trip.back, "elm", "topography"), ==, "ocean");
  g_assert_null (value (trip.back, "elm", "culture"));
  assert_lacks (trip.out, START "06_pops.txt", "elm");
  assert_file_mentions (trip.out, PORTS, "y;\n4493;elm;64;");
  test_assert_mentions (trip.warnings->str, "elm is water now");
}

static void
test_edited_heights_warn_of_the_cache (void)
{
  g_auto (Trip) trip = trip_with ("height.raise radius=5 path=20,16");
  assert_changes (trip.mod, trip.out, "+" HEIGHTS);
  test_assert_mentions (trip.warnings->str, "terrain cache");
  g_assert_cmpuint (groma_layer_get (groma_map_layer (trip.back, GROMA_LAYER_HEIGHT), 20, 16), >,
                    groma_layer_get (groma_map_layer (trip.map, GROMA_LAYER_HEIGHT), 20, 16));
}

static void
test_an_extension_moves_the_coordinates (void)
{
  g_auto (Trip) trip = trip_with ("map.extend left=32 bottom=32");
  assert_file_mentions (trip.out, PORTS, "\nelm;deep;112;48;x");
  assert_file_mentions (trip.out, CITIES, "id=ash position={ 40.00 0 48.00 }");
  assert_file_mentions (trip.out, MAP "default.map", "equator_y = 42\n");
  assert_file_mentions (trip.out, "loading_screen/common/defines/a.txt", "WORLD_EXTENTS_X = 128\n");
}

static void
test_references_are_found_by_id_or_name (void)
{
  g_autoptr (TestFolder) mod = mod_new ("eu5");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (GromaReferenceIndex) index =
    groma_reference_index_new (groma_game_find ("eu5"), map, NULL, NULL);
  static const struct {
    const char *subject;
    guint lines;
  } cases[] = { { "province:2", 10 },
                { "location:birch", 10 },
                { "location:4493", 7 },
                { "province_definition:east_province", 1 } };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GPtrArray) uses = groma_find_uses (index, cases[i].subject, NULL);
    g_assert_cmpuint (uses->len, ==, cases[i].lines);
  }
}

static void
test_checks_find_and_mend (void)
{
  g_autoptr (TestFolder) mod = mod_new ("eu5");
  mod_write (mod, PORTS, "LandProvince;SeaZone;x;y;");
  assert_mends (mod, "missing-port", "warning " PORTS ":1");
  mod_write (mod, PORTS, "LandProvince;SeaZone;x;y;\nash;deep;1;1;x\nelm;ash;80;16;x\n");
  assert_mends (mod, "wrong-port", "warning " PORTS ":2, warning " PORTS ":3");
  assert_mends (mod, "blank-line", "warning " PORTS ":2");
  mod_write (mod, HIERARCHY,
             "a = { b = { c = {\nd = { e = { ash birch cedar 4493 elm deep } } } } }");
  assert_file_problems (mod, "mixed-area", "warning " HIERARCHY ":2");
  mod_write (mod, TEMPLATES, "\nash = { topography = hills }");
  assert_message (mod, "missing-template", "ash is passable land, but has no raw_material");
  mod_write (mod, COUNTRIES,
             "countries = { countries = {\nAAA = { own_core = { ash } capital = elm } } }");
  assert_file_problems (mod, "capital-abroad", "warning " COUNTRIES ":2");
  mod_write (mod, "in_game/common/holy_sites/a.txt", "well = { location = nowhere }");
  assert_file_problems (mod, "dangling-reference", "error in_game/common/holy_sites/a.txt:1");
}

static void
test_a_new_world_has_what_the_game_asks (void)
{
  static const char *const rules[] = { "missing-port",     "wrong-port",       "blank-line",
                                       "missing-template", "mixed-area",       "capital-abroad",
                                       "missing-position", "missing-override", "dangling-reference",
                                       "replace-path",     "stated-size",      "encoding" };
  g_autoptr (TestFolder) mod = mod_new ("eu4");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (TestFolder) out = mod_export (map, "eu5");
  g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS (rules); i++)
    assert_map_file_problems (back, rules[i], "");
  g_assert_nonnull (groma_group_of (back, groma_map_province (back, 1), "continent"));
  g_assert_cmpint (groma_map_shape (back)->height_size.width, ==, MOD_WIDTH / 2);
  g_assert_cmpuint (groma_map_shape (back)->sea_level, ==, 5466);
  assert_file (out, MAP "adjacencies.csv", "");
  assert_file (out, "main_menu/setup/1337/06_pops.txt", "include = \"setup/start/06_pops\"\n");
  assert_file (out, START "16_wars.txt", "war_manager = {\n}\n");
  assert_file_mentions (out, START "03_markets.txt", "add_market = ");
  assert_file_mentions (out, START "06_pops.txt", "define_pop = { type = peasants size = ");
  assert_file_mentions (out, START "27_armies.txt", "a_footmen = { strength = 1 }");
  assert_file_mentions (out, COUNTRIES, "marriage_law = monogamous_marriage");
  g_autofree char *path = g_build_filename (out, "in_game/gfx/terrain2/biomes.png", NULL);
  g_autoptr (GromaImageReader) biomes = groma_image_open (path, NULL);
  g_assert_cmpint (groma_image_info (biomes)->size.width, ==, MOD_WIDTH / 2 - 1);
}

static void
test_a_new_worlds_towns_have_buildings (void)
{
  g_autoptr (TestFolder) mod = mod_new ("eu4");
  g_autoptr (GromaMap) source = mod_import (mod, NULL, NULL);
  g_autoptr (GromaMap) map = edited (source, "province.set id=1 attribute=rank value=city");
  g_autoptr (TestFolder) out = mod_export (map, "eu5");
  assert_file_mentions (out, START "07_cities_and_buildings.txt",
                        "{ rank = city town_setup = groma_city }");
  assert_file_mentions (out, "in_game/common/town_setups/groma.txt", "groma_city = {");
}

static void
test_includes_are_followed (void)
{
  static const char template[] = "main_menu/setup/templates/land.txt";
  g_autoptr (TestFolder) mod = mod_new ("eu5");
  mod_write (mod, COUNTRIES, "include = \"setup/shared/countries\"\n");
  mod_write (mod, "main_menu/setup/shared/countries.txt",
             "countries = { countries = {\nAAA = { include = \"land\" include = \"none\" }\n"
             "BBB = { capital = elm own_control_core = { elm } }\n} }\n");
  mod_write (mod, template,
             "include = \"land\"\ncapital = ash\nown_control_core = { ash birch }\n");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  assert_owners (map, "AAA AAA - - BBB -");
  g_autoptr (TestFolder) out = export_edits (map, "province.set id=1 owner=BBB", NULL);
  assert_file (out, template,
               "include = \"land\"\ncapital = birch\nown_control_core = { birch }\n");
  assert_file_mentions (out, "main_menu/setup/shared/countries.txt", "{ elm ash }");
}

/* A small mod as version 1.4 has it. */
static TestFolder *
dated_mod (void)
{
  TestFolder *mod = mod_new ("eu5");
  g_autofree char *old = g_build_filename (mod, "main_menu", "setup", "start", NULL);
  g_autofree char *now = g_build_filename (mod, "main_menu", "setup", "1337", NULL);
  g_assert_cmpint (g_rename (old, now), ==, 0);
  return mod;
}

static void
test_the_start_files_may_be_in_a_dated_folder (void)
{
  g_autoptr (TestFolder) mod = dated_mod ();
  mod_write (mod, "main_menu/setup/1658/a.txt",
             "countries = { countries = { BBB = { own_core = { ash birch } } } }");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  assert_owners (map, "AAA AAA AAA BBB BBB -");
  g_autoptr (TestFolder) out = export_edits (map, "province.merge id=2 into=1", NULL);
  assert_file_mentions (out, "main_menu/setup/1337/06_pops.txt", "size = 1.75");
  assert_file_mentions (out, "main_menu/setup/1658/a.txt", "own_core = { ash }");
}

static void
test_a_new_world_keeps_the_base_games_names (void)
{
  g_autoptr (TestFolder) base = dated_mod (), mod = mod_new ("eu4"), out = test_folder_new ();
  mod_write (base, "main_menu/setup/1337/28_new.txt", "a = { location = ash }");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (GromaMap) named = edited (map, "province.set id=1 name=Ash");
  assert_ok (mod_export_to, named, "eu5", out,
             &(GromaExportOptions){ .force = true, .base = base });
  assert_file_mentions (out, NAMES, "stockholm = abcdef\nash = 000001\n");
  assert_file_mentions (out, NAMES, "\nash_2 = 010203\n");
  assert_file (out, "main_menu/setup/1337/28_new.txt", "");
  assert_file (out, COUNTRIES, NULL);
  g_autoptr (GromaMap) back = mod_import (out, &(GromaImportOptions){ .base = base }, NULL);
  g_assert_cmpuint (groma_map_count (back, GROMA_TABLE_PROVINCES), ==, 6);
  g_assert_nonnull (location (back, "ash_2")->owner);
  g_assert_null (groma_map_country (back, "AAA"));
}

void
add_eu5_tests (void)
{
  g_test_add_func ("/eu5/includes-are-followed", test_includes_are_followed);
  g_test_add_func ("/eu5/a-new-worlds-towns-have-buildings",
                   test_a_new_worlds_towns_have_buildings);
  g_test_add_func ("/eu5/reads-the-three-roots", test_reads_the_three_roots);
  g_test_add_func ("/eu5/a-split-names-and-peoples-the-part",
                   test_a_split_names_and_peoples_the_part);
  g_test_add_func ("/eu5/a-merge-passes-everything-to-the-heir",
                   test_a_merge_passes_everything_to_the_heir);
  g_test_add_func ("/eu5/occupation-changes-the-owners-list",
                   test_occupation_changes_the_owners_list);
  g_test_add_func ("/eu5/a-new-country-takes-a-capital", test_a_new_country_takes_a_capital);
  g_test_add_func ("/eu5/fields-change-only-their-lines", test_fields_change_only_their_lines);
  g_test_add_func ("/eu5/groups-move-with-their-text", test_groups_move_with_their_text);
  g_test_add_func ("/eu5/a-chosen-key-is-followed-everywhere",
                   test_a_chosen_key_is_followed_everywhere);
  g_test_add_func ("/eu5/land-that-sinks-loses-its-people", test_land_that_sinks_loses_its_people);
  g_test_add_func ("/eu5/edited-heights-warn-of-the-cache", test_edited_heights_warn_of_the_cache);
  g_test_add_func ("/eu5/an-extension-moves-the-coordinates",
                   test_an_extension_moves_the_coordinates);
  g_test_add_func ("/eu5/references-are-found-by-id-or-name",
                   test_references_are_found_by_id_or_name);
  g_test_add_func ("/eu5/checks-find-and-mend", test_checks_find_and_mend);
  g_test_add_func ("/eu5/a-new-world-has-what-the-game-asks",
                   test_a_new_world_has_what_the_game_asks);
  g_test_add_func ("/eu5/the-start-files-may-be-in-a-dated-folder",
                   test_the_start_files_may_be_in_a_dated_folder);
  g_test_add_func ("/eu5/a-new-world-keeps-the-base-games-names",
                   test_a_new_world_keeps_the_base_games_names);
}
