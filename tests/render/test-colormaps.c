/* A mod's colour maps on the ground and the water. */
#include "editor/map/control.h"
#include "editor/map/lineage.h"
#include "tests/render/rig.h"

#include <math.h>

enum { WIDTH = 300, HEIGHT = 64, COAST = 200, DEEP = 12000, MIDSUMMER = 202, MIDWINTER = 20 };

static const GromaColor summer = 0xB04030, winter = 0x3040B0, sea = 0x902080;
static const GromaRect land = { 20, 16, 40, 32 }, water = { 235, 16, 30, 32 };

/* A flat colour with a fine grain, so that a wrong texel shows. */
static void
read_color (const void *data, G_GNUC_UNUSED int32_t level, GromaRect rect, uint8_t *rgba)
{
  for (int32_t y = rect.y; y < rect.y + rect.height; y++)
    for (int32_t x = rect.x; x < rect.x + rect.width; x++)
      for (int32_t c = 0; c < 4; c++)
        *rgba++ = (uint8_t) (groma_color_channel (*(const GromaColor *) data, c % 3)
                             + (x * 7 + y * 5 + c) % 13 + (2 * x >= COAST ? 40 : 0));
}

/* The author painted for level grass, with sea to its east. */
static void
lay_ground (GromaMap *map)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (map)->size);
  groma_map_fill (map, GROMA_LAYER_HEIGHT, all, PLAIN_HEIGHT);
  groma_map_fill (map, GROMA_LAYER_HEIGHT, (GromaRect){ COAST, 0, WIDTH - COAST, HEIGHT }, DEEP);
}

static GromaColormaps *
load (const GromaMap *map)
{
  const GromaColor *const colors[] = { &summer, &winter, &sea };
  const GromaColormapRole roles[] = { GROMA_COLORMAP_SUMMER, GROMA_COLORMAP_WINTER,
                                      GROMA_COLORMAP_WATER };
  const bool wash = groma_map_setting (map, "wash") != NULL;
  GromaColormaps *colormaps = g_new (GromaColormaps, 1);
  *colormaps = (GromaColormaps){
    .count = 3,
    .style = { wash ? GROMA_COLORMAP_SOFT_LIGHT : GROMA_COLORMAP_OVERLAY, 0.75F },
    .ground = groma_map_new (groma_map_shape (map)),
    .reframes = groma_reframes_since (map, map),
  };
  groma_map_add_builtin_materials (colormaps->ground);
  lay_ground (colormaps->ground);
  groma_map_fill (colormaps->ground, GROMA_LAYER_CONTROL, (GromaRect){ 0, 0, WIDTH, HEIGHT },
                  groma_control_solid (GROMA_ENCODING_PACKED, GROMA_PATTERN_GRASS));
  for (size_t i = 0; i < 3; i++)
    colormaps->maps[i] =
      (GromaColormap){ .role = roles[i],
                       .image = { { WIDTH / 2, HEIGHT / 2 }, 1, false, read_color, colors[i] } };
  return colormaps;
}

static Rig *
rig_with_colormaps (void)
{
  Rig *rig = rig_new_plain ((GromaSize){ WIDTH, HEIGHT });
  lay_ground (rig->map);
  rig->view.day = MIDSUMMER;
  rig_show_colormaps (rig, load);
  return rig;
}

static void
test_ground_and_water_take_them (void)
{
  g_autoptr (Rig) rig = rig_with_colormaps ();
  const Tone ground = rig_tone (rig, land), painted_sea = rig_tone (rig, water);
  g_assert_cmpfloat (ground.red, >, ground.green + 30);
  g_assert_cmpfloat (painted_sea.red, >, painted_sea.green + 30);

  rig->view.day = MIDWINTER;
  const Tone cold = rig_tone (rig, land);
  g_assert_cmpfloat (cold.blue, >, cold.red + 20);
  rig->view.day = MIDWINTER - 45;
  const Tone between = rig_tone (rig, land);
  g_assert_cmpfloat (between.red, >, cold.red + 10);
  g_assert_cmpfloat (between.red, <, ground.red - 10);

  /* A wash only leans the grass's own colour. */
  rig->view.day = MIDSUMMER;
  groma_map_set_setting (rig->map, "wash", "yes");
  rig_show_colormaps (rig, load);
  const Tone washed = rig_tone (rig, land);
  g_assert_cmpfloat (washed.red, <, ground.red - 10);

  rig_set (rig, "colormap", "0");
  g_autoptr (Picture) off = rig_draw (rig);
  g_assert_cmpfloat (washed.red, >, picture_tone (off, land).red + 4);
  rig_show_colormaps (rig, NULL);
  g_autoptr (Picture) without = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (off, without, groma_rect_of_size (off->size)), ==, 0);
}

