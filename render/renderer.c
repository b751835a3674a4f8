/* One frame: choose patches and pages, bring them up to date, and redraw what has changed. */
#include "render/frame/damage.h"
#include "render/frame/stage-programs.h"
#include "render/frame/uniforms.h"
#include "render/renderer-private.h"

#include <math.h>

/* Texels are between 0.8 and 1.6 screen pixels wide in a view from above. */
static const double LEVEL_BIAS = 0.68;

void
groma_renderer_select (GromaRenderer *renderer, const uint32_t *ids, size_t count)
{
  g_array_append_vals (g_array_set_size (renderer->settings.selection, 0), ids, (guint) count);
  groma_color_table_select (renderer->scene.colors, ids, count);
}

void
groma_renderer_show_colormaps (GromaRenderer *renderer, GromaColormapLoader load)
{
  renderer->settings.load_colormaps = load;
  groma_shown_colormaps_set_loader (&renderer->scene.colormaps, load);
}

/* The most pages of one space follow the screen and not the map. */
static int32_t
page_budget (GromaRect window)
{
  const size_t megapixels = (groma_rect_area (window) >> 20) + 1;
  return (int32_t) MIN (48 + 48 * megapixels, GROMA_MAX_PAGES);
}

GromaMeshView
groma_renderer_plan (GromaRenderer *renderer, const GromaView *view, GromaRect window,
                     GArray *patches)
{
  GromaMeshView mesh = { groma_view_camera_context (view, renderer->scene.map), .window = window };
  mesh.projection = groma_camera_projection (&mesh.context);
  mesh.near_depth = 0.3 * mesh.projection.focus;
  mesh.margin = groma_features_have_objects (view, groma_color_table_mode (renderer->scene.colors))
                  ? OBJECT_REACH
                  : 0;
  /* At a slant a pixel covers more ground along the view than across it. */
  mesh.level_bias = LEVEL_BIAS - 0.35 * log2 (MAX (-mesh.projection.forward.z, 0.2));
  /* More samples are for smoother edges, and read the same pages. */
  mesh.level_bias += log2 (groma_quality_samples (view->quality));
  mesh.coarseness = view->quality == GROMA_QUALITY_LOW ? 2 : 1;
  groma_mesh_build (&mesh, patches);
  while (!groma_render_scene_request_pages (&renderer->scene, &mesh, patches)) {
    mesh.level_bias += 0.25;
    groma_mesh_build (&mesh, patches);
  }
  return mesh;
}

/* Copies FRESH over KEPT, and returns whether they differed. */
static bool
replace_block (void *kept, const void *fresh, size_t size)
{
  const bool differs = memcmp (kept, fresh, size) != 0;
  memcpy (kept, fresh, size);
  return differs;
}

/* Returns whether the whole picture is out of date. */
static bool
update_frame (GromaRenderer *renderer, const GromaView *view, const GromaMeshView *mesh)
{
  GromaRenderScene *scene = &renderer->scene;
  const GromaMode *mode = groma_color_table_mode (scene->colors);
  struct Frame frame;
  groma_frame_uniforms_fill (&frame, view, mesh, scene);
  bool changed = replace_block (renderer->frame, &frame, sizeof frame);
  changed |= scene->everything_changed || mode != renderer->mode
             || view->quality != renderer->quality || view->look.debug == GROMA_DEBUG_CHUNKS
             || view->look.smooth_relief != renderer->look.smooth_relief;
  for (size_t stop = 0; mode->ramp != NULL && stop < RAMP_STOPS; stop++)
    groma_color_to_vec3 (mode->ramp[stop], renderer->tables->ramp[stop]);
  groma_shown_colormaps_fill_tables (&scene->colormaps, renderer->tables);
  renderer->mode = mode;
  renderer->look = view->look;
  renderer->quality = view->quality;
  scene->everything_changed = false;

  groma_block_upload (&renderer->blocks[BLOCK_FRAME], BLOCK_FRAME, renderer->frame, sizeof frame);
  groma_block_upload (&renderer->blocks[BLOCK_TABLES], BLOCK_TABLES, renderer->tables,
                      sizeof (struct Tables));
  return changed;
}

