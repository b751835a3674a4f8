/* The provinces near enough to show a name or a town, and where those stand. */
#pragma once

#include "editor/provinces/places.h"
#include "render/terrain/mesh.h"

typedef struct {
  const GromaProvince *province;
  GromaPlaces places; /* On the lap of the map that the camera sees. */
  int32_t town;       /* 0 for none, then village, town and city. */
  bool barren;        /* Its terrain feeds few. */
} GromaSite;

/* In map pixels, for a size from 1 to 3. */
static inline double
groma_town_radius (int32_t size)
{
  return 0.45 + 0.85 * size;
}

typedef struct {
  const GromaMap *map;
  GHashTable *known; /* Places by province id. */
  GArray *near;      /* GromaSite, by id. Valid until the map changes. */
} GromaSites;

void groma_sites_init (GromaSites *sites, const GromaMap *map);
void groma_sites_clear (GromaSites *sites);
void groma_sites_note (GromaSites *sites, const GromaChange *change);

/* As groma_province_places, but remembered. */
GromaPlaces groma_sites_places (GromaSites *sites, const GromaProvince *province);

/* Its places are on the map's own lap. */
GromaSite groma_sites_site (GromaSites *sites, const GromaProvince *province);

/* Lists the provinces of the whole picture where a screen pixel is less than COARSEST map pixels.
 * PROVINCE_SIZE is the usual width of one. */
void groma_sites_find (GromaSites *sites, const GromaMeshView *view, double coarsest,
                       double province_size);
