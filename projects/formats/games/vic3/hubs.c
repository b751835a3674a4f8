#include "projects/formats/games/vic3/hubs.h"

#include "editor/map/province-stats.h"
#include "projects/formats/games/export/ids/grouping.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/import/record.h"
#include "projects/formats/games/vic3/entries.h"

const char *const groma_hub_keys[GROMA_N_HUBS] = { "city", "farm", "mine",
                                                   "wood", "port", "center_province" };

uint32_t
groma_old_hub (const GromaFlows *flows, const char *state, GromaHub hub)
{
  GromaImporter *importer = flows->exporter->importer;
  const GromaNode *node = groma_state_find (importer, state, groma_hub_keys[hub]);
  return node != NULL ? groma_province_named (importer, node->value) : 0;
}

static bool
suits (const GromaExporter *exporter, uint32_t id, const GromaStatePart *state, GromaHub hub)
{
  const GromaProvince *province = groma_map_province (exporter->map, id);
  return strcmp (groma_attribute (province, "state", ""), state->state) == 0
         && (province->kind == GROMA_PROVINCE_LAND || hub == GROMA_HUB_CENTER)
         && (hub != GROMA_HUB_PORT || groma_coast_of (exporter->map, id) != 0);
}

/* What the source had wrong is let be. */
static bool
is_undisturbed (const GromaExporter *exporter, uint32_t id, GromaHub hub)
{
  const GromaProvince *province = groma_map_province (exporter->map, id);
  return province != NULL && !groma_property_changed (exporter, province, "state+kind")
         && (hub != GROMA_HUB_PORT || !exporter->reshaped || groma_coast_of (exporter->map, id) != 0
             || groma_coast_of (exporter->before, id) == 0);
}

/* The position of the member that is nearest the middle of them all. */
static size_t
central_member (const GromaMap *map, const GPtrArray *members)
{
  GromaPoint middle = { 0, 0 };
  for (size_t i = 0; i < members->len; i++) {
    const GromaPoint at =
      groma_map_extent (map, ((const GromaProvince *) members->pdata[i])->id).inside;
    middle = (GromaPoint){ middle.x + at.x / members->len, middle.y + at.y / members->len };
  }
  size_t best = 0;
  double least = G_MAXDOUBLE;
  for (size_t i = 0; i < members->len; i++) {
    const GromaPoint at =
      groma_map_extent (map, ((const GromaProvince *) members->pdata[i])->id).inside;
    const double square =
      (at.x - middle.x) * (at.x - middle.x) + (at.y - middle.y) * (at.y - middle.y);
    best = square < least ? i : best;
    least = MIN (least, square);
  }
  return best;
}

/* Each hub starts at another province, and impassable land comes last. */
static uint32_t
choose_hub (const GromaExporter *exporter, const GromaStatePart *state, GromaHub hub)
{
  /* A new world's roads are straight, and from a central city fewer of them cross water. */
  const size_t first = hub + (exporter->fresh ? central_member (exporter->map, state->members) : 0);
  for (size_t round = 0; round < 2; round++)
    for (size_t i = 0; i < state->members->len; i++) {
      const GromaProvince *province = state->members->pdata[(first + i) % state->members->len];
      if (suits (exporter, province->id, state, hub)
          && (round == 1 || groma_attribute (province, "impassable", NULL) == NULL))
        return province->id;
    }
  return 0;
}

static bool
gained_a_coast (const GromaFlows *flows, const GromaStatePart *state)
{
  return flows->changed && groma_old_hub (flows, state->state, GROMA_HUB_CITY) != 0
         && groma_has_coast (flows->exporter->map, state->members)
         && !groma_has_coast (flows->exporter->before,
                              g_hash_table_lookup (flows->old_members, state->state));
}

uint32_t
groma_hub_of (const GromaFlows *flows, const GromaStatePart *state, GromaHub hub)
{
  const GromaExporter *exporter = flows->exporter;
  const bool is_new = groma_state_is_new (flows, state->state);
  const uint32_t old = groma_old_hub (flows, is_new ? state->parent : state->state, hub);
  if (is_new ? hub == GROMA_HUB_CENTER
             : old == 0 && (hub != GROMA_HUB_PORT || !gained_a_coast (flows, state)))
    return 0;
  if (!is_new && is_undisturbed (exporter, old, hub))
    return old;
  g_autoptr (GArray) shares = groma_shares_of (exporter, old);
  for (size_t i = 0; i < shares->len; i++)
    if (suits (exporter, g_array_index (shares, GromaShare, i).id, state, hub))
      return g_array_index (shares, GromaShare, i).id;
  return choose_hub (exporter, state, hub);
}

GHashTable *
groma_number_states (const GromaFlows *flows)
{
  GromaExporter *exporter = flows->exporter;
  g_autoptr (GPtrArray) old = groma_groups_of_kind (exporter->before, "state");
  g_autoptr (GPtrArray) states = groma_groups_of_kind (exporter->map, "state");
  GHashTable *numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  uint32_t top = 0;
  for (size_t i = 0; i < old->len; i++) {
    const char *key = groma_group_key (old->pdata[i]);
    const GromaNode *id = groma_state_find (exporter->importer, key, "id");
    uint32_t number = 0;
    groma_parse_whole (id != NULL ? id->value : NULL, &number);
    g_hash_table_insert (numbers, g_strdup (key), GUINT_TO_POINTER (number));
    top = MAX (top, number);
  }
  for (size_t i = 0; i < states->len; i++)
    if (groma_group_is_new (exporter, states->pdata[i]))
      g_hash_table_insert (numbers, g_strdup (groma_group_key (states->pdata[i])),
                           GUINT_TO_POINTER (++top));
  return numbers;
}

