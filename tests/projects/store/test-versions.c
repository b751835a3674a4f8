/* Projects of every version, and the migrations between them. */
#include "projects/store/store.h"
#include "tests/projects/store/common.h"

#include <errno.h>

/* Makes a project in FOLDER from a fixture, and sets the digests that it lists, one for each place
 * in its history. */
static char *
load_fixture (const char *folder, int64_t version, GStrv *digests)
{
  g_autofree char *name = g_strdup_printf ("version-%" G_GINT64_FORMAT ".sql", version);
  g_autoptr (GBytes) bytes = test_read_bytes (FIXTURES, name);
  const char *dump = g_bytes_get_data (bytes, NULL);
  g_autofree char *line =
    g_strndup (strstr (dump, "-- Digests: "), strcspn (strstr (dump, "-- Digests: "), "\n"));
  *digests = g_strsplit (line + strlen ("-- Digests: "), " ", -1);
  char *path = g_build_filename (folder, "old.groma", NULL);
  assert_query (path, dump, "");
  return path;
}

static void
assert_history (GromaEditor *editor, GStrv digests)
{
  g_assert_cmpint (groma_editor_history (editor).last + 1, ==, g_strv_length (digests));
  assert_digest (groma_editor_map (editor), digests[groma_editor_history (editor).position]);
  for (int32_t back = 0; back < 2; back++)
    while ((back ? groma_editor_undo : groma_editor_redo) (editor, NULL))
      assert_digest (groma_editor_map (editor), digests[groma_editor_history (editor).position]);
  g_assert_cmpint (groma_editor_history (editor).position, ==, 0);
}

/* If this fails after a change to the tables, see "Versions" in docs/project-file.md. */
static void
test_every_version_opens_whole (void)
{
  const int64_t latest = groma_schema_version (groma_migrations);
  g_autofree char *number = g_strdup_printf ("%" G_GINT64_FORMAT, latest);
  for (int64_t version = 1; version <= latest; version++) {
    g_autoptr (TestFolder) folder = test_folder_new ();
    g_auto (GStrv) digests = NULL;
    g_autofree char *path = load_fixture (folder, version, &digests);
    g_autofree char *before = test_describe_folder (folder);
    GromaProject *project = open_project (path, GROMA_OPEN_READ);
    assert_history (groma_project_editor (project), digests);
    groma_project_free (project);
    test_assert_folder (folder, before);

    project = open_project (path, GROMA_OPEN_WRITE);
    g_assert_cmpstr (groma_map_setting (map_of (project), "name"), ==, "Fixture");
    g_assert_cmpuint (groma_map_count (map_of (project), GROMA_TABLE_SOURCES), ==, 1);
    assert_history (groma_project_editor (project), digests);
    assert_ok (groma_project_flush, project);
    groma_project_free (project);
    assert_file_digest (path, digests[0]);
    assert_query (path, "PRAGMA user_version", number);
  }
}

/* The rest tries the machinery on a made-up past. This turns a new project into one from two
 * versions ago, and the migrations lead back. */
static const char AGEING[] =
  "ALTER TABLE provinces RENAME color TO rgb; ALTER TABLE countries DROP attributes;"
  "UPDATE tiles SET layer = 'elevation' WHERE layer = 'height'; PRAGMA user_version = 1";

static const char *const migrations[] = {
  "ALTER TABLE provinces RENAME rgb TO color; UPDATE tiles SET layer = 'height' WHERE layer = "
  "'elevation'",
  "ALTER TABLE countries ADD attributes TEXT NOT NULL DEFAULT '{}'",
  NULL,
};

static Site *
old_site_new (void)
{
  Site *site = site_new ();
  assert_query (site->path, AGEING, "");
  return site;
}

/* Returns the digest. */
static char *
open_through (const char *path, bool writable, GromaMigrations steps, GError **error)
{
  g_autoptr (GromaStore) store = groma_store_open (path, writable, steps, error);
  g_autoptr (GromaEditor) editor = store != NULL ? groma_store_load (store, error) : NULL;
  return editor != NULL ? test_digest (groma_editor_map (editor)) : NULL;
}

static void
assert_opens (const Site *site, bool writable)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *digest = open_through (site->path, writable, migrations, &error);
  g_assert_no_error (error);
  g_assert_cmpstr (digest, ==, site->digest);
}

