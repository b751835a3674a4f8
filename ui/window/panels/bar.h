/* The bar under the map: modes, the day of the year, and what is under the pointer. */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_BAR (groma_bar_get_type ())
G_DECLARE_FINAL_TYPE (GromaBar, groma_bar, GROMA, BAR, GtkBox)

GtkWidget *groma_bar_new (GromaDocument *document);
