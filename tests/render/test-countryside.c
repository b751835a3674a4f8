/* Roads, farms, the ground of towns, and the shadows of objects. */
#include "render/objects/farms.h"
#include "render/objects/roads.h"
#include "tests/render/rig.h"

#include <math.h>

static const GromaSize SIZE = { 60, 40 };
static const GromaPoint WEST = { 12.5, 20.5 }, EAST = { 47.5, 20.5 };

/* Two provinces side by side with a town each, at four picture pixels to a map pixel. */
static Rig *
two_towns (void)
{
  Rig *rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 30, 0, 30, 40 }, 2);
  groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                 &(GromaProvince){ .id = 3, .kind = GROMA_PROVINCE_LAKE });
  rig_set_province (rig, 1, "position.city", "12,20");
  rig_set_province (rig, 2, "position.city", "47,20");
  rig_set_province (rig, 1, "town", "town");
  rig_set_province (rig, 2, "town", "village");
  rig_set (rig, "objects", "on");
  rig_set (rig, "tree-cover", "0");
  rig->view.size = (GromaSize){ 240, 160 };
  rig->view.scale = 0.4;
  rig_look_down (rig, 30, 20, 60);
  return rig;
}

static GArray *
find_road (const Rig *rig)
{
  g_auto (GromaTract) tract = { 0 };
  groma_tract_init (&tract, rig->map, groma_road_bounds (WEST, EAST));
  return groma_road_find (&tract, (uint32_t[]){ 1, 2 }, WEST, EAST);
}

static uint32_t
points_within (const Rig *rig, GromaRect rect)
{
  g_autoptr (GArray) way = find_road (rig);
  const GromaPoint *points = (const GromaPoint *) way->data;
  g_assert_cmpuint (way->len, >=, 35);
  g_assert_cmpfloat (points[0].x, ==, WEST.x);
  g_assert_cmpfloat (points[way->len - 1].x, ==, EAST.x);
  uint32_t count = 0;
  for (size_t i = 0; i < way->len; i++) {
    count += groma_rect_contains (rect, (int32_t) points[i].x, (int32_t) points[i].y);
    g_assert_true (i == 0
                   || hypot (points[i].x - points[i - 1].x, points[i].y - points[i - 1].y) < 2);
  }
  return count;
}

static void
test_road_keeps_to_easy_land (void)
{
  const GromaRect obstacle = { 22, 12, 5, 17 };
  for (int32_t kind = 0; kind < 3; kind++) {
    g_autoptr (Rig) rig = two_towns ();
    g_assert_cmpuint (points_within (rig, obstacle), >, 0);
    if (kind == 0)
      groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, obstacle, 3);
    else
      groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, obstacle,
                      kind == 1 ? 1000 : PLAIN_HEIGHT + 9000);
    g_assert_cmpuint (points_within (rig, obstacle), ==, 0);

    /* A strait one pixel wide parts them. */
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 35, 0, 1, 40 }, 1000);
    g_autoptr (GArray) way = find_road (rig);
    g_assert_cmpuint (way->len, ==, 0);
  }
}

static double
steep_in_the_north (G_GNUC_UNUSED double x, double y)
{
  return PLAIN_HEIGHT + MAX (18 - y, 0) * 1500;
}

static void
test_fields_keep_to_gentle_land (void)
{
  g_autoptr (Rig) rig = two_towns ();
  rig_sculpt (rig, steep_in_the_north);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 16, 0, 14, 40 }, 3);
  const GromaFarmland farmland = { 1, WEST, 2, 9 };
  g_auto (GromaTract) tract = { 0 };
  groma_tract_init (&tract, rig->map, groma_farms_bounds (&farmland));
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (struct Mark));
  groma_farms_lay_out (&tract, &farmland, marks);
  g_assert_cmpuint (marks->len, >, 15);
  for (size_t i = 0; i < marks->len; i++) {
    const struct Mark *mark = &g_array_index (marks, struct Mark, i);
    const float *a = mark->first_corners, *b = mark->last_corners;
    g_assert_cmpfloat (tract.rect.x + (double) MAX (a[0], b[0]), <, 16);
    g_assert_cmpfloat (tract.rect.y + (a[1] + b[1]) / 2.0, >, 17);
    g_assert_cmpfloat (hypotf (a[0] - b[0], a[1] - b[1]), <, 3);
  }
}

/* How many pixels of RECT SETTING makes lighter, or with a SIGN of -1 darker. */
static uint32_t
count_changed (Rig *rig, const char *setting, GromaRect rect, int32_t sign)
{
  rig_set (rig, setting, "off");
  g_autoptr (Picture) without = rig_draw (rig);
  rig_set (rig, setting, "on");
  g_autoptr (Picture) with = rig_draw (rig);
  uint32_t count = 0;
  for (int32_t i = 0; i < rect.width * rect.height; i++) {
    const GromaRect pixel = { rect.x + i % rect.width, rect.y + i / rect.width, 1, 1 };
    count += sign * (picture_tone (with, pixel).light - picture_tone (without, pixel).light) > 6;
  }
  return count;
}

