/* What each quality does to the picture, and `groma doctor`. */
#include "projects/project.h"
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize VIEW = { 96, 64 };

static Picture *
draw_at (Rig *rig, GromaQuality quality)
{
  rig->view.quality = quality;
  return rig_draw (rig);
}

/* Those that are a mixture of the magenta backdrop and green ground. */
static uint32_t
count_mixed (const Picture *picture)
{
  uint32_t count = 0;
  for (int32_t i = 0; i < VIEW.width * VIEW.height; i++)
    count +=
      picture->pixels[3 * i + 1] > 5 && picture->pixels[3 * i + 2] > picture->pixels[3 * i + 1];
  return count;
}

static void
test_high_smooths_silhouettes (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 64, 64 });
  rig->view.size = VIEW;
  rig->view.backdrop = 0xFF00FF;
  rig_set (rig, "paper-afar", "off");
  rig_look_at (rig, (GromaCamera){ .x = 32, .y = 32, .span = 140, .pitch = 80, .yaw = 20 });
  g_autoptr (Picture) medium = draw_at (rig, GROMA_QUALITY_AUTO);
  g_autoptr (Picture) high = draw_at (rig, GROMA_QUALITY_HIGH);
  g_assert_cmpuint (groma_renderer_stats (rig->renderer)->new_pages, ==, 0);
  g_assert_cmpuint (count_mixed (medium), ==, 0);
  g_assert_cmpuint (count_mixed (high), >, 40);
  g_assert_cmpfloat (picture_difference (medium, high, groma_rect_of_size (VIEW)), <, 3);

  /* A part is resolved as the whole is, and nothing of high is left in medium. */
  groma_map_fill (rig->map, GROMA_LAYER_TINT, (GromaRect){ 31, 33, 3, 3 }, 0x804060FF);
  g_autoptr (Picture) part = rig_draw (rig);
  g_assert_cmpuint (groma_renderer_stats (rig->renderer)->terrain_pixels, <,
                    (uint64_t) VIEW.width * VIEW.height);
  groma_renderer_invalidate (rig->renderer);
  g_autoptr (Picture) whole = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (part, whole, groma_rect_of_size (VIEW)), ==, 0);
  g_autoptr (Picture) again = draw_at (rig, GROMA_QUALITY_MEDIUM);
  g_assert_cmpuint (count_mixed (again), ==, 0);
}

static void
test_exact_pixels_stay_exact (void)
{
  g_autoptr (Rig) rig = rig_new (test_map_new ((GromaSize){ 128, 128 }, false, 1), VIEW);
  rig_set_mode (rig, "provinces");
  rig_look_down (rig, 60.3, 60.3, 70);
  g_autoptr (Picture) medium = draw_at (rig, GROMA_QUALITY_MEDIUM),
                      high = draw_at (rig, GROMA_QUALITY_HIGH);
  g_assert_cmpfloat (picture_difference (medium, high, groma_rect_of_size (VIEW)), ==, 0);
}

/* Black and white from north to south, STRIPE texels wide, in an image that covers the map. */
static void
put_stripes (Rig *rig, uint32_t side, uint32_t stripe)
{
  uint32_t *pixels = g_new (uint32_t, (size_t) side * 4);
  for (uint32_t i = 0; i < side * 4; i++)
    pixels[i] = i / stripe % 2 ? 0x80E0E0E0 : 0x80101010;
  g_autoptr (GromaBlob) blob = groma_blob_new_take (pixels, sizeof (uint32_t) * side * 4);
  groma_map_put (rig->map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "stripes", side, 4, blob });
}

static Rig *
striped_rig (uint32_t side, uint32_t stripe)
{
  Rig *rig = rig_new_plain ((GromaSize){ 256, 256 });
  put_stripes (rig, side, stripe);
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS,
                 &(GromaMaterial){ 21, "Own", .color = 0xFFFFFF, .scale = 1, .roughness = 1,
                                   .albedo_image = "stripes" });
  rig_paint (rig, (GromaRect){ 0, 0, 256, 256 }, 21);
  rig_set (rig, "anti-tiling", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "haze", "0");
  rig_set (rig, "texture-scale", "64");
  rig->view.size = VIEW;
  return rig;
}

static double
contrast_at (Rig *rig, GromaQuality quality)
{
  rig->view.quality = quality;
  return rig_tone (rig,
                   (GromaRect){ rig->view.size.width / 2 - 12, rig->view.size.height / 2, 24, 1 })
    .spread;
}

static void
test_high_keeps_textures_at_their_size (void)
{
  g_autoptr (Rig) rig = striped_rig (1024, 1);
  rig->view.size = (GromaSize){ 512, 4 };
  rig_look_down (rig, 128, 128, 8);
  g_assert_cmpfloat (contrast_at (rig, GROMA_QUALITY_MEDIUM), <, 10);
  g_assert_cmpfloat (contrast_at (rig, GROMA_QUALITY_HIGH), >, 40);

  put_stripes (rig, 1024, 3);
  rig_assert_equals_fresh (rig, 0, 0);
  put_stripes (rig, 64, 1);
  rig_assert_equals_fresh (rig, 0, 1);
}

