/* Provinces without pixels, and pixels without a province. */
#include "editor/checks/rule.h"
#include "editor/map/province-stats.h"
#include "editor/raster/label-image.h"

static void
check_provinces (const GromaCheck *check)
{
  for (size_t i = 0; i < check->n_provinces; i++)
    if (groma_pixel_stats_areas (check->stats, check->provinces[i]->id) == NULL)
      groma_report (check, check->provinces[i]->id, "has no pixels");
}

static void
delete_province (const GromaFixing *fixing, const GromaProblem *problem)
{
  groma_fix_by_merging (fixing->map, problem->provinces[0]);
}

const GromaRule groma_rule_unpainted_province = {
  "unpainted-province",          check_provinces,
  .fix = delete_province,        .row = GROMA_ROW_DEFINITION,
  .reads = GROMA_READS_PROVINCE, .why = "Whatever stands in the province has no place on the map.",
};

static void
check_pixels (const GromaCheck *check)
{
  const GPtrArray *areas = check->areas;
  for (size_t i = 0; check->all_provinces->len > 0 && i < areas->len; i++) {
    const GromaArea *area = areas->pdata[i];
    if (area->id == 0)
      groma_problem_place (groma_report (check, 0, "An area of %u pixel%s belongs to no province",
                                         area->pixels, area->pixels == 1 ? "" : "s"),
                           area->x, area->y);
  }
}

/* Marks the area at X, Y as unset. Returns whether that is sure to be all of it. */
static bool
mark_area (GromaLabelImage *labels, const GromaShape *shape, int32_t x, int32_t y)
{
  g_auto (GromaPieces) pieces = groma_pieces_find (labels);
  GromaPiece *piece =
    &pieces.pieces[groma_pieces_at (&pieces, groma_label_image_locate (labels, shape, x, y))];
  if (piece->id != 0)
    return true;
  piece->id = GROMA_LABEL_UNSET;
  groma_pieces_draw (&pieces, labels);
  const GromaRect rect = labels->rect;
  bool cut = false;
  for (int32_t i = 0; i < rect.width; i++)
    cut |= labels->ids[i] == GROMA_LABEL_UNSET
           || labels->ids[groma_label_image_count (labels) - 1 - i] == GROMA_LABEL_UNSET;
  for (size_t row = 0; row < groma_label_image_count (labels); row += rect.width)
    cut |= labels->ids[row] == GROMA_LABEL_UNSET
           || labels->ids[row + rect.width - 1] == GROMA_LABEL_UNSET;
  return !cut || (rect.width == shape->size.width && rect.height == shape->size.height);
}

static void
fill_pixels (const GromaFixing *fixing, const GromaProblem *problem)
{
  for (int32_t reach = 8;; reach *= 4) {
    g_autoptr (GromaLabelImage) labels = groma_label_image_read (
      fixing->map, groma_rect_grow ((GromaRect){ problem->x, problem->y, 1, 1 }, reach));
    if (!mark_area (labels, groma_map_shape (fixing->map), problem->x, problem->y))
      continue;
    if (groma_label_image_spread (labels, (GromaLabelRule){ 0 }) == 0)
      groma_label_image_write (labels, fixing->map);
    return;
  }
}

const GromaRule groma_rule_unpainted_pixels = {
  "unpainted-pixels",
  check_pixels,
  .fix = fill_pixels,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "They are written as black, which some games crash on.",
};
