#include "projects/formats/games/import/listed-art.h"

#include "editor/look/look.h"
#include "projects/formats/games/import/material-names.h"
#include "projects/formats/games/import/textures.h"
#include "projects/formats/games/profile/art.h"

enum { MAX_MATERIALS = 256, N_TEXTURES = 3 };

/* In the map's pixels, where no setting says: 9216 / 337.5, as in Crusader Kings III. */
static const double USUAL_TILE_SIZE = 27.3;

GPtrArray *
groma_listed_materials (GromaImporter *importer)
{
  const char *list = importer->game->art->list;
  GromaFile *file = list != NULL ? groma_mod_find (importer->mod, list) : NULL;
  GPtrArray *materials = g_ptr_array_new ();
  GROMA_EACH (entry, groma_node_first (groma_mod_script (importer->mod, file)))
    if (entry->block && materials->len < MAX_MATERIALS)
      g_ptr_array_add (materials, entry);
  return materials;
}

bool
groma_guess_listed (const GromaNode *entry, GromaMaterial *material)
{
  const char *const names[] = { groma_node_get (entry, "id"), groma_node_get (entry, "name"),
                                groma_node_get (entry, "diffuse") };
  return groma_guess_material (names, G_N_ELEMENTS (names), material);
}

static const char *
beside_list (GromaImporter *importer, const char *name)
{
  const char *list = importer->game->art->list;
  g_autofree char *slashed = g_strdelimit (g_strdup (name), "\\", '/');
  return groma_intern (importer, "%.*s/%s", (int) (strrchr (list, '/') - list), list, slashed);
}

static GromaNode *
read_settings (GromaImporter *importer)
{
  GromaFile *file = groma_mod_find (importer->mod, beside_list (importer, "settings.terrain"));
  return groma_mod_script (importer->mod, file);
}

/* The path is NULL where ENTRY names none. */
static GromaTextureRecipe
recipe_of (GromaImporter *importer, const GromaNode *entry, GromaArtKind kind)
{
  static const char *const keys[N_TEXTURES] = { "diffuse", "normal", "material" };
  const char *name = groma_node_get (entry, keys[kind]);
  if (name == NULL && kind == GROMA_ART_PROPERTIES)
    name = groma_node_get (entry, "properties");
  return (GromaTextureRecipe){ name != NULL ? beside_list (importer, name) : NULL, kind,
                               .columns = 1 };
}

typedef struct {
  GromaImporter *importer;
  GPtrArray *entries;
  size_t n_present;    /* Of the diffuse textures. */
  GHashTable *digests; /* By path, of those that were tried; NULL after a failure. */
  bool notes;
} List;

