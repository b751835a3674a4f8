#include "render/terrain/map-pages.h"

#include "render/borders/curves.h"
#include "render/borders/distance-field.h"

enum {
  PART_CONTROL,
  PART_TINT,
  PART_RIVERS,
  PART_DENSITY,
  PART_WOODS,
  PART_PROVINCES,
  PART_GROUPS,
  PART_PROVINCE_FIELD,
  PART_GROUP_FIELD
};

void
groma_map_pages_init (GromaMapPages *map_pages, const GromaMap *map,
                      const GromaShownColormaps *colormaps)
{
  const GromaShape *shape = groma_map_shape (map);
  const GLenum control = shape->encoding == GROMA_ENCODING_QUAD ? GL_RG32UI : GL_R32UI;
  *map_pages = (GromaMapPages){
    .map = map,
    .colormaps = colormaps,
    .control = groma_pages_texture (control, UNIT_CONTROL, GUTTER),
    .tint_and_rivers = groma_pages_texture (GL_RGBA8, UNIT_TINT_AND_RIVERS, GUTTER),
    .woods_and_density = groma_pages_texture (GL_R8, UNIT_WOODS_AND_DENSITY, GUTTER),
    .regions = groma_pages_texture (GL_R32UI, UNIT_REGIONS, PROVINCE_APRON),
    .fields = groma_pages_texture (GL_R16, UNIT_FIELDS, GUTTER),
  };
  groma_pages_init (&map_pages->pool, groma_map_layer (map, GROMA_LAYER_PROVINCE), shape->wrap);
  groma_texture_create (&map_pages->edges, groma_field_scratch ());
  groma_rivers_init (&map_pages->rivers, map);
}

void
groma_map_pages_clear (GromaMapPages *map_pages)
{
  groma_pages_clear (&map_pages->pool);
  groma_texture_clear (&map_pages->control);
  groma_texture_clear (&map_pages->tint_and_rivers);
  groma_texture_clear (&map_pages->woods_and_density);
  groma_texture_clear (&map_pages->regions);
  groma_texture_clear (&map_pages->fields);
  groma_texture_clear (&map_pages->edges);
  groma_rivers_clear (&map_pages->rivers);
}

void
groma_map_pages_grow (GromaMapPages *map_pages)
{
  const int32_t slots = map_pages->pool.capacity;
  groma_texture_grow (&map_pages->control, slots);
  groma_texture_grow (&map_pages->tint_and_rivers, PLANES * slots);
  groma_texture_grow (&map_pages->woods_and_density, PLANES * slots);
  groma_texture_grow (&map_pages->regions, PLANES * slots);
  groma_texture_grow (&map_pages->fields, PLANES * slots);
}

void
groma_map_pages_note (GromaMapPages *map_pages, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_PIXELS)
    return;
  groma_rivers_note (&map_pages->rivers, change);
  if (change->layer == GROMA_LAYER_CONTROL)
    groma_pages_invalidate (&map_pages->pool, PART_CONTROL, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_TINT)
    groma_pages_invalidate (&map_pages->pool, PART_TINT, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_DENSITY)
    groma_pages_invalidate (&map_pages->pool, PART_DENSITY, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_WOODS)
    groma_pages_invalidate (&map_pages->pool, PART_WOODS, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_PROVINCE)
    groma_pages_invalidate (&map_pages->pool, PART_PROVINCES, change->rect, PROVINCE_APRON);
}

GArray *
groma_map_pages_trace_rivers (GromaMapPages *map_pages, bool deltas)
{
  GArray *rects = groma_rivers_sync (&map_pages->rivers, deltas);
  for (guint i = 0; i < rects->len; i++)
    groma_pages_invalidate (&map_pages->pool, PART_RIVERS, g_array_index (rects, GromaRect, i),
                            GUTTER + GROMA_RIVER_REACH);
  return rects;
}

GromaRect
groma_map_pages_extent (const GromaPage *page, uint32_t index)
{
  const GromaRect *extent = g_hash_table_lookup (page->extents, GUINT_TO_POINTER (index));
  return extent != NULL ? *extent : (GromaRect){ 0 };
}

