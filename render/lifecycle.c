/* Makes and frees the renderer, and starts it again from the map when the driver has failed. */
#include "render/gl/texture-cache.h"
#include "render/renderer-private.h"

/* With fewer, the picture is not worth drawing. */
enum { FEWEST_PAGES = 8 };

static void *
new_block (size_t size)
{
  return g_aligned_alloc0 (1, size, 32);
}

static void
start (GromaRenderer *renderer, GromaMap *map)
{
  const GArray *selection = renderer->settings.selection;
  groma_render_scene_init (&renderer->scene, map);
  groma_shown_colormaps_set_loader (&renderer->scene.colormaps, renderer->settings.load_colormaps);
  groma_passes_init (&renderer->passes);
  groma_features_init (&renderer->features, map);
  renderer->frame = new_block (sizeof (struct Frame));
  renderer->water_uniforms = new_block (sizeof (struct WaterUniforms));
  renderer->tables = new_block (sizeof (struct Tables));
  renderer->patches = g_array_new (FALSE, FALSE, sizeof (GromaMeshPatch));
  if (selection->len > 0)
    groma_color_table_select (renderer->scene.colors, (const uint32_t *) selection->data,
                              selection->len);
}

static void
stop (GromaRenderer *renderer)
{
  glDeleteBuffers (G_N_ELEMENTS (renderer->blocks), renderer->blocks);
  groma_frame_timer_clear (&renderer->timer);
  groma_passes_clear (&renderer->passes);
  groma_reference_overlay_clear (&renderer->reference);
  groma_features_clear (&renderer->features);
  groma_render_scene_clear (&renderer->scene);
  g_aligned_free (renderer->frame);
  g_aligned_free (renderer->water_uniforms);
  g_aligned_free (renderer->tables);
  g_array_unref (renderer->patches);
}

GromaRenderer *
groma_renderer_new (GromaMap *map, GError **error)
{
  if (!groma_driver_check_version (error))
    return NULL;
  GromaRenderer *renderer = g_new0 (GromaRenderer, 1);
  renderer->settings.selection = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  renderer->settings.page_limit = GROMA_MAX_PAGES;
  groma_gpu_init (&renderer->gpu);
  start (renderer, map);
  return renderer;
}

void
groma_renderer_free (GromaRenderer *renderer)
{
  stop (renderer);
  groma_gpu_clear (&renderer->gpu);
  g_array_unref (renderer->settings.selection);
  g_free (renderer);
}

/* Only the programs are kept, which are slow to build and never written to. */
static void
restart (GromaRenderer *renderer)
{
  GromaMap *map = renderer->scene.map;
  const bool timed = renderer->timer.on;
  groma_texture_cache_discard (&renderer->gpu);
  stop (renderer);
  *renderer = (GromaRenderer){ renderer->gpu, .settings = renderer->settings };
  if (renderer->gpu.error != NULL) {
    groma_gpu_clear (&renderer->gpu);
    groma_gpu_init (&renderer->gpu);
  }
  groma_driver_take_fault (NULL);
  start (renderer, map);
  if (timed)
    groma_frame_timer_start (&renderer->timer);
}

/* Returns false if there is nothing left to give up. */
static bool
economize (GromaRenderer *renderer)
{
  GromaRendererSettings *settings = &renderer->settings;
  if (renderer->quality == GROMA_QUALITY_HIGH) {
    settings->no_high_quality = true;
    return true;
  }
  const int32_t slots =
    MAX (renderer->scene.height_pages.pool.capacity, renderer->scene.map_pages.pool.capacity);
  if (slots <= FEWEST_PAGES)
    return false;
  settings->page_limit = MAX (MIN (slots, settings->page_limit) * 2 / 3, FEWEST_PAGES);
  return true;
}

GromaFault
groma_renderer_take_fault (const GromaRenderer *renderer, GError **error)
{
  g_autoptr (GError) reported = NULL;
  const GromaFault fault = groma_driver_take_fault (&reported);
  /* Without memory or a context no program can be built, and that is not the program's fault. */
  if (renderer->gpu.error != NULL && fault < GROMA_FAULT_MEMORY) {
    g_propagate_error (error, g_error_copy (renderer->gpu.error));
    return GROMA_FAULT_PROGRAM;
  }
  if (reported != NULL)
    g_propagate_error (error, g_steal_pointer (&reported));
  return fault;
}

bool
groma_renderer_draw (GromaRenderer *renderer, const GromaView *view, GError **error)
{
  GromaFault *fault = &renderer->settings.fault;
  if (*fault != GROMA_FAULT_NONE)
    restart (renderer);
  for (bool retried = false;; restart (renderer)) {
    g_autoptr (GError) failure = NULL;
    /* A call that was refused since the last draw was someone else's, or has done no harm. A driver
     * may report late that memory ran out. */
    *fault = groma_driver_take_fault (&failure);
    const bool drawn = *fault < GROMA_FAULT_MEMORY;
    if (drawn) {
      g_autoptr (GError) refusal = NULL;
      g_clear_error (&failure);
      groma_renderer_draw_frame (renderer, view, &refusal);
      *fault = groma_renderer_take_fault (renderer, &failure);
      if (*fault == GROMA_FAULT_NONE && refusal != NULL) {
        g_propagate_error (error, g_steal_pointer (&refusal));
        return false;
      }
    }
    if (*fault == GROMA_FAULT_NONE) {
      groma_texture_cache_commit (&renderer->gpu);
      return true;
    }
    if (*fault == GROMA_FAULT_MEMORY && economize (renderer))
      continue;
    /* One more try is worth it unless a draw has just shown that nothing fits. */
    if (retried || !(*fault == GROMA_FAULT_CALL || (*fault == GROMA_FAULT_MEMORY && !drawn))) {
      g_propagate_error (error, g_steal_pointer (&failure));
      return false;
    }
    retried = true;
  }
}

GromaFault
groma_renderer_fault (const GromaRenderer *renderer)
{
  return renderer->settings.fault;
}

bool
groma_renderer_is_short_of_memory (const GromaRenderer *renderer)
{
  return renderer->settings.no_high_quality || renderer->settings.page_limit < GROMA_MAX_PAGES;
}
