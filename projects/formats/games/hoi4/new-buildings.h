/* The rows of buildings.txt that new land, states, coasts and buildings need. */
#pragma once

#include "projects/formats/games/hoi4/building-rows.h"

void groma_hoi4_add_land_rows (GromaSpotFile *rows, const GArray *types, GHashTable *old_members,
                               const GromaProvince *province);

/* Gives a row to each building that is new, where the file lacks it. */
void groma_hoi4_add_building_rows (GromaSpotFile *rows, const GArray *types,
                                   const GromaProvince *province);
