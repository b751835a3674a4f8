/* The fields and attributes of rows of one table, edited together through its `set` command. */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_DETAILS (groma_details_get_type ())
G_DECLARE_FINAL_TYPE (GromaDetails, groma_details, GROMA, DETAILS, AdwBin)

/* KEY is the parameter of COMMAND that names the rows. */
GromaDetails *groma_details_new (GromaDocument *document, GromaTableId table, const char *command,
                                 const char *key);

/* Shows COUNT rows, at least one. KEYS is the text that names them all. */
void groma_details_show (GromaDetails *self, const void *const *rows, size_t count,
                         const char *keys);
