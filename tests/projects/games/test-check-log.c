/* groma check --log. */
#include "projects/check/check.h"
#include "projects/sync/sync.h"
#include "tests/projects/games/bricks.h"

/* Each of the log's problems, as "SEVERITY FILE:LINE X,Y PROVINCES" and a line end. A place that is
 * only somewhere in the first province is left out. */
static char *
read_log (const GromaMap *map, const char *log, size_t n_others)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *path = g_build_filename (folder, "error.log", NULL);
  mod_write (folder, "error.log", log);
  g_autoptr (GromaProjectChecker) checker = groma_project_checker_new ();
  g_autoptr (GromaCheckReport) report =
    groma_project_checker_run (checker, map, &(GromaCheckOptions){ .log = path }, NULL, NULL);
  g_assert_cmpuint (report->other_log_lines, ==, n_others);
  GString *text = g_string_new (NULL);
  for (size_t i = 0; i < report->problems->len; i++) {
    const GromaProblem *problem = report->problems->pdata[i];
    if (strcmp (problem->rule, "game-log") != 0)
      continue;
    g_string_append (text, groma_severity_names[problem->severity]);
    if (problem->file != NULL)
      g_string_append_printf (text, " %s:%u", problem->file, problem->line);
    if (problem->placed && problem->n_provinces > 0)
      g_assert_cmpuint (
        groma_layer_get (groma_map_layer (map, GROMA_LAYER_PROVINCE), problem->x, problem->y), ==,
        problem->provinces[0]);
    if (problem->placed && (problem->n_provinces == 0 || problem->file == NULL))
      g_string_append_printf (text, " %d,%d", problem->x, problem->y);
    for (size_t k = 0; k < problem->n_provinces; k++)
      g_string_append_printf (text, " #%u", problem->provinces[k]);
    g_string_append (text,
                     strstr (problem->message, "(logged 2 times)") != NULL ? " twice\n" : "\n");
  }
  return g_string_free (text, FALSE);
}

static void
test_log_of_hoi4 (void)
{
  g_autoptr (TestFolder) mod =
    brick_mod ((const Patch[]){ CORNERS, { { 100, 20, 1, 1 }, 6 }, { .id = 0 } });
  mod_write (mod, "map/buildings.txt", "1;bunker;1.0;9.5;1.0;0;0\n1;air_base;40.50;9.5;6.00;0.2;0");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autofree char *found = read_log (
    map,
    "[13:45:49][map.cpp:1747]: Map invalid X crossing. Please fix pixels at coords: 31,17\r\n"
    "[13:45:49][map.cpp:1747]: Map invalid X crossing. Please fix pixels at coords: 32,224\r\n"
    "[13:45:50][no_game_date][gamestate.cpp:2652]: MAP_ERROR: The land province 40 -  has no "
    "state.\r\n"
    "[13:45:59][no_game_date][gamestate.cpp:2652]: MAP_ERROR: The land province 40 -  has no "
    "state.\r\n"
    "[13:46:00][texturehandler.cpp:1]: Couldn't find texture file: gfx/flags/AAA.tga\r\n"
    "[13:46:00][trigger.cpp:5]: Invalid trigger in file: \"events/a.txt\" near line: 9\r\n"
    "[13:46:01][pdxmapborders.cpp:189]: One-pixel province color found at 100, 235.\r\n"
    "[13:46:02][a.cpp:1]: map/buildings.txt error at line 2: map building location is not over the "
    "land\r\n"
    "[13:46:03][a.cpp:1]: Error in map/adjacencies.csv: Adj between 5 and 7 is not adjacent with "
    "THROUGH = 6\r\n"
    "[13:46:04][a.cpp:1]: State Error: Trying to set invalid state building \"dockyard\" to state "
    "#1.\r\n"
    "[13:46:05][a.cpp:1]: common/decisions/a b.txt:1440: build_railway: province 8 and 9999 are "
    "not neighbours\r\n"
    "[13:46:06][a.cpp:1]: MAP_ERROR: Palette in rivers.bmp is probably not correct",
    2);
  g_assert_cmpstr (found, ==,
                   "error 31,15 #2 #3 #18 #19\n"
                   "error 31,31 #18 #19 #34 #35\n"
                   "error map/definition.csv:41 #40 twice\n"
                   "warning 100,20 #6\n"
                   "warning map/buildings.txt:2 40,249\n"
                   "warning map/adjacencies.csv:0 #5 #7\n"
                   "warning history/states/1, all.txt:4 #1\n"
                   "warning common/decisions/a b.txt:1440 #8\n"
                   "warning\n");
}

