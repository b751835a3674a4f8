#include "render/borders/arcs.h"

#include "render/borders/curves.h"

#include <math.h>

typedef struct {
  const uint32_t *ids;
  GromaSize size;
  uint32_t outside;
  double tolerance;
  uint8_t *traced; /* For each corner, a bit for each direction. */
  GArray *line;    /* The points of the arc being traced. */
  GromaArcs result;
} Tracer;

/* The pixel ahead and to the right of a corner, facing east, south, west or north. */
static uint32_t
id_to_the_right (const Tracer *tracer, size_t corner, int32_t direction)
{
  const size_t width = (size_t) tracer->size.width;
  return tracer->ids[corner - (direction == 1 || direction == 2) - (direction >= 2 ? width : 0)];
}

/* A bit for each direction in which a border leaves CORNER. */
static uint32_t
ways_from (const Tracer *tracer, size_t corner)
{
  const uint32_t *lower = tracer->ids + corner, *upper = lower - tracer->size.width;
  return (upper[0] != lower[0]) | (lower[-1] != lower[0]) << 1 | (upper[-1] != lower[-1]) << 2
         | (upper[-1] != upper[0]) << 3;
}

static bool
is_junction (uint32_t ways)
{
  return __builtin_popcount (ways) > 2;
}

static double
distance_from_chord (GromaPoint point, GromaPoint from, GromaPoint to)
{
  const double dx = to.x - from.x, dy = to.y - from.y, x = point.x - from.x, y = point.y - from.y;
  const double along = CLAMP ((x * dx + y * dy) / MAX (dx * dx + dy * dy, 1e-12), 0, 1);
  return sqrt ((x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy));
}

/* Douglas and Peucker's method. */
static void
append_simplified (const GArray *line, double tolerance, GArray *kept)
{
  const GromaPoint *points = (const GromaPoint *) line->data;
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_array_append_vals (ends, &(uint32_t){ line->len - 1 }, 1);
  g_array_append_val (kept, points[0]);
  for (uint32_t start = 0; ends->len > 0;) {
    const uint32_t end = g_array_index (ends, uint32_t, ends->len - 1);
    uint32_t furthest = end;
    double most = tolerance;
    for (uint32_t i = start + 1; i < end; i++) {
      const double distance = distance_from_chord (points[i], points[start], points[end]);
      furthest = distance > most ? i : furthest;
      most = MAX (most, distance);
    }
    if (furthest != end) {
      g_array_append_val (ends, furthest);
      continue;
    }
    g_array_append_val (kept, points[end]);
    g_array_set_size (ends, ends->len - 1);
    start = end;
  }
}

static void
trace_arc (Tracer *tracer, size_t start, int32_t direction)
{
  const ptrdiff_t width = tracer->size.width, steps[] = { 1, width, -1, -width };
  GromaArc arc = { id_to_the_right (tracer, start, (direction + 3) % 4),
                   id_to_the_right (tracer, start, direction), (uint32_t) start,
                   .first = tracer->result.points->len };
  const bool sharp = arc.left == tracer->outside || arc.right == tracer->outside;
  GArray *line = g_array_set_size (tracer->line, 0);
  size_t corner = start;
  for (bool ended = false; !ended;) {
    const int32_t x = (int32_t) (corner % width), y = (int32_t) (corner / width);
    const size_t next = corner + steps[direction], next_row = next / width;
    const GromaPoint end = { (double) (next % width), (double) next_row };
    const GromaCurve curve = sharp
                               ? (GromaCurve){ { x, y }, end, end }
                               : groma_curves_piece (tracer->ids, tracer->size, x, y, direction);
    tracer->traced[corner] |= (uint8_t) (1U << direction);
    tracer->traced[next] |= (uint8_t) (1U << (direction ^ 2));
    const uint32_t ways = ways_from (tracer, next);
    ended = next == start || is_junction (ways);
    if (line->len == 0)
      g_array_append_val (line, curve.start);
    g_array_append_val (line, curve.control);
    if (ended)
      g_array_append_val (line, curve.end);
    direction = g_bit_nth_lsf (ways & ~(1U << (direction ^ 2)), -1);
    corner = next;
  }
  append_simplified (line, tracer->tolerance, tracer->result.points);
  arc.to = (uint32_t) corner;
  arc.count = tracer->result.points->len - arc.first;
  g_array_append_val (tracer->result.arcs, arc);
}

GromaArcs
groma_arcs_trace (const uint32_t *ids, GromaSize size, uint32_t outside, double tolerance)
{
  g_autofree uint8_t *traced = g_malloc0_n (size.width, size.height);
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (GromaPoint));
  Tracer tracer = { ids,
                    size,
                    outside,
                    tolerance,
                    traced,
                    line,
                    { g_array_new (FALSE, FALSE, sizeof (GromaArc)),
                      g_array_new (FALSE, FALSE, sizeof (GromaPoint)) } };
  /* Whatever no junction leads to is a ring. */
  for (int32_t rings = 0; rings < 2; rings++)
    for (int32_t y = 1; y < size.height; y++)
      for (int32_t x = 1; x < size.width; x++) {
        const size_t corner = (size_t) y * size.width + x;
        const uint32_t ways = ways_from (&tracer, corner);
        while ((ways & ~traced[corner]) != 0 && (rings || is_junction (ways)))
          trace_arc (&tracer, corner, g_bit_nth_lsf (ways & ~traced[corner], -1));
      }
  return tracer.result;
}

void
groma_arcs_clear (GromaArcs *arcs)
{
  g_clear_pointer (&arcs->arcs, g_array_unref);
  g_clear_pointer (&arcs->points, g_array_unref);
}
