/* A stage makes one thing for each pixel of a chunk. It is given what it declares and nothing else,
 * and a pixel's result does not depend on which chunk it lies in, so chunks have no seams. */
#pragma once

#include "editor/hex/corners.h"
#include "editor/hex/tilesets.h"

/* Each after those that it reads. */
typedef enum {
  GROMA_HEX_NOISE,  /* Makes a GromaHexNoise. */
  GROMA_HEX_LAND,   /* A float: the height above sea level. */
  GROMA_HEX_STAMPS, /* The same, with hills and mountains. */
  GROMA_HEX_RIVERS, /* The same, with riverbeds: what goes to the height layer. */
  GROMA_HEX_BLEND,  /* A uint64_t: the control texel. */
  GROMA_HEX_N_STAGES,
} GromaHexStageId;

enum {
  GROMA_HEX_WANDER = 5,   /* Map pixels by which noise may move a point, along each axis. */
  GROMA_HEX_PLAIN = 1100, /* The height of flat land. */
  GROMA_HEX_CORNER_REACH =
    2
    * GROMA_HEX_PITCH, /* From a cell's middle to the farthest point of a corner that counts it. */
  GROMA_HEX_MAX_CHUNK = 256,
};

typedef struct {
  float east, south; /* Added to a pixel's position before it looks at the cells. */
  float broad, fine; /* Mostly from -1 to 1. */
  float u, v;        /* Where it then lies in its corner. */
  int32_t corner;    /* Equal for the pixels of one corner, so that its tile is found once. */
} GromaHexNoise;

/* What the blend needs to know of the map. */
typedef struct {
  uint32_t roles[GROMA_N_ROLES];
  GromaEncoding encoding;
  float sea_level;
} GromaHexSurface;

typedef struct {
  GromaRect rect;       /* In map pixels. */
  GromaRect held;       /* The columns and rows of SEEN, some of which may lie beyond the grid. */
  const uint16_t *seen; /* What the stage sees of each cell; 0 for those out of its reach. */
  const void *inputs[GROMA_HEX_N_STAGES];
  const GromaTileset *tilesets[GROMA_N_TILESETS];
  const GromaHexSurface *surface;
  const uint16_t *heights; /* The map's own, with a rim of one pixel. */
} GromaHexChunk;

typedef struct {
  uint32_t stages, tilesets; /* A bit for each that it reads. */
  bool reads_map;            /* The surface and the heights. */
  /* As much of a cell as matters to it; NULL if nothing does. */
  uint16_t (*see) (GromaCell cell);
  int32_t reach; /* How far from its middle a cell matters, in map pixels along each axis. */
  size_t texel_size;
  void (*run) (const GromaHexChunk *chunk, void *output);
} GromaHexStage;

extern const GromaHexStage groma_hex_stage_noise, groma_hex_stage_land, groma_hex_stage_stamps,
  groma_hex_stage_rivers, groma_hex_stage_blend;

/* Where HEX lies among the held cells. */
static inline size_t
groma_hex_chunk_index (const GromaHexChunk *chunk, GromaHex hex)
{
  return (size_t) (hex.row - chunk->held.y) * chunk->held.width + hex.column - chunk->held.x;
}

static inline uint16_t
groma_hex_seen (const GromaHexChunk *chunk, GromaHex hex)
{
  return groma_rect_contains (chunk->held, hex.column, hex.row)
           ? chunk->seen[groma_hex_chunk_index (chunk, hex)]
           : 0;
}

G_STATIC_ASSERT ((int) GROMA_HEX_MAX_CHUNK <= (int) GROMA_HEX_RUN);

/* The map position at which pixel X, Y of the chunk RECT looks at the cells. */
static inline GromaPoint
groma_hex_wandered (GromaRect rect, int32_t x, int32_t y, const GromaHexNoise *noise)
{
  return (GromaPoint){ rect.x + x + 0.5 + noise->east, rect.y + y + 0.5 + noise->south };
}
