/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/ck3/ck3.h"

static const GromaImageForm images[] = {
  { "provinces", "provinces.png", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_WARNING },
  { "rivers", "rivers.png", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_STOPS,
    .size_grade = GROMA_GRADE_ERROR, .shows_rivers = true },
  { NULL, "heightmap.png", GROMA_PIXELS_GREY16, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING, .scale = GROMA_SCALE_SAME_OR_DOUBLE },
  { NULL, "indirection_heightmap.png", GROMA_PIXELS_RGBA, .format_grade = GROMA_GRADE_WARNING },
  { NULL, "gfx/map/terrain/detail_index.tga", GROMA_PIXELS_RGBA,
    .size_grade = GROMA_GRADE_WARNING },
  { NULL, "gfx/map/terrain/detail_intensity.tga", GROMA_PIXELS_RGBA,
    .size_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "definitions", "definition.csv", .zero_row = "0;0;0;0;x;x;" },
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;Comment",
    .end_row = "-1;-1;;-1;-1;-1;-1;-1;", .end_grade = GROMA_GRADE_ERROR },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "map_data/geographical_regions map_data/geographical_region.txt",
    .lack = "no region gives the buildings their look", .word = "graphical" },
  { "common/bookmarks", .lack = "the bookmarks name the base game's characters and titles" },
  { "common/religion/holy_site_types common/religion/holy_sites",
    .lack = "the holy sites are in the base game's counties" },
  { "gfx/map/map_object_data", .lack = "holdings and armies stand where they do on Earth" },
  { "gfx/map/terrain/flat_maps/flatmap.dds gfx/map/terrain/flatmap.dds",
    .lack = "the paper map shows Earth" },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", .lack = "Earth shows in the sea" },
  { "gfx/map/surround_map/surround_mask.dds", .lack = "clouds hide the map's north" },
  { "common/defines", .lack = "the world has the extents of the base game's map",
    .word = "WORLD_EXTENTS_X", .if_resized = true },
  { "common/defines", .lack = "the camera may open off the map", .word = "START_LOOK_AT",
    .if_resized = true },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "gfx/map/terrain/colormap.dds", GROMA_TEXTURE_WASH, 2, 255, .mipmaps = true },
  { "gfx/map/terrain/flat_maps/flatmap.dds", GROMA_TEXTURE_PAPER, 1, 255, .mipmaps = true },
  { "gfx/map/terrain/flat_maps/flatmap_tgp.dds", GROMA_TEXTURE_PAPER, 1, 255, .mipmaps = true },
  { "gfx/map/textures/snow_mask.dds", GROMA_TEXTURE_NO_SNOW, 4, 128, .mipmaps = true },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", GROMA_TEXTURE_WATER, 2, 72, .mipmaps = true },
  { "gfx/map/water/foam_map.dds", GROMA_TEXTURE_FOAM, 4, 255, .mipmaps = true },
  { "gfx/map/water/flowmap.dds", GROMA_TEXTURE_FLAT, 16, 255, .color = 0x808000 },
  { "gfx/map/surround_map/surround_mask.dds", GROMA_TEXTURE_FLAT, 16, .alpha = 255 },
  { 0 },
};

static const GromaMaterialSet materials = {
  .by_pattern =
    (const char *const[]){
      "plains_01",          "farmland_01",       "forest_leaf_01",     "mountain_02",
      "beach_02",           "desert_wavy_01",    "steppe_01",          "snow",
      "forest_pine_01",     "forest_jungle_01",  "wetlands_02",        "hills_01",
      "drylands_01_grassy", "drylands_01",       "northern_plains_01", "mountain_02_desert",
      "hills_01_rocks",     "plains_01_dry_mud", "medi_dry_mud",       "beach_02_pebbles" },
  .reserved = (const char *const[]){ "drought", "plains_01_dry", "drought_cracks", "desert_cracked",
                                     "flood", "mud_wet_01", "summer_grass", "plains_01",
                                     "winter_effect", "snow", NULL },
};

static const GromaGate gates[] = {
  { "common/decisions/*", "/*", "is_shown", NULL },
  { "common/achievements/*", "/*", "possible", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/* events/* gfx/court_scene/* gfx/portraits/*",
  .gates = gates,
  .without = "its titles are undefined, and its regions, scripts and most holy sites name places "
             "that the map lacks; that may crash it",
};

static const GromaOverride base_needs[] = {
  { "common/landed_titles",
    .lack = "the base game's scripts look up titles that are undefined, which may crash it",
    .word = "landless" },
  { "events", .lack = "the base game's events name counties that the map lacks",
    .word = GROMA_ANY_STATEMENT },
  { 0 },
};

const GromaForms groma_ck3_forms = {
  .images = images,
  .tables = tables,
  .idle_keys = "continent",
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .base_needs = base_needs,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_SOFT_LIGHT, 1 },
  .materials = &materials,
  .stated_size_grade = GROMA_GRADE_ERROR,
  .loaded = "common events gfx history map_data",
  .marked = "history/provinces history/titles common/province_terrain",
  .base_sizes = { { 8192, 4096 }, { 9216, 4608 } },
  .land_folders = "common/landed_titles history/titles history/provinces",
  .hidden = "common/landed_titles history/titles history/provinces history/characters "
            "history/cultures history/struggles",
};
