#include "render/terrain/shown-colormaps.h"

#include <math.h>

enum {
  WHOLE = 256,
  SEASON_STEPS = 4, /* Each step fills the pages anew, so a day does not. */
  MAX_WATER_SIDE = 1024,
};

/* Each season's map is shown alone in its middle: this day for spring. */
static const double MIDSPRING_DAY = 111;

void
groma_shown_colormaps_init (GromaShownColormaps *shown, const GromaMap *map)
{
  *shown = (GromaShownColormaps){ map, .stale = true, .ground = { -1, -1 } };
}

void
groma_shown_colormaps_clear (GromaShownColormaps *shown)
{
  g_clear_pointer (&shown->painter, groma_colormap_painter_free);
  g_clear_pointer (&shown->colormaps, groma_colormaps_free);
  groma_texture_clear (&shown->water);
}

void
groma_shown_colormaps_set_loader (GromaShownColormaps *shown, GromaColormapLoader load)
{
  shown->load = load;
  shown->stale = true;
}

static bool
is_reframe (const GromaChange *change)
{
  const GromaLineageRow *row = change->after != NULL ? change->after : change->before;
  return change->table == GROMA_TABLE_LINEAGE && g_str_has_prefix (row->subject, "reframe:");
}

void
groma_shown_colormaps_note (GromaShownColormaps *shown, const GromaChange *change)
{
  shown->stale |= change->kind == GROMA_CHANGE_SHAPE
                  || (change->kind == GROMA_CHANGE_ROW
                      && (change->table == GROMA_TABLE_BASELINE
                          || change->table == GROMA_TABLE_SOURCES || is_reframe (change)));
  if (!shown->stale && shown->painter != NULL)
    groma_colormap_painter_note (shown->painter, change);
}

static int32_t
find (const GromaShownColormaps *shown, GromaColormapRole role)
{
  return shown->colormaps != NULL ? groma_colormaps_find (shown->colormaps, role) : -1;
}

/* Returns whether it had or has any. */
static bool
reload (GromaShownColormaps *shown)
{
  const bool had = shown->colormaps != NULL;
  groma_shown_colormaps_clear (shown);
  shown->stale = false;
  shown->colormaps = shown->load != NULL ? shown->load (shown->map) : NULL;
  if (shown->colormaps != NULL)
    shown->painter = groma_colormap_painter_new (shown->map, shown->colormaps);

  const GromaSize size = groma_map_shape (shown->map)->size;
  const bool has_water = find (shown, GROMA_COLORMAP_WATER) >= 0;
  for (shown->water_step = 2; MAX (size.width, size.height) > MAX_WATER_SIDE * shown->water_step;)
    shown->water_step *= 2;
  const GromaRect texels = groma_rect_cells (groma_rect_of_size (size), shown->water_step);
  groma_texture_create (
    &shown->water,
    (GromaTexture){ GL_RGBA8, UNIT_WATER_COLOR,
                    has_water ? (GromaSize){ texels.width, texels.height } : (GromaSize){ 1, 1 },
                    .linear = true });
  shown->water_stale = groma_rect_of_size (size);
  return had || shown->colormaps != NULL;
}

/* A season without a map has that of the last one with. */
static int32_t
find_season (const GromaShownColormaps *shown, int32_t season)
{
  int32_t index = -1;
  for (int32_t back = 0; back < 4 && index < 0; back++)
    index = find (shown, (GromaColormapRole) groma_floor_mod (season - back, 4));
  return index;
}

/* Returns whether the ground now shows another blend. */
static bool
choose_season (GromaShownColormaps *shown, const GromaView *view)
{
  const int32_t step = (int32_t) floor ((view->day - MIDSPRING_DAY) / 365 * 4 * SEASON_STEPS + 0.5);
  const int32_t season = groma_floor_div (step, SEASON_STEPS);
  const int32_t first = view->look.colormap > 0 ? find_season (shown, season) : -1,
                next = first >= 0 ? find_season (shown, season + 1) : -1;
  const int32_t share =
    first != next ? groma_floor_mod (step, SEASON_STEPS) * WHOLE / SEASON_STEPS : 0;
  const int32_t second = share > 0 ? next : -1;
  const bool changed =
    first != shown->ground[0] || second != shown->ground[1] || share != shown->share;
  shown->ground[0] = first;
  shown->ground[1] = second;
  shown->share = share;
  return changed;
}

static uint8_t *
paint (const GromaShownColormaps *shown, int32_t index, GromaRect texels, int32_t step)
{
  const GromaTexelGrid grid = { { texels.width, texels.height },
                                { (double) texels.x * step, (double) texels.y * step },
                                { step, step } };
  uint8_t *rgba = g_malloc_n (groma_rect_area (texels), 4);
  groma_colormap_painter_read (shown->painter, (size_t) index, &grid, rgba);
  groma_colormap_painter_paint (shown->painter, (size_t) index, &grid, rgba);
  return rgba;
}

