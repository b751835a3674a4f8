#include "editor/colormap/painter.h"

#include "editor/colormap/touch-up.h"

#include <math.h>

enum {
  NEUTRAL = 128,
  CELL = GROMA_TOUCH_UP_CELL,
  TILE_CELLS = GROMA_TILE_SIZE / CELL,
  SLOPE_REACH = 2, /* The heights around a texel that automatic texturing reads. */
};

typedef struct {
  GromaRect stale; /* In the map's cells. */
  bool touched;    /* It has or had paint. */
} Tile;

/* Images that need reduced levels are kept as the tint of a map of their own. */
struct GromaColormapPainter {
  const GromaMap *map;
  const GromaColormaps *colormaps;
  GromaGrounds grounds;
  GromaPalette *palette;
  GromaSize grid;
  Tile *tiles;
  bool restarts;                            /* Every tile is stale. */
  GromaMap *touch_ups[GROMA_MAX_COLORMAPS]; /* NULL until there is any. */
  GromaMap *old_tint;                       /* Where it lies now. NULL if it is blank. */
  uint32_t seas[GROMA_MAX_COLORMAPS];
};

static const GromaLayer *
tint_of (const GromaMap *map)
{
  return groma_map_layer (map, GROMA_LAYER_TINT);
}

static GromaMap *
new_image (GromaSize size)
{
  const GromaShape shape = groma_shape_default (
    (GromaSize){ MAX (size.width, GROMA_MIN_SIDE), MAX (size.height, GROMA_MIN_SIDE) });
  return groma_map_new (&shape);
}

static GromaMap *
move_old_tint (const GromaColormapPainter *painter)
{
  const GromaLayer *old = tint_of (painter->colormaps->ground);
  if (groma_layer_is_blank (old))
    return NULL;
  GromaMap *moved = new_image (groma_map_shape (painter->map)->size);
  GromaMipImage image = groma_mip_image_of_layer (old);
  image.n_levels = 1;
  g_autofree uint8_t *texels = g_malloc_n ((size_t) GROMA_TILE_SIZE * GROMA_TILE_SIZE, 4);
  for (int32_t y = 0; y < painter->grid.height; y++)
    for (int32_t x = 0; x < painter->grid.width; x++) {
      if (painter->colormaps->reframes->len == 0 && groma_layer_tile (old, 0, x, y).blob == NULL
          && groma_layer_tile (old, 0, x, y).value == groma_layer_format (old)->blank)
        continue;
      const GromaRect rect = groma_layer_tile_rect (tint_of (moved), 0, x, y);
      const GromaTexelGrid grid = { { rect.width, rect.height }, { rect.x, rect.y }, { 1, 1 } };
      memset (texels, NEUTRAL, 4 * groma_rect_area (rect));
      groma_colormaps_read (painter->colormaps, &image, false, &grid, texels);
      groma_map_write (moved, GROMA_LAYER_TINT, rect, texels);
    }
  return moved;
}

/* The mean along the old edges where they are wet, or else all along them. */
static uint32_t
find_sea (const GromaColormaps *colormaps, const GromaColormap *colormap)
{
  const GromaSize size = colormap->image.size, full = groma_map_shape (colormaps->ground)->size;
  const GromaRect edges[] = { { 0, 0, size.width, 1 },
                              { 0, size.height - 1, size.width, 1 },
                              { 0, 0, 1, size.height },
                              { size.width - 1, 0, 1, size.height } };
  uint64_t sums[2][4] = { 0 }, counts[2] = { 0 };
  for (size_t i = 0; i < G_N_ELEMENTS (edges); i++) {
    g_autofree uint8_t *rgba = g_malloc_n (groma_rect_area (edges[i]), 4);
    colormap->image.read (colormap->image.data, 0, edges[i], rgba);
    for (int32_t at = 0; at < edges[i].width * edges[i].height; at++) {
      const int32_t x = edges[i].x + at % edges[i].width, y = edges[i].y + at / edges[i].width;
      const bool wet = groma_ground_was_wet (colormaps, x * full.width / size.width,
                                             (colormap->flipped ? size.height - 1 - y : y)
                                               * full.height / size.height);
      for (size_t c = 0; c < 4; c++)
        sums[wet][c] += rgba[4 * (size_t) at + c];
      counts[wet]++;
    }
  }
  uint32_t sea = 0;
  for (size_t c = 0; c < 4; c++)
    ((uint8_t *) &sea)[c] = (uint8_t) (sums[counts[1] > 0][c] / MAX (counts[counts[1] > 0], 1));
  return sea;
}

