/* The plane on which a world is planned, and the strokes that draw on it. Its area is fixed, so
 * that a seed gives the same continents at any size. */
#pragma once

#include "editor/raster/noise.h"

/* Its sides, for a map twice as wide as high. */
enum { GROMA_PLANE_WIDTH = 512, GROMA_PLANE_HEIGHT = 256 };

typedef struct {
  GromaSize size;
  float period; /* Of its noise; 0 if it does not wrap. */
  GromaRng rng;
  double zoom;    /* Cells of the world to one of the plane. */
  float thinness; /* Ranges are narrower, for the world's size, on a larger map. */
} GromaPlane;

GromaPlane groma_plane_for (GromaSize world, uint32_t seed, bool wrap);

/* Each call draws other noise. */
GromaNoise groma_plane_noise (GromaPlane *plane, float size, int32_t octaves);
GromaGrid *groma_plane_noise_grid (GromaPlane *plane, float size, int32_t octaves);

static inline float
groma_plane_random (GromaPlane *plane, float low, float high)
{
  return groma_rng_range (&plane->rng, low, high);
}

GromaGrid *groma_filled_grid (GromaSize size, bool wrap, float value);

/* A point of a stroke. It draws a cone that is HEIGHT at its middle and 0 at RADIUS. */
typedef struct {
  float x, y, radius, height;
} GromaKnot;

enum { GROMA_MOST_KNOTS = 72 };

typedef struct {
  GromaKnot knots[GROMA_MOST_KNOTS];
  size_t count;
} GromaSpine;

typedef struct {
  float x, y;
  float heading; /* In radians, clockwise from east. */
  float length;
  float from, to; /* The radius at each end. */
  float bend;     /* It turns by up to this many radians in all. */
} GromaWalk;

/* A wandering arc whose heights are its radii, so that it draws the distance from its outline. */
GromaSpine groma_plane_walk (GromaPlane *plane, GromaWalk walk);

/* Raises GRID to the spine's cones, as far as REACH beyond their feet. */
void groma_spine_draw (const GromaSpine *spine, GromaGrid *grid, float reach);

/* KNOT, moved by DISTANCE along HEADING. */
GromaKnot groma_knot_ahead (GromaKnot knot, float heading, float distance);

static inline float
groma_knot_sample (GromaKnot knot, const GromaGrid *grid)
{
  return groma_grid_sample (grid, knot.x, knot.y);
}

/* The heading in which GRID rises. */
float groma_knot_uphill (GromaKnot knot, const GromaGrid *grid);

/* Finds a random place where GRID is from LOW to HIGH, if there are not too few. */
bool groma_plane_pick (GromaPlane *plane, const GromaGrid *grid, float low, float high,
                       GromaKnot *place);
