/* Repeatable randomness: hashes, a sequence and fractal gradient noise. */
#pragma once

#include "editor/raster/grid.h"

static inline uint32_t
groma_hash (uint32_t seed, uint32_t value)
{
  uint32_t bits = seed * 0x9E3779B1U + value;
  bits = (bits ^ bits >> 16) * 0x85EBCA6BU;
  bits = (bits ^ bits >> 13) * 0xC2B2AE35U;
  return bits ^ bits >> 16;
}

/* From 0 up to but not including 1. */
static inline float
groma_hash_unit (uint32_t seed, uint32_t value)
{
  return (float) (groma_hash (seed, value) >> 8) / (1 << 24);
}

/* GRand would do, but an environment variable changes its sequence. */
typedef struct {
  uint32_t seed, drawn;
} GromaRng;

static inline float
groma_rng_range (GromaRng *rng, float low, float high)
{
  return groma_mix (low, high, groma_hash_unit (rng->seed, rng->drawn++));
}

static inline uint32_t
groma_rng_below (GromaRng *rng, size_t limit)
{
  return (uint32_t) ((uint64_t) groma_hash (rng->seed, rng->drawn++) * limit >> 32);
}

typedef struct {
  uint32_t seed;
  float size; /* Of the largest features. */
  int32_t octaves;
  float gain;   /* Each octave's height over the last one's; 0 for a half. */
  float period; /* After which it repeats eastward, or 0. */
  bool ridged;  /* Sharp crests, with the detail gathered on them. */
} GromaNoise;

/* Mostly from -1 to 1, or from 0 to 1 if ridged. */
float groma_noise_at (const GromaNoise *noise, float x, float y);

/* The same for many points, several times as quick. */
void groma_noise_points (const GromaNoise *noise, const float *xs, const float *ys, size_t count,
                         float *values);
void groma_noise_row (const GromaNoise *noise, float x, float y, size_t count, float *values);

/* The same for the whole positions of RECT, in rows: quicker still, as they share most work. */
float *groma_noise_rect (const GromaNoise *noise, GromaRect rect);

/* Noise at each cell. WARP, if not NULL, is noise that moves the points by up to about SHIFT. */
GromaGrid *groma_noise_grid (const GromaNoise *noise, GromaSize size, const GromaNoise *warp,
                             float shift);
