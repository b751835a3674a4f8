#include "projects/formats/games/import/early.h"

#include "editor/bulk.h"

struct GromaEarly {
  GromaImageReader *image;
  GromaLayerId layer;
  GromaPixels pixels;
  GromaLayerImageOptions options;
  GromaMap *map;
  GCancellable *stop, *job_cancellable;
  GThread *thread;
  bool whole;
};

static void
follow_job (void *data, G_GNUC_UNUSED const char *activity, G_GNUC_UNUSED double fraction)
{
  const GromaEarly *early = data;
  if (g_cancellable_is_cancelled (early->job_cancellable))
    g_cancellable_cancel (early->stop);
}

static void *
run (void *data)
{
  GromaEarly *early = data;
  const GromaJob job = { early->stop, follow_job, .data = early };
  early->whole = groma_read_layer_image (early->map, early->layer, early->image, early->pixels,
                                         &early->options, &job, NULL);
  return NULL;
}

GromaEarly *
groma_early_start (GromaImageReader *image, GromaLayerId layer, GromaPixels pixels,
                   GromaLayerImageOptions options, const GromaJob *job)
{
  if (image == NULL)
    return NULL;
  const GromaShape shape = groma_shape_default (groma_image_info (image)->size);
  if (!groma_shape_validate (&shape, NULL)) {
    groma_image_reader_free (image);
    return NULL;
  }
  GromaEarly *early = g_new (GromaEarly, 1);
  *early = (GromaEarly){ image,
                         layer,
                         pixels,
                         options,
                         groma_map_new (&shape),
                         g_cancellable_new (),
                         .job_cancellable = job != NULL ? job->cancellable : NULL };
  early->thread = g_thread_try_new ("groma-image", run, early, NULL);
  return early;
}

bool
groma_early_take (GromaEarly *early, GromaMap *map)
{
  if (early == NULL)
    return false;
  g_clear_pointer (&early->thread, g_thread_join);
  if (early->whole)
    groma_map_share_layer (map, early->map, early->layer);
  return early->whole;
}

void
groma_early_free (GromaEarly *early)
{
  if (early == NULL)
    return;
  g_cancellable_cancel (early->stop);
  g_clear_pointer (&early->thread, g_thread_join);
  g_object_unref (early->stop);
  groma_map_free (early->map);
  groma_image_reader_free (early->image);
  g_free (early);
}
