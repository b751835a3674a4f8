#include "projects/formats/games/import/textures.h"

#include "editor/map/materials.h"
#include "editor/util/parallel.h"
#include "projects/formats/io/dds-layout.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"

#include <xxhash.h>

/* The fields of a name, which bars separate. */
enum { PATH, KIND, SIDE, TILE, COLUMNS, PAINT, DIGEST, N_FIELDS };
enum { MAX_FILE_SIDE = 8192, MAX_COLUMNS = 16, N_IMAGES = 3 };

static const char *const kind_names[GROMA_N_ART_KINDS] = { "diffuse", "normal", "properties",
                                                           "tile", "normal-tile" };

static GromaImageReader *
open_texture (const GromaTextureRecipe *recipe, GBytes *bytes, GError **error)
{
  g_autoptr (GromaImageReader) image = groma_picture_open_bytes (recipe->path, bytes, error);
  if (image == NULL)
    return NULL;
  const int32_t least = (int32_t) (recipe->side * recipe->columns);
  groma_image_reduce (image, (GromaSize){ least, least });
  const GromaSize size = groma_image_info (image)->size;
  if (MAX (size.width, size.height) <= MAX_FILE_SIDE
      && MIN (size.width, size.height) >= (int32_t) recipe->columns)
    return g_steal_pointer (&image);
  g_set_error (error, GROMA_ERROR, GROMA_ERROR_UNSUPPORTED,
               "%s is %d x %d pixels, and each side must be from %u to %d", recipe->path,
               size.width, size.height, recipe->columns, MAX_FILE_SIDE);
  return NULL;
}

bool
groma_keep_texture (GromaImporter *importer, GromaTextureRecipe *recipe, GError **error)
{
  GromaFile *file = groma_mod_find (importer->mod, recipe->path);
  if (file == NULL || strchr (recipe->path, '|') != NULL)
    return groma_fail (error, GROMA_ERROR_NOT_FOUND, "%s is missing", recipe->path);
  g_autoptr (GBytes) whole = file->blob != NULL ? groma_blob_get (file->blob, error)
                                                : groma_read_file (file->location, error);
  g_autoptr (GromaImageReader) image = whole != NULL ? open_texture (recipe, whole, error) : NULL;
  if (image == NULL)
    return false;
  g_autoptr (GBytes) kept = file->blob == NULL && file->from_base
                              ? groma_dds_from_level (whole, groma_image_info (image)->size)
                              : g_bytes_ref (whole);
  if (file->blob == NULL)
    file->blob = groma_blob_new (g_bytes_ref (kept));
  file->kept = true;
  const uint64_t digest = XXH3_64bits (g_bytes_get_data (kept, NULL), g_bytes_get_size (kept));
  recipe->digest = groma_intern (importer, "%016" G_GINT64_MODIFIER "x", digest);
  return true;
}

const char *
groma_texture_name (GromaImporter *importer, const GromaTextureRecipe *recipe)
{
  return groma_intern (importer, "%s|%s|%u|%u|%u|%u|%s", recipe->path, kind_names[recipe->kind],
                       recipe->side, recipe->tile, recipe->columns, recipe->paint, recipe->digest);
}

/* Returns the fields that RECIPE points into, or NULL for any other image's name, or for NULL. */
static GStrv
parse_name (const char *name, GromaTextureRecipe *recipe)
{
  g_auto (GStrv) fields = g_strsplit (name != NULL ? name : "", "|", -1);
  if (g_strv_length (fields) != N_FIELDS)
    return NULL;
  *recipe = (GromaTextureRecipe){ .path = fields[PATH], .digest = fields[DIGEST] };
  while (recipe->kind < GROMA_N_ART_KINDS && strcmp (fields[KIND], kind_names[recipe->kind]) != 0)
    recipe->kind++;
  const bool valid = recipe->kind < GROMA_N_ART_KINDS
                     && groma_parse_whole (fields[SIDE], &recipe->side)
                     && groma_parse_whole (fields[TILE], &recipe->tile)
                     && groma_parse_whole (fields[COLUMNS], &recipe->columns)
                     && groma_parse_whole (fields[PAINT], &recipe->paint) && recipe->side > 0
                     && recipe->side <= MAX_FILE_SIDE && recipe->columns <= MAX_COLUMNS
                     && recipe->tile < recipe->columns * recipe->columns;
  return valid ? g_steal_pointer (&fields) : NULL;
}

int32_t
groma_material_tile (const GromaMaterial *material)
{
  GromaTextureRecipe recipe;
  g_auto (GStrv) fields = parse_name (material->albedo_image, &recipe);
  return fields != NULL && recipe.kind == GROMA_ART_TILE ? (int32_t) recipe.tile : -1;
}

/* Adds to NAMES those of the mod's images that MAP's materials have. */
static void
add_names (GHashTable *names, const GromaMap *map)
{
  g_autoptr (GPtrArray) materials = groma_map_rows (map, GROMA_TABLE_MATERIALS);
  for (size_t i = 0; i < N_IMAGES * (size_t) materials->len; i++) {
    const GromaMaterial *material = materials->pdata[i / N_IMAGES];
    const char *const own[] = { material->albedo_image, material->normal_image,
                                material->surface_image };
    GromaTextureRecipe recipe;
    g_auto (GStrv) fields = parse_name (own[i % N_IMAGES], &recipe);
    if (fields != NULL)
      g_hash_table_add (names, g_strdup (own[i % N_IMAGES]));
  }
}

