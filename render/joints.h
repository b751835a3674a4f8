/* What the terrain pass needs to draw the cells of a hex world: the sheets of outline tiles, and a
 * texel for each joint, where three cells meet.
 *
 * A texel holds the colour table's index for those three, then JOINT_CELLS bits for each: which of
 * the joint's six cells are of its group. As many more say which are in the movement range. A cell
 * has the two joints to its south-east, side by side, and the grid has a rim of JOINT_RIM cells. */
#pragma once

#include "render/colors.h"

typedef struct {
  const GromaMap *map;
  bool stale;        /* The grid or a sheet may have changed. */
  GromaSize cells;   /* Empty unless the map is a hex world whose sheets can be read. */
  uint32_t *indices; /* Of each cell. */
  GromaTexture texture, sheets[2];
} GromaJoints;

void groma_joints_init (GromaJoints *joints, const GromaMap *map);
void groma_joints_clear (GromaJoints *joints);
void groma_joints_note (GromaJoints *joints, const GromaChange *change);

/* Follows the cells in RECOLORS, and binds the textures. Returns the map pixels that may differ. */
GromaRect groma_joints_sync (GromaJoints *joints, GromaGpu *gpu, GromaColors *colors,
                             const GArray *recolors);

static inline bool
groma_joints_exist (const GromaJoints *joints)
{
  return joints->indices != NULL;
}
