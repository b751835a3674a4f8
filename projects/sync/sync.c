#include "projects/sync/sync.h"

#include "editor/checks/problem.h"
#include "editor/map/lineage.h"
#include "editor/map/province-stats.h"
#include "editor/provinces/allocate.h"
#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/baseline/colormaps.h"
#include "projects/formats/games/baseline/matching.h"
#include "projects/formats/games/baseline/overlay.h"
#include "projects/formats/games/games.h"
#include "projects/formats/games/import/import.h"
#include "projects/formats/io/compare.h"
#include "projects/merge/conflicts.h"
#include "projects/merge/merge.h"
#include "projects/sync/art.h"
#include "projects/sync/colormaps.h"
#include "projects/sync/linked-fields.h"
#include "projects/sync/new-fields.h"
#include "projects/sync/pixels.h"
#include "projects/sync/project-ids.h"

/* In the score of groma_detect_game: more than one of a game's signs. */
enum { CLEAR_LEAD = 8 };

static const GromaTableId tables[] = { GROMA_TABLE_COUNTRIES, GROMA_TABLE_PROVINCES,
                                       GROMA_TABLE_GROUPS,    GROMA_TABLE_ADJACENCIES,
                                       GROMA_TABLE_ROUTES,    GROMA_TABLE_FIELDS,
                                       GROMA_TABLE_CHOICES,   GROMA_TABLE_BOOKMARKS,
                                       GROMA_TABLE_MATERIALS };

const char *
groma_mod_folder (const GromaMap *map)
{
  return groma_map_has_mod (map, groma_game_of_map (map)) ? groma_map_setting (map, "source.folder")
                                                          : NULL;
}

/* A row that both have added came to the folder by an export, and so is no edit any more. What the
 * export made up for it is not the map's, and so is left out of the baseline too. */
static void
take_own_rows (const GromaSyncMaps *maps, GromaMap *base, GromaTableId table)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (maps->map, table);
  for (size_t i = 0; i < rows->len; i++) {
    const void *key = groma_row_key (table, rows->pdata[i]),
               *written = groma_map_row (maps->next, table, key);
    /* A key or a tag may have been chosen on both sides, and then the fields are compared. */
    const bool chosen = table == GROMA_TABLE_GROUPS
                          ? !groma_group_is_numbered (key)
                          : groma_table_has_text_key (table) || table == GROMA_TABLE_MATERIALS;
    if (written == NULL || groma_map_row (maps->baseline, table, key) != NULL
        || (chosen && !maps->changes->own_text))
      continue;
    g_autoptr (GromaRowValues) values = groma_row_values_of_row (table, written, NULL);
    g_autoptr (GromaRowValues) own = groma_row_values_of_row (table, rows->pdata[i], NULL);
    g_autoptr (GList) names = groma_row_values_differences (values, own);
    for (const GList *link = names; link != NULL; link = link->next)
      if (*(const char *) link->data == '@' && !g_hash_table_contains (own, link->data))
        g_hash_table_remove (values, link->data);
    groma_row_values_put (values, maps->next, table, NULL);
    groma_row_values_put (values, base, table, NULL);
  }
}

/* The values of province ID in the folder, and the NAMES of those that it has changed. */
static GromaRowValues *
changed_values (const GromaSyncMaps *maps, uint32_t id, GList **names)
{
  g_autoptr (GromaRowValues) old =
    groma_row_values_of_row (GROMA_TABLE_PROVINCES, groma_map_province (maps->baseline, id), NULL);
  g_autoptr (GromaRowValues) now =
    groma_row_values_of_row (GROMA_TABLE_PROVINCES, groma_map_province (maps->next, id), NULL);
  g_autoptr (GList) found = groma_row_values_differences (old, now);
  *names = NULL;
  for (const GList *link = found; link != NULL; link = link->next)
    *names = g_list_prepend (*names, g_strdup (link->data));
  return g_steal_pointer (&now);
}

static uint32_t
heir_of (const GromaSyncMaps *maps, uint32_t id, const GArray *reframes)
{
  const GromaPoint at =
    groma_reframe_point (reframes, groma_map_extent (maps->baseline, id).inside);
  const uint32_t heir = groma_province_lineage (maps->map, id).heir;
  return heir != 0 ? heir
                   : (uint32_t) groma_layer_get (groma_map_layer (maps->map, GROMA_LAYER_PROVINCE),
                                                 (int32_t) at.x, (int32_t) at.y);
}

