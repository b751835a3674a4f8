#include "ui/window/viewport/viewport.h"

#include "projects/formats/games/games.h"
#include "render/gl/driver.h"
#include "render/pacer.h"
#include "ui/window/document/navigation.h"
#include "ui/window/viewport/input.h"
#include "ui/window/viewport/swatches.h"

#include <epoxy/gl.h>
#include <math.h>

enum {
  REST_MS = 160,           /* Without motion for this long, the picture is refined. */
  ANIMATION_LINGER_S = 20, /* Water stands still this long after the user last did anything. */
  /* The least and the most that water moves in a frame. */
  SHORTEST_STEP_US = 15000,
  LONGEST_STEP_US = 100000,
  TRIAL_FRAMES = 8, /* The most that are drawn only to be timed. */
  RETRIES = 3,
  FIRST_RETRY_MS = 100, /* Each waits four times as long: a driver's reset takes a while. */
};

#define PICTURE_CHANGES                                                                            \
  (GROMA_CHANGED_PICTURE | GROMA_CHANGED_MOTION | GROMA_CHANGED_SELECTION | GROMA_CHANGED_TOOL)

struct _GromaViewport {
  GtkGLArea parent;
  GromaDocument *document;
  GromaRenderer *renderer; /* NULL after a failure. */
  bool selection_stale;
  GromaSwatches swatches;

  GromaPacer pacer;
  guint tick, rest_source, after_source, retry_source;
  int64_t last_change, last_step; /* The second by the frame clock. */
  uint32_t trial_frames;

  GError *failure; /* Not yet reported. */
  GromaFault fault;
  uint32_t retries; /* Since the last whole picture. */
  int32_t halvings; /* Of the picture's sides, for want of memory. */
  bool told_of_shortage;

  uint64_t frames;
  GromaPace last_pace;
  GromaSize last_size;
  double last_ms; /* On the processor. */
};

G_DEFINE_FINAL_TYPE (GromaViewport, groma_viewport, GTK_TYPE_GL_AREA)

static void
come_to_rest (void *data)
{
  GromaViewport *self = data;
  self->rest_source = 0;
  gtk_gl_area_queue_render (data);
}

static void
wait_for_rest (GromaViewport *self)
{
  g_clear_handle_id (&self->rest_source, g_source_remove);
  self->rest_source = g_timeout_add_once (REST_MS, come_to_rest, self);
}

static GromaSize
full_size (GromaViewport *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const int scale = gtk_widget_get_scale_factor (widget);
  return (GromaSize){ gtk_widget_get_width (widget) * scale,
                      gtk_widget_get_height (widget) * scale };
}

static GromaPace
plan (GromaViewport *self, bool moving)
{
  const GromaSize full = full_size (self);
  return groma_pacer_plan (
    &self->pacer,
    (GromaPaceRequest){ { full.width >> self->halvings, full.height >> self->halvings },
                        groma_document_view_state (self->document)->view.quality,
                        moving,
                        groma_editor_is_open (groma_document_editor (self->document)) });
}

static void
learn (GromaViewport *self)
{
  for (GromaTiming timing; groma_renderer_take_timing (self->renderer, &timing);)
    groma_pacer_learn (&self->pacer, &timing);
}

static GromaColor
backdrop (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ()) ? 0x17191C : 0x3A4048;
}

static bool
draw (GromaViewport *self, GError **error)
{
  const GromaViewState *view_state = groma_document_view_state (self->document);
  const GromaSize full = full_size (self);
  const bool moving = self->rest_source != 0;
  learn (self);
  const GromaPace pace = plan (self, moving);
  const double reduction = ldexp (pace.reduction, -self->halvings);
  GromaView view = groma_navigation_working_view (self->document);
  view.quality = pace.quality;
  view.size = (GromaSize){ MAX ((int32_t) lround (full.width * reduction), 1),
                           MAX ((int32_t) lround (full.height * reduction), 1) };
  view.scale = gtk_widget_get_scale_factor (GTK_WIDGET (self)) * reduction;
  view.backdrop = backdrop ();
  /* Density shows in no map mode. */
  if (strcmp (groma_toolbox_command (groma_document_toolbox (self->document))->name,
              "province.density")
      == 0)
    view.look.debug = GROMA_DEBUG_DENSITY;
  if (self->selection_stale)
    groma_renderer_select (self->renderer, (const uint32_t *) view_state->selection->data,
                           view_state->selection->len);
  self->selection_stale = false;

  groma_renderer_set_budget (self->renderer, pace.budget);
  const int64_t start = g_get_monotonic_time ();
  if (!groma_renderer_draw (self->renderer, &view, error))
    return false;
  self->last_ms = (double) (g_get_monotonic_time () - start) / 1000;
  self->last_size = view.size;
  self->frames++;
  self->last_pace = pace;
  if (groma_renderer_is_settled (self->renderer))
    self->retries = 0;
  /* The pause counts from the frame's end, or slow frames would each look like a rest. */
  if (moving)
    wait_for_rest (self);
  return true;
}