static GromaRect
project_brush (const GromaDamage *damage, const float *brush, double scale)
{
  if (brush[2] <= 0)
    return (GromaRect){ 0 };
  /* Half of the ring's width, where the ground is seen at the greatest slant. */
  const double LINE_PIXELS = 22;
  const int32_t width = groma_map_shape (damage->view->context.map)->size.width;
  const int32_t x = (int32_t) floorf (brush[0]),
                reach = (int32_t) ceilf (MAX (brush[2], brush[3])) + 1;
  const GromaRect center = { groma_map_shape (damage->view->context.map)->wrap
                               ? groma_floor_mod (x, width)
                               : x,
                             (int32_t) floorf (brush[1]), 1, 1 };
  return groma_damage_project_wide (damage, groma_rect_grow (center, reach), LINE_PIXELS * scale);
}

static void
update_water_uniforms (GromaRenderer *renderer, const GromaView *view, GromaDamage *damage)
{
  struct WaterUniforms water_uniforms;
  groma_water_uniforms_fill (&water_uniforms, view, renderer->mode);
  const GromaSeabed seabed = groma_overview_seabed (&renderer->scene.overview);
  water_uniforms.sea_floor = seabed.floor;
  water_uniforms.flat_seabed = seabed.flatness;
  groma_shown_colormaps_fill_water (&renderer->scene.colormaps, view, &water_uniforms);
  const bool retraced =
    groma_reference_overlay_sync (&renderer->reference, renderer->scene.map, &water_uniforms);
  if (!glm_vec4_eqv (water_uniforms.brush, renderer->water_uniforms->brush)) {
    damage->water =
      groma_rect_union (damage->water, project_brush (damage, water_uniforms.brush, view->scale));
    damage->water = groma_rect_union (
      damage->water, project_brush (damage, renderer->water_uniforms->brush, view->scale));
    glm_vec4_copy (water_uniforms.brush, renderer->water_uniforms->brush);
  }
  if (replace_block (renderer->water_uniforms, &water_uniforms, sizeof water_uniforms) || retraced)
    damage->water = damage->view->window;
  groma_block_upload (&renderer->blocks[BLOCK_WATER], BLOCK_WATER, renderer->water_uniforms,
                      sizeof water_uniforms);
}

static void
find_damage (const GromaRenderer *renderer, GromaDamage *damage, const GArray *recolors,
             GromaOverviewChange overview)
{
  const GromaRenderScene *scene = &renderer->scene;
  /* Ground that has moved must be redrawn where it was, too. */
  GromaDamage before = { damage->view, renderer->patches, .terrain = { 0 } };
  for (size_t i = 0; i < scene->dirty_rects->len; i++) {
    const GromaDirtyRect *dirty = &g_array_index (scene->dirty_rects, GromaDirtyRect, i);
    groma_damage_pixels (damage, renderer->frame, &scene->height_pages, dirty->layer, dirty->rect);
    if (dirty->layer == GROMA_LAYER_HEIGHT)
      groma_damage_pixels (&before, renderer->frame, &scene->height_pages, dirty->layer,
                           dirty->rect);
  }
  groma_damage_mesh (damage, renderer->patches);
  groma_damage_recolors (damage, &scene->map_pages, recolors);
  damage->terrain = groma_rect_union (damage->terrain, before.terrain);
  damage->terrain =
    groma_rect_union (damage->terrain, groma_damage_project (damage, overview.weather));
  GromaRect *shore =
    renderer->look.debug == GROMA_DEBUG_SHORE_DISTANCE || renderer->frame->paper > 0
      ? &damage->terrain
      : &damage->water;
  *shore = groma_rect_union (*shore, groma_damage_project (damage, overview.shore));
}

static void
send_recomputed (const GromaRenderScene *scene)
{
  const GromaPages *const spaces[] = {
    [SPACE_HEIGHT] = &scene->height_pages.pool, [SPACE_MAP] = &scene->map_pages.pool
  };
  GLuint bits[2][GROMA_MAX_PAGES / 32] = { 0 };
  for (size_t space = 0; space < 2; space++)
    for (size_t i = 0; i < spaces[space]->wanted->len; i++) {
      const GromaPage *page = spaces[space]->wanted->pdata[i];
      bits[space][page->slot / 32] |= (GLuint) page->recomputed << page->slot % 32;
    }
  glUniform1uiv (0, sizeof bits / sizeof (GLuint), bits[0]);
}

