/* Turns a view into the shaders' uniform blocks. */
#pragma once

#include "render/scene.h"

/* Every byte is set, so that blocks can be compared whole. */
void groma_frame_fill (struct Frame *frame, const GromaView *view, const GromaMeshView *mesh,
                       const GromaScene *scene);
void groma_moment_fill (struct Moment *moment, const GromaView *view, const GromaMode *mode);
