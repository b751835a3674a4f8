/* groma_hex_corner and what follows from it, for a row of points at once, with the same results. */
#pragma once

#include "editor/hex/grid.h"

enum { GROMA_HEX_RUN = 256 };

typedef struct {
  double x[GROMA_HEX_RUN], y[GROMA_HEX_RUN]; /* The map positions; the caller fills these. */
  double u[GROMA_HEX_RUN], v[GROMA_HEX_RUN];
  /* The first cell on the leaning axes, and 1 where the corner is turned half round. */
  int32_t along[GROMA_HEX_RUN], down[GROMA_HEX_RUN], turned[GROMA_HEX_RUN];
} GromaHexCorners;

void groma_hex_corners_find (GromaHexCorners *corners, size_t count);

/* One of the six cells of the corner of a point. */
static inline GromaHex
groma_hex_corners_cell (const GromaHexCorners *corners, size_t point, size_t cell)
{
  const int32_t way = 1 - 2 * corners->turned[point];
  const int32_t row = corners->down[point] + way * groma_hex_corner_cells[cell][1];
  return (GromaHex){
    corners->along[point] + way * groma_hex_corner_cells[cell][0] + (row - (row & 1)) / 2, row
  };
}

/* Whether a point lies in the corner of the point before it. */
static inline bool
groma_hex_corners_repeat (const GromaHexCorners *corners, size_t point)
{
  return point > 0 && corners->along[point] == corners->along[point - 1]
         && corners->down[point] == corners->down[point - 1]
         && corners->turned[point] == corners->turned[point - 1];
}