static void
upload_water (GromaShownColormaps *shown)
{
  const int32_t index = find (shown, GROMA_COLORMAP_WATER);
  const GromaRect texels =
    groma_rect_intersect (groma_rect_cells (shown->water_stale, shown->water_step),
                          groma_rect_of_size (shown->water.size));
  shown->water_stale = (GromaRect){ 0 };
  if (index < 0 || groma_rect_is_empty (texels))
    return;
  g_autofree uint8_t *rgba = paint (shown, index, texels, shown->water_step);
  groma_texture_upload (&shown->water, texels, 0, rgba);
}

/* Within a 64th of the map from the wrap seam, water-color.glsl also reads the other side. */
static void
mirror_at_seam (GromaSize size, GArray *changed)
{
  const int32_t band = size.width / 64 + 1;
  for (guint i = 0, count = changed->len; i < 2 * count; i++) {
    GromaRect rect = groma_rect_intersect (
      g_array_index (changed, GromaRect, i / 2),
      (GromaRect){ i % 2 == 0 ? 0 : size.width - band, 0, band, size.height });
    if (groma_rect_is_empty (rect))
      continue;
    rect.x = size.width - rect.x - rect.width;
    g_array_append_val (changed, rect);
  }
}

void
groma_shown_colormaps_sync (GromaShownColormaps *shown, const GromaView *view, GArray *changed)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (shown->map)->size);
  bool everything = shown->stale && reload (shown);
  everything |= choose_season (shown, view);
  if (shown->painter != NULL && view->look.colormap > 0) {
    groma_colormap_painter_update (shown->painter, changed);
    for (guint i = 0; i < changed->len; i++) {
      GromaRect *rect = &g_array_index (changed, GromaRect, i);
      shown->water_stale = groma_rect_union (shown->water_stale, *rect);
      *rect = groma_rect_intersect (groma_rect_grow (*rect, 2 * shown->water_step), all);
    }
    if (groma_map_shape (shown->map)->wrap && find (shown, GROMA_COLORMAP_WATER) >= 0)
      mirror_at_seam (groma_map_shape (shown->map)->size, changed);
    upload_water (shown);
  }
  if (everything)
    g_array_append_val (g_array_set_size (changed, 0), all);
  groma_texture_bind (&shown->water);
}

void
groma_shown_colormaps_fill_page (const GromaShownColormaps *shown, const GromaPage *page,
                                 GromaRect rect, uint8_t *texels)
{
  if (shown->ground[0] < 0)
    return;
  const bool wrap = groma_map_shape (shown->map)->wrap;
  const int32_t width =
    groma_layer_size (groma_map_layer (shown->map, GROMA_LAYER_TINT), page->level).width;
  rect = groma_rect_move (rect, page->x * PAGE_SIZE, page->y * PAGE_SIZE);
  for (int32_t done = 0; done < rect.width;) {
    const int32_t left = wrap ? groma_floor_mod (rect.x + done, width) : rect.x;
    const GromaRect part = { left, rect.y,
                             wrap ? MIN (rect.width - done, width - left) : rect.width,
                             rect.height };
    g_autofree uint8_t *first = paint (shown, shown->ground[0], part, 1 << page->level);
    g_autofree uint8_t *second =
      shown->share > 0 ? paint (shown, shown->ground[1], part, 1 << page->level) : NULL;
    for (size_t y = 0, from = 0; y < (size_t) part.height; y++) {
      uint8_t *to = texels + 4 * (y * (size_t) rect.width + (size_t) done);
      for (int32_t x = 0; x < part.width; x++, to += 4, from += 4)
        for (size_t c = 0; c < 3; c++)
          to[c] = (uint8_t) (second == NULL ? first[from + c]
                                            : (first[from + c] * (WHOLE - shown->share)
                                               + second[from + c] * shown->share)
                                                / WHOLE);
    }
    done += part.width;
  }
}

void
groma_shown_colormaps_fill_frame (const GromaShownColormaps *shown, const GromaView *view,
                                  struct Frame *frame)
{
  if (shown->colormaps == NULL)
    return;
  const GromaColormapStyle *style = &shown->colormaps->style;
  frame->colormap = shown->ground[0] >= 0 ? view->look.colormap : 0;
  frame->colormap_strength = style->strength;
  frame->colormap_is_wash = style->blend == GROMA_COLORMAP_SOFT_LIGHT;
  frame->colormap_has_seasons = find_season (shown, 0) != find_season (shown, 2);
}

void
groma_shown_colormaps_fill_water (const GromaShownColormaps *shown, const GromaView *view,
                                  struct WaterUniforms *uniforms)
{
  if (find (shown, GROMA_COLORMAP_WATER) < 0)
    return;
  uniforms->colormap = view->look.colormap;
  uniforms->colormap_texel = (float) shown->water_step;
}

void
groma_shown_colormaps_fill_tables (const GromaShownColormaps *shown, struct Tables *tables)
{
  for (uint32_t index = 0; shown->ground[0] >= 0 && index < MAX_MATERIALS; index++) {
    const GromaMaterial *material = groma_map_material (shown->map, index);
    tables->pattern_colors[index / 4][index % 4] = material == NULL ? 0x808080
                                                   : material->albedo_image == NULL
                                                     ? (float) material->color
                                                     : -1;
  }
}
