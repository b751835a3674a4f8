/* SVG path data from arcs. An arc gives the same curve either way, in whole numbers, so the areas
 * on its two sides and the line between them agree exactly. */
#pragma once

#include "render/borders/arcs.h"

/* A path's numbers count this many to a pixel of the arcs' grid. */
enum { GROMA_PATH_STEPS = 20 };

/* One open line. */
void groma_path_append_line (GString *path, const GromaArcs *arcs, const GromaArc *arc);

/* The outline of each class from 1 up to N_CLASSES, as a GString at its index; the first is empty.
 * CLASSES has one for each id beside an arc. Sides along id 0 keep their corners. */
GPtrArray *groma_paths_of_areas (const GromaArcs *arcs, const uint32_t *classes,
                                 uint32_t n_classes);
