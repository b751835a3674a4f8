/* Colours, borders, highlights, fog of war, and the map modes. */
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 320, 96 };
static const GromaRect WEST = { 30, 20, 60, 56 }, EAST = { 230, 20, 60, 56 };

/* Red AAA in the west and blue BBB in the east, meeting at x = 160, on featureless ground. */
static Rig *
two_countries (void)
{
  Rig *rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 160, 0, 160, 96 }, 2);
  rig_set_mode (rig, "political");
  rig_set (rig, "detail", "off");
  rig_set (rig, "macro-variation", "0");
  rig_set (rig, "border-noise", "off");
  return rig;
}

static Tone
column (Rig *rig, int32_t x)
{
  return rig_tone (rig, (GromaRect){ x, 20, 1, 56 });
}

static double
redness (Tone tone)
{
  return tone.red - tone.blue;
}

static void
test_border_pixel_lies_between_its_colors (void)
{
  g_autoptr (Rig) rig = two_countries ();
  rig_set (rig, "edge-alpha", "0");
  rig_set (rig, "province-lines", "0");
  rig_look_down (rig, 160.5, 48, 320);
  const double west = redness (column (rig, 157)), east = redness (column (rig, 161));
  g_assert_cmpfloat (west, >, 50);
  g_assert_cmpfloat (east, <, -50);
  g_assert_cmpfloat_with_epsilon (redness (column (rig, 159)), (west + east) / 2, 15);
}

static void
test_gradient_and_edge_layers (void)
{
  g_autoptr (Rig) rig = two_countries ();
  const double inland = redness (column (rig, 100));
  g_assert_cmpfloat (redness (column (rig, 156)), >, inland + 12);
  g_assert_cmpfloat_with_epsilon (redness (column (rig, 136)), inland, 1);
  rig_set (rig, "gradient-width", "6");
  g_assert_cmpfloat_with_epsilon (redness (column (rig, 152)), inland, 1);

  g_assert_cmpfloat (column (rig, 159).light, <, 0.7 * column (rig, 156).light);
  rig_set (rig, "edge-width", "5");
  g_assert_cmpfloat (column (rig, 156).light, <, 0.6 * column (rig, 100).light);
}

/* The darkness of the line in a row: its total in pixels, and where its middle is. */
static double
line_in_row (const Picture *lined, const Picture *bare, int32_t y, double *middle)
{
  double total = 0, water_uniforms = 0;
  for (int32_t x = 0; x < lined->size.width; x++) {
    const GromaRect pixel = { x, y, 1, 1 };
    const double dark = 1 - picture_tone (lined, pixel).light / picture_tone (bare, pixel).light;
    total += dark;
    water_uniforms += dark * (x + 0.5);
  }
  *middle = water_uniforms / total;
  return total;
}

/* The line's mean weight, and how far at most it strays from straight, in screen pixels. */
static double
measure_line (Rig *rig, double *stray)
{
  g_autoptr (Picture) lined = rig_draw (rig);
  const GromaLook look = rig->view.look;
  rig_set (rig, "edge-alpha", "0");
  rig_set (rig, "province-lines", "0");
  g_autoptr (Picture) bare = rig_draw (rig);
  rig->view.look = look;
  double first, last, middle, weight = 0;
  line_in_row (lined, bare, 8, &first);
  line_in_row (lined, bare, 88, &last);
  *stray = 0;
  for (int32_t y = 8; y < 88; y++) {
    weight += line_in_row (lined, bare, y, &middle) / 80;
    *stray = MAX (*stray, fabs (middle - first - (last - first) * (y - 8) / 80));
  }
  return weight;
}

