#include "render/joints.h"

#include "editor/hex/tilesets.h"

G_STATIC_ASSERT (HEX_WIDTH == GROMA_HEX_WIDTH && HEX_PITCH == GROMA_HEX_PITCH
                 && HEX_HEIGHT == GROMA_HEX_HEIGHT);
G_STATIC_ASSERT (OUTLINE_RANGE == GROMA_OUTLINE_RANGE
                 && OUTLINE_TILES_ACROSS == GROMA_OUTLINE_TILES_ACROSS);

/* Columns and rows from a cell to the furthest whose joints it is among the six of. */
enum { CELL_REACH = 2 };

void
groma_joints_init (GromaJoints *joints, const GromaMap *map)
{
  *joints = (GromaJoints){ map, .stale = true };
}

void
groma_joints_clear (GromaJoints *joints)
{
  g_clear_pointer (&joints->indices, g_free);
  groma_texture_clear (&joints->texture);
  groma_texture_clear (&joints->sheets[0]);
  groma_texture_clear (&joints->sheets[1]);
}

void
groma_joints_note (GromaJoints *joints, const GromaChange *change)
{
  GromaSize cells;
  if (change->kind == GROMA_CHANGE_ROW && change->table == GROMA_TABLE_SETTINGS)
    joints->stale |= groma_hex_grid (joints->map, &cells, NULL) != groma_joints_exist (joints);
  else
    joints->stale |= change->kind == GROMA_CHANGE_SHAPE
                     || (change->kind == GROMA_CHANGE_ROW && change->table == GROMA_TABLE_IMAGES);
}

static bool
load_sheet (GromaTexture *texture, const GromaMap *map, GromaTilesetId id, GLuint unit)
{
  g_autoptr (GromaTileset) tileset = groma_tileset_new (map, id, NULL);
  if (tileset == NULL)
    return false;
  int32_t side = 0;
  GLint limit = 0;
  const uint8_t *pixels = groma_tileset_sheet (tileset, &side);
  glGetIntegerv (GL_MAX_TEXTURE_SIZE, &limit);
  if (side > limit)
    return false;
  groma_texture_create (texture, (GromaTexture){ GL_RGBA8, unit, { side, side }, .linear = true });
  groma_texture_upload (texture, groma_rect_of_size (texture->size), 0, pixels);
  return true;
}

static GromaRect
with_rim (GromaSize cells)
{
  return groma_rect_grow (groma_rect_of_size (cells), JOINT_RIM);
}

static void
rebuild (GromaJoints *joints, GromaColors *colors)
{
  groma_joints_clear (joints);
  if (!groma_hex_grid (joints->map, &joints->cells, NULL)
      || !load_sheet (&joints->sheets[0], joints->map, GROMA_TILES_BORDERS, UNIT_BORDER_TILES)
      || !load_sheet (&joints->sheets[1], joints->map, GROMA_TILES_RANGE, UNIT_RANGE_TILES))
    return;
  const size_t count = groma_rect_area (groma_rect_of_size (joints->cells));
  joints->indices = g_new (uint32_t, count);
  for (size_t i = 0; i < count; i++)
    joints->indices[i] = (uint32_t) i + 1;
  groma_colors_index (colors, joints->indices, count);
  const GromaRect all = with_rim (joints->cells);
  groma_texture_create (&joints->texture, (GromaTexture){ GL_RGBA32UI, UNIT_JOINTS,
                                                          .size = { 2 * all.width, all.height } });
}

static void
describe_joint (const GromaJoints *joints, const GromaColors *colors, GromaHex hex, int32_t turned,
                uint32_t texel[4])
{
  const GromaPoint center = groma_hex_center (hex);
  const GromaHexJoint joint = groma_hex_joint ((GromaPoint){
    center.x + (1 + turned) * HEX_WIDTH / 2.0, center.y + (1 + turned) * HEX_PITCH / 3.0 });
  uint32_t bits[JOINT_CELLS];
  texel[3] = 0;
  for (size_t i = 0; i < JOINT_CELLS; i++) {
    const uint32_t index = joints->indices[groma_hex_id (joints->cells, joint.cells[i]) - 1];
    bits[i] = groma_colors_bits (colors, index);
    if (i < 3)
      texel[i] = index;
    texel[3] |= (uint32_t) ((bits[i] & ENTRY_IN_RANGE) != 0) << (3 * JOINT_CELLS + i);
  }
  for (size_t own = 0; own < 3; own++)
    for (size_t i = 0; i < JOINT_CELLS; i++)
      texel[3] |= (uint32_t) (((bits[own] ^ bits[i]) & ENTRY_GROUP) == 0)
                  << (own * JOINT_CELLS + i);
}

/* The cells whose group, or whose place in the range, has changed. */
static GromaRect
changed_cells (const GromaJoints *joints, const GromaColors *colors, const GArray *recolors)
{
  const int32_t columns = joints->cells.width;
  GromaRect cells = { 0 };
  for (size_t i = 0; i < recolors->len; i++) {
    const GromaRecolor *recolor = &g_array_index (recolors, GromaRecolor, i);
    const uint32_t cell = groma_colors_id (colors, recolor->index) - 1;
    if ((recolor->bits & (ENTRY_GROUP | ENTRY_IN_RANGE)) != 0
        && cell < groma_rect_area (groma_rect_of_size (joints->cells)))
      cells = groma_rect_union (
        cells, (GromaRect){ (int32_t) cell % columns, (int32_t) cell / columns, 1, 1 });
  }
  return cells;
}

GromaRect
groma_joints_sync (GromaJoints *joints, GromaGpu *gpu, GromaColors *colors, const GArray *recolors)
{
  const GromaRect everywhere = groma_rect_of_size (groma_map_shape (joints->map)->size);
  const bool rebuilt = joints->stale, existed = groma_joints_exist (joints);
  if (rebuilt)
    rebuild (joints, colors);
  joints->stale = false;
  if (!groma_joints_exist (joints))
    return existed ? everywhere : (GromaRect){ 0 };

  groma_colors_upload (colors, gpu);
  groma_texture_bind (&joints->texture);
  groma_texture_bind (&joints->sheets[0]);
  groma_texture_bind (&joints->sheets[1]);
  const GromaRect cells =
    rebuilt ? groma_rect_of_size (joints->cells) : changed_cells (joints, colors, recolors);
  if (groma_rect_is_empty (cells))
    return cells;

  G_STATIC_ASSERT (CELL_REACH == JOINT_RIM);
  const GromaRect rect = groma_rect_grow (cells, CELL_REACH);
  g_autofree uint32_t *texels = g_new (uint32_t, groma_rect_area (rect) * 2 * 4);
  for (int32_t i = 0; i < 2 * rect.width * rect.height; i++)
    describe_joint (joints, colors,
                    (GromaHex){ rect.x + i / 2 % rect.width, rect.y + i / 2 / rect.width }, i % 2,
                    texels + (ptrdiff_t) 4 * i);
  const GromaRect written = { 2 * (rect.x + JOINT_RIM), rect.y + JOINT_RIM, 2 * rect.width,
                              rect.height };
  groma_texture_upload (&joints->texture, written, 0, texels);
  groma_work_add (&gpu->stats.stages[GROMA_STAGE_JOINTS], written);
  return (GromaRect){ rect.x * HEX_WIDTH, rect.y * HEX_PITCH,
                      rect.width * HEX_WIDTH + HEX_WIDTH / 2,
                      rect.height * HEX_PITCH + HEX_HEIGHT - HEX_PITCH };
}
