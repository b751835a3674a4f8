/* The dialogs, each in a file of its name. All but the first two need an open document. */
#pragma once

#include "ui/window/window.h"

void groma_show_new_dialog (GromaWindow *window);

/* SOURCE may be NULL. */
void groma_show_import_dialog (GromaWindow *window, const char *source);

void groma_show_export_dialog (GromaWindow *window);
void groma_show_picture_dialog (GromaWindow *window);
void groma_show_save_as_dialog (GromaWindow *window);
void groma_show_version_dialog (GromaWindow *window);

/* Asks for an attribute and its value, for a `set` command that takes them. */
void groma_show_attribute_dialog (GromaWindow *window, const char *command);

/* Asks for the arguments of any command that needs no pointer. */
void groma_show_command_dialog (GromaWindow *window, const GromaCommand *command);
