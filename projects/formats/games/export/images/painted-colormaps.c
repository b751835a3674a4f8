#include "projects/formats/games/export/images/painted-colormaps.h"

#include "editor/colormap/painter.h"
#include "projects/formats/games/baseline/colormaps.h"
#include "projects/formats/games/export/images/colormap.h"
#include "projects/formats/io/dds-patch.h"
#include "projects/formats/io/dds.h"

enum { PART_SIDE = 256 };

typedef struct {
  const GromaColormapPainter *painter;
  size_t index;
  bool flipped;
  GromaSize map_size;
  const GromaJob *job;
} Easel;

/* Where RECT of a level of SIZE lies on the map. */
static GromaTexelGrid
grid_of (const Easel *easel, GromaSize size, GromaRect rect)
{
  const GromaPoint step = { (double) easel->map_size.width / size.width,
                            (double) easel->map_size.height / size.height };
  return (GromaTexelGrid){
    { rect.width, rect.height },
    { rect.x * step.x, (easel->flipped ? size.height - rect.y : rect.y) * step.y },
    { step.x, easel->flipped ? -step.y : step.y },
  };
}

/* The author's file if no block of it changes. */
static GBytes *
patch (const Easel *easel, const GromaDdsFile *file, GError **error)
{
  size_t length = 0;
  const uint8_t *author = g_bytes_get_data (file->bytes, &length);
  g_autofree uint8_t *data = NULL, *rgba = g_malloc_n ((size_t) PART_SIDE * PART_SIDE, 4);
  for (int32_t level = 0; level < (int32_t) file->layout.n_levels; level++) {
    const GromaRect all =
      groma_rect_of_size (groma_dds_level (&file->layout, (uint32_t) level).size);
    for (int32_t y = 0; y < all.height; y += PART_SIDE)
      for (int32_t x = 0; x < all.width; x += PART_SIDE) {
        const GromaRect rect =
          groma_rect_intersect ((GromaRect){ x, y, PART_SIDE, PART_SIDE }, all);
        const GromaTexelGrid grid = grid_of (easel, (GromaSize){ all.width, all.height }, rect);
        if (!groma_colormap_painter_touches (easel->painter, easel->index, &grid))
          continue;
        if (!groma_job_step (easel->job, "Painting the colour maps",
                             level > 0 ? 1 : (double) y / all.height, error))
          return NULL;
        data = data != NULL ? data : g_memdup2 (author, length);
        groma_dds_read (file, level, rect, rgba);
        groma_colormap_painter_paint (easel->painter, easel->index, &grid, rgba);
        groma_dds_patch (file, level, rect, rgba, data);
      }
  }
  return data != NULL ? g_bytes_new_take (g_steal_pointer (&data), length)
                      : g_bytes_ref (file->bytes);
}

/* Blocks do not survive a move, so the result is not compressed. */
static GBytes *
move (const Easel *easel, const GromaDdsFile *file, GromaSize size, GError **error)
{
  g_auto (GromaDds) dds = { size, file->layout.n_levels > 1,
                            g_malloc_n (groma_rect_area (groma_rect_of_size (size)), 4) };
  for (int32_t y = 0; y < size.height; y += PART_SIDE) {
    if (!groma_job_step (easel->job, "Moving the colour maps", (double) y / size.height, error))
      return NULL;
    const GromaRect band = { 0, y, size.width, MIN (PART_SIDE, size.height - y) };
    const GromaTexelGrid grid = grid_of (easel, size, band);
    uint8_t *texel = dds.pixels + 4 * (size_t) y * (size_t) size.width;
    groma_colormap_painter_read (easel->painter, easel->index, &grid, texel);
    groma_colormap_painter_paint (easel->painter, easel->index, &grid, texel);
    for (size_t i = groma_rect_area (band); i-- > 0; texel += 4)
      memcpy (texel, (const uint8_t[]){ texel[2], texel[1], texel[0] }, 3);
  }
  return groma_dds_encode (&dds);
}

static void
warn_of_unwritten_tint (const GromaExporter *exporter, const GromaColormaps *colormaps)
{
  for (size_t i = 0; i < colormaps->count; i++)
    if (colormaps->maps[i].role != GROMA_COLORMAP_WATER)
      return;
  if (exporter->layer_edited[GROMA_LAYER_TINT]
      && !groma_layer_is_blank (groma_map_layer (exporter->edited, GROMA_LAYER_TINT)))
    groma_job_warn (exporter->job,
                    "the tint is not written, because the project has no colour map to paint; if "
                    "the mod uses the game's own, import it with the game's folder (--base)");
}

bool
groma_write_painted_colormaps (GromaExporter *exporter, const GromaMap *project, GError **error)
{
  g_autoptr (GromaColormaps) colormaps = groma_baseline_colormaps (project, exporter->game, error);
  if (colormaps == NULL)
    return false;
  warn_of_unwritten_tint (exporter, colormaps);
  if (colormaps->count == 0)
    return true;
  const GromaSize from = groma_map_shape (colormaps->ground)->size,
                  to = groma_map_shape (project)->size;
  const bool moves = groma_textures_must_move (exporter->game, colormaps->reframes);
  g_autoptr (GromaColormapPainter) painter = groma_colormap_painter_new (project, colormaps);
  groma_colormap_painter_update (painter, NULL);
  for (size_t i = 0; i < colormaps->count; i++) {
    const GromaColormap *colormap = &colormaps->maps[i];
    const GromaDdsFile *author = colormap->image.data;
    const Easel easel = { painter, i, colormap->flipped, to, exporter->job };
    g_autoptr (GBytes) painted =
      moves ? move (&easel, author, groma_moved_texture_size (author->layout.size, from, to), error)
            : patch (&easel, author, error);
    if (painted == NULL)
      return false;
    GromaFile *file = groma_ensure_file (exporter, colormap->path);
    g_autoptr (GBytes) old = groma_mod_bytes (exporter->mod, file);
    if (!g_bytes_equal (old, painted)
        || groma_textures_must_move (exporter->game, exporter->reframes))
      file->replacement = g_steal_pointer (&painted);
  }
  return groma_map_check (colormaps->ground, error) && groma_map_check (project, error);
}
