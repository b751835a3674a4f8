#include "render/terrain/overview.h"

enum {
  SHORE_SIDE = 1536,
  WEATHER_SIDE = 768,
  NOWHERE = 100, /* As in terrain/shore.comp. */
};

static const uint32_t WEATHER_BITS = ENTRY_WINTER | ENTRY_VISIBLE;

/* They add up to the range; the second 1 mends most of the flood's few errors. */
static const int32_t jumps[] = { 16, 8, 4, 2, 1, 1 };

GromaCoarseLevel
groma_coarse_level (const GromaMap *map, GromaLayerId id, int32_t longest_side)
{
  GromaCoarseLevel coarse = { groma_map_layer (map, id), .level = -1,
                              .wrap = groma_map_shape (map)->wrap };
  do
    coarse.size = groma_layer_size (coarse.layer, ++coarse.level);
  while (MAX (coarse.size.width, coarse.size.height) > longest_side);
  coarse.stale = groma_rect_of_size (coarse.size);
  return coarse;
}

void
groma_overview_init (GromaOverview *overview, const GromaMap *map)
{
  *overview = (GromaOverview){
    .heights = groma_coarse_level (map, GROMA_LAYER_HEIGHT, SHORE_SIDE),
    .provinces = groma_coarse_level (map, GROMA_LAYER_PROVINCE, WEATHER_SIDE),
    .sea_level = groma_map_shape (map)->sea_level,
  };
  const GromaSize shore = overview->heights.size, weather = overview->provinces.size;
  const bool wrap = overview->heights.wrap;
  /* Neither land nor sea, so that the first sync finds every texel changed. */
  overview->ways = memset (g_malloc_n (groma_rect_area (overview->heights.stale), 2), 1,
                           2 * groma_rect_area (overview->heights.stale));
  overview->depths = g_new0 (uint8_t, groma_rect_area (overview->heights.stale));
  overview->depth_counts[0] = (uint32_t) groma_rect_area (overview->heights.stale);
  overview->held = g_new0 (uint32_t, groma_rect_area (overview->provinces.stale));
  overview->stale_weather = overview->provinces.stale;
  groma_texture_create (&overview->seeds, (GromaTexture){ GL_RG8I, UNIT_INPUT, .size = shore });
  groma_texture_create (&overview->flood[0], (GromaTexture){ GL_RG8I, UNIT_INPUT, .size = shore });
  groma_texture_create (&overview->flood[1], (GromaTexture){ GL_RG8I, UNIT_INPUT, .size = shore });
  groma_texture_create (
    &overview->shore, (GromaTexture){ GL_R16, UNIT_SHORE, shore, .linear = true, .repeat = wrap });
  groma_texture_create (&overview->indices,
                        (GromaTexture){ GL_R32UI, UNIT_INPUT, .size = weather });
  groma_texture_create (&overview->weather, (GromaTexture){ GL_RGBA16, UNIT_WEATHER, weather,
                                                            .linear = true, .repeat = wrap });
}

void
groma_overview_clear (GromaOverview *overview)
{
  g_free (overview->ways);
  g_free (overview->depths);
  g_free (overview->held);
  groma_texture_clear (&overview->seeds);
  groma_texture_clear (&overview->flood[0]);
  groma_texture_clear (&overview->flood[1]);
  groma_texture_clear (&overview->shore);
  groma_texture_clear (&overview->indices);
  groma_texture_clear (&overview->weather);
}

void
groma_overview_note (GromaOverview *overview, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_PIXELS
      || (change->layer != GROMA_LAYER_HEIGHT && change->layer != GROMA_LAYER_PROVINCE))
    return;
  GromaCoarseLevel *coarse =
    change->layer == GROMA_LAYER_HEIGHT ? &overview->heights : &overview->provinces;
  groma_coarse_invalidate (coarse, change->rect);
}

void
groma_overview_recolor (GromaOverview *overview, const GArray *recolors)
{
  for (size_t i = 0; i < recolors->len; i++)
    if ((g_array_index (recolors, GromaRecolor, i).bits & WEATHER_BITS) != 0)
      overview->stale_weather = groma_rect_of_size (overview->provinces.size);
}

