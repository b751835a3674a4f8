#include "editor/map/map-private.h"
#include "editor/util/memory.h"

#include <stdlib.h>

enum { FEW_ROWS = 100 };

typedef struct {
  GromaListener call;
  void *data;
} Listener;

static void
release_row (void *row)
{
  groma_row_unref (row);
}

static GromaSharedTable *
table_new (GromaTableId id)
{
  GromaSharedTable *table = g_new (GromaSharedTable, 1);
  g_atomic_ref_count_init (&table->references);
  table->rows = groma_table_index_new (id, release_row);
  table->stamp = g_atomic_rc_box_new0 (char);
  return table;
}

static void
release_table (GromaSharedTable *table)
{
  if (!g_atomic_ref_count_dec (&table->references))
    return;
  g_hash_table_unref (table->rows);
  g_atomic_rc_box_release (table->stamp);
  g_free (table);
}

/* Its rows, shared with no fork, for a change. */
static GHashTable *
claim_table (GromaMap *map, GromaTableId id)
{
  GromaSharedTable *shared = map->tables[id];
  if (g_atomic_ref_count_compare (&shared->references, 1)) {
    g_atomic_rc_box_release (shared->stamp);
    shared->stamp = g_atomic_rc_box_new0 (char);
    return shared->rows;
  }
  map->tables[id] = table_new (id);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, shared->rows);
  for (void *key, *row; g_hash_table_iter_next (&iter, &key, &row);)
    g_hash_table_insert (map->tables[id]->rows, key, (void *) groma_row_ref (row));
  release_table (shared);
  return map->tables[id]->rows;
}

static GromaMap *
allocate (const GromaShape *shape)
{
  GromaMap *map = g_new0 (GromaMap, 1);
  map->shape = *shape;
  map->listeners = g_array_new (FALSE, FALSE, sizeof (Listener));
  return map;
}

GromaMap *
groma_map_new (const GromaShape *shape)
{
  groma_memory_tune ();
  GromaMap *map = allocate (shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    const GromaLayerFormat format = groma_shape_layer (shape, layer);
    map->layers[layer] = groma_layer_new (&format, shape->wrap);
  }
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    map->tables[table] = table_new (table);
  return map;
}

GromaMap *
groma_map_fork (const GromaMap *map)
{
  GromaMap *fork = allocate (&map->shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    fork->layers[layer] = groma_layer_copy (map->layers[layer]);
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++) {
    fork->tables[table] = map->tables[table];
    g_atomic_ref_count_inc (&fork->tables[table]->references);
  }
  return fork;
}

void
groma_map_free (GromaMap *map)
{
  if (map->journal.before != NULL)
    groma_patch_unref (groma_map_end (map));
  for (GromaMapCacheId id = 0; id < GROMA_N_MAP_CACHES; id++)
    if (map->caches[id].type != NULL)
      map->caches[id].type->free (map->caches[id].data);
  for (GromaLayerId layer = 0; map->source == NULL && layer < GROMA_N_LAYERS; layer++)
    groma_layer_free (map->layers[layer]);
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    release_table (map->tables[table]);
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

void *
groma_map_cache (const GromaMap *map, const GromaMapCacheType *type)
{
  if (map->source != NULL && !type->reads_rows)
    map = map->source;
  GromaMapCache *cache = (GromaMapCache *) &map->caches[type->id];
  if (cache->type == NULL)
    *cache = (GromaMapCache){ type, type->create (map) };
  return cache->data;
}

void
groma_map_announce (const GromaMap *map, GromaChange change)
{
  for (const GromaMapCache *cache = map->caches; cache < map->caches + GROMA_N_MAP_CACHES; cache++)
    if (cache->type != NULL && cache->type->note_change != NULL)
      cache->type->note_change (cache->data, &change);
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
  return g_hash_table_lookup (map->tables[table]->rows, key);
}

size_t
groma_map_count (const GromaMap *map, GromaTableId table)
{
  return g_hash_table_size (map->tables[table]->rows);
}

/* The key is beside the row, so that sorting need not fetch the rows. */
typedef struct {
  const void *key, *row;
} Entry;

static int
compare_texts (const void *a, const void *b)
{
  return strcmp (((const Entry *) a)->key, ((const Entry *) b)->key);
}

static int
compare_numbers (const void *a, const void *b)
{
  const guint first = GPOINTER_TO_UINT (((const Entry *) a)->key);
  const guint second = GPOINTER_TO_UINT (((const Entry *) b)->key);
  return (first > second) - (first < second);
}

/* By one byte of the number at a time. SPARE is as long as ENTRIES. */
static void
sort_by_number (Entry *entries, Entry *spare, size_t count)
{
  for (uint32_t shift = 0; shift < 32; shift += 8) {
    const Entry *from = shift % 16 == 0 ? entries : spare;
    Entry *to = shift % 16 == 0 ? spare : entries;
    size_t starts[257] = { 0 };
    for (size_t i = 0; i < count; i++)
      starts[(GPOINTER_TO_UINT (from[i].key) >> shift & 0xFF) + 1]++;
    for (size_t i = 1; i < G_N_ELEMENTS (starts); i++)
      starts[i] += starts[i - 1];
    for (size_t i = 0; i < count; i++)
      to[starts[GPOINTER_TO_UINT (from[i].key) >> shift & 0xFF]++] = from[i];
  }
}

GPtrArray *
groma_map_rows (const GromaMap *map, GromaTableId table)
{
  const size_t count = groma_map_count (map, table);
  g_autofree Entry *entries = g_new0 (Entry, 2 * count + 1);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, map->tables[table]->rows);
  Entry *next = entries;
  for (void *key, *row; g_hash_table_iter_next (&iter, &key, &row);)
    *next++ = (Entry){ key, row };
  if (groma_table_has_text_key (table))
    qsort (entries, count, sizeof *entries, compare_texts);
  else if (count < FEW_ROWS)
    qsort (entries, count, sizeof *entries, compare_numbers);
  else
    sort_by_number (entries, entries + count, count);
  GPtrArray *rows = g_ptr_array_new_full ((guint) count, release_row);
  for (size_t i = 0; i < count; i++)
    g_ptr_array_add (rows, (void *) groma_row_ref (entries[i].row));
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
    g_hash_table_replace (claim_table (map, table), (void *) groma_row_key (table, row),
                          (void *) groma_row_ref (row));
  else
    g_hash_table_remove (claim_table (map, table), key);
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
