#include "projects/formats/games/vic2/new-world.h"

#include "editor/fields/fields.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/text/countries.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/import/record.h"

#define DEFINES "common/defines.lua"
#define CULTURE "british"
#define RELIGION "protestant"

/* A regiment needs this many soldiers in its home. */
enum { REGIMENT_SOLDIERS = 1000, PROVINCES_A_REGIMENT = 3, MOST_REGIMENTS = 30 };
enum { GAME_YEARS = 100 };

/* The first rules. */
static const struct {
  const char *ideology, *title;
  int32_t year;
  const char *economy, *trade, *religion, *citizenship, *war;
} parties[] = {
  { "conservative", "Conservative", 1820, "interventionism", "protectionism", "moralism",
    "residency", "pro_military" },
  { "liberal", "Liberal", 1820, "laissez_faire", "free_trade", "pluralism", "full_citizenship",
    "anti_military" },
  { "reactionary", "Royalist", 1820, "state_capitalism", "protectionism", "moralism", "residency",
    "jingoism" },
  { "anarcho_liberal", "Radical", 1830, "laissez_faire", "free_trade", "secularized",
    "full_citizenship", "pro_military" },
  { "socialist", "Socialist", 1849, "state_capitalism", "protectionism", "secularized",
    "full_citizenship", "anti_military" },
  { "communist", "Communist", 1849, "planned_economy", "protectionism", "pro_atheism",
    "full_citizenship", "pro_military" },
  { "fascist", "National", 1905, "state_capitalism", "protectionism", "moralism", "residency",
    "jingoism" },
};

static const char laws[] =
  "plurality = 0.0\nnationalvalue = nv_order\nliteracy = 0.3\n"
  "upper_house = {\n\tconservative = 65\n\tliberal = 20\n\treactionary = 15\n}\n"
  "slavery = no_slavery\nupper_house_composition = appointed\nvote_franschise = none_voting\n"
  "public_meetings = yes_meeting\npress_rights = state_press\ntrade_unions = no_trade_unions\n"
  "voting_system = first_past_the_post\npolitical_parties = underground_parties\n"
  "wage_reform = no_minimum_wage\nwork_hours = no_work_hour_limit\n"
  "safety_regulations = no_safety\nhealth_care = no_health_care\n"
  "unemployment_subsidies = no_subsidies\npensions = no_pensions\nschool_reforms = no_schools\n"
  "post_napoleonic_thought = 1\nflintlock_rifles = 1\nbronze_muzzle_loaded_artillery = 1\n"
  "post_nelsonian_thought = 1\nclipper_design = 1\nprivate_banks = 1\nno_standard = 1\n"
  "guild_based_production = 1\nwater_wheel_power = 1\npublishing_industry = 1\n"
  "mechanized_mining = 1\nbasic_chemistry = 1\nlate_enlightenment_philosophy = 1";

/* For land to which the map gives none. */
static const char *const usual_pops[] = {
  "pops." CULTURE "." RELIGION ".farmers",
  "36000",
  "pops." CULTURE "." RELIGION ".artisans",
  "2400",
  "pops." CULTURE "." RELIGION ".soldiers",
  "1200",
  "pops." CULTURE "." RELIGION ".clergymen",
  "500",
  "pops." CULTURE "." RELIGION ".aristocrats",
  "400",
  "pops." CULTURE "." RELIGION ".bureaucrats",
  "300",
  NULL,
};

typedef struct {
  const char *culture, *religion, *type;
  uint32_t size;
} Pop;

static void
add_pops (GromaExporter *exporter, GromaAttributes pair, GArray *pops)
{
  for (; pair != NULL && pair[0] != NULL; pair += 2) {
    uint32_t size;
    if (!g_str_has_prefix (pair[0], "pops.") || strpbrk (pair[0], "@<") != NULL
        || !groma_parse_whole (pair[1], &size) || size == 0)
      continue;
    g_auto (GStrv) parts = g_strsplit (pair[0], ".", -1);
    if (g_strv_length (parts) != 4)
      continue;
    const char *words[3];
    for (size_t i = 0; i < G_N_ELEMENTS (words); i++)
      words[i] =
        groma_script_word (exporter, groma_intern (exporter->importer, "%s", parts[i + 1]));
    g_array_append_vals (pops, &(Pop){ words[0], words[1], words[2], size }, 1);
  }
}

/* Those of the start date. Never empty. */
static GArray *
pops_of (GromaExporter *exporter, const GromaProvince *province)
{
  GArray *pops = g_array_new (FALSE, FALSE, sizeof (Pop));
  add_pops (exporter, province->attributes, pops);
  if (pops->len == 0)
    add_pops (exporter, usual_pops, pops);
  return pops;
}