void
groma_map_pages_regroup (GromaMapPages *map_pages, const GArray *recolors)
{
  for (size_t i = 0; i < recolors->len; i++) {
    const GromaRecolor *recolor = &g_array_index (recolors, GromaRecolor, i);
    for (guint slot = 0;
         (recolor->bits & (ENTRY_GROUP | ENTRY_WATER)) != 0 && slot < map_pages->pool.slots->len;
         slot++) {
      GromaPage *page = map_pages->pool.slots->pdata[slot];
      groma_page_invalidate (page, PART_GROUPS, groma_map_pages_extent (page, recolor->index));
    }
  }
}

/* Copies what is stale of a layer as it is. MATERIALS, unless NULL, learn which are in use. */
static void
upload_plain (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page, int32_t part,
              GromaLayerId layer, const GromaTexture *pool, int32_t pool_layer,
              GromaMaterials *materials)
{
  const GromaRect rect = groma_page_take (page, part, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree void *texels = groma_page_read (page, groma_map_layer (map_pages->map, layer), rect);
  if (layer == GROMA_LAYER_TINT)
    groma_shown_colormaps_fill_page (map_pages->colormaps, page, rect, texels);
  if (materials != NULL)
    groma_materials_need_texels (materials, texels, groma_rect_area (rect));
  groma_texture_upload (pool, groma_rect_move (rect, GUTTER, GUTTER), pool_layer, texels);
  groma_work_counter_add (&gpu->stats.uploads[layer], rect);
}

static void
upload_paint (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page, GromaMaterials *materials)
{
  upload_plain (map_pages, gpu, page, PART_CONTROL, GROMA_LAYER_CONTROL, &map_pages->control,
                page->slot, materials);
  upload_plain (map_pages, gpu, page, PART_TINT, GROMA_LAYER_TINT, &map_pages->tint_and_rivers,
                groma_page_layer (page, PLANE_TINT), NULL);
  upload_plain (map_pages, gpu, page, PART_DENSITY, GROMA_LAYER_DENSITY,
                &map_pages->woods_and_density, groma_page_layer (page, PLANE_DENSITY), NULL);
  upload_plain (map_pages, gpu, page, PART_WOODS, GROMA_LAYER_WOODS, &map_pages->woods_and_density,
                groma_page_layer (page, PLANE_WOODS), NULL);
}

static void
upload_rivers (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page)
{
  page->stale[PART_RIVERS] = groma_rect_grow (page->stale[PART_RIVERS], GROMA_RIVER_REACH);
  const GromaRect rect = groma_page_take (page, PART_RIVERS, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree uint8_t *field =
    groma_rivers_field (&map_pages->rivers, page->level,
                        groma_rect_move (rect, page->x * PAGE_SIZE, page->y * PAGE_SIZE));
  groma_texture_upload (&map_pages->tint_and_rivers, groma_rect_move (rect, GUTTER, GUTTER),
                        groma_page_layer (page, PLANE_RIVERS), field);
  groma_work_counter_add (&gpu->stats.uploads[GROMA_LAYER_RIVERS], rect);
}

/* Extents only grow while the page is resident, which costs some work and no correctness. */
static void
widen_extents (GromaPage *page, GromaRect rect, const uint32_t *indices)
{
  for (int32_t y = 0; y < rect.height; y++, indices += rect.width)
    for (int32_t x = 0, end; x < rect.width; x = end) {
      for (end = x + 1; end < rect.width && indices[end] == indices[x];)
        end++;
      GromaRect *extent = g_hash_table_lookup (page->extents, GUINT_TO_POINTER (indices[x]));
      if (extent == NULL) {
        extent = g_new0 (GromaRect, 1);
        g_hash_table_insert (page->extents, GUINT_TO_POINTER (indices[x]), extent);
      }
      *extent = groma_rect_union (*extent, (GromaRect){ rect.x + x, rect.y + y, end - x, 1 });
    }
}

/* INDICES holds RECT. Only texels that a pixel can sample need a distance. */
static void
add_curve_distances (const GromaMapPages *map_pages, const GromaPage *page, GromaRect rect,
                     uint32_t *indices)
{
  const GromaRect area = groma_rect_intersect (rect, groma_rect_grow (page->rect, GUTTER));
  const GromaRect read = groma_rect_grow (area, GROMA_CURVE_REACH);
  if (groma_rect_is_empty (area))
    return;
  g_autofree uint32_t *ids = groma_page_read (page, map_pages->pool.layer, read);
  g_autofree uint8_t *distances = groma_curves_distances (
    ids, (GromaSize){ read.width, read.height }, groma_rect_move (area, -read.x, -read.y));
  for (int32_t y = 0; y < area.height; y++)
    for (int32_t x = 0; x < area.width; x++)
      indices[(area.y - rect.y + y) * rect.width + area.x - rect.x + x] |=
        (uint32_t) distances[y * area.width + x] << TEXEL_CURVE_SHIFT;
}

static void
upload_provinces (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page, GromaColorTable *colors)
{
  const GromaRect changed = groma_page_take (page, PART_PROVINCES, PROVINCE_APRON);
  if (groma_rect_is_empty (changed))
    return;
  const GromaRect rect =
    groma_rect_intersect (groma_rect_grow (changed, page->level == 0 ? GROMA_CURVE_REACH : 0),
                          groma_rect_grow (page->rect, PROVINCE_APRON));
  g_autofree uint32_t *texels = groma_page_read (page, map_pages->pool.layer, rect);
  groma_color_table_index (colors, texels, groma_rect_area (rect));
  widen_extents (page, rect, texels);
  if (page->level == 0)
    add_curve_distances (map_pages, page, rect, texels);
  groma_texture_upload (&map_pages->regions, groma_rect_move (rect, PROVINCE_APRON, PROVINCE_APRON),
                        groma_page_layer (page, PLANE_PROVINCES), texels);
  groma_work_counter_add (&gpu->stats.uploads[GROMA_LAYER_PROVINCE], rect);
  groma_page_invalidate (page, PART_GROUPS, changed);
  groma_page_invalidate (page, PART_PROVINCE_FIELD, groma_rect_grow (changed, FIELD_RANGE));
}

static void
run_groups (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, PART_GROUPS, PROVINCE_APRON);
  if (groma_rect_is_empty (rect) || !groma_gpu_use (gpu, "borders/groups.comp"))
    return;
  groma_texture_bind_output (&map_pages->regions, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_page_invalidate (page, PART_GROUP_FIELD, groma_rect_grow (rect, FIELD_RANGE));
}

static void
run_field (GromaMapPages *map_pages, GromaGpu *gpu, GromaPage *page, bool of_groups)
{
  const GromaRect rect =
    groma_page_take (page, of_groups ? PART_GROUP_FIELD : PART_PROVINCE_FIELD, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  groma_field_compute (gpu, &map_pages->edges, &map_pages->regions, &map_pages->fields,
                       groma_page_layer (page, of_groups ? PLANE_GROUPS : PLANE_PROVINCES), rect);
  groma_work_counter_add (
    &gpu->stats.stages[of_groups ? GROMA_STAGE_GROUP_FIELD : GROMA_STAGE_PROVINCE_FIELD], rect);
}

void
groma_map_pages_sync (GromaMapPages *map_pages, GromaGpu *gpu, GromaColorTable *colors,
                      GromaMaterials *materials)
{
  const GPtrArray *wanted = map_pages->pool.wanted;
  static const GromaLayerId layers[] = { GROMA_LAYER_CONTROL, GROMA_LAYER_PROVINCE,
                                         GROMA_LAYER_TINT };
  for (size_t i = 0; i < G_N_ELEMENTS (layers); i++)
    groma_pages_prefetch (&map_pages->pool, groma_map_layer (map_pages->map, layers[i]), GUTTER);
  groma_texture_bind (&map_pages->control);
  groma_texture_bind (&map_pages->tint_and_rivers);
  groma_texture_bind (&map_pages->woods_and_density);
  groma_texture_bind (&map_pages->regions);
  groma_texture_bind (&map_pages->fields);
  for (size_t i = 0; i < wanted->len; i++) {
    upload_paint (map_pages, gpu, wanted->pdata[i], materials);
    upload_rivers (map_pages, gpu, wanted->pdata[i]);
    upload_provinces (map_pages, gpu, wanted->pdata[i], colors);
  }
  groma_color_table_upload (colors, gpu);
}

void
groma_map_pages_sync_fields (GromaMapPages *map_pages, GromaGpu *gpu)
{
  const GPtrArray *wanted = map_pages->pool.wanted;
  for (size_t i = 0; i < wanted->len; i++) {
    run_groups (map_pages, gpu, wanted->pdata[i]);
    run_field (map_pages, gpu, wanted->pdata[i], false);
    run_field (map_pages, gpu, wanted->pdata[i], true);
  }
}