void *
groma_coarse_take (GromaCoarseLevel *coarse, GromaRect *rect)
{
  *rect = coarse->stale;
  coarse->stale = (GromaRect){ 0 };
  void *texels =
    g_malloc_n (groma_rect_area (*rect), groma_layer_format (coarse->layer)->texel_size);
  groma_layer_read (coarse->layer, coarse->level, *rect, texels);
  return texels;
}

/* Runs the current program over RECT, which may cross the seam or the edges. */
static void
dispatch_coarse (GromaGpu *gpu, const GromaCoarseLevel *coarse, GromaRect rect)
{
  GromaRect bounds = groma_rect_of_size (coarse->size);
  if (coarse->wrap)
    bounds.x = rect.x;
  glUniform3i (2, coarse->size.width, coarse->size.height, coarse->wrap);
  groma_gpu_dispatch (gpu, groma_rect_intersect (rect, bounds), -1);
}

/* RECT, and the texel around it that filtering reads, in map pixels. */
static GromaRect
on_the_map (const GromaOverview *overview, const GromaCoarseLevel *coarse, GromaRect rect)
{
  const GromaSize map = groma_layer_size (overview->provinces.layer, 0),
                  own = groma_layer_size (coarse->layer, 0);
  const double across = (double) (map.width << coarse->level) / own.width;
  const double down = (double) (map.height << coarse->level) / own.height;
  rect = groma_rect_grow (rect, 2);
  return (GromaRect){ (int32_t) (rect.x * across), (int32_t) (rect.y * down),
                      (int32_t) (rect.width * across + 1), (int32_t) (rect.height * down + 1) };
}

/* The steps are even in the root of the depth, to tell a shallow sea's relief from none. */
static void
count_depths (GromaOverview *overview, GromaRect rect, const uint16_t *heights)
{
  const float scale =
    (float) (GROMA_DEPTH_STEPS * GROMA_DEPTH_STEPS) / (overview->sea_level + 1.0F);
  for (int32_t y = 0; y < rect.height; y++) {
    uint8_t *depths = &overview->depths[(rect.y + y) * overview->heights.size.width + rect.x];
    for (int32_t x = 0; x < rect.width; x++) {
      const int32_t below = overview->sea_level - *heights++;
      overview->depth_counts[depths[x]]--;
      depths[x] = below > 0 ? (uint8_t) (1 + sqrtf ((float) below * scale)) : 0;
      overview->depth_counts[depths[x]]++;
    }
  }
}

GromaSeabed
groma_overview_seabed (const GromaOverview *overview)
{
  const uint32_t *counts = overview->depth_counts;
  uint32_t sea = 0, commonest = 0, step = GROMA_DEPTH_STEPS;
  for (size_t i = 1; i <= GROMA_DEPTH_STEPS; i++) {
    sea += counts[i];
    commonest = MAX (commonest, counts[i]);
  }
  for (uint32_t deeper = counts[step]; 8 * deeper < sea;)
    deeper += counts[--step];
  const float root = (float) step / GROMA_DEPTH_STEPS,
              share = (float) commonest / (float) MAX (sea, 1);
  return (GromaSeabed){ MAX (root * root, 0.4F),
                        roundf (8 * glm_smoothstep (0.75F, 0.92F, share)) / 8 };
}

/* Returns the texels that have turned from land to sea or back. */
static GromaRect
update_seeds (GromaOverview *overview)
{
  GromaRect rect, changed = { 0 };
  g_autofree uint16_t *heights = groma_coarse_take (&overview->heights, &rect);
  const int32_t width = overview->heights.size.width;
  count_depths (overview, rect, heights);
  for (int32_t y = 0; y < rect.height; y++) {
    int32_t left = rect.width, right = 0;
    for (int32_t x = 0; x < rect.width; x++) {
      int8_t *way = overview->ways[(rect.y + y) * width + rect.x + x];
      const int8_t length = heights[y * rect.width + x] >= overview->sea_level ? 0 : NOWHERE;
      if (way[0] != length) {
        way[0] = way[1] = length;
        left = MIN (left, x);
        right = x + 1;
      }
    }
    changed = groma_rect_union (changed, (GromaRect){ rect.x + left, rect.y + y, right - left, 1 });
  }
  if (!groma_rect_is_empty (changed))
    groma_texture_upload (&overview->seeds, (GromaRect){ 0, changed.y, width, changed.height }, 0,
                          overview->ways[changed.y * width]);
  return changed;
}

