#include "projects/sync/folder.h"

#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/export/export-record.h"
#include "projects/formats/games/games.h"
#include "projects/formats/games/import/atlas.h"
#include "projects/formats/games/import/kept-files.h"
#include "projects/formats/games/import/layers.h"
#include "projects/formats/games/import/record.h"
#include "projects/formats/games/mod/load-order.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/compare.h"

/* Without the base game or a dependency, the files of them that the project has stand in. */
static GromaMod *
open_mod (const GromaMap *map, GromaMod *known, const char *folder, GPtrArray **paths,
          GError **error)
{
  g_autoptr (GromaMod) mod = groma_mod_open (folder, NULL, error);
  if (mod == NULL)
    return NULL;
  if (!groma_mod_restore_layers (mod, map))
    groma_mod_add_base_files (mod, known);
  g_autoptr (GromaImporter) importer = groma_importer_new (groma_game_of_map (map), mod, NULL);
  groma_keep_files (importer);
  g_autoptr (GPtrArray) found = groma_mod_compare (mod, known);
  if (!groma_mod_check (mod, error) || !groma_mod_check (known, error))
    return NULL;
  *paths = g_steal_pointer (&found);
  return g_steal_pointer (&mod);
}

GPtrArray *
groma_list_folder_changes (const GromaMap *map, const GromaMap *baseline, const char *folder,
                           GError **error)
{
  GPtrArray *paths = NULL;
  g_autoptr (GromaMod) known = groma_mod_from_sources (baseline);
  groma_mod_free (open_mod (map, known, folder, &paths, error));
  return paths;
}

static bool
ends_in_any (const char *path, const char *const *endings)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  while (*endings != NULL && !g_str_has_suffix (lower, *endings))
    endings++;
  return *endings != NULL;
}

static bool
is_text (const char *path)
{
  return ends_in_any (
    path, (const char *const[]){ ".txt", ".yml", ".csv", ".mod", ".lua", ".json", ".map", NULL });
}

static bool
is_define (const GromaGame *game, const char *path)
{
  g_autofree char *folder = g_strconcat (groma_game_path (game, "common/defines"), "/", NULL);
  return g_ascii_strncasecmp (path, folder, strlen (folder)) == 0;
}

/* Release 1's record does not say which project wrote it, so only a project of that time goes by
 * it. */
static void
find_own_export (const GromaMap *map, GromaMod *mod, GromaMod *known, const char *folder,
                 const char *project, GromaFolderChanges *changes)
{
  g_auto (GromaExportRecord) record = groma_export_record_read (folder);
  const bool partial = groma_baseline_is_partial (map);
  changes->own_text = changes->own_images =
    record.project != NULL
      ? project != NULL && groma_export_record_is_of (&record, project) && !record.fresh
      : partial;
  g_autoptr (GPtrArray) unkept = g_ptr_array_new ();
  for (size_t i = 0; i < changes->paths->len && (changes->own_text || changes->own_images); i++) {
    const char *path = changes->paths->pdata[i];
    g_autoptr (GBytes) content = groma_mod_bytes (mod, groma_mod_find (mod, path));
    if (groma_export_record_has (&record, path, content))
      continue;
    if (partial && groma_mod_find (known, path) == NULL)
      g_ptr_array_add (unkept, (char *) path);
    else
      *(is_text (path) ? &changes->own_text : &changes->own_images) = false;
  }
  if (record.project == NULL && changes->own_text && changes->own_images
      && unkept->len < changes->paths->len)
    changes->unkept = g_steal_pointer (&unkept);
}

/* The line where git has left both sides of a merge, or 0. */
static size_t
find_merge_markers (GromaMod *mod, const char *path)
{
  static const char *const markers[] = { "<<<<<<< ", "=======", ">>>>>>> " };
  g_autoptr (GBytes) content = groma_mod_bytes (mod, groma_mod_find (mod, path));
  size_t size = 0, found = 0, first = 0;
  const char *text = content != NULL ? g_bytes_get_data (content, &size) : NULL;
  for (size_t at = 0, line = 1; at < size && found < G_N_ELEMENTS (markers); line++) {
    const char *end = memchr (text + at, '\n', size - at);
    const size_t length = end != NULL ? (size_t) (end - text) - at : size - at;
    if (length >= strlen (markers[found])
        && memcmp (text + at, markers[found], strlen (markers[found])) == 0 && found++ == 0)
      first = line;
    at += length + 1;
  }
  return found == G_N_ELEMENTS (markers) ? first : 0;
}

/* Markers that the mod has come to live with stop nothing. */
static bool
is_merged (const GromaMap *map, GromaMod *mod, GromaMod *known, const char *path, GError **error)
{
  const bool has_past = !groma_baseline_is_partial (map) || groma_mod_find (known, path) != NULL;
  const size_t line = has_past && is_text (path) ? find_merge_markers (mod, path) : 0;
  if (line == 0 || find_merge_markers (known, path) != 0)
    return true;
  g_autofree char *name = g_filename_display_name (path);
  return groma_fail (error, GROMA_ERROR_INVALID,
                     "%s, line %zu: git has left both sides of a conflict here; finish the merge "
                     "first",
                     name, line);
}

