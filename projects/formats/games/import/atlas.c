#include "projects/formats/games/import/atlas.h"

#include "editor/generate/land-cover.h"
#include "editor/look/look.h"
#include "projects/formats/games/import/textures.h"
#include "projects/formats/games/profile/art.h"
#include "projects/formats/games/profile/forms.h"
#include "projects/formats/io/image.h"

enum {
  N_INDICES = 256,
  TILE_SIDE = 512,
  PROBE_SIDE = 64, /* Enough of a tile to tell whether it is blank. */
  /* Further tiles take the last indices, and leave some for the user's materials. */
  MAX_VARIANTS = 10,
};

GromaPattern
groma_terrain_pattern (const GromaImporter *importer, size_t index)
{
  const uint16_t main = groma_land_cover_of (importer->terrain_looks[index], NULL, 0).main;
  return main < GROMA_N_PATTERNS ? main : GROMA_PATTERN_ROCK;
}

int32_t
groma_terrain_tile (const GromaImporter *importer, size_t index)
{
  const GromaArt *art = importer->game->art;
  const char *type = importer->terrain_types[index];
  if (type == NULL || groma_has_any (type, "ocean lake")
      || groma_terrain_pattern (importer, index) == GROMA_PATTERN_SNOW)
    return -1;
  g_auto (GStrv) usual = g_strsplit (art->tiles != NULL ? art->tiles : "", " ", -1);
  const char *stated = importer->terrain_tiles[index];
  uint32_t tile = (uint32_t) index;
  if (art->tiles != NULL
      && !groma_parse_whole (stated != NULL                  ? stated
                             : index < g_strv_length (usual) ? usual[index]
                                                             : "",
                             &tile))
    return -1;
  return tile < (uint32_t) (art->columns * art->columns) ? (int32_t) tile : -1;
}

/* Its digest is NULL if it cannot be used. */
static GromaTextureRecipe
keep (GromaImporter *importer, const char *path, GromaArtKind kind, GError **error)
{
  GromaTextureRecipe recipe = { path, kind, TILE_SIDE,
                                .columns = (uint32_t) importer->game->art->columns };
  if (path != NULL && groma_mod_find (importer->mod, path) != NULL)
    groma_keep_texture (importer, &recipe, error);
  return recipe;
}

bool
groma_keep_atlas (GromaImporter *importer)
{
  const GromaArt *art = importer->game->art;
  if (keep (importer, art->atlas, GROMA_ART_TILE, NULL).digest == NULL)
    return false;
  keep (importer, art->normal_atlas, GROMA_ART_NORMAL_TILE, NULL);
  return true;
}

static bool
has_colormap (GromaImporter *importer)
{
  for (const GromaMapTexture *texture = importer->game->forms->textures;
       texture != NULL && texture->path != NULL; texture++)
    if (texture->kind <= GROMA_TEXTURE_WASH
        && groma_mod_find (importer->mod, texture->path) != NULL)
      return true;
  return false;
}

typedef struct {
  GromaTextureRecipe colors, normals;
  GromaRgbaImage probe;
  bool has_colormap;
  uint32_t n_variants;
} Atlas;

static bool
open_atlas (GromaImporter *importer, Atlas *atlas, GError **error)
{
  const GromaArt *art = importer->game->art;
  atlas->colors = keep (importer, art->atlas, GROMA_ART_TILE, error);
  if (atlas->colors.digest == NULL)
    return false;
  g_autoptr (GBytes) bytes =
    groma_mod_bytes (importer->mod, groma_mod_find (importer->mod, art->atlas));
  g_autoptr (GromaImageReader) image = groma_picture_open_bytes (art->atlas, bytes, error);
  if (image == NULL)
    return false;
  groma_image_reduce (image, (GromaSize){ PROBE_SIDE * art->columns, PROBE_SIDE * art->columns });
  atlas->probe = (GromaRgbaImage){ groma_image_info (image)->size,
                                   groma_image_read_all (image, GROMA_PIXELS_RGBA, error) };
  if (atlas->probe.rgba == NULL)
    return false;
  atlas->normals = keep (importer, art->normal_atlas, GROMA_ART_NORMAL_TILE, error);
  atlas->has_colormap = has_colormap (importer);
  return true;
}

