/* What is drawn over the map and is no part of it: the line being traced, problem pins, and the
 * curves or straits that the tool in hand edits. */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_MARKS (groma_marks_get_type ())
G_DECLARE_FINAL_TYPE (GromaMarks, groma_marks, GROMA, MARKS, GtkWidget)

GtkWidget *groma_marks_new (GromaDocument *document);
