/* Where new entries go in the start files, and what a new world has there. */
#include "editor/fields/lists.h"
#include "editor/fields/timeline.h"
#include "editor/map/groups.h"
#include "projects/formats/games/eu5/eu5.h"
#include "projects/formats/games/eu5/locations.h"
#include "projects/formats/games/eu5/write.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/text/countries.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/io/image.h"

enum { GAME_YEARS = 500, LOCATIONS_A_REGIMENT = 8, MOST_REGIMENTS = 10 };

#define COUNTRIES "countries = {\n\tcountries = {\n\t}\n}\n"
#define EMPTY(key) key " = {\n}\n"

/* The base game's files that are about its own map, each with the block that stays. */
static const GromaSeed hidden_files[] = {
  { "02_core.txt",
    "institution_manager = {\n\tinstitutions = {\n\t}\n}\n" EMPTY ("religion_manager") },
  { "04_dynasties.txt", EMPTY ("dynasty_manager") },
  { "05_characters.txt", EMPTY ("character_db") },
  { "08_institutions.txt", EMPTY ("locations") },
  { "09_roads.txt", EMPTY ("road_network") },
  { "11_art.txt", EMPTY ("work_of_art_manager") },
  { "12_diplomacy.txt", EMPTY ("diplomacy_manager") },
  { "13_religion.txt", EMPTY ("building_manager") EMPTY ("religion_manager") },
  { "14_development.txt", "development = {\n\tbase = 5\n\ttown = 3\n\tcity = 6\n}\n" },
  { "15_international_organizations.txt", EMPTY ("international_organization_manager") },
  { "16_wars.txt", EMPTY ("war_manager") },
  { "17_exploration_preferences.txt", "" },
  { "18_opinions.txt", EMPTY ("diplomacy_manager") },
  { "19_diseases.txt", EMPTY ("disease_outbreak_manager") },
  { "20_rivals.txt", EMPTY ("diplomacy_manager") },
  { "21_locations.txt", EMPTY ("locations") },
  { "22_situations.txt", EMPTY ("situation_manager") },
  { "23_colonies.txt", EMPTY ("colony_manager") },
  { "24_town_rights.txt", EMPTY ("townrights_manager") },
  { "25_area_preferences.txt", COUNTRIES },
  { "26_ai_personalities.txt", COUNTRIES },
};

static const char earth_countries[] =
  "_scandinavia anatolia andes arabia aridoamerica balkans baltics bengal brasil british_isles "
  "canadian carpathia caucasus central_north_america centralamerica chaco colombia crescent "
  "east_africa east_asia eastcoast egypt france horn_of_africa iberia india indonesia italy kongo "
  "lowlands maghreb mesoamerica north_germany persia poland polynesia russia siberia south_africa "
  "south_east_asia south_germany steppes west_africa westcoast";

/* Unlike the game's other scripts, these have no byte-order mark. */
static const GromaTextStyle style = { GROMA_CHARSET_UTF8, false, "\n" };

static const char *
folder_of (GromaExporter *exporter)
{
  return groma_eu5_start_folder (exporter->base != NULL ? exporter->base : exporter->mod);
}

/* The file NAME among the start files, which reads as CONTENT unless it exists. */
static GromaNode *
start_script (GromaExporter *exporter, const char *name, const char *content)
{
  const char *path = groma_intern (exporter->importer, "%s/%s", folder_of (exporter), name);
  return groma_mod_script (exporter->mod, groma_mod_seed (exporter->mod, path, style, content));
}

GromaNode *
groma_eu5_start_block (GromaExporter *exporter, const char *topic)
{
  GromaImporter *importer = exporter->importer;
  GromaNode *block = groma_recorded (importer, "start", topic);
  if (block != NULL)
    return block;
  const bool countries = strcmp (topic, "countries") == 0;
  const char *usual = countries                     ? "10_countries.txt"
                      : strcmp (topic, "pops") == 0 ? "06_pops.txt"
                                                    : "07_cities_and_buildings.txt";
  const char *content = !countries        ? EMPTY ("locations")
                        : exporter->fresh ? "current_age = age_1_traditions\n\n" COUNTRIES
                                          : COUNTRIES;
  /* Somebody may have emptied a file of Groma's. */
  for (uint32_t n = 1; block == NULL || !block->block; n++) {
    const char *name = n > 1             ? groma_intern (importer, "groma_%s_%u.txt", topic, n)
                       : exporter->fresh ? usual
                                         : groma_intern (importer, "groma_%s.txt", topic);
    block = groma_node_find (start_script (exporter, name, content),
                             countries ? "countries" : "locations");
    block = countries ? groma_node_find (block, "countries") : block;
  }
  groma_record (importer, "start", topic, block);
  return block;
}

