/* Names, trees, towns, the movement range, and the image for tracing. */
#include "editor/provinces/movement-range.h"
#include "editor/provinces/places.h"
#include "editor/script/script.h"
#include "editor/tools/registry.h"
#include "render/labels/glyphs.h"
#include "render/labels/label-curve.h"
#include "tests/render/rig.h"

#include <math.h>

/* The box around the pixels that switching SETTING on changes. */
static GromaRect
box_of (Rig *rig, const char *setting)
{
  rig_set (rig, setting, "off");
  g_autoptr (Picture) without = rig_draw (rig);
  rig_set (rig, setting, "on");
  g_autoptr (Picture) with = rig_draw (rig);
  GromaRect box = { 0 };
  for (int32_t i = 0; i < with->size.width * with->size.height; i++) {
    const GromaRect pixel = { i % with->size.width, i / with->size.width, 1, 1 };
    box = picture_difference (with, without, pixel) > 12 ? groma_rect_union (box, pixel) : box;
  }
  return box;
}

static void
test_name_spans_its_country_and_follows_it (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 400, 60 });
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 200, 0, 200, 60 }, 2);
  for (uint32_t id = 3; id < 200; id++)
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES, &(GromaProvince){ .id = id });
  rig_set_mode (rig, "political");
  rig_set_province (rig, 2, "owner", NULL);
  const GromaRect half = box_of (rig, "labels");
  g_assert_cmpint (half.width, >, 130);
  g_assert_cmpint (half.x + half.width, <=, 200);

  rig_set_province (rig, 2, "owner", "AAA");
  g_assert_cmpuint (rig_count (rig).names_fitted, ==, 1);
  const GromaRect whole = box_of (rig, "labels");
  g_assert_cmpint (whole.width, >, half.width);
  g_assert_cmpint (abs (whole.x + whole.width / 2 - 200), <, 60);
  rig_paint (rig, (GromaRect){ 10, 10, 5, 5 }, GROMA_PATTERN_ROCK);
  g_assert_cmpuint (rig_count (rig).names_fitted, ==, 0);

  rig_look_down (rig, 200, 30, 6000);
  g_assert_cmpuint (rig_count (rig).labels, ==, 0);
}

static void
test_name_bends_with_its_territory (void)
{
  const GromaSize size = { 90, 50 };
  const GromaPoint center = { 45, 80 };
  g_autofree uint8_t *mask = g_malloc_n (size.width, size.height);
  for (int32_t y = 0; y < size.height; y++)
    for (int32_t x = 0; x < size.width; x++)
      mask[y * size.width + x] = fabs (hypot (x + 0.5 - center.x, y + 0.5 - center.y) - 65) < 5;
  g_autoptr (GArray) curves = g_array_new (FALSE, FALSE, sizeof (GromaLabelCurve));
  groma_label_curves_fit (mask, size, 8, curves);
  g_assert_cmpuint (curves->len, ==, 1);
  const GromaLabelCurve *curve = &g_array_index (curves, GromaLabelCurve, 0);
  g_assert_cmpfloat (curve->length, >, 50);
  for (int32_t i = -2; i <= 2; i++) {
    GromaPoint direction;
    const GromaPoint point = groma_label_curve_point (curve, i * curve->length / 4, &direction);
    g_assert_cmpfloat_with_epsilon (hypot (point.x - center.x, point.y - center.y), 65, 2);
  }
}

static void
test_joined_scripts_are_not_spread (void)
{
  GromaGlyphs *glyphs = groma_glyphs_new ();
  const GromaShapedText *latin = groma_glyphs_shape (glyphs, "<b>Rome"),
                        *greek = groma_glyphs_shape (glyphs, "ΡΩΜΗ");
  g_assert_cmpuint (latin->glyphs->len, ==, 7);
  g_assert_cmpint (greek->gaps, ==, 3);
  g_assert_cmpint (groma_glyphs_shape (glyphs, "روما")->gaps, ==, 0);
  groma_glyphs_free (glyphs);
}

static void
test_crowded_names_do_not_overlap (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 200, 200 });
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, 0, 200, 200 }, 0);
  for (uint32_t id = 1; id <= 2; id++)
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                   &(GromaProvince){ id, .name = "Great Northern Marches" });
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 94, 97, 6, 6 }, 1);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 100, 97, 6, 6 }, 2);
  rig_set_mode (rig, "political");
  rig_set (rig, "labels", "on");
  rig_look_down (rig, 100, 100, 40);
  g_assert_cmpuint (rig_count (rig).labels, ==, 1);
  rig_look_down (rig, 100, 100, 7);
  g_assert_cmpuint (rig_count (rig).labels, ==, 2);
}

