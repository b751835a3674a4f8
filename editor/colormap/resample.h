/* Reads an image with reduced levels onto any grid. A result depends only on its own place, so
 * parts that are read apart fit together exactly. */
#pragma once

#include "editor/map/layer.h"

typedef struct {
  GromaSize size;
  int32_t n_levels;
  /* Levels of odd sizes are rounded up and reach past the edge, as a layer's do. Otherwise they are
   * rounded down and stretched, as a texture's are. */
  bool padded;
  /* RECT lies inside the level. */
  void (*read) (const void *data, int32_t level, GromaRect rect, uint8_t *rgba);
  const void *data;
} GromaMipImage;

/* The columns or the rows of the result, in the texels of the image's first level. */
typedef struct {
  int32_t count;
  double *centers; /* Negative where the image has nothing. */
  double width;
} GromaAxis;

/* LAYER has four bytes a texel, and must outlive the result. */
GromaMipImage groma_mip_image_of_layer (const GromaLayer *layer);

/* Leaves RGBA as it is where the image has nothing. */
void groma_resample (const GromaMipImage *image, const GromaAxis *columns, const GromaAxis *rows,
                     uint8_t *rgba);

static inline void
groma_axis_clear (GromaAxis *axis)
{
  g_clear_pointer (&axis->centers, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaAxis, groma_axis_clear)
