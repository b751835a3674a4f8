#include "tests/editor/tools/bench.h"
#include "tests/editor/tools/suites.h"

static void
test_owner_brush_takes_land_in_one_step (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (800, 600, false);
  edit (editor, "country.create tag=ROM\nowner.paint tag=ROM radius=1000 path=400,300");
  size_t owned = 0;
  for (uint32_t id = 1; id <= 300; id++) {
    const GromaProvince *province = province_of (editor, id);
    g_assert_cmpstr (province->owner, ==, province->kind == GROMA_PROVINCE_LAND ? "ROM" : NULL);
    owned += province->owner != NULL;
  }
  g_assert_cmpuint (owned, >=, 200);
  edit (editor, "undo");
  for (uint32_t id = 1; id <= 300; id++)
    g_assert_cmpstr (province_of (editor, id)->owner, !=, "ROM");
}

static void
test_owner_brush_takes_only_what_it_touches (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (160, 40, false);
  edit (editor, "province.set provinces=1,2,3,4 kind=land owner=AAA\n"
                "owner.paint tag=BBB path=20,20;60,20\n"
                "owner.paint tag=BBB erase=on path=20,20\n"
                "owner.paint tag=CCC occupy=on path=140,20");
  g_assert_null (province_of (editor, 1)->owner);
  g_assert_cmpstr (province_of (editor, 2)->owner, ==, "BBB");
  g_assert_cmpstr (province_of (editor, 3)->owner, ==, "AAA");
  g_assert_cmpstr (province_of (editor, 4)->owner, ==, "AAA");
  g_assert_cmpstr (province_of (editor, 4)->controller, ==, "CCC");
}

static void
test_ownership_follows_the_games_groups (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (160, 40, false);
  groma_map_set_setting (groma_editor_map (editor), "ownership.group", "state");
  edit (editor, "province.set provinces=1,2,3,4 kind=land owner=AAA\n"
                "province.set provinces=1,3 attribute=state value=7\n"
                "owner.set tag=BBB provinces=1");
  g_assert_cmpstr (province_of (editor, 2)->owner, ==, "AAA");
  g_assert_cmpstr (province_of (editor, 3)->owner, ==, "BBB");
  edit (editor, "owner.set tag=CCC provinces=1 by=province");
  g_assert_cmpstr (province_of (editor, 3)->owner, ==, "BBB");
  refuse (editor, "no province 9", "owner.set tag=AAA provinces=1,9");
}

static void
test_countries_are_founded_changed_and_deleted (void)
{
  g_autoptr (GromaEditor) editor = sample_editor (160, 40, false);
  const GromaMap *map = groma_editor_map (editor);
  edit (editor, "country.create tag=k_cork\ncountry.rename tag=k_cork name=Cork\n"
                "country.recolor tag=k_cork color=#102030\n"
                "province.set id=1 owner=k_cork controller=AAA\n"
                "province.set id=2 owner=BBB controller=k_cork");
  g_assert_cmpstr (groma_map_country (map, "k_cork")->name, ==, "Cork");
  g_assert_cmphex (groma_map_country (map, "k_cork")->color, ==, 0x102030);
  refuse (editor, "exists already", "country.create tag=AAA");
  refuse (editor, "a tag is 1 to 63 letters", "country.create tag='A B'");

  edit (editor, "country.delete tag=k_cork into=AAA");
  g_assert_cmpstr (province_of (editor, 1)->owner, ==, "AAA");
  g_assert_null (province_of (editor, 1)->controller);
  edit (editor, "country.delete tag=AAA");
  g_assert_true (province_of (editor, 1)->owner == NULL
                 && province_of (editor, 2)->controller == NULL);
  g_assert_cmpstr (province_of (editor, 2)->owner, ==, "BBB");
}

void
add_politics_tests (void)
{
  g_test_add_func ("/politics/owner-brush-takes-land-in-one-step",
                   test_owner_brush_takes_land_in_one_step);
  g_test_add_func ("/politics/owner-brush-takes-only-what-it-touches",
                   test_owner_brush_takes_only_what_it_touches);
  g_test_add_func ("/politics/ownership-follows-the-games-groups",
                   test_ownership_follows_the_games_groups);
  g_test_add_func ("/politics/countries-are-founded-changed-and-deleted",
                   test_countries_are_founded_changed_and_deleted);
}
