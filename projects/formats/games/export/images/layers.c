#include "projects/formats/games/export/images/layers.h"

#include "editor/map/bulk.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/images/detail.h"
#include "projects/formats/games/export/images/heights.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/sampling.h"
#include "projects/formats/games/export/images/scenery.h"
#include "projects/formats/games/export/images/terrain.h"
#include "projects/formats/io/river-palette.h"

static bool
colors_changed (const GromaExporter *exporter)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (exporter->before, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *old = provinces->pdata[i];
    const GromaProvince *now = groma_map_province (exporter->map, old->id);
    if (now != NULL && now->color != old->color)
      return true;
  }
  return false;
}

static void
write_provinces (GromaExporter *exporter)
{
  if (!exporter->resized && g_hash_table_size (exporter->repainted) == 0
      && !colors_changed (exporter))
    return;
  GromaFile *file = groma_ensure_map_image (exporter, "provinces", "provinces");
  const GromaLayerImageOptions options = { .flip = exporter->game->flipped_bitmaps };
  const GromaImageInfo info =
    groma_image_like (exporter, file, groma_map_shape (exporter->map)->size, GROMA_PIXELS_RGB);
  GError *error = NULL;
  GBytes *image =
    groma_encode_province_image (exporter->map, info.format, &options, exporter->job, &error);
  groma_replace_image (exporter, file, image, error);
}

static bool
is_water (const GromaMap *map, uint32_t id)
{
  const GromaProvince *province = groma_map_province (map, id);
  return province != NULL && province->kind != GROMA_PROVINCE_LAND;
}

/* Where there is no river the image shows land or water, which follows the provinces. Returns
 * whether that changed anything. */
static bool
shade_rivers (GromaExporter *exporter, bool everywhere)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  g_autofree uint8_t *rivers = g_malloc ((size_t) size.width);
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) size.width),
                      *old = g_new (uint32_t, (size_t) size.width);
  g_auto (GromaSampling) sampling =
    groma_sampling (exporter, groma_map_shape (exporter->before)->size, size, false);
  bool changed = false;
  for (int32_t y = 0; y < size.height; y++) {
    const GromaRect row = { 0, y, size.width, 1 };
    bool water = false, flipped = false, touched = false;
    groma_map_read (exporter->map, GROMA_LAYER_RIVERS, row, rivers);
    groma_map_read (exporter->map, GROMA_LAYER_PROVINCE, row, ids);
    groma_sample_provinces (exporter, &sampling, y, old);
    for (int32_t x = 0; x < size.width; x++) {
      if (x == 0 || ids[x] != ids[x - 1] || old[x] != old[x - 1]) {
        water = is_water (exporter->map, ids[x]);
        flipped = everywhere || old[x] == 0 || water != is_water (exporter->before, old[x]);
      }
      const uint8_t shade = water ? GROMA_RIVER_WATER : GROMA_RIVER_LAND;
      if (flipped && rivers[x] >= GROMA_RIVER_WATER && rivers[x] != shade) {
        rivers[x] = shade;
        touched = true;
      }
    }
    if (touched)
      groma_map_write (exporter->map, GROMA_LAYER_RIVERS, row, rivers);
    changed |= touched;
    if (changed && y % GROMA_TILE_SIZE == GROMA_TILE_SIZE - 1)
      groma_map_pack_tiles (exporter->map, GROMA_LAYER_RIVERS, row);
  }
  return changed;
}

static bool
has_river (const GromaMap *map)
{
  const GromaSize size = groma_map_shape (map)->size;
  g_autofree uint8_t *row = g_malloc ((size_t) size.width);
  for (int32_t y = 0; y < size.height; y++) {
    groma_map_read (map, GROMA_LAYER_RIVERS, (GromaRect){ 0, y, size.width, 1 }, row);
    for (int32_t x = 0; x < size.width; x++)
      if (row[x] < GROMA_RIVER_WATER)
        return true;
  }
  return false;
}

