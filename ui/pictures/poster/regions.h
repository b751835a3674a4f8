/* The provinces in a poster's window, seen from straight above with north up, and their paint. */
#pragma once

#include "render/modes/modes.h"
#include "ui/pictures/poster/layout.h"

typedef struct {
  const GromaProvince *province; /* NULL outside the map, and where there is none. */
  GromaModePaint paint;
  bool land;
  GromaRect bounds; /* In the grid. */
  uint64_t area;
} GromaPosterRegion;

typedef struct {
  GromaModeState *mode;
  GArray *list; /* The first is the outside. */
  GromaSize size;
  uint32_t *grid;    /* Indices of regions, with a rim of the outside. */
  GromaPoint corner; /* The grid's, on the poster. */
  double cell;       /* The poster's pixels across one of the grid's. */
} GromaPosterRegions;

void groma_poster_regions_init (GromaPosterRegions *regions, const GromaMap *map,
                                const GromaPosterLayout *layout);
void groma_poster_regions_clear (GromaPosterRegions *regions);

static inline const GromaPosterRegion *
groma_poster_region (const GromaPosterRegions *regions, uint32_t index)
{
  return &g_array_index (regions->list, GromaPosterRegion, index);
}

/* Numbers the regions from 1 by the text that KEY_OF makes for each, or 0 where that is NULL.
 * FIRSTS gains the index of the first region of each class, after a 0 for class 0. */
uint32_t *groma_poster_regions_classify (const GromaPosterRegions *regions,
                                         char *(*key_of) (const GromaPosterRegion *region),
                                         GArray *firsts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaPosterRegions, groma_poster_regions_clear)
