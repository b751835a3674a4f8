#include "tests/support/textures.h"

#include <stdio.h>
#include <stdlib.h>

/* This needs FILE and size_t. */
#include <jpeglib.h>

GBytes *
test_dds (uint32_t format, GromaSize size, uint32_t n_levels, const void *data, size_t length)
{
  uint32_t words[37] = {
    0x20534444,     124,       0x21007,  (uint32_t) size.height, (uint32_t) size.width,
    [7] = n_levels, [19] = 32, [20] = 4, [21] = 0x30315844,      [27] = 0x1000,
    [32] = format,  [33] = 3,  [35] = 1
  };
  for (size_t i = 0; i < G_N_ELEMENTS (words); i++)
    words[i] = GUINT32_TO_LE (words[i]);
  GByteArray *file = g_byte_array_append (g_byte_array_new (), (uint8_t *) words, sizeof words);
  return g_byte_array_free_to_bytes (g_byte_array_append (file, data, (guint) length));
}

GBytes *
test_jpeg (int channels, const uint8_t *color, uint8_t orientation)
{
  enum { WIDTH = 48, HEIGHT = 32, CORNER = 16 };
  uint8_t exif[] = "Exif\0\0MM\0*\0\0\0\x08\0\1\x01\x12\0\3\0\0\0\1\0?\0\0\0\0\0";
  exif[25] = orientation;
  struct jpeg_compress_struct encoder;
  struct jpeg_error_mgr errors;
  unsigned char *data = NULL;
  unsigned long length = 0;
  encoder.err = jpeg_std_error (&errors);
  jpeg_create_compress (&encoder);
  jpeg_mem_dest (&encoder, &data, &length);
  encoder.image_width = WIDTH;
  encoder.image_height = HEIGHT;
  encoder.input_components = channels;
  encoder.in_color_space = channels == 1 ? JCS_GRAYSCALE : channels == 3 ? JCS_RGB : JCS_CMYK;
  jpeg_set_defaults (&encoder);
  jpeg_set_quality (&encoder, 95, TRUE);
  jpeg_start_compress (&encoder, TRUE);
  jpeg_write_marker (&encoder, JPEG_APP0 + 1, exif, sizeof exif);
  for (int y = 0; y < HEIGHT; y++) {
    uint8_t row[4 * WIDTH] = { 0 };
    for (int i = 0; y < CORNER && i < CORNER * channels; i++)
      row[i] = color[i % channels];
    jpeg_write_scanlines (&encoder, &(JSAMPROW){ row }, 1);
  }
  jpeg_finish_compress (&encoder);
  jpeg_destroy_compress (&encoder);
  return g_bytes_new_with_free_func (data, length, free, data);
}
