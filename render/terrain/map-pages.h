/* The pages of the layers that have the map's own size: control, tint, woods, rivers and
 * provinces, with the border fields. */
#pragma once

#include "render/materials/materials.h"
#include "render/modes/color-table.h"
#include "render/terrain/rivers.h"
#include "render/terrain/shown-colormaps.h"

typedef struct {
  const GromaMap *map;
  const GromaShownColormaps *colormaps;
  GromaPages pool;
  GromaTexture control;
  GromaTexture tint_and_rivers, woods_and_density, regions, fields; /* These have planes. */
  GromaTexture edges;
  GromaRivers rivers;
} GromaMapPages;

void groma_map_pages_init (GromaMapPages *map_pages, const GromaMap *map,
                           const GromaShownColormaps *colormaps);
void groma_map_pages_clear (GromaMapPages *map_pages);
void groma_map_pages_note (GromaMapPages *map_pages, const GromaChange *change);

/* Marks the group field stale around the provinces whose group has changed. */
void groma_map_pages_regroup (GromaMapPages *map_pages, const GArray *recolors);

/* Marks stale where the rivers' lines have changed, which may be far downstream of an edit. Returns
 * those GromaRect. */
GArray *groma_map_pages_trace_rivers (GromaMapPages *map_pages, bool deltas);

/* Gives the textures their layers for each slot of the pool. */
void groma_map_pages_grow (GromaMapPages *map_pages);

/* Brings the wanted pages up to date, and binds them. It asks for the materials that they use. */
void groma_map_pages_sync (GromaMapPages *map_pages, GromaGpu *gpu, GromaColorTable *colors,
                           GromaMaterials *materials);

/* After that, does the same for their border fields. Those stay stale until it is called, so a
 * picture that does not read them need not pay for them. */
void groma_map_pages_sync_fields (GromaMapPages *map_pages, GromaGpu *gpu);

/* Where in PAGE, from its corner, a province index may lie; empty if nowhere. */
GromaRect groma_map_pages_extent (const GromaPage *page, uint32_t index);