/* A colour that the files do not state depends on the order in which the groups are read. */
static void
keep_made_up_colors (GromaImporter *now, const GromaMap *old)
{
  g_autoptr (GPtrArray) groups = groma_map_rows (now->map, GROMA_TABLE_GROUPS);
  for (size_t i = 0; i < groups->len; i++) {
    GromaGroup group = *(const GromaGroup *) groups->pdata[i];
    const GromaGroup *known = groma_map_row (old, GROMA_TABLE_GROUPS, group.id);
    if (known == NULL || groma_recorded (now, group.id, "color") != NULL)
      continue;
    group.color = known->color;
    groma_map_put (now->map, GROMA_TABLE_GROUPS, &group);
  }
}

/* The terrain tables are text, but they choose the atlas's tiles. */
static bool
tiles_differ (const GromaImporter *old, GromaImporter *now)
{
  if (!groma_reads_art (now) || !groma_keep_atlas (now))
    return false;
  for (size_t i = 0; i < G_N_ELEMENTS (now->terrain_types); i++)
    if (groma_terrain_tile (old, i) != groma_terrain_tile (now, i)
        || groma_terrain_pattern (old, i) != groma_terrain_pattern (now, i))
      return true;
  return false;
}

/* The importer's own map stays as it is. */
static GromaMap *
read_with_art (GromaImporter *importer, GError **error)
{
  g_autoptr (GromaMap) dressed = groma_map_fork (importer->map);
  GromaMap *plain = importer->map;
  importer->map = dressed;
  importer->without_art = false;
  const bool done = groma_reread_paint (importer, error);
  importer->map = plain;
  return done ? g_steal_pointer (&dressed) : NULL;
}

bool
groma_read_folder_changes (const GromaMap *map, const GromaMap *baseline, const char *folder,
                           const char *project, GromaFolderChanges *changes, const GromaJob *job,
                           GError **error)
{
  const GromaGame *game = changes->game = groma_game_of_map (map);
  const GromaJob quiet = groma_job_without_warnings (job);
  g_autoptr (GromaMod) known = groma_mod_from_sources (baseline);
  g_autoptr (GromaMod) mod = open_mod (map, known, folder, &changes->paths, error);
  if (mod == NULL || (changes->paths->len == 0 && !changes->rereads && !changes->gains_art))
    return mod != NULL;
  GromaImportOptions options = { .has_sea_level = true,
                                 .sea_level = groma_map_shape (baseline)->sea_level };
  for (size_t i = 0; i < changes->paths->len; i++) {
    const char *path = changes->paths->pdata[i];
    if (groma_mod_is_pointer (mod, groma_mod_find (mod, path))
        && groma_mod_find (known, path) != NULL
        && !groma_mod_is_pointer (known, groma_mod_find (known, path)))
      return groma_fail (error, GROMA_ERROR_INVALID,
                         "%s has become a Git LFS pointer; fetch it with git lfs pull", path);
    if (!is_merged (map, mod, known, path, error))
      return false;
    const bool defines = is_define (game, path) && groma_has_map_defines (game);
    changes->has_ground |=
      defines || !is_text (path) || g_str_has_suffix (path, ".map")
      || (game->art->list != NULL && g_ascii_strcasecmp (path, game->art->list) == 0);
    options.has_sea_level &= !defines;
  }
  find_own_export (map, mod, known, folder, project, changes);

  g_autoptr (GromaImporter) now = groma_reread_mod (game, mod, map, &quiet, error);
  g_autoptr (GromaImporter) old =
    now != NULL ? groma_reread_mod (game, known, map, &quiet, error) : NULL;
  if (old == NULL)
    return false;
  old->without_art = now->without_art = !groma_baseline_has_art (map);
  changes->has_ground |= changes->gains_art || tiles_differ (old, now);
  if (changes->has_ground
      && (!groma_read_ground (now, &options, NULL, error)
          || !groma_read_ground (old, &options, NULL, error)))
    return false;
  if (changes->gains_art && (changes->dressed = read_with_art (now, error)) == NULL)
    return false;
  keep_made_up_colors (now, old->map);
  groma_mod_store (mod, now->map);
  groma_mod_report_news (mod, known, job);
  changes->old = g_steal_pointer (&old->map);
  changes->now = g_steal_pointer (&now->map);
  return groma_mod_check (mod, error);
}

void
groma_folder_changes_clear (GromaFolderChanges *changes)
{
  g_clear_pointer (&changes->unkept, g_ptr_array_unref);
  g_clear_pointer (&changes->paths, g_ptr_array_unref);
  g_clear_pointer (&changes->old, groma_map_free);
  g_clear_pointer (&changes->now, groma_map_free);
  g_clear_pointer (&changes->dressed, groma_map_free);
}
