/* Where a game keeps the textures of its ground. */
#pragma once

#include <stdint.h>

typedef struct GromaArt {
  /* The newer games list materials, whose textures lie in or below the list's folder. */
  const char *list;

  /* The older ones have a square grid of tiles, numbered by rows from the top left. */
  const char *atlas, *normal_atlas; /* The second may be NULL. */
  int32_t columns;
  double repeats;    /* Of a tile, from the map's top to its bottom; or 0, and then */
  double tile_size;  /* its side in the map's pixels. */
  const char *tiles; /* Each terrain index's, where no table says; NULL if it is the index. */
} GromaArt;
