/* Places a poster's title, frame, scale and legend around its map. */
#pragma once

#include "ui/pictures/poster/decor.h"
#include "ui/pictures/poster/options.h"

typedef struct {
  GromaSize size;
  double unit;      /* Pixels in which all else is measured: about a hundredth of the width. */
  GromaRect window; /* Where the map goes. */
  GromaView view;   /* Of that size. */
  GromaDecor *decor;
} GromaPosterLayout;

/* MAP is as it is on the poster's date. Fails where the size leaves no room for it. */
bool groma_poster_lay_out (const GromaPoster *poster, const GromaMap *map,
                           GromaPosterLayout *layout, GError **error);
void groma_poster_layout_clear (GromaPosterLayout *layout);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaPosterLayout, groma_poster_layout_clear)
