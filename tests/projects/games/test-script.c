#include "projects/formats/games/script/node.h"
#include "tests/projects/games/mods.h"

typedef struct {
  GromaText *text;
  GromaSyntaxTree *document;
} Script;

static Script
parse (const char *content)
{
  g_autoptr (GBytes) bytes = g_bytes_new (content, strlen (content));
  GromaText *text = groma_text_decode ("x.txt", bytes, NULL);
  return (Script){ text, groma_syntax_tree_parse (text, NULL) };
}

static void
script_clear (Script *script)
{
  groma_syntax_tree_free (script->document);
  groma_text_free (script->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Script, script_clear)

static void
describe (const GromaNode *block, GString *out)
{
  for (const GromaNode *item = block->first; item != NULL; item = item->next) {
    g_string_append_printf (out, "%s:%s%s", item->key, item->value, item->block ? "(" : "");
    describe (item, out);
    g_string_append (out, item->block ? ")" : ",");
  }
}

static void
test_oddities_of_real_files (void)
{
  static const char *const cases[][2] = {
    { "a=b#c\nd = \"e # \\\"f\\\\\"g=h;", "a:b,d:e # \"f\\,g:h," },
    { "a{ 1 \"2\" c = { } 3 }{{0 1}}", "a:(:1,:2,c:():3,):(:(:0,:1,))" },
    { "a = rgb b = hsv360{ 1 } c = RANGE { 1 2 }", "a:rgb,b:hsv360(:1,)c:RANGE(:1,:2,)" },
    { "a >= 1 b ?= 2 c != 3 d?x = 4", "a:1,b:2,c:3,d?x:4," },
    { "@v = 9 a = @v b = @[ v + 1 ]", "@v:9,a:9,b:10," },
    { "owner =\ncontroller = X", "owner:,controller:X," },
    { "a = \"open\nb = 1", "a:open,b:1," },
    { "a = \"b = {\nc = 1 }\n\"\nd = 2", "a:b = {\nc = 1 }\n,d:2," },
    { "a = \"open\nb = \"c\"", "a:open,b:c," },
    { "a = \" # why\nb = 1\"\nc = 2", "a: # why\nb = 1,c:2," },
    { "a = \"open\nb = 1\nc = shut\"\n", "a:open,b:1,c:shut,:," },
    { "a = shut\"\nb = 1\nc = shut\"\n", "a:shut,:,b:1,c:shut,:," },
    { "a = \"open\nb = 1 # ditto \"\n", "a:open,b:1," },
    { "a = \"\nb = 1\nc = \"\n", "a:,b:1,c:," },
    { "a = 1 } } b = { c = { 2", "a:1,b:(c:(:2,))" },
    { "a = {\n\t1\nb = {\n\t2\n}\nc = { 3 }", "a:(:1,)b:(:2,)c:(:3,)" },
    { "state = {\n\tid = 1\nprovinces = { 2 }", "state:(id:1,provinces:(:2,))" },
    { "a = 1\x1A b = 2", "a:1," },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_auto (Script) script = parse (cases[i][0]);
    g_autoptr (GString) out = g_string_new (NULL);
    describe (&script.document->root, out);
    g_assert_cmpstr (out->str, ==, cases[i][1]);
  }
}

static void
test_arithmetic (void)
{
  static const char *const cases[][2] = {
    { "@[1+2*3]", "7" },
    { "@[ (1 + 2) * v ]", "12" },
    { "@[10 - 3 - 2]", "5" },
    { "@[24/v/2]", "3" },
    { "@[-v - -(1 - 3)]", "-6" },
    { "@[2/3]", "0.66667" },
    { "@[half * 2]", "1.0" },
    { "@[-0]", "0" },
    { "@[ @v * 25 ]", "100" },
    /* These stay as they are. */
    { "@[1/0]" },
    { "@[1/(1/0)]" },
    { "@[unknown]" },
    { "@[word + 1]" },
    { "@[1 +]" },
    { "@[(1]" },
    { "@[1 2]" },
    { "@[]" },
    { "@[1" },
    { "@[1]x" },
    { "@[1e300*1e300]" },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *content =
      g_strconcat ("@v = 4 @half = @[1/2] @word = yes a = ", cases[i][0], NULL);
    g_auto (Script) script = parse (content);
    g_assert_cmpstr (script.document->root.last->value, ==, cases[i][cases[i][1] != NULL]);
  }
  g_autofree char *signs = g_strnfill (1000000, '('), *content = g_strconcat ("a=@[", signs, NULL);
  g_auto (Script) deep = parse (content);
  g_assert_cmpstr (deep.document->root.last->value, ==, content + strlen ("a="));
}

static void
test_colors_in_every_notation (void)
{
  g_auto (Script) script =
    parse ("a={0 255 0} b=RGB{0.0 1 0} c=hsv{0.333333 1 1} d=hsv360{120 100 100} "
           "e=hex{00ff00ff} f={0, 300, -4, 9}");
  for (const GromaNode *item = script.document->root.first; item != NULL; item = item->next) {
    GromaColor color = 0;
    g_assert_true (groma_node_color (item, &color));
    g_assert_cmphex (color, ==, 0x00FF00);
  }
}

static void
test_dates_sort (void)
{
  static const char *const dates[] = { "-50.3.1", "2.1.",         "999.12.31",
                                       "1444.2",  "1444.11.1.12", "1444.11.11" };
  GromaDate last = 0, date = 0;
  for (size_t i = 0; i < G_N_ELEMENTS (dates); i++, last = date) {
    g_assert_true (groma_parse_date (dates[i], &date));
    g_assert_cmpint (date, >, last);
  }
  g_assert_false (groma_parse_date ("1444", &date));
  g_assert_false (groma_parse_date ("event.1", &date));
}

static void
test_edits_keep_the_layout (void)
{
  g_auto (Script) script =
    parse ("a = {\r\n    x = \"1\" # why\r\n    y = 2\r\n}\r\nl = { \"1\" \"2\" }\r\nopen = { 1");
  GromaNode *root = &script.document->root, *a = groma_node_find (root, "A"), *list = a->next;
  groma_node_set (a->first, "7");
  groma_node_remove (a->last);
  groma_node_add (a, "z = {\n\t1\n}");
  groma_node_remove (list->last);
  groma_node_add_members (list, "3 4");
  groma_node_add (root, "b = 1");
  g_autoptr (GBytes) bytes = groma_text_encode (script.text);
  g_assert_cmpstr (g_bytes_get_data (bytes, NULL), ==,
                   "a = {\r\n    x = \"7\" # why\r\n    z = {\r\n    \t1\r\n    }\r\n}\r\n"
                   "l = { \"1\" \"3\" \"4\" }\r\nopen = { 1\r\n}\r\nb = 1\r\n");
}

static void
test_any_text_parses_within_bounds (void)
{
  static const char letters[] = "{}{}==\"\\#@[]<!? \n\r\tab1.";
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  for (size_t round = 0; round < 3000; round++) {
    char content[30] = { 0 };
    for (size_t i = 0; i + 1 < sizeof content; i++)
      content[i] = letters[g_rand_int_range (rand, 0, sizeof letters - 1)];
    g_auto (Script) script = parse (content);
    const GromaNode *root = &script.document->root;
    for (const GromaNode *item = root->first; item != NULL;
         item = groma_node_following (item, root)) {
      g_assert_cmpuint (item->span.start, <=, item->span.end);
      g_assert_cmpuint (item->span.end, <=, item->parent->span.end);
    }
  }
  g_autofree char *deep = g_strnfill (100000, '{');
  g_auto (Script) script = parse (deep);
  assert_fails ("x.txt, line 1: blocks nest", groma_syntax_tree_parse, script.text);
}

void
add_script_tests (void)
{
  g_test_add_func ("/script/oddities-of-real-files", test_oddities_of_real_files);
  g_test_add_func ("/script/colors-in-every-notation", test_colors_in_every_notation);
  g_test_add_func ("/script/arithmetic", test_arithmetic);
  g_test_add_func ("/script/dates-sort", test_dates_sort);
  g_test_add_func ("/script/edits-keep-the-layout", test_edits_keep_the_layout);
  g_test_add_func ("/script/any-text-parses-within-bounds", test_any_text_parses_within_bounds);
}
