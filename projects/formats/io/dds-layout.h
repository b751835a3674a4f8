/* Where a DirectDraw surface keeps its pixels, and in what form. Of an array, a cube or a volume,
 * only the first image counts. */
#pragma once

#include "editor/util/error.h"
#include "editor/util/geometry.h"
#include "projects/formats/io/texture-blocks.h"

typedef struct {
  GromaSize size;
  uint32_t n_levels; /* Those that the file holds whole: at least one. */
  size_t offset;     /* Of the largest. */
  GromaBlockFormat blocks;
  uint32_t pixel_size; /* Without blocks: 1 to 4 bytes, */
  uint32_t masks[4];   /* and the bits of R, G, B and A, which are 0 for an absent channel. */
} GromaDdsLayout;

typedef struct {
  GromaSize size;
  size_t offset, length;
  size_t stride; /* Of a row of pixels, or of blocks. */
} GromaDdsLevel;

/* NAME is for messages. */
bool groma_dds_layout (const char *name, GBytes *bytes, GromaDdsLayout *layout, GError **error);
GromaDdsLevel groma_dds_level (const GromaDdsLayout *layout, uint32_t level);

/* The file without the levels that are larger than SIZE. Any other file comes back as it is. */
GBytes *groma_dds_from_level (GBytes *bytes, GromaSize size);
