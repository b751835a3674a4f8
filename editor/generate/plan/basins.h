/* The lie of the land that gathers its streams into great rivers. */
#pragma once

#include "editor/generate/plan/plane.h"

/* Chooses a few mouths on low coasts, and returns how far each cell is from one, by ways that go
 * round UPLIFT and keep off the coast. From 0 up to 1. */
GromaGrid *groma_plan_basins (GromaPlane *plane, const GromaGrid *inland, const GromaGrid *uplift);
