#include "editor/generate/describe.h"

#include "editor/control.h"
#include "editor/generate/names.h"
#include "editor/generate/palette.h"
#include "editor/materials.h"
#include "editor/places.h"
#include "editor/tools/ground.h"

enum { SAMPLES = 9 };

/* Pixels spread evenly through a part. */
typedef struct {
  uint64_t pixels, passed;
  uint32_t indices[SAMPLES];
  size_t count;
} Survey;

GStrv
groma_inherit_attributes (const GromaProvince *model)
{
  GStrv attributes = groma_attributes_with (model->attributes, "town", NULL);
  for (size_t place = 0; place < GROMA_N_PLACES; place++)
    groma_attributes_set (&attributes, groma_place_attributes[place], NULL);
  return attributes;
}

GromaDraft *
groma_drafts_new (const GromaMap *map, size_t count, GromaProvince model)
{
  GromaDraft *drafts = g_new (GromaDraft, count);
  uint32_t next = groma_next_province_id (map);
  for (size_t i = 0; i < count; i++) {
    while (groma_map_province (map, next) != NULL)
      next++;
    drafts[i] = (GromaDraft){ next++, model };
  }
  return drafts;
}

static void
write_parts (GromaMap *map, const GromaLabels *parts, const GromaDraft *drafts, Survey *surveys)
{
  const GromaRect rect = parts->rect;
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) rect.width * GROMA_TILE_SIZE);
  for (int32_t top = 0; top < rect.height; top += GROMA_TILE_SIZE) {
    const GromaRect band = { rect.x, rect.y + top, rect.width,
                             MIN (GROMA_TILE_SIZE, rect.height - top) };
    const uint32_t *numbers = parts->ids + (size_t) top * rect.width;
    groma_map_read (map, GROMA_LAYER_PROVINCE, band, ids);
    for (size_t i = 0; i < groma_rect_area (band); i++)
      if (numbers[i] != 0) {
        ids[i] = drafts[numbers[i] - 1].id;
        surveys[numbers[i] - 1].pixels++;
      }
    groma_map_write (map, GROMA_LAYER_PROVINCE, band, ids);
  }
  for (size_t i = 0, count = groma_labels_count (parts); i < count; i++) {
    Survey *survey = parts->ids[i] != 0 ? &surveys[parts->ids[i] - 1] : NULL;
    if (survey != NULL
        && ++survey->passed * 2 * SAMPLES >= (2 * survey->count + 1) * survey->pixels)
      survey->indices[survey->count++] = (uint32_t) i;
  }
}

static GromaPoint
sample_point (const GromaMap *map, const GromaLabels *parts, uint32_t index)
{
  const int32_t x = parts->rect.x + (int32_t) (index % parts->rect.width);
  const int32_t y = parts->rect.y + (int32_t) (index / parts->rect.width);
  return (GromaPoint){ groma_floor_mod (x, groma_map_shape (map)->size.width), y };
}

static const char *
land_terrain (const GromaMap *map, const GromaLabels *parts, const Survey *survey)
{
  double cover[GROMA_N_PATTERNS] = { 0 };
  float lowest = 1, highest = 0;
  for (size_t i = 0; i < survey->count; i++) {
    const GromaPoint at = sample_point (map, parts, survey->indices[i]);
    const float altitude = groma_ground_altitude (
      groma_map_shape (map), groma_ground_at (map, (int32_t) at.x, (int32_t) at.y));
    lowest = MIN (lowest, altitude);
    highest = MAX (highest, altitude);
    GromaControl control;
    groma_map_resolve_control (map, (GromaRect){ (int32_t) at.x, (int32_t) at.y, 1, 1 }, &control);
    for (size_t j = 0; j < control.n_parts; j++) {
      const GromaMaterial *material = groma_map_material (map, control.parts[j].material);
      if (material != NULL && material->pattern < GROMA_N_PATTERNS)
        cover[material->pattern] +=
          control.parts[j].weight / (double) (GROMA_FULL_WEIGHT * survey->count);
    }
  }
  if (highest > 0.36F && highest - lowest > 0.15F)
    return "mountain";
  if (highest - lowest > 0.1F)
    return "hills";
  if (cover[GROMA_PATTERN_MARSH] > 0.35)
    return "marsh";
  if (cover[GROMA_PATTERN_DESERT] + cover[GROMA_PATTERN_SANDSTONE] + cover[GROMA_PATTERN_SCRUB]
      > 0.6)
    return "desert";
  if (cover[GROMA_PATTERN_JUNGLE] > 0.45)
    return "jungle";
  return cover[GROMA_PATTERN_FOREST] + cover[GROMA_PATTERN_CONIFERS] > 0.45 ? "forest" : "plains";
}

static const char *
climate_name (const GromaMap *map, const GromaClimate *climate, GromaPoint at)
{
  const float warmth = groma_climate_at (climate->warmth, groma_map_shape (map), at);
  if (warmth < 1)
    return "arctic";
  if (groma_climate_at (climate->rain, groma_map_shape (map), at) < 0.27F)
    return "arid";
  return warmth > 22 ? "tropical" : "temperate";
}

void
groma_describe_provinces (GromaMap *map, const GromaLabels *parts, const GromaDraft *drafts,
                          size_t count, const GromaClimate *climate, uint32_t seed)
{
  static const GromaNameKind name_kinds[] = { [GROMA_PROVINCE_LAND] = GROMA_NAME_PLACE,
                                              [GROMA_PROVINCE_SEA] = GROMA_NAME_SEA,
                                              [GROMA_PROVINCE_LAKE] = GROMA_NAME_LAKE };
  g_autofree Survey *surveys = g_new0 (Survey, count);
  write_parts (map, parts, drafts, surveys);
  g_autoptr (GromaPalette) palette = groma_palette_new (map);
  g_autoptr (GromaNamer) namer = groma_namer_new (map, seed);
  for (size_t i = 0; i < count; i++) {
    if (groma_map_province (map, drafts[i].id) != NULL)
      continue;
    GromaProvince province = drafts[i].model;
    const GromaPoint at = sample_point (map, parts, surveys[i].indices[surveys[i].count / 2]);
    g_auto (GStrv) attributes = groma_inherit_attributes (&province);
    if (climate != NULL && province.kind == GROMA_PROVINCE_LAND) {
      groma_attributes_set (&attributes, "terrain", land_terrain (map, parts, &surveys[i]));
      groma_attributes_set (&attributes, "climate", climate_name (map, climate, at));
    } else if (climate != NULL) {
      groma_attributes_set (&attributes, "terrain",
                            province.kind == GROMA_PROVINCE_SEA ? "ocean" : "lakes");
    }
    province.id = drafts[i].id;
    province.undefined = false;
    if (province.name == NULL)
      province.name = groma_namer_take (namer, name_kinds[province.kind], at);
    province.color = groma_palette_take_beside (palette, map, province.kind, province.id);
    province.attributes = (GromaAttributes) attributes;
    groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
  }
}
