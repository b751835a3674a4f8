/* A mod's colour maps, or else the base game's. They stay in their files, and are decoded a part at
 * a time. */
#pragma once

#include "editor/colormap/colormaps.h"
#include "projects/formats/games/import/importer.h"

/* Fills PATHS with those that the game has, and returns how many. */
size_t groma_colormap_paths (const GromaGame *game, const char *paths[GROMA_MAX_COLORMAPS]);

void groma_keep_colormaps (GromaImporter *importer);

/* Those that can be read, as yet without their ground; JOB is warned of the others. Each image's
 * data is a GromaDdsFile. */
GromaColormaps *groma_open_colormaps (const GromaGame *game, GromaMod *mod, const GromaJob *job);
