/* The map's insides, for the files that change it, record its changes and keep its caches. */
#pragma once

#include "editor/map/layer-private.h"
#include "editor/map/map.h"

typedef struct {
  GromaPatch *before;
  GHashTable *tiles; /* Keys of what BEFORE already holds. */
  GHashTable *rows[GROMA_N_TABLES];
} GromaJournal;

/* Forks share a table until one of them changes it. */
typedef struct {
  gatomicrefcount references;
  GHashTable *rows;
  void *stamp; /* An atomic box that each change replaces; see stamp.h. */
} GromaSharedTable;

typedef enum {
  GROMA_MAP_PROVINCE_STATS,
  GROMA_MAP_ATTRIBUTE_INDEX,
  GROMA_MAP_RLE_CACHE,
  GROMA_N_MAP_CACHES,
} GromaMapCacheId;

typedef struct {
  GromaMapCacheId id;
  void *(*create) (const GromaMap *map);
  GDestroyNotify free;
  GromaListener note_change; /* Called before the map's listeners; or NULL. */
  bool reads_rows;           /* If not, a mirror uses its source's. */
} GromaMapCacheType;

typedef struct {
  const GromaMapCacheType *type; /* NULL until it is first asked for. */
  void *data;
} GromaMapCache;

struct GromaMap {
  GromaShape shape;
  const GromaMap *source; /* Of a mirror, which borrows its layers; otherwise NULL. */
  GromaLayer *layers[GROMA_N_LAYERS];
  GromaSharedTable *tables[GROMA_N_TABLES];
  GArray *listeners;
  GromaJournal journal; /* Open while it has a patch. */
  GromaMapCache caches[GROMA_N_MAP_CACHES];
};

/* The map's cache of TYPE, made on first use. A fork starts without any. */
void *groma_map_cache (const GromaMap *map, const GromaMapCacheType *type);

bool groma_map_has_tile (const GromaMap *map, GromaTileAddress address);
void groma_map_announce (const GromaMap *map, GromaChange change);

/* Replaces those of TILES that are of level 0 and on the map, recording, reducing and announcing
 * them. */
void groma_map_replace_tiles (GromaMap *map, const GromaTilePatch *tiles, size_t count);

/* Replaces the row at KEY with ROW, which may be NULL, taking a reference. */
void groma_map_replace_row (GromaMap *map, GromaTableId table, const void *key, const void *row);

/* Each keeps the first value it is told for a place, while the journal is open. */
bool groma_journal_wants_tile (const GromaJournal *journal, GromaTileAddress address);
void groma_journal_tile (GromaJournal *journal, GromaTileAddress address, GromaTile before);
void groma_journal_row (GromaJournal *journal, GromaTableId table, const void *before,
                        const void *after);
