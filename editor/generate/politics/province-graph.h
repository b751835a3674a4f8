/* A map's provinces as the members of clusters, numbered in the order of their ids. */
#pragma once

#include "editor/generate/politics/cluster.h"
#include "editor/map/map.h"

typedef struct {
  const GromaMap *map;
  GPtrArray *rows;     /* As they were when it was made. */
  GHashTable *members; /* By id. */
  GromaClusters *clusters;
} GromaProvinceGraph;

GromaProvinceGraph groma_province_graph_new (const GromaMap *map);
void groma_province_graph_clear (GromaProvinceGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaProvinceGraph, groma_province_graph_clear)

static inline const GromaProvince *
groma_province_graph_row (const GromaProvinceGraph *graph, size_t member)
{
  return graph->rows->pdata[member];
}

/* Fails for an id without a row. */
bool groma_province_graph_find (const GromaProvinceGraph *graph, uint32_t id, uint32_t *member);

/* Links neighbours of one KIND by their border: weakly over mountains, and land very weakly over a
 * sea zone. With natural borders, hardly at all over rivers and crests. With SAME_OWNER, only
 * those of one country. */
void groma_province_graph_link (GromaProvinceGraph *graph, GromaProvinceKind kind, bool same_owner);

/* Joins the provinces that have one value of ATTRIBUTE. */
void groma_province_graph_join (GromaProvinceGraph *graph, const char *attribute);
