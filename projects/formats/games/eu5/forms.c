/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/eu5/eu5.h"

static const GromaImageForm images[] = {
  { "provinces", "locations.png", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_WARNING },
  { "rivers", "rivers.png", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_WARNING,
    .size_grade = GROMA_GRADE_WARNING, .shows_rivers = true },
  { NULL, "in_game/gfx/terrain2/heightmap.png", GROMA_PIXELS_GREY16,
    .format_grade = GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "adjacencies", "adjacencies.csv",
    .title = "From;To;Type;Through;start_x;start_y;stop_x;stop_y;Comment" },
  { "ports", "ports.csv", .title = "LandProvince;SeaZone;x;y;", .no_blank_lines = true },
  { 0 },
};

static const GromaOverride overrides[] = {
  { GROMA_EU5_OBJECTS, .lack = "cities and armies stand where they do on Earth" },
  { GROMA_EU5_START "/10_countries.txt " GROMA_EU5_DATED_START "/10_countries.txt",
    .lack = "the base game's countries claim its own locations" },
  { GROMA_EU5_START "/06_pops.txt " GROMA_EU5_DATED_START "/06_pops.txt",
    .lack = "the base game's pops are put in its own locations" },
  { "loading_screen/common/defines", .lack = "the world has the extents of the base game's map",
    .word = "WORLD_EXTENTS_X", .if_resized = true },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "in_game/gfx/map/flatmap/flatmap_staticbackup.dds", GROMA_TEXTURE_PAPER, 2, 255,
    .mipmaps = true },
  { 0 },
};

static const GromaGate gates[] = {
  { "in_game/common/situations/*", "/*", "can_start", NULL },
  { "in_game/common/formable_countries/*", "/*", "potential", NULL },
  { "in_game/events/*", "dynamic_historical_event", "from", "9999.1.1" },
  { "in_game/events/*", "dynamic_historical_event", "to", "9999.1.2" },
  { "in_game/events/*", "dynamic_historical_event", "monthly_chance", "0" },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "in_game/common/* in_game/events/* main_menu/common/*",
  .gates = gates,
  .without = "its locations are undeclared, and its scripts name regions and countries that the "
             "map lacks; that may crash it",
};

static const GromaOverride base_needs[] = {
  { "in_game/events", .lack = "the base game's events name regions that the map lacks",
    .word = GROMA_ANY_STATEMENT },
  { 0 },
};

const GromaForms groma_eu5_forms = {
  .images = images,
  .tables = tables,
  .idle_keys = "topology",
  .optional_wrap = true,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .base_needs = base_needs,
  .textures = textures,
  .stated_size_grade = GROMA_GRADE_WARNING,
  .loaded = "in_game main_menu loading_screen",
  .unmarked = "in_game/map_data/ports.csv",
  .base_sizes = { { 16384, 8192 } },
  .land_folders = GROMA_EU5_COUNTRIES " " GROMA_EU5_START,
  .hidden = "in_game/common/holy_sites",
};
