#include "projects/formats/io/texture-blocks.h"

#include "projects/formats/io/image-codec.h"

enum { RED, GREEN, BLUE, ALPHA };

size_t
groma_block_size (GromaBlockFormat format)
{
  const bool small =
    format == GROMA_BLOCKS_BC1 || format == GROMA_BLOCKS_BC4 || format == GROMA_BLOCKS_BC4_SIGNED;
  return small ? 8 : 16;
}

/* Two 5-6-5 colours, and two bits a pixel to choose among them and their blends. */
static void
decode_colors (const uint8_t *block, bool may_cut_out, GromaBlockPixels *out)
{
  static const uint32_t shifts[] = { 11, 5, 0 }, widths[] = { 5, 6, 5 };
  const uint32_t ends[] = { groma_load_le (block, 2), groma_load_le (block + 2, 2) };
  const bool halves = may_cut_out && ends[0] <= ends[1];
  uint8_t colors[4][4] = {
    { [ALPHA] = 255 }, { [ALPHA] = 255 }, { [ALPHA] = 255 }, { [ALPHA] = halves ? 0 : 255 }
  };
  for (size_t c = RED; c <= BLUE; c++) {
    for (size_t i = 0; i < 2; i++) {
      const uint32_t high = ends[i] >> shifts[c] << (8 - widths[c]) & 255;
      colors[i][c] = (uint8_t) (high | high >> widths[c]);
    }
    const uint32_t a = colors[0][c], b = colors[1][c];
    colors[2][c] = (uint8_t) (halves ? (a + b) / 2 : (2 * a + b) / 3);
    colors[3][c] = (uint8_t) (halves ? 0 : (a + 2 * b) / 3);
  }
  const uint32_t picks = groma_load_le (block + 4, 4);
  for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++)
    memcpy (out->rgba[i], colors[picks >> 2 * i & 3], 4);
}

/* Two values, and three bits a pixel. */
static void
decode_channel (const uint8_t *block, bool is_signed, size_t channel, GromaBlockPixels *out)
{
  const uint32_t flip = is_signed ? 128 : 0, a = block[0] ^ flip, b = block[1] ^ flip;
  const uint32_t steps = a > b ? 7 : 5;
  uint8_t values[8] = { (uint8_t) a, (uint8_t) b, [6] = 0, [7] = 255 };
  for (uint32_t i = 1; i < steps; i++)
    values[i + 1] = (uint8_t) (((steps - i) * a + i * b) / steps);
  const uint64_t picks =
    groma_load_le (block + 2, 3) | (uint64_t) groma_load_le (block + 5, 3) << 24;
  for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++)
    out->rgba[i][channel] = values[picks >> 3 * i & 7];
}

void
groma_block_decode (GromaBlockFormat format, const uint8_t *block, GromaBlockPixels *out)
{
  const bool is_signed = format == GROMA_BLOCKS_BC4_SIGNED || format == GROMA_BLOCKS_BC5_SIGNED;
  switch (format) {
  case GROMA_BLOCKS_BC1:
    decode_colors (block, true, out);
    break;
  case GROMA_BLOCKS_BC2:
    decode_colors (block + 8, false, out);
    for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++)
      out->rgba[i][ALPHA] = (uint8_t) ((block[i / 2] >> 4 * (i % 2) & 15) * 17);
    break;
  case GROMA_BLOCKS_BC3:
    decode_colors (block + 8, false, out);
    decode_channel (block, false, ALPHA, out);
    break;
  case GROMA_BLOCKS_BC4:
  case GROMA_BLOCKS_BC4_SIGNED:
    memset (out, 255, sizeof *out);
    for (size_t c = RED; c <= BLUE; c++)
      decode_channel (block, is_signed, c, out);
    break;
  case GROMA_BLOCKS_BC5:
  case GROMA_BLOCKS_BC5_SIGNED:
    for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++)
      memcpy (out->rgba[i], (const uint8_t[]){ [BLUE] = is_signed ? 128 : 0, [ALPHA] = 255 }, 4);
    decode_channel (block, is_signed, RED, out);
    decode_channel (block + 8, is_signed, GREEN, out);
    break;
  case GROMA_BLOCKS_BC7:
    groma_bc7_decode (block, out);
    break;
  case GROMA_BLOCKS_NONE:
    g_return_if_reached ();
  }
}