void
groma_ensure_river (GromaExporter *exporter)
{
  static const uint8_t brook[] = { 0, 3, 3, 3 };
  g_autoptr (GPtrArray) provinces = groma_map_rows (exporter->map, GROMA_TABLE_PROVINCES);
  GromaExtent largest = { 0 };
  if (has_river (exporter->map))
    return;
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const GromaExtent extent = groma_map_extent (exporter->map, province->id);
    largest =
      province->kind == GROMA_PROVINCE_LAND && extent.pixels > largest.pixels ? extent : largest;
  }
  groma_map_write (
    exporter->map, GROMA_LAYER_RIVERS,
    (GromaRect){ (int32_t) largest.inside.x, (int32_t) largest.inside.y, sizeof brook, 1 }, brook);
  groma_job_warn (exporter->job, "the game needs a river, so a very short one was added");
}

static void
write_rivers (GromaExporter *exporter)
{
  GromaFile *old = groma_map_image (exporter->importer, "rivers", "rivers");
  const bool exists = old != NULL && !groma_mod_is_pointer (exporter->mod, old);
  const bool edited = exporter->fresh || exporter->layer_edited[GROMA_LAYER_RIVERS];
  const bool shaded = (exists ? exporter->reshaped : edited)
                      && shade_rivers (exporter, !exists || groma_is_scaled (exporter));
  if (!edited && !shaded)
    return;
  GromaFile *file = groma_ensure_map_image (exporter, "rivers", "rivers");
  GromaImageInfo info =
    groma_image_like (exporter, file, groma_map_shape (exporter->map)->size, GROMA_PIXELS_INDEXED);
  const GromaLayerImageOptions options = { .flip = exporter->game->flipped_bitmaps };
  GError *error = NULL;
  if (info.n_colors == 0)
    groma_river_palette (exporter->game->river_water, info.palette);
  GBytes *image = groma_encode_layer_image (exporter->map, GROMA_LAYER_RIVERS, &info, &options,
                                            exporter->job, &error);
  groma_replace_image (exporter, file, image, error);
}

void
groma_write_images (GromaExporter *exporter)
{
  const GromaGame *game = exporter->game;
  void (*const steps[]) (GromaExporter *) = {
    write_provinces,
    write_rivers,
    game->heightmap == GROMA_HEIGHTMAP_NONE ? NULL : groma_write_heights,
    game->detail_textures   ? groma_write_detail
    : game->terrain != NULL ? groma_write_terrain
                            : NULL,
    groma_has_map_defines (game) ? groma_move_scenery : NULL,
    game->trees != NULL ? groma_write_trees : NULL,
  };
  for (size_t i = 0, count = G_N_ELEMENTS (steps); i < count; i++) {
    GError *error = NULL;
    groma_job_step (exporter->job, "Writing the images", (double) i / (double) count, &error);
    groma_mod_fail (exporter->mod, error);
    if (steps[i] != NULL && groma_mod_check (exporter->mod, NULL))
      steps[i](exporter);
  }
  if (exporter->fresh)
    return;
  if (game->heightmap == GROMA_HEIGHTMAP_NONE && exporter->layer_edited[GROMA_LAYER_HEIGHT])
    groma_job_warn (exporter->job,
                    "the game has no heightmap, so the edited heights are not written");
  if (!game->detail_textures && game->terrain == NULL && !exporter->resized
      && exporter->layer_edited[GROMA_LAYER_CONTROL])
    groma_job_warn (exporter->job, "the game paints its ground by each province's terrain, so the "
                                   "edited materials are not written");
  if (game->trees == NULL
      && (exporter->layer_edited[GROMA_LAYER_TREES]
          || !groma_layer_is_blank (groma_map_layer (exporter->edited, GROMA_LAYER_WOODS))))
    groma_job_warn (exporter->job,
                    "the game has no tree bitmap, so the edited trees are not written");
}
