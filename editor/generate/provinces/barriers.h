/* The lines that natural borders lie on. */
#pragma once

#include "editor/map/map.h"

/* Whether the map's setting "borders" asks its generators for natural ones. */
bool groma_has_natural_borders (const GromaMap *map);
void groma_set_natural_borders (GromaMap *map, bool natural);

/* The indices, as uint32_t, of the map's pixels on rivers and on the crests of ranges, where those
 * are large enough to part provinces about SPAN pixels across. */
GArray *groma_find_barriers (const GromaMap *map, double span);
