/* Whose land it is, what is selected and where the lines run: outlines, dashes, hatching and names.
 */
#include "editor/provinces/places.h"
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 160, 96 };
static const GromaRect WEST = { 10, 20, 40, 56 }, EAST = { 110, 20, 40, 56 };

/* Red AAA in the west and blue BBB in the east, on featureless ground. */
static Rig *
two_countries (void)
{
  Rig *rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 80, 0, 80, 96 }, 2);
  rig_set_mode (rig, "political");
  rig_set (rig, "detail", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "border-noise", "off");
  return rig;
}

static Tone
tone_at (const Picture *picture, int32_t x, int32_t y)
{
  return picture_tone (picture, (GromaRect){ x, y, 1, 1 });
}

static void
test_owner_shows_on_any_ground_at_any_zoom (void)
{
  static const uint16_t grounds[] = { GROMA_PATTERN_FOREST, GROMA_PATTERN_DESERT,
                                      GROMA_PATTERN_SNOW };
  g_autoptr (Rig) rig = two_countries ();
  for (int32_t id = 3; id <= 4; id++) {
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                   &(GromaProvince){ id, .owner = id == 3 ? "AAA" : "BBB" });
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 80 * (id - 3), 48, 80, 48 }, id);
  }
  for (size_t i = 0; i < 2 * G_N_ELEMENTS (grounds); i++) {
    rig_paint (rig, groma_rect_of_size (SIZE), grounds[i / 2]);
    rig_look_down (rig, 80, 48, i % 2 == 0 ? 160 : 20);
    g_autoptr (Picture) picture = rig_draw (rig);
    /* Beside a line within the country, far from its edge. */
    const Tone west = picture_tone (picture, (GromaRect){ 10, 50, 40, 6 }),
               east = picture_tone (picture, (GromaRect){ 110, 50, 40, 6 });
    g_assert_cmpfloat (west.red, >, MAX (west.green, west.blue) + 30);
    g_assert_cmpfloat (east.blue, >, MAX (east.green, east.red) + 30);
  }
}

static void
test_selection_has_one_cased_outline (void)
{
  g_autoptr (Rig) rig = two_countries ();
  rig_set_province (rig, 2, "owner", "AAA");
  rig_look_down (rig, 80, 48, 40);
  groma_renderer_select (rig->renderer, (uint32_t[]){ 2 }, 1);
  g_autoptr (Picture) one = rig_draw (rig);
  for (int32_t x = 79; x <= 80; x++)
    g_assert_cmpfloat (tone_at (one, x, 48).green, >, 200);
  g_assert_cmpfloat (tone_at (one, 77, 48).light, <, 0.6 * tone_at (one, 70, 48).light);
  g_assert_cmpfloat (picture_tone (one, EAST).light, >, picture_tone (one, WEST).light + 20);

  groma_renderer_select (rig->renderer, (uint32_t[]){ 1, 2 }, 2);
  g_autoptr (Picture) both = rig_draw (rig);
  g_assert_cmpfloat (tone_at (both, 80, 48).light, <, tone_at (both, 74, 48).light);
}

/* The lengths in pixels of the shortest and the longest period of the dashes along a line through
 * the picture's middle, which moves SLOPE to the right for each row. */
static void
measure_dashes (Rig *rig, const char *setting, double slope, double periods[2])
{
  g_autoptr (Picture) solid = rig_draw (rig);
  rig_set (rig, setting, "10");
  g_autoptr (Picture) dashed = rig_draw (rig);
  rig_set (rig, setting, "0");
  periods[0] = INFINITY;
  periods[1] = 0;
  bool was_gap = true;
  for (int32_t y = 4, start = -1; y < 92; y++) {
    const GromaRect across = { (int32_t) lround (80 + slope * (y + 0.5 - 48)) - 1, y, 2, 1 };
    const bool gap = picture_difference (solid, dashed, across) > 10;
    if (gap && !was_gap && start >= 0) {
      periods[0] = MIN (periods[0], (y - start) * hypot (1, slope));
      periods[1] = MAX (periods[1], (y - start) * hypot (1, slope));
    }
    start = gap && !was_gap ? y : start;
    was_gap = gap;
  }
}

static void
assert_even_dashes (Rig *rig, const char *setting, double slope)
{
  double periods[2];
  measure_dashes (rig, setting, slope, periods);
  g_assert_cmpfloat_with_epsilon (periods[0], 16, 2.5);
  g_assert_cmpfloat_with_epsilon (periods[1], 16, 2.5);
}

