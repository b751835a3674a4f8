/* What a mod's folder has that the baseline's files have not.
 *
 * Both are read by the same importer, so that a better importer shows no change. */
#pragma once

#include "projects/formats/games/profile/game.h"

typedef struct {
  bool rereads;   /* Set by the caller, to have both imports even if no file differs. */
  bool gains_art; /* The same, to have DRESSED too. */
  const GromaGame *game;
  GPtrArray *paths; /* Of the files that differ. */
  /* Imports of the baseline's files and of the folder's; NULL if no file differs. NOW has the
   * folder's files as its sources. */
  GromaMap *old, *now;
  GromaMap *dressed; /* NOW with the art, where those two are read without it. */
  bool has_ground;   /* Without it, no file of the layers under the provinces differs, and they are
                        blank. */
  /* All that differs in the text, or in the images, is an export of this project that it did not
   * record. */
  bool own_text, own_images;
  /* Where all that differs is an export by release 1, or a script that it did not keep: the paths
   * of those scripts. Otherwise NULL. */
  GPtrArray *unkept;
} GromaFolderChanges;

/* Only lists the paths. */
GPtrArray *groma_list_folder_changes (const GromaMap *map, const GromaMap *baseline,
                                      const char *folder, GError **error);

/* PROJECT is MAP's file, or NULL. */
bool groma_read_folder_changes (const GromaMap *map, const GromaMap *baseline, const char *folder,
                                const char *project, GromaFolderChanges *changes,
                                const GromaJob *job, GError **error);
void groma_folder_changes_clear (GromaFolderChanges *changes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaFolderChanges, groma_folder_changes_clear)
