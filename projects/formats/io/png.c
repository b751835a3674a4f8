#include "projects/formats/io/image-codec.h"

#include <png.h>

/* Deflate cannot pack more bytes than this into one. */
enum { BEST_RATIO = 1032 };

typedef struct {
  png_structp png;
  png_infop info;
  GromaImageReader *reader;
  size_t offset;
  int passes;
  uint8_t *whole; /* An interlaced image, which cannot be streamed. */
  char cause[160];
} Png;

static void
on_error (png_structp png, const char *message)
{
  Png *state = png_get_error_ptr (png);
  g_strlcpy (state->cause, message, sizeof state->cause);
  png_longjmp (png, 1);
}

static void
on_warning (png_structp png G_GNUC_UNUSED, const char *message G_GNUC_UNUSED)
{
}

static void
on_read (png_structp png, uint8_t *out, size_t size)
{
  Png *state = png_get_io_ptr (png);
  if (size > state->reader->size - state->offset)
    png_error (png, "it is cut short");
  memcpy (out, state->reader->data + state->offset, size);
  state->offset += size;
}

static bool
detect (const uint8_t *data, size_t size)
{
  return size >= 8 && png_sig_cmp (data, 0, 8) == 0;
}

static void
read_palette (GromaImageReader *reader, const Png *state)
{
  png_colorp colors = NULL;
  uint8_t *alpha = NULL;
  int n_colors = 0, n_alpha = 0;
  png_get_PLTE (state->png, state->info, &colors, &n_colors);
  png_get_tRNS (state->png, state->info, &alpha, &n_alpha, NULL);
  reader->info.n_colors = (uint32_t) n_colors;
  for (int i = 0; i < n_colors; i++)
    reader->info.palette[i] = groma_color_rgb (colors[i].red, colors[i].green, colors[i].blue);
  if (alpha != NULL)
    memcpy (reader->palette_alpha, alpha, (size_t) MIN (n_alpha, 256));
}

