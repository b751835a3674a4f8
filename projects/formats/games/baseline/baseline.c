#include "projects/formats/games/baseline/baseline.h"

#include "editor/checks/problem.h"
#include "projects/formats/games/baseline/snapshot.h"
#include "projects/formats/games/import/import.h"
#include "projects/formats/games/import/layers.h"
#include "projects/formats/io/compare.h"
#include "projects/formats/io/files.h"

/* The head row's attributes name the snapshots that count. A snapshot never changes and its name is
 * never used again, so whichever head an undo brings back finds its own. */
static const char *
head_value (const GromaMap *map, const char *name)
{
  const GromaBaselineRow *head = groma_map_row (map, GROMA_TABLE_BASELINE, GROMA_BASELINE_HEAD);
  return head != NULL ? groma_attributes_get (head->attributes, name) : NULL;
}

static void
set_head_value (GromaMap *map, const char *name, const char *value)
{
  const GromaBaselineRow *head = groma_map_row (map, GROMA_TABLE_BASELINE, GROMA_BASELINE_HEAD);
  g_autoptr (GromaBlob) empty =
    head != NULL ? groma_blob_ref (head->content) : groma_blob_new (g_bytes_new (NULL, 0));
  g_auto (GStrv) attributes =
    groma_attributes_with (head != NULL ? head->attributes : NULL, name, value);
  groma_map_put (map, GROMA_TABLE_BASELINE,
                 &(GromaBaselineRow){ GROMA_BASELINE_HEAD, empty, (GromaAttributes) attributes });
}

static void
start (GromaMap *map, const GromaMap *imported)
{
  g_autoptr (GromaMap) snapshot = groma_map_fork (imported);
  groma_clear_table (snapshot, GROMA_TABLE_SETTINGS);
  groma_clear_table (map, GROMA_TABLE_BASELINE);
  groma_snapshot_save (map, GROMA_FIRST_SNAPSHOT, snapshot, NULL);
  set_head_value (map, "origin", GROMA_FIRST_SNAPSHOT);
  set_head_value (map, "stamp", GROMA_FIRST_SNAPSHOT);
}

GromaMap *
groma_import_mod (const GromaGame *game, const char *source, const GromaImportOptions *options,
                  const GromaJob *job, GError **error)
{
  GromaMap *map = groma_import_game (game, source, options, job, error);
  if (map != NULL) {
    start (map, map);
    groma_baseline_set_has_art (map);
  }
  return map;
}

bool
groma_map_has_mod (const GromaMap *map, const GromaGame *game)
{
  return game != NULL && g_strcmp0 (groma_map_setting (map, "source.format"), game->rules.name) == 0
         && groma_map_count (map, GROMA_TABLE_SOURCES) > 0;
}

bool
groma_is_mod_folder (const GromaMap *map, const char *folder)
{
  const char *own = groma_map_setting (map, "source.folder");
  if (own == NULL)
    return false;
  g_autofree char *path = g_canonicalize_filename (folder, NULL);
  return strcmp (own, path) == 0 || groma_is_same_folder (own, path);
}

bool
groma_mod_folder_is_empty (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (name[0] != '.')
      return false;
  return true;
}

GromaJob
groma_job_without_warnings (const GromaJob *job)
{
  GromaJob quiet = job != NULL ? *job : (GromaJob){ 0 };
  quiet.warn = NULL;
  return quiet;
}

static GromaImporter *
reread (GromaImporter *importer, const GromaMap *map, GError **error)
{
  importer->first_tiles = groma_map_setting (map, "source.first-tiles") != NULL;
  if (groma_read_provinces (importer, groma_map_setting (map, "source.date"), error))
    return importer;
  groma_importer_free (importer);
  return NULL;
}

GromaImporter *
groma_reread_mod (const GromaGame *game, GromaMod *mod, const GromaMap *map, const GromaJob *job,
                  GError **error)
{
  groma_mod_use_codepage_of (mod, map);
  return reread (groma_importer_new (game, mod, job), map, error);
}

bool
groma_baseline_ensure (GromaMap *map, const GromaGame *game, const GromaJob *job, GError **error)
{
  if (head_value (map, "origin") != NULL)
    return true;
  const GromaJob quiet = groma_job_without_warnings (job);
  uint32_t level = 0;
  GromaImportOptions options = { .has_sea_level = groma_parse_whole (
                                   groma_map_setting (map, "source.sea-level"), &level) };
  options.sea_level = (uint16_t) level;
  g_autoptr (GromaMod) mod = groma_mod_from_sources (map);
  GromaImporter *release_1 = groma_importer_new (game, mod, &quiet);
  release_1->release_1 = true;
  g_autoptr (GromaImporter) importer = reread (release_1, map, error);
  if (importer == NULL || !groma_read_ground (importer, &options, map, error))
    return false;
  start (map, importer->map);
  set_head_value (map, "partial", "yes");
  return true;
}

bool
groma_baseline_is_partial (const GromaMap *map)
{
  return head_value (map, "origin") == NULL || head_value (map, "partial") != NULL;
}

bool
groma_baseline_has_art (const GromaMap *map)
{
  return head_value (map, "art") != NULL;
}

void
groma_baseline_set_has_art (GromaMap *map)
{
  set_head_value (map, "art", "yes");
}

bool
groma_baseline_is_exported (const GromaMap *map)
{
  return head_value (map, "exported") != NULL;
}

GromaMap *
groma_baseline_origin (const GromaMap *map, GError **error)
{
  return groma_snapshot_load (map, head_value (map, "origin"), error);
}

