#include "tests/cli/common.h"
#include "tests/support/disk.h"

#include <glib/gstdio.h>

static void
test_new_info_and_force (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "Created Łódź.groma", folder, "new", "Łódź.groma", "--size", "200x120", "--provinces",
          "20");
  g_autoptr (GromaJson) info = JSON_OF (folder, "info", "Łódź.groma", "--json");
  g_assert_cmpint (test_json_int (info, "width"), ==, 200);
  g_assert_cmpint (test_json_int (info, "height"), ==, 120);
  g_assert_cmpint (test_json_int (info, "provinces"), ==, 20);
  g_assert_cmpint (test_json_int (info, "undo_depth"), ==, 0);

  expect (1, "--force", folder, "new", "Łódź.groma", "--blank");
  expect (0, "64 x 32", folder, "new", "Łódź.groma", "--blank", "--size=64x32", "--force");
  expect (1, "its folder does not exist", folder, "new", "none/a.groma", "--blank", "--size=8x8");
  expect (1, "64,0 is outside the map", folder, "info", "Łódź.groma", "--at", "64,0");
}

static void
test_edit_is_whole_or_nothing (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "", folder, "new", "a.groma", "--blank", "--size=300x100");
  g_autofree char *blank = digest_of (folder, "a.groma");
  test_write_file (folder, "bad", "country.create tag=ROM\nowner.set tag=ROM provinces=5\n", -1);
  expect (1, "line 2", folder, "edit", "a.groma", "bad");
  g_autofree char *kept = digest_of (folder, "a.groma");
  g_assert_cmpstr (kept, ==, blank);

  edit (folder, "a.groma",
        "\xEF\xBB\xBFprovince.create id=900 color=#112233 name=\"Upper 'Vale'\" kind=land\r\n"
        "province.paint id=900 radius=8 path=100,80;120,80\r\n"
        "country.create tag=ROM color=#AA2222 name=Rome\r\nowner.set tag=ROM provinces=900\r\n"
        "height.flatten value=31000 radius=24 strength=1 path=110,80\r\n"
        "texture.paint material=3 radius=16 strength=1 path=110,80\r\n");
  g_autoptr (GromaJson) point = JSON_OF (folder, "info", "a.groma", "--at", "110,80", "--json");
  const GromaJson *material = groma_json_element (groma_json_array (point, "materials"), 0);
  g_assert_cmpint (test_json_int (point, "height"), ==, 31000);
  g_assert_cmpint (test_json_int (point, "province"), ==, 900);
  g_assert_cmpstr (test_json_string (point, "color"), ==, "#112233");
  g_assert_cmpstr (test_json_string (point, "owner"), ==, "ROM");
  g_assert_cmpint (test_json_int (material, "index"), ==, 3);
  g_assert_cmpint (test_json_int (material, "weight"), ==, 255);
  g_autoptr (GromaJson) empty = JSON_OF (folder, "info", "a.groma", "--at", "0,0", "--json");
  g_assert_cmpint (groma_json_type (groma_json_member (empty, "owner")), ==, GROMA_JSON_NULL);

  expect (1, "not imported from a mod", folder, "refs", "a.groma", "province:900");
  expect (2, "KIND:KEY", folder, "refs", "a.groma", "900");
  expect (0, "", folder, "compact", "a.groma");
  edit (folder, "a.groma", "undo\nundo\nundo\nundo\nundo\nundo\n");
  g_autofree char *undone = digest_of (folder, "a.groma");
  g_assert_cmpstr (undone, ==, blank);
  expect (1, "Cannot read none", folder, "edit", "a.groma", "none");
  expect (1, "a.groma", folder, "edit", "a.groma", "a.groma");
}

static void
test_script_from_a_pipe (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "", folder, "new", "a.groma", "--blank", "--size=16x16");
  /* UTF-16, in which the name has the byte that ends a text file on Windows. */
  size_t size = 0;
  char *text = g_convert ("\uFEFFcountry.create tag=ROM name=Ě\r\ncountry.create tag=CAR\r\n", -1,
                          "UTF-16LE", "UTF-8", NULL, &size, NULL);
  g_autoptr (GBytes) script = g_bytes_new_take (text, size);
  g_autofree char *path = g_build_filename (folder, "a.groma", NULL);
  g_autoptr (GSubprocess) child =
    g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL,
                      g_getenv ("GROMA"), "edit", path, "-", NULL);
  assert_ok (g_subprocess_communicate, child, script, NULL, NULL, NULL);
  g_assert_true (g_subprocess_get_successful (child));
  g_autoptr (GromaJson) info = JSON_OF (folder, "info", "a.groma", "--json");
  g_assert_cmpint (test_json_int (info, "countries"), ==, 2);
}

