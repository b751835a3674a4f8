/* Traces the borders of a grid of ids into smooth curves.
 *
 * Each pixel edge between two ids gives one quadratic Bezier piece, placed by the edges near it
 * along the same border. So any rectangle can be traced alone, and gives the same curves. */
#pragma once

#include "editor/util/geometry.h"

enum {
  /* A piece depends on pixels up to this far from its edge, and a distance on one more piece. */
  GROMA_CURVE_REACH = 11,
  /* Distances are whole numbers up to this, which stands for CURVE_RANGE pixels or more. */
  GROMA_CURVE_FAR = 127,
};

/* From the grid's corner. Pieces meet exactly, and at a junction they end on its pixel corner. */
typedef struct {
  GromaPoint start, control, end;
} GromaCurve;

/* The piece for the border that leaves corner X, Y to the east, south, west or north: 0 to 3. */
GromaCurve groma_curves_piece (const uint32_t *ids, GromaSize size, int32_t x, int32_t y,
                               int32_t direction);

/* GromaCurve for the edges within AREA of a grid of SIZE. */
GArray *groma_curves_trace (const uint32_t *ids, GromaSize size, GromaRect area);

/* For each pixel of AREA, how far its middle is from the nearest curve. AREA lies at least
 * GROMA_CURVE_REACH inside the grid. */
uint8_t *groma_curves_distances (const uint32_t *ids, GromaSize size, GromaRect area);
