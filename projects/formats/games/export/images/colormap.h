/* Keeps the textures that lie over the map in place when it changes size. */
#pragma once

#include "projects/formats/games/export/exporter.h"

typedef enum {
  GROMA_PLAIN_GROUND,
  GROMA_PLAIN_WATER,
  GROMA_PLAIN_NEUTRAL,
} GromaPlainTexture;

/* For a new size of map, moves and scales the texture at each of the NULL-terminated PATHS. Where
 * the mod has none, one of KIND is made, the map's size over DIVISOR. All are uncompressed. A new
 * world has those of textures.h instead. */
void groma_write_colormap (GromaExporter *exporter, GromaPlainTexture kind, int32_t divisor,
                           uint8_t alpha, const char *const *paths);

/* A game with map_textures stretches them over a map that was only scaled. */
bool groma_textures_must_move (const GromaGame *game, const GArray *reframes);
GromaSize groma_moved_texture_size (GromaSize own, GromaSize from, GromaSize to);

/* Moves the profile's map_textures after a crop or an extension. */
void groma_move_textures (GromaExporter *exporter);
