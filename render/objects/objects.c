#include "render/objects/objects.h"

#include "render/objects/clearings.h"

/* The first six are storage blocks, bound by these numbers in objects/planting.glsl. */
enum { BLOCKS, CLEARINGS, SEEDLINGS, COUNTS, TREES, COMMANDS, MESH, BUILDINGS };

enum { BLOCK_CELLS = GROUP_SIDE * GROUP_SIDE, MAX_BLOCKS = 16384 };

/* As glDrawArraysIndirect reads it. There is one for each list of trees, then for their shadows. */
typedef struct {
  uint32_t vertices, instances, first_vertex, first_instance;
} Command;

G_STATIC_ASSERT (GROMA_MODEL_HOUSE == TREE_LISTS);

void
groma_objects_init (GromaObjects *objects)
{
  static const GromaVertexAttribute of_vertex[] = { { 3, offsetof (GromaModelVertex, position) },
                                                    { 3, offsetof (GromaModelVertex, normal) },
                                                    { 4, offsetof (GromaModelVertex, color) },
                                                    { 0 } };
  static const GromaVertexAttribute of_instance[] = { { 4, offsetof (struct Instance, place) },
                                                      { 4, offsetof (struct Instance, stance) },
                                                      { 4, offsetof (struct Instance, color) },
                                                      { 0 } };
  GLint64 bytes = 0;
  glGetInteger64v (GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &bytes);
  *objects =
    (GromaObjects){ .max_blocks =
                      MIN ((size_t) bytes / (BLOCK_CELLS * sizeof (struct Instance)), MAX_BLOCKS) };
  g_autoptr (GArray) mesh = groma_models_build (objects->firsts);
  glGenVertexArrays (1, &objects->vertex_array);
  glGenBuffers (G_N_ELEMENTS (objects->buffers), objects->buffers);
  groma_buffer_fill (objects->buffers[MESH], mesh->data, mesh->len * sizeof (GromaModelVertex));
  groma_buffer_fill (objects->buffers[COMMANDS], (Command[2 * TREE_LISTS]){ 0 },
                     sizeof (Command[2 * TREE_LISTS]));
  groma_vertex_layout (objects->vertex_array, 0, 0, of_vertex);
  groma_vertex_layout (objects->vertex_array, 1, 3, of_instance);
  glBindVertexBuffer (0, objects->buffers[MESH], 0, sizeof (GromaModelVertex));
  glVertexBindingDivisor (1, 1);
  glGenVertexArrays (1, &objects->shadow_array);
  groma_vertex_layout (objects->shadow_array, 1, 3, of_instance);
  glVertexBindingDivisor (1, 1);
}

void
groma_objects_clear (GromaObjects *objects)
{
  glDeleteVertexArrays (1, &objects->vertex_array);
  glDeleteVertexArrays (1, &objects->shadow_array);
  glDeleteBuffers (G_N_ELEMENTS (objects->buffers), objects->buffers);
}

/* Squares of up to eight map pixels a side, as corner and size, where trees could show in AREA. */
static GArray *
find_blocks (const struct Frame *frame, const GromaMeshView *view, const GArray *patches,
             GromaRect area, size_t most)
{
  const GromaProjection *projection = &view->projection;
  const double furthest = TREE_PIXEL / (projection->pixel * frame->line_scale);
  GArray *blocks = g_array_new (FALSE, FALSE, sizeof (float[4]));
  for (size_t i = 0; frame->tree_cover > 0 && i < patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
    const int32_t columns = (int32_t) ceil ((patch->high.x - patch->low.x) / GROUP_SIDE),
                  rows = (int32_t) ceil ((patch->high.y - patch->low.y) / GROUP_SIDE);
    for (int32_t j = 0; patch->shaded[0] < furthest && j < columns * rows && blocks->len < most;
         j++) {
      const int32_t column = j % columns, row = j / columns;
      const GromaVector low = { patch->low.x + column * GROUP_SIDE, patch->low.y + row * GROUP_SIDE,
                                patch->low.z };
      const GromaVector high = { MIN (low.x + GROUP_SIDE, patch->high.x),
                                 MIN (low.y + GROUP_SIDE, patch->high.y), patch->high.z };
      const float block[] = { (float) (low.x - frame->origin[0]),
                              (float) (low.y - frame->origin[1]), (float) (high.x - low.x),
                              (float) (high.y - low.y) };
      if (!groma_rect_is_empty (groma_mesh_box (view, low, high, area)))
        g_array_append_vals (blocks, block, 1);
    }
  }
  return blocks;
}

