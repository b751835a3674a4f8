/* Provinces that are too small or too large. */
#include "editor/checks/rule.h"
#include "editor/generate/provinces/divide.h"
#include "editor/map/province-stats.h"
#include "editor/provinces/allocate.h"
#include "editor/raster/label-image.h"

/* A province's box may span this part of each side of the map. */
enum { BOX_DIVISOR = 8 };

/* Published mods have boxes that are somewhat larger, so this part more is only a warning. */
enum { EXCESS_DIVISOR = 4 };

/* How often the parts of a province are split again. */
enum { MAX_SPLITS = 12 };

static void
check_tiny (const GromaCheck *check)
{
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvinceAreas *province_areas =
      groma_pixel_stats_areas (check->stats, check->provinces[i]->id);
    if (province_areas != NULL && province_areas->whole.pixels < GROMA_LEAST_PIXELS)
      groma_report (check, province_areas->whole.id, "has only %u pixel%s; it needs %d",
                    province_areas->whole.pixels, province_areas->whole.pixels == 1 ? "" : "s",
                    GROMA_LEAST_PIXELS);
  }
}

static void
fix_tiny (const GromaFixing *fixing, const GromaProblem *problem)
{
  if (groma_map_extent (fixing->map, problem->provinces[0]).pixels < GROMA_LEAST_PIXELS)
    groma_fix_by_merging (fixing->map, problem->provinces[0]);
}

const GromaRule groma_rule_tiny_province = {
  "tiny-province",
  check_tiny,
  .fix = fix_tiny,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "A player can hardly click it, and it is often a slip of the brush.",
};

static GromaSize
largest_box (const GromaMap *map)
{
  const GromaSize size = groma_map_shape (map)->size;
  return (GromaSize){ size.width / BOX_DIVISOR, size.height / BOX_DIVISOR };
}

static bool
fits (GromaRect box, GromaSize most)
{
  return box.width <= most.width && box.height <= most.height;
}

static void
check_box (const GromaCheck *check)
{
  const GromaSize most = largest_box (check->map);
  const GromaSize borne = { most.width + most.width / EXCESS_DIVISOR,
                            most.height + most.height / EXCESS_DIVISOR };
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvince *province = check->provinces[i];
    const GromaProvinceAreas *province_areas = groma_pixel_stats_areas (check->stats, province->id);
    const GromaRect box = province_areas != NULL ? province_areas->whole.bounds : (GromaRect){ 0 };
    if (fits (box, most))
      continue;
    GromaProblem *problem =
      groma_report (check, province->id, "spans %d x %d pixels, and may span %d x %d; split it",
                    box.width, box.height, most.width, most.height);
    problem->fixable = !province->undefined;
    if (fits (box, borne))
      groma_problem_soften (problem, GROMA_GRADE_WARNING);
  }
}

/* Pieces of a province that lie near each other. */
typedef struct {
  GromaRect box;
  uint32_t pixels;
  uint32_t part; /* From 1; 0 for a speck. */
} Cluster;

static int
compare_sizes (const void *a, const void *b)
{
  const GromaPiece *first = *(GromaPiece *const *) a, *second = *(GromaPiece *const *) b;
  return (first->pixels < second->pixels) - (first->pixels > second->pixels);
}

/* The position in CLUSTERS of the first that the piece stretches little, or of a new one. */
static uint32_t
join_cluster (GArray *clusters, GromaRect box, uint32_t pixels, GromaSize most)
{
  for (uint32_t i = 0; i < clusters->len; i++) {
    Cluster *cluster = &g_array_index (clusters, Cluster, i);
    const GromaRect both = groma_rect_union (cluster->box, box);
    const GromaSize grown = { MAX (most.width, cluster->box.width + most.width / 2),
                              MAX (most.height, cluster->box.height + most.height / 2) };
    if (fits (both, fits (cluster->box, most) ? most : grown)) {
      *cluster = (Cluster){ both, cluster->pixels + pixels, 0 };
      return i;
    }
  }
  g_array_append_vals (clusters, &(Cluster){ box, pixels, 0 }, 1);
  return clusters->len - 1;
}

