/* The option "format" of the import and export dialogs. */
#pragma once

#include "projects/formats/format.h"
#include "ui/window/dialogs/dialog.h"

/* For importing, it starts unset, which asks for detection. */
void groma_dialog_add_formats (GromaDialog *dialog, bool importing);

/* NULL where it is unset. */
const GromaFormat *groma_dialog_format (GromaDialog *dialog);
