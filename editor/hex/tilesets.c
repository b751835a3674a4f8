#include "editor/hex/tilesets.h"

#include "editor/hex/tilesets-private.h"
#include "editor/raster/grid.h"

const char *const groma_tileset_names[] = { "hex-land",      "hex-rivers",
                                            "hex-biomes",    "hex-hills",
                                            "hex-mountains", "hex-borders",
                                            "hex-range",     NULL };

/* In a tile of 49 pixels, the cells' corner falls on one: a third of the way along both axes. */
const GromaTilesetKind groma_tileset_kinds[] = {
  [GROMA_TILES_LAND] = { 64, 8, 49 },
  [GROMA_TILES_RIVERS] = { 512, 23, 33 },
  [GROMA_TILES_BIOMES] = { 1, 1, 49 },
  [GROMA_TILES_HILLS] = { 9, 3, 64 },
  [GROMA_TILES_MOUNTAINS] = { 9, 3, 64 },
  [GROMA_TILES_BORDERS] = { 64, GROMA_OUTLINE_TILES_ACROSS, 49 },
  [GROMA_TILES_RANGE] = { 64, GROMA_OUTLINE_TILES_ACROSS, 49 },
};

enum { MOST_TILES = 512 };

struct GromaTileset {
  uint32_t across;
  int32_t tile; /* Its side. */
  GBytes *bytes;
  const uint8_t *pixels;
  GromaHexKey key;
  bool level[MOST_TILES];
};

static GBytes *
generated_sheet (GromaTilesetId id, GromaHexKey key)
{
  GBytes *sheet = groma_hex_cache_find (groma_hex_cache_shared (), key);
  if (sheet == NULL) {
    sheet = groma_hex_draw_sheet (id);
    groma_hex_cache_keep (groma_hex_cache_shared (), key, GROMA_HEX_CACHE_KINDS - 1, sheet);
  }
  return sheet;
}

static bool
is_level (GromaHexTile tile)
{
  for (ptrdiff_t y = 0; y < tile.side; y++)
    for (ptrdiff_t x = 0; x < tile.side; x++)
      if (tile.pixels[y * tile.stride + 4 * x] != tile.pixels[0])
        return false;
  return true;
}

GromaTileset *
groma_tileset_new (const GromaMap *map, GromaTilesetId id, GError **error)
{
  const char *name = groma_tileset_names[id];
  const GromaImageRow *image = groma_map_row (map, GROMA_TABLE_IMAGES, name);
  const uint32_t across = groma_tileset_kinds[id].across;
  if (image != NULL
      && (image->width != image->height || image->width % across != 0 || image->width < 2 * across
          || groma_blob_size (image->pixels) != (size_t) 4 * image->width * image->height)) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID,
                 "the image %s is %u x %u; it must be a square of %u by %u equal tiles",
                 image->name, image->width, image->height, across, across);
    return NULL;
  }
  GromaTileset tileset = { across,
                           image != NULL ? (int32_t) (image->width / across)
                                         : groma_tileset_kinds[id].tile,
                           .key = groma_hex_key_add ((GromaHexKey){ 0 }, name, strlen (name)) };
  tileset.bytes =
    image != NULL ? groma_blob_get (image->pixels, error) : generated_sheet (id, tileset.key);
  if (tileset.bytes == NULL)
    return NULL;
  tileset.pixels = g_bytes_get_data (tileset.bytes, NULL);
  if (image != NULL)
    tileset.key = groma_hex_key_add (tileset.key, tileset.pixels, g_bytes_get_size (tileset.bytes));
  /* The others are not worth the search. */
  for (uint32_t tile = 0; id == GROMA_TILES_LAND && tile < groma_tileset_kinds[id].count; tile++)
    tileset.level[tile] = is_level (groma_tileset_tile (&tileset, tile));
  return g_memdup2 (&tileset, sizeof tileset);
}

void
groma_tileset_free (GromaTileset *tileset)
{
  g_bytes_unref (tileset->bytes);
  g_free (tileset);
}

GromaHexTile
groma_tileset_tile (const GromaTileset *tileset, uint32_t tile)
{
  const uint32_t across = tileset->across;
  const size_t side = tileset->tile, stride = 4 * side * across;
  return (GromaHexTile){ tileset->pixels + tile / across * side * stride
                           + 4 * side * (tile % across),
                         (ptrdiff_t) stride, tileset->tile, tileset->level[tile] };
}

const uint8_t *
groma_tileset_sheet (const GromaTileset *tileset, int32_t *side)
{
  *side = (int32_t) tileset->across * tileset->tile;
  return tileset->pixels;
}

const GromaHexKey *
groma_tileset_key (const GromaTileset *tileset)
{
  return &tileset->key;
}
