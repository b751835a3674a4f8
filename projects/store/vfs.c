#include "projects/store/vfs.h"

#include <glib/gstdio.h>

struct GromaVfs {
  sqlite3_vfs layer;
  sqlite3_vfs *base;
  char name[32];
  char *path;
  int file;
};

bool
groma_is_same_file (const char *path, int file)
{
  GStatBuf named, opened;
  return g_stat (path, &named) == 0 && fstat (file, &opened) == 0 && named.st_dev == opened.st_dev
         && named.st_ino == opened.st_ino;
}

static int
find_journal (sqlite3_vfs *layer, const char *name, int flags, int *found)
{
  const GromaVfs *vfs = (GromaVfs *) layer;
  const int status = vfs->base->xAccess (vfs->base, name, flags, found);
  if (status == SQLITE_OK && *found)
    *found = groma_is_same_file (vfs->path, vfs->file);
  return status;
}

GromaVfs *
groma_vfs_new (const char *path, int file)
{
  sqlite3_vfs *base = sqlite3_vfs_find (NULL);
  GromaVfs *vfs = g_new (GromaVfs, 1);
  *vfs = (GromaVfs){ *base, base, .path = g_canonicalize_filename (path, NULL), .file = file };
  g_snprintf (vfs->name, sizeof vfs->name, "groma-%p", (void *) vfs);
  vfs->layer.zName = vfs->name;
  vfs->layer.xAccess = find_journal;
  sqlite3_vfs_register (&vfs->layer, false);
  return vfs;
}

void
groma_vfs_free (GromaVfs *vfs)
{
  sqlite3_vfs_unregister (&vfs->layer);
  g_free (vfs->path);
  g_free (vfs);
}

const char *
groma_vfs_name (const GromaVfs *vfs)
{
  return vfs->name;
}
