#include "render/borders/curves.h"

#include "render/gl/gpu.h"

enum {
  WINDOW = 6, /* Edges on either side that place a control point. */
  SPREAD = 2, /* Pixels around an edge that learn their distance from it. */
};

G_STATIC_ASSERT (GROMA_CURVE_REACH >= WINDOW + SPREAD + 3);

/* East, south, west and north. */
static const int32_t steps[4][2] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

typedef struct {
  const uint32_t *ids;
  GromaSize size;
} Grid;

/* From a pixel corner, one step in a direction. */
typedef struct {
  int32_t x, y, direction;
} Edge;

/* A bit for each direction in which a border leaves the corner; none on the grid's rim. */
static uint32_t
borders_at (const Grid *grid, int32_t x, int32_t y)
{
  if (x < 1 || y < 1 || x >= grid->size.width || y >= grid->size.height)
    return 0;
  const uint32_t *lower = grid->ids + (size_t) y * grid->size.width + x,
                 *upper = lower - grid->size.width;
  return (upper[0] != lower[0]) | (lower[-1] != lower[0]) << 1 | (upper[-1] != lower[-1]) << 2
         | (upper[-1] != upper[0]) << 3;
}

static Edge
reversed (Edge edge)
{
  return (Edge){ edge.x + steps[edge.direction][0], edge.y + steps[edge.direction][1],
                 edge.direction ^ 2 };
}

/* Lists the middles of the edges beyond EDGE, measured from ORIGIN in half pixels, as far as the
 * next junction. Returns how many there are. */
static int32_t
follow (const Grid *grid, Edge edge, Edge origin, int32_t middles[WINDOW + 1][2])
{
  int32_t count = 0;
  for (; count <= WINDOW; count++) {
    const Edge back = reversed (edge);
    const uint32_t onward = borders_at (grid, back.x, back.y) & ~(1U << back.direction);
    if (onward == 0 || (onward & (onward - 1)) != 0)
      break;
    edge = (Edge){ back.x, back.y, g_bit_nth_lsf (onward, -1) };
    middles[count][0] = 2 * (edge.x - origin.x) + steps[edge.direction][0];
    middles[count][1] = 2 * (edge.y - origin.y) + steps[edge.direction][1];
  }
  return count;
}

/* The mean of the middles around CHAIN[0], over a window that shrinks toward a junction. It stays
 * between the two pixels' middles, so that every pixel keeps its side. Whole numbers up to the one
 * division make every piece compute the same point. */
static GromaPoint
control_point (int32_t (*chain)[2], int32_t before, int32_t after, Edge origin)
{
  const double FURTHEST = 0.44;
  const int32_t reach = MIN (MIN (before, after), WINDOW);
  double place[2];
  for (size_t axis = 0; axis < 2; axis++) {
    int32_t sum = 0;
    for (int32_t i = -reach; i <= reach; i++)
      sum += (chain[i][axis] - chain[0][axis]) * (reach + 1 - abs (i));
    const double shift = sum / (2.0 * (reach + 1) * (reach + 1));
    place[axis] = ((axis == 0 ? origin.x : origin.y) + chain[0][axis] / 2.0)
                  + round (256 * CLAMP (shift, -FURTHEST, FURTHEST)) / 256;
  }
  return (GromaPoint){ place[0], place[1] };
}

static GromaPoint
halfway (GromaPoint a, GromaPoint b)
{
  return (GromaPoint){ (a.x + b.x) / 2, (a.y + b.y) / 2 };
}

