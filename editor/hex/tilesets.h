/* The tiles that shape the terrain where three cells meet, one for each arrangement around them.
 *
 * A sheet has its tiles in rows. A tile's x and y run from its first pixel to its last along a
 * GromaHexCorner's u and v, so the triangle is its upper left half. Sheets are generated unless the
 * project holds an image of their name. */
#pragma once

#include "editor/hex/cache.h"
#include "editor/hex/grid.h"
#include "editor/raster/grid.h"

typedef enum {
  GROMA_TILES_LAND,   /* 64, by a bit for each of the six cells. Red is 255 on land. */
  GROMA_TILES_RIVERS, /* 512, by a bit for each of groma_hex_corner_edges. Red falls from 255 on the
                         river to 0 at GROMA_RIVER_VALLEY from it. */
  GROMA_TILES_BIOMES, /* One. Red, green and blue are the shares of the three cells. */
  /* Nine stamps each, of which the inscribed circle is used. Red is the height. */
  GROMA_TILES_HILLS,
  GROMA_TILES_MOUNTAINS,
  /* For the renderer: 64 each, by a bit for each of the six cells that is in the country, or in the
   * range. Red is the distance to their outline: 128 on it, 255 at GROMA_OUTLINE_RANGE inside and 0
   * as far outside. Green is the strength of the fill. It lasts a pixel beyond the outline, so that
   * filtering does not dim it; cut it off by red. */
  GROMA_TILES_BORDERS,
  GROMA_TILES_RANGE,
  GROMA_N_TILESETS,
} GromaTilesetId;

enum {
  GROMA_OUTLINE_RANGE = 12, /* Map pixels, like the next. */
  GROMA_RIVER_VALLEY = 15,
  GROMA_OUTLINE_TILES_ACROSS = 8,
};

/* The images' names, such as "hex-land". NULL-terminated. */
extern const char *const groma_tileset_names[GROMA_N_TILESETS + 1];

typedef struct {
  uint32_t count, across;
  int32_t tile; /* The side of a generated one. */
} GromaTilesetKind;

extern const GromaTilesetKind groma_tileset_kinds[GROMA_N_TILESETS];

/* Any number of threads may read one. */
typedef struct GromaTileset GromaTileset;

/* Fails if the project's image cannot be read, or is no square of whole tiles. */
GromaTileset *groma_tileset_new (const GromaMap *map, GromaTilesetId id, GError **error);
void groma_tileset_free (GromaTileset *tileset);

/* One tile, for as long as its tileset lasts. */
typedef struct {
  const uint8_t *pixels;
  ptrdiff_t stride;
  int32_t side;
  bool is_level; /* Its red is known to be the same everywhere. */
} GromaHexTile;

GromaHexTile groma_tileset_tile (const GromaTileset *tileset, uint32_t tile);

/* The first CHANNELS of red, green and blue, from 0 to 1. */
static inline void
groma_hex_tile_sample (const GromaHexTile *tile, double u, double v, size_t channels, float *result)
{
  const double x = u * (tile->side - 1), y = v * (tile->side - 1);
  const int32_t left = CLAMP ((int32_t) x, 0, tile->side - 2),
                top = CLAMP ((int32_t) y, 0, tile->side - 2);
  const uint8_t *upper = tile->pixels + top * tile->stride + (ptrdiff_t) 4 * left,
                *lower = upper + tile->stride;
  for (size_t c = 0; c < channels; c++)
    result[c] =
      groma_mix (groma_mix (upper[c], upper[4 + c], (float) (x - left)),
                 groma_mix (lower[c], lower[4 + c], (float) (x - left)), (float) (y - top))
      / 255;
}

static inline float
groma_hex_tile_red (const GromaHexTile *tile, double u, double v)
{
  if (tile->is_level)
    return (float) tile->pixels[0] / 255;
  float red;
  groma_hex_tile_sample (tile, u, v, 1, &red);
  return red;
}

/* The whole sheet as RGBA8, SIDE pixels square. It belongs to the tileset. */
const uint8_t *groma_tileset_sheet (const GromaTileset *tileset, int32_t *side);

/* It differs wherever the pixels do. */
const GromaHexKey *groma_tileset_key (const GromaTileset *tileset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaTileset, groma_tileset_free)
