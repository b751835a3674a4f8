/* groma poster */
#include "ui/pictures/poster/poster.h"

#include "editor/commands/param.h"
#include "projects/formats/io/files.h"
#include "projects/project.h"
#include "ui/cli/options.h"
#include "ui/cli/picture-options.h"
#include "ui/cli/report.h"
#include "ui/cli/subcommands/subcommands.h"

enum { LONG_SIDE = 2400 };

/* The proportions of a view from --camera, unless --size gives others. */
static const GromaSize VIEW_SHAPE = { 16, 9 };

typedef struct {
  char *width, *title, *subtitle, *legend, *km;
} Options;

static void
clear_options (Options *options)
{
  char *const texts[] = { options->width, options->title, options->subtitle, options->legend,
                          options->km };
  for (size_t i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

/* Reports wrong usage itself. The width stays 0 unless it is given. */
static bool
parse_poster (const Options *options, const char *size, const char *out, GromaPoster *poster)
{
  static const GromaParam km = { "--km", .type = GROMA_PARAM_NUMBER, .min = 0.01, .max = 1e7 };
  g_auto (GromaValue) value = { 0 };
  g_autoptr (GError) error = NULL;
  uint32_t width = 0;
  if (!groma_path_ends_in (out, ".png") && !groma_path_ends_in (out, ".svg"))
    g_set_error (&error, GROMA_ERROR, GROMA_ERROR_INVALID,
                 "%s: a poster's name ends in .png or .svg", out);
  else if (size != NULL && options->width != NULL)
    g_set_error (&error, GROMA_ERROR, GROMA_ERROR_INVALID, "give --size or --width, not both");
  else if (options->km != NULL)
    groma_value_parse (&km, options->km, &value, &error);
  if (error != NULL) {
    groma_cli_misuse ("%s", error->message);
    return false;
  }
  if (!groma_cli_whole ("--width", options->width, GROMA_POSTER_MIN_SIDE, GROMA_POSTER_MAX_SIDE,
                        &width)
      || !groma_cli_whole ("--legend", options->legend, 0, GROMA_POSTER_MAX_LEGEND,
                           &poster->legend))
    return false;
  poster->size.width = (int32_t) width;
  poster->kilometers = value.number;
  poster->subtitle = options->subtitle;
  return groma_cli_size ("--size", size, &poster->size);
}

static bool
write_posters (const GromaMap *map, GromaPoster poster, const GArray *dates,
               const GromaPictureOptions *options, const char *out, GError **error)
{
  g_autoptr (GromaPictureWriter) writer = groma_picture_writer_new (map);
  for (guint i = 0; i < dates->len; i++) {
    g_autofree char *path = groma_picture_options_path (
      options, out, groma_path_ends_in (out, ".svg") ? ".svg" : ".png", i);
    poster.date = g_array_index (dates, GromaDate, i);
    GromaSize size;
    if (!groma_poster_write (writer, &poster, path, &size, groma_cli_job (), error))
      return false;
    groma_picture_report (path, size, poster.date);
  }
  return true;
}

int
groma_cli_poster (int argc, char **argv)
{
  g_auto (GromaPictureOptions) shared = { 0 };
  g_auto (Options) options = { 0 };
  const GOptionEntry own[] = {
    GROMA_OPTION_TEXT ("title", &options.title, "TEXT", "By default the map's name"),
    GROMA_OPTION_TEXT ("subtitle", &options.subtitle, "TEXT", "By default the date"),
    GROMA_OPTION_TEXT ("legend", &options.legend, "N",
                       "The most entries; by default 32, and 0 for none"),
    GROMA_OPTION_TEXT ("km", &options.km, "N", "The whole map's width, for the scale bar"),
    GROMA_OPTION_TEXT ("width", &options.width, "N", "The poster's width; its height follows"),
    GROMA_OPTION_TEXT ("size", &shared.size, "WxH", "Both of its sides"),
    G_OPTION_ENTRY_NULL,
  };
  g_autofree GOptionEntry *entries = groma_picture_options_entries (&shared, own);
  g_auto (GStrv) operands = groma_cli_parse (
    argc, argv,
    &(GromaCliUsage){
      "PROJECT OUT", "Draws the map with a title, a frame, a scale and a legend.",
      "OUT.png gets the rendered map. OUT.svg gets its borders, colours and names as vectors.\n"
      "`groma render --help` lists the modes and settings.\n",
      entries });
  GromaPoster poster = { .legend = GROMA_POSTER_LEGEND, .whole = shared.camera == NULL };
  if (operands == NULL || !parse_poster (&options, shared.size, operands[1], &poster))
    return GROMA_EXIT_USAGE;

  g_autoptr (GError) error = NULL;
  g_autoptr (GromaProject) project = groma_project_open (operands[0], GROMA_OPEN_READ, &error);
  if (project == NULL)
    return groma_cli_fail (error);
  g_autoptr (GromaProject) target = groma_project_open (operands[1], GROMA_OPEN_READ, NULL);
  if (target != NULL)
    return groma_cli_misuse ("%s is a project; give the name of a file to write", operands[1]);

  const GromaMap *map = groma_editor_map (groma_project_editor (project));
  const GromaSize shape = poster.whole ? groma_map_shape (map)->size : VIEW_SHAPE;
  g_autofree char *stem = groma_path_stem (operands[0]);
  poster.title = options.title != NULL ? options.title : groma_poster_title (map, stem);
  poster.view = groma_view_default (map, shape);
  if (poster.size.width == 0)
    poster.size.width = CLAMP (LONG_SIDE * shape.width / shape.height, LONG_SIDE / 3, LONG_SIDE);
  g_autoptr (GArray) dates = groma_picture_options_dates (&shared, map, &error);
  if (dates == NULL || !groma_picture_options_view (&shared, map, &poster.view, &error))
    return groma_cli_misuse ("%s", error->message);
  if (!write_posters (map, poster, dates, &shared, operands[1], &error))
    return groma_cli_fail (error);
  return GROMA_EXIT_OK;
}
