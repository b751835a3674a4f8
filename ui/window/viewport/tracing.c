#include "ui/window/viewport/tracing.h"

#include "editor/tools/map/reference.h"
#include "ui/window/navigation.h"

#include <math.h>

struct _GromaTracing {
  GtkWidget parent;
  GromaDocument *document;
  const GromaImageRow *image; /* What the texture shows. */
  GdkTexture *texture;
  bool started;
};

G_DEFINE_FINAL_TYPE (GromaTracing, groma_tracing, GTK_TYPE_WIDGET)

static void
refresh (GromaTracing *self)
{
  const GromaImageRow *image = groma_map_reference (groma_document_map (self->document)).image;
  const bool newly_set = self->started && image != NULL && self->image == NULL;
  self->started = true;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (image == self->image)
    return;
  groma_row_unref (self->image);
  self->image = groma_row_ref (image);
  g_clear_object (&self->texture);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) pixels = image != NULL ? groma_blob_get (image->pixels, &error) : NULL;
  groma_notices_error (groma_document_notices (self->document), error);
  if (pixels == NULL || image->width == 0 || image->height == 0
      || g_bytes_get_size (pixels) / 4 / image->width < image->height)
    return;
  self->texture = gdk_memory_texture_new ((int) image->width, (int) image->height,
                                          GDK_MEMORY_R8G8B8A8, pixels, (size_t) image->width * 4);
  if (newly_set) {
    GromaCamera camera = groma_document_scene (self->document)->view.camera;
    camera.flat = true;
    groma_navigation_set_camera (self->document, camera);
    groma_notices_hint (groma_document_notices (self->document),
                        "The reference image shows in the flat view");
  }
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *drawing)
{
  GromaTracing *self = GROMA_TRACING (widget);
  const GromaLens lens = groma_navigation_lens (self->document);
  if (self->texture == NULL || !lens.camera.flat || lens.camera.span <= 0)
    return;
  const GromaReference reference = groma_map_reference (lens.map);
  const GromaShape *shape = groma_map_shape (lens.map);
  GromaPoint middle, east;
  groma_lens_project (&lens, (GromaPoint){ lens.camera.x, lens.camera.y }, &middle);
  groma_lens_project (&lens, (GromaPoint){ lens.camera.x + 1, lens.camera.y }, &east);
  const double scale = lens.size.width / lens.camera.span;
  double left = reference.x - lens.camera.x;
  if (shape->wrap)
    left = remainder (left + reference.width / 2, shape->size.width) - reference.width / 2;

  gtk_snapshot_push_opacity (drawing, reference.opacity);
  gtk_snapshot_translate (drawing, &GRAPHENE_POINT_INIT ((float) middle.x, (float) middle.y));
  gtk_snapshot_rotate (drawing,
                       (float) (atan2 (east.y - middle.y, east.x - middle.x) * 180 / G_PI));
  gtk_snapshot_append_texture (
    drawing, self->texture,
    &GRAPHENE_RECT_INIT ((float) (left * scale), (float) ((reference.y - lens.camera.y) * scale),
                         (float) (reference.width * scale), (float) (reference.height * scale)));
  gtk_snapshot_pop (drawing);
}

GtkWidget *
groma_tracing_new (GromaDocument *document)
{
  GromaTracing *self =
    g_object_new (GROMA_TYPE_TRACING, "can-target", FALSE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  self->document = document;
  groma_document_watch (document, self, GROMA_NEWS_SETTINGS | GROMA_NEWS_IMAGES | GROMA_NEWS_CAMERA,
                        G_CALLBACK (refresh));
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  groma_row_unref (GROMA_TRACING (object)->image);
  g_clear_object (&GROMA_TRACING (object)->texture);
  G_OBJECT_CLASS (groma_tracing_parent_class)->finalize (object);
}

static void
groma_tracing_class_init (GromaTracingClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
groma_tracing_init (G_GNUC_UNUSED GromaTracing *self)
{
}