/* Widgets must not change while GTK draws, so the frame is reported afterwards. */
static gboolean
after_frame (void *data)
{
  GromaViewport *self = data;
  self->after_source = 0;
  g_autoptr (GError) error = g_steal_pointer (&self->failure);
  if (error != NULL) {
    g_signal_emit_by_name (self, "failed", error->message);
    return G_SOURCE_REMOVE;
  }
  /* During a step a damaged tile is the editor's to find, so that it refuses the commit. */
  if (!groma_editor_is_open (groma_document_editor (self->document))
      && !groma_map_check (groma_document_map (self->document), &error))
    groma_notices_error (groma_document_notices (self->document), error);
  if (self->renderer == NULL)
    return G_SOURCE_REMOVE;
  if ((groma_renderer_is_short_of_memory (self->renderer) || self->halvings > 0)
      && !self->told_of_shortage) {
    self->told_of_shortage = true;
    groma_notices_hint (groma_document_notices (self->document),
                        "The graphics card is short of memory, so the map has less detail");
  }
  g_signal_emit_by_name (self, "drawn");
  return G_SOURCE_REMOVE;
}

static void
report (GromaViewport *self, const GError *failure)
{
  if (failure != NULL && self->failure == NULL)
    self->failure = g_error_copy (failure);
  if (self->after_source == 0)
    self->after_source = g_idle_add_full (G_PRIORITY_DEFAULT, after_frame, self, NULL);
}

static void start_again (void *data);

static void
retry_or_report (GromaViewport *self, const GError *error)
{
  if (self->fault < GROMA_FAULT_CALL || self->retries == RETRIES)
    report (self, error);
  else
    self->retry_source =
      g_timeout_add_once (FIRST_RETRY_MS << 2 * self->retries++, start_again, self);
}

/* The context is current. While a driver is being reset there may be none to be had. */
static void
start_renderer (GromaViewport *self)
{
  const GError *no_context = gtk_gl_area_get_error (GTK_GL_AREA (self));
  g_autoptr (GError) error = NULL;
  if (no_context == NULL)
    self->renderer = groma_renderer_new (groma_document_shown_map (self->document), &error);
  if (self->renderer == NULL) {
    retry_or_report (self, no_context != NULL ? no_context : error);
    return;
  }
  self->fault = GROMA_FAULT_NONE;
  groma_renderer_show_colormaps (self->renderer, groma_load_colormaps);
  groma_renderer_start_timing (self->renderer);
  self->pacer.software = groma_driver_is_software ();
  self->selection_stale = true;
  self->swatches.next = 0;
}

static void
start_again (void *data)
{
  GromaViewport *self = data;
  self->retry_source = 0;
  if (self->fault == GROMA_FAULT_CONTEXT && gtk_widget_get_mapped (data)) {
    /* The area makes a context only when it is realized. */
    const bool focused = gtk_widget_is_focus (data);
    gtk_widget_set_visible (data, FALSE);
    gtk_widget_unrealize (data);
    gtk_widget_set_visible (data, TRUE);
    if (focused)
      gtk_widget_grab_focus (data);
    return;
  }
  gtk_gl_area_make_current (data);
  g_clear_pointer (&self->renderer, groma_renderer_free);
  start_renderer (self);
  gtk_gl_area_queue_render (data);
}

/* The renderer has done what it can, so try with a smaller picture, a new context, or patience. */
static void
handle_failure (GromaViewport *self, const GError *error)
{
  self->fault = groma_renderer_fault (self->renderer);
  g_clear_pointer (&self->renderer, groma_renderer_free);
  self->halvings += self->fault == GROMA_FAULT_MEMORY && self->halvings < 2;
  g_clear_handle_id (&self->retry_source, g_source_remove);
  retry_or_report (self, error);
}

/* For when the user has changed something that may have been the cause. */
static void
start_again_soon (GromaViewport *self)
{
  if (self->retry_source == 0 && gtk_widget_get_realized (GTK_WIDGET (self)))
    self->retry_source = g_idle_add_once (start_again, self);
}

/* One step toward the settled picture, and after that toward knowing its cost; then the swatches.
 * Returns false if nothing was left to do. */
