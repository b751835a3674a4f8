#include "render/frame/scene.h"

/* Beyond this many separate rectangles, redrawing everything is simpler and no slower. */
enum { MAX_DIRTY_RECTS = 64 };

static void
add_dirty_rect (GromaRenderScene *scene, GromaLayerId layer, GromaRect rect)
{
  if (layer == GROMA_LAYER_TREES || layer == GROMA_LAYER_CARVE)
    return;
  for (size_t i = 0; i < scene->dirty_rects->len; i++) {
    GromaDirtyRect *dirty = &g_array_index (scene->dirty_rects, GromaDirtyRect, i);
    if (dirty->layer == layer
        && !groma_rect_is_empty (groma_rect_intersect (groma_rect_grow (rect, 1), dirty->rect))) {
      dirty->rect = groma_rect_union (dirty->rect, rect);
      return;
    }
  }
  if (scene->dirty_rects->len < MAX_DIRTY_RECTS)
    g_array_append_vals (scene->dirty_rects, &(GromaDirtyRect){ layer, rect }, 1);
  else
    scene->everything_changed = true;
}

static void
note_change (void *data, const GromaChange *change)
{
  GromaRenderScene *scene = data;
  groma_color_table_note (scene->colors, change);
  groma_materials_note (&scene->materials, change);
  groma_hex_borders_note (&scene->hex_borders, change);
  groma_shown_colormaps_note (&scene->colormaps, change);
  scene->reshaped = scene->reshaped || change->kind == GROMA_CHANGE_SHAPE;
  if (!scene->built || scene->reshaped || change->kind != GROMA_CHANGE_PIXELS)
    return;
  groma_height_pages_note (&scene->height_pages, change);
  groma_map_pages_note (&scene->map_pages, change);
  groma_overview_note (&scene->overview, change);
  add_dirty_rect (scene, change->layer, change->rect);
}

void
groma_render_scene_init (GromaRenderScene *scene, GromaMap *map)
{
  *scene = (GromaRenderScene){ .map = map,
                               .colors = groma_color_table_new (map),
                               .dirty_rects = g_array_new (FALSE, FALSE, sizeof (GromaDirtyRect)) };
  groma_materials_init (&scene->materials, map);
  groma_hex_borders_init (&scene->hex_borders, map);
  groma_shown_colormaps_init (&scene->colormaps, map);
  groma_map_listen (map, note_change, scene);
}

static void
demolish (GromaRenderScene *scene)
{
  if (!scene->built)
    return;
  groma_height_pages_clear (&scene->height_pages);
  groma_map_pages_clear (&scene->map_pages);
  groma_overview_clear (&scene->overview);
  groma_texture_clear (&scene->page_table);
  scene->built = false;
}

void
groma_render_scene_clear (GromaRenderScene *scene)
{
  groma_map_unlisten (scene->map, note_change, scene);
  demolish (scene);
  groma_materials_clear (&scene->materials);
  groma_hex_borders_clear (&scene->hex_borders);
  groma_shown_colormaps_clear (&scene->colormaps);
  groma_color_table_free (scene->colors);
  g_array_unref (scene->dirty_rects);
}

static void
build (GromaRenderScene *scene)
{
  groma_height_pages_init (&scene->height_pages, scene->map);
  groma_map_pages_init (&scene->map_pages, scene->map, &scene->colormaps);
  groma_overview_init (&scene->overview, scene->map);
  const GromaSize height_pages = groma_layer_grid (scene->height_pages.pool.layer, 0),
                  map_pages = groma_layer_grid (scene->map_pages.pool.layer, 0);
  groma_texture_create (&scene->page_table,
                        (GromaTexture){ GL_R32UI,
                                        UNIT_PAGE_TABLE,
                                        { MAX (height_pages.width, map_pages.width),
                                          MAX (height_pages.height, map_pages.height) },
                                        .layers = 2 * PAGE_LEVELS });
  scene->built = scene->everything_changed = true;
  scene->reshaped = false;
}

