/* Where borders settle, and how finely areas are partitioned. */
#pragma once

#include "editor/raster/label-image.h"

/* The costs for groma_partition of each pixel of AREAS, for parts about SPAN pixels across. Ridges
 * and rivers are hard to cross, and noise makes borders wander: closely on land, and gently at sea.
 */
uint8_t *groma_border_costs (const GromaMap *map, const GromaLabelImage *areas, uint32_t seed,
                             double span);

/* The same for the whole map, with UINT8_MAX at the indices in BARRIERS and nowhere else, and
 * nothing for other rivers. COST receives what a barrier stands for. */
uint8_t *groma_barrier_costs (const GromaMap *map, const GArray *barriers, uint32_t seed,
                              double span, uint16_t *cost);

/* A density for groma_partition that leaves room for four times as much and for a quarter. */
enum { GROMA_USUAL_DENSITY = 64 };

/* Scales DENSITIES, one for each pixel of RECT, by the map's density layer. */
void groma_apply_painted_density (const GromaMap *map, GromaRect rect, uint8_t *densities);
