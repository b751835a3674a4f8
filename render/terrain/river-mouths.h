/* Deltas and estuaries. They are in the picture alone: the river layer has no part in them. */
#pragma once

#include "render/terrain/river-courses.h"

/* Adds to REACHES the channels of MOUTH, if it meets the sea. They depend on the heights within its
 * bounds, and lie within those. */
void groma_river_mouth_shape (const GromaMap *map, const GromaReach *mouth, GArray *reaches);
