/* Materials: the biomes of the three cells at a corner, then rock, snow and sand by the heights. It
 * reads the map's own heights, so it follows what has been sculpted and needs no other stage. */
#include "editor/hex/stage.h"
#include "editor/map/control.h"
#include "editor/map/materials.h"
#include "editor/raster/extremes.h"
#include "editor/raster/noise.h"

#include <math.h>

enum { FRAY = 11, WATER = 1 << 8 };

/* The first two move the point at which the biomes are read, by up to FRAY pixels. */
static const GromaNoise noises[] = {
  { 5, 30, 4, .gain = 0.68F },
  { 6, 30, 4, .gain = 0.68F },
  { 7, 12, 2, .gain = 0.6F },
};

typedef struct {
  float weights[GROMA_MAX_PARTS];
  uint16_t materials[GROMA_MAX_PARTS];
  size_t count;
} Cover;

static uint16_t
see (GromaCell cell)
{
  return cell.biome | (cell.elevation == GROMA_HEX_WATER ? WATER : 0);
}

/* Puts SHARE of a material over what is there. */
static inline void
add_cover (Cover *cover, uint32_t material, float share)
{
  if (share <= 0)
    return;
  if (share >= 1)
    *cover = (Cover){ 0 };
  size_t own = 0;
  while (own < cover->count && cover->materials[own] != material)
    own++;
  for (size_t i = 0; i < cover->count; i++)
    cover->weights[i] *= 1 - share;
  cover->materials[own] = (uint16_t) material;
  cover->weights[own] += share;
  cover->count = MAX (cover->count, own + 1);
}

/* Returns the water cells' share. Their biomes count only where there is no land. */
static float
cover_biomes (Cover *cover, const GromaHexTile *tile, const uint16_t seen[3], double u, double v)
{
  float shares[3], total = 0, water = 0;
  groma_hex_tile_sample (tile, u, v, 3, shares);
  for (size_t i = 0; i < 3; i++) {
    const float share = (shares[i] + 1e-4F) * (seen[i] & WATER ? 1e-3F : 1);
    total += share;
    water += seen[i] & WATER ? shares[i] : 0;
    add_cover (cover, seen[i] % WATER, share / total);
  }
  return water;
}

/* One row, and the shares of what its heights call for. */
typedef struct {
  float heights[GROMA_HEX_RUN], cliff[GROMA_HEX_RUN], snow[GROMA_HEX_RUN];
  const float *noise;
  GromaHexCorners corners;
} Row;

static inline float
seabed_share (float height)
{
  return groma_ease (-500, -1400, height);
}

/* A river's banks stay green. */
static inline float
shore_share (float height, float water, float noise)
{
  const float beach = groma_ease (0, 0.1F, water) * (260 + 300 * noise);
  return groma_ease (160, -160, height - beach + 120);
}

/* HEIGHTS has a rim, and rows STRIDE apart. */
GROMA_VECTORIZED static void
weigh_row (Row *restrict row, GromaRect rect, const uint16_t *heights, ptrdiff_t stride, float sea,
           const float *east_noise, const float *south_noise)
{
  const float *noise = row->noise;
  for (int32_t x = 0; x < rect.width; x++) {
    const float east = (float) (heights[x + 1] - heights[x - 1]) / 2,
                south = (float) (heights[x + stride] - heights[x - stride]) / 2;
    const float height = (float) heights[x] - sea, slope = sqrtf (east * east + south * south);
    row->heights[x] = height;
    row->cliff[x] = groma_ease (10000, 18000, height + 2 * slope + 2500 * noise[x]);
    row->snow[x] = groma_ease (16500, 23000, height - 2 * slope + 4500 * noise[x]);
    row->corners.x[x] =
      rect.x + x + 0.5 + FRAY * groma_min (groma_max (1.2F * east_noise[x], -1), 1);
    row->corners.y[x] = rect.y + 0.5 + FRAY * groma_min (groma_max (1.2F * south_noise[x], -1), 1);
  }
}

/* Takes the weight of the first material that does not fit off those that do, so that one has faded
 * to nothing where another takes its place. */
static uint64_t
encode (Cover *cover, GromaEncoding encoding)
{
  const size_t room = encoding == GROMA_ENCODING_PACKED ? 2 : 4;
  float surplus = 0, most = 0;
  for (size_t i = 0; i < cover->count; i++) {
    size_t heavier = 0;
    for (size_t j = 0; j < cover->count; j++)
      heavier += cover->weights[j] > cover->weights[i];
    surplus = heavier >= room ? MAX (surplus, cover->weights[i]) : surplus;
    most = MAX (most, cover->weights[i]);
  }
  GromaControl control = { 0 };
  for (size_t i = 0; i < cover->count; i++) {
    const float weight =
      GROMA_FULL_WEIGHT * (cover->weights[i] - surplus) / (most - surplus) + 0.5F;
    if (weight >= 1)
      control.parts[control.n_parts++] =
        (GromaPart){ (uint16_t) (cover->materials[i] % groma_material_limit (encoding)),
                     (uint8_t) weight };
  }
  return groma_control_encode (encoding, &control);
}

