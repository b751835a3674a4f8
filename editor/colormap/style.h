/* How a game draws with its colour maps. */
#pragma once

typedef enum {
  GROMA_COLORMAP_OVERLAY,    /* It is a picture of the land, and the textures add only detail. */
  GROMA_COLORMAP_SOFT_LIGHT, /* It is a wash around neutral grey, over coloured textures. */
} GromaColormapBlend;

typedef struct {
  GromaColormapBlend blend;
  float strength;
} GromaColormapStyle;
