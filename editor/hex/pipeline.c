#include "editor/hex/pipeline.h"

#include "editor/map/materials.h"
#include "editor/raster/heights.h"
#include "editor/util/parallel.h"

enum {
  USUAL_CHUNK = 64,
  BATCH = 64,    /* Chunks that are in work at once. */
  RIM_CELLS = 4, /* No stage reaches further. */
};

static const GromaHexStage *const stages[GROMA_HEX_N_STAGES] = {
  &groma_hex_stage_noise,  &groma_hex_stage_land,  &groma_hex_stage_stamps,
  &groma_hex_stage_rivers, &groma_hex_stage_blend,
};

/* A whole chunk is made, but only the marked parts are written, to spare what was sculpted. */
typedef struct {
  GromaRect rect, heights, controls;
} Mark;

/* The cells around all that is marked, each parsed from its row once, on first use. */
typedef struct {
  GromaRect rect;
  GromaCell *cells;
  bool *known;
} CellTable;

/* One chunk on its way to one layer. */
typedef struct {
  const GromaHexPipeline *pipeline;
  const GromaHexSurface *surface;
  GromaHexStageId last;
  GromaRect rect, part, held;
  GromaCell *cells;
  uint16_t *heights;
  GBytes *result;
} Task;

static int
compare_positions (const void *a, const void *b, G_GNUC_UNUSED void *data)
{
  const GromaRect *first = a, *second = b;
  return first->y != second->y ? first->y - second->y : first->x - second->x;
}

bool
groma_hex_pipeline_init (GromaHexPipeline *pipeline, GromaMap *map, GError **error)
{
  *pipeline = (GromaHexPipeline){
    .map = map,
    .cache = groma_hex_cache_shared (),
    .chunk = USUAL_CHUNK,
    .marked = g_tree_new_full (compare_positions, NULL, NULL, g_free),
  };
  uint32_t read = 0;
  for (size_t i = 0; i < GROMA_HEX_N_STAGES; i++)
    read |= stages[i]->tilesets;
  bool ready = groma_hex_grid (map, &pipeline->cells, error);
  for (GromaTilesetId id = 0; ready && id < GROMA_N_TILESETS; id++)
    if ((read >> id & 1) != 0) {
      pipeline->tilesets[id] = groma_tileset_new (map, id, error);
      ready = pipeline->tilesets[id] != NULL;
    }
  return ready;
}

void
groma_hex_pipeline_clear (GromaHexPipeline *pipeline)
{
  for (size_t id = 0; id < GROMA_N_TILESETS; id++)
    g_clear_pointer (&pipeline->tilesets[id], groma_tileset_free);
  g_clear_pointer (&pipeline->marked, g_tree_unref);
}

static GromaRect
reach_of (const GromaHexStage *stage, GromaHex hex)
{
  const GromaPoint center = groma_hex_center (hex);
  return groma_rect_grow ((GromaRect){ (int32_t) center.x, (int32_t) center.y, 1, 1 },
                          stage->reach);
}

/* New heights change the slope, and so the materials, a pixel further. */
static void
mark_rect (GromaHexPipeline *pipeline, const GromaHexStage *stage, GromaRect rect)
{
  const int32_t side = pipeline->chunk;
  const GromaRect all = groma_rect_of_size (groma_map_shape (pipeline->map)->size),
                  controls = groma_rect_intersect (groma_rect_grow (rect, !stage->reads_map), all);
  if (groma_rect_is_empty (controls))
    return;
  const GromaRect chunks = groma_rect_cells (controls, side);
  for (int32_t i = 0; i < chunks.width * chunks.height; i++) {
    const GromaRect chunk =
      groma_rect_intersect (all, (GromaRect){ (chunks.x + i % chunks.width) * side,
                                              (chunks.y + i / chunks.width) * side, side, side });
    Mark *mark = g_tree_lookup (pipeline->marked, &chunk);
    if (mark == NULL) {
      mark = g_memdup2 (&(Mark){ .rect = chunk }, sizeof (Mark));
      g_tree_insert (pipeline->marked, &mark->rect, mark);
    }
    mark->controls = groma_rect_union (mark->controls, groma_rect_intersect (controls, chunk));
    if (!stage->reads_map)
      mark->heights = groma_rect_union (mark->heights, groma_rect_intersect (rect, chunk));
  }
}

