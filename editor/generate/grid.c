#include "editor/generate/grid.h"

#include <math.h>

GromaGrid *
groma_grid_new (GromaSize size, bool wrap)
{
  GromaGrid *grid =
    g_malloc0 (sizeof (GromaGrid) + groma_rect_area (groma_rect_of_size (size)) * sizeof (float));
  grid->width = size.width;
  grid->height = size.height;
  grid->wrap = wrap;
  return grid;
}

GromaGrid *
groma_grid_copy (const GromaGrid *grid)
{
  return g_memdup2 (grid, sizeof (GromaGrid) + groma_grid_count (grid) * sizeof (float));
}

float
groma_grid_sample (const GromaGrid *grid, float x, float y)
{
  const int32_t left = (int32_t) x - (x < 0), top = (int32_t) y - (y < 0);
  const int32_t west = groma_grid_column (grid, left), east = groma_grid_column (grid, left + 1);
  const float *upper = grid->values + groma_grid_index (grid, 0, top);
  const float *lower = grid->values + groma_grid_index (grid, 0, top + 1);
  return groma_mix (groma_mix (upper[west], upper[east], x - (float) left),
                    groma_mix (lower[west], lower[east], x - (float) left), y - (float) top);
}

float
groma_grid_slope (const GromaGrid *grid, int32_t x, int32_t y)
{
  const float east = groma_grid_get (grid, x + 1, y) - groma_grid_get (grid, x - 1, y);
  const float south = groma_grid_get (grid, x, y + 1) - groma_grid_get (grid, x, y - 1);
  return sqrtf (east * east + south * south) / 2;
}

GROMA_VECTORIZED void
groma_grid_stretch_row (const GromaGrid *grid, GromaSize size, int32_t y, float *restrict row)
{
  const int32_t width = grid->width;
  if (size.width == width && size.height == grid->height) {
    memcpy (row, grid->values + (size_t) y * width, width * sizeof (float));
    return;
  }
  const double at = (y + 0.5) * grid->height / size.height - 0.5;
  const int32_t top = (int32_t) floor (at);
  const float down = (float) (at - top), step = (float) width / (float) size.width;
  const float *rows[4];
  for (int32_t i = 0; i < 4; i++)
    rows[i] = grid->values + groma_grid_index (grid, 0, top - 1 + i);

  /* The line has a rim of two cells on each side. */
  g_autofree float *line = g_new (float, width + 4);
  for (int32_t x = 0; x < width; x++)
    line[x + 2] = groma_catmull_rom (rows[0][x], rows[1][x], rows[2][x], rows[3][x], down);
  for (int32_t i = 0; i < 2; i++) {
    line[i] = line[2 + groma_grid_column (grid, i - 2)];
    line[width + 2 + i] = line[2 + groma_grid_column (grid, width + i)];
  }
  for (int32_t x = 0; x < size.width; x++) {
    const float along = ((float) x + 0.5F) * step + 0.5F;
    const int32_t i = (int32_t) along;
    row[x] = groma_catmull_rom (line[i], line[i + 1], line[i + 2], line[i + 3], along - (float) i);
  }
}

GromaGrid *
groma_grid_stretch (const GromaGrid *grid, GromaSize size)
{
  GromaGrid *result = groma_grid_new (size, grid->wrap);
  for (int32_t y = 0; y < size.height; y++)
    groma_grid_stretch_row (grid, size, y, result->values + (size_t) y * size.width);
  return result;
}

static void
blur_rows (const GromaGrid *from, GromaGrid *to, int32_t radius)
{
  const double share = 1.0 / (2 * radius + 1);
  for (int32_t y = 0; y < from->height; y++) {
    const float *row = from->values + (size_t) y * from->width;
    float *result = to->values + (size_t) y * from->width;
    double sum = 0;
    for (int32_t x = -radius; x <= radius; x++)
      sum += row[groma_grid_column (from, x)];
    for (int32_t x = 0; x < from->width; x++) {
      result[x] = (float) (sum * share);
      sum += (double) row[groma_grid_column (from, x + radius + 1)]
             - row[groma_grid_column (from, x - radius)];
    }
  }
}

