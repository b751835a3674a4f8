/* Tells whether any row has changed, from one fork to another, without keeping the tables. */
#pragma once

#include "editor/map/map.h"

/* All zero, it matches no map. */
typedef struct {
  void *tables[GROMA_N_TABLES];
} GromaRowStamp;

/* Makes STAMP that of MAP, and returns whether it was already. */
bool groma_row_stamp_update (GromaRowStamp *stamp, const GromaMap *map);
void groma_row_stamp_clear (GromaRowStamp *stamp);
