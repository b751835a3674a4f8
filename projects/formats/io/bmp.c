#include "projects/formats/io/image-codec.h"

enum {
  FILE_HEADER = 14,
  CORE_HEADER = 12, /* OS/2's, with 16-bit sizes and 3-byte palette entries. */
  INFO_HEADER = 40,
  MASKS_OFFSET = FILE_HEADER + INFO_HEADER,
  MOST_SKIPPED = 16 << 20,
};

typedef enum {
  COMPRESSION_NONE,
  COMPRESSION_RLE8,
  COMPRESSION_RLE4,
  COMPRESSION_MASKS,
  COMPRESSION_ALPHA_MASKS = 6,
} Compression;

typedef struct {
  const uint8_t *pixels;
  size_t stride;
  uint32_t bits;
  uint32_t masks[4];
  bool top_down;
  uint8_t *unpacked; /* Run-length data cannot be read from the top, so it is unpacked whole. */
} Bmp;

static bool
detect (const uint8_t *data, size_t size)
{
  return size >= 2 && data[0] == 'B' && data[1] == 'M';
}

static size_t
row_stride (int32_t width, size_t bits)
{
  return ((size_t) width * bits + 31) / 32 * 4;
}

/* A member of the header, or 0 where this header is too short to have it. */
static uint32_t
member (const GromaImageReader *reader, size_t offset, size_t size)
{
  const size_t end = FILE_HEADER + (size_t) groma_load_le (reader->data + FILE_HEADER, 4);
  return offset + size <= end ? groma_load_le (reader->data + offset, size) : 0;
}

static uint8_t
packed_index (const uint8_t *bytes, size_t position, uint32_t bits)
{
  const size_t bit = position * bits;
  return (uint8_t) ((bytes[bit / 8] >> (8 - bits - bit % 8)) & ((1U << bits) - 1));
}

static bool
unpack_runs (GromaImageReader *reader, Bmp *bmp, GError **error)
{
  const size_t width = (size_t) reader->info.size.width, height = (size_t) reader->info.size.height;
  const uint8_t *at = bmp->pixels, *end = reader->data + reader->size;
  size_t x = 0, y = 0;
  /* Two bytes give at most 255 pixels, but may also skip all the rest, as a small image may. */
  if (width * height > MOST_SKIPPED + 128 * (size_t) (end - at))
    return groma_image_fail (reader, "it is cut short", error);
  bmp->unpacked = g_try_malloc0_n (width, height);
  if (bmp->unpacked == NULL)
    return groma_image_fail (reader, "it does not fit in memory", error);
  while (y < height && !(y == height - 1 && x >= width)) {
    if (end - at < 2)
      return groma_image_fail (reader, "it is cut short", error);
    const uint8_t count = at[0], code = at[1];
    const size_t literal = count == 0 && code > 2 ? code : 0;
    const size_t extra = count == 0 && code == 2 ? 2 : (literal * bmp->bits + 15) / 16 * 2;
    if ((size_t) (end - at) < 2 + extra)
      return groma_image_fail (reader, "it is cut short", error);
    for (size_t i = 0; i < count + literal; i++, x++)
      if (x < width)
        bmp->unpacked[y * width + x] = literal > 0
                                         ? packed_index (at + 2, i, bmp->bits)
                                         : packed_index (at + 1, i % (8 / bmp->bits), bmp->bits);
    if (count == 0 && code == 1)
      break;
    if (count == 0 && code <= 2) {
      x = code == 2 ? x + at[2] : 0;
      y += code == 2 ? at[3] : 1;
    }
    at += 2 + extra;
  }
  bmp->pixels = bmp->unpacked;
  bmp->stride = width;
  bmp->bits = 8;
  return true;
}

static void
read_palette (GromaImageReader *reader, const Bmp *bmp, size_t header)
{
  const size_t entry = header == CORE_HEADER ? 3 : 4, used = member (reader, 46, 4);
  const uint8_t *colors = reader->data + FILE_HEADER + header;
  const size_t room = MIN ((size_t) (bmp->pixels - colors) / entry, (size_t) 1 << bmp->bits);
  reader->info.n_colors = (uint32_t) (used > 0 ? MIN (used, room) : room);
  for (size_t i = 0; i < room; i++)
    reader->info.palette[i] = groma_load_le (colors + i * entry, 3);
  for (size_t i = 0; room == 0 && i < 256; i++)
    reader->info.palette[reader->info.n_colors++] = (uint32_t) i * 0x010101;
  reader->info.pixels = GROMA_PIXELS_INDEXED;
  reader->info.depth = (int32_t) bmp->bits;
  reader->channels = 1;
}

