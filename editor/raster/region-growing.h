/* Gives each pixel to the seed that is cheapest to reach without leaving its area. */
#pragma once

#include "editor/raster/label-image.h"

typedef struct {
  const GromaPieces *areas; /* Those whose id is 0 are left out. */
  const uint8_t *costs;     /* For each pixel, above 0. */
  const uint32_t *seeds;    /* Indices of pixels; GROMA_LABEL_UNSET for a part without one. */
  size_t n_seeds;
  int32_t sweeps;   /* Pixels that they do not reach, down a winding way, are left at 0. */
  uint16_t barrier; /* If not 0, what a pixel of cost UINT8_MAX costs; at most 16,000. */
} GromaGrowth;

/* Fills PARTS, whose rectangle is that of the areas, with one more than each pixel's seed's
 * position. It needs no other memory of that size. */
void groma_grow (GromaLabelImage *parts, const GromaGrowth *growth);
