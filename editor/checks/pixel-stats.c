#include "editor/checks/pixel-stats.h"

#include "editor/checks/tile-cache.h"
#include "editor/util/disjoint-sets.h"

static bool
has_id (GHashTable *ids, uint32_t id)
{
  return ids == NULL || g_hash_table_contains (ids, GROMA_KEY (id));
}

/* A mark for each tile within RIM of one that has had pixels of IDS. */
static bool *
mark_tiles (const GromaPixelStats *stats, GHashTable *ids, int32_t rim)
{
  bool *marks = memset (g_new (bool, stats->cache->count), ids == NULL, stats->cache->count);
  if (ids == NULL)
    return marks;
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, ids);
  for (void *id; g_hash_table_iter_next (&iter, &id, NULL);) {
    const GromaProvinceAreas *province_areas = g_hash_table_lookup (stats->by_id, id);
    if (province_areas != NULL)
      groma_tile_cache_mark (stats->cache, groma_rect_grow (province_areas->tiles, rim), marks);
  }
  return marks;
}

static void
merge_area (GromaArea *into, const GromaArea *other, bool largest)
{
  into->pixels += other->pixels;
  into->wet += other->wet;
  into->bounds = groma_rect_union (into->bounds, other->bounds);
  into->turned = groma_rect_union (into->turned, other->turned);
  if (largest) {
    into->x = other->x;
    into->y = other->y;
  }
}

static void
choose_bounds (GromaArea *area, bool wrap)
{
  if (wrap && area->turned.width < area->bounds.width)
    area->bounds = area->turned;
}

static void
free_province_areas (void *data)
{
  for (GromaJoinedArea *area = ((GromaProvinceAreas *) data)->areas, *next; area != NULL;
       area = next) {
    next = area->next;
    g_free (area);
  }
  g_free (data);
}

/* The areas of some tiles, numbered in one run. */
typedef struct {
  const bool *tiles;
  uint32_t *firsts; /* For each of those, where its own start. */
  uint32_t *sets;
  uint32_t count;
} Parts;

static Parts
join_parts (const GromaTileCache *cache, const bool *tiles, GHashTable *ids)
{
  Parts parts = { tiles, .firsts = g_new0 (uint32_t, cache->count) };
  for (size_t tile = 0; tile < cache->count; tile++) {
    parts.firsts[tile] = parts.count;
    parts.count += tiles[tile] ? cache->tiling.tiles[tile]->areas->len : 0;
  }
  parts.sets = groma_sets_new (parts.count);
  for (size_t tile = 0; tile < cache->count; tile++)
    for (size_t i = 0; tiles[tile] && i < cache->edges[tile].joins->len; i++) {
      const GromaJoin *join = &g_array_index (cache->edges[tile].joins, GromaJoin, i);
      if (has_id (ids, join->id))
        groma_sets_join (parts.sets, parts.firsts[join->parts[0].tile] + join->parts[0].area,
                         parts.firsts[join->parts[1].tile] + join->parts[1].area);
    }
  return parts;
}

/* Returns, by the number of its first part, each area of IDS; the rest are NULL. */
static GromaJoinedArea **
gather_areas (GromaPixelStats *stats, const Parts *parts, GHashTable *ids)
{
  const GromaTiling *tiling = &stats->cache->tiling;
  GromaJoinedArea **joined = g_new0 (GromaJoinedArea *, parts->count + 1);
  g_autofree uint32_t *most = g_new0 (uint32_t, parts->count + 1);
  for (uint32_t tile = 0; tile < stats->cache->count; tile++)
    for (uint32_t i = 0; parts->tiles[tile] && i < tiling->tiles[tile]->areas->len; i++) {
      const GromaArea *part = &g_array_index (tiling->tiles[tile]->areas, GromaArea, i);
      if (!has_id (ids, part->id))
        continue;
      GromaProvinceAreas *own = g_hash_table_lookup (stats->by_id, GROMA_KEY (part->id));
      if (own == NULL)
        g_hash_table_insert (stats->by_id, GUINT_TO_POINTER (part->id),
                             own = g_new0 (GromaProvinceAreas, 1));
      own->tiles =
        groma_rect_union (own->tiles, (GromaRect){ (int32_t) tile % tiling->grid.width,
                                                   (int32_t) tile / tiling->grid.width, 1, 1 });
      const uint32_t first = groma_sets_find (parts->sets, parts->firsts[tile] + i);
      if (joined[first] == NULL)
        own->areas = joined[first] = g_memdup2 (
          &(GromaJoinedArea){ *part, { tile, i }, own->areas }, sizeof (GromaJoinedArea));
      else
        merge_area (&joined[first]->area, part, part->pixels > most[first]);
      most[first] = MAX (most[first], part->pixels);
    }
  return joined;
}

static void
add_to_whole (GromaPixelStats *stats, GromaArea *area)
{
  GromaProvinceAreas *own = g_hash_table_lookup (stats->by_id, GROMA_KEY (area->id));
  if (own->largest == NULL) {
    own->whole = *area;
    own->largest = area;
  } else {
    own->largest = area->pixels > own->largest->pixels ? area : own->largest;
    merge_area (&own->whole, area, own->largest == area);
  }
  choose_bounds (area, stats->wrap);
  /* The list starts with the last area. */
  if (area == &own->areas->area)
    choose_bounds (&own->whole, stats->wrap);
}