static void
test_dashes_are_even_on_each_kind_of_line (void)
{
  static const double slopes[] = { 1, -1, 0.2, 0 };
  g_autoptr (Rig) rig = two_countries ();
  rig_look_down (rig, 80, 48, 40);
  for (size_t i = 0; i < G_N_ELEMENTS (slopes); i++) {
    for (int32_t y = 0; y < SIZE.height; y++) {
      const int32_t x = (int32_t) lround (80 + slopes[i] * (y + 0.5 - 48));
      groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, x, 1 }, 1);
      groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ x, y, 160 - x, 1 }, 2);
    }
    assert_even_dashes (rig, "edge-dash", slopes[i]);
  }
  rig_set_province (rig, 2, "owner", "AAA");
  assert_even_dashes (rig, "province-dash", 0);
  rig_set_province (rig, 1, "state", "1");
  rig_set_province (rig, 2, "state", "2");
  assert_even_dashes (rig, "group-dash", 0);

  rig_set_province (rig, 2, "kind", "sea");
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 80, 0, 80, 96 }, PLAIN_HEIGHT - 3000);
  rig_set (rig, "coast-lines", "1");
  assert_even_dashes (rig, "coast-dash", 0);
}

static void
test_impassable_land_is_hatched (void)
{
  g_autoptr (Rig) rig = two_countries ();
  g_autoptr (Picture) plain = rig_draw (rig);
  rig_set_province (rig, 1, "impassable", "yes");
  g_autoptr (Picture) hatched = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (hatched, WEST).spread, >, picture_tone (plain, WEST).spread + 5);
  g_assert_cmpfloat (picture_difference (plain, hatched, EAST), ==, 0);
  for (int32_t x = 10; x < 40; x++)
    g_assert_cmpfloat_with_epsilon (tone_at (hatched, x, 40).light,
                                    tone_at (hatched, x + 5, 45).light, 3);
  rig_set (rig, "hatching", "off");
  g_autoptr (Picture) off = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (plain, off, WEST), ==, 0);
}

static void
test_river_provinces_are_water (void)
{
  g_autoptr (Rig) rig = two_countries ();
  rig_set_province (rig, 2, "owner", NULL);
  rig_set_province (rig, 2, "kind", "lake");
  g_autoptr (Picture) lake = rig_draw (rig);
  rig_set_province (rig, 2, "kind", "sea");
  g_autoptr (Picture) dry = rig_draw (rig);
  rig_set_province (rig, 2, "river", "yes");
  g_autoptr (Picture) river = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (lake, dry, EAST), >, 10);
  g_assert_cmpfloat (picture_difference (lake, river, groma_rect_of_size (SIZE)), ==, 0);
}

static void
test_a_river_shows_through_its_border (void)
{
  g_autoptr (Rig) rig = two_countries ();
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 80, 0, 1, 96 }, 1);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 80, 0, 1, 96 }, 11);
  rig_look_down (rig, 80.5, 48, 40);
  const GromaRect middle = { 79, 20, 3, 56 };
  g_autoptr (Picture) inked = rig_draw (rig);
  rig_set (rig, "edge-alpha", "0");
  rig_set (rig, "province-lines", "0");
  g_autoptr (Picture) bare = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (inked, middle).blue, >, 0.9 * picture_tone (bare, middle).blue);

  /* The country's edge has moved to the banks. */
  double west = 0, east = 0;
  for (int32_t x = 1; x < 14; x++) {
    west = MAX (west, tone_at (bare, 79 - x, 48).light - tone_at (inked, 79 - x, 48).light);
    east = MAX (east, tone_at (bare, 81 + x, 48).light - tone_at (inked, 81 + x, 48).light);
  }
  g_assert_cmpfloat (MAX (west, east), >, 40);
}

static void
test_a_lake_has_a_shore_line (void)
{
  g_autoptr (Rig) rig = two_countries ();
  rig_set_province (rig, 2, "owner", NULL);
  rig_set_province (rig, 2, "kind", "lake");
  const GromaRect shore = { 79, 20, 2, 56 };
  rig_set (rig, "coast-lines", "0");
  const double bare = rig_tone (rig, shore).light;
  rig_set (rig, "coast-lines", "1");
  g_assert_cmpfloat (rig_tone (rig, shore).light, <, bare - 15);
}

/* A row of nameless provinces 1 to 4, of which AAA owns all. */
static Rig *
nameless_row (void)
{
  Rig *rig = rig_new_plain ((GromaSize){ 80, 20 });
  for (int32_t id = 1; id <= 4; id++) {
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                   &(GromaProvince){ id, 0x100808, .owner = "AAA" });
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 20 * (id - 1), 0, 20, 20 }, id);
  }
  rig_set (rig, "labels", "on");
  rig->view.size = (GromaSize){ 400, 60 };
  return rig;
}

