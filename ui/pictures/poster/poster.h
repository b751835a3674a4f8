/* A map with a title, a frame, a scale and a legend, written to a file. */
#pragma once

#include "ui/pictures/picture.h"
#include "ui/pictures/poster/options.h"

/* The map's own name, or else FALLBACK. */
const char *groma_poster_title (const GromaMap *map, const char *fallback);

/* A PATH that ends in .svg gets the provinces as vectors, from straight above and without GL. Any
 * other gets a PNG of the rendered map. SIZE, unless NULL, becomes the poster's. */
bool groma_poster_write (GromaPictureWriter *writer, const GromaPoster *poster, const char *path,
                         GromaSize *size, const GromaJob *job, GError **error);
