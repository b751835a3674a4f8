#include "editor/raster/noise.h"

#include <math.h>

enum { BATCH = 256, STRIP = 64 };

typedef struct {
  uint32_t seed;
  float frequency, shift_x, shift_y;
  int32_t cells; /* In one period. */
} Octave;

typedef struct {
  float x, y;
} Gradient;

static inline Gradient
gradient (uint32_t key)
{
  uint32_t bits = (key ^ key >> 15) * 0x85EBCA6BU;
  bits = (bits ^ bits >> 13) * 0xC2B2AE35U;
  bits ^= bits >> 16;
  return (Gradient){ (float) ((int32_t) (bits & 0xFFFF) - 0x8000),
                     (float) ((int32_t) (bits >> 16) - 0x8000) };
}

static inline float
corner (uint32_t key, float dx, float dy)
{
  const Gradient slope = gradient (key);
  return slope.x * dx + slope.y * dy;
}

static inline float
fade (float t)
{
  return t * t * t * (t * (t * 6 - 15) + 10);
}

GROMA_VECTORIZED static void
sample_octave (Octave octave, const float *restrict xs, const float *restrict ys, size_t count,
               float *restrict values)
{
  for (size_t i = 0; i < count; i++) {
    const float x = xs[i] * octave.frequency + octave.shift_x;
    const float y = ys[i] * octave.frequency + octave.shift_y;
    int32_t left = (int32_t) x - (x < 0);
    const int32_t top = (int32_t) y - (y < 0);
    const float dx = x - (float) left, dy = y - (float) top;
    left -= left >= octave.cells ? octave.cells : 0;
    const int32_t right = left + 1 == octave.cells ? 0 : left + 1;
    const uint32_t west = (uint32_t) left * 0x9E3779B1U, east = (uint32_t) right * 0x9E3779B1U;
    const uint32_t north = octave.seed + (uint32_t) top * 0x7FEB352DU, south = north + 0x7FEB352DU;
    const float upper =
      groma_mix (corner (west + north, dx, dy), corner (east + north, dx - 1, dy), fade (dx));
    const float lower = groma_mix (corner (west + south, dx, dy - 1),
                                   corner (east + south, dx - 1, dy - 1), fade (dx));
    values[i] = groma_mix (upper, lower, fade (dy)) * (2.0F / 0x8000);
  }
}

/* Octaves are not quite twice as fine as each other, so that their lattices never line up. */
static Octave
nth_octave (const GromaNoise *noise, int32_t number)
{
  float size = noise->size;
  for (int32_t i = 0; i < number; i++)
    size /= 2.07F;
  const uint32_t seed = groma_hash (noise->seed, number);
  Octave octave = { seed, 1 / size, groma_hash_unit (seed, 1), groma_hash_unit (seed, 2),
                    INT32_MAX };
  if (noise->period > 0) {
    octave.cells = MAX ((int32_t) (noise->period / size + 0.5F), 1);
    octave.frequency = (float) octave.cells / noise->period;
  }
  return octave;
}

static inline float
gain_of (const GromaNoise *noise)
{
  return noise->gain > 0 ? noise->gain : 0.5F;
}

/* What brings the sum of the octaves into range. */
static inline float
scale_of (const GromaNoise *noise)
{
  float height = 1, total = 0;
  for (int32_t number = 0; number < noise->octaves; number++) {
    total += noise->ridged ? height : height * height;
    height *= gain_of (noise);
  }
  return 1 / (noise->ridged ? total : sqrtf (total));
}

/* Folds an octave into ridges, on the CRESTS of the one before. */
static inline void
sharpen (float *restrict layer, float *restrict crests, size_t count)
{
  for (size_t i = 0; i < count; i++) {
    const float ridge = 1 - fabsf (layer[i]);
    layer[i] = ridge * ridge * crests[i];
    crests[i] = groma_saturate (layer[i] * 1.8F);
  }
}

