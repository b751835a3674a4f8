#include "editor/colormap/resample.h"

#include <math.h>

/* The weights of an axis add up to ONE, and so a flat colour stays what it is. */
enum { ONE = 1 << 12, BAND_ROWS = 16 };

/* A box filter, which is bilinear where it is one texel wide. */
typedef struct {
  int32_t first, count; /* No texels where the image has nothing. */
  const uint32_t *weights;
} Taps;

typedef struct {
  Taps *taps;
  uint32_t *weights;
} Filter;

static void
filter_clear (Filter *filter)
{
  g_free (filter->taps);
  g_free (filter->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Filter, filter_clear)

static void
read_layer (const void *layer, int32_t level, GromaRect rect, uint8_t *rgba)
{
  groma_layer_read (layer, level, rect, rgba);
}

GromaMipImage
groma_mip_image_of_layer (const GromaLayer *layer)
{
  return (GromaMipImage){ groma_layer_size (layer, 0), groma_layer_levels (layer), true, read_layer,
                          layer };
}

static Filter
filter_of (const GromaAxis *axis, int32_t full, int32_t level, bool padded)
{
  const int32_t side = padded ? ((full - 1) >> level) + 1 : MAX (full >> level, 1);
  const double scale = padded ? 1.0 / (1 << level) : (double) side / full;
  const double width = CLAMP (axis->width * scale, 1, side);
  const size_t stride = (size_t) width + 2;
  const Filter filter = { g_new0 (Taps, (size_t) axis->count),
                          g_new0 (uint32_t, stride * (size_t) axis->count) };
  for (int32_t i = 0; i < axis->count; i++) {
    if (axis->centers[i] < 0)
      continue;
    const double start = CLAMP (axis->centers[i] * scale - width / 2, 0, side - width);
    const int32_t first = (int32_t) start, end = MIN ((int32_t) ceil (start + width), side);
    uint32_t *weights = filter.weights + stride * (size_t) i, given = 0;
    for (int32_t at = first; at < end; at++) {
      const uint32_t due = at + 1 == end ? ONE : (uint32_t) ((at + 1 - start) / width * ONE);
      weights[at - first] = due - given;
      given = due;
    }
    filter.taps[i] = (Taps){ first, end - first, weights };
  }
  return filter;
}

/* The texels that COUNT results read. */
static Taps
span_of (const Taps *taps, int32_t count)
{
  int32_t first = INT32_MAX, end = 0;
  for (int32_t i = 0; i < count; i++)
    if (taps[i].count > 0) {
      first = MIN (first, taps[i].first);
      end = MAX (end, taps[i].first + taps[i].count);
    }
  return end > 0 ? (Taps){ first, end - first, NULL } : (Taps){ 0 };
}

static void
mix_rows (const uint8_t *rows, size_t length, const Taps *taps, uint32_t *sums)
{
  memset (sums, 0, length * sizeof *sums);
  for (int32_t tap = 0; tap < taps->count; tap++, rows += length)
    for (size_t i = 0; i < length; i++)
      sums[i] += rows[i] * taps->weights[tap];
}

static void
mix_columns (const uint32_t *sums, int32_t left, const Taps *taps, int32_t count, uint8_t *rgba)
{
  for (int32_t x = 0; x < count; x++, rgba += 4) {
    if (taps[x].count == 0)
      continue;
    const uint32_t *from = sums + 4 * (size_t) (taps[x].first - left);
    uint32_t total[4] = { 0 };
    for (int32_t tap = 0; tap < taps[x].count; tap++, from += 4)
      for (size_t c = 0; c < 4; c++)
        total[c] += from[c] * taps[x].weights[tap];
    for (size_t c = 0; c < 4; c++)
      rgba[c] = (uint8_t) ((total[c] + ONE * ONE / 2) / (ONE * ONE));
  }
}

void
groma_resample (const GromaMipImage *image, const GromaAxis *columns, const GromaAxis *rows,
                uint8_t *rgba)
{
  int32_t level = 0;
  while (level + 1 < image->n_levels && 2 << level <= MIN (columns->width, rows->width))
    level++;
  g_auto (Filter) across = filter_of (columns, image->size.width, level, image->padded);
  g_auto (Filter) down = filter_of (rows, image->size.height, level, image->padded);
  const Taps wide = span_of (across.taps, columns->count);
  if (wide.count == 0)
    return;
  const size_t length = 4 * (size_t) wide.count;
  g_autofree uint32_t *sums = g_new (uint32_t, length);
  for (int32_t top = 0; top < rows->count; top += BAND_ROWS) {
    const int32_t count = MIN (BAND_ROWS, rows->count - top);
    const Taps tall = span_of (down.taps + top, count);
    if (tall.count == 0)
      continue;
    g_autofree uint8_t *band = g_malloc_n ((size_t) tall.count, length);
    image->read (image->data, level, (GromaRect){ wide.first, tall.first, wide.count, tall.count },
                 band);
    for (int32_t y = top; y < top + count; y++) {
      if (down.taps[y].count == 0)
        continue;
      mix_rows (band + (size_t) (down.taps[y].first - tall.first) * length, length, &down.taps[y],
                sums);
      mix_columns (sums, wide.first, across.taps, columns->count,
                   rgba + 4 * (size_t) y * (size_t) columns->count);
    }
  }
}
