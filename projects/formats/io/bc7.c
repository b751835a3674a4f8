/* A BC7 block is a stream of 128 bits: its mode, the split of its pixels into subsets, two end
 * colours for each subset, and for each pixel how far it lies between them. */
#include "projects/formats/io/texture-blocks.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { ALPHA = 3, MAX_ENDS = 6, N_MODES = 8, N_PARTITIONS = 64, FULL_WEIGHT = 64 };

/* The last bit of an end's channels is stored apart, if at all. */
typedef enum { LOW_BIT_NONE, LOW_BIT_PER_END, LOW_BIT_PER_SUBSET } LowBit;

typedef struct {
  uint8_t n_subsets, partition_bits, rotation_bits, swap_bits, color_bits, alpha_bits;
  uint8_t index_bits, second_index_bits;
  LowBit low_bit;
} Mode;

static const Mode modes[N_MODES] = {
  { 3, 4, 0, 0, 4, 0, 3, 0, LOW_BIT_PER_END }, { 2, 6, 0, 0, 6, 0, 3, 0, LOW_BIT_PER_SUBSET },
  { 3, 6, 0, 0, 5, 0, 2, 0, LOW_BIT_NONE },    { 2, 6, 0, 0, 7, 0, 2, 0, LOW_BIT_PER_END },
  { 1, 0, 2, 1, 5, 6, 2, 3, LOW_BIT_NONE },    { 1, 0, 2, 0, 7, 8, 2, 2, LOW_BIT_NONE },
  { 1, 0, 0, 0, 7, 7, 4, 0, LOW_BIT_PER_END }, { 2, 6, 0, 0, 5, 5, 2, 0, LOW_BIT_PER_END },
};

/* Each pixel's subset, from the lowest bits: one bit for two subsets, and two for three. */
static const uint16_t halves[N_PARTITIONS] = {
  0xCCCC, 0x8888, 0xEEEE, 0xECC8, 0xC880, 0xFEEC, 0xFEC8, 0xEC80, 0xC800, 0xFFEC, 0xFE80,
  0xE800, 0xFFE8, 0xFF00, 0xFFF0, 0xF000, 0xF710, 0x008E, 0x7100, 0x08CE, 0x008C, 0x7310,
  0x3100, 0x8CCE, 0x088C, 0x3110, 0x6666, 0x366C, 0x17E8, 0x0FF0, 0x718E, 0x399C, 0xAAAA,
  0xF0F0, 0x5A5A, 0x33CC, 0x3C3C, 0x55AA, 0x9696, 0xA55A, 0x73CE, 0x13C8, 0x324C, 0x3BDC,
  0x6996, 0xC33C, 0x9966, 0x0660, 0x0272, 0x04E4, 0x4E40, 0x2720, 0xC936, 0x936C, 0x39C6,
  0x639C, 0x9336, 0x9CC6, 0x817E, 0xE718, 0xCCF0, 0x0FCC, 0x7744, 0xEE22,
};

static const uint32_t thirds[N_PARTITIONS] = {
  0xAA685050, 0x6A5A5040, 0x5A5A4200, 0x5450A0A8, 0xA5A50000, 0xA0A05050, 0x5555A0A0, 0x5A5A5050,
  0xAA550000, 0xAA555500, 0xAAAA5500, 0x90909090, 0x94949494, 0xA4A4A4A4, 0xA9A59450, 0x2A0A4250,
  0xA5945040, 0x0A425054, 0xA5A5A500, 0x55A0A0A0, 0xA8A85454, 0x6A6A4040, 0xA4A45000, 0x1A1A0500,
  0x0050A4A4, 0xAAA59090, 0x14696914, 0x69691400, 0xA08585A0, 0xAA821414, 0x50A4A450, 0x6A5A0200,
  0xA9A58000, 0x5090A0A8, 0xA8A09050, 0x24242424, 0x00AA5500, 0x24924924, 0x24499224, 0x50A50A50,
  0x500AA550, 0xAAAA4444, 0x66660000, 0xA5A0A5A0, 0x50A050A0, 0x69286928, 0x44AAAA44, 0x66666600,
  0xAA444444, 0x54A854A8, 0x95809580, 0x96969600, 0xA85454A8, 0x80959580, 0xAA141414, 0x96960000,
  0xAAAA1414, 0xA05050A0, 0xA0A5A5A0, 0x96000000, 0x40804080, 0xA9A8A9A8, 0xAAAAAA44, 0x2A4A5254,
};

/* One pixel of each subset, its anchor, has an index whose top bit is 0 and is not stored. The
 * first subset's is pixel 0. These are the second of two, and the second and third of three. */
