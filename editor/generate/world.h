/* Makes a whole map from a seed. The same options always give the same map. */
#pragma once

#include "editor/job.h"
#include "editor/map.h"

typedef struct {
  GromaSize size; /* 0 x 0 for the default. */
  uint32_t seed;
  uint32_t provinces; /* 0 for a number that suits the size. */
  GromaEncoding encoding;
  bool blank;         /* Level land with the built-in materials, and no provinces or countries. */
  double land;        /* The share of the map that is land; 0 for the usual. */
  uint32_t countries; /* 0 for a number that suits the provinces. */
} GromaWorldOptions;

GromaMap *groma_generate_world (const GromaWorldOptions *options, const GromaJob *job,
                                GError **error);
