/* groma check --fix. */
#include "projects/check/check.h"
#include "projects/check/fix.h"
#include "projects/formats/io/image.h"
#include "projects/sync/sync.h"
#include "tests/projects/games/bricks.h"

static void
test_fix_is_safe_unless_told (void)
{
  const Patch patches[] = {
    CORNERS, { { 128, 128, 64, 16 }, 137 }, { { 100, 200, 1, 1 }, 1 }, { .id = 0 }
  };
  g_autoptr (TestFolder) mod = brick_mod (patches), same = brick_mod (patches);
  assert_says (output_of (3, mod, "check", "--fix", ".", "--dry-run"),
               "change map/provinces.bmp\n");
  assert_says (output_of (1, mod, "check", ".", "--fix=x-crossing,map-size"),
               "no fix for \"map-size\"");
  assert_says (output_of (2, mod, "check", ".", "--dry-run"), "goes with --fix");
  assert_changes (same, mod, "");

  g_autofree char *one = output_of (3, mod, "check", ".", "--fix=x-crossing");
  assert_changes (same, mod, "map/provinces.bmp");
  g_assert_null (strstr (one, "[x-crossing]"));
  test_assert_mentions (one, "[large-box]");
  const char *backup = strstr (one, "backup: ") + strlen ("backup: ");
  g_autofree char *copies = g_strndup (backup, strcspn (backup, "\n"));
  g_autofree char *kept = folder_changes (same, copies);
  g_assert_null (strstr (kept, "provinces.bmp"));

  /* The patch covers provinces 138 to 140, whose rows stay until that rule is named. */
  g_autofree char *usual = output_of (3, mod, "check", ".", "--fix");
  g_assert_null (strstr (usual, "[large-box]"));
  g_assert_null (strstr (usual, "[x-crossing]"));
  test_assert_mentions (usual, "Province 139 has no pixels");
  assert_file_mentions (mod, "history/states/1, all.txt", " 257");
  assert_says (output_of (3, mod, "check", ".", "--fix"), "Nothing to fix\n");
  assert_omits (output_of (-1, mod, "check", ".", "--fix=unpainted-province"),
                "[unpainted-province]");
}

static void
test_fix_leaves_a_judgement (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL);
  replace_in (mod, "map/definition.csv", "\n9;1;9;7;land;false;plains;1",
              "\n9;1;9;7;sea;false;ocean;0");
  assert_says (output_of (3, mod, "check", ".", "--fix"),
               "Left for you to judge: sea-in-state (--fix=sea-in-state makes its fix)\n");
  assert_file_mentions (mod, "history/states/1, all.txt", " 8 9 10 ");
  assert_says (output_of (3, mod, "check", ".", "--fix", "--json"), "\"left\": [\"sea-in-state\"");
  assert_omits (output_of (-1, mod, "check", ".", "--fix=sea-in-state"), "sea-in-state");
  assert_file_mentions (mod, "history/states/1, all.txt", " 8 10 ");
}

static void
test_fix_recolors_black_only_where_it_is_an_error (void)
{
  static const char *const games[] = { "imperator", "eu4" };
  for (size_t i = 0; i < G_N_ELEMENTS (games); i++) {
    g_autoptr (TestFolder) mod = mod_new (games[i]), work = test_folder_new ();
    g_free (output_of (0, work, "import", mod, "p.groma"));
    edit_project (work, "province.set id=3 color=#000000\n");
    g_free (output_of (0, work, "export", "p.groma", mod, "--format", games[i], "--force"));
    g_autofree char *text = output_of (-1, mod, "check", ".", "--fix", "--game", games[i]);
    g_assert_cmpint (strstr (text, "[black-province]") != NULL, ==, i == 0);
    g_assert_cmpint (strstr (text, "to judge: black-province") != NULL, ==, i == 0);
    assert_omits (output_of (-1, mod, "check", ".", "--fix=black-province", "--game", games[i]),
                  "black-province");
  }
}

static void
test_fix_tells_of_a_moved_coast (void)
{
  g_autoptr (TestFolder) mod = brick_mod ((const Patch[]){ CORNERS, { .id = 0 } });
  g_autoptr (TestRun) inland = test_groma (mod, "check", ".", "--fix", "--dry-run", NULL);
  g_assert_null (strstr (inland->err, "coast by"));
  /* Land and sea then lie crosswise at the upper corner. */
  replace_in (mod, "map/definition.csv", "\n2;1;2;7;land", "\n2;1;2;7;sea");
  replace_in (mod, "map/definition.csv", "\n19;1;19;7;land", "\n19;1;19;7;sea");
  g_autoptr (TestRun) coastal = test_groma (mod, "check", ".", "--fix=x-crossing", NULL);
  test_assert_mentions (coastal->err, "move the coast by 1 pixel (first at 3");
}

