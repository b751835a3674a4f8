/* The colour maps as the map's edits leave them: the author's, touched up where the ground has
 * changed, and tinted. The renderer and the export both take them from here.
 *
 * They depend only on the map and on what the author left, never on the order of the edits or on
 * what was exported before. */
#pragma once

#include "editor/colormap/colormaps.h"

typedef struct GromaColormapPainter GromaColormapPainter;

/* Both must outlive it. It must be made anew when the map's shape changes. */
GromaColormapPainter *groma_colormap_painter_new (const GromaMap *map,
                                                  const GromaColormaps *colormaps);
void groma_colormap_painter_free (GromaColormapPainter *painter);

void groma_colormap_painter_note (GromaColormapPainter *painter, const GromaChange *change);

/* Catches up with the ground, which must come before the functions below. Adds to CHANGED, unless
 * it is NULL, the GromaRect of the map in which that changes the colours. */
void groma_colormap_painter_update (GromaColormapPainter *painter, GArray *changed);

/* False if the edits are sure to leave the colour map of INDEX alone under GRID. */
bool groma_colormap_painter_touches (const GromaColormapPainter *painter, size_t index,
                                     const GromaTexelGrid *grid);

/* The author's colours under GRID. Beyond the old map's edges they are those of its sea. */
void groma_colormap_painter_read (const GromaColormapPainter *painter, size_t index,
                                  const GromaTexelGrid *grid, uint8_t *rgba);

/* Applies the edits to those. Alpha stays. */
void groma_colormap_painter_paint (const GromaColormapPainter *painter, size_t index,
                                   const GromaTexelGrid *grid, uint8_t *rgba);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaColormapPainter, groma_colormap_painter_free)
