/* Runs every registered command with random arguments, made from its descriptor. */
#include "editor/hex/world.h"
#include "tests/editor/tools/bench.h"
#include "tests/editor/tools/suites.h"

enum { WIDTH = 290, HEIGHT = 90, PROVINCES = 14, MOST_TRIES = 200 };

static const char *
one_of (GRand *rand, const char *const *list)
{
  return list[g_rand_int_range (rand, 0, (int32_t) g_strv_length ((GStrv) list))];
}

/* Text has no range, so it is drawn from what the map holds and what it lacks. */
static const char *
random_text (GRand *rand, const char *name)
{
  static const char *const by_name[][6] = {
    { "name", "shadows", "snow", "O'Neill; \"the\" {Great}" },
    { "value", "on", "off" },
    { "tag", "DDD", "EEE", "FFF", "AAA" },
    { "group", "state:1", "state:2", "state:9", "area:north" },
    { "into", "state:1", "state:2" },
    { "kind", "state", "area" },
    { "rule", "x-crossing", "tiny-province" },
    { "game", "hoi4" },
    { "cell", "1,1", "4,2", "0,0", "40,1" },
    { "by", "state", "province" },
    { "image", "picture", "" },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (by_name); i++)
    if (g_str_has_suffix (name, by_name[i][0]))
      return one_of (rand, by_name[i] + 1);
  return one_of (rand, (const char *const[]){ "forest", "alliance", "", NULL });
}

static char *
random_path (GRand *rand, int32_t count)
{
  GString *text = g_string_new (NULL);
  for (int32_t i = 0; i < count; i++) {
    const int32_t x = g_rand_int_range (rand, -20, WIDTH + 20);
    g_string_append_printf (text, "%d,%d;", x, g_rand_int_range (rand, -5, HEIGHT + 5));
  }
  return g_string_free (text, FALSE);
}

static char *
random_number (GRand *rand, const GromaParam *param)
{
  /* Small values are the likeliest to name something, and keep the test quick. */
  const double spans[] = { 3, 40, 120, param->max == GROMA_MAX_HEIGHT ? GROMA_MAX_HEIGHT : 120 };
  const double span = spans[g_rand_int_range (rand, 0, G_N_ELEMENTS (spans))];
  if (g_str_equal (param->name, "columns") || g_str_equal (param->name, "rows"))
    return g_strdup_printf ("%d", g_rand_int_range (rand, 1, 9));
  const double low = MAX (param->min, -span);
  const double number = g_rand_double_range (rand, low, MIN (param->max, MAX (low, 0) + span));
  return param->type == GROMA_PARAM_INT ? g_strdup_printf ("%.0f", number)
                                        : g_strdup (groma_format_number (number).text);
}

static char *
random_value (GRand *rand, const GromaParam *param)
{
  const int32_t id = g_rand_int_range (rand, 1, PROVINCES + 2);
  switch (param->type) {
  case GROMA_PARAM_INT:
  case GROMA_PARAM_NUMBER:
    return random_number (rand, param);
  case GROMA_PARAM_BOOL:
    return g_strdup (g_rand_boolean (rand) ? "on" : "off");
  case GROMA_PARAM_CHOICE:
    return g_strdup (one_of (rand, param->choices));
  case GROMA_PARAM_COLOR:
    return g_strdup (groma_color_format (g_rand_int (rand)).text);
  case GROMA_PARAM_COUNTRY:
    return g_strdup (one_of (rand, (const char *const[]){ "AAA", "BBB", "CCC", "", NULL }));
  case GROMA_PARAM_PROVINCE:
  case GROMA_PARAM_MATERIAL:
    return g_strdup_printf ("%d", id);
  case GROMA_PARAM_IDS:
    return g_strdup_printf ("%d,%d", id, g_rand_int_range (rand, 1, PROVINCES + 1));
  case GROMA_PARAM_POINT:
  case GROMA_PARAM_PATH:
    return random_path (rand, param->type == GROMA_PARAM_POINT ? 1 : 1 + id % 4);
  default:
    return g_strdup (random_text (rand, param->name));
  }
}

static GromaArgs *
random_args (GRand *rand, const GromaCommand *command)
{
  GromaArgs *args = groma_args_new (command);
  const GromaParam *param;
  for (size_t i = 0; (param = groma_command_param (command, i)) != NULL; i++)
    if (param->required || g_rand_int_range (rand, 0, i < 8 ? 2 : 6) == 0) {
      g_autofree char *value = random_value (rand, param);
      g_test_message ("%s %s=%s", command->name, param->name, value);
      assert_ok (groma_args_set, args, param->name, value);
    }
  return args;
}

