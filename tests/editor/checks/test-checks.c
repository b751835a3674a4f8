#include "editor/checks/checks.h"
#include "editor/checks/registry.h"
#include "editor/map/province-stats.h"
#include "projects/formats/games/checks/registry.h"
#include "projects/formats/games/games.h"
#include "tests/editor/checks/bricks.h"

static void
set_attribute (GromaMap *map, uint32_t id, const char *name, const char *value)
{
  GromaProvince province = *groma_map_province (map, id);
  g_auto (GStrv) attributes = groma_attributes_with (province.attributes, name, value);
  province.attributes = (GromaAttributes) attributes;
  groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
}

static void
assert_problems (const GromaMap *map, const char *rule, const char *pattern)
{
  g_autofree char *found =
    describe (groma_check_map (map, groma_rules_of_map (map), NULL, NULL), rule);
  if (!g_pattern_match_simple (pattern, found)
      || (strchr (pattern, ' ') == NULL && strchr (found, ' ') != NULL))
    g_error ("Expected \"%s\", found \"%s\"", pattern, found);
}

/* Asserts that the map has just PATTERN of RULE, that map.fix mends it, and that undo restores it.
 */
static void
assert_fixed (GromaEditor *editor, const char *rule, const char *pattern)
{
  const GromaMap *map = groma_editor_map (editor);
  g_autofree char *script = g_strdup_printf ("map.fix rule=%s", rule), *before = test_digest (map);
  assert_problems (map, rule, pattern);
  assert_ok (run, editor, script);
  assert_problems (map, rule, "");
  assert_ok (run, editor, "undo");
  g_autofree char *after = test_digest (map);
  g_assert_cmpstr (after, ==, before);
  assert_ok (run, editor, "redo");
}

static void
test_corners_anywhere (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  assert_problems (map, NULL, "");
  /* Shifting a joint under the one above: inside a tile, at a four-tile corner, on the seam. */
  paint (map, 32, 32, 16, 32, COLUMNS + 2);
  paint (map, 256, 224, 16, 32, 7 * COLUMNS + 9);
  paint (map, 0, 96, 16, 32, 3 * COLUMNS + 1);
  g_autofree char *found =
    describe (groma_check_map (map, groma_rules_of_map (map), NULL, NULL), NULL);
  static const char *const places[] = { "@31,31",   "@31,63",  "@255,223",
                                        "@255,255", "@511,95", "@511,127" };
  for (size_t i = 0; i < G_N_ELEMENTS (places); i++)
    test_assert_mentions (found, places[i]);

  assert_ok (run, editor, "map.fix rule=x-crossing at=31,31");
  assert_fails ("no x-crossing problem there", run, editor, "map.fix rule=x-crossing at=31,31");
  assert_fixed (editor, "x-crossing", "x-crossing@31,63 * * * *");
  assert_problems (map, NULL, "");
}

static void
test_game_decides_seam_and_severity (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  paint (map, 0, 480, 16, 32, 15 * COLUMNS + 1);
  assert_ok (run, editor, "map.set wrap=off");
  g_autoptr (GPtrArray) hoi4 = groma_check_map (map, groma_rules_find ("hoi4", NULL), NULL, NULL);
  g_autoptr (GPtrArray) eu4 = groma_check_map (map, groma_rules_find ("eu4", NULL), NULL, NULL);
  g_autofree char *ck3 =
    describe (groma_check_map (map, groma_rules_find ("ck3", NULL), NULL, NULL), "x-crossing");
  g_assert_true (hoi4->len == 1 && ((GromaProblem *) hoi4->pdata[0])->stops_game);
  g_assert_true (eu4->len == 1
                 && ((GromaProblem *) eu4->pdata[0])->severity == GROMA_SEVERITY_WARNING);
  g_assert_cmpstr (ck3, ==, "");
  assert_fixed (editor, "x-crossing", "x-crossing@511,479");
  g_assert_false (groma_map_shape (map)->wrap);
  assert_fails ("no fix for \"map-size\"", run, editor, "map.fix rule=map-size");
}

