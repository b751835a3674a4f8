#include "projects/formats/io/layer-image.h"
#include "tests/projects/io/io-tests.h"

#include <png.h>

enum { WIDTH = 13, HEIGHT = 9 };

/* Colours that every depth holds exactly. The picture is lopsided, so that a flip shows. */
static const GromaColor colors[2] = { 0xFF0000, 0x00FFFF };

static uint32_t
index_at (int32_t x, int32_t y)
{
  return x * x + 3 * y > 20 && x != 7;
}

static void
assert_picture (GByteArray *file)
{
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (file);
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaImageReader) image = groma_image_open_bytes ("x", bytes, &error);
  g_assert_no_error (error);
  g_autofree uint8_t *rgb = groma_image_read_all (image, GROMA_PIXELS_RGB, &error);
  g_assert_no_error (error);
  for (int32_t i = 0; i < WIDTH * HEIGHT; i++)
    g_assert_cmphex (groma_color_rgb (rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]), ==,
                     colors[index_at (i % WIDTH, i / WIDTH)]);
  /* Cut anywhere or with any byte spoiled, it must fail or read, and never crash. */
  for (size_t at = 0; at < 2 * g_bytes_get_size (bytes); at++) {
    uint8_t *copy = g_memdup2 (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    copy[at / 2] ^= 0x55;
    g_autoptr (GBytes) spoiled =
      g_bytes_new_take (copy, at % 2 ? at / 2 : g_bytes_get_size (bytes));
    g_autoptr (GError) fault = NULL;
    g_autoptr (GromaImageReader) reader = groma_image_open_bytes ("x", spoiled, &fault);
    g_autofree void *rows =
      reader != NULL ? groma_image_read_all (reader, GROMA_PIXELS_RGBA, &fault) : NULL;
    g_assert_true ((rows == NULL) == (fault != NULL));
  }
}

static void
put (GByteArray *out, uint32_t value, size_t size)
{
  for (size_t i = 0; i < size; i++)
    g_byte_array_append (out, &(uint8_t){ (uint8_t) (i < 4 ? value >> 8 * i : 0) }, 1);
}

static GByteArray *
bmp_header (uint32_t header, uint32_t bits, uint32_t compression, bool top_down)
{
  const uint32_t entry = header == 12 ? 3 : 4, table = bits <= 8 ? 2 * entry
                                                       : compression == 3 && header == 40 ? 12
                                                                                          : 0;
  GByteArray *out = g_byte_array_append (g_byte_array_new (), (const uint8_t *) "BM", 2);
  put (out, 0, 8);
  put (out, 14 + header + table, 4);
  put (out, header, 4);
  put (out, WIDTH, header == 12 ? 2 : 4);
  put (out, top_down ? (uint32_t) -HEIGHT : HEIGHT, header == 12 ? 2 : 4);
  put (out, 1, 2);
  put (out, bits, 2);
  if (header >= 40)
    put (out, compression, 24);
  const uint32_t masks[2][3] = { { 0xF800, 0x7E0, 0x1F }, { 0xFF, 0xFF00, 0xFF0000 } };
  for (size_t i = 0; compression == 3 && i < 3; i++)
    put (out, masks[bits == 32][i], 4);
  put (out, 0, 14 + header - MIN (out->len, 14 + header));
  for (size_t i = 0; bits <= 8 && i < 2; i++)
    put (out, colors[i], entry);
  return out;
}

static GByteArray *
plain_bmp (uint32_t header, uint32_t bits, bool masked, bool top_down)
{
  const uint32_t shorts[2][2] = { { 0x7C00, 0x03FF }, { 0xF800, 0x07FF } },
                 swapped[2] = { 0xFF, 0xFFFF00 };
  GByteArray *out = bmp_header (header, bits, masked ? 3 : 0, top_down);
  for (int32_t row = 0; row < HEIGHT; row++) {
    uint8_t line[4 * WIDTH + 4] = { 0 };
    for (uint32_t x = 0; x < WIDTH; x++) {
      const uint32_t index = index_at ((int32_t) x, top_down ? row : HEIGHT - 1 - row);
      const uint32_t value = bits == 16 ? shorts[masked][index]
                             : masked   ? swapped[index]
                                        : colors[index];
      if (bits <= 8)
        line[x * bits / 8] |= (uint8_t) (index << (8 - bits - x * bits % 8));
      for (uint32_t i = 0; bits > 8 && i < bits / 8; i++)
        line[x * bits / 8 + i] = (uint8_t) (value >> 8 * i);
    }
    g_byte_array_append (out, line, (WIDTH * bits + 31) / 32 * 4);
  }
  return out;
}

