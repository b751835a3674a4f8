/* The images that hold nothing which Groma edits, but must have the map's size. */
#include "projects/formats/games/hoi4/scenery.h"

#include "projects/formats/games/export/images/colormap.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/sampling.h"

/* In cities.bmp. */
enum { CITY_ON_LAND = 1 };

/* What the source has for the same ground, where it has that. */
static uint8_t *
move_cities (GromaExporter *exporter, GromaFile *file, GromaSize size)
{
  const GromaSize from = groma_map_shape (exporter->before)->size;
  g_autofree uint8_t *old = groma_old_pixels (exporter, file, from, GROMA_PIXELS_INDEXED);
  if (old != NULL) {
    g_auto (GromaSampling) sampling = groma_sampling (exporter, from, size, false);
    return groma_sample_image (&sampling, old, 1, &(uint8_t){ CITY_ON_LAND });
  }
  if (!file->is_new)
    groma_job_warn (exporter->job,
                    "%s is not an indexed image of the map's size, and is written anew",
                    file->path);
  const size_t area = groma_rect_area (groma_rect_of_size (size));
  return memset (g_malloc (area), CITY_ON_LAND, area);
}

void
groma_hoi4_write_scenery (GromaExporter *exporter)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  GromaFile *file = groma_ensure_map_image (exporter, NULL, "cities");
  GromaImageInfo info = groma_image_like (exporter, file, size, GROMA_PIXELS_INDEXED);
  g_autofree uint8_t *cities = move_cities (exporter, file, size);
  groma_replace_image (exporter, file, groma_image_encode (&info, cities), NULL);
  groma_write_colormap (
    exporter, GROMA_PLAIN_GROUND, 2, 0,
    (const char *const[]){ "map/terrain/colormap_rgb_cityemissivemask_a.dds", NULL });
  groma_write_colormap (exporter, GROMA_PLAIN_NEUTRAL, 2, 0,
                        (const char *const[]){ "map/terrain/fow_rgb_waterspec_a.dds", NULL });
  for (int32_t level = 0; level < 3; level++)
    groma_write_colormap (
      exporter, GROMA_PLAIN_WATER, 2 << level, 255,
      (const char *const[]){
        groma_intern (exporter->importer, "map/terrain/colormap_water_%d.dds", level), NULL });
}