static void
test_logs_of_other_games (void)
{
  static const char *const cases[][3] = {
    { "eu4",
      "[map.cpp:104]: Area is missing name! Key: east_area\n[a.cpp:1]: PROV2 hasn't been assigned "
      "to an area!\n",
      "warning map/area.txt:4 #4\nwarning map/definition.csv:3 #2\n" },
    { "ck3",
      "[10:00:00][E][a.cpp:1]: Province 5 has no associated title in common/landed_titles. FIX "
      "THIS. Game will probably crash if you don't\n"
      "[10:00:00][W][a.cpp:1]: Province '3' is neighbouring but not part of island region 'a'\n",
      "error map_data/definition.csv:6 #5\nwarning map_data/definition.csv:4 #3\n" },
    { "ck3",
      "[10:00:00][map.cpp:4]: Duchy d_all is not assigned to a region\n"
      "[10:00:00][a.h:3]: Error: \"Unexpected token: b, near line: 2\n"
      "\" in file: \"common/landed_titles/a.txt\" near line: 2\n"
      "[10:00:00][a.cpp:1]: Province with no county data Nowhere. Setting to arbitrary\n",
      "warning 8,0 #1\nwarning common/landed_titles/a.txt:2\nwarning\n" },
    { "vic3",
      "[22:00:51][jomini_script_system.cpp:262]: Script system error!\n"
      "  Error: create_state effect [ Province 'x04080C' crossing multiple state regions ]\n"
      "  Script location: file: common/history/states/a.txt line: 6\n",
      "warning common/history/states/a.txt:6 #4\n" },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (TestFolder) mod = mod_new (cases[i][0]);
    g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
    g_autofree char *found = read_log (map, cases[i][1], 0);
    g_assert_cmpstr (found, ==, cases[i][2]);
  }
}

static void
test_log_after_a_crash (void)
{
  static const char log[] =
    "[10:00:00][a.cpp:1]: Trying to move navy to land province with no port: 6 (\xB1\xB1\xBE\xA9)\n"
    "[10:00:00][a.cpp:1]: State has no air base 1\0\n"
    "[10:00:00][a.cpp:1]: Province with no county data Far End. Setting to arbitrary\n\0\0\0";
  g_autoptr (TestFolder) mod = brick_mod (NULL), work = test_folder_new ();
  g_autofree char *path = g_build_filename (work, "error.log", NULL);
  g_assert_true (g_file_set_contents (path, log, sizeof log, NULL));
  g_free (output_of (0, work, "import", mod, "p.groma", "--codepage=GBK"));
  g_autofree char *text = output_of (0, work, "check", "p.groma", "--log=error.log");
  test_assert_mentions (text, "map/definition.csv:7: warning: Trying to move navy");
  test_assert_mentions (text, "6 (北京)");
  test_assert_mentions (text, "1, all.txt:4: warning: State has no air base 1,");
  test_assert_mentions (text, "no county data Far End");
}

static void
test_files_numbers_become_the_projects_ids (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), work = test_folder_new ();
  g_free (output_of (0, work, "import", mod, "p.groma"));
  /* The export gives the last province the number 5, whose row is line 6. */
  edit_project (work, "province.merge into=4 id=5\n");
  g_free (output_of (0, work, "export", "p.groma", mod, "--format=hoi4"));
  edit_project (work, "province.set id=256 color=#000000\n");
  mod_write (work, "error.log", "[10:00:00][map.cpp:1]: prov 5 has no continent\n");
  g_autofree char *json = output_of (3, work, "check", "p.groma", "--log", "error.log", "--json");
  test_assert_mentions (
    json,
    "\"provinces\": [256], \"fixable\": false, \"file\": \"map/definition.csv\", \"line\": 6");
  test_assert_mentions (
    json, "\"provinces\": [256], \"fixable\": true, \"file\": \"map/definition.csv\", \"line\": 6");
  assert_says (output_of (1, work, "check", "p.groma", "--log", "none.log"), "none.log");
}

void
add_check_log_tests (void)
{
  g_test_add_func ("/check/log-of-hoi4", test_log_of_hoi4);
  g_test_add_func ("/check/logs-of-other-games", test_logs_of_other_games);
  g_test_add_func ("/check/log-after-a-crash", test_log_after_a_crash);
  g_test_add_func ("/check/files-numbers-become-the-projects-ids",
                   test_files_numbers_become_the_projects_ids);
}
