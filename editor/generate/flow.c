#include "editor/generate/flow.h"

#include "editor/generate/noise.h"

#include <math.h>

enum { LEVELS = 1 << 16, WORD = 64, SIDES = 8 };

#define NO_CELL UINT32_MAX

typedef enum { UNSEEN, QUEUED, DRAINED } Mark;

/* A priority queue of cells by rounded height: a list for each level, and bits to find the lowest.
 */
typedef struct {
  uint32_t first[LEVELS], last[LEVELS];
  uint64_t levels[LEVELS / WORD], words[LEVELS / WORD / WORD];
  float low, scale;
  uint32_t next[];
} Queue;

static Queue *
queue_new (const GromaGrid *heights, float sea)
{
  Queue *queue = g_malloc0 (sizeof (Queue) + groma_grid_count (heights) * sizeof (uint32_t));
  float low = heights->values[0], high = low;
  for (size_t i = 0; i < groma_grid_count (heights); i++) {
    low = MIN (low, heights->values[i]);
    high = MAX (high, heights->values[i]);
  }
  queue->low = MAX (low, sea);
  queue->scale = 1 / MAX (high - queue->low, 1e-9F);
  return queue;
}

static inline void
queue_push (Queue *queue, uint32_t cell, float height)
{
  /* The root spends more levels on the lowlands, where slopes are gentle. */
  const uint32_t level =
    (uint32_t) (sqrtf (groma_clamp ((height - queue->low) * queue->scale, 0, 1)) * (LEVELS - 1));
  const uint64_t bit = UINT64_C (1) << level % WORD;
  *(queue->levels[level / WORD] & bit ? &queue->next[queue->last[level]] : &queue->first[level]) =
    cell;
  queue->last[level] = cell;
  queue->levels[level / WORD] |= bit;
  queue->words[level / WORD / WORD] |= UINT64_C (1) << level / WORD % WORD;
}

static uint32_t
queue_pop (Queue *queue)
{
  size_t top = 0;
  while (top < G_N_ELEMENTS (queue->words) && queue->words[top] == 0)
    top++;
  if (top == G_N_ELEMENTS (queue->words))
    return NO_CELL;
  const size_t word = top * WORD + __builtin_ctzll (queue->words[top]);
  const size_t level = word * WORD + __builtin_ctzll (queue->levels[word]);
  const uint32_t cell = queue->first[level];
  queue->first[level] = queue->next[cell];
  if (cell == queue->last[level] && (queue->levels[word] &= queue->levels[word] - 1) == 0)
    queue->words[top] &= queue->words[top] - 1;
  return cell;
}

/* The four sides, then the four corners. At an edge, a cell stands in for what is missing. */
static inline void
cells_around (const GromaGrid *grid, uint32_t cell, uint32_t around[SIDES])
{
  const uint32_t width = grid->width;
  const int32_t x = (int32_t) (cell % width);
  const uint32_t west = cell - x + groma_grid_column (grid, x - 1);
  const uint32_t east = cell - x + groma_grid_column (grid, x + 1);
  const uint32_t up = cell >= width ? width : 0;
  const uint32_t down = cell + width < groma_grid_count (grid) ? width : 0;
  const uint32_t cells[SIDES] = { west,      east,      cell - up,   cell + down,
                                  west - up, east - up, west + down, east + down };
  memcpy (around, cells, sizeof cells);
}

static void
queue_outlets (const GromaGrid *heights, float sea, Queue *queue, uint8_t *marks,
               uint32_t *receivers)
{
  uint32_t around[SIDES];
  for (uint32_t cell = 0; cell < groma_grid_count (heights); cell++) {
    marks[cell] = heights->values[cell] < sea ? DRAINED : UNSEEN;
    receivers[cell] = cell;
  }
  for (uint32_t cell = 0; cell < groma_grid_count (heights); cell++) {
    if (marks[cell] == DRAINED)
      continue;
    cells_around (heights, cell, around);
    for (size_t side = 0; side < 4 && marks[cell] == UNSEEN; side++)
      if (around[side] == cell || marks[around[side]] == DRAINED) {
        marks[cell] = QUEUED;
        queue_push (queue, cell, heights->values[cell]);
      }
  }
}

/* Floods the land from its outlets, lowest cell first; each drains into one flooded before it. */
GromaFlow
groma_flow_route (const GromaGrid *heights, float sea, const GromaGrid *rain, uint32_t seed)
{
  const size_t count = groma_grid_count (heights);
  GromaFlow flow = { g_new (uint32_t, count), g_new (uint32_t, count), g_new0 (float, count), 0 };
  g_autofree Queue *queue = queue_new (heights, sea);
  g_autofree uint8_t *marks = g_malloc (count);
  queue_outlets (heights, sea, queue, marks, flow.receivers);

  for (uint32_t cell, around[SIDES]; (cell = queue_pop (queue)) != NO_CELL;) {
    cells_around (heights, cell, around);
    float steepest =
      around[0] == cell || around[1] == cell || around[2] == cell || around[3] == cell ? 0
                                                                                       : -INFINITY;
    uint32_t luck = groma_hash (seed, cell);
    for (size_t side = 0; side < SIDES; side++, luck >>= 4) {
      const uint32_t next = around[side];
      if (marks[next] == UNSEEN) {
        marks[next] = QUEUED;
        queue_push (queue, next, heights->values[next]);
      } else if (marks[next] == DRAINED) {
        const float slope = (heights->values[cell] - MAX (heights->values[next], sea))
                            * (side < 4 ? 1 : 0.707F) * (float) (12 + (luck & 15));
        if (slope > steepest) {
          steepest = slope;
          flow.receivers[cell] = next;
        }
      }
    }
    marks[cell] = DRAINED;
    flow.order[flow.count++] = cell;
  }

  for (size_t i = flow.count; i-- > 0;) {
    const uint32_t cell = flow.order[i];
    flow.water[cell] += rain != NULL ? rain->values[cell] : 1;
    if (flow.receivers[cell] != cell)
      flow.water[flow.receivers[cell]] += flow.water[cell];
  }
  return flow;
}

