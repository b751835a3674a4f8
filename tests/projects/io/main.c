#include "tests/projects/io/io-tests.h"

int
main (int argc, char **argv)
{
  if (argc == 4 && strcmp (argv[1], "export") == 0)
    return export_until_signal (argv[2], (int) g_ascii_strtoll (argv[3], NULL, 10));
  /* Exports keep their notes there. */
  g_autoptr (TestFolder) state = test_folder_new ();
  g_setenv ("XDG_STATE_HOME", state, TRUE);
  g_test_init (&argc, &argv, NULL);
  add_text_tests ();
  add_codepage_tests ();
  add_image_tests ();
  add_texture_tests ();
  add_file_tests ();
  add_fault_tests ();
  add_limit_tests ();
#ifdef G_OS_WIN32
  add_windows_tests ();
#endif
  return g_test_run ();
}