static bool
draw_mesh (GromaRenderer *renderer, const GromaView *view, const GArray *patches, GromaRect area)
{
  GromaGpu *gpu = &renderer->gpu;
  const GromaTerrainPrograms *programs = &renderer->programs;
  const bool deferred = programs->shading != NULL;
  if (!groma_gpu_use_variant (gpu, programs->mesh, programs->options))
    return false;
  if (view->look.debug != GROMA_DEBUG_OFF)
    send_recomputed (&renderer->scene);
  groma_passes_terrain (&renderer->passes, gpu, renderer->frame, patches, area, deferred);
  if (!deferred)
    return true;

  const float paper = renderer->frame->paper;
  if (paper < 1) {
    const bool marked =
      groma_marks_draw (&renderer->features.marks, gpu, renderer->frame,
                        &renderer->features.towns.countryside, &renderer->passes.gbuffer, area);
    if (!groma_passes_shade_ground (&renderer->passes, gpu, programs, marked))
      return false;
  }
  if (paper > 0) {
    if (!groma_gpu_use_variant (gpu, &groma_paper_programs, programs->options))
      return false;
    (paper < 1 ? groma_passes_overprint : groma_passes_shade) (&renderer->passes, gpu);
  }
  return true;
}

/* In the framebuffer, and in whole blocks of two by two, which share their derivatives. */
static GromaRect
scissor_of (GromaRect rect, GromaRect window)
{
  const GromaRect blocks = groma_rect_cells (groma_rect_move (rect, -window.x, -window.y), 2);
  return groma_rect_intersect (
    (GromaRect){ 2 * blocks.x, 2 * blocks.y, 2 * blocks.width, 2 * blocks.height },
    (GromaRect){ 0, 0, window.width, window.height });
}

static int32_t
longest_side (void)
{
  GLint limit = 0;
  glGetIntegerv (GL_MAX_TEXTURE_SIZE, &limit);
  return limit;
}

static bool
check_window (GromaRect window, GError **error)
{
  if (groma_rect_is_empty (window) || MAX (window.width, window.height) > longest_side ())
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "Cannot draw %d x %d pixels at once; each side must be from 1 to %d",
                       window.width, window.height, longest_side ());
  return true;
}

/* VIEW as it will be drawn: with the quality that it can have, and measured in samples. */
static GromaView
in_samples (const GromaRenderer *renderer, GromaView view, GromaRect window)
{
  const GromaSize room = renderer->passes.picture.size;
  const int32_t side = MAX (MAX (window.width, window.height), MAX (room.width, room.height));
  /* Pixels that are data must not be averaged. */
  const bool exact =
    view.look.debug != GROMA_DEBUG_OFF
    || (groma_color_table_mode (renderer->scene.colors)->exact && view.camera.flat);
  if (view.quality != GROMA_QUALITY_LOW
      && (view.quality != GROMA_QUALITY_HIGH || exact || renderer->settings.no_high_quality
          || side * groma_quality_samples (view.quality) > longest_side ()))
    view.quality = GROMA_QUALITY_MEDIUM;
  const int32_t samples = groma_quality_samples (view.quality);
  view.size = (GromaSize){ view.size.width * samples, view.size.height * samples };
  view.window = (GromaRect){ window.x * samples, window.y * samples, window.width * samples,
                             window.height * samples };
  view.scale *= samples;
  return view;
}

/* Times a pass only over most of the picture, because a dab says nothing of a camera's move.
 * Returns the pixels of AREA. */
static uint64_t
begin_pass (GromaRenderer *renderer, GromaTimedWork work, GromaRect area)
{
  const GromaPasses *passes = &renderer->passes;
  if (2 * groma_rect_area (area) >= groma_rect_area (groma_rect_of_size (passes->size)))
    groma_frame_timer_begin (&renderer->timer, &renderer->gpu, work, renderer->quality);
  return groma_rect_area (groma_rect_cells (area, passes->samples));
}

static void
draw_terrain (GromaRenderer *renderer, const GromaView *view, const GromaDamage *damage,
              GromaRect rect)
{
  const GromaRect window = damage->view->window, area = scissor_of (rect, window);
  if (groma_rect_is_empty (area))
    return;
  const uint64_t pixels = begin_pass (renderer, GROMA_TIMED_TERRAIN, area);
  if (draw_mesh (renderer, view, damage->patches, area))
    groma_objects_draw (&renderer->features.objects, &renderer->gpu, renderer->frame, damage->view,
                        damage->patches, &renderer->features.towns,
                        groma_rect_move (area, window.x, window.y));
  groma_frame_timer_end (&renderer->timer, &renderer->gpu, pixels);
}

