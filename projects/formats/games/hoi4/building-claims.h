/* What the rows of buildings.txt are there for, whether they are old or new. */
#pragma once

#include "projects/formats/games/hoi4/building-rows.h"

bool groma_hoi4_claim_row (GromaSpotFile *rows, const GromaRowType *type, uint32_t id);

/* Notes one more row of TYPE for a new state, unless it has enough. */
bool groma_hoi4_claim_state_row (GromaSpotFile *rows, const GromaRowType *type, const char *state);

/* Whether the source's rows of a state are still its own: it is there, with some of its land. */
bool groma_hoi4_keeps_rows (const GromaSpotFile *rows, const char *state);

/* Returns whether it is the first of its type in the state that is written as WORD. */
bool groma_hoi4_note_state_row (GromaSpotFile *rows, const GromaRowType *type, const char *word);

GromaSpot groma_hoi4_harbor_spot (GromaExporter *exporter, uint32_t id, uint32_t sea,
                                  GromaSpot near);

/* Some rows are the spawn points of their building. */
const char *groma_hoi4_row_track (GromaExporter *exporter, const char *field,
                                  const GromaRowType *type);

bool groma_hoi4_gains_row (GromaExporter *exporter, uint32_t id, const GromaRowType *type);
