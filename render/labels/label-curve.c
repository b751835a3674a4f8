#include "render/labels/label-curve.h"

#include <math.h>

enum {
  ANGLES = 12,
  ENDS = 7,       /* Places tried for each end of the name. */
  MAX_PIECES = 3, /* That get a name; each has at least a fifth of the largest's area. */
};

GromaPoint
groma_label_curve_point (const GromaLabelCurve *curve, double along, GromaPoint *direction)
{
  const double east = cos (curve->angle), south = sin (curve->angle);
  const double aside = (curve->slope + curve->bend * along) * along,
               rise = curve->slope + 2 * curve->bend * along;
  *direction = (GromaPoint){ (east - rise * south) / hypot (1, rise),
                             (south + rise * east) / hypot (1, rise) };
  return (GromaPoint){ curve->center.x + along * east - aside * south,
                       curve->center.y + along * south + aside * east };
}

typedef struct {
  GromaRect bounds;
  int32_t area, number;
} Piece;

typedef struct {
  const int32_t *numbers;
  GromaSize size;
  Piece piece;
  double width;
  GromaLabelCurve best;
  double merit;
} Search;

/* The longest stretch of the piece across the axis. */
typedef struct {
  double middle, half;
} Slice;

static Slice
cut_slice (const Search *search, GromaPoint from, GromaPoint across, int32_t reach)
{
  Slice longest = { 0 };
  int32_t run = 0;
  for (int32_t v = -reach; v <= reach + 1; v++) {
    const int32_t x = (int32_t) floor (from.x + v * across.x),
                  y = (int32_t) floor (from.y + v * across.y);
    if (groma_rect_contains (search->piece.bounds, x, y)
        && search->numbers[y * search->size.width + x] == search->piece.number) {
      run++;
      continue;
    }
    if (run > 2 * longest.half)
      longest = (Slice){ v - (run + 1) / 2.0, run / 2.0 };
    run = 0;
  }
  return longest;
}

/* Fits a parabola to the slices' middles by least squares, and keeps it if it is the best yet.
 * AXIS is the straight line through the middle slice. */
static void
try_stretch (Search *search, GromaLabelCurve axis, const Slice *slices, int32_t count)
{
  double u2 = 0, u4 = 0, v = 0, uv = 0, u2v = 0;
  for (int32_t i = 0; i < count; i++) {
    const double u = i - (count - 1) / 2.0;
    u2 += u * u;
    u4 += u * u * u * u;
    v += slices[i].middle;
    uv += u * slices[i].middle;
    u2v += u * u * slices[i].middle;
  }
  const double bend = count > 2 ? (count * u2v - u2 * v) / (count * u4 - u2 * u2) : 0;
  axis.bend = CLAMP (bend, -0.55 / count, 0.55 / count);
  axis.slope = count > 1 ? CLAMP (uv / u2, -0.15, 0.15) : 0;
  const double offset = (v - axis.bend * u2) / count;

  double clearance = INFINITY;
  for (int32_t i = 0; i < count; i++) {
    const double u = i - (count - 1) / 2.0;
    clearance =
      MIN (clearance,
           slices[i].half - fabs (slices[i].middle - offset - (axis.slope + axis.bend * u) * u));
  }
  axis.center = (GromaPoint){ axis.center.x - offset * sin (axis.angle),
                              axis.center.y + offset * cos (axis.angle) };
  axis.length = 0.86 * count;
  axis.em = MIN (1.75 * (clearance + 0.15), axis.length / search->width);

  /* Large letters count most, then room to spread them, and level names read best. */
  const double merit = axis.em * cbrt (MIN (axis.length / (axis.em * search->width), 1.8))
                       * (1 - 0.35 * pow (sin (axis.angle), 2));
  if (axis.em > 0 && merit > search->merit) {
    search->merit = merit;
    search->best = axis;
  }
}

static void
try_angle (Search *search, double angle)
{
  const GromaRect bounds = search->piece.bounds;
  const GromaPoint center = { bounds.x + bounds.width / 2.0, bounds.y + bounds.height / 2.0 },
                   along = { cos (angle), sin (angle) };
  const int32_t reach = (int32_t) (hypot (bounds.width, bounds.height) / 2) + 1;
  g_autofree Slice *slices = g_new (Slice, 2 * reach + 1);
  int32_t first = reach, last = -reach;
  for (int32_t u = -reach; u <= reach; u++) {
    slices[u + reach] =
      cut_slice (search, (GromaPoint){ center.x + u * along.x, center.y + u * along.y },
                 (GromaPoint){ -along.y, along.x }, reach);
    first = slices[u + reach].half > 0 ? MIN (first, u) : first;
    last = slices[u + reach].half > 0 ? u : last;
  }
  for (int32_t i = 0; first <= last && i < ENDS * ENDS; i++) {
    const int32_t from = first + i % ENDS * (last - first) / (2 * ENDS),
                  to = last - i / ENDS * (last - first) / (2 * ENDS);
    const double middle = (from + to) / 2.0;
    try_stretch (search,
                 (GromaLabelCurve){ { center.x + middle * along.x, center.y + middle * along.y },
                                    .angle = angle },
                 slices + from + reach, to - from + 1);
  }
}

static Piece
flood (uint8_t *mask, GromaSize size, int32_t *numbers, int32_t *queue, int32_t start)
{
  Piece piece = { .number = start + 1 };
  int32_t end = 0;
  mask[queue[end++] = start] = 0;
  for (; piece.area < end; piece.area++) {
    const int32_t at = queue[piece.area], x = at % size.width, y = at / size.width;
    numbers[at] = piece.number;
    piece.bounds = groma_rect_union (piece.bounds, (GromaRect){ x, y, 1, 1 });
    for (int32_t i = 0; i < 9; i++) {
      const int32_t other = at + (i / 3 - 1) * size.width + i % 3 - 1;
      if (groma_rect_contains (groma_rect_of_size (size), x + i % 3 - 1, y + i / 3 - 1)
          && mask[other] != 0)
        mask[queue[end++] = other] = 0;
    }
  }
  return piece;
}

static int
compare_pieces (const void *a, const void *b)
{
  return ((const Piece *) b)->area - ((const Piece *) a)->area;
}

void
groma_label_curves_fit (uint8_t *mask, GromaSize size, double width, GArray *curves)
{
  const int32_t count = size.width * size.height;
  g_autofree int32_t *numbers = g_new0 (int32_t, count), *queue = g_new (int32_t, count);
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  for (int32_t at = 0; at < count; at++)
    if (mask[at] != 0) {
      const Piece piece = flood (mask, size, numbers, queue, at);
      g_array_append_val (pieces, piece);
    }
  g_array_sort (pieces, compare_pieces);

  for (guint i = 0; i < MIN (pieces->len, MAX_PIECES); i++) {
    Search search = { numbers, size, g_array_index (pieces, Piece, i), .width = width };
    if (5 * search.piece.area < g_array_index (pieces, Piece, 0).area)
      break;
    for (int32_t turn = 0; turn < ANGLES; turn++)
      try_angle (&search, G_PI * turn / ANGLES - G_PI / 2);
    if (search.merit > 0)
      g_array_append_val (curves, search.best);
  }
}
