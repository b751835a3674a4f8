/* What a poster has besides its map, as shapes and text that either cairo or SVG can draw. */
#pragma once

#include "editor/util/color.h"
#include "editor/util/geometry.h"

#include <pango/pangocairo.h>

#define GROMA_DECOR_FONT "Linux Libertine O, Palatino Linotype, Georgia, serif"

enum { GROMA_DECOR_PAPER = 0xF1E8D3, GROMA_DECOR_INK = 0x33281E };

typedef struct {
  double size;    /* Pixels to the em. */
  double spacing; /* Ems added between letters, in scripts whose letters stand apart. */
  bool bold, italic;
  double anchor; /* 0 for text that starts at its place, 0.5 for centred, 1 for ending there. */
} GromaLettering;

typedef struct {
  const char *layer;
  GromaPoint points[4]; /* A polygon; or the first is where text stands on its baseline. */
  GromaColor color;
  bool hollow;
  double outline; /* The width of a line of ink around it, or 0. */
  char *text;     /* NULL for a polygon. */
  GromaLettering style;
} GromaDecorItem;

typedef struct {
  GArray *items;
  const char *layer; /* That new items go into. Not copied. */
  PangoLayout *layout;
} GromaDecor;

GromaDecor *groma_decor_new (void);
void groma_decor_free (GromaDecor *decor);

/* TEXT as one line of valid UTF-8, without the characters that XML forbids. */
char *groma_decor_clean_text (const char *text);

/* STYLE's spacing, or 0 where it would part joined letters. TEXT is clean. */
double groma_decor_spacing (const char *text, GromaLettering style);

/* In pixels. */
double groma_decor_measure (GromaDecor *decor, const char *text, GromaLettering style);

/* Text wider than ROOM is made smaller, down to SMALLEST times its size, and then cut short.
 * Returns its width. */
double groma_decor_add_text (GromaDecor *decor, const char *text, GromaPoint place,
                             GromaLettering style, double room, double smallest);

void groma_decor_add_polygon (GromaDecor *decor, const GromaPoint points[4], GromaColor color,
                              double outline);
void groma_decor_add_box (GromaDecor *decor, GromaPoint low, GromaPoint high, GromaColor color,
                          double outline);

/* Only the line around it. */
void groma_decor_add_outline (GromaDecor *decor, GromaPoint low, GromaPoint high, double width);

/* Draws AREA of the decor, on its paper, as rows of 8-bit RGB without padding. */
bool groma_decor_draw (GromaDecor *decor, GromaRect area, uint8_t *rgb, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaDecor, groma_decor_free)
