#include "projects/formats/io/dds-layout.h"

#include "editor/map/map.h"
#include "projects/formats/io/image-codec.h"

/* Offsets in the header. Those from DXGI_FORMAT on follow only the code DX10. */
enum {
  HEIGHT = 12,
  WIDTH = 16,
  PITCH = 20,
  N_LEVELS = 28,
  FORMAT_FLAGS = 80,
  FOUR_CC = 84,
  BITS = 88,
  MASKS = 92,
  MORE_CAPS = 112,
  HEADER_SIZE = 128,
  DXGI_FORMAT = 128,
  LONG_HEADER_SIZE = 148,
};

enum { HAS_ALPHA = 0x1, ONLY_ALPHA = 0x2, HAS_CODE = 0x4, IS_RGB = 0x40, IS_GREY = 0x20000 };
enum { IS_VOLUME = 0x200000 };

static const struct {
  char code[5];
  GromaBlockFormat blocks;
} codes[] = {
  { "DXT1", GROMA_BLOCKS_BC1 }, { "DXT2", GROMA_BLOCKS_BC2 },        { "DXT3", GROMA_BLOCKS_BC2 },
  { "DXT4", GROMA_BLOCKS_BC3 }, { "DXT5", GROMA_BLOCKS_BC3 },        { "ATI1", GROMA_BLOCKS_BC4 },
  { "BC4U", GROMA_BLOCKS_BC4 }, { "BC4S", GROMA_BLOCKS_BC4_SIGNED }, { "ATI2", GROMA_BLOCKS_BC5 },
  { "BC5U", GROMA_BLOCKS_BC5 }, { "BC5S", GROMA_BLOCKS_BC5_SIGNED },
};

/* A range of DXGI numbers covers a format's typeless, linear and sRGB forms. */
static const struct {
  uint32_t first, last;
  GromaBlockFormat blocks;
  uint32_t pixel_size, masks[4];
} dxgi_formats[] = {
  { 23, 24, .pixel_size = 4, { 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000 } },
  { 27, 29, .pixel_size = 4, { 0xFF, 0xFF00, 0xFF0000, 0xFF000000 } },
  { 35, 35, .pixel_size = 4, { 0xFFFF, 0xFFFF0000 } },
  { 48, 49, .pixel_size = 2, { 0xFF, 0xFF00 } },
  { 56, 56, .pixel_size = 2, { 0xFFFF, 0xFFFF, 0xFFFF } },
  { 60, 61, .pixel_size = 1, { 0xFF, 0xFF, 0xFF } },
  { 65, 65, .pixel_size = 1, { 0xFF, 0xFF, 0xFF } },
  { 70, 72, .blocks = GROMA_BLOCKS_BC1 },
  { 73, 75, .blocks = GROMA_BLOCKS_BC2 },
  { 76, 78, .blocks = GROMA_BLOCKS_BC3 },
  { 79, 80, .blocks = GROMA_BLOCKS_BC4 },
  { 81, 81, .blocks = GROMA_BLOCKS_BC4_SIGNED },
  { 82, 83, .blocks = GROMA_BLOCKS_BC5 },
  { 84, 84, .blocks = GROMA_BLOCKS_BC5_SIGNED },
  { 85, 85, .pixel_size = 2, { 0xF800, 0x7E0, 0x1F } },
  { 86, 86, .pixel_size = 2, { 0x7C00, 0x3E0, 0x1F, 0x8000 } },
  { 87, 87, .pixel_size = 4, { 0xFF0000, 0xFF00, 0xFF, 0xFF000000 } },
  { 88, 88, .pixel_size = 4, { 0xFF0000, 0xFF00, 0xFF } },
  { 90, 91, .pixel_size = 4, { 0xFF0000, 0xFF00, 0xFF, 0xFF000000 } },
  { 92, 93, .pixel_size = 4, { 0xFF0000, 0xFF00, 0xFF } },
  { 97, 99, .blocks = GROMA_BLOCKS_BC7 },
  { 115, 115, .pixel_size = 2, { 0xF00, 0xF0, 0xF, 0xF000 } },
};

static void
read_dxgi_format (uint32_t number, GromaDdsLayout *layout)
{
  for (size_t i = 0; i < G_N_ELEMENTS (dxgi_formats); i++)
    if (number >= dxgi_formats[i].first && number <= dxgi_formats[i].last) {
      layout->blocks = dxgi_formats[i].blocks;
      layout->pixel_size = dxgi_formats[i].pixel_size;
      memcpy (layout->masks, dxgi_formats[i].masks, sizeof layout->masks);
    }
}

