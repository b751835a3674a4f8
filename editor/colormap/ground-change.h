/* How the map's ground differs from that which its colour maps were painted for. */
#pragma once

#include "editor/colormap/colormaps.h"
#include "editor/map/control.h"

typedef struct {
  const GromaMap *map;
  const GromaColormaps *colormaps;
  int32_t *columns, *rows; /* For each of the map's, the old ground's or -1. */
  int32_t slack;           /* How far scaling may have moved a coast or a material. */
} GromaGrounds;

GromaGrounds groma_grounds (const GromaMap *map, const GromaColormaps *colormaps);
void groma_grounds_clear (GromaGrounds *grounds);

/* False if the ground in TILE, one of the province layer's, is sure to be as it was. */
bool groma_grounds_may_differ (const GromaGrounds *grounds, GromaRect tile);

/* At a pixel of the old ground. */
bool groma_ground_was_wet (const GromaColormaps *colormaps, int32_t x, int32_t y);

/* The old ground under ROW of the map, where that had any. CONTROLS may be NULL. */
void groma_grounds_read_old (const GromaGrounds *grounds, GromaRect row, bool *wet,
                             GromaControl *controls);

typedef enum {
  GROMA_GROUND_SAME,
  GROMA_GROUND_REPAINTED,
  GROMA_GROUND_RISEN,
  GROMA_GROUND_SUNK,
} GromaGroundChange;

typedef struct {
  GromaGroundChange change;
  bool wet;
  GromaControl gained; /* By land: the weight that each material has more than before. */
} GromaGroundPixel;

void groma_grounds_compare (const GromaGrounds *grounds, GromaRect row, GromaGroundPixel *pixels);
