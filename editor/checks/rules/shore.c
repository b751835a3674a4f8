/* Provinces whose kind the heights contradict. A ragged coast is usual, so most of one must be
 * wrong. */
#include "editor/checks/rule.h"
#include "editor/map/province-stats.h"
#include "editor/raster/heights.h"
#include "editor/raster/label-image.h"

/* From sea level; more than a step of an 8-bit heightmap. */
enum { CLEARANCE = 300 };

/* This many, if they are most of their kind, are one fault of the heights as a whole. */
enum { LEAST_FLOOD = 20 };

/* 0 unless most of it is on the wrong side. */
static uint32_t
wrong_percentage (const GromaProvinceAreas *province_areas, GromaProvinceKind kind)
{
  const uint64_t pixels = province_areas->whole.pixels;
  const uint64_t wrong =
    kind == GROMA_PROVINCE_LAND ? province_areas->whole.wet : pixels - province_areas->whole.wet;
  return 2 * wrong > pixels ? (uint32_t) (100 * wrong / pixels) : 0;
}

/* NULL unless it is a defined province of KIND with pixels. */
static const GromaProvinceAreas *
areas_if (const GromaCheck *check, const GromaProvince *province, GromaProvinceKind kind)
{
  return province->kind == kind && !province->undefined
           ? groma_pixel_stats_areas (check->stats, province->id)
           : NULL;
}

/* It stops counting at MOST. */
static size_t
count_kind (const GromaCheck *check, GromaProvinceKind kind, size_t most)
{
  size_t count = 0;
  for (size_t i = 0; i < check->all_provinces->len && count < most; i++)
    count += areas_if (check, check->all_provinces->pdata[i], kind) != NULL;
  return count;
}

static void
check_side (const GromaCheck *check, GromaProvinceKind kind, const char *fault)
{
  g_autoptr (GPtrArray) wrong = g_ptr_array_new ();
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvinceAreas *province_areas = areas_if (check, check->provinces[i], kind);
    if (province_areas != NULL && wrong_percentage (province_areas, kind) > 0) {
      g_ptr_array_add (wrong, (void *) province_areas);
      groma_check_suspect (check, province_areas->whole.id);
    }
  }
  const size_t all = count_kind (check, kind, 2 * (size_t) wrong->len);
  if (!check->itemized && wrong->len >= LEAST_FLOOD && wrong->len > all / 2) {
    groma_report (check, 0,
                  "Of %zu %s provinces, %u lie mostly %s sea level; the heightmap or the sea level "
                  "does not fit this map",
                  all, groma_province_kind_names[kind], wrong->len, fault);
    return;
  }
  for (size_t i = 0; i < wrong->len; i++) {
    const GromaProvinceAreas *province_areas = wrong->pdata[i];
    groma_report (check, province_areas->whole.id, "is %s, but %u%% of it lies %s sea level",
                  groma_province_kind_names[kind], wrong_percentage (province_areas, kind), fault);
  }
}

static void
check_land (const GromaCheck *check)
{
  check_side (check, GROMA_PROVINCE_LAND, "below");
}

static void
check_sea (const GromaCheck *check)
{
  check_side (check, GROMA_PROVINCE_SEA, "above");
}

static void
move_heights (const GromaFixing *fixing, const GromaProblem *problem)
{
  GromaMap *map = fixing->map;
  const GromaShape *shape = groma_map_shape (map);
  const uint32_t id = problem->provinces[0];
  const bool land = groma_map_province (map, id)->kind == GROMA_PROVINCE_LAND;
  const int32_t level =
    CLAMP (shape->sea_level + (land ? CLEARANCE : -CLEARANCE), 0, GROMA_MAX_HEIGHT);
  g_autoptr (GromaLabelImage) labels =
    groma_label_image_read (map, groma_map_extent (map, id).bounds);
  const GromaRect rect = groma_rect_rescale (labels->rect, shape->size, shape->height_size);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (rect));
  groma_map_read (map, GROMA_LAYER_HEIGHT, rect, heights);
  uint16_t *height = heights;
  for (int32_t y = rect.y; y < rect.y + rect.height; y++)
    for (int32_t x = rect.x; x < rect.x + rect.width; x++, height++) {
      const ptrdiff_t index = groma_label_image_locate (
        labels, shape, groma_texel_rescale (x, shape->height_size.width, shape->size.width),
        groma_texel_rescale (y, shape->height_size.height, shape->size.height));
      if (index >= 0 && labels->ids[index] == id && (*height < shape->sea_level) == land)
        *height = (uint16_t) level;
    }
  groma_map_write (map, GROMA_LAYER_HEIGHT, rect, heights);
}

const GromaRule groma_rule_land_below_sea = {
  "land-below-sea",
  check_land,
  .fix = move_heights,
  .row = GROMA_ROW_HEIGHT_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "The game draws water over it, though armies walk there.",
};
const GromaRule groma_rule_sea_above_water = {
  "sea-above-water",
  check_sea,
  .fix = move_heights,
  .row = GROMA_ROW_HEIGHT_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "The game draws land over it, though fleets sail there.",
};
