/* Renders a picture of any size in tiles, and streams it into a PNG. */
#include "ui/pictures/picture.h"

#include "editor/fields/dated-view.h"
#include "projects/formats/games/games.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"
#include "render/gl/headless.h"
#include "render/renderer.h"

/* Even, so that every tile shares its blocks of derivatives with a picture drawn whole. */
static const GromaSize TILE_SAMPLES = { 2048, 1024 };

struct GromaPictureWriter {
  GromaMap *fork;
  GromaDatedView *dated;
  GromaHeadless *headless; /* These two are made for the first picture. */
  GromaRenderer *renderer;
};

/* Into RGB, or if that is NULL into SINK. */
static bool
draw_tiles (GromaRenderer *renderer, GromaView view, GromaRowSink sink, uint8_t *rgb,
            const GromaJob *job, GError **error)
{
  const int32_t samples = groma_quality_samples (view.quality);
  const GromaSize tile = { TILE_SAMPLES.width / samples, TILE_SAMPLES.height / samples };
  const GromaRect all = groma_rect_of_size (view.size);
  const size_t stride = (size_t) 3 * all.width;
  g_autofree uint8_t *band =
    rgb == NULL ? g_malloc_n (MIN (tile.height, all.height), stride) : NULL;
  for (int32_t y = 0; y < all.height; y += tile.height) {
    uint8_t *rows = rgb == NULL ? band : rgb + (size_t) y * stride;
    for (int32_t x = 0; x < all.width; x += tile.width) {
      view.window = groma_rect_intersect (all, (GromaRect){ x, y, tile.width, tile.height });
      const double done = (y + (double) view.window.height * x / all.width) / all.height;
      if (!groma_job_step (job, "Rendering", done, error)
          || !groma_renderer_draw (renderer, &view, error))
        return false;
      groma_renderer_read (renderer, rows + (size_t) 3 * x, stride);
    }
    if (rgb == NULL && !sink.take (sink.data, rows, view.window.height, error))
      return false;
  }
  if (groma_renderer_is_short_of_memory (renderer))
    groma_job_warn (job, "The graphics card ran out of memory, so the picture has less detail");
  return true;
}

GromaPictureWriter *
groma_picture_writer_new (const GromaMap *map)
{
  GromaPictureWriter *writer = g_new0 (GromaPictureWriter, 1);
  writer->fork = groma_map_fork (map);
  writer->dated = groma_dated_view_new (writer->fork);
  return writer;
}

void
groma_picture_writer_free (GromaPictureWriter *writer)
{
  g_clear_pointer (&writer->renderer, groma_renderer_free);
  groma_dated_view_free (writer->dated);
  groma_map_free (writer->fork);
  g_clear_pointer (&writer->headless, groma_headless_free);
  g_free (writer);
}

static bool
ensure_renderer (GromaPictureWriter *writer, GError **error)
{
  if (writer->headless == NULL)
    writer->headless = groma_headless_new (error);
  if (writer->headless != NULL && writer->renderer == NULL) {
    writer->renderer = groma_renderer_new (groma_dated_view_map (writer->dated), error);
    if (writer->renderer != NULL)
      groma_renderer_show_colormaps (writer->renderer, groma_load_colormaps);
  }
  return writer->renderer != NULL;
}

const GromaMap *
groma_picture_writer_map (GromaPictureWriter *writer, GromaDate date)
{
  groma_dated_view_set_date (writer->dated, date);
  return groma_dated_view_map (writer->dated);
}

bool
groma_picture_writer_stream (GromaPictureWriter *writer, const GromaView *view, GromaRowSink sink,
                             const GromaJob *job, GError **error)
{
  return ensure_renderer (writer, error)
         && draw_tiles (writer->renderer, *view, sink, NULL, job, error)
         && groma_map_check (writer->fork, error);
}

static bool
encode_rows (void *image, const uint8_t *rows, int32_t count, G_GNUC_UNUSED GError **error)
{
  groma_image_write (image, count, rows);
  return true;
}

bool
groma_picture_writer_write (GromaPictureWriter *writer, const GromaView *view, GromaDate date,
                            const char *path, const GromaJob *job, GError **error)
{
  if (MIN (view->size.width, view->size.height) < 1
      || MAX (view->size.width, view->size.height) > GROMA_MAX_SIDE)
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "%s: each side of a picture must be from 1 to %d", path, GROMA_MAX_SIDE);
  /* Opened first, so that a wrong path fails before the long work. */
  g_autoptr (GromaSafeFile) file = groma_safe_file_new (path, error);
  g_autoptr (GromaImageWriter) image = groma_image_writer_new (
    &(GromaImageInfo){ .format = GROMA_IMAGE_PNG, .size = view->size, .pixels = GROMA_PIXELS_RGB });
  groma_dated_view_set_date (writer->dated, date);
  if (file == NULL
      || !groma_picture_writer_stream (writer, view, (GromaRowSink){ encode_rows, image }, job,
                                       error))
    return false;
  g_autoptr (GBytes) png = groma_image_writer_finish (image);
  return groma_safe_file_write (file, g_bytes_get_data (png, NULL), g_bytes_get_size (png), error)
         && groma_safe_file_commit (file, error);
}

bool
groma_picture_writer_draw (GromaPictureWriter *writer, const GromaView *view, uint8_t *rgb,
                           const GromaJob *job, GError **error)
{
  return ensure_renderer (writer, error)
         && draw_tiles (writer->renderer, *view, (GromaRowSink){ 0 }, rgb, job, error)
         && groma_map_check (writer->fork, error);
}

bool
groma_picture_write (const GromaMap *map, const GromaView *view, const char *path,
                     const GromaJob *job, GError **error)
{
  g_autoptr (GromaPictureWriter) writer = groma_picture_writer_new (map);
  return groma_picture_writer_write (writer, view, 0, path, job, error);
}
