/* JPEG through libjpeg. A picture is decoded whole at its first row, since its EXIF orientation may
 * make any stored row or column the top one. */
#include "projects/formats/io/image-codec.h"

#include <setjmp.h>
#include <stdio.h>

/* This needs FILE and size_t. */
#include <jpeglib.h>

/* And this needs that. */
#include <jerror.h>

enum {
  BEST_RATIO = 1024, /* Pixels a byte: each block of 64 takes at least a bit. */
  MAX_SCANS = 500,   /* Each is a pass over a progressive picture; encoders write about ten. */
  EXIF_MARKER = JPEG_APP0 + 1,
  ORIENTATION_TAG = 0x112,
  ENTRY_SIZE = 12,
};

/* How the stored pixels are turned for showing. The mirrors are in the stored axes. */
typedef struct {
  bool transposed, mirror_x, mirror_y;
} Orientation;

typedef struct {
  struct jpeg_decompress_struct decoder;
  struct jpeg_error_mgr errors;
  struct jpeg_progress_mgr progress;
  jmp_buf escape;
  char cause[JMSG_LENGTH_MAX];
  Orientation orientation;
  uint8_t *whole;
} Jpeg;

static void
give_up (j_common_ptr decoder, const char *cause)
{
  Jpeg *state = decoder->client_data;
  if (cause != NULL)
    g_strlcpy (state->cause, cause, sizeof state->cause);
  else
    decoder->err->format_message (decoder, state->cause);
  longjmp (state->escape, 1);
}

static void
on_error (j_common_ptr decoder)
{
  give_up (decoder, NULL);
}

/* libjpeg only warns where it makes up missing pixels. */
static void
on_message (j_common_ptr decoder, int level)
{
  const int code = level < 0 ? decoder->err->msg_code : 0;
  if (code == JWRN_JPEG_EOF)
    give_up (decoder, "it is cut short");
  if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
    give_up (decoder, NULL);
}

static void
on_progress (j_common_ptr decoder)
{
  if (((const Jpeg *) decoder->client_data)->decoder.input_scan_number > MAX_SCANS)
    give_up (decoder, "it has too many scans");
}

static bool
detect (const uint8_t *data, size_t size)
{
  return size > 2 && data[0] == 0xFF && data[1] == 0xD8;
}

/* A number in the TIFF structure that EXIF is, or 0 if it lies outside. */
static uint32_t
exif_number (const uint8_t *tiff, size_t length, size_t at, size_t size)
{
  uint32_t number = 0;
  for (size_t i = 0; at + size <= length && i < size; i++)
    number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];
  return number;
}

static Orientation
find_orientation (const struct jpeg_decompress_struct *decoder)
{
  static const char signature[] = "Exif\0";
  static const Orientation orientations[] = {
    [2] = { false, true, false }, [3] = { false, true, true }, [4] = { false, false, true },
    [5] = { true, false, false }, [6] = { true, false, true }, [7] = { true, true, true },
    [8] = { true, true, false },
  };
  for (jpeg_saved_marker_ptr marker = decoder->marker_list; marker != NULL; marker = marker->next) {
    if (marker->data_length < sizeof signature
        || memcmp (marker->data, signature, sizeof signature) != 0)
      continue;
    const uint8_t *tiff = marker->data + sizeof signature;
    const size_t length = marker->data_length - sizeof signature;
    const size_t directory = exif_number (tiff, length, 4, 4);
    for (size_t i = 0; i < exif_number (tiff, length, directory, 2); i++) {
      const size_t entry = directory + 2 + i * ENTRY_SIZE;
      const uint32_t value = exif_number (tiff, length, entry + 8, 2);
      if (exif_number (tiff, length, entry, 2) == ORIENTATION_TAG
          && value < G_N_ELEMENTS (orientations))
        return orientations[value];
    }
  }
  return orientations[1];
}

