#include "render/terrain/mesh.h"

#include "render/gl/gpu.h"

#include <math.h>

enum {
  PATCH_PIXELS = 160, /* A patch is split while it is wider than this on the screen. */
  MAX_SEGMENTS = 32,
  /* An edge beside smaller patches has at least this many, so that it has a vertex at each of
   * their corners. Depth changes too slowly for neighbours to differ by more. */
  OPEN_EDGE_SEGMENTS = 4,
  SPLINE_REACH = 2,
  SMOOTHING_SHIFT = 260, /* The most that removing terraces moves a height. */
};

/* Screen pixels: the error allowed, and the narrowest triangle worth drawing. Every triangle shades
 * the blocks of pixels along its edges again, so small ones are costly; they matter for skylines,
 * which a view from above does not have. */
static const double TOLERANCE = 1.2, FINEST_AT_A_SLANT = 4, FINEST_FROM_ABOVE = 17;

typedef struct {
  const GromaMeshView *view;
  double extent[4];
  double patch_pixels;
  GArray *patches;
} Builder;

static double
density (const GromaMeshView *view, GromaLayerId layer, bool down)
{
  const GromaSize map = groma_map_shape (view->context.map)->size;
  const GromaSize own = groma_layer_size (groma_map_layer (view->context.map, layer), 0);
  return down ? (double) own.height / map.height : (double) own.width / map.width;
}

void
groma_mesh_levels (const GromaMeshView *view, const GromaMeshPatch *patch, GromaLayerId layer,
                   bool meshed, int32_t levels[2])
{
  /* For the difference between these doubles and the shader's floats. */
  const double SLACK = 0.01;
  const int32_t top = groma_layer_levels (groma_map_layer (view->context.map, layer)) - 1;
  for (int32_t end = 0; end < 2; end++) {
    const double depth = meshed ? patch->meshed[end] : patch->shaded[end];
    double level = log2 (view->projection.pixel * depth * density (view, layer, false))
                   + view->level_bias + (end ? SLACK : -SLACK);
    if (meshed)
      level = MAX (level + MESH_LEVEL_OFFSET - 1, 0) + end;
    levels[end] = (int32_t) CLAMP (level, 0, top);
  }
}

GromaRect
groma_mesh_footprint (const GromaMeshView *view, const GromaMeshPatch *patch, GromaLayerId layer)
{
  const double across = density (view, layer, false), down = density (view, layer, true);
  return groma_rect_from_edges (
    (int32_t) floor (patch->low.x * across - 0.1), (int32_t) floor (patch->low.y * down - 0.1),
    (int32_t) ceil (patch->high.x * across + 0.1), (int32_t) ceil (patch->high.y * down + 0.1));
}

GromaRect
groma_mesh_box (const GromaMeshView *view, GromaVector low, GromaVector high, GromaRect window)
{
  return groma_projection_box (
    &view->projection, groma_vector_step (low, (GromaVector){ 1, 1, 0.5 }, -view->margin),
    groma_vector_step (high, (GromaVector){ 1, 1, 0.6 }, view->margin), window);
}

static void
depth_range (const GromaProjection *projection, GromaVector low, GromaVector high, double least,
             double range[2])
{
  const GromaVector forward = projection->forward;
  const GromaVector nearest = { forward.x > 0 ? low.x : high.x, forward.y > 0 ? low.y : high.y,
                                high.z };
  const GromaVector farthest = { forward.x > 0 ? high.x : low.x, forward.y > 0 ? high.y : low.y,
                                 low.z };
  range[0] = MAX (groma_projection_depth (projection, nearest), least);
  range[1] = MAX (groma_projection_depth (projection, farthest), least);
}

typedef struct {
  int32_t low, high;
  double bend; /* The greatest second difference, in heights for each map pixel squared. */
} HeightScan;

/* Coarser levels are means of the finest that the patch reads, and the spline is a mean of those,
 * so the finest level's range holds every vertex. */
