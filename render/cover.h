/* The pages of what covers the ground: control, tint, woods, rivers and provinces, with the
 * border fields. */
#pragma once

#include "render/colors.h"
#include "render/materials.h"
#include "render/pages.h"

typedef struct {
  const GromaMap *map;
  GromaPages pages;
  GromaTexture control, tint, rivers, density, woods, provinces, groups, province_field,
    group_field;
  GromaTexture edges;
} GromaCover;

void groma_cover_init (GromaCover *cover, const GromaMap *map, int32_t capacity);
void groma_cover_clear (GromaCover *cover);
void groma_cover_note (GromaCover *cover, const GromaChange *change);

/* Marks the group field stale around the provinces whose group has changed. */
void groma_cover_regroup (GromaCover *cover, const GArray *recolors);

/* Brings the wanted pages up to date, and binds them. It asks for the materials that they use. */
void groma_cover_sync (GromaCover *cover, GromaGpu *gpu, GromaColors *colors,
                       GromaMaterials *materials);

/* Where in PAGE, from its corner, a province index may lie; empty if nowhere. */
GromaRect groma_cover_extent (const GromaPage *page, uint32_t index);
