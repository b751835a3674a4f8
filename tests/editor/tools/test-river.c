#include "tests/editor/tools/fixture.h"
#include "tests/editor/tools/suites.h"

#include <math.h>

enum { SEA = 95 * 257, SOURCE = 0, JUNCTION = 1, DRY = 255 };

#define river_at(editor, x, y) texel_at (editor, GROMA_LAYER_RIVERS, x, y)

/* It falls eastward to the sea at x = 250, over a low ridge at x = 100. */
static double
plain (double x, G_GNUC_UNUSED double y)
{
  return SEA + 30 * (249.5 - x) + 300 * fmax (8 - fabs (x - 100), 0);
}

static GromaEditor *
plain_land (void)
{
  GromaEditor *editor = plain_editor (300, 120, false);
  set_heights (editor, plain);
  return editor;
}

static int32_t
count_pixels (const GromaEditor *editor, int32_t value)
{
  int32_t count = 0;
  for (int32_t i = 0; i < 300 * 120; i++)
    count += river_at (editor, i % 300, i / 300) == value;
  return count;
}

static void
test_river_runs_down_from_its_source_to_the_sea (void)
{
  g_autoptr (GromaEditor) editor = plain_land ();
  edit (editor, "river.draw width=9 depth=500 path=20,60;290,60");
  g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 1);
  g_assert_true (river_at (editor, 20, 60) == SOURCE && river_at (editor, 21, 60) == 3);
  g_assert_true (river_at (editor, 249, 60) == 11 && river_at (editor, 251, 60) == DRY);
  for (int32_t x = 21; x < 250; x++) {
    g_assert_cmpint (height_at (editor, x, 60), <=, height_at (editor, x - 1, 60));
    g_assert_cmpint (height_at (editor, x, 60), >=, SEA);
    g_assert_cmpfloat (height_at (editor, x, 80), ==, plain (x, 80));
  }
  g_assert_cmpfloat_with_epsilon (height_at (editor, 180, 60), plain (180, 60) - 500, 40);
  refuse (editor, "must run over land", "river.draw path=260,10;290,90");
}

static void
test_tributary_ends_in_a_junction (void)
{
  static const char *const paths[] = { "60,10;150,100", "60,10;150,56", "200,5;21,60",
                                       "60,58;200,59;210,70", "60,20;100,40;80,50;70,10;140,70" };
  for (size_t i = 0; i < G_N_ELEMENTS (paths); i++) {
    g_autoptr (GromaEditor) editor = plain_land ();
    edit (editor, "river.draw path=20,60;290,60\nriver.draw path=%s", paths[i]);
    g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 1);
    g_assert_cmpint (count_pixels (editor, JUNCTION), ==, 1);
  }
}

static void
test_editing_a_river_restores_the_ground_beneath (void)
{
  g_autoptr (GromaEditor) editor = plain_land (), direct = plain_land (), bare = plain_land ();
  edit (editor, "river.draw depth=3000 path=20,20;120,50;290,30\n"
                "river.set id=1 depth=900 path=20,90;120,60;290,100");
  edit (direct, "river.draw depth=900 path=20,90;120,60;290,100");
  assert_same_map (editor, direct);
  edit (editor, "river.bend from=120,60 to=120,40");
  g_assert_true (
    river_at (editor, 120, 39) + river_at (editor, 120, 40) + river_at (editor, 120, 41) < 3 * DRY);
  g_assert_cmpfloat (height_at (editor, 120, 60), ==, plain (120, 60));
  edit (editor, "river.delete at=120,41");
  assert_same_map (editor, bare);
}

static void
test_river_is_found_after_the_coast_has_moved (void)
{
  g_autoptr (GromaEditor) editor = plain_land ();
  edit (editor, "river.draw path=20,60;290,60\nheight.sea radius=20 path=60,60\nriver.delete id=1");
  g_assert_cmpint (count_pixels (editor, DRY), ==, 300 * 120);
}

