/* Elevation files, and how a map is made from one. */
#pragma once

#include "projects/formats/format.h"

typedef enum {
  GROMA_UNIT_LEVELS, /* 0 to 65535, taken as they are. */
  GROMA_UNIT_METRES, /* Or any other unit in which 0 is the sea; stretched over the levels. */
} GromaHeightUnit;

/* Degrees, at the outer edges of the pixels. */
typedef struct {
  double west, north, east, south;
} GromaBounds;

typedef struct {
  GromaSize size;
  float *values; /* Rows from the north; NaN where there is no data. */
  GromaHeightUnit unit;
  bool located; /* It has BOUNDS. */
  GromaBounds bounds;
} GromaElevation;

/* Refuses a size that no map can have, before taking the memory. */
bool groma_elevation_allocate (GromaElevation *elevation, int64_t width, int64_t height,
                               GError **error);
void groma_elevation_clear (GromaElevation *elevation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaElevation, groma_elevation_clear)

static inline size_t
groma_elevation_count (const GromaElevation *elevation)
{
  return groma_rect_area (groma_rect_of_size (elevation->size));
}

/* The readers. Their errors give the cause, and the caller names the file. */
bool groma_read_tiff (const char *path, GromaElevation *elevation, GError **error);
bool groma_read_exr (const char *path, GromaElevation *elevation, GError **error);
bool groma_read_raw (const char *path, GBytes *bytes, GromaSize size, GromaElevation *elevation,
                     const GromaJob *job, GError **error);

/* An RGB file with the 32-bit words of VALUES, unchanged, in each float channel. */
GBytes *groma_encode_exr (GromaSize size, const void *values, GError **error);

/* Imports any elevation file. SOUTH_FIRST is for a raw one whose rows start in the south. */
GromaMap *groma_import_heights (const char *source, bool south_first,
                                const GromaImportOptions *options, const GromaJob *job,
                                GError **error);

/* For heights that came without them. Warns of a sea level that OPTIONS did not give. */
void groma_guess_sea_and_relief (GromaMap *map, const char *source,
                                 const GromaImportOptions *options, const GromaJob *job);

/* Cuts the map into provinces within the outlines in a GeoJSON file, owned by their countries. */
bool groma_add_countries (GromaMap *map, const char *path, GromaBounds bounds, const GromaJob *job,
                          GError **error);
