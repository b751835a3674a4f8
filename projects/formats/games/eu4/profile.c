/* Europa Universalis IV. */
#include "projects/formats/games/eu4/eu4.h"
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "map-size", GROMA_GRADE_WARNING },
  { "too-few-provinces", GROMA_GRADE_STOPS },
  { "black-province", GROMA_GRADE_STOPS },
  { "unpainted-pixels", GROMA_GRADE_STOPS },
  { "id-gap", GROMA_GRADE_WARNING },
  { "missing-group", GROMA_GRADE_WARNING },
  { "dangling-adjacency", GROMA_GRADE_WARNING },
  { "empty-layer", GROMA_GRADE_STOPS },
  { 0 },
};

static const GromaCoordinates coordinates[] = {
  { "canal_definition", GROMA_LAYOUT_KEYS, "canal", .file = "default.map" },
  { "equator_y_on_province_image", GROMA_LAYOUT_ROW, "equator", .file_key = "climate",
    .file = "climate.txt" },
  { "control", GROMA_LAYOUT_PAIRS, "trade route", .folder = "common/tradenodes" },
  { "triangle_strip", GROMA_LAYOUT_PAIRS, "lake", .folder = "map/lakes", .droppable = true },
  { "position", GROMA_LAYOUT_POSITION, "object", .file_key = "ambient_object",
    .file = "ambient_object.txt", .droppable = true, .frame = "frame_border" },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "area", NULL, false, GROMA_GRADE_WARNING, NULL },
  { "region", "area", false, GROMA_GRADE_WARNING, NULL },
  { "continent", NULL, false, GROMA_GRADE_WARNING, NULL },
  { 0 },
};

static const char *const markers[] = {
  "map/area.txt",          "map/superregion.txt",        "history/provinces",
  "map/default.map:width", "map/default.map:sea_starts", "map/definition.csv:red",
  "map/trade_winds.txt",   "common/country_tags",        NULL
};

static const char *const folders[] = { "history/provinces", "common/countries",
                                       "common/country_tags", "common/bookmarks", NULL };

static const GromaIndexedTerrain terrain[] = {
  { "grasslands", "0 4 5", NULL },
  { "hills", "1 8", NULL },
  { "mountain", "6", NULL },
  { "mountain", "2", "desert mountain" },
  { "mountain", "16", "snow" },
  { "desert", "3 7", NULL },
  { "marsh", "9", NULL },
  { "farmlands", "10 11 21", NULL },
  { "forest", "12 13 14", NULL },
  { "ocean", "15", NULL },
  { "inland_ocean", "17", NULL },
  { "coastal_desert", "19", NULL },
  { "savannah", "20", NULL },
  { "drylands", "22", NULL },
  { "highlands", "23 24", NULL },
  { "coastline", "35", NULL },
  { "jungle", "254", NULL },
  { "woods", "255", NULL },
  { 0 },
};

static const GromaIndexedTerrain trees[] = {
  { "forest", "3 4 6 7 19 20", NULL },   { "woods", "2 5 8 18", NULL },
  { "jungle", "13 14 15", NULL },        { "desert", "12", NULL },
  { "grasslands", "27 28 29 30", NULL }, { 0 },
};

static const GromaFlagFile flags[] = {
  { "", "", { 128, 128 } },
  { 0 },
};

static const char *const replaced[] = {
  "history/provinces",
  "history/countries",
  "history/diplomacy",
  "history/wars",
  "history/advisors",
  "events",
  "decisions",
  "missions",
  "tutorial",
  "common/bookmarks",
  "common/tradenodes",
  "common/trade_companies",
  "common/colonial_regions",
  "common/province_names",
  "common/great_projects",
  "common/mercenary_companies",
  "common/disasters",
  NULL,
};

static const GromaArt art = {
  .atlas = "map/terrain/atlas0.dds",
  .normal_atlas = "map/terrain/atlas_normal0.dds",
  .columns = 4,
  .repeats = 128,
};

const GromaGame groma_eu4 = {
  .rules = { .name = "eu4",
             .wrap = true,
             .side_step = 256,
             .most_pixels = 5632 * 2304,
             .least_provinces = 1,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 236850,
  .launcher_name = "Europa Universalis IV",
  .map_folder = "map",
  .folders = folders,
  .style = { GROMA_CHARSET_CODEPAGE, false, "\r\n" },
  .names_folder = "localisation",
  .new_names_file = "localisation/replace/groma_l_english.yml",
  .start_date = "1444.11.11",
  .image_ending = "bmp",
  .river_water = GROMA_GREY_WATER,
  .heightmap = GROMA_HEIGHTMAP_BITMAP,
  .defines_ending = ".lua",
  .new_history_folder = "history/provinces",
  .reserved_tags = "REB PIR NAT ADD ADM AGE ART CAV DIP HAS HRE INF MIL MIN SUM "
                   "C## D## E## F## K## O## T##",
  .coordinates = coordinates,
  .art = &art,
  .sea_level = 95 * 257,
  .relief = 36,
  .north = 72,
  .south = -38,
  .terrain = terrain,
  .trees = trees,
  .definitions_have_names = true,
  .data = &groma_eu4_data,
  .forms = &groma_eu4_forms,
  .define = groma_read_definitions,
  .read = groma_eu4_read,
  .references = &groma_eu4_references,
  .conform = groma_eu4_conform,
  .write = groma_eu4_write,
  .content = &groma_eu4_content,
  .file_rules = groma_eu4_file_rules,
  .seeds = groma_eu4_seeds,
  .replaced = replaced,
  .flags = flags,
  .base_tags = groma_eu4_base_tags,
  .supported_version = "v1.37.*",
  .needs = "national ideas, missions and monuments of its own",
};

GROMA_DEFINE_GAME_FORMAT (eu4, "Europa Universalis IV",
                          "A mod folder, with areas and province histories")
