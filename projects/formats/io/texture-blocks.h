/* Decoding the compressed blocks of textures: BC1 to BC5 and BC7. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { GROMA_BLOCK_SIDE = 4, GROMA_BLOCK_PIXELS = 16 };

typedef enum {
  GROMA_BLOCKS_NONE, /* Plain pixels. */
  GROMA_BLOCKS_BC1,
  GROMA_BLOCKS_BC2,
  GROMA_BLOCKS_BC3,
  GROMA_BLOCKS_BC4, /* One channel, which is given as grey. */
  GROMA_BLOCKS_BC4_SIGNED,
  GROMA_BLOCKS_BC5, /* Red and green. */
  GROMA_BLOCKS_BC5_SIGNED,
  GROMA_BLOCKS_BC7,
} GromaBlockFormat;

typedef struct {
  uint8_t rgba[GROMA_BLOCK_PIXELS][4]; /* In rows from the top. */
} GromaBlockPixels;

/* In bytes. */
size_t groma_block_size (GromaBlockFormat format);

/* Any bytes make a block. Signed values are shifted, so that 0 becomes 128. */
void groma_block_decode (GromaBlockFormat format, const uint8_t *block, GromaBlockPixels *out);
void groma_bc7_decode (const uint8_t *block, GromaBlockPixels *out);