GromaColormapPainter *
groma_colormap_painter_new (const GromaMap *map, const GromaColormaps *colormaps)
{
  const GromaSize grid = groma_layer_grid (tint_of (map), 0);
  GromaColormapPainter *painter = g_new (GromaColormapPainter, 1);
  *painter = (GromaColormapPainter){
    map,
    colormaps,
    groma_grounds (map, colormaps),
    .grid = grid,
    .tiles = g_new0 (Tile, (size_t) grid.width * (size_t) grid.height),
    .restarts = true,
  };
  painter->old_tint = move_old_tint (painter);
  for (size_t i = 0; colormaps->reframes->len > 0 && i < colormaps->count; i++)
    painter->seas[i] = find_sea (colormaps, &colormaps->maps[i]);
  return painter;
}

void
groma_colormap_painter_free (GromaColormapPainter *painter)
{
  if (painter == NULL)
    return;
  for (size_t i = 0; i < GROMA_MAX_COLORMAPS; i++)
    g_clear_pointer (&painter->touch_ups[i], groma_map_free);
  g_clear_pointer (&painter->old_tint, groma_map_free);
  groma_palette_free (painter->palette);
  groma_grounds_clear (&painter->grounds);
  g_free (painter->tiles);
  g_free (painter);
}

static GromaRect
all_cells (const GromaColormapPainter *painter)
{
  return groma_rect_cells (groma_rect_of_size (groma_map_shape (painter->map)->size), CELL);
}

static void
invalidate (GromaColormapPainter *painter, GromaRect pixels)
{
  const GromaRect cells = groma_rect_intersect (
    groma_rect_grow (groma_rect_cells (pixels, CELL), GROMA_TOUCH_UP_FEATHER), all_cells (painter));
  const GromaRect tiles = groma_rect_cells (cells, TILE_CELLS);
  for (int32_t y = tiles.y; y < tiles.y + tiles.height; y++)
    for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++) {
      Tile *tile = &painter->tiles[y * painter->grid.width + x];
      tile->stale = groma_rect_union (
        tile->stale, groma_rect_intersect (cells, (GromaRect){ x * TILE_CELLS, y * TILE_CELLS,
                                                               TILE_CELLS, TILE_CELLS }));
    }
}

static void
note_heights (GromaColormapPainter *painter, GromaRect rect)
{
  const GromaShape *shape = groma_map_shape (painter->map);
  const double across = (double) shape->size.width / shape->height_size.width,
               down = (double) shape->size.height / shape->height_size.height;
  rect = groma_rect_grow (rect, SLOPE_REACH);
  const GromaRect pixels = groma_rect_grow (
    groma_rect_from_edges ((int32_t) floor (rect.x * across), (int32_t) floor (rect.y * down),
                           (int32_t) ceil ((rect.x + rect.width) * across),
                           (int32_t) ceil ((rect.y + rect.height) * down)),
    SLOPE_REACH);
  for (int32_t lap = -shape->wrap; lap <= shape->wrap; lap++)
    invalidate (painter, groma_rect_move (pixels, lap * shape->size.width, 0));
}

static bool
matters (const GromaColormapPainter *painter, const GromaChange *change)
{
  if (change->table == GROMA_TABLE_SETTINGS) {
    const GromaSetting *setting = change->after != NULL ? change->after : change->before;
    return strcmp (setting->name, GROMA_COLORMAP_FOLLOWS_SETTING) == 0;
  }
  if (change->table != GROMA_TABLE_PROVINCES || !painter->colormaps->coast_of_provinces)
    return change->table == GROMA_TABLE_MATERIALS;
  const GromaProvince *before = change->before, *after = change->after;
  return (before != NULL && before->kind == GROMA_PROVINCE_LAND)
         != (after != NULL && after->kind == GROMA_PROVINCE_LAND);
}

void
groma_colormap_painter_note (GromaColormapPainter *painter, const GromaChange *change)
{
  if (change->kind == GROMA_CHANGE_ROW)
    painter->restarts |= matters (painter, change);
  else if (change->layer == GROMA_LAYER_HEIGHT)
    note_heights (painter, change->rect);
  else if (change->layer == GROMA_LAYER_CONTROL
           || (change->layer == GROMA_LAYER_PROVINCE && painter->colormaps->coast_of_provinces))
    invalidate (painter, change->rect);
}

