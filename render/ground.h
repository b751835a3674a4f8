/* The pages of the height layer, and the stages that read them: relief and shadow. */
#pragma once

#include "render/pages.h"

typedef struct {
  GromaPages pages;
  GromaTexture heights, relief, shadow;
  GromaTexture smoothed[2]; /* Scratch, after each axis. */
  float sea_level;
  bool smooth;
  float azimuth;
} GromaGround;

void groma_ground_init (GromaGround *ground, const GromaMap *map, int32_t capacity);
void groma_ground_clear (GromaGround *ground);
void groma_ground_note (GromaGround *ground, const GromaChange *change);

/* Brings the wanted pages up to date, and binds them. */
void groma_ground_sync (GromaGround *ground, GromaGpu *gpu, const GromaLook *look);

/* The texels of LEVEL whose relief, or whose shadow too, a change to RECT of that level reaches. */
GromaRect groma_ground_reach (const GromaGround *ground, int32_t level, GromaRect rect,
                              bool shadow);
