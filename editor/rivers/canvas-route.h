/* Finds pixels for a length of river that should follow a line, between what is already there. */
#pragma once

#include "editor/rivers/canvas-private.h"

/* A point of that line, in pixels, and the width there. */
typedef struct {
  GromaPoint at;
  uint8_t value;
  bool may_be_wet;
} GromaRouteGuide;

typedef enum {
  GROMA_ROUTE_FREE,     /* At the guide's end. */
  GROMA_ROUTE_SOURCE,   /* The same, with a source there. */
  GROMA_ROUTE_ANCHORED, /* Beside the river pixel AT, from which it goes on. */
  GROMA_ROUTE_JOINED,   /* In a marker like AT beside the trunk. Only the second end may be. */
} GromaRouteEndKind;

typedef struct {
  GromaRouteEndKind kind;
  GromaRiverPixel at;
} GromaRouteEnd;

typedef struct {
  GArray *guides; /* GromaRouteGuide; at least one. */
  GromaRouteEnd ends[2];
  GHashTable *trunk; /* The keys of the river that it joins. */
  GromaRect bounds;
} GromaRiverRoute;

/* Whether a pixel is sea or lake, or off the map. */
bool groma_river_canvas_is_wet (GromaRiverCanvas *canvas, GromaRiverPixel at);

/* The course that keeps closest to the guides and touches no other river, or NULL; then BLOCKED is
 * where it got to. Each ATTEMPT after 0 strays a little more, and differently. */
GArray *groma_river_route_find (GromaRiverCanvas *canvas, const GromaRiverRoute *route,
                                uint32_t attempt, GromaPoint *blocked);
