/* A map mode is a small function from a province to its colours and group. */
#pragma once

#include "editor/map/map.h"

/* Each colour counts only where its label or flag is set. */
typedef struct {
  const char *label; /* For the legend. */
  GromaColor color;
  bool faint; /* The colour only pales the ground. */
  bool striped, banded;
  GromaColor stripe, band;
  /* Borders run between provinces whose groups differ. It starts as the owner's tag, so that modes
   * without groups of their own share one distance field. */
  const char *group;
  const char *district; /* Lesser lines run between provinces whose districts differ; or NULL. */
  const char *title;    /* Written across the group, or NULL. */
  const char *caption;  /* Written on the province, or NULL. */
  const char *value;    /* What to paint to get this colour, or NULL. */
  const char *const *members; /* Of a list: all such values. */
  bool unknown;               /* Nothing defines the value. */
} GromaModePaint;

typedef struct GromaModeState GromaModeState;
typedef struct GromaFieldValues GromaFieldValues;

typedef struct {
  const char *name, *title;
  void (*paint) (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint);
  /* Optional. Looks at the whole map first; a change to any province then repaints them all. */
  void (*prepare) (GromaModeState *state);
  int32_t theme;          /* THEME_ in shared.h: how the ground itself is coloured. */
  const GromaColor *ramp; /* RAMP_STOPS colours, for a theme that has them. */
  bool borders;           /* Draws group borders. */
  bool graded;            /* Its colours are the user's, and yield to the ground up close. */
  bool exact;             /* Covers water too, and is exact in the flat view. */
  double caption_size;    /* Captions show where provinces are this many pixels wide; or 0. */
  bool long_captions;     /* They are words, and neighbours that have the same share one. */
  bool id_captions;       /* Each province's is its id. */
  bool upright_titles;    /* They are numbers, which must be neither turned nor spread out. */
} GromaMode;

struct GromaModeState {
  const GromaMap *map;
  const GromaMode *mode;
  char *attribute;
  char *viewer; /* A tag, or NULL where no province is owned. */
  GHashTable *enemies, *neighbors;
  double least, most;       /* Of a numeric attribute; equal where it is not one. */
  GromaFieldValues *values; /* Of a field's mode; otherwise NULL. */
};
