/* Valleys that ice has deepened and the sea has drowned. */
#pragma once

#include "editor/generate/terrain/continents.h"
#include "editor/raster/erosion.h"

/* Lets the sea into the plan's land, up the streams of FLOW that reach high, cold coasts. */
void groma_cut_fjords (GromaContinents *plan, const GromaFlow *flow, uint32_t seed);
