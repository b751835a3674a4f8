/* Pieces of an SVG document. It is written as text, so that names stay text that can be edited. */
#pragma once

#include "ui/pictures/poster/decor.h"

typedef struct {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} GromaSvgNumber;

GromaSvgNumber groma_svg_number (double number);

/* Any bytes, made safe for an element's content or an attribute's value. */
void groma_svg_append_escaped (GString *svg, const char *text);

void groma_svg_begin (GString *svg, GromaSize size, const char *title);
void groma_svg_end (GString *svg);

/* A group that editors show as a layer. ATTRIBUTES is markup. */
void groma_svg_begin_layer (GString *svg, const char *name, const char *attributes);
void groma_svg_end_layer (GString *svg);

/* Turned ANGLE radians clockwise about PLACE, which is on its baseline. */
void groma_svg_append_text (GString *svg, const char *text, GromaPoint place, double angle,
                            GromaLettering style);

/* Each of its layers. */
void groma_svg_append_decor (GString *svg, const GromaDecor *decor);
