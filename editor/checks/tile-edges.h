/* What lies across the east and south edges of one tile, from the rims of the tiles there. */
#pragma once

#include "editor/checks/tile-stats.h"

/* An area of one tile. */
typedef struct {
  uint32_t tile, area;
} GromaPartOfArea;

/* Two that hang together. */
typedef struct {
  uint32_t id;
  GromaPartOfArea parts[2];
} GromaJoin;

typedef struct {
  GArray *joins, *contacts, *crossings;
} GromaTileEdges;

typedef struct {
  GromaSize size, grid; /* In pixels and in tiles. */
  bool wrap;
  GromaTileStats **tiles;
} GromaTiling;

/* They depend on TILE and on those to its east, south and south-east. */
GromaTileEdges groma_tile_edges_find (const GromaTiling *tiling, uint32_t tile);
void groma_tile_edges_clear (GromaTileEdges *edges);
