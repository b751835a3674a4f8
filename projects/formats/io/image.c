#include "projects/formats/io/image.h"

#include "projects/formats/io/files.h"
#include "projects/formats/io/image-codec.h"

static const GromaImageCodec *const codecs[] = {
  [GROMA_IMAGE_PNG] = &groma_png_codec,   [GROMA_IMAGE_BMP] = &groma_bmp_codec,
  [GROMA_IMAGE_TGA] = &groma_tga_codec,   [GROMA_IMAGE_DDS] = &groma_dds_codec,
  [GROMA_IMAGE_JPEG] = &groma_jpeg_codec,
};

typedef struct {
  uint32_t red, green, blue, alpha;
} Pixel16;

static const char *
explain_unknown (const GromaImageReader *reader, bool exact)
{
  if (reader->size == 0)
    return "is empty";
  if (groma_is_lfs_pointer (reader->bytes))
    return "is a Git LFS pointer, not an image; fetch it with git lfs pull";
  if (groma_jpeg_codec.detect (reader->data, reader->size))
    return "is a JPEG, which does not keep exact values; save it as PNG";
  return exact ? "is not a PNG, BMP, TGA or DDS image"
               : "is not a PNG, JPEG, BMP, TGA or DDS image";
}

static GromaImageReader *
open_bytes (const char *name, GBytes *bytes, bool exact, GError **error)
{
  g_autoptr (GromaImageReader) reader = g_new0 (GromaImageReader, 1);
  reader->name = g_strdup (name);
  reader->bytes = g_bytes_ref (bytes);
  reader->data = g_bytes_get_data (bytes, &reader->size);
  memset (reader->palette_alpha, 255, sizeof reader->palette_alpha);
  for (GromaImageFormat format = 0; format < G_N_ELEMENTS (codecs); format++) {
    if ((exact && format == GROMA_IMAGE_JPEG)
        || !codecs[format]->detect (reader->data, reader->size))
      continue;
    reader->codec = codecs[format];
    reader->info.format = format;
    if (!reader->codec->open (reader, error))
      return NULL;
    reader->row = g_malloc_n ((size_t) reader->info.size.width, 4 * sizeof (uint16_t));
    return g_steal_pointer (&reader);
  }
  g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID, "%s %s", name,
               explain_unknown (reader, exact));
  return NULL;
}

GromaImageReader *
groma_image_open_bytes (const char *name, GBytes *bytes, GError **error)
{
  return open_bytes (name, bytes, true, error);
}

GromaImageReader *
groma_picture_open_bytes (const char *name, GBytes *bytes, GError **error)
{
  return open_bytes (name, bytes, false, error);
}

GromaImageReader *
groma_picture_open (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = groma_read_file (path, error);
  return bytes != NULL ? groma_picture_open_bytes (path, bytes, error) : NULL;
}

GromaImageReader *
groma_image_open (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = groma_read_file (path, error);
  return bytes != NULL ? groma_image_open_bytes (path, bytes, error) : NULL;
}

void
groma_image_reader_free (GromaImageReader *reader)
{
  if (reader == NULL)
    return;
  if (reader->state != NULL)
    reader->codec->close (reader->state);
  g_clear_pointer (&reader->matches, g_hash_table_unref);
  g_bytes_unref (reader->bytes);
  g_free (reader->row);
  g_free (reader->name);
  g_free (reader);
}

const GromaImageInfo *
groma_image_info (const GromaImageReader *reader)
{
  return &reader->info;
}

const GromaImageStorage *
groma_image_storage (const GromaImageReader *reader)
{
  return &reader->storage;
}

const char *
groma_image_name (const GromaImageReader *reader)
{
  return reader->name;
}

void
groma_image_reduce (GromaImageReader *reader, GromaSize least)
{
  g_return_if_fail (reader->next_row == 0);
  if (reader->codec->reduce != NULL)
    reader->codec->reduce (reader, least);
}

