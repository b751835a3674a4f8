/* The map as a whole: its size, its number of provinces, and layers that must not be empty. */
#include "editor/checks/rule.h"

static void
check_size (const GromaCheck *check)
{
  const GromaSize size = groma_map_shape (check->map)->size;
  const int32_t step = check->rules->side_step;
  if (step > 0 && (size.width % step != 0 || size.height % step != 0))
    groma_report (check, 0, "The map is %d x %d pixels; both sides must be multiples of %d",
                  size.width, size.height, step);
  if (check->rules->most_pixels > 0
      && (int64_t) size.width * size.height > check->rules->most_pixels)
    groma_report (check, 0, "The map is %d x %d pixels; it may have %" G_GINT64_FORMAT " in all",
                  size.width, size.height, check->rules->most_pixels);
}

const GromaRule groma_rule_map_size = {
  "map-size",
  .check = check_size,
  .row = GROMA_ROW_PROVINCE_IMAGE,
  .why = "The game cuts the map into fixed blocks, and may not load one of another size.",
};

static void
check_few (const GromaCheck *check)
{
  if (check->n_provinces < check->rules->least_provinces)
    groma_report (check, 0, "The map has %zu provinces; the game needs at least %u",
                  check->n_provinces, check->rules->least_provinces);
}

const GromaRule groma_rule_too_few_provinces = {
  "too-few-provinces",
  .check = check_few,
  .why = "The game does not start with so few provinces.",
};

static void
check_many (const GromaCheck *check)
{
  if (check->n_provinces > check->rules->most_provinces)
    groma_report (check, 0,
                  "The map has %zu provinces; beyond about %u the game stops drawing borders",
                  check->n_provinces, check->rules->most_provinces);
}

const GromaRule groma_rule_too_many_provinces = {
  "too-many-provinces",
  .check = check_many,
  .why = "The game can draw only so many borders, and leaves out the rest.",
};

static void
check_gaps (const GromaCheck *check)
{
  for (size_t i = 0; i < check->n_provinces; i++)
    if (check->provinces[i]->id != i + 1) {
      groma_report (check, 0,
                    "Province ids have gaps: %zu below the highest are unused, the first being %zu",
                    check->provinces[check->n_provinces - 1]->id - check->n_provinces, i + 1);
      return;
    }
}

const GromaRule groma_rule_id_gap = {
  "id-gap",
  .check = check_gaps,
  .reads = GROMA_READS_ROWS,
  .why = "Some games count rows, so provinces after a gap get a neighbouring row's data.",
};

/* A mod without the image uses the base game's. */
static void
report_empty (const GromaCheck *check, const char *path, const char *thing)
{
  if (groma_map_row (check->map, GROMA_TABLE_SOURCES, path) != NULL)
    groma_report (check, 0, "The map has no %s; the game needs one", thing)->file = g_strdup (path);
}

static void
check_layers (const GromaCheck *check)
{
  if (check->stats->rivers->len == 0)
    report_empty (check, "map/rivers.bmp", "river");
  if (groma_layer_is_blank (groma_map_layer (check->map, GROMA_LAYER_TREES)))
    report_empty (check, "map/trees.bmp", "tree");
}

const GromaRule groma_rule_empty_layer = {
  "empty-layer",
  .check = check_layers,
  .why = "The game is reported not to load without at least one river and one tree.",
};