static void
test_fix_needs_to_know_the_game (void)
{
  const Patch patches[] = { CORNERS, { .id = 0 } };
  g_autoptr (TestFolder) mod = brick_mod (patches), same = brick_mod (patches),
                         bare = test_folder_new ();
  assert_says (output_of (1, mod, "check", ".", "--fix", "--game=eu4"), "is a mod for hoi4");
  assert_changes (same, mod, "");
  g_autofree char *path = g_build_filename (mod, "map/provinces.bmp", NULL), *image = NULL;
  gsize size;
  g_assert_true (g_file_get_contents (path, &image, &size, NULL));
  test_write_file (bare, "map/provinces.bmp", image, (gssize) size);
  assert_says (output_of (1, bare, "check", ".", "--fix"), "name the game (--game)");
  assert_says (output_of (-1, bare, "check", ".", "--fix", "--game=hoi4"), "Fixed 1 file");
}

static void
test_fix_makes_up_no_state (void)
{
  const Patch patches[] = { { { 128, 128, 64, 4 }, 137 }, { .id = 0 } };
  g_autoptr (TestFolder) mod = brick_mod (patches), same = brick_mod (patches),
                         base = brick_mod (NULL);
  mod_write (mod, "history/states/1, all.txt", NULL);
  mod_write (same, "history/states/1, all.txt", NULL);
  g_autoptr (TestRun) run = test_groma (mod, "check", ".", "--fix=large-box", NULL);
  test_assert_mentions (run->err, "large-box is not fixed");
  assert_changes (same, mod, "");
  assert_omits (output_of (-1, mod, "check", ".", "--fix=large-box", "--base", base),
                "[large-box]");
  assert_file_mentions (mod, "history/states/1, all.txt", " 257");
}

static void
test_fix_keeps_what_it_cannot_read (void)
{
  g_autoptr (TestFolder) mod =
    brick_mod ((const Patch[]){ { { 128, 128, 64, 4 }, 137 }, { .id = 0 } });
  replace_in (mod, "map/definition.csv", "0;0;0;0;land;false;unknown;0\r\n1;", "l;");
  g_autofree char *text = output_of (3, mod, "check", ".", "--fix");
  assert_file_mentions (mod, "map/definition.csv", "0;0;0;0;land;false;unknown;0\r\nl;1;1;7;");
  /* The colour of that row has an id only while it is checked. */
  g_assert_null (strstr (text, "groma-renumbered.csv"));
  test_assert_mentions (text, "[undefined-color]");
  g_assert_null (strstr (text, "kept as flagged"));
}

static size_t
count_rule (GromaProjectChecker *checker, const GromaMap *map, const char *rule)
{
  g_autoptr (GromaCheckReport) report = groma_project_checker_run (checker, map, NULL, NULL, NULL);
  size_t count = 0;
  for (size_t i = 0; i < report->problems->len; i++)
    count += strcmp (((const GromaProblem *) report->problems->pdata[i])->rule, rule) == 0;
  return count;
}

static void
test_a_checker_follows_a_fix_of_the_folder (void)
{
  g_autoptr (TestFolder) mod = brick_mod ((const Patch[]){ CORNERS, { .id = 0 } });
  mod_write (mod, "common/countries/Alpha.txt", "color = { 1 1 2 }\n}\n");
  g_autoptr (GromaMap) map = mod_import (mod, NULL, NULL);
  g_autoptr (GromaProjectChecker) checker = groma_project_checker_new ();
  for (int32_t run = 0; run < 2; run++) {
    g_assert_cmpuint (count_rule (checker, map, "x-crossing"), ==, 2);
    g_assert_cmpuint (count_rule (checker, map, "unbalanced-braces"), ==, 1);
  }
  g_autoptr (GromaExportPlan) plan = groma_plan_folder_fix (map, "x-crossing", NULL, NULL);
  g_assert_cmpuint (plan->changes->len, ==, 1);
  assert_ok (groma_export_plan_write, plan, NULL);
  mod_write (mod, "common/countries/Alpha.txt", "color = { 1 1 2 }\n");
  g_autoptr (GromaSync) sync = groma_sync_new (map, NULL, NULL, NULL);
  g_assert_cmpuint (count_rule (checker, sync->map, "x-crossing"), ==, 0);
  g_assert_cmpuint (count_rule (checker, sync->map, "unbalanced-braces"), ==, 0);
}

void
add_check_fix_tests (void)
{
  g_test_add_func ("/check/fix-is-safe-unless-told", test_fix_is_safe_unless_told);
  g_test_add_func ("/check/a-checker-follows-a-fix-of-the-folder",
                   test_a_checker_follows_a_fix_of_the_folder);
  g_test_add_func ("/check/fix-leaves-a-judgement", test_fix_leaves_a_judgement);
  g_test_add_func ("/check/fix-recolors-black-only-where-it-is-an-error",
                   test_fix_recolors_black_only_where_it_is_an_error);
  g_test_add_func ("/check/fix-tells-of-a-moved-coast", test_fix_tells_of_a_moved_coast);
  g_test_add_func ("/check/fix-needs-to-know-the-game", test_fix_needs_to_know_the_game);
  g_test_add_func ("/check/fix-makes-up-no-state", test_fix_makes_up_no_state);
  g_test_add_func ("/check/fix-keeps-what-it-cannot-read", test_fix_keeps_what_it_cannot_read);
}