static void
write_people (GromaExporter *exporter, const GromaProvince *province)
{
  g_auto (GStrv) tracks = groma_field_tracks (province->attributes, "pops", false);
  g_autoptr (GString) lines = g_string_new (NULL);
  const char *word = groma_province_word (exporter, province->id);
  for (GStrv track = tracks; *track != NULL; track++) {
    g_auto (GStrv) parts = g_strsplit (*track, ".", -1);
    const char *size = groma_attribute (province, *track, NULL);
    if (g_strv_length (parts) == 4 && size != NULL)
      g_string_append_printf (
        lines, "\tdefine_pop = { type = %s size = %s culture = %s religion = %s }\n",
        groma_script_word (exporter, parts[3]), groma_script_word (exporter, size),
        groma_script_word (exporter, parts[1]), groma_script_word (exporter, parts[2]));
  }
  if (lines->len > 0)
    groma_node_add (groma_eu5_start_block (exporter, "pops"), "%s = {\n%s}", word, lines->str);
  const char *rank = groma_attribute (province, "rank", NULL);
  if (rank == NULL)
    return;
  const char *setup = province->owner == NULL || strcmp (rank, "rural_settlement") == 0 ? ""
                      : strcmp (rank, "town") == 0 ? " town_setup = groma_town"
                                                   : " town_setup = groma_city";
  groma_node_add (groma_eu5_start_block (exporter, "towns"), "%s = { rank = %s%s }", word,
                  groma_script_word (exporter, rank), setup);
}

static void
write_armies (GromaExporter *exporter)
{
  GromaNode *root = start_script (exporter, "27_armies.txt", EMPTY ("unit_manager"));
  g_autoptr (GArray) powers = groma_list_powers (exporter->map);
  for (guint i = 0; i < powers->len; i++) {
    const GromaPower *power = &g_array_index (powers, GromaPower, i);
    g_autoptr (GString) units = g_string_new (NULL);
    for (size_t n = CLAMP (power->land->len / LOCATIONS_A_REGIMENT, 1, MOST_REGIMENTS); n > 0; n--)
      g_string_append (units, "\t\ta_footmen = { strength = 1 }\n");
    groma_node_add (
      root->first,
      "army = {\n\tcountry = %s\n\tlocation = %s\n\tsub_units = {\n%s\t}\n\tmorale = 1\n}",
      power->country->tag, groma_province_word (exporter, power->capital->id), units->str);
  }
}

/* The image overrides the biomes that the templates give, and the base game's does so for Earth.
 * A blank one overrides none. It is a pixel smaller each way than the heightmap. */
static void
write_biomes (GromaExporter *exporter)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  const GromaImageInfo info = { .format = GROMA_IMAGE_PNG,
                                .pixels = GROMA_PIXELS_GREY,
                                .size = { size.width / 2 - 1, size.height / 2 - 1 } };
  g_autoptr (GromaImageWriter) writer = groma_image_writer_new (&info);
  g_autofree uint8_t *row = g_malloc0 ((size_t) info.size.width);
  for (int32_t y = 0; y < info.size.height; y++)
    groma_image_write (writer, 1, row);
  groma_put_file (exporter, GROMA_EU5_BIOMES, groma_image_writer_finish (writer));
}

/* The first capital in each region has its market. */
static void
write_markets (GromaExporter *exporter)
{
  GromaNode *root = start_script (exporter, "03_markets.txt", EMPTY ("market_manager"));
  g_autoptr (GPtrArray) countries = groma_map_rows (exporter->map, GROMA_TABLE_COUNTRIES);
  g_autoptr (GHashTable) served = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < countries->len; i++) {
    const GromaProvince *capital = groma_capital_of (exporter, countries->pdata[i]);
    const char *region = groma_group_of (exporter->map, capital, "region");
    if (region != NULL && g_hash_table_add (served, (char *) region))
      groma_node_add (root->first, "add_market = %s", groma_province_word (exporter, capital->id));
  }
}