static void
list_clear (List *list)
{
  g_ptr_array_unref (list->entries);
  g_hash_table_unref (list->digests);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (List, list_clear)

static List
open_list (GromaImporter *importer)
{
  List list = { importer, groma_listed_materials (importer),
                .digests = g_hash_table_new (g_str_hash, g_str_equal) };
  for (size_t i = 0; i < list.entries->len; i++) {
    const char *path = recipe_of (importer, list.entries->pdata[i], GROMA_ART_DIFFUSE).path;
    list.n_present += path != NULL && groma_mod_find (importer->mod, path) != NULL;
  }
  return list;
}

/* The more textures there are, the smaller each is kept. The usual quality draws 512. */
static uint32_t
side_for (const List *list, GromaArtKind kind)
{
  const uint32_t side = list->n_present <= 8 ? 1024 : list->n_present <= 128 ? 512 : 256;
  return kind == GROMA_ART_PROPERTIES                       ? side / 4
         : kind == GROMA_ART_NORMAL && list->n_present > 32 ? side / 2
                                                            : side;
}

/* Keeps one of ENTRY's textures and returns its image's name, or NULL. */
static const char *
keep (const List *list, const GromaNode *entry, GromaArtKind kind)
{
  GromaTextureRecipe recipe = recipe_of (list->importer, entry, kind);
  g_autoptr (GError) error = NULL;
  void *known = NULL;
  recipe.side = side_for (list, kind);
  if (recipe.path == NULL)
    return NULL;
  if (g_hash_table_lookup_extended (list->digests, recipe.path, NULL, &known))
    recipe.digest = known;
  else if (!groma_keep_texture (list->importer, &recipe, &error) && list->notes)
    groma_mod_note (list->importer->mod,
                    error->code == GROMA_ERROR_NOT_FOUND
                      ? "the ground is drawn without it; if it is the game's own, give the game's "
                        "folder as the base (--base)"
                      : "the ground is drawn without it",
                    &(GromaText){ .name = error->message }, 0);
  g_hash_table_insert (list->digests, (char *) recipe.path, (char *) recipe.digest);
  return recipe.digest != NULL ? groma_texture_name (list->importer, &recipe) : NULL;
}

/* A normal map does not suit a pattern, so without the colour none of them counts. */
static bool
keep_entry (const List *list, const GromaNode *entry, const char *names[N_TEXTURES])
{
  for (GromaArtKind kind = 0; kind <= GROMA_ART_PROPERTIES; kind++)
    names[kind] = kind == 0 || names[0] != NULL ? keep (list, entry, kind) : NULL;
  return names[0] != NULL;
}

void
groma_keep_listed_art (GromaImporter *importer)
{
  g_auto (List) list = open_list (importer);
  const char *names[N_TEXTURES];
  for (size_t i = 0; list.n_present > 0 && i < list.entries->len; i++)
    keep_entry (&list, list.entries->pdata[i], names);
  if (list.entries->len > 0)
    read_settings (importer);
}

static double
positive_number (const GromaNode *block, const char *key, double fallback)
{
  const char *text = groma_node_get (block, key);
  const double number = text != NULL ? g_ascii_strtod (text, NULL) : 0;
  return number > 0 ? number : fallback;
}

static void
dress (const List *list, const GromaNode *entry, uint32_t index)
{
  GromaMap *map = list->importer->map;
  const char *names[N_TEXTURES];
  if (!keep_entry (list, entry, names))
    return;
  /* A factor is how often the texture repeats across the map. */
  const double width = groma_map_shape (map)->size.width;
  const double usual =
    positive_number (read_settings (list->importer), "detail_tile_factor", width / USUAL_TILE_SIZE);
  const double size = width / positive_number (entry, "tile_factor", usual);
  GromaMaterial material = *groma_map_material (map, index);
  material.color = 0xFFFFFF;
  material.scale = CLAMP (size / groma_map_look (map).texture_scale, 0.01, 100);
  material.albedo_image = names[GROMA_ART_DIFFUSE];
  material.normal_image = names[GROMA_ART_NORMAL];
  material.surface_image = names[GROMA_ART_PROPERTIES];
  if (material.surface_image != NULL)
    material.roughness = material.metal = 1;
  groma_map_put (map, GROMA_TABLE_MATERIALS, &material);
}

/* The games' forests are bare floors under their own trees, so the patterns' canopies stay. */
static bool
may_borrow (const GromaMap *map, const GromaNode *entry, GromaPattern pattern)
{
  return pattern != GROMA_PATTERN_FOREST && pattern != GROMA_PATTERN_CONIFERS
         && pattern != GROMA_PATTERN_JUNGLE
         && groma_map_material (map, pattern)->albedo_image == NULL
         && !groma_is_effect_material (groma_node_get (entry, "id"))
         && !groma_is_effect_material (groma_node_get (entry, "name"));
}

void
groma_read_listed_art (GromaImporter *importer, bool by_number)
{
  g_auto (List) list = open_list (importer);
  if (list.entries->len == 0)
    return;
  const double range = positive_number (read_settings (importer), "detail_blend_range", 0);
  if (range > 0)
    groma_map_set_setting (importer->map, GROMA_BLEND_SETTING,
                           groma_format_number (CLAMP (range, 0.02, 1)).text);
  /* A mod with no textures at all, and no base game, lacks nothing that it should have. */
  list.notes = true;
  for (uint32_t i = 0; list.n_present > 0 && i < list.entries->len; i++) {
    const GromaNode *entry = list.entries->pdata[i];
    GromaMaterial guess;
    if (by_number)
      dress (&list, entry, i);
    else if (groma_guess_listed (entry, &guess) && may_borrow (importer->map, entry, guess.pattern))
      dress (&list, entry, guess.pattern);
  }
}