static void
test_tributaries_outlive_their_river (void)
{
  g_autoptr (GromaEditor) editor = plain_land ();
  const GromaMap *map = groma_editor_map (editor);
  edit (editor, "river.draw path=20,60;290,60\nriver.draw path=120,10;160,60\n"
                "river.draw path=180,10;140,35\nriver.set id=1 path=20,64;290,64");
  g_assert_cmpuint (assert_rivers_are_sound (map), ==, 1);
  g_assert_cmpint (count_pixels (editor, JUNCTION), ==, 2);
  edit (editor, "river.delete id=1");
  g_assert_cmpuint (assert_rivers_are_sound (map), ==, 1);
  g_assert_true (river_at (editor, 120, 10) == SOURCE && count_pixels (editor, JUNCTION) == 1);
  g_assert_cmpfloat (height_at (editor, 140, 35), <, plain (140, 35));

  /* As if they had been imported. */
  groma_map_remove (groma_editor_map (editor), GROMA_TABLE_RIVERS, GROMA_KEY (2));
  edit (editor, "river.delete at=122,10");
  g_assert_true (river_at (editor, 120, 10) == DRY && river_at (editor, 180, 10) == SOURCE);
}

static void
test_any_edits_keep_to_the_rules (void)
{
  for (int32_t seed = 0; seed < (g_test_thorough () ? 300 : 4); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (GromaEditor) editor = plain_editor (90, 60, seed % 2);
    for (int32_t step = 0; step < 25; step++) {
      int32_t n[7];
      for (size_t i = 0; i < G_N_ELEMENTS (n); i++)
        n[i] = g_rand_int_range (rand, -10, i % 2 ? 70 : 100);
      g_autofree char *path =
        g_strdup_printf ("path=%d,%d;%d,%d;%d,%d", n[0], n[1], n[2], n[3], n[4], n[5]);
      g_autofree char *line = n[6] < 50 ? g_strconcat ("river.draw ", path, NULL)
                              : n[6] < 80
                                ? g_strdup_printf ("river.set id=%d %s", 1 + n[6] % 5, path)
                                : g_strdup_printf ("river.delete id=%d", 1 + n[6] % 5);
      g_test_message ("seed %d: %s", seed, line);
      groma_script_run (editor, groma_commands, "test", line, NULL, NULL);
      assert_rivers_are_sound (groma_editor_map (editor));
    }
    g_assert_cmpuint (groma_editor_undo_depth (editor), >, 5);
  }
}

static uint8_t *
read_rivers (const GromaEditor *editor)
{
  uint8_t *pixels = g_malloc (300 * 120);
  groma_map_read (groma_editor_map (editor), GROMA_LAYER_RIVERS, (GromaRect){ 0, 0, 300, 120 },
                  pixels);
  return pixels;
}

static void
forget_curves (GromaEditor *editor, uint32_t count)
{
  for (uint32_t id = 1; id <= count; id++)
    groma_map_remove (groma_editor_map (editor), GROMA_TABLE_RIVERS, GROMA_KEY (id));
}

/* A river along y = 60 with a tributary from each side, and another river along y = 100. */
static GromaEditor *
imported_rivers (uint32_t without_curves)
{
  GromaEditor *editor = plain_land ();
  edit (editor, "river.draw width=9 depth=0 path=20,60;290,60\n"
                "river.draw depth=0 path=20,100;290,100\n"
                "river.draw depth=0 path=110,85;140,60\nriver.draw depth=900 path=120,10;160,60");
  forget_curves (editor, without_curves);
  return editor;
}

static bool
has_river_near (const GromaEditor *editor, int32_t x, int32_t y)
{
  bool found = false;
  for (int32_t i = 0; i < 9; i++)
    found |= river_at (editor, x + i % 3 - 1, y + i / 3 - 1) != DRY;
  return found;
}

