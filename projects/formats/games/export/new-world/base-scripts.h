/* Fits the base game's scripts to a new world, as the game's GromaBaseScripts declares. */
#pragma once

#include "projects/formats/games/export/exporter.h"

/* Copies into the mod the scripts that name Earth, without it, and those that a replace_path would
 * hide for no reason. Comes after all else is written. Without the game, it only warns. */
void groma_fit_base_scripts (GromaExporter *exporter);
