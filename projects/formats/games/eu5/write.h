/* The steps of an export. */
#pragma once

#include "projects/formats/games/export/exporter.h"

/* Gives a new world the base game's names, without land, so that its scripts still load. */
void groma_eu5_declare_base_names (GromaExporter *exporter);

/* Another game's types of pop mean nothing in this one. */
void groma_eu5_drop_foreign_pops (GromaExporter *exporter);

void groma_eu5_conform_hierarchy (GromaExporter *exporter);
void groma_eu5_conform_values (GromaExporter *exporter);

/* Comes before the references, because the first edit of a word is the one that counts. */
void groma_eu5_prepare_owners (GromaExporter *exporter);

void groma_eu5_write_names (GromaExporter *exporter);
void groma_eu5_write_hierarchy (GromaExporter *exporter);
void groma_eu5_write_templates (GromaExporter *exporter);
void groma_eu5_write_owners (GromaExporter *exporter);
void groma_eu5_write_ports (GromaExporter *exporter);
void groma_eu5_write_new_world (GromaExporter *exporter);

/* A new world's societal values and laws, as LINES of a `government` block. */
void groma_eu5_append_constitution (GromaExporter *exporter, GString *lines);

/* The block of the start files for new entries of TOPIC: "pops", "towns" or "countries". */
GromaNode *groma_eu5_start_block (GromaExporter *exporter, const char *topic);
