/* What lies on the ground around the near towns: their own earth, their farms and their roads.
 *
 * Each piece is derived from a small rectangle of the map when it first comes near, and kept until
 * something there changes. It needs no GL. */
#pragma once

#include "render/objects/screen-diff.h"
#include "render/objects/sites.h"
#include "render/objects/tract.h"

typedef enum {
  GROMA_MARKS_FIELDS,
  GROMA_MARKS_EARTH,
  GROMA_N_MARK_KINDS,
} GromaMarkKind;

typedef struct {
  GromaPoint place;
  double angle, length;
  uint32_t province;
} GromaBridge;

/* A town's land, or one road. Positions are from the corner of the rectangle that decides it. */
typedef struct {
  GArray *marks[GROMA_N_MARK_KINDS]; /* struct Mark */
  GArray *bridges;
  GromaPoint corner; /* On the lap of the map that the camera sees. */
  GromaRect screen;
  double nearest; /* The least depth of its ground. */
} GromaLandPiece;

typedef struct {
  const GromaMap *map;
  GHashTable *known;
  GPtrArray *shown; /* GromaLandPiece, of this frame. */
  uint64_t frame;
  uint32_t derived; /* How many pieces this frame had to make. */
} GromaCountryside;

void groma_countryside_init (GromaCountryside *countryside, const GromaMap *map);
void groma_countryside_clear (GromaCountryside *countryside);
void groma_countryside_note (GromaCountryside *countryside, const GromaChange *change);

/* Starts a frame, with nothing shown. */
void groma_countryside_begin (GromaCountryside *countryside);

/* Shows what belongs to SITE, and records it in DIFF. ROADS gains the
 * GromaLandPiece of each of its roads. */
void groma_countryside_show (GromaCountryside *countryside, GromaSites *sites,
                             const GromaSite *site, const GromaMeshView *view,
                             GromaScreenDiff *diff, GPtrArray *roads);

/* How far POINT is from the middle of a road. ANGLE becomes the road's bearing there. */
double groma_land_piece_distance (const GromaLandPiece *road, GromaPoint point, double *angle);
