/* groma check, on mods and on their projects. */
#include "projects/check/check.h"
#include "projects/check/fix.h"
#include "projects/formats/io/image.h"
#include "projects/sync/sync.h"
#include "tests/projects/games/bricks.h"

static void
test_folder_and_project_agree (void)
{
  g_autoptr (TestFolder) mod = brick_mod ((const Patch[]){ CORNERS, { .id = 0 } }),
                         work = test_folder_new ();
  replace_in (mod, "map/definition.csv", "\n9;1;9;7", "\n9;1;8;7");
  mod_write (mod, "common/countries/Alpha.txt", "color = { 1 1 2 }\n}\n");
  g_free (output_of (0, work, "import", mod, "p.groma"));
  g_autofree char *of_folder = output_of (3, work, "check", mod),
                  *of_project = output_of (3, work, "check", "p.groma");
  g_assert_cmpstr (of_project, ==, of_folder);
  test_assert_mentions (of_folder, "meet at one corner, at 31,15 [x-crossing]\n");
  test_assert_mentions (of_folder, "map/definition.csv:10: error: Province 9 has the colour");
  test_assert_mentions (of_folder, "Alpha.txt:2: ");
  test_assert_mentions (of_folder, "\nhint: map has no heightmap");
  g_assert_true (g_str_has_suffix (of_folder, " warnings (game: hoi4)\n")
                 || g_str_has_suffix (of_folder, " warning (game: hoi4)\n"));
  /* The import warns of both too, at the same lines. */
  g_assert_null (strstr (of_folder, "the lower id gets the pixels"));
  g_assert_null (strstr (of_folder, "the braces do not balance"));
  assert_says (output_of (3, work, "check", "p.groma", "--format", "json"),
               "\"why\": \"The game cannot tell");
}

static void
test_a_file_that_stops_the_import (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), empty = test_folder_new ();
  mod_write (mod, "map/provinces.bmp", "BM and no more");
  g_autofree char *json = output_of (3, mod, "check", ".", "--json");
  test_assert_mentions (json, "\"rule\": \"mod-file\", \"severity\": \"error\"");
  test_assert_mentions (json, "\"file\": \"map/provinces.bmp\"");
  assert_says (output_of (3, mod, "check", ".", "--fix"), "1 error and 0 warnings");
  mod_write (mod, "map/provinces.bmp", NULL);
  assert_says (output_of (1, mod, "check", "."), "--base");
  assert_says (output_of (3, mod, "check", ".", "--base", empty), "is missing");
  assert_says (output_of (1, empty, "check", "."), "neither a game's map");
}

static void
test_what_the_base_may_supply_is_a_hint (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), base = test_folder_new ();
  replace_in (mod, "map/strategicregions/1.txt", " 7 ", " ");
  assert_says (output_of (3, mod, "check", "."), "error: Province 7 is in no strategic region,");
  mod_write (mod, "map/strategicregions/1.txt", "strategic_region = { id = 1 provinces = { 1 } }");
  g_autofree char *text = output_of (-1, mod, "check", ".");
  test_assert_mentions (text,
                        "hint: Province 2 is in no strategic region of the mod (and 254 more");
  g_assert_null (strstr (text, "Province 3 is in no strategic region"));
  assert_says (output_of (3, mod, "check", ".", "--base", base),
               "error: Province 3 is in no strategic region,");
  mod_write (mod, "descriptor.mod", "replace_path = \"map/strategicregions\"\n");
  assert_says (output_of (3, mod, "check", "."), "error: Province 3 is in no strategic region,");
}

static void
test_a_row_with_commas_is_one_problem (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL);
  g_autofree char *sound = output_of (-1, mod, "check", ".");
  replace_in (mod, "map/definition.csv", "\n9;1;9;7;land;false;plains;1",
              "\n9,1,9,7,land,false,plains,1");
  g_autofree char *text = output_of (3, mod, "check", ".");
  test_assert_mentions (text, "map/definition.csv:10: error: Fields are separated by commas");
  test_assert_mentions (text, "\n1 error and ");
  g_assert_null (strstr (text, "[id-gap]"));
  assert_says (output_of (-1, mod, "check", ".", "--fix"), sound);

  replace_in (mod, "map/definition.csv", "\n9;1;9;7;land;false;plains;1",
              "\n9,1,9,7,land,false,plains,1");
  replace_in (mod, "map/definition.csv", "\n20;1;20;7;land;false;plains;1\r", "");
  g_autofree char *other = output_of (3, mod, "check", ".");
  test_assert_mentions (other, "21 follows 19");
  test_assert_mentions (other, "#011407, which no definition gives");
  test_assert_mentions (other, "There is no province 20");
}

