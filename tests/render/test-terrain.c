/* Materials, their blending, and the relief beneath them. */
#include "editor/map/control.h"
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 128, 128 };
static const GromaRect ALL = { 0, 0, 128, 128 }, MIDDLE = { 48, 48, 32, 32 };

static void
paint_control (Rig *rig, GromaRect rect, GromaControl control)
{
  groma_map_fill (rig->map, GROMA_LAYER_CONTROL, rect,
                  groma_control_encode (groma_map_shape (rig->map)->encoding, &control));
}

static GromaControl
mixture (uint16_t base, uint16_t overlay, uint8_t share)
{
  return (GromaControl){ { { base, (uint8_t) (255 - share) }, { overlay, share } }, .n_parts = 2 };
}

static void
test_every_material_is_textured_and_its_own (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  Picture *pictures[GROMA_N_PATTERNS];
  rig_look_down (rig, 64, 64, 24);
  rig_set (rig, "macro-variation", "0");
  for (uint32_t material = 0; material < GROMA_N_PATTERNS; material++) {
    rig_paint (rig, ALL, (uint16_t) material);
    pictures[material] = rig_draw (rig);
    const Tone tone = picture_tone (pictures[material], ALL);
    const GromaColor color = groma_map_material (rig->map, material)->color;
    g_assert_cmpfloat (tone.spread, >, 0.8);
    g_assert_cmpfloat_with_epsilon (tone.green, groma_color_channel (color, 1), 22);
    for (uint32_t other = 0; other < material; other++)
      g_assert_cmpfloat (picture_difference (pictures[material], pictures[other], ALL), >, 5);
  }
  for (size_t i = 0; i < GROMA_N_PATTERNS; i++)
    g_free (pictures[i]);
}

static void
test_weights_blend (const void *encoding)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  GromaShape shape = *groma_map_shape (rig->map);
  shape.encoding = *(const GromaEncoding *) encoding;
  groma_map_set_shape (rig->map, &shape);
  double lights[5];
  static const uint8_t shares[] = { 0, 13, 128, 200, 255 };
  for (size_t i = 0; i < G_N_ELEMENTS (shares); i++) {
    paint_control (rig, ALL, mixture (GROMA_PATTERN_GRASS, GROMA_PATTERN_BEACH, shares[i]));
    lights[i] = rig_tone (rig, ALL).light;
  }
  const double range = lights[4] - lights[0];
  g_assert_cmpfloat (range, >, 50);
  g_assert_cmpfloat (fabs (lights[1] - lights[0]), <, 0.05 * range);
  g_assert_cmpfloat_with_epsilon (lights[2], lights[0] + 0.5 * range, 0.3 * range);
  g_assert_cmpfloat (lights[3], >, lights[2]);

  /* The same mixture in the other order is the same ground: weights are merged by index. */
  paint_control (rig, ALL, mixture (GROMA_PATTERN_GRASS, GROMA_PATTERN_BEACH, 100));
  g_autoptr (Picture) ordered = rig_draw (rig);
  for (int32_t x = 0; x < SIZE.width; x += 2)
    paint_control (rig, (GromaRect){ x, 0, 1, 128 },
                   mixture (GROMA_PATTERN_BEACH, GROMA_PATTERN_GRASS, 155));
  g_autoptr (Picture) alternating = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (ordered, alternating, ALL), <, 0.05);
}

static void
test_blend_range_sharpens_by_height (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_look_down (rig, 64, 64, 16);
  paint_control (rig, ALL, mixture (GROMA_PATTERN_BEACH, GROMA_PATTERN_FOREST, 110));
  rig_set (rig, "blend-range", "1");
  const double soft = rig_tone (rig, ALL).spread;
  rig_set (rig, "blend-range", "0.05");
  g_assert_cmpfloat (rig_tone (rig, ALL).spread, >, 1.3 * soft);
}

