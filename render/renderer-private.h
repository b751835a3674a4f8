#pragma once

#include "render/life/life.h"
#include "render/passes.h"
#include "render/reference.h"
#include "render/scene.h"

struct GromaRenderer {
  GromaGpu gpu;
  GromaScene scene;
  GromaLife life;
  GromaPasses passes;
  GromaTracing tracing;
  GLuint blocks[3];

  /* What the picture shows. */
  struct Frame *frame;
  struct Moment *moment;
  struct Tables *tables;
  GromaLook look;
  const GromaMode *mode;
  GArray *patches;
};

/* Fails if a program could not be built or GL has reported an error. */
bool groma_renderer_check (GromaRenderer *renderer, GError **error);