static void
test_road_is_pale_and_fades_from_afar (void)
{
  g_autoptr (Rig) rig = two_towns ();
  const GromaRect between = { 100, 0, 40, 160 };
  g_assert_cmpuint (count_changed (rig, "roads", between, 1), >=, 30);
  g_assert_cmpuint (count_changed (rig, "roads", between, -1), ==, 0);
  rig_set_province (rig, 2, "town", "none");
  g_assert_cmpuint (count_changed (rig, "roads", between, 1), ==, 0);
  rig_set_province (rig, 2, "town", "city");
  rig->view.scale = 1.145;
  g_assert_cmpuint (count_changed (rig, "roads", between, 1), ==, 0);
}

static void
test_nothing_is_grown_on_sand (void)
{
  g_autoptr (Rig) rig = two_towns ();
  const GromaRect around = { 10, 40, 80, 80 };
  g_assert_cmpuint (count_changed (rig, "farms", around, 1), >, 100);
  rig_paint (rig, groma_rect_of_size (SIZE), GROMA_PATTERN_DESERT);
  g_assert_cmpuint (count_changed (rig, "farms", around, -1), ==, 0);
}

static void
test_land_follows_edits_near_it (void)
{
  g_autoptr (Rig) rig = two_towns ();
  rig_set (rig, "tree-cover", "0.5");
  rig_paint (rig, (GromaRect){ 20, 10, 16, 20 }, GROMA_PATTERN_FOREST);
  rig_look_at (rig, (GromaCamera){ .x = 30, .y = 20, .span = 50, .pitch = 40 });
  g_assert_cmpuint (rig_count (rig).land_pieces, ==, 3);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 28, 0, 3, 2 }, PLAIN_HEIGHT + 900);
  g_assert_cmpuint (rig_count (rig).land_pieces, ==, 0);

  /* The road is moved, and then bridged. */
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 29, 13, 3, 15 }, 1000);
  g_assert_cmpuint (rig_count (rig).land_pieces, ==, 1);
  groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ 34, 0, 1, 40 },
                  GROMA_RIVER_FIRST_WIDTH);
  rig_count (rig);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 36, 8, 2, 24 }, 3);
  rig_count (rig);
  rig_set_province (rig, 3, "kind", "land");
  rig_assert_equals_fresh (rig, 0, 0);
}

/* Much of a tree's shadow is half light, and not only a rim of one pixel. */
static void
test_shadow_is_soft (void)
{
  g_autoptr (Rig) rig = two_towns ();
  rig_set_province (rig, 1, "town", "none");
  rig_set_province (rig, 2, "town", "none");
  rig_set (rig, "tree-cover", "1");
  rig_set (rig, "sun-azimuth", "270");
  rig_set (rig, "sun-elevation", "25");
  rig_paint (rig, groma_rect_of_size (SIZE), GROMA_PATTERN_DESERT);
  groma_map_fill (rig->map, GROMA_LAYER_WOODS, (GromaRect){ 20, 20, 2, 2 }, 255);
  rig_look_down (rig, 22, 21, 8);
  g_autoptr (Picture) shadowed = rig_draw (rig);
  rig_set (rig, "shadows", "off");
  g_autoptr (Picture) bare = rig_draw (rig);
  uint32_t deep = 0, half = 0;
  for (int32_t i = 0; i < 240 * 160; i++) {
    const GromaRect pixel = { i % 240, i / 240, 1, 1 };
    const double kept = picture_tone (shadowed, pixel).light / picture_tone (bare, pixel).light;
    deep += kept < 0.85;
    half += kept >= 0.85 && kept < 0.97;
  }
  g_assert_cmpuint (deep, >, 300);
  g_assert_cmpuint (half, >, deep / 4);
}

void
add_countryside_tests (void)
{
  g_test_add_func ("/countryside/road-keeps-to-easy-land", test_road_keeps_to_easy_land);
  g_test_add_func ("/countryside/fields-keep-to-gentle-land", test_fields_keep_to_gentle_land);
  g_test_add_func ("/countryside/road-is-pale-and-fades-from-afar",
                   test_road_is_pale_and_fades_from_afar);
  g_test_add_func ("/countryside/nothing-is-grown-on-sand", test_nothing_is_grown_on_sand);
  g_test_add_func ("/countryside/land-follows-edits-near-it", test_land_follows_edits_near_it);
  g_test_add_func ("/countryside/shadow-is-soft", test_shadow_is_soft);
}
