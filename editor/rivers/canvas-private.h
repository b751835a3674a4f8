/* Single pixels of GromaRiverCanvas, for the files of this folder. */
#pragma once

#include "editor/rivers/canvas.h"

struct GromaRiverCanvas {
  GromaMap *map;
  GromaShape shape;
  int32_t columns;  /* Of tiles. */
  GPtrArray *tiles; /* NULL where one has not been read. */
};

bool groma_river_canvas_has (const GromaRiverCanvas *canvas, GromaRiverPixel at);

/* Dry outside the map. */
uint8_t groma_river_canvas_get (GromaRiverCanvas *canvas, GromaRiverPixel at);
void groma_river_canvas_set (GromaRiverCanvas *canvas, GromaRiverPixel at, uint8_t value);

/* Makes it land or sea, like what is around it. */
void groma_river_canvas_dry (GromaRiverCanvas *canvas, GromaRiverPixel at);

/* For a direct hash table. The same on each lap of a wrapping map, and never NULL. */
void *groma_river_canvas_key (const GromaRiverCanvas *canvas, GromaRiverPixel at);

/* SIDE is from 0 to 3. */
static inline GromaRiverPixel
groma_river_beside (GromaRiverPixel at, int32_t side)
{
  return (GromaRiverPixel){ at.x + (side == 0) - (side == 1), at.y + (side == 2) - (side == 3),
                            at.value };
}

static inline bool
groma_river_is_width (uint8_t value)
{
  return value >= GROMA_RIVER_NARROWEST && value < GROMA_RIVER_WATER;
}

static inline GromaRiverPixel *
groma_course_at (const GArray *course, size_t position)
{
  return &g_array_index (course, GromaRiverPixel, position);
}

void groma_course_reverse (GArray *course);

/* COURSE with every pixel between its own, and without loops or pixels side by side. */
GArray *groma_course_complete (const GromaRiverCanvas *canvas, const GArray *course);
