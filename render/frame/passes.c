#include "render/frame/passes.h"

#include "render/terrain/mesh.h"

typedef struct {
  vec4 square, edges;
} Vertex;

enum { WATER_WET = 1 << 0, WATER_FOG = 1 << 1, WATER_REFERENCE = 1 << 2, WATER_COLOR = 1 << 3 };

static const GromaProgramFamily water_programs = { "common/screen.vert water/water.frag",
                                                   { "WET", "FOG", "REFERENCE", "WATER_COLOR" } };

void
groma_passes_init (GromaPasses *passes)
{
  *passes = (GromaPasses){ 0 };
  glGenFramebuffers (1, &passes->gbuffer_framebuffer);
  glGenFramebuffers (1, &passes->terrain_framebuffer);
  glGenFramebuffers (1, &passes->water_framebuffer);
  glGenFramebuffers (1, &passes->unresolved_framebuffer);
  glGenFramebuffers (1, &passes->picture_framebuffer);
  glGenVertexArrays (1, &passes->vertex_array);
  glGenBuffers (1, &passes->vertices);
  glGenVertexArrays (1, &passes->no_vertices);
  groma_vertex_layout (passes->vertex_array, 0, 0,
                       (GromaVertexAttribute[]){ { 4, offsetof (Vertex, square) },
                                                 { 4, offsetof (Vertex, edges) },
                                                 { 0 } });
}

void
groma_passes_clear (GromaPasses *passes)
{
  glDeleteFramebuffers (1, &passes->gbuffer_framebuffer);
  glDeleteFramebuffers (1, &passes->terrain_framebuffer);
  glDeleteFramebuffers (1, &passes->water_framebuffer);
  glDeleteFramebuffers (1, &passes->unresolved_framebuffer);
  glDeleteFramebuffers (1, &passes->picture_framebuffer);
  glDeleteVertexArrays (1, &passes->vertex_array);
  glDeleteVertexArrays (1, &passes->no_vertices);
  glDeleteBuffers (1, &passes->vertices);
  groma_texture_clear (&passes->gbuffer);
  groma_texture_clear (&passes->lit);
  groma_texture_clear (&passes->water_input);
  groma_texture_clear (&passes->ink);
  groma_texture_clear (&passes->depth);
  groma_texture_clear (&passes->unresolved);
  groma_texture_clear (&passes->picture);
}

static void
attach (GromaTexture *texture, GLenum attachment, GLenum format, GLuint unit, GromaSize size)
{
  groma_texture_create (texture, (GromaTexture){ format, unit, .size = size });
  glFramebufferTexture (GL_FRAMEBUFFER, attachment, texture->name, 0);
}

static void
resize_samples (GromaPasses *passes)
{
  const GromaSize size = { passes->picture.size.width * passes->samples,
                           passes->picture.size.height * passes->samples };
  static const GLenum targets[] = { GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                    GL_COLOR_ATTACHMENT2 };
  glBindFramebuffer (GL_FRAMEBUFFER, passes->terrain_framebuffer);
  attach (&passes->lit, targets[0], GL_RGBA16F, UNIT_LIT, size);
  attach (&passes->water_input, targets[1], GL_RGBA32UI, UNIT_WATER_INPUT, size);
  attach (&passes->ink, targets[2], GL_RGBA8, UNIT_INK, size);
  attach (&passes->depth, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, UNIT_INPUT, size);
  glDrawBuffers (G_N_ELEMENTS (targets), targets);
  glBindFramebuffer (GL_FRAMEBUFFER, passes->gbuffer_framebuffer);
  attach (&passes->gbuffer, GL_COLOR_ATTACHMENT0, GL_RGBA32UI, UNIT_GBUFFER, size);
  glFramebufferTexture (GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, passes->depth.name, 0);
  glBindFramebuffer (GL_FRAMEBUFFER, passes->unresolved_framebuffer);
  if (passes->samples > 1)
    attach (&passes->unresolved, GL_COLOR_ATTACHMENT0, GL_RGBA8, UNIT_INPUT, size);
  else
    groma_texture_clear (&passes->unresolved);
}

