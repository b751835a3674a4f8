#include "render/scene.h"

/* Beyond this many separate rectangles, redrawing everything is simpler and no slower. */
enum { MAX_EDITS = 64 };

static void
note_edit (GromaScene *scene, GromaLayerId layer, GromaRect rect)
{
  if (layer == GROMA_LAYER_TREES || layer == GROMA_LAYER_CARVE)
    return;
  for (size_t i = 0; i < scene->edits->len; i++) {
    GromaEdit *edit = &g_array_index (scene->edits, GromaEdit, i);
    if (edit->layer == layer
        && !groma_rect_is_empty (groma_rect_intersect (groma_rect_grow (rect, 1), edit->rect))) {
      edit->rect = groma_rect_union (edit->rect, rect);
      return;
    }
  }
  if (scene->edits->len < MAX_EDITS)
    g_array_append_vals (scene->edits, &(GromaEdit){ layer, rect }, 1);
  else
    scene->everything_changed = true;
}

static void
note_change (void *data, const GromaChange *change)
{
  GromaScene *scene = data;
  groma_colors_note (scene->colors, change);
  groma_materials_note (&scene->materials, change);
  groma_joints_note (&scene->joints, change);
  scene->reshaped = scene->reshaped || change->kind == GROMA_CHANGE_SHAPE;
  if (!scene->built || scene->reshaped || change->kind != GROMA_CHANGE_PIXELS)
    return;
  groma_ground_note (&scene->ground, change);
  groma_cover_note (&scene->cover, change);
  groma_overview_note (&scene->overview, change);
  note_edit (scene, change->layer, change->rect);
}

void
groma_scene_init (GromaScene *scene, GromaMap *map)
{
  *scene = (GromaScene){ .map = map,
                         .colors = groma_colors_new (map),
                         .edits = g_array_new (FALSE, FALSE, sizeof (GromaEdit)) };
  groma_materials_init (&scene->materials, map);
  groma_joints_init (&scene->joints, map);
  groma_map_listen (map, note_change, scene);
}

static void
demolish (GromaScene *scene)
{
  if (!scene->built)
    return;
  groma_ground_clear (&scene->ground);
  groma_cover_clear (&scene->cover);
  groma_overview_clear (&scene->overview);
  groma_texture_clear (&scene->page_table);
  scene->built = false;
}

void
groma_scene_clear (GromaScene *scene)
{
  groma_map_unlisten (scene->map, note_change, scene);
  demolish (scene);
  groma_materials_clear (&scene->materials);
  groma_joints_clear (&scene->joints);
  groma_colors_free (scene->colors);
  g_array_unref (scene->edits);
}

static void
build (GromaScene *scene)
{
  groma_ground_init (&scene->ground, scene->map, scene->capacity);
  groma_cover_init (&scene->cover, scene->map, scene->capacity);
  groma_overview_init (&scene->overview, scene->map);
  const GromaSize ground = groma_layer_grid (scene->ground.pages.layer, 0),
                  cover = groma_layer_grid (scene->cover.pages.layer, 0);
  groma_texture_create (&scene->page_table, (GromaTexture){ GL_R32UI,
                                                            UNIT_PAGE_TABLE,
                                                            { MAX (ground.width, cover.width),
                                                              MAX (ground.height, cover.height) },
                                                            .layers = 2 * PAGE_LEVELS });
  scene->built = scene->everything_changed = true;
  scene->reshaped = false;
}

const GArray *
groma_scene_prepare (GromaScene *scene, const GromaView *view, int32_t capacity)
{
  if (!scene->built || scene->reshaped || capacity > scene->capacity) {
    scene->capacity = MAX (scene->capacity, capacity);
    demolish (scene);
    build (scene);
  }
  const GArray *recolors = groma_colors_update (scene->colors, view);
  groma_cover_regroup (&scene->cover, recolors);
  groma_overview_recolor (&scene->overview, recolors);
  return recolors;
}

static void
wish_for_patch (GromaPages *pages, const GromaMeshView *view, const GromaMeshPatch *patch,
                GromaLayerId layer, bool meshed)
{
  int32_t levels[2];
  groma_mesh_levels (view, patch, layer, meshed, levels);
  for (int32_t level = levels[0]; level <= levels[1]; level++)
    groma_pages_wish (pages, level, groma_mesh_footprint (view, patch, layer), !meshed);
}

bool
groma_scene_wish (GromaScene *scene, const GromaMeshView *view, const GArray *patches,
                  int32_t capacity)
{
  GromaPages *ground = &scene->ground.pages, *cover = &scene->cover.pages;
  groma_pages_forget_wishes (ground);
  groma_pages_forget_wishes (cover);
  for (size_t i = 0; i < patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
    wish_for_patch (ground, view, patch, GROMA_LAYER_HEIGHT, false);
    wish_for_patch (cover, view, patch, GROMA_LAYER_PROVINCE, false);
    if (view->projection.height_scale > 0)
      wish_for_patch (ground, view, patch, GROMA_LAYER_HEIGHT, true);
  }
  return MAX (g_hash_table_size (ground->wishes), g_hash_table_size (cover->wishes))
         <= (guint) capacity;
}

static void
upload_table (const GromaScene *scene, const GromaPages *pages, int32_t space)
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
groma_scene_sync_pages (GromaScene *scene, GromaGpu *gpu, const GromaLook *look, uint32_t allowance)
{
  const bool ground = groma_pages_grant (&scene->ground.pages, allowance),
             cover = groma_pages_grant (&scene->cover.pages, allowance);
  upload_table (scene, &scene->ground.pages, SPACE_GROUND);
  upload_table (scene, &scene->cover.pages, SPACE_MAP);
  groma_ground_sync (&scene->ground, gpu, look);
  groma_cover_sync (&scene->cover, gpu, scene->colors, &scene->materials);
  gpu->stats.pages = scene->ground.pages.wanted->len + scene->cover.pages.wanted->len;
  return ground && cover;
}
