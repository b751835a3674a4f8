#include "projects/formats/games/import/import.h"
#include "projects/formats/games/profile/art.h"

#include "projects/formats/games/import/codepage.h"
#include "projects/formats/games/import/colormaps.h"
#include "projects/formats/games/import/countries.h"
#include "projects/formats/games/import/fields.h"
#include "projects/formats/games/import/history.h"
#include "projects/formats/games/import/kept-files.h"
#include "projects/formats/games/import/layers.h"
#include "projects/formats/games/import/names.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/import/textures.h"
#include "projects/formats/games/mod/load-order.h"

static bool
set_shape (GromaImporter *importer, const GromaImageReader *image, GError **error)
{
  const GromaGame *game = importer->game;
  GromaShape shape = groma_shape_default (groma_image_info (image)->size);
  const char *wrap = groma_node_get (importer->default_map, "wrap_x");
  shape.wrap = wrap != NULL ? strcmp (wrap, "yes") == 0 : game->rules.wrap;
  shape.sea_level = game->sea_level;
  shape.relief = game->relief;
  shape.north = game->north;
  shape.south = game->south;
  if (!groma_shape_validate (&shape, error)) {
    g_prefix_error (error, "%s: ", groma_image_name (image));
    return false;
  }
  groma_map_set_shape (importer->map, &shape);
  return true;
}

static void
index_colors (GromaImporter *importer)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (importer->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    g_hash_table_insert (importer->colors, GUINT_TO_POINTER (province->color),
                         GUINT_TO_POINTER (province->id));
  }
}

/* Unfinished maps leave the open sea black. */
static void
flood_black (GromaMap *map)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (province->undefined && province->color == 0)
      groma_set_province_property (map, province->id, "kind", "sea");
  }
}

bool
groma_read_scripts (GromaImporter *importer, const char *date, GError **error)
{
  groma_use_terrain_table (importer, importer->game->terrain, false);
  groma_use_terrain_table (importer, importer->game->trees, true);
  groma_read_start_date (importer, date);
  groma_read_names (importer);
  importer->game->read (importer);
  groma_complete_countries (importer);
  groma_read_fields (importer);
  return groma_mod_check (importer->mod, error);
}

bool
groma_read_without_images (GromaImporter *importer, const char *date, GError **error)
{
  importer->default_map = groma_map_script (importer, NULL, "default.map");
  importer->game->define (importer);
  if (importer->game->province_ids == GROMA_BY_COLOR)
    index_colors (importer);
  return groma_read_scripts (importer, date, error);
}

bool
groma_read_provinces (GromaImporter *importer, const char *date, GError **error)
{
  const GromaGame *game = importer->game;
  if (importer->release_1)
    groma_mod_skip_arithmetic (importer->mod);
  importer->default_map = groma_map_script (importer, NULL, "default.map");
  GromaFile *file = groma_map_image (importer, "provinces", "provinces");
  if (groma_mod_is_pointer (importer->mod, file))
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "%s is a Git LFS pointer, not an image; fetch it with git lfs pull",
                       file->path);
  g_autoptr (GromaImageReader) image = groma_open_image (importer, file);
  if (!groma_mod_check (importer->mod, error))
    return false;
  if (image == NULL)
    return groma_fail (
      error, GROMA_ERROR_NOT_FOUND,
      "the province image %s is missing; if the mod uses the game's own, give the game's folder "
      "as the base (--base)",
      groma_map_image_path (importer, "provinces", "provinces"));
  if (!set_shape (importer, image, error))
    return false;
  game->define (importer);
  const GromaLayerImageOptions options = { .flip = game->flipped_bitmaps };
  if (!groma_mod_check (importer->mod, error)
      || !groma_read_province_image (importer->map, image, &options, importer->job, error)
      || !groma_job_step (importer->job, "Reading the scripts", 0, error))
    return false;
  flood_black (importer->map);
  if (game->province_ids == GROMA_BY_COLOR)
    index_colors (importer);
  return groma_read_scripts (importer, date, error);
}

