#pragma once

#include "editor/generate/labels.h"

/* The costs for groma_cut of each pixel of AREAS, for parts about SPAN pixels across. Ridges and
 * rivers are hard to cross, and noise makes borders wander: closely on land, and gently at sea. */
uint8_t *groma_border_costs (const GromaMap *map, const GromaLabels *areas, uint32_t seed,
                             double span);
