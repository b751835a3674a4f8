/* The two passes that make the picture, and the images that they keep between frames. */
#pragma once

#include "render/frame/terrain-programs.h"
#include "render/gl/gpu.h"

typedef struct {
  GromaSize size;  /* Of the picture that is being drawn, in samples. */
  int32_t samples; /* Along each side of its pixels. */
  GromaSize shown; /* Of the last one finished, in pixels. */
  GromaTexture gbuffer, lit, water_input, ink, depth, picture;
  GromaTexture unresolved; /* The picture's samples, before they are averaged or smoothed. */
  GLuint gbuffer_framebuffer, terrain_framebuffer, water_framebuffer, unresolved_framebuffer,
    picture_framebuffer;
  GLuint vertex_array, vertices, no_vertices;
  bool smooths_skylines; /* Then a change shows SKYLINE_REACH pixels further. */
  int32_t sky_rows;      /* Those above the horizon. */
} GromaPasses;

void groma_passes_init (GromaPasses *passes);
void groma_passes_clear (GromaPasses *passes);

/* For a picture of SIZE pixels. */
static inline bool
groma_passes_have_room (const GromaPasses *passes, GromaSize size)
{
  return size.width <= passes->picture.size.width && size.height <= passes->picture.size.height;
}

/* Sets the GL state, and fits the images to SIZE samples and to FRAME's view. */
void groma_passes_prepare (GromaPasses *passes, GromaSize size, int32_t samples,
                           const struct Frame *frame);

/* Each redraws AREA, and leaves its framebuffer and scissor set for what is drawn over it. The
 * terrain pass uses the current program. With DEFERRED that only says which ground each pixel
 * shows, and groma_passes_shade must follow, with a program of its own. */
void groma_passes_terrain (GromaPasses *passes, GromaGpu *gpu, const struct Frame *frame,
                           const GArray *patches, GromaRect area, bool deferred);
void groma_passes_shade (GromaPasses *passes, GromaGpu *gpu);

/* The same with the shading of PROGRAMS. MARKED says that there may be roads and fields. */
bool groma_passes_shade_ground (GromaPasses *passes, GromaGpu *gpu,
                                const GromaTerrainPrograms *programs, bool marked);

/* The same over shaded ground, of which it changes only the ink. */
void groma_passes_overprint (GromaPasses *passes, GromaGpu *gpu);

/* Follows the water pass, and draws a paper map's margin over the same area. */
void groma_passes_sheet (GromaGpu *gpu);

/* OBJECTS says whether the terrain pass may have drawn any. */
void groma_passes_water (GromaPasses *passes, GromaGpu *gpu, const struct WaterUniforms *uniforms,
                         bool objects, GromaRect area);

/* As groma_gpu_prepare, for the programs of that pass. */
bool groma_passes_prepare_water (GromaGpu *gpu, const struct WaterUniforms *uniforms);

/* After the water pass and what is drawn over it, averages the samples of AREA into the picture. */
void groma_passes_resolve (GromaPasses *passes, GromaRect area);
