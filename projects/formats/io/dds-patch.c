#include "projects/formats/io/dds-patch.h"

#include "projects/formats/io/block-encode.h"
#include "projects/formats/io/image-codec.h"

enum { SIDE = GROMA_BLOCK_SIDE };

static bool
has_colors (const GromaDdsLayout *layout)
{
  const uint32_t *masks = layout->masks;
  if (layout->blocks != GROMA_BLOCKS_NONE)
    return groma_block_has_colors (layout->blocks);
  uint32_t taken = masks[3];
  for (size_t c = 0; c < 3; c++) {
    if (masks[c] == 0 || (masks[c] & taken) != 0
        || (uint64_t) masks[c] >> 8 * layout->pixel_size != 0)
      return false;
    taken |= masks[c];
  }
  return true;
}

bool
groma_dds_open_colors (const char *name, GBytes *bytes, GromaDdsFile *file, GError **error)
{
  if (!groma_dds_layout (name, bytes, &file->layout, error))
    return false;
  if (!has_colors (&file->layout))
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED, "%s has fewer than three colours", name);
  file->bytes = g_bytes_ref (bytes);
  return true;
}

void
groma_dds_file_clear (GromaDdsFile *file)
{
  g_clear_pointer (&file->bytes, g_bytes_unref);
}

static uint8_t
channel_of (uint32_t pixel, uint64_t mask)
{
  return (uint8_t) (mask != 0 ? ((pixel & mask) * 255 + mask / 2) / mask : 255);
}

static void
read_plain_row (const GromaDdsLayout *layout, const uint8_t *from, size_t count, uint8_t *rgba)
{
  const size_t step = layout->pixel_size;
  for (size_t c = 0; c < 4; c++) {
    size_t byte = 0;
    while (byte < step && layout->masks[c] != 0xFFU << 8 * byte)
      byte++;
    for (size_t x = 0; x < count; x++)
      rgba[4 * x + c] = byte < step
                          ? from[x * step + byte]
                          : channel_of (groma_load_le (from + x * step, step), layout->masks[c]);
  }
}

/* Of the pixel or the block in that column and row of them. */
static size_t
offset_of (const GromaDdsLayout *layout, const GromaDdsLevel *level, int32_t x, int32_t y)
{
  const size_t unit =
    layout->blocks != GROMA_BLOCKS_NONE ? groma_block_size (layout->blocks) : layout->pixel_size;
  return level->offset + (size_t) y * level->stride + (size_t) x * unit;
}

static size_t
index_in (GromaRect rect, int32_t x, int32_t y)
{
  return (size_t) (y - rect.y) * (size_t) rect.width + (size_t) (x - rect.x);
}

void
groma_dds_read (const GromaDdsFile *file, int32_t level, GromaRect rect, uint8_t *rgba)
{
  const GromaDdsLayout *layout = &file->layout;
  const GromaDdsLevel stored = groma_dds_level (layout, (uint32_t) level);
  const uint8_t *data = g_bytes_get_data (file->bytes, NULL);
  if (layout->blocks == GROMA_BLOCKS_NONE) {
    for (int32_t y = rect.y; y < rect.y + rect.height; y++)
      read_plain_row (layout, data + offset_of (layout, &stored, rect.x, y), (size_t) rect.width,
                      rgba + 4 * index_in (rect, rect.x, y));
    return;
  }
  const GromaRect blocks = groma_rect_cells (rect, SIDE);
  for (int32_t row = blocks.y; row < blocks.y + blocks.height; row++)
    for (int32_t column = blocks.x; column < blocks.x + blocks.width; column++) {
      const GromaRect block = { column * SIDE, row * SIDE, SIDE, SIDE },
                      part = groma_rect_intersect (block, rect);
      GromaBlockPixels pixels;
      groma_block_decode (layout->blocks, data + offset_of (layout, &stored, column, row), &pixels);
      for (int32_t y = part.y; y < part.y + part.height; y++)
        memcpy (rgba + 4 * index_in (rect, part.x, y),
                (const uint8_t *) &pixels + 4 * index_in (block, part.x, y),
                4 * (size_t) part.width);
    }
}

static void
patch_pixel (const GromaDdsLayout *layout, const uint8_t *rgba, uint8_t *bytes)
{
  uint32_t pixel = groma_load_le (bytes, layout->pixel_size);
  for (size_t c = 0; c < 3; c++) {
    const uint32_t mask = layout->masks[c], lowest = mask & (~mask + 1);
    if (channel_of (pixel, mask) != rgba[c])
      pixel = (pixel & ~mask)
              | ((uint32_t) (((uint64_t) rgba[c] * (mask / lowest) + 127) / 255) * lowest & mask);
  }
  for (size_t i = 0; i < layout->pixel_size; i++)
    bytes[i] = (uint8_t) (pixel >> 8 * i);
}

/* PART is what the level has of the block. */
static void
patch_block (GromaBlockFormat format, GromaRect part, GromaRect rect, const uint8_t *rgba,
             uint8_t *block)
{
  GromaBlockPixels wanted;
  uint16_t inside = 0;
  groma_block_decode (format, block, &wanted);
  for (int32_t y = 0; y < part.height; y++)
    for (int32_t x = 0; x < part.width; x++) {
      memcpy (wanted.rgba[y * SIDE + x], rgba + 4 * index_in (rect, part.x + x, part.y + y), 3);
      inside |= (uint16_t) (1U << (y * SIDE + x));
    }
  groma_block_recolor (format, &wanted, inside, block);
}

void
groma_dds_patch (const GromaDdsFile *file, int32_t level, GromaRect rect, const uint8_t *rgba,
                 uint8_t *copy)
{
  const GromaDdsLayout *layout = &file->layout;
  const GromaDdsLevel stored = groma_dds_level (layout, (uint32_t) level);
  const bool plain = layout->blocks == GROMA_BLOCKS_NONE;
  const GromaRect units = plain ? rect : groma_rect_cells (rect, SIDE);
  for (int32_t y = units.y; y < units.y + units.height; y++)
    for (int32_t x = units.x; x < units.x + units.width; x++) {
      uint8_t *unit = copy + offset_of (layout, &stored, x, y);
      if (plain)
        patch_pixel (layout, rgba + 4 * index_in (rect, x, y), unit);
      else
        patch_block (layout->blocks,
                     groma_rect_intersect ((GromaRect){ x * SIDE, y * SIDE, SIDE, SIDE }, rect),
                     rect, rgba, unit);
    }
}
