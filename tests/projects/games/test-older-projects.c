/* Projects that release 1 wrote, synced and exported. */
#include "tests/projects/games/work.h"

#include <sqlite3.h>
#include <xxhash.h>

/* Release 1 gave the split part of 4 the id of the merged 6, and noted neither that nor the
 * extension. Its kept files are written to MOD. */
static Work *
work_of_format_1 (const char *mod)
{
  Work *work = work_at (mod, "eu4");
  g_autofree char *dump = mod_read (FIXTURES, "format-1-mod.sql");
  sqlite3 *db = NULL;
  sqlite3_open (work->path, &db);
  g_assert_cmpint (sqlite3_exec (db, dump, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (db);
  reopen (work);
  g_autoptr (GPtrArray) files = groma_map_rows (map_of (work), GROMA_TABLE_SOURCES);
  for (size_t i = 0; i < files->len; i++) {
    const GromaSourceFile *file = files->pdata[i];
    g_autoptr (GBytes) bytes = groma_blob_get (file->content, NULL);
    test_write_file (mod, file->path, g_bytes_get_data (bytes, NULL),
                     (gssize) g_bytes_get_size (bytes));
  }
  mod_write (mod, "events/a.txt", "# An event.\n");
  return work;
}

static void
test_what_release_1_exported_can_be_undone (void)
{
  g_autoptr (TestFolder) mod = test_folder_new (), original = test_folder_new ();
  g_autoptr (Work) work = work_of_format_1 (mod);
  check_out (original, mod);
  work_edit (work, "undo\nundo\nundo\nundo\nowner.set tag=BBB id=2");
  static const char written[] = "owner = BBB # by release 1\nculture = c2\n";
  mod_write (mod, "history/provinces/2.txt", written);
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA1, mod, -1);
  g_autofree char *records = g_build_filename (g_get_user_state_dir (), "groma", "exports", NULL);
  g_autofree char *record = g_strdup_printf ("%016" G_GINT64_MODIFIER "x history/provinces/2.txt\n",
                                             (guint64) XXH3_64bits (written, strlen (written)));
  mod_write (records, name, record);
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmpuint (depth_of (work), ==, 2); /* With the step that brought the fields. */
  assert_export_changes_nothing (work);
  work_edit (work, "undo\nundo");
  work_export (work);
  assert_changes (original, mod, "");
}

static void
test_edits_under_the_first_sync_can_be_undone (void)
{
  g_autoptr (TestFolder) mod = test_folder_new (), original = test_folder_new ();
  g_autoptr (Work) work = work_of_format_1 (mod);
  check_out (original, mod);
  work_edit (work, "undo\nundo\nundo\nundo\nowner.set tag=BBB id=2");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  work_export (work);
  assert_file_mentions (mod, "history/provinces/2.txt", "owner = BBB");
  work_edit (work, "undo\nundo");
  work_export (work);
  assert_changes (original, mod, "");
}

static void
test_format_1_exports_its_edits_and_no_others (void)
{
  g_autoptr (TestFolder) mod = test_folder_new ();
  g_autoptr (Work) work = work_of_format_1 (mod);
  g_autofree char *dump = mod_read (FIXTURES, "format-1-mod.sql");
  g_autofree char *digest = g_strndup (strstr (dump, "Digest: ") + strlen ("Digest: "), 32);
  g_assert_cmpuint (sync_with (work, true), ==, 0);
  work_export (work);
  assert_digest (map_of (work), digest);
  g_assert_cmpuint (depth_of (work), ==, 4);
  assert_file (mod, "history/provinces/2.txt", "owner = AAA\nculture = c2\n");
  assert_file_mentions (mod, "history/provinces/3.txt", "owner = BBB");
  assert_file (mod, "history/provinces/6.txt", "");
  assert_file_mentions (mod, "map/positions.txt", "2 = { position = { 36.00 18.00 } }");
  g_autoptr (GromaMap) written = mod_import (mod, NULL, NULL);
  const uint32_t part =
    (uint32_t) groma_layer_get (groma_map_layer (written, GROMA_LAYER_PROVINCE), 72, 0)
    + (uint32_t) groma_layer_get (groma_map_layer (written, GROMA_LAYER_PROVINCE), 72, 31) - 4;
  g_assert_cmpuint (part, >, 6);
  g_assert_cmpstr (groma_map_province (written, part)->owner, ==, "BBB");
  assert_export_changes_nothing (work);
  work_edit (work, "undo\nundo\nundo\nundo");
  work_export (work);
  assert_file (mod, "history/provinces/6.txt", "owner = AAA\nculture = c6\n");
}

static void
test_an_older_project_gains_the_fields (void)
{
  g_autoptr (TestFolder) mod = test_folder_new ();
  g_autoptr (Work) work = work_of_format_1 (mod);
  work_edit (work, "undo\nundo\nundo\nundo\nprovince.set id=2 attribute=culture value=own\n"
                   "province.merge id=6 into=5\nprovince.cut path=56,0;56,31 within=4");
  mod_write (mod, "history/provinces/4.txt", "owner = BBB\nculture = c4\nbase_tax = 6\n");
  mod_write (mod, "history/provinces/5.txt",
             "owner = AAA\nbase_tax = 2\n1600.1.1 = { owner = BBB }\n");
  mod_write (mod, "history/provinces/6.txt", "owner = AAA\nbase_tax = 3\n");
  g_assert_null (value_in (map_of (work), 3, "culture"));
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmpuint (depth_of (work), ==, 4);
  work_export (work);
  g_autoptr (GromaMap) written = mod_import (mod, NULL, NULL);
  const GromaMap *const maps[] = { map_of (work), written };
  for (size_t i = 0; i < G_N_ELEMENTS (maps); i++) {
    g_assert_cmpstr (value_in (maps[i], 2, "culture"), ==, "own");
    g_assert_cmpstr (value_in (maps[i], 3, "culture"), ==, "c3");
    g_assert_cmpstr (value_in (maps[i], 7, "culture"), ==, "c4");
    g_assert_cmpstr (value_in (maps[i], 4, "base_tax"), ==, "3");
    g_assert_cmpstr (value_in (maps[i], 7, "base_tax"), ==, "3");
    g_assert_cmpstr (value_in (maps[i], 5, "base_tax"), ==, "5");
    g_assert_cmpstr (value_in (maps[i], 5, "owner@1600.1.1"), ==, "BBB");
  }
  g_assert_cmpuint (sync_folder (work), ==, 0);
  g_assert_cmpuint (depth_of (work), ==, 4);
}

static void
test_fields_follow_the_edits_of_release_1 (void)
{
  g_autoptr (TestFolder) mod = test_folder_new ();
  g_autoptr (Work) work = work_of_format_1 (mod);
  work_edit (work, "province.set id=5 attribute=base_manpower value=9");
  mod_write (mod, "history/provinces/4.txt", "owner = BBB\nculture = c4\nbase_tax = 20\n");
  mod_write (mod, "history/provinces/5.txt", "owner = AAA\nculture = c5\nbase_tax = 2\n");
  mod_write (mod, "history/provinces/6.txt",
             "owner = AAA\nculture = c6\nbase_tax = 3\nbase_manpower = 1\n");
  g_assert_cmpuint (sync_folder (work), ==, 0);
  const GromaMap *map = map_of (work);
  g_assert_cmpstr (value_in (map, 6, "culture"), ==, "c4");
  g_assert_cmpint (g_ascii_strtoll (value_in (map, 4, "base_tax"), NULL, 10)
                     + g_ascii_strtoll (value_in (map, 6, "base_tax"), NULL, 10),
                   ==, 20);
  work_export (work);
  g_autoptr (GromaMap) written = mod_import (mod, NULL, NULL);
  const GromaMap *const maps[] = { map_of (work), written };
  for (size_t i = 0; i < G_N_ELEMENTS (maps); i++) {
    g_assert_cmpstr (value_in (maps[i], 5, "base_tax"), ==, "5");
    g_assert_cmpstr (value_in (maps[i], 5, "base_manpower"), ==, "9");
  }
}

void
add_older_project_tests (void)
{
  g_test_add_func ("/sync/what-release-1-exported-can-be-undone",
                   test_what_release_1_exported_can_be_undone);
  g_test_add_func ("/sync/edits-under-the-first-sync-can-be-undone",
                   test_edits_under_the_first_sync_can_be_undone);
  g_test_add_func ("/sync/format-1-exports-its-edits-and-no-others",
                   test_format_1_exports_its_edits_and_no_others);
  g_test_add_func ("/sync/an-older-project-gains-the-fields",
                   test_an_older_project_gains_the_fields);
  g_test_add_func ("/sync/fields-follow-the-edits-of-release-1",
                   test_fields_follow_the_edits_of_release_1);
}
