/* What the members of a state or a region must have in common. */
#include "editor/checks/rule.h"
#include "editor/util/disjoint-sets.h"

static const char REGION[] = "strategic_region";

static void
check_sea (const GromaCheck *check)
{
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvince *province = check->provinces[i];
    const char *state = groma_attributes_get (province->attributes, "state");
    if (province->kind == GROMA_PROVINCE_SEA && state != NULL)
      groma_report (check, province->id, "is sea but is in state %s", state);
  }
}

static void
leave_state (const GromaFixing *fixing, const GromaProblem *problem)
{
  GromaProvince province = *groma_map_province (fixing->map, problem->provinces[0]);
  g_auto (GStrv) attributes = groma_attributes_with (province.attributes, "state", NULL);
  province.attributes = (GromaAttributes) attributes;
  province.owner = province.controller = NULL;
  groma_map_put (fixing->map, GROMA_TABLE_PROVINCES, &province);
}

const GromaRule groma_rule_sea_in_state = {
  "sea-in-state",
  check_sea,
  leave_state,
  .supplied = true,
  .row = GROMA_ROW_STATE,
  .reads = GROMA_READS_ROWS,
  .why = "A state is land that someone owns, which the sea cannot be.",
};

/* Reports, once for each group of KIND, a member that VALUES sets apart from the first. A negative
 * value leaves a province out. */
static void
report_odd_members (const GromaCheck *check, const char *kind, const int64_t *values,
                    const char *difference)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) told = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *words = g_strdelimit (g_strdup (kind), "_", ' ');
  for (size_t i = 0; i < check->n_provinces; i++) {
    char *key = (char *) groma_attributes_get (check->provinces[i]->attributes, kind);
    void *first;
    if (key == NULL || values[i] < 0
        || groma_pixel_stats_areas (check->stats, check->provinces[i]->id) == NULL)
      continue;
    if (!g_hash_table_lookup_extended (firsts, key, NULL, &first)) {
      g_hash_table_insert (firsts, key, GSIZE_TO_POINTER (i));
    } else if (values[GPOINTER_TO_SIZE (first)] != values[i] && g_hash_table_add (told, key)) {
      const uint32_t other = check->provinces[GPOINTER_TO_SIZE (first)]->id;
      groma_problem_add_province (groma_report (check, check->provinces[i]->id,
                                                "shares %s %s with province %u, but %s", words, key,
                                                other, difference),
                                  other);
    }
  }
}

/* The same number for the same text, and 0 for NULL. */
static int64_t
number_text (GHashTable *numbers, const char *text)
{
  if (text != NULL && !g_hash_table_contains (numbers, text))
    g_hash_table_insert (numbers, (char *) text,
                         GUINT_TO_POINTER (g_hash_table_size (numbers) + 1));
  return text != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (numbers, text)) : 0;
}

static void
check_regions (const GromaCheck *check)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree int64_t *values = g_new (int64_t, check->n_provinces);
  for (size_t i = 0; i < check->n_provinces; i++)
    values[i] =
      number_text (numbers, groma_attributes_get (check->provinces[i]->attributes, REGION)) - 1;
  report_odd_members (check, "state", values, "lies in another strategic region");
}

const GromaRule groma_rule_split_state = {
  "split-state",
  check_regions,
  .supplied = true,
  .row = GROMA_ROW_STRATEGIC_REGION,
  .reads = GROMA_READS_ROWS,
  .why = "The game expects all provinces of a state in one strategic region.",
};

static void
check_owners (const GromaCheck *check)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree int64_t *values = g_new (int64_t, check->n_provinces);
  for (size_t i = 0; i < check->n_provinces; i++)
    values[i] = check->provinces[i]->kind == GROMA_PROVINCE_LAND
                  ? number_text (numbers, check->provinces[i]->owner)
                  : -1;
  report_odd_members (check, check->rules->ownership, values, "has another owner");
}

const GromaRule groma_rule_mixed_owners = {
  "mixed-owners",
  .check = check_owners,
  .reads = GROMA_READS_ROWS,
  .why = "The game has one owner for the whole group, so an export must split it.",
};

static const char *
sea_region_of (const GromaProvince *province)
{
  return province->kind == GROMA_PROVINCE_SEA ? groma_attributes_get (province->attributes, REGION)
                                              : NULL;
}

static void
check_sea_regions (const GromaCheck *check)
{
  const size_t count = check->n_provinces;
  g_autofree uint32_t *sets = groma_sets_new (count);
  g_autofree const char **regions = g_new0 (const char *, count + 1);
  for (size_t i = 0; i < count; i++)
    regions[i] = sea_region_of (check->provinces[i]);
  const GArray *contacts = check->contacts;
  for (size_t i = 0; i < contacts->len; i++) {
    const uint32_t a = groma_check_position (check, g_array_index (contacts, GromaContact, i).a);
    const uint32_t b = regions[a] != NULL
                         ? groma_check_position (check, g_array_index (contacts, GromaContact, i).b)
                         : a;
    if (regions[a] != NULL && g_strcmp0 (regions[a], regions[b]) == 0)
      groma_sets_join (sets, a, b);
  }
  g_autofree int64_t *values = g_new (int64_t, count);
  for (uint32_t i = 0; i < count; i++)
    values[i] = regions[i] != NULL ? (int64_t) groma_sets_find (sets, i) : -1;
  report_odd_members (check, REGION, values, "none of that region's sea joins the two");
}

const GromaRule groma_rule_split_sea_region = {
  "split-sea-region",
  check_sea_regions,
  .supplied = true,
  .row = GROMA_ROW_STRATEGIC_REGION,
  .reads = GROMA_READS_PROVINCE,
  .fellowship = sea_region_of,
  .why = "Fleets on a mission cannot sail from one part of the region to the other.",
};
