#include "editor/hex/tilesets.h"

#include "editor/generate/grid.h"
#include "editor/hex/outline.h"

#include <math.h>

/* The cells' corner, a third of the way along both axes, falls on a pixel. */
enum { GENERATED_TILE = 49 };

const char *const groma_tileset_names[GROMA_N_TILESETS] = { "hex-land", "hex-rivers", "hex-biomes",
                                                            "hex-borders", "hex-range" };

const uint8_t groma_joint_edges[9][2] = { { 0, 1 }, { 1, 2 }, { 2, 0 }, { 3, 1 }, { 3, 2 },
                                          { 4, 0 }, { 4, 2 }, { 5, 0 }, { 5, 1 } };

static const int32_t tile_counts[GROMA_N_TILESETS] = { 64, 512, 1, 64, 64 },
                     tiles_across[GROMA_N_TILESETS] = { 8, 23, 1, GROMA_OUTLINE_TILES_ACROSS,
                                                        GROMA_OUTLINE_TILES_ACROSS };

/* The six cells' middles, a cell's width apart. */
static const GromaPoint middles[6] = {
  { 0, 0 },           { 1, 0 }, { 0.5, 0.8660254 }, { 1.5, 0.8660254 }, { -0.5, 0.8660254 },
  { 0.5, -0.8660254 }
};

struct GromaTileset {
  GromaTilesetId id;
  int32_t tile; /* Its side. */
  uint8_t *pixels;
  bool drawn[512]; /* A generated tile is drawn when it is first used. */
};

GromaTileset *
groma_tileset_new (const GromaMap *map, GromaTilesetId id, GError **error)
{
  const GromaImageRow *image = groma_map_row (map, GROMA_TABLE_IMAGES, groma_tileset_names[id]);
  const uint32_t across = tiles_across[id];
  GromaTileset tileset = { id, .tile = GENERATED_TILE };
  if (image == NULL) {
    tileset.pixels =
      g_malloc0_n ((size_t) across * across, (size_t) 4 * GENERATED_TILE * GENERATED_TILE);
    return g_memdup2 (&tileset, sizeof tileset);
  }
  if (image->width != image->height || image->width % across != 0 || image->width < 2 * across
      || groma_blob_size (image->pixels) != (size_t) 4 * image->width * image->height) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID,
                 "the image %s is %u x %u; it must be a square of %u by %u equal tiles",
                 image->name, image->width, image->height, across, across);
    return NULL;
  }
  g_autoptr (GBytes) bytes = groma_blob_get (image->pixels, error);
  if (bytes == NULL)
    return NULL;
  tileset.tile = (int32_t) (image->width / across);
  tileset.pixels = g_memdup2 (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  memset (tileset.drawn, true, sizeof tileset.drawn);
  return g_memdup2 (&tileset, sizeof tileset);
}

void
groma_tileset_free (GromaTileset *tileset)
{
  g_free (tileset->pixels);
  g_free (tileset);
}

/* It ends a cell's width away, so on an edge of the triangle only the four cells that both
 * triangles know count, and any two tiles join. */
static double
pull (GromaPoint at, size_t cell, double power)
{
  return pow (MAX (1 - pow (at.x - middles[cell].x, 2) - pow (at.y - middles[cell].y, 2), 0),
              power);
}

static double
land_share (uint32_t tile, GromaPoint at)
{
  double land = 0, all = 0;
  for (size_t cell = 0; cell < 6; cell++) {
    land += (tile >> cell & 1) * pull (at, cell, 2);
    all += pull (at, cell, 2);
  }
  return land / all;
}

/* No other edge comes within a bed's width of the triangle. */
static double
river_share (uint32_t tile, GromaPoint at)
{
  const double HALF_EDGE = 0.2886751, BED = 0.24;
  double nearest = BED;
  for (size_t edge = 0; edge < G_N_ELEMENTS (groma_joint_edges); edge++) {
    const GromaPoint a = middles[groma_joint_edges[edge][0]],
                     b = middles[groma_joint_edges[edge][1]];
    const double x = at.x - (a.x + b.x) / 2, y = at.y - (a.y + b.y) / 2;
    const double across = x * (b.x - a.x) + y * (b.y - a.y),
                 along = fabs (x * (b.y - a.y) - y * (b.x - a.x));
    if ((tile >> edge & 1) != 0)
      nearest = MIN (nearest, hypot (across, MAX (along - HALF_EDGE, 0)));
  }
  return groma_ease ((float) BED, 0, (float) nearest);
}

