/* A mod's colour maps on the GPU. The ground's, for the season and with its tint, takes the tint's
 * place in the pages, and so costs no tap. The water's is one coarse texture. */
#pragma once

#include "editor/colormap/painter.h"
#include "render/terrain/pages.h"
#include "render/view/view.h"

typedef struct {
  const GromaMap *map;
  GromaColormapLoader load; /* May be NULL. */
  bool stale;               /* They must be loaded again. */
  GromaColormaps *colormaps;
  GromaColormapPainter *painter;

  /* The two that the ground blends, or -1 where it shows none; and the second's share of 256. */
  int32_t ground[2], share;

  GromaTexture water;
  int32_t water_step;    /* The map's pixels along a texel. */
  GromaRect water_stale; /* In the map. */
} GromaShownColormaps;

void groma_shown_colormaps_init (GromaShownColormaps *shown, const GromaMap *map);
void groma_shown_colormaps_clear (GromaShownColormaps *shown);
void groma_shown_colormaps_set_loader (GromaShownColormaps *shown, GromaColormapLoader load);
void groma_shown_colormaps_note (GromaShownColormaps *shown, const GromaChange *change);

/* Follows the map and VIEW, and binds the water's texture. Adds to CHANGED the GromaRect of the map
 * in which they now show other colours. */
void groma_shown_colormaps_sync (GromaShownColormaps *shown, const GromaView *view,
                                 GArray *changed);

/* TEXELS are the tint's in RECT of PAGE. Where a colour map is shown, they get its colours. */
void groma_shown_colormaps_fill_page (const GromaShownColormaps *shown, const GromaPage *page,
                                      GromaRect rect, uint8_t *texels);

void groma_shown_colormaps_fill_frame (const GromaShownColormaps *shown, const GromaView *view,
                                       struct Frame *frame);
void groma_shown_colormaps_fill_water (const GromaShownColormaps *shown, const GromaView *view,
                                       struct WaterUniforms *uniforms);
void groma_shown_colormaps_fill_tables (const GromaShownColormaps *shown, struct Tables *tables);
