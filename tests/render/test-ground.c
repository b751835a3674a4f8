/* Crags, snow on slopes, long shadows, occlusion, clouds, the sky and skylines. */
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 128, 96 };
static const GromaRect ALL = { 0, 0, 128, 96 };

/* Of one colour, so that all that varies is the light. */
static Rig *
bare_rig (GromaSize size, double (*height) (double x, double y))
{
  Rig *rig = rig_new_plain (size);
  rig->view.size = SIZE;
  if (height != NULL)
    rig_sculpt (rig, height);
  rig_set (rig, "snow", "off");
  rig_set (rig, "detail", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "sun-azimuth", "270");
  return rig;
}

/* North to south along x = 64, with sides of 1 to 1 that are 20 map pixels high. */
static double
ridge (double x, G_GNUC_UNUSED double y)
{
  return PLAIN_HEIGHT + 32768 * MAX (1 - fabs (x - 64) / 20, 0);
}

/* The mean change of the green of A less that of B, over a step of DX and DY. */
static double
roughness (const Picture *a, const Picture *b, int32_t dx, int32_t dy)
{
  double sum = 0;
  for (int32_t y = 0; y + dy < SIZE.height; y++)
    for (int32_t x = 0; x + dx < SIZE.width; x++) {
      const int32_t here = 3 * (y * SIZE.width + x) + 1, there = here + 3 * (dy * SIZE.width + dx);
      sum += abs (a->pixels[here] - b->pixels[here] - a->pixels[there] + b->pixels[there]);
    }
  return sum / (SIZE.width * SIZE.height);
}

static void
test_gullies_run_down_the_slope (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, ridge);
  rig_set (rig, "detail", "on");
  rig_set (rig, "sun-azimuth", "0");
  rig_look_down (rig, 54, 48, 16);
  g_autoptr (Picture) carved = rig_draw (rig);
  rig_set (rig, "crags", "0");
  g_autoptr (Picture) smooth = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (carved, smooth, ALL), >, 5);
  g_assert_cmpfloat (roughness (carved, smooth, 0, 6), >, 1.25 * roughness (carved, smooth, 6, 0));

  rig_look_down (rig, 16, 48, 16);
  g_autoptr (Picture) plain = rig_draw (rig);
  rig_set (rig, "crags", "1");
  g_autoptr (Picture) hummocks = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (plain, hummocks, ALL), <, 2.5);
}

static double
steep_ridge (double x, G_GNUC_UNUSED double y)
{
  return PLAIN_HEIGHT + 32768 * MAX (1 - fabs (x - 64) / 12, 0);
}

/* The ridge against the sky, from the east, with its crest across the middle of the picture. */
static Rig *
skyline_rig (void)
{
  Rig *rig = bare_rig ((GromaSize){ 300, 96 }, steep_ridge);
  rig_paint (rig, ALL, GROMA_PATTERN_ROCK);
  rig_set (rig, "clouds", "0");
  rig_set (rig, "haze", "0");
  rig->view.backdrop = 0xFFFFFF;
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 48, .span = 8, .pitch = 5, .yaw = 270 });
  rig->view.camera.z =
    groma_map_shape (rig->map)->relief * steep_ridge (64.5, 0) / GROMA_MAX_HEIGHT;
  return rig;
}

static bool
is_sky (const Picture *picture, int32_t x, int32_t y)
{
  return groma_color_channel (picture_pixel (picture, x, y), 2) > 190;
}

static int32_t
skyline_row (const Picture *picture, int32_t x)
{
  int32_t y = 0;
  while (y < SIZE.height - 1 && is_sky (picture, x, y))
    y++;
  return y;
}

static int32_t
skyline_range (Rig *rig)
{
  g_autoptr (Picture) picture = rig_draw (rig);
  int32_t top = SIZE.height, bottom = 0;
  for (int32_t x = 0; x < SIZE.width; x++) {
    top = MIN (top, skyline_row (picture, x));
    bottom = MAX (bottom, skyline_row (picture, x));
  }
  g_assert_cmpint (top, >, 0);
  return bottom - top;
}

static void
test_outcrops_break_a_crest (void)
{
  g_autoptr (Rig) rig = skyline_rig ();
  g_assert_cmpint (skyline_range (rig), <=, 1);
  rig_set (rig, "detail", "on");
  g_assert_cmpint (skyline_range (rig), >=, 3);
}