GROMA_VECTORIZED static void
sample_batch (const GromaNoise *noise, const float *xs, const float *ys, size_t count,
              float *restrict values)
{
  float wrapped[BATCH], layer[BATCH], crests[BATCH];
  const float period = noise->period, per_period = period > 0 ? 1 / period : 0;
  for (size_t i = 0; i < count; i++) {
    wrapped[i] = xs[i] - period * (float) ((int32_t) (xs[i] * per_period) - (xs[i] < 0));
    values[i] = 0;
    crests[i] = 1;
  }
  float height = 1;
  for (int32_t number = 0; number < noise->octaves; number++) {
    sample_octave (nth_octave (noise, number), wrapped, ys, count, layer);
    if (noise->ridged)
      sharpen (layer, crests, count);
    for (size_t i = 0; i < count; i++)
      values[i] += layer[i] * height;
    height *= gain_of (noise);
  }
  const float scale = scale_of (noise);
  for (size_t i = 0; i < count; i++)
    values[i] *= scale;
}

void
groma_noise_points (const GromaNoise *noise, const float *xs, const float *ys, size_t count,
                    float *values)
{
  for (size_t at = 0; at < count; at += BATCH)
    sample_batch (noise, xs + at, ys + at, MIN (BATCH, count - at), values + at);
}

float
groma_noise_at (const GromaNoise *noise, float x, float y)
{
  float value;
  sample_batch (noise, &x, &y, 1, &value);
  return value;
}

GROMA_VECTORIZED void
groma_noise_row (const GromaNoise *noise, float x, float y, size_t count, float *values)
{
  float xs[BATCH], ys[BATCH];
  for (size_t at = 0; at < count; at += BATCH) {
    for (int32_t i = 0; i < BATCH; i++) {
      xs[i] = x + (float) ((int32_t) at + i);
      ys[i] = y;
    }
    sample_batch (noise, xs, ys, MIN (BATCH, count - at), values + at);
  }
}

/* What sample_octave works out for each column of a strip, and for the lattice's lines above and
 * below a row. The four corners are north-west, north-east, south-west and south-east. */
typedef struct {
  uint32_t keys[2][STRIP];
  float dx[STRIP], faded[STRIP];
  float along[4][STRIP], down[4][STRIP];
} Columns;

static inline void
find_columns (Columns *restrict columns, Octave octave, float period, int32_t first)
{
  const float per_period = period > 0 ? 1 / period : 0;
  for (int32_t i = 0; i < STRIP; i++) {
    const float at = (float) (first + i);
    const float wrapped = at - period * (float) ((int32_t) (at * per_period) - (at < 0));
    const float x = wrapped * octave.frequency + octave.shift_x;
    int32_t left = (int32_t) x - (x < 0);
    columns->dx[i] = x - (float) left;
    columns->faded[i] = fade (columns->dx[i]);
    left -= left >= octave.cells ? octave.cells : 0;
    columns->keys[0][i] = (uint32_t) left * 0x9E3779B1U;
    columns->keys[1][i] = (uint32_t) (left + 1 == octave.cells ? 0 : left + 1) * 0x9E3779B1U;
  }
}

static inline void
find_gradients (Columns *restrict columns, uint32_t north)
{
  for (uint32_t side = 0; side < 4; side++)
    for (int32_t i = 0; i < STRIP; i++) {
      const Gradient slope = gradient (columns->keys[side % 2][i] + north + side / 2 * 0x7FEB352DU);
      columns->along[side][i] = slope.x * (columns->dx[i] - (float) (side % 2));
      columns->down[side][i] = slope.y;
    }
}

/* Adds HEIGHT times one octave to VALUES, which has STRIP for each row of the strip, as CRESTS does
 * for ridged noise. */
