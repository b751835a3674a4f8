/* The thin layer over OpenGL that every part of the renderer shares. */
#pragma once

#include "render/gl/stats.h"

#include <cglm/cglm.h>
#include <epoxy/gl.h>

#include "shaders/shared.h"

typedef struct {
  GHashTable *programs; /* By their words. */
  GHashTable *variants; /* For each GromaProgramFamily, its programs by their options. */
  GHashTable *uncached; /* For texture-cache.h: what is to be written, by its path. */
  GError *error;        /* The first program that failed; nothing is run after it. */
  bool compiles_in_background;
  uint32_t programs_used; /* A program's first use is slow, whenever it was built. */
  GromaFrameStats stats;
} GromaGpu;

void groma_gpu_init (GromaGpu *gpu);
void groma_gpu_clear (GromaGpu *gpu);

/* Makes a program current, building it the first time. WORDS are files under shaders/ and names to
 * define, between spaces. Returns false once any program has failed. */
bool groma_gpu_use (GromaGpu *gpu, const char *words);

/* A hash of the program's source. */
char *groma_program_digest (const char *words);

enum { GROMA_MAX_PROGRAM_OPTIONS = 7 };

/* Programs that differ only in which names are defined. It is known by its address, so make it
 * static. */
typedef struct {
  const char *words;                              /* As for groma_gpu_use. */
  const char *options[GROMA_MAX_PROGRAM_OPTIONS]; /* NULL for one that makes no difference. */
} GromaProgramFamily;

/* Like groma_gpu_use, defining each option of FAMILY whose bit is set in OPTIONS. */
bool groma_gpu_use_variant (GromaGpu *gpu, const GromaProgramFamily *family, uint32_t options);

/* These begin to build a program, where the driver can do that in the background. They return false
 * while using it would wait for that. */
bool groma_gpu_prepare (GromaGpu *gpu, const char *words);
bool groma_gpu_prepare_variant (GromaGpu *gpu, const GromaProgramFamily *family, uint32_t options);

/* Runs the current compute program over AREA, as common/compute.glsl expects, and waits for its
 * writes. SLOT is -1 for a pass that does not read it. */
void groma_gpu_dispatch (GromaGpu *gpu, GromaRect area, int32_t slot);

/* The same for a pass that finds its place with linear_texel. */
void groma_gpu_dispatch_linear (GromaGpu *gpu, GromaRect area, int32_t slot);

/* Set the first members, then call groma_texture_create. */
typedef struct {
  GLenum format;
  GLuint unit;
  GromaSize size;
  int32_t layers; /* 0 for a plain texture. */
  int32_t levels; /* 0 for one. */
  bool linear, repeat;

  GLenum target;
  GLuint name;
} GromaTexture;

/* Frees what TEXTURE held, and makes it anew from OPTIONS. Its content is undefined. */
void groma_texture_create (GromaTexture *texture, GromaTexture options);
void groma_texture_clear (GromaTexture *texture);

/* Gives an array of one level at least LAYERS, and keeps what it holds. TEXTURE need only have its
 * first members set. */
void groma_texture_grow (GromaTexture *texture, int32_t layers);

/* Makes TEXTURE, with all its levels, from IMAGE. Fails if that is NULL, cannot be loaded, or is
 * too large for the driver. */
bool groma_texture_load (GromaTexture *texture, const GromaImageRow *image, GLuint unit,
                         bool repeat);

/* To its own unit. A texture that was never made is passed over. */
void groma_texture_bind (const GromaTexture *texture);
void groma_texture_bind_to (const GromaTexture *texture, GLuint unit);

/* As the image that a compute pass writes. */
void groma_texture_bind_output (const GromaTexture *texture, int32_t level);

/* TEXELS are rows without padding, in the texture's own format. */
void groma_texture_upload (const GromaTexture *texture, GromaRect rect, int32_t layer,
                           const void *texels);
void groma_texture_download (const GromaTexture *texture, GromaRect rect, int32_t layer,
                             void *texels);
void groma_texture_download_level (const GromaTexture *texture, int32_t level, GromaRect rect,
                                   int32_t layer, void *texels);

void groma_buffer_fill (GLuint buffer, const void *data, size_t size);

/* Lists of these end at 0 floats. */
typedef struct {
  GLint floats;
  GLuint offset;
} GromaVertexAttribute;

/* Binds VERTEX_ARRAY, and reads the attributes from location FIRST on from the buffer at BINDING.
 */
void groma_vertex_layout (GLuint vertex_array, GLuint binding, GLuint first,
                          const GromaVertexAttribute *attributes);

/* Creates BUFFER if it is 0, fills it and binds it as a uniform block. */
void groma_block_upload (GLuint *buffer, GLuint binding, const void *data, size_t size);

static inline void
groma_color_to_vec3 (GromaColor color, float *result)
{
  for (int32_t channel = 0; channel < 3; channel++)
    result[channel] = groma_color_channel (color, channel) / 255.0F;
}
