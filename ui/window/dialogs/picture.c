#include "ui/window/dialogs/picture.h"

#include "projects/formats/io/files.h"
#include "ui/pictures/poster/poster.h"
#include "ui/window/dialogs/dialog.h"
#include "ui/window/document/navigation.h"

#include <math.h>

enum { VIEW_MAGNIFICATION = 2 };

typedef enum { KIND_PICTURE, KIND_POSTER, KIND_VECTORS } Kind;

static const GromaParam file_param = { "file", "File", "Where the picture goes", GROMA_PARAM_FILE,
                                       .required = true };
static const GromaParam params[] = {
  { "kind", "As",
    "A poster has a title, a frame, a scale and a legend. An SVG holds borders, colours and names "
    "as vectors",
    GROMA_PARAM_CHOICE, .fallback = "a picture (PNG)",
    .choices =
      (const char *const[]){ "a picture (PNG)", "a poster (PNG)", "a poster (SVG)", NULL } },
  { "area", "Of", "What the window shows, or all of the map from straight above",
    GROMA_PARAM_CHOICE, .fallback = "the view",
    .choices = (const char *const[]){ "the view", "the whole map", NULL } },
  { "width", "Width", "In pixels; the height follows", GROMA_PARAM_INT, true, .min = 16,
    .max = GROMA_MAX_SIDE },
  { "height", "Height", "In pixels", GROMA_PARAM_INT, true, .min = 16, .max = GROMA_MAX_SIDE },
  { "title", "Title", "Above the map", .type = GROMA_PARAM_TEXT },
  { "subtitle", "Subtitle", "If it is empty, the date", .type = GROMA_PARAM_TEXT },
  { "legend", "Legend entries", "The most that it lists; 0 for no legend", GROMA_PARAM_INT,
    .fallback = "32", .min = 0, .max = GROMA_POSTER_MAX_LEGEND },
  { "km", "Map width in km",
    "Of the whole map, for the scale bar; 0 goes by its latitudes, or for a mod counts map pixels",
    GROMA_PARAM_INT, .fallback = "0", .min = 0, .max = 100000 },
  { "replace", "Replace the file that is there", "What it holds is lost", GROMA_PARAM_BOOL,
    .fallback = "off" },
  { 0 },
};

typedef struct {
  GromaNotices *notices;
  GromaMap *map;
  Kind kind;
  GromaPoster poster; /* A plain picture needs only its view. */
  char *path, *title, *subtitle;
} Picture;

static bool
work (void *data, const GromaJob *job, GError **error)
{
  const Picture *picture = data;
  if (picture->kind == KIND_PICTURE)
    return groma_picture_write (picture->map, &picture->poster.view, picture->path, job, error);
  g_autoptr (GromaPictureWriter) writer = groma_picture_writer_new (picture->map);
  return groma_poster_write (writer, &picture->poster, picture->path, NULL, job, error);
}

static void
done (void *data, bool succeeded)
{
  const Picture *picture = data;
  if (succeeded)
    groma_notices_hint (picture->notices, "Saved %s", picture->path);
}

static void
free_picture (void *data)
{
  Picture *picture = data;
  groma_map_free (picture->map);
  g_free (picture->path);
  g_free (picture->title);
  g_free (picture->subtitle);
  g_free (picture);
}

static GromaView
view_of (GromaDocument *document, GromaForm *form)
{
  GromaView view = groma_navigation_working_view (document);
  const GromaSize size = { (int32_t) groma_form_number (form, "width"),
                           (int32_t) groma_form_number (form, "height") };
  /* Lines grow with a picture of the view, so that it looks like the window. */
  view.scale = (double) size.width / view.size.width;
  view.size = size;
  view.brush = (GromaBrushOutline){ 0 };
  view.hover = 0;
  if (groma_form_number (form, "area") != 0) {
    const GromaSize whole = groma_map_shape (groma_document_map (document))->size;
    const double span = MAX (whole.width, (double) whole.height * size.width / size.height);
    view.scale = 1;
    view.camera = (GromaCamera){
      .x = whole.width / 2.0, .y = whole.height / 2.0, .span = span, .pitch = 90, .flat = true
    };
  }
  return view;
}

/* A poster of such a view would have empty paper inside its frame. */
static bool
is_zoomed_out (const GromaView *view, const GromaMap *map)
{
  const GromaSize whole = groma_map_shape (map)->size;
  const GromaCamera *camera = &view->camera;
  return (camera->flat || camera->pitch >= 90) && camera->span >= 0.98 * whole.width
         && camera->span * view->size.height / view->size.width >= 0.98 * whole.height;
}

static void
describe_poster (Picture *picture, GromaDocument *document, GromaForm *form)
{
  const char *title = groma_form_get (form, "title"), *subtitle = groma_form_get (form, "subtitle");
  GromaPoster *poster = &picture->poster;
  poster->title = picture->title = g_strdup (title != NULL ? title : "");
  poster->subtitle = picture->subtitle =
    subtitle != NULL && subtitle[0] != '\0' ? g_strdup (subtitle) : NULL;
  poster->size = (GromaSize){ poster->view.size.width, 0 };
  poster->view.size = groma_document_view_state (document)->view.size;
  poster->whole =
    groma_form_number (form, "area") != 0 || is_zoomed_out (&poster->view, picture->map);
  poster->date = groma_document_date (document);
  poster->legend = (uint32_t) groma_form_number (form, "legend");
  poster->kilometers = groma_form_number (form, "km");
}

