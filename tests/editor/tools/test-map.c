#include "tests/editor/tools/bench.h"
#include "tests/editor/tools/suites.h"

static void
test_set_changes_the_shape_and_keeps_the_pixels (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (300, 40, false);
  const GromaMap *map = groma_editor_map (editor);
  edit (editor, "map.set name=Aldia sea-level=100 wrap=on relief=12.5 north=10 south=-5");
  const GromaShape *shape = groma_map_shape (map);
  g_assert_true (shape->sea_level == 100 && shape->wrap && shape->relief == 12.5);
  g_assert_true (shape->north == 10 && shape->south == -5);
  g_assert_cmpstr (groma_map_setting (map, "name"), ==, "Aldia");
  g_assert_cmpint (height_at (editor, 299, 39), ==, LEVEL);
}

static void
test_encoding_changes_keep_the_paint (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (300, 40, false);
  edit (editor, "texture.paint material=3 path=256,20\n"
                "texture.spray material=7 strength=0.4 path=256,20\nmap.set encoding=quad");
  g_assert_cmpint (groma_map_shape (groma_editor_map (editor))->encoding, ==, GROMA_ENCODING_QUAD);
  g_assert_true (weight_at (editor, 256, 20, 3) == 153 && weight_at (editor, 256, 20, 7) == 102);
  g_assert_cmpint (weight_at (editor, 0, 0, GROMA_MATERIAL_AUTO), ==, 255);
  edit (editor, "material.add index=40");
  refuse (editor, "the map has material 40", "map.set encoding=packed");
  edit (editor, "undo\nmap.set encoding=packed");
  g_assert_cmpint (weight_at (editor, 256, 20, 7), ==, 102);
}

void
add_map_tests (void)
{
  g_test_add_func ("/map/set-changes-the-shape-and-keeps-the-pixels",
                   test_set_changes_the_shape_and_keeps_the_pixels);
  g_test_add_func ("/map/encoding-changes-keep-the-paint", test_encoding_changes_keep_the_paint);
}
