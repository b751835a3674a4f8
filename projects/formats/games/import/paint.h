/* Materials for mods that have a terrain bitmap, or nothing. */
#pragma once

#include "editor/generate/land-cover.h"
#include "projects/formats/games/import/importer.h"

/* Paints from INDICES, or if that is NULL from COVERS. TILED is what groma_read_atlas gave. */
bool groma_paint_ground (GromaImporter *importer, const uint8_t *indices, const uint8_t *tiled,
                         const GromaLandCovers *covers, GError **error);