/* A change to a removed province is no conflict if the one that has its land got the same, as when
 * their state has a new owner. */
static bool
reaches_heir (const GromaSyncMaps *maps, uint32_t id, const GArray *reframes)
{
  GList *names;
  g_autoptr (GromaRowValues) values = changed_values (maps, id, &names);
  g_autoptr (GromaRowValues) heir = groma_row_values_of_row (
    GROMA_TABLE_PROVINCES, groma_map_province (maps->next, heir_of (maps, id, reframes)), NULL);
  bool same = true;
  for (const GList *link = names; link != NULL; link = link->next)
    same &=
      g_strcmp0 (g_hash_table_lookup (values, link->data), g_hash_table_lookup (heir, link->data))
      == 0;
  g_list_free_full (names, g_free);
  return same;
}

/* A part that was cut off before the folder changed its parent follows, where it still is as its
 * parent was. */
static void
follow_parent (const GromaSyncMaps *maps, uint32_t id)
{
  uint32_t parent = id;
  for (size_t steps = groma_map_count (maps->map, GROMA_TABLE_LINEAGE);
       steps > 0 && parent != 0 && groma_map_province (maps->baseline, parent) == NULL; steps--)
    parent = groma_province_lineage (maps->map, parent).parent;
  if (groma_map_province (maps->baseline, parent) == NULL
      || groma_map_province (maps->next, parent) == NULL)
    return;
  GList *names;
  g_autoptr (GromaRowValues) now = changed_values (maps, parent, &names);
  g_autoptr (GromaRowValues) old = groma_row_values_of_row (
    GROMA_TABLE_PROVINCES, groma_map_province (maps->baseline, parent), NULL);
  g_autoptr (GromaRowValues) own =
    groma_row_values_of_row (GROMA_TABLE_PROVINCES, groma_map_province (maps->map, id), NULL);
  for (const GList *link = names; link != NULL; link = link->next)
    if (strcmp (link->data, "name") != 0
        && g_strcmp0 (g_hash_table_lookup (own, link->data), g_hash_table_lookup (old, link->data))
             == 0)
      groma_row_values_set (own, link->data, g_hash_table_lookup (now, link->data));
  g_list_free_full (names, g_free);
  groma_row_values_put (own, maps->map, GROMA_TABLE_PROVINCES, NULL);
}

static void
follow_lineage (const GromaSyncMaps *maps, GromaMap *base)
{
  g_autoptr (GArray) reframes = groma_find_reframes (maps->baseline, maps->map);
  g_autoptr (GPtrArray) rows = groma_rows_of_either (maps->next, maps->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < rows->len; i++) {
    const uint32_t id = ((const GromaProvince *) rows->pdata[i])->id;
    const GromaProvince *old = groma_map_province (maps->baseline, id),
                        *next = groma_map_province (maps->next, id);
    if (old == NULL && next == NULL)
      follow_parent (maps, id);
    else if (old == NULL)
      groma_set_province_lineage (maps->next, id, groma_province_lineage (maps->map, id));
    else if (next != NULL && !groma_row_equal (GROMA_TABLE_PROVINCES, old, next)
             && !groma_is_same_province (maps->baseline, maps->map, id, reframes)
             && (groma_map_province (maps->map, id) != NULL || reaches_heir (maps, id, reframes)))
      groma_map_put (base, GROMA_TABLE_PROVINCES, next);
  }
}

static bool
has_new_color (const GromaMap *baseline, const GromaProvince *province)
{
  const GromaProvince *old = groma_map_province (baseline, province->id);
  return old == NULL || old->color != province->color;
}

/* Where both sides took one colour, the folder's province keeps it, since others know it by that.
 */
static void
yield_colors (const GromaSyncMaps *maps, const GromaJob *job)
{
  g_autoptr (GHashTable) holders = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) theirs = groma_map_rows (maps->next, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) ours = groma_map_rows (maps->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GromaColorAllocator) colors = groma_color_allocator_new (maps->map);
  for (size_t i = 0; i < theirs->len; i++)
    if (has_new_color (maps->baseline, theirs->pdata[i]))
      g_hash_table_insert (holders,
                           GUINT_TO_POINTER (((const GromaProvince *) theirs->pdata[i])->color),
                           theirs->pdata[i]);
  for (size_t i = 0; i < ours->len; i++) {
    GromaProvince province = *(const GromaProvince *) ours->pdata[i];
    const GromaProvince *holder = g_hash_table_lookup (holders, GROMA_KEY (province.color));
    if (holder == NULL || holder->id == province.id || !has_new_color (maps->baseline, &province))
      continue;
    while (g_hash_table_contains (holders, GROMA_KEY (province.color)))
      province.color =
        groma_color_allocator_take_beside (colors, maps->map, province.kind, province.id);
    groma_map_put (maps->map, GROMA_TABLE_PROVINCES, &province);
    groma_job_warn (job,
                    "a province in the folder has taken the colour of province %u, which is now %s",
                    province.id, groma_color_format (province.color).text);
  }
}

