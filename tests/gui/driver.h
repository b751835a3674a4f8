/* Drives the real program with xdotool, on an X server of its own with no window manager or bus. */
#pragma once

#include "projects/project.h"
#include "tests/support/support.h"

enum { WAIT_LIMIT_S = 120, WAIT_POLL_US = 40000 };

/* Polls until CONDITION holds. The limit only ends a test that has already failed. */
#define wait_until(condition)                                                                      \
  for (const int64_t wait_start = g_get_monotonic_time (); !(condition); g_usleep (WAIT_POLL_US))  \
    if (g_get_monotonic_time () - wait_start > (int64_t) WAIT_LIMIT_S * G_USEC_PER_SEC)            \
  g_error ("%s: never came true: %s", G_STRLOC, #condition)

/* Sets DISPLAY. The server ends with this process. */
void driver_start_display (void);

typedef struct {
  const char *folder;           /* Becomes the user's data and state folders. */
  const char *project;          /* NULL to start without one. */
  const char *variable, *value; /* For its environment; or NULL. */
  bool panels; /* A 1280 x 720 window as usual, instead of a small one with only the map. */
} DriverOptions;

typedef struct {
  GSubprocess *process;
  GromaRect viewport; /* In the screen's pixels, once driver_find_viewport has run. */
} Driver;

/* A project starts in the flat view, with DRIVER_SPAN map pixels across and DRIVER_MIDDLE in the
 * middle, so that a map of twice that size has the backdrop all round it. */
enum { DRIVER_SPAN = 800, DRIVER_MIDDLE_X = 160, DRIVER_MIDDLE_Y = 100 };

Driver driver_launch (const DriverOptions *options);

/* Presses Ctrl+Q and asserts a clean exit. */
void driver_quit (Driver *driver);

/* The arguments of one run of xdotool, with shell quoting. */
void driver_do (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Waits for a window whose title starts with TITLE, and returns its size. */
GromaSize driver_wait_for (Driver *driver, const char *title);
bool driver_has_window (const char *title);

/* Opens the dialog TITLE by KEYS, types TEXT, in which a tab is Tab, and accepts. */
void driver_answer (Driver *driver, const char *keys, const char *title, const char *text);

/* Finds the viewport on the screen by its backdrop. */
void driver_find_viewport (Driver *driver);

/* These take map positions. */
GromaRect driver_pixel_of (const Driver *driver, GromaPoint place);
void driver_point (const Driver *driver, GromaPoint place);
void driver_drag (const Driver *driver, GromaPoint from, GromaPoint to);
GromaColor driver_color_at (const Driver *driver, GromaPoint place);

/* How many steps are done in the file, while the program has it open. */
size_t driver_saved_steps (const char *path);
