/* A mod's baseline: the map and the mod's files as they were when they last agreed.
 *
 * The user's edits are what the map has that its baseline has not, and the folder's changes are
 * what its files have that the baseline's have not. Neither depends on how a file is read.
 *
 * The origin is the baseline of the import or of the last sync. After an export there is a later
 * one too. Both are snapshots (snapshot.h) in the project's ids, whose settings are the aliases of
 * renaming.h. */
#pragma once

#include "projects/formats/games/import/importer.h"

/* Imports a mod, and starts its baseline. */
GromaMap *groma_import_mod (const GromaGame *game, const char *source,
                            const GromaImportOptions *options, const GromaJob *job, GError **error);

/* Whether MAP was imported from a mod of GAME, and still has its files. */
bool groma_map_has_mod (const GromaMap *map, const GromaGame *game);

/* Whether FOLDER is the one that MAP was imported from or last synced with. */
bool groma_is_mod_folder (const GromaMap *map, const char *folder);

bool groma_mod_folder_is_empty (const char *folder);

/* Works out the baseline of a project of format 1, which stored none. It comes before the rest. */
bool groma_baseline_ensure (GromaMap *map, const GromaGame *game, const GromaJob *job,
                            GError **error);

/* Such a baseline lacks the mod's scripts until the first sync. */
bool groma_baseline_is_partial (const GromaMap *map);

/* Whether its ground was read with the mod's textures. An older one gains them at a sync. */
bool groma_baseline_has_art (const GromaMap *map);
void groma_baseline_set_has_art (GromaMap *map);

GromaMap *groma_baseline_origin (const GromaMap *map, GError **error);
GromaMap *groma_baseline_latest (const GromaMap *map, GError **error);
bool groma_baseline_is_exported (const GromaMap *map);

/* That of the origin's snapshot, or NULL in a project of format 1. */
const char *groma_baseline_origin_name (const GromaMap *map);

/* SNAPSHOT becomes the origin, or the baseline after it. IS_STEP says that the sync will be an undo
 * step. */
bool groma_baseline_set_synced (GromaMap *map, const GromaMap *snapshot, bool is_step,
                                GError **error);
bool groma_baseline_set_exported (GromaMap *map, const GromaMap *snapshot, GError **error);

/* Undoing a sync takes the baseline back to before it, although an export may have followed. The
 * first gives that sync's snapshot, or NULL if there is none. Once MAP has its changes again, the
 * second brings the baseline forward to where it was, and that must be an undo step. */
GromaMap *groma_baseline_undone_sync (const GromaMap *map);
void groma_baseline_redo_sync (GromaMap *map);

/* Conflicts between the map and its folder, which an export would settle by overwriting. */
void groma_baseline_add_conflict (GromaMap *map, uint32_t number);
/* Their numbers, as uint32_t, of those that are still open. */
GArray *groma_baseline_list_conflicts (const GromaMap *map);
size_t groma_baseline_count_conflicts (const GromaMap *map);

/* The same job without warnings, which are no news when a mod is read again. */
GromaJob groma_job_without_warnings (const GromaJob *job);

/* An importer of MOD for MAP's date that has read the provinces and the scripts. */
GromaImporter *groma_reread_mod (const GromaGame *game, GromaMod *mod, const GromaMap *map,
                                 const GromaJob *job, GError **error);
