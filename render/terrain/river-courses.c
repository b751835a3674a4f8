#include "render/terrain/river-courses.h"

#include "editor/rivers/canvas.h"

#include <math.h>
#include <string.h>

enum {
  /* A tile with more is filled, not lined. Its rows are thinned, which bounds the work. */
  MOST_PIXELS = GROMA_TILE_SIZE * GROMA_TILE_SIZE / 8,
  GLANCE_LEVEL = 4,
  SMOOTHING = 6,
};

/* In pixels of river upstream: where a spring has become a stream, and a river is at its widest. */
static const float SPRING = 24, FULL_FLOW = 1400;
static const float NARROWEST = 0.15F, WIDEST = 1.35F, LEAST_MOUTH = 0.42F;

struct GromaRiverTile {
  uint16_t starts[GROMA_TILE_SIZE + 1]; /* Of each row, in PIXELS. */
  struct {
    uint8_t x, value;
  } pixels[];
};

typedef enum { FLOW_UNKNOWN, FLOW_FROM_PARENT, FLOW_TO_PARENT } Flow;

typedef struct {
  int32_t x, y;
  uint32_t links[4];
  uint32_t parent; /* The way to the system's source, which is its own parent. */
  float upstream;
  uint8_t value, degree;
  uint8_t traced; /* A bit for each link. */
  uint8_t flow;   /* Flow */
} Node;

typedef struct {
  GromaShape shape;
  GromaSize grid;
  GromaRiverTile *const *tiles;
  uint32_t *firsts; /* Each tile's first node. */
  Node *nodes;
  uint32_t count;
  GromaRiverVertex *places; /* From each node's own pixel. */
} Graph;

static bool
is_river (uint8_t value)
{
  return value <= GROMA_RIVER_LAST_WIDTH;
}

static size_t
count_rivers (const GromaLayer *layer, int32_t level, GromaRect rect, uint8_t *pixels)
{
  groma_layer_read (layer, level, rect, pixels);
  size_t count = 0;
  for (size_t i = 0, area = groma_rect_area (rect); i < area; i++)
    count += is_river (pixels[i]);
  return count;
}

GromaRiverTile *
groma_river_tile_read (const GromaLayer *layer, int32_t column, int32_t row)
{
  const GromaRect rect = groma_layer_tile_rect (layer, 0, column, row);
  const int32_t level = MIN (GLANCE_LEVEL, groma_layer_levels (layer) - 1);
  g_autofree uint8_t *pixels = g_malloc (groma_rect_area (rect));
  /* Reduced levels lose no river, so a dry tile need not be loaded. */
  if (count_rivers (layer, level, groma_rect_cells (rect, 1 << level), pixels) == 0)
    return NULL;
  const size_t count = count_rivers (layer, 0, rect, pixels);
  GromaRiverTile *tile = g_malloc (sizeof *tile + MIN (count, MOST_PIXELS) * sizeof *tile->pixels);
  uint16_t next = 0;
  for (int32_t y = 0; y < GROMA_TILE_SIZE; y++) {
    tile->starts[y] = next;
    if (y >= rect.height || (count > MOST_PIXELS && y % 8 != 0))
      continue;
    for (int32_t x = 0; x < rect.width; x++)
      if (is_river (pixels[y * rect.width + x])) {
        tile->pixels[next].x = (uint8_t) x;
        tile->pixels[next++].value = pixels[y * rect.width + x];
      }
  }
  tile->starts[GROMA_TILE_SIZE] = next;
  return tile;
}

static Node *
find_node (const Graph *graph, int32_t x, int32_t y)
{
  const GromaSize size = graph->shape.size;
  x = graph->shape.wrap ? groma_floor_mod (x, size.width) : x;
  if (!groma_rect_contains (groma_rect_of_size (size), x, y))
    return NULL;
  const int32_t index = y / GROMA_TILE_SIZE * graph->grid.width + x / GROMA_TILE_SIZE;
  const GromaRiverTile *tile = graph->tiles[index];
  if (tile == NULL)
    return NULL;
  for (uint32_t i = tile->starts[y % GROMA_TILE_SIZE]; i < tile->starts[y % GROMA_TILE_SIZE + 1];
       i++)
    if (tile->pixels[i].x == x % GROMA_TILE_SIZE)
      return &graph->nodes[graph->firsts[index] + i];
  return NULL;
}

static void
list_nodes (Graph *graph)
{
  const int32_t tiles = graph->grid.width * graph->grid.height;
  graph->firsts = g_new (uint32_t, tiles);
  for (int32_t i = 0; i < tiles; i++) {
    graph->firsts[i] = graph->count;
    graph->count += graph->tiles[i] != NULL ? graph->tiles[i]->starts[GROMA_TILE_SIZE] : 0;
  }
  graph->nodes = g_new0 (Node, graph->count);
  for (int32_t i = 0; i < tiles; i++) {
    const GromaRiverTile *tile = graph->tiles[i];
    for (int32_t y = 0; tile != NULL && y < GROMA_TILE_SIZE; y++)
      for (uint32_t j = tile->starts[y]; j < tile->starts[y + 1]; j++)
        graph->nodes[graph->firsts[i] + j] = (Node){
          .x = i % graph->grid.width * GROMA_TILE_SIZE + tile->pixels[j].x,
          .y = i / graph->grid.width * GROMA_TILE_SIZE + y,
          .value = tile->pixels[j].value,
        };
  }
}