typedef struct {
  const GromaHexChunk *chunk;
  GromaHexTile tile;
  uint64_t solids[WATER]; /* Most pixels are of one material. 0 until it is first needed. */
} Painter;

static inline uint64_t
solid (Painter *painter, uint32_t material)
{
  if (painter->solids[material] == 0)
    painter->solids[material] =
      encode (&(Cover){ { 1 }, { (uint16_t) material }, 1 }, painter->chunk->surface->encoding);
  return painter->solids[material];
}

/* SEEN are the three cells at the pixel's corner. */
static inline uint64_t
paint_pixel (Painter *painter, const Row *row, int32_t x, const uint16_t seen[3])
{
  const GromaHexSurface *surface = painter->chunk->surface;
  const float height = row->heights[x], seabed = seabed_share (height);
  if (seabed >= 1)
    return solid (painter, surface->roles[GROMA_ROLE_SEABED]);
  if (seen[0] == seen[1] && seen[0] == seen[2] && seen[0] < WATER
      && row->cliff[x] + row->snow[x] + shore_share (height, 0, row->noise[x]) + seabed <= 0)
    return solid (painter, seen[0]);
  Cover cover = { 0 };
  const float water =
    cover_biomes (&cover, &painter->tile, seen, row->corners.u[x], row->corners.v[x]);
  add_cover (&cover, surface->roles[GROMA_ROLE_CLIFF], row->cliff[x]);
  add_cover (&cover, surface->roles[GROMA_ROLE_SNOW], row->snow[x]);
  add_cover (&cover, surface->roles[GROMA_ROLE_SHORE], shore_share (height, water, row->noise[x]));
  add_cover (&cover, surface->roles[GROMA_ROLE_SEABED], seabed);
  return cover.count == 1 ? solid (painter, cover.materials[0])
                          : encode (&cover, surface->encoding);
}

static bool
is_all_seabed (const GromaHexChunk *chunk)
{
  uint16_t highest = 0;
  for (size_t i = 0, count = groma_rect_area (groma_rect_grow (chunk->rect, 1)); i < count; i++)
    highest = MAX (highest, chunk->heights[i]);
  return seabed_share ((float) highest - chunk->surface->sea_level) >= 1;
}

static void
run (const GromaHexChunk *chunk, void *output)
{
  const GromaRect rect = chunk->rect;
  Painter painter = { chunk, .tile = groma_tileset_tile (chunk->tilesets[GROMA_TILES_BIOMES], 0) };
  uint64_t *out = output;
  if (is_all_seabed (chunk)) {
    groma_texels_fill (out, sizeof *out, groma_rect_area (rect),
                       solid (&painter, chunk->surface->roles[GROMA_ROLE_SEABED]));
    return;
  }
  g_autofree float *east = groma_noise_rect (&noises[0], rect);
  g_autofree float *south = groma_noise_rect (&noises[1], rect);
  g_autofree float *grain = groma_noise_rect (&noises[2], rect);
  const ptrdiff_t stride = rect.width + 2;
  Row row;
  uint16_t seen[3] = { 0 };
  for (int32_t y = 0, at = 0; y < rect.height; y++, at += rect.width) {
    row.noise = grain + at;
    weigh_row (&row, (GromaRect){ rect.x, rect.y + y, rect.width, 1 },
               chunk->heights + (y + 1) * stride + 1, stride, chunk->surface->sea_level, east + at,
               south + at);
    groma_hex_corners_find (&row.corners, rect.width);
    for (int32_t x = 0; x < rect.width; x++) {
      if (!groma_hex_corners_repeat (&row.corners, x))
        for (size_t i = 0; i < G_N_ELEMENTS (seen); i++)
          seen[i] =
            chunk->seen[groma_hex_chunk_index (chunk, groma_hex_corners_cell (&row.corners, x, i))];
      *out++ = paint_pixel (&painter, &row, x, seen);
    }
  }
}

const GromaHexStage groma_hex_stage_blend = {
  .tilesets = 1 << GROMA_TILES_BIOMES,
  .reads_map = true,
  .see = see,
  .reach = GROMA_HEX_WIDTH + FRAY + 1,
  .texel_size = sizeof (uint64_t),
  .run = run,
};
