#include "projects/formats/games/export/export.h"

#include "editor/map/lineage.h"
#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/export/changes.h"
#include "projects/formats/games/export/charset.h"
#include "projects/formats/games/export/fields.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/ids/heirs.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/ids/tags.h"
#include "projects/formats/games/export/images/colormap.h"
#include "projects/formats/games/export/images/layers.h"
#include "projects/formats/games/export/images/painted-colormaps.h"
#include "projects/formats/games/export/images/textures.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/base-scripts.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/new-world/descriptors.h"
#include "projects/formats/games/export/new-world/flags.h"
#include "projects/formats/games/export/new-world/vacancies.h"
#include "projects/formats/games/export/source.h"
#include "projects/formats/games/export/text/lists.h"
#include "projects/formats/games/export/validate.h"
#include "projects/formats/games/import/import.h"
#include "projects/formats/games/import/kept-files.h"
#include "projects/formats/games/profile/forms.h"

static bool
read_seeds (GromaExporter *exporter, const GromaMap *map, const GromaJob *quiet, GError **error)
{
  exporter->mod = groma_mod_from_sources (NULL);
  groma_mod_use_codepage_of (exporter->mod, map);
  exporter->importer = groma_importer_new (exporter->game, exporter->mod, quiet);
  exporter->before = exporter->importer->map;
  exporter->edited = map;
  exporter->reframes = groma_reframes_since (map, map);
  for (const GromaSeed *seed = exporter->game->seeds; seed->path != NULL; seed++)
    groma_mod_seed (exporter->mod, seed->path, exporter->game->style, seed->content);
  exporter->importer->default_map = groma_map_script (exporter->importer, NULL, "default.map");
  return groma_read_scripts (exporter->importer, NULL, error);
}

static void
write_renaming (GromaExporter *exporter)
{
  static const char name[] = GROMA_RENUMBERED_FILE;
  groma_note_removals (exporter);
  if (exporter->renamed->len == 0)
    return;
  GromaFile *file = groma_ensure_file (exporter, name);
  g_string_prepend (exporter->renamed, "kind,old,new\n");
  file->replacement = g_bytes_new (exporter->renamed->str, exporter->renamed->len);
  groma_job_warn (exporter->job, "%s lists the ids and tags that changed or went, with their heirs",
                  name);
}

static bool
patch_files (GromaExporter *exporter, GromaPainter paint, GError **error)
{
  if (!groma_job_step (exporter->job, "Writing the scripts", 0, error))
    return false;
  exporter->game->write (exporter);
  groma_write_groups (exporter);
  groma_write_flags (exporter);
  groma_move_coordinates (exporter);
  groma_move_textures (exporter);
  write_renaming (exporter);
  if (exporter->fresh)
    groma_write_descriptor (exporter);
  groma_write_images (exporter);
  groma_paint_textures (exporter, paint);
  groma_warn_of_lost_letters (exporter);
  groma_write_fields (exporter);
  groma_fit_base_scripts (exporter);
  groma_mod_report (exporter->mod, exporter->job);
  return groma_mod_check (exporter->mod, error)
         && (exporter->base == NULL || groma_mod_check (exporter->base, error))
         && groma_map_check (exporter->map, error) && groma_map_check (exporter->edited, error);
}

/* Coasts, ports and neighbours must be those that the game will find. */
static void
adopt_wrap (GromaExporter *exporter)
{
  GromaShape shape = *groma_map_shape (exporter->map);
  if (shape.wrap || !exporter->game->rules.wrap || exporter->game->forms->optional_wrap)
    return;
  shape.wrap = true;
  groma_map_set_shape (exporter->map, &shape);
  groma_job_warn (exporter->job, "the game joins the east edge to the west, so the provinces that "
                                 "meet there are neighbours; map.extend can put sea between them");
}

