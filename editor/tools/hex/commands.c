/* Editing a hex world's cells. Owners are painted as on any map, and rebuild nothing. */
#include "editor/brush/stroke.h"
#include "editor/generate/hex/world.h"
#include "editor/hex/pipeline.h"
#include "editor/util/portable-math.h"

#include <math.h>

typedef struct {
  GromaHexPipeline pipeline;
  int32_t elevation, biome; /* -1 to leave it. */
} Change;

static bool
begin (void *state, GromaMap *map, const GromaArgs *args, GError **error)
{
  Change *change = state;
  change->elevation =
    groma_args_has (args, "elevation") ? (int32_t) groma_args_uint (args, "elevation") : -1;
  change->biome = groma_args_has (args, "biome") ? (int32_t) groma_args_uint (args, "biome") : -1;
  if (change->biome >= 0 && groma_map_material (map, change->biome) == NULL)
    return groma_fail (error, GROMA_ERROR_NOT_FOUND, "there is no material %d", change->biome);
  if (groma_hex_pipeline_init (&change->pipeline, map, error))
    return true;
  groma_hex_pipeline_clear (&change->pipeline);
  return false;
}

static void
change_cell (Change *change, GromaHex hex)
{
  GromaHexPipeline *pipeline = &change->pipeline;
  const GromaCell before = groma_hex_read (pipeline->map, pipeline->cells, hex);
  const GromaCell after = { change->elevation >= 0 ? (GromaHexElevation) change->elevation
                                                   : before.elevation,
                            change->biome >= 0 ? (uint16_t) change->biome : before.biome,
                            before.rivers };
  if (after.elevation == before.elevation && after.biome == before.biome)
    return;
  groma_hex_write (pipeline->map, pipeline->cells, hex, after);
  groma_hex_mark_cell (pipeline, hex, before);
}

/* Whether the dab's point nearest to the cell's middle lies in the cell. */
static bool
is_under (const GromaDab *dab, GromaHex hex)
{
  const GromaPoint middle = groma_hex_center (hex);
  const double dx = dab->to.x - dab->from.x, dy = dab->to.y - dab->from.y,
               x = dab->from.x - middle.x, y = dab->from.y - middle.y;
  const double along = CLAMP (-(x * dx + y * dy) / MAX (dx * dx + dy * dy, 1e-9), 0, 1);
  const GromaPoint away = { x + along * dx, y + along * dy };
  const double left =
    MAX (1 - dab->radius / MAX (sqrt (away.x * away.x + away.y * away.y), 1e-9), 0);
  const GromaHex found =
    groma_hex_at ((GromaPoint){ middle.x + left * away.x, middle.y + left * away.y });
  return found.column == hex.column && found.row == hex.row;
}

/* All of a dab's cells change before any terrain is made, so that no chunk is made twice. */
static void
change_cells (void *state, const GromaDab *dab)
{
  Change *change = state;
  const GromaRect rect = dab->rect, cells = groma_rect_intersect (
                                      groma_rect_of_size (change->pipeline.cells),
                                      groma_rect_from_edges (
                                        rect.x / GROMA_HEX_WIDTH - 1, rect.y / GROMA_HEX_PITCH - 1,
                                        (rect.x + rect.width) / GROMA_HEX_WIDTH + 1,
                                        (rect.y + rect.height) / GROMA_HEX_PITCH + 1));
  for (int32_t row = cells.y; row < cells.y + cells.height; row++)
    for (int32_t column = cells.x; column < cells.x + cells.width; column++)
      if (is_under (dab, (GromaHex){ column, row }))
        change_cell (change, (GromaHex){ column, row });
  groma_hex_pipeline_run (&change->pipeline, NULL, NULL);
}

static void
leave_pixels (G_GNUC_UNUSED void *state, G_GNUC_UNUSED const GromaBrushSpan *span)
{
}

static void
clear (void *state)
{
  groma_hex_pipeline_clear (&((Change *) state)->pipeline);
}

