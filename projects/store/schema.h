/* The project file's tables, which docs/project-file.md describes, and their versions. */
#pragma once

#include "editor/table.h"
#include "projects/store/sql.h"

enum { GROMA_APPLICATION_ID = 0x47524D41 }; /* "GRMA" */

/* In the map table and in each step. */
#define GROMA_SHAPE_COLUMNS                                                                        \
  "width, height, height_width, height_height, trees_width, trees_height, encoding, wrap, "        \
  "sea_level, relief, north, south"

/* The user_version of the files that this program writes. */
int64_t groma_schema_version (void);

void groma_schema_create (GromaSql *sql);

/* Brings an earlier version up to date. SQL is a transaction. */
void groma_schema_migrate (GromaSql *sql, int64_t version);

/* The table's column names, with commas between. */
char *groma_schema_columns (GromaTableId table);

/* The table that FIELD refers to, or NULL. A reference of 0 is stored as NULL. */
const char *groma_schema_target (GromaTableId table, const GromaField *field);

/* A condition that is true of a row of blobs that no other table refers to. */
char *groma_schema_unused_blob (void);