static uint8_t *
tile_pixel (const GromaTileset *tileset, uint32_t tile, int32_t x, int32_t y)
{
  const size_t across = tiles_across[tileset->id], side = tileset->tile;
  return tileset->pixels
         + 4 * ((tile / across * side + y) * across * side + tile % across * side + x);
}

static void
draw_outline (uint8_t *pixel, bool range, uint32_t tile, double u, double v)
{
  const float inside = (float) groma_hex_outline_distance (tile, u, v, range ? 5 : 0);
  const float near = 1 - groma_saturate (inside / (range ? 6 : GROMA_OUTLINE_RANGE));
  const float fill =
    range ? groma_mix (0.22F, 0.45F, near * near) : groma_mix (0.1F, 1, near * near);
  pixel[0] = (uint8_t) lroundf (
    128 + (inside > 0 ? 127 : 128) * groma_clamp (inside / GROMA_OUTLINE_RANGE, -1, 1));
  pixel[1] = (uint8_t) lroundf (255 * fill * groma_ease (-2, -1, inside));
  pixel[3] = 255;
}

static void
draw_tile (GromaTileset *tileset, uint32_t tile)
{
  for (int32_t y = 0; y < GENERATED_TILE; y++)
    for (int32_t x = 0; x < GENERATED_TILE; x++) {
      const double u = x / (GENERATED_TILE - 1.0), v = y / (GENERATED_TILE - 1.0);
      if (tileset->id == GROMA_TILES_BORDERS || tileset->id == GROMA_TILES_RANGE) {
        draw_outline (tile_pixel (tileset, tile, x, y), tileset->id == GROMA_TILES_RANGE, tile, u,
                      v);
        continue;
      }
      const GromaPoint at = { u + v * middles[2].x, v * middles[2].y };
      const double shares[] = { pow (MAX (1 - u - v, 0), 2), u * u, v * v };
      const double grey =
        tileset->id == GROMA_TILES_LAND ? land_share (tile, at) : river_share (tile, at);
      uint8_t *pixel = tile_pixel (tileset, tile, x, y);
      for (size_t channel = 0; channel < 3; channel++)
        pixel[channel] =
          (uint8_t) lround (255
                            * (tileset->id == GROMA_TILES_BIOMES
                                 ? shares[channel] / (shares[0] + shares[1] + shares[2])
                                 : grey));
      pixel[3] = 255;
    }
  tileset->drawn[tile] = true;
}

void
groma_tileset_sample (GromaTileset *tileset, uint32_t tile, double u, double v, float result[3])
{
  if (!tileset->drawn[tile])
    draw_tile (tileset, tile);
  const double x = u * (tileset->tile - 1), y = v * (tileset->tile - 1);
  const int32_t left = MIN ((int32_t) x, tileset->tile - 2),
                top = MIN ((int32_t) y, tileset->tile - 2);
  const uint8_t *upper = tile_pixel (tileset, tile, left, top),
                *lower = tile_pixel (tileset, tile, left, top + 1);
  for (size_t c = 0; c < 3; c++)
    result[c] =
      groma_mix (groma_mix (upper[c], upper[4 + c], (float) (x - left)),
                 groma_mix (lower[c], lower[4 + c], (float) (x - left)), (float) (y - top))
      / 255;
}

const uint8_t *
groma_tileset_sheet (GromaTileset *tileset, int32_t *side)
{
  for (int32_t tile = 0; tile < tile_counts[tileset->id]; tile++)
    if (!tileset->drawn[tile])
      draw_tile (tileset, tile);
  *side = tiles_across[tileset->id] * tileset->tile;
  return tileset->pixels;
}