static void
test_lines_keep_their_width_and_have_no_steps (void)
{
  g_autoptr (Rig) rig = two_countries ();
  for (int32_t y = 0; y < SIZE.height; y++) {
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, 320, 1 }, 2);
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, 112 + y, 1 }, 1);
  }
  double stray;
  rig_look_down (rig, 160, 48, 80);
  const double weight = measure_line (rig, &stray);
  /* A texel is 16 pixels wide here, so a staircase would stray by 8. */
  rig_look_down (rig, 160, 48, 20);
  g_assert_cmpfloat_with_epsilon (measure_line (rig, &stray), weight, 0.25 * weight);
  g_assert_cmpfloat (stray, <, 1);

  rig_set_province (rig, 2, "owner", "AAA");
  const double thin = measure_line (rig, &stray);
  g_assert_cmpfloat (thin, >, 0.1 * weight);
  g_assert_cmpfloat (thin, <, 0.5 * weight);
}

static void
test_borders_wobble_gently (void)
{
  g_autoptr (Rig) rig = two_countries ();
  double stray;
  rig_look_down (rig, 160, 48, 40);
  measure_line (rig, &stray);
  g_assert_cmpfloat (stray, <, 0.05);
  rig_set (rig, "border-noise", "on");
  measure_line (rig, &stray);
  g_assert_cmpfloat (stray, >, 0.5);
  g_assert_cmpfloat (stray, <, 8);
}

static void
test_grading_mutes_and_keeps_the_hue (void)
{
  g_autoptr (Rig) rig = two_countries ();
  const Tone graded = rig_tone (rig, EAST);
  rig_set (rig, "grading", "off");
  const Tone raw = rig_tone (rig, EAST);
  g_assert_cmpfloat (graded.blue, >, graded.red + 20);
  g_assert_cmpfloat (graded.red / graded.blue, >, 1.15 * raw.red / raw.blue);
}

static void
test_color_yields_up_close (void)
{
  g_autoptr (Rig) rig = two_countries ();
  const Tone far = rig_tone (rig, WEST);
  rig_look_down (rig, 60, 48, 40);
  const Tone near = rig_tone (rig, WEST);
  g_assert_cmpfloat (far.red, >, far.green + 20);
  g_assert_cmpfloat (near.red - near.green, <, 0.3 * (far.red - far.green));
  rig_set (rig, "color-close", "0.25");
  const Tone bare = rig_tone (rig, WEST);
  g_assert_cmpfloat (bare.green, >, bare.red);
}

static void
test_occupier_shows_as_diagonal_stripes (void)
{
  g_autoptr (Rig) rig = two_countries ();
  rig_set_province (rig, 1, "controller", "BBB");
  g_autoptr (Picture) picture = rig_draw (rig);
  int32_t blue = 0;
  for (int32_t x = 30; x < 130; x++) {
    const double here = redness (picture_tone (picture, (GromaRect){ x, 50, 1, 1 }));
    blue += here < 0;
    g_assert_cmpfloat_with_epsilon (
      redness (picture_tone (picture, (GromaRect){ x + 5, 45, 1, 1 })), here, 3);
  }
  g_assert_cmpint (blue, >, 20);
  g_assert_cmpint (blue, <, 60);
  rig_set (rig, "stripes", "off");
  g_assert_cmpfloat (rig_tone (rig, WEST).spread, <, 0.5);
}

static void
join_alliance (Rig *rig, const char *tag)
{
  GromaCountry country = *groma_map_country (rig->map, tag);
  country.attributes = (const char *[]){ "alliance", "GRN", NULL };
  groma_map_put (rig->map, GROMA_TABLE_COUNTRIES, &country);
}

static void
test_band_runs_round_an_alliance (void)
{
  g_autoptr (Rig) rig = two_countries ();
  groma_map_put (rig->map, GROMA_TABLE_COUNTRIES,
                 &(GromaCountry){ "GRN", "Green", .color = 0x10E010 });
  join_alliance (rig, "AAA");
  g_assert_cmpfloat (column (rig, 156).green, >, column (rig, 156).red + 60);
  g_assert_cmpfloat (column (rig, 148).green, <, column (rig, 148).red);
  join_alliance (rig, "BBB");
  g_assert_cmpfloat (column (rig, 156).green, <, column (rig, 156).red);
}