static bool
refine (GromaViewport *self, GromaPace pace)
{
  GtkGLArea *area = GTK_GL_AREA (self);
  g_autoptr (GError) error = NULL;
  if (!groma_renderer_is_settled (self->renderer)) {
    /* Steps that would show nothing new, or that would be slow to show, are drawn out of sight. */
    const bool hidden = self->pacer.software || pace.budget.pixels > 0;
    if (hidden && !draw (self, &error))
      handle_failure (self, error);
    else if (!hidden || groma_renderer_is_settled (self->renderer))
      gtk_gl_area_queue_render (area);
  } else if (groma_pacer_wants_timings (&self->pacer) && self->trial_frames < TRIAL_FRAMES) {
    self->trial_frames++;
    groma_renderer_invalidate (self->renderer);
    gtk_gl_area_queue_render (area);
  } else if (self->swatches.next < GROMA_N_SWATCHES) {
    groma_swatches_draw_next (&self->swatches, self->document, self->renderer);
  } else {
    return false;
  }
  return true;
}

/* Returns whether the water is moving. */
static bool
animate (GromaViewport *self, GromaPace pace, int64_t now)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GromaView *view = &groma_document_view_state (self->document)->view;
  gboolean wanted = TRUE;
  g_object_get (gtk_widget_get_settings (widget), "gtk-enable-animations", &wanted, NULL);
  if (!wanted || !pace.animate || !(view->look.water || view->look.fog_of_war)
      || g_get_monotonic_time () - self->last_change > ANIMATION_LINGER_S * G_USEC_PER_SEC)
    return false;
  if (now - self->last_step >= SHORTEST_STEP_US) {
    view->time += (double) MIN (now - self->last_step, LONGEST_STEP_US) / G_USEC_PER_SEC;
    self->last_step = now;
    gtk_gl_area_queue_render (GTK_GL_AREA (self));
  }
  return true;
}

/* Returns whether there may be more to do. No work is added while the GPU has some. */
static bool
advance (GromaViewport *self, int64_t now)
{
  gtk_gl_area_make_current (GTK_GL_AREA (self));
  if (groma_renderer_is_busy (self->renderer))
    return true;
  learn (self);
  const bool moving = self->rest_source != 0;
  const GromaPace pace = plan (self, moving);
  if (!moving && pace.quality != self->last_pace.quality) {
    gtk_gl_area_queue_render (GTK_GL_AREA (self));
    return true;
  }
  const bool animated = animate (self, pace, now);
  return (!moving && refine (self, pace)) || animated;
}

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED void *data)
{
  GromaViewport *self = GROMA_VIEWPORT (widget);
  if (self->renderer != NULL && gtk_widget_get_mapped (widget)
      && advance (self, gdk_frame_clock_get_frame_time (clock)))
    return G_SOURCE_CONTINUE;
  self->tick = 0;
  return G_SOURCE_REMOVE;
}

static void
clear_to_backdrop (GLuint framebuffer)
{
  GLfloat color[] = { 0, 0, 0, 1 };
  for (int32_t channel = 0; channel < 3; channel++)
    color[channel] = groma_color_channel (backdrop (), channel) / 255.0F;
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glClearBufferfv (GL_COLOR, 0, color);
}

static gboolean
render (GtkGLArea *area, G_GNUC_UNUSED GdkGLContext *context)
{
  GromaViewport *self = GROMA_VIEWPORT (area);
  GLint framebuffer = 0;
  glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
  g_autoptr (GError) error = NULL;
  if (self->renderer != NULL && !draw (self, &error))
    handle_failure (self, error);
  if (self->renderer != NULL && groma_renderer_has_picture (self->renderer)) {
    groma_renderer_blit (self->renderer, (uint32_t) framebuffer, full_size (self));
    report (self, NULL);
  } else {
    clear_to_backdrop ((GLuint) framebuffer);
  }
  /* GTK reads the texture from another context, which waits for a fence only since 4.12. */
  if (gtk_check_version (4, 12, 0) == NULL)
    glFlush ();
  else
    groma_driver_share_drawing ();

  if (self->renderer != NULL && self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_tick, NULL, NULL);
  return TRUE;
}

/* Whether a moving picture would differ from one at rest. */
static bool
is_slow (GromaViewport *self)
{
  const GromaPace moving = plan (self, true), resting = plan (self, false);
  return moving.reduction < resting.reduction || moving.quality != resting.quality;
}

