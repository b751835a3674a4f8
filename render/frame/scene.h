/* Everything on the GPU that is derived from the map, and what has changed since the last frame. */
#pragma once

#include "render/borders/hex-borders.h"
#include "render/terrain/height-pages.h"
#include "render/terrain/map-pages.h"
#include "render/terrain/mesh.h"
#include "render/terrain/overview.h"

typedef struct {
  GromaLayerId layer;
  GromaRect rect;
} GromaDirtyRect;

typedef struct {
  GromaMap *map;
  GromaColorTable *colors;
  GromaMaterials materials;
  GromaHexBorders hex_borders;
  GromaShownColormaps colormaps;

  /* These are made again when the map's shape changes. */
  bool built, reshaped;
  GromaHeightPages height_pages;
  GromaMapPages map_pages;
  GromaOverview overview;
  GromaTexture page_table;

  GArray *dirty_rects; /* GromaDirtyRect; whoever draws empties it. */
  bool everything_changed;
} GromaRenderScene;

/* The scene listens to the map, and so must not move. */
void groma_render_scene_init (GromaRenderScene *scene, GromaMap *map);
void groma_render_scene_clear (GromaRenderScene *scene);

/* Lets each space grow to LIMIT pages, and follows VIEW's mode. Returns GromaRecolor. */
const GArray *groma_render_scene_prepare (GromaRenderScene *scene, const GromaView *view,
                                          int32_t limit);

/* Lists the pages that PATCHES need. Returns whether that is within the limit. */
bool groma_render_scene_request_pages (GromaRenderScene *scene, const GromaMeshView *view,
                                       const GArray *patches);

/* Makes those pages resident and, but for the border fields, up to date, and binds them with their
 * table. Returns false if LIMIT, as in groma_pages_make_resident, has left some out. */
bool groma_render_scene_sync_pages (GromaRenderScene *scene, GromaGpu *gpu, const GromaLook *look,
                                    uint32_t limit);
