/* Sun, sky, shadows, haze and the tone curve. */
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 128, 96 };
static const GromaRect ALL = { 0, 0, 128, 96 };

/* North to south along x = 64, 12 map pixels high and 16 wide. */
static double
ridge (double x, G_GNUC_UNUSED double y)
{
  return PLAIN_HEIGHT + 19660 * MAX (1 - fabs (x - 63.5) / 8, 0);
}

static Rig *
ridge_rig (void)
{
  Rig *rig = rig_new_plain (SIZE);
  rig_sculpt (rig, ridge);
  rig_set (rig, "snow", "off");
  rig_set (rig, "detail", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "sun-azimuth", "270");
  return rig;
}

static double
light_at (Rig *rig, int32_t x)
{
  return rig_tone (rig, (GromaRect){ x, 20, 2, 56 }).light;
}

static void
test_slope_toward_the_sun_is_brighter (void)
{
  g_autoptr (Rig) rig = ridge_rig ();
  rig_set (rig, "shadows", "off");
  g_assert_cmpfloat (light_at (rig, 59), >, light_at (rig, 20) + 4);
  g_assert_cmpfloat (light_at (rig, 67), <, light_at (rig, 20) - 20);
  rig_set (rig, "sun-azimuth", "90");
  g_assert_cmpfloat (light_at (rig, 67), >, light_at (rig, 59) + 25);
  rig_set (rig, "exaggeration", "0");
  g_assert_cmpfloat_with_epsilon (light_at (rig, 67), light_at (rig, 59), 0.5);
}

static void
test_ridge_shadows_the_ground_behind_it (void)
{
  g_autoptr (Rig) rig = ridge_rig ();
  rig_set (rig, "occlusion", "0");
  const double open = light_at (rig, 20);
  g_assert_cmpfloat_with_epsilon (light_at (rig, 46), open, 1);
  g_assert_cmpfloat (light_at (rig, 79), <, open - 20);
  g_assert_cmpfloat_with_epsilon (light_at (rig, 112), open, 1);
  rig_set (rig, "shadows", "off");
  g_assert_cmpfloat_with_epsilon (light_at (rig, 79), open, 1);

  rig_set (rig, "shadows", "on");
  rig_set (rig, "sun-elevation", "70");
  g_assert_cmpfloat_with_epsilon (light_at (rig, 79), light_at (rig, 20), 1);
}

static void
test_shadow_has_a_soft_edge (void)
{
  g_autoptr (Rig) rig = ridge_rig ();
  g_autoptr (Picture) picture = rig_draw (rig);
  const double dark = picture_tone (picture, (GromaRect){ 79, 40, 1, 8 }).light;
  const double lit = picture_tone (picture, (GromaRect){ 115, 40, 1, 8 }).light;
  int32_t between = 0;
  for (int32_t x = 79; x < 115; x++) {
    const double share =
      (picture_tone (picture, (GromaRect){ x, 40, 1, 8 }).light - dark) / (lit - dark);
    between += share > 0.15 && share < 0.85;
  }
  g_assert_cmpint (between, >=, 3);
}

static void
test_sky_lights_the_shade_blue (void)
{
  g_autoptr (Rig) rig = ridge_rig ();
  const GromaRect shade = { 78, 20, 3, 56 };
  rig_paint (rig, ALL, GROMA_PATTERN_ROCK);
  const Tone shaded = rig_tone (rig, shade), sunny = rig_tone (rig, (GromaRect){ 10, 20, 20, 56 });
  g_assert_cmpfloat (shaded.blue / shaded.red, >, 1.1 * sunny.blue / sunny.red);
  rig_set (rig, "ambient", "0");
  rig_set (rig, "sun-elevation", "20");
  g_assert_cmpfloat (rig_tone (rig, shade).light, <, 2);
}

static void
test_smooth_ground_has_a_highlight (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const GromaRect middle = { 56, 42, 16, 12 };
  GromaMaterial material = *groma_map_material (rig->map, GROMA_PATTERN_GRASS);
  rig_set (rig, "detail", "off");
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 48, .span = 30, .pitch = 34, .yaw = 300 });
  const double rough = rig_tone (rig, middle).light;
  material.roughness = 0.3;
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
  g_assert_cmpfloat (rig_tone (rig, middle).light, >, rough + 40);
  rig->view.camera.yaw = 120;
  g_assert_cmpfloat (rig_tone (rig, middle).light, <, rough + 10);
}

static void
test_haze_grows_with_distance (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 512, 512 });
  const GromaRect far = { 0, 4, 128, 6 }, near = { 0, 86, 128, 10 };
  rig->view.size = SIZE;
  rig_look_at (rig, (GromaCamera){ .x = 256, .y = 450, .span = 50, .pitch = 20 });
  g_autoptr (Picture) hazy = rig_draw (rig);
  rig_set (rig, "haze", "0");
  g_autoptr (Picture) clear = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (hazy, far).blue, >, picture_tone (clear, far).blue + 25);
  g_assert_cmpfloat (picture_difference (hazy, clear, near), ==, 0);
}

static void
test_tone_curve_rolls_off_highlights (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const double usual = rig_tone (rig, ALL).green;
  rig_set (rig, "exposure", "2");
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, ALL).green / usual, G_SQRT2, 0.02);
  rig_paint (rig, ALL, GROMA_PATTERN_SNOW);
  const double bright = rig_tone (rig, ALL).green;
  rig_set (rig, "exposure", "4");
  g_assert_cmpfloat (rig_tone (rig, ALL).green, >, bright + 1);
  g_assert_cmpfloat (rig_tone (rig, ALL).green, <, 254);
}

static void
test_presets_change_the_style (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 400, 96 });
  const GromaRect land = { 20, 20, 100, 50 }, sea = { 300, 20, 80, 50 };
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 200, 0, 200, 96 }, 5000);
  rig_set_mode (rig, "political");
  const Tone painted = rig_tone (rig, land);
  g_assert_cmpfloat (painted.red, >, painted.green + 20);
  g_assert_cmpfloat (rig_tone (rig, sea).red, <, 70);
  rig_set (rig, "preset", "natural");
  rig_set (rig, "labels", "off");
  g_assert_cmpfloat (rig_tone (rig, land).green, >, rig_tone (rig, land).red);
  rig_set (rig, "preset", "parchment");
  g_assert_cmpfloat (rig_tone (rig, sea).red, >, 160);
}

void
add_light_tests (void)
{
  g_test_add_func ("/light/slope-toward-the-sun-is-brighter",
                   test_slope_toward_the_sun_is_brighter);
  g_test_add_func ("/light/ridge-shadows-the-ground-behind-it",
                   test_ridge_shadows_the_ground_behind_it);
  g_test_add_func ("/light/shadow-has-a-soft-edge", test_shadow_has_a_soft_edge);
  g_test_add_func ("/light/sky-lights-the-shade-blue", test_sky_lights_the_shade_blue);
  g_test_add_func ("/light/smooth-ground-has-a-highlight", test_smooth_ground_has_a_highlight);
  g_test_add_func ("/light/haze-grows-with-distance", test_haze_grows_with_distance);
  g_test_add_func ("/light/tone-curve-rolls-off-highlights", test_tone_curve_rolls_off_highlights);
  g_test_add_func ("/light/presets-change-the-style", test_presets_change_the_style);
}
