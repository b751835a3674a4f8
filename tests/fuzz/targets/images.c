#include "projects/formats/io/image-codec.h"
#include "projects/formats/io/image.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/textures.h"

#include <zlib.h>

static void
add_written (GPtrArray *seeds, GromaImageFormat format, GromaPixels pixels)
{
  static const uint8_t bytes[5 * 3 * 4] = { 0, 1, 2, 3, 3, 3, 2, 1, 0, 1, 1, 2 };
  const GromaImageInfo info = { format, { 5, 3 }, pixels, 8, 4, { 0x102030, 0xFF0000, 0xFF, 9 } };
  g_ptr_array_add (seeds, groma_image_encode (&info, bytes));
}

/* Of 4 x 2 pixels. TABLE, a palette or masks, and the pixels are both taken from BODY. */
static void
add_bmp (GPtrArray *seeds, size_t header, size_t bits, size_t compression, size_t table,
         const char *body)
{
  enum { BODY = 48 };
  const bool core = header == 12;
  uint8_t *file = g_malloc0 (14 + header + BODY);
  groma_store_le (file, 2, 'B' | 'M' << 8);
  groma_store_le (file + 10, 4, 14 + header + table);
  groma_store_le (file + 14, 4, header);
  groma_store_le (file + 18, 2, 4);
  groma_store_le (file + (core ? 20 : 22), 2, 2);
  groma_store_le (file + (core ? 24 : 28), 2, bits);
  if (!core)
    groma_store_le (file + 30, 4, compression);
  /* A full stop stands for a zero. */
  for (size_t i = 0; body[i] != '\0'; i++)
    file[14 + header + i] = body[i] == '.' ? 0 : (uint8_t) body[i];
  g_ptr_array_add (seeds, g_bytes_new_take (file, 14 + header + BODY));
}

static void
seed_bmp (GPtrArray *seeds)
{
  add_written (seeds, GROMA_IMAGE_BMP, GROMA_PIXELS_RGB);
  add_written (seeds, GROMA_IMAGE_BMP, GROMA_PIXELS_INDEXED);
  add_bmp (seeds, 12, 1, 0, 6, "abcdefP...0");
  add_bmp (seeds, 40, 8, 1, 8, "abc.def.\4\1...\3\1.\1..\1");
  add_bmp (seeds, 40, 4, 2, 8, "abc.def.\2\x10.\2\1\1\1\1.\1");
  add_bmp (seeds, 40, 16, 3, 12, ".\xF8..\xE0\7..\x1F...abcdefgh");
  add_bmp (seeds, 124, 32, 0, 0, "abcdefgh");
}

static void
seed_tga (GPtrArray *seeds)
{
  static const char runs[] = "\0\0\x0A\0\0\0\0\0\0\0\0\0\3\0\2\0\x18\x20\x83rgb\1abcdef";
  static const char grey[] = "\1\0\3\0\0\0\0\0\0\0\0\0\2\0\2\0\x08\0!ghij";
  add_written (seeds, GROMA_IMAGE_TGA, GROMA_PIXELS_RGBA);
  g_ptr_array_add (seeds, g_bytes_new_static (runs, sizeof runs - 1));
  g_ptr_array_add (seeds, g_bytes_new_static (grey, sizeof grey - 1));
}

static void
seed_png (GPtrArray *seeds)
{
  for (GromaPixels pixels = 0; pixels <= GROMA_PIXELS_GREY16; pixels++)
    add_written (seeds, GROMA_IMAGE_PNG, pixels);
}

