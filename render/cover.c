#include "render/cover.h"

#include "render/curves.h"
#include "render/fields.h"
#include "render/rivers.h"

enum {
  MARK_CONTROL,
  MARK_TINT,
  MARK_RIVERS,
  MARK_DENSITY,
  MARK_WOODS,
  MARK_PROVINCES,
  MARK_GROUPS,
  MARK_PROVINCE_FIELD,
  MARK_GROUP_FIELD
};

void
groma_cover_init (GromaCover *cover, const GromaMap *map, int32_t capacity)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaPages *pages = &cover->pages;
  const GLenum control = shape->encoding == GROMA_ENCODING_QUAD ? GL_RG32UI : GL_R32UI;
  *cover = (GromaCover){ .map = map };
  groma_pages_init (&cover->pages, groma_map_layer (map, GROMA_LAYER_PROVINCE), shape->wrap,
                    capacity);
  groma_texture_create (&cover->control,
                        groma_pages_texture (pages, control, UNIT_CONTROL, GUTTER));
  groma_texture_create (&cover->tint, groma_pages_texture (pages, GL_RGBA8, UNIT_TINT, GUTTER));
  groma_texture_create (&cover->rivers, groma_pages_texture (pages, GL_RGBA8, UNIT_RIVERS, GUTTER));
  groma_texture_create (&cover->density, groma_pages_texture (pages, GL_R8, UNIT_DENSITY, GUTTER));
  groma_texture_create (&cover->woods, groma_pages_texture (pages, GL_R8, UNIT_WOODS, GUTTER));
  groma_texture_create (&cover->provinces,
                        groma_pages_texture (pages, GL_R32UI, UNIT_PROVINCE, PROVINCE_APRON));
  groma_texture_create (&cover->groups,
                        groma_pages_texture (pages, GL_R32UI, UNIT_GROUP, PROVINCE_APRON));
  groma_texture_create (&cover->province_field,
                        groma_pages_texture (pages, GL_R16, UNIT_PROVINCE_FIELD, GUTTER));
  groma_texture_create (&cover->group_field,
                        groma_pages_texture (pages, GL_R16, UNIT_GROUP_FIELD, GUTTER));
  groma_texture_create (&cover->edges, groma_field_scratch ());
}

void
groma_cover_clear (GromaCover *cover)
{
  groma_pages_clear (&cover->pages);
  groma_texture_clear (&cover->control);
  groma_texture_clear (&cover->tint);
  groma_texture_clear (&cover->density);
  groma_texture_clear (&cover->woods);
  groma_texture_clear (&cover->rivers);
  groma_texture_clear (&cover->provinces);
  groma_texture_clear (&cover->groups);
  groma_texture_clear (&cover->province_field);
  groma_texture_clear (&cover->group_field);
  groma_texture_clear (&cover->edges);
}

void
groma_cover_note (GromaCover *cover, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_PIXELS)
    return;
  if (change->layer == GROMA_LAYER_CONTROL)
    groma_pages_mark (&cover->pages, MARK_CONTROL, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_TINT)
    groma_pages_mark (&cover->pages, MARK_TINT, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_DENSITY)
    groma_pages_mark (&cover->pages, MARK_DENSITY, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_WOODS)
    groma_pages_mark (&cover->pages, MARK_WOODS, change->rect, GUTTER);
  else if (change->layer == GROMA_LAYER_RIVERS)
    groma_pages_mark (&cover->pages, MARK_RIVERS, change->rect, GUTTER + GROMA_RIVER_REACH);
  else if (change->layer == GROMA_LAYER_PROVINCE)
    groma_pages_mark (&cover->pages, MARK_PROVINCES, change->rect, PROVINCE_APRON);
}

GromaRect
groma_cover_extent (const GromaPage *page, uint32_t index)
{
  const GromaRect *extent = g_hash_table_lookup (page->extents, GUINT_TO_POINTER (index));
  return extent != NULL ? *extent : (GromaRect){ 0 };
}

