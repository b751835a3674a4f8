/* The tiles that shape the ground where three cells meet, one for each arrangement around them.
 *
 * A sheet has its tiles in rows. A tile's x and y run from its first pixel to its last along a
 * GromaHexJoint's u and v, so the triangle is its upper left half. Sheets are generated unless the
 * project holds an image of their name. */
#pragma once

#include "editor/hex/grid.h"

typedef enum {
  GROMA_TILES_LAND,   /* 64, by a bit for each of the six cells. Red is 255 on land. */
  GROMA_TILES_RIVERS, /* 512, by a bit for each of groma_joint_edges. Red is 255 in the bed. */
  GROMA_TILES_BIOMES, /* One. Red, green and blue are the shares of the three cells. */
  /* For the renderer: 64 each, by a bit for each of the six cells that is in the country, or in the
   * range. Red is the distance to their outline: 128 on it, 255 at GROMA_OUTLINE_RANGE inside and 0
   * as far outside. Green is the strength of the fill. It lasts a pixel beyond the outline, so that
   * filtering does not dim it; cut it off by red. */
  GROMA_TILES_BORDERS,
  GROMA_TILES_RANGE,
  GROMA_N_TILESETS,
} GromaTilesetId;

enum {
  GROMA_OUTLINE_RANGE = 12, /* Map pixels. */
  GROMA_OUTLINE_TILES_ACROSS = 8,
};

/* The image's name, such as "hex-land". */
extern const char *const groma_tileset_names[GROMA_N_TILESETS];

/* The pairs of a joint's cells that share an edge. */
extern const uint8_t groma_joint_edges[9][2];

typedef struct GromaTileset GromaTileset;

/* Fails if the project's image cannot be read, or is no square of whole tiles. */
GromaTileset *groma_tileset_new (const GromaMap *map, GromaTilesetId id, GError **error);
void groma_tileset_free (GromaTileset *tileset);

/* Red, green and blue, from 0 to 1. */
void groma_tileset_sample (GromaTileset *tileset, uint32_t tile, double u, double v,
                           float result[3]);

/* The whole sheet as RGBA8, SIDE pixels square. It belongs to the tileset. */
const uint8_t *groma_tileset_sheet (GromaTileset *tileset, int32_t *side);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaTileset, groma_tileset_free)
