#include "render/objects/roads.h"

#include "editor/raster/noise.h"

#include <math.h>

/* What each adds to the cost of a pixel of open, level ground, which is 1. */
static const float RIVER_COST = 9, BANK_COST = 1.5F, MOUTH_COST = 14, EDGE_COST = 2.5F,
                   WHIM_COST = 2.4F;

/* A climb at this rise over run doubles the cost. */
static const float HARD_GRADE = 0.14F;

enum { SMOOTHING_ROUNDS = 3, MOUTH_REACH = 3 };

typedef struct {
  float estimate;
  int32_t at;
} Step;

/* A binary heap of Step, with the least estimate first. */
static void
push_step (GArray *heap, Step step)
{
  size_t at = heap->len;
  Step *steps = (Step *) g_array_set_size (heap, heap->len + 1)->data;
  for (; at > 0 && steps[(at - 1) / 2].estimate > step.estimate; at = (at - 1) / 2)
    steps[at] = steps[(at - 1) / 2];
  steps[at] = step;
}

static int32_t
pop_step (GArray *heap)
{
  Step *steps = (Step *) heap->data;
  const Step first = steps[0], last = steps[heap->len - 1];
  size_t at = 0;
  for (size_t child = 1; child + 1 < heap->len; at = child, child = 2 * at + 1) {
    child += child + 2 < heap->len && steps[child + 1].estimate < steps[child].estimate;
    if (steps[child].estimate >= last.estimate)
      break;
    steps[at] = steps[child];
  }
  steps[at] = last;
  g_array_set_size (heap, heap->len - 1);
  return first.at;
}

GromaRect
groma_road_bounds (GromaPoint from, GromaPoint to)
{
  const GromaRect ends =
    groma_rect_union ((GromaRect){ (int32_t) floor (from.x), (int32_t) floor (from.y), 1, 1 },
                      (GromaRect){ (int32_t) floor (to.x), (int32_t) floor (to.y), 1, 1 });
  return groma_rect_grow (ends, 5 + MAX (ends.width, ends.height) / 4);
}

/* Rivers flare into the sea and into lakes. */
static bool
is_near_water (const GromaTract *tract, int32_t x, int32_t y)
{
  const GromaRect around =
    groma_rect_intersect (groma_rect_grow ((GromaRect){ x, y, 1, 1 }, MOUTH_REACH),
                          (GromaRect){ 0, 0, tract->rect.width, tract->rect.height });
  for (int32_t row = around.y; row < around.y + around.height; row++)
    for (int32_t column = around.x; column < around.x + around.width; column++)
      if (tract->ids[row * tract->rect.width + column] == 0)
        return true;
  return false;
}

/* For each pixel, or 0 where no road may run, as on the tract's rim. */
static float *
weigh_ground (const GromaTract *tract, const uint32_t provinces[2])
{
  const GromaRect rect = tract->rect;
  const GromaNoise whim = { .seed = provinces[0], .size = 5, .octaves = 1 };
  float *costs = g_new0 (float, groma_rect_area (rect));
  g_autofree float *noise = g_new (float, rect.width);
  for (int32_t y = 1; y < rect.height - 1; y++) {
    groma_noise_row (&whim, (float) rect.x, (float) (rect.y + y), rect.width, noise);
    for (int32_t x = 1, at = y * rect.width + 1; x < rect.width - 1; x++, at++) {
      if (tract->ids[at] != provinces[0] && tract->ids[at] != provinces[1])
        continue;
      const int32_t beside[] = { at - 1, at + 1, at - rect.width, at + rect.width };
      bool edge = false, bank = false;
      for (size_t i = 0; i < G_N_ELEMENTS (beside); i++) {
        edge |= tract->ids[beside[i]] != tract->ids[at];
        bank |= groma_tract_has_river (tract, beside[i]);
      }
      costs[at] = 1 + WHIM_COST * glm_clamp_zo (0.4F + 1.3F * noise[x]) + (edge ? EDGE_COST : 0)
                  + (groma_tract_has_river (tract, at) ? RIVER_COST : 0) + (bank ? BANK_COST : 0);
      if (bank && is_near_water (tract, x, y))
        costs[at] += MOUTH_COST;
    }
  }
  return costs;
}

