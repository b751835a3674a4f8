/* Shared by map.c, which changes the map, and journal.c, which records and replays changes. */
#pragma once

#include "editor/map.h"

typedef struct {
  GromaPatch *before;
  GHashTable *tiles; /* Keys of what BEFORE already holds. */
  GHashTable *rows[GROMA_N_TABLES];
} GromaJournal;

struct GromaMap {
  GromaShape shape;
  GromaLayer *layers[GROMA_N_LAYERS];
  GHashTable *tables[GROMA_N_TABLES];
  GArray *listeners;
  GromaJournal journal; /* Open while it has a patch. */
  struct GromaCensus *census;
};

/* Replaces a level-0 tile, recording, reducing and announcing it. */
void groma_map_replace_tile (GromaMap *map, GromaTileAddress address, GromaTile tile);

/* Replaces the row at KEY with ROW, which may be NULL, taking a reference. */
void groma_map_replace_row (GromaMap *map, GromaTableId table, const void *key, const void *row);

/* Each keeps the first value it is told for a place, while the journal is open. */
bool groma_journal_wants_tile (const GromaJournal *journal, GromaTileAddress address);
void groma_journal_tile (GromaJournal *journal, GromaTileAddress address, GromaTile before);
void groma_journal_row (GromaJournal *journal, GromaTableId table, const void *before,
                        const void *after);
