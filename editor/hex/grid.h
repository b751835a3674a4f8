/* A hex world is an ordinary map whose provinces are cells, and whose terrain is made from them.
 *
 * Cells have a corner at the top, and odd rows lie half a cell to the east. A cell's province has
 * the id row x columns + column + 1, and the attributes "elevation", "biome" and "rivers". */
#pragma once

#include "editor/commands/param.h"
#include "editor/map/map.h"

enum {
  GROMA_HEX_WIDTH = 32, /* Map pixels, like the next two. */
  GROMA_HEX_PITCH = 28, /* From one row to the next. */
  GROMA_HEX_HEIGHT = 37,
  GROMA_HEX_MAX_SIDE = 500, /* Cells. */
  GROMA_HEX_SIDES = 6,
};

typedef enum {
  GROMA_HEX_WATER,
  GROMA_HEX_FLAT,
  GROMA_HEX_HILLS,
  GROMA_HEX_MOUNTAIN
} GromaHexElevation;

/* NULL-terminated. Sides go clockwise from the east. */
extern const char *const groma_hex_elevation_names[];
extern const char *const groma_hex_side_names[];

typedef struct {
  int32_t column, row;
} GromaHex;

typedef struct {
  GromaHexElevation elevation;
  uint16_t biome;  /* A material's index. */
  uint32_t rivers; /* A bit for each side. Both cells of an edge have it. */
} GromaCell;

/* The map's size for a grid of cells, and back. The latter fails unless MAP is a hex world. */
GromaSize groma_hex_map_size (GromaSize cells);
bool groma_hex_grid (const GromaMap *map, GromaSize *cells, GError **error);
void groma_hex_set_grid (GromaMap *map, GromaSize cells);

GromaPoint groma_hex_center (GromaHex hex);
GromaHex groma_hex_neighbor (GromaHex hex, int32_t side);

/* The cell whose middle is nearest to a map position; it may lie outside the grid. */
GromaHex groma_hex_at (GromaPoint position);

static inline bool
groma_hex_is_inside (GromaSize cells, GromaHex hex)
{
  return groma_rect_contains (groma_rect_of_size (cells), hex.column, hex.row);
}

/* Of the nearest cell inside the grid. */
uint32_t groma_hex_id (GromaSize cells, GromaHex hex);

/* INDEX is the id less 1. */
static inline GromaHex
groma_hex_of_index (GromaSize cells, size_t index)
{
  return (GromaHex){ (int32_t) index % cells.width, (int32_t) index / cells.width };
}

/* The terrain that a cell has if it is flat, such as "forest". */
const char *groma_hex_cover (const GromaMap *map, GromaCell cell);

/* A cell whose province has been deleted is water. */
GromaCell groma_hex_read (const GromaMap *map, GromaSize cells, GromaHex hex);

/* Sets the attributes, and the kind and terrain type that follow, but not the pixels. */
void groma_hex_write (GromaMap *map, GromaSize cells, GromaHex hex, GromaCell cell);

/* Puts or removes a river on one side of a cell, and on the cell across it. */
void groma_hex_set_river (GromaMap *map, GromaSize cells, GromaHex hex, int32_t side, bool river);

/* Three cells whose middles make a triangle, then the three across from each: the 4th lies opposite
 * the 1st, and so on. A point is the first, U of the way to the second and V to the third. */
typedef struct {
  GromaHex cells[6];
  double u, v;
} GromaHexCorner;

GromaHexCorner groma_hex_corner (GromaPoint position);

/* Which of a corner's first three cells a point lies in. */
static inline size_t
groma_hex_corner_nearest (double u, double v)
{
  return 1 - u - v >= MAX (u, v) ? 0 : u >= v ? 1 : 2;
}

/* The U and V of a corner's cells, and the pairs of them that share an edge. */
extern const int32_t groma_hex_corner_cells[6][2];
extern const uint8_t groma_hex_corner_edges[9][2];

/* Smooth weights that sum to 1. A cell's ends a cell's width from its middle, so on a side of the
 * triangle only the four cells that both triangles know count, and any two corners agree. */
void groma_hex_corner_shares (double u, double v, float shares[6]);
