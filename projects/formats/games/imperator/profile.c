/* Imperator: Rome. */
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/imperator/imperator.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "map-size", GROMA_GRADE_WARNING },
  { "too-few-provinces", GROMA_GRADE_STOPS },
  { "black-province", GROMA_GRADE_WARNING },
  { "id-gap", GROMA_GRADE_WARNING },
  { "missing-group", GROMA_GRADE_WARNING },
  { "dangling-adjacency", GROMA_GRADE_WARNING },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "area", NULL, false, GROMA_GRADE_WARNING, NULL },
  { "region", "area", false, GROMA_GRADE_WARNING, NULL },
  { 0 },
};

static const char *const markers[] = { "setup/main",
                                       "setup/provinces",
                                       "map_data/areas.txt",
                                       "map_data/ports.csv",
                                       "map_data/default.map:areas",
                                       "map_data/default.map:impassable_terrain",
                                       "map_data/definition.csv",
                                       NULL };

static const char *const folders[] = { "setup", "common/countries", "common/named_colors", NULL };

static const char *const map_textures[] = { "gfx/map/terrain/colormap.dds",
                                            "gfx/map/terrain/flatmap.dds",
                                            "gfx/map/surround_map/surround_mask.dds",
                                            "gfx/map/water/watercolor_rgb_waterspec_a.dds",
                                            "gfx/map/water/foam_map.dds",
                                            "gfx/map/water/flowmap.dds",
                                            NULL };

static const char *const replaced[] = { "setup/main",
                                        "setup/provinces",
                                        "setup/characters",
                                        "setup/post_character",
                                        "gfx/map/map_object_data/generated",
                                        NULL };

static const GromaArt art = { .list = "gfx/map/terrain/materials.settings" };

const GromaGame groma_imperator = {
  .rules = { .name = "imperator",
             .side_step = 32,
             .least_provinces = 1,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 859580,
  .launcher_name = "Imperator",
  .map_folder = "map_data",
  .folders = folders,
  .style = { GROMA_CHARSET_UTF8, true, "\n" },
  .names_folder = "localization",
  .new_names_file = "localization/english/replace/groma_l_english.yml",
  .start_date = "450.10.1",
  .gapless_ids = true,
  .image_ending = "png",
  .river_water = GROMA_PINK_WATER,
  .heightmap = GROMA_HEIGHTMAP_PACKED,
  .detail_textures = true,
  .defines_ending = ".txt",
  .named_colors = true,
  .long_tags = true,
  .country_paths_from_root = true,
  .country_color_tag = "rgb ",
  .ungrouped_wasteland = true,
  .definitions_end_in_separator = true,
  .reserved_tags = "BAR MER PIR REB",
  .map_textures = map_textures,
  .art = &art,
  .sea_level = 3932,
  .relief = 50,
  .north = 62,
  .south = 5,
  .definitions_have_names = true,
  .data = &groma_imperator_data,
  .forms = &groma_imperator_forms,
  .define = groma_read_definitions,
  .read = groma_imperator_read,
  .references = &groma_imperator_references,
  .conform = groma_imperator_conform,
  .write = groma_imperator_write,
  .content = &groma_imperator_content,
  .file_rules = groma_imperator_file_rules,
  .seeds = groma_imperator_seeds,
  .replaced = replaced,
  .supported_version = "2.0.*",
  .needs = "cultures, religions, missions and trees of its own",
};

GROMA_DEFINE_GAME_FORMAT (imperator, "Imperator: Rome",
                          "A mod folder, with areas and the countries' setup")
