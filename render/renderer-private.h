/* The renderer's state, shared by renderer.c, lifecycle.c and readback.c. */
#pragma once

#include "render/frame/features.h"
#include "render/frame/passes.h"
#include "render/frame/reference-overlay.h"
#include "render/frame/scene.h"
#include "render/frame/terrain-programs.h"
#include "render/frame/timer.h"
#include "render/renderer.h"

/* What outlasts a new start. */
typedef struct {
  GArray *selection; /* uint32_t */
  GromaColormapLoader load_colormaps;
  GromaBudget budget;
  GromaFault fault;
  /* What a shortage of memory has cost. */
  bool no_high_quality;
  int32_t page_limit;
} GromaRendererSettings;

struct GromaRenderer {
  GromaGpu gpu;
  GromaRendererSettings settings;
  GromaFrameTimer timer;
  GromaRenderScene scene;
  GromaFeatures features;
  GromaPasses passes;
  GromaReferenceOverlay reference;
  GLuint blocks[3];

  /* What the picture shows. */
  struct Frame *frame;
  struct WaterUniforms *water_uniforms;
  struct Tables *tables;
  GromaLook look;
  GromaQuality quality;
  const GromaMode *mode;
  GromaTerrainPrograms programs;
  GArray *patches;

  /* What a budget has put off. The rectangles are in the picture. */
  bool pages_due, programs_due;
  GromaRect terrain_due, water_due;
};

/* Fails if a program could not be built or GL has reported an error. */
GromaFault groma_renderer_take_fault (const GromaRenderer *renderer, GError **error);

/* One try at groma_renderer_draw. It fails only for a VIEW that is too large. */
bool groma_renderer_draw_frame (GromaRenderer *renderer, const GromaView *view, GError **error);

/* Chooses PATCHES and requests their pages. Where the pool cannot hold the view, all of it is
 * drawn from coarser levels. */
GromaMeshView groma_renderer_plan (GromaRenderer *renderer, const GromaView *view, GromaRect window,
                                   GArray *patches);
