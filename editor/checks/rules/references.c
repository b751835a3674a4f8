/* Rows that name a country or a province that is not there, and adjacencies that make no sense. */
#include "editor/checks/rule.h"

static bool
is_unknown (const GromaMap *map, const char *tag)
{
  return tag != NULL && groma_map_country (map, tag) == NULL;
}

static void
check_countries (const GromaCheck *check)
{
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvince *province = check->provinces[i];
    const char *tag =
      is_unknown (check->map, province->owner) ? province->owner : province->controller;
    if (is_unknown (check->map, tag))
      groma_report (check, province->id, "is held by %s, which is not a country", tag);
  }
}

const GromaRule groma_rule_unknown_country = {
  "unknown-country",
  .check = check_countries,
  .reads = GROMA_READS_ROWS,
  .why = "The game leaves the province without an owner.",
};

static bool
dangles (const GromaMap *map, const GromaAdjacency *link)
{
  return groma_map_province (map, link->from_id) == NULL
         || groma_map_province (map, link->to_id) == NULL
         || (link->through_id != 0 && groma_map_province (map, link->through_id) == NULL);
}

static void
report_link (const GromaCheck *check, const GromaAdjacency *link, const char *fault)
{
  groma_problem_add_province (
    groma_report (check, link->from_id, "has an adjacency to %u %s", link->to_id, fault),
    link->to_id);
}

static void
check_dangling (const GromaCheck *check)
{
  g_autoptr (GPtrArray) links = groma_map_rows (check->map, GROMA_TABLE_ADJACENCIES);
  for (size_t i = 0; i < links->len; i++)
    if (dangles (check->map, links->pdata[i]))
      report_link (check, links->pdata[i], "that names a province which does not exist");
}

static void
remove_dangling (const GromaFixing *fixing, const GromaProblem *problem)
{
  g_autoptr (GPtrArray) links = groma_map_rows (fixing->map, GROMA_TABLE_ADJACENCIES);
  for (size_t i = 0; i < links->len; i++) {
    const GromaAdjacency *link = links->pdata[i];
    if (dangles (fixing->map, link)
        && (link->from_id == problem->provinces[0] || link->from_id == 0))
      groma_map_remove (fixing->map, GROMA_TABLE_ADJACENCIES, GROMA_KEY (link->id));
  }
}

const GromaRule groma_rule_dangling_adjacency = {
  "dangling-adjacency",
  check_dangling,
  .fix = remove_dangling,
  .reads = GROMA_READS_ROWS,
  .why = "The game looks the province up while it loads, and some games crash.",
};

static uint64_t
pair_key (uint32_t a, uint32_t b)
{
  return (uint64_t) MIN (a, b) << 32 | MAX (a, b);
}

/* GLib's own hash of 64 bits sees only the low half. */
static guint
hash_pair (const void *key)
{
  return (guint) (*(const uint64_t *) key * UINT64_C (0x9E3779B97F4A7C15) >> 32);
}

static const char *
find_fault (const GromaMap *map, const GromaAdjacency *link, bool touching)
{
  const GromaProvinceKind from = groma_map_province (map, link->from_id)->kind;
  if (link->from_id == link->to_id)
    return "that is itself";
  if (g_ascii_strcasecmp (link->type, "impassable") == 0)
    return touching ? NULL : "that is impassable, though the two do not touch";
  if (link->type[0] != '\0' && g_ascii_strcasecmp (link->type, "sea") != 0)
    return NULL;
  if (from != groma_map_province (map, link->to_id)->kind)
    return "that joins land and water";
  if (touching && from == GROMA_PROVINCE_LAND)
    return "that crosses water, though the two touch";
  return !touching && link->through_id == 0 ? "that names no province to pass through" : NULL;
}

static void
check_links (const GromaCheck *check)
{
  g_autoptr (GPtrArray) all = groma_map_rows (check->map, GROMA_TABLE_ADJACENCIES);
  g_autoptr (GPtrArray) links = g_ptr_array_new ();
  for (size_t i = 0; i < all->len; i++)
    if (check->ids == NULL
        || g_hash_table_contains (check->ids,
                                  GROMA_KEY (((const GromaAdjacency *) all->pdata[i])->from_id)))
      g_ptr_array_add (links, all->pdata[i]);
  g_autofree uint64_t *keys = g_new (uint64_t, links->len);
  g_autoptr (GHashTable) apart = g_hash_table_new (hash_pair, g_int64_equal);
  for (size_t i = 0; i < links->len; i++) {
    const GromaAdjacency *link = links->pdata[i];
    keys[i] = pair_key (link->from_id, link->to_id);
    g_hash_table_add (apart, &keys[i]);
  }
  const GArray *contacts = check->contacts;
  for (size_t i = 0; links->len > 0 && i < contacts->len; i++) {
    const GromaContact contact = g_array_index (contacts, GromaContact, i);
    g_hash_table_remove (apart, &(uint64_t){ pair_key (contact.a, contact.b) });
  }
  for (size_t i = 0; i < links->len; i++) {
    const char *fault =
      dangles (check->map, links->pdata[i])
        ? NULL
        : find_fault (check->map, links->pdata[i], !g_hash_table_contains (apart, &keys[i]));
    if (fault != NULL)
      report_link (check, links->pdata[i], fault);
  }
}

const GromaRule groma_rule_wrong_adjacency = {
  "wrong-adjacency",
  .check = check_links,
  .row = GROMA_ROW_ADJACENCY,
  .reads = GROMA_READS_PROVINCE,
  .why = "The game refuses the row, or armies cross where they should not.",
};
