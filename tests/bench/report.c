/* The table, in Markdown or JSON. Each row is printed as soon as it is measured. */
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>

void
bench_check (const GError *error)
{
  if (error == NULL)
    return;
  g_printerr ("bench: %s\n", error->message);
  exit (EXIT_FAILURE);
}

static void
print_json (const BenchRow *row, double figure)
{
  printf ("\n  {\"work\": \"%s\", \"unit\": \"%s\", \"value\": %.3f", row->work, row->unit,
          row->value);
  if (row->against != NULL)
    printf (", \"against\": \"%s\", \"baseline\": %.3f, \"ratio\": %.4f", row->against,
            row->baseline, figure);
  if (row->target > 0)
    printf (", \"target\": %.4f, \"met\": %s", row->target,
            figure <= row->target ? "true" : "false");
  printf ("}");
}

static void
print_markdown (const BenchRow *row, double figure)
{
  printf ("| %s | %.*f %s | ", row->work, row->value < 10 ? 2 : 0, row->value, row->unit);
  if (row->against != NULL)
    printf ("%s | %.*f %s | %.3g | ", row->against, row->baseline < 10 ? 2 : 0, row->baseline,
            row->unit, figure);
  else
    printf ("| | | ");
  if (row->target > 0)
    printf ("%.4g | %s |\n", row->target, figure <= row->target ? "yes" : "no");
  else
    printf ("| |\n");
}

void
bench_report (Bench *bench, BenchRow row)
{
  const double figure = row.against != NULL ? row.value / row.baseline : row.value;
  if (row.unit == NULL)
    row.unit = "ms";
  if (bench->json) {
    printf (bench->rows == 0 ? "[" : ",");
    print_json (&row, figure);
  } else {
    if (bench->rows == 0)
      printf ("| Work | | Against | | Ratio | At most | Met |\n|---|--:|---|--:|--:|--:|---|\n");
    print_markdown (&row, figure);
  }
  fflush (stdout);
  bench->rows++;
}

void
bench_finish (const Bench *bench)
{
  if (bench->json)
    printf (bench->rows == 0 ? "[]\n" : "\n]\n");
}
