#include "render/gl/headless.h"
#include "tests/render/rig.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaHeadless) headless = groma_headless_new (&error);
  g_assert_no_error (error);
  add_camera_tests ();
  add_colormap_tests ();
  add_field_tests ();
  add_incremental_tests ();
  add_counter_tests ();
  add_terrain_tests ();
  add_light_tests ();
  add_ground_tests ();
  add_political_tests ();
  add_legibility_tests ();
  add_paper_tests ();
  add_water_tests ();
  add_sea_and_river_tests ();
  add_season_tests ();
  add_curve_tests ();
  add_budget_tests ();
  add_texture_cache_tests ();
  add_hex_border_tests ();
  add_feature_tests ();
  add_countryside_tests ();
  add_date_tests ();
  add_command_tests ();
  add_poster_tests ();
  add_driver_tests ();
  add_pacer_tests ();
  add_quality_tests ();
  return g_test_run ();
}