/* Where a staircase of texels has square corners, the blend's edge stays near the true diagonal. */
static void
test_edges_have_no_squares (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  for (int32_t y = 0; y < SIZE.height; y++)
    rig_paint (rig, (GromaRect){ 0, y, y, 1 }, GROMA_PATTERN_SNOW);
  rig_set (rig, "detail", "off");
  rig_look_down (rig, 64, 64, 8);
  g_autoptr (Picture) picture = rig_draw (rig);
  for (int32_t y = 0; y < 128; y++)
    for (int32_t x = 1; x < 128; x++)
      g_assert_cmpint (abs (groma_color_channel (picture_pixel (picture, x, y), 2)
                            - groma_color_channel (picture_pixel (picture, x - 1, y), 2)),
                       <, 70);
  g_assert_cmpfloat (picture_tone (picture, (GromaRect){ 0, 100, 20, 20 }).blue, >, 200);
  g_assert_cmpfloat (picture_tone (picture, (GromaRect){ 100, 0, 20, 20 }).blue, <, 100);
}

/* How much the picture changes over a step of DX, DY. */
static double
change_over (const Picture *picture, int32_t dx, int32_t dy)
{
  double sum = 0;
  const int32_t width = picture->size.width - dx, height = picture->size.height - dy;
  for (int32_t i = 0; i < width * height; i++)
    sum += abs (groma_color_channel (picture_pixel (picture, i % width, i / width), 1)
                - groma_color_channel (picture_pixel (picture, i % width + dx, i / width + dy), 1));
  return sum / (width * height);
}

static void
test_angle_and_scale_turn_and_stretch (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  GromaControl control = { { { GROMA_PATTERN_SANDSTONE, 255 } }, .n_parts = 1 };
  rig_set (rig, "sun-elevation", "90");
  rig_look_down (rig, 64, 64, 10);
  paint_control (rig, ALL, control);
  g_autoptr (Picture) level = rig_draw (rig);
  g_assert_cmpfloat (change_over (level, 0, 2), >, 1.15 * change_over (level, 2, 0));

  control.angle = 4;
  paint_control (rig, ALL, control);
  g_autoptr (Picture) upright = rig_draw (rig);
  g_assert_cmpfloat (change_over (upright, 2, 0), >, 1.15 * change_over (upright, 0, 2));

  control.scale = 4;
  paint_control (rig, ALL, control);
  g_autoptr (Picture) larger = rig_draw (rig);
  g_assert_cmpfloat (change_over (larger, 1, 0), <, 0.9 * change_over (upright, 1, 0));
}

static void
test_hole_shows_the_backdrop (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  paint_control (rig, MIDDLE, (GromaControl){ { { 0, 255 } }, .n_parts = 1, .hole = true });
  g_autoptr (Picture) picture = rig_draw (rig);
  g_assert_cmphex (picture_pixel (picture, 64, 64), ==, rig->view.backdrop);
  g_assert_cmphex (picture_pixel (picture, 40, 64), !=, rig->view.backdrop);
}

/* A plain, a cliff, a high plateau, another cliff, and a summit. */
static double
terraces (double x, G_GNUC_UNUSED double y)
{
  return 24700 + 3500 * CLAMP (x - 30, 0, 2.4) + 2200 * CLAMP (x - 70, 0, 14);
}

static void
test_automatic_follows_height_and_slope (void)
{
  static const struct {
    int32_t x;
    GromaPattern material;
  } spots[] = { { 15, GROMA_PATTERN_GRASS },
                { 50, GROMA_PATTERN_HEATH },
                { 75, GROMA_PATTERN_ROCK },
                { 110, GROMA_PATTERN_SNOW } };
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_sculpt (rig, terraces);
  rig_paint (rig, ALL, GROMA_MATERIAL_AUTO);
  rig_set (rig, "debug", "control");
  rig_set (rig, "snow", "off");
  g_autoptr (Picture) picture = rig_draw (rig);
  for (size_t i = 0; i < G_N_ELEMENTS (spots); i++) {
    int32_t agreeing = 0;
    for (int32_t y = 0; y < SIZE.height; y++)
      agreeing +=
        picture_pixel (picture, spots[i].x, y) == groma_color_distinct (spots[i].material);
    g_assert_cmpint (agreeing, >, SIZE.height / 2);

    GromaControl control;
    groma_map_resolve_control (rig->map, (GromaRect){ spots[i].x, 64, 1, 1 }, &control);
    uint32_t weight = 0;
    for (size_t part = 0; part < control.n_parts; part++)
      weight += control.parts[part].material == spots[i].material ? control.parts[part].weight : 0;
    g_assert_cmpuint (weight, >, 127);
  }
}

