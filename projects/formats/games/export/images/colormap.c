#include "projects/formats/games/export/images/colormap.h"

#include "editor/map/lineage.h"
#include "editor/map/materials.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/sampling.h"
#include "projects/formats/games/export/images/terrain.h"
#include "projects/formats/io/dds.h"

#include <math.h>

enum { NEUTRAL = 128 };

/* Paints the colours of the materials and the tint: everywhere, or with SAMPLING only on land that
 * the old image did not cover, whose alpha stays. */
static void
paint (const GromaMap *map, GromaPlainTexture kind, int32_t divisor, const GromaSampling *sampling,
       GromaDds *dds)
{
  const GromaSize full = groma_map_shape (map)->size, size = dds->size;
  const GromaLayer *ids = groma_map_layer (map, GROMA_LAYER_PROVINCE);
  g_autofree uint8_t *patterns = g_malloc0 ((size_t) full.width);
  g_autofree uint32_t *tints = g_new (uint32_t, (size_t) full.width);
  GromaColor colors[GROMA_N_PATTERNS];
  for (GromaPattern pattern = 0; pattern < GROMA_N_PATTERNS; pattern++)
    colors[pattern] = kind == GROMA_PLAIN_GROUND  ? groma_material_builtin (pattern).color
                      : kind == GROMA_PLAIN_WATER ? 0x1C3F5A
                                                  : 0x808080;
  for (int32_t y = 0; y < size.height; y++) {
    const int32_t row = sampling != NULL ? y * full.height / size.height : y * divisor;
    bool is_read = false;
    for (int32_t x = 0; x < size.width; x++) {
      const int32_t column = sampling != NULL ? x * full.width / size.width : x * divisor;
      if (sampling != NULL) {
        const bool covered =
          sampling->rows[y] != GROMA_OUTSIDE && sampling->columns[x] != GROMA_OUTSIDE;
        const GromaProvince *province =
          covered ? NULL : groma_map_province (map, (uint32_t) groma_layer_get (ids, column, row));
        if (province == NULL || province->kind != GROMA_PROVINCE_LAND)
          continue;
      }
      if (!is_read && kind == GROMA_PLAIN_GROUND)
        groma_dominant_patterns (map, row, patterns);
      if (!is_read)
        groma_map_read (map, GROMA_LAYER_TINT, (GromaRect){ 0, row, full.width, 1 }, tints);
      is_read = true;
      for (int32_t c = 0; c < 3; c++)
        dds->pixels[4 * ((size_t) y * size.width + x) + 2 - c] =
          (uint8_t) MIN (groma_color_channel (colors[patterns[column]], c)
                           * (tints[column] >> 8 * c & 0xFF) / NEUTRAL,
                         255);
    }
  }
}

static GBytes *
make_up (const GromaMap *map, GromaPlainTexture kind, int32_t divisor, uint8_t alpha)
{
  const GromaSize full = groma_map_shape (map)->size;
  g_auto (GromaDds) dds = { .size = { MAX (full.width / divisor, 1),
                                      MAX (full.height / divisor, 1) } };
  const size_t length = 4 * groma_rect_area (groma_rect_of_size (dds.size));
  dds.pixels = memset (g_malloc (length), alpha, length);
  paint (map, kind, divisor, NULL, &dds);
  return groma_dds_encode (&dds);
}

/* The mean of the pixels along the edges that lie over water, or else of all along them. */
static void
edge_color (const GromaExporter *exporter, const GromaDds *dds, uint8_t color[4])
{
  const GromaSize size = dds->size, full = groma_map_shape (exporter->before)->size;
  const GromaLayer *ids = groma_map_layer (exporter->before, GROMA_LAYER_PROVINCE);
  uint64_t sums[2][4] = { 0 }, counts[2] = { 0 };
  for (int32_t y = 0; y < size.height; y++)
    for (int32_t x = 0; x < size.width;
         x += y == 0 || y == size.height - 1 ? 1 : MAX (size.width - 1, 1)) {
      const int32_t row =
        (exporter->game->flipped_bitmaps ? size.height - 1 - y : y) * full.height / size.height;
      const GromaProvince *province = groma_map_province (
        exporter->before, (uint32_t) groma_layer_get (ids, x * full.width / size.width, row));
      const bool water = province != NULL && province->kind == GROMA_PROVINCE_SEA;
      for (size_t c = 0; c < 4; c++)
        sums[water][c] += dds->pixels[4 * ((size_t) y * size.width + x) + c];
      counts[water]++;
    }
  for (size_t c = 0; c < 4; c++)
    color[c] = (uint8_t) (sums[counts[1] > 0][c] / MAX (counts[counts[1] > 0], 1));
}

