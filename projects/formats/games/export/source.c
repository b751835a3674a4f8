#include "projects/formats/games/export/source.h"

#include "editor/map/bulk.h"
#include "editor/map/groups.h"
#include "editor/map/lineage.h"
#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/baseline/matching.h"
#include "projects/formats/games/export/export-record.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/import/kept-files.h"
#include "projects/formats/games/import/layers.h"
#include "projects/formats/io/compare.h"
#include "projects/formats/io/row-values.h"

static bool
takes_back_a_row (const GromaMap *origin, const GromaMap *exported, const GromaMap *map,
                  GromaTableId table)
{
  g_autoptr (GPtrArray) rows = groma_rows_of_either (origin, exported, table);
  for (size_t i = 0; i < rows->len; i++) {
    const void *key = groma_row_key (table, rows->pdata[i]),
               *first = groma_map_row (origin, table, key);
    const void *written = groma_map_row (exported, table, key),
               *now = groma_map_row (map, table, key);
    if (first != NULL && written == NULL ? now != NULL
                                         : first != NULL && !groma_row_equal (table, first, written)
                                             && groma_row_equal (table, first, now))
      return true;
    /* A row that a command removed has a lineage, and one that was undone has none. */
    if (first == NULL && now == NULL
        && (table == GROMA_TABLE_PROVINCES
              ? groma_province_lineage (map, GPOINTER_TO_UINT (key)).removals == 0
              : table != GROMA_TABLE_GROUPS || groma_group_removals (map, key) == 0))
      return true;
  }
  return false;
}

/* The paint of a tile may be taken back in part, as under an earlier stroke or a later sync. A
 * material does not say which of its terrain indices the author had there. */
static bool
takes_back_paint (const GromaMap *origin, const GromaMap *exported, const GromaMap *map, int32_t x,
                  int32_t y)
{
  const GromaLayer *first = groma_map_layer (origin, GROMA_LAYER_CONTROL),
                   *written = groma_map_layer (exported, GROMA_LAYER_CONTROL),
                   *now = groma_map_layer (map, GROMA_LAYER_CONTROL);
  const GromaTile tile = groma_layer_tile (written, 0, x, y);
  if (groma_same_tile (tile, groma_layer_tile (first, 0, x, y))
      || groma_same_tile (tile, groma_layer_tile (now, 0, x, y)))
    return false;
  const GromaRect rect = groma_layer_tile_rect (now, 0, x, y);
  for (int32_t row = rect.y; row < rect.y + rect.height; row++)
    for (int32_t column = rect.x; column < rect.x + rect.width; column++) {
      const uint64_t texel = groma_layer_get (first, column, row);
      if (texel != groma_layer_get (written, column, row)
          && texel == groma_layer_get (now, column, row))
        return true;
    }
  return false;
}

static bool
takes_back_a_tile (const GromaMap *origin, const GromaMap *exported, const GromaMap *map,
                   GromaLayerId id)
{
  if (!groma_same_grid (groma_map_shape (origin), groma_map_shape (map), id))
    return false;
  if (!groma_same_grid (groma_map_shape (origin), groma_map_shape (exported), id))
    return true;
  const GromaSize grid = groma_layer_grid (groma_map_layer (map, id), 0);
  for (int32_t y = 0; y < grid.height; y++)
    for (int32_t x = 0; x < grid.width; x++) {
      const GromaTile first = groma_layer_tile (groma_map_layer (origin, id), 0, x, y);
      if (groma_same_tile (first, groma_layer_tile (groma_map_layer (map, id), 0, x, y))
          && !groma_same_tile (first, groma_layer_tile (groma_map_layer (exported, id), 0, x, y)))
        return true;
      if (id == GROMA_LAYER_CONTROL && takes_back_paint (origin, exported, map, x, y))
        return true;
    }
  return false;
}

/* Patching cannot bring back what an export dropped, such as a merged province's history. So once
 * an exported edit is undone, the files are made again from those of the origin. */
