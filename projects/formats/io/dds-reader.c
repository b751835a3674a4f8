#include "projects/formats/io/dds-layout.h"
#include "projects/formats/io/image-codec.h"

typedef struct {
  GromaDdsLayout layout;
  GromaDdsLevel level;
  GromaBlockPixels *blocks; /* The row of them that is being read. */
} Dds;

static bool
detect (const uint8_t *data, size_t size)
{
  return size >= 4 && memcmp (data, "DDS ", 4) == 0;
}

static GromaPixels
pixels_of (const GromaDdsLayout *layout)
{
  const uint32_t *masks = layout->masks;
  switch (layout->blocks) {
  case GROMA_BLOCKS_NONE:
    if (masks[3] == 0 && masks[0] == masks[1] && masks[0] == masks[2])
      return masks[0] == 0xFFFF ? GROMA_PIXELS_GREY16 : GROMA_PIXELS_GREY;
    return masks[3] != 0 ? GROMA_PIXELS_RGBA : GROMA_PIXELS_RGB;
  case GROMA_BLOCKS_BC4:
  case GROMA_BLOCKS_BC4_SIGNED:
    return GROMA_PIXELS_GREY;
  case GROMA_BLOCKS_BC5:
  case GROMA_BLOCKS_BC5_SIGNED:
    return GROMA_PIXELS_RGB;
  default:
    return GROMA_PIXELS_RGBA;
  }
}

static bool
open_dds (GromaImageReader *reader, GError **error)
{
  Dds *state = reader->state = g_new0 (Dds, 1);
  if (!groma_dds_layout (reader->name, reader->bytes, &state->layout, error))
    return false;
  state->level = groma_dds_level (&state->layout, 0);
  state->blocks = g_new (GromaBlockPixels, (size_t) state->level.size.width / GROMA_BLOCK_SIDE + 1);
  const GromaPixels pixels = reader->info.pixels = pixels_of (&state->layout);
  reader->info.size = state->level.size;
  reader->info.depth = pixels == GROMA_PIXELS_GREY16 ? 16 : 8;
  reader->channels = pixels == GROMA_PIXELS_GREY16 ? 1 : (int32_t) groma_pixel_size (pixels);
  return true;
}

static void
reduce (GromaImageReader *reader, GromaSize least)
{
  Dds *state = reader->state;
  for (uint32_t i = 1; i < state->layout.n_levels; i++) {
    const GromaDdsLevel level = groma_dds_level (&state->layout, i);
    if (level.size.width >= least.width && level.size.height >= least.height)
      state->level = level;
  }
  reader->info.size = state->level.size;
}

static void
read_plain (const GromaImageReader *reader, const uint8_t *from, uint8_t *row)
{
  const GromaDdsLayout *layout = &((const Dds *) reader->state)->layout;
  const size_t width = (size_t) reader->info.size.width, channels = (size_t) reader->channels;
  const size_t step = layout->pixel_size;
  for (size_t x = 0; reader->info.depth == 16 && x < width; x++)
    memcpy (row + 2 * x, &(uint16_t){ (uint16_t) groma_load_le (from + x * step, step) }, 2);
  for (size_t c = 0; reader->info.depth == 8 && c < channels; c++) {
    const uint64_t mask = layout->masks[c];
    size_t byte = 0;
    while (byte < step && mask != 0xFFU << 8 * byte)
      byte++;
    for (size_t x = 0; byte < step && x < width; x++)
      row[x * channels + c] = from[x * step + byte];
    for (size_t x = 0; byte == step && x < width; x++)
      row[x * channels + c] =
        (uint8_t) (((groma_load_le (from + x * step, step) & mask) * 255 + mask / 2)
                   / MAX (mask, 1));
  }
}

static bool
read_row (GromaImageReader *reader, uint8_t *row, GError **error G_GNUC_UNUSED)
{
  const Dds *state = reader->state;
  const GromaBlockFormat format = state->layout.blocks;
  const uint8_t *level = reader->data + state->level.offset;
  const size_t y = (size_t) reader->next_row, width = (size_t) reader->info.size.width;
  if (format == GROMA_BLOCKS_NONE) {
    read_plain (reader, level + y * state->level.stride, row);
    return true;
  }
  const uint8_t *blocks = level + y / GROMA_BLOCK_SIDE * state->level.stride;
  const size_t channels = (size_t) reader->channels, block_size = groma_block_size (format);
  for (size_t x = 0, i = 0; x < width; x += GROMA_BLOCK_SIDE, i++) {
    if (y % GROMA_BLOCK_SIDE == 0)
      groma_block_decode (format, blocks + i * block_size, &state->blocks[i]);
    const uint8_t *from = (const uint8_t *) &state->blocks[i] + y % GROMA_BLOCK_SIDE * 16;
    const size_t count = MIN (GROMA_BLOCK_SIDE, width - x);
    if (channels == 4)
      memcpy (row + 4 * x, from, 4 * count);
    for (size_t k = 0; channels < 4 && k < count; k++)
      memcpy (row + (x + k) * channels, from + 4 * k, channels);
  }
  return true;
}

static void
close_dds (void *state)
{
  g_free (((Dds *) state)->blocks);
  g_free (state);
}

const GromaImageCodec groma_dds_codec = {
  .detect = detect,
  .open = open_dds,
  .reduce = reduce,
  .read_row = read_row,
  .close = close_dds,
};