static void
test_names_thin_out_toward_the_horizon (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 200, 200 });
  for (int32_t i = 0; i < 400; i++) {
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES, &(GromaProvince){ i + 1U, .name = "Aa" });
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ i % 20 * 10, i / 20 * 10, 10, 10 },
                    i + 1U);
  }
  rig_set_mode (rig, "political");
  rig->view.size = (GromaSize){ 600, 400 };
  rig_look_at (rig, (GromaCamera){ .x = 105, .y = 155, .span = 12, .pitch = 20 });
  const GromaRect names = box_of (rig, "labels");
  g_assert_false (groma_rect_is_empty (names));
  g_assert_cmpint (names.y, >, rig->view.size.height / 4);
}

static Rig *
forest_rig (GromaSize size)
{
  Rig *rig = rig_new_plain (size);
  rig_paint (rig, groma_rect_of_size (size), GROMA_PATTERN_DESERT);
  rig_set_province (rig, 1, "town", "none");
  rig_set (rig, "objects", "on");
  return rig;
}

static void
test_draws_do_not_grow_with_the_trees (void)
{
  g_autoptr (Rig) rig = forest_rig ((GromaSize){ 400, 300 });
  rig->view.scale = 0.1;
  rig_set (rig, "tree-cover", "1");
  rig_paint (rig, (GromaRect){ 100, 100, 10, 10 }, GROMA_PATTERN_FOREST);
  const uint32_t draws = rig_count (rig).draws;
  g_assert_cmpuint (groma_renderer_count_trees (rig->renderer), >, 60);
  g_assert_cmpuint (groma_renderer_count_trees (rig->renderer), <, 140);

  rig_paint (rig, (GromaRect){ 0, 0, 400, 300 }, GROMA_PATTERN_FOREST);
  g_assert_cmpuint (rig_count (rig).draws, ==, draws);
  g_assert_cmpuint (groma_renderer_count_trees (rig->renderer), >=, 100000);

  /* Only those near a change are planted again. */
  rig_paint (rig, (GromaRect){ 100, 100, 4, 4 }, GROMA_PATTERN_CONIFERS);
  rig_count (rig);
  g_assert_cmpuint (groma_renderer_count_trees (rig->renderer), <, 5000);
}

static void
test_trees_stand_on_the_ground_and_cast_shadows (void)
{
  g_autoptr (Rig) rig = forest_rig ((GromaSize){ 200, 200 });
  rig_paint (rig, (GromaRect){ 98, 98, 4, 4 }, GROMA_PATTERN_JUNGLE);
  rig_set (rig, "sun-azimuth", "270");
  rig_look_at (rig, (GromaCamera){ .x = 100, .y = 100, .span = 14, .pitch = 30 });
  const GromaRect shadowed = box_of (rig, "objects");
  rig_set (rig, "shadows", "off");
  const GromaRect low = box_of (rig, "objects");
  g_assert_true (groma_rect_contains (low, 100, 100));
  g_assert_cmpint (shadowed.x + shadowed.width, >, low.x + low.width + 8);

  /* Two map pixels higher, seen at 30 degrees and 14 pixels to one. */
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, 200, 200 },
                  PLAIN_HEIGHT + 2 * GROMA_MAX_HEIGHT / 40);
  g_assert_cmpfloat_with_epsilon (low.y - box_of (rig, "objects").y, 2 * cos (G_PI / 6) * 200 / 14,
                                  4);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, 200, 200 }, 20000);
  rig_count (rig);
  g_assert_cmpuint (groma_renderer_count_trees (rig->renderer), ==, 0);
}

static uint32_t
trees_after (Rig *rig, const char *script)
{
  assert_ok (groma_script_run, rig->editor, groma_commands, "test", script, NULL);
  /* So that the whole picture is planted again. */
  rig->view.day++;
  rig_count (rig);
  return groma_renderer_count_trees (rig->renderer);
}

static void
test_tree_density_is_painted (void)
{
#define EVERYWHERE " radius=200 falloff=0 path=50,50"
  const GromaRect all = { 0, 0, 100, 100 };
  g_autoptr (Rig) rig = forest_rig ((GromaSize){ 100, 100 });
  rig->view.scale = 0.1;
  rig_set (rig, "tree-cover", "1");
  g_assert_cmpuint (trees_after (rig, "texture.trees density=1" EVERYWHERE), >, 9000);
  rig_paint (rig, all, GROMA_PATTERN_DESERT);
  g_assert_cmpfloat_with_epsilon (trees_after (rig, "texture.trees density=0.3" EVERYWHERE), 3000,
                                  300);
  rig_paint (rig, all, GROMA_PATTERN_FOREST);
  const uint32_t natural = trees_after (rig, "texture.trees erase=on" EVERYWHERE);
  g_assert_cmpuint (natural, >, 9000);
  g_assert_cmpfloat_with_epsilon (trees_after (rig, "texture.trees density=-0.5" EVERYWHERE),
                                  natural / 2.0, 300);

  /* From too far for models, the ground shows it. */
  rig->view.scale = 1;
  trees_after (rig, "texture.trees erase=on" EVERYWHERE);
  const double forest = rig_tone (rig, all).light;
  trees_after (rig, "texture.trees density=-1" EVERYWHERE);
  g_assert_cmpfloat (rig_tone (rig, all).light, >, forest + 10);
  rig->view.scale = 0.1;
  g_assert_cmpuint (trees_after (rig, ""), ==, 0);
#undef EVERYWHERE
}

