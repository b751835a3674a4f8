/* PNG, BMP, TGA, DDS and JPEG images, known by their content and streamed by rows from the top.
 *
 * Samples are data: no gamma, colour profile or premultiplying is ever applied. */
#pragma once

#include "editor/util/error.h"
#include "projects/formats/io/image-info.h"

typedef struct GromaImageReader GromaImageReader;

/* Both read only the header. They refuse a side over GROMA_MAX_SIDE, and a size that the file is
 * too short to hold. NAME is for messages. */
GromaImageReader *groma_image_open (const char *path, GError **error);
GromaImageReader *groma_image_open_bytes (const char *name, GBytes *bytes, GError **error);

/* The same where exact values do not matter, so that a JPEG will do too. */
GromaImageReader *groma_picture_open (const char *path, GError **error);
GromaImageReader *groma_picture_open_bytes (const char *name, GBytes *bytes, GError **error);
void groma_image_reader_free (GromaImageReader *reader);

/* Before the first row, turns to the smallest mipmap of a DDS that is at least LEAST both ways.
 * The info then has its size. Other images stay as they are. */
void groma_image_reduce (GromaImageReader *reader, GromaSize least);

const GromaImageInfo *groma_image_info (const GromaImageReader *reader);
const char *groma_image_name (const GromaImageReader *reader);

/* Reads the next N_ROWS, without padding, converted to PIXELS. Grey is read through a palette, is
 * the mean of a colour's channels, and scales by 257 between depths. INDEXED gives a grey image's
 * values, and fails for a colour image. */
bool groma_image_read (GromaImageReader *reader, GromaPixels pixels, int32_t n_rows, void *rows,
                       GError **error);

/* Makes INDEXED give the nearest entries of PALETTE, whatever the image. Entries from 256
 * to 511 are other colours for the indices from 0. */
void groma_image_match_palette (GromaImageReader *reader, const GromaColor *palette,
                                uint32_t n_colors);

/* Every row of a reader that has read none; free with g_free. */
void *groma_image_read_all (GromaImageReader *reader, GromaPixels pixels, GError **error);

/* Makes a file in memory, for groma_write_file or a file set. PNG takes all pixel kinds, BMP all
 * but GREY16, and TGA only RGBA. BMP and TGA have the plain layout that the games require. */
typedef struct GromaImageWriter GromaImageWriter;

GromaImageWriter *groma_image_writer_new (const GromaImageInfo *info);
void groma_image_write (GromaImageWriter *writer, int32_t n_rows, const void *rows);

/* After the last row. */
GBytes *groma_image_writer_finish (GromaImageWriter *writer);
void groma_image_writer_free (GromaImageWriter *writer);

/* The same in one step. */
GBytes *groma_image_encode (const GromaImageInfo *info, const void *rows);

/* IMAGE, from a writer, inside the header of OLD if both are BMPs whose pixels are laid out alike
 * and have the same colours; and otherwise as it is. Then only changed pixels differ. */
GBytes *groma_bmp_with_header_of (GBytes *image, GBytes *old);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaImageReader, groma_image_reader_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaImageWriter, groma_image_writer_free)