/* Gives each piece of province ID the position of its cluster, from 1, and the others 0. */
static GArray *
cluster_pieces (GromaPieces *pieces, int32_t width, uint32_t id, GromaSize most)
{
  g_autofree GromaRect *boxes = g_new0 (GromaRect, pieces->n_pieces);
  for (const GromaRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++)
    boxes[run->piece] = groma_rect_union (
      boxes[run->piece], (GromaRect){ (int32_t) run->start % width, (int32_t) run->start / width,
                                      (int32_t) run->length, 1 });
  g_autoptr (GPtrArray) own = g_ptr_array_new ();
  for (GromaPiece *piece = pieces->pieces; piece < pieces->pieces + pieces->n_pieces; piece++) {
    if (piece->id == id)
      g_ptr_array_add (own, piece);
    piece->id = 0;
  }
  g_ptr_array_sort (own, compare_sizes);
  GArray *clusters = g_array_new (FALSE, FALSE, sizeof (Cluster));
  for (size_t i = 0; i < own->len; i++) {
    GromaPiece *piece = own->pdata[i];
    piece->id = 1 + join_cluster (clusters, boxes[piece - pieces->pieces], piece->pixels, most);
  }
  return clusters;
}

/* Distant pieces become provinces, and distant specks, too small for that, go to their neighbours.
 * Returns whether there were any. */
static bool
part_distant_pieces (GromaMap *map, uint32_t id)
{
  g_autoptr (GromaLabelImage) labels =
    groma_label_image_read (map, groma_rect_grow (groma_map_extent (map, id).bounds, 2));
  g_auto (GromaPieces) pieces = groma_pieces_find (labels);
  g_autoptr (GArray) clusters = cluster_pieces (&pieces, labels->rect.width, id, largest_box (map));
  if (clusters->len < 2)
    return false;
  uint32_t count = 0;
  for (size_t i = 0; i < clusters->len; i++)
    if (i == 0 || g_array_index (clusters, Cluster, i).pixels >= GROMA_LEAST_PIXELS)
      g_array_index (clusters, Cluster, i).part = ++count;
  g_autoptr (GromaLabelImage) parts = groma_label_image_copy (labels);
  groma_pieces_draw (&pieces, parts);
  for (size_t i = 0; i < groma_label_image_count (parts); i++) {
    if (parts->ids[i] == 0)
      continue;
    parts->ids[i] = g_array_index (clusters, Cluster, parts->ids[i] - 1).part;
    labels->ids[i] = parts->ids[i] == 0 ? GROMA_LABEL_UNSET : id;
  }
  if (groma_label_image_spread (labels, (GromaLabelRule){ 0 }) > 0)
    return false;
  groma_label_image_write (labels, map);
  if (count > 1)
    groma_provinces_divide (map, parts, count, false);
  return true;
}

static bool
cut_up (GromaMap *map, uint32_t id)
{
  const GromaExtent extent = groma_map_extent (map, id);
  const GromaSize most = largest_box (map);
  g_autoptr (GArray) one = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof id), &id, 1);
  const size_t room = groma_rect_area (groma_rect_of_size (most));
  if (room < GROMA_LEAST_PIXELS)
    return false;
  /* A natural part fills about half of its box. */
  uint32_t count = (uint32_t) MAX (2, 2 * extent.pixels / room);
  g_autoptr (GromaLabelImage) parts = groma_provinces_recut (map, one, id, &count);
  if (count > 1)
    groma_provinces_divide (map, parts, count, false);
  return count > 1;
}

static void
split_to_fit (GromaMap *map, uint32_t id, int32_t depth)
{
  const uint32_t first = groma_next_province_id (map);
  if (depth == MAX_SPLITS || fits (groma_map_extent (map, id).bounds, largest_box (map))
      || !(part_distant_pieces (map, id) || cut_up (map, id)))
    return;
  const uint32_t end = groma_next_province_id (map);
  split_to_fit (map, id, depth + 1);
  for (uint32_t part = first; part < end; part++)
    split_to_fit (map, part, depth + 1);
}

static void
fix_box (const GromaFixing *fixing, const GromaProblem *problem)
{
  if (problem->fixable)
    split_to_fit (fixing->map, problem->provinces[0], 0);
}

const GromaRule groma_rule_large_box = {
  "large-box",
  .check = check_box,
  .fix = fix_box,
  .fix_kind = GROMA_FIX_MECHANICAL,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "The game handles such provinces badly, and it often means that a colour was used twice.",
};
