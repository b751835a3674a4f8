/* SQLite finds a file's journal by name. Once git or another Groma has put a new file in the place
 * of an open one, that journal is the new file's, and playing it back would ruin both. This layer
 * over SQLite's own hides it. */
#pragma once

#include <sqlite3.h>
#include <stdbool.h>

typedef struct GromaVfs GromaVfs;

/* For one connection to PATH, which FILE has open. Free it after closing that. */
GromaVfs *groma_vfs_new (const char *path, int file);
void groma_vfs_free (GromaVfs *vfs);

/* For sqlite3_open_v2. */
const char *groma_vfs_name (const GromaVfs *vfs);

/* Whether PATH names the file that FILE has open. */
bool groma_is_same_file (const char *path, int file);