static void
test_export_and_import (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "", folder, "new", "a.groma", "--size=160x100", "--seed=7", "--encoding=quad");
  expect (0, "Exported", folder, "export", "a.groma", "out/layers", "--format", "layers");
  expect (0, "Created", folder, "import", "out/layers", "b.groma");
  g_autofree char *first = digest_of (folder, "a.groma"), *second = digest_of (folder, "b.groma");
  g_assert_cmpstr (second, ==, first);

  test_write_file (folder, "out/layers/provinces.csv", "id\nx\n", -1);
  expect (1, "provinces.csv, line 2", folder, "import", "out/layers", "b.groma", "--force");
  expect (1, "provinces.csv, line 2", folder, "import", "out/layers", "c.groma");
  expect (1, "no such file", folder, "import", "nowhere", "c.groma");
  expect (1, "neither a game's map", folder, "import", "out", "c.groma");
  g_autofree char *kept = digest_of (folder, "b.groma");
  g_assert_cmpstr (kept, ==, first);
  g_assert_cmpuint (count_files (folder), ==, 3);
}

static void
test_full_disk_leaves_old_files (void)
{
  if (test_skip_on_windows ("Windows has no limit on file size"))
    return;
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "", folder, "new", "a.groma", "--size=300x200");
  expect (0, "", folder, "new", "b.groma", "--size=16x16", "--blank");
  expect (0, "", folder, "export", "b.groma", "out", "--format=layers");
  g_assert_cmpint (shell (folder, "cp -r out was && cp b.groma was.groma"), ==, 0);
  g_assert_cmpint (shell (folder, "ulimit -f 20; \"$GROMA\" export a.groma out --format=layers"),
                   ==, 1);
  g_assert_cmpint (shell (folder, "ulimit -f 20; \"$GROMA\" import was b.groma --force"), ==, 1);
  g_assert_cmpint (
    shell (folder, "diff -r out was && cmp b.groma was.groma && test $(ls -A | wc -l) = 5"), ==, 0);
}