const char *
groma_vic2_found_parties (GromaExporter *exporter, const char *tag, GString *out)
{
  GromaImporter *importer = exporter->importer;
  const int32_t moved = groma_years_moved (exporter);
  for (size_t i = 0; i < G_N_ELEMENTS (parties); i++) {
    const char *key = groma_intern (importer, "%s_%s", tag, parties[i].ideology);
    groma_write_name (exporter, key, groma_intern (importer, "%s Party", parties[i].title));
    g_string_append_printf (
      out,
      "\n\nparty = {\n\tname = \"%s\"\n\tstart_date = %d.1.1\n\tend_date = %d.1.1\n"
      "\tideology = %s\n\teconomic_policy = %s\n\ttrade_policy = %s\n\treligious_policy = %s\n"
      "\tcitizenship_policy = %s\n\twar_policy = %s\n}",
      key, parties[i].year + moved, 2000 + moved, parties[i].ideology, parties[i].economy,
      parties[i].trade, parties[i].religion, parties[i].citizenship, parties[i].war);
  }
  return groma_intern (importer, "%s_%s", tag, parties[0].ideology);
}

void
groma_vic2_nation_of (GromaExporter *exporter, const GromaPower *power, const char **culture,
                      const char **religion)
{
  g_autoptr (GHashTable) sums = g_hash_table_new (g_str_hash, g_str_equal);
  size_t most = 0;
  *culture = CULTURE;
  *religion = RELIGION;
  for (size_t i = 0; power != NULL && i < power->land->len; i++) {
    g_autoptr (GArray) pops = pops_of (exporter, power->land->pdata[i]);
    for (guint p = 0; p < pops->len; p++) {
      const Pop *pop = &g_array_index (pops, Pop, p);
      const char *key = groma_intern (exporter->importer, "%s %s", pop->culture, pop->religion);
      const size_t sum = GPOINTER_TO_SIZE (g_hash_table_lookup (sums, key)) + pop->size;
      g_hash_table_insert (sums, (char *) key, GSIZE_TO_POINTER (sum));
      if (sum > most) {
        most = sum;
        *culture = pop->culture;
        *religion = pop->religion;
      }
    }
  }
}

static bool
can_raise_regiment (GromaExporter *exporter, const GromaProvince *province)
{
  g_autoptr (GArray) pops = pops_of (exporter, province);
  for (guint i = 0; i < pops->len; i++)
    if (strcmp (g_array_index (pops, Pop, i).type, "soldiers") == 0
        && g_array_index (pops, Pop, i).size >= REGIMENT_SOLDIERS)
      return true;
  return false;
}

static void
write_army (GromaExporter *exporter, const GromaPower *power, GromaNode *history)
{
  const size_t wanted = MIN (1 + power->land->len / PROVINCES_A_REGIMENT, MOST_REGIMENTS);
  g_autoptr (GString) regiments = g_string_new (NULL);
  for (size_t i = 0, raised = 0; i < power->land->len && raised < wanted; i++) {
    const GromaProvince *home = power->land->pdata[i];
    if (can_raise_regiment (exporter, home))
      g_string_append_printf (
        regiments, "\tregiment = { name = \"%zu. Regiment\" type = infantry home = %s }\n",
        ++raised, groma_province_word (exporter, home->id));
  }
  if (regiments->len == 0)
    return;
  const char *stem = groma_intern (exporter->importer, "%s_oob", power->country->tag);
  groma_node_add (groma_new_script (exporter, "history/units", stem),
                  "army = {\n\tname = \"First Army\"\n\tlocation = %s\n%s}",
                  groma_province_word (exporter, power->capital->id), regiments->str);
  groma_node_add (history, "oob = \"%s.txt\"", stem);
}

void
groma_vic2_found_country (GromaExporter *exporter, const GromaPower *power, GromaNode *history)
{
  groma_node_add (history, "%s", laws);
  if (power == NULL)
    return;
  write_army (exporter, power, history);
  groma_node_add (
    groma_province_history (exporter, power->capital),
    "state_building = {\n\tlevel = 1\n\tbuilding = fabric_factory\n\tupgrade = yes\n}");
  if (power->port != NULL && groma_attribute (power->port, "naval_base", NULL) == NULL)
    groma_node_add (groma_province_history (exporter, power->port), "naval_base = 1");
}

