/* What a poster is asked to be. */
#pragma once

#include "editor/util/date.h"
#include "render/view/view.h"

enum {
  GROMA_POSTER_MIN_SIDE = 240,
  GROMA_POSTER_MAX_SIDE = 32767, /* Cairo's limit. */
  GROMA_POSTER_LEGEND = 32,
  GROMA_POSTER_MAX_LEGEND = 400,
};

typedef struct {
  /* Its mode, look and camera. Its size gives only the proportions of the map's frame. */
  GromaView view;
  bool whole;     /* All of the map from straight above, whatever the camera. */
  GromaSize size; /* Of the poster. A height of 0 follows from the width. */
  GromaDate date; /* 0 for the start. */
  const char *title;
  const char *subtitle; /* NULL for the date, if the map has one. */
  uint32_t legend;      /* The most entries. */
  double kilometers;    /* From the west edge to the east; 0 to go by the latitudes. */
} GromaPoster;