static void
test_hover_and_selection (void)
{
  g_autoptr (Rig) rig = two_countries ();
  g_autoptr (Picture) plain = rig_draw (rig);
  rig->view.hover = 1;
  g_autoptr (Picture) hovered = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (hovered, WEST).light, >, picture_tone (plain, WEST).light + 8);
  g_assert_cmpfloat (picture_difference (hovered, plain, EAST), ==, 0);

  groma_renderer_select (rig->renderer, (uint32_t[]){ 2 }, 1);
  g_assert_cmpfloat (column (rig, 160).red, >, 230);
  g_assert_cmpfloat (column (rig, 170).red, <, 160);
}

static void
test_fog_hides_what_is_not_seen (void)
{
  g_autoptr (Rig) rig = two_countries ();
  const GromaRect between = { 140, 20, 40, 56 };
  groma_map_put (rig->map, GROMA_TABLE_PROVINCES, &(GromaProvince){ 3, .name = "Between" });
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 120, 0, 80, 96 }, 3);
  g_autoptr (Picture) clear = rig_draw (rig);
  rig_set (rig, "fog-of-war", "on");
  rig_set (rig, "viewer", "AAA");
  g_autoptr (Picture) fogged = rig_draw (rig);
  g_assert_cmpfloat (
    picture_difference (clear, fogged, WEST) + picture_difference (clear, fogged, between), ==, 0);
  g_assert_cmpfloat (picture_difference (clear, fogged, EAST), >, 15);

  rig->view.time = 10;
  g_autoptr (Picture) later = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (later, fogged, EAST), >, 1);
  rig_set (rig, "viewer", "BBB");
  g_autoptr (Picture) reversed = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (clear, reversed, EAST), ==, 0);
  g_assert_cmpfloat (picture_difference (clear, reversed, WEST), >, 15);
}

static void
test_flat_provinces_are_exact (void)
{
  const GromaSize size = { 301, 277 };
  g_autoptr (Rig) rig = rig_new (test_map_new (size, true, 3), size);
  const GromaLayer *layer = groma_map_layer (rig->map, GROMA_LAYER_PROVINCE);
  rig_set_mode (rig, "provinces");
  rig->view.camera.flat = true;
  g_autoptr (Picture) whole = rig_draw (rig);
  for (int32_t i = 0; i < size.width * size.height; i++)
    g_assert_cmphex (picture_pixel (whole, i % size.width, i / size.width), ==,
                     groma_map_province (
                       rig->map, (uint32_t) groma_layer_get (layer, i % size.width, i / size.width))
                       ->color);

  /* Close up, each pixel is 16 wide with a grid line along its top and left. */
  rig->view.size = (GromaSize){ 64, 64 };
  rig_look_at (rig, (GromaCamera){ .x = 20, .y = 20, .span = 4, .flat = true });
  g_autoptr (Picture) close = rig_draw (rig);
  g_assert_cmphex (picture_pixel (close, 24, 24), ==, picture_pixel (whole, 19, 19));
  g_assert_cmphex (picture_pixel (close, 16, 24), !=, picture_pixel (close, 24, 24));
}

static void
assert_legend_has (const Rig *rig, const char *label, Tone tone, double tolerance)
{
  g_autoptr (GArray) legend = groma_mode_legend (rig->map, rig->view.mode);
  for (size_t i = 0; i < legend->len; i++) {
    const GromaLegendEntry *entry = &g_array_index (legend, GromaLegendEntry, i);
    if (strcmp (entry->label, label) != 0)
      continue;
    g_assert_cmpfloat_with_epsilon (tone.red, groma_color_channel (entry->color, 0), tolerance);
    g_assert_cmpfloat_with_epsilon (tone.green, groma_color_channel (entry->color, 1), tolerance);
    g_assert_cmpfloat_with_epsilon (tone.blue, groma_color_channel (entry->color, 2), tolerance);
    return;
  }
  g_error ("The legend of %s has no %s", rig->view.mode, label);
}