/* A map with something of every kind to change. */
static GromaMap *
busy_map (bool unusual)
{
  static const uint32_t pixels[] = { 0xFFFFFFFF, 0xFF808080, 0x80FFFFFF, 0xFF000000 };
  g_autoptr (GromaBlob) blob = groma_blob_new (g_bytes_new_static (pixels, sizeof pixels));
  g_autoptr (GromaEditor) editor = sample_editor (WIDTH, HEIGHT, unusual);
  GromaMap *map = groma_editor_map (editor);
  groma_map_put (map, GROMA_TABLE_IMAGES, &(GromaImageRow){ "picture", 2, 2, blob });
  if (unusual) {
    GromaShape shape = *groma_map_shape (map);
    shape.height_size = (GromaSize){ 3 * WIDTH / 2, 3 * HEIGHT / 2 };
    shape.encoding = GROMA_ENCODING_QUAD;
    groma_map_set_shape (map, &shape);
    edit (editor, "height.flatten value=45000 radius=70 path=0,45;150,45");
  }
  edit (editor, "texture.paint material=1 radius=60 path=0,40;290,40\n"
                "texture.spray material=2 radius=30 path=0,60;290,20\n");
  edit (editor, "group.create provinces=1,2,8\ngroup.create provinces=3,9\n"
                "river.draw path=30,0;10,45;60,80\nriver.draw path=290,20;150,30;10,45\n"
                "province.set provinces=4,5,11 kind=sea");
  /* A four-way corner and specks, for map.fix. */
  edit (editor,
        "province.paint id=13 radius=0.5 path=20,20\nprovince.paint id=14 radius=0.5 path=21,20\n"
        "province.paint id=12 radius=0.5 path=20,21");
  for (uint32_t id = 2; id <= PROVINCES; id++)
    edit (editor, "adjacency.add from=%u to=%u type=land", id - 1, id);
  return groma_map_fork (map);
}

/* Sculpted by hand, so that rebuilding changes it. */
static GromaMap *
hex_map (bool quad)
{
  GromaMap *map = groma_generate_hex_world (
    (GromaSize){ 9, 3 }, &(GromaWorldOptions){ .encoding = quad, .blank = true }, NULL, NULL);
  groma_map_fill (map, GROMA_LAYER_HEIGHT, (GromaRect){ 10, 10, 9, 9 }, LEVEL);
  return map;
}

/* The digest leaves out the settings. */
static char *
fingerprint (const GromaMap *map)
{
  g_autofree char *digest = test_digest (map);
  GString *text = g_string_new (digest);
  g_autoptr (GPtrArray) settings = groma_map_rows (map, GROMA_TABLE_SETTINGS);
  for (size_t i = 0; i < settings->len; i++) {
    const GromaSetting *setting = settings->pdata[i];
    g_string_append_printf (text, " %s=%s", setting->name, setting->value);
  }
  return g_string_free (text, FALSE);
}

static void
assert_fingerprint (const GromaEditor *editor, const char *expected)
{
  g_autofree char *now = fingerprint (groma_editor_map (editor));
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
  g_autofree char *after = fingerprint (groma_editor_map (editor));
  if (strcmp (before, after) == 0)
    return false;
  assert_references_hold (groma_editor_map (editor));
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
  for (int32_t unusual = 0; unusual < 2; unusual++) {
    g_autoptr (GromaMap) busy = busy_map (unusual), hexes = hex_map (unusual);
    for (const GromaCommand *const *command = groma_commands; *command != NULL; command++) {
      const GromaMap *start = g_str_has_prefix ((*command)->name, "hex.") ? hexes : busy;
      g_autofree char *before = fingerprint (start);
      const uint32_t seed = g_test_thorough () ? g_test_rand_int () : unusual;
      g_autoptr (GRand) rand = g_rand_new_with_seed (g_str_hash ((*command)->name) + seed);
      const int32_t wanted = g_test_thorough () ? 8 : (*command)->slow ? 1 : 2;
      int32_t changes = 0;
      bool excused = false;
      for (int32_t try = 0; try < MOST_TRIES && changes < wanted && !excused; try++) {
        g_autoptr (GromaArgs) args = random_args (rand, *command);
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
  for (const GromaCommand *const *command = groma_commands; *command != NULL; command++) {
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
