/* What becomes of the base game's scripts in a new world. */
#include "projects/format-registry.h"
#include "tests/projects/games/file-rules.h"

typedef struct {
  const char *path, *content;
  const char *fitted; /* A regular expression for the whole of its copy; NULL if it has none. */
} Script;

static GromaMap *
world_new (void)
{
  return test_map_new ((GromaSize){ 256, 256 }, true, 3);
}

/* The base game is the small mod of GAME with SCRIPTS, which end at a NULL path. */
static void
assert_fitted (const char *game, const Script *scripts)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) base = mod_new (game), mod = test_folder_new ();
  for (const Script *script = scripts; script->path != NULL; script++)
    mod_write (base, script->path, script->content);
  assert_ok (mod_export_to, map, game, mod, &(GromaExportOptions){ .force = true, .base = base });
  for (const Script *script = scripts; script->path != NULL; script++) {
    g_autofree char *copy = mod_read (mod, script->path);
    if (script->fitted == NULL) {
      g_assert_cmpstr (copy, ==, NULL);
      continue;
    }
    g_autofree char *pattern = g_strconcat ("^", script->fitted, "$", NULL);
    if (copy == NULL || !g_regex_match_simple (pattern, copy, 0, 0))
      g_error ("%s is \"%s\", and not like \"%s\"", script->path, copy, script->fitted);
  }
}

static void
test_hoi4_gets_back_what_is_not_about_earth (void)
{
  assert_fitted (
    "hoi4",
    (const Script[]){
      { "events/vote.txt", "country_event = { id = vote.1 trigger = { tag = AAA } }",
        "country_event = { id = vote.1 trigger = { tag = AAA } }" },
      { "events/war.txt",
        "country_event = { trigger = { has_war = yes } option = { transfer_state = 64 b = 1 } }\n"
        "news_event = { immediate = { 2 = { add_manpower = 1 } } }\n"
        "state_event = { random_list = { 64 = { } } }",
        "country_event = { trigger = { always = no } option = { b = 1 } }\n"
        "news_event = { trigger = { always = no } +immediate = { } }\n"
        "state_event = { random_list = { 64 = { } } }" },
      { "common/decisions/a.txt", "a = { b = { available = { owns_state = 1 } } c = { } }",
        "a = { b = { allowed = { always = no } +available = { always = no } } c = { } }" },
      { "common/on_actions/a.txt",
        "on_actions = { on_startup = { effect = { AAA = { add_state_core = 9 } b = 1 } } }",
        "on_actions = { on_startup = { effect = { b = 1 } } }" },
      { "common/scripted_triggers/a.txt", "a = { NOT = { controls_state = 9 } b = yes }",
        "a = { NOT = { always = no } b = yes }" },
      { "common/scripted_triggers/b.txt", "a = { b = yes }", NULL },
      { "history/general/a.txt", "a = { }", NULL },
      { 0 },
    });
}

static void
test_eu4_and_vic2_switch_off_earths_decisions (void)
{
  static const Script scripts[] = {
    { "decisions/a.txt",
      "x_decisions = { a = { potential = { b = 1 } allow = { owns = 118 } } c = { potential = { } "
      "} }",
      "x_decisions = { a = { potential = { always = no } allow = { always = no } } "
      "c = { potential = { } } }" },
    { "events/c.txt",
      "country_event = { trigger = { } option = {\ncall = {\na = \"12 = {\nb = c\n}\n\"\n}\nd = e "
      "} }",
      "country_event = { trigger = { always = no } option = {\nd = e } }" },
    { "events/b.txt", "country_event = { id = 7 }", "country_event = { id = 7 }" },
    { 0 },
  };
  assert_fitted ("eu4", scripts);
  assert_fitted ("vic2", scripts);
}

static void
test_ck3_forgets_earths_counties (void)
{
  assert_fitted (
    "ck3",
    (const Script[]){
      { "common/landed_titles/z.txt", "d_x = { c_x = { b_x = { province = 1 } } c_y = { } }",
        NULL },
      { "events/a.txt",
        "a.1 = { trigger = { this != title:c_x OR = { title:c_y = { a = b } has_title = title:d_x "
        "} }"
        " immediate = { call_effect = { TITLE = title:c_x } add_gold = 1 } }",
        "a.1 = { trigger = { always = yes OR = { always = no has_title = title:d_x } }"
        " immediate = { add_gold = 1 } }" },
      { "events/b.txt", "a.2 = { trigger = { has_title = title:d_x } }", NULL },
      { "common/scripted_effects/a.txt", "a = { title:b_x = { b = $B$ } }",
        "a = { title:b_\\w\\w+ = { b = \\$B\\$ } }" },
      { "common/flavorization/a.txt", "a = { titles = { c_x c_y d_x } }",
        "a = { titles = { c_\\w\\w+ d_x } }" },
      { "common/decisions/a.txt", "a = { is_shown = { b = c } effect = { province:7 = { } } }",
        "a = { is_shown = { always = no } effect = { } }" },
      { 0 },
    });
}