/* A*. Gives each pixel that it reaches the one before it, and returns whether GOAL is one. */
static bool
search (const GromaTract *tract, const float *costs, int32_t start, int32_t goal, int32_t *before)
{
  const int32_t width = tract->rect.width;
  const size_t count = groma_rect_area (tract->rect);
  g_autofree float *spent = g_new0 (float, count);
  g_autofree bool *done = g_new0 (bool, count);
  g_autoptr (GArray) heap = g_array_new (FALSE, FALSE, sizeof (Step));
  spent[start] = 1;
  push_step (heap, (Step){ 0, start });
  while (heap->len > 0 && !done[goal]) {
    const int32_t at = pop_step (heap);
    const int32_t east = at % width - goal % width, south = at / width - goal / width;
    for (int32_t i = 0; !done[at] && i < 9; i++) {
      const int32_t dx = i % 3 - 1, dy = i / 3 - 1, next = at + dy * width + dx;
      /* A diagonal step pays for the corners that it cuts, or it would slip between river pixels.
       */
      const float corner = MIN (costs[at + dx], costs[at + dy * width]);
      if (next == at || costs[next] == 0 || corner == 0 || done[next])
        continue;
      const float run = dx != 0 && dy != 0 ? GLM_SQRT2f : 1;
      const float grade = (tract->heights[next] - tract->heights[at]) * tract->relief / run;
      const float cost =
        spent[at] + run * (MAX (costs[next], corner) + glm_pow2 (grade / HARD_GRADE));
      if (spent[next] != 0 && spent[next] <= cost)
        continue;
      spent[next] = cost;
      before[next] = at;
      const float left = sqrtf ((float) ((east + dx) * (east + dx) + (south + dy) * (south + dy)));
      push_step (heap, (Step){ cost + 1.6F * left, next });
    }
    done[at] = true;
  }
  return done[goal];
}

/* Takes out the pixels' steps, without leaving the ground that the road may take. */
static void
smooth (const GromaTract *tract, const float *costs, GArray *way)
{
  GromaPoint *points = (GromaPoint *) way->data;
  for (int32_t round = 0; round < SMOOTHING_ROUNDS; round++) {
    GromaPoint last = points[0];
    for (size_t i = 1; i + 1 < way->len; i++) {
      const GromaPoint eased = { (last.x + 2 * points[i].x + points[i + 1].x) / 4,
                                 (last.y + 2 * points[i].y + points[i + 1].y) / 4 };
      last = points[i];
      if (costs[groma_tract_index (tract, eased)] > 0)
        points[i] = eased;
    }
  }
}

GArray *
groma_road_find (const GromaTract *tract, const uint32_t provinces[2], GromaPoint from,
                 GromaPoint to)
{
  GArray *way = g_array_new (FALSE, FALSE, sizeof (GromaPoint));
  const GromaRect rect = tract->rect;
  g_autofree float *costs = weigh_ground (tract, provinces);
  g_autofree int32_t *before = g_new0 (int32_t, groma_rect_area (rect));
  /* Backward, so that following it from the goal gives the points in order. */
  const int32_t start = (int32_t) groma_tract_index (tract, to),
                goal = (int32_t) groma_tract_index (tract, from);
  if (costs[start] == 0 || costs[goal] == 0 || !search (tract, costs, start, goal, before))
    return way;
  for (int32_t at = goal; at != start; at = before[at]) {
    const int32_t column = at % rect.width, row = at / rect.width;
    g_array_append_vals (way, &(GromaPoint){ rect.x + column + 0.5, rect.y + row + 0.5 }, 1);
  }
  g_array_append_val (way, to);
  smooth (tract, costs, way);
  return way;
}
