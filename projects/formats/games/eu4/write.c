#include "projects/formats/games/eu4/eu4.h"
#include "projects/formats/games/eu4/new-trade.h"
#include "projects/formats/games/eu4/new-world.h"
#include "projects/formats/games/eu4/trade.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/geometry/places.h"
#include "projects/formats/games/export/ids/grouping.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/images/colormap.h"
#include "projects/formats/games/export/images/layers.h"
#include "projects/formats/games/export/new-world/society.h"
#include "projects/formats/games/export/new-world/vacancies.h"
#include "projects/formats/games/export/text/countries.h"
#include "projects/formats/games/export/text/lists.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/export/text/province-history.h"
#include "projects/formats/games/export/text/tables.h"

/* The pairs of a position: city, unit, name, port, trade route, battle and trade wind. */
static const GromaPlaceKind slots[] = { GROMA_PLACE_CITY, GROMA_PLACE_UNIT, GROMA_ANY_PLACE,
                                        GROMA_PLACE_PORT, GROMA_ANY_PLACE,  GROMA_ANY_PLACE,
                                        GROMA_ANY_PLACE };

static const GromaGrouping groupings[] = {
  { "area", NULL, false, GROMA_GROUPED_LAND_AND_SEA, false, false, 5, "area state duchy" },
  { "region", "area", true, GROMA_GROUPED_LAND_AND_SEA, false, false, 10,
    "region strategic_region kingdom" },
  { "superregion", "region", true, GROMA_GROUPED_LAND_AND_SEA, false, false, 8,
    "superregion empire" },
  { "continent", NULL, false, GROMA_GROUPED_LAND, false, false, GROMA_ANY_SIZE, "continent" },
  { 0 },
};

static const GromaTerrainType terrains[] = {
  { "glacier snow tundra", "glacier" },
  { "mountain impassable", "mountain" },
  { "highland", "highlands" },
  { "hill", "hills" },
  { "jungle", "jungle" },
  { "wood", "woods" },
  { "forest taiga", "forest" },
  { "desert", "desert" },
  { "marsh swamp wetland", "marsh" },
  { "farm flood urban", "farmlands" },
  { "steppe", "steppe" },
  { "savan", "savannah" },
  { "dry", "drylands" },
  { "", "grasslands" },
};

static const GromaHistoryNeed history_needs[] = {
  { "culture", .fallback = "english" },
  { "religion", .fallback = "catholic" },
  { "trade_goods", "grain", .placeholder = "unknown", .rare = "gold" },
  { "base_tax", .fallback = "1" },
  { "base_production", .fallback = "1" },
  { "base_manpower", .fallback = "1" },
  { "discovered_by", "western", .repeats = true },
  { 0 },
};

static const char *const inherited_keys[] = { "culture",
                                              "religion",
                                              "trade_goods",
                                              "is_city",
                                              "colonysize",
                                              "hre",
                                              "discovered_by",
                                              "add_core",
                                              "remove_core",
                                              "add_territorial_core",
                                              "add_claim",
                                              "add_permanent_claim",
                                              "remove_claim",
                                              "tribal_owner",
                                              "native_size",
                                              "native_ferocity",
                                              "native_hostileness",
                                              "add_local_autonomy",
                                              "add_nationalism",
                                              "unrest",
                                              "revolt_risk",
                                              "add_to_trade_company",
                                              NULL };

static const char *const amounts_keys[] = { "base_tax", "base_production", "base_manpower", NULL };

static const char *const buildings_keys[] = { "center_of_trade",
                                              "extra_cost",
                                              "seat_in_parliament",
                                              "fort_15th",
                                              "fort_16th",
                                              "fort_17th",
                                              "fort_18th",
                                              "marketplace",
                                              "trade_depot",
                                              "stock_exchange",
                                              "temple",
                                              "cathedral",
                                              "workshop",
                                              "counting_house",
                                              "courthouse",
                                              "town_hall",
                                              "university",
                                              "barracks",
                                              "training_fields",
                                              "regimental_camp",
                                              "conscription_center",
                                              "dock",
                                              "drydock",
                                              "shipyard",
                                              "grand_shipyard",
                                              "coastal_defence",
                                              "naval_battery",
                                              "wharf",
                                              "weapons",
                                              "textile",
                                              "plantations",
                                              "tradecompany",
                                              "farm_estate",
                                              "mills",
                                              "furnace",
                                              "ramparts",
                                              NULL };

static const char *const fixtures_keys[] = { "add_permanent_province_modifier",
                                             "add_province_modifier", "remove_province_modifier",
                                             "add_province_triggered_modifier", NULL };

static const char *const elsewhere_keys[] = { "capital", NULL };

static const GromaHistoryRules histories = {
  .needs = history_needs,
  .inheritance = { .inherited = inherited_keys,
                   .amounts = amounts_keys,
                   .buildings = buildings_keys,
                   .fixtures = fixtures_keys,
                   .elsewhere = elsewhere_keys,
                   .buildings_folder = "common/buildings",
                   .fort_prefix = "fort_" },
  .city = "is_city",
  .colony = "colonysize",
};

