#include "projects/formats/games/baseline/snapshot.h"

#include "projects/formats/io/column-text.h"
#include "projects/formats/io/compare.h"
#include "projects/formats/io/row-validation.h"
#include "projects/formats/io/row-values.h"

static const GromaTableId tables[] = {
  GROMA_TABLE_COUNTRIES, GROMA_TABLE_PROVINCES, GROMA_TABLE_GROUPS,    GROMA_TABLE_ADJACENCIES,
  GROMA_TABLE_MATERIALS, GROMA_TABLE_SETTINGS,  GROMA_TABLE_LINEAGE,   GROMA_TABLE_ROUTES,
  GROMA_TABLE_FIELDS,    GROMA_TABLE_CHOICES,   GROMA_TABLE_BOOKMARKS,
};

#define SHAPE_FIELD(label, member, kind)                                                           \
  .name = (label), .type = GROMA_COLUMN_##kind, .offset = offsetof (GromaShape, member)

static const GromaColumn shape_fields[] = {
  { SHAPE_FIELD ("width", size.width, UINT) },
  { SHAPE_FIELD ("height", size.height, UINT) },
  { SHAPE_FIELD ("height_width", height_size.width, UINT) },
  { SHAPE_FIELD ("height_height", height_size.height, UINT) },
  { SHAPE_FIELD ("trees_width", trees_size.width, UINT) },
  { SHAPE_FIELD ("trees_height", trees_size.height, UINT) },
  { SHAPE_FIELD ("encoding", encoding, CHOICE), .choices = groma_encoding_names },
  { SHAPE_FIELD ("wrap", wrap, BOOL) },
  { SHAPE_FIELD ("relief", relief, NUMBER) },
  { SHAPE_FIELD ("north", north, NUMBER) },
  { SHAPE_FIELD ("south", south, NUMBER) },
};

static const GromaBaselineRow *
find_part (const GromaMap *map, const char *name, const char *part)
{
  g_autofree char *key = g_strconcat (name, "/", part, NULL);
  return groma_map_row (map, GROMA_TABLE_BASELINE, key);
}

static void
put_part (GromaMap *map, const char *name, const char *part, GromaBlob *content,
          GromaAttributes attributes)
{
  g_autofree char *key = g_strconcat (name, "/", part, NULL);
  groma_map_put (map, GROMA_TABLE_BASELINE, &(GromaBaselineRow){ key, content, attributes });
}

static bool
is_damaged (GError **error)
{
  g_clear_error (error);
  return groma_fail (error, GROMA_ERROR_DAMAGED,
                     "the project's record of the mod is damaged; import the mod again");
}

static bool
load_shape (const GromaMap *map, const char *name, GromaShape *shape, GError **error)
{
  const GromaBaselineRow *row = find_part (map, name, "shape");
  const char *sea_level = row != NULL ? groma_attributes_get (row->attributes, "sea_level") : NULL;
  if (sea_level == NULL)
    return is_damaged (error);
  *shape = (GromaShape){ .sea_level = (uint16_t) g_ascii_strtoull (sea_level, NULL, 10) };
  for (size_t i = 0; i < G_N_ELEMENTS (shape_fields); i++) {
    const char *text = groma_attributes_get (row->attributes, shape_fields[i].name);
    if (text == NULL || !groma_column_from_text (&shape_fields[i], shape, text, NULL))
      return is_damaged (error);
  }
  return groma_shape_validate (shape, NULL) || is_damaged (error);
}

static void
save_shape (GromaMap *map, const char *name, const GromaShape *shape, GromaBlob *empty)
{
  g_autofree char *sea_level = g_strdup_printf ("%u", shape->sea_level);
  g_auto (GStrv) attributes = groma_attributes_with (NULL, "sea_level", sea_level);
  for (size_t i = 0; i < G_N_ELEMENTS (shape_fields); i++) {
    g_autofree char *text = groma_column_to_text (&shape_fields[i], shape);
    groma_attributes_set (&attributes, shape_fields[i].name, text);
  }
  put_part (map, name, "shape", empty, (GromaAttributes) attributes);
}

