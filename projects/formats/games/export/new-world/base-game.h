/* The installed game, for a new world that must hide its files and keep its names defined.
 *
 * Where the game is not known, the lists here are empty. */
#pragma once

#include "projects/formats/games/export/exporter.h"

/* Sets the exporter's base to FOLDER, which may be NULL, and may not be the export's TARGET. */
bool groma_open_base_game (GromaExporter *exporter, const char *folder, const char *target,
                           GError **error);

/* Its GromaFiles in FOLDER, and with DEEP below it, whose names end in SUFFIX. */
GPtrArray *groma_base_files (GromaExporter *exporter, const char *folder, const char *suffix,
                             bool deep);

/* The top-level GromaNodes of its script at PATH, or of the .txt files in and below that folder. */
GPtrArray *groma_base_entries (GromaExporter *exporter, const char *path);

/* Writes an empty file over each of its .txt files in and below FOLDER that the mod lacks. */
void groma_hide_base_files (GromaExporter *exporter, const char *folder);

/* For a new world, words that are or begin with its tags; without it, those that the profile knows.
 */
GPtrArray *groma_base_tags (GromaExporter *exporter);