static void
test_imperator_switches_off_earths_missions (void)
{
  assert_fitted (
    "imperator",
    (const Script[]){
      { "common/missions/a.txt", "a = { potential = { } b = { allow = { owns = 3 } } }",
        "a = { potential = { always = no } b = { allow = { always = no } } }" },
      { 0 },
    });
}

static void
test_vic3_keeps_its_geographic_regions (void)
{
  assert_fitted (
    "vic3", (const Script[]){
              { "map_data/state_regions/z.txt", "STATE_X = { provinces = { xABCDEF } }", NULL },
              { "common/geographic_regions/a.txt", "a = { state_regions = { STATE_X } }",
                "a = { state_regions = { STATE_\\w\\w+ } }" },
              { "common/journal_entries/a.txt",
                "a = { possible = { owns_entire_state_region = STATE_X p:xABCDEF.owner = root } }",
                "a = { possible = { always = no always = no } }" },
              { 0 },
            });
}

static void
test_eu5_forgets_earths_regions_and_countries (void)
{
  assert_fitted (
    "eu5",
    (const Script[]){
      { "in_game/events/b.txt", "a.1 = { trigger = { area = area:east_area owns = location:ash } }",
        "a.1 = { trigger = { always = no owns = location:ash } }" },
      { "in_game/setup/countries/z.txt", "SWE = { }", "\xEF\xBB\xBF" },
      { "in_game/events/c.txt",
        "a.2 = { dynamic_historical_event = { tag = SWE from = 1.1.1 to = 2.1.1 monthly_chance = 5 "
        "}"
        " immediate = { c:SWE = { a = b } } }",
        "a.2 = { dynamic_historical_event = { tag = SWE from = 9999.1.1 to = 9999.1.2 "
        "monthly_chance = 0 } immediate = { } }" },
      { "in_game/common/scripted_geography/a.txt", "a = { area = { east_area } b = east_area }",
        "a = { area = { (?!east_area)\\w+ } b = east_area }" },
      { 0 },
    });
}

static void
test_export_and_check_say_that_the_game_is_wanted (void)
{
  g_autoptr (GromaMap) map = world_new ();
  g_autoptr (TestFolder) mod = test_folder_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  assert_ok (groma_format_find ("ck3", NULL)->export, map, mod,
             &((GromaExportOptions){ .force = true }),
             &((GromaJob){ .warn = note_warning, .data = warnings }));
  test_assert_mentions (warnings->str, "without the installed game (--base), its titles are");
  assert_file_problems (mod, "base-scripts", "warning common/landed_titles:0, warning events:0");
  mod_write (mod, "common/landed_titles/z.txt", "k_x = { landless = yes }");
  mod_write (mod, "events/a.txt", "a.1 = { }");
  assert_file_problems (mod, "base-scripts", "");
}

void
add_base_script_tests (void)
{
  g_test_add_func ("/base-scripts/hoi4-gets-back-what-is-not-about-earth",
                   test_hoi4_gets_back_what_is_not_about_earth);
  g_test_add_func ("/base-scripts/eu4-and-vic2-switch-off-earths-decisions",
                   test_eu4_and_vic2_switch_off_earths_decisions);
  g_test_add_func ("/base-scripts/ck3-forgets-earths-counties", test_ck3_forgets_earths_counties);
  g_test_add_func ("/base-scripts/imperator-switches-off-earths-missions",
                   test_imperator_switches_off_earths_missions);
  g_test_add_func ("/base-scripts/vic3-keeps-its-geographic-regions",
                   test_vic3_keeps_its_geographic_regions);
  g_test_add_func ("/base-scripts/eu5-forgets-earths-regions-and-countries",
                   test_eu5_forgets_earths_regions_and_countries);
  g_test_add_func ("/base-scripts/export-and-check-say-that-the-game-is-wanted",
                   test_export_and_check_say_that_the_game_is_wanted);
}
