#include "ui/pictures/poster/poster.h"

#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"
#include "ui/pictures/poster/svg.h"
#include "ui/pictures/poster/vector-map.h"

enum { STRIP_ROWS = 256 };

typedef struct {
  const GromaPosterLayout *layout;
  GromaImageWriter *image;
  uint8_t *strip;
  int32_t y; /* The next row. */
} Printing;

const char *
groma_poster_title (const GromaMap *map, const char *fallback)
{
  const char *name = groma_map_setting (map, "name");
  return name != NULL && name[0] != '\0' ? name : fallback;
}

/* Writes the next COUNT rows of the decor, with those of the map in its window unless MAP is NULL.
 */
static bool
print_rows (void *data, const uint8_t *map, int32_t count, GError **error)
{
  Printing *printing = data;
  const GromaPosterLayout *layout = printing->layout;
  const size_t stride = (size_t) 3 * layout->size.width,
               map_stride = (size_t) 3 * layout->window.width;
  for (int32_t done = 0; done < count; done += STRIP_ROWS) {
    const int32_t rows = MIN (count - done, STRIP_ROWS);
    if (!groma_decor_draw (layout->decor, (GromaRect){ 0, printing->y, layout->size.width, rows },
                           printing->strip, error))
      return false;
    for (int32_t row = 0; map != NULL && row < rows; row++)
      memcpy (printing->strip + row * stride + (size_t) 3 * layout->window.x,
              map + (done + row) * map_stride, map_stride);
    groma_image_write (printing->image, rows, printing->strip);
    printing->y += rows;
  }
  return true;
}

static GBytes *
make_png (GromaPictureWriter *writer, const GromaPosterLayout *layout, const GromaJob *job,
          GError **error)
{
  g_autoptr (GromaImageWriter) image = groma_image_writer_new (&(GromaImageInfo){
    .format = GROMA_IMAGE_PNG, .size = layout->size, .pixels = GROMA_PIXELS_RGB });
  g_autofree uint8_t *strip = g_malloc_n (STRIP_ROWS, (size_t) 3 * layout->size.width);
  Printing printing = { layout, image, strip, 0 };
  if (!print_rows (&printing, NULL, layout->window.y, error)
      || !groma_picture_writer_stream (writer, &layout->view,
                                       (GromaRowSink){ print_rows, &printing }, job, error)
      || !print_rows (&printing, NULL, layout->size.height - printing.y, error))
    return NULL;
  return groma_image_writer_finish (image);
}

static GBytes *
make_svg (const GromaMap *map, const char *title, const GromaPosterLayout *layout,
          const GromaJob *job, GError **error)
{
  g_autoptr (GString) svg = g_string_new (NULL);
  groma_svg_begin (svg, layout->size, title);
  if (!groma_poster_append_map (svg, map, layout, job, error) || !groma_map_check (map, error))
    return NULL;
  groma_svg_append_decor (svg, layout->decor);
  groma_svg_end (svg);
  return g_string_free_to_bytes (g_steal_pointer (&svg));
}

bool
groma_poster_write (GromaPictureWriter *writer, const GromaPoster *poster, const char *path,
                    GromaSize *size, const GromaJob *job, GError **error)
{
  /* Opened first, so that a wrong path fails before the long work. */
  g_autoptr (GromaSafeFile) file = groma_safe_file_new (path, error);
  if (file == NULL)
    return false;
  const GromaMap *map = groma_picture_writer_map (writer, poster->date);
  const bool vectors = groma_path_ends_in (path, ".svg");
  GromaPoster seen = *poster;
  if (vectors) {
    seen.view.camera.flat = true;
    seen.view.camera.yaw = 0;
  }
  g_auto (GromaPosterLayout) layout = { 0 };
  g_autoptr (GBytes) content = NULL;
  if (groma_poster_lay_out (&seen, map, &layout, error))
    content = vectors ? make_svg (map, poster->title, &layout, job, error)
                      : make_png (writer, &layout, job, error);
  if (content == NULL) {
    g_prefix_error (error, "%s: ", path);
    return false;
  }
  if (size != NULL)
    *size = layout.size;
  return groma_safe_file_write (file, g_bytes_get_data (content, NULL), g_bytes_get_size (content),
                                error)
         && groma_safe_file_commit (file, error);
}
