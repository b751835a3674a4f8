#include "projects/formats/games/import/kept-files.h"

#include "projects/formats/games/import/atlas.h"
#include "projects/formats/games/import/colormaps.h"
#include "projects/formats/games/import/detail.h"
#include "projects/formats/games/import/listed-art.h"

GPtrArray *
groma_list_scripts (const GromaGame *game, GromaMod *mod)
{
  g_autoptr (GPtrArray) files = groma_mod_list_own (mod);
  g_auto (GStrv) folders = g_strsplit (game->names_folder, " ", -1);
  GPtrArray *scripts = g_ptr_array_new ();
  for (size_t i = 0; i < files->len; i++) {
    const GromaFile *file = files->pdata[i];
    g_autofree char *path = g_ascii_strdown (file->path, -1);
    bool names = false;
    for (GStrv folder = folders; *folder != NULL; folder++)
      names |= g_str_has_prefix (path, *folder) && path[strlen (*folder)] == '/';
    const bool wanted = names ? g_str_has_suffix (path, ".yml") || g_str_has_suffix (path, ".csv")
                              : g_str_has_suffix (path, ".txt") || g_str_has_suffix (path, ".lua");
    if (wanted && g_file_test (file->location, G_FILE_TEST_IS_REGULAR))
      g_ptr_array_add (scripts, files->pdata[i]);
  }
  return scripts;
}

static void
keep_own (GromaMod *mod, const char *folder, const char *suffix, bool deep)
{
  g_autoptr (GPtrArray) files = groma_mod_list (mod, folder, suffix, deep);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    file->kept |= !file->from_base;
  }
}

void
groma_keep_files (GromaImporter *importer)
{
  static const char *const paint[] = { ".png", ".bmp", ".tga", ".settings" };
  static const char *const loose[] = { GROMA_RENUMBERED_FILE, "LICENSE", "LICENSE.txt",
                                       "LICENSE.md" };
  keep_own (importer->mod, importer->map_folder, "", strcmp (importer->map_folder, ".") != 0);
  for (const char *const *folder = importer->game->folders; *folder != NULL; folder++)
    keep_own (importer->mod, *folder, "", true);
  keep_own (importer->mod, "common", "", false);
  groma_keep_movable_files (importer);
  groma_keep_colormaps (importer);
  groma_keep_listed_art (importer);
  groma_keep_atlas (importer);
  for (size_t i = 0; importer->game->detail_textures && i < G_N_ELEMENTS (paint); i++)
    keep_own (importer->mod, GROMA_PAINT_FOLDER, paint[i], true);
  for (size_t i = 0; i < G_N_ELEMENTS (loose); i++)
    keep_own (importer->mod, "", loose[i], false);
  g_autoptr (GPtrArray) scripts = groma_list_scripts (importer->game, importer->mod);
  for (size_t i = 0; i < scripts->len; i++)
    ((GromaFile *) scripts->pdata[i])->kept = true;
}
