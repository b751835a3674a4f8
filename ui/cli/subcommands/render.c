/* groma render */
#include "projects/project.h"
#include "ui/cli/options.h"
#include "ui/cli/picture-options.h"
#include "ui/cli/report.h"
#include "ui/cli/subcommands/subcommands.h"
#include "ui/pictures/picture.h"

static const GromaSize DEFAULT_SIZE = { 1280, 720 };

static bool
write_pictures (const GromaMap *map, const GromaView *view, const GArray *dates,
                const GromaPictureOptions *options, const char *out, GError **error)
{
  g_autoptr (GromaPictureWriter) writer = groma_picture_writer_new (map);
  for (guint i = 0; i < dates->len; i++) {
    const GromaDate date = g_array_index (dates, GromaDate, i);
    g_autofree char *path = groma_picture_options_path (options, out, ".png", i);
    if (!groma_picture_writer_write (writer, view, date, path, groma_cli_job (), error))
      return false;
    groma_picture_report (path, view->size, date);
  }
  return true;
}

int
groma_cli_render (int argc, char **argv)
{
  g_auto (GromaPictureOptions) options = { 0 };
  const GOptionEntry own[] = {
    GROMA_OPTION_TEXT ("size", &options.size, "WxH", "The picture's size; by default 1280x720"),
    G_OPTION_ENTRY_NULL,
  };
  g_autofree GOptionEntry *entries = groma_picture_options_entries (&options, own);
  g_autofree char *details = groma_picture_options_describe ();
  g_auto (GStrv) operands = groma_cli_parse (
    argc, argv,
    &(GromaCliUsage){ "PROJECT OUT.png", "Draws a picture of the map.", details, entries });
  GromaSize size = DEFAULT_SIZE;
  if (operands == NULL || !groma_cli_size ("--size", options.size, &size))
    return GROMA_EXIT_USAGE;

  g_autoptr (GError) error = NULL;
  g_autoptr (GromaProject) project = groma_project_open (operands[0], GROMA_OPEN_READ, &error);
  if (project == NULL)
    return groma_cli_fail (error);
  /* Swapped operands must not put a picture in a project's place. */
  g_autoptr (GromaProject) target = groma_project_open (operands[1], GROMA_OPEN_READ, NULL);
  if (target != NULL)
    return groma_cli_misuse ("%s is a project; give the name of a PNG file to write", operands[1]);

  const GromaMap *map = groma_editor_map (groma_project_editor (project));
  GromaView view = groma_view_default (map, size);
  g_autoptr (GArray) dates = groma_picture_options_dates (&options, map, &error);
  if (dates == NULL || !groma_picture_options_view (&options, map, &view, &error))
    return groma_cli_misuse ("%s", error->message);
  if (!write_pictures (map, &view, dates, &options, operands[1], &error))
    return groma_cli_fail (error);
  return GROMA_EXIT_OK;
}
