/* The games know a province by its colour, so each needs one of its own. */
#include "editor/checks/rule.h"
#include "editor/map/province-stats.h"
#include "editor/provinces/allocate.h"
#include "editor/raster/label-image.h"

static void
check_undefined (const GromaCheck *check)
{
  const GromaPixelStats *stats = check->stats;
  for (size_t i = 0; i < check->areas->len; i++) {
    const GromaArea *area = check->areas->pdata[i];
    if (area->id == 0 || groma_pixel_stats_areas (stats, area->id)->largest != area)
      continue;
    const GromaProvince *province = groma_map_province (check->map, area->id);
    if (province == NULL)
      groma_report (check, area->id, "is painted but has no row");
    else if (province->undefined)
      groma_report (check, area->id, "has the colour %s, which no definition gives",
                    groma_color_format (province->color).text);
  }
}

/* A few pixels are a slip of the brush, and more are a province. */
static void
fix_undefined (const GromaFixing *fixing, const GromaProblem *problem)
{
  const uint32_t id = problem->provinces[0];
  const GromaProvince *old = groma_map_province (fixing->map, id);
  if (groma_map_extent (fixing->map, id).pixels < GROMA_LEAST_PIXELS) {
    groma_fix_by_merging (fixing->map, id);
    return;
  }
  GromaProvince province = old != NULL ? *old : (GromaProvince){ .id = id };
  if (old == NULL)
    province.color =
      groma_color_allocator_take_beside (fixing->allocator, fixing->map, province.kind, id);
  province.undefined = false;
  groma_map_put (fixing->map, GROMA_TABLE_PROVINCES, &province);
}

const GromaRule groma_rule_undefined_color = {
  "undefined-color",
  check_undefined,
  .fix = fix_undefined,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .reads = GROMA_READS_PROVINCE,
  .why = "The game makes up a province with no data for those pixels, or leaves a hole.",
};

static void
check_duplicates (const GromaCheck *check)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvince *province = check->provinces[i];
    const uint32_t first =
      GPOINTER_TO_UINT (g_hash_table_lookup (firsts, GUINT_TO_POINTER (province->color)));
    if (first == 0) {
      g_hash_table_insert (firsts, GUINT_TO_POINTER (province->color),
                           GUINT_TO_POINTER (province->id));
      continue;
    }
    GromaProblem *problem = groma_report (check, province->id, "has the colour %s of province %u",
                                          groma_color_format (province->color).text, first);
    const GromaProvinceAreas *province_areas = groma_pixel_stats_areas (check->stats, first);
    groma_problem_add_province (problem, first);
    if (!problem->placed && province_areas != NULL)
      groma_problem_place (problem, province_areas->whole.x, province_areas->whole.y);
    /* A colour that is not painted gives no pixel to the wrong province. */
    if (!problem->placed && !problem->stops_game)
      groma_problem_soften (problem, GROMA_GRADE_WARNING);
  }
}

static void
recolor (const GromaFixing *fixing, const GromaProblem *problem)
{
  GromaProvince province = *groma_map_province (fixing->map, problem->provinces[0]);
  province.color =
    groma_color_allocator_take_beside (fixing->allocator, fixing->map, province.kind, province.id);
  groma_map_put (fixing->map, GROMA_TABLE_PROVINCES, &province);
}

const GromaRule groma_rule_duplicate_color = {
  "duplicate-color",
  check_duplicates,
  .fix = recolor,
  .row = GROMA_ROW_DEFINITION,
  .reads = GROMA_READS_ROWS,
  .why = "The game gives all pixels of that colour to one of the two, and none to the other.",
};

static void
check_black (const GromaCheck *check)
{
  /* Black without a definition is an undefined colour like any other, unless it is fatal. */
  for (size_t i = 0; i < check->n_provinces; i++)
    if (check->provinces[i]->color == 0
        && (!check->provinces[i]->undefined || check->grade == GROMA_GRADE_STOPS)
        && groma_pixel_stats_areas (check->stats, check->provinces[i]->id) != NULL)
      groma_report (check, check->provinces[i]->id,
                    "is black, which the game keeps for no province");
}

const GromaRule groma_rule_black_province = {
  "black-province",
  check_black,
  .fix = recolor,
  .fix_kind = GROMA_FIX_IF_ERROR,
  .row = GROMA_ROW_DEFINITION,
  .reads = GROMA_READS_PROVINCE,
  .why = "The games keep black for no province, and some crash on it.",
};