static void
sync_colormaps (GromaRenderScene *scene, const GromaView *view)
{
  g_autoptr (GArray) changed = g_array_new (FALSE, FALSE, sizeof (GromaRect));
  groma_shown_colormaps_sync (&scene->colormaps, view, changed);
  for (guint i = 0; i < changed->len; i++) {
    const GromaChange change = { GROMA_CHANGE_PIXELS, GROMA_LAYER_TINT,
                                 .rect = g_array_index (changed, GromaRect, i) };
    groma_map_pages_note (&scene->map_pages, &change);
    add_dirty_rect (scene, change.layer, change.rect);
    scene->everything_changed |=
      groma_rect_equal (change.rect, groma_rect_of_size (groma_map_shape (scene->map)->size));
  }
}

const GArray *
groma_render_scene_prepare (GromaRenderScene *scene, const GromaView *view, int32_t limit)
{
  if (!scene->built || scene->reshaped) {
    demolish (scene);
    build (scene);
  }
  sync_colormaps (scene, view);
  scene->height_pages.pool.limit = scene->map_pages.pool.limit = limit;
  const GArray *recolors = groma_color_table_update (scene->colors, view);
  groma_map_pages_regroup (&scene->map_pages, recolors);
  groma_overview_recolor (&scene->overview, recolors);
  return recolors;
}

static void
request_for_patch (GromaPages *pages, const GromaMeshView *view, const GromaMeshPatch *patch,
                   GromaLayerId layer, bool meshed)
{
  int32_t levels[2];
  groma_mesh_levels (view, patch, layer, meshed, levels);
  for (int32_t level = levels[0]; level <= levels[1]; level++)
    groma_pages_request (pages, level, groma_mesh_footprint (view, patch, layer), !meshed);
}

bool
groma_render_scene_request_pages (GromaRenderScene *scene, const GromaMeshView *view,
                                  const GArray *patches)
{
  GromaPages *height_pages = &scene->height_pages.pool, *map_pages = &scene->map_pages.pool;
  groma_pages_clear_requests (height_pages);
  groma_pages_clear_requests (map_pages);
  for (size_t i = 0; i < patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
    request_for_patch (height_pages, view, patch, GROMA_LAYER_HEIGHT, false);
    request_for_patch (map_pages, view, patch, GROMA_LAYER_PROVINCE, false);
    if (view->projection.height_scale > 0)
      request_for_patch (height_pages, view, patch, GROMA_LAYER_HEIGHT, true);
  }
  return MAX (g_hash_table_size (height_pages->requests), g_hash_table_size (map_pages->requests))
         <= (guint) map_pages->limit;
}

static void
upload_table (const GromaRenderScene *scene, const GromaPages *pages, int32_t space)
{
  const GromaRect all = groma_rect_of_size (scene->page_table.size);
  g_autofree uint32_t *entries = g_new0 (uint32_t, groma_rect_area (all));
  for (int32_t level = groma_layer_levels (pages->layer) - 1; level >= 0; level--) {
    groma_pages_refine_table (pages, level, all.width, entries);
    groma_texture_upload (
      &scene->page_table,
      (GromaRect){ 0, 0, all.width, groma_layer_grid (pages->layer, level).height },
      space * PAGE_LEVELS + level, entries);
  }
}

bool
groma_render_scene_sync_pages (GromaRenderScene *scene, GromaGpu *gpu, const GromaLook *look,
                               uint32_t limit)
{
  const bool height_pages = groma_pages_make_resident (&scene->height_pages.pool, limit),
             map_pages = groma_pages_make_resident (&scene->map_pages.pool, limit);
  g_autoptr (GArray) rivers = groma_map_pages_trace_rivers (&scene->map_pages, look->deltas);
  for (guint i = 0; i < rivers->len && !scene->everything_changed; i++)
    add_dirty_rect (scene, GROMA_LAYER_RIVERS, g_array_index (rivers, GromaRect, i));
  groma_height_pages_grow (&scene->height_pages);
  groma_map_pages_grow (&scene->map_pages);
  upload_table (scene, &scene->height_pages.pool, SPACE_HEIGHT);
  upload_table (scene, &scene->map_pages.pool, SPACE_MAP);
  groma_height_pages_sync (&scene->height_pages, gpu, look);
  groma_map_pages_sync (&scene->map_pages, gpu, scene->colors, &scene->materials);
  gpu->stats.pages = scene->height_pages.pool.wanted->len + scene->map_pages.pool.wanted->len;
  gpu->stats.new_pages = scene->height_pages.pool.fresh + scene->map_pages.pool.fresh;
  gpu->stats.slots = scene->height_pages.pool.capacity + scene->map_pages.pool.capacity;
  return height_pages && map_pages;
}
