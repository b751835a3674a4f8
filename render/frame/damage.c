#include "render/frame/damage.h"

#include "render/terrain/rivers.h"

#include <math.h>

enum {
  /* Texels: a spline's support, the borders' wobble, and rounding at the seam. */
  FILTER_REACH = 4,
};

typedef struct {
  double left, top, right, bottom;
} Area;

/* RECT, of a level of LAYER, in map pixels. What touches an edge also shows beyond it. */
static Area
area_of (const GromaDamage *damage, GromaLayerId layer, int32_t level, GromaRect rect)
{
  const GromaShape *shape = groma_map_shape (damage->view->context.map);
  const GromaSize own = groma_shape_layer (shape, layer).size;
  const double across = ldexp (shape->size.width, level) / own.width,
               down = ldexp (shape->size.height, level) / own.height;
  Area area = { rect.x * across, rect.y * down, (rect.x + rect.width) * across,
                (rect.y + rect.height) * down };
  if (!shape->wrap && area.left <= 0)
    area.left = -INFINITY;
  if (!shape->wrap && area.right >= shape->size.width)
    area.right = INFINITY;
  if (area.top <= 0)
    area.top = -INFINITY;
  if (area.bottom >= shape->size.height)
    area.bottom = INFINITY;
  return area;
}

static GromaRect
project_on_patch (const GromaDamage *damage, const GromaMeshPatch *patch, Area area)
{
  const GromaShape *shape = groma_map_shape (damage->view->context.map);
  GromaRect screen = { 0 };
  for (int32_t lap = -shape->wrap; lap <= shape->wrap; lap++) {
    const double shift = (double) lap * shape->size.width;
    const GromaVector low = { MAX (area.left + shift, patch->low.x), MAX (area.top, patch->low.y),
                              patch->low.z };
    const GromaVector high = { MIN (area.right + shift, patch->high.x),
                               MIN (area.bottom, patch->high.y), patch->high.z };
    if (low.x <= high.x && low.y <= high.y)
      screen =
        groma_rect_union (screen, groma_mesh_box (damage->view, low, high, damage->view->window));
  }
  return screen;
}

GromaRect
groma_damage_project_wide (const GromaDamage *damage, GromaRect rect, double pixels)
{
  const Area area = area_of (damage, GROMA_LAYER_PROVINCE, 0, rect);
  GromaRect screen = { 0 };
  for (size_t i = 0; !groma_rect_is_empty (rect) && i < damage->patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (damage->patches, GromaMeshPatch, i);
    const double rim = pixels * damage->view->projection.pixel * patch->shaded[1];
    screen =
      groma_rect_union (screen, project_on_patch (damage, patch,
                                                  (Area){ area.left - rim, area.top - rim,
                                                          area.right + rim, area.bottom + rim }));
  }
  return screen;
}

GromaRect
groma_damage_project (const GromaDamage *damage, GromaRect area)
{
  return groma_damage_project_wide (damage, area, 0);
}

/* A vertex that moves takes its triangles with it. */
static GromaRect
moved_triangles (const GromaDamage *damage, const GromaHeightPages *height_pages,
                 const GromaMeshPatch *patch, GromaRect rect)
{
  int32_t levels[2];
  groma_mesh_levels (damage->view, patch, GROMA_LAYER_HEIGHT, true, levels);
  const int32_t fewest =
    MIN (MIN (MIN (patch->edges[0], patch->edges[1]), MIN (patch->edges[2], patch->edges[3])),
         patch->segments);
  const double longest = patch->side / fewest;
  GromaRect screen = { 0 };
  for (int32_t level = levels[0]; level <= levels[1]; level++) {
    const GromaRect reach =
      groma_height_pages_reach (height_pages, level, groma_rect_cells (rect, 1 << level), false);
    const Area area =
      area_of (damage, GROMA_LAYER_HEIGHT, level, groma_rect_grow (reach, FILTER_REACH - 1));
    if (!groma_rect_is_empty (project_on_patch (damage, patch, area)))
      screen = groma_rect_union (
        screen, project_on_patch (damage, patch,
                                  (Area){ area.left - longest, area.top - longest,
                                          area.right + longest, area.bottom + longest }));
  }
  return screen;
}

/* The most texels of level 0 over which a rise of the whole range of heights darkens PATCH. It
 * follows shading_scale in terrain/terrain.frag and sample_shade in terrain/shading.glsl. */