static void
seed_dds (GPtrArray *seeds)
{
  static const uint32_t formats[] = { 28, 56, 61, 71, 74, 77, 81, 83, 85, 98 };
  uint8_t data[256];
  for (size_t i = 0; i < sizeof data; i++)
    data[i] = (uint8_t) (i * 37 + i / 16 + 1);
  for (size_t i = 0; i < G_N_ELEMENTS (formats); i++)
    g_ptr_array_add (seeds, test_dds (formats[i], (GromaSize){ 7, 5 }, 3, data, sizeof data));
  /* The older header: a code, and then masks. */
  for (size_t masks = 0; masks < 2; masks++) {
    size_t size = 0;
    uint8_t *file = g_bytes_unref_to_data (test_dds (0, (GromaSize){ 7, 5 }, 3, data, 200), &size);
    groma_store_le (file + 80, 4, masks ? 0x41 : 0x4);
    groma_store_le (file + 84, 4, groma_load_le ((const uint8_t *) "DXT5", 4));
    groma_store_le (file + 88, 4, 16);
    for (size_t c = 0; c < 4; c++)
      groma_store_le (file + 92 + 4 * c, 4, (size_t) 15 << 4 * c);
    g_ptr_array_add (seeds, g_bytes_new_take (file, size));
  }
}

static void
seed_jpeg (GPtrArray *seeds)
{
  static const uint8_t color[] = { 200, 100, 50, 25 };
  g_ptr_array_add (seeds, test_jpeg (1, color, 3));
  g_ptr_array_add (seeds, test_jpeg (3, color, 6));
  g_ptr_array_add (seeds, test_jpeg (4, color, 1));
}

/* As an export writes an image over the one that was imported. */
static void
assert_written_back (GromaImageInfo info, const uint8_t *rgb, GBytes *old)
{
  info.pixels = GROMA_PIXELS_RGB;
  g_autoptr (GBytes) plain = groma_image_encode (&info, rgb);
  g_autoptr (GBytes) file = groma_bmp_with_header_of (plain, old);
  g_autoptr (GromaImageReader) reader = groma_image_open_bytes ("again", file, NULL);
  g_autofree uint8_t *again = groma_image_read_all (reader, GROMA_PIXELS_RGB, NULL);
  g_assert_true (memcmp (again, rgb, 3 * groma_rect_area (groma_rect_of_size (info.size))) == 0);
}

static bool
run_image (GBytes *input)
{
  for (GromaPixels pixels = 0; pixels <= GROMA_PIXELS_GREY16; pixels++) {
    g_autoptr (GromaImageReader) reader = groma_picture_open_bytes ("input", input, NULL);
    if (reader == NULL)
      return false;
    if (pixels == GROMA_PIXELS_GREY)
      groma_image_reduce (reader, (GromaSize){ 2, 1 });
    const GromaImageInfo *info = groma_image_info (reader);
    if (groma_rect_area (groma_rect_of_size (info->size)) > FUZZ_MOST_PIXELS)
      return false;
    if (pixels == GROMA_PIXELS_INDEXED && info->size.width % 2 == 0)
      groma_image_match_palette (reader, (const GromaColor[]){ 0, 0xFF8000 }, 2);
    g_autofree uint8_t *rows = groma_image_read_all (reader, pixels, NULL);
    if (pixels == GROMA_PIXELS_RGB && rows == NULL)
      return false;
    if (pixels == GROMA_PIXELS_RGB && info->format == GROMA_IMAGE_BMP)
      assert_written_back (*info, rows, input);
  }
  return true;
}

const FuzzTarget fuzz_bmp = { "bmp", seed_bmp, run_image, 2000 };
const FuzzTarget fuzz_tga = { "tga", seed_tga, run_image, 2000 };
const FuzzTarget fuzz_dds = { "dds", seed_dds, run_image, 2000 };
const FuzzTarget fuzz_jpeg = { "jpeg", seed_jpeg, run_image, 300 };

/* Gives each chunk the checksum that it should have, or no change would get past it. */
static bool
run_png (GBytes *input)
{
  size_t size = g_bytes_get_size (input);
  uint8_t *file = g_memdup2 (g_bytes_get_data (input, NULL), size);
  for (size_t at = 8, length; at + 12 <= size; at += 12 + length) {
    length = GUINT32_SWAP_LE_BE (groma_load_le (file + at, 4));
    if (length <= size - at - 12)
      groma_store_le (file + at + 8 + length, 4,
                      GUINT32_SWAP_LE_BE ((uint32_t) crc32_z (0, file + at + 4, length + 4)));
  }
  g_autoptr (GBytes) mended = g_bytes_new_take (file, size);
  return run_image (mended);
}

const FuzzTarget fuzz_png = { "png", seed_png, run_png, 500 };
