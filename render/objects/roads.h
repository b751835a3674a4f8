/* Finds the way of a road between two towns. It needs no GL. */
#pragma once

#include "render/objects/tract.h"

/* The part of the map in which a road between two places may run. */
GromaRect groma_road_bounds (GromaPoint from, GromaPoint to);

/* GromaPoint, about a map pixel apart, of the easiest way over the dry land of two provinces. It
 * shuns slopes, rivers and borders. Empty if there is none. TRACT holds the road's bounds. */
GArray *groma_road_find (const GromaTract *tract, const uint32_t provinces[2], GromaPoint from,
                         GromaPoint to);
