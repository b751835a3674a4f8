/* Images of one size, read as one kind of pixel so that they can be compared. */
#pragma once

#include "projects/formats/io/image.h"

enum { GROMA_MAX_SHEETS = 3 };

typedef struct {
  GromaPixels pixels; /* The files' own if they agree, and otherwise one that holds them all. */
  size_t count, pixel_size;
  GromaImageInfo infos[GROMA_MAX_SHEETS];
  GBytes *files[GROMA_MAX_SHEETS];
  uint8_t *data[GROMA_MAX_SHEETS];
} GromaSheets;

/* PATHS is NULL-terminated. */
bool groma_sheets_read (GromaSheets *sheets, const char *const *paths, GError **error);
void groma_sheets_clear (GromaSheets *sheets);

static inline bool
groma_sheets_differ (const GromaSheets *sheets, size_t a, size_t b, size_t pixel)
{
  const size_t at = pixel * sheets->pixel_size;
  return memcmp (sheets->data[a] + at, sheets->data[b] + at, sheets->pixel_size) != 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaSheets, groma_sheets_clear)
