/* The colours that the author gave each kind of ground, near each place. */
#pragma once

#include "editor/colormap/ground-change.h"

/* The kinds of ground below these are materials. */
enum { GROMA_GROUND_LAND = 256, GROMA_GROUND_WATER, GROMA_N_GROUNDS };

/* A colour in each of the colour maps, from 0 to 255. */
typedef struct {
  float rgb[GROMA_MAX_COLORMAPS][3];
} GromaPaletteColor;

typedef struct GromaPalette GromaPalette;

/* It reads only as far from a place as it must. GROUNDS must outlive it. */
GromaPalette *groma_palette_new (const GromaGrounds *grounds);
void groma_palette_free (GromaPalette *palette);

/* Adds WEIGHT times the colours of GROUND at a pixel of the map. */
void groma_palette_add (GromaPalette *palette, uint32_t ground, int32_t x, int32_t y, float weight,
                        GromaPaletteColor *sum);

static inline void
groma_swatch_add (GromaPaletteColor *sum, const GromaPaletteColor *swatch, float weight)
{
  for (size_t i = 0; i < GROMA_MAX_COLORMAPS; i++)
    for (size_t c = 0; c < 3; c++)
      sum->rgb[i][c] += swatch->rgb[i][c] * weight;
}