static bool
read_header (GromaImageReader *reader, Jpeg *state, GError **error)
{
  struct jpeg_decompress_struct *decoder = &state->decoder;
  jpeg_create_decompress (decoder);
  decoder->progress = &state->progress;
  jpeg_mem_src (decoder, reader->data, (unsigned long) MIN (reader->size, UINT32_MAX));
  jpeg_save_markers (decoder, EXIF_MARKER, UINT16_MAX);
  jpeg_read_header (decoder, TRUE);
  state->orientation = find_orientation (decoder);
  const int64_t width = decoder->image_width, height = decoder->image_height;
  const bool transposed = state->orientation.transposed;
  if (!groma_image_set_size (reader, transposed ? height : width, transposed ? width : height,
                             error))
    return false;
  if ((size_t) (width * height / BEST_RATIO) > reader->size)
    return groma_image_fail (reader, "it is cut short", error);
  const J_COLOR_SPACE space = decoder->out_color_space;
  if (space != JCS_GRAYSCALE && space != JCS_RGB && space != JCS_CMYK)
    return groma_image_fail (reader, "it is neither grey, RGB nor CMYK", error);
  reader->info.depth = 8;
  reader->info.pixels = space == JCS_GRAYSCALE ? GROMA_PIXELS_GREY : GROMA_PIXELS_RGB;
  reader->channels = space == JCS_GRAYSCALE ? 1 : 3;
  return true;
}

static bool
open_jpeg (GromaImageReader *reader, GError **error)
{
  Jpeg *state = reader->state = g_new0 (Jpeg, 1);
  state->decoder.err = jpeg_std_error (&state->errors);
  state->decoder.client_data = state;
  state->errors.error_exit = on_error;
  state->errors.emit_message = on_message;
  state->progress.progress_monitor = on_progress;
  if (setjmp (state->escape) != 0)
    return groma_image_fail (reader, state->cause, error);
  return read_header (reader, state, error);
}

/* A failure leaves its cause. */
static void
decode (Jpeg *state)
{
  struct jpeg_decompress_struct *decoder = &state->decoder;
  if (setjmp (state->escape) != 0)
    return;
  jpeg_start_decompress (decoder);
  const size_t stride = (size_t) decoder->output_width * (size_t) decoder->output_components;
  state->whole = g_try_malloc_n (decoder->output_height, stride);
  if (state->whole == NULL)
    give_up ((j_common_ptr) decoder, "it does not fit in memory");
  while (decoder->output_scanline < decoder->output_height)
    jpeg_read_scanlines (decoder, &(JSAMPROW){ state->whole + decoder->output_scanline * stride },
                         1);
}

static void
copy_row (const GromaImageReader *reader, const Jpeg *state, uint8_t *row)
{
  const struct jpeg_decompress_struct *decoder = &state->decoder;
  const Orientation turn = state->orientation;
  const size_t width = decoder->output_width, height = decoder->output_height;
  const size_t y = (size_t) reader->next_row, channels = (size_t) reader->channels;
  /* Adobe's programs, which write nearly all CMYK, store how much paper the inks leave. */
  const uint32_t flip = decoder->saw_Adobe_marker ? 0 : 255;
  for (size_t x = 0; x < (size_t) reader->info.size.width; x++, row += channels) {
    const size_t u = turn.transposed ? y : x, v = turn.transposed ? x : y;
    const size_t at =
      (turn.mirror_y ? height - 1 - v : v) * width + (turn.mirror_x ? width - 1 - u : u);
    const uint8_t *from = state->whole + at * (size_t) decoder->output_components;
    for (size_t c = 0; c < channels; c++)
      row[c] = decoder->out_color_space == JCS_CMYK
                 ? (uint8_t) (((from[c] ^ flip) * (from[3] ^ flip) + 127) / 255)
                 : from[c];
  }
}

static bool
read_row (GromaImageReader *reader, uint8_t *row, GError **error)
{
  Jpeg *state = reader->state;
  if (state->whole == NULL && state->cause[0] == '\0')
    decode (state);
  if (state->cause[0] != '\0')
    return groma_image_fail (reader, state->cause, error);
  copy_row (reader, state, row);
  return true;
}

static void
close_jpeg (void *data)
{
  Jpeg *state = data;
  jpeg_destroy_decompress (&state->decoder);
  g_free (state->whole);
  g_free (state);
}

const GromaImageCodec groma_jpeg_codec = {
  .detect = detect,
  .open = open_jpeg,
  .read_row = read_row,
  .close = close_jpeg,
};
