/* Turns a view into the shaders' uniform blocks. */
#pragma once

#include "render/mesh.h"
#include "render/mode.h"
#include "render/overview.h"

/* Every byte is set, so that blocks can be compared whole. */
void groma_frame_fill (struct Frame *frame, const GromaView *view, const GromaMeshView *mesh,
                       const GromaMode *mode, const GromaOverview *overview);
void groma_moment_fill (struct Moment *moment, const GromaView *view, const GromaMode *mode);
