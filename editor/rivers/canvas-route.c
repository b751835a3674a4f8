/* The cheapest way through a corridor around the guides. A cheapest way never runs beside itself,
 * so it is one pixel wide. */
#include "editor/rivers/canvas-route.h"

#include "editor/raster/heights.h"

#include <math.h>

enum { CORRIDOR = 6 }; /* Pixels to each side. */

/* A step costs this, and the square of its distance from the guides. A loose end costs that of its
 * distance from its place, this many times. */
static const double STEP = 0.05, LOOSE_END = 4;

typedef struct Cell {
  GromaRiverPixel at;
  guint guide; /* The nearest. */
  double square, total;
  struct Cell *before;
  GSequenceIter *queued;
  bool reached;
} Cell;

typedef struct {
  GromaRiverCanvas *canvas;
  const GromaRiverRoute *route;
  uint32_t attempt;
  GPtrArray *cells;
  GHashTable *places;
  GSequence *queue;
} Search;

bool
groma_river_canvas_is_wet (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  if (!groma_river_canvas_has (canvas, at)
      || groma_river_canvas_get (canvas, at) == GROMA_RIVER_WATER)
    return true;
  const int32_t x = groma_floor_mod (at.x, canvas->shape.size.width);
  const GromaProvince *province = groma_map_province (
    canvas->map,
    (uint32_t) groma_layer_get (groma_map_layer (canvas->map, GROMA_LAYER_PROVINCE), x, at.y));
  return (province != NULL && province->kind != GROMA_PROVINCE_LAND)
         || groma_heights_at (canvas->map, x, at.y) < canvas->shape.sea_level;
}

static const GromaRouteGuide *
guide_at (const Search *search, guint index)
{
  return &g_array_index (search->route->guides, GromaRouteGuide, index);
}

static double
square_to (GromaRiverPixel at, GromaPoint to)
{
  return (at.x - to.x) * (at.x - to.x) + (at.y - to.y) * (at.y - to.y);
}

static void
open_around (Search *search, GromaPoint middle, guint guide)
{
  const GromaRect near = groma_rect_intersect (
    groma_rect_grow ((GromaRect){ (int32_t) round (middle.x), (int32_t) round (middle.y), 1, 1 },
                     CORRIDOR),
    search->route->bounds);
  for (int32_t i = 0; i < near.width * near.height; i++) {
    const GromaRiverPixel at = { .x = near.x + i % near.width, .y = near.y + i / near.width };
    void *key = groma_river_canvas_key (search->canvas, at);
    Cell *cell = g_hash_table_lookup (search->places, key);
    if (cell == NULL) {
      cell = g_new (Cell, 1);
      *cell = (Cell){ at, .square = INFINITY, .total = INFINITY };
      g_ptr_array_add (search->cells, cell);
      g_hash_table_insert (search->places, key, cell);
    }
    if (square_to (at, middle) < cell->square) {
      cell->square = square_to (at, middle);
      cell->guide = guide;
    }
  }
}

static void
open_corridor (Search *search)
{
  for (guint i = 0; i < search->route->guides->len; i++) {
    const GromaPoint to = guide_at (search, i)->at, from = guide_at (search, i > 0 ? i - 1 : 0)->at;
    const int32_t steps = (int32_t) (fabs (to.x - from.x) + fabs (to.y - from.y)) + 1;
    for (int32_t step = 1; step <= steps; step++)
      open_around (search,
                   (GromaPoint){ from.x + (to.x - from.x) * step / steps,
                                 from.y + (to.y - from.y) * step / steps },
                   i);
  }
}

/* What a pixel touches: each anchor, and other river pixels, of which OTHER is one. */
typedef struct {
  bool anchors[2];
  int32_t others;
  GromaRiverPixel other;
} Touch;

static Touch
touch_of (const Search *search, GromaRiverPixel at)
{
  Touch touch = { 0 };
  for (int32_t side = 0; side < 4; side++) {
    GromaRiverPixel next = groma_river_beside (at, side);
    next.value = groma_river_canvas_get (search->canvas, next);
    bool known = next.value >= GROMA_RIVER_WATER;
    for (size_t i = 0; i < 2; i++)
      if (search->route->ends[i].kind == GROMA_ROUTE_ANCHORED
          && groma_river_canvas_key (search->canvas, search->route->ends[i].at)
               == groma_river_canvas_key (search->canvas, next))
        known = touch.anchors[i] = true;
    touch.others += !known;
    touch.other = known ? touch.other : next;
  }
  return touch;
}

/* A junction touches one pixel in mid-river, which has no other marker. */
static bool
can_join (const Search *search, Touch touch)
{
  if (search->route->ends[1].kind != GROMA_ROUTE_JOINED || touch.others != 1 || touch.anchors[0]
      || !g_hash_table_contains (search->route->trunk,
                                 groma_river_canvas_key (search->canvas, touch.other)))
    return false;
  int32_t widths = 0;
  for (int32_t side = 0; side < 4; side++) {
    const uint8_t value =
      groma_river_canvas_get (search->canvas, groma_river_beside (touch.other, side));
    if (value < GROMA_RIVER_NARROWEST)
      return false;
    widths += groma_river_is_width (value);
  }
  return widths == 2;
}