static void
read_masks (GromaImageReader *reader, Bmp *bmp, size_t header, Compression compression)
{
  static const uint32_t plain[2][4] = { { 0xFF0000, 0xFF00, 0xFF, 0 }, { 0x7C00, 0x3E0, 0x1F, 0 } };
  const size_t n_masks = compression == COMPRESSION_NONE                          ? 0
                         : compression == COMPRESSION_ALPHA_MASKS || header >= 56 ? 4
                                                                                  : 3;
  memcpy (bmp->masks, plain[bmp->bits == 16], sizeof bmp->masks);
  for (size_t i = 0; i < n_masks && MASKS_OFFSET + 4 * i + 4 <= reader->size; i++)
    bmp->masks[i] = groma_load_le (reader->data + MASKS_OFFSET + 4 * i, 4);
  reader->channels = bmp->masks[3] != 0 && bmp->bits != 24 ? 4 : 3;
  reader->info.pixels = reader->channels == 4 ? GROMA_PIXELS_RGBA : GROMA_PIXELS_RGB;
  reader->info.depth = 8;
}

static bool
is_supported (uint32_t bits, uint32_t compression)
{
  if (compression == COMPRESSION_RLE8 || compression == COMPRESSION_RLE4)
    return bits == (compression == COMPRESSION_RLE8 ? 8 : 4);
  if (compression == COMPRESSION_MASKS || compression == COMPRESSION_ALPHA_MASKS)
    return bits == 16 || bits == 24 || bits == 32;
  return compression == COMPRESSION_NONE
         && (bits == 24 || (bits >= 1 && bits <= 32 && (bits & (bits - 1)) == 0));
}

static bool
open_bmp (GromaImageReader *reader, GError **error)
{
  if (reader->size < FILE_HEADER + CORE_HEADER)
    return groma_image_fail (reader, "it is cut short", error);
  const size_t header = groma_load_le (reader->data + FILE_HEADER, 4);
  const size_t offset = groma_load_le (reader->data + 10, 4);
  if (header < CORE_HEADER || offset < FILE_HEADER + header || offset > reader->size)
    return groma_image_fail (reader, "its header is wrong or it is cut short", error);
  const bool core = header == CORE_HEADER;
  const int64_t width = (int32_t) member (reader, 18, core ? 2 : 4);
  const int64_t height = (int32_t) (core ? member (reader, 20, 2) : member (reader, 22, 4));
  const uint32_t bits = member (reader, core ? 24 : 28, 2), compression = member (reader, 30, 4);
  if (!groma_image_set_size (reader, width, ABS (height), error))
    return false;
  if (!is_supported (bits, compression))
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "%s is a BMP of %u bits with compression %u; save it uncompressed",
                       reader->name, bits, compression);
  Bmp *bmp = reader->state = g_new (Bmp, 1);
  *bmp = (Bmp){ .pixels = reader->data + offset,
                .stride = row_stride (reader->info.size.width, bits),
                .bits = bits,
                .top_down = height < 0 };
  if (bits <= 8)
    read_palette (reader, bmp, header);
  else
    read_masks (reader, bmp, header, compression);
  reader->storage = (GromaImageStorage){
    .bits = bits,
    .header_size = (uint32_t) header,
    .run_length = compression == COMPRESSION_RLE8 || compression == COMPRESSION_RLE4,
    .top_down = bmp->top_down,
  };
  if (reader->storage.run_length)
    return unpack_runs (reader, bmp, error);
  /* Some writers leave out the last row's padding. */
  const size_t needed = bmp->stride * (size_t) (ABS (height) - 1) + ((size_t) width * bits + 7) / 8;
  return needed <= reader->size - offset || groma_image_fail (reader, "it is cut short", error);
}

static void
unmask_row (const GromaImageReader *reader, const Bmp *bmp, const uint8_t *from, uint8_t *row)
{
  const size_t size = bmp->bits / 8, channels = (size_t) reader->channels;
  for (size_t c = 0; c < channels; c++) {
    const int shift = MAX (g_bit_nth_lsf (bmp->masks[c], -1), 0);
    const uint64_t top = MAX (bmp->masks[c] >> shift, 1);
    for (size_t x = 0; x < (size_t) reader->info.size.width; x++) {
      const uint64_t value = (groma_load_le (from + x * size, size) & bmp->masks[c]) >> shift;
      row[x * channels + c] = (uint8_t) (top == 255 ? value : (value * 255 + top / 2) / top);
    }
  }
}

