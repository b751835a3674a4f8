/* An image's format, size and kind of pixel. */
#pragma once

#include "editor/util/color.h"
#include "editor/util/geometry.h"

typedef enum {
  GROMA_IMAGE_PNG,
  GROMA_IMAGE_BMP,
  GROMA_IMAGE_TGA,
  GROMA_IMAGE_DDS, /* This and the next are only read. */
  GROMA_IMAGE_JPEG,
} GromaImageFormat;

typedef enum {
  GROMA_PIXELS_RGB,
  GROMA_PIXELS_RGBA,
  GROMA_PIXELS_INDEXED, /* One byte. */
  GROMA_PIXELS_GREY,
  GROMA_PIXELS_GREY16, /* uint16_t in the machine's order. */
} GromaPixels;

typedef struct {
  GromaImageFormat format;
  GromaSize size;
  GromaPixels pixels; /* The nearest to what the file holds. */
  int32_t depth;      /* Bits of a sample in the file; a writer ignores it. */
  uint32_t n_colors;
  GromaColor palette[256]; /* Black beyond N_COLORS. */
} GromaImageInfo;

static inline size_t
groma_pixel_size (GromaPixels pixels)
{
  static const size_t sizes[] = { 3, 4, 1, 1, 2 };
  return sizes[pixels];
}
