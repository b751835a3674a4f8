/* The exact border field of a whole map, against three other ways to a distance field. */
#include "render/borders/distance-field.h"
#include "tests/bench/graphics/whole.h"

#include <glib/gstdio.h>

#define HEAD                                                                                       \
  "#version 430 core\n"                                                                            \
  "layout (local_size_x = 8, local_size_y = 8) in;\n"                                              \
  "layout (location = 0) uniform ivec2 corner;\n"                                                  \
  "ivec2 at = corner + ivec2 (gl_GlobalInvocationID.xy);\n"

/* Each edge pixel holds its own place, and the others one that is far away. */
static const char seed_source[] =
  HEAD "layout (binding = 0) uniform usampler2D ids;\n"
       "layout (binding = 0, rg16i) writeonly uniform iimage2D result;\n"
       "uint id (int x, int y) {\n"
       "  return texelFetch (ids, clamp (at + ivec2 (x, y), ivec2 (0), textureSize (ids, 0) - 1), "
       "0).r;\n"
       "}\n"
       "void main () {\n"
       "  bool edge = uvec4 (id (1, 0), id (-1, 0), id (0, 1), id (0, -1)) != uvec4 (id (0, 0));\n"
       "  imageStore (result, at, ivec4 (edge ? at : ivec2 (-9999), 0, 0));\n"
       "}";

/* Looks at a square of seeds REACH steps to each side: 1 for a jump, or 32 steps of one pixel. */
#define SEARCH(reach, format, image, value)                                                        \
  HEAD "layout (location = 1) uniform int jump;\n"                                                 \
       "layout (binding = 0) uniform isampler2D seeds;\n"                                          \
       "layout (binding = 0, " format ") writeonly uniform " image " result;\n"                    \
       "void main () {\n"                                                                          \
       "  ivec2 best = ivec2 (-9999), last = textureSize (seeds, 0) - 1;\n"                        \
       "  float least = 1024.0;\n"                                                                 \
       "  for (int y = -" reach "; y <= " reach "; y++)\n"                                         \
       "    for (int x = -" reach "; x <= " reach "; x++) {\n"                                     \
       "      ivec2 seed = texelFetch (seeds, clamp (at + jump * ivec2 (x, y), ivec2 (0), last), " \
       "0).xy;\n"                                                                                  \
       "      float square = dot (vec2 (seed - at), vec2 (seed - at));\n"                          \
       "      if (square < least) { least = square; best = seed; }\n"                              \
       "    }\n"                                                                                   \
       "  imageStore (result, at, " value ");\n"                                                   \
       "}"
#define DISTANCE "vec4 (sqrt (least) * 256.0 / 65535.0)"

enum { SEED, JUMP, LAST_JUMP, BRUTE_FORCE, N_PROGRAMS };

typedef struct {
  GLuint programs[N_PROGRAMS];
  GromaTexture ids, seeds[2], field;
} Peers;

static void
run_pass (const Peers *peers, size_t program, const GromaTexture *from, const GromaTexture *to,
          int32_t jump)
{
  /* In bands, as a driver's watchdog would demand of the brute force. */
  const int32_t BAND = 256;
  glUseProgram (peers->programs[program]);
  if (program != SEED)
    glUniform1i (1, jump);
  groma_texture_bind (from);
  groma_texture_bind_output (to, 0);
  for (int32_t y = 0; y < to->size.height; y += BAND) {
    glUniform2i (0, 0, y);
    glDispatchCompute ((to->size.width + 7) / 8, BAND / 8, 1);
  }
  glMemoryBarrier (GL_TEXTURE_FETCH_BARRIER_BIT);
}

static void
jump_flood (void *data)
{
  const Peers *peers = data;
  size_t from = 0;
  run_pass (peers, SEED, &peers->ids, &peers->seeds[0], 0);
  for (int32_t jump = FIELD_RANGE / 2; jump > 1; jump /= 2, from ^= 1)
    run_pass (peers, JUMP, &peers->seeds[from], &peers->seeds[from ^ 1], jump);
  run_pass (peers, LAST_JUMP, &peers->seeds[from], &peers->field, 1);
  glFinish ();
}

static double
time_brute_force (const Peers *peers)
{
  const gint64 start = g_get_monotonic_time ();
  run_pass (peers, SEED, &peers->ids, &peers->seeds[0], 0);
  run_pass (peers, BRUTE_FORCE, &peers->seeds[0], &peers->field, 1);
  glFinish ();
  return (double) (g_get_monotonic_time () - start) / 1000;
}

