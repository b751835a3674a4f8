/* Chooses the shader variants of the terrain pass. */
#pragma once

#include "render/frame/scene.h"

typedef struct {
  const GromaProgramFamily *mesh;
  const GromaProgramFamily *shading; /* Of the G-buffer; NULL if the mesh shades itself. */
  uint32_t options;                  /* For both. */
  bool needs_fields;                 /* The border fields must be up to date. */
} GromaTerrainPrograms;

/* SCENE's colours, materials and hex borders are up to date. */
GromaTerrainPrograms groma_terrain_programs_choose (const GromaRenderScene *scene,
                                                    const GromaView *view);

/* Draws the G-buffer as a paper map, in place of the shading or over it. It takes the same options.
 */
extern const GromaProgramFamily groma_paper_programs;

/* The options of the shading that leaves out the ground under the open sea, or 0 if none does. */
uint32_t groma_terrain_programs_open_sea (const GromaTerrainPrograms *programs);

/* As groma_gpu_prepare, for a frame with that share of PAPER. */
bool groma_terrain_programs_prepare (const GromaTerrainPrograms *programs, GromaGpu *gpu,
                                     float paper);
