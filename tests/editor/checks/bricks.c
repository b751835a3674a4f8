#include "tests/editor/checks/bricks.h"

#include "editor/script/script.h"
#include "projects/catalog.h"

GromaEditor *
brick_map (void)
{
  GromaShape shape = groma_shape_default ((GromaSize){ WIDTH, HEIGHT });
  shape.wrap = true;
  GromaMap *map = groma_map_new (&shape);
  const char *const groups[] = { "state", "1", "strategic_region", "1", NULL };
  groma_map_fill (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (shape.size), 30000);
  for (int32_t i = 0; i < COLUMNS * HEIGHT / BRICK; i++) {
    const int32_t row = i / COLUMNS;
    groma_map_fill (
      map, GROMA_LAYER_PROVINCE,
      (GromaRect){ i % COLUMNS * BRICK + row % 2 * BRICK / 2, row * BRICK, BRICK, BRICK }, i + 1);
    groma_map_put (map, GROMA_TABLE_PROVINCES,
                   &(GromaProvince){ i + 1, 1000 + i, .attributes = groups });
  }
  groma_map_put (map, GROMA_TABLE_GROUPS, &(GromaGroup){ .id = "state:1" });
  groma_map_put (map, GROMA_TABLE_GROUPS, &(GromaGroup){ .id = "strategic_region:1" });
  groma_map_put (map, GROMA_TABLE_GROUPS, &(GromaGroup){ .id = "strategic_region:2" });
  groma_map_set_setting (map, "source.format", "hoi4");
  return groma_editor_new (map);
}

void
paint (GromaMap *map, int32_t x, int32_t y, int32_t width, int32_t height, uint32_t id)
{
  groma_map_fill (map, GROMA_LAYER_PROVINCE, (GromaRect){ x, y, width, height }, id);
}

void
change (GromaMap *map, GromaProvince province)
{
  province.attributes = groma_map_province (map, 1)->attributes;
  groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
}

char *
describe (GPtrArray *problems, const char *rule)
{
  GString *text = g_string_new (NULL);
  for (size_t i = 0; i < problems->len; i++) {
    const GromaProblem *problem = problems->pdata[i];
    if (rule != NULL && strcmp (rule, problem->rule) != 0)
      continue;
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", problem->rule);
    if (problem->placed)
      g_string_append_printf (text, "@%d,%d", problem->x, problem->y);
  }
  g_ptr_array_unref (problems);
  return g_string_free (text, FALSE);
}

bool
run (GromaEditor *editor, const char *script, GError **error)
{
  g_autofree const GromaCommand **commands = groma_catalog_new ();
  return groma_script_run (editor, commands, "script", script, NULL, error);
}
