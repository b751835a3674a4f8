/* Names, towns and trees: what stands on the map. */
#pragma once

#include "render/life/labels.h"
#include "render/life/objects.h"

typedef struct {
  GromaMap *map;
  bool reshaped;
  GromaTerritories territories;
  GromaSites sites;
  GromaLabels labels;
  GromaTowns towns;
  GromaObjects objects;
} GromaLife;

/* The parts of the picture in which each has changed. */
typedef struct {
  GromaRect towns, labels;
} GromaLifeChange;

/* It listens to the map, and so must not move. */
void groma_life_init (GromaLife *life, GromaMap *map);
void groma_life_clear (GromaLife *life);

/* Whether VIEW shows trees and towns: the modes that show data do not. */
bool groma_life_has_objects (const GromaView *view, const GromaMode *mode);

GromaLifeChange groma_life_lay_out (GromaLife *life, GromaGpu *gpu, const GromaView *view,
                                    const GromaMeshView *mesh, const struct Frame *frame,
                                    GromaColors *colors);
