/* The parts of the layers format, which holds a whole map in ordinary files. */
#pragma once

#include "projects/formats/format.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"

/* values.c: fields other than attributes and blobs, as text. */

char *groma_field_to_text (const GromaField *field, const void *row);

/* Text fields borrow TEXT. The error names the field and what it takes. */
bool groma_field_from_text (const GromaField *field, void *row, const char *text, GError **error);

/* tables.c: a table as CSV, with a column for each field and each attribute. */

GBytes *groma_table_to_csv (const GromaMap *map, GromaTableId table);
bool groma_table_from_csv (GromaMap *map, GromaTableId table, const char *path, const GromaJob *job,
                           GError **error);

/* manifest.c: map.json, and the pictures that it lists. */

bool groma_manifest_write (const GromaMap *map, GromaFileSet *files, GError **error);

/* Sets in SHAPE what the file gives, and adds its materials, pictures and settings to MAP. */
bool groma_manifest_read (const char *folder, const char *path, GromaShape *shape, GromaMap *map,
                          GError **error);

/* planes.c: the image files of the layers. */

typedef struct {
  const char *name; /* Of the file, without ".png". */
  GromaLayerId layer;
  GromaPixels pixels;
  bool always; /* It is written even for a blank layer. */
  /* For the control layer: */
  GromaEncoding encoding;
  uint8_t bytes[4]; /* Which byte of the texel each channel holds. */
} GromaPlane;

/* In the order in which they are read; ends at a NULL name. */
extern const GromaPlane groma_planes[];

/* Finds a plane of the map's encoding by its name or its layer's. The error lists the names. */
const GromaPlane *groma_plane_find (const GromaMap *map, const char *name, GError **error);

/* Whether the plane holds anything that the others and the tables do not. */
bool groma_plane_is_needed (const GromaPlane *plane, const GromaMap *map);

GBytes *groma_plane_encode (const GromaPlane *plane, const GromaMap *map, const GromaJob *job,
                            GError **error);

/* The image has the layer's size. Where provinces share a colour, a pixel keeps the one it has. */
bool groma_plane_read (const GromaPlane *plane, GromaMap *map, GromaImageReader *image,
                       const GromaJob *job, GError **error);

/* import.c */

int32_t groma_layers_detect (const char *source);
GromaMap *groma_layers_import (const char *source, const GromaImportOptions *options,
                               const GromaJob *job, GError **error);

/* The tables that are kept as NAME.csv; ends at GROMA_N_TABLES. */
extern const GromaTableId groma_csv_tables[];
