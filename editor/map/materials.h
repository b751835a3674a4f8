/* The built-in materials, and the rule that textures terrain nobody has painted. */
#pragma once

#include "editor/map/map.h"

/* The textures that the renderer can make. A new map's material N has pattern N. */
typedef enum {
  GROMA_PATTERN_GRASS,
  GROMA_PATTERN_FARMLAND,
  GROMA_PATTERN_FOREST,
  GROMA_PATTERN_ROCK,
  GROMA_PATTERN_BEACH,
  GROMA_PATTERN_DESERT,
  GROMA_PATTERN_STEPPE,
  GROMA_PATTERN_SNOW,
  GROMA_PATTERN_CONIFERS,
  GROMA_PATTERN_JUNGLE,
  GROMA_PATTERN_MARSH,
  GROMA_PATTERN_HEATH,
  GROMA_PATTERN_SAVANNA,
  GROMA_PATTERN_SCRUB,
  GROMA_PATTERN_TUNDRA,
  GROMA_PATTERN_SANDSTONE,
  GROMA_PATTERN_SCREE,
  GROMA_PATTERN_EARTH,
  GROMA_PATTERN_TOWN,
  GROMA_PATTERN_SEABED,
  GROMA_N_PATTERNS,
} GromaPattern;

/* NULL-terminated, in the enum's order. */
extern const char *const groma_pattern_names[];

/* The material that a new map has for PATTERN. */
GromaMaterial groma_material_builtin (GromaPattern pattern);

void groma_map_add_builtin_materials (GromaMap *map);

/* 32 for the packed encoding, 256 for quad. */
uint32_t groma_material_limit (GromaEncoding encoding);

/* For each role, the index of the material that fills it; an unfilled role borrows another's. */
void groma_map_material_roles (const GromaMap *map, uint32_t indices[GROMA_N_ROLES]);

/* Automatic texturing lays each role over those before it, as it fades in from START to FULL. */
typedef struct {
  float start, full;
} GromaBand;

/* By altitude, which is 0 at sea level and 1 at the greatest height. */
extern const GromaBand groma_altitude_bands[GROMA_N_ROLES];

/* Cliffs also cover steep terrain at any altitude. Rise over run. */
extern const GromaBand groma_cliff_slope;

/* The rule itself, without the noise that the renderer adds. WEIGHTS sum to 1. */
void groma_automatic_weights (double altitude, double slope, double weights[GROMA_N_ROLES]);

/* Roughly how it looks. The colour of one with an image only multiplies that, so its pattern's
 * stands in. */
GromaColor groma_material_rough_color (const GromaMaterial *material);
