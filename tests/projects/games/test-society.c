/* A new world's cultures, people and goods in each game, and the generator on a mod. */
#include "editor/fields/query.h"
#include "editor/generate/world.h"
#include "tests/projects/games/mods.h"

static GromaMap *
small_world (bool populate)
{
  return groma_generate_world (&(GromaWorldOptions){ { 192, 96 }, 5, 60, .populate = populate },
                               NULL, NULL);
}

/* The set of the values that the land has. */
static GHashTable *
values_of (const GromaMap *map, const char *name)
{
  GHashTable *values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GromaQuery) query = groma_query_new (map, name);
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < rows->len; i++) {
    char *text = groma_query_text (map, query, GROMA_TABLE_PROVINCES, rows->pdata[i]);
    if (text != NULL)
      g_hash_table_add (values, text);
  }
  return values;
}

static double
total_of (const GromaMap *map, const char *name)
{
  g_autoptr (GromaQuery) query = groma_query_new (map, name);
  GromaTableId table;
  g_autoptr (GPtrArray) rows = groma_field_carriers (map, query->field, &table);
  double total = 0, number;
  for (size_t i = 0; i < rows->len; i++)
    total += groma_query_number (map, query, table, rows->pdata[i], &number) ? number : 0;
  return total;
}

static void
test_a_plain_world_is_varied_in_each_game (void)
{
  static const char *const cases[][5] = {
    { "eu4", "culture", "religion", "trade_goods", "base_tax" },
    { "hoi4", "manpower", "state_category", "resources" },
    { "vic2", "pops:culture", "pops:religion", "trade_goods", "life_rating" },
    { "ck3", "culture", "religion", "development" },
    { "imperator", "culture", "religion", "trade_goods", "pops" },
    { "vic3", "pops:culture", "homelands", "arable_land", "capped_resources" },
  };
  g_autoptr (GromaMap) world = small_world (false);
  for (size_t i = 0; i < (g_test_thorough () ? G_N_ELEMENTS (cases) : 3); i++) {
    g_autoptr (TestFolder) out = mod_export (world, cases[i][0]);
    g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
    for (size_t k = 1; k < G_N_ELEMENTS (cases[i]) && cases[i][k] != NULL; k++) {
      g_autoptr (GHashTable) values = values_of (back, cases[i][k]);
      g_test_message ("%s %s", cases[i][0], cases[i][k]);
      g_assert_cmpuint (g_hash_table_size (values), >, 1);
    }
  }
  g_assert_cmpuint (groma_map_count (world, GROMA_TABLE_FIELDS), ==, 0);
}

static void
test_the_maps_values_become_the_games (void)
{
  g_autoptr (GromaMap) world = small_world (true);
  g_autoptr (GromaMap) map =
    edited (world, "field.population total=5000000\nfield.cultures count=1\n"
                   "choice.create choice=faith:sun\nfield.delete name=religion\n"
                   "field.create name=religion choices=faith\nfield.religions\n"
                   "choice.set choice=faith:sun attribute=vic2 value=sikh");
  g_autoptr (TestFolder) out = mod_export (map, "vic2");
  g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (total_of (back, "pops"), 1.5 * 5000000, 60);
  g_assert_cmpfloat (total_of (back, "pops.swedish.sikh"), ==, total_of (back, "pops"));
}

static void
test_the_base_games_choices_are_used (void)
{
  g_autoptr (GromaMap) world = small_world (true);
  g_autoptr (TestFolder) base = mod_new ("eu4"), out = test_folder_new ();
  mod_write (base, "common/cultures/00_cultures.txt", "elves = { high = { } wood = { } }\n");
  mod_write (base, "common/tradegoods/00_tradegoods.txt", "grain = { }\nfish = { }\n");
  assert_ok (mod_export_to, world, "eu4", out,
             &((GromaExportOptions){ .force = true, .base = base }));
  g_autoptr (GromaMap) back = mod_import (out, NULL, NULL);
  g_autoptr (GHashTable) cultures = values_of (back, "culture"),
                         goods = values_of (back, "trade_goods");
  g_assert_true (g_hash_table_remove (cultures, "high") && g_hash_table_remove (cultures, "wood"));
  g_assert_true (g_hash_table_remove (goods, "grain") && g_hash_table_remove (goods, "fish"));
  g_assert_cmpuint (g_hash_table_size (cultures) + g_hash_table_size (goods), ==, 0);
}

static void
test_a_mod_keeps_its_own_choices_and_totals (void)
{
  g_autoptr (GromaMap) world = small_world (false);
  g_autoptr (TestFolder) out = mod_export (world, "eu4");
  g_autoptr (GromaMap) mod = mod_import (out, NULL, NULL);
  g_autoptr (GromaMap) map = edited (mod, "field.populate seed=8");
  g_autoptr (GHashTable) before = values_of (mod, "culture"), after = values_of (map, "culture");
  g_autofree const char **keys = (const char **) g_hash_table_get_keys_as_array (after, NULL);
  for (size_t i = 0; keys[i] != NULL; i++)
    g_assert_true (g_hash_table_contains (before, keys[i]));
  g_assert_cmpfloat (total_of (map, "development"), ==, total_of (mod, "development"));
  g_assert_null (groma_find_field (map, "population"));
  g_autofree char *old = test_digest (mod), *now = test_digest (map);
  g_assert_cmpstr (old, !=, now);
}

static void
test_goods_share_out_a_table_of_resources (void)
{
  g_autoptr (GromaMap) world = small_world (false);
  g_autoptr (TestFolder) out = mod_export (world, "hoi4");
  g_autoptr (GromaMap) mod = mod_import (out, NULL, NULL);
  g_autoptr (GromaMap) piled =
    edited (mod, "group.set group=state:1 attribute=resources.steel value=900\n"
                 "group.set group=state:1 attribute=resources.mithril value=70");
  g_autoptr (GromaMap) map = edited (piled, "field.goods seed=2");
  g_autoptr (GHashTable) amounts = values_of (map, "resources.mithril");
  g_assert_cmpfloat (total_of (map, "resources.steel"), ==, total_of (piled, "resources.steel"));
  g_assert_cmpfloat (total_of (map, "resources.mithril"), ==, 70);
  g_assert_false (g_hash_table_contains (amounts, "70"));
}

void
add_society_tests (void)
{
  g_test_add_func ("/society/goods-share-out-a-table-of-resources",
                   test_goods_share_out_a_table_of_resources);
  g_test_add_func ("/society/a-plain-world-is-varied-in-each-game",
                   test_a_plain_world_is_varied_in_each_game);
  g_test_add_func ("/society/the-maps-values-become-the-games",
                   test_the_maps_values_become_the_games);
  g_test_add_func ("/society/the-base-games-choices-are-used",
                   test_the_base_games_choices_are_used);
  g_test_add_func ("/society/a-mod-keeps-its-own-choices-and-totals",
                   test_a_mod_keeps_its_own_choices_and_totals);
}
