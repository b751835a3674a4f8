#include "editor/colormap/touch-up.h"

enum { CELL = GROMA_TOUCH_UP_CELL, FEATHER = GROMA_TOUCH_UP_FEATHER };

static const float taps[2 * FEATHER + 1] = { 1 / 9.0F, 2 / 9.0F, 3 / 9.0F, 2 / 9.0F, 1 / 9.0F };

/* A new coast covers more than its own pixels, or the old colour would show along it. */
static const float COAST_COVER = 2.5F;

typedef struct {
  float cover;
  GromaPaletteColor color; /* Times the cover. */
} Paint;

typedef struct {
  GromaRect cells;
  Paint *land, *water; /* NULL where there is none. */
  float *wet;          /* The share of each cell. */
} Canvas;

static void
canvas_clear (Canvas *canvas)
{
  g_free (canvas->land);
  g_free (canvas->water);
  g_free (canvas->wet);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Canvas, canvas_clear)

static void
lay (const Canvas *canvas, Paint **paints, size_t cell, GromaPalette *palette, uint32_t ground,
     float cover)
{
  const GromaRect cells = canvas->cells;
  if (*paints == NULL)
    *paints = g_new0 (Paint, groma_rect_area (cells));
  (*paints)[cell].cover += cover;
  groma_palette_add (palette, ground, (cells.x + (int32_t) (cell % (size_t) cells.width)) * CELL,
                     (cells.y + (int32_t) (cell / (size_t) cells.width)) * CELL, cover,
                     &(*paints)[cell].color);
}

static void
lay_pixel (Canvas *canvas, size_t cell, GromaPalette *palette, const GromaGroundPixel *pixel)
{
  const float cover = (pixel->change == GROMA_GROUND_REPAINTED ? 1 : COAST_COVER) / (CELL * CELL);
  if (pixel->change == GROMA_GROUND_SUNK) {
    lay (canvas, &canvas->water, cell, palette, GROMA_GROUND_WATER, cover);
    return;
  }
  for (size_t i = 0; i < pixel->gained.n_parts; i++)
    if (pixel->gained.parts[i].weight > 0)
      lay (canvas, &canvas->land, cell, palette, pixel->gained.parts[i].material,
           cover * (float) pixel->gained.parts[i].weight / GROMA_FULL_WEIGHT);
}

static void
lay_changes (Canvas *canvas, const GromaGrounds *grounds, GromaPalette *palette)
{
  const GromaRect cells = canvas->cells;
  const GromaRect rect = groma_rect_intersect (
    (GromaRect){ cells.x * CELL, cells.y * CELL, cells.width * CELL, cells.height * CELL },
    groma_rect_of_size (groma_map_shape (grounds->map)->size));
  g_autofree GromaGroundPixel *pixels = g_new (GromaGroundPixel, (size_t) rect.width);
  for (int32_t y = 0; y < rect.height; y++) {
    groma_grounds_compare (grounds, (GromaRect){ rect.x, rect.y + y, rect.width, 1 }, pixels);
    for (int32_t x = 0; x < rect.width; x++) {
      const size_t cell = (size_t) (y / CELL) * (size_t) cells.width + (size_t) (x / CELL);
      canvas->wet[cell] += (float) pixels[x].wet / (CELL * CELL);
      if (pixels[x].change != GROMA_GROUND_SAME)
        lay_pixel (canvas, cell, palette, &pixels[x]);
    }
  }
}

/* PAINTS are COUNT in a line, STRIDE apart. Beyond its ends, the last repeats. */
static Paint
spread (const Paint *paints, size_t stride, int32_t count, int32_t at)
{
  Paint sum = { 0 };
  for (int32_t i = -FEATHER; i <= FEATHER; i++) {
    const Paint *paint = &paints[stride * (size_t) CLAMP (at + i, 0, count - 1)];
    if (paint->cover <= 0)
      continue;
    sum.cover += paint->cover * taps[i + FEATHER];
    groma_swatch_add (&sum.color, &paint->color, taps[i + FEATHER]);
  }
  return sum;
}

/* Lays PAINTS, feathered, over the texels of CELLS. The sea's colour never spreads onto the land,
 * and the land's never onto the water's own map. */
static void
apply (const Canvas *canvas, const Paint *paints, const GromaColormaps *colormaps, GromaRect cells,
       uint8_t *rgba)
{
  const GromaRect all = canvas->cells, inner = groma_rect_move (cells, -all.x, -all.y);
  const size_t width = (size_t) all.width, area = groma_rect_area (cells);
  const bool of_water = paints == canvas->water;
  g_autofree Paint *row = g_new0 (Paint, width);
  for (int32_t y = inner.y; y < inner.y + inner.height; y++) {
    for (size_t x = 0; x < width; x++)
      row[x] = spread (paints + x, width, all.height, y);
    for (int32_t x = inner.x; x < inner.x + inner.width; x++, rgba += 4) {
      const Paint paint = spread (row, 1, all.width, x);
      const size_t cell = (size_t) y * width + (size_t) x;
      for (size_t i = 0; paint.cover > 0 && i < colormaps->count; i++) {
        const float reach = colormaps->maps[i].role == GROMA_COLORMAP_WATER ? (float) of_water
                            : of_water                                      ? canvas->wet[cell]
                                                                            : 1;
        const float alpha = reach * MIN (MAX (paint.cover, paints[cell].cover), 1);
        uint8_t *texel = rgba + 4 * area * i;
        for (size_t c = 0; c < 4; c++) {
          const float value = c < 3 ? paint.color.rgb[i][c] / paint.cover : 255;
          texel[c] = (uint8_t) MIN ((float) texel[c] * (1 - alpha) + value * alpha + 0.5F, 255);
        }
      }
    }
  }
}

bool
groma_touch_up (const GromaGrounds *grounds, GromaPalette *palette, GromaRect cells, uint8_t *rgba)
{
  const GromaRect all =
    groma_rect_cells (groma_rect_of_size (groma_map_shape (grounds->map)->size), CELL);
  g_auto (Canvas) canvas = { .cells =
                               groma_rect_intersect (groma_rect_grow (cells, FEATHER), all) };
  canvas.wet = g_new0 (float, groma_rect_area (canvas.cells));
  lay_changes (&canvas, grounds, palette);
  if (canvas.land == NULL && canvas.water == NULL)
    return false;
  memset (rgba, 0, 4 * groma_rect_area (cells) * grounds->colormaps->count);
  if (canvas.water != NULL)
    apply (&canvas, canvas.water, grounds->colormaps, cells, rgba);
  if (canvas.land != NULL)
    apply (&canvas, canvas.land, grounds->colormaps, cells, rgba);
  return true;
}