static GromaCurve
trace_edge (const Grid *grid, Edge edge)
{
  int32_t behind[WINDOW + 1][2], storage[2 * WINDOW + 3][2] = { 0 },
                                                      (*chain)[2] = storage + WINDOW + 1;
  const Edge back = reversed (edge);
  const int32_t after = follow (grid, edge, edge, chain + 1),
                before = follow (grid, back, edge, behind);
  memcpy (chain[0], steps[edge.direction], sizeof chain[0]);
  for (int32_t i = 0; i < before; i++)
    memcpy (chain[-1 - i], behind[i], sizeof chain[0]);

  GromaCurve curve = { { edge.x, edge.y },
                       control_point (chain, before, after, edge),
                       { back.x, back.y } };
  if (before > 0)
    curve.start = halfway (curve.control, control_point (chain - 1, before - 1, after + 1, edge));
  if (after > 0)
    curve.end = halfway (curve.control, control_point (chain + 1, before + 1, after - 1, edge));
  return curve;
}

GromaCurve
groma_curves_piece (const uint32_t *ids, GromaSize size, int32_t x, int32_t y, int32_t direction)
{
  return trace_edge (&(Grid){ ids, size }, (Edge){ x, y, direction });
}

GArray *
groma_curves_trace (const uint32_t *ids, GromaSize size, GromaRect area)
{
  const Grid grid = { ids, size };
  GArray *curves = g_array_new (FALSE, FALSE, sizeof (GromaCurve));
  for (int32_t y = area.y; y < area.y + area.height; y++)
    for (int32_t x = area.x; x < area.x + area.width; x++) {
      const uint32_t borders = borders_at (&grid, x, y);
      for (int32_t direction = 0; direction < 2; direction++)
        if ((borders >> direction & 1) != 0) {
          const GromaCurve curve = trace_edge (&grid, (Edge){ x, y, direction });
          g_array_append_val (curves, curve);
        }
    }
  return curves;
}

/* The coordinates are multiples of a power of two, so that these differences are exact, and a
 * distance does not depend on where the grid starts. */
static void
offer_line (float *squares, GromaRect area, GromaRect near, GromaPoint from, GromaPoint to)
{
  const float dx = (float) (to.x - from.x), dy = (float) (to.y - from.y),
              scale = 1 / MAX (dx * dx + dy * dy, 1e-8F);
  for (int32_t y = near.y; y < near.y + near.height; y++) {
    float *row = squares + (ptrdiff_t) (y - area.y) * area.width;
    const float py = (float) (y + 0.5 - from.y), left = (float) (near.x + 0.5 - from.x);
    for (int32_t x = 0; x < near.width; x++) {
      const float px = left + (float) x, along = (px * dx + py * dy) * scale,
                  t = CLAMP (along, 0, 1);
      const float square = (t * dx - px) * (t * dx - px) + (t * dy - py) * (t * dy - py);
      row[near.x - area.x + x] = MIN (row[near.x - area.x + x], square);
    }
  }
}

uint8_t *
groma_curves_distances (const uint32_t *ids, GromaSize size, GromaRect area)
{
  const size_t count = groma_rect_area (area);
  g_autoptr (GArray) curves = groma_curves_trace (ids, size, groma_rect_grow (area, SPREAD + 1));
  g_autofree float *squares = g_new0 (float, count);
  for (size_t i = 0; i < count; i++)
    squares[i] = CURVE_RANGE * CURVE_RANGE;

  for (size_t i = 0; i < curves->len; i++) {
    const GromaCurve *curve = &g_array_index (curves, GromaCurve, i);
    const GromaPoint middle = halfway (curve->control, halfway (curve->start, curve->end));
    const GromaRect pixel = { (int32_t) floor (curve->control.x),
                              (int32_t) floor (curve->control.y), 1, 1 };
    const GromaRect near = groma_rect_intersect (groma_rect_grow (pixel, SPREAD), area);
    offer_line (squares, area, near, curve->start, middle);
    offer_line (squares, area, near, middle, curve->end);
  }

  uint8_t *distances = g_malloc (count);
  for (size_t i = 0; i < count; i++)
    distances[i] = (uint8_t) (1 + (GROMA_CURVE_FAR - 0.5F) * sqrtf (squares[i]) / CURVE_RANGE);
  return distances;
}
