/* The seabed, floes, calm lakes, and how rivers grow and reach the sea. */
#include "tests/render/rig.h"

#include <math.h>

enum { SEA = 95 * 257, SOURCE = 0, JUNCTION = 1, DRY = 255, WINTER = 3 };

static const GromaSize SIZE = { 192, 96 };
static const GromaRect ALL = { 0, 0, 192, 96 };

static Tone
column (const Picture *picture, int32_t x)
{
  return picture_tone (picture, (GromaRect){ x, 0, 1, 96 });
}

static bool
is_blue (const Picture *picture, int32_t x, int32_t y)
{
  const GromaColor color = picture_pixel (picture, x, y);
  return groma_color_channel (color, 2) > groma_color_channel (color, 0) + 20;
}

typedef struct {
  int32_t pixels, channels;
} Crossing;

/* The water in one column of a picture. */
static Crossing
cross (const Picture *picture, int32_t x)
{
  Crossing crossing = { 0 };
  for (int32_t y = 0; y < picture->size.height; y++) {
    crossing.pixels += is_blue (picture, x, y);
    crossing.channels += is_blue (picture, x, y) && (y == 0 || !is_blue (picture, x, y - 1));
  }
  return crossing;
}

/* From the coast at x = 10, a shelf as far as 80, a slope, and a floor that goes on falling. */
static double
margin (double x, G_GNUC_UNUSED double y)
{
  return x < 10 ? SEA + 500 : SEA - 15 * x - 1100 * CLAMP (x - 80, 0, 10) - 90 * MAX (x - 90, 0);
}

static void
test_shelf_ends_where_the_ground_falls (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_sculpt (rig, margin);
  rig_set (rig, "seabed", "0");
  g_autoptr (Picture) picture = rig_draw (rig);
  const double edge = column (picture, 78).light - column (picture, 92).light;
  g_assert_cmpfloat (edge, >, 12);
  g_assert_cmpfloat (fabs (column (picture, 45).light - column (picture, 78).light), <, edge / 2);
  g_assert_cmpfloat (column (picture, 100).light, >, column (picture, 185).light + 6);

  /* The slope faces east. */
  rig_set (rig, "seabed", "1");
  rig_set (rig, "sun-azimuth", "90");
  const double lit = rig_tone (rig, (GromaRect){ 83, 0, 5, 96 }).light;
  rig_set (rig, "sun-azimuth", "270");
  g_assert_cmpfloat (lit, >, rig_tone (rig, (GromaRect){ 83, 0, 5, 96 }).light + 8);
}

static void
test_level_seabed_gets_a_shelf_and_an_ocean (void)
{
  static const uint16_t levels[] = { 0, SEA - 257 };
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  for (size_t i = 0; i < G_N_ELEMENTS (levels); i++) {
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 10, 0, 182, 96 }, levels[i]);
    g_autoptr (Picture) picture = rig_draw (rig);
    const Tone ocean = picture_tone (picture, (GromaRect){ 50, 0, 140, 96 });
    g_assert_cmpfloat (column (picture, 14).light, >, ocean.light + 20);
    g_assert_cmpfloat (ocean.spread, >, 2);
  }
}

static void
test_lake_is_calm_over_any_bed (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 60, 0, 70, 96 }, 2);
  rig_set_province (rig, 2, "kind", "lake");
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 90, 0, 12, 96 }, SEA - 300);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 0, 48, 192, 1 }, 9);
  rig_set (rig, "waves", "1");
  rig_look_down (rig, 96, 48, 30);
  g_assert_cmpfloat (rig_tone (rig, ALL).spread, <, 2.5);
}

static bool
is_ice (const Picture *picture, int32_t x, int32_t y)
{
  return groma_color_channel (picture_pixel (picture, x, y), 0) > 150;
}

static void
test_ice_breaks_into_floes_and_holds_to_coasts (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 10, 0, 182, 96 }, 9000);
  rig->view.day = groma_seasons[WINTER].day;
  rig_set_latitudes (rig, 65.5, 65.5);
  rig_look_down (rig, 110, 48, 48);
  g_autoptr (Picture) picture = rig_draw (rig);
  int32_t ice = 0, edges = 0, between = 0;
  for (int32_t i = 0; i < 191 * 96; i++) {
    const int32_t x = i % 191, y = i / 191;
    ice += is_ice (picture, x, y);
    edges += is_ice (picture, x, y) != is_ice (picture, x + 1, y);
    between += abs (groma_color_channel (picture_pixel (picture, x, y), 0) - 135) < 20;
  }
  /* Many pieces, each several pixels across, with sharp edges. */
  g_assert_cmpint (ice, >, 191 * 96 / 8);
  g_assert_cmpint (ice, <, 191 * 96 * 7 / 8);
  g_assert_cmpint (edges, >, 4 * 96);
  g_assert_cmpint (2 * ice / edges, >=, 6);
  g_assert_cmpint (between, <, edges);

  rig_set_latitudes (rig, 57, 57);
  rig_look_down (rig, 96, 48, 192);
  g_autoptr (Picture) coast = rig_draw (rig);
  g_assert_cmpfloat (column (coast, 11).red, >, 140);
  g_assert_cmpfloat (column (coast, 60).red, <, 90);
}

