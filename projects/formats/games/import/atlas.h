/* The older games' atlas of ground textures, whose tiles the terrain bitmap chooses. */
#pragma once

#include "editor/map/materials.h"
#include "projects/formats/games/import/importer.h"

enum { GROMA_NO_MATERIAL = 255 };

/* What a terrain index looks like without the atlas. */
GromaPattern groma_terrain_pattern (const GromaImporter *importer, size_t index);

/* Its tile, or -1 if it has none, as water and everlasting snow have not. */
int32_t groma_terrain_tile (const GromaImporter *importer, size_t index);

/* False if there is none to keep. */
bool groma_keep_atlas (GromaImporter *importer);

/* Gives the built-in materials their tiles, and adds more for the other tiles of a pattern.
 * MATERIALS gets each terrain index's, or GROMA_NO_MATERIAL. */
void groma_read_atlas (GromaImporter *importer, uint8_t materials[256]);
