/* How much of each border between provinces is a natural frontier. */
#pragma once

#include "editor/map/map.h"

typedef struct GromaFrontiers GromaFrontiers;

GromaFrontiers *groma_frontiers_find (const GromaMap *map);
void groma_frontiers_free (GromaFrontiers *frontiers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaFrontiers, groma_frontiers_free)

/* The pixels of border between two provinces that lie on a river or high on a range. Each counts
 * for up to 1, by the river's width or the ground's height. */
float groma_frontiers_between (const GromaFrontiers *frontiers, uint32_t a, uint32_t b);
