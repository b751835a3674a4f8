/* Draws GeoJSON polygons on a grid of longitude and latitude. */
#pragma once

#include "projects/formats/open/heights/heights.h"
#include "projects/formats/open/json-file.h"

typedef struct {
  GromaSize size;
  GromaBounds bounds;
  uint16_t *zones; /* A number for each pixel. */
} GromaZones;

/* Gives ZONE to the pixels whose centres GEOMETRY covers, and adds their number to *COUNT.
 * Geometry without an area is passed over. */
bool groma_zones_draw (const GromaZones *zones, JsonObject *geometry, uint16_t zone, size_t *count,
                       GError **error);
