#include "editor/colormap/colormaps.h"

#include "editor/map/lineage.h"

#include <math.h>

void
groma_colormaps_free (GromaColormaps *colormaps)
{
  if (colormaps == NULL)
    return;
  for (size_t i = 0; i < colormaps->count; i++)
    if (colormaps->maps[i].free_data != NULL)
      colormaps->maps[i].free_data ((void *) colormaps->maps[i].image.data);
  g_clear_pointer (&colormaps->ground, groma_map_free);
  g_clear_pointer (&colormaps->reframes, g_array_unref);
  g_free (colormaps);
}

int32_t
groma_colormaps_find (const GromaColormaps *colormaps, GromaColormapRole role)
{
  for (size_t i = 0; i < colormaps->count; i++)
    if (colormaps->maps[i].role == role)
      return (int32_t) i;
  return -1;
}

static int32_t
side_of (GromaSize size, bool vertical)
{
  return vertical ? size.height : size.width;
}

GromaAxis
groma_texel_grid_axis (const GromaTexelGrid *grid, bool vertical, double scale)
{
  const double origin = vertical ? grid->origin.y : grid->origin.x,
               step = vertical ? grid->step.y : grid->step.x;
  const int32_t count = side_of (grid->size, vertical);
  const GromaAxis axis = { count, g_new (double, (size_t) count), fabs (step) * scale };
  for (int32_t i = 0; i < count; i++)
    axis.centers[i] = MAX (origin + (i + 0.5) * step, 0) * scale;
  return axis;
}

double
groma_trace_reframes (const GArray *reframes, double at, bool vertical)
{
  for (guint n = reframes->len; n-- > 0 && at >= 0;) {
    const GromaReframe *reframe = &g_array_index (reframes, GromaReframe, n);
    const GArray step = { (char *) reframe, 1 };
    const GromaPoint point = groma_unreframe_point (&step, (GromaPoint){ at, at });
    at = vertical ? point.y : point.x;
    at = at < side_of (reframe->undone ? reframe->to : reframe->from, vertical) ? at : -1;
  }
  return at >= 0 ? at : -1;
}

static GromaAxis
trace_axis (const GromaColormaps *colormaps, const GromaTexelGrid *grid, bool vertical,
            int32_t side, bool flipped)
{
  const GArray *reframes = colormaps->reframes;
  const double scale =
    (double) side / side_of (groma_map_shape (colormaps->ground)->size, vertical);
  GromaAxis axis = groma_texel_grid_axis (grid, vertical, 1);
  double last = side_of (groma_map_shape (colormaps->ground)->size, vertical);
  for (guint n = 0; n < reframes->len; n++) {
    const GromaReframe *reframe = &g_array_index (reframes, GromaReframe, n);
    const double shrink = (double) (vertical ? reframe->rect.height : reframe->rect.width)
                          / side_of (reframe->to, vertical);
    axis.width *= reframe->undone ? 1 / shrink : shrink;
    last = side_of (reframe->undone ? reframe->from : reframe->to, vertical);
  }
  axis.width *= scale;
  /* Texels that have only moved are copied, even if that leaves them half of one off. */
  const bool copies = reframes->len > 0 && fabs (axis.width - 1) < 0.02;
  axis.width = copies ? 1 : axis.width;
  for (int32_t i = 0; i < axis.count; i++) {
    const double was =
      groma_trace_reframes (reframes, MIN (axis.centers[i], last - 0.25), vertical);
    const double at = copies ? floor (was * scale) + 0.5 : was * scale;
    axis.centers[i] = was < 0 ? -1 : flipped ? MAX (side - at, 0) : at;
  }
  return axis;
}

void
groma_colormaps_read (const GromaColormaps *colormaps, const GromaMipImage *image, bool flipped,
                      const GromaTexelGrid *grid, uint8_t *rgba)
{
  g_auto (GromaAxis) columns = trace_axis (colormaps, grid, false, image->size.width, false);
  g_auto (GromaAxis) rows = trace_axis (colormaps, grid, true, image->size.height, flipped);
  groma_resample (image, &columns, &rows, rgba);
}