static void
take_shape_numbers (GromaMap *map, const GromaShape *baseline, const GromaShape *next,
                    const GromaShape *from)
{
  GromaShape shape = *groma_map_shape (map);
  shape.wrap = baseline->wrap != next->wrap ? from->wrap : shape.wrap;
  shape.sea_level = baseline->sea_level != next->sea_level ? from->sea_level : shape.sea_level;
  shape.relief = baseline->relief != next->relief ? from->relief : shape.relief;
  groma_map_set_shape (map, &shape);
}

static bool
merge (const GromaSyncMaps *maps, const GromaJob *job, GError **error)
{
  const GromaShape *old = groma_map_shape (maps->baseline), *next = groma_map_shape (maps->next);
  g_autoptr (GromaMap) base = groma_map_fork (maps->map), theirs = groma_map_fork (maps->map);
  groma_mark_changed_texels (maps, base, theirs);
  take_shape_numbers (base, old, next, old);
  take_shape_numbers (theirs, old, next, next);
  for (size_t i = 0; i < G_N_ELEMENTS (tables); i++) {
    groma_copy_table (base, maps->baseline, tables[i]);
    take_own_rows (maps, base, tables[i]);
    groma_copy_table (theirs, maps->next, tables[i]);
  }
  follow_lineage (maps, base);
  yield_colors (maps, job);
  size_t added;
  const uint32_t last = groma_conflicts_start (maps->map, maps->map).last;
  if (!groma_merge_maps (base, maps->map, theirs, &added, job, error))
    return false;
  for (uint32_t number = last + 1; number <= last + added; number++)
    if (!maps->changes->own_text || !maps->changes->own_images)
      groma_baseline_add_conflict (maps->map, number);
    else if (!groma_conflict_resolve (maps->map, number, false, error))
      return false;
  return true;
}

static bool
content_differs (const GromaMap *a, const GromaMap *b)
{
  bool differs = !groma_shape_equal (groma_map_shape (a), groma_map_shape (b))
                 || groma_baseline_count_conflicts (a) != groma_baseline_count_conflicts (b);
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    differs = differs || (groma_tables[table].content && groma_table_differs (a, b, table));
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    differs = differs || groma_layer_differs (a, b, layer);
  return differs;
}

/* The files from before release 1's export stay as the origin, so that undoing its edits brings
 * them back. */
static bool
record_old_export (const GromaSyncMaps *maps, GError **error)
{
  g_autoptr (GromaMap) origin = groma_map_fork (maps->baseline);
  const GPtrArray *unkept = maps->changes->unkept;
  for (size_t i = 0; i < unkept->len; i++) {
    const void *file = groma_map_row (maps->next, GROMA_TABLE_SOURCES, unkept->pdata[i]);
    if (file != NULL)
      groma_map_put (origin, GROMA_TABLE_SOURCES, file);
  }
  return groma_baseline_set_synced (maps->map, origin, false, error)
         && groma_baseline_set_exported (maps->map, maps->next, error);
}

