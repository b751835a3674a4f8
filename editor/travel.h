/* How far a unit gets from a province, by terrain and straits. */
#pragma once

#include "editor/map.h"

/* The cost of a map pixel in a province: 1 on open ground and at sea, more in rough terrain, or its
 * own "movement_cost" attribute. Infinite where it is impassable. */
double groma_travel_cost (const GromaProvince *province);

/* The set of province ids within BUDGET of FROM, which is among them. A unit goes from the middle
 * of one province to the middle of the next, and keeps to land, or to the sea if it starts there.
 */
GHashTable *groma_travel_range (const GromaMap *map, uint32_t from, double budget);