static double
plain_and_slope (double x, G_GNUC_UNUSED double y)
{
  /* 12 degrees, at 40 map pixels for the whole range. */
  return 95 * 257 + MAX (x - 215, 0) * tan (12 * G_PI / 180) * GROMA_MAX_HEIGHT / 40;
}

static void
test_modes_agree_with_their_legends (void)
{
  static const char *const expected[][3] = {
    { "height", "24415", NULL },
    { "slope", "0°", "12°" },
    { "materials", "Grassland", "Rock" },
    { "climate", "Arid", "Severe winter" },
    { "diplomatic", "Red", "Neighbours" },
    { "province-terrain", "hills", "marsh" },
    { "tax", "1", "12" },
    { "region", "The North", NULL },
    { "provinces", "One", "Two" },
  };
  static const char *const attributes[][3] = {
    { "climate", "arid", NULL }, { "winter", NULL, "severe" }, { "terrain", "hills", "marsh" },
    { "tax", "1", "12" },        { "area", "dale", NULL },
  };
  g_autoptr (Rig) rig = two_countries ();
  rig_sculpt (rig, plain_and_slope);
  rig_paint (rig, (GromaRect){ 160, 0, 160, 96 }, GROMA_PATTERN_ROCK);
  rig_set (rig, "sun-elevation", "90");
  for (size_t i = 0; i < G_N_ELEMENTS (attributes); i++)
    for (uint32_t id = 1; id <= 2; id++)
      rig_set_province (rig, id, attributes[i][0], attributes[i][id]);
  groma_map_put (
    rig->map, GROMA_TABLE_GROUPS,
    &(GromaGroup){ "area:dale", "Dale", 0, (const char *[]){ "region", "north", NULL } });
  groma_map_put (rig->map, GROMA_TABLE_GROUPS,
                 &(GromaGroup){ "region:north", "The North", .color = 0x8060A0 });

  for (size_t i = 0; i < G_N_ELEMENTS (expected); i++) {
    rig_set_mode (rig, expected[i][0]);
    /* The first three colour the ground; the others let some of it through. */
    const double tolerance = i < 3 ? 18 : 42;
    assert_legend_has (rig, expected[i][1], rig_tone (rig, WEST), tolerance);
    if (expected[i][2] != NULL)
      assert_legend_has (rig, expected[i][2], rig_tone (rig, EAST), tolerance);
  }
  assert_fails ("this map has: terrain political", groma_mode_check, rig->map, "religion");
}

static void
test_debug_views_show_inner_data (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 768, 96 });
  const GromaRect first = { 60, 30, 20, 20 }, last = { 660, 30, 20, 20 };
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, 0, 100, 96 }, 2);
  rig_set (rig, "detail", "off");
  for (int32_t field = 0; field < 2; field++) {
    rig_set (rig, "debug", field == 0 ? "province-distance" : "country-distance");
    g_assert_cmpfloat (column (rig, 100).blue, ==, 0);
    g_assert_cmpfloat_with_epsilon (column (rig, 108).blue, 255 * sqrt (8.0 / 32), 1);
  }
  rig_set (rig, "debug", "normals");
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, first).red, 127.5, 2);
  rig_set (rig, "debug", "blend");
  g_assert_cmpfloat (rig_tone (rig, first).light, ==, 0);
  rig_set (rig, "debug", "wireframe");
  g_assert_cmpfloat (column (rig, 256).light, <, 0.8 * column (rig, 250).light);
  rig_set (rig, "debug", "pages");
  g_assert_cmpfloat (column (rig, 512).light, <, 0.5 * column (rig, 500).light);

  rig_set (rig, "debug", "chunks");
  g_autoptr (Picture) idle = rig_draw (rig);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 700, 80, 2, 2 }, 30000);
  g_autoptr (Picture) busy = rig_draw (rig);
  g_assert_cmpfloat (picture_tone (busy, last).red, >, picture_tone (idle, last).red + 30);
  g_assert_cmpfloat (picture_difference (idle, busy, first), ==, 0);
}

