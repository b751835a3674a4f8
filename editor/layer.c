#include "editor/layer.h"

#include "editor/error.h"

enum {
  MAX_LEVELS = 8, /* GROMA_MAX_SIDE halved to one tile. */
  TILE_TEXELS = GROMA_TILE_SIZE * GROMA_TILE_SIZE,
};

struct GromaLayer {
  GromaLayerFormat format;
  bool wrap;
  int32_t levels;
  GromaTile *tiles[MAX_LEVELS];
  GError **fault; /* Behind a pointer, because reading a const layer sets it. */
};

/* Texels are copied, hashed and stored as they lie in memory. */
G_STATIC_ASSERT (G_BYTE_ORDER == G_LITTLE_ENDIAN);

uint64_t
groma_texel_load (const void *texel, size_t texel_size)
{
  uint64_t value = 0;
  memcpy (&value, texel, texel_size);
  return value;
}

void
groma_texels_fill (void *texels, size_t texel_size, size_t count, uint64_t value)
{
  if (texel_size == 1)
    memset (texels, (uint8_t) value, count);
  else if (texel_size == 2)
    for (size_t i = 0; i < count; i++)
      ((uint16_t *) texels)[i] = (uint16_t) value;
  else if (texel_size == 4)
    for (size_t i = 0; i < count; i++)
      ((uint32_t *) texels)[i] = (uint32_t) value;
  else
    for (size_t i = 0; i < count; i++)
      ((uint64_t *) texels)[i] = value;
}

const GromaLayerFormat *
groma_layer_format (const GromaLayer *layer)
{
  return &layer->format;
}

int32_t
groma_layer_levels (const GromaLayer *layer)
{
  return layer->levels;
}

GromaSize
groma_layer_size (const GromaLayer *layer, int32_t level)
{
  const GromaSize size = layer->format.size;
  return (GromaSize){ ((size.width - 1) >> level) + 1, ((size.height - 1) >> level) + 1 };
}

GromaSize
groma_layer_grid (const GromaLayer *layer, int32_t level)
{
  const GromaSize size = groma_layer_size (layer, level);
  return (GromaSize){ (size.width - 1) / GROMA_TILE_SIZE + 1,
                      (size.height - 1) / GROMA_TILE_SIZE + 1 };
}

GromaRect
groma_layer_tile_rect (const GromaLayer *layer, int32_t level, int32_t x, int32_t y)
{
  const GromaRect whole = { x * GROMA_TILE_SIZE, y * GROMA_TILE_SIZE, GROMA_TILE_SIZE,
                            GROMA_TILE_SIZE };
  return groma_rect_intersect (whole, groma_rect_of_size (groma_layer_size (layer, level)));
}

static size_t
count_tiles (const GromaLayer *layer, int32_t level)
{
  return groma_rect_area (groma_rect_of_size (groma_layer_grid (layer, level)));
}

static GromaTile *
tile_at (const GromaLayer *layer, int32_t level, int32_t x, int32_t y)
{
  return &layer->tiles[level][y * groma_layer_grid (layer, level).width + x];
}

/* Where texel X, Y of a level starts in its tile's bytes. */
static size_t
offset_in_tile (const GromaLayer *layer, int32_t x, int32_t y)
{
  return (size_t) (y % GROMA_TILE_SIZE * GROMA_TILE_SIZE + x % GROMA_TILE_SIZE)
         * layer->format.texel_size;
}

GromaLayer *
groma_layer_new (const GromaLayerFormat *format, bool wrap)
{
  GromaLayer *layer = g_new0 (GromaLayer, 1);
  layer->format = *format;
  layer->wrap = wrap;
  layer->fault = g_new0 (GError *, 1);
  size_t count;
  do {
    g_assert (layer->levels < MAX_LEVELS);
    count = count_tiles (layer, layer->levels);
    GromaTile *tiles = g_new (GromaTile, count);
    for (size_t i = 0; i < count; i++)
      tiles[i] = (GromaTile){ .value = format->blank };
    layer->tiles[layer->levels++] = tiles;
  } while (count > 1);
  return layer;
}

GromaLayer *
groma_layer_copy (const GromaLayer *layer)
{
  GromaLayer *copy = groma_layer_new (&layer->format, layer->wrap);
  for (int32_t level = 0; level < layer->levels; level++)
    for (size_t i = 0; i < count_tiles (layer, level); i++) {
      copy->tiles[level][i] = layer->tiles[level][i];
      groma_blob_ref (copy->tiles[level][i].blob);
    }
  return copy;
}

