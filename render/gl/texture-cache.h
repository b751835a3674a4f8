/* Keeps computed layers of textures on disk between runs, for a driver that draws in software. A
 * card computes them sooner than they could be read.
 *
 * The folder is GROMA_CACHE, or else groma/textures in the user's cache. Any file there may be lost
 * or damaged, and nothing that fails here is an error. */
#pragma once

#include "render/gl/gpu.h"

/* Some layers of an array of GL_RGBA8, with all their levels. */
typedef struct {
  const GromaTexture *texture;
  int32_t first, count;
  /* All that decides their texels besides the driver, such as groma_program_digest and uniforms. */
  const char *recipe;
} GromaCachedLayers;

/* Returns whether it filled them. */
bool groma_texture_cache_load (const GromaCachedLayers *layers);

/* Reads them back, to be written at the next commit. */
void groma_texture_cache_add (GromaGpu *gpu, const GromaCachedLayers *layers);

/* A driver reports its faults late, so commit only when it is known to have had none. */
void groma_texture_cache_commit (GromaGpu *gpu);
void groma_texture_cache_discard (GromaGpu *gpu);
