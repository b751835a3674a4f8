/* The pages of the height layer, and the stages that read them: relief and shadow. */
#pragma once

#include "editor/look/look.h"
#include "render/terrain/pages.h"
#include "render/terrain/peaks.h"

typedef struct {
  GromaPages pool;
  GromaTexture heights, relief, shadow;
  GromaTexture smoothed[2]; /* Scratch, after each axis. */
  GromaTexture far_heights; /* Scratch, around one page. */
  GromaPeaks peaks;
  int32_t far_reach;   /* Texels of level 0 that the sun's lowness lets a shadow cover. */
  float relief_texels; /* From the sea to the greatest height, in the same. */
  float sea_level;
  bool smooth;
  float azimuth;
} GromaHeightPages;

void groma_height_pages_init (GromaHeightPages *height_pages, const GromaMap *map);
void groma_height_pages_clear (GromaHeightPages *height_pages);
void groma_height_pages_note (GromaHeightPages *height_pages, const GromaChange *change);

/* Gives the textures a layer for each slot of the pool. */
void groma_height_pages_grow (GromaHeightPages *height_pages);

/* Brings the wanted pages up to date, and binds them. */
void groma_height_pages_sync (GromaHeightPages *height_pages, GromaGpu *gpu, const GromaLook *look);

/* The texels of LEVEL whose relief, or whose shadow too, a change to RECT of that level reaches. */
GromaRect groma_height_pages_reach (const GromaHeightPages *height_pages, int32_t level,
                                    GromaRect rect, bool shadow);

/* As much of that, with the shadow, as can show, if a shadow is at most LENGTH texels of level 0
 * long for a rise of the whole range of heights. RECT is among the changes that the peaks cover. */
GromaRect groma_height_pages_shown_reach (const GromaHeightPages *height_pages, int32_t level,
                                          GromaRect rect, float length);
