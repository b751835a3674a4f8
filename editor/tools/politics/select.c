#include "editor/tools/politics/select.h"

#include "editor/tools/lookup.h"
#include "editor/tools/outline.h"

/* County, duchy, kingdom and empire are four. The limit also ends a circle of groups. */
enum { MAX_NESTING = 5 };

static const char *
inherited (const GromaMap *map, GromaAttributes attributes, const char *kind, int32_t depth)
{
  const char *value = groma_attributes_get (attributes, kind);
  for (size_t i = 0; value == NULL && depth > 0 && attributes != NULL && attributes[i] != NULL;
       i += 2) {
    g_autofree char *id = g_strconcat (attributes[i], ":", attributes[i + 1], NULL);
    const GromaGroup *group = groma_map_row (map, GROMA_TABLE_GROUPS, id);
    if (group != NULL)
      value = inherited (map, group->attributes, kind, depth - 1);
  }
  return value;
}

const char *
groma_province_value (const GromaMap *map, const GromaProvince *province, const char *field)
{
  if (strcmp (field, "kind") == 0)
    return groma_province_kind_names[province->kind];
  if (strcmp (field, "owner") == 0)
    return province->owner;
  if (strcmp (field, "controller") == 0)
    return province->controller;
  return inherited (map, province->attributes, field, MAX_NESTING);
}

GArray *
groma_select_value (const GromaMap *map, const char *field, const char *value)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0; i < rows->len; i++) {
    const GromaProvince *province = rows->pdata[i];
    if (g_strcmp0 (groma_province_value (map, province, field), value) == 0)
      g_array_append_val (ids, province->id);
  }
  return ids;
}

GArray *
groma_select_outline (const GromaMap *map, const GromaPoint *points, size_t count)
{
  g_autoptr (GromaLabels) inside = groma_outline_fill (groma_map_shape (map), points, count);
  g_autoptr (GromaLabels) labels = groma_labels_read (map, inside->rect);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  uint32_t last = 0;
  for (size_t i = 0; i < groma_labels_count (inside); i++)
    if (inside->ids[i] && labels->ids[i] != last
        && groma_map_province (map, last = labels->ids[i]) != NULL)
      g_array_append_val (ids, last);
  groma_selection_sort (ids);
  return ids;
}