static void
test_every_bmp_header_and_depth (void)
{
  static const uint32_t headers[] = { 12, 16, 40, 52, 56, 64, 108, 124 },
                        depths[] = { 1, 2, 4, 8, 16, 24, 32 };
  for (size_t h = 0; h < G_N_ELEMENTS (headers); h++)
    for (size_t d = 0; d < G_N_ELEMENTS (depths); d++) {
      assert_picture (plain_bmp (headers[h], depths[d], false, false));
      if (headers[h] >= 40)
        assert_picture (plain_bmp (headers[h], depths[d], depths[d] % 16 == 0, true));
    }
}

/* Each row is five literal pixels and then runs of one. */
static void
test_run_length_bmp (void)
{
  for (uint32_t bits = 4; bits <= 8; bits += 4) {
    GByteArray *out = bmp_header (40, bits, bits == 8 ? 1 : 2, false);
    for (int32_t y = HEIGHT - 1; y >= 0; y--) {
      uint8_t literal[6] = { 0 };
      for (uint32_t x = 0; x < 5; x++)
        literal[x * bits / 8] |= (uint8_t) (index_at ((int32_t) x, y) << (8 - bits - x * bits % 8));
      put (out, 5 << 8, 2);
      g_byte_array_append (out, literal, bits == 8 ? 6 : 4);
      for (int32_t x = 5; x < WIDTH; x++)
        if (index_at (x, y) == 0)
          put (out, 0x00010200, 4); /* A step to the right leaves index 0. */
        else
          put (out, bits == 8 ? 0x0101 : 0x1101, 2);
      put (out, y > 0 ? 0 : 0x100, 2);
    }
    assert_picture (out);
  }
}

static void
test_run_length_tga_across_rows (void)
{
  GByteArray *out = g_byte_array_new ();
  put (out, 10 << 16, 12);
  put (out, WIDTH | HEIGHT << 16, 4);
  put (out, 0x2018, 2);
  for (int32_t at = 0, end = 0; at < WIDTH * HEIGHT; at = end) {
    const uint32_t index = index_at (at % WIDTH, at / WIDTH);
    while (end < WIDTH * HEIGHT && index_at (end % WIDTH, end / WIDTH) == index)
      end++;
    put (out, (end - at > 2 ? 0x80 : 0) | (uint32_t) (end - at - 1), 1);
    for (int32_t i = 0; i < (end - at > 2 ? 1 : end - at); i++)
      put (out, colors[index], 3);
  }
  assert_picture (out);
}

static void
on_write (png_structp png, uint8_t *data, size_t size)
{
  g_byte_array_append (png_get_io_ptr (png), data, (guint) size);
}

/* With a gamma that must be ignored, and an alpha of 0 that must not touch the colour. */
static GByteArray *
make_png (int type, int depth, int interlace)
{
  GByteArray *out = g_byte_array_new ();
  png_structp png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct (png);
  png_set_write_fn (png, out, on_write, NULL);
  png_set_IHDR (png, info, WIDTH, HEIGHT, depth, type, interlace, 0, 0);
  png_set_gAMA (png, info, 1.0);
  if (type == PNG_COLOR_TYPE_PALETTE)
    png_set_PLTE (png, info, (png_color[]){ { 255, 0, 0 }, { 0, 255, 255 } }, 2);
  png_write_info (png, info);
  png_set_packing (png);
  const int32_t channels = png_get_channels (png, info), size = depth == 16 ? 2 : 1;
  const int32_t rows = HEIGHT * png_set_interlace_handling (png);
  for (int32_t y = 0; y < rows; y++) {
    uint8_t row[8 * WIDTH];
    for (int32_t i = 0; i < WIDTH * channels * size; i++) {
      const uint32_t index = index_at (i / size / channels, y % HEIGHT);
      const int32_t channel = i / size % channels;
      row[i] = type == PNG_COLOR_TYPE_PALETTE ? (uint8_t) index
               : channel < 3                  ? groma_color_channel (colors[index], channel)
                                              : 0;
    }
    png_write_row (png, row);
  }
  png_write_end (png, NULL);
  png_destroy_write_struct (&png, &info);
  return out;
}

static void
test_every_png_layout (void)
{
  static const int layouts[][2] = { { 3, 1 }, { 3, 2 },  { 3, 4 }, { 3, 8 },
                                    { 2, 8 }, { 2, 16 }, { 6, 8 }, { 6, 16 } };
  for (size_t i = 0; i < 2 * G_N_ELEMENTS (layouts); i++)
    assert_picture (make_png (layouts[i / 2][0], layouts[i / 2][1], (int) i % 2));
  GByteArray *spoiled = make_png (2, 8, 0);
  g_assert_cmpmem (spoiled->data + 37, 4, "gAMA", 4);
  spoiled->data[45] ^= 1;
  assert_picture (spoiled);
}