static void
draw_water (GromaRenderer *renderer, const GromaDamage *damage, GromaRect rect)
{
  GromaGpu *gpu = &renderer->gpu;
  const GromaRect window = damage->view->window, area = scissor_of (rect, window);
  if (groma_rect_is_empty (area))
    return;
  const uint64_t pixels = begin_pass (renderer, GROMA_TIMED_WATER, area);
  groma_passes_water (&renderer->passes, gpu, renderer->water_uniforms,
                      groma_objects_may_show (renderer->frame, damage->view, damage->patches),
                      area);
  if (renderer->frame->paper > 0)
    groma_passes_sheet (gpu);
  groma_frame_timer_end (&renderer->timer, gpu, pixels);
  groma_networks_draw (&renderer->features.networks, gpu, window, area);
  groma_labels_draw (&renderer->features.labels, gpu, window, area);
  groma_passes_resolve (&renderer->passes, area);
}

/* Cuts about PIXELS off the top of RECT. */
static GromaRect
take_band (GromaRect *rect, uint64_t pixels)
{
  GromaRect band = *rect;
  band.height = (int32_t) MIN (pixels / MAX (rect->width, 1) + 1, (uint64_t) rect->height);
  *rect = (GromaRect){ rect->x, rect->y + band.height, rect->width, rect->height - band.height };
  return band;
}

/* PIXELS limits the terrain pass, unless it is 0. */
static void
redraw (GromaRenderer *renderer, const GromaView *view, const GromaDamage *damage, uint64_t pixels)
{
  const GromaRect window = damage->view->window;
  const GromaRect fresh = groma_rect_intersect (damage->terrain, window);
  renderer->water_due =
    groma_rect_union (renderer->water_due, groma_rect_union (fresh, damage->water));
  if (renderer->programs_due) {
    renderer->terrain_due =
      groma_rect_intersect (groma_rect_union (renderer->terrain_due, fresh), window);
    return;
  }
  groma_passes_prepare (&renderer->passes, (GromaSize){ window.width, window.height },
                        groma_quality_samples (view->quality), renderer->frame);
  /* A small change goes first, or a moving pointer would keep sending the bands back. */
  if (groma_rect_area (fresh) <= pixels && !renderer->pages_due)
    draw_terrain (renderer, view, damage, fresh);
  else
    renderer->terrain_due =
      groma_rect_intersect (groma_rect_union (renderer->terrain_due, fresh), window);
  if (pixels == 0 || !renderer->pages_due)
    draw_terrain (renderer, view, damage,
                  take_band (&renderer->terrain_due, pixels > 0 ? pixels : UINT32_MAX));

  if (groma_rect_is_empty (renderer->terrain_due)) {
    if (renderer->passes.smooths_skylines && !groma_rect_is_empty (renderer->water_due))
      renderer->water_due = groma_rect_grow (renderer->water_due, SKYLINE_REACH);
    draw_water (renderer, damage, renderer->water_due);
    renderer->water_due = (GromaRect){ 0 };
  }
  glDisable (GL_SCISSOR_TEST);
}

void
groma_renderer_set_budget (GromaRenderer *renderer, GromaBudget budget)
{
  renderer->settings.budget = budget;
}

bool
groma_renderer_is_settled (const GromaRenderer *renderer)
{
  return !renderer->pages_due && !renderer->programs_due
         && groma_rect_is_empty (renderer->terrain_due);
}

bool
groma_renderer_has_picture (const GromaRenderer *renderer)
{
  return renderer->passes.shown.width > 0;
}

static void
sync_pages (GromaRenderer *renderer, const GromaView *view, uint32_t limit)
{
  GromaGpu *gpu = &renderer->gpu;
  GromaRenderScene *scene = &renderer->scene;
  scene->everything_changed |= renderer->pages_due;
  groma_frame_timer_begin (&renderer->timer, gpu, GROMA_TIMED_PAGES, view->quality);
  renderer->pages_due = !groma_render_scene_sync_pages (scene, gpu, &view->look, limit);
  groma_frame_timer_end (&renderer->timer, gpu, gpu->stats.new_pages);
  scene->everything_changed |= renderer->pages_due;
  scene->everything_changed |= groma_materials_sync (&scene->materials, gpu, renderer->tables,
                                                     view->quality == GROMA_QUALITY_HIGH);
}

