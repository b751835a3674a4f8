/* probe PROJECT: draws one frame for each line of input, and prints what it cost. The same source
 * is built against release 1, so that both do the same work; builds.py adapts its names.
 *
 *   look WIDTH HEIGHT PAGES X Y SPAN PITCH YAW   a SPAN of 0 is the whole map; PAGES is the budget
 *   again                                        the same view, shaded anew
 *   date Y.M.D
 *   edit COMMAND                                 PROVINCE in it stands for the one looked at
 *
 * An answer is the milliseconds on the clock, and those of this thread's processor. */
#include "editor/script/script.h"
#include "editor/tools/registry.h"
#include "projects/project.h"
#include "render/gl/headless.h"
#include "render/renderer.h"
#ifndef RELEASE_1
#include "editor/fields/dated-view.h"
#endif

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
  GromaEditor *editor;
  GromaMap *shown;
  GromaRenderer *renderer;
  GromaView view;
#ifndef RELEASE_1
  GromaDatedView *dated;
#endif
} Probe;

static void
check (const GError *error)
{
  if (error == NULL)
    return;
  g_printerr ("probe: %s\n", error->message);
  exit (EXIT_FAILURE);
}

static double
milliseconds (clockid_t clock)
{
  struct timespec now;
  clock_gettime (clock, &now);
  return 1e3 * (double) now.tv_sec + (double) now.tv_nsec / 1e6;
}

static void
look (Probe *probe, char *text)
{
  double numbers[8];
  for (size_t i = 0; i < G_N_ELEMENTS (numbers); i++)
    numbers[i] = g_ascii_strtod (text, &text);
  const GromaSize size = { (int32_t) numbers[0], (int32_t) numbers[1] };
  groma_renderer_set_budget (probe->renderer, (GromaBudget){ .pages = (uint32_t) numbers[2] });
  probe->view.size = size;
  if (numbers[5] == 0) {
    probe->view.camera = groma_view_default (probe->shown, size).camera;
    return;
  }
  probe->view.camera = (GromaCamera){ numbers[3], numbers[4], .span = numbers[5],
                                      .pitch = numbers[6], .yaw = numbers[7] };
  const GromaCameraContext context = groma_view_camera_context (&probe->view, probe->shown);
  probe->view.camera = groma_camera_settle (&context);
}

static void
edit (Probe *probe, const char *text)
{
  const GromaCamera *camera = &probe->view.camera;
  g_autofree char *id = g_strdup_printf (
    "%u", (uint32_t) groma_layer_get (groma_map_layer (probe->shown, GROMA_LAYER_PROVINCE),
                                      (int32_t) camera->x, (int32_t) camera->y));
  g_autoptr (GString) line = g_string_new (text);
  g_string_replace (line, "PROVINCE", id, 0);
  g_autoptr (GError) error = NULL;
  groma_script_run (probe->editor, groma_commands, "probe", line->str, NULL, &error);
  check (error);
}

#ifndef RELEASE_1
static void
set_date (Probe *probe, const char *text)
{
  g_autoptr (GError) error = NULL;
  GromaDate date = 0;
  groma_parse_calendar_date (text, &date, &error);
  check (error);
  groma_dated_view_set_date (probe->dated, date);
}
#endif

static void
obey (Probe *probe, char *line)
{
  char *rest = line + strcspn (line, " ");
  if (g_str_has_prefix (line, "look "))
    look (probe, rest);
  else if (g_str_has_prefix (line, "edit "))
    edit (probe, rest);
#ifndef RELEASE_1
  else if (g_str_has_prefix (line, "date "))
    set_date (probe, g_strstrip (rest));
#endif
  else /* The day is in every pixel of the terrain, and needs no page. */
    probe->view.day += 0.001;
}

int
main (int argc, char **argv)
{
  if (argc != 2) {
    g_printerr ("usage: probe PROJECT\n");
    return 2;
  }
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaHeadless) headless = groma_headless_new (&error);
  check (error);
  g_autoptr (GromaProject) project = groma_project_open (argv[1], GROMA_OPEN_WRITE, &error);
  check (error);
  Probe probe = { .editor = groma_project_editor (project) };
  probe.shown = groma_editor_map (probe.editor);
#ifndef RELEASE_1
  g_autoptr (GromaDatedView) dated = probe.dated = groma_dated_view_new (probe.shown);
  probe.shown = groma_dated_view_map (dated);
#endif
  g_autoptr (GromaRenderer) renderer = probe.renderer = groma_renderer_new (probe.shown, &error);
  check (error);
  probe.view = groma_view_default (probe.shown, (GromaSize){ 1280, 720 });

  for (char line[1024]; fgets (line, sizeof line, stdin) != NULL; fflush (stdout)) {
    const double start = milliseconds (CLOCK_MONOTONIC),
                 own = milliseconds (CLOCK_THREAD_CPUTIME_ID);
    obey (&probe, line);
    groma_renderer_draw (renderer, &probe.view, &error);
    check (error);
    glFinish ();
    printf ("%.4f %.4f\n", milliseconds (CLOCK_MONOTONIC) - start,
            milliseconds (CLOCK_THREAD_CPUTIME_ID) - own);
  }
  return 0;
}
