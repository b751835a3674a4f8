/* The yardstick for a frame: what the driver takes for 16 bilinear taps of one level at every
 * pixel. */
#include "render/gl/gpu.h"
#include "tests/bench/graphics/stage.h"

static const char vertex_source[] = "#version 430 core\n"
                                    "out gl_PerVertex { vec4 gl_Position; };\n"
                                    "void main () { gl_Position = vec4 (gl_VertexID == 1 ? 3 : -1, "
                                    "gl_VertexID == 2 ? 3 : -1, 0, 1); }";

static const char fragment_source[] =
  "#version 430 core\n"
  "layout (binding = 0) uniform sampler2D image;\n"
  "out vec4 color;\n"
  "void main () {\n"
  "  color = vec4 (0);\n"
  "  for (int i = 0; i < 16; i++)\n"
  "    color += texture (image, gl_FragCoord.xy / 350.0 + 0.37 * float (i)) / 16.0;\n"
  "}";

static void
draw (G_GNUC_UNUSED void *data)
{
  glDrawArrays (GL_TRIANGLES, 0, 3);
  glFinish ();
}

double
bench_sixteen_taps (GromaSize size)
{
  const GLuint programs[] = { bench_program (GL_VERTEX_SHADER, vertex_source),
                              bench_program (GL_FRAGMENT_SHADER, fragment_source) };
  GromaTexture image = { 0 }, target = { 0 };
  GLuint pipeline, framebuffer, vertex_array;
  groma_texture_create (&target, (GromaTexture){ GL_RGBA8, 1, .size = size });
  groma_texture_create (
    &image, (GromaTexture){ GL_RGBA8, 0, { 512, 512 }, .linear = true, .repeat = true });
  glGenProgramPipelines (1, &pipeline);
  glGenFramebuffers (1, &framebuffer);
  glGenVertexArrays (1, &vertex_array);
  glUseProgram (0);
  glBindProgramPipeline (pipeline);
  glUseProgramStages (pipeline, GL_VERTEX_SHADER_BIT, programs[0]);
  glUseProgramStages (pipeline, GL_FRAGMENT_SHADER_BIT, programs[1]);
  glBindVertexArray (vertex_array);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glFramebufferTexture (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target.name, 0);
  glViewport (0, 0, size.width, size.height);
  const double milliseconds = bench_median (draw, NULL, 15);

  glDeleteVertexArrays (1, &vertex_array);
  glDeleteFramebuffers (1, &framebuffer);
  glDeleteProgramPipelines (1, &pipeline);
  glDeleteProgram (programs[0]);
  glDeleteProgram (programs[1]);
  groma_texture_clear (&image);
  groma_texture_clear (&target);
  return milliseconds;
}
