/* What a map mode's colours mean. */
#pragma once

#include "editor/map/map.h"

typedef struct {
  GromaColor color;
  char *label;
  char *value;  /* What to paint to get it: a tag, a key or a number; or NULL. */
  bool unknown; /* Nothing defines that value. */
} GromaLegendEntry;

/* GromaLegendEntry, the most important first. It can have thousands. */
GArray *groma_mode_legend (const GromaMap *map, const char *name);

/* The same for some provinces only. WEIGHTS leads from their ids to how much of each is seen. */
GArray *groma_mode_legend_of (const GromaMap *map, const char *name, GHashTable *weights);

/* The same for another VIEWER than that of the map's look. */
GArray *groma_mode_legend_for (const GromaMap *map, const char *name, const char *viewer,
                               GHashTable *weights);
