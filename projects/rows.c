#include "projects/rows.h"

#include "editor/materials.h"

static bool
validate_image (const GromaImageRow *image, GError **error)
{
  if (MIN (image->width, image->height) >= 1 && MAX (image->width, image->height) <= GROMA_MAX_SIDE
      && groma_blob_size (image->pixels) == (size_t) image->width * image->height * 4)
    return true;
  return groma_fail (error, GROMA_ERROR_INVALID, "the image \"%s\" does not have %u x %u pixels",
                     image->name, image->width, image->height);
}

static bool
validate_path (const char *path, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (path, "/\\", -1);
  if (parts[0] != NULL && !g_path_is_absolute (path)
      && !g_strv_contains ((const char *const *) parts, ".."))
    return true;
  return groma_fail (error, GROMA_ERROR_INVALID, "the source file \"%s\" lies outside its mod",
                     path);
}

bool
groma_row_validate (GromaTableId table, const void *values, GError **error)
{
  const uint32_t limit = groma_material_limit (GROMA_ENCODING_QUAD);
  switch (table) {
  case GROMA_TABLE_PROVINCES:
    return ((const GromaProvince *) values)->id != 0
           || groma_fail (error, GROMA_ERROR_INVALID, "province ids start at 1, not 0");
  case GROMA_TABLE_MATERIALS:
    return ((const GromaMaterial *) values)->index < limit
           || groma_fail (error, GROMA_ERROR_INVALID, "material ids must be below %u", limit);
  case GROMA_TABLE_IMAGES:
    return validate_image (values, error);
  case GROMA_TABLE_SOURCES:
    return validate_path (((const GromaSourceFile *) values)->path, error);
  default:
    return true;
  }
}

GStrv
groma_attributes_from_pairs (GStrv pairs)
{
  bool tidy = true;
  for (size_t i = 0; tidy && pairs != NULL && pairs[i] != NULL; i += 2)
    tidy = pairs[i + 1][0] != '\0' && (i == 0 || strcmp (pairs[i - 2], pairs[i]) < 0);
  if (tidy)
    return pairs;

  g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; pairs[i] != NULL; i += 2)
    g_hash_table_insert (values, pairs[i], pairs[i + 1]);
  g_autoptr (GList) names = g_list_sort (g_hash_table_get_keys (values), (GCompareFunc) strcmp);
  g_autoptr (GStrvBuilder) sorted = g_strv_builder_new ();
  for (const GList *name = names; name != NULL; name = name->next) {
    const char *value = g_hash_table_lookup (values, name->data);
    if (value[0] != '\0')
      g_strv_builder_add_many (sorted, name->data, value, NULL);
  }
  g_strfreev (pairs);
  return g_strv_builder_end (sorted);
}
