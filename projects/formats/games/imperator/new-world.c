/* The countries, families and rulers of a new world, and the base game's names. */
#include "projects/formats/games/export/jomini/new-world.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/new-world/people.h"
#include "projects/formats/games/export/new-world/society.h"
#include "projects/formats/games/export/text/lists.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/imperator/write.h"

enum { GAME_YEARS = 277 };

enum { YEAR = 10000, LEAST_AGE = 20, AGE_RANGE = 30, N_FAMILIES = 3 };

/* Each has a locator, which stands it in one of Earth's provinces. */
static const char *const wonders[] = {
  "colossus",         "dodona_oracle",         "giza",
  "halicarnassus",    "library_of_alexandria", "lighthouse_of_pharos",
  "tomb_of_alexander"
};

typedef struct {
  GromaExporter *exporter;
  GString *families, *countries;
} Setup;

/* Families and characters are numbered from 0 without a gap, and NUMBER is the country's. */
static void
add_country (const Setup *setup, const GromaLandedCountry *landed, size_t number, const char *land)
{
  GromaExporter *exporter = setup->exporter;
  const char *tag = landed->country->tag, *home = landed->country->name;
  const char *culture =
    groma_script_word (exporter, groma_country_majority (exporter, tag, "culture", "roman"));
  const char *religion = groma_script_word (
    exporter, groma_country_majority (exporter, tag, "religion", "roman_pantheon"));
  g_string_append_printf (setup->countries, "\t\t%s = {\n", tag);
  for (size_t i = 0; i < N_FAMILIES; i++) {
    const char *name = groma_person_name (exporter, home, GROMA_PERSON_FAMILY, i);
    g_string_append_printf (
      setup->families,
      "\t\t%zu = { key = \"%s\" owner = %s culture = %s prestige = %d color = %zu }\n",
      N_FAMILIES * number + i, name, tag, culture, i == 0 ? 300 : 100, i);
    g_string_append_printf (setup->countries, "\t\t\tfamily = %zu\n", N_FAMILIES * number + i);
    groma_write_name (exporter, name, name);
  }
  g_string_append_printf (
    setup->countries,
    "\t\t\tgovernment = despotic_monarchy\n\t\t\tprimary_culture = %s\n\t\t\treligion = %s\n"
    "\t\t\tcapital = %s\n\t\t\town_control_core = { %s }\n\t\t}\n",
    culture, religion, groma_province_word (exporter, landed->capital->id), land);
  const char *name = groma_person_name (exporter, home, GROMA_PERSON_MAN, 0);
  g_autofree char *birth = groma_format_date (
    exporter->importer->date - (LEAST_AGE + groma_roll (home, "age", AGE_RANGE)) * YEAR);
  groma_node_add (groma_additions (exporter, "setup/characters", "00_rulers.txt"),
                  "%s = {\n\tcountry = \"%s\"\n\t%zu = {\n\t\tfirst_name = \"%s\"\n"
                  "\t\tfamily = \"c:%s.fam:%s\"\n\t\tbirth_date = %s\n\t\tculture = %s\n"
                  "\t\treligion = %s\n\t\tadd_gold = 100\n\t\tadd_popularity = 50\n"
                  "\t\tc:%s = { set_as_ruler = char:%zu }\n\t}\n}",
                  tag, tag, number, name, tag,
                  groma_person_name (exporter, home, GROMA_PERSON_FAMILY, 0), birth, culture,
                  religion, tag, number);
  groma_write_name (exporter, name, name);
  groma_write_arms (exporter, landed->country, tag, "tga");
}

void
groma_imperator_write_rulers (GromaExporter *exporter)
{
  g_autoptr (GArray) batches = groma_write_members (exporter, NULL, "owner");
  g_autoptr (GArray) landed = groma_landed_countries (exporter);
  g_autoptr (GHashTable) lands = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) families = g_string_new (NULL), countries = g_string_new (NULL);
  for (size_t i = 0; i < batches->len; i++) {
    const GromaMemberBatch *batch = &g_array_index (batches, GromaMemberBatch, i);
    g_hash_table_insert (lands, (char *) batch->value, (char *) batch->members);
  }
  for (size_t i = 0; i < landed->len; i++) {
    const GromaLandedCountry *country = &g_array_index (landed, GromaLandedCountry, i);
    const char *land = g_hash_table_lookup (lands, country->country->tag);
    add_country (&(Setup){ exporter, families, countries }, country, i, land != NULL ? land : "");
  }
  groma_node_add (groma_additions (exporter, "setup/main", "00_default.txt"),
                  "family = {\n\tfamilies = {\n%s\t}\n}\ncountry = {\n\tcountries = {\n"
                  "\t\tBAR = { government = tribal_chiefdom }\n%s\t}\n}",
                  families->str, countries->str);
}

/* The base game's groups of KIND that the map has not, with nothing in their LIST. */
static void
keep_base_groups (GromaExporter *exporter, const char *kind, const char *path, const char *list)
{
  g_autoptr (GPtrArray) groups = groma_groups_of_kind (exporter->map, kind);
  g_autoptr (GPtrArray) entries = groma_base_entries (exporter, path);
  g_autoptr (GHashTable) keys = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < groups->len; i++)
    g_hash_table_add (
      keys, (char *) groma_group_word (exporter, kind, groma_group_key (groups->pdata[i])));
  for (size_t i = 0; i < entries->len; i++) {
    const GromaNode *entry = entries->pdata[i];
    if (entry->block && g_hash_table_add (keys, (char *) entry->key))
      groma_node_add (groma_ensure_script (exporter, path), "%s = { %s = { } }", entry->key, list);
  }
}

void
groma_imperator_write_new_world (GromaExporter *exporter, GromaNode *tags)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  g_autoptr (GPtrArray) entries = groma_base_entries (exporter, tags->text->name);
  for (size_t i = 0; i < entries->len; i++) {
    const GromaNode *entry = entries->pdata[i];
    if (!entry->block && entry->key[0] != '\0'
        && strstr (exporter->game->reserved_tags, entry->key) == NULL)
      groma_node_add (tags, "%s = %s", entry->key, groma_script_string (exporter, entry->value));
  }
  keep_base_groups (exporter, "area", "map_data/areas.txt", "provinces");
  keep_base_groups (exporter, "region", "map_data/regions.txt", "areas");
  groma_write_script_dates (exporter, GAME_YEARS, true);
  /* The camera turns toward a pole. One that is far away keeps north at the top. */
  groma_write_camera (
    exporter, "common/defines/graphic/zz_groma_graphics.txt",
    groma_intern (exporter->importer,
                  "NORTH_POLE_X = %d\nNORTH_POLE_Y_WEST = 1000000\nNORTH_POLE_Y_EAST = 1000000",
                  size.width / 2));
  groma_empty_map_objects (exporter,
                           "animal_locators audio_emitters babylonian_wonders cedar_trees_plopable "
                           "egypt_wonders lakes_locators slavic_wonders volcano_locators wonders");
  for (size_t i = 0; i < G_N_ELEMENTS (wonders); i++)
    groma_node_add (
      groma_ensure_script (exporter, groma_intern (exporter->importer,
                                                   GROMA_OBJECTS_PATH
                                                   "generated_map_object_locators_wonder_%s.txt",
                                                   wonders[i])),
      "game_object_locator = {\n\tname = \"wonder_%s\"\n\tlayer = \"\"\n\tinstances = {\n\t}\n}",
      wonders[i]);
}
