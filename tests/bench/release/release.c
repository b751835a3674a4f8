/* Puts the rows of compare.py, which runs release 1 beside this build, into the table. */
#include "tests/bench/bench.h"

static void
report_line (Bench *bench, const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line, "\t", -1);
  g_assert (g_strv_length (cells) == 6);
  bench_report (bench,
                (BenchRow){ cells[0], g_ascii_strtod (cells[1], NULL),
                            cells[2][0] != '\0' ? cells[2] : NULL, g_ascii_strtod (cells[3], NULL),
                            g_ascii_strtod (cells[4], NULL), cells[5] });
}

static void
run_part (Bench *bench, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process =
    g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error, COMPARE_SCRIPT, BUILD_FOLDER,
                      bench->folder, part, bench->quick ? "--quick" : NULL, NULL);
  bench_check (error);
  g_autoptr (GDataInputStream) rows =
    g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  for (char *line; (line = g_data_input_stream_read_line (rows, NULL, NULL, NULL)) != NULL;
       g_free (line))
    report_line (bench, line);
  g_subprocess_wait_check (process, NULL, &error);
  bench_check (error);
}

void
bench_release (Bench *bench)
{
  static const char *const parts[] = { "launch", "views",  "moves", "main-thread",
                                       "mods",   "memory", "hex" };
  for (size_t i = 0; i < G_N_ELEMENTS (parts); i++)
    if (bench_wants (bench, parts[i]))
      run_part (bench, parts[i]);
}
