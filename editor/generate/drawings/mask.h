/* Land from a drawing of land and sea. */
#pragma once

#include "editor/generate/drawings/drawing.h"
#include "editor/generate/plan/style.h"
#include "editor/map/map.h"
#include "editor/util/job.h"

typedef enum {
  GROMA_MASK_AUTO, /* The sea is what is blue, or else the colour that most of the rim has. */
  GROMA_MASK_LIGHT,
  GROMA_MASK_DARK,
  GROMA_MASK_OPAQUE,
  GROMA_MASK_CLEAR,
} GromaMaskLand;

/* NULL-terminated, in the enum's order. */
extern const char *const groma_mask_land_names[];

/* A grid of the drawing's size that is positive on land. Fails unless it shows both. */
GromaGrid *groma_read_mask (const GromaDrawing *drawing, GromaMaskLand land, GError **error);

/* Replaces the heights and rivers, with such a grid stretched over the map. The coast wanders from
 * it by up to about ROUGHNESS pixels. STYLE decides the ranges, rivers and sea floor. */
bool groma_raise_land (GromaMap *map, const GromaGrid *mask, GromaStyle style, uint32_t seed,
                       float roughness, const GromaJob *job, GError **error);