static HeightScan
scan_heights (const GromaMeshView *view, const GromaMeshPatch *patch)
{
  int32_t levels[2];
  groma_mesh_levels (view, patch, GROMA_LAYER_HEIGHT, true, levels);
  const GromaLayer *layer = groma_map_layer (view->context.map, GROMA_LAYER_HEIGHT);
  const GromaSize size = groma_layer_size (layer, 0);
  GromaRect rect = groma_mesh_footprint (view, patch, GROMA_LAYER_HEIGHT);
  /* Each lap of a wrapping map starts at a whole texel of every level. */
  if (groma_map_shape (view->context.map)->wrap)
    rect.x = groma_floor_mod (rect.x, size.width);
  rect = groma_rect_grow (groma_rect_cells (rect, 1 << levels[0]),
                          ((SPLINE_REACH + 1) << (levels[1] - levels[0])) + 1);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (rect));
  groma_layer_read (layer, levels[0], rect, heights);

  const uint16_t floor_height = (uint16_t) lround (view->projection.floor * GROMA_MAX_HEIGHT);
  uint16_t low = GROMA_MAX_HEIGHT, high = 0;
  for (size_t i = 0; i < groma_rect_area (rect); i++) {
    heights[i] = MAX (heights[i], floor_height);
    low = MIN (low, heights[i]);
    high = MAX (high, heights[i]);
  }

  /* Over two texels, which passes over the noise that the spline hides. */
  int32_t bend = 0;
  const ptrdiff_t rows = 2 * (ptrdiff_t) rect.width;
  for (ptrdiff_t y = 2; low < high && y < rect.height - 2; y += 2) {
    const uint16_t *row = heights + y * rect.width;
    for (ptrdiff_t x = 2; x < rect.width - 2; x++) {
      const int32_t both = abs (row[x - 2] + row[x + 2] - 2 * row[x])
                           + abs (row[x - rows] + row[x + rows] - 2 * row[x]);
      bend = MAX (bend, both);
    }
  }
  const double step = (2 << levels[0]) / density (view, GROMA_LAYER_HEIGHT, false);
  return (HeightScan){ MAX (low - SMOOTHING_SHIFT, floor_height), high + SMOOTHING_SHIFT,
                       bend / (step * step) };
}

static int32_t
choose_segments (const GromaMeshView *view, const GromaMeshPatch *patch, double bend)
{
  /* Seen from above, an error in height shows only through perspective. */
  const GromaProjection *projection = &view->projection;
  const double exposure = MAX (-projection->down.z, 0.25);
  const double pixel = projection->pixel * patch->meshed[0] * MAX (view->coarseness, 1);
  const double error = bend / GROMA_MAX_HEIGHT * projection->height_scale * exposure / pixel / 8;
  const double finest =
    FINEST_AT_A_SLANT + (FINEST_FROM_ABOVE - FINEST_AT_A_SLANT) * pow (projection->forward.z, 2);
  int32_t segments = 1;
  while (segments < MAX_SEGMENTS && error * pow (patch->side / segments, 2) > TOLERANCE
         && patch->side / (2 * segments) > finest * pixel)
    segments *= 2;
  return segments;
}

static void
add_patch (Builder *builder, GromaMeshPatch patch)
{
  const GromaMeshView *view = builder->view;
  const GromaShape *shape = groma_map_shape (view->context.map);
  const bool outer = patch.low.y < 0 || patch.high.y > shape->size.height
                     || (!shape->wrap && (patch.low.x < 0 || patch.high.x > shape->size.width));
  /* About that of the hills beyond the edge, which keep the box of the whole range. */
  double bend = 25;
  if (view->projection.height_scale > 0) {
    const HeightScan scan = scan_heights (view, &patch);
    bend = MAX (scan.bend, outer ? bend : 0);
    if (!outer) {
      patch.low.z = scan.low * view->projection.height_scale / GROMA_MAX_HEIGHT;
      patch.high.z = scan.high * view->projection.height_scale / GROMA_MAX_HEIGHT;
    }
    if (view->projection.pixel * patch.meshed[0] < OUTCROP_PIXEL) {
      patch.low.z -= OUTCROP_HEIGHT;
      patch.high.z += OUTCROP_HEIGHT;
    }
  }
  patch.screen = groma_mesh_box (view, patch.low, patch.high, view->window);
  if (groma_rect_is_empty (patch.screen))
    return;
  patch.segments = choose_segments (view, &patch, bend);
  depth_range (&view->projection, patch.low, patch.high, view->projection.near, patch.shaded);
  g_array_append_val (builder->patches, patch);
}

