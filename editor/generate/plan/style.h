/* The styles of world. */
#pragma once

#include <stdbool.h>

typedef enum {
  GROMA_STYLE_CLASSIC, /* Scripts rely on what each seed gives in this one. */
  GROMA_STYLE_EARTH,
  GROMA_STYLE_ARCHIPELAGO,
  GROMA_STYLE_CONTINENT,
  GROMA_STYLE_INLAND_SEA,
} GromaStyle;

/* NULL-terminated, in the enum's order. */
extern const char *const groma_style_names[];

typedef struct {
  double land;         /* The usual share of the map. */
  double north, south; /* The latitudes of its edges. */
  bool wrap;           /* With sea all along the edges. */
  double rivers;       /* The amount for groma_generate_rivers. */
  float scale;         /* Of peninsulas, gulfs and the widths of ranges. */
} GromaStyleTraits;

/* In the enum's order. */
extern const GromaStyleTraits groma_style_traits[];

#define GROMA_STYLE_PARAM(summary, usual)                                                          \
  {                                                                                                \
    "style", "Style", (summary), GROMA_PARAM_CHOICE, .fallback = (usual),                          \
                                                     .choices = groma_style_names                  \
  }
