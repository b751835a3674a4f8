/* DDS and JPEG. */
#include "projects/formats/io/dds-layout.h"
#include "projects/formats/io/image.h"
#include "tests/projects/io/io-tests.h"
#include "tests/support/textures.h"

static uint8_t *
decode (GBytes *file, GromaSize least, GromaSize *size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaImageReader) image = groma_picture_open_bytes ("a", file, &error);
  g_assert_no_error (error);
  groma_image_reduce (image, least);
  *size = groma_image_info (image)->size;
  uint8_t *rgba = groma_image_read_all (image, GROMA_PIXELS_RGBA, &error);
  g_assert_no_error (error);
  return rgba;
}

static void
assert_refused (GBytes *file, size_t length, const char *cause)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) part = g_bytes_new_from_bytes (file, 0, length);
  g_autoptr (GromaImageReader) image = groma_picture_open_bytes ("the file", part, &error);
  g_autofree uint8_t *rgba =
    image != NULL ? groma_image_read_all (image, GROMA_PIXELS_RGBA, &error) : NULL;
  g_assert_null (rgba);
  g_assert_nonnull (strstr (error->message, "the file"));
  g_assert_nonnull (strstr (error->message, cause));
}

/* The digests are of what Pillow decodes from the same files. */
static void
test_random_blocks_match_another_decoder (void)
{
  enum { BC7 = 98, LENGTH = 65536 };
  static const struct {
    uint32_t format;
    const char *digest;
  } cases[] = {
    { 71, "c8c641b852fee212a6a4e13dbd72bdad" }, { 74, "7158af34d4a8df1dc9dfd5148a7242f9" },
    { 77, "ebaba73f0a3e9cf4c2c596f8211815a3" }, { 80, "81b71d25a72c2b8f94f87b45b77e0309" },
    { 83, "7d769191a636fe6ce6045cf55d2a18e5" }, { 98, "13633dc0d4594954739b0a8513078832" },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree uint8_t *blocks = g_malloc (LENGTH);
    uint32_t state = 1;
    for (size_t at = 0; at < LENGTH; at++) {
      state = state * 1664525 + 1013904223;
      blocks[at] = (uint8_t) (state >> 24);
      if (cases[i].format == BC7 && at % 16 == 0)
        blocks[at] = (uint8_t) ((blocks[at] << 1 | 1) << at / 16 % 8);
    }
    GromaSize size = { 254, 255 };
    g_autoptr (GBytes) file = test_dds (cases[i].format, size, 1, blocks, LENGTH);
    g_autofree uint8_t *rgba = decode (file, size, &size);
    g_autofree char *digest = g_compute_checksum_for_data (G_CHECKSUM_MD5, rgba, 4 * 254 * 255);
    g_assert_cmpstr (digest, ==, cases[i].digest);
  }
}

static void
test_signed_blocks_are_shifted (void)
{
  /* The ends are 100 and -100; the first pixels take each, and then six sevenths of the first. */
  static const uint8_t block[8] = { 100, 156, 0 | 1 << 3 | 2 << 6 };
  GromaSize size = { 4, 4 };
  g_autoptr (GBytes) file = test_dds (81, size, 1, block, sizeof block);
  g_autofree uint8_t *rgba = decode (file, size, &size);
  g_assert_cmpuint (rgba[0], ==, 228);
  g_assert_cmpuint (rgba[4], ==, 28);
  g_assert_cmpuint (rgba[8], ==, 199);
}

static void
test_masks_of_any_width (void)
{
  GromaSize size = { 2, 1 };
  g_autoptr (GBytes) file = test_dds (85, size, 1, "\x00\xF8\x1F\x04", 4);
  g_autofree uint8_t *rgba = decode (file, size, &size);
  g_assert_cmpmem (rgba, 8, ((const uint8_t[]){ 255, 0, 0, 255, 0, 130, 255, 255 }), 8);
}

