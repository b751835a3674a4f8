#include "render/terrain/peaks.h"

enum { CELL = 32, LARGEST_CHANGE = 512 * 512 };

void
groma_peaks_init (GromaPeaks *peaks)
{
  *peaks = (GromaPeaks){ .cells = g_hash_table_new (NULL, NULL) };
}

void
groma_peaks_clear (GromaPeaks *peaks)
{
  g_clear_pointer (&peaks->cells, g_hash_table_unref);
}

static void *
key_of (int32_t column, int32_t row)
{
  return GUINT_TO_POINTER ((uint32_t) row << 16 | (uint32_t) column);
}

static uint16_t
highest_in (const GromaPeaks *peaks, GromaRect cells)
{
  uint32_t highest = 0;
  for (int32_t row = cells.y; row < cells.y + cells.height; row++)
    for (int32_t column = cells.x; column < cells.x + cells.width; column++) {
      const uint32_t known =
        GPOINTER_TO_UINT (g_hash_table_lookup (peaks->cells, key_of (column, row)));
      highest = MAX (highest, known > 0 ? known - 1 : GROMA_MAX_HEIGHT);
    }
  return (uint16_t) highest;
}

static void
measure (GromaPeaks *peaks, const GromaLayer *heights, GromaRect cells)
{
  uint16_t texels[CELL * CELL];
  for (int32_t row = cells.y; row < cells.y + cells.height; row++)
    for (int32_t column = cells.x; column < cells.x + cells.width; column++) {
      const GromaRect rect =
        groma_rect_intersect ((GromaRect){ column * CELL, row * CELL, CELL, CELL },
                              groma_rect_of_size (groma_layer_size (heights, 0)));
      groma_layer_read (heights, 0, rect, texels);
      uint16_t highest = 0;
      for (size_t i = 0, count = groma_rect_area (rect); i < count; i++)
        highest = MAX (highest, texels[i]);
      g_hash_table_insert (peaks->cells, key_of (column, row), GUINT_TO_POINTER (highest + 1U));
    }
}

void
groma_peaks_sync (GromaPeaks *peaks, const GromaLayer *heights)
{
  if (groma_rect_is_empty (peaks->changed))
    return;
  const GromaRect all = groma_rect_of_size (groma_layer_size (heights, 0)),
                  near = groma_rect_grow (peaks->changed, GROMA_PEAK_MARGIN);
  peaks->changed = (GromaRect){ 0 };
  /* Beyond an edge may lie the other side of the map. */
  if (groma_rect_area (near) > LARGEST_CHANGE
      || groma_rect_area (groma_rect_intersect (near, all)) < groma_rect_area (near)) {
    g_hash_table_remove_all (peaks->cells);
    peaks->highest = GROMA_MAX_HEIGHT;
    return;
  }
  const GromaRect cells = groma_rect_cells (near, CELL);
  const uint16_t before = highest_in (peaks, cells);
  /* One more all round, for the stroke's next dab. */
  measure (peaks, heights,
           groma_rect_intersect (groma_rect_grow (cells, 1), groma_rect_cells (all, CELL)));
  const uint16_t after = highest_in (peaks, cells);
  peaks->highest = MAX (peaks->highest, MAX (before, after));
}