static void
test_tint_and_wetness (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const Tone plain = rig_tone (rig, MIDDLE);
  groma_map_fill (rig->map, GROMA_LAYER_TINT, ALL, 0x808080C0);
  const Tone red = rig_tone (rig, MIDDLE);
  g_assert_cmpfloat_with_epsilon (red.red / plain.red, 1.5, 0.08);
  g_assert_cmpfloat_with_epsilon (red.green, plain.green, 0.5);
  groma_map_fill (rig->map, GROMA_LAYER_TINT, ALL, 0xFF808080);
  g_assert_cmpfloat (rig_tone (rig, MIDDLE).light, <, 0.9 * plain.light);
}

static void
test_detail_and_variation_switch_off (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_paint (rig, ALL, GROMA_PATTERN_FARMLAND);
  rig_set (rig, "detail", "off");
  g_assert_cmpfloat (rig_tone (rig, ALL).spread, >, 2);
  rig_set (rig, "macro-variation", "0");
  g_assert_cmpfloat (rig_tone (rig, ALL).spread, <, 0.4);
  rig_set (rig, "detail", "on");
  g_assert_cmpfloat (rig_tone (rig, ALL).spread, >, 2);
}

static void
test_anti_tiling_breaks_the_repeat (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_paint (rig, ALL, GROMA_PATTERN_DESERT);
  rig_set (rig, "texture-scale", "32");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "crags", "0");
  g_autoptr (Picture) shuffled = rig_draw (rig);
  rig_set (rig, "anti-tiling", "off");
  g_autoptr (Picture) tiled = rig_draw (rig);
  g_assert_cmpfloat (change_over (tiled, 32, 0), <, 0.5);
  g_assert_cmpfloat (change_over (shuffled, 32, 0), >, 0.5 * change_over (shuffled, 21, 0));
}

static double
wall (G_GNUC_UNUSED double x, double y)
{
  return 26000 + 6000 * CLAMP (66 - y, 0, 6);
}

static void
test_triplanar_keeps_cliffs_from_stretching (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_sculpt (rig, wall);
  rig_paint (rig, ALL, GROMA_PATTERN_FOREST);
  rig_set (rig, "snow", "off");
  rig_look_at (rig, (GromaCamera){ .x = 64, .y = 63.5, .span = 12, .pitch = 10 });
  g_autoptr (Picture) projected = rig_draw (rig);
  rig_set (rig, "triplanar", "off");
  g_autoptr (Picture) stretched = rig_draw (rig);
  g_assert_cmpfloat (change_over (projected, 0, 2), >, 0.75 * change_over (projected, 2, 0));
  g_assert_cmpfloat (change_over (stretched, 0, 2), <, 0.6 * change_over (stretched, 2, 0));
}

static double
eight_bit_ramp (double x, G_GNUC_UNUSED double y)
{
  return 257 * (100 + floor (x / 6));
}

static double
fine_ripple (double x, G_GNUC_UNUSED double y)
{
  return 30011 + 100 * sin (x);
}

static void
test_eight_bit_terraces_are_smoothed (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  rig_set (rig, "detail", "off");
  rig_set (rig, "debug", "normals");
  rig_sculpt (rig, eight_bit_ramp);
  const double smoothed = rig_tone (rig, MIDDLE).spread;
  rig_set (rig, "smooth-relief", "off");
  g_assert_cmpfloat (rig_tone (rig, MIDDLE).spread, >, 4 * smoothed);

  rig_sculpt (rig, fine_ripple);
  g_autoptr (Picture) raw = rig_draw (rig);
  rig_set (rig, "smooth-relief", "on");
  g_autoptr (Picture) kept = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (raw, kept, ALL), ==, 0);
}

static void
test_outer_hills_continue_the_map (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const GromaRect beyond = { 0, 0, 30, 128 }, within = { 52, 52, 24, 24 };
  rig_look_down (rig, 64, 64, 400);
  g_autoptr (Picture) bare = rig_draw (rig);
  rig_set (rig, "outer-hills", "on");
  g_autoptr (Picture) hilly = rig_draw (rig);
  g_assert_cmphex (picture_pixel (bare, 10, 64), ==, rig->view.backdrop);
  g_assert_cmpfloat (picture_tone (hilly, (GromaRect){ 4, 10, 26, 100 }).spread, >, 3);
  g_assert_cmpfloat (picture_difference (bare, hilly, beyond), >, 20);
  g_assert_cmpfloat (picture_difference (bare, hilly, within), <, 0.5);
}