/* Against medium at twice the size and then halved, which has the same samples. */
static void
test_high_is_sharp_at_a_slant (void)
{
  g_autoptr (Rig) rig = striped_rig (512, 4);
  rig_look_at (rig, (GromaCamera){ .x = 128, .y = 128, .span = 44, .pitch = 12 });
  const double high = contrast_at (rig, GROMA_QUALITY_HIGH);
  rig->view.size = (GromaSize){ 2 * VIEW.width, 2 * VIEW.height };
  g_autoptr (Picture) doubled = draw_at (rig, GROMA_QUALITY_MEDIUM);
  double sum = 0, squares = 0;
  for (int32_t x = VIEW.width - 24; x < VIEW.width + 24; x += 2) {
    const double light = picture_tone (doubled, (GromaRect){ x, VIEW.height, 2, 2 }).light;
    sum += light / 24;
    squares += light * light / 24;
  }
  g_assert_cmpfloat (high, >, 1.12 * sqrt (squares - sum * sum));
}

static double
hills (double x, double y)
{
  return 40000 + 3000 * sin (x / 3) * sin (y / 4);
}

static void
test_meshes_follow_the_quality (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 128, 128 });
  rig_sculpt (rig, hills);
  rig->view.size = (GromaSize){ 256, 64 };
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 64, .span = 80, .pitch = 30 });
  uint32_t coarser = 0;
  for (rig->view.quality = GROMA_QUALITY_LOW; rig->view.quality <= GROMA_QUALITY_HIGH;
       rig->view.quality++) {
    const uint32_t quads = rig_count (rig).quads;
    g_assert_cmpuint (quads, >, 3 * coarser / 2);
    coarser = quads;
  }
}

static void
test_render_takes_a_quality (void)
{
  g_autoptr (GromaMap) map = test_map_new ((GromaSize){ 64, 64 }, false, 1);
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *project = g_build_filename (folder, "map.groma", NULL);
  assert_ok (groma_project_create, project, map, false, NULL);
  static const char *const settings[] = { "quality=auto", "quality=medium", "quality=high" };
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  for (size_t i = 0; i < G_N_ELEMENTS (settings); i++) {
    g_autoptr (TestRun) run = test_groma (folder, "render", "map.groma", "out.png", "--size",
                                          "48x32", "--set", settings[i], NULL);
    g_assert_cmpint (run->status, ==, 0);
    g_autoptr (GFile) file = g_file_new_build_filename (folder, "out.png", NULL);
    g_ptr_array_add (pictures, g_file_load_bytes (file, NULL, NULL, NULL));
  }
  g_assert_true (g_bytes_equal (pictures->pdata[0], pictures->pdata[1]));
  g_assert_false (g_bytes_equal (pictures->pdata[1], pictures->pdata[2]));
}

/* After a deliberate change of the look: groma doctor --save ui/pictures/known */
/* Under Wine, GTK warns that there is no keyboard layout, and a fatal warning waits in a dialog. */
static void
allow_toolkit_warnings (void)
{
#ifdef G_OS_WIN32
  g_unsetenv ("G_DEBUG");
#endif
}

static void
test_doctor_knows_its_pictures (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  allow_toolkit_warnings ();
  g_autoptr (TestRun) run = test_groma (folder, "doctor", "--save", "drawn", NULL);
  g_assert_null (strstr (run->err, "groma: "));
  g_assert_cmpint (run->status, ==, 0);
  test_assert_mentions (run->out, "Fragment samplers");
  g_autofree char *drawn = g_build_filename (folder, "drawn", NULL);
  g_assert_cmpuint (count_files (drawn), ==, 4);
}

/* The variables are Mesa's. */
static void
test_doctor_finds_a_bad_driver (void)
{
  static const char *const cases[][4] = {
    { "MESA_GL_VERSION_OVERRIDE", "3.3", "missing", "OpenGL 4.3" },
    { "GALLIUM_NOOP", "1", "WRONG", "4 of the test pictures" },
  };
  g_autofree char *driver = groma_driver_describe (false);
  if (strstr (driver, "Mesa") == NULL || G_DIR_SEPARATOR != '/') {
    g_test_skip ("The driver is not one of Mesa's that reads this environment");
    return;
  }
  g_autoptr (TestFolder) folder = test_folder_new ();
  for (size_t i = 0; i < (g_test_thorough () ? 2 : 1); i++) {
    g_setenv (cases[i][0], cases[i][1], TRUE);
    g_autoptr (TestRun) run = test_groma (folder, "doctor", NULL);
    g_unsetenv (cases[i][0]);
    g_assert_cmpint (run->status, ==, 1);
    test_assert_mentions (run->out, cases[i][0]);
    test_assert_mentions (run->out, cases[i][2]);
    test_assert_mentions (run->err, cases[i][3]);
  }
}

void
add_quality_tests (void)
{
  g_test_add_func ("/quality/high-smooths-silhouettes", test_high_smooths_silhouettes);
  g_test_add_func ("/doctor/knows-its-pictures", test_doctor_knows_its_pictures);
  g_test_add_func ("/doctor/finds-a-bad-driver", test_doctor_finds_a_bad_driver);
  if (!g_test_thorough ())
    return;
  g_test_add_func ("/quality/exact-pixels-stay-exact", test_exact_pixels_stay_exact);
  g_test_add_func ("/quality/high-keeps-textures-at-their-size",
                   test_high_keeps_textures_at_their_size);
  g_test_add_func ("/quality/high-is-sharp-at-a-slant", test_high_is_sharp_at_a_slant);
  g_test_add_func ("/quality/meshes-follow-the-quality", test_meshes_follow_the_quality);
  g_test_add_func ("/quality/render-takes-a-quality", test_render_takes_a_quality);
}
