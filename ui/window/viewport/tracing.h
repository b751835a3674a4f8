/* The map's reference image, laid over the flat view for tracing. */
#pragma once

#include "ui/window/document.h"

#define GROMA_TYPE_TRACING (groma_tracing_get_type ())
G_DECLARE_FINAL_TYPE (GromaTracing, groma_tracing, GROMA, TRACING, GtkWidget)

GtkWidget *groma_tracing_new (GromaDocument *document);
