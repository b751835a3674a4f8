#include "render/objects/tract.h"

#include <math.h>

/* Heights have their own resolution. */
static void
read_heights (GromaTract *tract, const GromaMap *map)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaRect rect = tract->rect;
  const double across = (double) shape->height_size.width / shape->size.width,
               down = (double) shape->height_size.height / shape->size.height;
  const GromaRect read = groma_rect_from_edges ((int32_t) floor (rect.x * across) - 1,
                                                (int32_t) floor (rect.y * down) - 1,
                                                (int32_t) ceil ((rect.x + rect.width) * across) + 1,
                                                (int32_t) ceil ((rect.y + rect.height) * down) + 1);
  g_autofree uint16_t *texels = g_new (uint16_t, groma_rect_area (read));
  groma_map_read (map, GROMA_LAYER_HEIGHT, read, texels);
  for (int32_t row = 0, at = 0; row < rect.height; row++)
    for (int32_t column = 0; column < rect.width; column++, at++) {
      const double x = (rect.x + column + 0.5) * across - 0.5 - read.x,
                   y = (rect.y + row + 0.5) * down - 0.5 - read.y;
      const uint16_t *upper = texels + (size_t) y * read.width + (size_t) x,
                     *lower = upper + read.width;
      const float east = (float) (x - (int32_t) x), south = (float) (y - (int32_t) y);
      const float height =
        glm_lerp (glm_lerp (upper[0], upper[1], east), glm_lerp (lower[0], lower[1], east), south);
      tract->heights[at] = MAX (height, (float) shape->sea_level) / GROMA_MAX_HEIGHT;
      if (height < (float) shape->sea_level
          || !groma_rect_contains (groma_rect_of_size (shape->size),
                                   shape->wrap ? 0 : rect.x + column, rect.y + row))
        tract->ids[at] = 0;
    }
}

static void
drop_waters (GromaTract *tract, const GromaMap *map)
{
  const GromaProvince *province = NULL;
  for (size_t at = 0; at < groma_rect_area (tract->rect); at++) {
    if (province == NULL || province->id != tract->ids[at])
      province = groma_map_province (map, tract->ids[at]);
    if (province == NULL || province->kind != GROMA_PROVINCE_LAND)
      tract->ids[at] = 0;
  }
}

void
groma_tract_init (GromaTract *tract, const GromaMap *map, GromaRect rect)
{
  const size_t count = groma_rect_area (rect);
  *tract = (GromaTract){ rect, g_new (uint32_t, count), g_new (float, count),
                         g_new (uint8_t, count), (float) groma_map_shape (map)->relief };
  groma_map_read (map, GROMA_LAYER_PROVINCE, rect, tract->ids);
  groma_map_read (map, GROMA_LAYER_RIVERS, rect, tract->rivers);
  drop_waters (tract, map);
  read_heights (tract, map);
}

void
groma_tract_clear (GromaTract *tract)
{
  g_free (tract->ids);
  g_free (tract->heights);
  g_free (tract->rivers);
}

size_t
groma_tract_index (const GromaTract *tract, GromaPoint point)
{
  const GromaRect rect = tract->rect;
  return (size_t) CLAMP (point.y - rect.y, 0, rect.height - 1) * rect.width
         + (size_t) CLAMP (point.x - rect.x, 0, rect.width - 1);
}

void
groma_tract_height_range (const GromaTract *tract, const GromaPoint *points, size_t count,
                          double margin, float range[2])
{
  GromaPoint low = points[0], high = points[0];
  for (size_t i = 1; i < count; i++) {
    low = (GromaPoint){ MIN (low.x, points[i].x), MIN (low.y, points[i].y) };
    high = (GromaPoint){ MAX (high.x, points[i].x), MAX (high.y, points[i].y) };
  }
  const size_t width = (size_t) tract->rect.width,
               first = groma_tract_index (tract, (GromaPoint){ low.x - margin, low.y - margin }),
               last = groma_tract_index (tract, (GromaPoint){ high.x + margin, high.y + margin });
  range[0] = range[1] = tract->heights[first];
  for (size_t row = first; row <= last; row += width)
    for (size_t at = row; at <= row + (last - first) % width; at++) {
      range[0] = MIN (range[0], tract->heights[at]);
      range[1] = MAX (range[1], tract->heights[at]);
    }
}

struct Mark
groma_tract_earth (const GromaTract *tract, GromaPoint from, GromaPoint to, float half_width,
                   float fray, float strength)
{
  const GromaRect rect = tract->rect;
  struct Mark mark = { .first_corners = { (float) (from.x - rect.x), (float) (from.y - rect.y),
                                          (float) (to.x - rect.x), (float) (to.y - rect.y) },
                       .last_corners = { half_width, fray, strength, 0 } };
  groma_tract_height_range (tract, (GromaPoint[]){ from, to }, 2, half_width + fray + 0.8,
                            mark.ground);
  return mark;
}