static const uint8_t anchors[3][N_PARTITIONS] = {
  { 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 2,  8, 2, 2, 8,
    8,  15, 2,  8,  2,  2,  8,  8,  2,  2,  15, 15, 6,  8,  2,  8,  15, 15, 2, 8, 2, 2,
    2,  15, 15, 6,  6,  2,  6,  8,  15, 15, 2,  2,  15, 15, 15, 15, 15, 2,  2, 15 },
  { 3,  3,  15, 15, 8, 3,  15, 15, 8,  8,  6, 6,  6, 5,  3, 3,  3,  3,  8,  15, 3,  3,
    6,  10, 5,  8,  8, 6,  8,  5,  15, 15, 8, 15, 3, 5,  6, 10, 8,  15, 15, 3,  15, 5,
    15, 15, 15, 15, 3, 15, 5,  5,  5,  8,  5, 10, 5, 10, 8, 13, 15, 12, 3,  3 },
  { 15, 8, 8, 3,  15, 15, 3,  8,  15, 15, 15, 15, 15, 15, 15, 8,  15, 8,  15, 3,  15, 8,
    15, 8, 3, 15, 6,  10, 15, 15, 10, 8,  15, 3,  15, 10, 10, 8,  9,  10, 6,  15, 8,  15,
    3,  6, 6, 8,  15, 3,  15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 3,  15, 15, 8 },
};

typedef struct {
  uint64_t low, high;
} Bits;

static uint32_t
take (Bits *bits, uint32_t count)
{
  if (count == 0)
    return 0;
  const uint32_t value = (uint32_t) bits->low & ((1U << count) - 1);
  bits->low = bits->low >> count | bits->high << (64 - count);
  bits->high >>= count;
  return value;
}

static void
take_ends (Bits *bits, const Mode *mode, uint32_t ends[MAX_ENDS][4])
{
  const uint32_t n_ends = 2U * mode->n_subsets, extra = mode->low_bit != LOW_BIT_NONE;
  for (size_t c = 0; c < 4; c++)
    for (size_t i = 0; i < n_ends; i++)
      ends[i][c] = take (bits, c == ALPHA ? mode->alpha_bits : mode->color_bits);
  for (uint32_t i = 0, low = 0; i < n_ends; i++) {
    if (mode->low_bit == LOW_BIT_PER_END || i % 2 == 0)
      low = take (bits, extra);
    for (size_t c = 0; c < 4; c++) {
      const uint32_t width = (c == ALPHA ? mode->alpha_bits : mode->color_bits) + extra;
      const uint32_t high = (ends[i][c] << extra | low) << (8 - width);
      ends[i][c] = c == ALPHA && mode->alpha_bits == 0 ? 255 : high | high >> width;
    }
  }
}

/* ANCHORED has a bit for each anchor. */
static void
take_weights (Bits *bits, uint32_t width, uint32_t anchored, uint8_t weights[GROMA_BLOCK_PIXELS])
{
  static const uint8_t steps[5][16] = {
    [2] = { 0, 21, 43, 64 },
    { 0, 9, 18, 27, 37, 46, 55, 64 },
    { 0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64 },
  };
  for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++)
    weights[i] = steps[width][take (bits, width - (anchored >> i & 1))];
}

void
groma_bc7_decode (const uint8_t *block, GromaBlockPixels *out)
{
  /* The mode is the number of zeros before the first one. Eight are reserved, and mean nothing. */
  if (block[0] == 0) {
    memset (out, 0, sizeof *out);
    return;
  }
  Bits bits;
  memcpy (&bits, block, sizeof bits);
  bits = (Bits){ GUINT64_FROM_LE (bits.low), GUINT64_FROM_LE (bits.high) };
  const Mode *mode = modes;
  while (take (&bits, 1) == 0)
    mode++;
  const uint32_t partition = take (&bits, mode->partition_bits);
  const uint32_t rotation = take (&bits, mode->rotation_bits), swap = take (&bits, mode->swap_bits);
  uint32_t ends[MAX_ENDS][4] = { 0 }, anchored = 1;
  take_ends (&bits, mode, ends);
  if (mode->n_subsets == 2)
    anchored |= 1U << anchors[0][partition];
  if (mode->n_subsets == 3)
    anchored |= 1U << anchors[1][partition] | 1U << anchors[2][partition];
  uint8_t weights[2][GROMA_BLOCK_PIXELS];
  take_weights (&bits, mode->index_bits, anchored, weights[0]);
  if (mode->second_index_bits > 0)
    take_weights (&bits, mode->second_index_bits, anchored, weights[1]);
  else
    memcpy (weights[1], weights[0], sizeof weights[0]);
  for (size_t i = 0; i < GROMA_BLOCK_PIXELS; i++) {
    const size_t subset = mode->n_subsets == 2   ? halves[partition] >> i & 1U
                          : mode->n_subsets == 3 ? thirds[partition] >> 2 * i & 3U
                                                 : 0;
    for (size_t c = 0; c < 4; c++) {
      const uint32_t weight = weights[(c == ALPHA) ^ swap][i];
      /* A rotation exchanges alpha with one of the colours. */
      const size_t to = rotation == 0       ? c
                        : c == ALPHA        ? rotation - 1
                        : c == rotation - 1 ? ALPHA
                                            : c;
      out->rgba[i][to] = (uint8_t) (((FULL_WEIGHT - weight) * ends[2 * subset][c]
                                     + weight * ends[2 * subset + 1][c] + FULL_WEIGHT / 2)
                                    / FULL_WEIGHT);
    }
  }
}
