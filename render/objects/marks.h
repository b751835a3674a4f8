/* Paints roads, fields and the ground of towns into an image of the screen, between the G-buffer
 * and its shading. So they cost only the pixels that they cover, and are lit as the ground is. */
#pragma once

#include "render/objects/countryside.h"

typedef struct {
  GLuint framebuffer, vertex_array, buffer;
  GromaTexture image; /* Made when a mark first shows. */
} GromaMarks;

void groma_marks_init (GromaMarks *marks);
void groma_marks_clear (GromaMarks *marks);

/* AREA is the part of the framebuffer being redrawn, and the scissor is set. Returns whether any
 * mark may lie there; if so the image is bound for terrain/settled.glsl. */
bool groma_marks_draw (GromaMarks *marks, GromaGpu *gpu, const struct Frame *frame,
                       const GromaCountryside *countryside, const GromaTexture *gbuffer,
                       GromaRect area);
