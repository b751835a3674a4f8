/* The same work on a small map and on large ones. */
#include "tests/bench/graphics/stage.h"

/* The small world in a corner of the largest map, the rest being sea. */
static char *
make_largest (const Bench *bench, const char *small)
{
  char *path = g_build_filename (bench->folder, "world-32768x16384.groma", NULL);
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return path;
  g_autoptr (GError) error = NULL;
  g_autoptr (GromaProject) project = groma_project_open (small, GROMA_OPEN_READ, &error);
  bench_check (error);
  const GromaMap *world = groma_editor_map (groma_project_editor (project));
  const GromaRect all = groma_rect_of_size (groma_map_shape (world)->size);
  const GromaShape shape = groma_shape_default ((GromaSize){ 32768, 16384 });
  g_autoptr (GromaMap) map = groma_map_fork (world);
  g_autofree uint64_t *texels = g_new (uint64_t, groma_rect_area (all));
  groma_map_set_shape (map, &shape);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    groma_map_read (world, layer, all, texels);
    groma_map_write (map, layer, all, texels);
  }
  groma_project_create (path, map, false, NULL, &error);
  bench_check (error);
  return path;
}

/* The large map's own provinces are larger, so the same one is painted on each as well. */
enum { DISC = 900000 };

static void
hand_over_disc (void *data)
{
  Stage *stage = data;
  stage_run (stage, "owner.set tag=X0%u provinces=%d", 1 + stage->counter++ % 2, DISC);
}

typedef struct {
  double height, texture, province, owner, disc;
  GromaPoint land;
} Costs;

static Costs
measure (const char *path)
{
  Costs costs = { 0 };
  g_autoptr (Stage) stage = stage_open (path, true);
  costs.land = stage->session->land;
  stage_add_countries (stage);
  costs.height = bench_median (stage_height_dab, stage, 77);
  costs.texture = bench_median (stage_texture_dab, stage, 77);
  costs.owner = bench_median (stage_owner_change, stage, 77);
  costs.province = bench_median (stage_province_dab, stage, 77);
  stage_run (stage, "province.create id=%d kind=land\nprovince.paint id=%d radius=32 path=%g,%g",
             DISC, DISC, stage->session->land.x, stage->session->land.y);
  costs.disc = bench_median (hand_over_disc, stage, 77);
  return costs;
}

void
bench_scale (Bench *bench)
{
  static const char SMALL[] = "On 2048 x 1024";
  g_autofree char *small_path = bench_world (bench, BENCH_SMALL);
  g_autofree char *large_path = bench_world (bench, BENCH_LARGE);
  g_autofree char *largest_path = make_largest (bench, small_path);
  const Costs small = measure (small_path), large = measure (large_path);
  const BenchRow rows[] = {
    { "A height dab on 16384 x 8192", large.height, SMALL, small.height, .target = 1.25 },
    { "A texture dab on 16384 x 8192", large.texture, SMALL, small.texture, .target = 1.25 },
    { "A province dab on 16384 x 8192", large.province, SMALL, small.province, .target = 1.25 },
    { "An owner change of a disc of radius 32, on 16384 x 8192", large.disc, SMALL, small.disc,
      .target = 1.25 },
    { "An owner change of the map's own provinces, on 16384 x 8192", large.owner, SMALL,
      small.owner, .target = 1.25 },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (rows); i++)
    bench_report (bench, rows[i]);

  g_autoptr (Stage) stage = stage_open (largest_path, true);
  stage_look_at (stage, small.land, 1000);
  bench_report (bench, (BenchRow){ "A height dab on the same ground, in 32768 x 16384",
                                   bench_median (stage_height_dab, stage, 77), SMALL,
                                   .baseline = small.height });
}
