#include "editor/generate/world.h"

#include "editor/generate/drawings/mask.h"
#include "editor/generate/names.h"
#include "editor/generate/politics/politics.h"
#include "editor/generate/provinces/barriers.h"
#include "editor/generate/provinces/provinces.h"
#include "editor/generate/society/society.h"
#include "editor/generate/terrain/heightmap.h"
#include "editor/generate/terrain/rivers.h"
#include "editor/map/materials.h"
#include "editor/util/portable-math.h"
#include "editor/util/subjob.h"

#include <math.h>

const GromaWorldPreset groma_world_presets[] = {
  { "Small world", { 2048, 1024 }, 1800, GROMA_ENCODING_PACKED },
  { "Hearts of Iron IV", { 5632, 2048 }, 13000, GROMA_ENCODING_PACKED },
  { "Europa Universalis IV", { 5632, 2048 }, 4900, GROMA_ENCODING_PACKED },
  { "Crusader Kings III", { 9216, 4608 }, 13000, GROMA_ENCODING_QUAD },
  { "Imperator: Rome", { 8192, 4096 }, 8000, GROMA_ENCODING_QUAD },
  { "Victoria 3", { 8192, 3616 }, 40000, GROMA_ENCODING_QUAD },
  { "Victoria 2", { 5616, 2160 }, 3200, GROMA_ENCODING_PACKED },
  { "Europa Universalis V", { 16384, 8192 }, 28000, GROMA_ENCODING_PACKED },
  { 0 },
};

/* How far a blank map lies above the sea. */
enum { BLANK_ALTITUDE = 1000 };

/* At the usual size. */
enum { USUAL_RELIEF = 30 };

static bool
make_ground (GromaMap *map, const GromaWorldOptions *options, uint32_t provinces,
             const GromaJob *job, GError **error)
{
  if (options->mask != NULL)
    return groma_raise_land (map, options->mask, options->style, options->seed, 0, job, error);
  const GromaGroundOptions ground = { options->style, options->seed, .land = options->land };
  GromaSubjob stage = { .whole = job };
  return groma_generate_heightmap (map, &ground, MAX (provinces / 5, MIN (provinces, 2)),
                                   groma_subjob_next (&stage, 0.8), error)
         && groma_generate_rivers (map, options->seed, groma_style_traits[options->style].rivers,
                                   groma_subjob_next (&stage, 1), error);
}

static bool
fill (GromaMap *map, const GromaWorldOptions *options, const GromaJob *job, GError **error)
{
  const GromaSize size = groma_map_shape (map)->size;
  const uint32_t seed = options->seed;
  const uint32_t count =
    options->provinces > 0 ? options->provinces : groma_usual_province_count (size);
  GromaSubjob stage = { .whole = job };
  if (options->style != GROMA_STYLE_CLASSIC)
    groma_set_natural_borders (map, true);
  if (!groma_check_province_count (size, count, error)
      || !make_ground (map, options, count, groma_subjob_next (&stage, 0.5), error)
      || !groma_generate_provinces_and_biomes (
        map, &(GromaProvinceOptions){ .seed = seed, .count = count, .drawn = options->drawn },
        groma_subjob_next (&stage, 0.95), error)
      || !groma_job_step (job, "Founding countries", 0.95, error))
    return false;
  groma_generate_states (map, seed);
  groma_generate_countries (map, seed, options->countries);
  g_autoptr (GromaNamer) namer = groma_namer_new (map, ~seed);
  groma_map_set_setting (map, "name",
                         groma_namer_take (namer, GROMA_NAME_REALM, (GromaPoint){ 0 }));
  return !options->populate || groma_populate (map, seed, error);
}

GromaMap *
groma_generate_world (const GromaWorldOptions *options, const GromaJob *job, GError **error)
{
  const bool has_size = options->size.width != 0 || options->size.height != 0;
  GromaShape shape = groma_shape_default (has_size ? options->size : groma_world_presets[0].size);
  shape.encoding = options->encoding;
  if (!groma_shape_validate (&shape, error))
    return NULL;
  if (!options->blank) {
    /* Ranges are wider on a larger map, and must be taller to be as steep. */
    const double scale = (double) shape.size.width * shape.size.height / (2048 * 1024);
    shape.relief = round (USUAL_RELIEF * groma_pow (MAX (scale, 0.02), 0.35));
    const GromaStyleTraits *traits = &groma_style_traits[options->style];
    shape.wrap = traits->wrap && options->mask == NULL;
    shape.north = traits->north;
    shape.south = traits->south;
  }

  g_autoptr (GromaMap) map = groma_map_new (&shape);
  groma_map_add_builtin_materials (map);
  if (options->blank)
    groma_map_fill (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (shape.size),
                    shape.sea_level + BLANK_ALTITUDE);
  return options->blank || fill (map, options, job, error) ? g_steal_pointer (&map) : NULL;
}