void
groma_layer_free (GromaLayer *layer)
{
  for (int32_t level = 0; level < layer->levels; level++) {
    for (size_t i = 0; i < count_tiles (layer, level); i++)
      groma_blob_unref (layer->tiles[level][i].blob);
    g_free (layer->tiles[level]);
  }
  g_clear_error (layer->fault);
  g_free (layer->fault);
  g_free (layer);
}

void
groma_layer_set_wrap (GromaLayer *layer, bool wrap)
{
  layer->wrap = wrap;
}

GromaTile
groma_layer_tile (const GromaLayer *layer, int32_t level, int32_t x, int32_t y)
{
  return *tile_at (layer, level, x, y);
}

void
groma_layer_set_tile (GromaLayer *layer, int32_t level, int32_t x, int32_t y, GromaTile tile)
{
  GromaTile *place = tile_at (layer, level, x, y);
  groma_blob_ref (tile.blob);
  groma_blob_unref (place->blob);
  *place = (GromaTile){ tile.blob, tile.blob != NULL ? 0 : tile.value };
}

bool
groma_layer_is_blank (const GromaLayer *layer)
{
  const GromaSize grid = groma_layer_grid (layer, 0);
  for (int32_t i = 0; i < grid.width * grid.height; i++) {
    const GromaTile tile = groma_layer_tile (layer, 0, i % grid.width, i / grid.width);
    if (tile.blob != NULL || tile.value != groma_layer_format (layer)->blank)
      return false;
  }
  return true;
}

bool
groma_layer_check (const GromaLayer *layer, GError **error)
{
  if (*layer->fault == NULL)
    return true;
  g_propagate_error (error, g_steal_pointer (layer->fault));
  return false;
}

/* Returns the tile's bytes, or NULL and its one VALUE. */
static GBytes *
open_tile (const GromaLayer *layer, int32_t level, int32_t x, int32_t y, uint64_t *value)
{
  const GromaTile *tile = tile_at (layer, level, x, y);
  *value = tile->value;
  if (tile->blob == NULL)
    return NULL;

  g_autoptr (GError) error = NULL;
  GBytes *bytes = NULL;
  if (groma_blob_size (tile->blob) == TILE_TEXELS * layer->format.texel_size)
    bytes = groma_blob_get (tile->blob, &error);
  else
    g_set_error (&error, GROMA_ERROR, GROMA_ERROR_DAMAGED, "it has the wrong size");
  if (bytes == NULL && *layer->fault == NULL)
    g_propagate_prefixed_error (layer->fault, g_steal_pointer (&error),
                                "Cannot read the %s tile at %d,%d: ", layer->format.name,
                                (x * GROMA_TILE_SIZE) << level, (y * GROMA_TILE_SIZE) << level);
  *value = layer->format.blank;
  return bytes;
}

/* RECT lies inside the level. */
static void
read_inside (const GromaLayer *layer, int32_t level, GromaRect rect, uint8_t *texels, size_t stride)
{
  const size_t texel_size = layer->format.texel_size;
  const GromaRect cells = groma_rect_cells (rect, GROMA_TILE_SIZE);
  for (int32_t ty = cells.y; ty < cells.y + cells.height; ty++)
    for (int32_t tx = cells.x; tx < cells.x + cells.width; tx++) {
      const GromaRect part =
        groma_rect_intersect (rect, groma_layer_tile_rect (layer, level, tx, ty));
      uint64_t value;
      g_autoptr (GBytes) bytes = open_tile (layer, level, tx, ty, &value);
      const uint8_t *tile = bytes != NULL ? g_bytes_get_data (bytes, NULL) : NULL;
      for (int32_t y = part.y; y < part.y + part.height; y++) {
        uint8_t *row = texels + (y - rect.y) * stride + (part.x - rect.x) * texel_size;
        if (tile != NULL)
          memcpy (row, tile + offset_in_tile (layer, part.x, y), part.width * texel_size);
        else
          groma_texels_fill (row, texel_size, part.width, value);
      }
    }
}

/* RECT's rows lie inside the level. */
static void
read_rows (const GromaLayer *layer, int32_t level, GromaRect rect, uint8_t *texels)
{
  const size_t texel_size = layer->format.texel_size;
  const size_t stride = rect.width * texel_size;
  const int32_t width = groma_layer_size (layer, level).width;
  const int32_t end = rect.x + rect.width;
  for (int32_t x = rect.x, run; x < end; x += run) {
    uint8_t *column = texels + (x - rect.x) * texel_size;
    if (layer->wrap || (x >= 0 && x < width)) {
      const int32_t from = groma_floor_mod (x, width);
      run = MIN (end - x, width - from);
      read_inside (layer, level, (GromaRect){ from, rect.y, run, rect.height }, column, stride);
      continue;
    }
    run = (x < 0 ? MIN (end, 0) : end) - x;
    read_inside (layer, level, (GromaRect){ x < 0 ? 0 : width - 1, rect.y, 1, rect.height }, column,
                 stride);
    for (int32_t y = 0; y < rect.height; y++, column += stride)
      groma_texels_fill (column, texel_size, run, groma_texel_load (column, texel_size));
  }
}

