/* Popovers that search. */
#pragma once

#include "ui/window/document.h"

/* Finds a country, group or province by name or id, and flies to it. */
GtkWidget *groma_place_finder_new (GromaDocument *document);

/* Finds any command, and takes it up or asks for its arguments. */
GtkWidget *groma_command_finder_new (void);
