#include "ui/cli/picture-options.h"

#include "editor/fields/fields.h"
#include "projects/formats/io/files.h"
#include "render/modes/modes.h"
#include "ui/cli/report.h"

#include <stdio.h>

enum { MOST_FRAMES = 99999 };

void
groma_picture_options_clear (GromaPictureOptions *options)
{
  char *const texts[] = { options->size, options->mode,  options->season,
                          options->day,  options->time,  options->camera,
                          options->date, options->until, options->step };
  for (size_t i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_strfreev (options->settings);
}

GOptionEntry *
groma_picture_options_entries (GromaPictureOptions *options, const GOptionEntry *own)
{
  const GOptionEntry shared[] = {
    GROMA_OPTION_TEXT ("mode", &options->mode, "NAME", "The map mode; by default political"),
    GROMA_OPTION_TEXT ("season", &options->season, "NAME",
                       "spring, summer (the default), autumn or winter"),
    GROMA_OPTION_TEXT ("day", &options->day, "1..365", "The day of the year"),
    GROMA_OPTION_TEXT ("time", &options->time, "SECONDS", "Moves the waves and the fog"),
    GROMA_OPTION_TEXT ("camera", &options->camera, "X,Y,SPAN,PITCH[,YAW]",
                       "By default the whole map, from above"),
    GROMA_OPTION_TEXT ("date", &options->date, "Y.M.D",
                       "The map on that day; by default the start"),
    GROMA_OPTION_TEXT ("until", &options->until, "Y.M.D",
                       "Writes frames up to that day, as OUT-00001.png and so on"),
    GROMA_OPTION_TEXT ("step", &options->step, "N[m|d]",
                       "Years, months or days between frames; by default a year"),
    GROMA_OPTION_FLAG ("flat", &options->flat, "The orthographic view"),
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->settings,
      "Sets the quality or overrides a look setting; may be repeated", "NAME=VALUE" },
    G_OPTION_ENTRY_NULL,
  };
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (GOptionEntry));
  for (; own->long_name != NULL; own++)
    g_array_append_vals (entries, own, 1);
  g_array_append_vals (entries, shared, G_N_ELEMENTS (shared));
  return (GOptionEntry *) g_array_free (entries, FALSE);
}

static void
describe_setting (GString *text, const GromaParam *param)
{
  g_autofree char *takes = groma_param_describe (param);
  g_string_append_printf (text, "  %-17s %s\n%20s%s", param->name, param->summary, "", takes);
  g_string_append_printf (text, param->fallback[0] != '\0' ? "; by default %s\n" : "%s\n",
                          param->fallback);
}

char *
groma_picture_options_describe (void)
{
  GString *text =
    g_string_new ("Modes: terrain political provinces height slope materials climate diplomatic,\n"
                  "and each field, group kind and province attribute of the map.\n\nSettings:\n");
  describe_setting (text, &groma_quality_param);
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++)
    describe_setting (text, &setting->param);
  return g_string_free (text, FALSE);
}

/* Leaves NUMBER alone if TEXT is NULL. */
static bool
parse_number (const char *option, const char *text, double min, double max, double *number,
              GError **error)
{
  const GromaParam param = { option, .type = GROMA_PARAM_NUMBER, .min = min, .max = max };
  g_auto (GromaValue) value = { .number = *number };
  if (text != NULL && !groma_value_parse (&param, text, &value, error))
    return false;
  *number = value.number;
  return true;
}

static bool
parse_day (const GromaPictureOptions *options, double *day, GError **error)
{
  if (options->season == NULL)
    return parse_number ("--day", options->day, 1, 365, day, error);
  if (options->day != NULL)
    return groma_fail (error, GROMA_ERROR_INVALID, "give --season or --day, not both");
  for (const GromaSeason *season = groma_seasons; season->name != NULL; season++)
    if (g_ascii_strcasecmp (season->name, options->season) == 0) {
      *day = season->day;
      return true;
    }
  return groma_fail (error, GROMA_ERROR_INVALID,
                     "--season takes spring, summer, autumn or winter, not \"%s\"",
                     options->season);
}

static bool
parse_camera (const char *text, GromaCamera *camera, GError **error)
{
  const double FAR = 1e6;
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);
  const guint count = g_strv_length (parts);
  if (count != 4 && count != 5)
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "--camera takes X,Y,SPAN,PITCH[,YAW], not \"%s\"", text);
  for (guint i = 0; i < count; i++)
    g_strstrip (parts[i]);
  return parse_number ("the camera's X", parts[0], -FAR, FAR, &camera->x, error)
         && parse_number ("the camera's Y", parts[1], -FAR, FAR, &camera->y, error)
         && parse_number ("the camera's SPAN", parts[2], GROMA_MIN_SPAN, FAR, &camera->span, error)
         && parse_number ("the camera's PITCH", parts[3], GROMA_MIN_PITCH, 90, &camera->pitch,
                          error)
         && parse_number ("the camera's YAW", parts[4], -FAR, FAR, &camera->yaw, error);
}

