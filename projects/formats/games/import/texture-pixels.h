/* From the games' ways of packing a texture to a material's. */
#pragma once

#include "projects/formats/io/rgba-image.h"

typedef enum {
  GROMA_ART_DIFFUSE,    /* With height in alpha. */
  GROMA_ART_NORMAL,     /* X in green and y in alpha. */
  GROMA_ART_PROPERTIES, /* Metal in blue and roughness in alpha. */
  GROMA_ART_TILE,       /* Of an atlas. */
  GROMA_ART_NORMAL_TILE,
  GROMA_N_ART_KINDS,
} GromaArtKind;

typedef struct {
  const char *path;
  GromaArtKind kind;
  uint32_t side;          /* The most that the image may have. */
  uint32_t tile, columns; /* 0 and 1 for a whole file. */
  GromaColor paint;       /* Stands in for a colour map over a tile; 0 for none. */
  const char *digest;
} GromaTextureRecipe;

/* FILE has at least a pixel for each tile. */
GromaRgbaImage groma_convert_texture (const GromaRgbaImage *file, bool has_alpha,
                                      const GromaTextureRecipe *recipe);

/* Whether a tile is all of one colour, as those are that an atlas leaves unused. */
bool groma_tile_is_blank (const GromaRgbaImage *atlas, const GromaTextureRecipe *recipe);