static void
test_skyline_is_smooth_with_one_sample (void)
{
  g_autoptr (Rig) rig = skyline_rig ();
  rig_set (rig, "detail", "on");
  g_autoptr (Picture) picture = rig_draw (rig);
  int32_t blended = 0;
  for (int32_t x = 0; x < SIZE.width; x++) {
    /* Nothing but the ground can darken the last pixel of sky. */
    const int32_t y = skyline_row (picture, x);
    double darkest = 255;
    for (int32_t row = y - 1; row <= y; row++) {
      const double blue = groma_color_channel (picture_pixel (picture, x, row), 2);
      darkest = blue > 165 ? MIN (darkest, blue) : darkest;
    }
    blended += darkest < groma_color_channel (picture_pixel (picture, x, y - 4), 2) - 15;
  }
  g_assert_cmpint (blended, >, SIZE.width / 5);
}

/* Falls to the east by 1 in 1, with a gully along y = 32 and a rib along y = 64. */
static double
gully_and_rib (double x, double y)
{
  const double folds = MAX (4 - fabs (y - 64), 0) - MAX (4 - fabs (y - 32), 0);
  return 44000 + 1638 * (CLAMP (64 - x, -8, 8) * 1.3 + 0.8 * folds);
}

static void
test_painted_snow_keeps_to_gullies (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, gully_and_rib);
  rig_paint (rig, ALL, GROMA_PATTERN_SNOW);
  rig_set (rig, "sun-azimuth", "90");
  const GromaRect middle = { 60, 46, 8, 4 };
  rig_look_down (rig, 100, 48, 24);
  const double level = rig_tone (rig, middle).light;
  g_assert_cmpfloat (level, >, 200);
  rig_look_down (rig, 64, 32.5, 24);
  g_assert_cmpfloat (rig_tone (rig, middle).light, >, 200);
  rig_look_down (rig, 64, 64.5, 24);
  g_assert_cmpfloat (rig_tone (rig, middle).light, <, level - 40);
}

static void
test_low_sun_casts_long_shadows (void)
{
  /* The crest is 19 high, so at 6 degrees its shadow is 180 long, and ends on the next page. */
  g_autoptr (Rig) rig = bare_rig ((GromaSize){ 640, 96 }, NULL);
  const GromaRect wall = { 150, 0, 12, 96 }, middle = { 60, 40, 8, 16 };
  rig_set (rig, "sun-elevation", "6");
  rig_look_down (rig, 280, 48, 128);
  const double open = rig_tone (rig, middle).light;
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, wall, PLAIN_HEIGHT + 31130);
  g_assert_cmpfloat (rig_tone (rig, middle).light, <, open - 5);
  rig_assert_equals_fresh (rig, 0, 0);
  rig_look_down (rig, 440, 48, 128);
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, middle).light, open, 1);
}

static void
test_long_shadows_cross_the_seam (void)
{
  g_autoptr (Rig) rig = rig_new (test_map_new ((GromaSize){ 600, 128 }, true, 1), SIZE);
  rig_set_mode (rig, "terrain");
  rig_set (rig, "sun-elevation", "5");
  rig_set (rig, "sun-azimuth", "90");
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, 600, 128 }, PLAIN_HEIGHT);
  rig_look_down (rig, 480, 64, 100);
  g_autoptr (Picture) before = rig_draw (rig);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 20, 40, 16, 48 }, GROMA_MAX_HEIGHT);
  g_autoptr (Picture) after = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (before, after, ALL), >, 1);
  rig_assert_equals_fresh (rig, 0, 0);
}

/* A level floor, 10 wide, between walls. */
static double
canyon (double x, G_GNUC_UNUSED double y)
{
  return PLAIN_HEIGHT + (fabs (x - 64) > 6 ? 16000 : 0);
}

static void
test_valleys_see_less_sky (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, canyon);
  const GromaRect floor = { 63, 20, 2, 56 }, top = { 10, 20, 20, 56 };
  rig_set (rig, "sun-strength", "0");
  g_assert_cmpfloat (rig_tone (rig, floor).light, <, 0.92 * rig_tone (rig, top).light);
  rig_set (rig, "occlusion", "0");
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, floor).light, rig_tone (rig, top).light, 1);
}

