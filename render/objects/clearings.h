/* Where towns, fields and roads leave no room for trees. */
#pragma once

#include "render/objects/towns.h"

/* uint32_t words for objects/trees.comp: a rectangle that holds BLOCKS, as x, y, width and height
 * from the frame's origin, and then two GROUND_ bits for each of its map pixels, in rows without
 * padding. BLOCKS are four floats of the same meaning each, and there is at least one. */
GArray *groma_clearings_new (const GromaTowns *towns, const struct Frame *frame,
                             const GArray *blocks);
