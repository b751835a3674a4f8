/* Europa Universalis V. */
#include "projects/formats/games/eu5/eu5.h"
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/import/locators.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "too-few-provinces", GROMA_GRADE_WARNING },
  { "missing-group", GROMA_GRADE_WARNING },
  { "dangling-adjacency", GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "province_definition", NULL, true, GROMA_GRADE_WARNING, NULL },
  { 0 },
};

static const char *const markers[] = {
  GROMA_EU5_NAMES,
  GROMA_EU5_SETUP,
  GROMA_EU5_COUNTRIES,
  "in_game/map_data/locations.png",
  "in_game/map_data/definitions.txt",
  "in_game/map_data/location_templates.txt",
  "in_game/common",
  NULL,
};

static const GromaMovedPath moved[] = {
  { "provinces", "in_game/map_data/locations.png" },
  { "heightmap", "in_game/gfx/terrain2/heightmap.png" },
  { "common/defines", "loading_screen/common/defines" },
  { "common/bookmarks", "main_menu/common/bookmarks" },
  { "common/country_definitions", GROMA_EU5_COUNTRIES },
  { "common/named_colors", "main_menu/common/named_colors" },
  { GROMA_OBJECTS_FOLDER, GROMA_EU5_OBJECTS },
  { 0 },
};

static const char *const folders[] = { GROMA_EU5_SETUP, GROMA_EU5_COUNTRIES, NULL };

static const GromaCoordinates coordinates[] = {
  { "equator_y", GROMA_LAYOUT_ROW, "equator", .file = "default.map" },
  { 0 },
};

static const char *const map_textures[] = { "in_game/gfx/map/flatmap/flatmap_staticbackup.dds",
                                            NULL };

static const char *const replaced[] = { GROMA_EU5_COUNTRIES, "in_game/common/holy_sites", NULL };

static const GromaArt art = { .list = "in_game/gfx/terrain2/materials.txt" };

const GromaGame groma_eu5 = {
  .rules = { .name = "eu5",
             .wrap = true,
             .least_provinces = 256,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 3450310,
  .launcher_name = "Europa Universalis V",
  .map_folder = "in_game/map_data",
  .moved = moved,
  .folders = folders,
  .style = { GROMA_CHARSET_UTF8, true, "\n" },
  .names_folder = "in_game/localization main_menu/localization",
  .new_names_file = "main_menu/localization/english/replace/groma_l_english.yml",
  .start_date = "1337.4.1",
  .defines_ending = ".txt",
  .json_descriptor = true,
  .province_ids = GROMA_BY_NAME,
  .long_tags = true,
  .named_colors = true,
  .country_color_tag = "rgb ",
  .reserved_tags = "DUMMY MER PIR REB",
  .coordinates = coordinates,
  .map_textures = map_textures,
  .image_ending = "png",
  .river_water = GROMA_PINK_WATER,
  .heightmap = GROMA_HEIGHTMAP_CACHED,
  .art = &art,
  .sea_level = 5466,
  .relief = 32,
  .north = 75,
  .south = -52,
  .define = groma_eu5_define,
  .read = groma_eu5_read,
  .references = &groma_eu5_references,
  .conform = groma_eu5_conform,
  .write = groma_eu5_write,
  .data = &groma_eu5_data,
  .forms = &groma_eu5_forms,
  .content = &groma_eu5_content,
  .file_rules = groma_eu5_file_rules,
  .seeds = groma_eu5_seeds,
  .replaced = replaced,
  .needs = "a terrain cache, without which Earth's relief shows close up, and cultures and "
           "religions of its own",
};

GROMA_DEFINE_GAME_FORMAT (eu5, "Europa Universalis V",
                          "A mod folder, with locations, their templates and the start files")