static bool
conform (GromaExporter *exporter, GError **error)
{
  exporter->map = groma_map_fork (exporter->edited);
  groma_mod_report (exporter->mod, NULL);
  if (exporter->fresh)
    adopt_wrap (exporter);
  groma_trace_provinces (exporter);
  if (groma_map_count (exporter->map, GROMA_TABLE_PROVINCES) == 0)
    return groma_fail (
      error, GROMA_ERROR_INVALID,
      "the map has no provinces; paint or generate some before exporting to a game");
  g_autoptr (GPtrArray) base_tags = groma_base_tags (exporter);
  groma_conform_tags (exporter, base_tags);
  if (exporter->fresh)
    groma_adopt_start_date (exporter);
  groma_vacate_water (exporter);
  exporter->game->conform (exporter);
  groma_conform_fields (exporter);
  groma_number_provinces (exporter);
  return true;
}

static bool
is_settled (const GromaMap *map, const char *folder, GError **error)
{
  const size_t count = groma_is_mod_folder (map, folder) ? groma_baseline_count_conflicts (map) : 0;
  return count == 0
         || groma_fail (error, GROMA_ERROR_EXISTS,
                        "nothing was written, because %zu %s in %s %s with your edits. Take one "
                        "side in Problems (groma check lists them, "
                        "and conflict.resolve takes a side), or force the export (--force), which "
                        "writes yours and keeps a backup",
                        count, count == 1 ? "change" : "changes", folder,
                        count == 1 ? "conflicts" : "conflict");
}

static GromaExportPlan *
make_plan (GromaExporter *exporter, const GromaExportSource *source, const char *folder,
           const GromaExportOptions *options, GError **error)
{
  g_autoptr (GromaExportPlan) plan =
    groma_export_plan_new (folder, options->project, exporter->fresh);
  const bool records =
    !exporter->fresh && options->synced && groma_is_mod_folder (source->project, folder);
  g_autoptr (GromaMap) after = records ? groma_exported_snapshot (exporter, source) : NULL;
  plan->needs = exporter->fresh ? exporter->game->needs : NULL;
  if (!groma_find_changes (exporter, &(GromaModVersions){ source->project, source->latest, after },
                           options, plan, error))
    return NULL;
  if (exporter->fresh) {
    plan->base = g_strdup (exporter->base_folder);
    groma_plan_launcher_file (exporter, plan);
  }
  if (records && plan->changes->len > 0) {
    plan->recorded = groma_map_fork (source->project);
    if (!groma_baseline_set_exported (plan->recorded, after, error))
      return NULL;
  }
  return g_steal_pointer (&plan);
}

GromaExportPlan *
groma_plan_export (const GromaGame *game, const GromaMap *map, const char *folder,
                   const GromaExportOptions *options, const GromaJob *job, GError **error)
{
  const GromaExportOptions none = { 0 };
  const GromaJob quiet = groma_job_without_warnings (job);
  options = options != NULL ? options : &none;
  g_auto (GromaExportSource) source = { 0 };
  g_auto (GromaExporter) exporter = groma_exporter_new (game, job);
  exporter.fresh = !groma_map_has_mod (map, game);
  if (!exporter.fresh && options->base != NULL)
    groma_job_warn (job, "the base game is for a new world; a mod keeps the one of its import");
  const bool read = exporter.fresh
                      ? groma_open_base_game (&exporter, options->base, folder, error)
                          && read_seeds (&exporter, map, &quiet, error)
                      : (options->force || is_settled (map, folder, error))
                          && groma_read_export_source (&exporter, &source, map, &quiet, error);
  if (!read || !conform (&exporter, error)
      || !groma_validate_export (&exporter, options->force, error)
      || (!exporter.fresh && !groma_write_painted_colormaps (&exporter, source.project, error))
      || !patch_files (&exporter, options->paint, error))
    return NULL;
  return make_plan (&exporter, &source, folder, options, error);
}

bool
groma_export_game (const GromaGame *game, const GromaMap *map, const char *folder,
                   const GromaExportOptions *options, const GromaJob *job, GError **error)
{
  g_autoptr (GromaExportPlan) plan = groma_plan_export (game, map, folder, options, job, error);
  if (plan == NULL
      || !((options != NULL && options->dry_run) || groma_export_plan_write (plan, job, error)))
    return false;
  groma_export_plan_report (plan, options);
  return true;
}
