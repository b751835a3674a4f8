/* Everything on the GPU that is derived from the map, and what has changed since the last frame. */
#pragma once

#include "render/cover.h"
#include "render/ground.h"
#include "render/joints.h"
#include "render/mesh.h"
#include "render/overview.h"

typedef struct {
  GromaLayerId layer;
  GromaRect rect;
} GromaEdit;

typedef struct {
  GromaMap *map;
  GromaColors *colors;
  GromaMaterials materials;
  GromaJoints joints;

  /* These are made again when the map's shape changes or a larger pool is needed. */
  bool built, reshaped;
  int32_t capacity;
  GromaGround ground;
  GromaCover cover;
  GromaOverview overview;
  GromaTexture page_table;

  GArray *edits; /* GromaEdit; whoever draws empties it. */
  bool everything_changed;
} GromaScene;

/* The scene listens to the map, and so must not move. */
void groma_scene_init (GromaScene *scene, GromaMap *map);
void groma_scene_clear (GromaScene *scene);

/* Makes room for CAPACITY pages in each space, and follows VIEW's mode. Returns GromaRecolor. */
const GArray *groma_scene_prepare (GromaScene *scene, const GromaView *view, int32_t capacity);

/* Lists the pages that PATCHES need. Returns whether that is at most CAPACITY in each space. */
bool groma_scene_wish (GromaScene *scene, const GromaMeshView *view, const GArray *patches,
                       int32_t capacity);

/* Makes those pages resident and up to date, and binds them with their table. Returns
 * false if ALLOWANCE, as in groma_pages_grant, has left some out. */
bool groma_scene_sync_pages (GromaScene *scene, GromaGpu *gpu, const GromaLook *look,
                             uint32_t allowance);
