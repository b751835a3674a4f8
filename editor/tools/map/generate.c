#include "editor/brush/brush.h"
#include "editor/commands/lookup.h"
#include "editor/generate/world.h"

static void
copy_table (GromaMap *to, const GromaMap *from, GromaTableId table, const char *prefix)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (from, table);
  for (size_t i = 0; i < rows->len; i++)
    if (g_str_has_prefix (groma_row_key (table, rows->pdata[i]), prefix))
      groma_map_put (to, table, rows->pdata[i]);
}

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaWorldOptions options = {
    .size = { (int32_t) groma_args_number_or (args, "width", shape->size.width),
              (int32_t) groma_args_number_or (args, "height", shape->size.height) },
    .seed = groma_args_uint (args, "seed"),
    .provinces = groma_args_uint (args, "count"),
    .encoding = shape->encoding,
    .land = groma_args_number (args, "land"),
    .countries = groma_args_uint (args, "countries"),
    .populate = groma_args_bool (args, "populate"),
    .style = groma_args_uint (args, "style"),
  };
  g_autoptr (GromaMap) world = groma_generate_world (&options, job, error);
  if (world == NULL)
    return false;
  copy_table (world, map, GROMA_TABLE_IMAGES, "");
  copy_table (world, map, GROMA_TABLE_SETTINGS, "look.");
  groma_map_assign (map, world);
  return true;
}

const GromaCommand groma_command_map_generate = {
  .name = "map.generate",
  .title = "Generate world",
  .summary = "Replace the whole map with a new world; its look and images stay",
  .params =
    (const GromaParam[]){
      GROMA_SEED_PARAM,
      GROMA_STYLE_PARAM ("How the land lies", "classic"),
      { "land", "Land", "The share of the map that is land; without it, what suits the style",
        GROMA_PARAM_NUMBER, .min = 0.05, .max = 0.8 },
      { "count", "Provinces", "How many; without it, a number that suits the size", GROMA_PARAM_INT,
        .min = 1, .max = 1000000 },
      { "countries", "Countries", "About how many; without it, a number that suits the provinces",
        GROMA_PARAM_INT, .min = 1, .max = 10000 },
      { "populate", "Populate", "Add cultures, religions, population, development and goods",
        GROMA_PARAM_BOOL, .fallback = "off" },
      { "width", "Width", "In pixels; without it, as now", GROMA_PARAM_INT, .min = GROMA_MIN_SIDE,
        .max = GROMA_MAX_SIDE },
      { "height", "Height", "In pixels; without it, as now", GROMA_PARAM_INT, .min = GROMA_MIN_SIDE,
        .max = GROMA_MAX_SIDE },
      { 0 },
    },
  .run = run,
  .slow = true,
};