static uint32_t
sea_number (const GromaMap *map, uint32_t id, GHashTable *numbers)
{
  const GromaProvince *sea = groma_map_province (map, id);
  return sea != NULL && sea->kind == GROMA_PROVINCE_SEA
           ? GPOINTER_TO_UINT (g_hash_table_lookup (numbers, groma_attribute (sea, "state", "")))
           : 0;
}

/* WANTED if the land lies on that sea region; with 0, any that it lies on. Otherwise 0. */
static uint32_t
sea_beside (const GromaMap *map, const GPtrArray *members, GHashTable *numbers, uint32_t wanted)
{
  for (size_t i = 0; members != NULL && i < members->len; i++) {
    const GromaExtent extent =
      groma_map_extent (map, ((const GromaProvince *) members->pdata[i])->id);
    for (size_t n = 0; n < extent.n_neighbors; n++) {
      const uint32_t number = sea_number (map, extent.neighbors[n].id, numbers);
      if (number != 0 && (wanted == 0 || number == wanted))
        return number;
    }
  }
  return 0;
}

uint32_t
groma_naval_exit_of (const GromaFlows *flows, const GromaStatePart *state, GHashTable *numbers)
{
  const GromaMap *map = flows->exporter->map;
  const uint32_t number =
    sea_number (map, groma_coast_of (map, groma_hub_of (flows, state, GROMA_HUB_PORT)), numbers);
  return number != 0 ? number : sea_beside (map, state->members, numbers, 0);
}

/* LOST holds the numbers of the states that are gone. */
static void
follow_naval_exit (const GromaFlows *flows, const GromaStatePart *state, GromaNode *entry,
                   GHashTable *numbers, GHashTable *lost)
{
  GromaExporter *exporter = flows->exporter;
  const GromaNode *node = groma_state_find (exporter->importer, state->state, "naval_exit_id");
  const GPtrArray *old_members = g_hash_table_lookup (flows->old_members, state->state);
  const bool landlocked = !groma_has_coast (exporter->map, state->members)
                          && groma_has_coast (exporter->before, old_members);
  uint32_t old = 0;
  if (node == NULL ? !gained_a_coast (flows, state) : !groma_parse_whole (node->value, &old))
    return;
  if (node != NULL && !landlocked && !g_hash_table_contains (lost, GUINT_TO_POINTER (old))
      && (sea_beside (exporter->map, state->members, numbers, old) != 0
          || sea_beside (exporter->before, old_members, numbers, old) == 0))
    return;
  const uint32_t number = groma_naval_exit_of (flows, state, numbers);
  if (number != 0) {
    groma_put_value (node != NULL ? node->parent : entry, "naval_exit_id",
                     groma_intern (exporter->importer, "%u", number));
  } else if (node != NULL) {
    groma_warn_node (exporter, node, "naval_exit_id is dropped: %s lies on no sea region now",
                     state->word);
    groma_node_remove (node);
  }
}

static void
follow_hub (const GromaFlows *flows, const GromaStatePart *state, GromaNode *entry, GromaHub hub)
{
  GromaExporter *exporter = flows->exporter;
  const GromaNode *node = groma_state_find (exporter->importer, state->state, groma_hub_keys[hub]);
  const uint32_t old = groma_old_hub (flows, state->state, hub);
  const uint32_t id = groma_hub_of (flows, state, hub);
  if (id == old && (id == 0 || !groma_word_changed (exporter, id)))
    return;
  if (id == 0) {
    groma_warn_node (exporter, node, "this hub is dropped: %s has no %s for it now", state->word,
                     hub == GROMA_HUB_PORT ? "coast" : "land");
    groma_node_remove (node);
  } else if (node != NULL) {
    groma_node_set (node, groma_province_word (exporter, id));
  } else {
    groma_node_add (entry, "%s = \"%s\"", groma_hub_keys[hub], groma_province_word (exporter, id));
  }
}

void
groma_vic3_write_hubs (const GromaFlows *flows, GHashTable *numbers)
{
  GromaImporter *importer = flows->exporter->importer;
  g_autoptr (GHashTable) lost = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, numbers);
  for (void *key, *number; g_hash_table_iter_next (&iter, &key, &number);)
    if (groma_find_group (flows->exporter->map, "state", key) == NULL)
      g_hash_table_add (lost, number);
  for (size_t i = 0; i < flows->parts->len; i++) {
    const GromaStatePart *state = flows->parts->pdata[i];
    GromaNode *entry =
      groma_recorded (importer, groma_group_subject (importer, "state", state->state), "entry");
    if (state->owner != NULL || entry == NULL)
      continue;
    for (GromaHub hub = 0; hub < GROMA_N_HUBS; hub++)
      follow_hub (flows, state, entry, hub);
    if (flows->changed)
      follow_naval_exit (flows, state, entry, numbers, lost);
  }
}
