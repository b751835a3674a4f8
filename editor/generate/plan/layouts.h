/* Where each style puts its land. */
#pragma once

#include "editor/generate/plan/plane.h"
#include "editor/generate/plan/style.h"

/* How far inland each cell of the plane lies: negative at sea. STYLE is not the classic one. */
GromaGrid *groma_plan_layout (GromaPlane *plane, GromaStyle style, double land_share);

/* 1 at the edges of a grid of SIZE, where a world that wraps has sea, and 0 further in. */
static inline float
groma_plan_rim (GromaSize size, int32_t x, int32_t y)
{
  const float across = ((float) MIN (x, size.width - 1 - x) + 0.5F) / (float) size.width;
  const float down = ((float) MIN (y, size.height - 1 - y) + 0.5F) / (float) size.height;
  const float side = groma_saturate (1 - across / 0.05F), pole = groma_saturate (1 - down / 0.07F);
  return side * side + pole * pole;
}
