#include "tests/gui/driver.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>

enum { SCREEN_WIDTH = 1800, SCREEN_HEIGHT = 900, BACKDROP = 0x3A4048, BACKDROP_RUN = 100 };

static void
end_with_parent (G_GNUC_UNUSED void *data)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

static void
stop_with_parent (G_GNUC_UNUSED void *data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

void
driver_start_display (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocessLauncher) launcher =
    g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  g_subprocess_launcher_set_child_setup (launcher, stop_with_parent, NULL, NULL);
  g_autofree char *screen = g_strdup_printf ("%dx%dx24", SCREEN_WIDTH, SCREEN_HEIGHT);
  g_autoptr (GSubprocess) server =
    g_subprocess_launcher_spawn (launcher, &error, "Xvfb", "-displayfd", "1", "-screen", "0",
                                 screen, "-noreset", "-nolisten", "tcp", NULL);
  g_assert_no_error (error);
  g_autoptr (GDataInputStream) output =
    g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  g_autofree char *number = g_data_input_stream_read_line (output, NULL, NULL, &error);
  g_assert_nonnull (number);
  g_autofree char *display = g_strconcat (":", number, NULL);
  g_setenv ("DISPLAY", display, TRUE);
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  g_unsetenv ("DBUS_SESSION_BUS_ADDRESS");
  g_unsetenv ("GTK_THEME");
}

static void
write_state (const DriverOptions *options)
{
  g_autofree char *uri = g_filename_to_uri (options->project, NULL, NULL);
  g_autofree char *state =
    g_strdup_printf ("[window]\nlegend=false\nminimap=false\n%s\n"
                     "[%s]\ncamera=%d;%d;%d;90;0;\nflat=true\nmode=political\nday=200\n",
                     options->panels ? "width=1280\nheight=720"
                                     : "width=860\nheight=440\ntools=false\nsidebar=false",
                     uri, DRIVER_MIDDLE_X, DRIVER_MIDDLE_Y, DRIVER_SPAN);
  test_write_file (options->folder, "state/groma/state.ini", state, -1);
}

Driver
driver_launch (const DriverOptions *options)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  const char *const folders[][2] = { { "XDG_STATE_HOME", "state" },
                                     { "XDG_DATA_HOME", "data" },
                                     { "XDG_CONFIG_HOME", "config" },
                                     { "XDG_RUNTIME_DIR", "." } };
  for (size_t i = 0; i < G_N_ELEMENTS (folders); i++) {
    g_autofree char *path = g_build_filename (options->folder, folders[i][1], NULL);
    g_subprocess_launcher_setenv (launcher, folders[i][0], path, TRUE);
  }
  if (options->variable != NULL)
    g_subprocess_launcher_setenv (launcher, options->variable, options->value, TRUE);
  if (options->project != NULL)
    write_state (options);
  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  g_autoptr (GError) error = NULL;
  const Driver driver = { .process = g_subprocess_launcher_spawn (
                            launcher, &error, g_getenv ("GROMA"), options->project, NULL) };
  g_assert_no_error (error);
  /* Without a window manager, keys go to the window under the pointer. */
  driver_do ("mousemove 400 20");
  return driver;
}

void
driver_quit (Driver *driver)
{
  driver_do ("key ctrl+q");
  wait_until (g_subprocess_get_identifier (driver->process) == NULL);
  assert_ok (g_subprocess_wait_check, driver->process, NULL);
  g_clear_object (&driver->process);
}

void
driver_do (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *rest = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autofree char *line = g_strconcat ("xdotool ", rest, NULL);
  int status;
  assert_ok (g_spawn_command_line_sync, line, NULL, NULL, &status);
  assert_ok (g_spawn_check_wait_status, status);
}

/* A window may go between being listed and being asked about. */
static int
ignore_error (G_GNUC_UNUSED Display *display, G_GNUC_UNUSED XErrorEvent *event)
{
  return 0;
}

