/* The plan of a world: where its land lies and where that is pushed up. */
#pragma once

#include "editor/raster/grid.h"

typedef struct {
  GromaGrid *land;   /* Not negative on land. */
  GromaGrid *uplift; /* Near 0 on plains and 1 in great ranges; coarser than LAND. */
  float range_width; /* Of a usual range, in cells of LAND. */
  /* The rest are as coarse as UPLIFT, and NULL in the classic style. */
  GromaGrid *basins; /* Rises from 0 at the mouths of great rivers toward 1. */
  GromaGrid *ice;    /* 1 where glaciers have shaped the coast. Also NULL if that is drawn. */
  GromaGrid *shelf;  /* The width of the continental shelf, in cells of LAND. */
} GromaContinents;

/* LAND_SHARE is from 0 to 1. With DRAWN, which has that SIZE, only the ranges are made up. */
GromaContinents groma_continents_classic (GromaSize size, uint32_t seed, double land_share,
                                          const GromaGrid *drawn);

/* A plan's LAND for a DRAWN coast, which has ZOOM cells to one of the plane. */
GromaGrid *groma_continents_drawn_land (const GromaGrid *drawn, float zoom);
void groma_continents_clear (GromaContinents *continents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaContinents, groma_continents_clear)