static float
shadow_length (const struct Frame *frame, const GromaMeshPatch *patch)
{
  const float SLANT = 2.5F, RAGGED = 1.15F, PENUMBRA = 0.71F;
  const float pixel = SLANT * frame->pixel * frame->line_scale * (float) patch->shaded[1];
  return frame->height_scale * powf (1 + pixel, 0.62F) * RAGGED / (PENUMBRA * frame->sun[3])
         * frame->heights_size[0] / frame->map_size[0];
}

void
groma_damage_pixels (GromaDamage *damage, const struct Frame *frame,
                     const GromaHeightPages *height_pages, GromaLayerId layer, GromaRect rect)
{
  for (size_t i = 0; i < damage->patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (damage->patches, GromaMeshPatch, i);
    int32_t levels[2];
    groma_mesh_levels (damage->view, patch, layer, false, levels);
    for (int32_t level = levels[0]; level <= levels[1]; level++) {
      GromaRect reach = groma_rect_cells (rect, 1 << level);
      if (layer == GROMA_LAYER_HEIGHT)
        reach =
          groma_height_pages_shown_reach (height_pages, level, reach, shadow_length (frame, patch));
      reach = groma_rect_grow (reach, FILTER_REACH
                                        + (layer == GROMA_LAYER_PROVINCE ? FIELD_RANGE
                                           : layer == GROMA_LAYER_RIVERS ? GROMA_RIVER_REACH
                                                                         : 0));
      damage->terrain = groma_rect_union (
        damage->terrain, project_on_patch (damage, patch, area_of (damage, layer, level, reach)));
    }
    if (layer == GROMA_LAYER_HEIGHT && damage->view->projection.height_scale > 0)
      damage->terrain =
        groma_rect_union (damage->terrain, moved_triangles (damage, height_pages, patch, rect));
  }
}

void
groma_damage_recolors (GromaDamage *damage, const GromaMapPages *map_pages, const GArray *recolors)
{
  const uint32_t HIGHLIGHTS = ENTRY_HOVERED | ENTRY_SELECTED;
  for (size_t i = 0; recolors->len > 0 && i < map_pages->pool.wanted->len; i++) {
    const GromaPage *page = map_pages->pool.wanted->pdata[i];
    GromaRect rect = { 0 };
    for (size_t j = 0; j < recolors->len; j++) {
      const GromaRecolor *recolor = &g_array_index (recolors, GromaRecolor, j);
      /* A pixel looks across the nearest group border, which can be a whole range away. */
      const int32_t reach = FILTER_REACH
                            + (recolor->far                        ? FIELD_RANGE
                               : (recolor->bits & HIGHLIGHTS) != 0 ? 8
                                                                   : 0);
      rect = groma_rect_union (
        rect, groma_rect_grow (groma_map_pages_extent (page, recolor->index), reach));
    }
    rect = groma_rect_intersect (rect, page->rect);
    if (groma_rect_is_empty (rect))
      continue;
    const Area area = area_of (damage, GROMA_LAYER_PROVINCE, page->level,
                               groma_rect_move (rect, page->x * PAGE_SIZE, page->y * PAGE_SIZE));
    for (size_t j = 0; j < damage->patches->len; j++) {
      const GromaMeshPatch *patch = &g_array_index (damage->patches, GromaMeshPatch, j);
      int32_t levels[2];
      groma_mesh_levels (damage->view, patch, GROMA_LAYER_PROVINCE, false, levels);
      if (page->level >= levels[0] && page->level <= levels[1])
        damage->terrain =
          groma_rect_union (damage->terrain, project_on_patch (damage, patch, area));
    }
  }
}

static const GromaMeshPatch *
find_twin (const GArray *patches, const GromaMeshPatch *patch, size_t hint)
{
  for (size_t step = 0; step < patches->len; step++) {
    const GromaMeshPatch *other =
      &g_array_index (patches, GromaMeshPatch, (hint + step) % patches->len);
    if (other->x == patch->x && other->y == patch->y && other->side == patch->side)
      return other;
  }
  return NULL;
}

static GromaRect
recut_patches (const GArray *patches, const GArray *others)
{
  GromaRect screen = { 0 };
  for (size_t i = 0; i < patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i),
                         *twin = find_twin (others, patch, i);
    if (twin == NULL || twin->segments != patch->segments
        || memcmp (twin->edges, patch->edges, sizeof patch->edges) != 0)
      screen = groma_rect_union (screen, patch->screen);
  }
  return screen;
}

void
groma_damage_mesh (GromaDamage *damage, const GArray *earlier)
{
  damage->terrain = groma_rect_union (damage->terrain, recut_patches (damage->patches, earlier));
  damage->terrain = groma_rect_union (damage->terrain, recut_patches (earlier, damage->patches));
}
