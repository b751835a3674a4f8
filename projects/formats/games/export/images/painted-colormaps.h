/* Writes the tint and the changed ground into an imported mod's colour maps. */
#pragma once

#include "projects/formats/games/export/exporter.h"

/* Each is made from the author's file, and never from an earlier export's. PROJECT has the
 * baseline. It comes before the other textures are moved. */
bool groma_write_painted_colormaps (GromaExporter *exporter, const GromaMap *project,
                                    GError **error);
