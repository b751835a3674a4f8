/* What the Select tool does on release. */
#pragma once

#include "ui/window/document.h"

/* OUTLINE, of GromaPoint, is NULL after a click at PLACE. */
void groma_choose_provinces (GromaDocument *document, GromaPoint place, const GArray *outline,
                             GdkModifierType modifiers);
