#include "editor/checks/tile-cache.h"

#include "editor/raster/heights.h"
#include "editor/util/parallel.h"

/* How many tiles are summed up side by side between two looks at the job. */
enum { ROUND = 64 };

static const GromaLayerId checked[GROMA_N_CHECKED_LAYERS] = { GROMA_LAYER_RIVERS,
                                                              GROMA_LAYER_PROVINCE,
                                                              GROMA_LAYER_HEIGHT };

GromaTileCache *
groma_tile_cache_new (const GromaMap *map, bool wrap)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaSize grid = groma_layer_grid (groma_map_layer (map, GROMA_LAYER_PROVINCE), 0);
  const size_t count = groma_rect_area (groma_rect_of_size (grid));
  const GromaTileCache cache = {
    .shape = *shape,
    .tiling = { shape->size, grid, wrap, g_new0 (GromaTileStats *, count) },
    .count = count,
    .edges = g_new0 (GromaTileEdges, count),
    .has_crossings = g_new0 (bool, count),
    .read = g_new0 (bool, count),
    .ids = g_hash_table_new (NULL, NULL),
  };
  return g_memdup2 (&cache, sizeof cache);
}

void
groma_tile_cache_free (GromaTileCache *cache)
{
  for (size_t i = 0; i < cache->count; i++) {
    groma_tile_stats_free (cache->tiling.tiles[i]);
    groma_tile_edges_clear (&cache->edges[i]);
  }
  for (size_t i = 0; i < GROMA_N_CHECKED_LAYERS; i++)
    g_clear_pointer (&cache->layers[i], groma_layer_free);
  g_free (cache->tiling.tiles);
  g_free (cache->edges);
  g_free (cache->has_crossings);
  g_free (cache->read);
  g_hash_table_unref (cache->ids);
  g_free (cache);
}

void
groma_tile_cache_mark (const GromaTileCache *cache, GromaRect tiles, bool *marks)
{
  const GromaSize grid = cache->tiling.grid;
  for (int32_t y = MAX (tiles.y, 0); y < MIN (tiles.y + tiles.height, grid.height); y++)
    for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++)
      marks[y * grid.width + groma_floor_mod (x, grid.width)] = true;
}

/* Marks the tiles over which NOW differs from BEFORE, with some to spare. */
static void
mark_differences (const GromaTileCache *cache, const GromaLayer *before, const GromaLayer *now,
                  bool *marks)
{
  const GromaSize grid = groma_layer_grid (now, 0);
  for (int32_t y = 0; y < grid.height; y++)
    for (int32_t x = 0; x < grid.width; x++) {
      const GromaTile a = groma_layer_tile (before, 0, x, y), b = groma_layer_tile (now, 0, x, y);
      if (a.blob == b.blob && a.value == b.value)
        continue;
      const GromaRect over = groma_rect_rescale (groma_layer_tile_rect (now, 0, x, y),
                                                 groma_layer_size (now, 0), cache->shape.size);
      groma_tile_cache_mark (cache, groma_rect_grow (groma_rect_cells (over, GROMA_TILE_SIZE), 1),
                             marks);
    }
}

static GArray *
list_stale (const GromaTileCache *cache, const GromaMap *map)
{
  /* A refresh that was given up may have read tiles of yet another state. */
  g_autofree bool *doubtful = g_memdup2 (cache->read, cache->count);
  for (size_t i = 0; i < GROMA_N_CHECKED_LAYERS && cache->layers[i] != NULL; i++)
    mark_differences (cache, cache->layers[i], groma_map_layer (map, checked[i]), doubtful);
  GArray *stale = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (uint32_t i = 0; i < cache->count; i++)
    if (cache->tiling.tiles[i] == NULL
        || (doubtful[i] && !groma_tile_stats_is_current (cache->tiling.tiles[i], map)))
      g_array_append_val (stale, i);
  return stale;
}

typedef struct {
  const GromaMap *map;
  const uint32_t *tiles;
  GromaTileStats *results[ROUND];
} Round;

