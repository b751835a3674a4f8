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

  /* What a budget has put off. The rectangles are in the picture. */
  GromaBudget budget;
  bool pages_due;
  GromaRect terrain_due, water_due;
};

/* Fails if a program could not be built or GL has reported an error. */
bool groma_renderer_check (GromaRenderer *renderer, GError **error);

/* Chooses PATCHES and wishes for their pages. Where the pool cannot hold the view, all of it is
 * drawn from coarser levels. */
GromaMeshView groma_renderer_plan (GromaRenderer *renderer, const GromaView *view, GromaRect window,
                                   GArray *patches);
