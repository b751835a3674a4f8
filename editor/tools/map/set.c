#include "editor/colormap/colormaps.h"
#include "editor/commands/lookup.h"
#include "editor/fields/fields.h"
#include "editor/fields/start-date.h"
#include "editor/generate/provinces/barriers.h"
#include "editor/map/control.h"
#include "editor/map/materials.h"

static bool
check_materials_fit (const GromaMap *map, GromaEncoding encoding, GError **error)
{
  const uint32_t limit = groma_material_limit (encoding);
  for (uint32_t index = limit; index <= UINT8_MAX; index++)
    if (groma_map_material (map, index) != NULL)
      return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                         "the %s encoding holds materials 0 to %u, and the map has material %u",
                         groma_encoding_names[encoding], limit - 1, index);
  return true;
}

/* Returns how many texels lost something. */
static size_t
recode_tile (GromaMap *map, const GromaLayer *old, GromaEncoding from, GromaRect rect)
{
  const GromaEncoding to = groma_map_shape (map)->encoding;
  const size_t from_size = groma_layer_format (old)->texel_size;
  const size_t to_size = groma_shape_layer (groma_map_shape (map), GROMA_LAYER_CONTROL).texel_size;
  g_autofree uint8_t *before = g_malloc_n (groma_rect_area (rect), from_size);
  g_autofree uint8_t *after = g_malloc_n (groma_rect_area (rect), to_size);
  groma_layer_read (old, 0, rect, before);
  uint64_t last = 0, recoded = 0;
  size_t losses = 0;
  bool loses = false;
  for (size_t i = 0; i < groma_rect_area (rect); i++) {
    const uint64_t texel = groma_texel_load (before + i * from_size, from_size);
    if (i == 0 || texel != last) {
      const GromaControl control = groma_control_decode (from, last = texel);
      recoded = groma_control_encode (to, &control);
      loses =
        control.n_parts > 2 || control.angle || control.scale || control.hole || control.navigable;
    }
    memcpy (after + i * to_size, &recoded, to_size);
    losses += loses;
  }
  groma_map_write (map, GROMA_LAYER_CONTROL, rect, after);
  return losses;
}

static bool
recode (GromaMap *map, const GromaShape *shape, const GromaJob *job, GError **error)
{
  if (!check_materials_fit (map, shape->encoding, error))
    return false;
  g_autoptr (GromaMap) before = groma_map_fork (map);
  const GromaLayer *old = groma_map_layer (before, GROMA_LAYER_CONTROL);
  const GromaSize grid = groma_layer_grid (old, 0);
  size_t losses = 0;
  groma_map_set_shape (map, shape);
  for (int32_t y = 0; y < grid.height; y++) {
    if (!groma_job_step (job, "Converting textures", (double) y / grid.height, error))
      return false;
    for (int32_t x = 0; x < grid.width; x++)
      losses += recode_tile (map, old, groma_map_shape (before)->encoding,
                             groma_layer_tile_rect (old, 0, x, y));
  }
  if (losses > 0)
    groma_job_warn (job, "%zu pixels lost %s, which the %s encoding cannot hold", losses,
                    shape->encoding == GROMA_ENCODING_QUAD ? "their angle, scale or flags"
                                                           : "their faintest materials",
                    groma_encoding_names[shape->encoding]);
  return groma_map_check (before, error);
}

static bool
set_start (GromaMap *map, const char *text, GError **error)
{
  GromaDate date = 0;
  groma_parse_date (text, &date);
  if (date != groma_start_date (map) && groma_map_setting (map, "source.format") != NULL)
    return groma_fail (
      error, GROMA_ERROR_UNSUPPORTED,
      "this map's start date comes from its mod; import the mod with --date for another");
  if (date != groma_start_date (map))
    groma_move_start_date (map, date);
  return true;
}

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  GromaShape shape = *groma_map_shape (map);
  shape.sea_level = (uint16_t) groma_args_uint_or (args, "sea-level", shape.sea_level);
  shape.wrap = groma_args_uint_or (args, "wrap", shape.wrap);
  shape.relief = groma_args_number_or (args, "relief", shape.relief);
  shape.north = groma_args_number_or (args, "north", shape.north);
  shape.south = groma_args_number_or (args, "south", shape.south);
  shape.encoding = groma_args_uint_or (args, "encoding", shape.encoding);
  if (!groma_shape_validate (&shape, error))
    return false;
  if (groma_args_has (args, "start") && !set_start (map, groma_args_text (args, "start"), error))
    return false;
  if (groma_args_has (args, "name"))
    groma_map_set_setting (map, "name", groma_args_text (args, "name"));
  if (groma_args_has (args, "natural-borders"))
    groma_set_natural_borders (map, groma_args_bool (args, "natural-borders"));
  if (groma_args_has (args, "update-colormap"))
    groma_map_set_setting (map, GROMA_COLORMAP_FOLLOWS_SETTING,
                           groma_args_bool (args, "update-colormap") ? NULL : "off");
  if (shape.encoding != groma_map_shape (map)->encoding)
    return recode (map, &shape, job, error);
  groma_map_set_shape (map, &shape);
  return true;
}

const GromaCommand groma_command_map_set = {
  .name = "map.set",
  .title = "Change map settings",
  .summary =
    "Change the map's name, sea level, wrap, relief, latitudes, control encoding or start date",
  .params =
    (const GromaParam[]){
      { "name", "Name", "What the map is called", GROMA_PARAM_TEXT, .required = false },
      { "sea-level", "Sea level", "Heights below it are under water", GROMA_PARAM_INT,
        .max = GROMA_MAX_HEIGHT },
      { "wrap", "Wrap", "Whether the east edge joins the west edge", GROMA_PARAM_BOOL,
        .required = false },
      { "relief", "Relief", "How many map pixels the whole range of heights measures",
        GROMA_PARAM_NUMBER, .min = 0.1, .max = GROMA_MAX_SIDE },
      { "north", "North", "The latitude of the top edge", GROMA_PARAM_NUMBER, .min = -90,
        .max = 90 },
      { "south", "South", "The latitude of the bottom edge", GROMA_PARAM_NUMBER, .min = -90,
        .max = 90 },
      { "encoding", "Encoding", "packed blends 2 of 32 materials, and quad 4 of 256",
        GROMA_PARAM_CHOICE, .choices = groma_encoding_names },
      { "start", "Start date", "The day on which a map with no game starts", GROMA_PARAM_DATE,
        .required = false },
      { "natural-borders", "Natural borders",
        "Whether generated provinces, states and countries end on rivers and crests",
        GROMA_PARAM_BOOL, .required = false },
      { "update-colormap", "Update colour maps",
        "Whether a mod's colour maps follow new coasts and repainted ground", GROMA_PARAM_BOOL,
        .required = false },
      { 0 },
    },
  .run = run,
  .slow = true,
};