GROMA_VECTORIZED static void
blur_columns (const GromaGrid *from, GromaGrid *to, int32_t radius)
{
  const int32_t width = from->width;
  const double share = 1.0 / (2 * radius + 1);
  g_autofree double *sums = g_new0 (double, width);
  for (int32_t y = -radius; y <= radius; y++) {
    const float *row = from->values + groma_grid_index (from, 0, y);
    for (int32_t x = 0; x < width; x++)
      sums[x] += row[x];
  }
  for (int32_t y = 0; y < from->height; y++) {
    const float *enters = from->values + groma_grid_index (from, 0, y + radius + 1);
    const float *leaves = from->values + groma_grid_index (from, 0, y - radius);
    float *result = to->values + (size_t) y * width;
    for (int32_t x = 0; x < width; x++) {
      result[x] = (float) (sums[x] * share);
      sums[x] += (double) enters[x] - leaves[x];
    }
  }
}

void
groma_grid_blur (GromaGrid *grid, int32_t radius)
{
  g_autoptr (GromaGrid) half_done = groma_grid_new (groma_grid_size (grid), grid->wrap);
  for (int32_t pass = 0; pass < 2; pass++) {
    blur_rows (grid, half_done, radius);
    blur_columns (half_done, grid, radius);
  }
}

float
groma_grid_quantile (const GromaGrid *grid, double fraction)
{
  enum { BINS = 4096 };
  const size_t count = groma_grid_count (grid);
  float low = grid->values[0], high = low;
  for (size_t i = 0; i < count; i++) {
    low = MIN (low, grid->values[i]);
    high = MAX (high, grid->values[i]);
  }
  const float bin = MAX (high - low, 1e-12F) / (BINS - 1);
  uint32_t tally[BINS] = { 0 };
  for (size_t i = 0; i < count; i++)
    tally[(size_t) ((grid->values[i] - low) / bin)]++;
  size_t at = 0;
  for (size_t below = tally[0]; at < BINS - 1 && (double) below < fraction * (double) count;)
    below += tally[++at];
  return MIN (low + (float) (at + 1) * bin, high);
}

/* One sweep of a chamfer transform: from the top left if STEP is 1, and back if it is -1. */
static void
sweep (GromaGrid *distances, int32_t step)
{
  static const struct {
    int32_t dx, dy;
    float length;
  } reach[] = { { -1, 0, 1 },       { 0, -1, 1 },      { -1, -1, 1.414F }, { 1, -1, 1.414F },
                { -2, -1, 2.236F }, { 2, -1, 2.236F }, { -1, -2, 2.236F }, { 1, -2, 2.236F } };
  for (int32_t row = 0; row < distances->height; row++)
    for (int32_t column = 0; column < distances->width; column++) {
      const int32_t x = step > 0 ? column : distances->width - 1 - column;
      const int32_t y = step > 0 ? row : distances->height - 1 - row;
      float *here = &distances->values[(size_t) y * distances->width + x];
      float least = *here;
      for (size_t i = 0; i < G_N_ELEMENTS (reach); i++) {
        const float by = groma_grid_get (distances, x + step * reach[i].dx, y + step * reach[i].dy)
                         + reach[i].length;
        least = MIN (least, by);
      }
      *here = least;
    }
}

GromaGrid *
groma_grid_distance (const GromaGrid *grid, float level)
{
  GromaGrid *distances = groma_grid_new (groma_grid_size (grid), grid->wrap);
  for (int32_t y = 0; y < grid->height; y++)
    for (int32_t x = 0; x < grid->width; x++) {
      const float here = groma_grid_get (grid, x, y) - level;
      float least = (float) (grid->width + grid->height);
      for (int32_t side = 0; side < 4; side++) {
        const float next =
          groma_grid_get (grid, x + (side == 0) - (side == 1), y + (side == 2) - (side == 3))
          - level;
        if ((next < 0) != (here < 0))
          least = MIN (least, MAX (here / (here - next), 1e-3F));
      }
      distances->values[(size_t) y * grid->width + x] = least;
    }
  for (int32_t round = 0; round < (grid->wrap ? 2 : 1); round++) {
    sweep (distances, 1);
    sweep (distances, -1);
  }
  for (size_t i = 0; i < groma_grid_count (grid); i++)
    if (grid->values[i] < level)
      distances->values[i] = -distances->values[i];
  return distances;
}
