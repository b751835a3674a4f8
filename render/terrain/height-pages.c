#include "render/terrain/height-pages.h"

#include <math.h>

enum { PART_HEIGHTS, PART_RELIEF, PART_SHADOW };

enum {
  FAR_LEVEL = 2,  /* The finest that far heights come from. */
  FAR_MARGIN = 3, /* Their texels: one for a change, one for the filter, one for the wrap seam. */
  LOW_SUN = 30,   /* Degrees. Above it few shadows are long, and all dabs would pay for them. */
  FAR_STEP = 32,  /* The reach is a multiple, so that the sun's height seldom changes the pages. */
};

void
groma_height_pages_init (GromaHeightPages *height_pages, const GromaMap *map)
{
  const GromaShape *shape = groma_map_shape (map);
  *height_pages = (GromaHeightPages){
    .heights = groma_pages_texture (GL_R16, UNIT_HEIGHT, HEIGHT_APRON),
    .relief = groma_pages_texture (GL_RGBA16, UNIT_RELIEF, GUTTER),
    .shadow = groma_pages_texture (GL_RGBA16, UNIT_SHADOW, GUTTER),
    .sea_level = shape->sea_level,
  };
  groma_pages_init (&height_pages->pool, groma_map_layer (map, GROMA_LAYER_HEIGHT), shape->wrap);
  groma_peaks_init (&height_pages->peaks);
  height_pages->relief_texels =
    (float) (shape->relief * (1 - (double) shape->sea_level / GROMA_MAX_HEIGHT)
             * groma_layer_size (height_pages->pool.layer, 0).width / shape->size.width);
  for (size_t axis = 0; axis < 2; axis++)
    groma_texture_create (
      &height_pages->smoothed[axis],
      (GromaTexture){ GL_RG32F, UNIT_INPUT, .size = height_pages->heights.size });
}

void
groma_height_pages_clear (GromaHeightPages *height_pages)
{
  groma_pages_clear (&height_pages->pool);
  groma_peaks_clear (&height_pages->peaks);
  groma_texture_clear (&height_pages->heights);
  groma_texture_clear (&height_pages->relief);
  groma_texture_clear (&height_pages->shadow);
  groma_texture_clear (&height_pages->far_heights);
  groma_texture_clear (&height_pages->smoothed[0]);
  groma_texture_clear (&height_pages->smoothed[1]);
}

void
groma_height_pages_grow (GromaHeightPages *height_pages)
{
  groma_texture_grow (&height_pages->heights, height_pages->pool.capacity);
  groma_texture_grow (&height_pages->relief, height_pages->pool.capacity);
  groma_texture_grow (&height_pages->shadow, height_pages->pool.capacity);
}

static bool
is_smoothed (const GromaHeightPages *height_pages, int32_t level)
{
  return height_pages->smooth && level < TERRACE_LEVELS;
}

/* Toward the sun, and how many texels of LEVEL to look. Coarse levels look further over the map,
 * because their relief is shaded steeper. */
static void
shadow_ray (const GromaHeightPages *height_pages, int32_t level, float ray[3])
{
  ray[0] = sinf (height_pages->azimuth * GLM_PIf / 180);
  ray[1] = -cosf (height_pages->azimuth * GLM_PIf / 180);
  ray[2] = MAX (SHADOW_REACH * powf (0.62F, (float) level), 6);
}

/* How many texels of LEVEL the ray goes over the far heights, or 0 if it needs none. */
static float
far_ray (const GromaHeightPages *height_pages, int32_t level)
{
  float ray[3];
  shadow_ray (height_pages, level, ray);
  const float length = ldexpf ((float) height_pages->far_reach, -level);
  return length > ray[2] ? length : 0;
}

/* How many levels coarser than LEVEL its far heights are. */
static int32_t
far_shift (const GromaHeightPages *height_pages, int32_t level)
{
  return MAX (MIN (FAR_LEVEL, groma_layer_levels (height_pages->pool.layer) - 1) - level, 0);
}

/* All that RECT passes over on its way LENGTH texels toward the sun. */
static GromaRect
sweep (const GromaHeightPages *height_pages, GromaRect rect, float length)
{
  float ray[3];
  shadow_ray (height_pages, 0, ray);
  return groma_rect_union (rect, groma_rect_move (rect, (int32_t) lroundf (ray[0] * length),
                                                  (int32_t) lroundf (ray[1] * length)));
}

/* The texels of LEVEL whose far rays pass over RECT within LONGEST. */
static GromaRect
far_shadow_of (const GromaHeightPages *height_pages, int32_t level, GromaRect rect, float longest)
{
  return sweep (height_pages, groma_rect_grow (rect, FAR_MARGIN << far_shift (height_pages, level)),
                -MIN (far_ray (height_pages, level), longest));
}

