/* The paint that changed ground lays over each colour map. */
#pragma once

#include "editor/colormap/palette.h"

enum {
  GROMA_TOUCH_UP_CELL = 2,    /* The map's pixels along a texel of it. */
  GROMA_TOUCH_UP_FEATHER = 2, /* The texels by which it spreads. */
};

/* Fills RGBA, premultiplied, for CELLS of each colour map in turn. Returns false, and leaves it
 * alone, if there is no paint on them. */
bool groma_touch_up (const GromaGrounds *grounds, GromaPalette *palette, GromaRect cells,
                     uint8_t *rgba);
