#include "tests/gui/fixture.h"
#include "tests/gui/suites.h"

int
main (int argc, char **argv)
{
  /* The windows of this process must not remember anything in the user's own folder. */
  g_autoptr (TestFolder) state = test_folder_new ();
  g_setenv ("XDG_STATE_HOME", state, TRUE);
  g_setenv ("GROMA_HOME", state, TRUE);
  g_setenv ("XDG_DATA_HOME", state, TRUE);
  driver_start_display ();
  g_test_init (&argc, &argv, NULL);
  add_painting_tests ();
  add_file_tests ();
  add_kill_tests ();
  add_widget_tests ();
  add_timeline_tests ();
  add_inspector_tests ();
  add_card_tests ();
  add_rescue_tests ();
  add_diff_tests ();
  add_mod_tests ();
  add_problem_tests ();
  add_import_dialog_tests ();
  add_poster_dialog_tests ();
  return g_test_run ();
}
