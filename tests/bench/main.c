/* bench FOLDER [--json] [--quick] [PART]... The generated maps are kept in FOLDER. */
#include "tests/bench/bench.h"

bool
bench_wants (const Bench *bench, const char *part)
{
  return bench->only[0] == NULL || g_strv_contains (bench->only, part);
}

int
main (int argc, char **argv)
{
  gboolean json = FALSE, quick = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &json, "Print JSON instead of a table", NULL },
    { "quick", 0, 0, G_OPTION_ARG_NONE, &quick, "Leave out the largest maps", NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  g_autoptr (GOptionContext) context = g_option_context_new ("FOLDER [PART]...");
  g_option_context_add_main_entries (context, entries, NULL);
  g_option_context_parse (context, &argc, &argv, &error);
  bench_check (error);
  if (argc < 2 || g_mkdir_with_parents (argv[1], 0777) != 0) {
    g_printerr ("usage: bench FOLDER [--json] [--quick] [PART]...\n");
    return 2;
  }
  Bench bench = { argv[1], g_getenv ("GROMA_SAMPLES"), (const char *const *) argv + 2, .json = json,
                  .quick = quick };
  bench_release (&bench);
  bench_graphics (&bench);
  bench_cpu (&bench);
  bench_finish (&bench);
  return 0;
}
