/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/eu4/eu4.h"

static const GromaPaletteEntry terrain[] = {
  { 0, 0x567C1B },  { 1, 0x005606 },  { 2, 0x704A1F },  { 3, 0xCEA963 },  { 4, 0xC8D66B },
  { 5, 0x0D603E },  { 6, 0x412A11 },  { 7, 0x9E824D },  { 8, 0x354D11 },  { 9, 0x4B93AE },
  { 12, 0x2A3716 }, { 13, 0xD590C7 }, { 14, 0x7F183C }, { 15, 0x081F82 }, { 17, 0x375ADC },
  { 19, 0xCBBF67 }, { 35, 0xFFF700 }, { -1, 0 },
};

static const GromaImageForm images[] = {
  { "provinces", "provinces.bmp", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_ERROR },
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
  { 0 },
};

static const GromaTableForm tables[] = {
  { "definitions", "definition.csv", .title = "province;red;green;blue;x;x" },
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;Comment",
    .end_row = "-1;-1;;-1;-1;-1;-1;-1;-1;", .end_grade = GROMA_GRADE_STOPS,
    .empty_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "map/default.map", .lack = "the game expects the size and the seas of its own map" },
  { "common/tradenodes", .lack = "the trade nodes are made of Earth's provinces" },
  { "common/trade_companies", .lack = "the trade companies are made of Earth's provinces",
    .may_hide = true },
  { "common/colonial_regions", .lack = "the colonial regions are made of Earth's provinces",
    .may_hide = true },
  { "common/bookmarks", .lack = "the bookmarks name the base game's countries" },
  { "map/positions.txt", .lack = "cities, units and ports stand where they do on Earth" },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "map/terrain/colormap_spring.dds", GROMA_TEXTURE_SPRING, 2, .alpha = 255 },
  { "map/terrain/colormap_summer.dds", GROMA_TEXTURE_SUMMER, 2, .alpha = 255 },
  { "map/terrain/colormap_autumn.dds", GROMA_TEXTURE_AUTUMN, 2, .alpha = 255 },
  { "map/terrain/colormap_winter.dds", GROMA_TEXTURE_WINTER, 2, .alpha = 255 },
  { "map/terrain/colormap_water.dds", GROMA_TEXTURE_WATER, 2, .alpha = 255 },
  { "gfx/interface/minimap.dds", GROMA_TEXTURE_MINIMAP, .alpha = 255 },
  { 0 },
};

static const GromaGate gates[] = {
  { "events/*", "/*_event", "trigger", NULL },
  { "decisions/*", "/*/*", "potential", NULL },
  { "missions/* common/disasters/*", "/*", "potential", NULL },
  { "common/mercenary_companies/*", "/*", "trigger", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/* customizable_localization/*",
  .restored = "events/* decisions/* missions/* common/disasters/* common/mercenary_companies/*",
  .gates = gates,
  .without = "its tags, areas and regions are undefined, and the world has none of its events, "
             "decisions, missions, disasters and mercenaries",
};

const GromaForms groma_eu4_forms = {
  .images = images,
  .tables = tables,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_OVERLAY, 0.75F },
  .long_header_grade = GROMA_GRADE_WARNING,
  .stated_size_grade = GROMA_GRADE_ERROR,
  .loaded = "common customizable_localization decisions events history map missions tutorial",
  .unmarked = "map history/provinces common/country_tags",
  .base_sizes = { { 5632, 2048 } },
  .land_folders = "history/provinces",
  .hidden = "history/provinces history/diplomacy history/wars events decisions missions",
  .province_need = { "common/tradenodes", "in no trade node", "members" },
  .city_key = "is_city",
  .colony_key = "colonysize",
  .country_needs =
    (const GromaCountryNeed[]){
      { "history/countries", "history", ".txt" },
      { "gfx/flags", "flag", ".tga" },
      { 0 },
    },
};