static void
test_imported_river_bends_with_its_tributaries (void)
{
  g_autoptr (GromaEditor) editor = imported_rivers (4), untouched = imported_rivers (4);
  g_autofree uint8_t *before = read_rivers (editor);
  const size_t depth = groma_editor_undo_depth (editor);
  edit (editor, "river.bend from=150,60 to=150,72 radius=45");
  g_autofree uint8_t *after = read_rivers (editor);
  g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 2);
  g_assert_cmpint (count_pixels (editor, JUNCTION), ==, 2);
  g_assert_true (river_at (editor, 150, 72) == before[60 * 300 + 150]);
  g_assert_true (river_at (editor, 145, 60) == DRY);
  for (int32_t i = 0; i < 300 * 120; i++) {
    const int32_t x = i % 300, y = i / 300;
    if (y >= 99 || hypot (x - 150, y - 60) > 45)
      g_assert_cmpuint (after[i], ==, before[i]);
    g_assert_cmpint (height_at (editor, x, y), ==, height_at (untouched, x, y));
  }
  g_assert_cmpuint (groma_editor_undo_depth (editor), ==, depth + 1);
  assert_ok (groma_editor_undo, editor);
  assert_same_map (editor, untouched);
}

static void
test_imported_river_keeps_its_ends (void)
{
  g_autoptr (GromaEditor) editor = imported_rivers (4);
  g_autofree uint8_t *before = read_rivers (editor);
  edit (editor, "river.bend from=21,60 to=21,50 radius=30");
  g_assert_true (river_at (editor, 20, 50) == SOURCE && river_at (editor, 20, 60) == DRY);
  /* A mouth slides along the coast, and does not leave it. */
  edit (editor, "river.bend from=249,60 to=249,50 radius=25");
  g_assert_true (has_river_near (editor, 250, 50) && !has_river_near (editor, 250, 60));
  edit (editor, "river.bend from=238,100 to=228,90 radius=30");
  g_assert_true (has_river_near (editor, 228, 90) && river_at (editor, 250, 100) != DRY);
  /* A tributary's junction stays, and so does its river. */
  edit (editor, "river.bend from=152,50 to=162,44 radius=30");
  g_assert_true (has_river_near (editor, 162, 44));
  for (int32_t i = 59 * 300; i < 62 * 300; i++)
    if (i % 300 > 60 && i % 300 < 220)
      g_assert_cmpuint (river_at (editor, i % 300, i / 300), ==, before[i]);
  g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 2);
}

static void
test_branch_and_drawn_tributary_follow_an_imported_river (void)
{
  enum { BRANCH = 2 };
  g_autoptr (GromaEditor) editor = imported_rivers (3);
  GromaMap *map = groma_editor_map (editor);
  groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 175, 61, 1, 25 }, 4);
  groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 175, 61, 1, 1 }, BRANCH);
  /* A hold on the branch's first pixel moves the fork. */
  edit (editor, "river.bend from=175,62 to=185,50 radius=60");
  g_assert_cmpint (count_pixels (editor, BRANCH), ==, 1);
  for (int32_t i = 0; i < 300 * 120; i++)
    if (river_at (editor, i % 300, i / 300) == BRANCH) {
      g_assert_cmpfloat (hypot (i % 300 - 185, floor (i / 300.0) - 49), <, 4);
      groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ i % 300, i / 300, 1, 1 }, JUNCTION);
    }
  g_assert_cmpuint (assert_rivers_are_sound (map), ==, 2);

  /* The drawn one is still found by its curve, with its bed. */
  g_autoptr (GromaEditor) bare = plain_land ();
  edit (editor, "river.delete id=4");
  g_assert_cmpint (count_pixels (editor, JUNCTION), ==, 2);
  for (int32_t i = 0; i < 300 * 45; i++) {
    g_assert_cmpint (river_at (editor, i % 300, i / 300), ==, DRY);
    g_assert_cmpint (height_at (editor, i % 300, i / 300), ==, height_at (bare, i % 300, i / 300));
  }
}