static bool
bring_changes (GromaMap *map, const GromaMap *baseline, const GromaFolderChanges *changes,
               const GromaSyncOptions *options, GromaMap **recorded, const GromaJob *job,
               GError **error)
{
  g_auto (GromaProjectIds) ids = groma_project_ids_new (baseline, map, changes);
  g_autoptr (GromaMap) old = groma_map_with_renamed_rows (changes->old, &ids.old);
  g_autoptr (GromaMap) now = groma_map_with_renamed_rows (changes->now, &ids.now);
  g_autoptr (GromaMap) next = groma_map_fork (baseline), before = groma_map_fork (map);
  const GromaSyncMaps maps = { map, baseline, old, now, next, changes, options->force };
  g_autoptr (GromaMap) whole =
    groma_lacks_fields (changes->game, baseline) ? groma_map_fork (now) : NULL;
  if (whole != NULL) {
    groma_drop_lacking_fields (old, baseline);
    groma_drop_lacking_fields (now, baseline);
  }
  if (!groma_rename_pixels (old, &ids.old, job, error)
      || !groma_rename_pixels (now, &ids.now, job, error) || !groma_sync_layers (&maps, error))
    return false;
  groma_overlay_rows (next, old, now);
  if (groma_has_stale_fields (changes->game, map, baseline))
    groma_take_linked_fields (changes->game, next, now);
  for (GromaTableId table = GROMA_TABLE_FIELDS; table <= GROMA_TABLE_BOOKMARKS; table++)
    groma_overlay_table (next, old, now, table);
  groma_set_aliases (next, &ids, changes->now);
  groma_copy_table (next, changes->now, GROMA_TABLE_SOURCES);
  g_autoptr (GromaMap) painted = groma_sync_colormaps (&maps, job, error);
  if (painted == NULL || !merge (&maps, job, error) || !groma_map_check (baseline, error)
      || !groma_map_check (next, error) || !groma_map_check (map, error))
    return false;
  const bool gains = whole != NULL && !options->before_export;
  if (changes->unkept != NULL && !content_differs (before, map)) {
    if (!record_old_export (&maps, error))
      return false;
    if (!gains && changes->dressed == NULL)
      return true;
    g_clear_pointer (recorded, groma_map_free);
    *recorded = groma_map_fork (map);
  }
  if (gains)
    groma_gain_fields (map, next, whole);
  groma_follow_blend_range (map, changes->old, changes->now);
  if (changes->dressed != NULL) {
    groma_gain_art (map, next, painted, changes->now, changes->dressed);
    groma_baseline_set_has_art (map);
    /* With nothing to bring, the origin stays, so that exported edits can still be undone. */
    if (changes->paths->len == 0 && !changes->rereads && !content_differs (before, map))
      return true;
  }
  if (!groma_sync_textures (map, next, job, error))
    return false;
  return groma_baseline_set_synced (map, next, content_differs (before, map), error)
         && groma_baseline_set_painted (map, changes->game, painted, error);
}

/* Not if it changed a size, or if its number for a new row has been given again since. */
static bool
can_redo (const GromaSyncMaps *maps)
{
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    if (!groma_same_grid (groma_map_shape (maps->baseline), groma_map_shape (maps->next), layer))
      return false;
  for (GromaTableId table = GROMA_TABLE_PROVINCES; table <= GROMA_TABLE_ROUTES; table++) {
    g_autoptr (GPtrArray) rows = groma_map_rows (maps->next, table);
    for (size_t i = 0; i < rows->len; i++) {
      const void *key = groma_row_key (table, rows->pdata[i]);
      if (groma_map_row (maps->baseline, table, key) == NULL
          && groma_map_row (maps->map, table, key) != NULL)
        return false;
    }
  }
  return true;
}

/* Brings the changes of the syncs that were undone after an export, as they were then. Read from
 * the folder, the exported edits would count among them, and could not be undone. */
static bool
redo_syncs (GromaMap *map, const char *folder, bool *redone, const GromaJob *job, GError **error)
{
  const GromaFolderChanges changes = { .game = groma_game_of_map (map) };
  for (size_t most = groma_map_count (map, GROMA_TABLE_BASELINE); most > 0; most--) {
    g_autoptr (GromaMap) next = groma_baseline_undone_sync (map);
    if (next == NULL)
      break;
    g_autoptr (GromaMap) baseline = groma_baseline_latest (map, error);
    g_autoptr (GPtrArray) paths =
      baseline != NULL ? groma_list_folder_changes (map, baseline, folder, error) : NULL;
    const GromaSyncMaps maps = { map, baseline, NULL, NULL, next, &changes, false };
    if (paths == NULL)
      return false;
    if (paths->len == 0 || !can_redo (&maps))
      break;
    if (!merge (&maps, job, error) || !groma_sync_textures (map, next, job, error))
      return false;
    groma_baseline_redo_sync (map);
    *redone = true;
  }
  return true;
}

/* A game that FOLDER looks clearly more like than GAME, or NULL. */
static const GromaGame *
find_other_game (const GromaGame *game, const char *folder)
{
  const GromaGame *best = NULL;
  int32_t most = groma_detect_game (game, folder) + CLEAR_LEAD;
  for (const GromaFormat *const *format = groma_game_formats; *format != NULL; format++) {
    const GromaGame *other = groma_game_find ((*format)->name);
    const int32_t score = groma_detect_game (other, folder);
    best = score > most ? other : best;
    most = MAX (most, score);
  }
  return best;
}

