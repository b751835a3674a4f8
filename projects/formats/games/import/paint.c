/* Each pixel picks one material; blurring the picks gives the blend of the two commonest. */
#include "projects/formats/games/import/paint.h"

#include "editor/map/bulk.h"
#include "editor/map/control.h"
#include "editor/raster/noise.h"
#include "editor/util/runs.h"
#include "projects/formats/games/import/atlas.h"

enum {
  REACH = 6, /* Of the blur, at most. */
  WARP = 12, /* How far noise may move a province's border. */
  SIDE = GROMA_TILE_SIZE + 2 * REACH,
  WIDE = SIDE + 2 * WARP,
  NOISE_SIDE = 512,
  /* Picks are materials, or one of these. */
  PICK_AUTO = 32,
  PICK_WATER,
  N_PICKS,
};

typedef struct {
  GromaImporter *importer;
  const GromaShape *shape;
  const GromaLandCovers *covers;
  const uint8_t *indices;
  GromaLandCover by_index[256];
  uint8_t by_tree[256];
  uint8_t *trees;
  GromaGrid *noise;
  GAsyncQueue *easels; /* Those not in use. */
} Painter;

/* What one thread works on. */
typedef struct {
  Painter with;
  /* Texels by first pick, second pick and the second's weight; 0 until needed. */
  uint32_t blends[N_PICKS * N_PICKS * 256];
  uint32_t ids[WIDE * WIDE];
  const GromaLandCover *covers_at[WIDE * WIDE];
  uint16_t heights[SIDE * SIDE];
  uint8_t picks[SIDE * SIDE];
  uint16_t counts[2][SIDE * SIDE];
  uint32_t ranked[2][SIDE * SIDE]; /* The two greatest of count << 8 | pick. */
} Easel;

/* The noise is mirrored where it runs out, which leaves no seam. */
static inline float
noise_at (const Painter *painter, int32_t x, int32_t y)
{
  const int32_t u = x & (2 * NOISE_SIDE - 1), v = y & (2 * NOISE_SIDE - 1);
  return painter->noise
    ->values[MIN (v, 2 * NOISE_SIDE - 1 - v) * NOISE_SIDE + MIN (u, 2 * NOISE_SIDE - 1 - u)];
}

/* From -0.5 to 0.5, in a pattern that the blur cancels exactly: what is left is a soft blend. */
static inline float
dither (int32_t x, int32_t y)
{
  return (float) ((x % 5 * 5 + y % 5) * 7 % 25 - 12) / 25;
}

static inline uint8_t
pick_from (const Painter *painter, const GromaLandCover *cover, int32_t x, int32_t y)
{
  const float noise = 0.7F * (noise_at (painter, x, y) + noise_at (painter, y + x / 3, x - y / 2));
  return (uint8_t) MIN (noise + 0.9F * dither (x, y) > 1.2F * (0.5F - cover->share) ? cover->patches
                                                                                    : cover->main,
                        PICK_AUTO);
}

static inline uint8_t
pick_by_bitmap (const Painter *painter, int32_t x, int32_t y)
{
  const GromaSize size = painter->shape->size, trees = painter->shape->trees_size;
  /* The tree bitmap is coarse, so its squares are broken up. */
  const float cell = (float) size.width / (float) trees.width - 1;
  const int32_t tx = x + (int32_t) (cell * noise_at (painter, 3 * x, 3 * y));
  const int32_t ty = y + (int32_t) (cell * noise_at (painter, 3 * y + 99, 3 * x));
  const uint8_t tree =
    painter->trees[CLAMP (ty, 0, size.height - 1) * trees.height / size.height * trees.width
                   + CLAMP (tx, 0, size.width - 1) * trees.width / size.width];
  if (painter->by_tree[tree] != PICK_WATER)
    return painter->by_tree[tree];
  return pick_from (painter, &painter->by_index[painter->indices[y * size.width + x]], x, y);
}

static inline uint8_t
pick_by_province (const Easel *easel, size_t at, uint16_t height, int32_t x, int32_t y)
{
  const float across =
    groma_clamp (noise_at (&easel->with, x + 300, y + 170) + dither (y, x), -1, 1);
  const float down =
    groma_clamp (noise_at (&easel->with, y + 410, x + 50) + dither (x + y, x), -1, 1);
  const GromaLandCover *cover =
    easel->covers_at[at + (ptrdiff_t) (down * WARP) * WIDE + (ptrdiff_t) (across * WARP)];
  cover = cover != NULL ? cover : easel->covers_at[at];
  const float sea = easel->with.shape->sea_level;
  /* High ground and drowned land look as their height says, except in deserts. */
  const bool dry = cover->main == GROMA_PATTERN_DESERT || cover->main == GROMA_PATTERN_SANDSTONE
                   || cover->main == GROMA_PATTERN_SCRUB || cover->main == GROMA_PATTERN_SNOW;
  if (height < sea || (!dry && height > sea + (0.24F + 0.06F * across) * (GROMA_MAX_HEIGHT - sea)))
    return PICK_AUTO;
  return pick_from (&easel->with, cover, x, y);
}

