/* Each format gets two ends and up to two colours between them. BC7 is written in its mode 5, whose
 * alpha has ends and picks of its own. */
#include "projects/formats/io/block-encode.h"

#include <glib.h>
#include <math.h>

enum { PIXELS = GROMA_BLOCK_PIXELS, ALPHA = 3, ROUNDS = 3 };

typedef struct {
  int32_t bits[3];          /* Of an end's channels. */
  int32_t count;            /* Of the colours, from the first end to the second; */
  int32_t shares[4], whole; /* and how much of the second each has. */
} Scheme;

static const Scheme thirds = { { 5, 6, 5 }, 4, { 0, 1, 2, 3 }, 3 };
static const Scheme halves = { { 5, 6, 5 }, 3, { 0, 1, 2 }, 2 };
static const Scheme mode_5 = { { 7, 7, 7 }, 4, { 0, 21, 43, 64 }, 64 };

typedef struct {
  int32_t ends[2][3];
  uint8_t picks[PIXELS];
  int32_t error;
} Fit;

typedef struct {
  const Scheme *scheme;
  const GromaBlockPixels *wanted;
  uint16_t counted;
} Task;

bool
groma_block_has_colors (GromaBlockFormat format)
{
  return format == GROMA_BLOCKS_BC1 || format == GROMA_BLOCKS_BC2 || format == GROMA_BLOCKS_BC3
         || format == GROMA_BLOCKS_BC7;
}

static bool
counts (const Task *task, size_t pixel)
{
  return (task->counted >> pixel & 1) != 0;
}

static int32_t
widen (int32_t value, int32_t bits)
{
  return value << (8 - bits) | value >> (2 * bits - 8);
}

static int32_t
blend (const Scheme *scheme, size_t channel, int32_t first, int32_t second, int32_t pick)
{
  const int32_t bits = scheme->bits[channel], share = scheme->shares[pick];
  return (widen (first, bits) * (scheme->whole - share) + widen (second, bits) * share
          + (scheme == &mode_5 ? scheme->whole / 2 : 0))
         / scheme->whole;
}

static void
choose_picks (const Task *task, Fit *fit)
{
  int32_t colors[4][3] = { 0 };
  for (int32_t pick = 0; pick < task->scheme->count; pick++)
    for (size_t c = 0; c < 3; c++)
      colors[pick][c] = blend (task->scheme, c, fit->ends[0][c], fit->ends[1][c], pick);
  fit->error = 0;
  for (size_t i = 0; i < PIXELS; i++) {
    int32_t least = INT32_MAX;
    for (int32_t pick = 0; pick < task->scheme->count; pick++) {
      int32_t error = 0;
      for (size_t c = 0; c < 3; c++)
        error += (colors[pick][c] - task->wanted->rgba[i][c])
                 * (colors[pick][c] - task->wanted->rgba[i][c]);
      fit->picks[i] = error < least ? (uint8_t) pick : fit->picks[i];
      least = MIN (least, error);
    }
    fit->error += counts (task, i) ? least : 0;
  }
}

static int32_t
narrow (double value, int32_t bits)
{
  const int32_t most = (1 << bits) - 1;
  return (int32_t) CLAMP (value * most / 255 + 0.5, 0, most);
}

/* Starts from the two colours that lie furthest apart. */
static Fit
fit_extremes (const Task *task)
{
  const uint8_t (*rgba)[4] = task->wanted->rgba;
  size_t ends[2] = { 0 };
  int32_t most = -1;
  for (size_t i = 0; i < PIXELS; i++)
    for (size_t j = i; j < PIXELS && counts (task, i); j++) {
      int32_t distance = 0;
      for (size_t c = 0; c < 3; c++)
        distance += (rgba[i][c] - rgba[j][c]) * (rgba[i][c] - rgba[j][c]);
      if (counts (task, j) && distance > most) {
        most = distance;
        ends[0] = i;
        ends[1] = j;
      }
    }
  Fit fit = { 0 };
  for (size_t i = 0; i < 2; i++)
    for (size_t c = 0; c < 3; c++)
      fit.ends[i][c] = narrow (rgba[ends[i]][c], task->scheme->bits[c]);
  choose_picks (task, &fit);
  return fit;
}

/* Makes the second colour the mean, which comes nearer to a smooth painting than an end can. */
static Fit
fit_mean (const Task *task)
{
  Fit fit = { 0 };
  for (size_t c = 0; c < 3; c++) {
    const int32_t bits = task->scheme->bits[c];
    double sum = 0, count = 0, least = INFINITY;
    for (size_t i = 0; i < PIXELS; i++) {
      sum += counts (task, i) ? task->wanted->rgba[i][c] : 0;
      count += counts (task, i);
    }
    const double mean = sum / MAX (count, 1);
    for (int32_t i = 0; i < 9; i++) {
      const int32_t first = CLAMP (narrow (mean, bits) + (i % 3 + 1) % 3 - 1, 0, (1 << bits) - 1),
                    second = CLAMP (narrow (mean, bits) + (i / 3 + 1) % 3 - 1, 0, (1 << bits) - 1);
      const double error = fabs (blend (task->scheme, c, first, second, 1) - mean);
      if (error < least) {
        least = error;
        fit.ends[0][c] = first;
        fit.ends[1][c] = second;
      }
    }
  }
  choose_picks (task, &fit);
  return fit;
}