static void
test_definitions_may_be_the_base_games (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), base = test_folder_new ();
  mod_write (mod, "map/definition.csv", NULL);
  mod_write (mod, "history/states/1, all.txt", "");
  mod_write (mod, "map/strategicregions/1.txt", "");
  assert_says (output_of (0, mod, "check", "."), "hint: The mod leaves the definitions");
  assert_says (output_of (3, mod, "check", ".", "--base", base),
               "error: Province 9 has the colour");
}

static void
test_problems_of_members_have_lines (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), newer = mod_new ("vic3");
  replace_in (mod, "map/definition.csv", "\n9;1;9;7;land", "\n9;1;9;7;sea");
  replace_in (mod, "history/states/1, all.txt", " 9 ", "\n9 ");
  replace_in (mod, "map/strategicregions/1.txt", " 70 71 ", " ");
  mod_write (mod, "map/strategicregions/2.txt",
             "strategic_region = { id = 2\nprovinces = { 70 } }");
  g_autofree char *text = output_of (3, mod, "check", ".");
  test_assert_mentions (text, "history/states/1, all.txt:5: error: Province 9 is sea");
  test_assert_mentions (text, "map/strategicregions/2.txt:2: error: Province 70 shares state 1");
  test_assert_mentions (text, "map/definition.csv:72: error: Province 71 is in no strategic");
  mod_write (newer, "map_data/state_regions/z.txt",
             "STATE_LOST = { id = 9 city = xABCDEF\nprovinces = { xABCDEF } }\n");
  g_autofree char *colors = output_of (3, newer, "check", ".");
  test_assert_mentions (colors, "map_data/state_regions/z.txt:2: error: Province ");
  test_assert_mentions (colors, "has no pixels (xABCDEF)");
  g_assert_null (strstr (colors, "of STATE_LOST has no owner"));
}

static void
test_silence_and_news (void)
{
  g_autoptr (TestFolder) mod = brick_mod ((const Patch[]){ CORNERS, { .id = 0 } }),
                         work = test_folder_new ();
  mod_write (mod, "common/countries/Alpha.txt", "color = { 1 1 2 }\n}\n");
  g_free (output_of (0, work, "import", mod, "p.groma"));
  assert_says (output_of (0, work, "check", "p.groma", "--new"), "0 errors and 0 warnings");
  edit_project (work, "province.create id=900\n");
  g_autofree char *news = output_of (3, work, "check", "p.groma", "--new");
  test_assert_mentions (news, "Province 900 ");
  g_assert_null (strstr (news, "x-crossing"));
  edit_project (work, "problem.silence rule=unpainted-province province=900\n");
  assert_says (output_of (0, work, "check", "p.groma", "--new"), "1 silenced");
  assert_says (output_of (0, work, "check", "p.groma", "--new", "--all"),
               "has no pixels (silenced)");
  edit_project (work, "undo\n");
  assert_omits (output_of (3, work, "check", "p.groma", "--new"), "silenced");

  edit_project (work, "problem.silence rule=x-crossing at=31,15\n"
                      "problem.silence rule=unbalanced-braces file=common/countries/alpha.txt\n");
  g_autofree char *rest = output_of (3, work, "check", "p.groma");
  test_assert_mentions (rest, "31,31");
  g_assert_true (strstr (rest, "31,15") == NULL && strstr (rest, "braces") == NULL);
  edit_project (work, "problem.unsilence rule=x-crossing\n");
  assert_says (output_of (3, work, "check", "p.groma"), "31,15");
  mod_write (work, "script", "problem.silence rule=x-crosing\n");
  assert_says (output_of (1, work, "edit", "p.groma", "script"), "there is no rule");
}

static void
test_problems_of_pixels_name_their_image (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), work = test_folder_new ();
  g_autofree uint8_t *pixels = memset (g_malloc (SIDE * SIDE), 255, SIDE * SIDE);
  memset (pixels + 40 * SIDE + 40, 3, 4);
  g_autoptr (GBytes) image = groma_image_encode (&(GromaImageInfo){ .format = GROMA_IMAGE_BMP,
                                                                    .size = { SIDE, SIDE },
                                                                    .pixels = GROMA_PIXELS_INDEXED,
                                                                    .n_colors = 256 },
                                                 pixels);
  test_write_file (mod, "map/rivers.bmp", g_bytes_get_data (image, NULL),
                   (gssize) g_bytes_get_size (image));
  assert_says (output_of (-1, mod, "check", ".", "--format", "github"), "file=map/rivers.bmp,");
  g_autofree char *text = output_of (-1, mod, "check", ".");
  test_assert_mentions (text, "warning: A river has no source");
  g_assert_null (strstr (text, ": warning: A river has no source"));
  g_free (output_of (0, work, "import", mod, "p.groma"));
  assert_says (output_of (-1, work, "check", "p.groma", "--json"), "\"file\": \"map/rivers.bmp\"");
  edit_project (work, "map.resize width=300 height=256\n");
  g_autofree char *edited = output_of (3, work, "check", "p.groma", "--format", "github");
  test_assert_mentions (edited, "::error title=map-size");
}