/* A texel's result depends only on seeds within the sum of the jumps, so flooding a rectangle
 * gives exactly what flooding the whole image would. */
static GromaRect
sync_shore (GromaOverview *overview, GromaGpu *gpu)
{
  const GromaRect reached = groma_rect_grow (update_seeds (overview), SHORE_RANGE);
  if (groma_rect_is_empty (reached))
    return reached;
  int32_t remaining = SHORE_RANGE;
  for (size_t i = 0; i < G_N_ELEMENTS (jumps); i++) {
    remaining -= jumps[i];
    if (!groma_gpu_use (gpu, remaining == 0 ? "terrain/shore.comp LAST" : "terrain/shore.comp"))
      break;
    glUniform1i (3, jumps[i]);
    groma_texture_bind (i == 0 ? &overview->seeds : &overview->flood[(i + 1) % 2]);
    groma_texture_bind_output (remaining == 0 ? &overview->shore : &overview->flood[i % 2], 0);
    dispatch_coarse (gpu, &overview->heights, groma_rect_grow (reached, remaining));
  }
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_SHORE], reached);
  return on_the_map (overview, &overview->heights, reached);
}

/* Returns the texels whose province has given way to one with other weather. On a large map a
 * texel's blur covers most of a close view, so no other may count. */
static GromaRect
update_indices (GromaOverview *overview, GromaGpu *gpu, GromaColorTable *colors)
{
  GromaRect rect, changed = { 0 };
  g_autofree uint32_t *indices = groma_coarse_take (&overview->provinces, &rect);
  if (groma_rect_is_empty (rect))
    return changed;
  groma_color_table_index (colors, indices, groma_rect_area (rect));
  groma_color_table_upload (colors, gpu);
  groma_texture_upload (&overview->indices, rect, 0, indices);
  for (int32_t i = 0; i < rect.width * rect.height; i++) {
    const GromaRect texel = { rect.x + i % rect.width, rect.y + i / rect.width, 1, 1 };
    uint32_t *held = &overview->held[texel.y * overview->provinces.size.width + texel.x];
    if (((groma_color_table_bits (colors, *held) ^ groma_color_table_bits (colors, indices[i]))
         & WEATHER_BITS)
        != 0)
      changed = groma_rect_union (changed, texel);
    *held = indices[i];
  }
  return changed;
}

static GromaRect
sync_weather (GromaOverview *overview, GromaGpu *gpu, GromaColorTable *colors)
{
  const GromaRect rect =
    groma_rect_union (overview->stale_weather,
                      groma_rect_grow (update_indices (overview, gpu, colors), WEATHER_BLUR));
  overview->stale_weather = (GromaRect){ 0 };
  if (groma_rect_is_empty (rect) || !groma_gpu_use (gpu, "terrain/weather.comp"))
    return (GromaRect){ 0 };
  groma_texture_bind (&overview->indices);
  groma_texture_bind_output (&overview->weather, 0);
  dispatch_coarse (gpu, &overview->provinces, rect);
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_WEATHER], rect);
  return on_the_map (overview, &overview->provinces, groma_rect_grow (rect, WEATHER_WARP));
}

GromaOverviewChange
groma_overview_sync (GromaOverview *overview, GromaGpu *gpu, GromaColorTable *colors)
{
  GromaOverviewChange change;
  change.shore = sync_shore (overview, gpu);
  change.weather = sync_weather (overview, gpu, colors);
  groma_texture_bind (&overview->shore);
  groma_texture_bind (&overview->weather);
  return change;
}
