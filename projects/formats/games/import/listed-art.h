/* The textures of the newer games' lists of materials, with their tiling and blending. */
#pragma once

#include "projects/formats/games/import/importer.h"

#define GROMA_BLEND_SETTING "look.blend-range"

/* The list's entries, whose positions are their numbers; empty for a game without one. */
GPtrArray *groma_listed_materials (GromaImporter *importer);

/* What ENTRY looks like without its textures. False if nothing in it says. */
bool groma_guess_listed (const GromaNode *entry, GromaMaterial *material);

void groma_keep_listed_art (GromaImporter *importer);

/* Gives the map's materials their textures: with BY_NUMBER each its own entry's, and otherwise
 * those of the first entry that looks like its pattern. */
void groma_read_listed_art (GromaImporter *importer, bool by_number);
