#include "editor/generate/politics/frontiers.h"

#include "editor/raster/heights.h"
#include "editor/rivers/canvas.h"

typedef struct {
  int64_t pair; /* First, so that it is its own key. */
  float closed;
} Frontier;

struct GromaFrontiers {
  GHashTable *table;
};

static int64_t
pair_of (uint32_t a, uint32_t b)
{
  return (int64_t) ((uint64_t) MIN (a, b) << 32 | MAX (a, b));
}

static guint
hash_pair (const void *key)
{
  return (guint) (*(const uint64_t *) key * UINT64_C (0x9E3779B97F4A7C15) >> 32);
}

static void
add_edge (GromaFrontiers *frontiers, int64_t pair, uint8_t river, float altitude)
{
  const float by_river = river > GROMA_RIVER_NARROWEST && river < GROMA_RIVER_WATER
                           ? MIN (0.45F + 0.2F * (float) (river - GROMA_RIVER_NARROWEST), 1)
                           : 0;
  const float closed = MAX (by_river, groma_ease (0.15F, 0.5F, altitude));
  if (closed == 0)
    return;
  Frontier *frontier = g_hash_table_lookup (frontiers->table, &pair);
  if (frontier == NULL)
    g_hash_table_add (frontiers->table,
                      frontier = g_memdup2 (&(Frontier){ pair, 0 }, sizeof *frontier));
  frontier->closed += closed;
}

/* Of two pixels of the river layer. */
static uint8_t
wider (uint8_t a, uint8_t b)
{
  return (uint8_t) MAX (a < GROMA_RIVER_WATER ? a : 0, b < GROMA_RIVER_WATER ? b : 0);
}

static void
scan_tile (GromaFrontiers *frontiers, const GromaMap *map, GromaRect part)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaRect rect = { part.x, part.y, part.width + 1, part.height + 1 };
  g_autoptr (GromaGrid) heights =
    groma_heights_read_as (groma_map_layer (map, GROMA_LAYER_HEIGHT), shape->size, rect);
  if (groma_heights_count_land (heights, shape) == 0)
    return;
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (rect));
  g_autofree uint8_t *rivers = g_malloc (groma_rect_area (rect));
  groma_map_read (map, GROMA_LAYER_PROVINCE, rect, ids);
  groma_map_read (map, GROMA_LAYER_RIVERS, rect, rivers);
  for (int32_t y = 0; y < part.height; y++)
    for (int32_t x = 0, at = y * rect.width; x < part.width; x++, at++)
      for (int32_t side = 0; side < 2; side++) {
        const int32_t next = at + (side == 0 ? 1 : rect.width);
        if (ids[at] != ids[next])
          add_edge (frontiers, pair_of (ids[at], ids[next]), wider (rivers[at], rivers[next]),
                    groma_heights_altitude (shape, heights->values[at]));
      }
}

GromaFrontiers *
groma_frontiers_find (const GromaMap *map)
{
  GromaFrontiers *frontiers = g_new (GromaFrontiers, 1);
  frontiers->table = g_hash_table_new_full (hash_pair, g_int64_equal, g_free, NULL);
  const GromaLayer *layer = groma_map_layer (map, GROMA_LAYER_PROVINCE);
  const GromaSize grid = groma_layer_grid (layer, 0);
  for (int32_t y = 0; y < grid.height; y++)
    for (int32_t x = 0; x < grid.width; x++)
      scan_tile (frontiers, map, groma_layer_tile_rect (layer, 0, x, y));
  return frontiers;
}

void
groma_frontiers_free (GromaFrontiers *frontiers)
{
  g_hash_table_unref (frontiers->table);
  g_free (frontiers);
}

float
groma_frontiers_between (const GromaFrontiers *frontiers, uint32_t a, uint32_t b)
{
  const Frontier *frontier = g_hash_table_lookup (frontiers->table, &(int64_t){ pair_of (a, b) });
  return frontier != NULL ? frontier->closed : 0;
}