void
groma_image_match_palette (GromaImageReader *reader, const GromaColor *palette, uint32_t n_colors)
{
  reader->n_targets = MIN (n_colors, G_N_ELEMENTS (reader->targets));
  memcpy (reader->targets, palette, reader->n_targets * sizeof *palette);
  g_clear_pointer (&reader->matches, g_hash_table_unref);
  reader->matches = g_hash_table_new (NULL, NULL);
}

static uint8_t
nearest_index (GromaImageReader *reader, GromaColor color)
{
  void *known = NULL;
  if (g_hash_table_lookup_extended (reader->matches, GUINT_TO_POINTER (color), NULL, &known))
    return (uint8_t) GPOINTER_TO_UINT (known);
  uint32_t best = 0;
  int32_t least = INT32_MAX;
  for (uint32_t i = 0; i < reader->n_targets; i++) {
    int32_t distance = 0;
    for (int32_t c = 0; c < 3; c++) {
      const int32_t step =
        groma_color_channel (color, c) - groma_color_channel (reader->targets[i], c);
      distance += step * step;
    }
    if (distance < least) {
      least = distance;
      best = i;
    }
  }
  g_hash_table_insert (reader->matches, GUINT_TO_POINTER (color), GUINT_TO_POINTER (best));
  return (uint8_t) best;
}

static inline Pixel16
load_pixel (const GromaImageReader *reader, size_t x)
{
  if (reader->info.pixels == GROMA_PIXELS_INDEXED) {
    const GromaColor color = reader->info.palette[reader->row[x]];
    return (Pixel16){ groma_color_channel (color, 0) * 257U, groma_color_channel (color, 1) * 257U,
                      groma_color_channel (color, 2) * 257U,
                      reader->palette_alpha[reader->row[x]] * 257U };
  }
  const size_t channels = (size_t) reader->channels;
  uint32_t s[4] = { 0, 65535, 0, 65535 };
  for (size_t c = 0; c < channels; c++)
    s[c] = reader->info.depth == 16 ? ((const uint16_t *) reader->row)[x * channels + c]
                                    : reader->row[x * channels + c] * 257U;
  return channels < 3 ? (Pixel16){ s[0], s[0], s[0], s[1] } : (Pixel16){ s[0], s[1], s[2], s[3] };
}

static uint8_t
narrow (uint32_t sample)
{
  return (uint8_t) ((sample + 128) / 257);
}

static void
convert (GromaImageReader *reader, GromaPixels pixels, size_t count, uint8_t *out)
{
  const size_t size = groma_pixel_size (pixels);
  for (size_t x = 0; x < count; x++, out += size) {
    const Pixel16 p = load_pixel (reader, x);
    const uint16_t grey = (uint16_t) ((p.red + p.green + p.blue + 1) / 3);
    if (size >= 3) {
      out[0] = narrow (p.red);
      out[1] = narrow (p.green);
      out[size - 1] = narrow (p.alpha);
      out[2] = narrow (p.blue);
    } else if (pixels == GROMA_PIXELS_GREY16) {
      memcpy (out, &grey, sizeof grey);
    } else if (pixels == GROMA_PIXELS_INDEXED && reader->matches != NULL) {
      *out =
        nearest_index (reader, groma_color_rgb (narrow (p.red), narrow (p.green), narrow (p.blue)));
    } else {
      *out = narrow (grey);
    }
  }
}

/* A row of single bytes has only 256 answers, so they are worked out first. */
static void
convert_row (GromaImageReader *reader, GromaPixels pixels, uint8_t *out)
{
  const size_t width = (size_t) reader->info.size.width, size = groma_pixel_size (pixels);
  if (reader->channels > 1 || reader->info.depth == 16 || width < 256) {
    convert (reader, pixels, width, out);
    return;
  }
  uint8_t head[256], answers[256 * 4];
  memcpy (head, reader->row, sizeof head);
  for (size_t i = 0; i < 256; i++)
    reader->row[i] = (uint8_t) i;
  convert (reader, pixels, 256, answers);
  memcpy (reader->row, head, sizeof head);
  const uint8_t *row = reader->row;
  for (size_t x = 0; size == 1 && x < width; x++)
    out[x] = answers[row[x]];
  for (size_t x = 0; size == 2 && x < width; x++)
    memcpy (out + 2 * x, answers + 2 * (size_t) row[x], 2);
  for (size_t x = 0; size > 2 && x < width; x++)
    memcpy (out + size * x, answers + size * row[x], size);
}

