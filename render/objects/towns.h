/* Lays out each near province's town, port and army marker as instances of models. */
#pragma once

#include "render/objects/countryside.h"
#include "render/objects/models.h"

typedef struct {
  GArray *instances[GROMA_N_MODELS]; /* struct Instance; none for the trees. */
  GArray *clearings;                 /* vec4: a middle and a radius, where no tree grows. */
  GArray *screens[GROMA_N_MODELS];   /* GromaRect: what the site of each instance may cover. */
  GromaCountryside countryside;
  GromaScreenDiff diff;
} GromaTowns;

void groma_towns_init (GromaTowns *towns, const GromaMap *map);
void groma_towns_clear (GromaTowns *towns);

/* SITES is NULL for none. Returns the part of the picture where they differ from the last frame's.
 */
GromaRect groma_towns_lay_out (GromaTowns *towns, const GromaMeshView *view,
                               const struct Frame *frame, GromaSites *sites, bool banners);