/* A far shadow falls on pages that do not hold the heights that cast it. */
static void
invalidate_far_shadow (GromaHeightPages *height_pages, GromaRect rect)
{
  GromaPages *pool = &height_pages->pool;
  int32_t coarsest = FAR_LEVEL;
  while (far_ray (height_pages, coarsest + 1) > 0)
    coarsest++;
  rect = sweep (height_pages, groma_rect_grow (rect, FAR_MARGIN << coarsest),
                -far_ray (height_pages, 0));
  for (int32_t lap = -pool->wrap; lap <= pool->wrap; lap++)
    groma_pages_invalidate (
      pool, PART_SHADOW, groma_rect_move (rect, lap * groma_layer_size (pool->layer, 0).width, 0),
      GUTTER);
}

void
groma_height_pages_note (GromaHeightPages *height_pages, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_PIXELS || change->layer != GROMA_LAYER_HEIGHT)
    return;
  groma_pages_invalidate (&height_pages->pool, PART_HEIGHTS, change->rect, HEIGHT_APRON);
  height_pages->peaks.changed = groma_rect_union (height_pages->peaks.changed, change->rect);
  if (far_ray (height_pages, 0) > 0)
    invalidate_far_shadow (height_pages, change->rect);
}

static GromaRect
relief_reach (const GromaHeightPages *height_pages, int32_t level, GromaRect rect)
{
  return groma_rect_grow (rect, is_smoothed (height_pages, level) ? TERRACE_RADIUS + 1 : 1);
}

/* With shadows of up to LONGEST texels of LEVEL. */
static GromaRect
shadow_reach (const GromaHeightPages *height_pages, int32_t level, GromaRect rect, float longest)
{
  float ray[3];
  shadow_ray (height_pages, level, ray);
  GromaRect reach = groma_rect_union (relief_reach (height_pages, level, rect),
                                      groma_rect_grow (rect, HOLLOW_RADIUS));
  reach = groma_rect_union (reach, sweep (height_pages, groma_rect_grow (rect, 2), -ray[2]));
  if (far_ray (height_pages, level) > 0)
    reach = groma_rect_union (reach, far_shadow_of (height_pages, level, rect, longest));
  return reach;
}

GromaRect
groma_height_pages_reach (const GromaHeightPages *height_pages, int32_t level, GromaRect rect,
                          bool shadow)
{
  return shadow ? shadow_reach (height_pages, level, rect, INFINITY)
                : relief_reach (height_pages, level, rect);
}

GromaRect
groma_height_pages_shown_reach (const GromaHeightPages *height_pages, int32_t level, GromaRect rect,
                                float length)
{
  const float rise =
    MAX (height_pages->peaks.highest - height_pages->sea_level, 0) / GROMA_MAX_HEIGHT;
  /* A coarser level's filter takes in heights that the peaks do not cover. */
  const bool covered = FAR_MARGIN << level <= GROMA_PEAK_MARGIN;
  return shadow_reach (height_pages, level, rect,
                       covered ? ldexpf (rise * length, -level) + 1 : INFINITY);
}

static void
upload_heights (GromaHeightPages *height_pages, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, PART_HEIGHTS, HEIGHT_APRON);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree void *texels = groma_page_read (page, height_pages->pool.layer, rect);
  groma_texture_upload (&height_pages->heights, groma_rect_move (rect, HEIGHT_APRON, HEIGHT_APRON),
                        page->slot, texels);
  groma_work_counter_add (&gpu->stats.uploads[GROMA_LAYER_HEIGHT], rect);
  groma_page_invalidate (page, PART_RELIEF,
                         groma_height_pages_reach (height_pages, page->level, rect, false));
  groma_page_invalidate (page, PART_SHADOW,
                         groma_height_pages_reach (height_pages, page->level, rect, true));
}

static void
smooth_terraces (GromaHeightPages *height_pages, GromaGpu *gpu, const GromaPage *page,
                 GromaRect rect)
{
  if (!groma_gpu_use (gpu, "terrain/terraces.comp"))
    return;
  glUniform1f (2, (float) (1 << 2 * page->level));
  groma_texture_bind_output (&height_pages->smoothed[0], 0);
  groma_gpu_dispatch (
    gpu,
    (GromaRect){ rect.x, rect.y - TERRACE_RADIUS, rect.width, rect.height + 2 * TERRACE_RADIUS },
    page->slot);

  if (!groma_gpu_use (gpu, "terrain/terraces.comp DOWN"))
    return;
  groma_texture_bind (&height_pages->smoothed[0]);
  groma_texture_bind_output (&height_pages->smoothed[1], 0);
  groma_gpu_dispatch (gpu, rect, -1);
  groma_texture_bind (&height_pages->smoothed[1]);
}

/* False where terraces.comp would move no height of RECT, as with 16-bit heights. It leaves a texel
 * alone unless half the weight around it looks like 8-bit data, which takes five texels of a row.
 */