/* Tiles. A later snapshot's layer starts from the first's if their grids are the same. */

static char *
tile_part (const GromaLayerFormat *format, int32_t x, int32_t y)
{
  return g_strdup_printf ("tile/%s/%d/%d", format->name, x, y);
}

static GromaTile
stored_tile (const GromaBaselineRow *row, const GromaLayerFormat *format)
{
  const char *value = row != NULL ? groma_attributes_get (row->attributes, "value") : NULL;
  return row == NULL     ? (GromaTile){ .value = format->blank }
         : value != NULL ? (GromaTile){ .value = g_ascii_strtoull (value, NULL, 10) }
                         : (GromaTile){ .blob = row->content };
}

static bool
load_layer (const GromaMap *map, const char *name, const GromaShape *first, GromaLayerId id,
            GromaPatch *patch, GError **error)
{
  const GromaLayerFormat format = groma_shape_layer (&patch->shape, id);
  const bool inherits = groma_same_grid (first, &patch->shape, id);
  for (int32_t y = 0; y * GROMA_TILE_SIZE < format.size.height; y++)
    for (int32_t x = 0; x * GROMA_TILE_SIZE < format.size.width; x++) {
      g_autofree char *part = tile_part (&format, x, y);
      const GromaBaselineRow *row = find_part (map, name, part);
      const GromaTile tile = stored_tile (
        row == NULL && inherits ? find_part (map, GROMA_FIRST_SNAPSHOT, part) : row, &format);
      if (tile.blob != NULL
          && groma_blob_size (tile.blob) != GROMA_TILE_SIZE * GROMA_TILE_SIZE * format.texel_size)
        return is_damaged (error);
      groma_patch_add_tile (patch, (GromaTileAddress){ id, 0, x, y }, tile);
    }
  return true;
}

/* FIRST is NULL for the first itself. */
static void
save_layer (GromaMap *map, const char *name, const GromaMap *snapshot, const GromaShape *first,
            GromaLayerId id, GromaBlob *empty)
{
  const GromaLayer *layer = groma_map_layer (snapshot, id);
  const GromaLayerFormat *format = groma_layer_format (layer);
  const bool inherits = first != NULL && groma_same_grid (first, groma_map_shape (snapshot), id);
  const GromaSize grid = groma_layer_grid (layer, 0);
  for (int32_t y = 0; y < grid.height; y++)
    for (int32_t x = 0; x < grid.width; x++) {
      g_autofree char *part = tile_part (format, x, y);
      const GromaTile tile = groma_layer_tile (layer, 0, x, y);
      if (groma_same_tile (
            tile,
            stored_tile (inherits ? find_part (map, GROMA_FIRST_SNAPSHOT, part) : NULL, format)))
        continue;
      g_autofree char *value = g_strdup_printf ("%" G_GUINT64_FORMAT, tile.value);
      if (tile.blob != NULL)
        put_part (map, name, part, tile.blob, NULL);
      else
        put_part (map, name, part, empty, (const char *const[]){ "value", value, NULL });
    }
}

/* A table is its rows' names and values, each ended by a zero byte, and an empty name after each
 * row. So a field that is added later reads as its default. */

static GBytes *
encode_table (const GromaMap *map, GromaTableId table)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, table);
  GString *text = g_string_new (NULL);
  for (size_t i = 0; i < rows->len; i++) {
    g_autoptr (GromaRowValues) values = groma_row_values_of_row (table, rows->pdata[i], NULL);
    g_autoptr (GList) names = g_list_sort (g_hash_table_get_keys (values), (GCompareFunc) strcmp);
    for (const GList *link = names; link != NULL; link = link->next) {
      g_string_append_c (g_string_append (text, link->data), '\0');
      g_string_append_c (g_string_append (text, g_hash_table_lookup (values, link->data)), '\0');
    }
    g_string_append_c (text, '\0');
  }
  return g_string_free_to_bytes (text);
}

