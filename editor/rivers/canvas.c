#include "editor/rivers/canvas-private.h"

GArray *
groma_course_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GromaRiverPixel));
}

void
groma_course_reverse (GArray *course)
{
  for (size_t i = 0; i < course->len / 2; i++) {
    const GromaRiverPixel first = *groma_course_at (course, i);
    *groma_course_at (course, i) = *groma_course_at (course, course->len - 1 - i);
    *groma_course_at (course, course->len - 1 - i) = first;
  }
}

GromaRiverCanvas *
groma_river_canvas_new (GromaMap *map)
{
  const GromaSize grid = groma_layer_grid (groma_map_layer (map, GROMA_LAYER_RIVERS), 0);
  GromaRiverCanvas *canvas = g_new (GromaRiverCanvas, 1);
  *canvas = (GromaRiverCanvas){ map, *groma_map_shape (map), grid.width,
                                g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_set_size (canvas->tiles, grid.width * grid.height);
  return canvas;
}

void
groma_river_canvas_free (GromaRiverCanvas *canvas)
{
  g_ptr_array_unref (canvas->tiles);
  g_free (canvas);
}

static GromaRect
rect_of_tile (const GromaRiverCanvas *canvas, int32_t tile)
{
  return groma_layer_tile_rect (groma_map_layer (canvas->map, GROMA_LAYER_RIVERS), 0,
                                tile % canvas->columns, tile / canvas->columns);
}

void
groma_river_canvas_write (GromaRiverCanvas *canvas)
{
  for (int32_t tile = 0; tile < (int32_t) canvas->tiles->len; tile++)
    if (canvas->tiles->pdata[tile] != NULL)
      groma_map_write (canvas->map, GROMA_LAYER_RIVERS, rect_of_tile (canvas, tile),
                       canvas->tiles->pdata[tile]);
}

bool
groma_river_canvas_has (const GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  return groma_rect_contains (groma_rect_of_size (canvas->shape.size),
                              canvas->shape.wrap ? 0 : at.x, at.y);
}

static uint8_t *
find_pixel (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  const int32_t width = canvas->shape.size.width, x = groma_floor_mod (at.x, width);
  const int32_t tile = at.y / GROMA_TILE_SIZE * canvas->columns + x / GROMA_TILE_SIZE;
  if (canvas->tiles->pdata[tile] == NULL) {
    canvas->tiles->pdata[tile] = g_malloc (GROMA_TILE_SIZE * GROMA_TILE_SIZE);
    groma_map_read (canvas->map, GROMA_LAYER_RIVERS, rect_of_tile (canvas, tile),
                    canvas->tiles->pdata[tile]);
  }
  const int32_t stride = MIN (width - x / GROMA_TILE_SIZE * GROMA_TILE_SIZE, GROMA_TILE_SIZE);
  return (uint8_t *) canvas->tiles->pdata[tile] + at.y % GROMA_TILE_SIZE * stride
         + x % GROMA_TILE_SIZE;
}

uint8_t
groma_river_canvas_get (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  return groma_river_canvas_has (canvas, at) ? *find_pixel (canvas, at) : GROMA_RIVER_LAND;
}

void
groma_river_canvas_set (GromaRiverCanvas *canvas, GromaRiverPixel at, uint8_t value)
{
  if (groma_river_canvas_has (canvas, at))
    *find_pixel (canvas, at) = value;
}

/* The games' own maps mark the sea in this layer too. */
void
groma_river_canvas_dry (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  int32_t water = 0;
  for (int32_t side = 0; side < 4; side++)
    water += groma_river_canvas_get (canvas, groma_river_beside (at, side)) == GROMA_RIVER_WATER;
  groma_river_canvas_set (canvas, at, water >= 2 ? GROMA_RIVER_WATER : GROMA_RIVER_LAND);
}

bool
groma_river_canvas_find_near (GromaRiverCanvas *canvas, int32_t x, int32_t y, int32_t reach,
                              GromaRiverPixel *nearest)
{
  int32_t least = reach * reach + 1;
  for (int32_t dy = -reach; dy <= reach; dy++)
    for (int32_t dx = -reach; dx <= reach; dx++) {
      const GromaRiverPixel at = { .x = x + dx, .y = y + dy };
      if (dx * dx + dy * dy < least && groma_river_is_width (groma_river_canvas_get (canvas, at))) {
        least = dx * dx + dy * dy;
        *nearest = at;
      }
    }
  return least <= reach * reach;
}

void *
groma_river_canvas_key (const GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  const int32_t x = canvas->shape.wrap ? groma_floor_mod (at.x, canvas->shape.size.width) : at.x;
  return GUINT_TO_POINTER (((uint32_t) at.y << 16 | ((uint32_t) x & 0xFFFF)) ^ 0x80000000);
}

/* PLACES has one more than the position of each pixel of COURSE. */
static void
append_pixel (const GromaRiverCanvas *canvas, GArray *course, GHashTable *places,
              GromaRiverPixel at)
{
  guint keep = course->len;
  for (int32_t side = 0; side < 4; side++) {
    const guint place = GPOINTER_TO_UINT (
      g_hash_table_lookup (places, groma_river_canvas_key (canvas, groma_river_beside (at, side))));
    keep = place > 0 ? MIN (keep, place) : keep;
  }
  const guint own =
    GPOINTER_TO_UINT (g_hash_table_lookup (places, groma_river_canvas_key (canvas, at)));
  for (keep = own > 0 ? own - 1 : keep; course->len > keep;
       g_array_set_size (course, course->len - 1))
    g_hash_table_remove (
      places, groma_river_canvas_key (canvas, *groma_course_at (course, course->len - 1)));
  /* The loop that was cut may have gone right round the map. */
  const int32_t width = canvas->shape.size.width;
  if (canvas->shape.wrap && course->len > 0)
    at.x -=
      width
      * groma_floor_div (at.x - groma_course_at (course, course->len - 1)->x + width / 2, width);
  g_array_append_val (course, at);
  g_hash_table_insert (places, groma_river_canvas_key (canvas, at), GUINT_TO_POINTER (course->len));
}

GArray *
groma_course_complete (const GromaRiverCanvas *canvas, const GArray *course)
{
  GArray *whole = groma_course_new ();
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < course->len; i++) {
    const GromaRiverPixel to = *groma_course_at (course, i);
    GromaRiverPixel at = *groma_course_at (course, i > 0 ? i - 1 : 0);
    const int64_t across = abs (to.x - at.x), down = abs (to.y - at.y);
    if (i == 0)
      append_pixel (canvas, whole, places, at);
    for (int64_t east = 0, south = 0; east + south < across + down;) {
      if ((2 * east + 1) * down < (2 * south + 1) * across) {
        at.x += to.x > at.x ? 1 : -1;
        east++;
      } else {
        at.y += to.y > at.y ? 1 : -1;
        south++;
      }
      append_pixel (canvas, whole, places, at);
    }
  }
  return whole;
}
