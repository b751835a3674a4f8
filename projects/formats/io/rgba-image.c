#include "projects/formats/io/rgba-image.h"

#include "projects/formats/io/image.h"

enum {
  MAX_PIXELS = 16384 * 8192,
  MAX_NAME = 40,
};

bool
groma_rgba_image_read (const char *path, GromaRgbaImage *picture, GError **error)
{
  g_autoptr (GromaImageReader) image = groma_picture_open (path, error);
  if (image == NULL)
    return false;
  picture->size = groma_image_info (image)->size;
  if (groma_rect_area (groma_rect_of_size (picture->size)) > MAX_PIXELS)
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED, "%s has more than %d pixels; scale it down",
                       path, MAX_PIXELS);
  picture->rgba = groma_image_read_all (image, GROMA_PIXELS_RGBA, error);
  return picture->rgba != NULL;
}

void
groma_rgba_image_put (GromaRgbaImage *picture, GromaMap *map, const char *name)
{
  const GromaSize size = picture->size;
  g_autoptr (GromaBlob) pixels = groma_blob_new (g_bytes_new_take (
    g_steal_pointer (&picture->rgba), groma_rect_area (groma_rect_of_size (size)) * 4));
  groma_map_put (map, GROMA_TABLE_IMAGES,
                 &(GromaImageRow){ name, size.width, size.height, pixels });
}

void
groma_rgba_image_clear (GromaRgbaImage *picture)
{
  g_clear_pointer (&picture->rgba, g_free);
}

GBytes *
groma_rgba_image_encode (const GromaImageRow *image, GError **error)
{
  g_autoptr (GBytes) pixels = groma_blob_get (image->pixels, error);
  const GromaImageInfo info = { .size = { (int32_t) image->width, (int32_t) image->height },
                                .pixels = GROMA_PIXELS_RGBA };
  return pixels != NULL ? groma_image_encode (&info, g_bytes_get_data (pixels, NULL)) : NULL;
}

char *
groma_safe_name (const char *name)
{
  g_autofree char *ascii = g_str_to_ascii (name, "C");
  char *safe = g_ascii_strdown (ascii, (gssize) MIN (strlen (ascii), MAX_NAME));
  return g_strcanon (safe, G_CSET_a_2_z G_CSET_DIGITS, '-');
}