GROMA_VECTORIZED __attribute__ ((flatten)) static void
add_octave (const GromaNoise *noise, Octave octave, float height, GromaRect strip,
            float *restrict values, float *restrict crests)
{
  Columns columns;
  find_columns (&columns, octave, noise->period, strip.x);
  for (int32_t row = 0, last = 0; row < strip.height; row++, values += STRIP, crests += STRIP) {
    const float y = (float) (strip.y + row) * octave.frequency + octave.shift_y;
    const int32_t top = (int32_t) y - (y < 0);
    const float dy = y - (float) top;
    if (row == 0 || top != last)
      find_gradients (&columns, octave.seed + (uint32_t) top * 0x7FEB352DU);
    last = top;
    float layer[STRIP];
    for (int32_t i = 0; i < STRIP; i++) {
      const float upper =
        groma_mix (columns.along[0][i] + columns.down[0][i] * dy,
                   columns.along[1][i] + columns.down[1][i] * dy, columns.faded[i]);
      const float lower =
        groma_mix (columns.along[2][i] + columns.down[2][i] * (dy - 1),
                   columns.along[3][i] + columns.down[3][i] * (dy - 1), columns.faded[i]);
      layer[i] = groma_mix (upper, lower, fade (dy)) * (2.0F / 0x8000);
    }
    if (noise->ridged)
      sharpen (layer, crests, STRIP);
    for (int32_t i = 0; i < STRIP; i++)
      values[i] += layer[i] * height;
  }
}

GROMA_VECTORIZED float *
groma_noise_rect (const GromaNoise *noise, GromaRect rect)
{
  float *result = g_new (float, groma_rect_area (rect));
  for (int32_t top = 0; top < rect.height; top += STRIP)
    for (int32_t left = 0; left < rect.width; left += STRIP) {
      const GromaRect strip = { rect.x + left, rect.y + top, MIN (STRIP, rect.width - left),
                                MIN (STRIP, rect.height - top) };
      float values[STRIP * STRIP] = { 0 }, crests[STRIP * STRIP], height = 1;
      for (size_t i = 0; noise->ridged && i < G_N_ELEMENTS (crests); i++)
        crests[i] = 1;
      for (int32_t number = 0; number < noise->octaves; number++) {
        add_octave (noise, nth_octave (noise, number), height, strip, values, crests);
        height *= gain_of (noise);
      }
      const float scale = scale_of (noise);
      for (int32_t y = 0; y < strip.height; y++) {
        float *restrict row = result + (size_t) (top + y) * rect.width + left;
        for (int32_t x = 0; x < strip.width; x++)
          row[x] = values[y * STRIP + x] * scale;
      }
    }
  return result;
}

typedef struct {
  const GromaNoise *noise, *warp;
  float shift;
  GromaGrid *grid;
} NoiseTask;

static void
fill_rows (void *data, int32_t top, int32_t bottom)
{
  const NoiseTask *task = data;
  const GromaNoise *warp = task->warp;
  const int32_t width = task->grid->width;
  g_autofree float *xs = g_new0 (float, width);
  g_autofree float *ys = g_new0 (float, width);
  for (int32_t y = top; y < bottom; y++) {
    if (warp != NULL) {
      GromaNoise southward = *warp;
      southward.seed = ~warp->seed;
      groma_noise_row (warp, 0, (float) y, width, xs);
      groma_noise_row (&southward, 0, (float) y, width, ys);
    }
    for (int32_t x = 0; x < width; x++) {
      xs[x] = (float) x + (warp != NULL ? xs[x] * task->shift : 0);
      ys[x] = (float) y + (warp != NULL ? ys[x] * task->shift : 0);
    }
    groma_noise_points (task->noise, xs, ys, width, task->grid->values + (size_t) y * width);
  }
}

GromaGrid *
groma_noise_grid (const GromaNoise *noise, GromaSize size, const GromaNoise *warp, float shift)
{
  GromaGrid *grid = groma_grid_new (size, noise->period > 0);
  groma_parallel_rows (size, fill_rows, &(NoiseTask){ noise, warp, shift, grid });
  return grid;
}
