/* Victoria 3. */
#include "projects/formats/games/export/game-format.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/games/vic3/vic3.h"
#include "projects/formats/io/river-palette.h"

/* A rule that no source confirms for the game is a warning. */
static const GromaRuleGrade grades[] = {
  { "too-few-provinces", GROMA_GRADE_STOPS },
  { "unpainted-province", GROMA_GRADE_ERROR },
  { "two-parents", GROMA_GRADE_ERROR },
  { "missing-group", GROMA_GRADE_ERROR },
  { 0 },
};

static const GromaMembership memberships[] = {
  { "state", NULL, false, GROMA_GRADE_WARNING, "map_data/state_regions" },
  { "strategic_region", "state", true, GROMA_GRADE_ERROR, "common/strategic_regions" },
  { 0 },
};

static const char *const markers[] = { "map_data/state_regions",
                                       "common/history/states",
                                       "common/country_definitions",
                                       "common/strategic_regions",
                                       "map_data/default.map:sea_starts",
                                       "map_data/province_terrains.txt",
                                       NULL };

static const char *const folders[] = { "common/history/states", "common/country_definitions",
                                       "common/strategic_regions", NULL };

static const char *const map_textures[] = { "gfx/map/textures/colormap.dds",
                                            "gfx/map/textures/colormap_tree.dds",
                                            "gfx/map/textures/flatmap.dds",
                                            "gfx/map/textures/land_mask.dds",
                                            "gfx/map/water/watercolor_rgb_waterspec_a.dds",
                                            "gfx/map/water/foam_map.dds",
                                            "gfx/map/water/flowmap.dds",
                                            NULL };

static const char *const replaced[] = { "map_data/state_regions",
                                        "common/strategic_regions",
                                        "common/geographic_regions",
                                        "common/strait_definitions",
                                        "common/country_creation",
                                        "common/country_formation",
                                        "common/history/ai",
                                        "common/history/buildings",
                                        "common/history/characters",
                                        "common/history/countries",
                                        "common/history/diplomacy",
                                        "common/history/diplomatic_plays",
                                        "common/history/interests",
                                        "common/history/lobbies",
                                        "common/history/military_deployments",
                                        "common/history/military_formations",
                                        "common/history/pops",
                                        "common/history/population",
                                        "common/history/power_blocs",
                                        "common/history/production_methods",
                                        "common/history/states",
                                        "common/history/trade_routes",
                                        "common/history/treaties",
                                        "gfx/map/map_object_data/generated",
                                        NULL };

static const GromaArt art = { .list = "gfx/map/terrain/materials.settings" };

const GromaGame groma_vic3 = {
  .rules = { .name = "vic3",
             .wrap = true,
             .least_provinces = 21,
             .memberships = memberships,
             .grades = grades },
  .markers = markers,
  .steam_id = 529340,
  .launcher_name = "Victoria 3",
  .map_folder = "map_data",
  .folders = folders,
  .style = { GROMA_CHARSET_UTF8, true, "\n" },
  .names_folder = "localization",
  .new_names_file = "localization/english/replace/groma_l_english.yml",
  .start_date = "1836.1.1",
  .province_ids = GROMA_BY_COLOR,
  .image_ending = "png",
  .river_water = GROMA_PINK_WATER,
  .heightmap = GROMA_HEIGHTMAP_PACKED,
  .detail_textures = true,
  .defines_ending = ".txt",
  .named_colors = true,
  .long_tags = true,
  .country_paths_from_root = true,
  .country_color_tag = "rgb ",
  .json_descriptor = true,
  .owned_land_needs_groups = true,
  .reserved_tags = "D##",
  .map_textures = map_textures,
  .art = &art,
  .sea_level = 4751,
  .relief = 24,
  .north = 78,
  .south = -46,
  .data = &groma_vic3_data,
  .forms = &groma_vic3_forms,
  .define = groma_vic3_define,
  .read = groma_vic3_read,
  .references = &groma_vic3_references,
  .conform = groma_vic3_conform,
  .write = groma_vic3_write,
  .content = &groma_vic3_content,
  .file_rules = groma_vic3_file_rules,
  .seeds = groma_vic3_seeds,
  .replaced = replaced,
  .supported_version = "1.13.*",
  .needs = "cultures, journal entries and trees of its own",
};

GROMA_DEFINE_GAME_FORMAT (vic3, "Victoria 3", "A mod folder, with state regions and their owners")
