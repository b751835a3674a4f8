/* A hex world's sheets as files to retouch. */
#pragma once

#include "projects/formats/open/open.h"

/* Adds tilesets/NAME.png for each. */
bool groma_tilesets_export (const GromaMap *map, GromaFileSet *files, GError **error);

extern const GromaCommand groma_command_hex_tileset;
