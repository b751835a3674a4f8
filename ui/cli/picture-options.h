/* What `render` and `poster` share: the options for a view and its dates, and the files' names. */
#pragma once

#include "editor/util/date.h"
#include "render/view/view.h"
#include "ui/cli/usage.h"

typedef struct {
  char *size, *mode, *season, *day, *time, *camera, *date, *until, *step;
  GStrv settings;
  gboolean flat;
} GromaPictureOptions;

void groma_picture_options_clear (GromaPictureOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaPictureOptions, groma_picture_options_clear)

/* OWN, and then an entry for each member but the size. Free the result with g_free. */
GOptionEntry *groma_picture_options_entries (GromaPictureOptions *options, const GOptionEntry *own);

/* The modes and the settings, for the help. */
char *groma_picture_options_describe (void);

/* Changes VIEW as they say. */
bool groma_picture_options_view (const GromaPictureOptions *options, const GromaMap *map,
                                 GromaView *view, GError **error);

/* The GromaDate of each picture. The last is that of --until, whatever the step. */
GArray *groma_picture_options_dates (const GromaPictureOptions *options, const GromaMap *map,
                                     GError **error);

/* With --until, OUT and its SUFFIX become OUT-00001.png and so on, for an INDEX from 0. */
char *groma_picture_options_path (const GromaPictureOptions *options, const char *out,
                                  const char *suffix, guint index);

/* Says that a file is written. */
void groma_picture_report (const char *path, GromaSize size, GromaDate date);