/* The ends that suit FIT's picks best, by least squares. */
static Fit
refit (const Task *task, Fit fit)
{
  double firsts = 0, seconds = 0, both = 0, sums[2][3] = { 0 };
  for (size_t i = 0; i < PIXELS; i++) {
    if (!counts (task, i))
      continue;
    const double second = (double) task->scheme->shares[fit.picks[i]] / task->scheme->whole,
                 first = 1 - second;
    firsts += first * first;
    seconds += second * second;
    both += first * second;
    for (size_t c = 0; c < 3; c++) {
      sums[0][c] += first * task->wanted->rgba[i][c];
      sums[1][c] += second * task->wanted->rgba[i][c];
    }
  }
  const double determinant = firsts * seconds - both * both;
  if (determinant < 1e-6)
    return fit;
  for (size_t c = 0; c < 3; c++) {
    const int32_t bits = task->scheme->bits[c];
    fit.ends[0][c] = narrow ((sums[0][c] * seconds - sums[1][c] * both) / determinant, bits);
    fit.ends[1][c] = narrow ((sums[1][c] * firsts - sums[0][c] * both) / determinant, bits);
  }
  choose_picks (task, &fit);
  return fit;
}

static Fit
best_fit (const Task *task)
{
  Fit best = fit_extremes (task);
  for (int32_t round = 0; round < ROUNDS; round++) {
    const Fit next = refit (task, best);
    if (next.error >= best.error)
      break;
    best = next;
  }
  const Fit flat = fit_mean (task);
  return flat.error < best.error ? flat : best;
}

static void
swap_ends (Fit *fit, int32_t count)
{
  const Fit old = *fit;
  memcpy (fit->ends[0], old.ends[1], sizeof old.ends[1]);
  memcpy (fit->ends[1], old.ends[0], sizeof old.ends[0]);
  for (size_t i = 0; i < PIXELS; i++)
    fit->picks[i] = (uint8_t) (count - 1 - old.picks[i]);
}

/* Appends to zeroed bytes, the lowest bit first. */
static void
put_bits (uint8_t *block, size_t *at, int32_t value, size_t count)
{
  for (size_t i = 0; i < count; i++, ++*at)
    block[*at / 8] |= (uint8_t) ((value >> i & 1) << *at % 8);
}

static int32_t
packed (const int32_t end[3])
{
  return end[0] << 11 | end[1] << 5 | end[2];
}

/* The order of the ends tells BC1 whether a pixel may be cut out. */
static void
write_colors (const Task *task, Fit fit, uint8_t *block)
{
  const bool cuts = task->scheme == &halves;
  if (cuts == (packed (fit.ends[0]) > packed (fit.ends[1])))
    swap_ends (&fit, task->scheme->count);
  const bool flat = packed (fit.ends[0]) == packed (fit.ends[1]);
  size_t at = 0;
  memset (block, 0, 8);
  put_bits (block, &at, packed (fit.ends[0]), 16);
  put_bits (block, &at, packed (fit.ends[1]), 16);
  for (size_t i = 0; i < PIXELS; i++) {
    const int32_t pick = fit.picks[i];
    put_bits (block, &at,
              cuts && task->wanted->rgba[i][ALPHA] == 0 ? 3
              : flat || pick == 0                       ? 0
              : pick == task->scheme->count - 1         ? 1
                                                        : pick + 1,
              2);
  }
}

/* The first pixel's picks have one bit, so it must lie nearer the first end. */
static void
write_mode_5 (const Task *task, Fit fit, uint8_t *block)
{
  const uint8_t (*rgba)[4] = task->wanted->rgba;
  int32_t low = 255, high = 0;
  for (size_t i = 0; i < PIXELS; i++) {
    low = MIN (low, rgba[i][ALPHA]);
    high = MAX (high, rgba[i][ALPHA]);
  }
  const bool falls = 2 * rgba[0][ALPHA] > low + high;
  const int32_t first = falls ? high : low, range = MAX (high - low, 1);
  if (fit.picks[0] > 1)
    swap_ends (&fit, 4);
  size_t at = 0;
  memset (block, 0, 16);
  put_bits (block, &at, 1 << 5, 8);
  for (size_t i = 0; i < 6; i++)
    put_bits (block, &at, fit.ends[i % 2][i / 2], 7);
  put_bits (block, &at, first, 8);
  put_bits (block, &at, falls ? low : high, 8);
  for (size_t i = 0; i < PIXELS; i++)
    put_bits (block, &at, fit.picks[i], i == 0 ? 1 : 2);
  for (size_t i = 0; i < PIXELS; i++)
    put_bits (block, &at, (6 * ABS (rgba[i][ALPHA] - first) + range - 1) / (2 * range),
              i == 0 ? 1 : 2);
}

void
groma_block_recolor (GromaBlockFormat format, const GromaBlockPixels *wanted, uint16_t inside,
                     uint8_t *block)
{
  Task task = { format == GROMA_BLOCKS_BC7 ? &mode_5 : &thirds, wanted, inside };
  GromaBlockPixels old;
  groma_block_decode (format, block, &old);
  int32_t error = 0;
  for (size_t i = 0; i < PIXELS; i++) {
    if (format == GROMA_BLOCKS_BC1 && counts (&task, i) && wanted->rgba[i][ALPHA] == 0) {
      task.scheme = &halves;
      task.counted &= (uint16_t) ~(1U << i);
    }
    for (size_t c = 0; c < 3 && counts (&task, i); c++)
      error += (old.rgba[i][c] - wanted->rgba[i][c]) * (old.rgba[i][c] - wanted->rgba[i][c]);
  }
  if (error == 0)
    return;
  const Fit fit = best_fit (&task);
  if (fit.error >= error)
    return;
  if (format == GROMA_BLOCKS_BC7)
    write_mode_5 (&task, fit, block);
  else
    write_colors (&task, fit, block + groma_block_size (format) - 8);
}
