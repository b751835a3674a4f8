#include "render/headless.h"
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

static void
switch_mode (void *data)
{
  Stage *stage = data;
  g_strlcpy (stage->view.mode, stage->counter++ % 2 == 0 ? "provinces" : "political",
             sizeof stage->view.mode);
  stage_draw (stage);
}

/* Each dab falls on the next point of a grid around the view's middle. */
static GromaPoint
next_spot (Stage *stage)
{
  const uint32_t column = stage->counter % 11, row = stage->counter++ / 11 % 7;
  return (GromaPoint){ stage->land.x + 23.0 * column - 115, stage->land.y + 23.0 * row - 69 };
}

static uint32_t
province_at (const Stage *stage, double x, double y)
{
  return (uint32_t) groma_layer_get (groma_map_layer (stage->map, GROMA_LAYER_PROVINCE),
                                     (int32_t) x, (int32_t) y);
}

static void
height_dab (void *data)
{
  Stage *stage = data;
  const GromaPoint at = next_spot (stage);
  stage_run (stage, "height.%s radius=32 strength=0.1 path=%g,%g",
             stage->counter % 2 == 0 ? "raise" : "lower", at.x, at.y);
}

static void
texture_dab (void *data)
{
  Stage *stage = data;
  const GromaPoint at = next_spot (stage);
  stage_run (stage, "texture.paint material=%u radius=32 strength=1 path=%g,%g", stage->counter % 3,
             at.x, at.y);
}

static void
province_dab (void *data)
{
  const GromaPoint at = next_spot (data);
  stage_run (data, "province.paint id=%u radius=32 path=%g,%g", province_at (data, at.x + 20, at.y),
             at.x, at.y);
}

static void
owner_change (void *data)
{
  Stage *stage = data;
  const GromaPoint at = next_spot (stage);
  stage_run (stage, "owner.set tag=%s provinces=%u", stage->counter % 2 == 0 ? "X01" : "X02",
             province_at (stage, at.x, at.y));
}

static void
open_and_draw (void *path)
{
  stage_free (stage_open (path, false));
}

static void
measure_frames (Bench *bench, const char *path)
{
  g_autoptr (Stage) stage = stage_open (path, true);
  const double taps = bench_sixteen_taps (stage->view.size),
               frame = bench_median (full_frame, stage, 11);
  bench_report (bench,
                (BenchRow){ "A settled full frame", frame, "16 trilinear taps", taps, 5, "ms" });
  bench_report (bench, (BenchRow){ "A mode switch, besides its frame",
                                   MAX (bench_median (switch_mode, stage, 11) - frame, 0),
                                   "A full frame", frame, 0.5, "ms" });
  g_strlcpy (stage->view.mode, "political", sizeof stage->view.mode);

  bench_report (bench, (BenchRow){ "A texture dab", bench_median (texture_dab, stage, 31),
                                   "A full frame", frame, 0.1, "ms" });
  g_autoptr (GArray) dabs = bench_times (height_dab, stage, 1000);
  bench_report (bench, (BenchRow){ "A height dab", g_array_index (dabs, double, 500),
                                   "A full frame", frame, 0.1, "ms" });
  bench_report (bench,
                (BenchRow){ "The 99th percentile of 1,000", g_array_index (dabs, double, 989),
                            "Their median", g_array_index (dabs, double, 500), 3, "ms" });
  bench_report (bench, (BenchRow){ "A province dab", bench_median (province_dab, stage, 31),
                                   "A full frame", frame, 0.1, "ms" });

  stage->view.size = (GromaSize){ 480, 270 };
  stage->view.scale = 0.375;
  bench_report (bench, (BenchRow){ "A moving frame, drawn at 480 x 270",
                                   bench_median (moving_frame, stage, 21), "16 trilinear taps",
                                   taps, 1, "ms" });
}

static void
measure_scale (Bench *bench, char *const paths[2])
{
  double dab[2], owner[2], opening[2];
  for (size_t i = 0; i < 2; i++) {
    opening[i] = bench_median (open_and_draw, paths[i], 3);
    g_autoptr (Stage) stage = stage_open (paths[i], true);
    stage_run (stage, "country.create tag=X01 name=One color=#AA2222\ncountry.create tag=X02 "
                      "name=Two color=#2222AA");
    dab[i] = bench_median (height_dab, stage, 61);
    owner[i] = bench_median (owner_change, stage, 61);
  }
  bench_report (bench, (BenchRow){ "A height dab on 16384 x 8192", dab[1], "On 2048 x 1024", dab[0],
                                   1.25, "ms" });
  bench_report (bench, (BenchRow){ "An owner change on 16384 x 8192", owner[1], "On 2048 x 1024",
                                   owner[0], 1.25, "ms" });
  bench_report (bench, (BenchRow){ "Open to first picture, 16384 x 8192", opening[1], "2048 x 1024",
                                   opening[0], 1.5, "ms" });
}

void
bench_graphics (Bench *bench)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaHeadless) headless = groma_headless_new (&error);
  bench_check (error);
  if (bench_wants (bench, "frames")) {
    g_autofree char *usual = bench_world (bench, BENCH_USUAL);
    measure_frames (bench, usual);
  }
  if (bench_wants (bench, "scale") && !bench->quick) {
    g_autofree char *small = bench_world (bench, BENCH_SMALL);
    g_autofree char *large = bench_world (bench, BENCH_LARGE);
    measure_scale (bench, (char *[]){ small, large });
  }
}
