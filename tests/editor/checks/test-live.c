/* A checker that follows edits finds what a fresh one does, with less work. */
#include "projects/formats/games/games.h"
#include "tests/editor/checks/bricks.h"

static size_t
count_corners_directly (const GromaMap *map)
{
  const GromaSize size = groma_map_shape (map)->size;
  const GromaRect rect = { 0, 0, size.width + 1, size.height };
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (rect));
  groma_map_read (map, GROMA_LAYER_PROVINCE, rect, ids);
  size_t count = 0;
  for (int32_t y = 0; y + 1 < size.height; y++)
    for (const uint32_t *a = ids + y * rect.width, *b = a + rect.width, *end = a + size.width;
         a < end; a++, b++)
      count += a[0] != a[1] && a[0] != b[0] && a[0] != b[1] && a[1] != b[0] && a[1] != b[1]
               && b[0] != b[1];
  return count;
}

/* All that PROBLEMS say. */
static char *
spell_out (GPtrArray *problems)
{
  GString *text = g_string_new (NULL);
  for (size_t i = 0; i < problems->len; i++) {
    const GromaProblem *problem = problems->pdata[i];
    g_string_append_printf (text, "%s %d %d %d,%d %u %u %s\n", problem->rule, problem->severity,
                            problem->fixable, problem->x, problem->y, problem->provinces[0],
                            problem->provinces[1], problem->message);
  }
  g_ptr_array_unref (problems);
  return g_string_free (text, FALSE);
}

/* A change near a corner of the tiles or of the map, or anywhere. One in eight changes a row. */
static void
meddle (GromaMap *map, GRand *rand)
{
  const bool anywhere = g_rand_boolean (rand);
  const int32_t x =
    anywhere ? g_rand_int_range (rand, 0, WIDTH) : 256 * g_rand_int_range (rand, 0, 2) - 2;
  const int32_t y =
    anywhere ? g_rand_int_range (rand, 0, HEIGHT) : g_rand_int_range (rand, 250, 258);
  const uint32_t id = g_rand_int_range (rand, 1, 257), other = g_rand_int_range (rand, 1, 257);
  const int32_t side = g_rand_int_range (rand, 1, 70);
  switch (g_rand_int_range (rand, 0, 16)) {
  case 0:
    change (map, (GromaProvince){ id, 1000 + other, .owner = side % 2 ? "XXX" : NULL });
    break;
  case 1:
    groma_map_put (
      map, GROMA_TABLE_ADJACENCIES,
      &(GromaAdjacency){
        .id = id, .from_id = id, .to_id = id % 256 + 1, .type = side % 2 ? "sea" : "impassable" });
    break;
  case 2:
  case 3:
    groma_map_fill (map, GROMA_LAYER_HEIGHT,
                    (GromaRect){ x - 4 * side, y - 4 * side, 8 * side, 8 * side },
                    side % 2 ? 100 : 30000);
    break;
  case 4:
  case 5:
    paint (map, x, y, 1, 1, id);
    break;
  case 6:
    paint (map, x, y, side, 2, side % 2 ? 0 : 300);
    break;
  default:
    paint (map, x, y, side, 70 - side,
           (uint32_t) groma_layer_get (groma_map_layer (map, GROMA_LAYER_PROVINCE), x, y - 3));
  }
}

static void
test_following_judges_little_and_finds_all (void)
{
  for (uint32_t seed = 0; seed < (g_test_thorough () ? 60 : 1); seed++) {
    g_autoptr (GromaEditor) editor = brick_map ();
    GromaMap *map = groma_editor_map (editor);
    /* Two rows of sea, in regions of four. */
    for (uint32_t id = 7 * COLUMNS + 1; id <= 9 * COLUMNS; id++) {
      g_autofree char *region = g_strdup_printf ("%u", (id - 1) / 4);
      groma_map_put (map, GROMA_TABLE_PROVINCES,
                     &(GromaProvince){
                       id, 5000 + id, .kind = GROMA_PROVINCE_SEA,
                       .attributes = (const char *const[]){ "strategic_region", region, NULL } });
    }
    g_autoptr (GromaChecker) checker = groma_checker_new ();
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    const GromaRules *rules = groma_rules_find ("hoi4", NULL);
    g_ptr_array_unref (groma_checker_run (checker, map, rules, NULL, NULL));
    paint (map, 100, 100, 9, 9, 1);
    g_ptr_array_unref (groma_checker_run (checker, map, rules, NULL, NULL));
    g_assert_cmpuint (groma_checker_judged (checker), <, 256 / 2);
    for (int32_t round = 0; round < 50; round++) {
      meddle (map, rand);
      g_autoptr (GromaMap) fork = groma_map_fork (map);
      g_autofree char *fresh = spell_out (groma_check_map (map, rules, NULL, NULL));
      g_autofree char *followed = spell_out (groma_checker_run (checker, fork, rules, NULL, NULL));
      g_assert_cmpstr (followed, ==, fresh);
    }
  }
}

static void
test_following_equals_fresh (void)
{
  g_autoptr (GromaMap) map = test_map_new ((GromaSize){ 513, 301 }, true, 1);
  g_autoptr (GromaChecker) checker = groma_checker_new ();
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  const GromaRules *rules = groma_rules_find ("hoi4", NULL);
  g_ptr_array_unref (groma_checker_run (checker, map, rules, NULL, NULL));
  for (int32_t round = 0; round < 30; round++) {
    const int32_t x = 256 * g_rand_int_range (rand, 0, 3), y = g_rand_int_range (rand, 250, 258);
    for (int32_t speck = 0; speck < 6; speck++)
      paint (map, x + g_rand_int_range (rand, -3, 2), y + speck / 2, 2, 1,
             g_rand_int_range (rand, 0, 60));
    if (round % 4 == 0)
      groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 250, 3 * round, 12, 1 + round % 8 / 4 },
                      4);
    g_autoptr (GromaMap) fork = groma_map_fork (map);
    g_autofree char *fresh = describe (groma_check_map (map, rules, NULL, NULL), NULL);
    g_autofree char *followed =
      describe (groma_checker_run (checker, fork, rules, NULL, NULL), NULL);
    g_assert_cmpstr (followed, ==, fresh);
    g_auto (GStrv) corners = g_strsplit (fresh, "x-crossing", -1);
    g_assert_cmpuint (g_strv_length (corners) - 1, ==, count_corners_directly (map));
  }
  const uint64_t work = groma_checker_work (checker);
  paint (map, 100, 100, 9, 9, 1);
  g_ptr_array_unref (groma_checker_run (checker, map, rules, NULL, NULL));
  g_assert_cmpuint (groma_checker_work (checker) - work, ==, 1);

  g_autoptr (GromaEditor) editor = groma_editor_new (groma_map_fork (map));
  g_assert_cmpuint (count_corners_directly (map), >, 10);
  assert_ok (run, editor, "map.fix rule=x-crossing");
  g_assert_cmpuint (count_corners_directly (groma_editor_map (editor)), ==, 0);
}

void
add_live_check_tests (void)
{
  g_test_add_func ("/checks/following-judges-little-and-finds-all",
                   test_following_judges_little_and_finds_all);
  g_test_add_func ("/checks/following-equals-fresh", test_following_equals_fresh);
}