void
groma_hex_mark_cell (GromaHexPipeline *pipeline, GromaHex hex, GromaCell before)
{
  const GromaSize cells = pipeline->cells;
  const GromaCell after = groma_hex_read (pipeline->map, cells, hex);
  /* The outermost cells also stand for those beyond the grid. */
  const GromaRect alike = groma_rect_from_edges (
    hex.column - RIM_CELLS * (hex.column == 0), hex.row - RIM_CELLS * (hex.row == 0),
    hex.column + 1 + RIM_CELLS * (hex.column == cells.width - 1),
    hex.row + 1 + RIM_CELLS * (hex.row == cells.height - 1));
  for (size_t id = 0; id < GROMA_HEX_N_STAGES; id++) {
    const GromaHexStage *stage = stages[id];
    if (stage->see == NULL || stage->see (before) == stage->see (after))
      continue;
    for (int32_t i = 0; i < alike.width * alike.height; i++)
      mark_rect (
        pipeline, stage,
        reach_of (stage, (GromaHex){ alike.x + i % alike.width, alike.y + i / alike.width }));
  }
}

void
groma_hex_mark_all (GromaHexPipeline *pipeline, GromaTilesetId changed)
{
  for (size_t id = 0; id < GROMA_HEX_N_STAGES; id++)
    if (changed == GROMA_N_TILESETS || (stages[id]->tilesets >> changed & 1) != 0)
      mark_rect (pipeline, stages[id], groma_rect_of_size (groma_map_shape (pipeline->map)->size));
}

/* What each stage is given for one chunk, and the results so far. */
typedef struct {
  GromaHexChunk chunks[GROMA_HEX_N_STAGES];
  GromaHexKey keys[GROMA_HEX_N_STAGES];
  GBytes *results[GROMA_HEX_N_STAGES];
} Work;

/* Gathers what stage ID declares, and hashes each thing as it is given. SEEN is zeroed. */
static void
gather (const Task *task, GromaHexStageId id, uint16_t *seen, Work *work)
{
  const GromaHexStage *stage = stages[id];
  const GromaRect held = task->held;
  GromaHexChunk *chunk = &work->chunks[id];
  *chunk = (GromaHexChunk){ task->rect, held, .seen = seen };
  for (int32_t i = 0; stage->see != NULL && i < held.width * held.height; i++) {
    const GromaHex hex = { held.x + i % held.width, held.y + i / held.width };
    const uint16_t value = stage->see (task->cells[i]);
    if (value != 0
        && !groma_rect_is_empty (groma_rect_intersect (reach_of (stage, hex), task->rect)))
      seen[i] = value;
  }
  GromaHexKey key = groma_hex_key_add ((GromaHexKey){ .low = id }, &task->rect, sizeof task->rect);
  key = groma_hex_key_add (key, seen, groma_rect_area (held) * sizeof *seen);
  for (size_t i = 0; i < id; i++)
    if ((stage->stages >> i & 1) != 0)
      key = groma_hex_key_add (key, &work->keys[i], sizeof key);
  for (size_t i = 0; i < GROMA_N_TILESETS; i++)
    if ((stage->tilesets >> i & 1) != 0) {
      chunk->tilesets[i] = task->pipeline->tilesets[i];
      key = groma_hex_key_add (key, groma_tileset_key (chunk->tilesets[i]), sizeof key);
    }
  if (stage->reads_map) {
    chunk->surface = task->surface;
    chunk->heights = task->heights;
    key = groma_hex_key_add (key, task->surface, sizeof *task->surface);
    key = groma_hex_key_add (key, task->heights,
                             groma_rect_area (groma_rect_grow (task->rect, 1)) * sizeof (uint16_t));
  }
  work->keys[id] = key;
}

