/* `groma poster`, and the arcs that its borders are made of. */
#include "projects/formats/io/image.h"
#include "projects/project.h"
#include "render/borders/arcs.h"
#include "tests/render/rig.h"

#include <math.h>

#define ODD_NAME "<b>A&\"B\"</b>]]>"

/* AAA and BBB side by side, with a lake in AAA. BBB takes all of it in 1600. */
static TestFolder *
folder_with_map (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 120, 60 });
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 70, 0, 50, 60 }, 2);
  groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ 5, 5, 6, 6 }, 3);
  groma_map_put (rig->map, GROMA_TABLE_PROVINCES,
                 &(GromaProvince){ .id = 3, .kind = GROMA_PROVINCE_LAKE });
  GromaCountry country = *groma_map_country (rig->map, "AAA");
  country.name = ODD_NAME;
  groma_map_put (rig->map, GROMA_TABLE_COUNTRIES, &country);
  groma_map_set_setting (rig->map, "source.date", "1500.1.31");
  rig_set_province (rig, 1, "owner@1600.3.1", "BBB");
  TestFolder *folder = test_folder_new ();
  g_autofree char *path = g_build_filename (folder, "map.groma", NULL);
  assert_ok (groma_project_create, path, rig->map, false, NULL);
  return folder;
}

typedef struct {
  char *layer;
  GHashTable *content; /* For each layer, a GString of its texts and path data, a line each. */
} Reader;

static void
append_line (Reader *reader, const char *text, size_t length)
{
  GString *lines = g_hash_table_lookup (reader->content, reader->layer);
  g_string_append_c (g_string_append_len (lines, text, (gssize) length), '\n');
}

static void
start_element (G_GNUC_UNUSED GMarkupParseContext *context, G_GNUC_UNUSED const char *element,
               const char **names, const char **values, void *data, G_GNUC_UNUSED GError **error)
{
  Reader *reader = data;
  for (size_t i = 0; names[i] != NULL; i++)
    if (strcmp (names[i], "inkscape:label") == 0)
      g_hash_table_insert (reader->content, reader->layer = g_strdup (values[i]),
                           g_string_new ("\n"));
    else if (strcmp (names[i], "d") == 0)
      append_line (reader, values[i], strlen (values[i]));
}

static void
read_text (GMarkupParseContext *context, const char *text, gsize length, void *data,
           G_GNUC_UNUSED GError **error)
{
  if (strcmp (g_markup_parse_context_get_element (context), "text") == 0)
    append_line (data, text, length);
}

static void
free_lines (void *lines)
{
  g_string_free (lines, TRUE);
}

static GHashTable *
read_layers (const char *folder, const char *name)
{
  static const GMarkupParser parser = { start_element, .text = read_text };
  g_autofree char *path = g_build_filename (folder, name, NULL), *svg = NULL;
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  Reader reader = { .content =
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_lines) };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, &reader, NULL);
  assert_ok (g_markup_parse_context_parse, context, svg, -1);
  assert_ok (g_markup_parse_context_end_parse, context);
  return reader.content;
}

static const char *
layer (GHashTable *layers, const char *name)
{
  const GString *lines = g_hash_table_lookup (layers, name);
  g_assert_nonnull (lines);
  return lines->str;
}

static uint32_t
count_of (const char *text, char letter)
{
  uint32_t count = 0;
  for (; *text != '\0'; text++)
    count += *text == letter;
  return count;
}

static void
test_svg_has_layers_of_lines_and_text (void)
{
  g_autoptr (TestFolder) folder = folder_with_map ();
  g_autoptr (TestRun) run =
    test_groma (folder, "poster", "map.groma", "out.svg", "--title", "R&D\x01<i>", "--km", "6000",
                "--until", "1600.3.1", "--step", "200", NULL);
  g_assert_cmpstr (run->err, ==, "");
  g_autoptr (GHashTable) first = read_layers (folder, "out-00001.svg");
  g_assert_cmpstr (layer (first, "title"), ==, "\nR&D <i>\n31 January 1500\n");
  g_assert_nonnull (strstr (layer (first, "names"), "\n" ODD_NAME "\n"));
  g_assert_true (g_str_has_prefix (layer (first, "legend"), "\nCountries\n" ODD_NAME "\n"));
  /* The bar is under a quarter of the map's width. */
  g_assert_cmpstr (layer (first, "scale"), ==, "\nkm\n0\n200\n400\n600\n800\n1000\n");
  /* One straight line, at 20 steps to a pixel and with a rim of one; and a ring around the lake. */
  g_assert_true (g_str_has_prefix (layer (first, "borders"), "\nM1420 20l0 1200"));
  g_assert_cmpuint (count_of (layer (first, "borders"), 'M'), ==, 1);
  g_assert_cmpuint (count_of (layer (first, "coasts"), 'M'), ==, 1);
  g_assert_cmpuint (count_of (layer (first, "coasts"), 'q'), >=, 4);
  g_assert_cmpuint (count_of (layer (first, "fills"), 'z'), ==, 3);
  g_assert_cmpuint (count_of (layer (first, "province-borders"), 'M'), ==, 0);

  g_autoptr (GHashTable) last = read_layers (folder, "out-00002.svg");
  g_assert_null (strstr (layer (last, "legend"), ODD_NAME));
  g_assert_cmpuint (count_of (layer (last, "borders"), 'M'), ==, 0);
  g_assert_cmpuint (count_of (layer (last, "province-borders"), 'M'), ==, 1);
  g_assert_cmpuint (count_of (layer (last, "fills"), 'z'), ==, 2);
}

