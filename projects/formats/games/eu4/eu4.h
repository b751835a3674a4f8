#pragma once

#include "projects/formats/games/import/reading.h"

/* Smallest first; ends at a NULL kind. */
extern const GromaGroupFile groma_eu4_groups[];
extern const GromaListKey groma_eu4_waters[], groma_eu4_climates[];

void groma_eu4_conform (GromaWriting *writing);
void groma_eu4_write (GromaWriting *writing);