static void
write_pops (GromaExporter *exporter, const char *date)
{
  GromaNode *file = groma_ensure_script (
    exporter, groma_intern (exporter->importer, "history/pops/%s/groma.txt", date));
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const GromaProvince *province = exporter->provinces->pdata[i];
    if (province->kind != GROMA_PROVINCE_LAND)
      continue;
    g_autoptr (GArray) pops = pops_of (exporter, province);
    g_autoptr (GString) lines = g_string_new (NULL);
    for (guint p = 0; p < pops->len; p++) {
      const Pop *pop = &g_array_index (pops, Pop, p);
      g_string_append_printf (lines,
                              "\t%s = {\n\t\tculture = %s\n\t\treligion = %s\n\t\tsize = %u\n\t}\n",
                              pop->type, pop->culture, pop->religion, pop->size);
    }
    groma_node_add (file, "%s = {\n%s}", groma_province_word (exporter, province->id), lines->str);
  }
}

/* The base game's scripts name its countries and continents. Its slots for dominions come last. */
static void
keep_names (GromaExporter *exporter)
{
  static const char *const continents[] = { "europe",        "asia",          "africa",
                                            "north_america", "south_america", "oceania" };
  g_autoptr (GPtrArray) tags = groma_base_entries (exporter, "common/countries.txt");
  g_autoptr (GPtrArray) made = groma_groups_of_kind (exporter->map, "continent");
  for (size_t i = 0; i < tags->len; i++) {
    const GromaNode *tag = tags->pdata[i];
    if (!tag->block && tag->key[0] != '\0' && !groma_node_is (tag, "REB"))
      groma_node_add (groma_ensure_script (exporter, "common/countries.txt"), "%s = %s",
                      groma_script_word (exporter, tag->key),
                      groma_script_word (exporter, tag->value));
  }
  groma_write_history_stubs (exporter, "common/countries.txt",
                             "primary_culture = " CULTURE "\nreligion = " RELIGION
                             "\ngovernment = absolute_monarchy\nnationalvalue = nv_order");
  for (size_t i = 0; i < G_N_ELEMENTS (continents); i++) {
    bool taken = false;
    for (size_t m = 0; m < made->len; m++)
      taken |= strcmp (groma_group_word (exporter, "continent", groma_group_key (made->pdata[m])),
                       continents[i])
               == 0;
    if (!taken)
      groma_node_add (groma_ensure_map_script (exporter, "continent", "continent.txt"),
                      "%s = { provinces = { } }", continents[i]);
  }
}

/* The base game's defines with the value of KEY replaced, or NULL if they have no such date. */
static char *
with_date (const char *defines, const char *key, const char *date)
{
  g_autofree char *pattern = g_strdup_printf ("^[ \\t]*%s\\s*=\\s*['\"]\\K[0-9.]+", key);
  g_autoptr (GRegex) line = g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
  return defines != NULL && g_regex_match (line, defines, 0, NULL)
           ? g_regex_replace_literal (line, defines, -1, 0, date, 0, NULL)
           : NULL;
}

/* The game reads one file of defines, so the mod's must be a whole copy. NULL without one. */
static char *
dated_defines (GromaExporter *exporter, const char *start, const char *end)
{
  GromaFile *file = exporter->base != NULL ? groma_mod_find (exporter->base, DEFINES) : NULL;
  g_autoptr (GBytes) bytes = file != NULL ? groma_mod_bytes (exporter->base, file) : NULL;
  g_autofree char *defines =
    bytes != NULL ? g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)) : NULL;
  g_autofree char *started = with_date (defines, "start_date", start);
  return with_date (started, "end_date", end);
}

void
groma_vic2_conform_start (GromaExporter *exporter)
{
  const char *usual = exporter->game->start_date;
  g_autofree char *defines = dated_defines (exporter, usual, usual);
  if (defines == NULL)
    groma_refuse_start_date (exporter, "another needs the base game's " DEFINES " (--base)");
}

void
groma_vic2_write_start (GromaExporter *exporter)
{
  g_autoptr (GArray) openings = groma_list_openings (exporter);
  for (guint i = 0; i < openings->len; i++) {
    const GromaOpening *opening = &g_array_index (openings, GromaOpening, i);
    const GromaSpot view = groma_opening_view (exporter, opening->powers);
    groma_node_add (groma_ensure_script (exporter, "common/bookmarks.txt"),
                    "bookmark = {\n\tname = \"%s\"\n\tdesc = \"%s\"\n\tdate = %s\n\tcameraX = %d\n"
                    "\tcameraY = %d\n}",
                    opening->name, opening->text, opening->date, (int32_t) view.x,
                    (int32_t) view.z);
    write_pops (exporter, opening->date);
  }
  const char *end = groma_end_date (exporter, GAME_YEARS);
  char *defines = end != NULL
                    ? dated_defines (exporter, g_array_index (openings, GromaOpening, 0).date, end)
                    : NULL;
  if (defines != NULL)
    groma_put_file (exporter, DEFINES, g_bytes_new_take (defines, strlen (defines)));
  keep_names (exporter);
  groma_hide_base_files (exporter, "history/provinces");
}
