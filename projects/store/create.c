/* Writes a new project beside its place, and then renames it. */
#include "projects/store/lock.h"
#include "projects/store/store-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

static bool
is_own_file (const GromaStore *store, int file)
{
  GStatBuf ours, theirs;
  return store != NULL && store->writable && fstat (store->file, &ours) == 0
         && fstat (file, &theirs) == 0 && ours.st_dev == theirs.st_dev
         && ours.st_ino == theirs.st_ino;
}

static bool
check_place (const GromaStore *former, const char *path, bool replace, GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return true;
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return groma_fail (error, GROMA_ERROR_INVALID, "it is a folder or a device, not a file");
  if (!replace)
    return groma_fail (error, GROMA_ERROR_EXISTS, "it already exists");
  const int file = g_open (path, O_RDWR | O_CLOEXEC, 0);
  if (file < 0)
    return groma_fail (error, GROMA_ERROR_IO, "%s", g_strerror (errno));
  const bool taken = groma_lock_has_writer (file) && !is_own_file (former, file);
  g_close (file, NULL);
  return !taken
         || groma_fail (error, GROMA_ERROR_IO, "another Groma is editing it; close that first");
}

static GHashTable *
fill (const char *path, const GromaBatch *batch, int64_t revision, const GromaJob *job,
      GError **error)
{
  sqlite3 *db = groma_sql_open (path, true, error);
  if (db == NULL)
    return NULL;
  /* The file is thrown away if this fails, so it needs no journal on disk. */
  sqlite3_exec (db, "PRAGMA journal_mode = MEMORY", NULL, NULL, NULL);
  GromaSql sql = groma_sql_begin (db, true);
  groma_schema_create (&sql);
  g_autoptr (GHashTable) ids = groma_store_write (&sql, NULL, batch, revision, job);
  const bool written = groma_sql_finish (&sql, error);
  sqlite3_close (db);
  return written ? g_steal_pointer (&ids) : NULL;
}

static bool
put_in_place (const char *temporary, const char *path, GError **error)
{
  if (g_rename (temporary, path) != 0)
    return groma_fail (error, GROMA_ERROR_IO, "%s", g_strerror (errno));
  /* SQLite would play a journal left by the file that was here into the new one. */
  static const char *const suffixes[] = { "-journal", "-wal", "-shm" };
  for (size_t i = 0; i < G_N_ELEMENTS (suffixes); i++) {
    g_autofree char *stale = g_strconcat (path, suffixes[i], NULL);
    g_remove (stale);
  }
  g_autofree char *folder = g_path_get_dirname (path);
  const int file = g_open (folder, O_RDONLY | O_CLOEXEC, 0);
  if (file >= 0) {
    g_fsync (file);
    g_close (file, NULL);
  }
  return true;
}

static GHashTable *
create (const GromaStore *former, const char *path, const GromaBatch *batch, bool replace,
        int64_t revision, const GromaJob *job, GError **error)
{
  if (!check_place (former, path, replace, error))
    return NULL;
  g_autofree char *temporary = g_strconcat (path, ".XXXXXX", NULL);
  const int file = g_mkstemp_full (temporary, O_RDWR | O_CLOEXEC, 0666);
  if (file < 0) {
    g_set_error_literal (error, GROMA_ERROR, GROMA_ERROR_IO,
                         errno == ENOENT ? "its folder does not exist" : g_strerror (errno));
    return NULL;
  }
  g_close (file, NULL);
  g_autoptr (GHashTable) ids = fill (temporary, batch, revision, job, error);
  if (ids != NULL && check_place (former, path, replace, error)
      && put_in_place (temporary, path, error))
    return g_steal_pointer (&ids);
  g_remove (temporary);
  return NULL;
}

bool
groma_store_create (const char *path, const GromaBatch *batch, bool replace, const GromaJob *job,
                    GError **error)
{
  g_autoptr (GHashTable) ids = create (NULL, path, batch, replace, 0, job, error);
  return ids != NULL;
}

GromaStore *
groma_store_move (GromaStore *former, const char *path, const GromaBatch *batch, bool replace,
                  GError **error)
{
  const int64_t revision = former->revision + 1;
  g_autoptr (GHashTable) ids = create (former, path, batch, replace, revision, NULL, error);
  GromaStore *store = ids != NULL ? groma_store_open (path, true, error) : NULL;
  if (store == NULL)
    return NULL;
  store->revision = revision;
  groma_store_adopt (store, ids);
  /* It no longer knows which of its blobs are in use, so it must not sweep. */
  former->saved = false;

  int moved = 0;
  sqlite3_file_control (former->db, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
  /* A lock that is never let go keeps it from taking the new file's journal for its own. */
  if (moved)
    sqlite3_exec (former->db, "PRAGMA locking_mode = EXCLUSIVE; SELECT revision FROM map", NULL,
                  NULL, NULL);
  return store;
}
