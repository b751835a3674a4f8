#include "projects/formats/games/import/tables.h"

#include "editor/map/capacity.h"
#include "projects/formats/games/import/record.h"

bool
groma_row_color (const GromaCsvRow *row, GromaColor *color)
{
  *color = 0;
  for (int32_t column = 1; column <= 3; column++) {
    uint32_t channel = 0;
    if (!groma_parse_whole (groma_csv_get (row, column), &channel) || channel > 255)
      return false;
    *color = *color << 8 | channel;
  }
  return true;
}

bool
groma_row_has_number (const GromaCsvRow *row)
{
  for (size_t i = 0; row->n_fields > 2 && i < row->n_fields; i++)
    if (g_ascii_isdigit (row->fields[i].value[0]))
      return true;
  return false;
}

bool
groma_read_comma_row (const GromaCsvRow *row, uint32_t *id, GromaColor *color)
{
  const char *first = groma_csv_get (row, 0);
  if (!g_ascii_isdigit (first[0]) || strchr (first, ',') == NULL)
    return false;
  g_auto (GStrv) fields = g_strsplit (first, ",", 5);
  if (g_strv_length (fields) < 4 || !groma_parse_whole (fields[0], id) || *id == 0)
    return false;
  *color = 0;
  for (size_t i = 1; i <= 3; i++) {
    uint32_t channel = 0;
    if (!groma_parse_whole (g_strstrip (fields[i]), &channel) || channel > 255)
      return false;
    *color = *color << 8 | channel;
  }
  return true;
}

GHashTable *
groma_comma_definitions (GromaImporter *importer)
{
  GHashTable *colors = g_hash_table_new (NULL, NULL);
  GromaFile *file = importer->game->province_ids != GROMA_BY_NUMBER
                      ? NULL
                      : groma_map_file (importer, "definitions", "definition.csv");
  const GromaCsv *csv =
    file != NULL && !file->from_base ? groma_mod_csv (importer->mod, file) : NULL;
  for (size_t i = 0; csv != NULL && csv->separator == ';' && i < csv->n_rows; i++) {
    uint32_t id;
    GromaColor color;
    if (groma_read_comma_row (&csv->rows[i], &id, &color))
      g_hash_table_insert (colors, GUINT_TO_POINTER (id), GUINT_TO_POINTER (color));
  }
  return colors;
}

/* Returns what is wrong with the row, or NULL. */
static const char *
define (GromaImporter *importer, const GromaCsvRow *row, bool named, GHashTable *colors)
{
  GromaProvince province = { 0 };
  const char *first = groma_csv_get (row, 0);
  if (!groma_parse_whole (first, &province.id))
    return groma_row_has_number (row) ? "a row whose id is not a whole number is skipped" : NULL;
  if (province.id == 0)
    return NULL;
  if (!groma_row_color (row, &province.color))
    return "a row without three colour values from 0 to 255 is skipped";
  if (g_hash_table_contains (importer->definitions, GUINT_TO_POINTER (province.id)))
    return "this id was defined before; the first row counts";
  if (named && strcmp (groma_csv_get (row, 4), "x") != 0)
    province.name = groma_csv_get (row, 4);
  groma_map_put (importer->map, GROMA_TABLE_PROVINCES, &province);
  g_hash_table_insert (importer->definitions, GUINT_TO_POINTER (province.id), (void *) row);
  return g_hash_table_add (colors, GUINT_TO_POINTER (province.color))
           ? NULL
           : "another province has this colour; the lower id gets the pixels";
}

static bool
has_room (GromaImporter *importer, const GromaFile *file)
{
  size_t count = 0;
  uint32_t id;
  for (size_t i = 0; i < file->csv->n_rows; i++)
    count += groma_parse_whole (groma_csv_get (&file->csv->rows[i], 0), &id) && id != 0;
  GError *error = NULL;
  if (groma_check_capacity (count, &error))
    return true;
  g_prefix_error (&error, "%s: ", file->text->name);
  groma_mod_fail (importer->mod, error);
  return false;
}

