/* A mod's colour maps as their author left them, with the ground that they were painted for.
 *
 * They are never edited. What is shown and exported is worked out from them and the map; see
 * painter.h. */
#pragma once

#include "editor/colormap/resample.h"
#include "editor/colormap/style.h"
#include "editor/map/map.h"

enum { GROMA_MAX_COLORMAPS = 6 };

/* A game with one colour map for its ground has only a summer. */
typedef enum {
  GROMA_COLORMAP_SPRING,
  GROMA_COLORMAP_SUMMER,
  GROMA_COLORMAP_AUTUMN,
  GROMA_COLORMAP_WINTER,
  GROMA_COLORMAP_WATER,
} GromaColormapRole;

typedef struct {
  const char *path;
  GromaColormapRole role;
  bool flipped; /* South is at the top. */
  GromaMipImage image;
  GDestroyNotify free_data; /* Of the image. May be NULL. */
} GromaColormap;

typedef struct {
  GromaColormap maps[GROMA_MAX_COLORMAPS];
  size_t count;
  GromaColormapStyle style;
  /* Level 0 of its layers is the ground, and the tint that the images have in them already. */
  GromaMap *ground;
  bool coast_of_provinces; /* The game has no heights. */
  GArray *reframes;        /* The GromaReframe that lead from the ground to the map. */
} GromaColormaps;

/* Those of MAP, or NULL if it has none. */
typedef GromaColormaps *(*GromaColormapLoader) (const GromaMap *map);

void groma_colormaps_free (GromaColormaps *colormaps);

/* The index of the first that has ROLE, or -1. */
int32_t groma_colormaps_find (const GromaColormaps *colormaps, GromaColormapRole role);

/* Texels that lie over the map, measured in its pixels. */
typedef struct {
  GromaSize size;
  GromaPoint origin; /* The outer corner of the first. */
  GromaPoint step;   /* Negative where they run upward. */
} GromaTexelGrid;

/* The texels' centres along one axis, in a unit of SCALE to the map's pixel. */
GromaAxis groma_texel_grid_axis (const GromaTexelGrid *grid, bool vertical, double scale);

/* Where a column or a row of the map was before REFRAMES, or -1 if it is new. It goes back a step
 * at a time, because what a crop took does not return with an extension. */
double groma_trace_reframes (const GArray *reframes, double at, bool vertical);

/* Reads an image that lay over the ground, as it now lies under GRID. Leaves RGBA as it is beyond
 * the old edges. */
void groma_colormaps_read (const GromaColormaps *colormaps, const GromaMipImage *image,
                           bool flipped, const GromaTexelGrid *grid, uint8_t *rgba);

/* Whether the colour maps follow sculpted and repainted ground. It is on unless it is "off". */
#define GROMA_COLORMAP_FOLLOWS_SETTING "colormap.follows"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaColormaps, groma_colormaps_free)
