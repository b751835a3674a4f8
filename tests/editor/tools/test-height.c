#include "tests/editor/tools/bench.h"
#include "tests/editor/tools/suites.h"

#include <math.h>

enum { SEA = 95 * 257 };

static void
test_raise_follows_its_falloff_and_stops_at_the_ends (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (100, 100, false);
  edit (editor, "height.raise radius=40 strength=0.5 falloff=0.5 amount=4000 path=50,50");
  for (int32_t x = 50; x < 100; x++) {
    const double t = fmin (fmax ((90 - x) / 20.0, 0), 1);
    g_assert_cmpfloat_with_epsilon (height_at (editor, x, 50), LEVEL + 2000 * t * t * (3 - 2 * t),
                                    0.6);
  }
  edit (editor, "height.raise strength=1 amount=65535 path=20,20\n"
                "height.lower strength=1 amount=65535 path=80,80");
  g_assert_cmpint (height_at (editor, 20, 20), ==, 65535);
  g_assert_cmpint (height_at (editor, 80, 80), ==, 0);
}

static double
incline (double x, G_GNUC_UNUSED double y)
{
  return 20000 + 100 * x;
}

static double
step (double x, G_GNUC_UNUSED double y)
{
  return x < 50 ? 30000 : 40000;
}

static void
test_smooth_softens_a_step_and_keeps_an_incline (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (100, 100, false);
  shape_ground (editor, step);
  edit (editor, "height.smooth radius=12 strength=1 path=50,50");
  /* The kernel is 1 2 3 2 1 over 9. */
  g_assert_cmpint (height_at (editor, 49, 50), ==, 33333);
  g_assert_cmpint (height_at (editor, 50, 50), ==, 36667);
  shape_ground (editor, incline);
  edit (editor, "height.smooth radius=30 strength=1 path=50,50");
  for (int32_t x = 0; x < 100; x++)
    g_assert_cmpint (height_at (editor, x, 50), ==, 20000 + 100 * x);
}

static void
test_sharpen_deepens_a_step (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (100, 100, false);
  shape_ground (editor, step);
  edit (editor, "height.sharpen radius=30 path=50,50");
  g_assert_cmpint (height_at (editor, 48, 50), <, 29900);
  g_assert_cmpint (height_at (editor, 51, 50), >, 40100);
}

static void
test_flatten_takes_its_level_from_the_start (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (100, 100, false);
  shape_ground (editor, incline);
  edit (editor, "height.flatten radius=8 path=20,20;80,20\n"
                "height.flatten radius=8 value=25000 direction=raise path=20,50;80,50\n"
                "height.flatten radius=8 value=0 strength=0.5 path=20,80;80,80;20,80");
  for (int32_t x = 20; x <= 80; x++) {
    g_assert_cmpint (height_at (editor, x, 20), ==, 22000);
    g_assert_cmpint (height_at (editor, x, 50), ==, MAX (20000 + 100 * x, 25000));
    g_assert_cmpint (height_at (editor, x, 80), ==, 10000 + 50 * x);
  }
}

void
add_height_tests (void)
{
  g_test_add_func ("/height/raise-follows-its-falloff-and-stops-at-the-ends",
                   test_raise_follows_its_falloff_and_stops_at_the_ends);
  g_test_add_func ("/height/smooth-softens-a-step-and-keeps-an-incline",
                   test_smooth_softens_a_step_and_keeps_an_incline);
  g_test_add_func ("/height/sharpen-deepens-a-step", test_sharpen_deepens_a_step);
  g_test_add_func ("/height/flatten-takes-its-level-from-the-start",
                   test_flatten_takes_its_level_from_the_start);
}