static void
on_document_changed (GromaViewport *self, guint changes)
{
  self->selection_stale |= (changes & GROMA_CHANGED_SELECTION) != 0;
  if (changes & (GROMA_CHANGED_MATERIALS | GROMA_CHANGED_IMAGES))
    self->swatches.next = 0;
  if ((changes & (GROMA_CHANGED_MODE | GROMA_CHANGED_SETTINGS)) && self->fault != GROMA_FAULT_NONE)
    start_again_soon (self);
  if (changes & GROMA_CHANGED_SHAPE) {
    const GromaCameraContext context = groma_navigation_camera_context (self->document);
    groma_navigation_set_camera (self->document, context.camera);
  }
  if (!(changes & (PICTURE_CHANGES | GROMA_CHANGED_MATERIALS | GROMA_CHANGED_SETTINGS)))
    return;
  self->last_change = g_get_monotonic_time ();
  if ((changes & GROMA_CHANGED_MOTION) && is_slow (self))
    wait_for_rest (self);
  gtk_gl_area_queue_render (GTK_GL_AREA (self));
}

static void
size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GromaViewport *self = GROMA_VIEWPORT (widget);
  GTK_WIDGET_CLASS (groma_viewport_parent_class)->size_allocate (widget, width, height, baseline);
  GromaView *view = &groma_document_view_state (self->document)->view;
  view->size = (GromaSize){ MAX (width, 1), MAX (height, 1) };
  if (view->camera.span <= 0)
    groma_navigation_show_all (self->document);
  else
    groma_navigation_set_camera (self->document, view->camera);
}

static void
realize (GtkWidget *widget)
{
  GromaViewport *self = GROMA_VIEWPORT (widget);
  GTK_WIDGET_CLASS (groma_viewport_parent_class)->realize (widget);
  gtk_gl_area_make_current (GTK_GL_AREA (self));
  start_renderer (self);
}

static void
unrealize (GtkWidget *widget)
{
  GromaViewport *self = GROMA_VIEWPORT (widget);
  g_clear_handle_id (&self->rest_source, g_source_remove);
  g_clear_handle_id (&self->after_source, g_source_remove);
  g_clear_handle_id (&self->retry_source, g_source_remove);
  if (self->tick != 0)
    gtk_widget_remove_tick_callback (widget, self->tick);
  self->tick = 0;
  g_clear_error (&self->failure);
  gtk_gl_area_make_current (GTK_GL_AREA (self));
  g_clear_pointer (&self->renderer, groma_renderer_free);
  GTK_WIDGET_CLASS (groma_viewport_parent_class)->unrealize (widget);
}

void
groma_viewport_set_quality (GromaViewport *self, GromaQuality quality)
{
  GromaView *view = &groma_document_view_state (self->document)->view;
  if (view->quality == quality)
    return;
  view->quality = quality;
  if (self->fault != GROMA_FAULT_NONE || self->told_of_shortage)
    start_again_soon (self);
  self->halvings = 0;
  self->told_of_shortage = false;
  groma_document_notify (self->document, GROMA_CHANGED_PICTURE);
}

char *
groma_viewport_describe (GromaViewport *self)
{
  g_autofree char *work = self->renderer != NULL
                            ? groma_frame_stats_describe (groma_renderer_stats (self->renderer))
                            : NULL;
  return g_strchomp (g_strdup_printf ("Frame %" G_GUINT64_FORMAT
                                      ": %d × %d, %s quality, sent in %.0f ms\n"
                                      "A whole picture should take %.1f ms\n%s",
                                      self->frames, self->last_size.width, self->last_size.height,
                                      groma_quality_param.choices[self->last_pace.quality],
                                      self->last_ms, self->last_pace.ms, work != NULL ? work : ""));
}

GromaViewport *
groma_viewport_new (GromaDocument *document)
{
  GromaViewport *self = g_object_new (GROMA_TYPE_VIEWPORT, NULL);
  self->document = document;
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  groma_input_attach (GTK_WIDGET (self), document);
  return self;
}

static void
finalize (GObject *object)
{
  GromaViewport *self = GROMA_VIEWPORT (object);
  g_clear_handle_id (&self->rest_source, g_source_remove);
  groma_swatches_clear (&self->swatches);
  G_OBJECT_CLASS (groma_viewport_parent_class)->finalize (object);
}

static void
groma_viewport_class_init (GromaViewportClass *class)
{
  const GType type = GROMA_TYPE_VIEWPORT;
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->realize = realize;
  GTK_WIDGET_CLASS (class)->unrealize = unrealize;
  GTK_WIDGET_CLASS (class)->size_allocate = size_allocate;
  GTK_GL_AREA_CLASS (class)->render = render;
  g_signal_new ("drawn", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("failed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
}

static void
groma_viewport_init (GromaViewport *self)
{
  gtk_gl_area_set_required_version (GTK_GL_AREA (self), 4, 3);
#if GTK_CHECK_VERSION(4, 12, 0)
  gtk_gl_area_set_allowed_apis (GTK_GL_AREA (self), GDK_GL_API_GL);
#endif
  g_object_set (self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, "Map", -1);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_gl_area_queue_render), self, G_CONNECT_SWAPPED);
}