static void
test_sizes_and_pieces (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  change (map, (GromaProvince){ .id = 257, .color = 5 });
  paint (map, 254, 40, 3, 3, 257);
  assert_problems (map, NULL, "");
  paint (map, 254, 40, 1, 1, COLUMNS + 8);
  assert_fixed (editor, "tiny-province", "tiny-province@25?,4?");
  g_assert_null (groma_map_province (map, 257));

  paint (map, 32, 5, 32, 2, 1);
  assert_problems (map, "large-box", "");
  paint (map, 64, 5, 1, 2, 1);
  assert_problems (map, "large-box", "large-box@*");
  paint (map, 300, 300, 1, 1, 5);
  assert_problems (map, "scattered-province", "scattered-province@300,300");
  assert_fixed (editor, "stray-pixel", "stray-pixel@300,300");

  GromaShape shape = *groma_map_shape (map);
  shape.size.height = 500;
  groma_map_set_shape (map, &shape);
  assert_problems (map, "map-size", "map-size");
}

static void
test_colors_and_paint (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  change (map, (GromaProvince){ .id = 9, .color = 1000 });
  assert_fixed (editor, "duplicate-color", "duplicate-color@272,0");
  g_assert_cmpuint (groma_map_province (map, 1)->color, ==, 1000);
  change (map, (GromaProvince){ .id = 9, .color = 0 });
  assert_fixed (editor, "black-province", "black-province@272,0");
  change (map, (GromaProvince){ .id = 9, .color = 7, .undefined = true });
  paint (map, 9, 9, 1, 1, 999);
  assert_fixed (editor, "undefined-color", "undefined-color@9,9 undefined-color@272,0");
  change (map, (GromaProvince){ .id = 300, .color = 8 });
  assert_problems (map, "id-gap", "id-gap");
  assert_fixed (editor, "unpainted-province", "unpainted-province");
  paint (map, 500, 250, 40, 9, 0);
  assert_fixed (editor, "unpainted-pixels", "unpainted-pixels@*");
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, 256);
}

static void
test_groups_and_owners (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  set_attribute (map, 3, "state", NULL);
  assert_fixed (editor, "missing-group", "missing-group@80,0");
  set_attribute (map, 3, "strategic_region", "2");
  assert_problems (map, NULL, "split-state@80,0");
  change (map, (GromaProvince){ 3, 3, .owner = "XXX" });
  assert_problems (map, NULL, "mixed-owners@80,0 unknown-country@80,0");

  change (map, (GromaProvince){ 3, 3, .kind = GROMA_PROVINCE_SEA });
  change (map, (GromaProvince){ 5, 5, .kind = GROMA_PROVINCE_SEA });
  assert_fixed (editor, "sea-in-state", "sea-in-state@80,0 sea-in-state@144,0");
  assert_fixed (editor, "sea-above-water", "sea-above-water@80,0 sea-above-water@144,0");
  assert_problems (map, NULL, "split-sea-region@144,0");
  change (map, (GromaProvince){ 4, 4, .kind = GROMA_PROVINCE_SEA });
  assert_problems (map, "split-sea-region", "");
  change (map, (GromaProvince){ .id = 5, .color = 5 });
  assert_fixed (editor, "land-below-sea", "land-below-sea@144,0");
}

static void
test_adjacencies (void)
{
  static const struct {
    GromaAdjacency link;
    bool wrong;
  } cases[] = {
    { { 1, 1, 3, 2, "sea", NULL }, false },        { { 1, 1, 3, 0, "sea", NULL }, true },
    { { 1, 1, 3, 0, "Sea", NULL }, true },         { { 1, 1, 2, 3, "", NULL }, true },
    { { 1, 8, 9, 0, "impassable", NULL }, false }, { { 1, 1, 16, 0, "impassable", NULL }, false },
    { { 1, 1, 3, 0, "impassable", NULL }, true },
  };
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    groma_map_put (map, GROMA_TABLE_ADJACENCIES, &cases[i].link);
    assert_problems (map, NULL, cases[i].wrong ? "wrong-adjacency@*" : "");
  }
  groma_map_put (map, GROMA_TABLE_ADJACENCIES, &(GromaAdjacency){ 1, 1, 999, 0, "sea", NULL });
  assert_fixed (editor, "dangling-adjacency", "dangling-adjacency@16,0");
}