void
groma_passes_prepare (GromaPasses *passes, GromaSize size, int32_t samples,
                      const struct Frame *frame)
{
  /* The picture only grows, because the window changes size whenever its camera starts or stops. */
  const GromaSize room = passes->picture.size,
                  pixels = { size.width / samples, size.height / samples };
  const bool grows = !groma_passes_have_room (passes, pixels);
  if (grows) {
    glBindFramebuffer (GL_FRAMEBUFFER, passes->picture_framebuffer);
    attach (&passes->picture, GL_COLOR_ATTACHMENT0, GL_RGBA8, UNIT_INPUT,
            (GromaSize){ MAX (pixels.width, room.width), MAX (pixels.height, room.height) });
  }
  if (grows || samples != passes->samples) {
    passes->samples = samples;
    resize_samples (passes);
  }
  passes->size = size;
  /* Steeper views have few silhouettes, and the debug views show data. */
  const float STEEPEST = sinf (glm_rad (44));
  passes->smooths_skylines =
    samples == 1 && frame->mesh_scale > 0 && frame->debug == 0 && -frame->to_clip[2][3] < STEEPEST;
  if (passes->smooths_skylines && passes->unresolved.name == 0) {
    glBindFramebuffer (GL_FRAMEBUFFER, passes->unresolved_framebuffer);
    attach (&passes->unresolved, GL_COLOR_ATTACHMENT0, GL_RGBA8, UNIT_INPUT, passes->picture.size);
  }
  const float horizon = frame->ray[2][2] < 0 ? -frame->ray[0][2] / frame->ray[2][2] : 0;
  passes->sky_rows =
    (int32_t) glm_clamp (ceilf (horizon) - frame->window_origin[1], 0, (float) size.height);

  glBindFramebuffer (GL_FRAMEBUFFER, passes->picture_framebuffer);
  glViewport (0, 0, size.width, size.height);
  glDisable (GL_BLEND);
  glDisable (GL_CULL_FACE);
  glDisable (GL_DITHER);
  glDepthFunc (GL_LESS);
}

static void
clear_terrain (void)
{
  static const GLfloat nothing[4] = { 0 };
  /* A z of -1, as the bits of a half: see common/water-input.glsl. */
  static const GLuint no_ground[4] = { 0, 0, 0xBC00U, 0 };
  glClearBufferfv (GL_COLOR, 0, nothing);
  glClearBufferuiv (GL_COLOR, 1, no_ground);
  glClearBufferfv (GL_COLOR, 2, nothing);
  glClearBufferfi (GL_DEPTH_STENCIL, 0, 1, 0);
}

/* Mesa's software tessellator numbers the vertices of one draw in 16 bits. */
static void
draw_in_batches (GromaGpu *gpu, const Vertex *vertices, GLsizei count)
{
  const float BATCH_VERTICES = 30000;
  for (GLsizei first = 0, end; first < count; first = end) {
    float made = 0;
    for (end = first; end < count && made < BATCH_VERTICES; end++)
      made +=
        glm_pow2 (vertices[end].square[3] + 1) + 4 * glm_vec4_max ((float *) vertices[end].edges);
    glDrawArrays (GL_PATCHES, first, end - first);
    gpu->stats.draws++;
  }
}

void
groma_passes_terrain (GromaPasses *passes, GromaGpu *gpu, const struct Frame *frame,
                      const GArray *patches, GromaRect area, bool deferred)
{
  const GromaRect in_picture =
    groma_rect_move (area, (int32_t) frame->window_origin[0], (int32_t) frame->window_origin[1]);
  g_autofree Vertex *vertices = g_new0 (Vertex, patches->len + 1);
  GLsizei count = 0;
  for (size_t i = 0; i < patches->len; i++) {
    const GromaMeshPatch *patch = &g_array_index (patches, GromaMeshPatch, i);
    if (!groma_rect_is_empty (groma_rect_intersect (patch->screen, in_picture)))
      vertices[count++] = (Vertex){
        { (float) (patch->x - frame->origin[0]), (float) (patch->y - frame->origin[1]),
          (float) patch->side, (float) patch->segments },
        { (float) patch->edges[0], (float) patch->edges[1], (float) patch->edges[2],
          (float) patch->edges[3] },
      };
  }
  groma_buffer_fill (passes->vertices, vertices, (count + 1) * sizeof (Vertex));
  glBindVertexArray (passes->vertex_array);
  glBindVertexBuffer (0, passes->vertices, 0, sizeof (Vertex));

  glBindFramebuffer (GL_FRAMEBUFFER, passes->terrain_framebuffer);
  glEnable (GL_SCISSOR_TEST);
  glEnable (GL_DEPTH_TEST);
  glScissor (area.x, area.y, area.width, area.height);
  clear_terrain ();
  if (deferred) {
    glBindFramebuffer (GL_FRAMEBUFFER, passes->gbuffer_framebuffer);
    glClearBufferuiv (GL_COLOR, 0, (const GLuint[4]){ 0 });
  }
  glPatchParameteri (GL_PATCH_VERTICES, 1);
  draw_in_batches (gpu, vertices, count);

  for (GLsizei i = 0; i < count; i++)
    gpu->stats.quads += (uint32_t) glm_pow2 (vertices[i].square[3]);
  gpu->stats.patches = count;
  gpu->stats.terrain_pixels += groma_rect_area (area);
}

