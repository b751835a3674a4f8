/* Finds the provinces or groups that have an attribute's value.
 *
 * The first question about an attribute reads the whole table; later ones cost what they find. */
#pragma once

#include "editor/map.h"

typedef struct GromaHolders GromaHolders;

/* Borrowed rows of TABLE, provinces or groups, in no order. On the map's own thread only. */
GPtrArray *groma_map_holders (const GromaMap *map, GromaTableId table, const char *name,
                              const char *value);

/* How many rows have been indexed so far. */
uint64_t groma_map_holders_work (const GromaMap *map);

/* For the map itself. */
GromaHolders *groma_holders_new (GromaMap *map);
void groma_holders_free (GromaHolders *holders);
