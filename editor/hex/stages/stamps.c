/* Hills and mountains. Each raised cell takes one of its sheet's stamps, turned and sized by its
 * place, and lesser stamps join neighbours into ranges. */
#include "editor/hex/stage.h"
#include "editor/raster/noise.h"

#include <math.h>

enum { MOST_RADIUS = 33, JITTER = 3 };

static const float HILL = 9500, MOUNTAIN = 25000;

/* From 0 to 1, with sharp crests. */
static const GromaNoise crag_noise = { 8, 17, 3, .gain = 0.55F, .ridged = true };

typedef struct {
  GromaTilesetId sheet;
  GromaPoint middle;
  float radius, height; /* Before they are varied. */
} Stamp;

static uint16_t
see (GromaCell cell)
{
  return cell.elevation >= GROMA_HEX_HILLS ? (uint16_t) cell.elevation : 0;
}

/* SUMS gathers fourth powers, whose root is the highest stamp with the creases between filled. */
static void
add_stamp (const GromaHexChunk *chunk, Stamp stamp, const float *crags, float *sums)
{
  const GromaRect rect = chunk->rect;
  GromaRng rng = { .seed =
                     groma_hash (groma_hash (stamp.sheet, (uint32_t) (int32_t) stamp.middle.x),
                                 (uint32_t) (int32_t) stamp.middle.y) };
  const GromaHexTile tile = groma_tileset_tile (
    chunk->tilesets[stamp.sheet], groma_rng_below (&rng, groma_tileset_kinds[stamp.sheet].count));
  const float radius = stamp.radius * groma_rng_range (&rng, 0.88F, 1);
  const float height = stamp.height * groma_rng_range (&rng, 0.75F, 1);
  const float rough = stamp.sheet == GROMA_TILES_MOUNTAINS ? 0.42F : 0.08F;
  stamp.middle.x += groma_rng_range (&rng, -JITTER, JITTER);
  stamp.middle.y += groma_rng_range (&rng, -JITTER, JITTER);
  /* A turn without sines, whose last bits differ between C libraries. */
  const float t = groma_rng_range (&rng, -1, 1);
  const float scale = (groma_rng_below (&rng, 2) ? 0.5F : -0.5F) / (radius * (1 + t * t));
  const float cosine = (1 - t * t) * scale, sine = 2 * t * scale;

  const GromaRect area = groma_rect_intersect (
    rect, groma_rect_grow ((GromaRect){ (int32_t) stamp.middle.x, (int32_t) stamp.middle.y, 1, 1 },
                           (int32_t) radius + GROMA_HEX_WANDER));
  const GromaHexNoise *noise = chunk->inputs[GROMA_HEX_NOISE];
  for (int32_t y = area.y; y < area.y + area.height; y++) {
    /* The part of the row that can wander into the stamp's circle, and a pixel more. */
    const double slack = 0.4 * GROMA_HEX_WANDER + 1,
                 off = MAX (fabs (y + 0.5 - stamp.middle.y) - slack, 0);
    const double half = sqrt (MAX (radius * radius - off * off, 0)) + slack;
    const int32_t end = MIN (area.x + area.width, (int32_t) (stamp.middle.x + half) + 1);
    for (int32_t x = MAX (area.x, (int32_t) (stamp.middle.x - half) - 1); x < end; x++) {
      const int32_t at = (y - rect.y) * rect.width + x - rect.x;
      const float dx = (float) (x + 0.5 - stamp.middle.x) + 0.4F * noise[at].east,
                  dy = (float) (y + 0.5 - stamp.middle.y) + 0.4F * noise[at].south;
      const float out = (dx * dx + dy * dy) / (radius * radius);
      if (out >= 1)
        continue;
      /* The fade keeps a retouched stamp from ending in a wall. */
      const float rise = height * (1 + rough * (crags[at] - 0.55F)) * groma_ease (1, 0.8F, out)
                         * groma_hex_tile_red (&tile, 0.5F + dx * cosine + dy * sine,
                                               0.5F + dy * cosine - dx * sine);
      sums[at] += rise * rise * rise * rise;
    }
  }
}

static void
stamp_cell (const GromaHexChunk *chunk, GromaHex hex, const float *crags, float *sums)
{
  const bool mountain = groma_hex_seen (chunk, hex) == GROMA_HEX_MOUNTAIN;
  const GromaPoint middle = groma_hex_center (hex);
  float mountains = 0;
  for (int32_t side = 0; side < GROMA_HEX_SIDES; side++) {
    const GromaHex next = groma_hex_neighbor (hex, side);
    const GromaPoint beyond = groma_hex_center (next),
                     edge = { (middle.x + beyond.x) / 2, (middle.y + beyond.y) / 2 };
    const bool range = mountain && groma_hex_seen (chunk, next) == GROMA_HEX_MOUNTAIN;
    mountains += (float) range;
    if (side < GROMA_HEX_SIDES / 2 && groma_hex_seen (chunk, next) != 0)
      add_stamp (chunk,
                 range ? (Stamp){ GROMA_TILES_MOUNTAINS, edge, 27, 0.85F * MOUNTAIN }
                       : (Stamp){ GROMA_TILES_HILLS, edge, 20, 0.5F * HILL },
                 crags, sums);
  }
  add_stamp (chunk,
             mountain ? (Stamp){ GROMA_TILES_MOUNTAINS, middle, MOST_RADIUS,
                                 MOUNTAIN * (1.05F + 0.08F * mountains) }
                      : (Stamp){ GROMA_TILES_HILLS, middle, 25, HILL },
             crags, sums);
}

GROMA_VECTORIZED static void
raise_land (const float *restrict land, float *restrict sums, size_t count)
{
  for (size_t i = 0; i < count; i++)
    sums[i] = land[i] + groma_ease (0, 0.9F * GROMA_HEX_PLAIN, land[i]) * sqrtf (sqrtf (sums[i]));
}

static void
run (const GromaHexChunk *chunk, void *output)
{
  const GromaRect held = chunk->held;
  const size_t count = groma_rect_area (chunk->rect);
  const float *land = chunk->inputs[GROMA_HEX_LAND];
  float *out = memset (output, 0, count * sizeof (float));
  g_autofree float *crags = NULL;
  for (int32_t i = 0; i < held.width * held.height; i++)
    if (chunk->seen[i] != 0) {
      crags = crags != NULL ? crags : groma_noise_rect (&crag_noise, chunk->rect);
      stamp_cell (chunk, (GromaHex){ held.x + i % held.width, held.y + i / held.width }, crags,
                  out);
    }
  raise_land (land, out, count);
}

const GromaHexStage groma_hex_stage_stamps = {
  .stages = 1 << GROMA_HEX_NOISE | 1 << GROMA_HEX_LAND,
  .tilesets = 1 << GROMA_TILES_HILLS | 1 << GROMA_TILES_MOUNTAINS,
  .see = see,
  /* A mountain makes its neighbours taller. */
  .reach = GROMA_HEX_WIDTH + MOST_RADIUS + JITTER + GROMA_HEX_WANDER,
  .texel_size = sizeof (float),
  .run = run,
};
