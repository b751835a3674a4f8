#include "tests/bench/cpu/cpu.h"

#include <glib/gstdio.h>

double
bench_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / 1000;
}

void
bench_remove (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;) {
    g_autofree char *inner = g_build_filename (path, name, NULL);
    bench_remove (inner);
  }
  g_remove (path);
}

void
bench_cpu (Bench *bench)
{
  if (bench_wants (bench, "brushes"))
    bench_brushes (bench);
  if (bench_wants (bench, "edits") && !bench->quick)
    bench_edits (bench);
  if (bench_wants (bench, "import") && bench->samples != NULL)
    bench_import (bench);
  if (bench_wants (bench, "growth") && !bench->quick)
    bench_growth (bench);
}
