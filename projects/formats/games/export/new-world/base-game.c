#include "projects/formats/games/export/new-world/base-game.h"

#include "projects/formats/games/games.h"
#include "projects/formats/games/import/import.h"
#include "projects/formats/io/files.h"

/* Several games have a map folder of the same name. */
static void
warn_of_other_game (const GromaExporter *exporter, const char *folder)
{
  const GromaGame *likeliest = exporter->game, *game;
  int32_t best = groma_detect_game (likeliest, folder);
  for (size_t i = 0; (game = groma_game_at (i)) != NULL; i++) {
    const bool is_rival =
      game != exporter->game && strcmp (game->map_folder, exporter->game->map_folder) == 0;
    const int32_t score = is_rival ? groma_detect_game (game, folder) : 0;
    likeliest = score > best ? game : likeliest;
    best = MAX (best, score);
  }
  if (likeliest != exporter->game)
    groma_job_warn (exporter->job,
                    "the base game in %s looks like %s and not %s; if so, the mod gets the wrong "
                    "game's scripts and names",
                    folder, likeliest->rules.name, exporter->game->rules.name);
}

bool
groma_open_base_game (GromaExporter *exporter, const char *folder, const char *target,
                      GError **error)
{
  if (folder == NULL)
    return true;
  if (groma_is_same_folder (folder, target))
    return groma_fail (
      error, GROMA_ERROR_INVALID,
      "%s is the base game, which is only read; export to a folder of the mod's own", target);
  exporter->base_folder = folder;
  exporter->base = groma_mod_open (folder, NULL, error);
  if (exporter->base == NULL)
    return false;
  groma_mod_skip_arithmetic (exporter->base);
  if (!groma_mod_has_folder (exporter->base, exporter->game->map_folder))
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "%s is not the game's folder: it has no folder %s", folder,
                       exporter->game->map_folder);
  warn_of_other_game (exporter, folder);
  return true;
}

GPtrArray *
groma_base_files (GromaExporter *exporter, const char *folder, const char *suffix, bool deep)
{
  return exporter->base != NULL ? groma_mod_list (exporter->base, folder, suffix, deep)
                                : g_ptr_array_new ();
}

GPtrArray *
groma_base_entries (GromaExporter *exporter, const char *path)
{
  g_autoptr (GPtrArray) files = groma_base_files (exporter, path, ".txt", true);
  GPtrArray *entries = g_ptr_array_new ();
  if (exporter->base != NULL)
    g_ptr_array_add (files, groma_mod_find (exporter->base, path));
  for (size_t i = 0; i < files->len; i++)
    GROMA_EACH (entry, groma_mod_script (exporter->base, files->pdata[i]))
      g_ptr_array_add (entries, entry);
  return entries;
}

void
groma_hide_base_files (GromaExporter *exporter, const char *folder)
{
  g_autoptr (GPtrArray) files = groma_base_files (exporter, folder, ".txt", true);
  for (size_t i = 0; i < files->len; i++)
    groma_ensure_file (exporter, ((const GromaFile *) files->pdata[i])->path);
}

GPtrArray *
groma_base_tags (GromaExporter *exporter)
{
  static const char *const places[] = { "common/country_tags", "common/country_tag_aliases",
                                        "common/countries.txt", "common/country_definitions",
                                        "setup/countries/countries.txt" };
  const char *known = exporter->fresh ? exporter->game->base_tags : NULL;
  g_auto (GStrv) words = g_strsplit (known != NULL ? known : "", " ", -1);
  g_autoptr (GPtrArray) histories = groma_base_files (exporter, "history/countries", "", true);
  GPtrArray *tags = g_ptr_array_new_with_free_func (g_free);
  for (size_t i = 0; words[i] != NULL; i++)
    g_ptr_array_add (tags, g_strdup (words[i]));
  for (size_t i = 0; i < histories->len; i++)
    g_ptr_array_add (tags, g_strdup (groma_file_name (histories->pdata[i])));
  for (size_t place = 0; place < G_N_ELEMENTS (places); place++) {
    g_autoptr (GPtrArray) entries =
      groma_base_entries (exporter, groma_game_path (exporter->game, places[place]));
    for (size_t i = 0; i < entries->len; i++)
      g_ptr_array_add (tags, g_strdup (((const GromaNode *) entries->pdata[i])->key));
  }
  return tags;
}