bool
groma_image_read (GromaImageReader *reader, GromaPixels pixels, int32_t n_rows, void *rows,
                  GError **error)
{
  const GromaImageInfo *info = &reader->info;
  g_return_val_if_fail (reader->next_row + n_rows <= info->size.height, false);
  if (pixels == GROMA_PIXELS_INDEXED && reader->channels >= 3 && reader->matches == NULL)
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "%s has no palette; save it as an 8-bit indexed image", reader->name);
  const size_t size = groma_pixel_size (pixels);
  const bool direct = pixels == info->pixels && reader->matches == NULL
                      && size == (size_t) reader->channels * (info->depth == 16 ? 2 : 1);
  for (int32_t y = 0; y < n_rows; y++, reader->next_row++) {
    uint8_t *out = (uint8_t *) rows + (size_t) y * (size_t) info->size.width * size;
    if (!reader->codec->read_row (reader, direct ? out : reader->row, error))
      return false;
    if (!direct)
      convert_row (reader, pixels, out);
  }
  return true;
}

void *
groma_image_read_all (GromaImageReader *reader, GromaPixels pixels, GError **error)
{
  const GromaSize size = reader->info.size;
  g_autofree void *rows =
    g_try_malloc_n (groma_rect_area (groma_rect_of_size (size)), groma_pixel_size (pixels));
  if (rows == NULL) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_UNSUPPORTED, "%s does not fit in memory",
                 reader->name);
    return NULL;
  }
  return groma_image_read (reader, pixels, size.height, rows, error) ? g_steal_pointer (&rows)
                                                                     : NULL;
}

GromaImageWriter *
groma_image_writer_new (const GromaImageInfo *info)
{
  g_return_val_if_fail (codecs[info->format]->begin != NULL, NULL);
  GromaImageWriter *writer = g_new (GromaImageWriter, 1);
  *writer = (GromaImageWriter){ .info = *info, .out = g_string_new (NULL) };
  codecs[info->format]->begin (writer);
  return writer;
}

void
groma_image_write (GromaImageWriter *writer, int32_t n_rows, const void *rows)
{
  const GromaImageInfo *info = &writer->info;
  g_return_if_fail (writer->next_row + n_rows <= info->size.height);
  const size_t stride = (size_t) info->size.width * groma_pixel_size (info->pixels);
  for (size_t y = 0; y < (size_t) n_rows; y++, writer->next_row++)
    codecs[info->format]->write_row (writer, (const uint8_t *) rows + y * stride);
}

GBytes *
groma_image_writer_finish (GromaImageWriter *writer)
{
  g_return_val_if_fail (writer->next_row == writer->info.size.height, NULL);
  if (writer->state != NULL)
    codecs[writer->info.format]->end (writer);
  return g_string_free_to_bytes (g_steal_pointer (&writer->out));
}

void
groma_image_writer_free (GromaImageWriter *writer)
{
  if (writer == NULL)
    return;
  if (writer->state != NULL)
    codecs[writer->info.format]->end (writer);
  if (writer->out != NULL)
    g_string_free (writer->out, TRUE);
  g_free (writer);
}

GBytes *
groma_image_encode (const GromaImageInfo *info, const void *rows)
{
  g_autoptr (GromaImageWriter) writer = groma_image_writer_new (info);
  groma_image_write (writer, info->size.height, rows);
  return groma_image_writer_finish (writer);
}

GBytes *
groma_bmp_with_header_of (GBytes *image, GBytes *old)
{
  g_autoptr (GromaImageReader) made = groma_image_open_bytes ("", image, NULL);
  g_autoptr (GromaImageReader) model = groma_image_open_bytes ("", old, NULL);
  GBytes *copy = groma_bmp_copy_pixels (made, model);
  return copy != NULL ? copy : g_bytes_ref (image);
}