GromaMap *
groma_baseline_latest (const GromaMap *map, GError **error)
{
  return groma_snapshot_load (
    map, head_value (map, groma_baseline_is_exported (map) ? "exported" : "origin"), error);
}

const char *
groma_baseline_origin_name (const GromaMap *map)
{
  return head_value (map, "origin");
}

/* The head's "sync" is the snapshot of the last sync that was a step, and "prior" the stamp before
 * it. Undoing that step removes the snapshot and restores the old head. So the first export after
 * it gives the snapshot a name that the step does not know, and from then on keeps a copy of the
 * head with it. */
#define LASTING "+"
#define HEAD_COPY LASTING "/head"

static void
outlast_undo (GromaMap *map)
{
  g_autofree char *sync = g_strdup (head_value (map, "sync"));
  if (sync != NULL && !g_str_has_suffix (sync, LASTING)) {
    if (!groma_baseline_is_exported (map))
      return;
    g_autofree char *lasting = g_strconcat (sync, LASTING, NULL);
    groma_snapshot_rename (map, sync, lasting);
    set_head_value (map, "sync", lasting);
    if (g_strcmp0 (head_value (map, "origin"), sync) == 0)
      set_head_value (map, "origin", lasting);
  }
  if (sync == NULL)
    return;
  g_autofree char *name = g_strconcat (head_value (map, "sync"), "/head", NULL);
  GromaBaselineRow copy =
    *(const GromaBaselineRow *) groma_map_row (map, GROMA_TABLE_BASELINE, GROMA_BASELINE_HEAD);
  copy.name = name;
  groma_map_put (map, GROMA_TABLE_BASELINE, &copy);
}

static void
forget_role (GromaMap *map, const char *role)
{
  const char *name = head_value (map, role);
  if (name != NULL && g_strcmp0 (name, head_value (map, "sync")) != 0)
    groma_snapshot_remove (map, name);
  set_head_value (map, role, NULL);
}

/* Only a step removes the snapshots that the head does not name, since a redo may want them. */
static bool
advance (GromaMap *map, const char *role, const GromaMap *snapshot, bool is_step, GError **error)
{
  g_autofree char *name = g_strdup_printf ("%08x%08x", g_random_int (), g_random_int ());
  if (!groma_snapshot_save (map, name, snapshot, error))
    return false;
  forget_role (map, "exported");
  forget_role (map, role);
  set_head_value (map, role, name);
  if (is_step) {
    set_head_value (map, "prior", head_value (map, "stamp"));
    set_head_value (map, "sync", name);
    groma_snapshots_keep_only (map, name);
  }
  set_head_value (map, "stamp", name);
  outlast_undo (map);
  return true;
}

bool
groma_baseline_set_synced (GromaMap *map, const GromaMap *snapshot, bool is_step, GError **error)
{
  set_head_value (map, "partial", NULL);
  if (groma_baseline_count_conflicts (map) == 0)
    set_head_value (map, "conflicts", NULL);
  return advance (map, "origin", snapshot, is_step, error);
}

bool
groma_baseline_set_exported (GromaMap *map, const GromaMap *snapshot, GError **error)
{
  set_head_value (map, "conflicts", NULL);
  return advance (map, "exported", snapshot, false, error);
}

/* The attributes of the head that followed the present one, until that was undone. */
static GStrv
undone_head (const GromaMap *map)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_BASELINE);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaBaselineRow *row = rows->pdata[i];
    if (g_str_has_suffix (row->name, HEAD_COPY)
        && groma_attributes_get (row->attributes, "sync") != NULL
        && g_strcmp0 (groma_attributes_get (row->attributes, "prior"), head_value (map, "stamp"))
             == 0)
      return g_strdupv ((GStrv) row->attributes);
  }
  return NULL;
}

GromaMap *
groma_baseline_undone_sync (const GromaMap *map)
{
  g_auto (GStrv) head = undone_head (map);
  return head != NULL
           ? groma_snapshot_load (map, groma_attributes_get ((GromaAttributes) head, "sync"), NULL)
           : NULL;
}

void
groma_baseline_redo_sync (GromaMap *map)
{
  static const char *const names[] = { "origin", "exported", "partial", "stamp",
                                       "prior",  "sync",     "art" };
  g_auto (GStrv) head = undone_head (map);
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++)
    set_head_value (map, names[i], groma_attributes_get ((GromaAttributes) head, names[i]));
}

void
groma_baseline_add_conflict (GromaMap *map, uint32_t number)
{
  const char *known = head_value (map, "conflicts");
  g_autofree char *list =
    g_strdup_printf ("%s%s%u", known != NULL ? known : "", known != NULL ? " " : "", number);
  set_head_value (map, "conflicts", list);
}

GArray *
groma_baseline_list_conflicts (const GromaMap *map)
{
  const char *known = head_value (map, "conflicts");
  g_auto (GStrv) numbers = g_strsplit (known != NULL ? known : "", " ", -1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *open = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0; numbers[i] != NULL; i++) {
    g_autofree char *name = g_strconcat (GROMA_CONFLICT_PREFIX, numbers[i], NULL);
    const uint32_t number = (uint32_t) g_ascii_strtoull (numbers[i], NULL, 10);
    if (groma_map_setting (map, name) != NULL && g_hash_table_add (seen, numbers[i]))
      g_array_append_val (open, number);
  }
  return open;
}

size_t
groma_baseline_count_conflicts (const GromaMap *map)
{
  g_autoptr (GArray) open = groma_baseline_list_conflicts (map);
  return open->len;
}
