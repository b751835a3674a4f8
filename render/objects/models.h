/* The objects' meshes, made in code. They stand on z = 0, in map pixels at a scale of 1. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef enum {
  /* In the order of the lists that objects/trees.comp fills. */
  GROMA_MODEL_BROADLEAF,
  GROMA_MODEL_CONIFER,
  GROMA_MODEL_FAR_BROADLEAF,
  GROMA_MODEL_FAR_CONIFER,
  GROMA_MODEL_HOUSE,
  GROMA_MODEL_TALL_HOUSE,
  GROMA_MODEL_FARMHOUSE,
  GROMA_MODEL_BRIDGE, /* A length of 2.5 along x. */
  GROMA_MODEL_CHURCH,
  GROMA_MODEL_WALL, /* A length of 1 along x. */
  GROMA_MODEL_GATE, /* In the place of one. */
  GROMA_MODEL_TOWER,
  GROMA_MODEL_PORT, /* Reaches toward +x. */
  GROMA_MODEL_BANNER,
  GROMA_N_MODELS,
} GromaModel;

typedef struct {
  float position[3], normal[3];
  float color[4]; /* Alpha is how far the instance's colour multiplies it, or -1 for windows. */
} GromaModelVertex;

/* Triangles of all models. Model N runs from FIRSTS[N] up to FIRSTS[N + 1]. */
GArray *groma_models_build (uint32_t firsts[GROMA_N_MODELS + 1]);

/* The simple solid whose shadow stands for a model's. */
typedef struct {
  float half_length, half_width;
  float base, top;
  float roundness, taper; /* From 0 to 1. */
} GromaModelBulk;

/* A model without one, whose top is 0, casts no shadow. */
extern const GromaModelBulk groma_model_bulks[GROMA_N_MODELS];
