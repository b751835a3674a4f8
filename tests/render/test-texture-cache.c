/* Materials kept on disk save their baking, and never change the picture. */
#include "editor/system/files.h"
#include "render/gl/driver.h"
#include "tests/render/rig.h"

static const GromaSize SIZE = { 64, 64 };

/* With one material, of COLOR, which has no role and so is the only one to bake. */
static Picture *
draw_afresh (GromaColor color, uint32_t *baked)
{
  const GromaShape shape = groma_shape_default (SIZE);
  GromaMap *map = groma_map_new (&shape);
  GromaMaterial material = groma_material_builtin (GROMA_PATTERN_EARTH);
  material.index = 0;
  material.color = color;
  groma_map_put (map, GROMA_TABLE_MATERIALS, &material);
  groma_map_fill (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (SIZE), PLAIN_HEIGHT);
  g_autoptr (Rig) rig = rig_new (map, SIZE);
  rig_set_mode (rig, "terrain");
  rig_set (rig, "labels", "off");
  rig_set (rig, "objects", "off");
  rig_look_down (rig, 32, 32, 20);
  *baked = rig_count (rig).stages[GROMA_STAGE_MATERIAL].chunks;
  return rig_draw (rig);
}

static void
assert_draws (GromaColor color, const Picture *expected, uint32_t expected_bakes)
{
  uint32_t baked = 0;
  g_autoptr (Picture) picture = draw_afresh (color, &baked);
  g_assert_cmpuint (baked, ==, expected_bakes);
  g_assert_cmpfloat (picture_difference (picture, expected, groma_rect_of_size (SIZE)), ==, 0);
}

static void
test_kept_materials_give_the_same_picture (void)
{
  if (!groma_driver_is_software ()) {
    g_test_skip ("Only a software driver keeps textures");
    return;
  }
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *usual = g_strdup (g_getenv ("GROMA_CACHE"));
  g_setenv ("GROMA_CACHE", folder, TRUE);
  uint32_t baked = 0;
  g_autoptr (Picture) red = draw_afresh (0xA03020, &baked);
  g_assert_cmpuint (baked, ==, 1);
  assert_draws (0xA03020, red, 0);

  g_autoptr (GPtrArray) names = groma_system_list (folder);
  g_assert_cmpuint (names->len, ==, 1);
  g_autofree char *path = g_build_filename (folder, names->pdata[0], NULL), *bytes = NULL;
  gsize size = 0;
  assert_ok (g_file_get_contents, path, &bytes, &size);
  memset (bytes, 0, size / 2);
  test_write_file (folder, names->pdata[0], bytes, (gssize) size);
  assert_draws (0xA03020, red, 1);
  assert_draws (0xA03020, red, 0);

  g_autoptr (Picture) blue = draw_afresh (0x2030A0, &baked);
  g_assert_cmpfloat (picture_difference (red, blue, groma_rect_of_size (SIZE)), >, 10);

  /* A file stands where the folder should be. */
  g_setenv ("GROMA_CACHE", path, TRUE);
  assert_draws (0xA03020, red, 1);
  g_setenv ("GROMA_CACHE", usual != NULL ? usual : "", TRUE);
}

void
add_texture_cache_tests (void)
{
  g_test_add_func ("/texture-cache/kept-materials-give-the-same-picture",
                   test_kept_materials_give_the_same_picture);
}
