#include "editor/generate/coast.h"

#include "editor/tools/ground.h"

#include <math.h>

enum { SMALLEST_ISLAND = 24, SMALLEST_LAKE = 40 };

static uint32_t
side_of (bool is_land)
{
  return is_land ? GROMA_COAST_LAND : GROMA_COAST_WATER;
}

GromaLabels *
groma_coast_read (const GromaMap *map, GromaRect rect)
{
  const GromaShape *shape = groma_map_shape (map);
  GromaLabels *coast = groma_labels_new (shape, rect);
  rect = coast->rect;
  for (int32_t top = 0; top < rect.height; top += GROMA_TILE_SIZE) {
    g_autoptr (GromaGrid) band = groma_ground_read_as (
      groma_map_layer (map, GROMA_LAYER_HEIGHT), shape->size,
      (GromaRect){ rect.x, rect.y + top, rect.width, MIN (GROMA_TILE_SIZE, rect.height - top) });
    uint32_t *ids = coast->ids + (size_t) top * rect.width;
    for (size_t i = 0; i < groma_grid_count (band); i++)
      ids[i] = side_of (band->values[i] >= (float) shape->sea_level);
  }
  return coast;
}

static int
compare_sizes (const void *a, const void *b)
{
  const GromaPiece *first = *(GromaPiece *const *) a, *second = *(GromaPiece *const *) b;
  if (first->pixels != second->pixels)
    return first->pixels > second->pixels ? -1 : 1;
  return first < second ? -1 : first > second;
}

/* Turns the pieces of one side that must go into the other side. The largest land always stays. */
static bool
flip_surplus (GromaLabels *coast, uint32_t side, size_t most_pieces)
{
  g_auto (GromaPieces) pieces = groma_pieces_find (coast);
  g_autoptr (GPtrArray) by_size = g_ptr_array_new ();
  for (size_t i = 0; i < pieces.n_pieces; i++)
    g_ptr_array_add (by_size, &pieces.pieces[i]);
  g_ptr_array_sort (by_size, compare_sizes);
  bool flipped = false, seen_land = false;
  for (size_t i = 0; i < by_size->len && by_size->len > 1; i++) {
    GromaPiece *piece = by_size->pdata[i];
    const bool is_land = piece->id == GROMA_COAST_LAND;
    const bool is_mainland = is_land && !seen_land && piece->pixels >= GROMA_LEAST_PIXELS;
    seen_land |= is_land;
    const bool is_surplus = i >= most_pieces || (most_pieces == 1 && !is_land);
    if (piece->id == side && !is_mainland
        && (is_surplus || piece->pixels < (is_land ? SMALLEST_ISLAND : SMALLEST_LAKE)
            || (!is_land && i + 1 == most_pieces && !seen_land))) {
      piece->id = side_of (!is_land);
      flipped = true;
    }
  }
  groma_pieces_draw (&pieces, coast);
  return flipped;
}

static bool
bridge_corners (GromaLabels *coast)
{
  const int32_t width = coast->rect.width;
  bool bridged = false;
  for (int32_t y = 0; y + 1 < coast->rect.height; y++) {
    uint32_t *upper = coast->ids + (size_t) y * width, *lower = upper + width;
    for (int32_t x = 0; x < width; x++) {
      const int32_t next = x + 1 < width ? x + 1 : 0;
      if (upper[x] != upper[next] && upper[x] == lower[next] && upper[next] == lower[x]) {
        lower[x] = lower[next] = GROMA_COAST_LAND;
        bridged = true;
      }
    }
  }
  return bridged;
}

static void
settle (GromaLabels *coast, size_t most_pieces)
{
  /* Provinces stop at the seam, so what lies on each side of it must be large enough by itself. */
  coast->wrap = false;
  for (bool changed = true; changed;) {
    changed = bridge_corners (coast);
    changed |= flip_surplus (coast, GROMA_COAST_WATER, most_pieces);
    changed |= flip_surplus (coast, GROMA_COAST_LAND, most_pieces);
  }
}

void
groma_coast_clear_specks (GromaGrid *land, size_t most_pieces)
{
  const GromaShape shape = groma_shape_default (groma_grid_size (land));
  g_autoptr (GromaLabels) coast = groma_labels_new (&shape, groma_rect_of_size (shape.size));
  for (size_t i = 0; i < groma_grid_count (land); i++)
    coast->ids[i] = side_of (land->values[i] >= 0);
  settle (coast, most_pieces);
  for (size_t i = 0; i < groma_grid_count (land); i++)
    if (coast->ids[i] != side_of (land->values[i] >= 0))
      land->values[i] = copysignf (MAX (fabsf (land->values[i]), 1e-4F),
                                   coast->ids[i] == GROMA_COAST_LAND ? 1 : -1);
}

void
groma_coast_tidy (GromaMap *map, size_t most_pieces)
{
  const GromaShape *shape = groma_map_shape (map);
  const uint16_t sea = shape->sea_level;
  const GromaRect all = groma_rect_of_size (shape->size);
  g_autoptr (GromaLabels) coast = groma_coast_read (map, all);
  settle (coast, most_pieces);
  g_autofree uint16_t *heights = g_new (uint16_t, (size_t) all.width * GROMA_TILE_SIZE);
  for (int32_t top = 0; top < all.height; top += GROMA_TILE_SIZE) {
    const GromaRect band = { 0, top, all.width, MIN (GROMA_TILE_SIZE, all.height - top) };
    const uint32_t *sides = coast->ids + (size_t) top * all.width;
    groma_map_read (map, GROMA_LAYER_HEIGHT, band, heights);
    for (size_t i = 0; i < groma_rect_area (band); i++)
      heights[i] =
        sides[i] == GROMA_COAST_LAND ? MAX (heights[i], sea) : (uint16_t) MIN (heights[i], sea - 1);
    groma_map_write (map, GROMA_LAYER_HEIGHT, band, heights);
  }
}
