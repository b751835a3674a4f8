/* Two coarse images of the whole map: the distance to the shore, and winter and visibility. */
#pragma once

#include "render/modes/color-table.h"

/* One level of a layer, and the part of it that is out of date. */
typedef struct {
  const GromaLayer *layer;
  int32_t level;
  GromaSize size;
  bool wrap;
  GromaRect stale;
} GromaCoarseLevel;

/* The finest level whose sides are within LONGEST_SIDE, all of it stale. */
GromaCoarseLevel groma_coarse_level (const GromaMap *map, GromaLayerId id, int32_t longest_side);

/* Reads what is stale, which it then is no more. Free the result. */
void *groma_coarse_take (GromaCoarseLevel *coarse, GromaRect *rect);

/* RECT is of level 0. */
static inline void
groma_coarse_invalidate (GromaCoarseLevel *coarse, GromaRect rect)
{
  coarse->stale = groma_rect_union (coarse->stale, groma_rect_cells (rect, 1 << coarse->level));
}

enum { GROMA_DEPTH_STEPS = 64 };

typedef struct {
  GromaCoarseLevel heights, provinces;
  uint16_t sea_level;
  int8_t (*ways)[2]; /* What SEEDS holds. */
  uint8_t *depths;   /* Each texel's step of depth, from 1, or 0 on land. */
  uint32_t depth_counts[GROMA_DEPTH_STEPS + 1];
  GromaTexture seeds, flood[2], shore;
  uint32_t *held; /* What INDICES holds. */
  GromaTexture indices, weather;
  GromaRect stale_weather;
} GromaOverview;

/* Map pixels that a sync has changed. They may reach beyond the map. */
typedef struct {
  GromaRect shore, weather;
} GromaOverviewChange;

void groma_overview_init (GromaOverview *overview, const GromaMap *map);
void groma_overview_clear (GromaOverview *overview);
void groma_overview_note (GromaOverview *overview, const GromaChange *change);
void groma_overview_recolor (GromaOverview *overview, const GArray *recolors);

/* Brings both up to date, and binds them. */
GromaOverviewChange groma_overview_sync (GromaOverview *overview, GromaGpu *gpu,
                                         GromaColorTable *colors);

/* What the sea's colours are fitted to. Both go by steps, so that few edits change them. */
typedef struct {
  float floor;    /* The ocean's depth, where 1 is that of height 0. */
  float flatness; /* 1 if the seabed is one level, and 0 if it has relief. */
} GromaSeabed;

/* As of the last sync. */
GromaSeabed groma_overview_seabed (const GromaOverview *overview);
