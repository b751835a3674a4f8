/* Every command, with undos, redos, reopenings and compactions between, against a list of maps. */
#include "projects/catalog.h"
#include "tests/projects/store/common.h"
#include "tests/support/commands.h"

#include <glib/gstdio.h>

enum { KEPT_STEPS = 9, FEW_TRIES = 10, MOST_TRIES = 300, THOROUGH_LAPS = 20 };

#ifdef __SANITIZE_ADDRESS__
enum { LAPS = 1 };
#else
enum { LAPS = 2 };
#endif

/* The model: a whole map for each place in the history, which shares nothing with the project. */
typedef struct {
  GPtrArray *maps;
  guint position;
  GromaProject *project;
  GRand *rand;
  const char *folder;
} Run;

static GromaMap *
copy_by_value (const GromaMap *map)
{
  GromaMap *copy = groma_map_new (groma_map_shape (map));
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++) {
    const GromaLayerFormat format = groma_shape_layer (groma_map_shape (map), layer);
    const GromaRect all = groma_rect_of_size (format.size);
    g_autofree void *texels = g_malloc_n (groma_rect_area (all), format.texel_size);
    groma_map_read (map, layer, all, texels);
    groma_map_write (copy, layer, all, texels);
  }
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++) {
    g_autoptr (GPtrArray) rows = groma_map_rows (map, table);
    for (guint i = 0; i < rows->len; i++)
      groma_map_put (copy, table, rows->pdata[i]);
  }
  return copy;
}

static void
assert_matches (const Run *run)
{
  const GromaHistory history = groma_editor_history (groma_project_editor (run->project));
  g_autofree char *expected = test_fingerprint (run->maps->pdata[run->position]),
                  *found = test_fingerprint (map_of (run->project));
  g_assert_cmpstr (found, ==, expected);
  g_assert_cmpint (history.position - history.first + 1, ==, run->position);
  g_assert_cmpint (history.last - history.first + 2, ==, run->maps->len);
}

static void
add_step (Run *run, const GromaMap *map)
{
  g_ptr_array_set_size (run->maps, (int) ++run->position);
  g_ptr_array_add (run->maps, copy_by_value (map));
  if (run->position > KEPT_STEPS) {
    g_ptr_array_remove_index (run->maps, 0);
    run->position--;
  }
}

static void
open_anew (Run *run, const char *path)
{
  g_clear_pointer (&run->project, groma_project_free);
  run->project = open_project (path, GROMA_OPEN_WRITE);
  groma_editor_set_budget (groma_project_editor (run->project),
                           (GromaHistoryBudget){ KEPT_STEPS, SIZE_MAX });
}

static bool
try_command (Run *run, const GromaCommand *command, int32_t tries)
{
  for (; tries > 0; tries--) {
    g_autoptr (GromaMap) map = groma_map_fork (run->maps->pdata[run->position]);
    g_autoptr (GromaArgs) args =
      test_random_args (run->rand, command, groma_map_shape (map)->size, run->folder);
    g_autofree char *line = test_args_line (args);
    g_test_message ("%s", line);
    const bool ran = command->run (map, args, NULL, NULL);
    g_assert_true (groma_editor_run (groma_project_editor (run->project), args, NULL, NULL) == ran);
    if (ran) {
      add_step (run, map);
      return true;
    }
  }
  return false;
}

/* Where the commands before it have left nothing to work on, it gets a fresh map, as one step. */
static void
run_command (Run *run, const GromaCommand *command)
{
  if (try_command (run, command, FEW_TRIES))
    return;
  g_autoptr (GromaMap) fresh =
    g_str_has_prefix (command->name, "hex.") ? test_hex_map (false) : test_busy_map (false);
  groma_editor_begin (groma_project_editor (run->project));
  groma_map_assign (map_of (run->project), fresh);
  assert_ok (groma_editor_commit, groma_project_editor (run->project), "Start again");
  add_step (run, fresh);
  if (!try_command (run, command, MOST_TRIES))
    g_error ("%s is not covered: it seldom takes random arguments", command->name);
}