/* From the west: provinces 1 and 3 of one state, 4 of another, BBB's 2, and the sea. */
static void
test_each_kind_of_line_has_a_style (void)
{
  static const struct {
    const char *setting, *value;
    int32_t x;
  } lines[] = { { "coast-color", "#FFFFFF", 160 },
                { "edge-color", "1.5", 120 },
                { "group-color", "#FFFFFF", 80 },
                { "province-color", "#FFFFFF", 40 } };
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 200, 40 });
  static const uint32_t ids[] = { 1, 3, 4, 2, 5 };
  for (int32_t i = 0; i < 5; i++) {
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                   &(GromaProvince){ ids[i],
                                     .kind = i == 4 ? GROMA_PROVINCE_SEA : GROMA_PROVINCE_LAND,
                                     .owner = i < 3    ? "AAA"
                                              : i == 3 ? "BBB"
                                                       : NULL });
    rig_set_province (rig, ids[i], "state", i < 2 ? "1" : i < 4 ? "2" : NULL);
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 40 * i, 0, 40, 40 }, ids[i]);
  }
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 160, 0, 40, 40 }, PLAIN_HEIGHT - 3000);
  rig_set_mode (rig, "political");
  rig_set (rig, "border-noise", "off");
  rig_set (rig, "color-close", "1");
  rig->view.size = (GromaSize){ 600, 120 };

  for (size_t i = 0; i < G_N_ELEMENTS (lines); i++) {
    g_autoptr (Picture) before = rig_draw (rig);
    rig_set (rig, lines[i].setting, lines[i].value);
    g_autoptr (Picture) after = rig_draw (rig);
    g_assert_cmpfloat (
      picture_difference (before, after, (GromaRect){ 3 * lines[i].x - 1, 0, 2, 120 }), >, 8);
    /* Group and country lines lie over a province line, but no line shows further west. */
    g_assert_cmpfloat (
      picture_difference (before, after, (GromaRect){ 0, 0, 3 * lines[i].x - 6, 120 }), ==, 0);
  }
}

void
add_political_tests (void)
{
  g_test_add_func ("/political/each-kind-of-line-has-a-style", test_each_kind_of_line_has_a_style);
  g_test_add_func ("/political/border-pixel-lies-between-its-colors",
                   test_border_pixel_lies_between_its_colors);
  g_test_add_func ("/political/gradient-and-edge-layers", test_gradient_and_edge_layers);
  g_test_add_func ("/political/lines-keep-their-width-and-have-no-steps",
                   test_lines_keep_their_width_and_have_no_steps);
  g_test_add_func ("/political/borders-wobble-gently", test_borders_wobble_gently);
  g_test_add_func ("/political/grading-mutes-and-keeps-the-hue",
                   test_grading_mutes_and_keeps_the_hue);
  g_test_add_func ("/political/color-yields-up-close", test_color_yields_up_close);
  g_test_add_func ("/political/occupier-shows-as-diagonal-stripes",
                   test_occupier_shows_as_diagonal_stripes);
  g_test_add_func ("/political/band-runs-round-an-alliance", test_band_runs_round_an_alliance);
  g_test_add_func ("/political/hover-and-selection", test_hover_and_selection);
  g_test_add_func ("/political/fog-hides-what-is-not-seen", test_fog_hides_what_is_not_seen);
  g_test_add_func ("/modes/flat-provinces-are-exact", test_flat_provinces_are_exact);
  g_test_add_func ("/modes/agree-with-their-legends", test_modes_agree_with_their_legends);
  g_test_add_func ("/modes/debug-views-show-inner-data", test_debug_views_show_inner_data);
}
