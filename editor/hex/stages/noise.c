/* Noise that bends coasts and rivers. It moves the point at which the later stages read their
 * tiles, which blurs nothing and needs no neighbouring chunk, as resampling their results would. */
#include "editor/raster/noise.h"
#include "editor/hex/stage.h"

#include <math.h>

/* More than a chunk has in a row. */
enum { CORNERS_ACROSS = 2 * GROMA_HEX_MAX_CHUNK / GROMA_HEX_WIDTH + 5 };

static const GromaNoise noises[] = {
  { 1, 30, 2, .gain = 0.4F },
  { 2, 30, 2, .gain = 0.4F },
  { 3, 90, 3, .gain = 0.45F },
  { 4, 15, 3, .gain = 0.55F },
};

/* Clamping would leave creases. */
static inline float
wander (float noise)
{
  return GROMA_HEX_WANDER * noise / sqrtf (0.6F + noise * noise);
}

/* Turns a row's first two noises into how far its pixels wander, and finds where to. */
GROMA_VECTORIZED static void
wander_row (GromaRect row, float *restrict east, float *restrict south,
            GromaHexCorners *restrict corners)
{
  for (int32_t x = 0; x < row.width; x++) {
    east[x] = wander (east[x]);
    south[x] = wander (south[x]);
    corners->x[x] = row.x + x + 0.5 + east[x];
    corners->y[x] = row.y + 0.5 + south[x];
  }
}

static void
run (const GromaHexChunk *chunk, void *output)
{
  const GromaRect rect = chunk->rect;
  GromaHexNoise *out = output;
  float *values[G_N_ELEMENTS (noises)];
  for (size_t i = 0; i < G_N_ELEMENTS (noises); i++)
    values[i] = groma_noise_rect (&noises[i], rect);
  GromaHexCorners corners;
  for (int32_t y = 0, at = 0; y < rect.height; y++, at += rect.width) {
    wander_row ((GromaRect){ rect.x, rect.y + y, rect.width, 1 }, values[0] + at, values[1] + at,
                &corners);
    groma_hex_corners_find (&corners, rect.width);
    for (int32_t x = 0; x < rect.width; x++)
      *out++ = (GromaHexNoise){ values[0][at + x],
                                values[1][at + x],
                                values[2][at + x],
                                values[3][at + x],
                                (float) corners.u[x],
                                (float) corners.v[x],
                                2 * (corners.down[x] * CORNERS_ACROSS + corners.along[x])
                                  + corners.turned[x] };
  }
  for (size_t i = 0; i < G_N_ELEMENTS (noises); i++)
    g_free (values[i]);
}

const GromaHexStage groma_hex_stage_noise = { .texel_size = sizeof (GromaHexNoise), .run = run };
