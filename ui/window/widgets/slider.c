#include "ui/window/widgets/slider.h"

#include <math.h>

enum { WIDEST_RANGE = 65535, LOGARITHMIC_RATIO = 50 };

struct _GromaSlider {
  AdwBin parent;
  GtkRange *range; /* From 0 to 1. */
  double min, max;
  bool whole, logarithmic;
  bool held, moved;
};

G_DEFINE_FINAL_TYPE (GromaSlider, groma_slider, ADW_TYPE_BIN)

double
groma_round_to_digits (double value, int32_t digits)
{
  char format[sizeof "%.99g"], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf (format, sizeof format, "%%.%dg", digits);
  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, value), NULL);
}

bool
groma_slider_suits (const GromaParam *param)
{
  return (param->type == GROMA_PARAM_INT || param->type == GROMA_PARAM_NUMBER)
         && param->max > param->min && param->max - param->min <= WIDEST_RANGE;
}

double
groma_slider_get (GromaSlider *self)
{
  const double share = gtk_range_get_value (self->range), range = self->max - self->min;
  double value = self->min + share * range;
  if (self->logarithmic) {
    value = groma_round_to_digits (self->min * pow (self->max / self->min, share), 2);
  } else {
    const double step = pow (10, floor (log10 (range)) - 2);
    value = groma_round_to_digits (round (value / step) * step, 6);
  }
  return share >= 1 ? self->max : CLAMP (self->whole ? round (value) : value, self->min, self->max);
}

void
groma_slider_set (GromaSlider *self, double value)
{
  if (self->held)
    return;
  value = CLAMP (value, self->min, self->max);
  gtk_range_set_value (self->range, self->logarithmic
                                      ? log (value / self->min) / log (self->max / self->min)
                                      : (value - self->min) / (self->max - self->min));
}

static gboolean
on_change_value (GromaSlider *self, G_GNUC_UNUSED GtkScrollType scroll, double share)
{
  gtk_range_set_value (self->range, share);
  self->moved = true;
  g_signal_emit_by_name (self, "moved", !self->held);
  return TRUE;
}

/* GtkRange claims the pointer and reports no release, so this watches the raw events. A held arrow
 * key counts as one drag too. */
static gboolean
on_event (GromaSlider *self, GdkEvent *event)
{
  const GdkEventType type = gdk_event_get_event_type (event);
  const guint key = type == GDK_KEY_PRESS ? gdk_key_event_get_keyval (event) : 0;
  if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN
      || (key >= GDK_KEY_Left && key <= GDK_KEY_Down)) {
    self->moved &= self->held;
    self->held = true;
  } else if (self->held
             && (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL
                 || type == GDK_KEY_RELEASE)) {
    self->held = false;
    if (self->moved)
      g_signal_emit_by_name (self, "moved", TRUE);
  }
  return GDK_EVENT_PROPAGATE;
}

/* Otherwise scrolling a panel would move each slider that passed under the pointer. */
static void
ignore_wheel (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
    g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
      gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
  }
}

GtkWidget *
groma_slider_new (const GromaParam *param)
{
  GromaSlider *self = g_object_new (GROMA_TYPE_SLIDER, NULL);
  self->min = param->min;
  self->max = param->max;
  self->whole = param->type == GROMA_PARAM_INT;
  self->logarithmic = param->min > 0 && param->max / param->min > LOGARITHMIC_RATIO;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->range), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  param->title, -1);
  return GTK_WIDGET (self);
}

static void
groma_slider_class_init (G_GNUC_UNUSED GromaSliderClass *class)
{
  g_signal_new ("moved", GROMA_TYPE_SLIDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_BOOLEAN);
}

static void
groma_slider_init (GromaSlider *self)
{
  GtkWidget *scale =
    gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, gtk_adjustment_new (0, 0, 1, 0.01, 0.1, 0));
  self->range = GTK_RANGE (scale);
  ignore_wheel (scale);
  g_signal_connect_swapped (scale, "change-value", G_CALLBACK (on_change_value), self);
  adw_bin_set_child (ADW_BIN (self), scale);

  GtkEventController *events = gtk_event_controller_legacy_new ();
  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (events, "event", G_CALLBACK (on_event), self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
}