static void
read_heights (Easel *easel, GromaRect rect)
{
  const GromaSize size = easel->with.shape->size, own = easel->with.shape->height_size;
  const GromaRect source = { rect.x * own.width / size.width, 0, SIDE * own.width / size.width + 1,
                             1 };
  g_autofree uint16_t *row = g_new (uint16_t, (size_t) source.width);
  for (int32_t y = 0; y < SIDE; y++) {
    groma_map_read (easel->with.importer->map, GROMA_LAYER_HEIGHT,
                    groma_rect_move (source, 0, (rect.y + y) * own.height / size.height), row);
    for (int32_t x = 0; x < SIDE; x++)
      easel->heights[y * SIDE + x] = row[own.width == size.width ? x : x * own.width / size.width];
  }
}

/* Returns whether there is any land. */
static bool
find_covers (Easel *easel)
{
  const size_t count = G_N_ELEMENTS (easel->ids);
  size_t at = 0;
  while (at < count && groma_land_covers_get (easel->with.covers, easel->ids[at]) == NULL)
    at += groma_id_run (easel->ids + at, count - at);
  if (at == count)
    return false;
  for (at = 0; at < count;) {
    const GromaLandCover *cover = groma_land_covers_get (easel->with.covers, easel->ids[at]);
    for (const size_t end = at + groma_id_run (easel->ids + at, count - at); at < end; at++)
      easel->covers_at[at] = cover;
  }
  return true;
}

/* Returns a bit for each pick that occurs. */
static uint64_t
pick_all (Easel *easel, GromaRect rect)
{
  const GromaSize size = easel->with.shape->size;
  groma_map_read (easel->with.importer->map, GROMA_LAYER_PROVINCE, groma_rect_grow (rect, WARP),
                  easel->ids);
  if (!find_covers (easel))
    return 0;
  if (easel->with.indices == NULL)
    read_heights (easel, rect);
  uint64_t present = 0;
  for (int32_t row = 0; row < SIDE; row++)
    for (int32_t column = 0; column < SIDE; column++) {
      const size_t at = (size_t) (row + WARP) * WIDE + (size_t) column + WARP;
      const int32_t y = CLAMP (rect.y + row, 0, size.height - 1), own = rect.x + column;
      const int32_t x = own >= 0 && own < size.width ? own
                        : easel->with.shape->wrap    ? groma_floor_mod (own, size.width)
                                                     : CLAMP (own, 0, size.width - 1);
      const uint8_t pick =
        easel->covers_at[at] == NULL ? PICK_WATER
        : easel->with.indices != NULL
          ? pick_by_bitmap (&easel->with, x, y)
          : pick_by_province (easel, at, easel->heights[row * SIDE + column], x, y);
      easel->picks[row * SIDE + column] = pick;
      present |= UINT64_C (1) << pick;
    }
  return present & ~(UINT64_C (1) << PICK_WATER);
}

/* Sums each value with its neighbours STEP and twice STEP away. */
GROMA_VECTORIZED static void
spread (const uint16_t *restrict from, uint16_t *restrict to, ptrdiff_t step)
{
  for (ptrdiff_t i = 2 * step; i < SIDE * SIDE - 2 * step; i++)
    to[i] = (uint16_t) (from[i - 2 * step] + from[i - step] + from[i] + from[i + step]
                        + from[i + 2 * step]);
}

GROMA_VECTORIZED static void
rank_pick (Easel *easel, uint8_t pick)
{
  uint16_t *counts = easel->counts[0];
  for (size_t i = 0; i < SIDE * SIDE; i++)
    counts[i] = easel->picks[i] == pick;
  for (size_t pass = 0; pass < (easel->with.indices != NULL ? 2U : REACH / 2); pass++) {
    spread (counts, easel->counts[1], 1);
    spread (easel->counts[1], counts, SIDE);
  }
  for (size_t i = 0; i < SIDE * SIDE; i++) {
    const uint32_t entry = (uint32_t) easel->counts[0][i] << 8 | pick;
    const uint32_t first = easel->ranked[0][i], lesser = MIN (entry, first);
    easel->ranked[0][i] = MAX (entry, first);
    easel->ranked[1][i] = MAX (lesser, easel->ranked[1][i]);
  }
}

