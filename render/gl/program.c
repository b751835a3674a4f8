/* Joins, builds and runs shader programs. */
#include "render/gl/gpu.h"

#include "render/gl/driver.h"
#include "shaders/shader-resources.h"

typedef struct {
  GLuint name;
  char *words;
  bool built; /* The driver has finished with it, well or not. */
  bool used;
} Program;

static void
delete_program (void *data)
{
  Program *program = data;
  glDeleteProgram (program->name);
  g_free (program->words);
  g_free (program);
}

void
groma_gpu_init (GromaGpu *gpu)
{
  *gpu = (GromaGpu){
    .programs = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, delete_program),
    .variants = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .uncached =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref),
    .compiles_in_background = groma_driver_compiles_in_background (),
  };
}

void
groma_gpu_clear (GromaGpu *gpu)
{
  glUseProgram (0);
  g_hash_table_unref (gpu->programs);
  g_hash_table_unref (gpu->variants);
  g_hash_table_unref (gpu->uncached);
  g_clear_error (&gpu->error);
}

/* Each file is included once. Its place in FILES is its number in the driver's messages. */
static void
append_file (GString *source, const char *name, GPtrArray *files)
{
  static const char directive[] = "#include \"";
  if (g_ptr_array_find_with_equal_func (files, name, g_str_equal, NULL))
    return;
  const guint number = files->len;
  g_ptr_array_add (files, g_strdup (name));

  g_autofree char *path = g_strconcat ("/groma/shaders/", name, NULL);
  g_autoptr (GBytes) bytes = g_resource_lookup_data (groma_shaders_get_resource (), path, 0, NULL);
  if (bytes == NULL)
    g_error ("%s is not in shaders.gresource.xml", name);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);
  g_string_append_printf (source, "#line 1 %u\n", number);
  for (guint i = 0; lines[i] != NULL; i++) {
    if (!g_str_has_prefix (lines[i], directive)) {
      g_string_append_c (g_string_append (source, lines[i]), '\n');
      continue;
    }
    append_file (source, g_strdelimit (lines[i] + strlen (directive), "\"", '\0'), files);
    g_string_append_printf (source, "#line %u %u\n", i + 2, number);
  }
}

/* 0 for a word that is not a file. */
static GLenum
stage_of (const char *word)
{
  static const struct {
    const char *suffix;
    GLenum stage;
  } stages[] = {
    { ".vert", GL_VERTEX_SHADER },          { ".tesc", GL_TESS_CONTROL_SHADER },
    { ".tese", GL_TESS_EVALUATION_SHADER }, { ".frag", GL_FRAGMENT_SHADER },
    { ".comp", GL_COMPUTE_SHADER },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (stages); i++)
    if (g_str_has_suffix (word, stages[i].suffix))
      return stages[i].stage;
  return 0;
}

char *
groma_program_digest (const char *words)
{
  g_autoptr (GString) source = g_string_new (words);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) names = g_strsplit (words, " ", -1);
  for (size_t i = 0; names[i] != NULL; i++)
    if (stage_of (names[i]) != 0)
      append_file (source, names[i], files);
  return g_compute_checksum_for_string (G_CHECKSUM_SHA1, source->str, (gssize) source->len);
}

static void
attach_shader (GLuint program, const char *name, const char *preamble)
{
  g_autoptr (GString) source = g_string_new (preamble);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_free);
  append_file (source, name, files);
  const GLuint shader = glCreateShader (stage_of (name));
  glShaderSource (shader, 1, (const GLchar *const *) &source->str, NULL);
  glCompileShader (shader);
  glAttachShader (program, shader);
  glDeleteShader (shader);
}

/* It asks nothing about the result, because any question would wait for it. */
static Program *
find_program (GromaGpu *gpu, const char *description)
{
  Program *program = g_hash_table_lookup (gpu->programs, description);
  if (program != NULL)
    return program;
  program = g_new (Program, 1);
  *program = (Program){ glCreateProgram (), .words = g_strdup (description) };
  g_hash_table_insert (gpu->programs, program->words, program);

  g_auto (GStrv) words = g_strsplit (description, " ", -1);
  g_autoptr (GString) preamble = g_string_new ("#version 430 core\n");
  for (size_t i = 0; words[i] != NULL; i++)
    if (words[i][0] != '\0' && stage_of (words[i]) == 0)
      g_string_append_printf (preamble, "#define %s\n", words[i]);
  for (size_t i = 0; words[i] != NULL; i++)
    if (stage_of (words[i]) != 0)
      attach_shader (program->name, words[i], preamble->str);
  glLinkProgram (program->name);
  return program;
}

