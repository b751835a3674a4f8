#include "projects/formats/io/image-codec.h"

enum {
  HEADER = 18,
  FOOTER = 26,
  TYPE_COLOR = 2,
  TYPE_GREY = 3,
  TYPE_RUNS = 8,
  FROM_TOP = 0x20,
  PACKET_REPEATS = 0x80,
};

static const char signature[] = "TRUEVISION-XFILE.";

/* Where a stored row starts. A run-length packet may span rows. */
typedef struct {
  size_t offset;
  size_t skip; /* Pixels of the packet at OFFSET that belong to earlier rows. */
} RowStart;

/* The format has no mark at its start, so this accepts only headers that make sense. */
static bool
detect (const uint8_t *data, size_t size)
{
  if (size < HEADER || data[1] != 0 || (data[17] & 0xD0) != 0)
    return false;
  const int type = data[2] & ~TYPE_RUNS, bits = data[16];
  return (type == TYPE_COLOR && (bits == 24 || bits == 32)) || (type == TYPE_GREY && bits == 8);
}

static size_t
packet_pixels (const uint8_t *packet)
{
  return (size_t) (packet[0] & ~PACKET_REPEATS) + 1;
}

static size_t
packet_size (const uint8_t *packet, size_t channels)
{
  return 1 + channels * (packet[0] & PACKET_REPEATS ? 1 : packet_pixels (packet));
}

static bool
find_rows (const GromaImageReader *reader, RowStart *rows)
{
  const size_t width = (size_t) reader->info.size.width, channels = (size_t) reader->channels;
  RowStart at = { HEADER + (size_t) reader->data[0], 0 };
  for (int32_t y = 0; y < reader->info.size.height; y++) {
    rows[y] = at;
    if (!(reader->data[2] & TYPE_RUNS)) {
      at.offset += width * channels;
      continue;
    }
    for (at.skip += width; at.skip > 0;) {
      const uint8_t *packet = reader->data + MIN (at.offset, reader->size - 1);
      if (at.offset + packet_size (packet, channels) > reader->size)
        return false;
      if (packet_pixels (packet) > at.skip)
        break;
      at.skip -= packet_pixels (packet);
      at.offset += packet_size (packet, channels);
    }
  }
  return at.offset <= reader->size;
}

static bool
open_tga (GromaImageReader *reader, GError **error)
{
  if (!groma_image_set_size (reader, groma_load_le (reader->data + 12, 2),
                             groma_load_le (reader->data + 14, 2), error))
    return false;
  reader->channels = reader->data[16] / 8;
  reader->info.depth = 8;
  reader->info.pixels = reader->channels == 1   ? GROMA_PIXELS_GREY
                        : reader->channels == 3 ? GROMA_PIXELS_RGB
                                                : GROMA_PIXELS_RGBA;
  reader->state = g_new (RowStart, (size_t) reader->info.size.height);
  return find_rows (reader, reader->state) || groma_image_fail (reader, "it is cut short", error);
}

static bool
read_row (GromaImageReader *reader, uint8_t *row, GError **error G_GNUC_UNUSED)
{
  const size_t width = (size_t) reader->info.size.width, channels = (size_t) reader->channels;
  const int32_t y = reader->data[17] & FROM_TOP ? reader->next_row
                                                : reader->info.size.height - 1 - reader->next_row;
  RowStart at = ((const RowStart *) reader->state)[y];
  if (!(reader->data[2] & TYPE_RUNS)) {
    groma_swap_red_blue (row, reader->data + at.offset, width, channels);
    return true;
  }
  for (size_t x = 0; x < width; at.skip = 0) {
    const uint8_t *packet = reader->data + at.offset;
    const size_t step = packet[0] & PACKET_REPEATS ? 0 : channels;
    for (size_t i = at.skip; i < packet_pixels (packet) && x < width; i++, x++)
      groma_swap_red_blue (row + x * channels, packet + 1 + i * step, 1, channels);
    at.offset += packet_size (packet, channels);
  }
  return true;
}

static void
begin (GromaImageWriter *writer)
{
  g_assert (writer->info.pixels == GROMA_PIXELS_RGBA);
  const size_t size =
    HEADER + 4 * groma_rect_area (groma_rect_of_size (writer->info.size)) + FOOTER;
  char *out = memset (g_string_set_size (writer->out, size)->str, 0, size);
  out[2] = TYPE_COLOR;
  groma_store_le (out + 12, 2, (size_t) writer->info.size.width);
  groma_store_le (out + 14, 2, (size_t) writer->info.size.height);
  out[16] = 32;
  out[17] = 8; /* Bits of alpha; rows run from the bottom. */
  memcpy (out + size - sizeof signature, signature, sizeof signature);
}

static void
write_row (GromaImageWriter *writer, const uint8_t *row)
{
  const size_t width = (size_t) writer->info.size.width;
  const size_t y = (size_t) (writer->info.size.height - 1 - writer->next_row);
  groma_swap_red_blue ((uint8_t *) writer->out->str + HEADER + 4 * width * y, row, width, 4);
}

const GromaImageCodec groma_tga_codec = {
  .detect = detect,
  .open = open_tga,
  .read_row = read_row,
  .close = g_free,
  .begin = begin,
  .write_row = write_row,
};