static void
hide_countries (GromaExporter *exporter)
{
  static const char *const special[] = { "DUMMY", "PIR", "MER" };
  g_auto (GStrv) names = groma_list_split (earth_countries);
  for (GStrv name = names; *name != NULL; name++)
    groma_ensure_file (exporter,
                       groma_intern (exporter->importer, GROMA_EU5_COUNTRIES "/%s.txt", *name));
  for (size_t i = 0; i < G_N_ELEMENTS (special); i++)
    groma_node_add (groma_ensure_script (exporter, GROMA_EU5_COUNTRIES "/_default.txt"),
                    "%s = {\n\tcolor = rgb { 90 90 90 }\n\tcolor2 = rgb { 30 30 30 }\n}",
                    special[i]);
}

/* Without the game, its version is not known. So the folder of 1.4 includes that of 1.3. */
static void
serve_both_versions (GromaExporter *exporter)
{
  GromaImporter *importer = exporter->importer;
  g_autoptr (GPtrArray) files = groma_mod_list (exporter->mod, GROMA_EU5_START, ".txt", false);
  for (size_t i = 0; i < files->len; i++) {
    const char *name = groma_file_name (files->pdata[i]);
    groma_mod_seed (exporter->mod, groma_intern (importer, GROMA_EU5_DATED_START "/%s", name),
                    style,
                    groma_intern (importer, "include = \"setup/start/%.*s\"\n",
                                  (int) (strlen (name) - strlen (".txt")), name));
  }
}

static void
hide_base_start (GromaExporter *exporter)
{
  g_autoptr (GPtrArray) files = groma_base_files (exporter, folder_of (exporter), ".txt", true);
  for (size_t i = 0; i < files->len; i++)
    groma_mod_ensure (exporter->mod, ((const GromaFile *) files->pdata[i])->path, style);
}

/* The base game's objects and their corrections stand where they do on Earth. */
static void
hide_scenery (GromaExporter *exporter)
{
  groma_ensure_file (exporter, "in_game/gfx/map/locators_override/locators_override.txt");
  groma_ensure_file (exporter, GROMA_EU5_OBJECTS "/lakes_locators.txt");
  groma_hide_base_files (exporter, GROMA_EU5_OBJECTS "/generated");
  g_autoptr (GPtrArray) files = groma_base_files (exporter, GROMA_EU5_OBJECTS, ".txt", false);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    if (groma_node_find (groma_mod_script (exporter->base, file), "object") != NULL)
      groma_ensure_file (exporter, file->path);
  }
}

/* The base game's recommend countries that are not there. */
static void
write_scenario (GromaExporter *exporter)
{
  GromaNode *root = groma_ensure_script (exporter, "main_menu/common/scenarios/00_scenarios.txt");
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const char *tag = ((const GromaProvince *) exporter->provinces->pdata[i])->owner;
    const GromaCountry *country = tag != NULL ? groma_map_country (exporter->map, tag) : NULL;
    if (country == NULL)
      continue;
    groma_node_add (root,
                    "groma_scenario = {\n\tcountry = %s\n\tplayer_playstyle = ADMINISTRATIVE\n"
                    "\tplayer_proficiency = NOVICE\n}",
                    country->tag);
    groma_write_name (exporter, "groma_scenario", country->name);
    return;
  }
}

void
groma_eu5_write_new_world (GromaExporter *exporter)
{
  const GromaShape *shape = groma_map_shape (exporter->map);
  const double span = shape->north - shape->south;
  const double equator = shape->size.height * (span > 0 ? -shape->south / span : 0.5);
  groma_node_add (exporter->importer->default_map, "equator_y = %.0f\nwrap_x = %s", equator + 0.0,
                  shape->wrap ? "yes" : "no");
  groma_eu5_start_block (exporter, "pops");
  groma_eu5_start_block (exporter, "towns");
  groma_eu5_start_block (exporter, "countries");
  for (size_t i = 0; i < exporter->provinces->len; i++)
    write_people (exporter, exporter->provinces->pdata[i]);
  write_markets (exporter);
  write_armies (exporter);
  write_biomes (exporter);
  for (size_t i = 0; i < G_N_ELEMENTS (hidden_files); i++)
    start_script (exporter, hidden_files[i].path, hidden_files[i].content);
  hide_countries (exporter);
  groma_hide_base_files (exporter, GROMA_EU5_COUNTRIES);
  groma_hide_base_files (exporter, "in_game/common/holy_sites");
  hide_scenery (exporter);
  write_scenario (exporter);
  groma_write_script_dates (exporter, GAME_YEARS, true);
  if (exporter->base != NULL)
    hide_base_start (exporter);
  else
    serve_both_versions (exporter);
}