void
groma_flow_clear (GromaFlow *flow)
{
  g_clear_pointer (&flow->order, g_free);
  g_clear_pointer (&flow->receivers, g_free);
  g_clear_pointer (&flow->water, g_free);
}

void
groma_erode_streams (GromaGrid *heights, const GromaFlow *flow, const GromaErosion *erosion)
{
  for (size_t i = 0; i < flow->count; i++) {
    const uint32_t cell = flow->order[i], receiver = flow->receivers[cell];
    const uint32_t apart = MAX (cell, receiver) - MIN (cell, receiver);
    const float run = apart == 1 || apart == (uint32_t) heights->width ? 1 : 1.414F;
    const float below = MAX (heights->values[receiver], erosion->sea);
    const float here =
      heights->values[cell] + (erosion->uplift != NULL ? erosion->uplift->values[cell] : 0);
    const float cut = erosion->power * sqrtf (flow->water[cell]) / run;
    heights->values[cell] = groma_mix (here, below, here > below ? cut / (1 + cut) : erosion->fill);
  }
}

static inline float
slide (float here, float there, float talus)
{
  const float step = there - here;
  return step - groma_clamp (step, -talus, talus);
}

GROMA_VECTORIZED void
groma_erode_slopes (GromaGrid *heights, float talus)
{
  g_autoptr (GromaGrid) before = groma_grid_copy (heights);
  const int32_t width = heights->width;
  g_autofree float *row = g_new (float, width + 2);
  for (int32_t y = 0; y < heights->height; y++) {
    const float *north = before->values + groma_grid_index (before, 0, y - 1);
    const float *south = before->values + groma_grid_index (before, 0, y + 1);
    float *result = heights->values + (size_t) y * width;
    memcpy (row + 1, result, width * sizeof (float));
    row[0] = groma_grid_get (before, -1, y);
    row[width + 1] = groma_grid_get (before, width, y);
    for (int32_t x = 0; x < width; x++) {
      const float here = row[x + 1];
      result[x] += (slide (here, row[x], talus) + slide (here, row[x + 2], talus)
                    + slide (here, north[x], talus) + slide (here, south[x], talus))
                   * 0.2F;
    }
  }
}

static void
cut_valleys (GromaGrid *heights, float sea, float power, uint32_t seed)
{
  enum { STEPS = 6, STEPS_A_ROUTE = 3 };
  g_auto (GromaFlow) flow = { 0 };
  for (int32_t step = 0; step < STEPS; step++) {
    if (step % STEPS_A_ROUTE == 0) {
      groma_flow_clear (&flow);
      flow = groma_flow_route (heights, sea, NULL, seed);
    }
    groma_erode_streams (heights, &flow, &(GromaErosion){ .sea = sea, .power = power });
    g_autoptr (GromaGrid) crept = groma_grid_copy (heights);
    groma_erode_slopes (crept, 0);
    for (size_t i = 0; i < groma_grid_count (heights); i++)
      if (heights->values[i] >= sea)
        heights->values[i] =
          MAX (groma_mix (heights->values[i], crept->values[i], MIN (power, 0.15F)), sea);
  }
}

/* Wide valleys are cut on coarser grids first, and the finer ones branch from them. */
void
groma_erode_valleys (GromaGrid *heights, float sea, float amount, uint32_t seed)
{
  enum { COARSEST = 2, LEAST_SIDE = 16 };
  for (int32_t level = COARSEST; level >= 0; level--) {
    const GromaSize size = { heights->width >> level, heights->height >> level };
    if (level > 0 && MIN (size.width, size.height) < LEAST_SIDE)
      continue;
    g_autoptr (GromaGrid) before = groma_grid_stretch (heights, size);
    g_autoptr (GromaGrid) change = groma_grid_copy (before);
    cut_valleys (change, sea, 0.075F * amount, seed + level);
    for (size_t i = 0; i < groma_grid_count (change); i++)
      change->values[i] -= before->values[i];
    g_autoptr (GromaGrid) fine = groma_grid_stretch (change, groma_grid_size (heights));
    for (size_t i = 0; i < groma_grid_count (heights); i++)
      if (heights->values[i] >= sea)
        heights->values[i] = MAX (heights->values[i] + MIN (fine->values[i], 0),
                                  groma_mix (sea, heights->values[i], 0.2F));
  }
}
