#include "projects/formats/games/export/images/sampling.h"

#include "editor/colormap/colormaps.h"

static int32_t
side_of (GromaSize size, bool vertical)
{
  return vertical ? size.height : size.width;
}

static int32_t *
sample_axis (const GromaExporter *exporter, int32_t from, int32_t to, bool vertical, bool flipped)
{
  const int32_t old_side = side_of (groma_map_shape (exporter->before)->size, vertical);
  const int32_t side = side_of (groma_map_shape (exporter->map)->size, vertical);
  int32_t *sources = g_new (int32_t, (size_t) to);
  for (int32_t i = 0; i < to; i++) {
    const double at = groma_trace_reframes (exporter->reframes, (i + 0.5) * side / to, vertical);
    const int32_t source = MIN ((int32_t) (at * from / old_side), from - 1);
    sources[flipped ? to - 1 - i : i] = at < 0    ? GROMA_OUTSIDE
                                        : flipped ? from - 1 - source
                                                  : source;
  }
  return sources;
}

GromaSampling
groma_sampling (const GromaExporter *exporter, GromaSize from, GromaSize to, bool flipped)
{
  return (GromaSampling){ from, to, sample_axis (exporter, from.width, to.width, false, false),
                          sample_axis (exporter, from.height, to.height, true, flipped) };
}

void
groma_sampling_clear (GromaSampling *sampling)
{
  g_clear_pointer (&sampling->columns, g_free);
  g_clear_pointer (&sampling->rows, g_free);
}

void *
groma_sample_image (const GromaSampling *sampling, const void *old, size_t pixel_size,
                    const void *fill)
{
  uint8_t *image = g_malloc_n (groma_rect_area (groma_rect_of_size (sampling->to)), pixel_size);
  uint8_t *out = image;
  for (int32_t y = 0; y < sampling->to.height; y++)
    for (int32_t x = 0; x < sampling->to.width; x++, out += pixel_size) {
      const int32_t row = sampling->rows[y], column = sampling->columns[x];
      memcpy (out,
              row == GROMA_OUTSIDE || column == GROMA_OUTSIDE
                ? fill
                : (const uint8_t *) old
                    + ((size_t) row * sampling->from.width + column) * pixel_size,
              pixel_size);
    }
  return image;
}

void
groma_sample_provinces (const GromaExporter *exporter, const GromaSampling *sampling, int32_t y,
                        uint32_t *ids)
{
  g_autofree uint32_t *old = g_new0 (uint32_t, (size_t) sampling->from.width);
  if (sampling->rows[y] != GROMA_OUTSIDE)
    groma_map_read (exporter->before, GROMA_LAYER_PROVINCE,
                    (GromaRect){ 0, sampling->rows[y], sampling->from.width, 1 }, old);
  for (int32_t x = 0; x < sampling->to.width; x++)
    ids[x] = sampling->columns[x] != GROMA_OUTSIDE ? old[sampling->columns[x]] : 0;
}
