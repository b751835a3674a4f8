/* Keeps snapshots of a map in its own baseline table.
 *
 * A snapshot is a map with level 0 of each layer, the tables that a mod holds, the lineage, a mod's
 * files as its sources, and settings of its own. The first is of the import, and its files are the
 * map's own sources. Each later one stores what differs from the first. Tiles and files are the
 * map's own blobs, so only those that have since been replaced take room. */
#pragma once

#include "editor/map/map.h"

#define GROMA_FIRST_SNAPSHOT "0"

GromaMap *groma_snapshot_load (const GromaMap *map, const char *name, GError **error);
bool groma_snapshot_save (GromaMap *map, const char *name, const GromaMap *snapshot,
                          GError **error);

/* The ground is the layers, the materials, the lineage, the files and the provinces. Those give the
 * coast where there are no heights, and show a change of size that has no lineage. */
typedef enum {
  GROMA_SNAPSHOT_GROUND,
  GROMA_SNAPSHOT_WHOLE,
} GromaSnapshotPart;

GromaMap *groma_snapshot_load_part (const GromaMap *map, const char *name, GromaSnapshotPart part,
                                    GError **error);
bool groma_snapshot_save_part (GromaMap *map, const char *name, const GromaMap *snapshot,
                               GromaSnapshotPart part, GError **error);
bool groma_snapshot_exists (const GromaMap *map, const char *name);

/* One that is named NAME/OTHER is renamed and removed with NAME. */
void groma_snapshot_rename (GromaMap *map, const char *name, const char *to);

/* Neither removes the first. */
void groma_snapshot_remove (GromaMap *map, const char *name);
void groma_snapshots_keep_only (GromaMap *map, const char *name);
