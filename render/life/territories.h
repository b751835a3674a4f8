/* The land of each country or group, on a coarse level, and the curves that carry its name. */
#pragma once

#include "render/life/spine.h"
#include "render/overview.h"

typedef struct {
  uint32_t group;
  uint32_t index;   /* Of one of its provinces, in the colour table. */
  GromaRect bounds; /* In map pixels, like the area. */
  double area;

  uint64_t outline; /* A hash of its texels. */
  uint64_t fitted_outline;
  double fitted_width;
  GArray *spines;
} GromaTerritory;

typedef struct {
  GromaCoarse coarse;
  uint32_t *indices;
  GromaSize grid; /* The level is surveyed in blocks, each only when it has changed. */
  struct GromaSurveyBlock *blocks;
  GArray *extents; /* For each index of the colour table, the blocks that may hold it. */
  bool stale;      /* Some block is. */
  GHashTable *by_group;
  GPtrArray *largest_first;
  uint32_t fits; /* How many names have been fitted. */
} GromaTerritories;

void groma_territories_init (GromaTerritories *territories, const GromaMap *map);
void groma_territories_clear (GromaTerritories *territories);
void groma_territories_note (GromaTerritories *territories, const GromaChange *change);
void groma_territories_recolor (GromaTerritories *territories, const GArray *recolors);
void groma_territories_sync (GromaTerritories *territories, GromaGpu *gpu, GromaColors *colors);

/* GromaSpine, in map pixels, for a name WIDTH ems long. Fitted again only if the land has changed.
 */
const GArray *groma_territory_spines (GromaTerritories *territories, GromaTerritory *territory,
                                      const GromaColors *colors, double width);
