#include "tests/projects/store/common.h"

#include <sqlite3.h>

Site *
site_new (void)
{
  Site *site = g_new (Site, 1);
  g_autoptr (GromaMap) map = test_map_new ((GromaSize){ 301, 277 }, true, 1);
  site->folder = test_folder_new ();
  site->path = g_build_filename (site->folder, "it's a map?.groma", NULL);
  site->digest = test_digest (map);
  assert_ok (groma_project_create, site->path, map, false, NULL);
  return site;
}

void
site_free (Site *site)
{
  test_folder_free (site->folder);
  g_free (site->path);
  g_free (site->digest);
  g_free (site);
}

GromaProject *
open_project (const char *path, GromaOpenMode mode)
{
  g_autoptr (GError) error = NULL;
  GromaProject *project = groma_project_open (path, mode, &error);
  g_assert_no_error (error);
  return project;
}

GromaMap *
map_of (const GromaProject *project)
{
  return groma_editor_map (groma_project_editor (project));
}

void
paint (GromaProject *project, uint16_t value)
{
  GromaMap *map = map_of (project);
  g_autofree char *name = g_strdup_printf ("%u", value);
  GromaProvince province = *groma_map_province (map, 1);
  province.name = name;
  groma_editor_begin (groma_project_editor (project));
  groma_map_fill (map, GROMA_LAYER_HEIGHT, (GromaRect){ 240, 20, 30, 30 }, value);
  groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
  assert_ok (groma_editor_commit, groma_project_editor (project), "Paint");
}

void
assert_digest (const GromaMap *map, const char *expected)
{
  g_autofree char *digest = test_digest (map);
  g_assert_cmpstr (digest, ==, expected);
}

void
assert_file_digest (const char *path, const char *expected)
{
  g_autoptr (GromaProject) project = open_project (path, GROMA_OPEN_READ);
  assert_digest (map_of (project), expected);
}

static int
append_row (void *data, int count, char **values, G_GNUC_UNUSED char **names)
{
  GString *text = data;
  for (int i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s",
                            i > 0           ? "|"
                            : text->len > 0 ? "\n"
                                            : "",
                            values[i] != NULL ? values[i] : "");
  return 0;
}

char *
query (const char *path, const char *sql)
{
  sqlite3 *db = NULL;
  GString *text = g_string_new (NULL);
  g_assert_cmpint (sqlite3_open (path, &db), ==, SQLITE_OK);
  if (sqlite3_exec (db, sql, append_row, text, NULL) != SQLITE_OK)
    g_error ("%s: %s", sql, sqlite3_errmsg (db));
  sqlite3_close (db);
  return g_string_free (text, FALSE);
}

void
assert_query (const char *path, const char *sql, const char *expected)
{
  g_autofree char *result = query (path, sql);
  g_assert_cmpstr (result, ==, expected);
}

size_t
count_files (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  size_t count = 0;
  while (g_dir_read_name (dir) != NULL)
    count++;
  return count;
}

GBytes *
file_bytes (const char *path)
{
  char *content = NULL;
  size_t size = 0;
  assert_ok (g_file_get_contents, path, &content, &size);
  return g_bytes_new_take (content, size);
}
