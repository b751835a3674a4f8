/* The statistics of every tile and of its edges, kept from one state of a map to the next. */
#pragma once

#include "editor/checks/tile-edges.h"
#include "editor/util/job.h"

enum { GROMA_N_CHECKED_LAYERS = 3 };

typedef struct GromaTileCache {
  GromaShape shape;
  GromaTiling tiling;
  size_t count;
  GromaTileEdges *edges;
  bool *has_crossings;                        /* Within the tile or on its edges. */
  GromaLayer *layers[GROMA_N_CHECKED_LAYERS]; /* As at the last refresh that was finished. */
  /* What has been read since the user of the cache last emptied these. */
  bool *read;
  GHashTable *ids; /* The set of those in such tiles and beside them, before and after. */
  bool rivers_differ;
} GromaTileCache;

GromaTileCache *groma_tile_cache_new (const GromaMap *map, bool wrap);
void groma_tile_cache_free (GromaTileCache *cache);

/* Reads the tiles of MAP that differ, and adds their number to WORK. MAP has the cache's shape. */
bool groma_tile_cache_refresh (GromaTileCache *cache, const GromaMap *map, uint64_t *work,
                               const GromaJob *job, GError **error);

/* Sets MARKS, one for each tile, for the columns and rows in TILES. Columns wrap. */
void groma_tile_cache_mark (const GromaTileCache *cache, GromaRect tiles, bool *marks);