static bool
accept (GromaDialog *dialog, GError **error)
{
  GromaDocument *document = groma_window_document (groma_dialog_window (dialog));
  GromaForm *form = groma_dialog_form (dialog);
  const Kind kind = (Kind) groma_form_number (form, "kind");
  g_autofree char *path =
    groma_dialog_path (dialog, "file", kind == KIND_VECTORS ? ".svg" : ".png");
  if (kind != KIND_PICTURE
      && (groma_form_number (form, "width") < GROMA_POSTER_MIN_SIDE
          || groma_form_number (form, "width") > GROMA_POSTER_MAX_SIDE))
    return groma_fail (error, GROMA_ERROR_INVALID, "A poster is from %d to %d pixels wide",
                       GROMA_POSTER_MIN_SIDE, GROMA_POSTER_MAX_SIDE);
  if (g_file_test (path, G_FILE_TEST_EXISTS) && groma_form_number (form, "replace") == 0) {
    groma_form_show (form, "replace", true);
    return groma_fail (error, GROMA_ERROR_EXISTS,
                       "%s exists. Choose another name, or turn on Replace", path);
  }
  Picture *picture = g_new (Picture, 1);
  /* A poster goes to its date by itself. */
  const GromaMap *map =
    kind == KIND_PICTURE ? groma_document_shown_map (document) : groma_document_map (document);
  *picture = (Picture){ groma_document_notices (document),
                        groma_map_fork (map),
                        kind,
                        { .view = view_of (document, form) },
                        .path = g_steal_pointer (&path) };
  if (kind != KIND_PICTURE)
    describe_poster (picture, document, form);
  groma_notices_run (picture->notices,
                     &(GromaBackgroundTask){ "Picture", work, done, picture, free_picture });
  return true;
}

/* Shows the options of the kind that is chosen, and gives the file its ending. */
static void
follow_kind (GromaForm *form)
{
  static const char *const of_posters[] = { "title", "subtitle", "legend", "km" };
  const Kind kind = (Kind) groma_form_number (form, "kind");
  for (size_t i = 0; i < G_N_ELEMENTS (of_posters); i++)
    groma_form_show (form, of_posters[i], kind != KIND_PICTURE);
  groma_form_show (form, "height", kind == KIND_PICTURE);
  const char *path = groma_form_get (form, "file");
  if (path == NULL || !groma_path_ends_in (path, kind == KIND_VECTORS ? ".png" : ".svg"))
    return;
  g_autofree char *renamed = g_strdup_printf ("%.*s%s", (int) (strlen (path) - strlen (".png")),
                                              path, kind == KIND_VECTORS ? ".svg" : ".png");
  groma_form_set (form, "file", renamed);
}

static void
on_edited (GromaDialog *dialog, GromaOption *option)
{
  GromaDocument *document = groma_window_document (groma_dialog_window (dialog));
  GromaForm *form = groma_dialog_form (dialog);
  const bool whole = groma_form_number (form, "area") != 0;
  const GromaSize natural = whole ? groma_map_shape (groma_document_map (document))->size
                                  : groma_document_view_state (document)->view.size;
  if (option == groma_form_find (form, "kind"))
    follow_kind (form);
  if (option == groma_form_find (form, "area"))
    groma_form_set (form, "width",
                    groma_format_number (natural.width * (whole ? 1 : VIEW_MAGNIFICATION)).text);
  else if (option != groma_form_find (form, "width"))
    return;
  const double height = round (groma_form_number (form, "width") * natural.height / natural.width);
  groma_form_set (form, "height", groma_format_number (CLAMP (height, 16, GROMA_MAX_SIDE)).text);
}

void
groma_show_picture_dialog (GromaWindow *window)
{
  GromaDialog *dialog = groma_dialog_new (window, "Export Picture", "Export", accept);
  GromaForm *form = groma_dialog_form (dialog);
  g_autofree char *name = groma_document_name (groma_window_document (window));
  g_autofree char *path = groma_free_path (name, ".png");
  groma_dialog_set_summary (
    dialog, "Draws the map in its present mode, date, season and look, at any size.");
  groma_option_set (
    groma_form_add (form, &file_param, (GromaOptionStyle){ .paths = GROMA_PATH_SAVE }), path);
  groma_dialog_add (dialog, params);
  groma_form_show (form, "replace", false);
  groma_form_set (form, "title",
                  groma_poster_title (groma_document_map (groma_window_document (window)), name));
  follow_kind (form);
  on_edited (dialog, groma_form_find (form, "area"));
  g_signal_connect_swapped (form, "edited", G_CALLBACK (on_edited), dialog);
  gtk_window_present (GTK_WINDOW (dialog));
}