static void
link_pair (const Graph *graph, Node *a, Node *b)
{
  if (b == NULL || a == b || a->degree == 4 || b->degree == 4)
    return;
  a->links[a->degree++] = (uint32_t) (b - graph->nodes);
  b->links[b->degree++] = (uint32_t) (a - graph->nodes);
}

/* By edges, and across a corner where nothing else joins the two. */
static void
link_nodes (const Graph *graph)
{
  for (uint32_t i = 0; i < graph->count; i++) {
    Node *node = &graph->nodes[i], *east = find_node (graph, node->x + 1, node->y),
         *south = find_node (graph, node->x, node->y + 1);
    link_pair (graph, node, east);
    link_pair (graph, node, south);
    if (south == NULL && east == NULL)
      link_pair (graph, node, find_node (graph, node->x + 1, node->y + 1));
    if (south == NULL && find_node (graph, node->x - 1, node->y) == NULL)
      link_pair (graph, node, find_node (graph, node->x - 1, node->y + 1));
  }
}

/* Adds to ORDER all that its nodes lead to. Beyond a junction the walk is upstream, and beyond a
 * branch downstream again. */
static uint32_t
spread (const Graph *graph, uint32_t *order, uint32_t count, bool through_markers)
{
  for (uint32_t next = 0; next < count; next++) {
    const Node *node = &graph->nodes[order[next]];
    for (uint8_t i = 0; i < node->degree; i++) {
      Node *other = &graph->nodes[node->links[i]];
      if (other->flow != FLOW_UNKNOWN || (other->value < GROMA_RIVER_NARROWEST && !through_markers))
        continue;
      other->parent = order[next];
      other->flow = other->value == GROMA_RIVER_JUNCTION ? FLOW_TO_PARENT
                    : other->value == GROMA_RIVER_BRANCH ? FLOW_FROM_PARENT
                                                         : node->flow;
      order[count++] = node->links[i];
    }
  }
  return count;
}

/* Counts the pixels that drain through each one that a source leads to. */
static void
accumulate (const Graph *graph)
{
  g_autofree uint32_t *order = g_new (uint32_t, graph->count);
  uint32_t count = 0;
  for (uint32_t i = 0; i < graph->count; i++)
    if (graph->nodes[i].value == GROMA_RIVER_SOURCE) {
      graph->nodes[i].flow = FLOW_FROM_PARENT;
      graph->nodes[i].parent = order[count++] = i;
    }
  const uint32_t sources = count;
  /* A river with a source of its own is never taken for another's tributary. */
  count = spread (graph, order, spread (graph, order, count, false), true);
  for (uint32_t i = count; i-- > sources;) {
    Node *node = &graph->nodes[order[i]];
    node->upstream += 1;
    if (node->flow == FLOW_TO_PARENT)
      graph->nodes[node->parent].upstream += node->upstream;
  }
  for (uint32_t i = sources; i < count; i++) {
    Node *node = &graph->nodes[order[i]];
    if (node->flow == FLOW_FROM_PARENT)
      node->upstream +=
        graph->nodes[node->parent].upstream * (node->value == GROMA_RIVER_BRANCH ? 0.5F : 1);
  }
}

/* The palette and the flow have about equal say. Without a source there is only the palette. */
static float
half_width_of (const Graph *graph, const Node *node)
{
  uint8_t index = node->value;
  for (uint8_t i = 0; index < GROMA_RIVER_NARROWEST && i < node->degree; i++)
    index = graph->nodes[node->links[i]].value;
  const float palette =
    (float) (CLAMP (index, GROMA_RIVER_NARROWEST, GROMA_RIVER_WIDEST) - GROMA_RIVER_NARROWEST)
    / (GROMA_RIVER_WIDEST - GROMA_RIVER_NARROWEST);
  if (node->flow == FLOW_UNKNOWN)
    return NARROWEST + (WIDEST - NARROWEST) * (0.06F + 0.7F * palette);
  const float flow = sqrtf (MIN (node->upstream / FULL_FLOW, 1));
  const float size = 0.55F * flow + 0.45F * palette * MIN (0.3F + 1.2F * flow, 1);
  return (NARROWEST + (WIDEST - NARROWEST) * size)
         * (0.4F + 0.6F * MIN (node->upstream / SPRING, 1));
}

static int32_t
step_east (const Node *from, const Node *to)
{
  const int32_t dx = to->x - from->x;
  return dx > 1 ? -1 : dx < -1 ? 1 : dx;
}

