/* A button that shows a row of one of the map's tables, and opens a list to choose another.
 *
 * Signal: chosen, when the user has done so. */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_PICKER (groma_picker_get_type ())
G_DECLARE_FINAL_TYPE (GromaPicker, groma_picker, GROMA, PICKER, AdwBin)

/* NONE labels the choice of no row, or is NULL where one is needed. */
GtkWidget *groma_picker_new (GromaDocument *document, GromaTableId table, const char *none);

/* Keys are text, as commands take them; NULL is no row. LABEL, if not NULL, is shown for that. */
const char *groma_picker_get (GromaPicker *self);
void groma_picker_set (GromaPicker *self, const char *key, const char *label);