static void
test_trees_turn_in_autumn (void)
{
  g_autoptr (Rig) rig = forest_rig ((GromaSize){ 100, 100 });
  const GromaRect all = { 0, 0, 100, 100 };
  rig_set_latitudes (rig, 45, 45);
  rig_paint (rig, all, GROMA_PATTERN_FOREST);
  rig_set (rig, "tree-cover", "1");
  rig_look_at (rig, (GromaCamera){ .x = 50, .y = 50, .span = 6, .pitch = 20 });
  const Tone summer = rig_tone (rig, all);
  rig->view.day = groma_seasons[2].day;
  const Tone autumn = rig_tone (rig, all);
  g_assert_cmpfloat (summer.green, >, summer.red + 8);
  g_assert_cmpfloat (autumn.red, >, autumn.green + 8);
}

static void
test_town_gains_detail_and_moves (void)
{
  g_autoptr (Rig) rig = forest_rig ((GromaSize){ 200, 200 });
  rig_set_province (rig, 1, "owner", NULL);
  rig_set_province (rig, 1, "town", "city");
  rig_set_mode (rig, "political");
  rig_set (rig, "labels", "on");
  const GromaPoint middle =
    groma_province_places (rig->map, groma_map_province (rig->map, 1)).middle;
  g_assert_cmpfloat (hypot (middle.x - 100, middle.y - 100), <, 3);

  rig_look_down (rig, 100, 100, 150);
  const GromaFrameStats stats = rig_count (rig);
  g_assert_cmpuint (stats.buildings, ==, 0);
  g_assert_cmpuint (stats.labels, >=, 1);
  rig_look_down (rig, 100, 100, 36);
  const uint32_t few = rig_count (rig).buildings;
  g_assert_cmpuint (few, >, 4);
  rig_look_down (rig, 100, 100, 20);
  g_assert_cmpuint (rig_count (rig).buildings, >, 2 * few);

  rig_set_mode (rig, "terrain");
  rig_set (rig, "farms", "off");
  rig_set_province (rig, 1, "town", "village");
  g_autoptr (GromaArgs) args =
    groma_args_new (groma_commands_find (groma_commands, "province.place"));
  assert_ok (groma_args_set, args, "at", "105,94");
  assert_ok (groma_editor_run, rig->editor, args, NULL);
  const GromaRect village = box_of (rig, "objects");
  g_assert_true (groma_rect_contains (village, 155, 45));
  g_assert_cmpint (village.width, <, 45);
  assert_ok (groma_args_set, args, "id", "2");
  assert_fails ("105,94 is not in province 2", groma_editor_run, rig->editor, args, NULL);
}

static void
test_port_lies_on_the_coast (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 100, 60 });
  g_assert_false (groma_province_places (rig->map, groma_map_province (rig->map, 1)).coastal);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 70, 0, 30, 60 }, 2);
  rig_set_province (rig, 2, "kind", "sea");
  const GromaPlaces places = groma_province_places (rig->map, groma_map_province (rig->map, 1));
  g_assert_true (places.coastal);
  g_assert_cmpfloat (places.places[GROMA_PLACE_PORT].x, ==, 69.5);
  g_assert_cmpfloat (places.seaward, ==, 0);
}

/* A row of provinces 1 to 8, each 20 pixels wide. */
static Rig *
row_of_provinces (void)
{
  Rig *rig = rig_new_plain ((GromaSize){ 160, 40 });
  for (int32_t id = 1; id <= 8; id++) {
    groma_map_put (rig->map, GROMA_TABLE_PROVINCES, &(GromaProvince){ .id = id });
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 20 * (id - 1), 0, 20, 40 }, id);
  }
  return rig;
}

static uint32_t
count_reached (const Rig *rig, double budget)
{
  g_autoptr (GHashTable) range = groma_movement_range (rig->map, 1, budget);
  return g_hash_table_size (range);
}