/* An overlay keeps how dark the mod's own texture is, which a pattern would give up. */
static void
test_own_textures_are_overlaid (void)
{
  static const uint8_t grey[] = { 40, 40, 40, 128 };
  g_autoptr (Rig) rig = rig_with_colormaps ();
  const Tone pattern = rig_tone (rig, land);
  g_autoptr (GromaBlob) pixels = groma_blob_new (g_bytes_new_static (grey, sizeof grey));
  GromaMaterial material = *groma_map_material (rig->map, GROMA_PATTERN_GRASS);
  material.albedo_image = "grey";
  material.color = 0xFFFFFF;
  groma_map_put (rig->map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "grey", 1, 1, pixels });
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
  const Tone own = rig_tone (rig, land);
  g_assert_cmpfloat (own.red, >, own.green + 30);
  g_assert_cmpfloat (own.light, <, pattern.light - 20);
}

static void
edit_at_random (Rig *rig, GRand *rand)
{
  static const int32_t places[] = { 0, COAST, 256, WIDTH };
  const GromaRect rect = { places[g_rand_int_range (rand, 0, 4)] + g_rand_int_range (rand, -20, 6),
                           g_rand_int_range (rand, -4, HEIGHT - 8), g_rand_int_range (rand, 1, 16),
                           g_rand_int_range (rand, 5, 16) };
  const int32_t kind = g_rand_int_range (rand, 0, 4);
  groma_editor_begin (rig->editor);
  if (kind < 2)
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, rect, kind == 0 ? DEEP : PLAIN_HEIGHT);
  else if (kind == 2)
    rig_paint (rig, rect, GROMA_PATTERN_DESERT);
  else
    groma_map_fill (rig->map, GROMA_LAYER_TINT, rect, g_rand_int (rand));
  assert_ok (groma_editor_commit, rig->editor, "Edit");
}

static void
test_edits_equal_fresh (void)
{
  g_autoptr (Rig) rig = rig_with_colormaps ();
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 5);
  for (int32_t round = 0; round < (g_test_thorough () ? 40 : 2); round++) {
    GromaShape shape = *groma_map_shape (rig->map);
    shape.wrap = round % 2 == 1;
    groma_map_set_shape (rig->map, &shape);
    rig->view.day = MIDSUMMER + 130 * round % 160;
    rig_look_down (rig, 256, HEIGHT / 2.0, round % 4 == 0 || round % 4 == 3 ? 700 : 200);
    for (int32_t frame = 0; frame < 14; frame++) {
      if (frame % 5 == 4 && groma_editor_undo_depth (rig->editor) > 0)
        assert_ok (groma_editor_undo, rig->editor);
      else
        edit_at_random (rig, rand);
      rig_count (rig);
    }
    rig_assert_equals_fresh (rig, 0, round);
  }
}

static void
test_an_island_takes_the_lands_color (void)
{
  g_autoptr (Rig) rig = rig_with_colormaps ();
  rig_count (rig);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, groma_rect_grow (water, 6), PLAIN_HEIGHT);
  const Tone mainland = rig_tone (rig, land), island = rig_tone (rig, water);
  groma_map_set_setting (rig->map, GROMA_COLORMAP_FOLLOWS_SETTING, "off");
  const Tone left = rig_tone (rig, water);
  g_assert_cmpfloat (fabs (island.light - mainland.light), <, 10);
  g_assert_cmpfloat (left.light, >, island.light + 15);
}

static void
test_water_has_no_line_at_the_seam (void)
{
  g_autoptr (Rig) rig = rig_with_colormaps ();
  GromaShape shape = *groma_map_shape (rig->map);
  shape.wrap = true;
  groma_map_set_shape (rig->map, &shape);
  rig_set (rig, "waves", "0");
  rig_look_down (rig, 0, HEIGHT / 2.0, 60);
  rig_count (rig);
  /* The east end's colour changes with the west end's ground. */
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, 40, HEIGHT }, DEEP);
  rig_assert_equals_fresh (rig, 0, 0);

  groma_map_set_setting (rig->map, GROMA_COLORMAP_FOLLOWS_SETTING, "off");
  g_autoptr (Picture) picture = rig_draw (rig);
  double green[4];
  const int32_t columns[] = { WIDTH / 2 - 40, WIDTH / 2 - 1, WIDTH / 2, WIDTH / 2 + 39 };
  for (size_t i = 0; i < 4; i++)
    green[i] = picture_tone (picture, (GromaRect){ columns[i], 0, 1, HEIGHT }).green;
  g_assert_cmpfloat (fabs (green[0] - green[3]), >, 10);
  g_assert_cmpfloat_with_epsilon (green[1], green[2], 2);
}

void
add_colormap_tests (void)
{
  g_test_add_func ("/colormaps/ground-and-water-take-them", test_ground_and_water_take_them);
  g_test_add_func ("/colormaps/an-island-takes-the-lands-color",
                   test_an_island_takes_the_lands_color);
  g_test_add_func ("/colormaps/own-textures-are-overlaid", test_own_textures_are_overlaid);
  g_test_add_func ("/colormaps/water-has-no-line-at-the-seam", test_water_has_no_line_at_the_seam);
  g_test_add_func ("/colormaps/edits-equal-fresh", test_edits_equal_fresh);
}