static void
exact_field (void *data)
{
  Whole *whole = data;
  GromaMapPages *map_pages = &whole->scene.map_pages;
  for (size_t i = 0; i < map_pages->pool.wanted->len; i++) {
    const GromaPage *page = map_pages->pool.wanted->pdata[i];
    if (page->level == 0)
      groma_field_compute (&whole->gpu, &map_pages->edges, &map_pages->regions, &map_pages->fields,
                           groma_page_layer (page, PLANE_PROVINCES),
                           groma_rect_grow (page->rect, GUTTER));
  }
  glFinish ();
}

/* Milliseconds, or 0 where OpenCV is not installed. */
static double
time_opencv (const Bench *bench, const uint32_t *ids, GromaSize size)
{
  g_autofree char *path = g_build_filename (bench->folder, "ids.raw", NULL);
  g_autofree char *width = g_strdup_printf ("%d", size.width), *output = NULL;
  const char *words[] = { "/usr/bin/python3", OPENCV_SCRIPT, path, width, NULL };
  g_autoptr (GError) error = NULL;
  g_file_set_contents (path, (const char *) ids,
                       (gssize) (groma_rect_area (groma_rect_of_size (size)) * sizeof *ids),
                       &error);
  bench_check (error);
  g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL, NULL,
                NULL);
  g_unlink (path);
  return output != NULL ? g_ascii_strtod (output, NULL) : 0;
}

static void
compare_on_gpu (Bench *bench, const char *work, double own, const uint32_t *ids, GromaSize size)
{
  static const char *const sources[N_PROGRAMS] = {
    seed_source, SEARCH ("1", "rg16i", "iimage2D", "ivec4 (best, 0, 0)"),
    SEARCH ("1", "r16", "image2D", DISTANCE), SEARCH ("32", "r16", "image2D", DISTANCE)
  };
  Peers peers = { 0 };
  for (size_t i = 0; i < N_PROGRAMS; i++)
    peers.programs[i] = bench_program (GL_COMPUTE_SHADER, sources[i]);
  GromaTexture *const textures[] = { &peers.ids, &peers.seeds[0], &peers.seeds[1], &peers.field };
  const GLenum formats[] = { GL_R32UI, GL_RG16I, GL_RG16I, GL_R16 };
  for (size_t i = 0; i < G_N_ELEMENTS (textures); i++)
    groma_texture_create (textures[i], (GromaTexture){ formats[i], 0, .size = size });
  groma_texture_upload (&peers.ids, groma_rect_of_size (size), 0, ids);

  bench_report (bench, (BenchRow){ work, own, "Jump flooding", bench_median (jump_flood, &peers, 5),
                                   .target = 1 / 1.5 });
  if (!bench->quick)
    bench_report (bench, (BenchRow){ work, own, "Brute force, run once", time_brute_force (&peers),
                                     .target = 1 / 50.0 });
  glUseProgram (0);
  for (size_t i = 0; i < N_PROGRAMS; i++)
    glDeleteProgram (peers.programs[i]);
  for (size_t i = 0; i < G_N_ELEMENTS (textures); i++)
    groma_texture_clear (textures[i]);
}

void
bench_fields (Bench *bench)
{
  g_autofree char *sample = bench_sample (bench, "eu4-edg");
  g_autofree char *path = sample != NULL ? g_strdup (sample) : bench_world (bench, BENCH_USUAL);
  const char *work =
    sample != NULL ? "Exact border field of eu4-edg" : "Exact border field of 5632 x 2048";
  g_autoptr (Whole) whole = whole_open (path);
  const GromaRect all = groma_rect_of_size (groma_map_shape (whole->stage->session->map)->size);
  const GromaSize size = { all.width, all.height };
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (all));
  groma_map_read (whole->stage->session->map, GROMA_LAYER_PROVINCE, all, ids);

  const double own = bench_median (exact_field, whole, 7), opencv = time_opencv (bench, ids, size);
  if (opencv > 0)
    bench_report (bench,
                  (BenchRow){ work, own, "OpenCV's exact transform", opencv, .target = 0.8 });
  else
    g_printerr ("Skipping OpenCV: python3-opencv is not installed\n");
  compare_on_gpu (bench, work, own, ids, size);
}
