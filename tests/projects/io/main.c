#include "tests/projects/io/io-tests.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_text_tests ();
  add_image_tests ();
  add_file_tests ();
  return g_test_run ();
}