static void
test_a_region_is_named_once (void)
{
  g_autoptr (Rig) rig = nameless_row ();
  rig_set_mode (rig, "political");
  g_assert_cmpuint (rig_count (rig).labels, ==, 1);
  /* Too near for a name across the land. */
  rig->view.size.width = 500;
  g_assert_cmpuint (rig_count (rig).labels, ==, 1);
  rig_set_province (rig, 3, "owner", "BBB");
  g_assert_cmpuint (rig_count (rig).labels, ==, 3);
}

static void
test_a_regions_name_keeps_off_towns (void)
{
  g_autoptr (Rig) rig = nameless_row ();
  rig_set_mode (rig, "political");
  rig_set (rig, "objects", "on");
  rig->view.size = (GromaSize){ 500, 125 };
  rig_look_at (rig, (GromaCamera){ .x = 40, .y = 10, .span = 80, .pitch = 90 });
  /* One province at a time is free of a city that stands where the name would. */
  for (uint32_t open = 2; open <= 3; open++) {
    for (uint32_t id = 1; id <= 4; id++) {
      rig_set_province (rig, id, "town", id == open ? "none" : "city");
      g_autofree char *place = g_strdup_printf ("%u,5", 20 * id - 10);
      rig_set_province (rig, id, groma_place_attributes[GROMA_PLACE_CITY], place);
    }
    rig_set (rig, "labels", "on");
    g_autoptr (Picture) named = rig_draw (rig);
    rig_set (rig, "labels", "off");
    g_autoptr (Picture) bare = rig_draw (rig);
    for (uint32_t id = 1; id <= 4; id++) {
      const GromaRect province = { 125 * ((int32_t) id - 1), 0, 125, 125 };
      g_assert_cmpint (picture_difference (named, bare, province) > 0, ==, id == open);
    }
  }
}

static void
test_provinces_in_3d_have_lines_and_ids (void)
{
  g_autoptr (Rig) rig = nameless_row ();
  rig_set_mode (rig, "provinces");
  rig_look_at (rig, (GromaCamera){ .x = 40, .y = 10, .span = 80, .pitch = 90 });
  g_assert_cmpuint (rig_count (rig).labels, ==, 4);
  const GromaRect line = { 198, 0, 4, 60 };
  const double inland = rig_tone (rig, (GromaRect){ 170, 0, 10, 60 }).light,
               province = rig_tone (rig, line).light;
  g_assert_cmpfloat (inland, >, 60);
  g_assert_cmpfloat (province, <, 0.9 * inland);
  rig_set_province (rig, 2, "state", "1");
  rig_set_province (rig, 3, "state", "2");
  g_assert_cmpfloat (rig_tone (rig, line).light, <, 0.9 * province);
}

static void
test_names_keep_their_ink (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 400, 200 });
  rig_paint (rig, (GromaRect){ 0, 0, 400, 200 }, GROMA_PATTERN_SNOW);
  rig_set_mode (rig, "political");
  rig_set (rig, "labels", "on");
  rig_set_province (rig, 1, "town", "none");
  for (int32_t width = 100; width <= 400; width *= 2) {
    rig->view.size = (GromaSize){ width, width / 2 };
    g_autoptr (Picture) picture = rig_draw (rig);
    int32_t dark = 0;
    for (int32_t i = 0; i < width * width / 2; i++)
      dark += tone_at (picture, i % width, i / width).light < 50;
    g_assert_cmpint (dark, >, 60);
  }
}

void
add_legibility_tests (void)
{
  g_test_add_func ("/legibility/owner-shows-on-any-ground-at-any-zoom",
                   test_owner_shows_on_any_ground_at_any_zoom);
  g_test_add_func ("/legibility/selection-has-one-cased-outline",
                   test_selection_has_one_cased_outline);
  g_test_add_func ("/legibility/dashes-are-even-on-each-kind-of-line",
                   test_dashes_are_even_on_each_kind_of_line);
  g_test_add_func ("/legibility/impassable-land-is-hatched", test_impassable_land_is_hatched);
  g_test_add_func ("/legibility/river-provinces-are-water", test_river_provinces_are_water);
  g_test_add_func ("/legibility/a-river-shows-through-its-border",
                   test_a_river_shows_through_its_border);
  g_test_add_func ("/legibility/a-lake-has-a-shore-line", test_a_lake_has_a_shore_line);
  g_test_add_func ("/legibility/a-regions-name-keeps-off-towns",
                   test_a_regions_name_keeps_off_towns);
  g_test_add_func ("/legibility/a-region-is-named-once", test_a_region_is_named_once);
  g_test_add_func ("/legibility/provinces-in-3d-have-lines-and-ids",
                   test_provinces_in_3d_have_lines_and_ids);
  g_test_add_func ("/legibility/names-keep-their-ink", test_names_keep_their_ink);
}
