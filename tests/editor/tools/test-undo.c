/* Runs every registered command with random arguments, made from its descriptor. */
#include "projects/catalog.h"
#include "tests/editor/tools/suites.h"
#include "tests/support/commands.h"
#include "tests/support/disk.h"

enum { MOST_TRIES = 200 };

static void
assert_fingerprint (const GromaEditor *editor, const char *expected)
{
  g_autofree char *now = test_fingerprint (groma_editor_map (editor));
  g_assert_cmpstr (now, ==, expected);
}

static void
assert_references_hold (const GromaMap *map)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    g_assert_true (province->owner == NULL || groma_map_country (map, province->owner));
    g_assert_true (province->controller == NULL || groma_map_country (map, province->controller));
  }
  g_autoptr (GPtrArray) links = groma_map_rows (map, GROMA_TABLE_ADJACENCIES);
  for (size_t i = 0; i < links->len; i++) {
    const GromaAdjacency *link = links->pdata[i];
    g_assert_true (groma_map_province (map, link->from_id)
                   && groma_map_province (map, link->to_id));
    g_assert_true (link->through_id == 0 || groma_map_province (map, link->through_id));
  }
  const GromaRect all = groma_rect_of_size (groma_map_shape (map)->size);
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (all));
  groma_map_read (map, GROMA_LAYER_PROVINCE, all, ids);
  for (size_t i = 0; i < groma_rect_area (all); i++)
    if (ids[i] != 0 && (i == 0 || ids[i] != ids[i - 1]))
      g_assert_nonnull (groma_map_province (map, ids[i]));
}

/* Returns whether it changed the map. */
static bool
run_and_undo (const GromaMap *start, const char *before, const GromaArgs *args, bool *excused)
{
  g_autoptr (GromaEditor) editor = groma_editor_new (groma_map_fork (start));

  g_autoptr (GError) error = NULL;
  if (!groma_editor_run (editor, args, NULL, &error)) {
    /* These are packed texels' own fields. */
    *excused = strstr (error->message, "the quad encoding has no room") != NULL;
    assert_fingerprint (editor, before);
    return false;
  }
  g_assert_no_error (error);
  g_autofree char *after = test_fingerprint (groma_editor_map (editor));
  if (strcmp (before, after) == 0)
    return false;
  assert_references_hold (groma_editor_map (editor));
  test_assert_valid (groma_editor_map (editor));
  assert_ok (groma_editor_undo, editor);
  assert_fingerprint (editor, before);
  assert_ok (groma_editor_redo, editor);
  assert_fingerprint (editor, after);

  assert_ok (groma_editor_undo, editor);
  assert_ok (groma_editor_run, editor, args, NULL);
  assert_fingerprint (editor, after);
  return true;
}

static void
test_every_command_repeats_and_undoes (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree const GromaCommand **catalog = groma_catalog_new ();
  for (int32_t unusual = 0; unusual < 2; unusual++) {
    g_autoptr (GromaMap) busy = test_busy_map (unusual), hexes = test_hex_map (unusual);
    for (const GromaCommand *const *command = catalog; *command != NULL; command++) {
      const GromaMap *start = g_str_has_prefix ((*command)->name, "hex.") ? hexes : busy;
      g_autofree char *before = test_fingerprint (start);
      const uint32_t seed = g_test_thorough () ? g_test_rand_int () : unusual;
      g_autoptr (GRand) rand = g_rand_new_with_seed (g_str_hash ((*command)->name) + seed);
      const int32_t wanted = g_test_thorough () ? 8 : (*command)->slow ? 1 : 2;
      int32_t changes = 0;
      bool excused = false;
      for (int32_t try = 0; try < MOST_TRIES && changes < wanted && !excused; try++) {
        g_autoptr (GromaArgs) args = test_random_args (rand, *command, TEST_BUSY_SIZE, folder);
        g_autofree char *line = test_args_line (args);
        g_test_message ("%s", line);
        changes += run_and_undo (start, before, args, &excused);
      }
      if (changes == 0 && !excused)
        g_error ("%s is not covered: random arguments seldom make it change the map",
                 (*command)->name);
    }
  }
}

static void
test_every_parameter_can_have_a_widget (void)
{
  g_autofree const GromaCommand **catalog = groma_catalog_new ();
  for (const GromaCommand *const *command = catalog; *command != NULL; command++) {
    g_assert_true ((*command)->title != NULL && (*command)->summary != NULL);
    g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
    const GromaParam *param;
    for (size_t i = 0; (param = groma_command_param (*command, i)) != NULL; i++) {
      g_assert_true (g_hash_table_add (names, (void *) param->name));
      g_assert_true (param->title != NULL && param->summary != NULL);
      if (param->type == GROMA_PARAM_INT || param->type == GROMA_PARAM_NUMBER)
        g_assert_cmpfloat (param->min, <, param->max);
    }
  }
}

void
add_undo_tests (void)
{
  g_test_add_func ("/undo/every-command-repeats-and-undoes", test_every_command_repeats_and_undoes);
  g_test_add_func ("/undo/every-parameter-can-have-a-widget",
                   test_every_parameter_can_have_a_widget);
}
