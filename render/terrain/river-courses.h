/* Traces the river layer's pixels into smooth lines that widen with all that has flowed in. */
#pragma once

#include "editor/map/map.h"

enum { GROMA_REACH_STEPS = 48 };

/* In map pixels. */
typedef struct {
  float x, y, half_width;
} GromaRiverVertex;

/* A short length of river. Its x runs on past the seam. It has no padding and what it does not use
 * is zero, so two can be compared as bytes. */
typedef struct {
  GromaRect bounds; /* Of all that is drawn for it, and read to draw it. */
  uint32_t count;
  /* Then it is the last length of a large river, from its end upstream, and stands for the delta or
   * estuary alone. */
  uint32_t is_mouth;
  GromaRiverVertex vertices[GROMA_REACH_STEPS + 1];
} GromaReach;

/* How far a delta may lie from its river, in map pixels. */
enum { GROMA_DELTA_SPREAD = 32 };

/* The river pixels of one tile. */
typedef struct GromaRiverTile GromaRiverTile;

/* NULL if it has none. Free the result. */
GromaRiverTile *groma_river_tile_read (const GromaLayer *layer, int32_t column, int32_t row);

/* TILES holds one for each tile of the map's river layer. Returns GromaReach. */
GArray *groma_river_courses_trace (const GromaMap *map, GromaRiverTile *const *tiles);
