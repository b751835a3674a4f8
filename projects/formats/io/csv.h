/* Tables in text: any of the usual separators, ragged rows, comments and quoted fields. */
#pragma once

#include "projects/formats/io/text.h"

typedef enum {
  /* RFC 4180: a quoted field may hold separators and line ends. */
  GROMA_CSV_STANDARD,
  /* The games': a row is always one line, # ends it, and a stray quote is an ordinary letter. */
  GROMA_CSV_GAME,
} GromaCsvDialect;

typedef struct {
  const char *value; /* Without its quotes, or the spaces around it. */
  GromaSpan span;    /* As written, with its quotes. */
} GromaCsvField;

typedef struct {
  const GromaCsvField *fields;
  size_t n_fields;
  GromaSpan span; /* With its line end. */
  uint32_t line;
} GromaCsvRow;

typedef struct {
  char separator;    /* Comma, semicolon, tab or bar: the one that the most lines use. */
  GromaCsvRow *rows; /* Headers too, but no blank rows, # comments or spreadsheet's sep= line. */
  size_t n_rows;
  GArray *fields;        /* Private. */
  GStringChunk *strings; /* Private. */
} GromaCsv;

/* Fails at an absurd number of fields, and in the standard dialect at a quote that is never closed.
 */
GromaCsv *groma_csv_parse (const GromaText *text, GromaCsvDialect dialect, GError **error);
void groma_csv_free (GromaCsv *csv);

/* "" for a column that the row lacks, such as -1. */
const char *groma_csv_get (const GromaCsvRow *row, int32_t column);

/* The position of NAME in HEADER, in any letter case; or -1. */
int32_t groma_csv_column (const GromaCsvRow *header, const char *name);

/* Appends a standard row with commas and a line end. A NULL field is empty. */
void groma_csv_append_row (GString *out, const char *const *fields, size_t n_fields);

/* Puts an apostrophe before text that a spreadsheet would run as a formula, and takes it off. */
char *groma_csv_guard (const char *text);
const char *groma_csv_unguard (const char *field);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaCsv, groma_csv_free)
