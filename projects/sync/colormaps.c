#include "projects/sync/colormaps.h"

#include "projects/formats/games/baseline/colormaps.h"
#include "projects/formats/games/import/colormaps.h"
#include "projects/formats/io/compare.h"

static const uint32_t WETNESS = 0xFF000000;

/* With CONTENT, also in their bytes. */
static bool
files_differ (const GromaGame *game, GromaMod *a, GromaMod *b, bool content)
{
  const char *paths[GROMA_MAX_COLORMAPS];
  for (size_t i = groma_colormap_paths (game, paths); i-- > 0;) {
    GromaFile *one = groma_mod_find (a, paths[i]), *other = groma_mod_find (b, paths[i]);
    if ((one == NULL) != (other == NULL))
      return true;
    if (one == NULL || !content || one->blob == other->blob)
      continue;
    g_autoptr (GBytes) first = groma_mod_bytes (a, one), second = groma_mod_bytes (b, other);
    if (!g_bytes_equal (first, second))
      return true;
  }
  return false;
}

static bool
brings_ground (const GromaSyncMaps *maps)
{
  const GromaMap *old = maps->baseline, *next = maps->next;
  const GromaFolderChanges *changes = maps->changes;
  const bool by_provinces = changes->game->heightmap == GROMA_HEIGHTMAP_NONE;
  if (!changes->own_text
      && (groma_map_shape (old)->sea_level != groma_map_shape (next)->sea_level
          || (by_provinces && groma_table_differs (old, next, GROMA_TABLE_PROVINCES))))
    return true;
  return !(changes->own_images && changes->own_text)
         && (groma_layer_differs (old, next, GROMA_LAYER_HEIGHT)
             || groma_layer_differs (old, next, GROMA_LAYER_CONTROL)
             || (by_provinces && groma_layer_differs (old, next, GROMA_LAYER_PROVINCE)));
}

/* Gives MAP the tint's colours of FROM, which has the same size. */
static void
take_tint (GromaMap *map, const GromaMap *from)
{
  g_autoptr (GArray) rects = groma_differing_tiles (map, from, GROMA_LAYER_TINT);
  for (guint i = 0; i < rects->len; i++) {
    const GromaRect rect = g_array_index (rects, GromaRect, i);
    g_autofree uint32_t *own = g_new (uint32_t, groma_rect_area (rect)),
                        *taken = g_new (uint32_t, groma_rect_area (rect));
    groma_map_read (map, GROMA_LAYER_TINT, rect, own);
    groma_map_read (from, GROMA_LAYER_TINT, rect, taken);
    for (size_t at = 0; at < groma_rect_area (rect); at++)
      own[at] = (own[at] & WETNESS) | (taken[at] & ~WETNESS);
    groma_map_write (map, GROMA_LAYER_TINT, rect, own);
  }
}

GromaMap *
groma_sync_colormaps (const GromaSyncMaps *maps, const GromaJob *job, GError **error)
{
  const GromaGame *game = maps->changes->game;
  g_autoptr (GromaMap) painted = groma_baseline_painted (maps->map, error);
  if (painted == NULL)
    return NULL;
  g_autoptr (GromaMod) author = groma_mod_from_sources (painted),
                       known = groma_mod_from_sources (maps->baseline),
                       folder = groma_mod_from_sources (maps->next);
  const bool changed = files_differ (game, known, folder, true);
  if (changed)
    groma_colormaps_free (groma_open_colormaps (game, folder, job));
  if ((!changed || maps->changes->own_images) && !files_differ (game, author, folder, false)
      && !brings_ground (maps))
    return g_steal_pointer (&painted);

  /* The folder's files are the author's from now on. They hold the tint that was last exported,
   * unless no export has changed them, or they are again what they were. */
  const bool fits =
    groma_same_grid (groma_map_shape (painted), groma_map_shape (maps->next), GROMA_LAYER_TINT);
  const bool unwritten = !files_differ (game, author, known, true);
  if (fits && !unwritten && !files_differ (game, author, folder, true))
    take_tint (maps->next, painted);
  g_autoptr (GromaMap) next = groma_map_fork (maps->next);
  if (unwritten && fits) {
    groma_map_share_layer (next, painted, GROMA_LAYER_TINT);
  } else if (unwritten && groma_layer_is_blank (groma_map_layer (painted, GROMA_LAYER_TINT))) {
    g_autoptr (GromaMap) blank = groma_map_new (groma_map_shape (next));
    groma_map_share_layer (next, blank, GROMA_LAYER_TINT);
  }
  return groma_mod_check (author, error) && groma_mod_check (known, error)
             && groma_mod_check (folder, error) && groma_map_check (painted, error)
           ? g_steal_pointer (&next)
           : NULL;
}
