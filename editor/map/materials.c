#include "editor/map/materials.h"

const char *const groma_pattern_names[] = {
  "grass",  "farmland",  "forest", "rock",  "beach", "desert",  "steppe",
  "snow",   "conifers",  "jungle", "marsh", "heath", "savanna", "scrub",
  "tundra", "sandstone", "scree",  "earth", "town",  "seabed",  NULL,
};

G_STATIC_ASSERT (G_N_ELEMENTS (groma_pattern_names) == GROMA_N_PATTERNS + 1);

static const struct {
  const char *name;
  GromaColor color;
  GromaMaterialRole role;
  double roughness, vegetation;
} builtins[GROMA_N_PATTERNS] = {
  [GROMA_PATTERN_GRASS] = { "Grassland", 0x73834F, GROMA_ROLE_LOWLAND, 0.9, 0.6 },
  [GROMA_PATTERN_FARMLAND] = { "Farmland", 0x898F58, GROMA_ROLE_NONE, 0.9, 0.7 },
  [GROMA_PATTERN_FOREST] = { "Broadleaf forest", 0x48603A, GROMA_ROLE_WOODLAND, 0.85, 1 },
  [GROMA_PATTERN_ROCK] = { "Rock", 0x807D78, GROMA_ROLE_CLIFF, 0.75, 0 },
  [GROMA_PATTERN_BEACH] = { "Beach", 0xCDBD94, GROMA_ROLE_SHORE, 0.8, 0 },
  [GROMA_PATTERN_DESERT] = { "Dunes", 0xCDB388, GROMA_ROLE_NONE, 0.85, 0 },
  [GROMA_PATTERN_STEPPE] = { "Steppe", 0x9E9A6C, GROMA_ROLE_NONE, 0.9, 0.4 },
  [GROMA_PATTERN_SNOW] = { "Snow", 0xE6EAF0, GROMA_ROLE_SNOW, 0.55, 0 },
  [GROMA_PATTERN_CONIFERS] = { "Conifer forest", 0x385138, GROMA_ROLE_NONE, 0.9, 0.1 },
  [GROMA_PATTERN_JUNGLE] = { "Jungle", 0x40613A, GROMA_ROLE_NONE, 0.7, 0.1 },
  [GROMA_PATTERN_MARSH] = { "Marsh", 0x5C6E4A, GROMA_ROLE_NONE, 0.7, 0.5 },
  [GROMA_PATTERN_HEATH] = { "Heath", 0x7D7A52, GROMA_ROLE_UPLAND, 0.9, 0.5 },
  [GROMA_PATTERN_SAVANNA] = { "Savanna", 0x9E9564, GROMA_ROLE_NONE, 0.9, 0.2 },
  [GROMA_PATTERN_SCRUB] = { "Scrubland", 0xA49472, GROMA_ROLE_NONE, 0.9, 0.2 },
  [GROMA_PATTERN_TUNDRA] = { "Tundra", 0x868670, GROMA_ROLE_NONE, 0.85, 0.4 },
  [GROMA_PATTERN_SANDSTONE] = { "Sandstone", 0x9F866C, GROMA_ROLE_NONE, 0.85, 0 },
  [GROMA_PATTERN_SCREE] = { "Scree", 0x918A7E, GROMA_ROLE_NONE, 0.85, 0 },
  [GROMA_PATTERN_EARTH] = { "Bare earth", 0x836A4D, GROMA_ROLE_NONE, 0.9, 0 },
  [GROMA_PATTERN_TOWN] = { "Town", 0x94806F, GROMA_ROLE_NONE, 0.8, 0 },
  [GROMA_PATTERN_SEABED] = { "Seabed", 0xB4AC8A, GROMA_ROLE_SEABED, 0.8, 0 },
};

const GromaBand groma_altitude_bands[GROMA_N_ROLES] = {
  [GROMA_ROLE_SHORE] = { -0.02F, -0.004F }, [GROMA_ROLE_LOWLAND] = { 0.0005F, 0.004F },
  [GROMA_ROLE_WOODLAND] = { 0.01F, 0.11F }, [GROMA_ROLE_UPLAND] = { 0.12F, 0.24F },
  [GROMA_ROLE_CLIFF] = { 0.28F, 0.46F },    [GROMA_ROLE_SNOW] = { 0.66F, 0.8F },
};

const GromaBand groma_cliff_slope = { 0.5F, 0.95F };

GromaMaterial
groma_material_builtin (GromaPattern pattern)
{
  return (GromaMaterial){
    .index = pattern,
    .name = builtins[pattern].name,
    .pattern = pattern,
    .color = builtins[pattern].color,
    .role = builtins[pattern].role,
    .scale = 1,
    .bump = 1,
    .roughness = builtins[pattern].roughness,
    .vegetation = builtins[pattern].vegetation,
  };
}

void
groma_map_add_builtin_materials (GromaMap *map)
{
  for (GromaPattern pattern = 0; pattern < GROMA_N_PATTERNS; pattern++) {
    const GromaMaterial material = groma_material_builtin (pattern);
    groma_map_put (map, GROMA_TABLE_MATERIALS, &material);
  }
}

uint32_t
groma_material_limit (GromaEncoding encoding)
{
  return encoding == GROMA_ENCODING_PACKED ? 32 : 256;
}

void
groma_map_material_roles (const GromaMap *map, uint32_t indices[GROMA_N_ROLES])
{
  g_autoptr (GPtrArray) materials = groma_map_rows (map, GROMA_TABLE_MATERIALS);
  uint32_t fallback = 0;
  for (size_t role = 0; role < GROMA_N_ROLES; role++)
    indices[role] = UINT32_MAX;
  for (size_t i = materials->len; i-- > 0;) {
    const GromaMaterial *material = materials->pdata[i];
    indices[material->role] = fallback = material->index;
  }
  if (indices[GROMA_ROLE_LOWLAND] != UINT32_MAX)
    fallback = indices[GROMA_ROLE_LOWLAND];
  for (size_t role = 0; role < GROMA_N_ROLES; role++)
    if (indices[role] == UINT32_MAX)
      indices[role] = role > GROMA_ROLE_LOWLAND ? indices[role - 1] : fallback;
}

static double
fade_in (GromaBand band, double value)
{
  const double t = CLAMP ((value - band.start) / (band.full - band.start), 0, 1);
  return t * t * (3 - 2 * t);
}

void
groma_automatic_weights (double altitude, double slope, double weights[GROMA_N_ROLES])
{
  const double steep = fade_in (groma_cliff_slope, slope);
  double left = 1 - steep;
  for (size_t role = GROMA_N_ROLES - 1; role > GROMA_ROLE_SEABED; role--) {
    weights[role] = left * fade_in (groma_altitude_bands[role], altitude);
    left -= weights[role];
  }
  weights[GROMA_ROLE_SEABED] = left;
  weights[GROMA_ROLE_CLIFF] += steep;
  weights[GROMA_ROLE_NONE] = 0;
}

GromaColor
groma_material_rough_color (const GromaMaterial *material)
{
  const bool untinted = material->albedo_image != NULL && material->color == 0xFFFFFF;
  return untinted ? builtins[material->pattern % GROMA_N_PATTERNS].color : material->color;
}