static void
test_cloud_shadows_drift_without_the_terrain_pass (void)
{
  g_autoptr (Rig) rig = bare_rig ((GromaSize){ 256, 256 }, NULL);
  rig->view.size = (GromaSize){ 256, 96 };
  const GromaRect all = groma_rect_of_size (rig->view.size);
  rig_look_at (rig, (GromaCamera){ .x = 128, .y = 128, .span = 100, .pitch = 70 });
  rig_set (rig, "clouds", "0");
  g_autoptr (Picture) clear = rig_draw (rig);
  rig_set (rig, "clouds", "0.7");
  g_autoptr (Picture) first = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (first, all).light, <, picture_tone (clear, all).light - 1);
  rig->view.time += 15;
  g_assert_cmpuint (rig_count (rig).terrain_pixels, ==, 0);
  g_autoptr (Picture) later = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (first, later, all), >, 1);

  rig_look_down (rig, 128, 128, 100);
  g_autoptr (Picture) flat = rig_draw (rig);
  rig_set (rig, "clouds", "0");
  g_autoptr (Picture) flat_and_clear = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (flat, flat_and_clear, all), ==, 0);
}

static void
test_sky_deepens_upward_and_has_clouds (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, NULL);
  const GromaRect high = { 0, 0, 128, 6 }, low = { 0, 28, 128, 4 };
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 48, .span = 30, .pitch = 5, .yaw = 120 });
  rig_set (rig, "clouds", "0");
  const Tone clear = rig_tone (rig, high);
  g_assert_cmpfloat (clear.blue, >, clear.red + 40);
  g_assert_cmpfloat (rig_tone (rig, low).red, >, clear.red + 20);
  rig_set (rig, "clouds", "1");
  g_assert_cmpfloat (rig_tone (rig, high).red, >, clear.red + 20);
}

static void
test_low_view_equals_fresh_after_edits (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, steep_ridge);
  rig_set (rig, "detail", "on");
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 48, .span = 16, .pitch = 8, .yaw = 250 });
  rig_count (rig);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 63, 50, 2, 2 }, 62000);
  rig_count (rig);
  rig_paint (rig, (GromaRect){ 62, 44, 4, 2 }, GROMA_PATTERN_SNOW);
  rig_assert_equals_fresh (rig, 0, 0);
}

static void
test_bushes_stand_on_open_ground_close_by (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, NULL);
  rig_paint (rig, ALL, GROMA_PATTERN_SCRUB);
  rig_set (rig, "objects", "on");
  uint32_t counts[2];
  for (int32_t close = 0; close < 2; close++) {
    rig->view.size = close ? (GromaSize){ 320, 240 } : SIZE;
    rig_look_at (rig, (GromaCamera){ .x = 20, .y = 20, .span = 14, .pitch = 80 });
    rig_count (rig);
    counts[close] = groma_renderer_count_trees (rig->renderer);
  }
  g_assert_cmpuint (counts[1], >, 4 * counts[0] + 10);
}

/* Off the 8-bit steps, but for a band of terraces in the east. */
static double
partly_terraced (double x, double y)
{
  return x > 100 ? 257 * floor (110 + y / 6) : 28000 + 37 * x + 11 * y;
}

static void
test_edits_beside_terraces_equal_fresh (void)
{
  g_autoptr (Rig) rig = bare_rig (SIZE, partly_terraced);
  rig_count (rig);
  for (int32_t x = 20; x < 100; x += 25) {
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ x, 40, 4, 4 }, 257 * 120);
    rig_count (rig);
  }
  rig_assert_equals_fresh (rig, 0, 0);
}

void
add_ground_tests (void)
{
  g_test_add_func ("/ground/gullies-run-down-the-slope", test_gullies_run_down_the_slope);
  g_test_add_func ("/ground/outcrops-break-a-crest", test_outcrops_break_a_crest);
  g_test_add_func ("/ground/skyline-is-smooth-with-one-sample",
                   test_skyline_is_smooth_with_one_sample);
  g_test_add_func ("/ground/painted-snow-keeps-to-gullies", test_painted_snow_keeps_to_gullies);
  g_test_add_func ("/ground/low-sun-casts-long-shadows", test_low_sun_casts_long_shadows);
  g_test_add_func ("/ground/long-shadows-cross-the-seam", test_long_shadows_cross_the_seam);
  g_test_add_func ("/ground/bushes-stand-on-open-ground-close-by",
                   test_bushes_stand_on_open_ground_close_by);
  g_test_add_func ("/ground/edits-beside-terraces-equal-fresh",
                   test_edits_beside_terraces_equal_fresh);
  g_test_add_func ("/ground/valleys-see-less-sky", test_valleys_see_less_sky);
  g_test_add_func ("/ground/cloud-shadows-drift-without-the-terrain-pass",
                   test_cloud_shadows_drift_without_the_terrain_pass);
  g_test_add_func ("/ground/sky-deepens-upward-and-has-clouds",
                   test_sky_deepens_upward_and_has_clouds);
  g_test_add_func ("/ground/low-view-equals-fresh-after-edits",
                   test_low_view_equals_fresh_after_edits);
}
