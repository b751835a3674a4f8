/* The plan of a world in any style. */
#pragma once

#include "editor/generate/plan/style.h"
#include "editor/generate/terrain/continents.h"

typedef struct {
  GromaStyle style;
  uint32_t seed;
  double land; /* The share of the map; 0 for the style's own. */
  /* Coasts to keep, or NULL. It is not negative on land, and has the plan's size. */
  const GromaGrid *drawn;
} GromaGroundOptions;

GromaContinents groma_continents_plan (GromaSize size, const GromaGroundOptions *options);