static void
test_imported_river_is_not_bent_across_another (void)
{
  g_autoptr (GromaEditor) editor = imported_rivers (4);
  refuse (editor, "in the way", "river.bend from=200,60 to=200,115");
  refuse (editor, "in the way", "river.bend from=225,100 to=280,110 radius=15");
  refuse (editor, "in the way", "river.bend from=60,100 to=60,150");
  refuse (editor, "off the map", "river.bend from=60,100 to=60,15000");
  refuse (editor, "no such river", "river.bend from=60,20 to=60,30");
}

static void
test_any_bends_of_imported_rivers_keep_to_the_rules (void)
{
  for (int32_t seed = 0; seed < (g_test_thorough () ? 100 : 1); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (GromaEditor) editor = imported_rivers (4);
    const size_t depth = groma_editor_undo_depth (editor);
    for (int32_t step = 0; step < 20; step++) {
      int32_t at;
      do
        at = g_rand_int_range (rand, 0, 300 * 120);
      while (river_at (editor, at % 300, at / 300) == DRY);
      const int32_t x = at % 300 + g_rand_int_range (rand, -15, 16);
      const int32_t y = at / 300 + g_rand_int_range (rand, -15, 16);
      g_autofree char *line = g_strdup_printf ("river.bend from=%d,%d to=%d,%d radius=%d", at % 300,
                                               at / 300, x, y, g_rand_int_range (rand, 1, 70));
      g_test_message ("seed %d: %s", seed, line);
      groma_script_run (editor, groma_commands, "test", line, NULL, NULL);
      g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 2);
    }
    g_assert_cmpint (count_pixels (editor, JUNCTION), ==, 2);
    g_assert_cmpuint (groma_editor_undo_depth (editor), >, depth + 8);
  }
}

static double
valley (double x, double y)
{
  return SEA + 30 * (249.5 - x) + (x < 250 ? 90 * fabs (y - 70) : 0);
}

static void
test_generated_river_follows_the_valley (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (300, 120, false);
  set_heights (editor, valley);
  edit (editor, "map.set north=5 south=0\nriver.draw path=10,10;60,10\nriver.generate amount=0.1");
  g_assert_cmpuint (assert_rivers_are_sound (groma_editor_map (editor)), ==, 1);
  for (int32_t x = 60; x < 248; x++) {
    int32_t wet = 0;
    for (int32_t y = 66; y <= 74; y++)
      wet += river_at (editor, x, y) != DRY;
    g_assert_cmpint (wet, >, 0);
  }
  g_assert_true (river_at (editor, 30, 10) == DRY && height_at (editor, 30, 10) == valley (30, 10));
}

void
add_river_tests (void)
{
  g_test_add_func ("/river/river-runs-down-from-its-source-to-the-sea",
                   test_river_runs_down_from_its_source_to_the_sea);
  g_test_add_func ("/river/tributary-ends-in-a-junction", test_tributary_ends_in_a_junction);
  g_test_add_func ("/river/editing-a-river-restores-the-ground-beneath",
                   test_editing_a_river_restores_the_ground_beneath);
  g_test_add_func ("/river/river-is-found-after-the-coast-has-moved",
                   test_river_is_found_after_the_coast_has_moved);
  g_test_add_func ("/river/tributaries-outlive-their-river", test_tributaries_outlive_their_river);
  g_test_add_func ("/river/any-edits-keep-to-the-rules", test_any_edits_keep_to_the_rules);
  g_test_add_func ("/river/imported-river-bends-with-its-tributaries",
                   test_imported_river_bends_with_its_tributaries);
  g_test_add_func ("/river/imported-river-keeps-its-ends", test_imported_river_keeps_its_ends);
  g_test_add_func ("/river/branch-and-drawn-tributary-follow-an-imported-river",
                   test_branch_and_drawn_tributary_follow_an_imported_river);
  g_test_add_func ("/river/imported-river-is-not-bent-across-another",
                   test_imported_river_is_not_bent_across_another);
  g_test_add_func ("/river/any-bends-of-imported-rivers-keep-to-the-rules",
                   test_any_bends_of_imported_rivers_keep_to_the_rules);
  g_test_add_func ("/river/generated-river-follows-the-valley",
                   test_generated_river_follows_the_valley);
}
