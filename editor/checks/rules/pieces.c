/* Provinces in several pieces. Islands are usual; far pieces and single pixels are mistakes. */
#include "editor/checks/rule.h"
#include "editor/raster/label-image.h"

/* A piece is far off beyond this part of the map's longer side. */
enum { FAR_DIVISOR = 16 };

static int32_t
gap_between (GromaRect a, GromaRect b)
{
  const GromaRect both = groma_rect_union (a, b);
  return MAX (both.width - a.width - b.width, both.height - a.height - b.height);
}

static void
check_scattered (const GromaCheck *check)
{
  const GromaSize size = groma_map_shape (check->map)->size;
  const GromaPixelStats *stats = check->stats;
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < check->areas->len; i++) {
    const GromaArea *area = check->areas->pdata[i];
    const GromaArea *largest = groma_pixel_stats_areas (stats, area->id)->largest;
    int32_t gap = gap_between (area->bounds, largest->bounds);
    for (int32_t lap = -1; stats->wrap && lap <= 1; lap += 2)
      gap = MIN (
        gap, gap_between (groma_rect_move (area->bounds, lap * size.width, 0), largest->bounds));
    if (area->id != 0 && gap > MAX (size.width, size.height) / FAR_DIVISOR
        && g_hash_table_add (told, GUINT_TO_POINTER (area->id)))
      groma_problem_place (groma_report (check, area->id,
                                         "has a piece %d pixels away from its main part at %d,%d",
                                         gap, largest->x, largest->y),
                           area->x, area->y);
  }
}

const GromaRule groma_rule_scattered_province = {
  "scattered-province",
  .check = check_scattered,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "It often means that a colour was used twice, and very distant pieces can crash the game.",
};

static void
check_stray (const GromaCheck *check)
{
  const GromaPixelStats *stats = check->stats;
  for (size_t i = 0; i < check->areas->len; i++) {
    const GromaArea *area = check->areas->pdata[i];
    if (area->id != 0 && area->pixels == 1
        && groma_pixel_stats_areas (stats, area->id)->largest->pixels > 1)
      groma_problem_place (
        groma_report (check, area->id, "has a pixel that touches none of its others"), area->x,
        area->y);
  }
}

/* The pixel goes to the neighbour on most of its sides, one of its kind before any other. */
static void
fix_stray (const GromaFixing *fixing, const GromaProblem *problem)
{
  GromaMap *map = fixing->map;
  g_autoptr (GromaLabelImage) labels =
    groma_label_image_read (map, (GromaRect){ problem->x - 1, problem->y - 1, 3, 3 });
  const size_t index =
    groma_label_image_locate (labels, groma_map_shape (map), problem->x, problem->y);
  const GromaProvince *own = groma_map_province (map, labels->ids[index]);
  size_t around[4], best = 0;
  const size_t count = groma_label_image_around (labels, index, around);
  uint32_t heir = 0;
  for (size_t i = 0; i < count; i++) {
    const uint32_t id = labels->ids[around[i]];
    const GromaProvince *other = groma_map_province (map, id);
    if (id == labels->ids[index])
      return;
    size_t claim =
      own != NULL && other != NULL && own->kind == other->kind ? G_N_ELEMENTS (around) : 0;
    for (size_t j = 0; j < count; j++)
      claim += labels->ids[around[j]] == id;
    heir = claim > best ? id : heir;
    best = MAX (best, claim);
  }
  labels->ids[index] = heir;
  groma_label_image_write (labels, map);
}

const GromaRule groma_rule_stray_pixel = {
  "stray-pixel",
  check_stray,
  .fix = fix_stray,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "It gives the province a border and neighbours that nobody meant.",
};