static int
compare_cells (const void *a, const void *b, G_GNUC_UNUSED void *data)
{
  const Cell *first = a, *second = b;
  if (first->total != second->total)
    return first->total < second->total ? -1 : 1;
  return first->at.y != second->at.y ? first->at.y - second->at.y : first->at.x - second->at.x;
}

static void
offer (const Search *search, Cell *cell, Cell *before, double so_far)
{
  uint32_t hash = ((uint32_t) cell->at.x * 0x8DA6B343U + (uint32_t) cell->at.y * 0xD8163841U
                   + search->attempt * 0x9E3779B9U);
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  const double total = so_far + STEP + cell->square + search->attempt * (hash >> 24) / 256.0;
  if (cell->reached || total >= cell->total
      || groma_river_canvas_get (search->canvas, cell->at) < GROMA_RIVER_WATER
      || (!guide_at (search, cell->guide)->may_be_wet
          && groma_river_canvas_is_wet (search->canvas, cell->at)))
    return;
  if (cell->queued != NULL)
    g_sequence_remove (cell->queued);
  cell->total = total;
  cell->before = before;
  cell->queued = g_sequence_insert_sorted (search->queue, cell, compare_cells, NULL);
}

/* What it costs to begin or finish, as END is 0 or 1, at CELL; infinite where it cannot. */
static double
cost_of_end (const Search *search, size_t end, const Cell *cell, Touch touch)
{
  const GromaRouteEndKind kind = search->route->ends[end].kind;
  if (kind == GROMA_ROUTE_ANCHORED)
    return touch.anchors[end] && touch.others == 0 ? 0 : INFINITY;
  const double square =
    square_to (cell->at, guide_at (search, end == 0 ? 0 : search->route->guides->len - 1)->at);
  const bool fits = kind == GROMA_ROUTE_JOINED
                      ? can_join (search, touch)
                      : touch.others == 0 && !touch.anchors[0] && !touch.anchors[1];
  return fits && square <= 2 * CORRIDOR * CORRIDOR && (end == 0 || cell->before != NULL)
           ? LOOSE_END * square
           : INFINITY;
}

/* Returns the way's last cell, or NULL. FURTHEST is the last guide that any way came to. */
static const Cell *
run_search (const Search *search, guint *furthest)
{
  for (guint i = 0; i < search->cells->len; i++) {
    Cell *cell = search->cells->pdata[i];
    offer (search, cell, NULL, cost_of_end (search, 0, cell, touch_of (search, cell->at)));
  }
  const Cell *best = NULL;
  for (double least = INFINITY; !g_sequence_is_empty (search->queue);) {
    Cell *cell = g_sequence_get (g_sequence_get_begin_iter (search->queue));
    g_sequence_remove (cell->queued);
    cell->reached = true;
    *furthest = MAX (*furthest, cell->guide);
    const Touch touch = touch_of (search, cell->at);
    const double total = cell->total + cost_of_end (search, 1, cell, touch);
    best = total < least ? cell : best;
    least = MIN (least, total);
    for (int32_t side = 0; side < 4 && touch.others == 0 && !touch.anchors[1]; side++) {
      Cell *next = g_hash_table_lookup (
        search->places,
        groma_river_canvas_key (search->canvas, groma_river_beside (cell->at, side)));
      if (next != NULL && abs (next->at.x - cell->at.x) <= 1)
        offer (search, next, cell, cell->total);
    }
  }
  return best;
}

static GArray *
course_to (const Search *search, const Cell *last)
{
  guint count = 0, guide = G_MAXUINT;
  for (const Cell *cell = last; cell != NULL; cell = cell->before)
    count++;
  GArray *course = g_array_set_size (groma_course_new (), count);
  for (const Cell *cell = last; cell != NULL; cell = cell->before) {
    guide = MIN (guide, cell->guide);
    *groma_course_at (course, --count) =
      (GromaRiverPixel){ cell->at.x, cell->at.y, guide_at (search, guide)->value };
  }
  for (size_t end = 0; end < 2; end++) {
    const GromaRouteEnd *own = &search->route->ends[end];
    if (own->kind == GROMA_ROUTE_SOURCE || own->kind == GROMA_ROUTE_JOINED)
      groma_course_at (course, end * (course->len - 1))->value = own->at.value;
  }
  return course;
}

GArray *
groma_river_route_find (GromaRiverCanvas *canvas, const GromaRiverRoute *route, uint32_t attempt,
                        GromaPoint *blocked)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);
  g_autoptr (GSequence) queue = g_sequence_new (NULL);
  Search search = { canvas, route, attempt, cells, places, queue };
  open_corridor (&search);
  guint furthest = 0;
  const Cell *last = run_search (&search, &furthest);
  *blocked = guide_at (&search, furthest)->at;
  return last != NULL ? course_to (&search, last) : NULL;
}
