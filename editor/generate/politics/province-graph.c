#include "editor/generate/politics/province-graph.h"

#include "editor/generate/politics/frontiers.h"
#include "editor/generate/provinces/barriers.h"
#include "editor/map/province-stats.h"

/* As shares of the bond of one pixel of open border. */
static const float OVER_MOUNTAINS = 0.25F, OVER_WATER = 0.3F, OVER_OPEN_SEA = 1e-4F;
static const float OVER_FRONTIER = 0.02F;

GromaProvinceGraph
groma_province_graph_new (const GromaMap *map)
{
  GromaProvinceGraph graph = { map, groma_map_rows (map, GROMA_TABLE_PROVINCES),
                               g_hash_table_new (NULL, NULL), NULL };
  graph.clusters = groma_clusters_new (graph.rows->len);
  for (size_t i = 0; i < graph.rows->len; i++)
    g_hash_table_insert (graph.members, GUINT_TO_POINTER (groma_province_graph_row (&graph, i)->id),
                         GSIZE_TO_POINTER (i + 1));
  return graph;
}

void
groma_province_graph_clear (GromaProvinceGraph *graph)
{
  g_clear_pointer (&graph->rows, g_ptr_array_unref);
  g_clear_pointer (&graph->members, g_hash_table_unref);
  g_clear_pointer (&graph->clusters, groma_clusters_free);
}

bool
groma_province_graph_find (const GromaProvinceGraph *graph, uint32_t id, uint32_t *member)
{
  *member = GPOINTER_TO_UINT (g_hash_table_lookup (graph->members, GROMA_KEY (id))) - 1;
  return *member != UINT32_MAX;
}

static bool
is_mountain (const GromaProvince *province)
{
  return g_strcmp0 (groma_attributes_get (province->attributes, "terrain"), "mountain") == 0;
}

static void
link_pair (GromaProvinceGraph *graph, uint32_t a, uint32_t b, float bond, bool same_owner)
{
  const GromaProvince *first = groma_province_graph_row (graph, a);
  const GromaProvince *second = groma_province_graph_row (graph, b);
  if (!same_owner || g_strcmp0 (first->owner, second->owner) == 0)
    groma_clusters_link (graph->clusters, a, b,
                         is_mountain (first) && is_mountain (second) ? bond * OVER_MOUNTAINS
                                                                     : bond);
}

/* The members of KIND next to MEMBER, with the lengths of the borders in place of their own. */
static GArray *
neighbors_of_kind (const GromaProvinceGraph *graph, size_t member, GromaProvinceKind kind)
{
  const GromaExtent extent =
    groma_map_extent (graph->map, groma_province_graph_row (graph, member)->id);
  GArray *found = g_array_new (FALSE, FALSE, sizeof (GromaNeighbor));
  for (size_t i = 0; i < extent.n_neighbors; i++) {
    GromaNeighbor neighbor = extent.neighbors[i];
    if (groma_province_graph_find (graph, neighbor.id, &neighbor.id)
        && groma_province_graph_row (graph, neighbor.id)->kind == kind)
      g_array_append_val (found, neighbor);
  }
  return found;
}

/* Links the shores of one sea zone to each other, and faintly to those of the zones around it. */
static void
link_shores (GromaProvinceGraph *graph, size_t water, bool same_owner)
{
  g_autoptr (GArray) shores = neighbors_of_kind (graph, water, GROMA_PROVINCE_LAND);
  const GromaNeighbor *own = (const GromaNeighbor *) (void *) shores->data;
  for (size_t i = 0; i < shores->len; i++)
    for (size_t j = i + 1; j < MIN (shores->len, i + 16); j++)
      link_pair (graph, own[i].id, own[j].id, OVER_WATER, same_owner);
  if (shores->len == 0 || same_owner)
    return;
  g_autoptr (GArray) zones = neighbors_of_kind (graph, water, GROMA_PROVINCE_SEA);
  for (size_t i = 0; i < zones->len; i++) {
    g_autoptr (GArray) far =
      neighbors_of_kind (graph, g_array_index (zones, GromaNeighbor, i).id, GROMA_PROVINCE_LAND);
    if (far->len > 0)
      link_pair (graph, own[0].id, g_array_index (far, GromaNeighbor, 0).id, OVER_OPEN_SEA, false);
  }
}

/* What is left of a border of LENGTH between members A and B. FRONTIERS may be NULL. */
static float
open_length (const GromaProvinceGraph *graph, const GromaFrontiers *frontiers, uint32_t a,
             uint32_t b, float length)
{
  if (frontiers == NULL)
    return length;
  const float closed = groma_frontiers_between (frontiers, groma_province_graph_row (graph, a)->id,
                                                groma_province_graph_row (graph, b)->id);
  const float open = MAX (1 - closed / length, 0);
  return length * MAX (open * open * open, OVER_FRONTIER);
}

void
groma_province_graph_link (GromaProvinceGraph *graph, GromaProvinceKind kind, bool same_owner)
{
  g_autoptr (GromaFrontiers) frontiers =
    kind == GROMA_PROVINCE_LAND && groma_has_natural_borders (graph->map)
      ? groma_frontiers_find (graph->map)
      : NULL;
  for (uint32_t member = 0; member < graph->rows->len; member++) {
    if (groma_province_graph_row (graph, member)->kind != kind) {
      if (kind == GROMA_PROVINCE_LAND)
        link_shores (graph, member, same_owner);
      continue;
    }
    g_autoptr (GArray) neighbors = neighbors_of_kind (graph, member, kind);
    for (size_t i = 0; i < neighbors->len; i++) {
      const GromaNeighbor next = g_array_index (neighbors, GromaNeighbor, i);
      if (next.id > member)
        link_pair (graph, member, next.id,
                   open_length (graph, frontiers, member, next.id, (float) next.length),
                   same_owner);
    }
  }
}

void
groma_province_graph_join (GromaProvinceGraph *graph, const char *attribute)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (g_str_hash, g_str_equal);
  for (uint32_t member = 0; member < graph->rows->len; member++) {
    const char *value =
      groma_attributes_get (groma_province_graph_row (graph, member)->attributes, attribute);
    void *first;
    if (value != NULL && g_hash_table_lookup_extended (firsts, value, NULL, &first))
      groma_clusters_join (graph->clusters, GPOINTER_TO_UINT (first), member);
    else if (value != NULL)
      g_hash_table_insert (firsts, (void *) value, GUINT_TO_POINTER (member));
  }
}
