#include "ui/pictures/poster/regions.h"

#include <math.h>

/* A larger part of the map is read from a coarser level. */
enum { MOST_CELLS = 1 << 26 };

static uint32_t
index_of (GromaPosterRegions *regions, GHashTable *indices, uint32_t id)
{
  uint32_t index = GPOINTER_TO_UINT (g_hash_table_lookup (indices, GUINT_TO_POINTER (id)));
  if (index != 0)
    return index;
  GromaPosterRegion region = { .province = groma_map_province (regions->mode->map, id) };
  if (region.province != NULL) {
    region.paint = groma_mode_paint (regions->mode, region.province);
    region.land = region.province->kind == GROMA_PROVINCE_LAND;
  }
  index = regions->list->len;
  g_array_append_val (regions->list, region);
  g_hash_table_insert (indices, GUINT_TO_POINTER (id), GUINT_TO_POINTER (index));
  return index;
}

/* Turns the grid's ids into indices. */
static void
find_regions (GromaPosterRegions *regions)
{
  const GromaSize size = regions->size;
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);
  g_array_set_size (regions->list, 1);
  for (int32_t y = 0; y < size.height; y++) {
    uint32_t *row = regions->grid + (size_t) y * size.width;
    const bool rim = y == 0 || y == size.height - 1;
    for (int32_t x = 1, end; !rim && x < size.width - 1; x = end) {
      for (end = x + 1; end < size.width - 1 && row[end] == row[x];)
        end++;
      const uint32_t index = index_of (regions, indices, row[x]);
      GromaPosterRegion *region = &g_array_index (regions->list, GromaPosterRegion, index);
      region->bounds = groma_rect_union (region->bounds, (GromaRect){ x, y, end - x, 1 });
      region->area += (uint64_t) (end - x);
      for (int32_t i = x; i < end; i++)
        row[i] = index;
    }
    if (rim)
      memset (row, 0, size.width * sizeof *row);
    row[0] = row[size.width - 1] = 0;
  }
}

void
groma_poster_regions_init (GromaPosterRegions *regions, const GromaMap *map,
                           const GromaPosterLayout *layout)
{
  const GromaView *view = &layout->view;
  const GromaCameraContext context = groma_view_camera_context (view, map);
  const GromaLayer *layer = groma_map_layer (map, GROMA_LAYER_PROVINCE);
  const GromaShape *shape = groma_map_shape (map);
  const double zoom = view->size.width / view->camera.span;
  const GromaPoint low = { context.camera.x - view->size.width / zoom / 2,
                           context.camera.y - view->size.height / zoom / 2 };
  const int32_t west =
    shape->wrap ? (int32_t) round (context.camera.x - shape->size.width / 2.0) : 0;
  /* Read a little beyond the window, so that lines do not bend at its edge. */
  const GromaRect seen = groma_rect_intersect (
    groma_rect_grow ((GromaRect){ (int32_t) floor (low.x), (int32_t) floor (low.y),
                                  (int32_t) ceil (view->size.width / zoom),
                                  (int32_t) ceil (view->size.height / zoom) },
                     4),
    (GromaRect){ west, 0, shape->size.width, shape->size.height });
  int32_t level = 0;
  while (groma_rect_area (seen) >> 2 * level > MOST_CELLS && level + 1 < groma_layer_levels (layer))
    level++;
  const GromaRect rect = groma_rect_grow (groma_rect_cells (seen, 1 << level), 1);

  *regions = (GromaPosterRegions){
    groma_mode_state_new (map, view->mode, view->look.viewer, false),
    g_array_new (FALSE, TRUE, sizeof (GromaPosterRegion)),
    { rect.width, rect.height },
    g_new (uint32_t, groma_rect_area (rect)),
    { layout->window.x + (ldexp (rect.x, level) - low.x) * zoom,
      layout->window.y + (ldexp (rect.y, level) - low.y) * zoom },
    ldexp (zoom, level),
  };
  groma_layer_read (layer, level, rect, regions->grid);
  find_regions (regions);
}

void
groma_poster_regions_clear (GromaPosterRegions *regions)
{
  groma_mode_state_free (regions->mode);
  g_array_unref (regions->list);
  g_free (regions->grid);
}

uint32_t *
groma_poster_regions_classify (const GromaPosterRegions *regions,
                               char *(*key_of) (const GromaPosterRegion *region), GArray *firsts)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  uint32_t *classes = g_new0 (uint32_t, regions->list->len);
  g_array_append_vals (firsts, &(uint32_t){ 0 }, 1);
  for (uint32_t i = 1; i < regions->list->len; i++) {
    g_autofree char *key = key_of (groma_poster_region (regions, i));
    classes[i] = key != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (numbers, key)) : 0;
    if (key == NULL || classes[i] != 0)
      continue;
    classes[i] = firsts->len;
    g_array_append_val (firsts, i);
    g_hash_table_insert (numbers, g_steal_pointer (&key), GUINT_TO_POINTER (classes[i]));
  }
  return classes;
}