/* A preset goes first, wherever it stands, because it resets the other settings. */
static bool
parse_settings (GStrv settings, GromaView *view, GError **error)
{
  for (int32_t round = 0; round < 2; round++)
    for (size_t i = 0; settings != NULL && settings[i] != NULL; i++) {
      g_auto (GStrv) pair = g_strsplit (settings[i], "=", 2);
      if (g_strv_length (pair) != 2)
        return groma_fail (error, GROMA_ERROR_INVALID, "--set takes NAME=VALUE, not \"%s\"",
                           settings[i]);
      if ((strcmp (pair[0], "preset") == 0) == (round == 0)
          && !(strcmp (pair[0], groma_quality_param.name) == 0
                 ? groma_quality_parse (pair[1], &view->quality, error)
                 : groma_look_set (&view->look, pair[0], pair[1], error)))
        return false;
    }
  return true;
}

bool
groma_picture_options_view (const GromaPictureOptions *options, const GromaMap *map,
                            GromaView *view, GError **error)
{
  if (!parse_day (options, &view->day, error)
      || !parse_number ("--time", options->time, 0, 1e9, &view->time, error)
      || !parse_settings (options->settings, view, error)
      || (options->mode != NULL && !groma_mode_check (map, options->mode, error))
      || (options->camera != NULL && !parse_camera (options->camera, &view->camera, error)))
    return false;
  if (view->look.viewer[0] != '\0' && groma_map_country (map, view->look.viewer) == NULL
      && strcmp (view->look.viewer, groma_map_look (map).viewer) != 0)
    return groma_fail (error, GROMA_ERROR_NOT_FOUND, "viewer: there is no country %s",
                       view->look.viewer);
  if (options->mode != NULL)
    g_strlcpy (view->mode, options->mode, sizeof view->mode);
  view->camera.flat = options->flat;
  const GromaCameraContext context = groma_view_camera_context (view, map);
  view->camera = groma_camera_settle (&context);
  return true;
}

/* TEXT is a whole number of years, or of months or days with an m or d after it. */
static bool
parse_step (const char *text, int64_t *months, int64_t *days, GError **error)
{
  char *unit = NULL;
  const int64_t count = g_ascii_strtoll (text, &unit, 10);
  if (count < 1 || count > MOST_FRAMES
      || !g_strv_contains ((const char *[]){ "", "y", "m", "d", NULL }, unit))
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "--step takes years, months or days, as 10, 6m or 7d, not \"%s\"", text);
  *months = *unit == 'd' ? 0 : *unit == 'm' ? count : 12 * count;
  *days = *unit == 'd' ? count : 0;
  return true;
}

/* A day that the month lacks becomes its last. */
static GromaDate
add_months (GromaDate date, int64_t months)
{
  const int64_t days = groma_date_to_days (date);
  const int32_t year = groma_date_year (date);
  int32_t month = 12;
  while (month > 1 && groma_date_of (year, month, 1) > date)
    month--;
  int64_t firsts[2];
  for (int64_t i = 0, passed = month - 1 + months; i < 2; i++, passed++)
    firsts[i] = groma_date_to_days (
      groma_date_of (year + (int32_t) (passed / 12), (int32_t) (passed % 12) + 1, 1));
  return groma_date_from_days (
    MIN (firsts[0] + days - groma_date_to_days (groma_date_of (year, month, 1)), firsts[1] - 1));
}

GArray *
groma_picture_options_dates (const GromaPictureOptions *options, const GromaMap *map,
                             GError **error)
{
  g_autoptr (GArray) dates = g_array_new (FALSE, FALSE, sizeof (GromaDate));
  GromaDate first = 0, last = 0;
  int64_t months = 12, days = 0;
  if ((options->date != NULL && !groma_parse_calendar_date (options->date, &first, error))
      || (options->until != NULL && !groma_parse_calendar_date (options->until, &last, error))
      || (options->step != NULL && !parse_step (options->step, &months, &days, error)))
    return NULL;
  if (last == 0 && options->step == NULL)
    return g_array_append_val (g_steal_pointer (&dates), first);
  first = first != 0 ? first : groma_start_date (map);
  const char *fault = last == 0      ? "--step needs --until"
                      : first == 0   ? "the map has no start date, so --until needs --date"
                      : last < first ? "--until is before the first date"
                                     : NULL;
  for (int64_t i = 0; fault == NULL; i++) {
    const GromaDate date =
      groma_date_from_days (groma_date_to_days (add_months (first, i * months)) + i * days);
    g_array_append_vals (dates, date < last ? &date : &last, 1);
    if (date >= last)
      return g_steal_pointer (&dates);
    if (dates->len == MOST_FRAMES)
      fault = "that would be more than 99999 frames; give a longer --step";
  }
  g_set_error_literal (error, GROMA_ERROR, GROMA_ERROR_INVALID, fault);
  return NULL;
}

char *
groma_picture_options_path (const GromaPictureOptions *options, const char *out, const char *suffix,
                            guint index)
{
  const size_t stem = strlen (out) - (groma_path_ends_in (out, suffix) ? strlen (suffix) : 0);
  return options->until != NULL
           ? g_strdup_printf ("%.*s-%05u%s", (int) stem, out, index + 1, suffix)
           : g_strdup (out);
}

void
groma_picture_report (const char *path, GromaSize size, GromaDate date)
{
  g_autofree char *day = date != 0 ? groma_format_date (date) : NULL;
  groma_cli_end_progress ();
  printf ("Rendered %s, %d x %d%s%s\n", path, size.width, size.height, day != NULL ? ", on " : "",
          day != NULL ? day : "");
}