static void
restart (GromaColormapPainter *painter, bool follows)
{
  groma_palette_free (painter->palette);
  painter->palette = groma_palette_new (&painter->grounds);
  painter->restarts = false;
  for (int32_t y = 0; y < painter->grid.height; y++)
    for (int32_t x = 0; x < painter->grid.width; x++) {
      const GromaRect rect = groma_layer_tile_rect (tint_of (painter->map), 0, x, y);
      if (painter->tiles[y * painter->grid.width + x].touched
          || (follows && groma_grounds_may_differ (&painter->grounds, rect)))
        invalidate (painter, rect);
    }
}

/* Returns whether the paint is another than it was. */
static bool
store_touch_up (GromaColormapPainter *painter, size_t index, GromaRect cells, const uint8_t *rgba)
{
  GromaMap **image = &painter->touch_ups[index];
  g_autofree uint8_t *old = g_malloc0_n (groma_rect_area (cells), 4);
  if (*image != NULL)
    groma_map_read (*image, GROMA_LAYER_TINT, cells, old);
  if (memcmp (old, rgba, 4 * groma_rect_area (cells)) == 0)
    return false;
  if (*image == NULL) {
    const GromaRect all = all_cells (painter);
    *image = new_image ((GromaSize){ all.width, all.height });
    groma_map_fill (*image, GROMA_LAYER_TINT, groma_rect_of_size (groma_map_shape (*image)->size),
                    0);
  }
  groma_map_write (*image, GROMA_LAYER_TINT, cells, rgba);
  return true;
}

void
groma_colormap_painter_update (GromaColormapPainter *painter, GArray *changed)
{
  const bool follows =
    g_strcmp0 (groma_map_setting (painter->map, GROMA_COLORMAP_FOLLOWS_SETTING), "off") != 0;
  if (painter->restarts)
    restart (painter, follows);
  for (int32_t i = 0; i < painter->grid.width * painter->grid.height; i++) {
    Tile *tile = &painter->tiles[i];
    const GromaRect cells = tile->stale;
    if (groma_rect_is_empty (cells))
      continue;
    tile->stale = (GromaRect){ 0 };
    const size_t length = 4 * groma_rect_area (cells);
    g_autofree uint8_t *rgba = g_malloc0_n (length, painter->colormaps->count);
    tile->touched |= follows && groma_touch_up (&painter->grounds, painter->palette, cells, rgba);
    bool differs = false;
    for (size_t index = 0; tile->touched && index < painter->colormaps->count; index++)
      differs |= store_touch_up (painter, index, cells, rgba + index * length);
    const GromaRect pixels = { cells.x * CELL, cells.y * CELL, cells.width * CELL,
                               cells.height * CELL };
    if (differs && changed != NULL)
      g_array_append_vals (changed, (GromaRect[]){ groma_rect_grow (pixels, CELL) }, 1);
  }
}

/* The map's tiles that GRID's texels may read. */
static GromaRect
tiles_under (const GromaColormapPainter *painter, const GromaTexelGrid *grid)
{
  const GromaPoint near = grid->origin, far = { near.x + grid->size.width * grid->step.x,
                                                near.y + grid->size.height * grid->step.y };
  const GromaRect pixels = groma_rect_grow (
    groma_rect_from_edges ((int32_t) MIN (near.x, far.x), (int32_t) MIN (near.y, far.y),
                           (int32_t) MAX (near.x, far.x), (int32_t) MAX (near.y, far.y)),
    2 * CELL + 2 * (int32_t) MAX (fabs (grid->step.x), fabs (grid->step.y)));
  /* Beyond an edge, the texels along it are read. */
  const GromaRect tiles = groma_rect_cells (pixels, GROMA_TILE_SIZE);
  const GromaSize all = painter->grid;
  return groma_rect_from_edges (
    CLAMP (tiles.x, 0, all.width - 1), CLAMP (tiles.y, 0, all.height - 1),
    CLAMP (tiles.x + tiles.width, 1, all.width), CLAMP (tiles.y + tiles.height, 1, all.height));
}

static bool
is_touched_up (const GromaColormapPainter *painter, size_t index, const GromaTexelGrid *grid)
{
  const GromaRect tiles = tiles_under (painter, grid);
  for (int32_t y = tiles.y; painter->touch_ups[index] != NULL && y < tiles.y + tiles.height; y++)
    for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++)
      if (painter->tiles[y * painter->grid.width + x].touched)
        return true;
  return false;
}

