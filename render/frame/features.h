/* Names, towns and trees: the features that stand on the map. */
#pragma once

#include "render/labels/labels.h"
#include "render/networks/networks.h"
#include "render/objects/marks.h"
#include "render/objects/objects.h"

typedef struct {
  GromaMap *map;
  bool reshaped;
  GromaLabelTerritories territories;
  GromaSites sites;
  GromaLabels labels;
  GromaNetworks networks;
  GromaTowns towns;
  GromaMarks marks;
  GromaObjects objects;
} GromaFeatures;

/* The parts of the picture in which each has changed. */
typedef struct {
  GromaRect towns, labels;
} GromaFeatureChange;

/* It listens to the map, and so must not move. */
void groma_features_init (GromaFeatures *features, GromaMap *map);
void groma_features_clear (GromaFeatures *features);

/* Whether VIEW shows trees and towns: the modes that show data do not. */
bool groma_features_have_objects (const GromaView *view, const GromaMode *mode);

GromaFeatureChange groma_features_lay_out (GromaFeatures *features, GromaGpu *gpu,
                                           const GromaView *view, const GromaMeshView *mesh,
                                           const struct Frame *frame, GromaColorTable *colors);