static void
test_a_smaller_level_can_be_read (void)
{
  uint8_t levels[8 * 4 + 4 * 2 + 2 + 1] = { 0 };
  memset (levels + 32, 7, 8);
  memset (levels + 40, 9, 3);
  GromaSize size = { 8, 4 };
  g_autoptr (GBytes) file = test_dds (61, size, 4, levels, sizeof levels);
  g_autofree uint8_t *second = decode (file, (GromaSize){ 3, 1 }, &size);
  g_assert_true (size.width == 4 && size.height == 2 && second[4 * 7] == 7);
  g_autoptr (GBytes) rest = groma_dds_from_level (file, size);
  g_assert_cmpuint (g_bytes_get_size (rest), ==, g_bytes_get_size (file) - 32);
  g_autofree uint8_t *third = decode (rest, (GromaSize){ 2, 1 }, &size);
  g_assert_true (size.width == 2 && third[4] == 9);
  /* Levels that are cut off are not offered. */
  g_autoptr (GBytes) cut = test_dds (61, (GromaSize){ 8, 4 }, 4, levels, 39);
  g_autofree uint8_t *first = decode (cut, (GromaSize){ 1, 1 }, &size);
  g_assert_true (size.width == 8 && first[0] == 0);
}

static void
test_bad_textures_say_why (void)
{
  static const uint8_t block[16];
  g_autoptr (GBytes) good = test_dds (98, (GromaSize){ 4, 4 }, 1, block, 16);
  g_autoptr (GBytes) floats = test_dds (95, (GromaSize){ 4, 4 }, 1, block, 16);
  g_autoptr (GBytes) empty = test_dds (98, (GromaSize){ 0, 4 }, 1, block, 16);
  assert_refused (good, 163, "cut short: it has 163 bytes of 164");
  assert_refused (good, 130, "cut short in its header");
  assert_refused (floats, 164, "save it as BC1");
  assert_refused (empty, 164, "0 x 4");
}

static void
assert_near (const uint8_t *pixel, int red, int green, int blue)
{
  g_assert_cmpint (ABS (pixel[0] - red) + ABS (pixel[1] - green) + ABS (pixel[2] - blue), <=, 9);
}

static void
test_jpeg_is_turned_upright (void)
{
  /* Where EXIF says that the first stored pixel is shown: right is 1, and bottom is 2. */
  static const int corners[] = { [1] = 0, 1, 3, 2, 0, 1, 3, 2 };
  for (uint8_t orientation = 1; orientation <= 8; orientation++) {
    g_autoptr (GBytes) file = test_jpeg (1, (const uint8_t[]){ 200 }, orientation);
    GromaSize size = { 1, 1 };
    g_autofree uint8_t *rgba = decode (file, size, &size);
    g_assert_cmpint (size.width, ==, orientation <= 4 ? 48 : 32);
    for (int corner = 0; corner < 4; corner++) {
      const int at = corner / 2 * (size.height - 1) * size.width + corner % 2 * (size.width - 1);
      const int grey = corner == corners[orientation] ? 200 : 0;
      assert_near (rgba + 4 * at, grey, grey, grey);
    }
  }
}

static void
test_jpeg_colors_and_faults (void)
{
  g_autoptr (GBytes) rgb = test_jpeg (3, (const uint8_t[]){ 200, 100, 50 }, 1);
  g_autoptr (GBytes) cmyk = test_jpeg (4, (const uint8_t[]){ 255, 128, 0, 200 }, 1);
  GromaSize size = { 1, 1 };
  g_autofree uint8_t *plain = decode (rgb, size, &size), *inked = decode (cmyk, size, &size);
  assert_near (plain, 200, 100, 50);
  assert_near (inked, 200, 100, 0);
  assert_refused (rgb, g_bytes_get_size (rgb) - 20, "cut short");
  assert_refused (rgb, 30, "cut short");
  g_autoptr (GError) error = NULL;
  g_assert_null (groma_image_open_bytes ("heights", rgb, &error));
  g_assert_nonnull (strstr (error->message, "exact values"));
}

void
add_texture_tests (void)
{
  g_test_add_func ("/dds/random-blocks-match-another-decoder",
                   test_random_blocks_match_another_decoder);
  g_test_add_func ("/dds/signed-blocks-are-shifted", test_signed_blocks_are_shifted);
  g_test_add_func ("/dds/masks-of-any-width", test_masks_of_any_width);
  g_test_add_func ("/dds/a-smaller-level-can-be-read", test_a_smaller_level_can_be_read);
  g_test_add_func ("/dds/bad-textures-say-why", test_bad_textures_say_why);
  g_test_add_func ("/jpeg/is-turned-upright", test_jpeg_is_turned_upright);
  g_test_add_func ("/jpeg/colors-and-faults", test_jpeg_colors_and_faults);
}