static bool
read_row (GromaImageReader *reader, uint8_t *row, GError **error G_GNUC_UNUSED)
{
  const Bmp *bmp = reader->state;
  const size_t width = (size_t) reader->info.size.width;
  const int32_t y =
    bmp->top_down ? reader->next_row : reader->info.size.height - 1 - reader->next_row;
  const uint8_t *from = bmp->pixels + (size_t) y * bmp->stride;
  if (bmp->bits == 8 || bmp->bits == 24)
    groma_swap_red_blue (row, from, width, bmp->bits / 8);
  else if (bmp->bits > 8)
    unmask_row (reader, bmp, from, row);
  else
    for (size_t x = 0; x < width; x++)
      row[x] = packed_index (from, x, bmp->bits);
  return true;
}

static void
close_bmp (void *state)
{
  g_free (((Bmp *) state)->unpacked);
  g_free (state);
}

static void
begin (GromaImageWriter *writer)
{
  const GromaImageInfo *info = &writer->info;
  g_assert (info->pixels != GROMA_PIXELS_GREY16);
  const size_t bits = 8 * groma_pixel_size (info->pixels), n_colors = bits == 8 ? 256 : 0;
  const size_t offset = FILE_HEADER + INFO_HEADER + 4 * n_colors;
  const size_t size = row_stride (info->size.width, bits) * (size_t) info->size.height;
  char *out = memset (g_string_set_size (writer->out, offset + size)->str, 0, offset + size);
  out[0] = 'B';
  out[1] = 'M';
  groma_store_le (out + 2, 4, offset + size);
  groma_store_le (out + 10, 4, offset);
  groma_store_le (out + 14, 4, INFO_HEADER);
  groma_store_le (out + 18, 4, (size_t) info->size.width);
  groma_store_le (out + 22, 4, (size_t) info->size.height);
  groma_store_le (out + 26, 2, 1);
  groma_store_le (out + 28, 2, bits);
  groma_store_le (out + 34, 4, size);
  for (size_t i = 0; i < n_colors; i++)
    groma_store_le (out + FILE_HEADER + INFO_HEADER + 4 * i, 3,
                    info->pixels == GROMA_PIXELS_GREY ? i * 0x010101 : info->palette[i]);
}

static void
write_row (GromaImageWriter *writer, const uint8_t *row)
{
  const size_t channels = groma_pixel_size (writer->info.pixels);
  const size_t stride = row_stride (writer->info.size.width, 8 * channels);
  char *to = writer->out->str + writer->out->len - ((size_t) writer->next_row + 1) * stride;
  groma_swap_red_blue ((uint8_t *) to, row, (size_t) writer->info.size.width, channels);
}

static bool
same_layout (const GromaImageReader *made, const GromaImageReader *old)
{
  if (made == NULL || old == NULL || made->codec != &groma_bmp_codec || old->codec != made->codec)
    return false;
  const Bmp *a = made->state, *b = old->state;
  const size_t size = a->stride * (size_t) made->info.size.height;
  return a->bits == b->bits && !b->top_down && b->unpacked == NULL
         && memcmp (&made->info.size, &old->info.size, sizeof made->info.size) == 0
         && memcmp (made->info.palette, old->info.palette, sizeof made->info.palette) == 0
         && size <= old->size - (size_t) (b->pixels - old->data);
}

GBytes *
groma_bmp_copy_pixels (const GromaImageReader *made, const GromaImageReader *model)
{
  if (!same_layout (made, model))
    return NULL;
  const Bmp *from = made->state, *to = model->state;
  uint8_t *out = g_memdup2 (model->data, model->size);
  for (size_t y = 0; y < (size_t) made->info.size.height; y++)
    memcpy (out + (to->pixels - model->data) + y * to->stride, from->pixels + y * from->stride,
            (size_t) made->info.size.width * from->bits / 8);
  return g_bytes_new_take (out, model->size);
}

const GromaImageCodec groma_bmp_codec = {
  .detect = detect,
  .open = open_bmp,
  .read_row = read_row,
  .close = close_bmp,
  .begin = begin,
  .write_row = write_row,
};