static bool
load_table (const GromaMap *map, const char *name, GromaTableId table, GromaMap *snapshot,
            GError **error)
{
  const GromaBaselineRow *row = find_part (map, name, groma_tables[table].name);
  row = row != NULL ? row : find_part (map, GROMA_FIRST_SNAPSHOT, groma_tables[table].name);
  /* A snapshot of format 2 has none of these tables. */
  if (row == NULL)
    return (table >= GROMA_TABLE_ROUTES && table <= GROMA_TABLE_BOOKMARKS) || is_damaged (error);
  g_autoptr (GBytes) bytes = groma_blob_get (row->content, error);
  if (bytes == NULL)
    return false;
  size_t size;
  const char *text = g_bytes_get_data (bytes, &size);
  if (size > 0 && text[size - 1] != '\0')
    return is_damaged (error);
  g_autoptr (GromaRowValues) values = groma_row_values_new ();
  for (size_t at = 0; at < size; at += strlen (text + at) + 1) {
    const char *field = text + at;
    if (field[0] == '\0') {
      if (!groma_row_values_put (values, snapshot, table, NULL))
        return is_damaged (error);
      g_hash_table_remove_all (values);
    } else if ((at += strlen (field) + 1) < size) {
      groma_row_values_set (values, field, text + at);
    } else {
      return is_damaged (error);
    }
  }
  return true;
}

static void
save_table (GromaMap *map, const char *name, const GromaMap *snapshot, GromaTableId table)
{
  const GromaBaselineRow *first = find_part (map, GROMA_FIRST_SNAPSHOT, groma_tables[table].name);
  g_autoptr (GBytes) old = first != NULL ? groma_blob_get (first->content, NULL) : NULL;
  g_autoptr (GBytes) bytes = encode_table (snapshot, table);
  if (old != NULL && g_bytes_equal (old, bytes))
    return;
  g_autoptr (GromaBlob) blob = groma_blob_new (g_bytes_ref (bytes));
  put_part (map, name, groma_tables[table].name, blob, NULL);
}

static bool
load_files (const GromaMap *map, const char *name, GromaMap *snapshot, GError **error)
{
  g_autofree char *prefix = g_strconcat (name, "/file/", NULL);
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_BASELINE);
  groma_copy_table (snapshot, map, GROMA_TABLE_SOURCES);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaBaselineRow *row = rows->pdata[i];
    if (!g_str_has_prefix (row->name, prefix))
      continue;
    const GromaSourceFile file = { row->name + strlen (prefix), row->content, row->attributes };
    if (groma_attributes_get (row->attributes, "absent") != NULL)
      groma_map_remove (snapshot, GROMA_TABLE_SOURCES, file.path);
    else if (groma_row_validate (GROMA_TABLE_SOURCES, &file, NULL))
      groma_map_put (snapshot, GROMA_TABLE_SOURCES, &file);
    else
      return is_damaged (error);
  }
  return true;
}

static void
save_files (GromaMap *map, const char *name, const GromaMap *snapshot, GromaBlob *empty)
{
  g_autoptr (GPtrArray) rows = groma_rows_of_either (map, snapshot, GROMA_TABLE_SOURCES);
  for (size_t i = 0; i < rows->len; i++) {
    const char *path = ((const GromaSourceFile *) rows->pdata[i])->path;
    const GromaSourceFile *file = groma_map_row (snapshot, GROMA_TABLE_SOURCES, path);
    if (groma_row_equal (GROMA_TABLE_SOURCES, file, groma_map_row (map, GROMA_TABLE_SOURCES, path)))
      continue;
    g_autofree char *part = g_strconcat ("file/", path, NULL);
    if (file != NULL)
      put_part (map, name, part, file->content, file->attributes);
    else
      put_part (map, name, part, empty, (const char *const[]){ "absent", "yes", NULL });
  }
}

static bool
holds (GromaSnapshotPart part, GromaTableId table)
{
  return part == GROMA_SNAPSHOT_WHOLE || table == GROMA_TABLE_MATERIALS
         || table == GROMA_TABLE_LINEAGE || table == GROMA_TABLE_PROVINCES;
}