/* Scripts of the base game name its continents, so a new world's land is all in the first. */
static void
settle_in_europe (GromaExporter *exporter)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (exporter->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) made = groma_groups_of_kind (exporter->map, "continent");
  g_autoptr (GPtrArray) seeded = groma_groups_of_kind (exporter->before, "continent");
  for (size_t i = 0; i < made->len; i++)
    groma_map_remove (exporter->map, GROMA_TABLE_GROUPS, ((const GromaGroup *) made->pdata[i])->id);
  for (size_t i = 0; i < seeded->len; i++)
    groma_map_put (exporter->map, GROMA_TABLE_GROUPS, seeded->pdata[i]);
  for (size_t i = 0; i < provinces->len; i++)
    if (groma_attribute (provinces->pdata[i], "continent", NULL) != NULL)
      groma_set_province_property (exporter->map, ((const GromaProvince *) provinces->pdata[i])->id,
                                   "continent", "europe");
}

void
groma_eu4_conform (GromaExporter *exporter)
{
  groma_vacate_wastes (exporter);
  groma_conform_groups (exporter, groupings);
  if (exporter->fresh) {
    settle_in_europe (exporter);
    groma_ensure_river (exporter);
    groma_eu4_ensure_strait (exporter);
    groma_eu4_fill_own_nodes (exporter);
  }
  groma_conform_terrain (exporter, terrains, NULL, NULL);
  groma_key_groups (exporter, "area", "", "_area");
  groma_key_groups (exporter, "region", "", "_region");
  groma_key_groups (exporter, "superregion", "", "_superregion");
  groma_key_groups (exporter, "continent", "", "");
}

static void
write_terrain_overrides (GromaExporter *exporter)
{
  g_autoptr (GArray) batches = groma_write_members (exporter, NULL, "terrain");
  GromaNode *categories = groma_node_find (
    groma_map_script (exporter->importer, "terrain_definition", "terrain.txt"), "categories");
  for (size_t i = 0; i < batches->len; i++) {
    const GromaMemberBatch *batch = &g_array_index (batches, GromaMemberBatch, i);
    GromaNode *category = groma_node_find (categories, batch->value);
    if (category != NULL)
      groma_node_add (category, "terrain_override = { %s }", batch->members);
    else
      groma_mod_note (exporter->mod,
                      "the mod has no map/terrain.txt with this terrain, so it is not written",
                      &(GromaText){ .name = (char *) batch->value }, 0);
  }
}

static void
add_position (GromaExporter *exporter, GromaNode *file, uint32_t id)
{
  const uint32_t sea = groma_map_province (exporter->map, id)->kind == GROMA_PROVINCE_LAND
                         ? groma_coast_of (exporter->map, id)
                         : 0;
  g_autoptr (GString) pairs = g_string_new (NULL);
  for (size_t slot = 0; slot < G_N_ELEMENTS (slots); slot++) {
    const GromaSpot spot = slots[slot] == GROMA_PLACE_PORT && sea != 0
                             ? groma_port_spot (exporter, id, sea)
                             : groma_spot_for (exporter, id, slots[slot]);
    g_string_append_printf (pairs, "%s0 %s0 ", groma_decimal (exporter, spot.x),
                            groma_decimal (exporter, spot.z));
  }
  groma_node_add (
    file,
    "%u = {\n\tposition = { %s}\n\trotation = { 0.000 0.000 0.000 0.000 0.000 0.000 0.000 }\n"
    "\theight = { 0.000 0.000 1.000 0.000 0.000 0.000 0.000 }\n}",
    groma_number_of (exporter, id), pairs->str);
}

/* A pair of zeros is a slot that the province does not use, unless it has just got a use for it. */
static bool
is_in_use (GromaExporter *exporter, uint32_t id, const GromaNode *x, GromaPlaceKind kind)
{
  return g_ascii_strtod (x->value, NULL) != 0 || g_ascii_strtod (x->next->value, NULL) != 0
         || groma_is_placed (exporter, id, kind)
         || (kind == GROMA_PLACE_PORT && groma_port_is_lost (exporter, id, (GromaSpot){ 0 }));
}

static void
write_positions (GromaExporter *exporter)
{
  GromaImporter *importer = exporter->importer;
  GromaNode *file = groma_map_script (importer, "positions", "positions.txt");
  for (size_t i = 0;
       file != NULL && (exporter->reshaped || exporter->placed) && i < exporter->provinces->len;
       i++) {
    const uint32_t id = ((const GromaProvince *) exporter->provinces->pdata[i])->id;
    const GromaNode *entry =
      groma_recorded (importer, groma_province_subject (importer, id), "position");
    const GromaNode *x = groma_node_first (groma_node_find (entry, "position"));
    if (groma_old_province (exporter, id) == NULL
        || (entry == NULL && groma_has_place (exporter, id))) {
      add_position (exporter, file, id);
      continue;
    }
    for (size_t slot = 0; slot < G_N_ELEMENTS (slots) && x != NULL && x->next != NULL;
         slot++, x = x->next->next)
      if (is_in_use (exporter, id, x, slots[slot]))
        groma_follow_spot (exporter, id, x, x->next, slots[slot]);
  }
}

