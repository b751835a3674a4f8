/* Pulling a river aside. */
#pragma once

#include "editor/map/map.h"

/* In pixels, whose middles are whole numbers. */
typedef struct {
  GromaPoint from, by;
  double radius;
  double lap; /* The width of a map that wraps, or else infinite. */
} GromaBend;

/* How far it moves a point: all the way at FROM, and not at all from RADIUS on. */
GromaPoint groma_bend_shift (const GromaBend *bend, GromaPoint at);

/* A tributary or branch that went along: a pixel where it was, and the bend that it had. */
typedef struct {
  GromaPoint was;
  GromaBend bend;
} GromaBentBranch;

/* Bends the river through pixel X, Y by its pixels alone, with the ends of what joins or leaves it
 * there; each of those is added to BRANCHES. No other river changes. Fails, and changes nothing, if
 * one is in the way, or water is. */
bool groma_bend_pixels (GromaMap *map, const GromaBend *bend, int32_t x, int32_t y,
                        GArray *branches, GError **error);
