/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/imperator/imperator.h"

static const GromaImageForm images[] = {
  { "provinces", "provinces.png", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_WARNING },
  { "rivers", "rivers.png", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING, .shows_rivers = true },
  { NULL, "heightmap.png", GROMA_PIXELS_GREY16, .size_grade = GROMA_GRADE_WARNING,
    .scale = GROMA_SCALE_SAME_OR_DOUBLE },
  { NULL, "indirection_heightmap.png", GROMA_PIXELS_RGBA, .format_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "definitions", "definition.csv", .zero_row = "0;0;0;0;;x;" },
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;Comment",
    .end_row = "-1;-1;;-1;-1;-1;-1;-1;", .end_grade = GROMA_GRADE_WARNING },
  { "ports", "ports.csv", .title = "LandProvince;SeaZone;x;y;", .end_row = "-1;-1;-1;-1;",
    .end_grade = GROMA_GRADE_WARNING, .commas_too = true },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "gfx/map/map_object_data", .lack = "cities and armies stand where they do on Earth" },
  { "gfx/map/textures/flatmap.dds gfx/map/terrain/flatmap.dds",
    .lack = "the paper map shows Earth" },
  { "setup/characters", .lack = "the rulers are those of the base game's countries" },
  { "setup/main", .lack = "the barbarians have no country", .word = "BAR" },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", .lack = "Earth shows in the sea" },
  { "common/defines", .lack = "the camera may open off the map", .word = "START_LOOK_AT",
    .if_resized = true },
  { "common/defines", .lack = "the world has the extents of the base game's map",
    .word = "WORLD_EXTENTS_X", .if_resized = true },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "gfx/map/terrain/colormap.dds", GROMA_TEXTURE_WASH, 2, 255, .mipmaps = true },
  { "gfx/map/textures/flatmap.dds", GROMA_TEXTURE_PAPER, 1, 255, .mipmaps = true },
  { "gfx/map/water/watercolor_rgb_waterspec_a.dds", GROMA_TEXTURE_WATER, 2, 72, .mipmaps = true },
  { "gfx/map/water/foam_map.dds", GROMA_TEXTURE_FOAM, 4, 255, .mipmaps = true },
  { "gfx/map/water/flowmap.dds", GROMA_TEXTURE_FLAT, 16, 255, .color = 0x808000 },
  { "gfx/map/surround_map/surround_mask.dds", GROMA_TEXTURE_FLAT, 16, .alpha = 255 },
  { 0 },
};

static const GromaMaterialSet materials = {
  .by_pattern = (const char *const[]){ "grass_plain",
                                       "farmlands",
                                       "woodlands",
                                       "mountains",
                                       "beach",
                                       "dunes",
                                       "grass_dry",
                                       "snow",
                                       "forest_floor",
                                       "hills_india_01",
                                       "marshlands_europe",
                                       "grass_hills",
                                       "grass_yellow",
                                       "cracked_earth_soft",
                                       "grass_2",
                                       "rock_sandstone",
                                       "gravel_1",
                                       "dark_brown_dirt",
                                       "gravel_2",
                                       "seafloor" },
  .unmasked =
    "{\n\t{\n\t\tname = \"Ice\"\n\t\tdiffuse = \"unmasked/diffuse1.dds\"\n"
    "\t\tnormal = \"unmasked/normal1.dds\"\n\t\tmaterial = \"unmasked/material1.dds\"\n\t}\n}",
};

static const GromaGate gates[] = {
  { "common/missions/*", "/*", "potential", NULL },
  { "decisions/*", "/*/*", "potential", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/* decisions/* events/*",
  .gates = gates,
  .without = "its countries, areas and regions are undefined, and its missions, decisions and "
             "events name its own provinces; that may crash it",
};

static const GromaOverride base_needs[] = {
  { "events", .lack = "the base game's events name provinces that the map lacks",
    .word = GROMA_ANY_STATEMENT },
  { 0 },
};

const GromaForms groma_imperator_forms = {
  .images = images,
  .tables = tables,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .base_needs = base_needs,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_SOFT_LIGHT, 1 },
  .materials = &materials,
  .stated_size_grade = GROMA_GRADE_WARNING,
  .loaded = "common decisions events gfx map_data setup",
  .base_sizes = { { 8192, 4096 } },
  .land_folders = "setup/provinces setup/main",
  .hidden = "setup/main setup/provinces setup/characters",
};