static void
test_only_a_writer_changes_the_file (void)
{
  for (int32_t halfway = 0; halfway < 2; halfway++) {
    g_autoptr (Site) site = old_site_new ();
    if (halfway) {
      assert_query (site->path, migrations[0], "");
      assert_query (site->path, "PRAGMA user_version = 2", "");
    }
    g_autofree char *before = test_describe_folder (site->folder);
    assert_opens (site, false);
    test_assert_folder (site->folder, before);

    assert_opens (site, true);
    assert_query (site->path, "PRAGMA user_version", "3");
    g_autofree char *after = test_describe_folder (site->folder);
    assert_opens (site, true);
    assert_fails ("newer version", open_through, site->path, true, migrations + 1);
    test_assert_folder (site->folder, after);
  }
}

static void
test_failure_leaves_the_old_version (void)
{
  const char *const cases[][2] = {
    { "DROP TABLE tiles; SELECT nothing_such FROM map", "cannot bring it up from version 2" },
    { "DELETE FROM tiles", "table countries were changed" },
    { "ALTER TABLE countries ADD attributes TEXT DEFAULT '['", "countries.attributes" },
  };
  g_autoptr (Site) site = old_site_new ();
  g_autofree char *before = test_describe_folder (site->folder);
  for (size_t i = 0; i < 2 * G_N_ELEMENTS (cases); i++) {
    const char *const broken[] = { migrations[0], cases[i / 2][0], NULL };
    assert_fails (cases[i / 2][1], open_through, site->path, i % 2, broken);
    test_assert_folder (site->folder, before);
  }
}

int
migrate_until_write (const char *path, int count)
{
  break_disk (count, DISK_KILLS);
  g_autofree char *digest = open_through (path, true, migrations, NULL);
  return digest == NULL;
}

static bool
migrate_on_full_disk (const char *path, int count)
{
  g_autoptr (GError) error = NULL;
  break_disk (count, ENOSPC);
  g_autofree char *digest = open_through (path, true, migrations, &error);
  break_disk (0, 0);
  if (digest == NULL)
    test_assert_mentions (error->message, "the disk is full");
  return digest != NULL;
}

static bool
migrate_until_killed (const char *path, int count)
{
  g_autoptr (GSubprocess) child = start_helper ("migrate-until", path, count);
  return !helper_was_killed (child);
}

static void
test_each_write_may_be_the_last (void)
{
  bool (*const ways[]) (const char *, int) = { migrate_on_full_disk, migrate_until_killed };
  for (size_t way = 0; way < G_N_ELEMENTS (ways); way++) {
    g_autoptr (Site) site = old_site_new ();
    g_autoptr (GBytes) before = test_read_bytes (site->path, NULL);
    int count = 0;
    for (; !ways[way](site->path, count); count++) {
      assert_opens (site, false);
      g_autoptr (GBytes) after = test_read_bytes (site->path, NULL);
      g_assert_true (g_bytes_equal (after, before));
    }
    g_assert_cmpint (count, >, 10);
    assert_query (site->path, "PRAGMA user_version; PRAGMA integrity_check", "3\nok");
    assert_opens (site, true);
  }
}

static void
test_layer_that_the_file_lacks_is_blank (void)
{
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    g_autoptr (Site) site = site_new ();
    GromaProject *project = open_project (site->path, GROMA_OPEN_WRITE);
    const GromaLayerFormat format = groma_shape_layer (groma_map_shape (map_of (project)), layer);
    groma_editor_begin (groma_project_editor (project));
    groma_map_fill (map_of (project), layer, (GromaRect){ 250, 250, 20, 20 }, 7);
    assert_ok (groma_editor_commit, groma_project_editor (project), "Fill");
    groma_project_free (project);

    g_autofree char *removal =
      g_strdup_printf ("DELETE FROM tiles WHERE layer = '%s'", format.name);
    assert_query (site->path, removal, "");
    project = open_project (site->path, GROMA_OPEN_WRITE);
    g_assert_cmpuint (groma_layer_get (groma_map_layer (map_of (project), layer), 260, 260), ==,
                      format.blank);
    groma_project_free (project);
  }
}

void
add_version_tests (void)
{
  g_test_add_func ("/store/versions/every-one-opens-whole", test_every_version_opens_whole);
  g_test_add_func ("/store/versions/only-a-writer-changes-the-file",
                   test_only_a_writer_changes_the_file);
  g_test_add_func ("/store/versions/failure-leaves-the-old-one",
                   test_failure_leaves_the_old_version);
  g_test_add_func ("/store/versions/each-write-may-be-the-last", test_each_write_may_be_the_last);
  g_test_add_func ("/store/versions/layer-that-the-file-lacks-is-blank",
                   test_layer_that_the_file_lacks_is_blank);
}
