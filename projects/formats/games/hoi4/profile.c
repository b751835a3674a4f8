/* Hearts of Iron IV. */
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/hoi4/hoi4.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "map-size", GROMA_GRADE_STOPS },
  { "too-few-provinces", GROMA_GRADE_STOPS },
  { "too-many-provinces", GROMA_GRADE_WARNING },
  { "x-crossing", GROMA_GRADE_STOPS },
  { "tiny-province", GROMA_GRADE_STOPS },
  { "large-box", GROMA_GRADE_STOPS },
  { "undefined-color", GROMA_GRADE_STOPS },
  { "duplicate-color", GROMA_GRADE_STOPS },
  { "black-province", GROMA_GRADE_STOPS },
  { "unpainted-province", GROMA_GRADE_STOPS },
  { "unpainted-pixels", GROMA_GRADE_STOPS },
  { "id-gap", GROMA_GRADE_WARNING },
  { "missing-group", GROMA_GRADE_STOPS },
  { "sea-in-state", GROMA_GRADE_ERROR },
  { "split-state", GROMA_GRADE_ERROR },
  { "split-sea-region", GROMA_GRADE_ERROR },
  { "mixed-owners", GROMA_GRADE_WARNING },
  { "two-groups", GROMA_GRADE_ERROR },
  { "duplicate-id", GROMA_GRADE_ERROR },
  { "bad-definition", GROMA_GRADE_ERROR },
  { "id-order", GROMA_GRADE_ERROR },
  { "wrong-adjacency", GROMA_GRADE_ERROR },
  { 0 },
};

static const GromaCoordinates coordinates[] = {
  { "position", GROMA_LAYOUT_POSITION, "object", .file_key = "ambient_object",
    .file = "ambient_object.txt", .droppable = true, .frame = "frame_border" },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "state", NULL, false, GROMA_GRADE_ERROR, "history/states" },
  { "strategic_region", NULL, true, GROMA_GRADE_STOPS, "map/strategicregions" },
  { "continent", NULL, false, GROMA_GRADE_STOPS, NULL },
  { 0 },
};

static const char *const markers[] = { "history/states",
                                       "map/strategicregions",
                                       "map/buildings.txt",
                                       "map/definition.csv:false",
                                       "map/definition.csv:FALSE",
                                       "map/definition.csv:unknown",
                                       "map/unitstacks.txt",
                                       "map/continent.txt:continents",
                                       "map/cities.bmp",
                                       "common/country_tags",
                                       NULL };

static const char *const folders[] = { "history/states", "common/countries", "common/country_tags",
                                       "common/bookmarks", NULL };

static const GromaIndexedTerrain terrain[] = {
  { "plains", "0", NULL },
  { "plains", "5", "farmland" },
  { "plains", "19", "snow" },
  { "forest", "1 4", NULL },
  { "hills", "17", NULL },
  { "hills", "2", "drylands" },
  { "desert", "3 7 8 12", NULL },
  { "mountain", "6 10 11 20 27", NULL },
  { "mountain", "18 31", "desert mountain" },
  { "mountain", "16", "snow" },
  { "marsh", "9", NULL },
  { "urban", "13", NULL },
  { "lakes", "14", NULL },
  { "ocean", "15", NULL },
  { "jungle", "21 22", NULL },
  { 0 },
};

static const GromaIndexedTerrain trees[] = {
  { "palms", "2 3", NULL },
  { "forest", "5 6", NULL },
  { "jungle", "11 28 29", NULL },
  { 0 },
};

static const GromaFlagFile flags[] = {
  { "", "", { 82, 52 } },
  { "medium/", "", { 41, 26 } },
  { "small/", "", { 10, 7 } },
  { 0 },
};

static const char *const replaced[] = {
  "history/states",
  "history/countries",
  "history/units",
  "map/strategicregions",
  "map/supplyareas",
  "history/general",
  "events",
  "common/on_actions",
  "common/ai_strategy",
  "common/ai_strategy_plans",
  "common/decisions",
  "common/bookmarks",
  NULL,
};

static const GromaArt art = {
  .atlas = "map/terrain/atlas0.dds",
  .normal_atlas = "map/terrain/atlas_normal0.dds",
  .columns = 4,
  .repeats = 128,
  .tiles = "1 4 3 9 5 0 11 12 14 6 13 11 8 10 - 9 11 2 7 0 7 4 5 - - - - 7 - - - 15",
};

const GromaGame groma_hoi4 = {
  .rules = { .name = "hoi4",
             .wrap = true,
             .side_step = 256,
             .most_pixels = 13107200,
             .least_provinces = 1,
             .most_provinces = 20000,
             .ownership = "state",
             .groups_impassable = true,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 394360,
  .launcher_name = "Hearts of Iron IV",
  .map_folder = "map",
  .folders = folders,
  .style = { GROMA_CHARSET_UTF8, false, "\r\n" },
  .names_folder = "localisation",
  .new_names_file = "localisation/english/replace/groma_l_english.yml",
  .start_date = "1936.1.1",
  .gapless_ids = true,
  .land_needs_owner = true,
  .province_controllers = true,
  .image_ending = "bmp",
  .river_water = GROMA_GREY_WATER,
  .heightmap = GROMA_HEIGHTMAP_BITMAP,
  .defines_ending = ".lua",
  .file_per_group = true,
  .reserved_tags = "LOG NUM OOB RED D##",
  .coordinates = coordinates,
  .art = &art,
  .sea_level = 95 * 257,
  .relief = 36,
  .north = 72,
  .south = -38,
  .terrain = terrain,
  .trees = trees,
  .data = &groma_hoi4_data,
  .forms = &groma_hoi4_forms,
  .define = groma_read_definitions,
  .read = groma_hoi4_read,
  .references = &groma_hoi4_references,
  .conform = groma_hoi4_conform,
  .write = groma_hoi4_write,
  .content = &groma_hoi4_content,
  .file_rules = groma_hoi4_file_rules,
  .seeds = groma_hoi4_seeds,
  .replaced = replaced,
  .flags = flags,
  .base_tags = groma_hoi4_base_tags,
  .supported_version = "1.17.*",
  .needs = "focus trees, portraits, navies and air forces of its own",
};

GROMA_DEFINE_GAME_FORMAT (hoi4, "Hearts of Iron IV",
                          "A mod folder, with states and strategic regions")
