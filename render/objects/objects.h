/* Draws trees and towns into the terrain pass's images, with one instanced draw for each model.
 *
 * Trees are never stored. A compute pass plants them on the near patches that are being redrawn,
 * from the same pages and rules as the ground, and so they follow every edit. */
#pragma once

#include "render/objects/towns.h"

typedef struct {
  GLuint vertex_array, shadow_array;
  GLuint buffers[8];
  uint32_t firsts[GROMA_N_MODELS + 1];
  size_t max_blocks; /* That the driver's storage blocks have room for. */
  size_t room;       /* Cells that the tree buffers can hold. */
} GromaObjects;

void groma_objects_init (GromaObjects *objects);
void groma_objects_clear (GromaObjects *objects);

/* AREA is the part of the picture being redrawn; the terrain's framebuffer and scissor are set. */
void groma_objects_draw (GromaObjects *objects, GromaGpu *gpu, const struct Frame *frame,
                         const GromaMeshView *view, const GArray *patches, const GromaTowns *towns,
                         GromaRect area);

/* How many trees the last draw planted. It waits for the GPU. */
uint32_t groma_objects_count_trees (const GromaObjects *objects);

/* Whether any ground is near enough for a tree or a building. */
bool groma_objects_may_show (const struct Frame *frame, const GromaMeshView *view,
                             const GArray *patches);
