/* image.add: the user's own image, kept in the project. */
#include "projects/commands/commands.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/rgba-image.h"

static bool
run (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  const char *path = groma_args_text (args, "file");
  g_autofree char *stem = groma_path_stem (path);
  g_auto (GromaRgbaImage) picture = { 0 };
  if (!groma_rgba_image_read (path, &picture, error))
    return false;
  groma_rgba_image_put (&picture, map,
                        groma_args_has (args, "name") ? groma_args_text (args, "name") : stem);
  return true;
}

const GromaCommand groma_command_image_add = {
  .name = "image.add",
  .title = "Add an image",
  .summary = "Keep an image in the project, for brush tips, stamps and materials",
  .params =
    (const GromaParam[]){
      { "file", "Image", "A PNG, JPEG, BMP, TGA or DDS file", GROMA_PARAM_FILE, .required = true },
      { "name", "Name", "What commands call it; by default the file's name",
        .type = GROMA_PARAM_TEXT },
      { 0 },
    },
  .run = run,
  .slow = true,
};
