/* Cuts areas into natural parts: what splitting a province and generating thousands share. */
#pragma once

#include "editor/raster/label-image.h"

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
  /* If not NULL, the indices of pixels that a part crosses only where it must. COSTS is UINT8_MAX
   * at those alone, and that stands for BARRIER_COST. */
  const GArray *barriers;
  uint16_t barrier_cost;
} GromaPartitionOptions;

/* Each piece of AREAS whose id is not 0 is cut by itself. Returns parts numbered from 1 to COUNT:
 * each is in one piece, and no speck unless its area is one. The ids of AREAS become one more than
 * the numbers that groma_pieces_find gave its pieces. */
GromaLabelImage *groma_partition (GromaLabelImage *areas, const GromaPartitionOptions *options,
                                  uint32_t *count);

/* The same in two halves, for a whole map, where AREAS are the pieces of LABELS and the parts take
 * their place. The first needs no costs, and returns a seed for each part; the second needs no
 * densities. */
GArray *groma_partition_seed (GromaLabelImage *labels, const GromaPieces *areas,
                              const GromaPartitionOptions *options);
void groma_partition_grow (GromaLabelImage *labels, const GromaPieces *areas, GArray *seeds,
                           const GromaPartitionOptions *options);
