/* The newer games' materials: their settings, masks and detail textures. */
#pragma once

#include "projects/formats/games/import/importer.h"

#define GROMA_PAINT_FOLDER "gfx/map/terrain"

GromaFile *groma_detail_mask (GromaImporter *importer, const GromaNode *material);
bool groma_has_detail (GromaImporter *importer);
void groma_read_detail_materials (GromaImporter *importer);
bool groma_read_detail (GromaImporter *importer, GError **error);
