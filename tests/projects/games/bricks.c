#include "tests/projects/games/bricks.h"

#include "projects/formats/io/image.h"

TestFolder *
brick_mod (const Patch *patches)
{
  TestFolder *mod = test_folder_new ();
  g_autofree uint8_t *pixels = g_malloc (3 * SIDE * SIDE);
  for (int32_t i = 0; i < SIDE * SIDE; i++) {
    const int32_t x = i % SIDE, y = i / SIDE, row = y / BRICK;
    uint32_t id = 1 + row * COLUMNS + (x + SIDE - row % 2 * BRICK / 2) % SIDE / BRICK;
    for (const Patch *patch = patches; patch != NULL && patch->id != 0; patch++)
      id = groma_rect_contains (patch->rect, x, y) ? patch->id : id;
    memcpy (pixels + 3 * i, (const uint8_t[]){ (uint8_t) (id / 200 + 1), (uint8_t) (id % 200), 7 },
            3);
  }
  g_autoptr (GBytes) image = groma_image_encode (
    &(GromaImageInfo){ .format = GROMA_IMAGE_BMP, .size = { SIDE, SIDE } }, pixels);
  test_write_file (mod, "map/provinces.bmp", g_bytes_get_data (image, NULL),
                   (gssize) g_bytes_get_size (image));
  g_autoptr (GString) rows = g_string_new ("0;0;0;0;land;false;unknown;0\r\n"),
                      ids = g_string_new (NULL);
  for (uint32_t id = 1; id <= BRICKS; id++) {
    g_string_append_printf (rows, "%u;%u;%u;7;land;false;plains;1\r\n", id, id / 200 + 1, id % 200);
    g_string_append_printf (ids, "%u ", id);
  }
  g_autofree char *state = g_strdup_printf (
    "state = {\n id = 1\n history = { owner = AAA }\n provinces = { %s}\n}\n", ids->str);
  g_autofree char *region =
    g_strdup_printf ("strategic_region = { id = 1 provinces = { %s} }\n", ids->str);
  mod_write (mod, "map/definition.csv", rows->str);
  mod_write (mod, "history/states/1, all.txt", state);
  mod_write (mod, "map/strategicregions/1.txt", region);
  mod_write (mod, "map/continent.txt", "continents = { west }\n");
  mod_write (mod, "common/country_tags/tags.txt", "AAA = \"countries/Alpha.txt\"\n");
  mod_write (mod, "common/countries/Alpha.txt", "color = { 1 1 2 }\n");
  return mod;
}

char *
take_output (int status, TestRun *ended)
{
  g_autoptr (TestRun) run = ended;
  if (status >= 0 ? run->status != status : run->status != 0 && run->status != 3)
    g_error ("groma ended with %d:\n%s%s", run->status, run->out, run->err);
  return g_strconcat (run->out, run->status == 1 || run->status == 2 ? run->err : "", NULL);
}

void
assert_says (char *text, const char *part)
{
  test_assert_mentions (text, part);
  g_free (text);
}

void
assert_omits (char *text, const char *part)
{
  if (strstr (text, part) != NULL)
    g_error ("Did not expect \"%s\" in:\n%s", part, text);
  g_free (text);
}

void
edit_project (const char *work, const char *script)
{
  mod_write (work, "script", script);
  g_free (output_of (0, work, "edit", "p.groma", "script"));
}