static void
test_rivers (void)
{
  /* Five by four, across a four-tile corner: S source, J junction, ~ river. */
  static const char *const cases[][2] = {
    { "S~~~~"
      "..J.."
      "..~.."
      "..~~.",
      "" },
    { "S~~~~"
      "..~.."
      "....."
      ".....",
      "river-shape@256,254" },
    { "~~~~."
      "....."
      "....."
      ".....",
      "river-source@257,254" },
    { "S~~~S"
      "....."
      "....."
      ".....",
      "river-source@258,254" },
    { "~~~.."
      "~.~.."
      "~~~.."
      ".....",
      "river-source@254,254" },
    { "S~..."
      "..~~."
      "....."
      ".....",
      "river-source@257,255" },
    { "J~~.."
      "....."
      "....."
      "....S",
      "river-shape@254,254 river-shape@258,257" },
  };
  g_autoptr (GromaEditor) editor = brick_map ();
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    uint8_t indices[20];
    for (size_t at = 0; at < sizeof indices; at++)
      indices[at] = (uint8_t) (cases[i][0][at] == 'S'   ? 0
                               : cases[i][0][at] == 'J' ? 1
                               : cases[i][0][at] == '~' ? 4
                                                        : 255);
    groma_map_write (groma_editor_map (editor), GROMA_LAYER_RIVERS, (GromaRect){ 254, 254, 5, 4 },
                     indices);
    assert_problems (groma_editor_map (editor), NULL, cases[i][1]);
  }
}

static void
test_flood_is_counted_not_listed (void)
{
  const GromaShape shape = groma_shape_default ((GromaSize){ 2048, 1024 });
  g_autoptr (GromaMap) map = groma_map_new (&shape);
  groma_map_fill (map, GROMA_LAYER_RIVERS, groma_rect_of_size (shape.size), 4);
  g_autoptr (GPtrArray) problems = groma_check_map (map, groma_rules_of_map (map), NULL, NULL);
  g_assert_cmpuint (problems->len, ==, 10001);
  test_assert_mentions (((GromaProblem *) problems->pdata[10000])->message, "more problems");
}

/* The gravest severity of RULE's problems under GAME's rules. */
static GromaSeverity
severity_in (const GromaMap *map, const char *game, const char *rule)
{
  g_autoptr (GPtrArray) problems = groma_check_map (map, groma_rules_find (game, NULL), NULL, NULL);
  for (size_t i = 0; i < problems->len; i++)
    if (strcmp (((const GromaProblem *) problems->pdata[i])->rule, rule) == 0)
      return ((const GromaProblem *) problems->pdata[i])->severity;
  return GROMA_SEVERITY_OFF;
}

static void
test_large_provinces_are_split (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  paint (map, 32, 5, 40, 4, 1);
  g_assert_cmpint (severity_in (map, "hoi4", "large-box"), ==, GROMA_SEVERITY_WARNING);
  /* One across the seam, one whose colour was used twice, and one with a distant speck. */
  paint (map, 450, 200, 200, 150, 100);
  paint (map, 300, 400, 20, 20, 8);
  paint (map, 200, 450, 2, 1, 9);
  g_assert_cmpint (severity_in (map, "hoi4", "large-box"), ==, GROMA_SEVERITY_ERROR);
  assert_fixed (editor, "large-box", "large-box@* large-box@* large-box@* large-box@*");
  assert_problems (map, "missing-group", "");
  assert_problems (map, "unpainted-pixels", "");
  uint64_t pixels = groma_map_extent (map, 100).pixels;
  for (uint32_t id = 257; groma_map_province (map, id) != NULL; id++) {
    g_assert_cmpuint (groma_map_extent (map, id).pixels, >=, 9);
    pixels += groma_map_extent (map, id).bounds.y >= 192 ? groma_map_extent (map, id).pixels : 0;
  }
  g_assert_cmpuint (pixels, >=, 200 * 150 + 20 * 20);
  g_assert_cmpuint (groma_map_extent (map, 8).pixels, ==, BRICK * BRICK);
  g_assert_cmpuint (groma_map_extent (map, 9).pixels, ==, BRICK * BRICK);
}