void
groma_cover_regroup (GromaCover *cover, const GArray *recolors)
{
  for (size_t i = 0; i < recolors->len; i++) {
    const GromaRecolor *recolor = &g_array_index (recolors, GromaRecolor, i);
    for (int32_t slot = 0;
         (recolor->bits & (ENTRY_GROUP | ENTRY_WATER)) != 0 && slot < cover->pages.used; slot++) {
      GromaPage *page = &cover->pages.pages[slot];
      groma_page_mark (page, MARK_GROUPS, groma_cover_extent (page, recolor->index));
    }
  }
}

/* Copies what is stale of a layer as it is. MATERIALS, unless NULL, learn which are in use. */
static void
upload_plain (GromaCover *cover, GromaGpu *gpu, GromaPage *page, int32_t mark, GromaLayerId layer,
              const GromaTexture *pool, GromaMaterials *materials)
{
  const GromaRect rect = groma_page_take (page, mark, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree void *texels = groma_page_read (page, groma_map_layer (cover->map, layer), rect);
  if (materials != NULL)
    groma_materials_need_texels (materials, texels, groma_rect_area (rect));
  groma_texture_upload (pool, groma_rect_move (rect, GUTTER, GUTTER), page->slot, texels);
  groma_work_add (&gpu->stats.uploads[layer], rect);
}

static void
upload_paint (GromaCover *cover, GromaGpu *gpu, GromaPage *page, GromaMaterials *materials)
{
  upload_plain (cover, gpu, page, MARK_CONTROL, GROMA_LAYER_CONTROL, &cover->control, materials);
  upload_plain (cover, gpu, page, MARK_TINT, GROMA_LAYER_TINT, &cover->tint, NULL);
  upload_plain (cover, gpu, page, MARK_DENSITY, GROMA_LAYER_DENSITY, &cover->density, NULL);
  upload_plain (cover, gpu, page, MARK_WOODS, GROMA_LAYER_WOODS, &cover->woods, NULL);
}

static void
upload_rivers (GromaCover *cover, GromaGpu *gpu, GromaPage *page)
{
  page->stale[MARK_RIVERS] = groma_rect_grow (page->stale[MARK_RIVERS], GROMA_RIVER_REACH);
  const GromaRect rect = groma_page_take (page, MARK_RIVERS, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  g_autofree uint8_t *pixels =
    groma_page_read (page, groma_map_layer (cover->map, GROMA_LAYER_RIVERS),
                     groma_rect_grow (rect, GROMA_RIVER_REACH));
  g_autofree uint8_t *field = groma_river_field (pixels, (GromaSize){ rect.width, rect.height });
  groma_texture_upload (&cover->rivers, groma_rect_move (rect, GUTTER, GUTTER), page->slot, field);
  groma_work_add (&gpu->stats.uploads[GROMA_LAYER_RIVERS], rect);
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
add_curve_distances (const GromaCover *cover, const GromaPage *page, GromaRect rect,
                     uint32_t *indices)
{
  const GromaRect area = groma_rect_intersect (rect, groma_rect_grow (page->rect, GUTTER));
  const GromaRect read = groma_rect_grow (area, GROMA_CURVE_REACH);
  if (groma_rect_is_empty (area))
    return;
  g_autofree uint32_t *ids = groma_page_read (page, cover->pages.layer, read);
  g_autofree uint8_t *distances = groma_curves_distances (
    ids, (GromaSize){ read.width, read.height }, groma_rect_move (area, -read.x, -read.y));
  for (int32_t y = 0; y < area.height; y++)
    for (int32_t x = 0; x < area.width; x++)
      indices[(area.y - rect.y + y) * rect.width + area.x - rect.x + x] |=
        (uint32_t) distances[y * area.width + x] << TEXEL_CURVE_SHIFT;
}

static void
upload_provinces (GromaCover *cover, GromaGpu *gpu, GromaPage *page, GromaColors *colors)
{
  const GromaRect changed = groma_page_take (page, MARK_PROVINCES, PROVINCE_APRON);
  if (groma_rect_is_empty (changed))
    return;
  const GromaRect rect =
    groma_rect_intersect (groma_rect_grow (changed, page->level == 0 ? GROMA_CURVE_REACH : 0),
                          groma_rect_grow (page->rect, PROVINCE_APRON));
  g_autofree uint32_t *texels = groma_page_read (page, cover->pages.layer, rect);
  groma_colors_index (colors, texels, groma_rect_area (rect));
  widen_extents (page, rect, texels);
  if (page->level == 0)
    add_curve_distances (cover, page, rect, texels);
  groma_texture_upload (&cover->provinces, groma_rect_move (rect, PROVINCE_APRON, PROVINCE_APRON),
                        page->slot, texels);
  groma_work_add (&gpu->stats.uploads[GROMA_LAYER_PROVINCE], rect);
  groma_page_mark (page, MARK_GROUPS, changed);
  groma_page_mark (page, MARK_PROVINCE_FIELD, groma_rect_grow (changed, FIELD_RANGE));
}

static void
run_groups (GromaCover *cover, GromaGpu *gpu, GromaPage *page)
{
  const GromaRect rect = groma_page_take (page, MARK_GROUPS, PROVINCE_APRON);
  if (groma_rect_is_empty (rect) || !groma_gpu_use (gpu, "stages/groups.comp"))
    return;
  groma_texture_bind_output (&cover->groups, 0);
  groma_gpu_dispatch (gpu, rect, page->slot);
  groma_page_mark (page, MARK_GROUP_FIELD, groma_rect_grow (rect, FIELD_RANGE));
}

static void
run_field (GromaCover *cover, GromaGpu *gpu, GromaPage *page, bool of_groups)
{
  const GromaRect rect =
    groma_page_take (page, of_groups ? MARK_GROUP_FIELD : MARK_PROVINCE_FIELD, GUTTER);
  if (groma_rect_is_empty (rect))
    return;
  groma_field_compute (gpu, &cover->edges, of_groups ? &cover->groups : &cover->provinces,
                       of_groups ? &cover->group_field : &cover->province_field, page->slot, rect);
  groma_work_add (
    &gpu->stats.stages[of_groups ? GROMA_STAGE_GROUP_FIELD : GROMA_STAGE_PROVINCE_FIELD], rect);
}

void
groma_cover_sync (GromaCover *cover, GromaGpu *gpu, GromaColors *colors, GromaMaterials *materials)
{
  const GPtrArray *wanted = cover->pages.wanted;
  static const GromaLayerId layers[] = { GROMA_LAYER_CONTROL, GROMA_LAYER_PROVINCE,
                                         GROMA_LAYER_TINT, GROMA_LAYER_RIVERS };
  for (size_t i = 0; i < G_N_ELEMENTS (layers); i++)
    groma_pages_prefetch (&cover->pages, groma_map_layer (cover->map, layers[i]), GUTTER);
  groma_texture_bind (&cover->control);
  groma_texture_bind (&cover->tint);
  groma_texture_bind (&cover->density);
  groma_texture_bind (&cover->woods);
  groma_texture_bind (&cover->rivers);
  groma_texture_bind (&cover->provinces);
  groma_texture_bind (&cover->groups);
  groma_texture_bind (&cover->province_field);
  groma_texture_bind (&cover->group_field);
  for (size_t i = 0; i < wanted->len; i++) {
    upload_paint (cover, gpu, wanted->pdata[i], materials);
    upload_rivers (cover, gpu, wanted->pdata[i]);
    upload_provinces (cover, gpu, wanted->pdata[i], colors);
  }
  groma_colors_upload (colors, gpu);
  for (size_t i = 0; i < wanted->len; i++) {
    run_groups (cover, gpu, wanted->pdata[i]);
    run_field (cover, gpu, wanted->pdata[i], false);
    run_field (cover, gpu, wanted->pdata[i], true);
  }
}