void
groma_read_definitions (GromaImporter *importer)
{
  const bool named = importer->game->definitions_have_names;
  GromaFile *file = groma_map_file (importer, "definitions", "definition.csv");
  const GromaCsv *csv = groma_mod_csv (importer->mod, file);
  if (csv != NULL && !has_room (importer, file))
    return;
  g_autoptr (GHashTable) colors = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; csv != NULL && i < csv->n_rows; i++) {
    const char *fault = define (importer, &csv->rows[i], named, colors);
    if (fault != NULL)
      groma_mod_note (importer->mod, fault, file->text, csv->rows[i].span.start);
  }
  if (g_hash_table_size (importer->definitions) == 0 && groma_mod_check (importer->mod, NULL))
    groma_job_warn (importer->job, "%s %s",
                    groma_map_file_path (importer, "definitions", "definition.csv"),
                    file == NULL ? "is missing" : "has no row of the form id;red;green;blue");
}

void
groma_read_adjacencies (GromaImporter *importer, bool has_rules)
{
  GromaFile *file = groma_map_file (importer, "adjacencies", "adjacencies.csv");
  const GromaCsv *csv = groma_mod_csv (importer->mod, file);
  uint32_t count = 0;
  for (size_t i = 0; csv != NULL && i < csv->n_rows; i++) {
    const GromaCsvRow *row = &csv->rows[i];
    const char *from = groma_csv_get (row, 0);
    if (strcmp (from, "-1") == 0)
      break;
    g_auto (GStrv) attributes =
      groma_attributes_with (NULL, "rule", has_rules ? groma_csv_get (row, 8) : NULL);
    const GromaAdjacency link = {
      .id = count + 1,
      .from_id = groma_province_named (importer, from),
      .to_id = groma_province_named (importer, groma_csv_get (row, 1)),
      .type = groma_csv_get (row, 2),
      .through_id = groma_province_named (importer, groma_csv_get (row, 3)),
      .attributes = (GromaAttributes) attributes,
    };
    GromaColor color;
    if (link.from_id != 0 && link.to_id != 0) {
      groma_map_put (importer->map, GROMA_TABLE_ADJACENCIES, &link);
      g_hash_table_insert (importer->adjacencies, GUINT_TO_POINTER (++count), (void *) row);
    } else if (groma_row_has_number (row) || groma_parse_color_id (from, &color)) {
      groma_mod_note (importer->mod, "an adjacency of a province that does not exist is skipped",
                      file->text, row->span.start);
    }
  }
}

static void
set_index (GromaImporter *importer, const char *word, const char *type, const char *look,
           const char *tile, bool trees)
{
  uint32_t index = 0;
  if (!groma_parse_whole (word, &index) || index > 255)
    return;
  (trees ? importer->tree_types : importer->terrain_types)[index] = type;
  if (!trees) {
    importer->terrain_looks[index] = look;
    importer->terrain_tiles[index] = tile;
  }
}

void
groma_use_terrain_table (GromaImporter *importer, const GromaIndexedTerrain *table, bool trees)
{
  for (; table != NULL && table->type != NULL; table++) {
    g_auto (GStrv) words = g_strsplit (table->indices, " ", -1);
    for (size_t i = 0; words[i] != NULL; i++)
      set_index (importer, words[i], table->type, table->look != NULL ? table->look : table->type,
                 NULL, trees);
  }
}

void
groma_read_terrain_table (GromaImporter *importer, const GromaNode *table, bool trees)
{
  bool cleared = false;
  GROMA_EACH (entry, table) {
    const char *type = groma_node_get (entry, trees ? "terrain" : "type");
    if (type == NULL)
      continue;
    if (!cleared && !trees)
      memset (importer->terrain_types, 0, sizeof importer->terrain_types);
    cleared = true;
    const bool snowy = g_strcmp0 (groma_node_get (entry, "perm_snow"), "yes") == 0;
    /* Of an entry's name only these say more than its type. */
    const char *look = snowy || strstr (entry->key, "snow") != NULL     ? "snow"
                       : strstr (entry->key, "desert_mountain") != NULL ? "desert mountain"
                                                                        : type;
    GROMA_EACH (index, groma_node_find (entry, "color"))
      set_index (importer, index->value, type, look, groma_node_get (entry, "texture"), trees);
  }
}
