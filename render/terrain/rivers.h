/* Turns the river layer's one-pixel lines into a field that draws them smooth at any zoom. */
#pragma once

#include "editor/util/geometry.h"

/* A texel of the field depends on river pixels up to this far away. */
enum { GROMA_RIVER_REACH = 8 };

/* PIXELS holds SIZE of the layer with a rim of GROMA_RIVER_REACH. Returns SIZE RGBA8 texels: the
 * way to the nearest point of a river, its length, and the river's width there. terrain/rivers.glsl
 * has their scale. */
uint8_t *groma_river_field (const uint8_t *pixels, GromaSize size);