bool
groma_snapshot_exists (const GromaMap *map, const char *name)
{
  return find_part (map, name, "shape") != NULL;
}

GromaMap *
groma_snapshot_load (const GromaMap *map, const char *name, GError **error)
{
  return groma_snapshot_load_part (map, name, GROMA_SNAPSHOT_WHOLE, error);
}

bool
groma_snapshot_save (GromaMap *map, const char *name, const GromaMap *snapshot, GError **error)
{
  return groma_snapshot_save_part (map, name, snapshot, GROMA_SNAPSHOT_WHOLE, error);
}

GromaMap *
groma_snapshot_load_part (const GromaMap *map, const char *name, GromaSnapshotPart part,
                          GError **error)
{
  GromaShape first, shape;
  if (!load_shape (map, GROMA_FIRST_SNAPSHOT, &first, error)
      || !load_shape (map, name, &shape, error))
    return NULL;
  g_autoptr (GromaPatch) patch = groma_patch_new (&shape);
  for (GromaLayerId id = 0; id < GROMA_N_LAYERS; id++)
    if (!load_layer (map, name, &first, id, patch, error))
      return NULL;
  g_autoptr (GromaMap) snapshot = groma_map_new_from_snapshot (patch);
  for (size_t i = 0; i < G_N_ELEMENTS (tables); i++)
    if (holds (part, tables[i]) && !load_table (map, name, tables[i], snapshot, error))
      return NULL;
  return load_files (map, name, snapshot, error) ? g_steal_pointer (&snapshot) : NULL;
}

bool
groma_snapshot_save_part (GromaMap *map, const char *name, const GromaMap *snapshot,
                          GromaSnapshotPart part, GError **error)
{
  const bool is_first = strcmp (name, GROMA_FIRST_SNAPSHOT) == 0;
  GromaShape first;
  if (!is_first && !load_shape (map, GROMA_FIRST_SNAPSHOT, &first, error))
    return false;
  g_autoptr (GromaBlob) empty = groma_blob_new (g_bytes_new (NULL, 0));
  save_shape (map, name, groma_map_shape (snapshot), empty);
  for (GromaLayerId id = 0; id < GROMA_N_LAYERS; id++)
    save_layer (map, name, snapshot, is_first ? NULL : &first, id, empty);
  for (size_t i = 0; i < G_N_ELEMENTS (tables); i++)
    if (holds (part, tables[i]))
      save_table (map, name, snapshot, tables[i]);
  if (!is_first)
    save_files (map, name, snapshot, empty);
  return true;
}

/* NULL for the head. */
static char *
snapshot_of (const GromaBaselineRow *row)
{
  const char *slash = strchr (row->name, '/');
  return slash != NULL ? g_strndup (row->name, (size_t) (slash - row->name)) : NULL;
}

/* Removes the snapshot NAME, or with OTHERS all the rest. */
static void
remove_snapshots (GromaMap *map, const char *name, bool others)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_BASELINE);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaBaselineRow *row = rows->pdata[i];
    g_autofree char *own = snapshot_of (row);
    if (own != NULL && strcmp (own, GROMA_FIRST_SNAPSHOT) != 0
        && (strcmp (own, name) != 0) == others)
      groma_map_remove (map, GROMA_TABLE_BASELINE, row->name);
  }
}

void
groma_snapshot_remove (GromaMap *map, const char *name)
{
  remove_snapshots (map, name, false);
}

void
groma_snapshots_keep_only (GromaMap *map, const char *name)
{
  remove_snapshots (map, name, true);
}

void
groma_snapshot_rename (GromaMap *map, const char *name, const char *to)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_BASELINE);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaBaselineRow *row = rows->pdata[i];
    g_autofree char *own = snapshot_of (row);
    if (g_strcmp0 (own, name) == 0)
      put_part (map, to, row->name + strlen (name) + 1, row->content, row->attributes);
  }
  groma_snapshot_remove (map, name);
}
