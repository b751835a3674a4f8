/* Gives a compressed block other colours. */
#pragma once

#include "projects/formats/io/texture-blocks.h"

#include <stdbool.h>

/* Whether it is BC1, BC2, BC3 or BC7. */
bool groma_block_has_colors (GromaBlockFormat format);

/* WANTED has the block's own alpha, and only the pixels whose bits are in INSIDE count. The block
 * stays as it is unless another is nearer to them. */
void groma_block_recolor (GromaBlockFormat format, const GromaBlockPixels *wanted, uint16_t inside,
                          uint8_t *block);
