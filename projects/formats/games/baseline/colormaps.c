#include "projects/formats/games/baseline/colormaps.h"

#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/baseline/matching.h"
#include "projects/formats/games/baseline/snapshot.h"
#include "projects/formats/games/import/colormaps.h"
#include "projects/formats/io/compare.h"

static char *
painted_name (const GromaMap *map)
{
  return g_strconcat (groma_baseline_origin_name (map), "/painted", NULL);
}

GromaMap *
groma_baseline_painted (const GromaMap *map, GError **error)
{
  g_autofree char *name = painted_name (map);
  if (groma_snapshot_exists (map, name))
    return groma_snapshot_load_part (map, name, GROMA_SNAPSHOT_GROUND, error);
  /* No export that came before such an origin has written a tint. */
  GromaMap *origin =
    groma_snapshot_load_part (map, groma_baseline_origin_name (map), GROMA_SNAPSHOT_GROUND, error);
  if (origin == NULL)
    return NULL;
  g_autoptr (GromaMap) blank = groma_map_new (groma_map_shape (origin));
  groma_map_share_layer (origin, blank, GROMA_LAYER_TINT);
  return origin;
}

bool
groma_baseline_set_painted (GromaMap *map, const GromaGame *game, const GromaMap *painted,
                            GError **error)
{
  /* Its other files are the import's, which take no room. */
  g_autoptr (GromaMap) snapshot = groma_map_fork (painted);
  g_autoptr (GromaMod) imported = groma_mod_from_sources (map),
                       own = groma_mod_from_sources (painted);
  groma_copy_table (snapshot, map, GROMA_TABLE_SOURCES);
  const char *paths[GROMA_MAX_COLORMAPS];
  bool has_any = false;
  for (size_t i = groma_colormap_paths (game, paths); i-- > 0;) {
    const GromaFile *first = groma_mod_find (imported, paths[i]),
                    *file = groma_mod_find (own, paths[i]);
    if (first != NULL)
      groma_map_remove (snapshot, GROMA_TABLE_SOURCES, first->path);
    if (file != NULL)
      groma_file_store (file, snapshot);
    has_any |= file != NULL;
  }
  g_autofree char *name = painted_name (map);
  return !has_any || groma_snapshot_save_part (map, name, snapshot, GROMA_SNAPSHOT_GROUND, error);
}

GromaColormaps *
groma_baseline_colormaps (const GromaMap *map, const GromaGame *game, GError **error)
{
  g_autoptr (GromaMap) painted = groma_baseline_painted (map, error);
  if (painted == NULL)
    return NULL;
  g_autoptr (GromaMod) mod = groma_mod_from_sources (painted);
  g_autoptr (GromaColormaps) colormaps = groma_open_colormaps (game, mod, NULL);
  if (!groma_mod_check (mod, error))
    return NULL;
  if (colormaps->count > 0) {
    colormaps->reframes = groma_find_reframes (painted, map);
    colormaps->ground = g_steal_pointer (&painted);
  }
  return g_steal_pointer (&colormaps);
}
