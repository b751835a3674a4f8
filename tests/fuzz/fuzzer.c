/* libFuzzer's way in. GROMA_FUZZ names the target, and the first argument is a folder for its
 * seeds. Without GROMA_FUZZ it lists the targets. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerInitialize (const int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* libFuzzer passes no data of the caller's. */
static const FuzzTarget *target;
static TestFolder *state;

static void
finish (void)
{
  test_folder_free (state);
}

static void
write_seeds (const char *folder)
{
  g_autoptr (GPtrArray) seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  target->seed (seeds);
  for (guint i = 0; i < seeds->len; i++) {
    g_autofree char *name = g_strdup_printf ("seed-%u", i);
    test_write_bytes (folder, name, seeds->pdata[i]);
  }
}

int
LLVMFuzzerInitialize (const int *argc, char ***argv)
{
  const char *name = g_getenv ("GROMA_FUZZ");
  for (size_t i = 0; fuzz_targets[i] != NULL; i++)
    if (name == NULL)
      puts (fuzz_targets[i]->name);
    else if (strcmp (name, fuzz_targets[i]->name) == 0)
      target = fuzz_targets[i];
  if (name != NULL && target == NULL)
    fprintf (stderr, "There is no target \"%s\".\n", name);
  if (target == NULL)
    exit (name != NULL ? 2 : 0);

  state = fuzz_start ();
  atexit (finish);
  if (*argc > 1 && g_file_test ((*argv)[1], G_FILE_TEST_IS_DIR))
    write_seeds ((*argv)[1]);
  return 0;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  target->run (input);
  return 0;
}
