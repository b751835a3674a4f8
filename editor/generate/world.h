/* Makes a whole map from a seed. The same options always give the same map. */
#pragma once

#include "editor/generate/plan/style.h"
#include "editor/raster/grid.h"
#include "editor/raster/label-image.h"
#include "editor/util/job.h"

typedef struct {
  GromaSize size; /* 0 x 0 for the default. */
  uint32_t seed;
  uint32_t provinces; /* 0 for a number that suits the size. */
  GromaEncoding encoding;
  bool blank;         /* Level land with the built-in materials, and no provinces or countries. */
  double land;        /* The share of the map that is land; 0 for the style's own. */
  uint32_t countries; /* 0 for a number that suits the provinces. */
  bool populate;      /* With cultures, religions, population, development and goods. */
  /* From drawings/, or NULL: the land, and the provinces at the map's size. */
  const GromaGrid *mask;
  const GromaLabelImage *drawn;
  GromaStyle style; /* A blank map has none. */
} GromaWorldOptions;

/* A smaller map of the same proportions has the same continents, and can serve as a preview. */
GromaMap *groma_generate_world (const GromaWorldOptions *options, const GromaJob *job,
                                GError **error);

/* A size and a number of provinces that suit a game. */
typedef struct {
  const char *title;
  GromaSize size;
  uint32_t provinces;
  GromaEncoding encoding;
} GromaWorldPreset;

/* The default first; ends at a NULL title. */
extern const GromaWorldPreset groma_world_presets[];
