#include "editor/hex/pipeline.h"

#include "editor/control.h"
#include "editor/generate/noise.h"
#include "editor/materials.h"
#include "editor/tools/ground.h"

#include <math.h>

enum {
  WANDER = 5, /* Map pixels by which noise may move a point. */
  /* A cell counts in the triangles beyond its own, which end the root of 3 cells away. */
  CELL_REACH = 7 * GROMA_HEX_WIDTH / 4 + WANDER + 2,
  RIM_CELLS = 3,
};

/* In height units. */
static const float PLAIN = 1100, SEA_FLOOR = 9000, RIVER_BED = 1500, HILL = 7000, MOUNTAIN = 30000;

enum { NOISE_EAST, NOISE_SOUTH, NOISE_RIDGES, NOISE_SWELL, N_NOISES };

static const GromaNoise noises[N_NOISES] = {
  { 1, 22, .octaves = 3 },
  { 2, 22, .octaves = 3 },
  { 3, 19, 4, .ridged = true },
  { 4, 13, .octaves = 2 },
};

/* The cells and noise around one rectangle. */
typedef struct {
  GromaHexPipeline *pipeline;
  GromaRect rect, held;
  GromaCell *cells;
  float noise[N_NOISES][GROMA_TILE_SIZE];
  uint32_t roles[GROMA_N_ROLES];
} Chunk;

bool
groma_hex_pipeline_init (GromaHexPipeline *pipeline, GromaMap *map, GError **error)
{
  *pipeline = (GromaHexPipeline){ .map = map };
  bool ready = groma_hex_grid (map, &pipeline->cells, error);
  for (GromaTilesetId id = 0; ready && id < GROMA_N_TILESETS; id++) {
    pipeline->tilesets[id] = groma_tileset_new (map, id, error);
    ready = pipeline->tilesets[id] != NULL;
  }
  return ready;
}

void
groma_hex_pipeline_clear (GromaHexPipeline *pipeline)
{
  for (size_t id = 0; id < GROMA_N_TILESETS; id++)
    g_clear_pointer (&pipeline->tilesets[id], groma_tileset_free);
}

GromaHexStage
groma_hex_first_stage (GromaCell before, GromaCell after)
{
  if (before.elevation != after.elevation || before.rivers != after.rivers)
    return GROMA_HEX_FROM_HEIGHTS;
  return before.biome != after.biome ? GROMA_HEX_FROM_BIOMES : GROMA_HEX_NOTHING;
}

static GromaCell
cell_of (const Chunk *chunk, GromaHex hex)
{
  return chunk->cells[(hex.row - chunk->held.y) * chunk->held.width + hex.column - chunk->held.x];
}

/* Noise moves each pixel before it looks at the cells, which bends coasts and rivers. */
static GromaPoint
wandered (const Chunk *chunk, int32_t x, int32_t y)
{
  return (GromaPoint){
    chunk->rect.x + x + 0.5 + WANDER * groma_clamp (chunk->noise[NOISE_EAST][x], -1, 1),
    chunk->rect.y + y + 0.5 + WANDER * groma_clamp (chunk->noise[NOISE_SOUTH][x], -1, 1)
  };
}

static float
sample_red (const Chunk *chunk, GromaTilesetId id, uint32_t tile, const GromaHexJoint *joint)
{
  float color[3];
  groma_tileset_sample (chunk->pipeline->tilesets[id], tile, joint->u, joint->v, color);
  return color[0];
}

static uint32_t
river_tile (const Chunk *chunk, const GromaHexJoint *joint)
{
  uint32_t tile = 0;
  for (size_t edge = 0; edge < G_N_ELEMENTS (groma_joint_edges); edge++) {
    const GromaHex from = joint->cells[groma_joint_edges[edge][0]],
                   to = joint->cells[groma_joint_edges[edge][1]];
    const uint32_t rivers = cell_of (chunk, from).rivers;
    for (int32_t side = 0; rivers >> side != 0; side++) {
      const GromaHex across = groma_hex_neighbor (from, side);
      tile |= (rivers >> side & (across.column == to.column && across.row == to.row)) << edge;
    }
  }
  return tile;
}

