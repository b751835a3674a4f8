#include "ui/cli/cli.h"
#include "ui/cli/complete.h"
#include "ui/pictures/pictures.h"

#include "projects/formats/format.h"
#include "projects/formats/io/image.h"
#include "projects/project.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Progress is written as "erase the line, the text, back to its start", so whatever comes next
 * need only erase. */
static const char ERASE_LINE[] = "\033[K";

static bool
shows_progress (void)
{
  return g_log_writer_supports_color (fileno (stderr));
}

static void
report (const char *kind, const char *message)
{
  fprintf (stderr, "%sgroma: %s%s\n", shows_progress () ? ERASE_LINE : "", kind, message);
}

int
groma_cli_misuse (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  report ("", message);
  return GROMA_EXIT_USAGE;
}

int
groma_cli_fail (const GError *error)
{
  report ("error: ", error->message);
  return GROMA_EXIT_FAILURE;
}

void
groma_cli_end_progress (void)
{
  if (shows_progress ())
    fputs (ERASE_LINE, stderr);
}

static void
show_progress (G_GNUC_UNUSED void *data, const char *activity, double fraction)
{
  if (shows_progress ())
    fprintf (stderr, "%s%.70s %3ld%%\r", ERASE_LINE, activity, lround (100 * fraction));
}

static void
show_warning (G_GNUC_UNUSED void *data, const char *message)
{
  report ("warning: ", message);
}

const GromaJob *
groma_cli_job (void)
{
  static const GromaJob job = { .progress = show_progress, .warn = show_warning };
  return &job;
}

GStrv
groma_cli_parse (int argc, char **argv, const GromaUsage *usage)
{
  if (argc > 2 && strcmp (argv[1], GROMA_COMPLETE_OPTION) == 0) {
    groma_cli_complete (argv[0], usage, argv + 2);
    exit (GROMA_EXIT_OK);
  }
  g_autofree char *program = g_strconcat ("groma ", argv[0], NULL);
  g_auto (GStrv) operands = NULL;
  const GOptionEntry rest[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, usage->operands },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_set_prgname (program);
  g_option_context_set_summary (context, usage->summary);
  g_option_context_set_description (context, usage->details);
  g_option_context_add_main_entries (context, rest, NULL);
  if (usage->options != NULL)
    g_option_context_add_main_entries (context, usage->options, NULL);

  g_autoptr (GError) error = NULL;
  g_auto (GStrv) names = g_strsplit (usage->operands, " ", -1);
  const guint most = g_strv_length (names), least = most - g_str_has_suffix (usage->operands, "]");
  const bool parsed = g_option_context_parse (context, &argc, &argv, &error);
  if (operands == NULL)
    operands = g_new0 (char *, 1);
  if (!parsed)
    groma_cli_misuse ("%s; see %s --help", error->message, program);
  else if (g_strv_length (operands) < least || g_strv_length (operands) > most)
    groma_cli_misuse ("usage: %s %s [OPTION...]; see %s --help", program, usage->operands, program);
  else
    return g_steal_pointer (&operands);
  return NULL;
}

bool
groma_cli_size (const char *option, const char *text, GromaSize *size)
{
  if (text == NULL)
    return true;
  g_auto (GStrv) sides = g_strsplit_set (text, "xX", -1);
  guint64 width, height;
  if (g_strv_length (sides) == 2
      && g_ascii_string_to_unsigned (sides[0], 10, 1, GROMA_MAX_SIDE, &width, NULL)
      && g_ascii_string_to_unsigned (sides[1], 10, 1, GROMA_MAX_SIDE, &height, NULL)) {
    *size = (GromaSize){ (int32_t) width, (int32_t) height };
    return true;
  }
  groma_cli_misuse ("%s takes WxH with sides of at most %d, such as 2048x1024, not \"%s\"", option,
                    GROMA_MAX_SIDE, text);
  return false;
}

bool
groma_cli_whole (const char *option, const char *text, uint32_t min, uint32_t max, uint32_t *number)
{
  if (text == NULL)
    return true;
  const GromaParam param = { .name = option, .type = GROMA_PARAM_INT, .min = min, .max = max };
  g_auto (GromaValue) value = { 0 };
  g_autoptr (GError) error = NULL;
  if (!groma_value_parse (&param, text, &value, &error)) {
    groma_cli_misuse ("%s", error->message);
    return false;
  }
  *number = (uint32_t) value.number;
  return true;
}

bool
groma_cli_may_create (const char *path, bool force)
{
  if (force || !g_file_test (path, G_FILE_TEST_EXISTS))
    return true;
  g_autofree char *message = g_strdup_printf ("%s already exists; add --force to replace it", path);
  report ("error: ", message);
  return false;
}

char *
groma_cli_describe_formats (bool export)
{
  GString *text = g_string_new ("Formats:\n");
  const GromaFormat *format;
  for (size_t i = 0; (format = groma_all_formats_at (i)) != NULL; i++)
    if (export ? format->export != NULL : format->import != NULL)
      g_string_append_printf (text, "  %-12s %s\n", format->name, format->title);
  return g_string_free (text, FALSE);
}

void
groma_cli_print_created (const char *path, const GromaMap *map)
{
  const GromaSize size = groma_map_shape (map)->size;
  groma_cli_end_progress ();
  printf ("Created %s: %d x %d pixels, %zu provinces, %zu countries\n", path, size.width,
          size.height, groma_map_count (map, GROMA_TABLE_PROVINCES),
          groma_map_count (map, GROMA_TABLE_COUNTRIES));
}

GromaMap *
groma_cli_read_map (const char *path, GError **error)
{
  g_autoptr (GromaProject) project = groma_project_open (path, GROMA_OPEN_READ, error);
  return project != NULL ? groma_map_fork (groma_editor_map (groma_project_editor (project)))
                         : NULL;
}

bool
groma_cli_is_image (const char *path)
{
  g_autoptr (GromaImageReader) image = groma_image_open (path, NULL);
  return image != NULL;
}
