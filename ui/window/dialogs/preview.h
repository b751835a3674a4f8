/* A small picture of the world that some options would generate, made in the background.
 *
 * Signal: shuffle, when the user asks for another. */
#pragma once

#include "editor/generate/world.h"
#include "ui/window/toolkit.h"

#define GROMA_TYPE_PREVIEW (groma_preview_get_type ())
G_DECLARE_FINAL_TYPE (GromaPreview, groma_preview, GROMA, PREVIEW, AdwBin)

void groma_preview_show (GromaPreview *self, const GromaWorldOptions *options);
