#include "projects/formats/games/vic3/new-world.h"

#include "editor/commands/param.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/jomini/new-world.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/new-world/people.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/fields/pops.h"
#include "projects/formats/games/script/copy.h"

enum { GAME_YEARS = 100 };

enum { PEOPLE_OF_A_LEVEL = 250000, MAX_LEVELS = 10 };

void
groma_vic3_part_seas (GromaExporter *exporter)
{
  GromaMap *map = exporter->map;
  g_autoptr (GPtrArray) provinces = groma_map_rows (exporter->edited, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  size_t number = groma_map_count (map, GROMA_TABLE_GROUPS);
  for (size_t i = 0; i < provinces->len; i++) {
    const uint32_t id = ((const GromaProvince *) provinces->pdata[i])->id;
    const GromaProvince *sea = groma_map_province (map, id);
    const GromaGroup *state = sea != NULL && sea->kind == GROMA_PROVINCE_SEA
                                ? groma_parent_group (map, sea->attributes, "state")
                                : NULL;
    if (state == NULL
        || g_hash_table_add (taken, (char *) groma_intern (exporter->importer, "%s", state->id)))
      continue;
    const char *key = NULL;
    do
      key = groma_intern (exporter->importer, "%zu", ++number);
    while (groma_find_group (map, "state", key) != NULL);
    g_autofree char *region =
      g_strdup (groma_attributes_get (state->attributes, "strategic_region"));
    groma_add_group (map, "state", key, sea->name[0] != '\0' ? sea->name : state->name);
    groma_set_group_attribute (map, "state", key, "strategic_region", region);
    groma_set_province_property (map, id, "state", key);
  }
}

/* The fields of a province's state. */
static GromaAttributes
fields_of (const GromaExporter *exporter, const GromaProvince *province)
{
  static const char *const none[] = { NULL };
  const GromaGroup *state = groma_parent_group (exporter->map, province->attributes, "state");
  return state != NULL && state->attributes != NULL ? state->attributes : none;
}

/* The culture, religion and type of an entry of the pops, or NULL if PAIR is something else. */
static GStrv
read_pop (GromaAttributes pair, double *size)
{
  g_auto (GStrv) parts =
    g_str_has_prefix (pair[0], "pops.") ? g_strsplit (pair[0] + strlen ("pops."), ".", -1) : NULL;
  return parts != NULL && g_strv_length (parts) == 3 && groma_parse_number (pair[1], size)
           ? g_steal_pointer (&parts)
           : NULL;
}

/* An owner's part has its share, by provinces, of the state's pops. Returns how many people. */
static double
append_pops (const GromaFlows *flows, const GromaStatePart *part, GString *text)
{
  static const char *const keys[] = { "culture", "religion", "pop_type" };
  GromaExporter *exporter = flows->exporter;
  const GPtrArray *all = groma_find_part (flows, part->state, NULL)->members;
  double total = 0, size = 0;
  size_t n_owned = 0;
  for (size_t i = 0; i < all->len; i++)
    n_owned += ((const GromaProvince *) all->pdata[i])->owner != NULL;
  for (GromaAttributes pair = fields_of (exporter, all->pdata[0]); pair[0] != NULL; pair += 2) {
    g_auto (GStrv) parts = read_pop (pair, &size);
    const int64_t share = (int64_t) (size * part->members->len / (double) MAX (n_owned, 1));
    if (parts == NULL || share <= 0)
      continue;
    g_string_append (text, "\t\t\tcreate_pop = {");
    for (size_t k = 0; k < G_N_ELEMENTS (keys); k++)
      if (strcmp (parts[k], GROMA_POP_DEFAULT) != 0)
        g_string_append_printf (text, " %s = %s", keys[k], groma_script_word (exporter, parts[k]));
    g_string_append_printf (text, " size = %" G_GINT64_FORMAT " }\n", share);
    total += (double) share;
  }
  return total;
}

static void
append_building (GString *text, const char *building, const char *tag, uint32_t levels)
{
  g_string_append_printf (
    text,
    "\t\t\tcreate_building = {\n\t\t\t\tbuilding = \"%s\"\n"
    "\t\t\t\tadd_ownership = { country = { country = \"c:%s\" levels = %u } }\n"
    "\t\t\t\treserves = 1\n\t\t\t}\n",
    building, tag, levels);
}

/* Only what the state's resources allow: its first crop, and timber. */
static void
append_buildings (const GromaFlows *flows, const GromaStatePart *part, double people,
                  bool is_capital, GString *text)
{
  const GromaMap *map = flows->exporter->map;
  const GromaProvince *first = groma_find_part (flows, part->state, NULL)->members->pdata[0];
  const GromaAttributes fields = fields_of (flows->exporter, first);
  const char *crops = groma_attributes_get (fields, "arable_resources");
  const uint32_t levels = (uint32_t) CLAMP (people / PEOPLE_OF_A_LEVEL, 1, MAX_LEVELS);
  g_autofree char *crop = crops != NULL ? g_strndup (crops, strcspn (crops, " ")) : g_strdup ("");
  if (g_str_has_prefix (crop, "building_") && groma_script_word (flows->exporter, crop) == crop)
    append_building (text, crop, part->owner, 1);
  if (groma_attributes_get (fields, "capped_resources.building_logging_camp") != NULL)
    append_building (text, "building_logging_camp", part->owner, 1);
  if (groma_has_coast (map, part->members))
    append_building (text, "building_port", part->owner, 1);
  if (is_capital) {
    append_building (text, "building_government_administration", part->owner, levels);
    append_building (text, "building_construction_sector", part->owner, 1);
  }
}

static void
write_parts (const GromaFlows *flows, GHashTable *capitals)
{
  GromaExporter *exporter = flows->exporter;
  g_autoptr (GString) pops = g_string_new (NULL), buildings = g_string_new (NULL);
  for (size_t i = 0; i < flows->parts->len; i++) {
    const GromaStatePart *part = flows->parts->pdata[i];
    if (part->owner == NULL
        || ((const GromaProvince *) part->members->pdata[0])->kind != GROMA_PROVINCE_LAND)
      continue;
    const char *head = groma_intern (exporter->importer, "\ts:%s = {\n\t\tregion_state:%s = {\n",
                                     part->word, part->owner);
    const double people = append_pops (flows, part, g_string_append (pops, head));
    append_buildings (flows, part, people, g_hash_table_contains (capitals, part),
                      g_string_append (buildings, head));
    g_string_append (pops, "\t\t}\n\t}\n");
    g_string_append (buildings, "\t\t}\n\t}\n");
  }
  groma_node_add (groma_additions (exporter, "common/history/pops", "00_pops.txt"), "POPS = {\n%s}",
                  pops->str);
  groma_node_add (groma_additions (exporter, "common/history/buildings", "00_buildings.txt"),
                  "BUILDINGS = {\n%s}", buildings->str);
}

typedef enum { COUNTRIES, POPULATION, CHARACTERS, FORMATIONS, N_HISTORIES } History;

static const char *const history_folders[N_HISTORIES] = { "countries", "population", "characters",
                                                          "military_formations" };

static const char *
history_lines (GromaExporter *exporter, History history, const GromaLandedCountry *landed,
               const GromaStatePart *capital)
{
  GromaImporter *importer = exporter->importer;
  const char *home = landed->country->name;
  if (history == COUNTRIES)
    return "effect_starting_technology_tier_3_tech = yes\n"
           "effect_starting_politics_traditional = yes\nset_tax_level = medium";
  if (history == POPULATION)
    return "effect_starting_pop_wealth_medium = yes\neffect_starting_pop_literacy_middling = yes";
  if (history == FORMATIONS)
    return groma_intern (
      importer,
      "create_military_formation = {\n\ttype = army\n\thq_region = sr:%s\n\tcombat_unit = {\n"
      "\t\ttype = unit_type:combat_unit_type_irregular_infantry\n\t\tstate_region = s:%s\n"
      "\t\tcount = %zu\n\t}\n}",
      groma_group_word (exporter, "strategic_region",
                        groma_group_of (exporter->map, landed->capital, "strategic_region")),
      capital->word, MIN (1 + landed->n_provinces / 8, MAX_LEVELS));
  const char *name = groma_person_name (exporter, home, GROMA_PERSON_MAN, 0);
  const char *family = groma_person_name (exporter, home, GROMA_PERSON_FAMILY, 0);
  groma_write_name (exporter, name, name);
  groma_write_name (exporter, family, family);
  return groma_intern (importer,
                       "create_character = {\n\tfirst_name = %s\n\tlast_name = %s\n\truler = yes\n"
                       "\tage = %u\n\tinterest_group = ig_landowners\n}",
                       name, family, 20 + groma_roll (home, "age", 40));
}

/* Adds each capital's part to CAPITALS. */
static void
write_histories (const GromaFlows *flows, const GArray *landed, GHashTable *capitals)
{
  GromaExporter *exporter = flows->exporter;
  for (History history = 0; history < N_HISTORIES; history++) {
    g_autoptr (GString) text = g_string_new (NULL);
    for (size_t i = 0; i < landed->len; i++) {
      const GromaLandedCountry *country = &g_array_index (landed, GromaLandedCountry, i);
      const char *tag = country->country->tag;
      const GromaStatePart *capital =
        groma_find_part (flows, groma_attribute (country->capital, "state", NULL), tag);
      if (capital == NULL)
        continue;
      g_hash_table_add (capitals, (void *) capital);
      g_string_append_printf (
        text, "\tc:%s ?= {\n%s\t}\n", tag,
        groma_indent (exporter, history_lines (exporter, history, country, capital), "\t\t"));
    }
    const char *name = history_folders[history];
    g_autofree char *key = g_ascii_strup (name, -1);
    groma_node_add (
      groma_ensure_script (
        exporter, groma_intern (exporter->importer, "common/history/%s/00_%s.txt", name, name)),
      "%s = {\n%s}", key, text->str);
  }
}

/* In their own files, and without their capitals. */
static void
keep_base_countries (GromaExporter *exporter)
{
  g_autoptr (GPtrArray) entries = groma_base_entries (exporter, "common/country_definitions");
  for (size_t i = 0; i < entries->len; i++) {
    const GromaNode *entry = entries->pdata[i];
    if (!entry->block || groma_node_find (entry, "dynamic_country_definition") != NULL)
      continue;
    g_autofree char *copy = groma_node_copy (entry, (const char *const[]){ "capital", NULL, NULL });
    groma_node_add (groma_ensure_script (exporter, entry->text->name), "%s", copy);
  }
}

/* The base game's is on the open sea, and the game crashes if the map lacks it. This is the largest
 * sea province, or on a map with none the first province. */
static uint32_t
world_market (const GromaExporter *exporter)
{
  uint32_t best = ((const GromaProvince *) exporter->provinces->pdata[0])->id;
  uint64_t most = 0;
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const GromaProvince *province = exporter->provinces->pdata[i];
    const uint64_t pixels = groma_map_extent (exporter->map, province->id).pixels;
    if (province->kind == GROMA_PROVINCE_SEA && pixels > most) {
      best = province->id;
      most = pixels;
    }
  }
  return best;
}

void
groma_vic3_write_new_world (const GromaFlows *flows)
{
  static const char defines[] = "common/defines/zz_groma_start.txt";
  GromaExporter *exporter = flows->exporter;
  g_autoptr (GArray) landed = groma_landed_countries (exporter);
  g_autoptr (GHashTable) capitals = g_hash_table_new (NULL, NULL);
  write_histories (flows, landed, capitals);
  write_parts (flows, capitals);
  for (size_t i = 0; i < landed->len; i++) {
    const GromaCountry *country = g_array_index (landed, GromaLandedCountry, i).country;
    groma_write_arms (exporter, country, country->tag, "tga");
  }
  keep_base_countries (exporter);
  groma_write_script_dates (exporter, GAME_YEARS, true);
  groma_write_camera (exporter, defines, "");
  groma_node_add (groma_ensure_script (exporter, defines),
                  "NEconomy = {\n\tWORLD_MARKET_LOCATION = \"%s\"\n}",
                  groma_province_word (exporter, world_market (exporter)));
  groma_empty_map_objects (exporter,
                           "env_effects lakes static unique_buildings wonder_great_wall_of_china");
}
