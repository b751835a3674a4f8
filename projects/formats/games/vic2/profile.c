/* Victoria 2. */
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/games/vic2/vic2.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "too-few-provinces", GROMA_GRADE_STOPS },
  { "black-province", GROMA_GRADE_ERROR },
  { "missing-group", GROMA_GRADE_WARNING },
  { "dangling-adjacency", GROMA_GRADE_WARNING },
  { "river-shape", GROMA_GRADE_OFF },
  { "river-source", GROMA_GRADE_OFF },
  { "land-below-sea", GROMA_GRADE_OFF },
  { "sea-above-water", GROMA_GRADE_OFF },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "state", NULL, false, GROMA_GRADE_WARNING, NULL },
  { "continent", NULL, false, GROMA_GRADE_WARNING, NULL },
  { 0 },
};

static const char *const markers[] = {
  "map/region_sea.txt",         "map/default.map:border_heights",
  "map/default.map:region_sea", "map/default.map:sea_starts",
  "common/countries.txt",       "history/pops",
  "history/provinces",          "map/continent.txt:provinces =",
  "map/definition.csv:red",     NULL
};

static const char *const folders[] = { "history/provinces", "common/countries", NULL };

static const char *const map_textures[] = { "map/terrain/colormap.dds",
                                            "map/terrain/colormap_no_shadow.dds",
                                            "map/terrain/colormap_political.dds",
                                            "map/terrain/colormap_water.dds", NULL };

static const GromaIndexedTerrain terrain[] = {
  { "arctic", "0 1 2 3", NULL },
  { "farmlands", "8 9 10 11", NULL },
  { "forest", "12 13 14 15", NULL },
  { "hills", "16 17 18 19", NULL },
  { "woods", "20 21 22 23", NULL },
  { "mountain", "24 25 26 27 28 29 30 31", NULL },
  { "plains", "32 33 34 35", NULL },
  { "steppe", "36 37 38 39", NULL },
  { "jungle", "40 41 42 43", NULL },
  { "marsh", "44 45 46 47", NULL },
  { "desert", "48 49 50 51", NULL },
  { "ocean", "254", NULL },
  { 0 },
};

static const GromaFlagFile flags[] = {
  { "", "", { 93, 64 } },
  { "", "_communist", { 93, 64 } },
  { "", "_fascist", { 93, 64 } },
  { "", "_monarchy", { 93, 64 } },
  { "", "_republic", { 93, 64 } },

  { 0 },
};

static const char *const replaced[] = {
  "history/provinces",
  "history/countries",
  "history/pops",
  "history/diplomacy",
  "history/units",
  "history/wars",
  "history/pops/1836.1.1",
  "history/pops/1861.4.14",
  "events",
  "decisions",
  "history/provinces/africa",
  "history/provinces/asia",
  "history/provinces/australia",
  "history/provinces/austria",
  "history/provinces/balkan",
  "history/provinces/canada",
  "history/provinces/carribean",
  "history/provinces/central asia",
  "history/provinces/china",
  "history/provinces/france",
  "history/provinces/germany",
  "history/provinces/india",
  "history/provinces/indonesia",
  "history/provinces/italy",
  "history/provinces/japan",
  "history/provinces/low countries",
  "history/provinces/mexico",
  "history/provinces/pacific island",
  "history/provinces/portugal",
  "history/provinces/scandinavia",
  "history/provinces/south america",
  "history/provinces/soviet",
  "history/provinces/spain",
  "history/provinces/united kingdom",
  "history/provinces/usa",
  NULL,
};

static const GromaArt art = {
  .atlas = "map/terrain/texturesheet.tga",
  .columns = 8,
  .tile_size = 16,
};

const GromaGame groma_vic2 = {
  .rules = { .name = "vic2",
             .wrap = true,
             .least_provinces = 1,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 42960,
  .launcher_name = "Victoria 2",
  .mods_in_game_folder = true,
  .map_folder = "map",
  .folders = folders,
  .style = { GROMA_CHARSET_CODEPAGE, false, "\r\n" },
  .names_folder = "localisation",
  .new_names_file = "localisation/00_groma.csv",
  .start_date = "1836.1.1",
  .flipped_bitmaps = true,
  .image_ending = "bmp",
  .river_water = GROMA_PINK_WATER,
  .heightmap = GROMA_HEIGHTMAP_NONE,
  .defines_ending = ".lua",
  /* The game reads only subfolders. */
  .new_history_folder = "history/provinces/groma",
  .reserved_tags = "REB D##",
  .map_textures = map_textures,
  .art = &art,
  .sea_level = 95 * 257,
  .relief = 36,
  .north = 75,
  .south = -40,
  .terrain = terrain,
  .definitions_have_names = true,
  .data = &groma_vic2_data,
  .forms = &groma_vic2_forms,
  .define = groma_read_definitions,
  .read = groma_vic2_read,
  .references = &groma_vic2_references,
  .conform = groma_vic2_conform,
  .write = groma_vic2_write,
  .content = &groma_vic2_content,
  .file_rules = groma_vic2_file_rules,
  .seeds = groma_vic2_seeds,
  .replaced = replaced,
  .flags = flags,
  .needs = "events, decisions and navies of its own",
};

GROMA_DEFINE_GAME_FORMAT (vic2, "Victoria 2", "A mod folder, with states and province histories")