static void
add_countries (GromaExporter *exporter)
{
  g_autoptr (GPtrArray) countries = groma_write_countries (exporter);
  g_autoptr (GArray) powers = exporter->fresh ? groma_list_powers (exporter->map) : NULL;
  /* The base game's tags stay if they can be given histories. Otherwise this name hides them. */
  const char *tags = exporter->base != NULL ? "groma.txt" : "00_countries.txt";
  for (size_t i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    const GromaProvince *capital = groma_capital_of (exporter, country);
    const GromaPower *power = exporter->fresh ? groma_find_power (powers, country->tag) : NULL;
    const char *rest = "graphical_culture = westerngfx";
    if (exporter->fresh)
      rest = groma_intern (exporter->importer, "%s\n%s", rest,
                           groma_eu4_country_names (exporter, country, power));
    groma_add_country_file (
      exporter, country, groma_additions (exporter, "common/country_tags", tags), "common", rest);
    GromaNode *history = groma_new_country_history (exporter, country);
    groma_node_add (
      history,
      "government = monarchy\ntechnology_group = western\nreligion = %s\nprimary_culture = %s",
      groma_country_majority (exporter, country->tag, "religion",
                              groma_inherited (exporter, capital, "religion", "catholic")),
      groma_country_majority (exporter, country->tag, "culture",
                              groma_inherited (exporter, capital, "culture", "english")));
    if (capital != NULL)
      groma_node_add (history, "capital = %s", groma_province_word (exporter, capital->id));
    if (exporter->fresh)
      groma_eu4_found_country (exporter, country, power, history);
  }
  if (exporter->fresh)
    groma_eu4_write_start (exporter, powers);
  /* The game's own tags, whose files it has. */
  static const char *const special[][2] = { { "REB", "Rebels" },
                                            { "PIR", "Pirates" },
                                            { "NAT", "Natives" } };
  for (size_t i = 0; exporter->fresh && exporter->base == NULL && i < G_N_ELEMENTS (special); i++)
    if (groma_map_country (exporter->map, special[i][0]) == NULL)
      groma_node_add (groma_additions (exporter, "common/country_tags", tags),
                      "%s = \"countries/%s.txt\"", special[i][0], special[i][1]);
}

static void
write_size (GromaExporter *exporter)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  GromaNode *settings = groma_ensure_map_script (exporter, NULL, "default.map");
  groma_put_value (settings, "width", groma_intern (exporter->importer, "%d", size.width));
  groma_put_value (settings, "height", groma_intern (exporter->importer, "%d", size.height));
  GromaNode *climate = groma_map_script (exporter->importer, "climate", "climate.txt");
  if (exporter->fresh)
    groma_put_value (climate, "equator_y_on_province_image",
                     groma_intern (exporter->importer, "%d", size.height / 2));
  GROMA_EACH (canal, groma_is_scaled (exporter) ? settings : NULL)
    if (groma_node_is (canal, "canal_definition"))
      groma_warn_node (exporter, canal, "the canal's own bitmap is not scaled with the map");
  groma_write_colormap (exporter, GROMA_PLAIN_GROUND, 2, 255,
                        (const char *const[]){ "map/terrain/colormap_spring.dds",
                                               "map/terrain/colormap_summer.dds",
                                               "map/terrain/colormap_autumn.dds",
                                               "map/terrain/colormap_winter.dds", NULL });
  groma_write_colormap (exporter, GROMA_PLAIN_WATER, 2, 255,
                        (const char *const[]){ "map/terrain/colormap_water.dds", NULL });
}

void
groma_eu4_write (GromaExporter *exporter)
{
  groma_move_capitals (exporter);
  groma_write_references (exporter);
  groma_write_definitions (exporter, NULL);
  groma_write_province_limit (exporter);
  groma_write_keyed_lists (exporter, NULL, "default.map", groma_eu4_waters, "");
  groma_write_keyed_lists (exporter, "climate", "climate.txt", groma_eu4_climates, "");
  for (const GromaGroupFile *layout = groma_eu4_groups; layout->kind != NULL; layout++)
    groma_write_group_file (exporter, layout);
  write_terrain_overrides (exporter);
  groma_write_adjacencies (exporter, "-1;-1;-1;-1;", false, "-1;-1;;-1;-1;-1;-1;-1;-1;");
  groma_write_province_names (exporter, "PROV", "PROV_ADJ");
  groma_write_province_histories (exporter, &histories);
  write_positions (exporter);
  add_countries (exporter);
  if (exporter->fresh && !groma_eu4_has_own_nodes (exporter->map))
    groma_eu4_write_new_trade (exporter);
  else
    groma_eu4_add_trade_nodes (exporter);
  if (exporter->fresh)
    groma_eu4_write_own_charters (exporter);
  if (exporter->resized)
    write_size (exporter);
}
