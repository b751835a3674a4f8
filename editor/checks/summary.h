/* One tile's part of a survey. */
#pragma once

#include "editor/checks/survey.h"

typedef enum {
  GROMA_RIM_TOP,
  GROMA_RIM_BOTTOM,
  GROMA_RIM_LEFT,
  GROMA_RIM_RIGHT,
  GROMA_N_RIMS,
} GromaRim;

typedef struct {
  GromaRect rect;
  GArray *inputs; /* The GromaTile values that it was made from. */
  GArray *areas, *crossings, *contacts, *rivers;
  uint16_t rims[GROMA_N_RIMS][GROMA_TILE_SIZE]; /* Each pixel's position in AREAS. */
} GromaSummary;

/* RECT is a tile of the province layer. */
GromaSummary *groma_summary_new (const GromaMap *map, GromaRect rect);
void groma_summary_free (GromaSummary *summary);

/* MAP has the shape of the one that it was made from. */
bool groma_summary_is_current (const GromaSummary *summary, const GromaMap *map);

/* Whether two summaries of one tile were made from the same tile of rivers. */
bool groma_summaries_share_rivers (const GromaSummary *a, const GromaSummary *b);

static inline bool
groma_ids_cross (const uint32_t ids[4])
{
  return ids[0] != ids[1] && ids[0] != ids[2] && ids[0] != ids[3] && ids[1] != ids[2]
         && ids[1] != ids[3] && ids[2] != ids[3];
}