static bool
read_header (GromaImageReader *reader, Png *state, GError **error)
{
  png_structp png = state->png;
  png_set_read_fn (png, state, on_read);
  png_set_user_limits (png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_set_crc_action (png, PNG_CRC_DEFAULT, PNG_CRC_WARN_DISCARD);
  png_set_keep_unknown_chunks (png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
  png_read_info (png, state->info);
  if (!groma_image_set_size (reader, png_get_image_width (png, state->info),
                             png_get_image_height (png, state->info), error))
    return false;
  if (png_get_rowbytes (png, state->info) * (size_t) reader->info.size.height / BEST_RATIO
      > reader->size)
    return groma_image_fail (reader, "it is cut short", error);
  const int type = png_get_color_type (png, state->info);
  reader->info.depth = png_get_bit_depth (png, state->info);
  reader->channels = png_get_channels (png, state->info);
  reader->storage.bits = (uint32_t) (reader->info.depth * reader->channels);
  reader->storage.transparent = png_get_valid (png, state->info, PNG_INFO_tRNS) != 0;
  if (type == PNG_COLOR_TYPE_PALETTE) {
    reader->info.pixels = GROMA_PIXELS_INDEXED;
    read_palette (reader, state);
    png_set_packing (png);
  } else if (reader->channels >= 3) {
    reader->info.pixels = reader->channels == 4 ? GROMA_PIXELS_RGBA : GROMA_PIXELS_RGB;
  } else {
    reader->info.pixels = reader->info.depth == 16 ? GROMA_PIXELS_GREY16 : GROMA_PIXELS_GREY;
    if (reader->info.depth < 8)
      png_set_expand_gray_1_2_4_to_8 (png);
  }
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap (png);
  state->passes = png_set_interlace_handling (png);
  png_read_update_info (png, state->info);
  return true;
}

static bool
open_png (GromaImageReader *reader, GError **error)
{
  Png *state = reader->state = g_new0 (Png, 1);
  state->reader = reader;
  state->png = png_create_read_struct (PNG_LIBPNG_VER_STRING, state, on_error, on_warning);
  state->info = png_create_info_struct (state->png);
  if (setjmp (png_jmpbuf (state->png)) != 0)
    return groma_image_fail (reader, state->cause, error);
  return read_header (reader, state, error);
}

static void
read_interlaced_row (const GromaImageReader *reader, Png *state, uint8_t *row)
{
  const size_t stride = png_get_rowbytes (state->png, state->info);
  const size_t height = (size_t) reader->info.size.height;
  if (state->whole == NULL) {
    state->whole = g_try_malloc0_n (height, stride);
    if (state->whole == NULL)
      png_error (state->png, "it is interlaced and does not fit in memory");
    for (size_t i = 0; i < height * (size_t) state->passes; i++)
      png_read_row (state->png, state->whole + i % height * stride, NULL);
  }
  memcpy (row, state->whole + (size_t) reader->next_row * stride, stride);
}

static bool
read_row (GromaImageReader *reader, uint8_t *row, GError **error)
{
  Png *state = reader->state;
  if (setjmp (png_jmpbuf (state->png)) != 0)
    return groma_image_fail (reader, state->cause, error);
  if (state->passes > 1)
    read_interlaced_row (reader, state, row);
  else
    png_read_row (state->png, row, NULL);
  return true;
}

static void
close_png (void *data)
{
  Png *state = data;
  png_destroy_read_struct (&state->png, &state->info, NULL);
  g_free (state->whole);
  g_free (state);
}

static void
on_write (png_structp png, uint8_t *data, size_t size)
{
  g_string_append_len (png_get_io_ptr (png), (const char *) data, (gssize) size);
}

static void
on_flush (png_structp png G_GNUC_UNUSED)
{
}

/* Writing to memory can fail only by a wrong call, so libpng is left to abort. */
static void
begin (GromaImageWriter *writer)
{
  static const int types[] = { PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGBA, PNG_COLOR_TYPE_PALETTE,
                               PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY };
  const GromaImageInfo *info = &writer->info;
  Png *state = writer->state = g_new0 (Png, 1);
  png_structp png = state->png =
    png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, on_warning);
  state->info = png_create_info_struct (png);
  png_set_write_fn (png, writer->out, on_write, on_flush);
  png_set_IHDR (png, state->info, (uint32_t) info->size.width, (uint32_t) info->size.height,
                info->pixels == GROMA_PIXELS_GREY16 ? 16 : 8, types[info->pixels],
                PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (info->pixels == GROMA_PIXELS_INDEXED) {
    png_color colors[256];
    for (size_t i = 0; i < 256; i++)
      colors[i] = (png_color){ groma_color_channel (info->palette[i], 0),
                               groma_color_channel (info->palette[i], 1),
                               groma_color_channel (info->palette[i], 2) };
    png_set_PLTE (png, state->info, colors, info->n_colors > 0 ? (int) info->n_colors : 256);
  }
  /* Trying every filter on every row, or a higher level, takes several times as long. */
  png_set_filter (png, 0, PNG_FILTER_UP);
  png_set_compression_level (png, 3);
  png_write_info (png, state->info);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap (png);
}

static void
write_row (GromaImageWriter *writer, const uint8_t *row)
{
  png_write_row (((Png *) writer->state)->png, row);
}

static void
end (GromaImageWriter *writer)
{
  g_autofree Png *state = g_steal_pointer (&writer->state);
  if (writer->next_row == writer->info.size.height)
    png_write_end (state->png, NULL);
  png_destroy_write_struct (&state->png, &state->info);
}

const GromaImageCodec groma_png_codec = {
  .detect = detect,
  .open = open_png,
  .read_row = read_row,
  .close = close_png,
  .begin = begin,
  .write_row = write_row,
  .end = end,
};
