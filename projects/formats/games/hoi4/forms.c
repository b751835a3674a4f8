/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/hoi4/hoi4.h"

static const GromaPaletteEntry terrain[] = {
  { 0, 0x567C1B },  { 1, 0x005606 },  { 2, 0x704A1F },  { 3, 0xCEA963 },  { 4, 0x06C80B },
  { 5, 0xFF0018 },  { 6, 0x86541E },  { 7, 0xFCFF00 },  { 8, 0x493B0F },  { 9, 0x4B93AE },
  { 10, 0xAE00FF }, { 11, 0x5C534C }, { 12, 0xFF00F0 }, { 13, 0xF0FF00 }, { 14, 0x375ADC },
  { 15, 0x081F82 }, { 17, 0x84FF00 }, { 18, 0xFF7E00 }, { 19, 0x728969 }, { 20, 0x3A8352 },
  { 21, 0xFF007F }, { 22, 0x005252 }, { 31, 0xF3C793 }, { -1, 0 },
};

static const GromaImageForm images[] = {
  { "provinces", "provinces.bmp", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_STOPS },
  { "heightmap", "heightmap.bmp", GROMA_PIXELS_GREY, .format_grade = GROMA_GRADE_ERROR,
    .size_grade = GROMA_GRADE_ERROR },
  { "terrain", "terrain.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_ERROR,
    .size_grade = GROMA_GRADE_ERROR, .swatches = terrain, .shows_terrain = true },
  { "rivers", "rivers.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_ERROR,
    .size_grade = GROMA_GRADE_ERROR, .shows_rivers = true },
  { "tree_definition", "trees.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_ERROR,
    .swatches = groma_tree_swatches },
  { NULL, "world_normal.bmp", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING, .scale = GROMA_SCALE_HALF },
  { NULL, "cities.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "definitions", "definition.csv", .zero_row = "0;0;0;0;land;false;unknown;0", .crlf = true },
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;adjacency_rule_name;Comment",
    .end_row = "-1;-1;;-1;-1;-1;-1;-1;-1", .end_grade = GROMA_GRADE_STOPS },
  { .file = "buildings.txt", .empty_grade = GROMA_GRADE_STOPS, .no_blank_lines = true },
  { .file = "unitstacks.txt" },
  { .file = "weatherpositions.txt" },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "tutorial/tutorial.txt",
    .lack = "the base game's tutorial names state 550 and provinces up to 12766, and the game "
            "crashes at its start without them",
    .word = "tutorial", .province = 12766, .state = "550" },
  { "common/bookmarks", .lack = "the bookmarks name the base game's countries" },
  { "map/buildings.txt", .lack = "buildings and ports stand where they do on Earth" },
  { "map/supply_nodes.txt", .lack = "the supply nodes are on Earth's provinces" },
  { "map/railways.txt", .lack = "the railways run through Earth's provinces" },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "map/terrain/colormap_rgb_cityemissivemask_a.dds", GROMA_TEXTURE_SUMMER, 2, .alpha = 0 },
  { "map/terrain/fow_rgb_waterspec_a.dds", GROMA_TEXTURE_FLAT, 2, .color = 0x808080 },
  { "map/terrain/colormap_water_0.dds", GROMA_TEXTURE_WATER, 2, .alpha = 255 },
  { "map/terrain/colormap_water_1.dds", GROMA_TEXTURE_WATER, 4, .alpha = 255 },
  { "map/terrain/colormap_water_2.dds", GROMA_TEXTURE_WATER, 8, .alpha = 255 },
  { "gfx/minimap/minimap.dds", GROMA_TEXTURE_MINIMAP, .alpha = 255 },
  { "gfx/interface/minimap.dds", GROMA_TEXTURE_MINIMAP, .alpha = 255 },
  { 0 },
};

static const GromaGate gates[] = {
  { "events/*", "/*_event", "trigger", NULL },
  { "common/decisions/*", "/*/*", "allowed", NULL },
  { "common/ai_strategy*", "/*", "enable", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/ai_* common/decisions/* common/factions/* common/operations/* common/raids/* "
            "common/scripted_*",
  .restored = "events/* common/decisions/* common/on_actions/* common/ai_strategy/* "
              "common/ai_strategy_plans/*",
  .gates = gates,
  .without = "the world has none of its events, decisions, on-actions and AI strategies",
};

const GromaForms groma_hoi4_forms = {
  .images = images,
  .tables = tables,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_OVERLAY, 0.75F },
  .long_header_grade = GROMA_GRADE_ERROR,
  .loaded = "common events gfx history map music portraits tutorial",
  .unmarked = "map history/states common",
  .base_sizes = { { 5632, 2048 } },
  .land_folders = "history/states",
  .hidden =
    "history/states history/units map/strategicregions events common/on_actions common/ai_strategy",
  .country_needs =
    (const GromaCountryNeed[]){
      { "history/countries", "history", ".txt" },
      { "common/names", "list of names", NULL },
      { "gfx/flags", "flag", ".tga" },
      { "gfx/flags/medium", "medium flag", ".tga" },
      { "gfx/flags/small", "small flag", ".tga" },
      { 0 },
    },
};