static void
wander (Run *run, const char *path)
{
  GromaEditor *editor = groma_project_editor (run->project);
  const int32_t choice = g_rand_int_range (run->rand, 0, 20);
  for (int32_t count = g_rand_int_range (run->rand, 1, 5); choice < 8 && count > 0; count--) {
    const bool back = choice < 4, possible = run->position != (back ? 0 : run->maps->len - 1);
    g_assert_true ((back ? groma_editor_undo : groma_editor_redo) (editor, NULL) == possible);
    run->position += possible ? (back ? -1 : 1) : 0;
  }
  if (choice == 8)
    assert_ok (groma_project_compact, run->project, true);
  else if (choice == 9)
    groma_project_hold (run->project);
  else if (choice > 15) {
    assert_ok (groma_project_flush, run->project);
    open_anew (run, path);
  }
}

static void
test_all_commands_match_a_model (void)
{
  g_autoptr (Site) site = site_new ();
  g_autoptr (GromaMap) start = test_busy_map (true);
  g_autoptr (GPtrArray) maps = g_ptr_array_new_with_free_func ((GDestroyNotify) groma_map_free);
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  g_autofree const GromaCommand **commands = groma_catalog_new ();
  const int32_t count = (int32_t) g_strv_length ((GStrv) commands);
  Run run = { .maps = maps, .rand = rand, .folder = site->folder };
  g_ptr_array_add (maps, copy_by_value (start));
  assert_ok (groma_project_create, site->path, start, true, NULL);
  open_anew (&run, site->path);

  for (int32_t i = 0; i < count * (g_test_thorough () ? THOROUGH_LAPS : LAPS); i++) {
    const int32_t drawn = g_rand_int_range (rand, i % count, count);
    const GromaCommand *command = commands[drawn];
    commands[drawn] = commands[i % count];
    commands[i % count] = command;
    run_command (&run, command);
    assert_matches (&run);
    for (int32_t moves = 0; moves < 2; moves++) {
      wander (&run, site->path);
      assert_matches (&run);
    }
  }
  assert_ok (groma_project_flush, run.project);
  open_anew (&run, site->path);
  assert_matches (&run);
  groma_project_free (run.project);
  assert_query (site->path, "PRAGMA integrity_check", "ok");
}

static int64_t
size_of (const char *path)
{
  GStatBuf status;
  g_assert_cmpint (g_stat (path, &status), ==, 0);
  return status.st_size;
}

static void
test_space_is_used_again (void)
{
  enum { SIDE = 128, SESSIONS = 12, NOISE_BYTES = 2 * SIDE * SIDE };
  g_autoptr (Site) site = site_new ();
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autofree uint16_t *noise = g_malloc (NOISE_BYTES);
  Run run = { 0 };
  int64_t early = 0;
  for (int32_t step = 0; step < SESSIONS * KEPT_STEPS; step++) {
    if (step % KEPT_STEPS == 0)
      open_anew (&run, site->path);
    if (step == 3 * KEPT_STEPS)
      early = size_of (site->path);
    for (size_t i = 0; i < SIDE * SIDE; i++)
      noise[i] = (uint16_t) g_rand_int (rand);
    groma_editor_begin (groma_project_editor (run.project));
    groma_map_write (map_of (run.project), GROMA_LAYER_HEIGHT, (GromaRect){ 0, 0, SIDE, SIDE },
                     noise);
    assert_ok (groma_editor_commit, groma_project_editor (run.project), "Noise");
    assert_ok (groma_project_flush, run.project);
  }
  /* Noise does not pack, so each step that was kept for good would have added all its bytes. */
  g_assert_cmpint (size_of (site->path), <, early + 2 * NOISE_BYTES);
  assert_ok (groma_project_compact, run.project, false);
  g_assert_cmpint (size_of (site->path), <, early - KEPT_STEPS * NOISE_BYTES);
  groma_project_free (run.project);
}

void
add_model_tests (void)
{
  g_test_add_func ("/store/all-commands-match-a-model", test_all_commands_match_a_model);
  g_test_add_func ("/store/space-is-used-again-and-given-back", test_space_is_used_again);
}
