/* Reads an export's text as it stands, so that it can be patched again. */
#pragma once

#include "projects/formats/games/export/exporter.h"

/* A mod of that text alone. */
GromaMod *groma_written_text (const GromaExporter *exporter);

/* An exporter whose source is that text, and whose three maps are what it reads as. They have no
 * pixels. */
GromaExporter groma_begin_second_pass (GromaExporter *exporter);

/* Takes SECOND's changes, and its failure if it had one, into EXPORTER. */
void groma_end_second_pass (GromaExporter *exporter, GromaExporter *second);