static void
change_river (GromaHexPipeline *pipeline, GromaHex hex, int32_t side, bool river)
{
  const GromaHex across = groma_hex_neighbor (hex, side);
  if (!groma_hex_is_inside (pipeline->cells, hex) || !groma_hex_is_inside (pipeline->cells, across))
    return;
  const GromaCell here = groma_hex_read (pipeline->map, pipeline->cells, hex),
                  there = groma_hex_read (pipeline->map, pipeline->cells, across);
  groma_hex_set_river (pipeline->map, pipeline->cells, hex, side, river);
  groma_hex_mark_cell (pipeline, hex, here);
  groma_hex_mark_cell (pipeline, across, there);
}

static bool
run_set (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  static const GromaParam pair = { "cell", .type = GROMA_PARAM_POINT };
  g_auto (GromaValue) value = { 0 };
  Change change = { 0 };
  if (!groma_value_parse (&pair, groma_args_text (args, "cell"), &value, error)
      || !begin (&change, map, args, error))
    return false;
  const GromaSample cell = g_array_index (value.list, GromaSample, 0);
  const GromaHex hex = { (int32_t) cell.x, (int32_t) cell.y };
  const GromaSize cells = change.pipeline.cells;
  const bool exists = hex.column == cell.x && hex.row == cell.y && groma_hex_is_inside (cells, hex)
                      && groma_map_province (map, groma_hex_id (cells, hex)) != NULL;
  if (exists)
    change_cell (&change, hex);
  for (int32_t river = 0; exists && river < 2; river++)
    if (groma_args_has (args, river ? "river" : "dry"))
      change_river (&change.pipeline, hex,
                    (int32_t) groma_args_uint (args, river ? "river" : "dry"), river);
  groma_hex_pipeline_run (&change.pipeline, NULL, NULL);
  clear (&change);
  return exists
         || groma_fail (error, GROMA_ERROR_NOT_FOUND,
                        "there is no cell %s; cells run from 0,0 to %d,%d", value.text,
                        cells.width - 1, cells.height - 1);
}

/* A line that passes from one triangle of middles into the next has passed along one cell edge:
 * that between the two cells which both triangles have. */
static void
change_river_between (GromaHexPipeline *pipeline, const GromaHexCorner *from,
                      const GromaHexCorner *to, bool river)
{
  GromaHex shared[3];
  size_t count = 0;
  for (size_t i = 0; i < 9; i++)
    if (memcmp (&from->cells[i / 3], &to->cells[i % 3], sizeof (GromaHex)) == 0)
      shared[count++] = from->cells[i / 3];
  for (int32_t side = 0; count == 2 && side < GROMA_HEX_SIDES; side++) {
    const GromaHex across = groma_hex_neighbor (shared[0], side);
    if (across.column == shared[1].column && across.row == shared[1].row)
      change_river (pipeline, shared[0], side, river);
  }
}

static bool
run_river (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  g_auto (GromaHexPipeline) pipeline = { 0 };
  if (!groma_hex_pipeline_init (&pipeline, map, error))
    return false;
  size_t count;
  const GromaSample *path = groma_args_path (args, "path", &count);
  GromaHexCorner last = groma_hex_corner ((GromaPoint){ path->x + 0.5, path->y + 0.5 });
  for (size_t i = 1; i < count; i++) {
    const double dx = path[i].x - path[i - 1].x, dy = path[i].y - path[i - 1].y;
    const int32_t steps = (int32_t) ceil (4 * groma_hypot (dx, dy));
    for (int32_t step = 1; step <= steps; step++) {
      const GromaHexCorner joint = groma_hex_corner ((GromaPoint){
        path[i - 1].x + 0.5 + dx * step / steps, path[i - 1].y + 0.5 + dy * step / steps });
      change_river_between (&pipeline, &last, &joint, !groma_args_bool (args, "erase"));
      last = joint;
    }
  }
  return groma_hex_pipeline_run (&pipeline, job, error);
}

static bool
run_rebuild (GromaMap *map, G_GNUC_UNUSED const GromaArgs *args, const GromaJob *job,
             GError **error)
{
  return groma_hex_rebuild (map, GROMA_N_TILESETS, job, error);
}

static bool
run_generate (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  const GromaSize cells = { (int32_t) groma_args_uint (args, "columns"),
                            (int32_t) groma_args_uint (args, "rows") };
  const GromaWorldOptions options = { .seed = groma_args_uint (args, "seed"),
                                      .encoding = groma_map_shape (map)->encoding,
                                      .blank = groma_args_bool (args, "blank"),
                                      .style = groma_args_uint (args, "style") };
  g_autoptr (GromaMap) world = groma_generate_hex_world (cells, &options, job, error);
  if (world != NULL)
    groma_map_assign (map, world);
  return world != NULL;
}

