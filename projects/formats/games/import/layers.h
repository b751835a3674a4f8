/* The layers under the provinces: read where the mod has them, and made up where it has not. */
#pragma once

#include "projects/formats/games/import/importer.h"

/* The terrain bitmap's indices with north at the top, or NULL if there is none of the map's size.
 */
uint8_t *groma_read_terrain_indices (GromaImporter *importer);

/* Begins to read the heights and the rivers, for groma_read_ground to find ready. */
void groma_start_ground (GromaImporter *importer);

/* Gives land provinces without a terrain the type that most of their pixels have. */
void groma_vote_terrain (GromaImporter *importer);

/* Follows groma_read_provinces. EDITED is NULL, or a project of format 1, whose unedited layers are
 * copied. */
bool groma_read_ground (GromaImporter *importer, const GromaImportOptions *options,
                        const GromaMap *edited, GError **error);

/* After that, reads the materials and where they lie once more. */
bool groma_reread_paint (GromaImporter *importer, GError **error);

/* Records the newer games' map defines, and puts them in SHAPE. Returns whether they give the sea
 * level. */
bool groma_read_map_defines (GromaImporter *importer, GromaShape *shape);