static void
put_image (Rig *rig, const char *name, uint32_t left, uint32_t right)
{
  uint32_t *pixels = g_new (uint32_t, 64 * 4);
  for (size_t i = 0; i < 64 * 4; i++)
    pixels[i] = i % 64 < 32 ? left : right;
  g_autoptr (GromaBlob) blob = groma_blob_new_take (pixels, sizeof (uint32_t) * 64 * 4);
  groma_map_put (rig->map, GROMA_TABLE_IMAGES, &(GromaImageRow){ name, 64, 4, blob });
}

static void
test_material_from_images (void)
{
  g_autoptr (Rig) rig = rig_new_plain (SIZE);
  const GromaRect left = { 8, 0, 16, 128 }, right = { 40, 0, 16, 128 };
  GromaMaterial material = { 27,        "Own",          .color = 0xFFFFFF,       .scale = 1,
                             .bump = 1, .roughness = 1, .albedo_image = "albedo" };
  put_image (rig, "albedo", 0x802020C0, 0x80C02020);
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
  rig_paint (rig, ALL, 27);
  rig_set (rig, "anti-tiling", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "texture-scale", "64");
  rig_set (rig, "sun-azimuth", "0");
  const Tone red = rig_tone (rig, left);
  g_assert_cmpfloat_with_epsilon (red.red, 0xC0, 12);
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, right).blue, 0xC0, 12);

  /* Green is up, which is north: toward this sun. */
  put_image (rig, "normal", 0xFFE0D080, 0xFFFF8080);
  material.normal_image = "normal";
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
  const Tone tilted = rig_tone (rig, left);
  g_assert_cmpfloat (tilted.red, >, red.red + 12);

  /* Occluded on the left; on the right metal, which mirrors the dim sky. */
  put_image (rig, "surface", 0xFF00FF20, 0xFFFF60FF);
  material.surface_image = "surface";
  material.metal = 1;
  groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
  g_assert_cmpfloat (rig_tone (rig, left).red, <, tilted.red - 12);
  g_assert_cmpfloat (rig_tone (rig, right).blue, <, 0xC0 - 30);

  uint8_t swatch[8 * 8 * 3];
  groma_renderer_swatch (rig->renderer, GROMA_PATTERN_SNOW, 8, swatch);
  g_assert_cmpuint (swatch[100], >, 200);
}

void
add_terrain_tests (void)
{
  static const GromaEncoding packed = GROMA_ENCODING_PACKED, quad = GROMA_ENCODING_QUAD;
  g_test_add_func ("/terrain/every-material-is-textured-and-its-own",
                   test_every_material_is_textured_and_its_own);
  g_test_add_data_func ("/terrain/packed-weights-blend", &packed, test_weights_blend);
  g_test_add_data_func ("/terrain/quad-weights-blend", &quad, test_weights_blend);
  g_test_add_func ("/terrain/blend-range-sharpens-by-height", test_blend_range_sharpens_by_height);
  g_test_add_func ("/terrain/edges-have-no-squares", test_edges_have_no_squares);
  g_test_add_func ("/terrain/angle-and-scale-turn-and-stretch",
                   test_angle_and_scale_turn_and_stretch);
  g_test_add_func ("/terrain/hole-shows-the-backdrop", test_hole_shows_the_backdrop);
  g_test_add_func ("/terrain/automatic-follows-height-and-slope",
                   test_automatic_follows_height_and_slope);
  g_test_add_func ("/terrain/tint-and-wetness", test_tint_and_wetness);
  g_test_add_func ("/terrain/detail-and-variation-switch-off",
                   test_detail_and_variation_switch_off);
  g_test_add_func ("/terrain/anti-tiling-breaks-the-repeat", test_anti_tiling_breaks_the_repeat);
  g_test_add_func ("/terrain/triplanar-keeps-cliffs-from-stretching",
                   test_triplanar_keeps_cliffs_from_stretching);
  g_test_add_func ("/terrain/eight-bit-terraces-are-smoothed",
                   test_eight_bit_terraces_are_smoothed);
  g_test_add_func ("/terrain/outer-hills-continue-the-map", test_outer_hills_continue_the_map);
  g_test_add_func ("/terrain/material-from-images", test_material_from_images);
}
