/* Lays out the fields around a town. It needs no GL. */
#pragma once

#include "render/objects/tract.h"

typedef struct {
  uint32_t province;
  GromaPoint center;
  double inner, outer; /* Fields lie between these distances from it. */
} GromaFarmland;

/* The part of the map that decides them. */
GromaRect groma_farms_bounds (const GromaFarmland *farmland);

/* Appends a struct Mark, measured from the tract's corner, for each field. They keep to the
 * province's dry and gentle ground. */
void groma_farms_lay_out (const GromaTract *tract, const GromaFarmland *farmland, GArray *marks);
