/* Reads parts of a DDS texture's levels, and changes their colours in its own format. */
#pragma once

#include "projects/formats/io/dds-layout.h"

typedef struct {
  GBytes *bytes;
  GromaDdsLayout layout;
} GromaDdsFile;

/* Fails unless it has a red, a green and a blue of its own. NAME is for messages. */
bool groma_dds_open_colors (const char *name, GBytes *bytes, GromaDdsFile *file, GError **error);
void groma_dds_file_clear (GromaDdsFile *file);

/* RECT lies inside the level. */
void groma_dds_read (const GromaDdsFile *file, int32_t level, GromaRect rect, uint8_t *rgba);

/* Writes RGBA's colours into COPY, a copy of the file's bytes, touching only the pixels or blocks
 * in which they differ from the file's. RECT is made of whole blocks, or reaches the level's edge.
 * Alpha stays exactly, except in a block of BC7 that has more than two values of it. */
void groma_dds_patch (const GromaDdsFile *file, int32_t level, GromaRect rect, const uint8_t *rgba,
                      uint8_t *copy);