static void
read_format (const uint8_t *header, GromaDdsLayout *layout)
{
  const uint32_t flags = groma_load_le (header + FORMAT_FLAGS, 4);
  const uint32_t bits = groma_load_le (header + BITS, 4);
  if (flags & HAS_CODE) {
    for (size_t i = 0; i < G_N_ELEMENTS (codes); i++)
      if (memcmp (header + FOUR_CC, codes[i].code, 4) == 0)
        layout->blocks = codes[i].blocks;
  } else if ((flags & (IS_RGB | IS_GREY | ONLY_ALPHA)) && bits % 8 == 0 && bits <= 32) {
    layout->pixel_size = bits / 8;
    for (size_t c = 0; c < 3; c++) {
      const size_t from = flags & IS_RGB ? c : flags & IS_GREY ? 0 : 3;
      layout->masks[c] = groma_load_le (header + MASKS + 4 * from, 4);
    }
    layout->masks[3] = flags & HAS_ALPHA ? groma_load_le (header + MASKS + 12, 4) : 0;
    /* Some programs give a grey byte masks that lie outside it. */
    if ((flags & IS_GREY) && bits == 8 && (layout->masks[0] & 0xFF) == 0)
      memcpy (layout->masks, (const uint32_t[4]){ 0xFF, 0xFF, 0xFF }, sizeof layout->masks);
  }
}

GromaDdsLevel
groma_dds_level (const GromaDdsLayout *layout, uint32_t level)
{
  const size_t side = layout->blocks != GROMA_BLOCKS_NONE ? GROMA_BLOCK_SIDE : 1;
  const size_t unit = side > 1 ? groma_block_size (layout->blocks) : layout->pixel_size;
  GromaDdsLevel found = { .offset = layout->offset };
  for (uint32_t i = 0; i <= level; i++) {
    found.offset += found.length;
    found.size = (GromaSize){ MAX (layout->size.width >> i, 1), MAX (layout->size.height >> i, 1) };
    found.stride = ((size_t) found.size.width + side - 1) / side * unit;
    found.length = ((size_t) found.size.height + side - 1) / side * found.stride;
  }
  return found;
}

bool
groma_dds_layout (const char *name, GBytes *bytes, GromaDdsLayout *layout, GError **error)
{
  size_t length = 0;
  const uint8_t *data = g_bytes_get_data (bytes, &length);
  if (length < 4 || memcmp (data, "DDS ", 4) != 0)
    return groma_fail (error, GROMA_ERROR_INVALID, "%s is not a DDS texture", name);
  const bool extended = length >= HEADER_SIZE && (data[FORMAT_FLAGS] & HAS_CODE)
                        && memcmp (data + FOUR_CC, "DX10", 4) == 0;
  *layout = (GromaDdsLayout){ .offset = extended ? LONG_HEADER_SIZE : HEADER_SIZE };
  if (length < layout->offset)
    return groma_fail (error, GROMA_ERROR_INVALID, "%s is cut short in its header", name);
  const uint32_t width = groma_load_le (data + WIDTH, 4), height = groma_load_le (data + HEIGHT, 4);
  if (MIN (width, height) == 0 || MAX (width, height) > GROMA_MAX_SIDE)
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "%s is %u x %u pixels; each side must be from 1 to %d", name, width, height,
                       GROMA_MAX_SIDE);
  layout->size = (GromaSize){ (int32_t) width, (int32_t) height };
  if (extended)
    read_dxgi_format (groma_load_le (data + DXGI_FORMAT, 4), layout);
  else
    read_format (data, layout);
  if (layout->blocks == GROMA_BLOCKS_NONE && layout->pixel_size == 0)
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "%s is a kind of DDS texture that is not read; save it as BC1 to BC5, BC7, "
                       "or uncompressed with up to 32 bits a pixel",
                       name);
  /* A volume's second level follows all the slices of its first. */
  const uint32_t claimed =
    groma_load_le (data + MORE_CAPS, 4) & IS_VOLUME ? 1 : groma_load_le (data + N_LEVELS, 4);
  const uint32_t most = CLAMP (claimed, 1, g_bit_storage (MAX (width, height)));
  for (; layout->n_levels < most; layout->n_levels++) {
    const GromaDdsLevel level = groma_dds_level (layout, layout->n_levels);
    if (level.offset + level.length > length)
      break;
  }
  if (layout->n_levels == 0)
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "%s is cut short: it has %" G_GSIZE_FORMAT " bytes of %" G_GSIZE_FORMAT,
                       name, length, layout->offset + groma_dds_level (layout, 0).length);
  return true;
}

GBytes *
groma_dds_from_level (GBytes *bytes, GromaSize size)
{
  GromaDdsLayout layout;
  uint32_t first = 0;
  if (!groma_dds_layout ("", bytes, &layout, NULL))
    return g_bytes_ref (bytes);
  while (first + 1 < layout.n_levels
         && MAX (layout.size.width, layout.size.height) >> first > MAX (size.width, size.height))
    first++;
  if (first == 0)
    return g_bytes_ref (bytes);
  const GromaDdsLevel level = groma_dds_level (&layout, first);
  const size_t length = groma_dds_level (&layout, layout.n_levels).offset - level.offset;
  const uint8_t *data = g_bytes_get_data (bytes, NULL);
  uint8_t *file = g_malloc (layout.offset + length);
  memcpy (file, data, layout.offset);
  memcpy (file + layout.offset, data + level.offset, length);
  groma_store_le (file + HEIGHT, 4, (size_t) level.size.height);
  groma_store_le (file + WIDTH, 4, (size_t) level.size.width);
  groma_store_le (file + PITCH, 4,
                  layout.blocks != GROMA_BLOCKS_NONE ? level.length : level.stride);
  groma_store_le (file + N_LEVELS, 4, layout.n_levels - first);
  return g_bytes_new_take (file, layout.offset + length);
}