#define ELEVATION_PARAM(usual)                                                                     \
  {                                                                                                \
    "elevation", "Elevation", "How high the cell lies", GROMA_PARAM_CHOICE,                        \
      .fallback = (usual), .choices = groma_hex_elevation_names                                    \
  }
#define BIOME_PARAM(needed)                                                                        \
  {                                                                                                \
    "biome", "Biome", "The material that covers the cell", GROMA_PARAM_MATERIAL,                   \
      .required = (needed)                                                                         \
  }

static const GromaBrush brush = {
  .layer = GROMA_LAYER_PROVINCE,
  .kind = GROMA_BRUSH_HARD,
  .state_size = sizeof (Change),
  .begin = begin,
  .prepare = change_cells,
  .paint = leave_pixels,
  .clear = clear,
};

const GromaCommand groma_command_hex_elevation = {
  .name = "hex.elevation",
  .title = "Paint elevation",
  .summary = "Make the cells under the brush water, flat, hills or mountains",
  .params = (const GromaParam[]){ ELEVATION_PARAM ("hills"), GROMA_RADIUS_PARAM ("2"), { 0 } },
  .shared = { groma_hard_brush_params },
  .run = groma_brush_run,
  .brush = &brush,
};

const GromaCommand groma_command_hex_biome = {
  .name = "hex.biome",
  .title = "Paint biome",
  .summary = "Cover the cells under the brush with a material",
  .params = (const GromaParam[]){ BIOME_PARAM (true), GROMA_RADIUS_PARAM ("2"), { 0 } },
  .shared = { groma_hard_brush_params },
  .run = groma_brush_run,
  .brush = &brush,
};

const GromaCommand groma_command_hex_river = {
  .name = "hex.river",
  .title = "Draw a river between cells",
  .summary = "Put a river on the cell edges along a line",
  .params =
    (const GromaParam[]){
      { "path", "Path", "The line, in map pixels", GROMA_PARAM_PATH, .required = true },
      { "erase", "Erase", "Take rivers away instead", GROMA_PARAM_BOOL, .fallback = "off" },
      { 0 },
    },
  .run = run_river,
  .gesture = GROMA_GESTURE_LINE,
  .pointer_params = { "path" },
};

const GromaCommand groma_command_hex_set = {
  .name = "hex.set",
  .title = "Change a cell",
  .summary = "Set one cell's elevation or biome, or a river on one of its sides",
  .params =
    (const GromaParam[]){
      { "cell", "Cell", "COLUMN,ROW, counted from 0,0", GROMA_PARAM_TEXT, .required = true },
      ELEVATION_PARAM (NULL),
      BIOME_PARAM (false),
      { "river", "Add river", "The side that gets a river", GROMA_PARAM_CHOICE,
        .choices = groma_hex_side_names },
      { "dry", "Remove river", "The side that loses its river", GROMA_PARAM_CHOICE,
        .choices = groma_hex_side_names },
      { 0 },
    },
  .run = run_set,
};

const GromaCommand groma_command_hex_rebuild = {
  .name = "hex.rebuild",
  .title = "Rebuild the ground",
  .summary = "Make all ground from the cells again, replacing what was sculpted",
  .run = run_rebuild,
  .slow = true,
};

const GromaCommand groma_command_hex_generate = {
  .name = "hex.generate",
  .title = "Generate a hex world",
  .summary = "Replace the whole map, and its look, with a new hex world",
  .params =
    (const GromaParam[]){
      { "columns", "Columns", "Cells from west to east", GROMA_PARAM_INT, .fallback = "40",
        .min = 1, .max = GROMA_HEX_MAX_SIDE },
      { "rows", "Rows", "Cells from north to south", GROMA_PARAM_INT, .fallback = "25", .min = 1,
        .max = GROMA_HEX_MAX_SIDE },
      { "blank", "Blank", "Flat grassland without countries", GROMA_PARAM_BOOL, .fallback = "off" },
      GROMA_SEED_PARAM,
      GROMA_STYLE_PARAM ("How the land lies", "classic"),
      { 0 },
    },
  .run = run_generate,
  .slow = true,
};
