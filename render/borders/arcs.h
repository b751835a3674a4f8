/* The borders of a grid of ids as whole lines from junction to junction, each traced once, so that
 * the areas on both sides can share it. */
#pragma once

#include "editor/util/geometry.h"

typedef struct {
  uint32_t left, right;  /* The ids beside it, going along it with y downward. */
  uint32_t from, to;     /* Numbers of the corners at its ends; the same for a ring. */
  uint32_t first, count; /* Its points. */
} GromaArc;

typedef struct {
  GArray *arcs;
  GArray *points; /* GromaPoint, from the grid's corner. */
} GromaArcs;

/* The grid's outermost pixels all hold OUTSIDE, and no others do. Borders are smoothed as the
 * renderer's are, except those with it, and keep only the points that TOLERANCE needs. */
GromaArcs groma_arcs_trace (const uint32_t *ids, GromaSize size, uint32_t outside,
                            double tolerance);
void groma_arcs_clear (GromaArcs *arcs);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaArcs, groma_arcs_clear)
