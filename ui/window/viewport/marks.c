#include "ui/window/viewport/marks.h"

#include "ui/window/navigation.h"

#include <math.h>

enum { PIN_RADIUS = 7, MAX_PINS_SHOWN = 400, LINE_MARGIN = 4 };

struct _GromaMarks {
  GtkWidget parent;
  GromaDocument *document;
};

G_DEFINE_FINAL_TYPE (GromaMarks, groma_marks, GTK_TYPE_WIDGET)

static void
draw_ring (GtkSnapshot *drawing, GromaPoint at, float radius, float width, GdkRGBA color)
{
  GskRoundedRect ring;
  gsk_rounded_rect_init_from_rect (
    &ring,
    &GRAPHENE_RECT_INIT ((float) at.x - radius, (float) at.y - radius, 2 * radius, 2 * radius),
    radius);
  gtk_snapshot_append_border (drawing, &ring, (float[]){ width, width, width, width },
                              (GdkRGBA[]){ color, color, color, color });
}

static void
draw_pins (GtkSnapshot *drawing, const GromaLens *lens, const GArray *pins)
{
  const GdkRGBA white = { 1, 1, 1, 0.9F }, red = { 0.88F, 0.11F, 0.14F, 1 },
                amber = { 0.96F, 0.62F, 0.05F, 1 };
  size_t shown = 0;
  for (guint i = 0; i < pins->len && shown < MAX_PINS_SHOWN; i++) {
    const GromaPin *pin = &g_array_index (pins, GromaPin, i);
    GromaPoint at;
    if (!groma_lens_project (lens, pin->place, &at) || at.x < 0 || at.y < 0
        || at.x > lens->size.width || at.y > lens->size.height)
      continue;
    draw_ring (drawing, at, PIN_RADIUS + 1, 4, white);
    draw_ring (drawing, at, PIN_RADIUS, 2, pin->severe ? red : amber);
    shown++;
  }
}

/* Cairo fills and uploads the whole of its node, so the node is kept to the line's own box. */
static void
draw_line (GtkSnapshot *drawing, const GromaLens *lens, const GromaPoint *places, size_t count,
           bool closed)
{
  g_autofree GromaPoint *points = g_new (GromaPoint, count);
  size_t kept = 0;
  GromaRect box = { 0 };
  for (size_t i = 0; i < count; i++) {
    if (!groma_lens_project (lens, places[i], &points[kept]))
      continue;
    box = groma_rect_union (
      box, (GromaRect){ (int32_t) CLAMP (points[kept].x, 0, lens->size.width),
                        (int32_t) CLAMP (points[kept].y, 0, lens->size.height), 1, 1 });
    kept++;
  }
  if (kept < 2 || (box.width == 1 && box.height == 1))
    return;
  box = groma_rect_grow (box, LINE_MARGIN);
  cairo_t *cairo = gtk_snapshot_append_cairo (
    drawing,
    &GRAPHENE_RECT_INIT ((float) box.x, (float) box.y, (float) box.width, (float) box.height));
  for (size_t i = 0; i < kept; i++)
    cairo_line_to (cairo, points[i].x, points[i].y);
  if (closed) {
    cairo_close_path (cairo);
    cairo_set_source_rgba (cairo, 1, 1, 1, 0.15);
    cairo_fill_preserve (cairo);
  }
  cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cairo, 3.5);
  cairo_set_source_rgba (cairo, 0, 0, 0, 0.55);
  cairo_stroke_preserve (cairo);
  cairo_set_line_width (cairo, 1.5);
  cairo_set_dash (cairo, (double[]){ 6, 4 }, 2, 0);
  cairo_set_source_rgb (cairo, 1, 1, 1);
  cairo_stroke (cairo);
  cairo_destroy (cairo);
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *drawing)
{
  GromaDocument *document = GROMA_MARKS (widget)->document;
  const GromaScene *scene = groma_document_scene (document);
  const GromaLens lens = groma_navigation_lens (document);
  draw_pins (drawing, &lens, scene->pins);
  draw_line (drawing, &lens, (const GromaPoint *) scene->trace->data, scene->trace->len,
             scene->trace_closed);
}

GtkWidget *
groma_marks_new (GromaDocument *document)
{
  GromaMarks *self =
    g_object_new (GROMA_TYPE_MARKS, "can-target", FALSE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  self->document = document;
  groma_document_watch (document, self, GROMA_NEWS_MARKS | GROMA_NEWS_CAMERA | GROMA_NEWS_HISTORY,
                        G_CALLBACK (gtk_widget_queue_draw));
  return GTK_WIDGET (self);
}

static void
groma_marks_class_init (GromaMarksClass *class)
{
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
groma_marks_init (G_GNUC_UNUSED GromaMarks *self)
{
}
