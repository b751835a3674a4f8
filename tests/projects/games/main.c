#include "tests/projects/games/field-checks.h"
#include "tests/projects/games/file-rules.h"
#include "tests/projects/games/mods.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_script_tests ();
  add_base_script_tests ();
  add_check_tests ();
  add_colormap_tests ();
  add_import_tests ();
  add_opening_tests ();
  add_eu4_tests ();
  add_eu5_tests ();
  add_jomini_tests ();
  add_jomini_field_tests ();
  add_jomini_world_tests ();
  add_export_tests ();
  add_file_rule_tests ();
  add_content_tests ();
  add_field_tests ();
  add_folder_tests ();
  add_form_tests ();
  add_hoi4_tests ();
  add_new_world_tests ();
  add_hoi4_field_tests ();
  add_route_tests ();
  add_vic2_field_tests ();
  add_reading_tests ();
  add_society_tests ();
  add_sync_tests ();
  add_older_project_tests ();
  add_reference_tests ();
  add_ground_tests ();
  add_art_tests ();
  add_victoria_tests ();
  add_world_tests ();
  return run_mod_tests ();
}
