/* Peak memory while touring and painting the large map. A process's peak cannot be taken back, so
 * the tour is a process of its own. */
#include "tests/bench/graphics/stage.h"

#include <stdio.h>

void
bench_tour (const Bench *bench)
{
  const int32_t COLUMNS = 12, ROWS = 8;
  g_autofree char *path = bench_world (bench, BENCH_LARGE);
  g_autoptr (Stage) stage = stage_open (path, true);
  const GromaSize size = groma_map_shape (stage->session->map)->size;
  for (int32_t stop = 0; stop < COLUMNS * ROWS; stop++) {
    const int32_t column = stop % COLUMNS, row = stop / COLUMNS;
    const GromaPoint place = { (column + 0.5) * size.width / COLUMNS,
                               (row + 0.5) * size.height / ROWS };
    stage_look_at (stage, place, stop % 8 == 0 ? 6000 : stop % 8 == 4 ? 100 : 1400);
    stage_run (stage, "height.raise radius=256 strength=0.1 path=%g,%g", place.x, place.y);
    stage_texture_dab (stage);
    stage_province_dab (stage);
  }

  /* Not getrusage, whose peak starts at that of the parent. */
  g_autofree char *status = NULL;
  g_autoptr (GError) error = NULL;
  g_file_get_contents ("/proc/self/status", &status, NULL, &error);
  bench_check (error);
  const char *peak = strstr (status, "VmHWM:");
  g_assert (peak != NULL);
  printf ("%g\n", g_ascii_strtod (peak + strlen ("VmHWM:"), NULL) / 1024);
}

void
bench_memory (Bench *bench)
{
  g_free (bench_world (bench, BENCH_LARGE));
  const char *words[] = { "/proc/self/exe", bench->folder, "tour-alone", NULL };
  g_autofree char *output = NULL;
  g_autoptr (GError) error = NULL;
  int status = 0;
  if (g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL,
                    &status, &error))
    g_spawn_check_wait_status (status, &error);
  bench_check (error);
  bench_report (bench, (BenchRow){ "Peak memory, touring and painting 16384 x 8192",
                                   g_ascii_strtod (output, NULL), .target = 600, .unit = "MiB" });
}