static bool
takes_back_an_edit (const GromaMap *origin, const GromaMap *exported, const GromaMap *map)
{
  g_autoptr (GArray) reframes = groma_reframes_since (exported, map);
  bool taken = (reframes->len > 0 && g_array_index (reframes, GromaReframe, 0).undone)
               || (groma_shape_equal (groma_map_shape (origin), groma_map_shape (map))
                   && !groma_shape_equal (groma_map_shape (origin), groma_map_shape (exported)));
  for (GromaTableId table = GROMA_TABLE_COUNTRIES; table <= GROMA_TABLE_ROUTES; table++)
    taken = taken || takes_back_a_row (origin, exported, map, table);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    taken = taken || takes_back_a_tile (origin, exported, map, layer);
  return taken;
}

static bool
choose_baseline (GromaExportSource *source, GError **error)
{
  source->latest = groma_baseline_latest (source->project, error);
  if (source->latest == NULL)
    return false;
  const bool exported = groma_baseline_is_exported (source->project);
  g_autoptr (GromaMap) origin = exported ? groma_baseline_origin (source->project, error) : NULL;
  if (exported && origin == NULL)
    return false;
  source->baseline = groma_map_fork (
    exported && takes_back_an_edit (origin, source->latest, source->project) ? origin
                                                                             : source->latest);
  return true;
}

/* A removal that was exported and then undone, where the folder has changed since. */
static void
warn_of_returns (const GromaExporter *exporter, const GromaExportSource *source)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (source->project, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) groups = groma_map_rows (source->project, GROMA_TABLE_GROUPS);
  const char *first = NULL;
  size_t count = 0;
  for (size_t i = 0; i < provinces->len; i++) {
    const uint32_t id = ((const GromaProvince *) provinces->pdata[i])->id;
    if (groma_province_lineage (source->baseline, id).removals
          > groma_province_lineage (source->project, id).removals
        && groma_map_province (source->baseline, id) == NULL && count++ == 0)
      first = groma_intern (exporter->importer, "province %u", id);
  }
  for (size_t i = 0; i < groups->len; i++) {
    const char *id = ((const GromaGroup *) groups->pdata[i])->id;
    if (groma_group_removals (source->baseline, id) > groma_group_removals (source->project, id)
        && groma_map_row (source->baseline, GROMA_TABLE_GROUPS, id) == NULL && count++ == 0)
      first = id;
  }
  if (count > 0)
    groma_job_warn (exporter->job,
                    "%s is back (%zu such in all), but the folder has changed since it was "
                    "removed, so it is written as new; what its files held is in that export's "
                    "backup",
                    first, count);
}

/* A project of format 1 kept only the map's own files, so the scripts come from its folder. */
static void
borrow_scripts (const GromaExporter *exporter, GromaExportSource *source)
{
  const char *folder = groma_map_setting (source->project, "source.folder");
  g_autoptr (GromaMod) mod = folder != NULL ? groma_mod_open (folder, NULL, NULL) : NULL;
  g_autoptr (GromaMod) known = groma_mod_from_sources (source->baseline);
  if (mod == NULL || !groma_mod_has_folder (mod, exporter->game->map_folder)) {
    groma_job_warn (
      exporter->job,
      "the project is older than Groma's record of armies, events and other scripts, and "
      "the mod's folder has moved; to have them follow your edits, sync with it first "
      "(groma sync PROJECT DIR)");
    return;
  }
  g_auto (GromaExportRecord) written = groma_export_record_read (folder);
  g_autoptr (GPtrArray) files = groma_list_scripts (exporter->game, mod);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    if (groma_mod_find (known, file->path) != NULL
        || g_hash_table_contains (written.files, file->path))
      continue;
    g_bytes_unref (groma_mod_bytes (mod, file));
    groma_file_store (file, source->baseline);
  }
}

/* The layers under the provinces are the baseline's, which is quicker than reading them and exact
 * where the files are coarser. */
