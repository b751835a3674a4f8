/* The paper map, and the hand-over to it. */
#include "tests/render/rig.h"

static const GromaSize SIZE = { 160, 96 };

/* Both lie within the map up to 1.5 times its width. */
static const GromaRect LAND = { 40, 36, 20, 24 }, SEA = { 112, 36, 16, 24 };

/* AAA's land in the west, and sea in the east. */
static Rig *
coast_rig (void)
{
  Rig *rig = rig_new_plain (SIZE);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 80, 0, 80, 96 }, 5000);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 80, 0, 80, 96 }, 2);
  rig_set_province (rig, 2, "owner", NULL);
  rig_set_province (rig, 2, "kind", "sea");
  rig_set_mode (rig, "political");
  return rig;
}

static double
sea_at (Rig *rig, double span)
{
  rig_look_down (rig, 80, 48, span);
  return rig_tone (rig, SEA).red;
}

static void
test_zooming_out_hands_over_softly (void)
{
  g_autoptr (Rig) rig = coast_rig ();
  const double lit = sea_at (rig, 160), paper = sea_at (rig, 210);
  g_assert_cmpfloat (lit, <, 80);
  g_assert_cmpfloat (paper, >, 150);
  g_assert_cmpfloat (rig_tone (rig, LAND).red, >, rig_tone (rig, LAND).green + 40);
  /* Halfway from 1.05 to 1.26 times the whole. */
  g_assert_cmpfloat_with_epsilon (sea_at (rig, 185), (lit + paper) / 2, 15);

  rig_set (rig, "paper-from", "0.5");
  g_assert_cmpfloat (sea_at (rig, 160), >, 150);
  rig_set (rig, "paper-afar", "off");
  g_assert_cmpfloat (sea_at (rig, 210), <, 80);
}

static void
test_sheet_has_a_margin_and_an_inked_coast (void)
{
  g_autoptr (Rig) rig = coast_rig ();
  rig_look_down (rig, 80, 48, 210);
  g_autoptr (Picture) picture = rig_draw (rig);
  /* The map begins at 19, and the margin is 3 pixels wide. */
  g_assert_cmpfloat (picture_tone (picture, (GromaRect){ 16, 30, 2, 36 }).red, >, 120);
  g_assert_cmphex (picture_pixel (picture, 8, 48), ==, rig->view.backdrop);
  g_assert_cmpfloat (picture_tone (picture, (GromaRect){ 79, 30, 2, 36 }).light, <,
                     0.75 * picture_tone (picture, LAND).light);
}

static void
test_paper_reads_no_material_and_keeps_data (void)
{
  g_autoptr (Rig) rig = coast_rig ();
  rig_look_down (rig, 80, 48, 210);
  g_autoptr (Picture) grass = rig_draw (rig);
  rig_paint (rig, groma_rect_of_size (SIZE), GROMA_PATTERN_DESERT);
  g_autoptr (Picture) desert = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (grass, desert, groma_rect_of_size (SIZE)), ==, 0);

  /* The legend's colour for it is #3F9358. */
  rig_set_province (rig, 1, "climate", "tropical");
  rig_set_mode (rig, "climate");
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, LAND).green, 0x93, 20);
  g_assert_cmpfloat_with_epsilon (rig_tone (rig, LAND).red, 0x3F, 30);

  rig_set_mode (rig, "provinces");
  g_autoptr (Picture) exact = rig_draw (rig);
  g_assert_cmphex (picture_pixel (exact, 50, 48), ==, 0xE01010);
  g_assert_cmphex (picture_pixel (exact, 17, 48), ==, rig->view.backdrop);
}

static void
test_edits_on_paper_equal_fresh (void)
{
  g_autoptr (Rig) rig = coast_rig ();
  for (int32_t round = 0; round < 2; round++) {
    rig_look_at (rig, (GromaCamera){ .x = 80, .y = 48, .span = 200 + 60 * round, .pitch = 80 });
    rig_count (rig);
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, (GromaRect){ 130, 10 + 60 * round, 6, 6 }, 40000);
    rig_assert_equals_fresh (rig, 0, round);
  }
}

void
add_paper_tests (void)
{
  g_test_add_func ("/paper/zooming-out-hands-over-softly", test_zooming_out_hands_over_softly);
  g_test_add_func ("/paper/sheet-has-a-margin-and-an-inked-coast",
                   test_sheet_has_a_margin_and_an_inked_coast);
  g_test_add_func ("/paper/reads-no-material-and-keeps-data",
                   test_paper_reads_no_material_and_keeps_data);
  g_test_add_func ("/paper/edits-equal-fresh", test_edits_on_paper_equal_fresh);
}
