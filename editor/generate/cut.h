/* Cuts areas into natural parts: what splitting a province and generating thousands share. */
#pragma once

#include "editor/generate/labels.h"

typedef struct {
  uint32_t seed;
  /* How many parts. There are more if there are more areas, and fewer if there is no room. */
  uint32_t count;
  /* For each pixel, above 0: how hard it is to cross. Borders settle where it is high. */
  const uint8_t *costs;
  /* For each pixel, above 0: how many parts it calls for, in proportion. NULL for even sizes. */
  const uint8_t *densities;
  /* If not 0 x 0, the box that parts should keep within, where there are enough of them. */
  GromaSize limit;
} GromaCutOptions;

/* Each piece of AREAS whose id is not 0 is cut by itself. Returns parts numbered from 1 to COUNT:
 * each is in one piece, and no speck unless its area is one. The ids of AREAS become one more than
 * the numbers that groma_pieces_find gave its pieces. */
GromaLabels *groma_cut (GromaLabels *areas, const GromaCutOptions *options, uint32_t *count);