static void
run_stage (GromaHexCache *cache, GromaHexStageId id, Work *work)
{
  GromaHexChunk *chunk = &work->chunks[id];
  for (size_t i = 0; i < id; i++)
    if ((stages[id]->stages >> i & 1) != 0)
      chunk->inputs[i] = g_bytes_get_data (work->results[i], NULL);
  const size_t size = groma_rect_area (chunk->rect) * stages[id]->texel_size;
  void *output = g_malloc (size);
  stages[id]->run (chunk, output);
  work->results[id] = g_bytes_new_take (output, size);
  groma_hex_cache_keep (cache, work->keys[id], id, work->results[id]);
}

/* The columns and rows that the pixels of RECT may depend on. */
static GromaRect
cells_around (GromaRect rect)
{
  return groma_rect_grow (groma_rect_from_edges (rect.x / GROMA_HEX_WIDTH, rect.y / GROMA_HEX_PITCH,
                                                 (rect.x + rect.width) / GROMA_HEX_WIDTH + 1,
                                                 (rect.y + rect.height) / GROMA_HEX_PITCH + 1),
                          RIM_CELLS);
}

static void
take_cells (Task *task, CellTable *table)
{
  const GromaRect held = task->held = cells_around (task->rect);
  GromaCell *cell = task->cells = g_new (GromaCell, groma_rect_area (held));
  for (int32_t row = held.y; row < held.y + held.height; row++)
    for (int32_t column = held.x; column < held.x + held.width; column++) {
      const size_t at = (size_t) (row - table->rect.y) * table->rect.width + column - table->rect.x;
      if (!table->known[at])
        table->cells[at] =
          groma_hex_read (task->pipeline->map, task->pipeline->cells, (GromaHex){ column, row });
      table->known[at] = true;
      *cell++ = table->cells[at];
    }
}

/* Goes back from the last stage as far as results are missing, and forward again to make them. */
static void
run_task (void *data, size_t index)
{
  Task *task = (Task *) data + index;
  GromaHexCache *cache = task->pipeline->cache;
  if (stages[task->last]->reads_map) {
    const GromaRect rimmed = groma_rect_grow (task->rect, 1);
    task->heights = g_new (uint16_t, groma_rect_area (rimmed));
    groma_map_read (task->pipeline->map, GROMA_LAYER_HEIGHT, rimmed, task->heights);
  }
  const size_t cells = groma_rect_area (task->held);
  g_autofree uint16_t *seen = g_new0 (uint16_t, GROMA_HEX_N_STAGES * cells);
  Work work = { 0 };
  uint32_t used = 1U << task->last;
  for (size_t id = task->last + 1; id-- > 0;)
    used |= (used >> id & 1) != 0 ? stages[id]->stages : 0;
  for (GromaHexStageId id = 0; id <= task->last; id++)
    if ((used >> id & 1) != 0)
      gather (task, id, seen + id * cells, &work);
  uint32_t needed = 1U << task->last;
  for (size_t id = task->last + 1; id-- > 0;)
    if ((needed >> id & 1) != 0) {
      work.results[id] = groma_hex_cache_find (cache, work.keys[id]);
      needed |= work.results[id] == NULL ? stages[id]->stages : 0;
    }
  for (GromaHexStageId id = 0; id <= task->last; id++)
    if ((needed >> id & 1) != 0 && work.results[id] == NULL)
      run_stage (cache, id, &work);
  task->result = g_steal_pointer (&work.results[task->last]);
  for (size_t id = 0; id < task->last; id++)
    g_clear_pointer (&work.results[id], g_bytes_unref);
}

GROMA_VECTORIZED static void
round_heights (uint16_t *restrict to, const float *restrict from, int32_t count, float sea)
{
  for (int32_t i = 0; i < count; i++)
    to[i] = groma_heights_round (sea + from[i]);
}

GROMA_VECTORIZED static void
narrow_controls (uint32_t *restrict to, const uint64_t *restrict from, int32_t count)
{
  for (int32_t i = 0; i < count; i++)
    to[i] = (uint32_t) from[i];
}