/* A dome or a peak for each raised cell; neighbours run together into ranges. */
static float
stamp_height (const Chunk *chunk, const GromaHexJoint *joint, GromaPoint at, int32_t x)
{
  float hills = 0, peaks = 0;
  for (size_t i = 0; i < 6; i++) {
    const GromaHexElevation elevation = cell_of (chunk, joint->cells[i]).elevation;
    if (elevation < GROMA_HEX_HILLS)
      continue;
    const GromaPoint center = groma_hex_center (joint->cells[i]);
    const float inward = groma_saturate (
      1 - (float) hypot (at.x - center.x, at.y - center.y) / (0.85F * GROMA_HEX_WIDTH));
    hills += groma_ease (0.1F, 1, inward);
    peaks += elevation == GROMA_HEX_MOUNTAIN ? inward * sqrtf (inward) : 0;
  }
  return HILL * hills * (0.55F + 0.6F * chunk->noise[NOISE_SWELL][x])
         + MOUNTAIN * peaks * (0.5F + 0.55F * chunk->noise[NOISE_RIDGES][x]);
}

/* Above sea level. */
static float
make_height (const Chunk *chunk, int32_t x, int32_t y)
{
  const GromaPoint at = wandered (chunk, x, y);
  const GromaHexJoint joint = groma_hex_joint (at);
  uint32_t land = 0;
  for (size_t i = 0; i < 6; i++)
    land |= (uint32_t) (cell_of (chunk, joint.cells[i]).elevation != GROMA_HEX_WATER) << i;
  const float inland = 2 * sample_red (chunk, GROMA_TILES_LAND, land, &joint) - 1;
  const float ground = inland < 0
                         ? (PLAIN + (SEA_FLOOR - PLAIN) * -inland) * inland
                         : PLAIN * inland * (1 + 0.25F * chunk->noise[NOISE_SWELL][x])
                             + groma_ease (0, 0.8F, inland) * stamp_height (chunk, &joint, at, x);
  /* The valley takes the stamps down first, so that a river is as wide among mountains. */
  const float bed = sample_red (chunk, GROMA_TILES_RIVERS, river_tile (chunk, &joint), &joint);
  const float valley = groma_mix (ground, MIN (ground, PLAIN), groma_ease (0, 0.6F, bed));
  return groma_mix (valley, MIN (valley, -RIVER_BED), groma_ease (0.62F, 1, bed));
}

/* Lays SHARE of a material over what is there. */
static void
cover (float *weights, uint16_t *materials, size_t *count, uint32_t material, float share)
{
  size_t own = 0;
  while (own < *count && materials[own] != material)
    own++;
  for (size_t i = 0; i < *count; i++)
    weights[i] *= 1 - share;
  materials[own] = (uint16_t) material;
  weights[own] += share;
  *count = MAX (*count, own + 1);
}

static uint64_t
make_control (const Chunk *chunk, int32_t x, int32_t y, float height)
{
  const GromaHexJoint joint = groma_hex_joint (wandered (chunk, x, y));
  float shares[3], weights[GROMA_MAX_PARTS] = { 0 }, total = 0;
  uint16_t materials[GROMA_MAX_PARTS];
  size_t count = 0;
  groma_tileset_sample (chunk->pipeline->tilesets[GROMA_TILES_BIOMES], 0, joint.u, joint.v, shares);
  for (size_t i = 0; i < 3; i++) {
    const GromaCell cell = cell_of (chunk, joint.cells[i]);
    const float share = (shares[i] + 1e-4F) * (cell.elevation == GROMA_HEX_WATER ? 1e-3F : 1);
    total += share;
    cover (weights, materials, &count, cell.biome, share / total);
  }
  cover (weights, materials, &count, chunk->roles[GROMA_ROLE_CLIFF],
         groma_ease (1.1F * HILL, 1.9F * HILL, height));
  cover (weights, materials, &count,
         chunk->roles[height < -PLAIN ? GROMA_ROLE_SEABED : GROMA_ROLE_SHORE],
         groma_ease (0.3F * PLAIN, 0, height));

  const GromaEncoding encoding = groma_map_shape (chunk->pipeline->map)->encoding;
  GromaControl control = { 0 };
  float sum = 0;
  for (size_t i = 0, given = 0; i < count; i++) {
    sum += weights[i];
    const size_t upto = i + 1 == count
                          ? GROMA_FULL_WEIGHT
                          : (size_t) lroundf (GROMA_FULL_WEIGHT * groma_saturate (sum));
    if (upto > given)
      control.parts[control.n_parts++] =
        (GromaPart){ (uint16_t) (materials[i] % groma_material_limit (encoding)),
                     (uint8_t) (upto - given) };
    given = upto;
  }
  return groma_control_encode (encoding, &control);
}

