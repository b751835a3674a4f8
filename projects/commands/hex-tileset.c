/* hex.tileset: a retouched tileset image in place of the generated one. */
#include "editor/hex/pipeline.h"
#include "projects/commands/commands.h"
#include "projects/formats/io/rgba-image.h"

/* A copy such as "Hex-land 2.png" is still the land's. */
static bool
choose_sheet (const GromaArgs *args, GromaTilesetId *id, GError **error)
{
  const char *path = groma_args_text (args, "file");
  *id = groma_args_uint (args, "sheet");
  if (groma_args_has (args, "sheet"))
    return true;
  if (path == NULL)
    return groma_fail (
      error, GROMA_ERROR_INVALID,
      "hex.tileset needs file= to load a sheet, or sheet= alone to go back to the generated one");
  g_autofree char *name = g_path_get_basename (path);
  for (*id = 0; *id < GROMA_N_TILESETS; ++*id)
    if (g_ascii_strncasecmp (name, groma_tileset_names[*id], strlen (groma_tileset_names[*id]))
        == 0)
      return true;
  return groma_fail (error, GROMA_ERROR_INVALID,
                     "%s is not named after a sheet; say which it replaces, as in sheet=%s", path,
                     groma_tileset_names[0]);
}

static bool
load_sheet (GromaMap *map, GromaTilesetId id, const char *path, GError **error)
{
  g_auto (GromaRgbaImage) picture = { 0 };
  if (!groma_rgba_image_read (path, &picture, error))
    return false;
  groma_rgba_image_put (&picture, map, groma_tileset_names[id]);
  g_autoptr (GromaTileset) tileset = groma_tileset_new (map, id, error);
  if (tileset == NULL)
    g_prefix_error (error, "%s: ", path);
  return tileset != NULL;
}

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  const char *path = groma_args_text (args, "file");
  GromaSize cells;
  GromaTilesetId id;
  if (!groma_hex_grid (map, &cells, error) || !choose_sheet (args, &id, error))
    return false;
  if (path == NULL)
    groma_map_remove (map, GROMA_TABLE_IMAGES, groma_tileset_names[id]);
  return (path == NULL || load_sheet (map, id, path, error))
         && groma_hex_rebuild (map, id, job, error);
}

const GromaCommand groma_command_hex_tileset = {
  .name = "hex.tileset",
  .title = "Load a hex tileset",
  .summary = "Use a retouched sheet from a Tiled export, and remake the ground that it shapes",
  .params =
    (const GromaParam[]){
      { "file", "Image",
        "A PNG, JPEG, BMP, TGA or DDS file; without one, the sheet is generated again",
        .type = GROMA_PARAM_FILE },
      { "sheet", "Tileset", "Which it replaces; by default the one that the file is named after",
        GROMA_PARAM_CHOICE, .choices = groma_tileset_names },
      { 0 },
    },
  .run = run,
  .slow = true,
};
