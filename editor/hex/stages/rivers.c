/* Riverbeds from the 512 tiles. They are cut below sea level, so that water fills them. */
#include "editor/hex/stage.h"
#include "editor/raster/grid.h"

/* The sides of a corner's first cell and so on that groma_hex_corner_edges lie on. Add 3 in a
 * corner that is turned half round. */
static const uint8_t edge_sides[9] = { 0, 2, 4, 4, 3, 5, 0, 2, 1 };

static const float DEPTH = 1100;
static const float BANK = 520; /* Its rise in a pixel, at the water's edge. */

static uint16_t
see (GromaCell cell)
{
  return (uint16_t) cell.rivers;
}

/* Either cell's word is enough, so that the tiles join even if the two disagree. */
static uint32_t
tile_of (const GromaHexChunk *chunk, GromaPoint at)
{
  const GromaHexCorner corner = groma_hex_corner (at);
  uint32_t sides[6], any = 0, tile = 0;
  for (size_t i = 0; i < 6; i++)
    any |= sides[i] = chunk->seen[groma_hex_chunk_index (chunk, corner.cells[i])];
  const uint32_t turn = corner.cells[2].row < corner.cells[0].row ? 3 : 0;
  for (size_t edge = 0; any != 0 && edge < G_N_ELEMENTS (edge_sides); edge++) {
    const uint32_t side = edge_sides[edge] + turn;
    tile |= ((sides[groma_hex_corner_edges[edge][0]] >> side % GROMA_HEX_SIDES
              | sides[groma_hex_corner_edges[edge][1]] >> (side + 3) % GROMA_HEX_SIDES)
             & 1)
            << edge;
  }
  return tile;
}

/* AWAY is the distance from the river's middle. It is a brook among hills, and widens at the coast.
 */
static float
carve (float terrain, float land, float away, GromaHexNoise noise)
{
  const float half_width = 1.75F + 0.25F * noise.fine - 0.3F * groma_ease (0, 3000, terrain - land)
                           + 5 * groma_ease (0.7F * GROMA_HEX_PLAIN, -0.1F * GROMA_HEX_PLAIN, land);
  const float ashore = away - half_width;
  const float valley = groma_mix (MIN (terrain, 0.55F * GROMA_HEX_PLAIN), terrain,
                                  groma_ease (1, GROMA_RIVER_VALLEY, away));
  const float bank = BANK * ashore + MAX (valley, 0) * groma_ease (0, 5, ashore);
  return MIN (valley, MAX (bank, -DEPTH));
}

static void
run (const GromaHexChunk *chunk, void *output)
{
  const GromaHexNoise *noise = chunk->inputs[GROMA_HEX_NOISE];
  const float *land = chunk->inputs[GROMA_HEX_LAND];
  float *out = memcpy (output, chunk->inputs[GROMA_HEX_STAMPS],
                       groma_rect_area (chunk->rect) * sizeof (float));
  uint32_t any = 0, number = 0;
  for (size_t i = 0; i < groma_rect_area (chunk->held); i++)
    any |= chunk->seen[i];
  if (any == 0)
    return;
  GromaHexTile tile = { 0 };
  for (int32_t y = 0, at = 0; y < chunk->rect.height; y++)
    for (int32_t x = 0; x < chunk->rect.width; x++, at++) {
      if (at == 0 || noise[at].corner != noise[at - 1].corner) {
        number = tile_of (chunk, groma_hex_wandered (chunk->rect, x, y, &noise[at]));
        tile = groma_tileset_tile (chunk->tilesets[GROMA_TILES_RIVERS], number);
      }
      const float near = number != 0 ? groma_hex_tile_red (&tile, noise[at].u, noise[at].v) : 0;
      if (near > 0)
        out[at] = carve (out[at], land[at], GROMA_RIVER_VALLEY * (1 - near), noise[at]);
    }
}

const GromaHexStage groma_hex_stage_rivers = {
  .stages = 1 << GROMA_HEX_NOISE | 1 << GROMA_HEX_LAND | 1 << GROMA_HEX_STAMPS,
  .tilesets = 1 << GROMA_TILES_RIVERS,
  .see = see,
  .reach = GROMA_HEX_CORNER_REACH + GROMA_HEX_WANDER + 1,
  .texel_size = sizeof (float),
  .run = run,
};
