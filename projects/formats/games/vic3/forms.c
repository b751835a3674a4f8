/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/vic3/vic3.h"

static const GromaImageForm images[] = {
  { "provinces", "provinces.png", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_WARNING },
  { "rivers", "rivers.png", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING, .shows_rivers = true },
  { NULL, "heightmap.png", GROMA_PIXELS_GREY16, .format_grade = GROMA_GRADE_WARNING },
  { NULL, "indirection_heightmap.png", GROMA_PIXELS_RGBA, .format_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;adjacency_rule_name;Comment" },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "common/history/pops", .lack = "the new states have no pops" },
  { "common/history/buildings", .lack = "the new states have no buildings" },
  { "common/history/population", .lack = "the new countries have no wealth or literacy" },
  { "common/history/countries", .lack = "the new countries have no laws or technology" },
  { "gfx/map/map_object_data", .lack = "the hubs stand where they do on Earth" },
  { "gfx/map/spline_network/spline_network.splnet", .lack = "the roads join Earth's hubs" },
  { "gfx/map/textures/flatmap.dds", .lack = "the paper map shows Earth" },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", .lack = "Earth shows in the sea" },
  { "gfx/map/textures/land_mask.dds", .lack = "map modes colour Earth's land" },
  { "common/defines", .lack = "the world has the extents of the base game's map",
    .word = "WORLD_EXTENTS_X", .if_resized = true },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "gfx/map/textures/colormap.dds", GROMA_TEXTURE_WASH, 2, 255, .mipmaps = true },
  { "gfx/map/textures/colormap_tree.dds", GROMA_TEXTURE_WASH, 8, .alpha = 255 },
  { "gfx/map/textures/windmap_tree.dds", GROMA_TEXTURE_FLAT, 16, 255, .color = 0x808080 },
  { "gfx/map/textures/flatmap.dds", GROMA_TEXTURE_PAPER, 1, 255, .mipmaps = true },
  { "gfx/map/textures/flatmap_overlay.dds", GROMA_TEXTURE_FLAT, 16, .alpha = 0 },
  { "gfx/map/textures/land_mask.dds", GROMA_TEXTURE_LAND, 1, 255, .mipmaps = true },
  { "gfx/map/dynamic_masks/exclusion_mask.dds", GROMA_TEXTURE_LAND, 4, 255, .flipped = true },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", GROMA_TEXTURE_WATER, 2, 72, .mipmaps = true },
  { "gfx/map/water/foam_map.dds", GROMA_TEXTURE_FOAM, 4, 255, .mipmaps = true },
  { "gfx/map/water/flowmap.dds", GROMA_TEXTURE_FLAT, 16, 255, .color = 0x808000 },
  { 0 },
};

static const GromaMaterialSet materials = {
  .by_pattern =
    (const char *const[]){ "grasslands_01", "grasslands_02", "woodlands_01",  "cliff_granite_06",
                           "beach_01",      "desert_01",     "grasslands_06", "snow_02",
                           "woodlands_02",  "woodlands_03",  "marchlands_01", "grasslands_05",
                           "grasslands_07", "desert_03",     "permafrost_01", "cliff_sandstone_03",
                           "rocks_01",      "desert_05",     "desert_06",     "beach_02" },
  .reserved = (const char *const[]){ "farmlands_01", "farmlands_01", "farmlands_02", "farmlands_02",
                                     "farmlands_03", "farmlands_03", "farmlands_05", "farmlands_05",
                                     "farmlands_06", "farmlands_06", "forestry_01", "forestry_01",
                                     "mining_01", "mining_01", "devastation_mud_01",
                                     "devastation_mud_01", "pollution_01", "pollution_01", NULL },
  .unmasked = "{\n}",
};

static const GromaGate gates[] = {
  { "common/decisions/*", "/*", "is_shown", NULL },
  { "common/company_types/*", "/*", "potential", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/* events/*",
  .restored = "common/geographic_regions/*",
  .gates = gates,
  .without = "its countries and geographic regions are undefined, and its journal entries, "
             "companies and events name states that the map lacks; that may crash it",
};

static const GromaOverride base_needs[] = {
  { "events", .lack = "the base game's events name states that the map lacks",
    .word = GROMA_ANY_STATEMENT },
  { 0 },
};

const GromaForms groma_vic3_forms = {
  .images = images,
  .tables = tables,
  .optional_wrap = true,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .base_needs = base_needs,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_SOFT_LIGHT, 1 },
  .materials = &materials,
  .stated_size_grade = GROMA_GRADE_WARNING,
  .loaded = "common events gfx map_data",
  .base_sizes = { { 8192, 3616 } },
  .land_folders = "map_data/state_regions common/history/states",
  .hidden = "map_data/state_regions common/history/countries common/history/population "
            "common/history/diplomacy common/history/characters common/country_creation",
};
