#include "projects/sync/art.h"

#include "projects/formats/games/baseline/matching.h"
#include "projects/formats/games/import/listed-art.h"
#include "projects/formats/games/import/textures.h"
#include "projects/formats/io/compare.h"

static bool
fits (const GromaMap *a, const GromaMap *b)
{
  return groma_same_grid (groma_map_shape (a), groma_map_shape (b), GROMA_LAYER_CONTROL);
}

/* Where TO has a texel of PLAIN, and so has WITNESS, it gets that of DRESSED. */
static void
repaint (GromaMap *to, const GromaMap *witness, const GromaMap *plain, const GromaMap *dressed)
{
  const GromaLayerId layer = GROMA_LAYER_CONTROL;
  const size_t size = groma_shape_layer (groma_map_shape (to), layer).texel_size;
  const size_t length = size * GROMA_TILE_SIZE * GROMA_TILE_SIZE;
  g_autoptr (GArray) rects = groma_differing_tiles (plain, dressed, layer);
  g_autofree uint8_t *own = g_malloc (length), *seen = g_malloc (length), *old = g_malloc (length),
                     *now = g_malloc (length);
  for (guint i = 0; i < rects->len; i++) {
    const GromaRect rect = g_array_index (rects, GromaRect, i);
    groma_map_read (to, layer, rect, own);
    groma_map_read (witness, layer, rect, seen);
    groma_map_read (plain, layer, rect, old);
    groma_map_read (dressed, layer, rect, now);
    for (size_t at = 0; at < groma_rect_area (rect) * size; at += size)
      if (memcmp (own + at, old + at, size) == 0 && memcmp (seen + at, old + at, size) == 0)
        memcpy (own + at, now + at, size);
    groma_map_write (to, layer, rect, own);
  }
}

/* Whether the user has a material of their own where the art would add one. */
static bool
takes_a_place (const GromaMap *map, const GromaMap *plain, const GPtrArray *materials)
{
  for (size_t i = 0; i < materials->len; i++) {
    const uint32_t index = ((const GromaMaterial *) materials->pdata[i])->index;
    if (groma_map_material (plain, index) == NULL && groma_map_material (map, index) != NULL)
      return true;
  }
  return false;
}

static void
take_material (GromaMap *map, const GromaMaterial *old, const GromaMaterial *now)
{
  if (map != NULL
      && groma_row_equal (GROMA_TABLE_MATERIALS, groma_map_material (map, now->index), old))
    groma_map_put (map, GROMA_TABLE_MATERIALS, now);
}

void
groma_gain_art (GromaMap *map, GromaMap *baseline, GromaMap *other, const GromaMap *plain,
                const GromaMap *dressed)
{
  if (groma_map_shape (baseline)->encoding != groma_map_shape (dressed)->encoding)
    return;
  g_autoptr (GPtrArray) materials = groma_map_rows (dressed, GROMA_TABLE_MATERIALS);
  g_autoptr (GArray) reframes = groma_find_reframes (baseline, map);
  const bool repaints = reframes->len == 0 && fits (map, dressed) && fits (baseline, dressed)
                        && !takes_a_place (map, plain, materials);
  for (size_t i = 0; i < materials->len; i++) {
    const GromaMaterial *now = materials->pdata[i], *old = groma_map_material (plain, now->index);
    if (old == NULL && !repaints)
      continue;
    take_material (map, old, now);
    take_material (baseline, old, now);
    take_material (other, old, now);
  }
  groma_follow_blend_range (map, plain, dressed);
  if (!repaints)
    return;
  /* Where the user has painted, the baseline must go on differing as it did. */
  g_autoptr (GromaMap) before = groma_map_fork (map);
  repaint (map, baseline, plain, dressed);
  repaint (baseline, before, plain, dressed);
  if (other != NULL && fits (other, dressed))
    repaint (other, before, plain, dressed);
}

void
groma_follow_blend_range (GromaMap *map, const GromaMap *old, const GromaMap *now)
{
  if (g_strcmp0 (groma_map_setting (map, GROMA_BLEND_SETTING),
                 groma_map_setting (old, GROMA_BLEND_SETTING))
      == 0)
    groma_map_set_setting (map, GROMA_BLEND_SETTING, groma_map_setting (now, GROMA_BLEND_SETTING));
}

bool
groma_sync_textures (GromaMap *map, const GromaMap *baseline, const GromaJob *job, GError **error)
{
  g_autoptr (GromaMod) mod = groma_mod_from_sources (baseline);
  groma_load_textures (map, baseline, mod, job);
  groma_settle_textures (map, baseline);
  return groma_mod_check (mod, error);
}