void
groma_layer_read (const GromaLayer *layer, int32_t level, GromaRect rect, void *texels)
{
  if (groma_rect_is_empty (rect))
    return;
  const size_t stride = rect.width * layer->format.texel_size;
  const int32_t last_row = groma_layer_size (layer, level).height - 1;
  const int32_t top = CLAMP (rect.y, 0, last_row);
  const int32_t rows = CLAMP (rect.y + rect.height - 1, 0, last_row) - top + 1;
  const int32_t first = CLAMP (top - rect.y, 0, rect.height - 1);
  uint8_t *bytes = texels;

  read_rows (layer, level, (GromaRect){ rect.x, top, rect.width, rows }, bytes + first * stride);
  for (int32_t y = 0; y < first; y++)
    memcpy (bytes + y * stride, bytes + first * stride, stride);
  for (int32_t y = first + rows; y < rect.height; y++)
    memcpy (bytes + y * stride, bytes + (first + rows - 1) * stride, stride);
}

uint64_t
groma_layer_get (const GromaLayer *layer, int32_t x, int32_t y)
{
  uint64_t texel = 0;
  groma_layer_read (layer, 0, (GromaRect){ x, y, 1, 1 }, &texel);
  return texel;
}

static bool
is_uniform (const uint8_t *texels, size_t stride, size_t texel_size, GromaRect rect)
{
  const size_t length = rect.width * texel_size;
  if (memcmp (texels, texels + texel_size, length - texel_size) != 0)
    return false;
  for (int32_t y = 1; y < rect.height; y++)
    if (memcmp (texels, texels + y * stride, length) != 0)
      return false;
  return true;
}

/* The rows of RECT, within one tile, in which TEXELS differ from it. */
static GromaRect
differing_rows (const GromaLayer *layer, int32_t level, GromaRect rect, const uint8_t *texels,
                size_t stride)
{
  uint64_t value;
  g_autoptr (GBytes) bytes =
    open_tile (layer, level, rect.x / GROMA_TILE_SIZE, rect.y / GROMA_TILE_SIZE, &value);
  uint64_t uniform_row[GROMA_TILE_SIZE];
  const uint8_t *old = (const uint8_t *) uniform_row;
  size_t old_stride = 0;
  if (bytes != NULL) {
    old = (const uint8_t *) g_bytes_get_data (bytes, NULL) + offset_in_tile (layer, rect.x, rect.y);
    old_stride = GROMA_TILE_SIZE * layer->format.texel_size;
  } else {
    groma_texels_fill (uniform_row, layer->format.texel_size, rect.width, value);
  }

  const size_t length = rect.width * layer->format.texel_size;
  int32_t top = 0, bottom = rect.height - 1;
  while (top <= bottom && memcmp (old + top * old_stride, texels + top * stride, length) == 0)
    top++;
  while (bottom > top && memcmp (old + bottom * old_stride, texels + bottom * stride, length) == 0)
    bottom--;
  return (GromaRect){ rect.x, rect.y + top, rect.width, bottom - top + 1 };
}

/* The tile's bytes, copied first if anything else shares them. */
static uint8_t *
edit_tile (GromaLayer *layer, int32_t level, int32_t x, int32_t y)
{
  GromaTile *tile = tile_at (layer, level, x, y);
  uint8_t *texels = tile->blob != NULL ? groma_blob_edit (tile->blob) : NULL;
  if (texels != NULL)
    return texels;

  const size_t size = TILE_TEXELS * layer->format.texel_size;
  uint64_t value;
  g_autoptr (GBytes) bytes = open_tile (layer, level, x, y, &value);
  texels = g_malloc (size);
  if (bytes != NULL)
    memcpy (texels, g_bytes_get_data (bytes, NULL), size);
  else
    groma_texels_fill (texels, layer->format.texel_size, TILE_TEXELS, value);
  groma_blob_unref (tile->blob);
  *tile = (GromaTile){ .blob = groma_blob_new_take (texels, size) };
  return texels;
}

