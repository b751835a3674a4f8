/* The spline network, along which armies and goods travel. It is a script in binary tokens. */
#pragma once

#include "projects/formats/games/mod/spots.h"
#include "projects/formats/games/vic3/hubs.h"

#define GROMA_SPLINES_PATH "gfx/map/spline_network/spline_network.splnet"

/* An anchor's id is its state's times this, plus its hub's digit or the bit for water. */
enum { GROMA_ANCHORS_OF_A_STATE = 100, GROMA_WATER_ANCHOR = 1 << 23 };

/* The bit of an anchor that is only a bend of one strip. */
enum { GROMA_BEND_ANCHOR = 1 << 28 };

typedef enum {
  GROMA_STRIP_ROAD = 0,
  GROMA_STRIP_SEA_LANE = 2,
  GROMA_STRIP_HARBOR = 3,
} GromaStripKind;

typedef struct {
  uint32_t id;
  GromaSpot spot;
} GromaAnchor;

/* Between two anchors. Its bends have the ids from FIRST_BEND on, in order. */
typedef struct {
  uint32_t from, to;
  GromaStripKind kind;
  uint32_t first_bend, n_bends;
} GromaStrip;

/* Sorts both arrays. */
GBytes *groma_encode_splines (GArray *anchors, GArray *strips);

/* The set of the anchors' ids; NULL if BYTES are not a network of the known version. */
GHashTable *groma_decode_anchors (GBytes *bytes);

uint32_t groma_hub_anchor (uint32_t state_number, GromaHub hub);
