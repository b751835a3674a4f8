#include "editor/tools/ground.h"

#include <math.h>

GromaRect
groma_rect_rescale (GromaRect rect, GromaSize from, GromaSize to)
{
  const double across = (double) to.width / from.width, down = (double) to.height / from.height;
  return groma_rect_from_edges ((int32_t) floor (rect.x * across), (int32_t) floor (rect.y * down),
                                (int32_t) ceil ((rect.x + rect.width) * across),
                                (int32_t) ceil ((rect.y + rect.height) * down));
}

GromaGrid *
groma_ground_read (const GromaLayer *heights, GromaRect rect)
{
  GromaGrid *grid = groma_grid_new ((GromaSize){ rect.width, rect.height }, false);
  const size_t count = groma_rect_area (rect);
  g_autofree uint16_t *texels = g_new (uint16_t, count);
  groma_layer_read (heights, 0, rect, texels);
  for (size_t i = 0; i < count; i++)
    grid->values[i] = texels[i];
  return grid;
}

GromaGrid *
groma_ground_read_as (const GromaLayer *heights, GromaSize size, GromaRect rect)
{
  const GromaSize own = groma_layer_size (heights, 0);
  if (own.width == size.width && own.height == size.height)
    return groma_ground_read (heights, rect);

  const GromaRect under = groma_rect_grow (groma_rect_rescale (rect, size, own), 1);
  GromaGrid *grid = groma_grid_new ((GromaSize){ rect.width, rect.height }, false);
  g_autofree uint16_t *line = g_new (uint16_t, under.width);
  for (int32_t y = 0; y < rect.height; y++) {
    const int32_t row = groma_texel_rescale (rect.y + y, size.height, own.height);
    groma_layer_read (heights, 0, (GromaRect){ under.x, row, under.width, 1 }, line);
    for (int32_t x = 0; x < rect.width; x++)
      grid->values[(size_t) y * rect.width + x] =
        line[groma_texel_rescale (rect.x + x, size.width, own.width) - under.x];
  }
  return grid;
}

void
groma_ground_write (GromaMap *map, int32_t x, int32_t y, const GromaGrid *grid)
{
  const size_t count = groma_grid_count (grid);
  g_autofree uint16_t *texels = g_new (uint16_t, count);
  for (size_t i = 0; i < count; i++)
    texels[i] = groma_ground_round (grid->values[i]);
  groma_map_write (map, GROMA_LAYER_HEIGHT, (GromaRect){ x, y, grid->width, grid->height }, texels);
}

uint16_t
groma_ground_at (const GromaMap *map, int32_t x, int32_t y)
{
  const GromaShape *shape = groma_map_shape (map);
  return (uint16_t) groma_layer_get (
    groma_map_layer (map, GROMA_LAYER_HEIGHT),
    groma_texel_rescale (x, shape->size.width, shape->height_size.width),
    groma_texel_rescale (y, shape->size.height, shape->height_size.height));
}

GromaGrid *
groma_ground_overview (const GromaMap *map, size_t most_cells)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaLayer *heights = groma_map_layer (map, GROMA_LAYER_HEIGHT);
  GromaSize size = shape->size;
  while ((size_t) size.width * size.height > most_cells)
    size = (GromaSize){ (size.width + 1) / 2, (size.height + 1) / 2 };
  int32_t level = 0;
  while (level + 1 < groma_layer_levels (heights)
         && groma_layer_size (heights, level + 1).width >= size.width)
    level++;

  const GromaSize stored = groma_layer_size (heights, level);
  g_autoptr (GromaGrid) grid = groma_grid_new (stored, shape->wrap);
  g_autofree uint16_t *texels = g_new (uint16_t, groma_grid_count (grid));
  groma_layer_read (heights, level, groma_rect_of_size (stored), texels);
  for (size_t i = 0; i < groma_grid_count (grid); i++)
    grid->values[i] = groma_ground_altitude (shape, texels[i]);
  return groma_grid_stretch (grid, size);
}
