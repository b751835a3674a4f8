#pragma once

#include "projects/formats/games/import/reading.h"

extern const GromaSeed groma_hoi4_seeds[];

void groma_hoi4_conform (GromaWriting *writing);
void groma_hoi4_write (GromaWriting *writing);

/* buildings.txt and the other files of rows. */
void groma_hoi4_write_rows (GromaWriting *writing);
void groma_hoi4_write_supply (GromaWriting *writing);
