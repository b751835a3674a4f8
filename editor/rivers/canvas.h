/* Rivers in the river layer, by the games' rules: one pixel wide and joined by edges, with one
 * source to a system, and a marker where a tributary meets its river. */
#pragma once

#include "editor/map/map.h"

/* Indices in the games' river palette. */
enum {
  GROMA_RIVER_SOURCE = 0,
  GROMA_RIVER_JUNCTION = 1,
  GROMA_RIVER_BRANCH = 2,
  GROMA_RIVER_NARROWEST = GROMA_RIVER_FIRST_WIDTH,
  GROMA_RIVER_WIDEST = 11,
  GROMA_RIVER_WATER = 254,
  GROMA_RIVER_LAND = 255,
};

typedef struct {
  int32_t x, y; /* On a wrapping map x runs on past the seam. */
  uint8_t value;
} GromaRiverPixel;

/* A course is a GArray of those from its head down, with gaps allowed. The values are widths; the
 * last may be a marker, if it should meet another river. */
GArray *groma_course_new (void);

/* The river layer, with changes held back until they are written. */
typedef struct GromaRiverCanvas GromaRiverCanvas;

GromaRiverCanvas *groma_river_canvas_new (GromaMap *map);
void groma_river_canvas_free (GromaRiverCanvas *canvas);
void groma_river_canvas_write (GromaRiverCanvas *canvas);

/* The river pixel, other than a marker, that is nearest to X, Y. Fails if none is within REACH. */
bool groma_river_canvas_find_near (GromaRiverCanvas *canvas, int32_t x, int32_t y, int32_t reach,
                                   GromaRiverPixel *nearest);

/* Draws COURSE as far as the first river in its way, which it joins. */
void groma_river_canvas_draw (GromaRiverCanvas *canvas, const GArray *course);

/* Takes out the river that follows COURSE, and all that flow into it. Those tributaries are added
 * to ERASED, each after the one that it joins, to be drawn again. */
void groma_river_canvas_erase (GromaRiverCanvas *canvas, const GArray *course, GPtrArray *erased);

/* The same for the river nearest to a pixel. Fails if none is within REACH. */
bool groma_river_canvas_erase_near (GromaRiverCanvas *canvas, int32_t x, int32_t y, int32_t reach,
                                    GPtrArray *erased);

/* The same for every river; all are added to ERASED. */
void groma_river_canvas_erase_all (GromaRiverCanvas *canvas, GPtrArray *erased);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaRiverCanvas, groma_river_canvas_free)
