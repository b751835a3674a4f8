/* A picture of the map, written to a file. */
#pragma once

#include "editor/util/date.h"
#include "editor/util/job.h"
#include "render/view/view.h"

/* Draws pictures of one map on any dates with one renderer, so that each costs only what changed.
 * It has a headless context of its own, and a fork of the map. */
typedef struct GromaPictureWriter GromaPictureWriter;

GromaPictureWriter *groma_picture_writer_new (const GromaMap *map);
void groma_picture_writer_free (GromaPictureWriter *writer);

/* A DATE of 0 is the start. */
bool groma_picture_writer_write (GromaPictureWriter *writer, const GromaView *view, GromaDate date,
                                 const char *path, const GromaJob *job, GError **error);

/* The same into RGB, which holds all the picture's rows, on the date last written. */
bool groma_picture_writer_draw (GromaPictureWriter *writer, const GromaView *view, uint8_t *rgb,
                                const GromaJob *job, GError **error);

/* Takes a picture's rows of RGB, some at a time and from the top. */
typedef struct {
  bool (*take) (void *data, const uint8_t *rows, int32_t count, GError **error);
  void *data;
} GromaRowSink;

/* The same into SINK. */
bool groma_picture_writer_stream (GromaPictureWriter *writer, const GromaView *view,
                                  GromaRowSink sink, const GromaJob *job, GError **error);

/* Moves to DATE, and returns the map as it is then. */
const GromaMap *groma_picture_writer_map (GromaPictureWriter *writer, GromaDate date);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaPictureWriter, groma_picture_writer_free)

/* Writes VIEW as a PNG of any size, in tiles. It makes a headless context of its own, so from the
 * window call it on another thread, with a fork of the map. */
bool groma_picture_write (const GromaMap *map, const GromaView *view, const char *path,
                          const GromaJob *job, GError **error);