/* RECT is at most a tile wide. */
static void
rebuild_chunk (GromaHexPipeline *pipeline, GromaRect rect, GromaHexStage from)
{
  GromaMap *map = pipeline->map;
  const GromaShape *shape = groma_map_shape (map);
  const GromaHex first = groma_hex_at ((GromaPoint){ rect.x, rect.y }),
                 last = groma_hex_at ((GromaPoint){ rect.x + rect.width, rect.y + rect.height });
  Chunk chunk = { pipeline, rect,
                  .held = groma_rect_grow (groma_rect_from_edges (first.column - 1, first.row,
                                                                  last.column + 2, last.row + 1),
                                           RIM_CELLS) };
  g_autofree GromaCell *cells = chunk.cells = g_new0 (GromaCell, groma_rect_area (chunk.held));
  for (int32_t i = 0; i < chunk.held.width * chunk.held.height; i++)
    cells[i] = groma_hex_read (
      map, pipeline->cells,
      (GromaHex){ chunk.held.x + i % chunk.held.width, chunk.held.y + i / chunk.held.width });
  groma_map_material_roles (map, chunk.roles);

  const size_t texel_size = groma_shape_layer (shape, GROMA_LAYER_CONTROL).texel_size;
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (rect));
  g_autofree uint8_t *controls = g_malloc_n (groma_rect_area (rect), texel_size);
  groma_map_read (map, GROMA_LAYER_HEIGHT, rect, heights);
  for (int32_t y = 0; y < rect.height; y++) {
    for (size_t i = 0; i < (from == GROMA_HEX_FROM_HEIGHTS ? N_NOISES : NOISE_RIDGES); i++)
      groma_noise_row (&noises[i], (float) rect.x, (float) (rect.y + y), rect.width,
                       chunk.noise[i]);
    for (int32_t x = 0; x < rect.width; x++) {
      const size_t at = (size_t) y * rect.width + x;
      if (from == GROMA_HEX_FROM_HEIGHTS)
        heights[at] = groma_ground_round ((float) shape->sea_level + make_height (&chunk, x, y));
      groma_texels_fill (controls + at * texel_size, texel_size, 1,
                         make_control (&chunk, x, y, (float) (heights[at] - shape->sea_level)));
    }
  }
  groma_map_write (map, GROMA_LAYER_HEIGHT, rect, heights);
  groma_map_write (map, GROMA_LAYER_CONTROL, rect, controls);
}

void
groma_hex_rebuild_cell (GromaHexPipeline *pipeline, GromaHex hex, GromaHexStage from)
{
  /* The outermost cells also stand for those beyond the grid. */
  const bool outermost = !groma_rect_contains (
    groma_rect_grow (groma_rect_of_size (pipeline->cells), -1), hex.column, hex.row);
  const GromaPoint center = groma_hex_center (hex);
  const GromaRect rect =
    groma_rect_grow ((GromaRect){ (int32_t) center.x, (int32_t) center.y, 1, 1 },
                     CELL_REACH + outermost * GROMA_HEX_WIDTH);
  if (from != GROMA_HEX_NOTHING)
    rebuild_chunk (
      pipeline,
      groma_rect_intersect (rect, groma_rect_of_size (groma_map_shape (pipeline->map)->size)),
      from);
}

bool
groma_hex_rebuild_all (GromaHexPipeline *pipeline, const GromaJob *job, GError **error)
{
  const GromaLayer *layer = groma_map_layer (pipeline->map, GROMA_LAYER_HEIGHT);
  const GromaSize grid = groma_layer_grid (layer, 0);
  for (int32_t i = 0; i < grid.width * grid.height; i++) {
    if (!groma_job_step (job, "Making the ground", (double) i / (grid.width * grid.height), error))
      return false;
    rebuild_chunk (pipeline, groma_layer_tile_rect (layer, 0, i % grid.width, i / grid.width),
                   GROMA_HEX_FROM_HEIGHTS);
  }
  return true;
}