static void
descend (Builder *builder, double x, double y, double side)
{
  const GromaProjection *projection = &builder->view->projection;
  GromaMeshPatch patch = {
    x,
    y,
    side,
    .low = { MAX (x, builder->extent[0]), MAX (y, builder->extent[1]),
             projection->floor * projection->height_scale },
    .high = { MIN (x + side, builder->extent[2]), MIN (y + side, builder->extent[3]),
              1.01 * projection->height_scale + (projection->flat ? 0 : OUTCROP_HEIGHT) },
  };
  if (patch.low.x >= patch.high.x || patch.low.y >= patch.high.y
      || groma_rect_is_empty (
        groma_mesh_box (builder->view, patch.low, patch.high, builder->view->window)))
    return;

  /* Measured on a level plane, so that painting heights never reshapes the tree. */
  depth_range (projection, (GromaVector){ x, y, projection->target.z },
               (GromaVector){ x + side, y + side, projection->target.z }, builder->view->near_depth,
               patch.meshed);
  if (side <= 1 || side <= builder->patch_pixels * projection->pixel * patch.meshed[0]) {
    add_patch (builder, patch);
    return;
  }
  const int32_t first = (projection->forward.x < 0) | (projection->forward.y < 0) << 1;
  for (int32_t i = 0; i < 4; i++)
    descend (builder, x + ((i ^ first) & 1) * side / 2, y + ((i ^ first) >> 1) * side / 2,
             side / 2);
}

/* Squares of one size tile the plane, so a corner and a side name one. */
static int64_t
square_key (double x, double y, double side)
{
  const int64_t OFFSET = 1 << 22;
  return ((int64_t) floor (x / side) + OFFSET) << 32 | ((int64_t) floor (y / side) + OFFSET) << 6
         | ilogb (side);
}

static int32_t
segments_on_edge (const GromaMeshPatch *patch, size_t edge, GHashTable *squares)
{
  static const double beyond[4][2] = { { -0.5, 0.5 }, { 0.5, -0.5 }, { 1.5, 0.5 }, { 0.5, 1.5 } };
  for (int32_t ratio = 1; ratio <= OPEN_EDGE_SEGMENTS; ratio *= 2) {
    const int64_t key = square_key (patch->x + beyond[edge][0] * patch->side,
                                    patch->y + beyond[edge][1] * patch->side, ratio * patch->side);
    const GromaMeshPatch *other = g_hash_table_lookup (squares, &key);
    if (other != NULL)
      return ratio == 1 ? MAX (patch->segments, other->segments)
                        : MAX (other->segments, OPEN_EDGE_SEGMENTS) / ratio;
  }
  return MAX (patch->segments, OPEN_EDGE_SEGMENTS);
}

static void
join_edges (GArray *patches)
{
  g_autofree int64_t *keys = g_new (int64_t, patches->len);
  g_autoptr (GHashTable) squares = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (size_t i = 0; i < patches->len; i++) {
    GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
    keys[i] = square_key (patch->x, patch->y, patch->side);
    g_hash_table_insert (squares, &keys[i], patch);
  }
  for (size_t i = 0; i < patches->len; i++)
    for (size_t edge = 0; edge < 4; edge++) {
      GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
      patch->edges[edge] = segments_on_edge (patch, edge, squares);
    }
}

void
groma_mesh_build (const GromaMeshView *view, GArray *patches)
{
  /* Four of these around the map's corner hold every extent. */
  const double ROOT = 4.0 * GROMA_MAX_SIDE;
  const GromaSize size = view->projection.size;
  Builder builder = { view, .patch_pixels = MIN (PATCH_PIXELS, MAX (size.width, size.height) / 4.0),
                      .patches = patches };
  groma_camera_extent (&view->context, builder.extent);
  g_array_set_size (patches, 0);
  for (int32_t i = 0; i < 4; i++)
    descend (&builder, i & 1 ? 0 : -ROOT, i & 2 ? 0 : -ROOT, ROOT);
  join_edges (patches);
}
