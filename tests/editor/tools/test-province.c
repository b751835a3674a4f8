#include "editor/census.h"
#include "editor/generate/palette.h"
#include "tests/editor/tools/bench.h"
#include "tests/editor/tools/suites.h"

static uint64_t
pixels_of (const GromaEditor *editor, uint32_t id)
{
  return groma_map_extent (groma_editor_map (editor), id).pixels;
}

static void
test_create_finds_an_id_and_a_colour (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (120, 80, false);
  const GromaMap *map = groma_editor_map (editor);
  g_assert_cmpuint (groma_next_province_id (map), ==, 7);
  g_autoptr (GHashTable) colors = g_hash_table_new (NULL, NULL);
  edit (editor, "province.set id=2 owner=BBB terrain=hills");
  for (uint32_t id = 1; id < 200; id++) {
    if (id >= 7)
      edit (editor, "province.create like=2");
    g_assert_true (g_hash_table_add (colors, GUINT_TO_POINTER (province_of (editor, id)->color)));
  }
  g_assert_false (g_hash_table_contains (
    colors, GUINT_TO_POINTER (groma_new_province_color (map, GROMA_PROVINCE_LAND))));
  g_assert_cmpstr (province_of (editor, 7)->owner, ==, "BBB");
  g_assert_cmpstr (groma_attributes_get (province_of (editor, 7)->attributes, "terrain"), ==,
                   "hills");
  refuse (editor, "province 3 exists already; 200 is free", "province.create id=3");
  refuse (editor, "province 1 has the colour #9E3779", "province.create color=#9E3779");
  refuse (editor, "no province 999", "province.paint id=999 path=1,1");
}

static void
test_set_changes_many_and_only_what_is_named (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (120, 80, false);
  edit (editor, "province.set provinces=1,2 kind=land owner=AAA controller=BBB attribute=culture "
                "value=norse\nprovince.set id=2 name=Two controller=");
  g_assert_cmpstr (province_of (editor, 1)->controller, ==, "BBB");
  g_assert_cmpstr (province_of (editor, 1)->name, ==, "Province 1");
  const GromaProvince *two = province_of (editor, 2);
  g_assert_true (two->controller == NULL && g_str_equal (two->owner, "AAA"));
  g_assert_cmpstr (groma_attributes_get (two->attributes, "culture"), ==, "norse");
  refuse (editor, "no country \"ZZZ\"", "province.set id=1 owner=ZZZ");
  refuse (editor, "has the colour", "province.set provinces=1,2 color=#010203");
}

static void
test_fill_takes_one_connected_area_across_the_seam (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (300, 40, true);
  edit (editor, "province.create id=1\nprovince.create id=2\n"
                "province.paint id=1 radius=0.5 path=50,0;50,39\n"
                "province.paint id=1 radius=0.5 path=200,0;200,39\n"
                "province.fill id=2 at=10,10");
  g_assert_cmpuint (pixels_of (editor, 2), ==, (50 + 99) * 40);
  g_assert_cmpint (id_at (editor, 100, 10), ==, 0);
  edit (editor, "province.fill id=1 at=290,3");
  g_assert_cmpuint (pixels_of (editor, 2), ==, 0);
  refuse (editor, "outside the map", "province.fill id=1 at=5,40");
}

static void
test_delete_shares_out_pixels_and_leaves_no_reference (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (120, 120, false);
  GromaMap *map = groma_editor_map (editor);
  groma_map_put (map, GROMA_TABLE_ADJACENCIES, &(GromaAdjacency){ 1, 5, 9, .type = "sea" });
  groma_map_put (map, GROMA_TABLE_ADJACENCIES, &(GromaAdjacency){ 2, 1, 9, 5, .type = "sea" });
  edit (editor, "province.set provinces=1,2,3,4,6,7,8,9 kind=sea\n"
                "province.set provinces=5,6 kind=land\n"
                "country.set tag=AAA attribute=capital value=5");
  const uint64_t land = pixels_of (editor, 5) + pixels_of (editor, 6);
  edit (editor, "province.delete id=5");
  g_assert_cmpuint (pixels_of (editor, 6), ==, land);
  g_assert_null (groma_map_row (map, GROMA_TABLE_ADJACENCIES, GROMA_KEY (1)));
  const GromaAdjacency *link = groma_map_row (map, GROMA_TABLE_ADJACENCIES, GROMA_KEY (2));
  g_assert_cmpuint (link->through_id, ==, 0);
  g_assert_null (groma_attributes_get (groma_map_country (map, "AAA")->attributes, "capital"));
  edit (editor, "province.delete id=6 fill=off");
  g_assert_cmpuint (pixels_of (editor, 0), ==, land);
}

static void
test_reused_id_is_the_right_province_at_each_step (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (120, 120, false);
  const uint64_t pixels = pixels_of (editor, 5);
  edit (editor, "province.delete id=5\nprovince.create id=5 name=New\nundo");
  g_assert_null (province_of (editor, 5));
  edit (editor, "undo");
  g_assert_cmpstr (province_of (editor, 5)->name, ==, "Province 5");
  g_assert_cmpuint (pixels_of (editor, 5), ==, pixels);
  edit (editor, "redo\nredo");
  g_assert_cmpstr (province_of (editor, 5)->name, ==, "New");
  g_assert_cmpuint (pixels_of (editor, 5), ==, 0);
}

static void
test_merge_passes_on_pixels_and_adjacencies (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (120, 120, true);
  GromaMap *map = groma_editor_map (editor);
  groma_map_put (map, GROMA_TABLE_ADJACENCIES, &(GromaAdjacency){ 1, 1, 9, .type = "sea" });
  const uint64_t pixels = pixels_of (editor, 1) + pixels_of (editor, 2) + pixels_of (editor, 3);
  edit (editor, "province.merge provinces=1,2,3 into=2");
  g_assert_cmpuint (pixels_of (editor, 2), ==, pixels);
  g_assert_true (province_of (editor, 1) == NULL && province_of (editor, 3) == NULL);
  const GromaAdjacency *link = groma_map_row (map, GROMA_TABLE_ADJACENCIES, GROMA_KEY (1));
  g_assert_cmpuint (link->from_id, ==, 2);
  refuse (editor, "into itself", "province.merge id=2 into=2");
}

void
add_province_tests (void)
{
  g_test_add_func ("/province/create-finds-an-id-and-a-colour",
                   test_create_finds_an_id_and_a_colour);
  g_test_add_func ("/province/set-changes-many-and-only-what-is-named",
                   test_set_changes_many_and_only_what_is_named);
  g_test_add_func ("/province/fill-takes-one-connected-area-across-the-seam",
                   test_fill_takes_one_connected_area_across_the_seam);
  g_test_add_func ("/province/delete-shares-out-pixels-and-leaves-no-reference",
                   test_delete_shares_out_pixels_and_leaves_no_reference);
  g_test_add_func ("/province/reused-id-is-the-right-province-at-each-step",
                   test_reused_id_is_the_right_province_at_each_step);
  g_test_add_func ("/province/merge-passes-on-pixels-and-adjacencies",
                   test_merge_passes_on_pixels_and_adjacencies);
}
