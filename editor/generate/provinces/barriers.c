#include "editor/generate/provinces/barriers.h"

#include "editor/raster/erosion.h"
#include "editor/raster/heights.h"
#include "editor/rivers/canvas.h"

enum { BLOCK = 2 * GROMA_TILE_SIZE, WIDEST_RIM = 96 };

/* Altitudes: where a range's flanks end, and the lowest of its crests. */
static const float FOOT = 0.13F, CREST = 0.2F;

bool
groma_has_natural_borders (const GromaMap *map)
{
  return g_strcmp0 (groma_map_setting (map, "borders"), "natural") == 0;
}

void
groma_set_natural_borders (GromaMap *map, bool natural)
{
  groma_map_set_setting (map, "borders", natural ? "natural" : NULL);
}

typedef struct {
  const GromaMap *map;
  GromaRect blocks;
  int32_t apart; /* How far from each other the two sides of a crest reach the foot. */
  GArray **found;
} Search;

static bool
are_apart (uint32_t a, uint32_t b, int32_t width, int32_t apart)
{
  const int32_t dx = (int32_t) a % width - (int32_t) b % width;
  const int32_t dy = (int32_t) a / width - (int32_t) b / width;
  return dx * dx + dy * dy > apart * apart;
}

/* A crest is a divide: the rain on its two sides leaves the range at places far apart. MARKS has a
 * byte for each pixel of PART. */
static void
mark_crests (const Search *search, GromaRect part, uint8_t *marks)
{
  const GromaShape *shape = groma_map_shape (search->map);
  const int32_t rim = search->apart + 1;
  g_autoptr (GromaGrid) heights = groma_heights_read_as (
    groma_map_layer (search->map, GROMA_LAYER_HEIGHT), shape->size, groma_rect_grow (part, rim));
  const float crest = groma_mix (shape->sea_level, GROMA_MAX_HEIGHT, CREST);
  if (groma_grid_range (heights).high < crest)
    return;
  g_auto (GromaFlow) flow = { 0 };
  groma_flow_route (&flow, heights, groma_mix (shape->sea_level, GROMA_MAX_HEIGHT, FOOT), NULL, 0);
  uint32_t *outlets = flow.receivers;
  for (size_t i = 0; i < flow.count; i++)
    outlets[flow.order[i]] = outlets[outlets[flow.order[i]]];
  const int32_t width = heights->width;
  for (int32_t y = 0; y < part.height; y++)
    for (int32_t x = 0; x < part.width; x++, marks++) {
      const size_t at = (size_t) (y + rim) * width + x + rim;
      *marks |= heights->values[at] >= crest
                && (are_apart (outlets[at], outlets[at + 1], width, search->apart)
                    || are_apart (outlets[at], outlets[at + width], width, search->apart)
                    || are_apart (outlets[at], outlets[at + width + 1], width, search->apart));
    }
}

static void
search_block (void *data, size_t index)
{
  const Search *search = data;
  const GromaSize size = groma_map_shape (search->map)->size;
  const GromaRect part = groma_rect_intersect (
    groma_rect_of_size (size),
    (GromaRect){ (int32_t) index % search->blocks.width * BLOCK,
                 (int32_t) index / search->blocks.width * BLOCK, BLOCK, BLOCK });
  g_autofree uint8_t *marks = g_malloc (groma_rect_area (part));
  groma_map_read (search->map, GROMA_LAYER_RIVERS, part, marks);
  for (size_t i = 0; i < groma_rect_area (part); i++)
    marks[i] = marks[i] < GROMA_RIVER_WATER && marks[i] != GROMA_RIVER_NARROWEST
               && marks[i] != GROMA_RIVER_SOURCE;
  mark_crests (search, part, marks);
  GArray *found = search->found[index] = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (int32_t y = 0, i = 0; y < part.height; y++)
    for (int32_t x = 0; x < part.width; x++, i++)
      if (marks[i])
        g_array_append_vals (found,
                             &(uint32_t){ (uint32_t) (part.y + y) * size.width + part.x + x }, 1);
}

GArray *
groma_find_barriers (const GromaMap *map, double span)
{
  const GromaRect blocks =
    groma_rect_cells (groma_rect_of_size (groma_map_shape (map)->size), BLOCK);
  g_autofree GArray **found = g_new (GArray *, groma_rect_area (blocks));
  groma_parallel_for (groma_rect_area (blocks), search_block,
                      &(Search){ map, blocks, (int32_t) CLAMP (1.3 * span, 8, WIDEST_RIM), found });
  GArray *all = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0; i < groma_rect_area (blocks); i++) {
    g_array_append_vals (all, found[i]->data, found[i]->len);
    g_array_unref (found[i]);
  }
  return all;
}