static void
read_tile (void *data, size_t index)
{
  Round *round = data;
  const GromaLayer *layer = groma_map_layer (round->map, GROMA_LAYER_PROVINCE);
  const int32_t tile = (int32_t) round->tiles[index], columns = groma_layer_grid (layer, 0).width;
  round->results[index] = groma_tile_stats_new (
    round->map, groma_layer_tile_rect (layer, 0, tile % columns, tile / columns));
}

static void
note_areas (GromaTileCache *cache, const GromaTileStats *tile_stats)
{
  for (size_t i = 0; tile_stats != NULL && i < tile_stats->areas->len; i++)
    g_hash_table_add (cache->ids,
                      GUINT_TO_POINTER (g_array_index (tile_stats->areas, GromaArea, i).id));
}

static void
replace_tile (GromaTileCache *cache, uint32_t tile, GromaTileStats *tile_stats)
{
  GromaTileStats *old = cache->tiling.tiles[tile];
  cache->rivers_differ |= old == NULL || !groma_tile_stats_share_rivers (old, tile_stats);
  note_areas (cache, old);
  note_areas (cache, tile_stats);
  groma_tile_stats_free (old);
  cache->tiling.tiles[tile] = tile_stats;
  cache->read[tile] = true;
}

static void
note_contacts (GromaTileCache *cache, const GArray *contacts)
{
  for (size_t i = 0; i < contacts->len; i++) {
    g_hash_table_add (cache->ids, GUINT_TO_POINTER (g_array_index (contacts, GromaContact, i).a));
    g_hash_table_add (cache->ids, GUINT_TO_POINTER (g_array_index (contacts, GromaContact, i).b));
  }
}

static void
refresh_edges (GromaTileCache *cache)
{
  const int32_t columns = cache->tiling.grid.width;
  g_autofree bool *stale = g_new0 (bool, cache->count);
  for (int32_t i = 0; i < (int32_t) cache->count; i++)
    if (cache->read[i])
      groma_tile_cache_mark (cache, (GromaRect){ i % columns - 1, i / columns - 1, 2, 2 }, stale);
  for (uint32_t i = 0; i < cache->count; i++) {
    if (!stale[i])
      continue;
    GromaTileEdges old = cache->edges[i];
    const GromaTileEdges now = cache->edges[i] = groma_tile_edges_find (&cache->tiling, i);
    cache->has_crossings[i] = now.crossings->len + cache->tiling.tiles[i]->crossings->len > 0;
    if (old.contacts != NULL
        && (old.contacts->len != now.contacts->len
            || (now.contacts->len > 0
                && memcmp (old.contacts->data, now.contacts->data,
                           now.contacts->len * sizeof (GromaContact))
                     != 0))) {
      note_contacts (cache, old.contacts);
      note_contacts (cache, now.contacts);
    }
    groma_tile_edges_clear (&old);
  }
}

bool
groma_tile_cache_refresh (GromaTileCache *cache, const GromaMap *map, uint64_t *work,
                          const GromaJob *job, GError **error)
{
  g_autoptr (GArray) stale = list_stale (cache, map);
  for (size_t first = 0; first < stale->len; first += ROUND) {
    const size_t length = MIN (ROUND, stale->len - first);
    if (!groma_job_step (job, "Checking", (double) first / stale->len, error))
      return false;
    Round round = { map, .tiles = &g_array_index (stale, uint32_t, first) };
    groma_parallel_for (length, read_tile, &round);
    *work += length;
    const bool sound = groma_map_check (map, error);
    for (size_t i = 0; i < length; i++)
      if (sound)
        replace_tile (cache, round.tiles[i], round.results[i]);
      else
        groma_tile_stats_free (round.results[i]);
    if (!sound)
      return false;
  }
  refresh_edges (cache);
  for (size_t i = 0; i < GROMA_N_CHECKED_LAYERS; i++) {
    g_clear_pointer (&cache->layers[i], groma_layer_free);
    cache->layers[i] = groma_layer_copy (groma_map_layer (map, checked[i]));
  }
  return true;
}
