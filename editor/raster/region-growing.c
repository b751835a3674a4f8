/* While the sweeps run, each pixel holds its distance and, in the lowest bits, the way to the
 * neighbour that it was reached from. Following those ways then gives its part. */
#include "editor/raster/region-growing.h"

#include "editor/util/parallel.h"

enum { STRAIGHT = 5, DIAGONAL = 7 };

/* The sweep upward has the opposite ways, which are those with UPWARD added. */
enum { BEHIND, BACK, BACK_BEHIND, BACK_AHEAD, UPWARD, WAYS = 8 };

/* FAR leaves room to add a step; a value with SETTLED is a part's number. */
enum { FAR = 0x7FF00000 };
static const uint32_t SETTLED = 0x80000000;

static inline uint32_t
step_from (uint32_t neighbor, uint32_t cost, uint32_t length, uint32_t way)
{
  return (neighbor & ~(WAYS - 1U)) + cost * length * WAYS + way;
}

/* A row with a rim of one pixel at each end. */
typedef struct {
  uint32_t *areas; /* One more than the piece's number, or 0. */
  uint32_t *values;
} Row;

/* Offers each pixel the three neighbours in the row that the sweep has just left. */
GROMA_VECTORIZED static void
reach_from_row (uint32_t *restrict values, const uint32_t *restrict areas,
                const uint16_t *restrict costs, Row back, ptrdiff_t width, ptrdiff_t step)
{
  const uint32_t turn = step > 0 ? 0 : UPWARD;
  const uint32_t *restrict back_areas = back.areas, *restrict back_values = back.values;
  for (ptrdiff_t x = 0; x < width; x++) {
    const uint32_t area = areas[x], closed = -(uint32_t) ((back_areas[x] != area) | (area == 0));
    const uint32_t straight = step_from (back_values[x], costs[x], STRAIGHT, BACK + turn) | closed;
    const uint32_t behind =
      step_from (back_values[x - step], costs[x], DIAGONAL, BACK_BEHIND + turn) | closed
      | -(uint32_t) (back_areas[x - step] != area);
    const uint32_t ahead = step_from (back_values[x + step], costs[x], DIAGONAL, BACK_AHEAD + turn)
                           | closed | -(uint32_t) (back_areas[x + step] != area);
    const uint32_t slant = MIN (behind, ahead), plain = MIN (straight, values[x]);
    values[x] = MIN (slant, plain);
  }
}

static void
reach_along_row (uint32_t *values, const uint32_t *areas, const uint16_t *costs, ptrdiff_t width,
                 ptrdiff_t step)
{
  const uint32_t way = BEHIND + (step > 0 ? 0 : UPWARD);
  uint32_t last = values[step > 0 ? width - 1 : 0];
  for (ptrdiff_t i = 0, x = step > 0 ? 0 : width - 1; i < width; i++, x += step) {
    const bool open = areas[x] == areas[x - step] && areas[x] != 0;
    const uint32_t by = open ? step_from (last, costs[x], STRAIGHT, way) : FAR;
    values[x] = last = MIN (by, values[x]);
  }
}

/* Draws row Y's areas, from the runs that start with the one at the row's first pixel. */
static void
draw_areas (const GromaPieces *pieces, const GromaLabelImage *parts, int32_t y, uint32_t *areas)
{
  const size_t width = parts->rect.width, first = y * width;
  const GromaRun *run = groma_pieces_run_at (pieces, first);
  for (size_t x = 0; x < width; x += run->length, run++)
    groma_texels_fill (areas + x, sizeof *areas, run->length,
                       pieces->pieces[run->piece].id != 0 ? run->piece + 1 : 0);
  areas[-1] = parts->wrap ? areas[width - 1] : 0;
  areas[width] = parts->wrap ? areas[0] : 0;
}

GROMA_VECTORIZED static void
widen_costs (uint16_t *restrict wide, const uint8_t *restrict costs, ptrdiff_t width,
             uint16_t barrier)
{
  for (ptrdiff_t x = 0; x < width; x++)
    wide[x] = costs[x] == UINT8_MAX ? barrier : costs[x];
}

/* From the top left if STEP is 1, and back if it is -1. */
static void
sweep (GromaLabelImage *parts, const GromaGrowth *growth, int32_t step)
{
  const ptrdiff_t width = parts->rect.width, height = parts->rect.height, room = width + 2;
  g_autofree uint32_t *lines = g_new0 (uint32_t, 3 * room);
  g_autofree uint16_t *costs = g_new (uint16_t, width);
  for (ptrdiff_t i = 0; i < height; i++) {
    const ptrdiff_t y = step > 0 ? i : height - 1 - i;
    uint32_t *areas = lines + i % 2 * room + 1, *values = parts->ids + y * width;
    const Row back = { lines + (i + 1) % 2 * room + 1, lines + 2 * room + 1 };
    draw_areas (growth->areas, parts, (int32_t) y, areas);
    widen_costs (costs, growth->costs + y * width, width,
                 growth->barrier != 0 ? growth->barrier : UINT8_MAX);
    reach_from_row (values, areas, costs, back, width, step);
    reach_along_row (values, areas, costs, width, step);
    memcpy (back.values, values, width * sizeof *values);
    back.values[-1] = values[width - 1];
    back.values[width] = values[0];
  }
}

typedef struct {
  int32_t x;
  uint32_t *row;
} Place;

static inline Place
follow (Place at, int32_t width)
{
  static const int8_t ways[WAYS][2] = { { -1, 0 }, { 0, -1 }, { -1, -1 }, { 1, -1 },
                                        { 1, 0 },  { 0, 1 },  { 1, 1 },   { -1, 1 } };
  const int8_t *way = ways[at.row[at.x] % WAYS];
  const int32_t x = at.x + way[0];
  return (Place){ x < 0 ? width - 1 : x < width ? x : 0, at.row + (ptrdiff_t) way[1] * width };
}

/* Each way leads to a smaller distance, and so in the end to a seed. */
static void
settle (GromaLabelImage *parts)
{
  const int32_t width = parts->rect.width;
  for (int32_t y = 0; y < parts->rect.height; y++)
    for (Place start = { 0, parts->ids + (size_t) y * width }; start.x < width; start.x++) {
      if (start.row[start.x] == FAR)
        start.row[start.x] = SETTLED;
      Place end = start;
      while (end.row[end.x] < SETTLED)
        end = follow (end, width);
      for (Place at = start, next; at.row[at.x] < SETTLED; at = next) {
        next = follow (at, width);
        at.row[at.x] = end.row[end.x];
      }
    }
}

void
groma_grow (GromaLabelImage *parts, const GromaGrowth *growth)
{
  const size_t count = groma_label_image_count (parts);
  groma_texels_fill (parts->ids, sizeof *parts->ids, count, FAR);
  for (size_t i = 0; i < growth->n_seeds; i++)
    if (growth->seeds[i] != GROMA_LABEL_UNSET)
      parts->ids[growth->seeds[i]] = 0;
  for (int32_t i = 0; i < growth->sweeps; i++)
    sweep (parts, growth, i % 2 == 0 ? 1 : -1);
  for (size_t i = 0; i < growth->n_seeds; i++)
    if (growth->seeds[i] != GROMA_LABEL_UNSET)
      parts->ids[growth->seeds[i]] = SETTLED | ((uint32_t) i + 1);
  settle (parts);
  for (size_t i = 0; i < count; i++)
    parts->ids[i] &= ~SETTLED;
}
