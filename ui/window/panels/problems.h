/* What a game's rules find in the map. While it shows it follows every edit, and pins each place.
 */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_PROBLEMS (groma_problems_get_type ())
G_DECLARE_FINAL_TYPE (GromaProblems, groma_problems, GROMA, PROBLEMS, GtkBox)

GtkWidget *groma_problems_new (GromaDocument *document);
