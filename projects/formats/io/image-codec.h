/* What image.c asks of each file format. */
#pragma once

#include "editor/util/error.h"
#include "projects/formats/io/image-info.h"
#include "projects/formats/io/image-storage.h"

typedef struct GromaImageCodec GromaImageCodec;
typedef struct GromaImageReader GromaImageReader;
typedef struct GromaImageWriter GromaImageWriter;

struct GromaImageReader {
  char *name;
  GBytes *bytes;
  const uint8_t *data;
  size_t size;
  GromaImageInfo info;
  GromaImageStorage storage;
  uint8_t palette_alpha[256];
  /* A decoded row has CHANNELS samples a pixel: bytes, or uint16_t where the depth is 16. */
  int32_t channels;
  int32_t next_row;
  uint8_t *row;
  GromaColor targets[512]; /* The palette to match, if there are MATCHES. */
  uint32_t n_targets;
  GHashTable *matches; /* Colour to index there. */
  const GromaImageCodec *codec;
  void *state;
};

struct GromaImageWriter {
  GromaImageInfo info;
  int32_t next_row;
  GString *out;
  void *state;
};

struct GromaImageCodec {
  bool (*detect) (const uint8_t *data, size_t size);
  /* Sets the info and the channels. */
  bool (*open) (GromaImageReader *reader, GError **error);
  /* Optional. Changes the size to a smaller one that is cheaper to read. */
  void (*reduce) (GromaImageReader *reader, GromaSize least);
  bool (*read_row) (GromaImageReader *reader, uint8_t *row, GError **error);
  void (*close) (void *state);
  void (*begin) (GromaImageWriter *writer);
  void (*write_row) (GromaImageWriter *writer, const uint8_t *row);
  /* Optional. Ends the file if it has all its rows, and frees the state. */
  void (*end) (GromaImageWriter *writer);
};

extern const GromaImageCodec groma_png_codec, groma_bmp_codec, groma_tga_codec, groma_dds_codec,
  groma_jpeg_codec;

/* MADE's pixels inside MODEL's file, or NULL unless both are BMPs that are laid out alike. */
GBytes *groma_bmp_copy_pixels (const GromaImageReader *made, const GromaImageReader *model);

/* Sets the reader's size if it is within the limits. */
bool groma_image_set_size (GromaImageReader *reader, int64_t width, int64_t height, GError **error);
bool groma_image_fail (const GromaImageReader *reader, const char *cause, GError **error);

static inline uint32_t
groma_load_le (const uint8_t *bytes, size_t size)
{
  uint32_t value = 0;
  for (size_t i = 0; i < size; i++)
    value |= (uint32_t) bytes[i] << (8 * i);
  return value;
}

static inline void
groma_store_le (void *bytes, size_t size, size_t value)
{
  for (size_t i = 0; i < size; i++)
    ((uint8_t *) bytes)[i] = (uint8_t) (value >> (8 * i));
}

/* Between RGB(A) and BGR(A). */
static inline void
groma_swap_red_blue (uint8_t *to, const uint8_t *from, size_t count, size_t channels)
{
  memcpy (to, from, count * channels);
  for (size_t i = 0; channels >= 3 && i < count * channels; i += channels) {
    to[i] = from[i + 2];
    to[i + 2] = from[i];
  }
}
