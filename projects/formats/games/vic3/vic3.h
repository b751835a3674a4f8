#pragma once

#include "projects/formats/games/import/reading.h"

extern const GromaListKey groma_vic3_waters[];

/* The keys of a state region that name one of its provinces. NULL-terminated. */
extern const char *const groma_vic3_hubs[];

extern const GromaSeed groma_vic3_seeds[];

void groma_vic3_conform (GromaWriting *writing);
void groma_vic3_write (GromaWriting *writing);
