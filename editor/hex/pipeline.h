/* Makes the ground from the cells. Each pixel depends only on its own position and the cells around
 * it, so any rectangle can be made alone and no seam can appear. */
#pragma once

#include "editor/hex/tilesets.h"
#include "editor/job.h"

/* Where to start. Each stage runs those after it. */
typedef enum {
  GROMA_HEX_FROM_HEIGHTS, /* Land and sea, hill and mountain stamps, riverbeds. */
  GROMA_HEX_FROM_BIOMES,
  GROMA_HEX_NOTHING,
} GromaHexStage;

typedef struct {
  GromaMap *map;
  GromaSize cells;
  GromaTileset *tilesets[GROMA_N_TILESETS];
} GromaHexPipeline;

/* Fails unless MAP is a hex world with usable tilesets. Clear it either way. */
bool groma_hex_pipeline_init (GromaHexPipeline *pipeline, GromaMap *map, GError **error);
void groma_hex_pipeline_clear (GromaHexPipeline *pipeline);

/* The first stage that tells the two apart. */
GromaHexStage groma_hex_first_stage (GromaCell before, GromaCell after);

/* Remakes all the ground that one cell can affect. */
void groma_hex_rebuild_cell (GromaHexPipeline *pipeline, GromaHex hex, GromaHexStage from);
bool groma_hex_rebuild_all (GromaHexPipeline *pipeline, const GromaJob *job, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaHexPipeline, groma_hex_pipeline_clear)
