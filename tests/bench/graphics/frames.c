/* Frames, and dabs as a share of one. */
#include "tests/bench/graphics/stage.h"

/* The day is in every pixel of the terrain, and needs no page. */
static void
full_frame (void *data)
{
  Stage *stage = data;
  stage->view.day += stage->counter++ % 2 == 0 ? 0.01 : -0.01;
  stage_draw (stage);
}

static void
moving_frame (void *data)
{
  Stage *stage = data;
  stage->view.camera.x += 6;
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

/* WHERE ends the name of each row. Returns the milliseconds of the 16 taps. */
static double
measure_frame_and_dabs (Bench *bench, Stage *stage, const char *where, double *frame)
{
  static const struct {
    const char *name;
    BenchWork work;
  } dabs[] = { { "A height dab", stage_height_dab },
               { "A texture dab", stage_texture_dab },
               { "A province dab", stage_province_dab } };
  const double taps = bench_sixteen_taps (stage->view.size);
  *frame = bench_median (full_frame, stage, 11);
  g_autofree char *settled = g_strconcat ("A settled full frame", where, NULL);
  bench_report (bench, (BenchRow){ settled, *frame, "16 trilinear taps", taps, .target = 5 });
  for (size_t i = 0; i < G_N_ELEMENTS (dabs); i++) {
    g_autofree char *name = g_strconcat (dabs[i].name, where, NULL);
    bench_report (bench, (BenchRow){ name, bench_median (dabs[i].work, stage, 31), "A full frame",
                                     *frame, .target = 0.1 });
  }
  return taps;
}

void
bench_frames (Bench *bench)
{
  g_autofree char *path = bench_world (bench, BENCH_USUAL);
  g_autoptr (Stage) stage = stage_open (path, true);
  double frame;
  const double taps = measure_frame_and_dabs (bench, stage, "", &frame);
  if (!bench->quick) {
    g_autoptr (GArray) dabs = bench_times (stage_height_dab, stage, 1000);
    bench_report (bench, (BenchRow){ "The 99th percentile of 1,000 dabs",
                                     g_array_index (dabs, double, 989), "Their median",
                                     g_array_index (dabs, double, 500), .target = 3 });
  }
  bench_report (bench, (BenchRow){ "A mode switch, besides its frame",
                                   bench_median (switch_mode, stage, 11), "A full frame", frame,
                                   .target = 0.5 });
  g_strlcpy (stage->view.mode, "political", sizeof stage->view.mode);

  stage->view.size = (GromaSize){ 480, 270 };
  stage->view.scale = 0.375;
  bench_report (bench, (BenchRow){ "A moving frame, drawn at 480 x 270",
                                   bench_median (moving_frame, stage, 21), "16 trilinear taps",
                                   taps, .target = 1 });
}

void
bench_samples (Bench *bench)
{
  static const char *const names[] = { "eu4-edg", "ck3-ireland" };
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *path = bench_sample (bench, names[i]);
    if (path == NULL)
      continue;
    g_autofree char *where = g_strdup_printf (", %s", names[i]);
    g_autoptr (Stage) stage = stage_open (path, true);
    double frame;
    measure_frame_and_dabs (bench, stage, where, &frame);
  }
}