static void
test_annotations (void)
{
  g_autoptr (TestFolder) mod = brick_mod ((const Patch[]){ CORNERS, { .id = 0 } });
  replace_in (mod, "history/states/1, all.txt", "\n}\n", "\n}\n}\n");
  mod_write (mod, "error.log", "[1:1][map.cpp:1]: Province 3 is 100% wrong\n");
  g_autofree char *inner = g_build_filename (mod, "map", NULL);
  g_autofree char *text =
    output_of (3, inner, "check", mod, "--format=github", "--log=../error.log");
  test_assert_mentions (text,
                        " file=../history/states/1%2C all.txt,line=6,title=unbalanced-braces::");
  test_assert_mentions (
    text, "::warning file=definition.csv,line=4,title=game-log::Province 3 is 100%25 wrong");
  test_assert_mentions (
    text, "::error file=provinces.bmp,title=x-crossing::Provinces 2, 3, 18 and 19 meet at one "
          "corner, at 31,15%0AThe game");
  test_assert_mentions (text, "::notice title=mod-file::map has no heightmap");
  assert_says (output_of (2, mod, "check", ".", "--format=xml"), "text, json or github");
}

static void
test_refusal_advises_only_a_fix_that_exists (void)
{
  g_autoptr (TestFolder) mod = brick_mod (NULL), work = test_folder_new ();
  g_free (output_of (0, work, "import", mod, "p.groma"));
  edit_project (work, "province.set id=9 color=#000000\n");
  assert_says (output_of (1, work, "export", "p.groma", "out", "--format=hoi4"), "map.fix");
  edit_project (work, "undo\nmap.resize width=300 height=256\n");
  g_autofree char *refusal = output_of (1, work, "export", "p.groma", "out", "--format=hoi4");
  test_assert_mentions (refusal, "map-size");
  g_assert_null (strstr (refusal, "map.fix"));
}

static void
test_descriptor_and_codepage (void)
{
  g_autoptr (TestFolder) mod = mod_new ("vic2"), work = test_folder_new ();
  g_autofree char *descriptor = g_strdup_printf ("name = \"A\"\npath = \"%s\"\n", mod);
  mod_write (work, "Other.mod", descriptor);
  replace_in (mod, "map/definition.csv", "6;6;12;18;Sea;x\n",
              "6;6;12;18;Sea;x\n7;9;9;9;\xD2\xE2\xE5\xF0\xFC;x\n");
  mod_write (mod, "localisation/a.csv", NULL);
  assert_says (output_of (-1, work, "check", "Other.mod", "--codepage=1251"),
               "Province 7 (Тверь) has no pixels");
  assert_says (output_of (-1, work, "check", "Other.mod", "--codepage=1252"),
               "Province 7 (Òâåðü) has no pixels");
  assert_says (output_of (2, work, "check", "Other.mod", "--codepage=morse"), "morse");
}

void
add_check_tests (void)
{
  g_test_add_func ("/check/descriptor-and-codepage", test_descriptor_and_codepage);
  g_test_add_func ("/check/folder-and-project-agree", test_folder_and_project_agree);
  g_test_add_func ("/check/a-file-that-stops-the-import-is-an-error",
                   test_a_file_that_stops_the_import);
  g_test_add_func ("/check/what-the-base-may-supply-is-a-hint",
                   test_what_the_base_may_supply_is_a_hint);
  g_test_add_func ("/check/a-row-with-commas-is-one-problem",
                   test_a_row_with_commas_is_one_problem);
  g_test_add_func ("/check/definitions-may-be-the-base-games",
                   test_definitions_may_be_the_base_games);
  g_test_add_func ("/check/problems-of-members-have-lines", test_problems_of_members_have_lines);
  g_test_add_func ("/check/silence-and-news", test_silence_and_news);
  g_test_add_func ("/check/problems-of-pixels-name-their-image",
                   test_problems_of_pixels_name_their_image);
  g_test_add_func ("/check/annotations", test_annotations);
  g_test_add_func ("/check/refusal-advises-only-a-fix-that-exists",
                   test_refusal_advises_only_a_fix_that_exists);
  add_check_fix_tests ();
  add_check_log_tests ();
}