static char *
find_folder (const GromaMap *map, const char *given, GError **error)
{
  const char *own = groma_mod_folder (map);
  if (own == NULL) {
    g_set_error (
      error, GROMA_ERROR, GROMA_ERROR_INVALID,
      "the map was not imported from a mod, so it has no folder to sync with; import the "
      "mod first");
    return NULL;
  }
  g_autofree char *folder =
    given != NULL ? groma_mod_folder_of (groma_game_of_map (map), given) : g_strdup (own);
  if (groma_mod_folder_is_empty (folder)) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_NOT_FOUND, "there is no mod in %s%s", folder,
                 given != NULL ? "" : "; if it has moved, say where (groma sync PROJECT DIR)");
    return NULL;
  }
  const GromaGame *game = groma_game_of_map (map), *other = groma_is_mod_folder (map, folder)
                                                              ? NULL
                                                              : find_other_game (game, folder);
  if (other != NULL) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID,
                 "%s holds a mod for %s, and the project's is for %s", folder, other->rules.name,
                 game->rules.name);
    return NULL;
  }
  return g_steal_pointer (&folder);
}

GromaSync *
groma_sync_new (const GromaMap *map, const GromaSyncOptions *options, const GromaJob *job,
                GError **error)
{
  const GromaSyncOptions none = { 0 };
  options = options != NULL ? options : &none;
  g_autofree char *folder = find_folder (map, options->folder, error);
  g_autoptr (GromaMap) fork = groma_map_fork (map);
  if (folder == NULL || !groma_baseline_ensure (fork, groma_game_of_map (map), job, error))
    return NULL;
  /* A baseline that has just been worked out is no part of the step. An undo would remove it, and
   * with it the record of the exports that have followed. */
  g_autoptr (GromaMap) recorded =
    groma_baseline_origin_name (map) == NULL ? groma_map_fork (fork) : NULL;
  bool redone = false;
  g_autoptr (GromaMap) baseline =
    redo_syncs (fork, folder, &redone, job, error) ? groma_baseline_latest (fork, error) : NULL;
  g_auto (GromaFolderChanges) changes = { 0 };
  changes.rereads = baseline != NULL && !options->before_export
                    && (groma_lacks_fields (groma_game_of_map (map), baseline)
                        || groma_has_stale_fields (groma_game_of_map (map), fork, baseline));
  changes.gains_art = !options->before_export && !groma_baseline_has_art (fork);
  if (baseline == NULL
      || !groma_read_folder_changes (fork, baseline, folder, options->project, &changes, job, error)
      || (changes.now != NULL
          && !bring_changes (fork, baseline, &changes, options, &recorded, job, error))) {
    g_prefix_error (error, "cannot sync with %s: ", folder);
    return NULL;
  }
  groma_map_set_setting (fork, "source.folder", folder);
  if (recorded != NULL)
    groma_map_set_setting (recorded, "source.folder", folder);
  GromaSync *sync = g_new (GromaSync, 1);
  *sync =
    (GromaSync){ .paths = g_steal_pointer (&changes.paths),
                 .recorded = g_steal_pointer (&recorded),
                 .changes_map = redone || (changes.now != NULL && content_differs (map, fork)),
                 .conflicts = groma_baseline_count_conflicts (fork) };
  sync->map = g_steal_pointer (&fork);
  return sync;
}

void
groma_sync_free (GromaSync *sync)
{
  if (sync == NULL)
    return;
  groma_map_free (sync->map);
  g_clear_pointer (&sync->recorded, groma_map_free);
  g_ptr_array_unref (sync->paths);
  g_free (sync);
}

static void
take_record (GromaEditor *editor, const GromaMap *synced)
{
  GromaMap *map = groma_editor_map (editor);
  groma_editor_begin (editor);
  groma_copy_table (map, synced, GROMA_TABLE_BASELINE);
  groma_map_set_setting (map, "source.folder", groma_map_setting (synced, "source.folder"));
  if (groma_map_is_touched (map))
    groma_editor_commit_without_step (editor);
  else
    groma_editor_cancel (editor);
}

bool
groma_sync_apply (const GromaSync *sync, GromaEditor *editor, GError **error)
{
  if (!sync->changes_map) {
    take_record (editor, sync->map);
    return true;
  }
  if (sync->recorded != NULL)
    take_record (editor, sync->recorded);
  groma_editor_begin (editor);
  groma_map_assign (groma_editor_map (editor), sync->map);
  return groma_editor_commit (editor, GROMA_SYNC_TITLE, error);
}
