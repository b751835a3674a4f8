#include "projects/formats/games/import/colormaps.h"

#include "projects/formats/games/profile/forms.h"
#include "projects/formats/io/dds-patch.h"

static bool
find_role (GromaTextureKind kind, GromaColormapRole *role)
{
  *role = kind == GROMA_TEXTURE_WATER ? GROMA_COLORMAP_WATER
          : kind <= GROMA_TEXTURE_WINTER
            ? (GromaColormapRole) (GROMA_COLORMAP_SPRING + (kind - GROMA_TEXTURE_SPRING))
            : GROMA_COLORMAP_SUMMER;
  return kind <= GROMA_TEXTURE_WASH || kind == GROMA_TEXTURE_WATER;
}

static size_t
list_colormaps (const GromaGame *game, GromaColormap maps[GROMA_MAX_COLORMAPS])
{
  size_t count = 0;
  GromaColormapRole role;
  for (const GromaMapTexture *texture = game->forms->textures;
       texture != NULL && texture->path != NULL; texture++)
    if (find_role (texture->kind, &role)) {
      g_assert (count < GROMA_MAX_COLORMAPS);
      maps[count++] = (GromaColormap){ texture->path, role, .flipped = texture->flipped };
    }
  return count;
}

size_t
groma_colormap_paths (const GromaGame *game, const char *paths[GROMA_MAX_COLORMAPS])
{
  GromaColormap maps[GROMA_MAX_COLORMAPS];
  const size_t count = list_colormaps (game, maps);
  for (size_t i = 0; i < count; i++)
    paths[i] = maps[i].path;
  return count;
}

void
groma_keep_colormaps (GromaImporter *importer)
{
  const char *paths[GROMA_MAX_COLORMAPS];
  for (size_t i = groma_colormap_paths (importer->game, paths); i-- > 0;) {
    GromaFile *file = groma_mod_find (importer->mod, paths[i]);
    if (file != NULL)
      file->kept = true;
  }
}

static void
read_part (const void *file, int32_t level, GromaRect rect, uint8_t *rgba)
{
  groma_dds_read (file, level, rect, rgba);
}

static void
free_file (void *file)
{
  groma_dds_file_clear (file);
  g_free (file);
}

GromaColormaps *
groma_open_colormaps (const GromaGame *game, GromaMod *mod, const GromaJob *job)
{
  GromaColormaps *colormaps = g_new0 (GromaColormaps, 1);
  colormaps->style = game->forms->colormaps;
  colormaps->coast_of_provinces = game->heightmap == GROMA_HEIGHTMAP_NONE;
  GromaColormap maps[GROMA_MAX_COLORMAPS];
  for (size_t i = 0, count = list_colormaps (game, maps); i < count; i++) {
    GromaFile *file = groma_mod_find (mod, maps[i].path);
    if (file == NULL || groma_mod_skip_pointer (mod, file))
      continue;
    g_autoptr (GBytes) bytes = groma_mod_bytes (mod, file);
    g_autoptr (GError) error = NULL;
    GromaDdsFile dds;
    if (!groma_dds_open_colors (file->path, bytes, &dds, &error)) {
      groma_job_warn (job, "%s, so this colour map is neither shown nor painted", error->message);
      continue;
    }
    maps[i].image = (GromaMipImage){ dds.layout.size, (int32_t) dds.layout.n_levels, false,
                                     read_part, g_memdup2 (&dds, sizeof dds) };
    maps[i].free_data = free_file;
    colormaps->maps[colormaps->count++] = maps[i];
  }
  return colormaps;
}