static void
test_png_has_the_map_on_paper (void)
{
  g_autoptr (TestFolder) folder = folder_with_map ();
  g_autoptr (TestRun) run =
    test_groma (folder, "poster", "map.groma", "out.png", "--size", "400x300", "--set",
                "labels=off", "--set", "color-close=1", NULL);
  g_assert_cmpstr (run->out, ==, "Rendered out.png, 400 x 300\n");
  g_autofree char *path = g_build_filename (folder, "out.png", NULL);
  g_autoptr (GromaImageReader) reader = groma_image_open (path, NULL);
  g_autoptr (Picture) picture = g_malloc (sizeof (Picture) + (size_t) 400 * 300 * 3);
  picture->size = groma_image_info (reader)->size;
  g_assert_true (picture->size.width == 400 && picture->size.height == 300);
  assert_ok (groma_image_read, reader, GROMA_PIXELS_RGB, 300, picture->pixels);
  const Tone west = picture_tone (picture, (GromaRect){ 100, 140, 40, 40 }),
             east = picture_tone (picture, (GromaRect){ 300, 140, 40, 40 });
  g_assert_cmpfloat (west.red - west.blue, >, east.red - east.blue + 20);
  g_assert_cmphex (picture_pixel (picture, 1, 1), ==, 0xF1E8D3);
  g_assert_cmphex (picture_pixel (picture, 398, 298), ==, 0xF1E8D3);
  /* The title, and below the map the first country's swatch. */
  g_assert_cmpfloat (picture_tone (picture, (GromaRect){ 185, 15, 30, 25 }).spread, >, 20);
  uint32_t swatch = 0;
  for (int32_t y = 240; y < 290; y++) {
    const GromaColor color = picture_pixel (picture, 20, y);
    swatch += groma_color_channel (color, 0) > groma_color_channel (color, 1) + 60;
  }
  g_assert_cmpuint (swatch, >=, 2);
}

static void
test_poster_explains_wrong_usage (void)
{
  static const char *const cases[][4] = {
    { "out.jpg", "--legend", "3", "out.jpg: a poster's name ends in .png or .svg" },
    { "out.svg", "--mode", "height", "out.svg: the height mode shows the ground" },
    { "out.svg", "--size", "100x900", "out.svg: each side of a poster must be from 240" },
    { "out.svg", "--km", "0", "--km" },
    { "none/out.svg", "--legend", "0", "none/out.svg" },
  };
  g_autoptr (TestFolder) folder = folder_with_map ();
  g_autofree char *path = g_build_filename (folder, "out.svg", NULL), *kept = NULL;
  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (TestRun) run =
      test_groma (folder, "poster", "map.groma", cases[i][0], cases[i][1], cases[i][2], NULL);
    g_assert_cmpint (run->status, !=, 0);
    g_assert_nonnull (strstr (run->err, cases[i][3]));
  }
  g_assert_true (g_file_get_contents (path, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "old");
}

/* By the shoelace formula, which gives each id its area only if its arcs close around it once. */
static void
test_arcs_enclose_each_area (void)
{
  enum { SIDE = 64, IDS = 5 };
  uint32_t ids[SIDE * SIDE] = { 0 };
  double pixels[IDS] = { 0 }, areas[IDS] = { 0 };
  for (int32_t y = 1; y < SIDE - 1; y++)
    for (int32_t x = 1; x < SIDE - 1; x++) {
      const uint32_t id = hypot (x - 16, y - 40) < 9 ? 4
                          : x > 50 && y > 50         ? 2 + (x + y) % 2
                                                     : 1 + (2 * x > y + 40) + (y < 12);
      pixels[ids[y * SIDE + x] = id]++;
    }
  g_auto (GromaArcs) arcs = groma_arcs_trace (ids, (GromaSize){ SIDE, SIDE }, 0, 0.1);
  uint32_t rings = 0;
  for (guint i = 0; i < arcs.arcs->len; i++) {
    const GromaArc *arc = &g_array_index (arcs.arcs, GromaArc, i);
    const GromaPoint *points = &g_array_index (arcs.points, GromaPoint, arc->first);
    const bool disc = arc->left == 4 || arc->right == 4;
    rings += disc;
    for (uint32_t j = 1; j < arc->count; j++) {
      const double swept = (points[j - 1].x * points[j].y - points[j].x * points[j - 1].y) / 2;
      areas[arc->right] += swept;
      areas[arc->left] -= swept;
      if (disc)
        g_assert_cmpfloat_with_epsilon (hypot (points[j].x - 16.5, points[j].y - 40.5), 8.75, 0.45);
    }
  }
  g_assert_cmpuint (rings, ==, 1);
  g_assert_cmpfloat_with_epsilon (-areas[0], (SIDE - 2) * (SIDE - 2), 1e-6);
  for (size_t id = 1; id < IDS; id++)
    g_assert_cmpfloat_with_epsilon (areas[id], pixels[id], 22);
}

void
add_poster_tests (void)
{
  g_test_add_func ("/poster/svg-has-layers-of-lines-and-text",
                   test_svg_has_layers_of_lines_and_text);
  g_test_add_func ("/poster/png-has-the-map-on-paper", test_png_has_the_map_on_paper);
  g_test_add_func ("/poster/explains-wrong-usage", test_poster_explains_wrong_usage);
  g_test_add_func ("/poster/arcs-enclose-each-area", test_arcs_enclose_each_area);
}
