#include "editor/travel.h"

#include "editor/census.h"
#include "editor/param.h"

#include <math.h>

/* Crossing water by a strait costs this much more than the same distance on land. */
static const double STRAIT_COST = 2;

double
groma_travel_cost (const GromaProvince *province)
{
  /* Matched anywhere in the name, because every game and mod has its own terrain types. */
  static const struct {
    const char *word;
    double cost;
  } terrains[] = {
    { "mountain", 2.5 }, { "glacier", 2.5 }, { "marsh", 2 },      { "wetland", 2 },
    { "jungle", 2 },     { "hill", 1.5 },    { "highland", 1.5 }, { "forest", 1.5 },
    { "taiga", 1.5 },    { "wood", 1.25 },   { "desert", 1.25 },  { "tundra", 1.25 },
  };
  const char *own = groma_attributes_get (province->attributes, "movement_cost");
  const char *terrain = groma_attributes_get (province->attributes, "terrain");
  double cost;
  if (province->kind == GROMA_PROVINCE_LAKE
      || g_strcmp0 (groma_attributes_get (province->attributes, "impassable"), "yes") == 0)
    return INFINITY;
  if (own != NULL && groma_parse_number (own, &cost) && cost > 0)
    return cost;
  for (size_t i = 0; terrain != NULL && i < G_N_ELEMENTS (terrains); i++)
    if (strstr (terrain, terrains[i].word) != NULL)
      return terrains[i].cost;
  return 1;
}

typedef struct {
  double spent;
  const GromaProvince *province;
} Arrival;

typedef struct {
  const GromaMap *map;
  GPtrArray *adjacencies;
  GSequence *frontier; /* Arrival, the cheapest first. */
  double budget;
} Search;

static int
compare_arrivals (const void *a, const void *b, G_GNUC_UNUSED void *data)
{
  const double difference = ((const Arrival *) a)->spent - ((const Arrival *) b)->spent;
  return (difference > 0) - (difference < 0);
}

static GromaPoint
middle_of (const GromaMap *map, uint32_t id)
{
  const GromaRect bounds = groma_map_extent (map, id).bounds;
  return (GromaPoint){ bounds.x + bounds.width / 2.0, bounds.y + bounds.height / 2.0 };
}

static void
offer (Search *search, Arrival from, uint32_t id, double surcharge)
{
  const GromaShape *shape = groma_map_shape (search->map);
  const GromaProvince *to = groma_map_province (search->map, id);
  if (to == NULL || to->kind != from.province->kind
      || groma_map_extent (search->map, id).pixels == 0)
    return;
  const GromaPoint a = middle_of (search->map, from.province->id), b = middle_of (search->map, id);
  const double across = shape->wrap ? remainder (b.x - a.x, shape->size.width) : b.x - a.x;
  const double cost = (groma_travel_cost (from.province) + groma_travel_cost (to)) / 2;
  const Arrival arrival = { from.spent + MAX (hypot (across, b.y - a.y), 1) * cost * surcharge,
                            to };
  if (arrival.spent <= search->budget)
    g_sequence_insert_sorted (search->frontier, g_memdup2 (&arrival, sizeof arrival),
                              compare_arrivals, NULL);
}

static void
expand (Search *search, Arrival from)
{
  g_autoptr (GHashTable) walled = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < search->adjacencies->len; i++) {
    const GromaAdjacency *link = search->adjacencies->pdata[i];
    if (link->from_id != from.province->id && link->to_id != from.province->id)
      continue;
    const uint32_t other = link->from_id == from.province->id ? link->to_id : link->from_id;
    if (strcmp (link->type, "impassable") == 0)
      g_hash_table_add (walled, GUINT_TO_POINTER (other));
    else
      offer (search, from, other, from.province->kind == GROMA_PROVINCE_LAND ? STRAIT_COST : 1);
  }
  const GromaExtent extent = groma_map_extent (search->map, from.province->id);
  for (size_t i = 0; i < extent.n_neighbors; i++)
    if (!g_hash_table_contains (walled, GROMA_KEY (extent.neighbors[i].id)))
      offer (search, from, extent.neighbors[i].id, 1);
}

GHashTable *
groma_travel_range (const GromaMap *map, uint32_t from, double budget)
{
  GHashTable *reached = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) adjacencies = groma_map_rows (map, GROMA_TABLE_ADJACENCIES);
  g_autoptr (GSequence) frontier = g_sequence_new (g_free);
  Search search = { map, adjacencies, frontier, budget };
  const Arrival start = { 0, groma_map_province (map, from) };
  if (start.province != NULL)
    g_sequence_append (frontier, g_memdup2 (&start, sizeof start));
  while (!g_sequence_is_empty (frontier)) {
    GSequenceIter *first = g_sequence_get_begin_iter (frontier);
    const Arrival arrival = *(Arrival *) g_sequence_get (first);
    g_sequence_remove (first);
    if (g_hash_table_add (reached, GUINT_TO_POINTER (arrival.province->id)))
      expand (&search, arrival);
  }
  return reached;
}
