/* Brings what has changed in a mod's folder into its project: a three-way merge of the baseline,
 * the folder and the map, by pixel and by field. Where both changed one thing, the map's side stays
 * and gains a conflict. */
#pragma once

#include "editor/history/editor.h"

#define GROMA_SYNC_TITLE "Sync with the mod's folder" /* Of its undo step. */

typedef struct {
  const char *folder;  /* Becomes the mod's folder. NULL for the one that it has. */
  const char *project; /* The project's file, or NULL. */
  bool force;          /* Keeps the map's side of a layer that cannot be merged. */
  /* An older project then gains no fields, since an export of its own edits makes no undo step. */
  bool before_export;
} GromaSyncOptions;

typedef struct {
  GromaMap *map;    /* A fork, as the sync leaves it. */
  GPtrArray *paths; /* Of the files that had changed. */
  bool changes_map; /* And not only the record of the files. */
  size_t conflicts; /* All that are open, those of earlier syncs too. */
  /* Unless NULL, a fork with the first baseline of a project from release 1, and the record of any
   * export by that. They must outlast the step. */
  GromaMap *recorded;
} GromaSync;

/* NULL unless MAP was imported from a mod. */
const char *groma_mod_folder (const GromaMap *map);

/* Changes nothing, and may run on any thread. OPTIONS may be NULL. */
GromaSync *groma_sync_new (const GromaMap *map, const GromaSyncOptions *options,
                           const GromaJob *job, GError **error);
void groma_sync_free (GromaSync *sync);

/* Makes it one undo step if it changes the map, and otherwise only notes the files. The editor's
 * map must be as it was when SYNC was made. */
bool groma_sync_apply (const GromaSync *sync, GromaEditor *editor, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaSync, groma_sync_free)
