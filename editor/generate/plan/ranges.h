/* Mountain ranges, and the plains between them. INLAND is how far inland each cell lies. */
#pragma once

#include "editor/generate/plan/plane.h"

/* Draws long ranges in CRESTS, from 0 to 1: along coasts, and in arcs across the interior.
 * SCALE multiplies their widths. */
void groma_plan_ranges (GromaPlane *plane, float scale, const GromaGrid *inland, GromaGrid *crests);

/* How fast the land rises: CRESTS with their foothills, some uplands, highlands along the coasts
 * that had ICE, and hardly at all elsewhere. */
GromaGrid *groma_plan_uplift (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *crests,
                              const GromaGrid *ice);