static int32_t
scaled_side (int32_t own, int32_t from, int32_t to)
{
  return (int32_t) CLAMP (lround ((double) own * to / from), 1, GROMA_MAX_SIDE);
}

GromaSize
groma_moved_texture_size (GromaSize own, GromaSize from, GromaSize to)
{
  return (GromaSize){ scaled_side (own.width, from.width, to.width),
                      scaled_side (own.height, from.height, to.height) };
}

static void
move_texture (GromaExporter *exporter, GromaFile *file, GromaPlainTexture kind)
{
  /* The author's colour maps were moved as they were painted. */
  if (file->replacement != NULL)
    return;
  const GromaSize from = groma_map_shape (exporter->before)->size;
  const GromaSize to = groma_map_shape (exporter->map)->size;
  g_autoptr (GBytes) bytes = groma_mod_bytes (exporter->mod, file);
  g_autoptr (GError) error = NULL;
  g_auto (GromaDds) old = { 0 };
  if (!groma_dds_decode (file->path, bytes, &old, &error)) {
    groma_job_warn (exporter->job, "%s, so it is left as it is and no longer fits the map",
                    error->message);
    return;
  }
  const GromaSize size = groma_moved_texture_size (old.size, from, to);
  g_auto (GromaSampling) sampling =
    groma_sampling (exporter, old.size, size, exporter->game->flipped_bitmaps);
  uint8_t fill[4];
  edge_color (exporter, &old, fill);
  g_auto (GromaDds) moved = { size, old.mipmaps,
                              groma_sample_image (&sampling, old.pixels, 4, fill) };
  groma_dds_clear (&old);
  if (kind == GROMA_PLAIN_GROUND)
    paint (exporter->map, kind, 0, &sampling, &moved);
  groma_replace_image (exporter, file, groma_dds_encode (&moved), NULL);
}

void
groma_write_colormap (GromaExporter *exporter, GromaPlainTexture kind, int32_t divisor,
                      uint8_t alpha, const char *const *paths)
{
  g_autoptr (GBytes) made = NULL;
  for (; !exporter->fresh && *paths != NULL; paths++) {
    GromaFile *file = groma_ensure_file (exporter, *paths);
    if (!file->is_new) {
      move_texture (exporter, file, kind);
      continue;
    }
    made = made != NULL ? made : make_up (exporter->map, kind, divisor, alpha);
    groma_replace_image (exporter, file, g_bytes_ref (made), NULL);
    groma_job_warn (exporter->job,
                    "%s: the mod had none and the base game's no longer fits, so a plain one is "
                    "made",
                    file->path);
  }
}

bool
groma_textures_must_move (const GromaGame *game, const GArray *reframes)
{
  for (size_t i = 0; i < reframes->len; i++) {
    const GromaReframe *step = &g_array_index (reframes, GromaReframe, i);
    if (game->map_textures == NULL
        || !groma_rect_equal (step->rect, groma_rect_of_size (step->from)))
      return true;
  }
  return false;
}

void
groma_move_textures (GromaExporter *exporter)
{
  const char *const *paths = exporter->game->map_textures;
  if (exporter->fresh || paths == NULL
      || !groma_textures_must_move (exporter->game, exporter->reframes))
    return;
  g_autoptr (GString) absent = g_string_new (NULL);
  for (; *paths != NULL; paths++) {
    GromaFile *file = groma_mod_find (exporter->mod, *paths);
    if (file != NULL)
      move_texture (exporter, file, GROMA_PLAIN_NEUTRAL);
    else
      g_string_append_printf (absent, "%s%s", absent->len > 0 ? ", " : "", *paths);
  }
  if (absent->len > 0)
    groma_job_warn (exporter->job,
                    "where the game has these textures, they no longer fit the map, because the "
                    "project has none to move: %s",
                    absent->str);
}