bool
groma_objects_may_show (const struct Frame *frame, const GromaMeshView *view, const GArray *patches)
{
  /* Towns show from further away than trees, and stand a little off the ground. */
  const double furthest = 1.5 * TOWN_PIXEL / (view->projection.pixel * frame->line_scale);
  for (size_t i = 0; view->margin > 0 && i < patches->len; i++)
    if (g_array_index (patches, GromaMeshPatch, i).shaded[0] < furthest)
      return true;
  return false;
}

/* Returns whether there may be any. */
static bool
plant_trees (GromaObjects *objects, GromaGpu *gpu, const GArray *blocks, const GromaTowns *towns,
             const struct Frame *frame, bool quad)
{
  const GLuint *buffers = objects->buffers;
  const int32_t count = (int32_t) blocks->len;
  Command commands[2 * TREE_LISTS];
  for (size_t list = 0; list < TREE_LISTS; list++) {
    commands[list] =
      (Command){ objects->firsts[list + 1] - objects->firsts[list], 0, objects->firsts[list], 0 };
    commands[TREE_LISTS + list] = (Command){ .vertices = 4 };
  }
  groma_buffer_fill (buffers[COMMANDS], commands, sizeof commands);
  if (count == 0 || !groma_gpu_use (gpu, quad ? "objects/trees.comp QUAD" : "objects/trees.comp"))
    return false;

  if (objects->room < (size_t) count * BLOCK_CELLS) {
    objects->room = MIN ((size_t) count * 3 / 2, objects->max_blocks) * BLOCK_CELLS;
    groma_buffer_fill (buffers[SEEDLINGS], NULL, objects->room * sizeof (struct Instance));
    groma_buffer_fill (buffers[TREES], NULL, objects->room * sizeof (struct Instance));
  }
  const size_t counters = (size_t) (count + count / BLOCK_CELLS + 1) * TREE_LISTS;
  g_autofree uint32_t *zeros = g_new0 (uint32_t, counters);
  g_autoptr (GArray) clearings = groma_clearings_new (towns, frame, blocks);
  groma_buffer_fill (buffers[BLOCKS], blocks->data, blocks->len * sizeof (float[4]));
  groma_buffer_fill (buffers[CLEARINGS], clearings->data, clearings->len * sizeof (uint32_t));
  groma_buffer_fill (buffers[COUNTS], zeros, counters * sizeof (uint32_t));
  for (GLuint binding = 0; binding <= COMMANDS; binding++)
    glBindBufferBase (GL_SHADER_STORAGE_BUFFER, binding, buffers[binding]);

  const GromaRect cells = { 0, 0, count * GROUP_SIDE, GROUP_SIDE };
  groma_gpu_dispatch (gpu, cells, count);
  glMemoryBarrier (GL_SHADER_STORAGE_BARRIER_BIT);
  if (!groma_gpu_use (gpu, "objects/gather.comp"))
    return false;
  groma_gpu_dispatch (gpu, (GromaRect){ 0, 0, (count / BLOCK_CELLS + 1) * GROUP_SIDE, GROUP_SIDE },
                      count);
  glMemoryBarrier (GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT
                   | GL_BUFFER_UPDATE_BARRIER_BIT);
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_TREES], cells);
  return true;
}

static void
draw_models (const GromaObjects *objects, GromaGpu *gpu, const GLuint *counts, bool trees)
{
  glBindVertexArray (objects->vertex_array);
  glBindVertexBuffer (1, objects->buffers[TREES], 0, sizeof (struct Instance));
  glBindBuffer (GL_DRAW_INDIRECT_BUFFER, objects->buffers[COMMANDS]);
  for (size_t list = 0; trees && list < TREE_LISTS; list++, gpu->stats.draws++)
    glDrawArraysIndirect (GL_TRIANGLES, (const void *) (list * sizeof (Command)));

  glBindVertexBuffer (1, objects->buffers[BUILDINGS], 0, sizeof (struct Instance));
  for (GLuint model = TREE_LISTS, first = 0; model < GROMA_N_MODELS; first += counts[model++]) {
    if (counts[model] == 0)
      continue;
    glDrawArraysInstancedBaseInstance (
      GL_TRIANGLES, (GLint) objects->firsts[model],
      (GLsizei) (objects->firsts[model + 1] - objects->firsts[model]), (GLsizei) counts[model],
      first);
    gpu->stats.draws++;
  }
}

