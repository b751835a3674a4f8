/* Crusader Kings III. */
#include "projects/formats/games/ck3/ck3.h"
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "map-size", GROMA_GRADE_WARNING },         { "too-few-provinces", GROMA_GRADE_STOPS },
  { "black-province", GROMA_GRADE_WARNING },   { "id-gap", GROMA_GRADE_WARNING },
  { "missing-group", GROMA_GRADE_WARNING },    { "mixed-owners", GROMA_GRADE_WARNING },
  { "dangling-adjacency", GROMA_GRADE_STOPS }, { 0 },
};

static const GromaMembership memberships[] = {
  { "county", NULL, false, GROMA_GRADE_WARNING, "common/landed_titles" },
  { 0 },
};

static const char *const markers[] = { "common/landed_titles",
                                       "history/titles",
                                       "common/province_terrain",
                                       "map_data/island_region.txt",
                                       "map_data/default.map:impassable_mountains",
                                       "map_data/default.map:island_region",
                                       "map_data/definition.csv",
                                       NULL };

static const char *const folders[] = { "common/landed_titles", "common/province_terrain",
                                       "history/titles", "history/provinces", NULL };

static const char *const map_textures[] = { "gfx/map/terrain/colormap.dds",
                                            "gfx/map/terrain/flatmap.dds",
                                            "gfx/map/terrain/flat_maps/flatmap.dds",
                                            "gfx/map/textures/snow_mask.dds",
                                            "gfx/map/surround_map/surround_mask.dds",
                                            "gfx/map/water/watercolor_rgb_waterspec_a.dds",
                                            "gfx/map/water/foam_map.dds",
                                            "gfx/map/water/flowmap.dds",
                                            NULL };

static const char *const replaced[] = { "common/landed_titles",
                                        "common/province_terrain",
                                        "common/coat_of_arms/dynamic_definitions",
                                        "history/titles",
                                        "history/provinces",
                                        "history/province_mapping",
                                        "history/characters",
                                        "history/wars",
                                        "history/cultures",
                                        "history/struggles",
                                        "history/situations",
                                        "history/faiths",
                                        "gfx/map/map_object_data/generated",
                                        NULL };

static const GromaArt art = { .list = "gfx/map/terrain/materials.settings" };

const GromaGame groma_ck3 = {
  .rules = { .name = "ck3",
             .side_step = 64,
             .least_provinces = 1,
             .ownership = "county",
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 1158310,
  .launcher_name = "Crusader Kings III",
  .map_folder = "map_data",
  .folders = folders,
  .style = { GROMA_CHARSET_UTF8, true, "\n" },
  .names_folder = "localization",
  .new_names_file = "localization/replace/english/groma_l_english.yml",
  .start_date = "1066.9.15",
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
  .map_textures = map_textures,
  .art = &art,
  .sea_level = 3932,
  .relief = 50,
  .north = 66,
  .south = 8,
  .definitions_have_names = true,
  .data = &groma_ck3_data,
  .forms = &groma_ck3_forms,
  .define = groma_read_definitions,
  .read = groma_ck3_read,
  .references = &groma_ck3_references,
  .conform = groma_ck3_conform,
  .write = groma_ck3_write,
  .content = &groma_ck3_content,
  .file_rules = groma_ck3_file_rules,
  .seeds = groma_ck3_seeds,
  .replaced = replaced,
  .supported_version = "1.19.*",
  .needs = "cultures, faiths, bookmark art and trees of its own",
};

GROMA_DEFINE_GAME_FORMAT (ck3, "Crusader Kings III", "A mod folder, with titles and their holders")
