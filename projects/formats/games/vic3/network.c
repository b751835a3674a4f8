/* Where a new world's hubs stand, and the roads and sea lanes between them. */
#include "editor/routes/routes.h"
#include "editor/routes/ways.h"
#include "projects/formats/games/export/geometry/places.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/jomini/new-world.h"
#include "projects/formats/games/vic3/hubs.h"
#include "projects/formats/games/vic3/new-world.h"
#include "projects/formats/games/vic3/splines.h"

/* The most provinces that a road passes. A longer one is straight. */
enum { MOST_BENDS = 48 };

typedef struct {
  const GromaFlows *flows;
  GHashTable *numbers;
  GArray *anchors, *strips;
  GHashTable *homes;  /* A hub's anchor to its province. */
  GHashTable *joined; /* The set of the pairs of anchors that have a strip. */
} Network;

/* The city of a land province's state, or the middle of a sea's; 0 if it is in none. */
static uint32_t
main_anchor (const Network *network, const GromaProvince *province)
{
  const uint32_t number = GPOINTER_TO_UINT (
    g_hash_table_lookup (network->numbers, groma_attribute (province, "state", "")));
  return number == 0 || province->kind == GROMA_PROVINCE_LAKE
           ? 0
           : number * GROMA_ANCHORS_OF_A_STATE
               + (province->kind == GROMA_PROVINCE_SEA ? GROMA_WATER_ANCHOR : 0);
}

static void
add_anchor (const Network *network, uint32_t id, GromaSpot spot)
{
  g_array_append_vals (network->anchors, &(GromaAnchor){ id, spot }, 1);
}

/* A road bends in each province on the shortest way over land. */
static void
bend_road (const Network *network, GromaStrip *road)
{
  GromaExporter *exporter = network->flows->exporter;
  const uint32_t start =
    GPOINTER_TO_UINT (g_hash_table_lookup (network->homes, GUINT_TO_POINTER (road->from)));
  const uint32_t goal =
    GPOINTER_TO_UINT (g_hash_table_lookup (network->homes, GUINT_TO_POINTER (road->to)));
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_array_append_val (stops, start);
  if (start == 0 || goal == 0 || start == goal
      || !groma_extend_route (exporter->map, GROMA_RAILWAY, stops, goal, MOST_BENDS))
    return;
  road->first_bend = GROMA_BEND_ANCHOR + network->anchors->len;
  for (guint i = 1; i + 1 < stops->len; i++) {
    const uint32_t id = g_array_index (stops, uint32_t, i);
    add_anchor (network, road->first_bend + road->n_bends++,
                groma_free_spot (exporter, id, groma_spot_in (exporter, id)));
  }
}

static void
add_strip (const Network *network, uint32_t a, uint32_t b, GromaStripKind kind)
{
  const GromaStrip strip = { MIN (a, b), MAX (a, b), kind, 0, 0 };
  if (a != b && a != 0 && b != 0
      && g_hash_table_add (network->joined, g_strdup_printf ("%u %u", strip.from, strip.to)))
    g_array_append_val (network->strips, strip);
}

static void
add_locator (GromaExporter *exporter, GromaHub hub, uint32_t number, GromaSpot spot)
{
  const GromaNode *file = groma_ensure_script (
    exporter,
    groma_intern (exporter->importer, GROMA_OBJECTS_PATH "generated_map_object_locators_%s.txt",
                  groma_hub_keys[hub]));
  groma_node_add (groma_node_find (file->first, "instances"),
                  "{ id = %u position = { %s 0 %s } rotation = { 0 0 0 1 } scale = { 1 1 1 } }",
                  number, groma_decimal (exporter, spot.x), groma_decimal (exporter, spot.z));
}

/* A port's harbour has the city's id on water, and leads to the sea of the naval exit. */
static void
add_hubs (const Network *network, const GromaStatePart *state, uint32_t city)
{
  GromaExporter *exporter = network->flows->exporter;
  for (GromaHub hub = 0; hub < GROMA_HUB_CENTER; hub++) {
    const uint32_t id = groma_hub_of (network->flows, state, hub);
    if (id == 0)
      continue;
    const uint32_t sea = hub == GROMA_HUB_PORT ? groma_coast_of (exporter->map, id) : 0;
    const GromaSpot spot =
      sea != 0 ? groma_shore_spot (exporter, id, sea, groma_port_spot (exporter, id, sea))
               : groma_free_spot (exporter, id, groma_spot_in (exporter, id));
    const uint32_t number = city / GROMA_ANCHORS_OF_A_STATE;
    add_locator (exporter, hub, number, spot);
    add_anchor (network, groma_hub_anchor (number, hub), spot);
    g_hash_table_insert (network->homes, GUINT_TO_POINTER (groma_hub_anchor (number, hub)),
                         GUINT_TO_POINTER (id));
    add_strip (network, city, groma_hub_anchor (number, hub), GROMA_STRIP_ROAD);
    if (sea == 0)
      continue;
    add_anchor (network, city + GROMA_WATER_ANCHOR, groma_offshore_spot (exporter, id, sea, spot));
    add_strip (network, city + GROMA_WATER_ANCHOR,
               main_anchor (network, groma_map_province (exporter->map, sea)), GROMA_STRIP_HARBOR);
  }
}

static void
join_neighbors (const Network *network, const GromaProvince *province)
{
  const GromaMap *map = network->flows->exporter->map;
  const GromaExtent extent = groma_map_extent (map, province->id);
  for (size_t i = 0; i < extent.n_neighbors; i++) {
    const GromaProvince *neighbor = groma_map_province (map, extent.neighbors[i].id);
    if (neighbor != NULL && neighbor->kind == province->kind)
      add_strip (network, main_anchor (network, province), main_anchor (network, neighbor),
                 province->kind == GROMA_PROVINCE_SEA ? GROMA_STRIP_SEA_LANE : GROMA_STRIP_ROAD);
  }
}

void
groma_vic3_write_network (const GromaFlows *flows, GHashTable *numbers)
{
  GromaExporter *exporter = flows->exporter;
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (GromaAnchor));
  g_autoptr (GArray) strips = g_array_new (FALSE, FALSE, sizeof (GromaStrip));
  g_autoptr (GHashTable) homes = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) joined = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const Network network = { flows, numbers, anchors, strips, homes, joined };
  if (g_hash_table_size (numbers) >= GROMA_WATER_ANCHOR / GROMA_ANCHORS_OF_A_STATE) {
    groma_job_warn (exporter->job, "%s cannot number so many states, so it is not written",
                    GROMA_SPLINES_PATH);
    return;
  }
  for (size_t i = 0; i < flows->parts->len; i++) {
    const GromaStatePart *state = flows->parts->pdata[i];
    const GromaProvince *first = state->members->pdata[0];
    if (state->owner == NULL && first->kind == GROMA_PROVINCE_SEA)
      add_anchor (&network, main_anchor (&network, first), groma_spot_in (exporter, first->id));
    else if (state->owner == NULL)
      add_hubs (&network, state, main_anchor (&network, first));
  }
  for (size_t i = 0; i < exporter->provinces->len; i++)
    join_neighbors (&network, exporter->provinces->pdata[i]);
  for (guint i = 0; i < strips->len; i++)
    if (g_array_index (strips, GromaStrip, i).kind == GROMA_STRIP_ROAD)
      bend_road (&network, &g_array_index (strips, GromaStrip, i));
  groma_put_file (exporter, GROMA_SPLINES_PATH, groma_encode_splines (anchors, strips));
}
