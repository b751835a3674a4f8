#include "editor/census.h"
#include "editor/map-private.h"

typedef struct {
  GromaListener call;
  void *data;
} Listener;

static void
release_row (void *row)
{
  groma_row_unref (row);
}

static GromaMap *
allocate (const GromaShape *shape)
{
  GromaMap *map = g_new0 (GromaMap, 1);
  map->shape = *shape;
  map->listeners = g_array_new (FALSE, FALSE, sizeof (Listener));
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    map->tables[table] = groma_table_index_new (table, release_row);
  map->census = groma_census_new (map);
  return map;
}

GromaMap *
groma_map_new (const GromaShape *shape)
{
  GromaMap *map = allocate (shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    const GromaLayerFormat format = groma_shape_layer (shape, layer);
    map->layers[layer] = groma_layer_new (&format, shape->wrap);
  }
  return map;
}

GromaMap *
groma_map_fork (const GromaMap *map)
{
  GromaMap *fork = allocate (&map->shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    fork->layers[layer] = groma_layer_copy (map->layers[layer]);
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++) {
    GHashTableIter iter;
    void *key, *row;
    g_hash_table_iter_init (&iter, map->tables[table]);
    while (g_hash_table_iter_next (&iter, &key, &row))
      g_hash_table_insert (fork->tables[table], key, (void *) groma_row_ref (row));
  }
  return fork;
}

void
groma_map_free (GromaMap *map)
{
  if (map->journal.before != NULL)
    groma_patch_unref (groma_map_end (map));
  groma_census_free (map->census);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    groma_layer_free (map->layers[layer]);
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    g_hash_table_unref (map->tables[table]);
  g_array_unref (map->listeners);
  g_free (map);
}

void
groma_map_listen (GromaMap *map, GromaListener listener, void *data)
{
  const Listener entry = { listener, data };
  g_array_append_val (map->listeners, entry);
}

void
groma_map_unlisten (GromaMap *map, GromaListener listener, void *data)
{
  for (guint i = 0; i < map->listeners->len; i++) {
    const Listener *entry = &g_array_index (map->listeners, Listener, i);
    if (entry->call == listener && entry->data == data) {
      g_array_remove_index (map->listeners, i);
      return;
    }
  }
}

void
groma_map_announce (const GromaMap *map, GromaChange change)
{
  for (size_t i = 0; i < map->listeners->len; i++) {
    const Listener *entry = &g_array_index (map->listeners, Listener, i);
    entry->call (entry->data, &change);
  }
}

const GromaShape *
groma_map_shape (const GromaMap *map)
{
  return &map->shape;
}

static void
renew_layer (GromaMap *map, GromaLayerId id, const GromaLayerFormat *format)
{
  const GromaLayer *old = map->layers[id];
  const GromaSize grid = groma_layer_grid (old, 0);
  for (int32_t y = 0; y < grid.height; y++)
    for (int32_t x = 0; x < grid.width; x++)
      groma_journal_tile (&map->journal, (GromaTileAddress){ id, 0, x, y },
                          groma_layer_tile (old, 0, x, y));
  groma_layer_free (map->layers[id]);
  map->layers[id] = groma_layer_new (format, false);
}

void
groma_map_set_shape (GromaMap *map, const GromaShape *shape)
{
  if (groma_shape_equal (&map->shape, shape))
    return;
  for (GromaLayerId id = 0; id < GROMA_N_LAYERS; id++) {
    const GromaLayerFormat format = groma_shape_layer (shape, id);
    const GromaLayerFormat *old = groma_layer_format (map->layers[id]);
    if (format.size.width != old->size.width || format.size.height != old->size.height
        || format.texel_size != old->texel_size)
      renew_layer (map, id, &format);
    groma_layer_set_wrap (map->layers[id], shape->wrap);
  }
  map->shape = *shape;
  groma_map_announce (map, (GromaChange){ .kind = GROMA_CHANGE_SHAPE });
}

bool
groma_map_check (const GromaMap *map, GError **error)
{
  bool whole = true;
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    whole = groma_layer_check (map->layers[layer], whole ? error : NULL) && whole;
  return whole;
}

const GromaLayer *
groma_map_layer (const GromaMap *map, GromaLayerId layer)
{
  return map->layers[layer];
}

void
groma_map_read (const GromaMap *map, GromaLayerId layer, GromaRect rect, void *texels)
{
  groma_layer_read (map->layers[layer], 0, rect, texels);
}

const void *
groma_map_row (const GromaMap *map, GromaTableId table, const void *key)
{
  return g_hash_table_lookup (map->tables[table], key);
}

size_t
groma_map_count (const GromaMap *map, GromaTableId table)
{
  return g_hash_table_size (map->tables[table]);
}

static int
compare_rows (const void *a, const void *b, void *table)
{
  return groma_row_compare (*(GromaTableId *) table, *(void *const *) a, *(void *const *) b);
}

GPtrArray *
groma_map_rows (const GromaMap *map, GromaTableId table)
{
  GPtrArray *rows = g_ptr_array_new_full (g_hash_table_size (map->tables[table]), release_row);
  GHashTableIter iter;
  void *row;
  g_hash_table_iter_init (&iter, map->tables[table]);
  while (g_hash_table_iter_next (&iter, NULL, &row))
    g_ptr_array_add (rows, (void *) groma_row_ref (row));
  g_ptr_array_sort_with_data (rows, compare_rows, &table);
  return rows;
}

void
groma_map_replace_row (GromaMap *map, GromaTableId table, const void *key, const void *row)
{
  const void *before = groma_map_row (map, table, key);
  if (groma_row_equal (table, before, row))
    return;
  groma_row_ref (before);
  groma_journal_row (&map->journal, table, before, row);
  if (row != NULL)
    g_hash_table_replace (map->tables[table], (void *) groma_row_key (table, row),
                          (void *) groma_row_ref (row));
  else
    g_hash_table_remove (map->tables[table], key);
  groma_map_announce (
    map, (GromaChange){ .kind = GROMA_CHANGE_ROW, .table = table, .before = before, .after = row });
  groma_row_unref (before);
}

void
groma_map_put (GromaMap *map, GromaTableId table, const void *values)
{
  const void *row = groma_row_new (table, values);
  groma_map_replace_row (map, table, groma_row_key (table, row), row);
  groma_row_unref (row);
}

void
groma_map_remove (GromaMap *map, GromaTableId table, const void *key)
{
  groma_map_replace_row (map, table, key, NULL);
}

const char *
groma_map_setting (const GromaMap *map, const char *name)
{
  const GromaSetting *setting = groma_map_row (map, GROMA_TABLE_SETTINGS, name);
  return setting != NULL ? setting->value : NULL;
}

void
groma_map_set_setting (GromaMap *map, const char *name, const char *value)
{
  if (value != NULL)
    groma_map_put (map, GROMA_TABLE_SETTINGS, &(GromaSetting){ name, value });
  else
    groma_map_remove (map, GROMA_TABLE_SETTINGS, name);
}