static void
write_task (Task *task)
{
  GromaMap *map = task->pipeline->map;
  const GromaRect rect = task->rect, part = task->part;
  const GromaLayerId layer =
    task->last == GROMA_HEX_BLEND ? GROMA_LAYER_CONTROL : GROMA_LAYER_HEIGHT;
  const size_t size = groma_shape_layer (groma_map_shape (map), layer).texel_size;
  const void *result = g_bytes_get_data (task->result, NULL);
  g_autofree uint8_t *texels = g_malloc_n (groma_rect_area (part), size);
  for (int32_t y = 0; y < part.height; y++) {
    const size_t from = (size_t) (part.y + y - rect.y) * rect.width + part.x - rect.x;
    void *to = texels + (size_t) y * part.width * size;
    if (layer == GROMA_LAYER_HEIGHT)
      round_heights (to, (const float *) result + from, part.width, task->surface->sea_level);
    else if (size == sizeof (uint32_t))
      narrow_controls (to, (const uint64_t *) result + from, part.width);
    else
      memcpy (to, (const uint64_t *) result + from, part.width * size);
  }
  groma_map_write (map, layer, part, texels);
  g_bytes_unref (task->result);
  g_free (task->cells);
  g_free (task->heights);
}

/* Brings the marked parts of the layer that stage LAST makes up to date. */
static bool
run_pass (const GromaHexPipeline *pipeline, GromaHexStageId last, CellTable *table,
          const GromaJob *job, GError **error)
{
  const GromaShape *shape = groma_map_shape (pipeline->map);
  const bool blend = last == GROMA_HEX_BLEND;
  GromaHexSurface surface = { .encoding = shape->encoding, .sea_level = shape->sea_level };
  groma_map_material_roles (pipeline->map, surface.roles);
  size_t done = 0;
  for (GTreeNode *node = g_tree_node_first (pipeline->marked); node != NULL;) {
    if (!groma_job_step (job, "Making the ground",
                         (blend + (double) done / g_tree_nnodes (pipeline->marked)) / 2, error))
      return false;
    Task tasks[BATCH];
    size_t count = 0;
    for (; node != NULL && count < BATCH; node = g_tree_node_next (node), done++) {
      const Mark *mark = g_tree_node_value (node);
      tasks[count] = (Task){ pipeline, &surface, last, mark->rect,
                             .part = blend ? mark->controls : mark->heights };
      if (!groma_rect_is_empty (tasks[count].part))
        take_cells (&tasks[count++], table);
    }
    groma_parallel_for (count, run_task, tasks);
    for (size_t i = 0; i < count; i++)
      write_task (&tasks[i]);
  }
  return true;
}

bool
groma_hex_pipeline_run (GromaHexPipeline *pipeline, const GromaJob *job, GError **error)
{
  GromaRect all = { 0 };
  for (GTreeNode *node = g_tree_node_first (pipeline->marked); node != NULL;
       node = g_tree_node_next (node))
    all = groma_rect_union (all, cells_around (((const Mark *) g_tree_node_value (node))->rect));
  g_autofree GromaCell *cells = g_new (GromaCell, groma_rect_area (all));
  g_autofree bool *known = g_new0 (bool, groma_rect_area (all));
  CellTable table = { all, cells, known };
  const bool done = run_pass (pipeline, GROMA_HEX_RIVERS, &table, job, error)
                    && run_pass (pipeline, GROMA_HEX_BLEND, &table, job, error);
  g_tree_remove_all (pipeline->marked);
  return done;
}

bool
groma_hex_rebuild (GromaMap *map, GromaTilesetId changed, const GromaJob *job, GError **error)
{
  g_auto (GromaHexPipeline) pipeline = { 0 };
  if (!groma_hex_pipeline_init (&pipeline, map, error))
    return false;
  groma_hex_mark_all (&pipeline, changed);
  return groma_hex_pipeline_run (&pipeline, job, error);
}