static GromaRect
write_level (GromaLayer *layer, int32_t level, GromaRect rect, const uint8_t *texels, size_t stride)
{
  const size_t texel_size = layer->format.texel_size;
  const int32_t tx = rect.x / GROMA_TILE_SIZE, ty = rect.y / GROMA_TILE_SIZE;
  const GromaRect changed = differing_rows (layer, level, rect, texels, stride);
  if (groma_rect_is_empty (changed))
    return changed;

  if (groma_rect_equal (rect, groma_layer_tile_rect (layer, level, tx, ty))
      && is_uniform (texels, stride, texel_size, rect)) {
    groma_layer_set_tile (layer, level, tx, ty,
                          (GromaTile){ .value = groma_texel_load (texels, texel_size) });
    return changed;
  }
  uint8_t *tile = edit_tile (layer, level, tx, ty);
  for (int32_t y = changed.y; y < changed.y + changed.height; y++)
    memcpy (tile + offset_in_tile (layer, rect.x, y), texels + (y - rect.y) * stride,
            rect.width * texel_size);
  return changed;
}

GromaRect
groma_layer_write (GromaLayer *layer, GromaRect rect, const void *texels, size_t stride)
{
  return write_level (layer, 0, rect, texels, stride);
}

static uint8_t
wider_river (uint8_t a, uint8_t b)
{
  return MAX (a, b) <= GROMA_RIVER_LAST_WIDTH ? MAX (a, b) : MIN (a, b);
}

static void
reduce_row (const GromaLayerFormat *format, const void *restrict upper, const void *restrict lower,
            void *restrict result, size_t count)
{
  if (format->reduction == GROMA_REDUCE_MEAN_16) {
    const uint16_t *a = upper, *b = lower;
    for (size_t i = 0; i < count; i++)
      ((uint16_t *) result)[i] =
        (uint16_t) ((a[2 * i] + a[2 * i + 1] + b[2 * i] + b[2 * i + 1] + 2) / 4);
  } else if (format->reduction == GROMA_REDUCE_MEAN_BYTES) {
    const uint8_t *a = upper, *b = lower;
    const size_t next = format->texel_size;
    for (size_t i = 0; i < count; i++)
      for (size_t c = 0, at = 2 * i * next; c < next; c++, at++)
        ((uint8_t *) result)[i * next + c] =
          (uint8_t) ((a[at] + a[at + next] + b[at] + b[at + next] + 2) / 4);
  } else if (format->reduction == GROMA_REDUCE_RIVERS) {
    const uint8_t *a = upper, *b = lower;
    for (size_t i = 0; i < count; i++)
      ((uint8_t *) result)[i] =
        wider_river (wider_river (a[2 * i], a[2 * i + 1]), wider_river (b[2 * i], b[2 * i + 1]));
  } else if (format->texel_size == 4) {
    for (size_t i = 0; i < count; i++)
      ((uint32_t *) result)[i] = ((const uint32_t *) upper)[2 * i];
  } else {
    for (size_t i = 0; i < count * format->texel_size; i += format->texel_size)
      memcpy ((uint8_t *) result + i, (const uint8_t *) upper + 2 * i, format->texel_size);
  }
}

void
groma_layer_reduce (GromaLayer *layer, GromaRect rect)
{
  const size_t texel_size = layer->format.texel_size;
  /* An odd last column pairs with itself, not with the first. */
  GromaLayer unwrapped = *layer;
  unwrapped.wrap = false;

  for (int32_t level = 1; level < layer->levels && !groma_rect_is_empty (rect); level++) {
    const GromaRect half = groma_rect_cells (rect, 2);
    const GromaRect source = { 2 * half.x, 2 * half.y, 2 * half.width, 2 * half.height };
    const size_t stride = half.width * texel_size;
    g_autofree uint8_t *fine = g_malloc (groma_rect_area (source) * texel_size);
    g_autofree uint8_t *coarse = g_malloc (groma_rect_area (half) * texel_size);
    groma_layer_read (&unwrapped, level - 1, source, fine);
    for (size_t y = 0; y < (size_t) half.height; y++)
      reduce_row (&layer->format, fine + 4 * y * stride, fine + (4 * y + 2) * stride,
                  coarse + y * stride, half.width);
    rect = write_level (layer, level, half, coarse, stride);
  }
}

void
groma_layer_compact (GromaLayer *layer, int32_t level, int32_t x, int32_t y)
{
  const size_t texel_size = layer->format.texel_size;
  GromaBlob *blob = tile_at (layer, level, x, y)->blob;
  const uint8_t *texels = blob != NULL ? groma_blob_edit (blob) : NULL;
  if (texels != NULL
      && is_uniform (texels, GROMA_TILE_SIZE * texel_size, texel_size,
                     groma_layer_tile_rect (layer, level, x, y)))
    groma_layer_set_tile (layer, level, x, y,
                          (GromaTile){ .value = groma_texel_load (texels, texel_size) });
}
