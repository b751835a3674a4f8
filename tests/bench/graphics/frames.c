/* A frame against plain texture taps, and how evenly dabs take their time. */
#include "tests/bench/graphics/stage.h"

/* The day is in every pixel of the terrain, and needs no page. */
static void
full_frame (void *data)
{
  Stage *stage = data;
  stage->view.day += stage->counter++ % 2 == 0 ? 0.01 : -0.01;
  stage_draw (stage);
}

/* The frame's own drawing is left out by asking for one row of it. */
static void
switch_mode (void *data)
{
  Stage *stage = data;
  g_strlcpy (stage->view.mode, stage->counter++ % 2 == 0 ? "state" : "political",
             sizeof stage->view.mode);
  groma_renderer_set_budget (stage->renderer, (GromaBudget){ .pixels = 1 });
  stage_draw (stage);
  groma_renderer_set_budget (stage->renderer, (GromaBudget){ 0 });
}

/* Returns the frame's milliseconds. */
static double
measure_frame (Bench *bench, Stage *stage, const char *name)
{
  const double taps = bench_sixteen_taps (stage->view.size),
               frame = bench_median (full_frame, stage, 11);
  g_autofree char *work = g_strconcat ("A settled frame, inland, ", name, NULL);
  bench_report (bench, (BenchRow){ work, frame, "16 bilinear taps", .baseline = taps });
  return frame;
}

void
bench_frames (Bench *bench)
{
  g_autofree char *path = bench_world (bench, BENCH_USUAL);
  g_autoptr (Stage) stage = stage_open (path, true);
  const double frame = measure_frame (bench, stage, "generated");
  if (!bench->quick) {
    g_autoptr (GArray) dabs = bench_times (stage_height_dab, stage, 1000);
    bench_report (bench, (BenchRow){ "The 99th percentile of 1,000 dabs",
                                     g_array_index (dabs, double, 989), "Their median",
                                     g_array_index (dabs, double, 500), .target = 3 });
  }
  bench_report (bench, (BenchRow){ "A mode switch, besides its frame",
                                   bench_median (switch_mode, stage, 11), "A full frame", frame,
                                   .target = 0.5 });
}

void
bench_samples (Bench *bench)
{
  static const char *const names[] = { "eu4-edg", "ck3-ireland" };
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *path = bench_sample (bench, names[i]);
    if (path == NULL)
      continue;
    g_autoptr (Stage) stage = stage_open (path, true);
    measure_frame (bench, stage, names[i]);
  }
}