static bool
may_have_terraces (const GromaHeightPages *height_pages, const GromaPage *page, GromaRect rect)
{
  enum { STEP = 257, FEWEST = 5, WINDOW = 2 * TERRACE_RADIUS + 1 };
  G_STATIC_ASSERT (TERRACE_RADIUS == 6);
  const int32_t mean_of = 1 << 2 * page->level;
  rect = groma_rect_grow (rect, TERRACE_RADIUS + 1);
  g_autofree uint16_t *texels = groma_page_read (page, height_pages->pool.layer, rect);
  for (ptrdiff_t y = 0; y < rect.height; y++) {
    uint16_t *row = texels + y * rect.width;
    for (int32_t x = 0, stepped = 0; x < rect.width; x++) {
      row[x] = (row[x] * mean_of + mean_of / 2) % STEP <= mean_of / 2 * 2;
      stepped += row[x] - (x >= WINDOW ? row[x - WINDOW] : 0);
      if (stepped >= FEWEST)
        return true;
    }
  }
  return false;
}

static void
run_relief (GromaHeightPages *height_pages, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, PART_RELIEF, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  const bool smoothed =
    is_smoothed (height_pages, page->level) && may_have_terraces (height_pages, page, rect);
  if (smoothed)
    smooth_terraces (height_pages, gpu, page, groma_rect_grow (rect, 1));
  if (!groma_gpu_use (gpu, smoothed ? "terrain/relief.comp SMOOTHED" : "terrain/relief.comp"))
    return;
  glUniform1f (2, height_pages->sea_level);
  groma_texture_bind_output (&height_pages->relief, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_RELIEF], rect);
}

/* Uploads those that the far rays of RECT read. */
static void
upload_far_heights (GromaHeightPages *height_pages, const GromaPage *page, GromaRect rect)
{
  const int32_t shift = far_shift (height_pages, page->level), side = PAGE_SIZE >> shift;
  if (height_pages->far_heights.name == 0)
    groma_texture_create (&height_pages->far_heights,
                          (GromaTexture){ GL_R16,
                                          UNIT_INPUT,
                                          { PAGE_SIZE + 2 * FAR_APRON, PAGE_SIZE + 2 * FAR_APRON },
                                          .linear = true });
  rect = sweep (height_pages, rect, far_ray (height_pages, page->level));
  rect = groma_rect_grow (groma_rect_cells (rect, 1 << shift), 2);
  g_autofree uint16_t *texels = g_new (uint16_t, groma_rect_area (rect));
  groma_layer_read (height_pages->pool.layer, page->level + shift,
                    groma_rect_move (rect, page->x * side, page->y * side), texels);
  groma_texture_upload (&height_pages->far_heights, groma_rect_move (rect, FAR_APRON, FAR_APRON), 0,
                        texels);
  groma_texture_bind (&height_pages->far_heights);
}

static void
run_shadow (GromaHeightPages *height_pages, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, PART_SHADOW, GUTTER);
  const float far = far_ray (height_pages, page->level);
  if (groma_rect_is_empty (rect)
      || !groma_gpu_use (gpu, far > 0 ? "terrain/shadow.comp FAR" : "terrain/shadow.comp"))
    return;
  float ray[3];
  shadow_ray (height_pages, page->level, ray);
  glUniform1f (2, height_pages->sea_level);
  glUniform3fv (3, 1, ray);
  if (far > 0) {
    glUniform2f (4, far, ldexpf (1, -far_shift (height_pages, page->level)));
    upload_far_heights (height_pages, page, rect);
  }
  groma_texture_bind_output (&height_pages->shadow, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_SHADOW], rect);
}

void
groma_height_pages_sync (GromaHeightPages *height_pages, GromaGpu *gpu, const GromaLook *look)
{
  const GromaRect all = groma_rect_of_size (groma_layer_size (height_pages->pool.layer, 0));
  if (look->smooth_relief != height_pages->smooth)
    groma_pages_invalidate (&height_pages->pool, PART_RELIEF, all, GUTTER);
  const float longest = height_pages->relief_texels * look->exaggeration
                        / tanf (glm_rad (MIN (look->sun_elevation, 89)));
  const int32_t far_reach =
    look->sun_elevation < LOW_SUN
      ? FAR_STEP * (int32_t) lroundf (MIN (longest, FAR_SHADOW_REACH) / FAR_STEP)
      : 0;
  if (look->sun_azimuth != height_pages->azimuth || far_reach != height_pages->far_reach)
    groma_pages_invalidate (&height_pages->pool, PART_SHADOW, all, GUTTER);
  height_pages->smooth = look->smooth_relief;
  height_pages->azimuth = look->sun_azimuth;
  height_pages->far_reach = far_reach;

  /* The peaks bound only the far shadows. */
  if (far_reach > 0)
    groma_peaks_sync (&height_pages->peaks, height_pages->pool.layer);
  groma_pages_prefetch (&height_pages->pool, height_pages->pool.layer, HEIGHT_APRON);
  groma_texture_bind (&height_pages->heights);
  groma_texture_bind (&height_pages->relief);
  groma_texture_bind (&height_pages->shadow);
  for (size_t i = 0; i < height_pages->pool.wanted->len; i++) {
    GromaPage *page = height_pages->pool.wanted->pdata[i];
    upload_heights (height_pages, gpu, page);
    run_relief (height_pages, gpu, page);
    if (page->shaded)
      run_shadow (height_pages, gpu, page);
  }
}