/* Along y = 48 from a source at x = 4, in one width of the palette. The sea begins at x = 600. */
static Rig *
river_rig (uint8_t width)
{
  Rig *rig = rig_new_plain ((GromaSize){ 640, 96 });
  rig->view.size = SIZE;
  rig_set (rig, "detail", "off");
  rig_set (rig, "waves", "0");
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 600, 0, 40, 96 }, SEA - 3000);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 5, 48, 596, 1 }, width);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 4, 48, 1, 1 }, SOURCE);
  return rig;
}

static Crossing
cross_at (Rig *rig, double x, double span)
{
  rig_look_down (rig, x, 48.5, span);
  g_autoptr (Picture) picture = rig_draw (rig);
  return cross (picture, 96);
}

static void
test_river_of_one_width_grows_downstream (void)
{
  g_autoptr (Rig) rig = river_rig (6);
  const int32_t upper = cross_at (rig, 40, 12).pixels, lower = cross_at (rig, 540, 12).pixels;
  g_assert_cmpint (upper, >, 0);
  g_assert_cmpint (2 * lower, >, 3 * upper);

  /* A tributary far out of sight widens it here. */
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 20, 10, 400, 1 }, 6);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 20, 10, 1, 37 }, 6);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 20, 47, 1, 1 }, JUNCTION);
  rig_assert_equals_fresh (rig, 0, 0);
  g_assert_cmpint (cross_at (rig, 540, 12).pixels, >, lower);
}

static void
test_distant_river_is_blue_or_unseen (void)
{
  g_autoptr (Rig) rig = river_rig (11);
  rig_look_down (rig, 320, 48.5, 640);
  g_autoptr (Picture) picture = rig_draw (rig);
  rig_set (rig, "rivers", "off");
  g_autoptr (Picture) dry = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (picture, dry, (GromaRect){ 0, 0, 10, 96 }), ==, 0);
  for (int32_t x = 100; x < 170; x++)
    g_assert_true (is_blue (picture, x, 47) || is_blue (picture, x, 48));
}

static void
test_mouth_is_a_delta_on_low_ground_and_else_an_estuary (void)
{
  g_autoptr (Rig) rig = river_rig (9);
  const Crossing river = cross_at (rig, 550, 64);
  g_assert_cmpint (cross_at (rig, 596, 64).channels, >=, 3);

  /* Hills beside the upper arms, out of sight, take the arms away. */
  rig_look_down (rig, 599, 44, 12);
  g_free (rig_draw (rig));
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 560, 0, 28, 96 }, SEA + 3000);
  rig_assert_equals_fresh (rig, 0, 0);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 560, 0, 40, 96 }, SEA + 3000);
  const Crossing estuary = cross_at (rig, 596, 64);
  g_assert_cmpint (estuary.channels, ==, 1);
  g_assert_cmpint (estuary.pixels, >=, 2 * river.pixels);

  rig_set (rig, "deltas", "off");
  g_assert_cmpint (cross_at (rig, 596, 64).pixels, <=, river.pixels + 2);
}

static void
test_river_edits_at_the_seam_equal_fresh (void)
{
  g_autoptr (Rig) rig = river_rig (9);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  GromaShape shape = *groma_map_shape (rig->map);
  shape.wrap = true;
  groma_map_set_shape (rig->map, &shape);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 0, 48, 640, 1 }, 9);
  for (int32_t round = 0; round < (g_test_thorough () ? 60 : 2); round++) {
    static const uint8_t values[] = { SOURCE, DRY, JUNCTION, 2, 4, 11 };
    rig_look_down (rig, 0, 48, round % 2 ? 500 : 90);
    g_free (rig_draw (rig));
    for (size_t i = 0; i < 3; i++) {
      const uint8_t value = values[(3 * (size_t) round + i) % G_N_ELEMENTS (values)];
      const int32_t x = groma_floor_mod (g_rand_int_range (rand, -60, 40), 640);
      const int32_t length = value > 2 && value != DRY ? g_rand_int_range (rand, 1, 40) : 1;
      groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ x, 48, 1, length }, value);
    }
    rig_assert_equals_fresh (rig, 0, round);
  }
}

void
add_sea_and_river_tests (void)
{
  g_test_add_func ("/water/shelf-ends-where-the-ground-falls",
                   test_shelf_ends_where_the_ground_falls);
  g_test_add_func ("/water/level-seabed-gets-a-shelf-and-an-ocean",
                   test_level_seabed_gets_a_shelf_and_an_ocean);
  g_test_add_func ("/water/lake-is-calm-over-any-bed", test_lake_is_calm_over_any_bed);
  g_test_add_func ("/water/ice-breaks-into-floes-and-holds-to-coasts",
                   test_ice_breaks_into_floes_and_holds_to_coasts);
  g_test_add_func ("/water/river-of-one-width-grows-downstream",
                   test_river_of_one_width_grows_downstream);
  g_test_add_func ("/water/distant-river-is-blue-or-unseen", test_distant_river_is_blue_or_unseen);
  g_test_add_func ("/water/mouth-is-a-delta-on-low-ground-and-else-an-estuary",
                   test_mouth_is_a_delta_on_low_ground_and_else_an_estuary);
  g_test_add_func ("/water/river-edits-at-the-seam-equal-fresh",
                   test_river_edits_at_the_seam_equal_fresh);
}
