/* Counts the work of a frame, for the statistics overlay and the tests. */
#pragma once

#include "editor/map/map.h"

typedef enum {
  GROMA_STAGE_RELIEF,
  GROMA_STAGE_SHADOW,
  GROMA_STAGE_PROVINCE_FIELD,
  GROMA_STAGE_GROUP_FIELD,
  GROMA_STAGE_SHORE,
  GROMA_STAGE_WEATHER,
  GROMA_STAGE_MATERIAL,
  GROMA_STAGE_TREES,
  GROMA_STAGE_HEX_CORNERS,
  GROMA_STAGE_TERRITORIES,
  GROMA_N_STAGES,
} GromaRenderStage;

typedef struct {
  uint32_t chunks; /* Pages, or other rectangles, that it ran on. */
  uint64_t texels;
} GromaWorkCounter;

/* What one frame did. */
typedef struct {
  GromaWorkCounter uploads[GROMA_N_LAYERS];
  GromaWorkCounter stages[GROMA_N_STAGES];
  uint32_t color_texels; /* Entries of the colour table rewritten. */
  uint32_t dispatches, draws, patches, pages;
  uint32_t quads; /* Of the mesh, without those that join patches. */
  uint32_t new_pages;
  uint32_t slots; /* The pages that the pools have room for. */
  uint32_t labels, names_fitted, buildings;
  uint32_t land_pieces;                  /* Roads, and towns' farms, that were laid out anew. */
  uint64_t terrain_pixels, water_pixels; /* The screen area that each pass redrew. */
} GromaFrameStats;

static inline void
groma_work_counter_add (GromaWorkCounter *work, GromaRect area)
{
  work->chunks++;
  work->texels += groma_rect_area (area);
}

/* A few lines for the statistics overlay. */
char *groma_frame_stats_describe (const GromaFrameStats *stats);
