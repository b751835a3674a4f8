/* What the countries of a new world value, and their laws. */
#include "projects/formats/games/eu5/write.h"
#include "projects/formats/games/export/new-world/base-game.h"

static const struct {
  const char *key;
  int32_t value; /* From -100 for the first word to 100 for the second. */
} values[] = {
  { "centralization_vs_decentralization", 30 },
  { "traditionalist_vs_innovative", -30 },
  { "spiritualist_vs_humanist", -30 },
  { "aristocracy_vs_plutocracy", -30 },
  { "serfdom_vs_free_subjects", -20 },
  { "mercantilism_vs_free_trade", 0 },
  { "belligerent_vs_conciliatory", 0 },
  { "quality_vs_quantity", 0 },
  { "offensive_vs_defensive", 0 },
  { "land_vs_naval", 0 },
  { "capital_economy_vs_traditional_economy", 50 },
  { "individualism_vs_communalism", 20 },
  { "outward_vs_inward", 0 },
};

static const struct {
  const char *law, *policy;
} laws[] = {
  { "administrative_system", "feudal_administration" },
  { "censorship", "limited_censorship" },
  { "coin_laws", "gold_and_silver_coins" },
  { "cultural_traditions_law", "martial_society" },
  { "distribution_of_power_law", "dop_traditional_distribution_of_power" },
  { "education_masses_law", "basic_religious_education" },
  { "heir_religion_law", "heir_same_religion" },
  { "immigration_law", "open_borders_law" },
  { "legal_code_law", "traditional_law_policy" },
  { "marriage_law", "monogamous_marriage" },
  { "medieval_levy_law", "peasant_levies" },
  { "mining_law", "nobles_mining_law" },
  { "royal_court_customs_law", "balanced_court_policy" },
};

/* Without the game's laws, every policy is taken to exist. */
static bool
is_known (const GPtrArray *known, const char *law, const char *policy)
{
  for (size_t i = 0; i < known->len; i++)
    if (groma_node_is (known->pdata[i], law) && groma_node_find (known->pdata[i], policy) != NULL)
      return true;
  return known->len == 0;
}

void
groma_eu5_append_constitution (GromaExporter *exporter, GString *lines)
{
  g_autoptr (GPtrArray) known = groma_base_entries (exporter, "in_game/common/laws");
  for (size_t i = 0; i < G_N_ELEMENTS (values); i++)
    g_string_append_printf (lines, "\t%s = %d\n", values[i].key, values[i].value);
  g_string_append (lines, "\tlaws = {\n");
  for (size_t i = 0; i < G_N_ELEMENTS (laws); i++)
    if (is_known (known, laws[i].law, laws[i].policy))
      g_string_append_printf (lines, "\t\t%s = %s\n", laws[i].law, laws[i].policy);
  g_string_append (lines, "\t}\n");
}