static void
add_material (GromaImporter *importer, Atlas *atlas, size_t terrain, uint32_t index)
{
  const GromaArt *art = importer->game->art;
  GromaMaterial material = groma_material_builtin (groma_terrain_pattern (importer, terrain));
  if (index != material.index) {
    material.name = groma_intern (importer, "%s %zu", material.name, terrain);
    material.role = GROMA_ROLE_NONE;
    material.index = index;
  }
  const double size =
    art->repeats > 0 ? groma_map_shape (importer->map)->size.height / art->repeats : art->tile_size;
  atlas->colors.tile = atlas->normals.tile = (uint32_t) groma_terrain_tile (importer, terrain);
  atlas->colors.paint = atlas->has_colormap ? 0 : material.color;
  material.color = 0xFFFFFF;
  material.scale = MAX (size / groma_map_look (importer->map).texture_scale, 0.01);
  material.albedo_image = groma_texture_name (importer, &atlas->colors);
  if (atlas->normals.digest != NULL)
    material.normal_image = groma_texture_name (importer, &atlas->normals);
  groma_map_put (importer->map, GROMA_TABLE_MATERIALS, &material);
}

/* It goes by the tables alone, so that a change to the bitmap renumbers nothing. Each pattern gets
 * its first tile in one round, its second in the next, and so on while there is room. */
static void
assign (GromaImporter *importer, Atlas *atlas, uint8_t materials[N_INDICES])
{
  int32_t tiles[N_INDICES];
  GromaPattern patterns[N_INDICES];
  for (size_t i = 0; i < N_INDICES; i++) {
    GromaTextureRecipe probed = atlas->colors;
    tiles[i] = groma_terrain_tile (importer, i);
    probed.tile = (uint32_t) tiles[i];
    tiles[i] = tiles[i] >= 0 && !groma_tile_is_blank (&atlas->probe, &probed) ? tiles[i] : -1;
    patterns[i] = tiles[i] >= 0 ? groma_terrain_pattern (importer, i) : 0;
  }
  const uint32_t limit = groma_material_limit (GROMA_ENCODING_PACKED);
  for (size_t round = 0; round <= (importer->first_tiles ? 0 : MAX_VARIANTS); round++) {
    bool served[GROMA_N_PATTERNS] = { false };
    for (size_t i = 0; i < N_INDICES && atlas->n_variants < MAX_VARIANTS; i++) {
      if (tiles[i] < 0 || materials[i] != GROMA_NO_MATERIAL || served[patterns[i]])
        continue;
      const uint32_t index = round == 0 ? patterns[i] : limit - ++atlas->n_variants;
      add_material (importer, atlas, i, index);
      served[patterns[i]] = true;
      for (size_t same = i; same < N_INDICES; same++)
        if (tiles[same] == tiles[i] && patterns[same] == patterns[i])
          materials[same] = (uint8_t) index;
    }
  }
  for (size_t i = 0; i < N_INDICES; i++)
    if (tiles[i] >= 0 && materials[i] == GROMA_NO_MATERIAL)
      materials[i] = (uint8_t) patterns[i];
}

void
groma_read_atlas (GromaImporter *importer, uint8_t materials[256])
{
  g_autoptr (GError) error = NULL;
  Atlas atlas = { 0 };
  memset (materials, GROMA_NO_MATERIAL, N_INDICES);
  if (groma_reads_art (importer) && open_atlas (importer, &atlas, &error))
    assign (importer, &atlas, materials);
  if (error != NULL)
    groma_mod_note (importer->mod, "the ground is drawn without it",
                    &(GromaText){ .name = error->message }, 0);
  groma_rgba_image_clear (&atlas.probe);
}
