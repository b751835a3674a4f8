/* A file is named for its recipe. It holds the texels, level by level, and then their hash. */
#include "render/gl/texture-cache.h"

#include "editor/system/files.h"
#include "render/gl/driver.h"

#include <xxhash.h>

static const int64_t MOST_BYTES = 256 << 20;
static const char SUFFIX[] = ".texels";

static char *
cache_folder (void)
{
  const char *chosen = g_getenv ("GROMA_CACHE");
  return chosen != NULL && chosen[0] != '\0'
           ? g_strdup (chosen)
           : g_build_filename (g_get_user_cache_dir (), "groma", "textures", NULL);
}

static GromaSize
level_size (const GromaTexture *texture, int32_t level)
{
  return (GromaSize){ MAX (texture->size.width >> level, 1),
                      MAX (texture->size.height >> level, 1) };
}

/* Where LEVEL starts in the file. */
static size_t
level_offset (const GromaCachedLayers *layers, int32_t level)
{
  size_t texels = 0;
  for (int32_t i = 0; i < level; i++)
    texels += groma_rect_area (groma_rect_of_size (level_size (layers->texture, i)));
  return 4 * texels * layers->count;
}

static char *
path_of (const GromaCachedLayers *layers)
{
  const GromaTexture *texture = layers->texture;
  g_autofree char *key = g_strdup_printf (
    "%s\n%s\n%d %d %d %d\n%s", glGetString (GL_RENDERER), glGetString (GL_VERSION),
    texture->size.width, texture->size.height, texture->levels, layers->count, layers->recipe);
  g_autofree char *folder = cache_folder ();
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, key, -1);
  return g_strdup_printf ("%s/%.32s%s", folder, digest, SUFFIX);
}

bool
groma_texture_cache_load (const GromaCachedLayers *layers)
{
  if (!groma_driver_is_software ())
    return false;
  const GromaTexture *texture = layers->texture;
  const size_t size = level_offset (layers, texture->levels);
  g_autofree char *path = path_of (layers);
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);
  if (file == NULL || g_mapped_file_get_length (file) != size + sizeof (XXH64_hash_t))
    return false;
  const char *bytes = g_mapped_file_get_contents (file);
  const XXH64_hash_t hash = XXH3_64bits (bytes, size);
  if (memcmp (bytes + size, &hash, sizeof hash) != 0)
    return false;

  groma_texture_bind (texture);
  for (int32_t level = 0; level < texture->levels; level++) {
    const GromaSize sides = level_size (texture, level);
    glTexSubImage3D (texture->target, level, 0, 0, layers->first, sides.width, sides.height,
                     layers->count, GL_RGBA, GL_UNSIGNED_BYTE,
                     bytes + level_offset (layers, level));
  }
  return true;
}

void
groma_texture_cache_add (GromaGpu *gpu, const GromaCachedLayers *layers)
{
  if (!groma_driver_is_software ())
    return;
  const GromaTexture *texture = layers->texture;
  const size_t size = level_offset (layers, texture->levels);
  uint8_t *bytes = g_malloc0 (size + sizeof (XXH64_hash_t)), *next = bytes;
  for (int32_t level = 0; level < texture->levels; level++) {
    const GromaRect all = groma_rect_of_size (level_size (texture, level));
    for (int32_t i = 0; i < layers->count; i++, next += 4 * groma_rect_area (all))
      groma_texture_download_level (texture, level, all, layers->first + i, next);
  }
  const XXH64_hash_t hash = XXH3_64bits (bytes, size);
  memcpy (next, &hash, sizeof hash);
  g_hash_table_insert (gpu->uncached, path_of (layers),
                       g_bytes_new_take (bytes, size + sizeof hash));
}

typedef struct {
  char *path;
  GromaEntry entry;
} CacheFile;

static void
clear_file (void *file)
{
  g_free (((CacheFile *) file)->path);
}

static int
newest_first (const void *a, const void *b)
{
  const int64_t one = ((const CacheFile *) a)->entry.modified,
                other = ((const CacheFile *) b)->entry.modified;
  return (one < other) - (one > other);
}

static void
remove_oldest (const char *folder)
{
  g_autoptr (GPtrArray) names = groma_system_list (folder);
  g_autoptr (GArray) files = g_array_new (FALSE, FALSE, sizeof (CacheFile));
  g_array_set_clear_func (files, clear_file);
  for (guint i = 0; names != NULL && i < names->len; i++)
    if (g_str_has_suffix (names->pdata[i], SUFFIX)) {
      char *path = g_build_filename (folder, names->pdata[i], NULL);
      g_array_append_vals (files, &(CacheFile){ path, groma_system_stat (path) }, 1);
    }
  g_array_sort (files, newest_first);
  int64_t total = 0;
  for (guint i = 0; i < files->len; i++) {
    const CacheFile *file = &g_array_index (files, CacheFile, i);
    total += file->entry.size;
    if (total > MOST_BYTES)
      groma_system_remove (file->path);
  }
}

/* By a rename, since another process may have the old file mapped. The hash stands in for a sync.
 */
static void
write_file (void *path, void *bytes, void *unused G_GNUC_UNUSED)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  g_file_set_contents_full (path, data, (gssize) size,
                            G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_ONLY_EXISTING,
                            0600, NULL);
}

void
groma_texture_cache_commit (GromaGpu *gpu)
{
  if (g_hash_table_size (gpu->uncached) == 0)
    return;
  g_autofree char *folder = cache_folder ();
  if (g_mkdir_with_parents (folder, 0700) == 0) {
    g_hash_table_foreach (gpu->uncached, write_file, NULL);
    remove_oldest (folder);
  }
  groma_texture_cache_discard (gpu);
}

void
groma_texture_cache_discard (GromaGpu *gpu)
{
  g_hash_table_remove_all (gpu->uncached);
}
