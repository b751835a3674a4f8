#include "ui/pictures/poster/paths.h"

#include <math.h>

/* Pixels from a corner at which its rounding may start. */
static const double WIDEST_ROUNDING = 2.5;

typedef struct {
  int32_t x, y;
} Spot;

static Spot
spot_of (GromaPoint point)
{
  return (Spot){ (int32_t) round (point.x * GROMA_PATH_STEPS),
                 (int32_t) round (point.y * GROMA_PATH_STEPS) };
}

/* Where the rounding of CORNER ends on the way to NEXT. */
static Spot
shoulder (GromaPoint corner, GromaPoint next)
{
  const double share = WIDEST_ROUNDING / MAX (hypot (next.x - corner.x, next.y - corner.y), 1e-9);
  if (share >= 0.5)
    return spot_of ((GromaPoint){ (corner.x + next.x) / 2, (corner.y + next.y) / 2 });
  return spot_of (
    (GromaPoint){ corner.x + share * (next.x - corner.x), corner.y + share * (next.y - corner.y) });
}

static void
line_to (GString *path, Spot *pen, Spot to)
{
  if (to.x != pen->x || to.y != pen->y)
    g_string_append_printf (path, "l%d %d", to.x - pen->x, to.y - pen->y);
  *pen = to;
}

static void
append_arc (GString *path, const GromaArcs *arcs, const GromaArc *arc, bool backward, bool move)
{
  const ptrdiff_t way = backward ? -1 : 1;
  const GromaPoint *at =
    &g_array_index (arcs->points, GromaPoint, arc->first + (backward ? arc->count - 1 : 0));
  Spot pen = spot_of (*at);
  if (move)
    g_string_append_printf (path, "M%d %d", pen.x, pen.y);
  for (uint32_t i = 1; i < arc->count; i++) {
    at += way;
    const Spot corner = spot_of (*at);
    if (i + 1 == arc->count || arc->left == 0 || arc->right == 0) {
      line_to (path, &pen, corner);
      continue;
    }
    line_to (path, &pen, shoulder (*at, at[-way]));
    const Spot end = shoulder (*at, at[way]);
    g_string_append_printf (path, "q%d %d %d %d", corner.x - pen.x, corner.y - pen.y, end.x - pen.x,
                            end.y - pen.y);
    pen = end;
  }
}

void
groma_path_append_line (GString *path, const GromaArcs *arcs, const GromaArc *arc)
{
  append_arc (path, arcs, arc, false, true);
  g_string_append_c (path, '\n');
}

/* An arc, taken so that its class is on the right. */
typedef struct {
  uint64_t start; /* The class, and then the corner. */
  uint32_t arc;
  bool backward, used;
} Side;

static int
compare_sides (const void *a, const void *b)
{
  const uint64_t first = ((const Side *) a)->start, second = ((const Side *) b)->start;
  return (first > second) - (first < second);
}

/* As many sides of a class leave a corner as reach it, so there is one until the ring is closed. */
static Side *
find_unused (GArray *sides, uint64_t start)
{
  guint at = 0;
  g_array_binary_search (sides, &(Side){ .start = start }, compare_sides, &at);
  Side *side = &g_array_index (sides, Side, at);
  while (side > (Side *) sides->data && side[-1].start == start)
    side--;
  while (side->used)
    side++;
  return side;
}

static void
free_path (void *path)
{
  g_string_free (path, TRUE);
}

GPtrArray *
groma_paths_of_areas (const GromaArcs *arcs, const uint32_t *classes, uint32_t n_classes)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (free_path);
  for (uint32_t i = 0; i <= n_classes; i++)
    g_ptr_array_add (paths, g_string_new (NULL));
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (Side));
  for (uint32_t i = 0; i < arcs->arcs->len; i++) {
    const GromaArc *arc = &g_array_index (arcs->arcs, GromaArc, i);
    const uint64_t left = classes[arc->left], right = classes[arc->right];
    if (left != right && right != 0)
      g_array_append_vals (sides, &(Side){ right << 32 | arc->from, i, false, false }, 1);
    if (left != right && left != 0)
      g_array_append_vals (sides, &(Side){ left << 32 | arc->to, i, true, false }, 1);
  }
  g_array_sort (sides, compare_sides);

  for (guint i = 0; i < sides->len; i++) {
    Side *first = &g_array_index (sides, Side, i);
    const uint64_t class = first->start >> 32;
    for (Side *side = first; !side->used;) {
      const GromaArc *arc = &g_array_index (arcs->arcs, GromaArc, side->arc);
      const uint64_t end = class << 32 | (side->backward ? arc->from : arc->to);
      append_arc (paths->pdata[class], arcs, arc, side->backward, side == first);
      side->used = true;
      if (end == first->start)
        g_string_append (paths->pdata[class], "z\n");
      else
        side = find_unused (sides, end);
    }
  }
  return paths;
}
