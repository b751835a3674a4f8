/* A world's heights. */
#pragma once

#include "editor/generate/terrain/styled.h"
#include "editor/map/map.h"
#include "editor/util/job.h"

/* Fills the height layer, which has the map's size, with eroded continents. They and their lakes
 * make at most MOST_PIECES areas, none of them a speck, and none that meet only at a corner. */
bool groma_generate_heightmap (GromaMap *map, const GromaGroundOptions *options, size_t most_pieces,
                               const GromaJob *job, GError **error);

/* The size of the plan for a map of SIZE, which drawn coasts must have. */
GromaSize groma_heightmap_grid_size (GromaSize size);
