/* Turns the river layer's one-pixel lines into a field that draws them smooth at any zoom.
 *
 * A river's width depends on all that lies upstream, so after an edit the whole layer's lines are
 * traced again, from a list of its pixels, and compared with those that were drawn. */
#pragma once

#include "render/terrain/river-courses.h"

/* A reach shows in texels of the field up to this far from its bounds. */
enum { GROMA_RIVER_REACH = 6 };

typedef struct {
  const GromaMap *map;
  GromaSize grid;
  GromaRiverTile **tiles;
  GromaRect stale;         /* Tiles. */
  GromaRect stale_heights; /* Map pixels. */
  GArray *reaches;         /* GromaReach */
  bool deltas;
} GromaRivers;

void groma_rivers_init (GromaRivers *rivers, const GromaMap *map);
void groma_rivers_clear (GromaRivers *rivers);
void groma_rivers_note (GromaRivers *rivers, const GromaChange *change);

/* Brings the lines up to date. Returns the GromaRect, within the map, where they have changed. */
GArray *groma_rivers_sync (GromaRivers *rivers, bool deltas);

/* RGBA8 texels for RECT of a LEVEL: the way to the nearest point of a river, its length, and the
 * river's width there. terrain/rivers.glsl has their scale. */
uint8_t *groma_rivers_field (const GromaRivers *rivers, int32_t level, GromaRect rect);