static void
test_wrong_usage (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (2, "not a subcommand", folder, "exprot");
  expect (2, "not a subcommand", folder, "--frobnicate");
  expect (2, "usage: groma new PROJECT", folder, "new");
  expect (2, "usage: groma info", folder, "info", "a", "b");
  expect (2, "--sise", folder, "new", "a.groma", "--sise", "9x9");
  expect (2, "--size takes", folder, "new", "a.groma", "--size", "40000x10");
  expect (2, "--size takes", folder, "new", "a.groma", "--size", "4x4");
  expect (2, "inland-sea", folder, "new", "a.groma", "--style", "moon");
  expect (2, "has no style", folder, "new", "a.groma", "--style", "earth", "--blank");
  expect (2, "--seed takes", folder, "new", "a.groma", "--seed", "-1");
  expect (2, "--sea-level takes", folder, "import", "a", "b", "--sea-level", "65536");
  expect (2, "needs --format", folder, "export", "a", "b");
  expect (2, "the formats are", folder, "export", "a", "b", "--format", "civ");
  expect (2, "--at takes", folder, "info", "a", "--at", "5");
  expect (2, "the games are", folder, "check", "a", "--game", "civ");
  expect (1, "Cannot open a.groma", folder, "info", "a.groma");
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_help (void)
{
  expect (0, "height.raise", NULL, "--help");
  expect (0, "material.load", NULL, "--help");
  expect (0, "groma " GROMA_VERSION, NULL, "--version");
  expect (0, "--sea-level", NULL, "import", "--help");
  expect (0, "terrain3d", NULL, "export", "--help");
  expect (0, "radius", NULL, "commands", "height.raise");
}

static size_t
count_rule (const GromaJson *report, const char *rule)
{
  const GromaJson *problems = groma_json_array (report, "problems");
  size_t count = 0;
  for (guint i = 0; i < groma_json_length (problems); i++)
    count += strcmp (test_json_string (groma_json_element (problems, i), "rule"), rule) == 0;
  return count;
}

static void
test_check_and_fix (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  expect (0, "", folder, "new", "a.groma", "--size=64x64", "--blank");
  expect (0, "0 errors and 0 warnings", folder, "check", "a.groma");
  edit (folder, "a.groma", "province.create id=4\n");
  expect (0, "warning: Province 4 ", folder, "check", "a.groma");
  expect (3, "[unpainted-province]", folder, "check", "a.groma", "--game", "hoi4");
  g_autoptr (GromaJson) before = JSON_OF (folder, "check", "a.groma", "--json");
  g_assert_cmpuint (count_rule (before, "unpainted-province"), ==, 1);
  edit (folder, "a.groma", "map.fix rule=unpainted-province province=4\n");
  g_autoptr (GromaJson) after = JSON_OF (folder, "check", "a.groma", "--json");
  g_assert_cmpuint (groma_json_length (groma_json_array (after, "problems")), ==, 0);
}

static void
test_check_real_mods (void)
{
  g_autofree char *samples = test_sample (".");
  if (samples == NULL)
    return;
  g_autoptr (GromaJson) world = JSON_OF (samples, "check", "eu4-edg", "--json");
  g_assert_cmpuint (count_rule (world, "x-crossing"), ==, 5);
  g_assert_cmpuint (count_rule (world, "duplicate-color"), ==, 10);
  const GromaJson *problems = groma_json_array (world, "problems");
  for (guint i = 0; i < groma_json_length (problems); i++) {
    const GromaJson *problem = groma_json_element (problems, i);
    if (strcmp (test_json_string (problem, "rule"), "duplicate-color") == 0)
      g_assert_cmpstr (test_json_string (problem, "file"), ==, "map/definition.csv");
  }
  g_autoptr (GromaJson) ireland = JSON_OF (samples, "check", "ck3-ireland", "--json");
  g_assert_cmpuint (count_rule (ireland, "x-crossing"), ==, 4);
}

/* The first file under FOLDER whose path has PART in it. */
static char *
find_file (const char *folder, const char *part)
{
  g_autofree char *description = test_describe_folder (folder);
  g_auto (GStrv) lines = g_strsplit (description, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    if (strstr (*line, part) != NULL && !g_str_has_suffix (*line, "/"))
      return g_strndup (*line, strrchr (*line, ' ') - *line);
  g_error ("No %s in %s", part, folder);
}

static GString *
read_string (const char *folder, const char *name)
{
  g_autoptr (GBytes) content = test_read_bytes (folder, name);
  return g_string_new (g_bytes_get_data (content, NULL));
}

static void
test_sync (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *state = g_build_filename (folder, "state", NULL);
  g_setenv ("XDG_STATE_HOME", state, TRUE);
  expect (0, "", folder, "new", "w.groma", "--size=128x64", "--provinces=30");
  expect (1, "not imported from a mod", folder, "sync", "w.groma");
  expect (0, "", folder, "export", "w.groma", "mod", "--format=eu4", "--force");
  expect (0, "", folder, "import", "mod", "m.groma");
  expect (0, "nothing has changed", folder, "sync", "m.groma");
  edit (folder, "m.groma", "province.set id=1 name=Ours\n");
  g_autofree char *mod = g_build_filename (folder, "mod", NULL),
                  *moved = g_build_filename (folder, "moved", NULL);
  g_assert_cmpint (g_rename (mod, moved), ==, 0);
  g_autofree char *names = find_file (moved, "localisation/replace/");
  g_autoptr (GString) text = read_string (moved, names);
  g_assert_cmpuint (g_string_replace (text, "PROV1:0 \"", "PROV1:0 \"Theirs ", 0), ==, 1);
  test_write_file (moved, names, text->str, -1);
  expect (1, "groma sync PROJECT DIR", folder, "sync", "m.groma");
  g_autoptr (TestRun) run = test_groma (folder, "sync", "m.groma", "moved", NULL);
  g_assert_cmpint (run->status, ==, 3);
  test_assert_mentions (run->out, "1 conflict;");
  expect (1, "conflicts with your edits", folder, "export", "m.groma", "moved", "--format=eu4");
  expect (0, "backup: ", folder, "export", "m.groma", "moved", "--format=eu4", "--force");
  g_autofree char *backup = find_file (state, names), *left = test_describe_folder (moved);
  g_autoptr (GString) ours = read_string (moved, names), theirs = read_string (state, backup);
  test_assert_mentions (ours->str, "Ours");
  test_assert_mentions (theirs->str, "Theirs");
  g_assert_true (left[0] != '.' && strstr (left, "/.") == NULL);
  g_unsetenv ("XDG_STATE_HOME");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cli/new-refuses-to-replace-without-force", test_new_info_and_force);
  g_test_add_func ("/cli/edit-is-whole-or-nothing", test_edit_is_whole_or_nothing);
  g_test_add_func ("/cli/script-comes-from-a-pipe", test_script_from_a_pipe);
  g_test_add_func ("/cli/export-imports-again", test_export_and_import);
  g_test_add_func ("/cli/full-disk-leaves-old-files", test_full_disk_leaves_old_files);
  g_test_add_func ("/cli/wrong-usage-exits-2", test_wrong_usage);
  g_test_add_func ("/cli/help-lists-commands-and-options", test_help);
  g_test_add_func ("/cli/check-reports-and-fix-mends", test_check_and_fix);
  g_test_add_func ("/cli/check-finds-real-mods-corners", test_check_real_mods);
  g_test_add_func ("/cli/sync-exits-3-on-a-conflict", test_sync);
  add_merge_tests ();
  add_safety_tests ();
  return g_test_run ();
}