static void
test_range_goes_by_terrain_and_straits (void)
{
  g_autoptr (Rig) rig = row_of_provinces ();
  g_assert_cmpuint (count_reached (rig, 60), ==, 4);
  rig_set_province (rig, 2, "terrain", "mountain");
  g_assert_cmpuint (count_reached (rig, 69), ==, 2);
  g_assert_cmpuint (count_reached (rig, 70), ==, 3);
  rig_set_province (rig, 4, "kind", "sea");
  g_assert_cmpuint (count_reached (rig, 1000), ==, 3);
  groma_map_put (rig->map, GROMA_TABLE_ADJACENCIES, &(GromaAdjacency){ 1, 5, 3, 4, .type = "sea" });
  g_assert_cmpuint (count_reached (rig, 149), ==, 3);
  g_assert_cmpuint (count_reached (rig, 150), ==, 4);
  groma_map_put (rig->map, GROMA_TABLE_ADJACENCIES,
                 &(GromaAdjacency){ 2, 6, 7, .type = "impassable" });
  g_assert_cmpuint (count_reached (rig, 1000), ==, 5);
}

static void
test_range_is_tinted_and_outlined (void)
{
  g_autoptr (Rig) rig = row_of_provinces ();
  rig_set (rig, "border-noise", "off");
  groma_renderer_select (rig->renderer, (uint32_t[]){ 1 }, 1);
  g_autoptr (Picture) plain = rig_draw (rig);
  rig_set (rig, "range", "60");
  g_autoptr (Picture) ranged = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (plain, ranged, (GromaRect){ 64, 0, 10, 40 }), >, 15);
  g_assert_cmpfloat (picture_difference (plain, ranged, (GromaRect){ 83, 0, 70, 40 }), ==, 0);
  g_assert_cmpfloat (picture_tone (ranged, (GromaRect){ 79, 0, 2, 40 }).blue, >, 230);
  g_assert_cmpfloat (picture_tone (ranged, (GromaRect){ 59, 0, 2, 40 }).blue, <, 160);
}

static void
test_reference_image_and_density_show (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 100, 100 });
  g_autoptr (Picture) plain = rig_draw (rig);
  g_autoptr (GromaBlob) pixel = groma_blob_new (g_bytes_new_static ("\x10\x20\xF0\xFF", 4));
  groma_map_put (rig->map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "sketch", 1, 1, pixel });
  assert_ok (groma_script_run, rig->editor, groma_commands, "test",
             "reference.set image=sketch opacity=1 x=20 y=30 width=40 height=10", NULL);
  g_autoptr (Picture) traced = rig_draw (rig);
  g_assert_cmphex (picture_pixel (traced, 20, 30), ==, 0x1020F0);
  g_assert_cmphex (picture_pixel (traced, 59, 39), ==, 0x1020F0);
  g_assert_cmphex (picture_pixel (traced, 60, 39), ==, picture_pixel (plain, 60, 39));

  rig_set (rig, "debug", "density");
  groma_map_fill (rig->map, GROMA_LAYER_DENSITY, (GromaRect){ 0, 60, 50, 40 }, 255);
  g_assert_cmpfloat (rig_tone (rig, (GromaRect){ 0, 62, 48, 30 }).red, >, 200);
  g_assert_cmpfloat (rig_tone (rig, (GromaRect){ 52, 62, 48, 30 }).red, <, 140);
}

void
add_feature_tests (void)
{
  g_test_add_func ("/features/name-spans-its-country-and-follows-it",
                   test_name_spans_its_country_and_follows_it);
  g_test_add_func ("/features/name-bends-with-its-territory", test_name_bends_with_its_territory);
  g_test_add_func ("/features/joined-scripts-are-not-spread", test_joined_scripts_are_not_spread);
  g_test_add_func ("/features/crowded-names-do-not-overlap", test_crowded_names_do_not_overlap);
  g_test_add_func ("/features/names-thin-out-toward-the-horizon",
                   test_names_thin_out_toward_the_horizon);
  g_test_add_func ("/features/draws-do-not-grow-with-the-trees",
                   test_draws_do_not_grow_with_the_trees);
  g_test_add_func ("/features/trees-stand-on-the-ground-and-cast-shadows",
                   test_trees_stand_on_the_ground_and_cast_shadows);
  g_test_add_func ("/features/tree-density-is-painted", test_tree_density_is_painted);
  g_test_add_func ("/features/trees-turn-in-autumn", test_trees_turn_in_autumn);
  g_test_add_func ("/features/town-gains-detail-and-moves", test_town_gains_detail_and_moves);
  g_test_add_func ("/features/port-lies-on-the-coast", test_port_lies_on_the_coast);
  g_test_add_func ("/features/range-goes-by-terrain-and-straits",
                   test_range_goes_by_terrain_and_straits);
  g_test_add_func ("/features/range-is-tinted-and-outlined", test_range_is_tinted_and_outlined);
  g_test_add_func ("/features/reference-image-and-density-show",
                   test_reference_image_and_density_show);
}