static void
test_an_island_joins_the_nearest_group (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  change (map, (GromaProvince){ 3, 3, .kind = GROMA_PROVINCE_SEA });
  change (map, (GromaProvince){ .id = 257, .color = 4 });
  paint (map, 66, 4, 4, 4, 257);
  groma_map_put (map, GROMA_TABLE_GROUPS, &(GromaGroup){ .id = "state:2" });
  set_attribute (map, 2, "state", "2");
  set_attribute (map, 257, "state", NULL);
  assert_fixed (editor, "missing-group", "missing-group@6?,4");
  g_assert_cmpstr (groma_attributes_get (groma_map_province (map, 257)->attributes, "state"), ==,
                   "2");
}

static void
test_what_is_harmless_is_no_error (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  change (map, (GromaProvince){ .id = 9, .color = 0 });
  g_assert_cmpint (severity_in (map, "ck3", "black-province"), ==, GROMA_SEVERITY_WARNING);
  change (map, (GromaProvince){ .id = 9, .color = 0, .undefined = true });
  g_assert_cmpint (severity_in (map, "vic2", "black-province"), ==, GROMA_SEVERITY_OFF);
  g_assert_cmpint (severity_in (map, "eu4", "black-province"), ==, GROMA_SEVERITY_ERROR);
  change (map, (GromaProvince){ .id = 257, .color = 5 });
  change (map, (GromaProvince){ .id = 258, .color = 5 });
  g_assert_cmpint (severity_in (map, "eu4", "duplicate-color"), ==, GROMA_SEVERITY_WARNING);
  paint (map, 4, 4, 4, 4, 257);
  g_assert_cmpint (severity_in (map, "eu4", "duplicate-color"), ==, GROMA_SEVERITY_ERROR);
}

static void
test_a_drowned_map_is_one_problem (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  groma_map_fill (groma_editor_map (editor), GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, WIDTH, 400 },
                  0);
  assert_fixed (editor, "land-below-sea", "land-below-sea");
}

static void
test_the_map_as_a_whole (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  g_autoptr (GromaBlob) blob = groma_blob_new (g_bytes_new (NULL, 0));
  g_assert_cmpint (severity_in (map, "eu4", "empty-layer"), ==, GROMA_SEVERITY_OFF);
  groma_map_put (map, GROMA_TABLE_SOURCES, &(GromaSourceFile){ "map/rivers.bmp", blob, NULL });
  g_assert_cmpint (severity_in (map, "eu4", "empty-layer"), ==, GROMA_SEVERITY_ERROR);
  groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 9, 9, 3, 1 }, 4);
  g_assert_cmpint (severity_in (map, "eu4", "empty-layer"), ==, GROMA_SEVERITY_OFF);

  groma_map_set_setting (map, "conflict.1", "5 6 two owners");
  assert_problems (map, "merge-conflict", "merge-conflict@5,6");
  GromaRules rules = *groma_rules_of_map (map);
  for (uint32_t limit = 255; limit <= 257; limit++) {
    rules.least_provinces = rules.most_provinces = limit;
    g_autofree char *found = describe (groma_check_map (map, &rules, NULL, NULL), NULL);
    g_assert_cmpint (strstr (found, "too-many-provinces") != NULL, ==, limit < 256);
    g_assert_cmpint (strstr (found, "too-few-provinces") != NULL, ==, limit > 256);
  }
}