/* Draws each node toward its neighbours, which straightens the staircase. Ends stay. */
static void
place_nodes (Graph *graph)
{
  g_autofree GromaRiverVertex *next = g_new (GromaRiverVertex, graph->count);
  graph->places = g_new (GromaRiverVertex, graph->count);
  for (uint32_t i = 0; i < graph->count; i++)
    graph->places[i] = (GromaRiverVertex){ 0, 0, half_width_of (graph, &graph->nodes[i]) };
  for (int32_t round = 0; round < SMOOTHING; round++) {
    for (uint32_t i = 0; i < graph->count; i++) {
      const Node *node = &graph->nodes[i];
      const GromaRiverVertex own = next[i] = graph->places[i];
      for (uint8_t j = 0; node->degree > 1 && j < node->degree; j++) {
        const Node *other = &graph->nodes[node->links[j]];
        const GromaRiverVertex place = graph->places[node->links[j]];
        const float pull = other->value < GROMA_RIVER_NARROWEST && node->degree > 2 ? 0 : 0.25F;
        next[i].x += pull * ((float) step_east (node, other) + place.x - own.x);
        next[i].y += pull * ((float) (other->y - node->y) + place.y - own.y);
        next[i].half_width += pull * (place.half_width - own.half_width);
      }
    }
    for (size_t i = 0; i < graph->count; i++)
      graph->places[i] = next[i];
  }
}

/* X is the node's, on the reach's own lap. Widths are rounded, so that a small change upstream
 * leaves most reaches as they were. */
static void
add_vertex (const Graph *graph, GromaReach *reach, const Node *node, int32_t x)
{
  const GromaRiverVertex place = graph->places[node - graph->nodes];
  const GromaRiverVertex vertex = { (float) x + 0.5F + place.x, (float) node->y + 0.5F + place.y,
                                    roundf (64 * place.half_width) / 64 };
  reach->vertices[reach->count++] = vertex;
  reach->bounds = groma_rect_union (
    reach->bounds, (GromaRect){ (int32_t) floorf (vertex.x), (int32_t) floorf (vertex.y), 1, 1 });
}

/* Follows link FIRST of NODE to a fork, an end, or what has been traced. */
static void
trace_line (const Graph *graph, Node *node, uint8_t first, GArray *reaches)
{
  GromaReach reach = { 0 };
  int32_t x = node->x;
  add_vertex (graph, &reach, node, x);
  for (uint8_t link = first; link < node->degree && (node->traced & 1 << link) == 0;) {
    if (reach.count > GROMA_REACH_STEPS) {
      g_array_append_val (reaches, reach);
      reach = (GromaReach){ 0 };
      x = node->x;
      add_vertex (graph, &reach, node, x);
    }
    Node *next = &graph->nodes[node->links[link]];
    node->traced |= (uint8_t) (1 << link);
    uint8_t back = 0;
    while (back + 1 < next->degree && &graph->nodes[next->links[back]] != node)
      back++;
    next->traced |= (uint8_t) (1 << back);
    x += step_east (node, next);
    node = next;
    add_vertex (graph, &reach, node, x);
    link = node->degree == 2 ? 1 - back : back;
  }
  g_array_append_val (reaches, reach);
}

static void
trace_mouth (const Graph *graph, const Node *node, GArray *reaches)
{
  GromaReach reach = { .is_mouth = true };
  for (int32_t x = node->x; reach.count <= GROMA_REACH_STEPS && node->flow == FLOW_FROM_PARENT
                            && node->value >= GROMA_RIVER_NARROWEST;) {
    add_vertex (graph, &reach, node, x);
    x += step_east (node, &graph->nodes[node->parent]);
    node = &graph->nodes[node->parent];
  }
  reach.bounds = groma_rect_grow (reach.bounds, GROMA_DELTA_SPREAD);
  if (reach.vertices[0].half_width >= LEAST_MOUTH)
    g_array_append_val (reaches, reach);
}

GArray *
groma_river_courses_trace (const GromaMap *map, GromaRiverTile *const *tiles)
{
  Graph graph = { *groma_map_shape (map),
                  groma_layer_grid (groma_map_layer (map, GROMA_LAYER_RIVERS), 0), .tiles = tiles };
  GArray *reaches = g_array_new (FALSE, FALSE, sizeof (GromaReach));
  list_nodes (&graph);
  link_nodes (&graph);
  accumulate (&graph);
  place_nodes (&graph);
  /* From ends and forks first; what is left then runs in loops. */
  for (int32_t loops = 0; loops < 2; loops++)
    for (uint32_t i = 0; i < graph.count; i++) {
      Node *node = &graph.nodes[i];
      for (uint8_t link = 0; (node->degree == 2) == loops && link < node->degree; link++)
        if ((node->traced & 1 << link) == 0)
          trace_line (&graph, node, link, reaches);
      if (!loops && node->degree == 0)
        trace_line (&graph, node, 0, reaches);
      if (!loops && node->degree == 1)
        trace_mouth (&graph, node, reaches);
    }
  g_free (graph.firsts);
  g_free (graph.nodes);
  g_free (graph.places);
  return reaches;
}