static GromaSize
size_of_window (const char *title)
{
  Display *display = XOpenDisplay (NULL);
  XErrorHandler former = XSetErrorHandler (ignore_error);
  Window root, parent, *windows;
  unsigned count;
  GromaSize size = { 0 };
  XQueryTree (display, DefaultRootWindow (display), &root, &parent, &windows, &count);
  for (unsigned i = 0; i < count; i++) {
    XWindowAttributes attributes;
    XTextProperty name;
    if (!XGetWindowAttributes (display, windows[i], &attributes)
        || attributes.map_state != IsViewable
        || !XGetTextProperty (display, windows[i], &name,
                              XInternAtom (display, "_NET_WM_NAME", False)))
      continue;
    if (g_str_has_prefix ((const char *) name.value, title))
      size = (GromaSize){ attributes.width, attributes.height };
    XFree (name.value);
  }
  XFree (windows);
  XCloseDisplay (display);
  XSetErrorHandler (former);
  return size;
}

bool
driver_has_window (const char *title)
{
  return size_of_window (title).width > 0;
}

GromaSize
driver_wait_for (Driver *driver, const char *title)
{
  wait_until (g_subprocess_get_identifier (driver->process) == NULL || driver_has_window (title));
  g_assert_nonnull (g_subprocess_get_identifier (driver->process));
  return size_of_window (title);
}

void
driver_answer (Driver *driver, const char *keys, const char *title, const char *text)
{
  g_autofree char *quoted = g_shell_quote (text);
  driver_do ("key %s", keys);
  driver_wait_for (driver, title);
  driver_do ("type --delay 0 %s", quoted);
  driver_do ("key Return");
  wait_until (!driver_has_window (title));
}

static XImage *
capture (GromaRect area)
{
  Display *display = XOpenDisplay (NULL);
  XImage *image = XGetImage (display, DefaultRootWindow (display), area.x, area.y,
                             (unsigned) area.width, (unsigned) area.height, AllPlanes, ZPixmap);
  XCloseDisplay (display);
  return image;
}

/* Long runs only, because a letter's edge may have the colour too. */
static GromaRect
find_backdrop (void)
{
  XImage *image = capture ((GromaRect){ 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT });
  GromaRect box = { 0 };
  for (int32_t y = 0; y < SCREEN_HEIGHT; y++)
    for (int32_t x = 0, run = 0; x < SCREEN_WIDTH; x++) {
      run = (XGetPixel (image, x, y) & 0xFFFFFF) == BACKDROP ? run + 1 : 0;
      if (run >= BACKDROP_RUN)
        box = groma_rect_union (box, (GromaRect){ x + 1 - run, y, run, 1 });
    }
  XDestroyImage (image);
  return box;
}

void
driver_find_viewport (Driver *driver)
{
  /* The same twice, in case the first caught the window half drawn. */
  wait_until (!groma_rect_is_empty (driver->viewport = find_backdrop ())
              && groma_rect_equal (driver->viewport, find_backdrop ()));
}

GromaRect
driver_pixel_of (const Driver *driver, GromaPoint place)
{
  const GromaRect *area = &driver->viewport;
  const double scale = (double) area->width / DRIVER_SPAN;
  return (GromaRect){
    (int32_t) lround (area->x + area->width / 2.0 + (place.x - DRIVER_MIDDLE_X) * scale),
    (int32_t) lround (area->y + area->height / 2.0 + (place.y - DRIVER_MIDDLE_Y) * scale), 1, 1
  };
}

void
driver_point (const Driver *driver, GromaPoint place)
{
  const GromaRect pixel = driver_pixel_of (driver, place);
  driver_do ("mousemove %d %d", pixel.x, pixel.y);
}

void
driver_drag (const Driver *driver, GromaPoint from, GromaPoint to)
{
  const GromaRect start = driver_pixel_of (driver, from), end = driver_pixel_of (driver, to);
  driver_do ("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", start.x, start.y, end.x,
             end.y);
}

GromaColor
driver_color_at (const Driver *driver, GromaPoint place)
{
  XImage *image = capture (driver_pixel_of (driver, place));
  const GromaColor color = XGetPixel (image, 0, 0) & 0xFFFFFF;
  XDestroyImage (image);
  return color;
}

size_t
driver_saved_steps (const char *path)
{
  g_autoptr (GromaProject) project = groma_project_open (path, GROMA_OPEN_READ, NULL);
  return project != NULL ? groma_editor_undo_depth (groma_project_editor (project)) : 0;
}
