#include "projects/formats/games/import/texture-pixels.h"

#include "editor/util/portable-math.h"

enum { RED, GREEN, BLUE, ALPHA, MIDDLE = 128 };

/* The recipe's tile, with squares of pixels averaged until it is small enough. */
static GromaRgbaImage
cut (const GromaRgbaImage *file, const GromaTextureRecipe *recipe)
{
  const size_t columns = recipe->columns, stride = 4 * (size_t) file->size.width;
  const size_t width = (size_t) file->size.width / columns,
               height = (size_t) file->size.height / columns;
  const size_t step = (MAX (width, height) + recipe->side - 1) / recipe->side;
  const size_t across = MIN (step, width), down = MIN (step, height), count = across * down;
  const uint8_t *corner =
    file->rgba + recipe->tile / columns * height * stride + recipe->tile % columns * width * 4;
  const size_t length = 4 * (width / across), n_rows = height / down;
  const GromaRgbaImage image = { { (int32_t) (length / 4), (int32_t) n_rows },
                                 g_malloc_n (n_rows, length) };
  for (size_t y = 0; step == 1 && y < n_rows; y++)
    memcpy (image.rgba + y * length, corner + y * stride, length);
  for (size_t y = 0; step > 1 && y < n_rows; y++)
    for (size_t at = 0; at < length; at++) {
      const uint8_t *from = corner + y * down * stride + at / 4 * across * 4 + at % 4;
      size_t sum = count / 2;
      for (size_t row = 0; row < down; row++)
        for (size_t column = 0; column < across; column++)
          sum += from[row * stride + 4 * column];
      image.rgba[y * length + at] = (uint8_t) (sum / count);
    }
  return image;
}

static int32_t
brightness (const uint8_t *pixel)
{
  return (pixel[RED] + 2 * pixel[GREEN] + pixel[BLUE]) / 4;
}

/* What is brighter than the mean stands higher. */
static void
derive_height (uint8_t *rgba, size_t count)
{
  int64_t sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += brightness (rgba + 4 * i);
  const int32_t mean = (int32_t) (sum / (int64_t) MAX (count, 1));
  for (size_t i = 0; i < count; i++)
    rgba[4 * i + ALPHA] = (uint8_t) CLAMP (MIDDLE + 2 * (brightness (rgba + 4 * i) - mean), 0, 255);
}

/* The newer games light dark textures with a far stronger sun than the renderer's. */
static void
expose (uint8_t *rgba, size_t count)
{
  const double GAIN = 1.7;
  uint8_t exposed[256] = { [255] = 255 };
  for (size_t i = 0; i < 255; i++)
    exposed[i] = (uint8_t) (255.5 - 255 * groma_pow (1 - (double) i / 255, GAIN));
  for (uint8_t *pixel = rgba; pixel < rgba + 4 * count; pixel += 4)
    for (size_t c = RED; c <= BLUE; c++)
      pixel[c] = exposed[pixel[c]];
}

/* An atlas is greyish, and expects its colour from a colour map. Without one, its mean is moved
 * most of the way to PAINT. */
static void
paint_over (uint8_t *rgba, size_t count, GromaColor paint)
{
  const double STRENGTH = 0.7;
  for (int32_t c = RED; c <= BLUE; c++) {
    uint64_t sum = count;
    for (size_t i = 0; i < count; i++)
      sum += rgba[4 * i + c];
    const double gain =
      1 + STRENGTH * (groma_color_channel (paint, c) * (double) count / (double) sum - 1);
    for (size_t i = 0; i < count; i++)
      rgba[4 * i + c] = (uint8_t) MIN (rgba[4 * i + c] * gain + 0.5, 255);
  }
}

GromaRgbaImage
groma_convert_texture (const GromaRgbaImage *file, bool has_alpha, const GromaTextureRecipe *recipe)
{
  const GromaRgbaImage image = cut (file, recipe);
  const size_t count = groma_rect_area (groma_rect_of_size (image.size));
  const GromaArtKind kind = recipe->kind;
  if (kind == GROMA_ART_DIFFUSE)
    expose (image.rgba, count);
  if (recipe->paint != 0)
    paint_over (image.rgba, count, recipe->paint);
  /* An atlas has gloss in alpha. */
  if (kind == GROMA_ART_TILE || (kind == GROMA_ART_DIFFUSE && !has_alpha))
    derive_height (image.rgba, count);
  for (uint8_t *pixel = image.rgba; pixel < image.rgba + 4 * count; pixel += 4) {
    /* The renderer works out a normal's z, so a constant serves, and packs better. */
    if (kind == GROMA_ART_NORMAL && has_alpha)
      memcpy (pixel, (const uint8_t[]){ pixel[GREEN], pixel[ALPHA], 255, 255 }, 4);
    else if (kind == GROMA_ART_NORMAL || kind == GROMA_ART_NORMAL_TILE)
      pixel[BLUE] = pixel[ALPHA] = 255;
    else if (kind == GROMA_ART_PROPERTIES)
      memcpy (pixel, (const uint8_t[]){ 255, pixel[ALPHA], pixel[BLUE], 255 }, 4);
  }
  return image;
}

bool
groma_tile_is_blank (const GromaRgbaImage *atlas, const GromaTextureRecipe *recipe)
{
  g_auto (GromaRgbaImage) tile = cut (atlas, recipe);
  const int32_t width = tile.size.width, height = tile.size.height;
  const uint8_t *middle = tile.rgba + 4 * ((size_t) (height / 2) * (size_t) width + width / 2);
  /* A mipmap's tiles bleed into each other. */
  for (int32_t y = height / 8; y < height - height / 8; y++)
    for (int32_t x = width / 8; x < width - width / 8; x++)
      if (memcmp (tile.rgba + 4 * ((size_t) y * (size_t) width + x), middle, ALPHA) != 0)
        return false;
  return true;
}
