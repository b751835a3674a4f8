/* What makes a layout's outline a coast. INLAND is how far inland each cell of the plane lies. */
#pragma once

#include "editor/generate/plan/plane.h"

/* Adds peninsulas, gulfs, large islands and arcs of small ones, and draws their hills in CRESTS.
 * SIZE scales them. */
void groma_plan_coasts (GromaPlane *plane, float size, GromaGrid *inland, GromaGrid *crests);

/* The land of a world of SIZE, where it is not negative: smooth along plains, ragged along UPLIFT
 * and where there was ICE, and with lakes. */
GromaGrid *groma_plan_shores (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *uplift,
                              const GromaGrid *ice, GromaSize size, double land_share);