static uint32_t
blend (Easel *easel, uint32_t first, uint32_t second, uint32_t weight)
{
  uint32_t *texel = &easel->blends[(first * N_PICKS + second) * 256 + weight];
  if (*texel == 0) {
    const GromaControl control = {
      .parts = { { first < PICK_AUTO ? (uint16_t) first : GROMA_MATERIAL_AUTO,
                   (uint8_t) (GROMA_FULL_WEIGHT - weight) },
                 { second < PICK_AUTO ? (uint16_t) second : GROMA_MATERIAL_AUTO,
                   (uint8_t) weight } },
      .n_parts = weight > 0 ? 2 : 1,
    };
    *texel = (uint32_t) groma_control_encode (GROMA_ENCODING_PACKED, &control);
  }
  return *texel;
}

/* Land is blended with land alone, and fades out under the water beside it. */
static uint32_t
texel_at (Easel *easel, size_t at)
{
  const uint32_t first = easel->ranked[0][at] >> 8, second = easel->ranked[1][at] >> 8;
  const uint32_t pick = easel->ranked[0][at] & 0xFF;
  if (first == 0)
    return blend (easel, PICK_AUTO, PICK_AUTO, 0);
  if (easel->picks[at] == PICK_WATER) {
    const uint32_t half = easel->with.indices != NULL ? 25 * 25 / 2 : 25 * 25 * 25 / 2;
    return blend (easel, PICK_AUTO, pick, MIN (first + second, half) * 15 / half * 17);
  }
  /* Steps of eight cannot be seen, and pack far better. */
  const uint32_t weight = second == 0 ? 0 : second * 255 / (first + second) & ~7U;
  return blend (easel, pick, weight > 0 ? easel->ranked[1][at] & 0xFF : pick, weight);
}

static void
paint_tile (void *data, GromaRect tile, void *texels)
{
  const Painter *painter = data;
  Easel *easel = g_async_queue_try_pop (painter->easels);
  if (easel == NULL) {
    easel = g_new0 (Easel, 1);
    easel->with = *painter;
  }
  const uint64_t present =
    pick_all (easel, (GromaRect){ tile.x - REACH, tile.y - REACH, SIDE, SIDE });
  if (present != 0)
    memset (easel->ranked, 0, sizeof easel->ranked);
  for (uint32_t pick = 0; pick < PICK_WATER; pick++)
    if (present >> pick & 1)
      rank_pick (easel, (uint8_t) pick);
  for (int32_t row = 0; present != 0 && row < tile.height; row++)
    for (int32_t column = 0; column < tile.width; column++)
      ((uint32_t *) texels)[row * tile.width + column] =
        texel_at (easel, (size_t) (row + REACH) * SIDE + (size_t) column + REACH);
  g_async_queue_push (painter->easels, easel);
}

static void
prepare_bitmaps (Painter *painter, const uint8_t *tiled)
{
  const GromaImporter *importer = painter->importer;
  for (size_t i = 0; i < 256; i++) {
    const char *look = importer->terrain_looks[i], *tree = importer->tree_types[i];
    painter->by_index[i] = groma_land_cover_of (look, NULL, 0);
    /* The bitmap is the author's own painting, so it gets fewer patches. */
    painter->by_index[i].share *= 0.5F;
    if (painter->by_index[i].main == GROMA_MATERIAL_AUTO)
      painter->by_index[i] = (GromaLandCover){ GROMA_PATTERN_ROCK, GROMA_PATTERN_HEATH, 0.35F, 1 };
    if (tiled[i] != GROMA_NO_MATERIAL)
      painter->by_index[i].main = painter->by_index[i].patches = tiled[i];
    const uint16_t wood = groma_land_cover_of (tree, NULL, 0).main;
    const bool wooded = wood == GROMA_PATTERN_FOREST || wood == GROMA_PATTERN_JUNGLE;
    painter->by_tree[i] = i > 0 && wooded ? (uint8_t) wood : PICK_WATER;
  }
  const GromaRect all = groma_rect_of_size (painter->shape->trees_size);
  painter->trees = g_malloc (groma_rect_area (all));
  groma_map_read (importer->map, GROMA_LAYER_TREES, all, painter->trees);
}

bool
groma_paint_ground (GromaImporter *importer, const uint8_t *indices, const uint8_t *tiled,
                    const GromaLandCovers *covers, GError **error)
{
  const GromaNoise patches = { .seed = 3, .size = 30, .octaves = 4, .gain = 0.6F };
  g_autoptr (GromaGrid) noise =
    groma_noise_grid (&patches, (GromaSize){ NOISE_SIDE, NOISE_SIDE }, NULL, 0);
  g_autoptr (GAsyncQueue) easels = g_async_queue_new_full (g_free);
  Painter painter = { importer,       groma_map_shape (importer->map),
                      covers,         indices,
                      .noise = noise, .easels = easels };
  if (indices != NULL)
    prepare_bitmaps (&painter, tiled);
  const bool done = groma_map_paint_layer (importer->map, GROMA_LAYER_CONTROL, paint_tile, &painter,
                                           "Painting the ground", importer->job, error);
  g_free (painter.trees);
  return done;
}
