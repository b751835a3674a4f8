#include "ui/window/widgets/swatch.h"

#include <math.h>

struct _GromaSwatch {
  GtkWidget parent;
  GromaColor color;
  GdkTexture *texture;
};

G_DEFINE_FINAL_TYPE (GromaSwatch, groma_swatch, GTK_TYPE_WIDGET)

GdkRGBA
groma_color_to_rgba (GromaColor color)
{
  return (GdkRGBA){ (float) groma_color_channel (color, 0) / UINT8_MAX,
                    (float) groma_color_channel (color, 1) / UINT8_MAX,
                    (float) groma_color_channel (color, 2) / UINT8_MAX, 1 };
}

GromaColor
groma_color_from_rgba (const GdkRGBA *rgba)
{
  return groma_color_rgb ((uint8_t) lroundf (rgba->red * UINT8_MAX),
                          (uint8_t) lroundf (rgba->green * UINT8_MAX),
                          (uint8_t) lroundf (rgba->blue * UINT8_MAX));
}

GtkWidget *
groma_swatch_new (int side)
{
  return g_object_new (GROMA_TYPE_SWATCH, "width-request", side, "height-request", side, "valign",
                       GTK_ALIGN_CENTER, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
}

void
groma_swatch_set (GromaSwatch *self, GromaColor color, GdkTexture *texture)
{
  if (g_set_object (&self->texture, texture) || self->color != color)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->color = color;
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *drawing)
{
  const GromaSwatch *self = GROMA_SWATCH (widget);
  const graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, (float) gtk_widget_get_width (widget),
                                                     (float) gtk_widget_get_height (widget));
  const GdkRGBA rgba = groma_color_to_rgba (self->color);
  if (self->texture != NULL)
    gtk_snapshot_append_texture (drawing, self->texture, &bounds);
  else
    gtk_snapshot_append_color (drawing, &rgba, &bounds);
}

static void
dispose (GObject *object)
{
  g_clear_object (&GROMA_SWATCH (object)->texture);
  G_OBJECT_CLASS (groma_swatch_parent_class)->dispose (object);
}

static void
groma_swatch_class_init (GromaSwatchClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "swatch");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
groma_swatch_init (G_GNUC_UNUSED GromaSwatch *self)
{
}
