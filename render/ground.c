#include "render/ground.h"

#include <math.h>

enum { MARK_HEIGHTS, MARK_RELIEF, MARK_SHADOW };

void
groma_ground_init (GromaGround *ground, const GromaMap *map, int32_t capacity)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaPages *pages = &ground->pages;
  *ground = (GromaGround){ .sea_level = shape->sea_level };
  groma_pages_init (&ground->pages, groma_map_layer (map, GROMA_LAYER_HEIGHT), shape->wrap,
                    capacity);
  groma_texture_create (&ground->heights,
                        groma_pages_texture (pages, GL_R16, UNIT_HEIGHT, HEIGHT_APRON));
  groma_texture_create (&ground->relief,
                        groma_pages_texture (pages, GL_RGBA16, UNIT_RELIEF, GUTTER));
  groma_texture_create (&ground->shadow, groma_pages_texture (pages, GL_RG16, UNIT_SHADOW, GUTTER));
  for (size_t axis = 0; axis < 2; axis++)
    groma_texture_create (&ground->smoothed[axis],
                          (GromaTexture){ GL_RG32F, UNIT_INPUT, .size = ground->heights.size });
}

void
groma_ground_clear (GromaGround *ground)
{
  groma_pages_clear (&ground->pages);
  groma_texture_clear (&ground->heights);
  groma_texture_clear (&ground->relief);
  groma_texture_clear (&ground->shadow);
  groma_texture_clear (&ground->smoothed[0]);
  groma_texture_clear (&ground->smoothed[1]);
}

void
groma_ground_note (GromaGround *ground, const GromaChange *change)
{
  if (change->kind == GROMA_CHANGE_PIXELS && change->layer == GROMA_LAYER_HEIGHT)
    groma_pages_mark (&ground->pages, MARK_HEIGHTS, change->rect, HEIGHT_APRON);
}

static bool
is_smoothed (const GromaGround *ground, int32_t level)
{
  return ground->smooth && level < TERRACE_LEVELS;
}

/* Toward the sun, and how many texels of LEVEL to look. Coarse levels look further over the map,
 * because their relief is shaded steeper. */
static void
shadow_ray (const GromaGround *ground, int32_t level, float ray[3])
{
  ray[0] = sinf (ground->azimuth * GLM_PIf / 180);
  ray[1] = -cosf (ground->azimuth * GLM_PIf / 180);
  ray[2] = MAX (SHADOW_REACH * powf (0.62F, (float) level), 6);
}

GromaRect
groma_ground_reach (const GromaGround *ground, int32_t level, GromaRect rect, bool shadow)
{
  const GromaRect relief =
    groma_rect_grow (rect, is_smoothed (ground, level) ? TERRACE_RADIUS + 1 : 1);
  if (!shadow)
    return relief;
  float ray[3];
  shadow_ray (ground, level, ray);
  const GromaRect far_end = groma_rect_move (
    groma_rect_grow (rect, 2), (int32_t) (-ray[0] * ray[2]), (int32_t) (-ray[1] * ray[2]));
  return groma_rect_union (groma_rect_union (relief, far_end),
                           groma_rect_grow (rect, HOLLOW_RADIUS));
}

static void
upload_heights (GromaGround *ground, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, MARK_HEIGHTS, HEIGHT_APRON);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree void *texels = groma_page_read (page, ground->pages.layer, rect);
  groma_texture_upload (&ground->heights, groma_rect_move (rect, HEIGHT_APRON, HEIGHT_APRON),
                        page->slot, texels);
  groma_work_add (&gpu->stats.uploads[GROMA_LAYER_HEIGHT], rect);
  groma_page_mark (page, MARK_RELIEF, groma_ground_reach (ground, page->level, rect, false));
  groma_page_mark (page, MARK_SHADOW, groma_ground_reach (ground, page->level, rect, true));
}

static void
smooth_terraces (GromaGround *ground, GromaGpu *gpu, const GromaPage *page, GromaRect rect)
{
  if (!groma_gpu_use (gpu, "stages/terraces.comp"))
    return;
  glUniform1f (2, (float) (1 << 2 * page->level));
  groma_texture_bind_output (&ground->smoothed[0], 0);
  groma_gpu_dispatch (
    gpu,
    (GromaRect){ rect.x, rect.y - TERRACE_RADIUS, rect.width, rect.height + 2 * TERRACE_RADIUS },
    page->slot);

  if (!groma_gpu_use (gpu, "stages/terraces.comp DOWN"))
    return;
  groma_texture_bind (&ground->smoothed[0]);
  groma_texture_bind_output (&ground->smoothed[1], 0);
  groma_gpu_dispatch (gpu, rect, -1);
  groma_texture_bind (&ground->smoothed[1]);
}

static void
run_relief (GromaGround *ground, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, MARK_RELIEF, GUTTER);
  const bool smoothed = is_smoothed (ground, page->level);
  if (groma_rect_is_empty (rect))
    return;
  if (smoothed)
    smooth_terraces (ground, gpu, page, groma_rect_grow (rect, 1));
  if (!groma_gpu_use (gpu, smoothed ? "stages/relief.comp SMOOTHED" : "stages/relief.comp"))
    return;
  glUniform1f (2, ground->sea_level);
  groma_texture_bind_output (&ground->relief, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_work_add (&gpu->stats.stages[GROMA_STAGE_RELIEF], rect);
}

static void
run_shadow (GromaGround *ground, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, MARK_SHADOW, GUTTER);
  if (groma_rect_is_empty (rect) || !groma_gpu_use (gpu, "stages/shadow.comp"))
    return;
  float ray[3];
  shadow_ray (ground, page->level, ray);
  glUniform1f (2, ground->sea_level);
  glUniform3fv (3, 1, ray);
  groma_texture_bind_output (&ground->shadow, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_work_add (&gpu->stats.stages[GROMA_STAGE_SHADOW], rect);
}

void
groma_ground_sync (GromaGround *ground, GromaGpu *gpu, const GromaLook *look)
{
  const GromaRect all = groma_rect_of_size (groma_layer_size (ground->pages.layer, 0));
  if (look->smooth_relief != ground->smooth)
    groma_pages_mark (&ground->pages, MARK_RELIEF, all, GUTTER);
  if (look->sun_azimuth != ground->azimuth)
    groma_pages_mark (&ground->pages, MARK_SHADOW, all, GUTTER);
  ground->smooth = look->smooth_relief;
  ground->azimuth = look->sun_azimuth;

  groma_pages_prefetch (&ground->pages, ground->pages.layer, HEIGHT_APRON);
  groma_texture_bind (&ground->heights);
  groma_texture_bind (&ground->relief);
  groma_texture_bind (&ground->shadow);
  for (size_t i = 0; i < ground->pages.wanted->len; i++) {
    GromaPage *page = ground->pages.wanted->pdata[i];
    upload_heights (ground, gpu, page);
    run_relief (ground, gpu, page);
    if (page->shaded)
      run_shadow (ground, gpu, page);
  }
}
