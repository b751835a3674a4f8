/* Land and sea: the coast from the 64 tiles, rolling plains within it and a shelf beyond. */
#include "editor/hex/stage.h"
#include "editor/raster/grid.h"

enum { RECENT_CORNERS = 64 };

static const float SHALLOWS = 1700, DEEP = 9500;

static uint16_t
see (GromaCell cell)
{
  return cell.elevation != GROMA_HEX_WATER;
}

/* From 1 on land to 0 where there is none within two cells. */
static float
shelter (const GromaHexChunk *chunk, GromaHex hex)
{
  float near = 0, far = 0;
  for (int32_t side = 0; side < GROMA_HEX_SIDES; side++) {
    const GromaHex next = groma_hex_neighbor (hex, side);
    near += (float) groma_hex_seen (chunk, next);
    far +=
      (float) (groma_hex_seen (chunk, groma_hex_neighbor (next, side))
               + groma_hex_seen (chunk, groma_hex_neighbor (next, (side + 1) % GROMA_HEX_SIDES)));
  }
  const float land = near + 0.3F * far;
  return groma_hex_seen (chunk, hex) ? 1 : land / (land + 1.3F);
}

/* OPEN is 1 far out at sea. */
static float
sea_floor (float inland, float open, GromaHexNoise noise)
{
  const float out =
    groma_ease (0.05F, 1.05F, open + (0.5F * noise.broad + 0.1F * noise.fine) * open * (1 - open));
  return inland * (SHALLOWS - inland * DEEP * out * (1 + 0.12F * noise.broad));
}

static float
plain (float inland, GromaHexNoise noise)
{
  const float roll = 1 + noise.broad + 0.13F * noise.fine;
  return GROMA_HEX_PLAIN * inland * (0.9F + 0.4F * inland * inland * inland * roll * roll);
}

/* What the pixels of one corner share. */
typedef struct {
  int32_t id;
  GromaHexTile tile;
  float shelters[6];
  bool is_open; /* None of its cells has any shelter. */
} Corner;

static Corner
corner_at (const GromaHexChunk *chunk, GromaPoint at, int32_t id, float *shelters)
{
  const GromaHexCorner cells = groma_hex_corner (at);
  Corner corner = { .id = id, .is_open = true };
  uint32_t tile = 0;
  for (size_t i = 0; i < 6; i++) {
    const size_t cell = groma_hex_chunk_index (chunk, cells.cells[i]);
    tile |= (uint32_t) chunk->seen[cell] << i;
    if (shelters[cell] < 0)
      shelters[cell] = shelter (chunk, cells.cells[i]);
    corner.shelters[i] = shelters[cell];
    corner.is_open &= shelters[cell] == 0;
  }
  corner.tile = groma_tileset_tile (chunk->tilesets[GROMA_TILES_LAND], tile);
  return corner;
}

static float
shelter_at (const Corner *corner, float u, float v)
{
  if (corner->is_open)
    return 0;
  float shares[6], sheltered = 0;
  groma_hex_corner_shares (u, v, shares);
  for (size_t i = 0; i < 6; i++)
    sheltered += shares[i] * corner->shelters[i];
  return sheltered;
}

static void
run (const GromaHexChunk *chunk, void *output)
{
  /* Both are worked out on first use. A corner comes again in each row that it has pixels in. */
  g_autofree float *shelters = g_new (float, groma_rect_area (chunk->held));
  for (size_t i = 0; i < groma_rect_area (chunk->held); i++)
    shelters[i] = -1;
  Corner recent[RECENT_CORNERS] = { 0 };

  const GromaHexNoise *noise = chunk->inputs[GROMA_HEX_NOISE];
  float *out = output;
  for (int32_t y = 0, at = 0; y < chunk->rect.height; y++)
    for (int32_t x = 0; x < chunk->rect.width; x++, at++) {
      Corner *corner = &recent[(uint32_t) noise[at].corner % RECENT_CORNERS];
      if (corner->id != noise[at].corner || corner->tile.pixels == NULL)
        *corner = corner_at (chunk, groma_hex_wandered (chunk->rect, x, y, &noise[at]),
                             noise[at].corner, shelters);
      float inland = 2 * groma_hex_tile_red (&corner->tile, noise[at].u, noise[at].v) - 1;
      inland += 0.32F * groma_clamp (noise[at].fine, -1, 1) * (1 - inland * inland);
      out[at] = inland >= 0 ? plain (inland, noise[at])
                            : sea_floor (inland, 1 - shelter_at (corner, noise[at].u, noise[at].v),
                                         noise[at]);
    }
}

const GromaHexStage groma_hex_stage_land = {
  .stages = 1 << GROMA_HEX_NOISE,
  .tilesets = 1 << GROMA_TILES_LAND,
  .see = see,
  /* A cell shelters those up to two away, and they count for one more. */
  .reach = 3 * GROMA_HEX_WIDTH + GROMA_HEX_WANDER + 1,
  .texel_size = sizeof (float),
  .run = run,
};