static void
set_bulk (GromaModel model)
{
  const GromaModelBulk *bulk = &groma_model_bulks[model];
  glUniform4f (0, bulk->half_length, bulk->half_width, bulk->base, bulk->top);
  glUniform2f (1, bulk->roundness, bulk->taper);
}

/* One rectangle for each instance, which darkens the ground. */
static void
draw_shadows (const GromaObjects *objects, GromaGpu *gpu, const GLuint *counts, bool trees)
{
  if (!groma_gpu_use (gpu, "objects/shadow.vert objects/shadow.frag"))
    return;
  glColorMaski (1, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glDepthMask (GL_FALSE);
  glEnablei (GL_BLEND, 0);
  glBlendFuncSeparate (GL_ZERO, GL_SRC_COLOR, GL_ZERO, GL_ONE);
  glBindVertexArray (objects->shadow_array);
  glBindVertexBuffer (1, objects->buffers[TREES], 0, sizeof (struct Instance));
  glBindBuffer (GL_DRAW_INDIRECT_BUFFER, objects->buffers[COMMANDS]);
  for (size_t list = 0; trees && list < TREE_LISTS; list++, gpu->stats.draws++) {
    set_bulk (list);
    glDrawArraysIndirect (GL_TRIANGLE_STRIP,
                          (const void *) ((TREE_LISTS + list) * sizeof (Command)));
  }
  glBindVertexBuffer (1, objects->buffers[BUILDINGS], 0, sizeof (struct Instance));
  for (GLuint model = TREE_LISTS, first = 0; model < GROMA_N_MODELS; first += counts[model++]) {
    if (counts[model] == 0 || groma_model_bulks[model].top == 0)
      continue;
    set_bulk (model);
    glDrawArraysInstancedBaseInstance (GL_TRIANGLE_STRIP, 0, 4, (GLsizei) counts[model], first);
    gpu->stats.draws++;
  }
  glDisable (GL_BLEND);
  glDepthMask (GL_TRUE);
  glColorMaski (1, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void
groma_objects_draw (GromaObjects *objects, GromaGpu *gpu, const struct Frame *frame,
                    const GromaMeshView *view, const GArray *patches, const GromaTowns *towns,
                    GromaRect area)
{
  g_autoptr (GArray) blocks = find_blocks (frame, view, patches, area, objects->max_blocks);
  g_autoptr (GArray) buildings = g_array_new (FALSE, FALSE, sizeof (struct Instance));
  const bool trees =
    plant_trees (objects, gpu, blocks, towns, frame,
                 groma_map_shape (view->context.map)->encoding == GROMA_ENCODING_QUAD);
  GLuint counts[GROMA_N_MODELS] = { 0 };
  for (size_t model = TREE_LISTS; model < GROMA_N_MODELS; model++)
    for (size_t i = 0; i < towns->instances[model]->len; i++)
      if (!groma_rect_is_empty (
            groma_rect_intersect (g_array_index (towns->screens[model], GromaRect, i), area))) {
        g_array_append_val (buildings, g_array_index (towns->instances[model], struct Instance, i));
        counts[model]++;
      }
  gpu->stats.buildings = buildings->len;
  if (!trees && buildings->len == 0)
    return;

  groma_buffer_fill (objects->buffers[BUILDINGS], buildings->data,
                     buildings->len * sizeof (struct Instance));
  /* The ink stays, so that borders show over the trees. */
  glColorMaski (2, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  if (frame->shadows > 0)
    draw_shadows (objects, gpu, counts, trees);
  if (groma_gpu_use (gpu, "objects/object.vert objects/object.frag"))
    draw_models (objects, gpu, counts, trees);
  glColorMaski (2, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

uint32_t
groma_objects_count_trees (const GromaObjects *objects)
{
  Command commands[TREE_LISTS];
  uint32_t trees = 0;
  glBindBuffer (GL_COPY_READ_BUFFER, objects->buffers[COMMANDS]);
  glGetBufferSubData (GL_COPY_READ_BUFFER, 0, sizeof commands, commands);
  for (size_t list = 0; list < TREE_LISTS; list++)
    trees += commands[list].instances;
  return trees;
}
