/* How the map is drawn. The settings are saved with it as "look.NAME", outside its digest. */
#pragma once

#include "editor/commands/param.h"
#include "editor/map/map.h"

typedef enum {
  GROMA_PRESET_PAINTED,
  GROMA_PRESET_NATURAL,
  GROMA_PRESET_PARCHMENT,
} GromaPreset;

/* Each member is the setting of the same name; look.c says what they mean. */
typedef struct {
  uint32_t preset;

  bool detail, anti_tiling, triplanar, smooth_relief, outer_hills;
  float texture_scale, blend_range, macro_variation, colormap;

  bool shadows;
  float crags, occlusion, clouds;
  float exaggeration, sun_azimuth, sun_elevation, sun_strength, ambient, haze, exposure, paper;

  bool grading, border_noise, vector_borders, stripes, bands;
  float saturation, brightness, color_opacity, color_close, wobble;
  float province_lines, province_width, group_lines, group_width, coast_lines, coast_width;
  GromaColor province_color, group_color, coast_color;
  float edge_width, edge_smoothness, edge_alpha, edge_color;
  float gradient_width, gradient_inside, gradient_outside, gradient_color;
  float province_dash, group_dash, coast_dash, edge_dash;
  bool hatching;

  bool paper_afar;
  float paper_from;

  bool water, rivers, deltas, sea_ice;
  GromaColor shallow_color, deep_color;
  float clarity, seabed, waves, caustics, glint;

  bool snow;
  float snow_amount, season_tint;

  bool labels, objects, roads, farms, networks;
  float label_opacity, tree_cover;
  float range;

  bool fog_of_war;
  char viewer[64];
  float fog_strength;

  uint32_t debug;
} GromaLook;

typedef enum {
  GROMA_DEBUG_OFF,
  GROMA_DEBUG_CONTROL,
  GROMA_DEBUG_BLEND,
  GROMA_DEBUG_NORMALS,
  GROMA_DEBUG_WIREFRAME,
  GROMA_DEBUG_PAGES,
  GROMA_DEBUG_PROVINCE_DISTANCE,
  GROMA_DEBUG_COUNTRY_DISTANCE,
  GROMA_DEBUG_SHORE_DISTANCE,
  GROMA_DEBUG_DENSITY,
  GROMA_DEBUG_CHUNKS,
} GromaDebugView;

typedef struct {
  const char *section; /* A heading in the Look panel. */
  GromaParam param;
  size_t offset;
} GromaLookSetting;

/* Ends at a NULL section. */
extern const GromaLookSetting groma_look_settings[];

/* The map's preset with its saved settings laid over it. */
GromaLook groma_map_look (const GromaMap *map);

/* Setting "preset" starts again from that preset. */
bool groma_look_set (GromaLook *look, const char *name, const char *text, GError **error);

/* The setting's value, as groma_look_set takes it. */
char *groma_look_get (const GromaLook *look, const GromaLookSetting *setting);

/* As groma_look_set, for the look that is saved with MAP. */
bool groma_map_set_look (GromaMap *map, const char *name, const char *value, GError **error);