static bool
has_tint (const GromaMap *map, GromaRect tiles)
{
  for (int32_t y = tiles.y; map != NULL && y < tiles.y + tiles.height; y++)
    for (int32_t x = tiles.x; x < tiles.x + tiles.width; x++) {
      const GromaTile tile = groma_layer_tile (tint_of (map), 0, x, y);
      if (tile.blob != NULL || tile.value != groma_layer_format (tint_of (map))->blank)
        return true;
    }
  return false;
}

static bool
is_tinted (const GromaColormapPainter *painter, size_t index, const GromaTexelGrid *grid)
{
  const GromaRect tiles = tiles_under (painter, grid);
  return painter->colormaps->maps[index].role != GROMA_COLORMAP_WATER
         && (has_tint (painter->map, tiles) || has_tint (painter->old_tint, tiles));
}

bool
groma_colormap_painter_touches (const GromaColormapPainter *painter, size_t index,
                                const GromaTexelGrid *grid)
{
  return is_touched_up (painter, index, grid) || is_tinted (painter, index, grid);
}

void
groma_colormap_painter_read (const GromaColormapPainter *painter, size_t index,
                             const GromaTexelGrid *grid, uint8_t *rgba)
{
  const GromaColormap *colormap = &painter->colormaps->maps[index];
  groma_texels_fill (rgba, 4, groma_rect_area (groma_rect_of_size (grid->size)),
                     painter->seas[index]);
  groma_colormaps_read (painter->colormaps, &colormap->image, colormap->flipped, grid, rgba);
}

/* IMAGE has SCALE texels to the map's pixel. */
static uint8_t *
read_image (const GromaMap *image, double scale, const GromaTexelGrid *grid)
{
  const GromaMipImage levels = groma_mip_image_of_layer (tint_of (image));
  g_auto (GromaAxis) columns = groma_texel_grid_axis (grid, false, scale);
  g_auto (GromaAxis) rows = groma_texel_grid_axis (grid, true, scale);
  uint8_t *rgba = g_malloc0_n (groma_rect_area (groma_rect_of_size (grid->size)), 4);
  groma_resample (&levels, &columns, &rows, rgba);
  return rgba;
}

/* Hard light: a dark tint multiplies and a light one screens, so that any colour can be had. */
static int32_t
tinted (int32_t color, int32_t tint)
{
  return tint <= NEUTRAL ? (color * tint + NEUTRAL / 2) / NEUTRAL
                         : 255 - tinted (255 - color, (255 - tint) * NEUTRAL / (255 - NEUTRAL));
}

/* Black and white have left nothing to go by. */
static int32_t
untinted (int32_t color, int32_t tint)
{
  if (tint > NEUTRAL)
    return 255 - untinted (255 - color, (255 - tint) * NEUTRAL / (255 - NEUTRAL));
  return tint == 0 ? NEUTRAL : MIN ((color * NEUTRAL + tint / 2) / tint, 255);
}

void
groma_colormap_painter_paint (const GromaColormapPainter *painter, size_t index,
                              const GromaTexelGrid *grid, uint8_t *rgba)
{
  const bool has_tints = is_tinted (painter, index, grid);
  g_autofree uint8_t *paint = is_touched_up (painter, index, grid)
                                ? read_image (painter->touch_ups[index], 1.0 / CELL, grid)
                                : NULL;
  g_autofree uint8_t *tint = has_tints ? read_image (painter->map, 1, grid) : NULL;
  g_autofree uint8_t *old_tint =
    has_tints && painter->old_tint != NULL ? read_image (painter->old_tint, 1, grid) : NULL;
  const size_t length = 4 * groma_rect_area (groma_rect_of_size (grid->size));
  for (size_t at = 0; (paint != NULL || tint != NULL) && at < length; at += 4)
    for (size_t i = at; i < at + 3; i++) {
      const int32_t cover = paint != NULL ? paint[at + 3] : 0,
                    now = tint != NULL ? tint[i] : NEUTRAL,
                    was = old_tint != NULL ? old_tint[i] : NEUTRAL;
      if (cover == 0 && now == was)
        continue;
      const int32_t bare = untinted (rgba[i], was);
      const int32_t touched =
        cover > 0 ? MIN (paint[i] + (bare * (255 - cover) + 127) / 255, 255) : bare;
      /* One step is the rounding of the paint. */
      const bool differs = ABS (touched - bare) > 1;
      if (differs || now != was)
        rgba[i] = (uint8_t) tinted (differs ? touched : bare, now);
    }
}
