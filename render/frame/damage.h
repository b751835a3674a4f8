/* Works out which part of the screen a frame must redraw. The rest is kept from the last one. */
#pragma once

#include "render/terrain/height-pages.h"
#include "render/terrain/map-pages.h"
#include "render/terrain/mesh.h"

typedef struct {
  const GromaMeshView *view;
  const GArray *patches;
  GromaRect terrain; /* Both passes. */
  GromaRect water;   /* The water pass alone. */
} GromaDamage;

/* The screen pixels that can show AREA, in map pixels, on any lap of a wrapping map. */
GromaRect groma_damage_project (const GromaDamage *damage, GromaRect area);

/* A change of pixels, with all that the stages and the shaders' filters make of it. */
void groma_damage_pixels (GromaDamage *damage, const struct Frame *frame,
                          const GromaHeightPages *height_pages, GromaLayerId layer, GromaRect rect);

/* The provinces whose entries in the colour table were rewritten. */
void groma_damage_recolors (GromaDamage *damage, const GromaMapPages *map_pages,
                            const GArray *recolors);

/* Patches that are cut differently from EARLIER, those of the last frame of the same view. */
void groma_damage_mesh (GromaDamage *damage, const GArray *earlier);

/* Like groma_damage_project, with a rim on the ground that is PIXELS wide on the screen. So what
 * lies just off the map, or out of the picture, still counts. */
GromaRect groma_damage_project_wide (const GromaDamage *damage, GromaRect rect, double pixels);