/* The other tests make each rule fire on this map. */
static void
test_every_rule_is_quiet_and_says_why (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  g_autoptr (GromaChecker) checker = groma_checker_new ();
  const GromaMap *map = groma_editor_map (editor);
  const GromaRule *rule;
  for (size_t i = 0; (rule = groma_rule_at (i)) != NULL; i++) {
    g_autoptr (GPtrArray) problems =
      groma_checker_run_rule (checker, map, groma_rules_of_map (map), rule, NULL, NULL);
    g_assert_cmpuint (problems->len, ==, 0);
    g_assert_true (g_str_has_suffix (rule->why, "."));
  }
}

static void
test_a_new_problem_is_told_from_old_ones (void)
{
  g_autoptr (GromaEditor) editor = brick_map ();
  GromaMap *map = groma_editor_map (editor);
  groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 300, 300, 3, 1 }, 4);
  g_autoptr (GPtrArray) old = groma_check_map (map, groma_rules_of_map (map), NULL, NULL);
  groma_map_fill (map, GROMA_LAYER_RIVERS, (GromaRect){ 9, 9, 3, 1 }, 4);
  g_autoptr (GPtrArray) now = groma_check_map (map, groma_rules_of_map (map), NULL, NULL);
  groma_problems_mark_new (now, old);
  g_assert_cmpuint (now->len, ==, 2);
  for (size_t i = 0; i < now->len; i++)
    g_assert_cmpint (((GromaProblem *) now->pdata[i])->is_new, ==,
                     ((GromaProblem *) now->pdata[i])->y == 9);
}

static void
test_games_grade_rules_that_exist (void)
{
  const GromaRules *rules;
  for (size_t game = 1; (rules = groma_rules_at (game)) != NULL; game++)
    for (const GromaRuleGrade *each = rules->grades; each->rule != NULL; each++) {
      size_t at = 0;
      while (groma_rule_at (at) != NULL && strcmp (groma_rule_at (at)->name, each->rule) != 0)
        at++;
      const GromaGame *profile = groma_game_find (rules->name);
      size_t own = 0;
      while (groma_file_rule_at (profile, own) != NULL
             && strcmp (groma_file_rule_at (profile, own)->name, each->rule) != 0)
        own++;
      g_assert_true (groma_rule_at (at) != NULL || groma_file_rule_at (profile, own) != NULL);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/checks/corners-are-found-and-fixed-anywhere", test_corners_anywhere);
  g_test_add_func ("/checks/game-decides-seam-and-severity", test_game_decides_seam_and_severity);
  g_test_add_func ("/checks/sizes-and-pieces", test_sizes_and_pieces);
  g_test_add_func ("/checks/colors-and-paint", test_colors_and_paint);
  g_test_add_func ("/checks/groups-and-owners", test_groups_and_owners);
  g_test_add_func ("/checks/adjacencies", test_adjacencies);
  g_test_add_func ("/checks/rivers", test_rivers);
  g_test_add_func ("/checks/flood-is-counted-not-listed", test_flood_is_counted_not_listed);
  add_live_check_tests ();
  g_test_add_func ("/checks/games-grade-rules-that-exist", test_games_grade_rules_that_exist);
  g_test_add_func ("/checks/large-provinces-are-split", test_large_provinces_are_split);
  g_test_add_func ("/checks/an-island-joins-the-nearest-group",
                   test_an_island_joins_the_nearest_group);
  g_test_add_func ("/checks/what-is-harmless-is-no-error", test_what_is_harmless_is_no_error);
  g_test_add_func ("/checks/a-drowned-map-is-one-problem", test_a_drowned_map_is_one_problem);
  g_test_add_func ("/checks/the-map-as-a-whole", test_the_map_as_a_whole);
  g_test_add_func ("/checks/every-rule-is-quiet-and-says-why",
                   test_every_rule_is_quiet_and_says_why);
  g_test_add_func ("/checks/a-new-problem-is-told-from-old-ones",
                   test_a_new_problem_is_told_from_old_ones);
  return g_test_run ();
}
