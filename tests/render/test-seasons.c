/* Snow, leaves and ice through the year. */
#include "tests/render/rig.h"

#include <math.h>

enum { SPRING, SUMMER, AUTUMN, WINTER };

static const GromaSize SIZE = { 160, 128 };
static const GromaRect ALL = { 0, 0, 160, 128 }, WEST = { 10, 10, 50, 108 },
                       EAST = { 100, 10, 50, 108 };

static Rig *
rig_at_latitude (double latitude)
{
  Rig *rig = rig_new_plain (SIZE);
  rig_set_latitudes (rig, latitude, latitude);
  return rig;
}

/* The share of RECT where snow is the main material. */
static double
snow_on (Rig *rig, double day, GromaRect rect)
{
  rig->view.day = day;
  rig_set (rig, "debug", "control");
  g_autoptr (Picture) picture = rig_draw (rig);
  double snowy = 0;
  for (int32_t i = 0; i < rect.width * rect.height; i++)
    snowy += picture_pixel (picture, rect.x + i % rect.width, rect.y + i / rect.width)
             == groma_color_distinct (GROMA_PATTERN_SNOW);
  return snowy / (double) groma_rect_area (rect);
}

static double
snow_in (Rig *rig, int32_t season, GromaRect rect)
{
  return snow_on (rig, groma_seasons[season].day, rect);
}

static Tone
tone_in (Rig *rig, int32_t season, GromaRect rect)
{
  rig->view.day = groma_seasons[season].day;
  return rig_tone (rig, rect);
}

static void
test_winter_has_more_snow_than_summer (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (58);
  g_assert_cmpfloat (tone_in (rig, WINTER, ALL).light, >, 195);
  g_assert_cmpfloat (tone_in (rig, SUMMER, ALL).light, <, 130);
  rig_set (rig, "snow", "off");
  g_assert_cmpfloat (tone_in (rig, WINTER, ALL).light, <, 130);
}

static void
test_snow_line_moves_day_by_day (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_set_latitudes (rig, 80, 35);
  double earlier = snow_on (rig, 20, ALL);
  g_assert_cmpfloat (earlier, >, 0.5);
  for (int32_t day = 34; day < 200; day += 14) {
    const double now = snow_on (rig, day, ALL);
    g_assert_cmpfloat (now, <=, earlier);
    g_assert_cmpfloat (now, >, earlier - 0.2);
    earlier = now;
  }
  g_assert_cmpfloat (earlier, <, 0.1);
  g_assert_cmpfloat_with_epsilon (snow_on (rig, 365, ALL), snow_on (rig, 1, ALL), 0.01);
}

static void
test_hemispheres_are_opposite (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const GromaRect north = { 0, 0, 160, 8 }, equator = { 0, 50, 160, 28 },
                  south = { 0, 120, 160, 8 };
  rig_set_latitudes (rig, 66, -66);
  g_assert_cmpfloat (snow_in (rig, WINTER, north) + snow_in (rig, SUMMER, south), >, 1.9);
  g_assert_cmpfloat (snow_in (rig, SUMMER, north) + snow_in (rig, WINTER, south)
                       + snow_in (rig, WINTER, equator),
                     ==, 0);
}

static double
plateau (double x, G_GNUC_UNUSED double y)
{
  return x < 80 ? PLAIN_HEIGHT : 42000;
}

static void
test_height_brings_snow (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (36);
  rig_sculpt (rig, plateau);
  g_assert_cmpfloat (snow_in (rig, WINTER, WEST), ==, 0);
  g_assert_cmpfloat (snow_in (rig, WINTER, EAST), >, 0.95);
}

/* Level in the west; in the east, ridges with sides of 2 to 1. */
static double
flats_and_cliffs (double x, double y)
{
  return x < 80 ? 40000 : 26000 + 3300 * fabs (fmod (y, 20) - 10);
}

static void
test_cliffs_hold_less_snow_than_flats (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (60);
  rig_sculpt (rig, flats_and_cliffs);
  g_assert_cmpfloat (snow_in (rig, WINTER, WEST), >, 0.95);
  g_assert_cmpfloat (snow_in (rig, WINTER, EAST), <, 0.4);
}

static void
test_province_sets_its_own_winter (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (25);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 80, 0, 80, 128 }, 2);
  rig_set_province (rig, 2, "winter", "severe");
  g_assert_cmpfloat (snow_in (rig, WINTER, WEST), ==, 0);
  g_assert_cmpfloat (snow_in (rig, WINTER, EAST), >, 0.95);
  g_assert_cmpfloat (snow_in (rig, SUMMER, EAST), ==, 0);

  rig_set_latitudes (rig, 62, 62);
  rig_set_province (rig, 2, "winter", "none");
  g_assert_cmpfloat (snow_in (rig, WINTER, WEST), >, 0.95);
  g_assert_cmpfloat (snow_in (rig, WINTER, EAST), ==, 0);
}

static void
test_leaves_turn_and_rock_does_not (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (45);
  rig_paint (rig, WEST, GROMA_PATTERN_FOREST);
  rig_paint (rig, groma_rect_grow (EAST, 4), GROMA_PATTERN_ROCK);
  const Tone summer = tone_in (rig, SUMMER, WEST), autumn = tone_in (rig, AUTUMN, WEST);
  g_assert_cmpfloat (summer.green, >, summer.red + 10);
  g_assert_cmpfloat (autumn.red, >, autumn.green + 10);
  g_assert_cmpfloat (tone_in (rig, SPRING, WEST).green, >, summer.green + 6);
  g_assert_cmpfloat_with_epsilon (tone_in (rig, AUTUMN, EAST).red, tone_in (rig, SUMMER, EAST).red,
                                  0.1);
}

static void
test_cold_seas_freeze (void)
{
  g_autoptr (Rig) rig = rig_at_latitude (74);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, ALL, 9000);
  g_assert_cmpfloat (tone_in (rig, WINTER, ALL).light, >, 180);
  g_assert_cmpfloat (tone_in (rig, SUMMER, ALL).light, <, 100);
  rig_set (rig, "sea-ice", "off");
  g_assert_cmpfloat (tone_in (rig, WINTER, ALL).light, <, 100);
  rig_set (rig, "sea-ice", "on");
  rig_set_latitudes (rig, 50, 50);
  g_assert_cmpfloat (tone_in (rig, WINTER, ALL).light, <, 100);
}

void
add_season_tests (void)
{
  g_test_add_func ("/seasons/winter-has-more-snow-than-summer",
                   test_winter_has_more_snow_than_summer);
  g_test_add_func ("/seasons/snow-line-moves-day-by-day", test_snow_line_moves_day_by_day);
  g_test_add_func ("/seasons/hemispheres-are-opposite", test_hemispheres_are_opposite);
  g_test_add_func ("/seasons/height-brings-snow", test_height_brings_snow);
  g_test_add_func ("/seasons/cliffs-hold-less-snow-than-flats",
                   test_cliffs_hold_less_snow_than_flats);
  g_test_add_func ("/seasons/province-sets-its-own-winter", test_province_sets_its_own_winter);
  g_test_add_func ("/seasons/leaves-turn-and-rock-does-not", test_leaves_turn_and_rock_does_not);
  g_test_add_func ("/seasons/cold-seas-freeze", test_cold_seas_freeze);
}