/* Sums up the changed ids anew, and notes whether any has come or gone. */
static void
gather_provinces (GromaPixelStats *stats, GromaPixelChanges *changes)
{
  GHashTable *ids = changes->ids;
  g_autofree bool *tiles = mark_tiles (stats, ids, 0);
  for (size_t i = 0; i < stats->cache->count; i++)
    tiles[i] |= stats->cache->read[i];
  const guint before = g_hash_table_size (stats->by_id);
  g_autoptr (GList) all = ids != NULL ? g_hash_table_get_keys (ids) : NULL;
  g_autoptr (GSList) present = NULL;
  for (const GList *id = all; id != NULL; id = id->next)
    if (g_hash_table_remove (stats->by_id, id->data))
      present = g_slist_prepend (present, id->data);

  const Parts parts = join_parts (stats->cache, tiles, ids);
  g_autofree GromaJoinedArea **joined = gather_areas (stats, &parts, ids);
  for (size_t i = 0; i < parts.count; i++)
    if (joined[i] != NULL)
      add_to_whole (stats, &joined[i]->area);
  g_free (parts.firsts);
  g_free (parts.sets);

  guint gone = 0;
  for (const GSList *id = present; id != NULL; id = id->next)
    gone += !g_hash_table_contains (stats->by_id, id->data);
  changes->departures = gone > 0;
  changes->arrivals = g_hash_table_size (stats->by_id) > before - gone;
}

static void
append_all (GArray *to, const GArray *from)
{
  g_array_append_vals (to, from->data, from->len);
}

static void
gather_lists (GromaPixelStats *stats)
{
  const GromaTileCache *cache = stats->cache;
  g_array_set_size (stats->crossings, 0);
  for (size_t i = 0; i < cache->count; i++)
    if (cache->has_crossings[i])
      append_all (stats->crossings, cache->tiling.tiles[i]->crossings);
  for (size_t i = 0; i < cache->count; i++)
    if (cache->has_crossings[i])
      append_all (stats->crossings, cache->edges[i].crossings);
  if (!cache->rivers_differ)
    return;
  g_array_set_size (stats->rivers, 0);
  for (size_t i = 0; i < cache->count; i++)
    append_all (stats->rivers, cache->tiling.tiles[i]->rivers);
}

bool
groma_pixel_stats_update (GromaPixelStats *stats, const GromaMap *map, bool wrap,
                          GromaPixelChanges *changes, const GromaJob *job, GError **error)
{
  wrap |= groma_map_shape (map)->wrap;
  if (stats->cache == NULL || stats->wrap != wrap
      || !groma_shape_equal (&stats->cache->shape, groma_map_shape (map))) {
    groma_pixel_stats_clear (stats);
    stats->wrap = wrap;
    stats->crossings = g_array_new (FALSE, FALSE, sizeof (GromaCrossing));
    stats->rivers = g_array_new (FALSE, FALSE, sizeof (GromaRiverSample));
    stats->by_id = g_hash_table_new_full (NULL, NULL, NULL, free_province_areas);
    stats->cache = groma_tile_cache_new (map, wrap);
  }
  GromaTileCache *cache = stats->cache;
  if (!groma_tile_cache_refresh (cache, map, &stats->work, job, error))
    return false;
  *changes = (GromaPixelChanges){ cache->ids, .rivers = cache->rivers_differ };
  cache->ids = g_hash_table_new (NULL, NULL);
  if (g_hash_table_size (stats->by_id) == 0)
    groma_pixel_changes_clear (changes);
  gather_provinces (stats, changes);
  gather_lists (stats);
  memset (cache->read, false, cache->count);
  cache->rivers_differ = false;
  return true;
}

void
groma_pixel_stats_clear (GromaPixelStats *stats)
{
  g_clear_pointer (&stats->crossings, g_array_unref);
  g_clear_pointer (&stats->rivers, g_array_unref);
  g_clear_pointer (&stats->by_id, g_hash_table_unref);
  g_clear_pointer (&stats->cache, groma_tile_cache_free);
}

static int
compare_areas (const void *a, const void *b)
{
  const GromaPartOfArea first = (*(GromaJoinedArea *const *) a)->first;
  const GromaPartOfArea second = (*(GromaJoinedArea *const *) b)->first;
  return first.tile != second.tile ? (int) first.tile - (int) second.tile
                                   : (int) first.area - (int) second.area;
}

GPtrArray *
groma_pixel_stats_list_areas (const GromaPixelStats *stats, GHashTable *ids)
{
  GPtrArray *areas = g_ptr_array_new ();
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, ids != NULL ? ids : stats->by_id);
  for (void *id; g_hash_table_iter_next (&iter, &id, NULL);) {
    const GromaProvinceAreas *own = g_hash_table_lookup (stats->by_id, id);
    for (GromaJoinedArea *area = own != NULL ? own->areas : NULL; area != NULL; area = area->next)
      g_ptr_array_add (areas, area);
  }
  g_ptr_array_sort (areas, compare_areas);
  return areas;
}

static void
append_contacts (GArray *to, const GArray *from, GHashTable *ids)
{
  if (ids == NULL) {
    append_all (to, from);
    return;
  }
  for (size_t i = 0; i < from->len; i++) {
    const GromaContact contact = g_array_index (from, GromaContact, i);
    if (has_id (ids, contact.a) || has_id (ids, contact.b))
      g_array_append_val (to, contact);
  }
}

GArray *
groma_pixel_stats_list_contacts (const GromaPixelStats *stats, GHashTable *ids)
{
  GArray *contacts = g_array_new (FALSE, FALSE, sizeof (GromaContact));
  g_autofree bool *own = mark_tiles (stats, ids, 0), *near = mark_tiles (stats, ids, 1);
  for (size_t i = 0; i < stats->cache->count; i++) {
    if (own[i])
      append_contacts (contacts, stats->cache->tiling.tiles[i]->contacts, ids);
    if (near[i])
      append_contacts (contacts, stats->cache->edges[i].contacts, ids);
  }
  return contacts;
}