static bool
prepare_variants (GromaRenderer *renderer)
{
  const bool terrain =
    groma_terrain_programs_prepare (&renderer->programs, &renderer->gpu, renderer->frame->paper);
  return groma_passes_prepare_water (&renderer->gpu, renderer->water_uniforms) && terrain;
}

/* VIEW is in samples, and so are the pixels of BUDGET. */
static void
update_picture (GromaRenderer *renderer, const GromaView *view, const GArray *recolors,
                GromaBudget budget)
{
  GromaGpu *gpu = &renderer->gpu;
  GromaRenderScene *scene = &renderer->scene;
  GArray *patches = g_array_new (FALSE, FALSE, sizeof (GromaMeshPatch));
  const GromaMeshView mesh = groma_renderer_plan (renderer, view, view->window, patches);
  sync_pages (renderer, view, budget.pages);
  const GromaOverviewChange overview = groma_overview_sync (&scene->overview, gpu, scene->colors);
  const GromaRect cells =
    groma_hex_borders_sync (&scene->hex_borders, gpu, scene->colors, recolors);
  renderer->programs = groma_terrain_programs_choose (scene, view);
  if (renderer->programs.needs_fields)
    groma_map_pages_sync_fields (&scene->map_pages, gpu);

  GromaDamage damage = { &mesh, patches, .terrain = view->window };
  if (!update_frame (renderer, view, &mesh)) {
    damage.terrain = groma_damage_project (&damage, cells);
    find_damage (renderer, &damage, recolors, overview);
  }
  update_water_uniforms (renderer, view, &damage);
  g_array_set_size (scene->dirty_rects, 0);
  scene->height_pages.peaks.highest = 0;
  g_array_unref (renderer->patches);
  renderer->patches = patches;

  groma_label_territories_recolor (&renderer->features.territories, recolors);
  const GromaFeatureChange features =
    groma_features_lay_out (&renderer->features, gpu, view, &mesh, renderer->frame, scene->colors);
  damage.terrain = groma_rect_union (damage.terrain, features.towns);
  damage.water = groma_rect_union (damage.water, features.labels);
  renderer->programs_due = budget.no_compiling && !prepare_variants (renderer);
  redraw (renderer, view, &damage, budget.pixels);
}

bool
groma_renderer_draw_frame (GromaRenderer *renderer, const GromaView *view, GError **error)
{
  const GromaRect window =
    groma_rect_is_empty (view->window) ? groma_rect_of_size (view->size) : view->window;
  if (!check_window (window, error))
    return false;
  GromaBudget budget = renderer->settings.budget;
  renderer->gpu.stats = (GromaFrameStats){ 0 };
  renderer->programs_due = budget.no_compiling && !groma_stage_programs_prepare (&renderer->gpu);
  if (renderer->programs_due)
    return true;

  const GArray *recolors = groma_render_scene_prepare (
    &renderer->scene, view, MIN (page_budget (window), renderer->settings.page_limit));
  const GromaView sampled = in_samples (renderer, *view, window);
  const uint64_t samples = groma_quality_samples (sampled.quality);
  budget.pixels *= samples * samples;
  /* A larger picture starts blank, which leaves no last one to show meanwhile. */
  if (!groma_passes_have_room (&renderer->passes, (GromaSize){ window.width, window.height }))
    budget = (GromaBudget){ .no_compiling = budget.no_compiling };
  update_picture (renderer, &sampled, recolors, budget);
  groma_frame_timer_submit (&renderer->timer);
  return true;
}

void
groma_renderer_invalidate (GromaRenderer *renderer)
{
  renderer->scene.everything_changed = true;
}

void
groma_renderer_start_timing (GromaRenderer *renderer)
{
  groma_frame_timer_start (&renderer->timer);
}

bool
groma_renderer_take_timing (GromaRenderer *renderer, GromaTiming *timing)
{
  return groma_frame_timer_take (&renderer->timer, timing);
}

bool
groma_renderer_is_busy (GromaRenderer *renderer)
{
  return groma_frame_timer_is_busy (&renderer->timer);
}

const GromaFrameStats *
groma_renderer_stats (const GromaRenderer *renderer)
{
  return &renderer->gpu.stats;
}