static bool
take_ground (GromaExporter *exporter, const GromaExportSource *source, GError **error)
{
  GromaMap *before = exporter->importer->map;
  GromaShape shape = *groma_map_shape (source->baseline);
  uint32_t level;
  if (!groma_same_grid (&shape, groma_map_shape (before), GROMA_LAYER_PROVINCE))
    return groma_fail (error, GROMA_ERROR_DAMAGED,
                       "the project's record of the mod has another size than the mod's province "
                       "image; import the mod again");
  /* A bitmap's sea stays where it was, and heights are stretched to meet it. */
  if (groma_has_map_defines (exporter->game))
    groma_read_map_defines (exporter->importer, &(GromaShape){ .relief = 1 });
  else if (groma_parse_whole (groma_map_setting (source->project, "source.sea-level"), &level))
    shape.sea_level = (uint16_t) level;
  groma_map_set_shape (before, &shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    exporter->layer_edited[layer] = groma_layer_differs (source->baseline, source->project, layer);
    if (layer != GROMA_LAYER_PROVINCE)
      groma_map_share_layer (before, source->baseline, layer);
  }
  groma_copy_table (before, source->baseline, GROMA_TABLE_MATERIALS);
  groma_copy_table (before, source->baseline, GROMA_TABLE_SOURCES);
  return groma_map_check (source->baseline, error) && groma_map_check (source->project, error);
}

bool
groma_read_export_source (GromaExporter *exporter, GromaExportSource *source, const GromaMap *map,
                          const GromaJob *quiet, GError **error)
{
  source->project = groma_map_fork (map);
  if (!groma_baseline_ensure (source->project, exporter->game, quiet, error)
      || !choose_baseline (source, error))
    return false;
  if (groma_baseline_is_partial (source->project))
    borrow_scripts (exporter, source);
  exporter->mod = groma_mod_from_sources (source->baseline);
  exporter->importer = groma_reread_mod (exporter->game, exporter->mod, map, quiet, error);
  if (exporter->importer == NULL || !take_ground (exporter, source, error))
    return false;
  warn_of_returns (exporter, source);
  exporter->before = exporter->importer->map;
  exporter->reframes = groma_find_reframes (source->baseline, source->project);
  source->ids =
    groma_file_ids_new (source->baseline, source->project, exporter->before, exporter->reframes);
  exporter->project_ids = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, source->ids.map.provinces);
  for (void *id, *number; g_hash_table_iter_next (&iter, &id, &number);)
    g_hash_table_insert (exporter->project_ids, number, id);
  exporter->edited = source->edited = groma_edited_files (
    source->baseline, source->project, exporter->before, &source->ids, quiet, error);
  return source->edited != NULL;
}

void
groma_export_source_clear (GromaExportSource *source)
{
  groma_file_ids_clear (&source->ids);
  g_clear_pointer (&source->edited, groma_map_free);
  g_clear_pointer (&source->baseline, groma_map_free);
  g_clear_pointer (&source->latest, groma_map_free);
  g_clear_pointer (&source->project, groma_map_free);
}

GromaMap *
groma_exported_snapshot (GromaExporter *exporter, const GromaExportSource *source)
{
  GromaMap *snapshot = groma_map_fork (source->project);
  g_autoptr (GPtrArray) groups = groma_map_rows (snapshot, GROMA_TABLE_GROUPS);
  g_autoptr (GPtrArray) countries = groma_map_rows (snapshot, GROMA_TABLE_COUNTRIES);
  groma_clear_table (snapshot, GROMA_TABLE_SETTINGS);
  groma_clear_table (snapshot, GROMA_TABLE_SOURCES);
  for (size_t i = 0; i < groups->len; i++) {
    const char *id = ((const GromaGroup *) groups->pdata[i])->id,
               *key = groma_renamed_group (&source->ids.map, id);
    g_autofree char *kind = groma_split_group_id (id, NULL);
    groma_set_group_alias (snapshot, id,
                           groma_find_group (exporter->map, kind, key) != NULL
                             ? groma_group_word (exporter, kind, key)
                             : NULL);
  }
  for (size_t i = 0; i < countries->len; i++) {
    const char *tag = ((const GromaCountry *) countries->pdata[i])->tag,
               *word = groma_renamed_country (&source->ids.map, tag);
    const char *replaced = g_hash_table_lookup (exporter->replaced_tags, word);
    groma_set_country_alias (snapshot, tag, replaced != NULL ? replaced : word);
  }
  return snapshot;
}