static Program *
find_variant (GromaGpu *gpu, const GromaProgramFamily *family, uint32_t options)
{
  g_assert (options < 1U << GROMA_MAX_PROGRAM_OPTIONS);
  Program **programs = g_hash_table_lookup (gpu->variants, family);
  if (programs == NULL) {
    programs = g_new0 (Program *, 1U << GROMA_MAX_PROGRAM_OPTIONS);
    g_hash_table_insert (gpu->variants, (void *) family, programs);
  }
  if (programs[options] == NULL) {
    g_autoptr (GString) words = g_string_new (family->words);
    for (size_t i = 0; i < GROMA_MAX_PROGRAM_OPTIONS; i++)
      if ((options >> i & 1) != 0 && family->options[i] != NULL)
        g_string_append_printf (words, " %s", family->options[i]);
    programs[options] = find_program (gpu, words->str);
  }
  return programs[options];
}

static bool
check_shader (GLuint shader, char *const *words, GError **error)
{
  GLint compiled = 0, stage = 0;
  glGetShaderiv (shader, GL_COMPILE_STATUS, &compiled);
  glGetShaderiv (shader, GL_SHADER_TYPE, &stage);
  while (*words != NULL && stage_of (*words) != (GLenum) stage)
    words++;
  if (compiled || stage == 0 || *words == NULL)
    return true;
  char log[4096] = "";
  glGetShaderInfoLog (shader, sizeof log, NULL, log);
  g_autoptr (GString) source = g_string_new (NULL);
  g_autoptr (GPtrArray) files = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  append_file (source, *words, files);
  g_autofree char *list = g_strjoinv (", ", (char **) files->pdata);
  return groma_fail (error, GROMA_ERROR_GRAPHICS,
                     "The graphics driver cannot compile %s:\n%s\nFiles, from 0: %s", *words, log,
                     list);
}

static bool
check_program (const Program *program, GError **error)
{
  GLint linked = 0;
  glGetProgramiv (program->name, GL_LINK_STATUS, &linked);
  if (linked)
    return true;
  g_auto (GStrv) words = g_strsplit (program->words, " ", -1);
  GLuint shaders[4];
  GLsizei count = 0;
  glGetAttachedShaders (program->name, G_N_ELEMENTS (shaders), &count, shaders);
  for (GLsizei i = 0; i < count; i++)
    if (!check_shader (shaders[i], words, error))
      return false;
  char log[4096] = "";
  glGetProgramInfoLog (program->name, sizeof log, NULL, log);
  return groma_fail (error, GROMA_ERROR_GRAPHICS, "The graphics driver cannot link %s:\n%s",
                     program->words, log);
}

/* A program that has failed leaves the GPU's error set. */
static bool
use_program (GromaGpu *gpu, Program *program)
{
  if (!program->used && !check_program (program, &gpu->error))
    return false;
  gpu->programs_used += !program->used;
  program->built = program->used = true;
  glUseProgram (program->name);
  return true;
}

bool
groma_gpu_use (GromaGpu *gpu, const char *words)
{
  return gpu->error == NULL && use_program (gpu, find_program (gpu, words));
}

bool
groma_gpu_use_variant (GromaGpu *gpu, const GromaProgramFamily *family, uint32_t options)
{
  return gpu->error == NULL && use_program (gpu, find_variant (gpu, family, options));
}

static bool
is_built (Program *program)
{
  GLint built = GL_TRUE;
  if (!program->built)
    glGetProgramiv (program->name, GL_COMPLETION_STATUS_KHR, &built);
  program->built = built;
  return built;
}

bool
groma_gpu_prepare (GromaGpu *gpu, const char *words)
{
  return !gpu->compiles_in_background || is_built (find_program (gpu, words));
}

bool
groma_gpu_prepare_variant (GromaGpu *gpu, const GromaProgramFamily *family, uint32_t options)
{
  return !gpu->compiles_in_background || is_built (find_variant (gpu, family, options));
}

static void
run_groups (GromaGpu *gpu, GromaRect area, int32_t slot, GromaSize invocations)
{
  const GromaRect groups = groma_rect_cells (groma_rect_of_size (invocations), GROUP_SIDE);
  glUniform4i (0, area.x, area.y, area.width, area.height);
  if (slot >= 0)
    glUniform1i (1, slot);
  glDispatchCompute (groups.width, groups.height, 1);
  glMemoryBarrier (GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT
                   | GL_TEXTURE_UPDATE_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT);
  gpu->stats.dispatches++;
}

void
groma_gpu_dispatch (GromaGpu *gpu, GromaRect area, int32_t slot)
{
  run_groups (gpu, area, slot, (GromaSize){ area.width, area.height });
}

void
groma_gpu_dispatch_linear (GromaGpu *gpu, GromaRect area, int32_t slot)
{
  run_groups (gpu, area, slot,
              (GromaSize){ GROUP_SIDE, (area.width * area.height - 1) / GROUP_SIDE + 1 });
}