typedef struct {
  const char *name;
  GStrv fields;
  GromaTextureRecipe recipe;
  GBytes *bytes; /* Only the first of a run that is cut from one decoding has them. */
  GromaRgbaImage image;
  GError *error;
} Order;

static void
clear_order (void *data)
{
  Order *order = data;
  g_strfreev (order->fields);
  g_clear_pointer (&order->bytes, g_bytes_unref);
  groma_rgba_image_clear (&order->image);
  g_clear_error (&order->error);
}

static bool
same_decoding (const GromaTextureRecipe *a, const GromaTextureRecipe *b)
{
  return strcmp (a->path, b->path) == 0 && a->side == b->side && a->columns == b->columns;
}

static void
fill_orders (void *data, size_t index)
{
  GArray *orders = data;
  Order *first = &g_array_index (orders, Order, index), *end = first + (orders->len - index);
  g_autoptr (GromaImageReader) image =
    first->bytes != NULL ? open_texture (&first->recipe, first->bytes, &first->error) : NULL;
  if (image == NULL)
    return;
  g_auto (GromaRgbaImage) file = { groma_image_info (image)->size,
                                   groma_image_read_all (image, GROMA_PIXELS_RGBA, &first->error) };
  const bool has_alpha = groma_image_info (image)->pixels == GROMA_PIXELS_RGBA;
  for (Order *order = first;
       file.rgba != NULL && order < end && same_decoding (&first->recipe, &order->recipe); order++)
    order->image = groma_convert_texture (&file, has_alpha, &order->recipe);
}

void
groma_load_textures (GromaMap *map, const GromaMap *wanted, GromaMod *mod, const GromaJob *job)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  add_names (names, wanted);
  g_autoptr (GList) sorted = g_list_sort (g_hash_table_get_keys (names), (GCompareFunc) strcmp);
  g_autoptr (GArray) orders = g_array_new (FALSE, FALSE, sizeof (Order));
  g_array_set_clear_func (orders, clear_order);
  for (const GList *link = sorted; link != NULL; link = link->next) {
    if (groma_map_row (map, GROMA_TABLE_IMAGES, link->data) != NULL)
      continue;
    Order order = { .name = link->data };
    order.fields = parse_name (order.name, &order.recipe);
    if (orders->len == 0
        || !same_decoding (&g_array_index (orders, Order, orders->len - 1).recipe, &order.recipe))
      order.bytes = groma_mod_bytes (mod, groma_mod_find (mod, order.recipe.path));
    g_array_append_val (orders, order);
  }
  groma_parallel_for (orders->len, fill_orders, orders);
  for (guint i = 0; i < orders->len; i++) {
    Order *order = &g_array_index (orders, Order, i);
    if (order->image.rgba != NULL)
      groma_rgba_image_put (&order->image, map, order->name);
    if (order->error != NULL)
      groma_job_warn (job, "%s; the ground is drawn without it", order->error->message);
  }
}

static bool
is_lost (const GromaMap *map, GHashTable *names, const char *name)
{
  return name != NULL && g_hash_table_contains (names, name)
         && groma_map_row (map, GROMA_TABLE_IMAGES, name) == NULL;
}

static void
drop_lost_images (GromaMap *map, GHashTable *names, const GromaMaterial *row)
{
  const GromaMaterial plain = groma_material_builtin (row->pattern % GROMA_N_PATTERNS);
  const bool bare = is_lost (map, names, row->albedo_image);
  GromaMaterial material = *row;
  if (bare) {
    material.albedo_image = NULL;
    material.color = plain.color;
    material.scale = plain.scale;
  }
  if (bare || is_lost (map, names, row->normal_image))
    material.normal_image = NULL;
  if (bare || is_lost (map, names, row->surface_image)) {
    material.surface_image = NULL;
    material.roughness = plain.roughness;
    material.metal = plain.metal;
  }
  if (!groma_row_equal (GROMA_TABLE_MATERIALS, row, &material))
    groma_map_put (map, GROMA_TABLE_MATERIALS, &material);
}

void
groma_settle_textures (GromaMap *map, const GromaMap *baseline)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) materials = groma_map_rows (map, GROMA_TABLE_MATERIALS);
  g_autoptr (GPtrArray) images = groma_map_rows (map, GROMA_TABLE_IMAGES);
  add_names (names, map);
  for (size_t i = 0; i < materials->len; i++)
    drop_lost_images (map, names, materials->pdata[i]);
  add_names (names, baseline);
  for (size_t i = 0; i < images->len; i++) {
    const char *name = ((const GromaImageRow *) images->pdata[i])->name;
    GromaTextureRecipe recipe;
    g_auto (GStrv) fields = parse_name (name, &recipe);
    if (fields != NULL && !g_hash_table_contains (names, name))
      groma_map_remove (map, GROMA_TABLE_IMAGES, name);
  }
}