static void
test_written_images_read_back (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  uint8_t rows[301 * 5 * 4];
  for (size_t i = 0; i < sizeof rows; i++)
    rows[i] = (uint8_t) g_rand_int (rand);
  static const int layouts[][2] = { { 0, 0 }, { 0, 1 }, { 0, 2 }, { 0, 3 }, { 0, 4 },
                                    { 1, 0 }, { 1, 2 }, { 1, 3 }, { 2, 1 } };
  for (size_t i = 0; i < G_N_ELEMENTS (layouts); i++) {
    const GromaImageInfo info = { .format = layouts[i][0],
                                  .size = { 301, 5 },
                                  .pixels = layouts[i][1] };
    const size_t size = groma_pixel_size (info.pixels) * 301 * 5;
    g_autoptr (GBytes) file = groma_image_encode (&info, rows);
    g_autoptr (GromaImageReader) image = groma_image_open_bytes ("x", file, NULL);
    g_autofree void *read = groma_image_read_all (image, info.pixels, NULL);
    g_assert_cmpmem (read, (int) size, rows, (int) size);
  }
}

static void
test_bmp_has_the_games_layout (void)
{
  const GromaImageInfo info = { .format = GROMA_IMAGE_BMP,
                                .size = { 1, 2 },
                                .pixels = GROMA_PIXELS_RGB };
  g_autoptr (GBytes) file = groma_image_encode (&info, (const uint8_t[]){ 1, 2, 3, 4, 5, 6 });
  const uint8_t expected[62] = { 'B',      'M',      62,        [10] = 54, [14] = 40, [18] = 1,
                                 [22] = 2, [26] = 1, [28] = 24, [34] = 8,  [54] = 6,  5,
                                 4,        0,        3,         2,         1,         0 };
  g_assert_cmpmem (g_bytes_get_data (file, NULL), (int) g_bytes_get_size (file), expected,
                   sizeof expected);
}

static void
test_grey_is_read_through_the_palette (void)
{
  const GromaImageInfo info = { .size = { 2, 1 },
                                .pixels = GROMA_PIXELS_INDEXED,
                                .n_colors = 2,
                                .palette = { 0x5D5D5D, 0x606060 } };
  g_autoptr (GBytes) file = groma_image_encode (&info, (const uint8_t[]){ 1, 0 });
  g_autoptr (GromaImageReader) image = groma_image_open_bytes ("x", file, NULL);
  g_autofree uint16_t *heights = groma_image_read_all (image, GROMA_PIXELS_GREY16, NULL);
  g_assert_cmpuint (heights[0], ==, 96 * 257);
  g_assert_cmpuint (heights[1], ==, 93 * 257);
}

static void
test_absurd_sizes_are_refused (void)
{
  for (size_t huge = 0; huge < 2; huge++) {
    GByteArray *file = plain_bmp (40, 24, false, false);
    file->data[19 + huge] = file->data[23] = 0x70;
    g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (file);
    assert_fails (huge ? "each side must be" : "cut short", groma_image_open_bytes, "x", bytes);
  }
}

static void
test_undefined_colors_become_flagged_provinces (void)
{
  const GromaShape shape = groma_shape_default ((GromaSize){ WIDTH, HEIGHT });
  g_autoptr (GromaMap) map = groma_map_new (&shape);
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (plain_bmp (40, 24, false, false));
  g_autoptr (GromaImageReader) image = groma_image_open_bytes ("x", bytes, NULL);
  groma_map_put (map, GROMA_TABLE_PROVINCES, &(GromaProvince){ .id = 7, .color = colors[1] });
  assert_ok (groma_read_province_image, map, image, &(GromaLayerImageOptions){ .flip = true },
             NULL);
  g_assert_true (groma_map_province (map, 8)->undefined);
  g_assert_cmphex (groma_map_province (map, 8)->color, ==, colors[0]);
  for (int32_t i = 0; i < WIDTH * HEIGHT; i++)
    g_assert_cmpuint (
      groma_layer_get (groma_map_layer (map, GROMA_LAYER_PROVINCE), i % WIDTH, i / WIDTH), ==,
      index_at (i % WIDTH, HEIGHT - 1 - i / WIDTH) ? 7 : 8);
}

void
add_image_tests (void)
{
  g_test_add_func ("/image/every-bmp-header-and-depth", test_every_bmp_header_and_depth);
  g_test_add_func ("/image/run-length-bmp", test_run_length_bmp);
  g_test_add_func ("/image/run-length-tga-across-rows", test_run_length_tga_across_rows);
  g_test_add_func ("/image/every-png-layout", test_every_png_layout);
  g_test_add_func ("/image/written-images-read-back", test_written_images_read_back);
  g_test_add_func ("/image/bmp-has-the-games-layout", test_bmp_has_the_games_layout);
  g_test_add_func ("/image/grey-is-read-through-the-palette",
                   test_grey_is_read_through_the_palette);
  g_test_add_func ("/image/absurd-sizes-are-refused", test_absurd_sizes_are_refused);
  g_test_add_func ("/image/undefined-colors-become-flagged-provinces",
                   test_undefined_colors_become_flagged_provinces);
}
