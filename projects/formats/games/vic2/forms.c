/* The forms of its files, and what a new map needs. */
#include "projects/formats/games/profile/forms.h"

#include "projects/formats/games/vic2/vic2.h"

static const GromaImageForm images[] = {
  { "provinces", "provinces.bmp", GROMA_PIXELS_RGB, .format_grade = GROMA_GRADE_ERROR },
  { "terrain", "terrain.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_ERROR,
    .size_grade = GROMA_GRADE_ERROR },
  { "rivers", "rivers.bmp", GROMA_PIXELS_INDEXED, .format_grade = GROMA_GRADE_ERROR,
    .size_grade = GROMA_GRADE_ERROR, .shows_rivers = true },
  { 0 },
};

static const GromaTableForm tables[] = {
  { "definitions", "definition.csv", .title = "province;red;green;blue;x;x" },
  { "adjacencies", "adjacencies.csv", .title = "From;To;Type;Through;Data;Comment" },
  { 0 },
};

static const GromaOverride overrides[] = {
  { "history/pops", .lack = "the pops live in Earth's provinces" },
  { "common/bookmarks.txt", .lack = "the bookmarks name the base game's countries" },
  { "map/terrain/colormap.dds", .lack = "Earth's colours show on the land" },
  { "map/positions.txt", .lack = "cities, units and ports stand where they do on Earth" },
  { 0 },
};

static const GromaMapTexture textures[] = {
  { "map/terrain/colormap.dds", GROMA_TEXTURE_SUMMER, 2, 255, .flipped = true },
  { "map/terrain/colormap_political.dds", GROMA_TEXTURE_PAPER, 2, 255, .flipped = true },
  { "map/terrain/colormap_water.dds", GROMA_TEXTURE_WATER, 2, 255, .flipped = true },
  { "gfx/interface/minimap.dds", GROMA_TEXTURE_MINIMAP, .alpha = 255 },
  { 0 },
};

static const GromaGate gates[] = {
  { "events/*", "/*_event", "trigger", NULL },
  { "decisions/*", "/*/*", "potential", NULL },
  { 0 },
};

static const GromaBaseScripts base_scripts = {
  .fitted = "common/* inventions/* poptypes/* technologies/*",
  .restored = "events/* decisions/*",
  .gates = gates,
  .without = "its tags are undefined, no dominion can form, and the world has none of its events "
             "and decisions",
};

const GromaForms groma_vic2_forms = {
  .images = images,
  .tables = tables,
  .overrides = overrides,
  .base_scripts = &base_scripts,
  .textures = textures,
  .colormaps = { GROMA_COLORMAP_OVERLAY, 0.75F },
  .long_header_grade = GROMA_GRADE_WARNING,
  .loaded = "common decisions events history inventions map news poptypes technologies units",
  .unmarked = "map history/provinces common/countries.txt",
  .base_sizes = { { 5616, 2160 } },
  .land_folders = "history/provinces history/pops history/pops/1836.1.1",
  .hidden = "history/pops/1836.1.1 history/pops/1861.4.14 events decisions",
  .province_need = { "history/pops", "without pops", NULL },
  .country_needs =
    (const GromaCountryNeed[]){
      { "history/countries", "history", ".txt" },
      { "gfx/flags", "flag", ".tga" },
      { 0 },
    },
};