void
groma_passes_shade (GromaPasses *passes, GromaGpu *gpu)
{
  glBindFramebuffer (GL_FRAMEBUFFER, passes->terrain_framebuffer);
  groma_texture_bind (&passes->gbuffer);
  glBindVertexArray (passes->no_vertices);
  /* Only where the mesh has left a depth. */
  glDepthFunc (GL_GREATER);
  glDepthMask (GL_FALSE);
  glDrawArrays (GL_TRIANGLES, 0, 3);
  glDepthMask (GL_TRUE);
  glDepthFunc (GL_LESS);
  gpu->stats.draws++;
}

/* Sets the stencil where the next draw keeps a pixel. A software rasteriser runs a shader to its
 * end even for discarded pixels, but skips those that fail the stencil test. */
static void
begin_stencil (void)
{
  glEnable (GL_STENCIL_TEST);
  glStencilFunc (GL_ALWAYS, 1, 1);
  glStencilOp (GL_KEEP, GL_KEEP, GL_REPLACE);
  glColorMask (GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
}

static void
draw_where_stencil (bool set)
{
  glStencilFunc (GL_EQUAL, set, 1);
  glStencilOp (GL_KEEP, GL_KEEP, GL_KEEP);
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

bool
groma_passes_shade_ground (GromaPasses *passes, GromaGpu *gpu, const GromaTerrainPrograms *programs,
                           bool marked)
{
  const uint32_t sea = groma_terrain_programs_open_sea (programs);
  if (sea != 0 && groma_gpu_use (gpu, "common/screen.vert terrain/open-sea.frag")) {
    begin_stencil ();
    groma_passes_shade (passes, gpu);
    draw_where_stencil (true);
    if (groma_gpu_use_variant (gpu, programs->shading, sea))
      groma_passes_shade (passes, gpu);
    draw_where_stencil (false);
  }
  const bool usable = groma_gpu_use_variant (gpu, programs->shading, programs->options);
  if (usable) {
    glUniform1i (0, marked); /* See terrain/settled.glsl. */
    groma_passes_shade (passes, gpu);
  }
  glDisable (GL_STENCIL_TEST);
  return usable;
}

void
groma_passes_overprint (GromaPasses *passes, GromaGpu *gpu)
{
  const GLuint INK = 2;
  glBindFramebuffer (GL_FRAMEBUFFER, passes->terrain_framebuffer);
  glColorMask (GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glColorMaski (INK, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glEnablei (GL_BLEND, INK);
  glBlendFunc (GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  groma_passes_shade (passes, gpu);
  glDisable (GL_BLEND);
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

static uint32_t
water_options (const struct WaterUniforms *uniforms)
{
  return (uniforms->fog_strength > 0 ? WATER_FOG : 0)
         | (uniforms->reference_opacity > 0 ? WATER_REFERENCE : 0);
}

static uint32_t
wet_options (const struct WaterUniforms *uniforms)
{
  return water_options (uniforms) | WATER_WET | (uniforms->colormap > 0 ? WATER_COLOR : 0);
}

bool
groma_passes_prepare_water (GromaGpu *gpu, const struct WaterUniforms *uniforms)
{
  const bool dry = groma_gpu_prepare_variant (gpu, &water_programs, water_options (uniforms));
  return groma_gpu_prepare_variant (gpu, &water_programs, wet_options (uniforms)) && dry;
}

static void
draw_sky (const GromaPasses *passes, GromaGpu *gpu, GromaRect area)
{
  const GromaRect sky =
    groma_rect_intersect (area, (GromaRect){ 0, 0, passes->size.width, passes->sky_rows });
  if (groma_rect_is_empty (sky) || !groma_gpu_use (gpu, "common/screen.vert water/sky.frag"))
    return;
  glScissor (sky.x, sky.y, sky.width, sky.height);
  glDrawArrays (GL_TRIANGLES, 0, 3);
  glScissor (area.x, area.y, area.width, area.height);
  gpu->stats.draws++;
}

/* Copies the scissor's pixels into the picture, and redraws those on silhouettes. */
static void
smooth_skylines (const GromaPasses *passes, GromaGpu *gpu)
{
  const GromaSize size = passes->size;
  glBindFramebuffer (GL_DRAW_FRAMEBUFFER, passes->picture_framebuffer);
  glBlitFramebuffer (0, 0, size.width, size.height, 0, 0, size.width, size.height,
                     GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer (GL_FRAMEBUFFER, passes->picture_framebuffer);
  if (!groma_gpu_use (gpu, "common/screen.vert water/skyline.frag"))
    return;
  groma_texture_bind_to (&passes->unresolved, UNIT_INPUT);
  groma_texture_bind_to (&passes->depth, UNIT_INPUT_1);
  glDrawArrays (GL_TRIANGLES, 0, 3);
  gpu->stats.draws++;
}

void
groma_passes_water (GromaPasses *passes, GromaGpu *gpu, const struct WaterUniforms *uniforms,
                    bool objects, GromaRect area)
{
  const bool direct = passes->samples == 1 && !passes->smooths_skylines;
  glBindFramebuffer (GL_FRAMEBUFFER, passes->water_framebuffer);
  glFramebufferTexture (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                        direct ? passes->picture.name : passes->unresolved.name, 0);
  glFramebufferTexture (GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, passes->depth.name, 0);
  groma_texture_bind (&passes->lit);
  groma_texture_bind (&passes->water_input);
  groma_texture_bind (&passes->ink);
  glEnable (GL_SCISSOR_TEST);
  glScissor (area.x, area.y, area.width, area.height);
  glDisable (GL_DEPTH_TEST);
  glBindVertexArray (passes->no_vertices);
  glClearBufferiv (GL_STENCIL, 0, &(GLint){ 0 });
  begin_stencil ();
  if (groma_gpu_use (gpu, "common/screen.vert water/wet.frag"))
    glDrawArrays (GL_TRIANGLES, 0, 3);
  gpu->stats.draws++;
  for (int32_t wet = 0; wet < 2; wet++, gpu->stats.draws++) {
    draw_where_stencil (wet);
    if (!groma_gpu_use_variant (gpu, &water_programs,
                                wet ? wet_options (uniforms) : water_options (uniforms)))
      break;
    glUniform1i (0, objects && passes->samples == 1 ? 4 : 0);
    glDrawArrays (GL_TRIANGLES, 0, 3);
  }
  glDisable (GL_STENCIL_TEST);
  /* Or the attachments would keep textures alive after a resize. */
  glFramebufferTexture (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0, 0);
  glFramebufferTexture (GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, 0, 0);
  glBindFramebuffer (GL_FRAMEBUFFER,
                     direct ? passes->picture_framebuffer : passes->unresolved_framebuffer);
  draw_sky (passes, gpu, area);
  if (passes->smooths_skylines)
    smooth_skylines (passes, gpu);
  gpu->stats.water_pixels = groma_rect_area (area);
}

void
groma_passes_sheet (GromaGpu *gpu)
{
  if (!groma_gpu_use (gpu, "common/screen.vert water/sheet.frag"))
    return;
  glEnable (GL_BLEND);
  glBlendFuncSeparate (GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDrawArrays (GL_TRIANGLES, 0, 3);
  glDisable (GL_BLEND);
  gpu->stats.draws++;
}

void
groma_passes_resolve (GromaPasses *passes, GromaRect area)
{
  passes->shown =
    (GromaSize){ passes->size.width / passes->samples, passes->size.height / passes->samples };
  if (passes->samples == 1)
    return;
  /* Halfway between four samples, a bilinear tap is their mean. */
  g_assert (passes->samples == 2);
  const GromaRect pixels = groma_rect_cells (area, passes->samples);
  glBindFramebuffer (GL_DRAW_FRAMEBUFFER, passes->picture_framebuffer);
  glScissor (pixels.x, pixels.y, pixels.width, pixels.height);
  glBlitFramebuffer (0, 0, passes->size.width, passes->size.height, 0, 0, passes->shown.width,
                     passes->shown.height, GL_COLOR_BUFFER_BIT, GL_LINEAR);
  glBindFramebuffer (GL_FRAMEBUFFER, passes->picture_framebuffer);
}