/* People also pick the map folder inside a mod. */
static char *
leave_map_folder (const GromaGame *game, const char *source)
{
  g_autofree char *path = g_canonicalize_filename (source, NULL);
  g_autofree char *inner = g_build_filename (path, game->map_folder, NULL);
  if (!g_file_test (path, G_FILE_TEST_IS_DIR) || g_file_test (inner, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  /* The map folder may be several deep. */
  g_auto (GStrv) parts = g_strsplit (game->map_folder, "/", -1);
  g_autofree char *top = g_strdup (path);
  for (size_t i = g_strv_length (parts); i-- > 0;) {
    g_autofree char *name = g_path_get_basename (top), *parent = g_path_get_dirname (top);
    if (g_ascii_strcasecmp (name, parts[i]) == 0) {
      g_free (top);
      top = g_steal_pointer (&parent);
    } else if (strcmp (top, path) != 0) {
      return g_steal_pointer (&path);
    }
  }
  return g_steal_pointer (&top);
}

char *
groma_mod_folder_of (const GromaGame *game, const char *source)
{
  g_autoptr (GromaDescriptor) descriptor =
    groma_is_descriptor_file (source) ? groma_descriptor_read (source, GROMA_CODEPAGE_1252, NULL)
                                      : NULL;
  return descriptor != NULL ? g_steal_pointer (&descriptor->folder)
                            : leave_map_folder (game, source);
}

static bool
has_marker (GromaMod *mod, const char *marker)
{
  g_auto (GStrv) parts = g_strsplit (marker, ":", 2);
  GromaFile *file = groma_mod_find (mod, parts[0]);
  if (file == NULL && parts[1] != NULL)
    file = groma_mod_find (mod, strrchr (parts[0], '/') + 1);
  if (parts[1] == NULL)
    return file != NULL || groma_mod_has_folder (mod, parts[0]);
  return file != NULL && strstr (groma_mod_text (mod, file)->data, parts[1]) != NULL;
}

int32_t
groma_detect_game (const GromaGame *game, const char *source)
{
  g_autofree char *folder = groma_mod_folder_of (game, source);
  g_autoptr (GromaMod) mod = groma_mod_open (folder, NULL, NULL);
  if (mod == NULL)
    return 0;
  int32_t score = groma_mod_has_folder (mod, game->map_folder) ? 30 : 0;
  for (const char *const *marker = game->markers; *marker != NULL; marker++)
    score += has_marker (mod, *marker) ? GROMA_MARKER_SCORE : 0;
  return MIN (score, 95);
}

static void
describe_source (GromaImporter *importer, const GromaLoadOrder *order)
{
  const GromaDescriptor *own = order->mods->pdata[0];
  g_autoptr (GromaDescriptor) decoded =
    groma_descriptor_read (groma_descriptor_source (own), groma_mod_codepage (importer->mod), NULL);
  g_autofree char *folder_name = g_filename_display_basename (own->folder);
  g_autofree char *date = groma_format_date (importer->date);
  groma_map_set_setting (importer->map, "name",
                         decoded != NULL && decoded->name != NULL ? decoded->name : folder_name);
  groma_map_set_setting (importer->map, "ownership.group", importer->game->rules.ownership);
  groma_map_set_setting (importer->map, "source.format", importer->game->rules.name);
  groma_map_set_setting (importer->map, "source.date", date);
  groma_load_order_store (order, importer->map);
}

GromaMap *
groma_import_game (const GromaGame *game, const char *source, const GromaImportOptions *options,
                   const GromaJob *job, GError **error)
{
  const GromaImportOptions none = { 0 };
  options = options != NULL ? options : &none;
  g_autofree char *top = leave_map_folder (game, source);
  g_autoptr (GromaLoadOrder) order =
    groma_load_order_find (top, options->base, options->mods, error);
  g_autoptr (GromaMod) mod = order != NULL ? groma_load_order_open (order, error) : NULL;
  if (mod == NULL)
    return NULL;
  for (size_t i = 0; i < order->missing->len; i++)
    groma_job_warn (job,
                    "the mod depends on \"%s\", which is neither beside it nor in the launcher's "
                    "folders, so what that supplies is missing",
                    (const char *) order->missing->pdata[i]);
  g_autoptr (GromaImporter) importer = groma_importer_new (game, mod, job);
  if (!groma_choose_codepage (importer, options->codepage, error))
    return NULL;
  importer->first_tiles = options->first_tiles && game->art->atlas != NULL;
  if (importer->first_tiles)
    groma_map_set_setting (importer->map, "source.first-tiles", "yes");
  groma_start_ground (importer);
  bool good = groma_read_provinces (importer, options->date, error)
              && groma_read_ground (importer, options, NULL, error)
              && groma_job_step (job, "Keeping the source files", 0, error);
  if (good) {
    groma_keep_files (importer);
    groma_colormaps_free (groma_open_colormaps (game, mod, job));
    groma_load_textures (importer->map, importer->map, mod, job);
    groma_settle_textures (importer->map, importer->map);
    groma_mod_store (mod, importer->map);
    describe_source (importer, order);
    good = groma_mod_check (mod, error);
  }
  groma_mod_report (mod, job);
  return good ? g_steal_pointer (&importer->map) : NULL;
}
