#include "render/materials/materials.h"

#include "render/gl/texture-cache.h"
#include "render/materials/patterns.h"

#include <math.h>

static const GromaSize SIZE = { MATERIAL_SIZE, MATERIAL_SIZE };

void
groma_materials_init (GromaMaterials *materials, const GromaMap *map)
{
  *materials = (GromaMaterials){ .map = map, .changed = true };
  groma_texture_create (&materials->drawn,
                        (GromaTexture){ GL_RGBA16F, UNIT_INPUT, SIZE, .layers = 2 });
}

void
groma_materials_clear (GromaMaterials *materials)
{
  groma_texture_clear (&materials->layers);
  groma_texture_clear (&materials->large.layers);
  groma_texture_clear (&materials->drawn);
}

/* An index that has no row is drawn as a glaring placeholder. */
static GromaMaterial
material_at (const GromaMap *map, uint32_t index)
{
  const GromaMaterial *row = groma_map_material (map, index);
  if (row != NULL)
    return *row;
  GromaMaterial missing = groma_material_builtin (GROMA_PATTERN_EARTH);
  missing.index = index;
  missing.color = 0xC040B0;
  return missing;
}

void
groma_materials_note (GromaMaterials *materials, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_ROW
      || (change->table != GROMA_TABLE_MATERIALS && change->table != GROMA_TABLE_IMAGES))
    return;
  materials->changed = true;
  if (change->table == GROMA_TABLE_IMAGES) {
    memset (materials->made, 0, sizeof materials->made);
    memset (materials->large.made, 0, sizeof materials->large.made);
    return;
  }
  const GromaMaterial *material = change->after != NULL ? change->after : change->before;
  materials->made[material->index % MAX_MATERIALS] = false;
  materials->large.made[material->index % MAX_MATERIALS] = false;
}

void
groma_materials_need_texels (GromaMaterials *materials, const void *texels, size_t count)
{
  if (groma_map_shape (materials->map)->encoding == GROMA_ENCODING_QUAD) {
    for (const uint8_t *texel = texels; count > 0; count--, texel += 8)
      for (size_t part = 0; part < 4; part++)
        materials->needed[texel[part]] |= texel[4 + part] != 0;
    return;
  }
  const uint32_t *words = texels;
  uint32_t used = 0;
  for (size_t i = 0; i < count; i++)
    used |= 1U << (words[i] >> 27) | 1U << (words[i] >> 22 & 31);
  for (uint32_t index = 0; index < 32; index++)
    materials->needed[index] |= used >> index & 1;
}

static void
draw_pattern (GromaMaterials *materials, GromaGpu *gpu, GromaPattern pattern)
{
  const GromaPatternRecipe *recipe = &groma_pattern_recipes[pattern];
  if (!groma_gpu_use (gpu, recipe->program))
    return;
  glUniform4fv (2, 1, recipe->form);
  glUniform3fv (4, 1, recipe->accent);
  if (recipe->extra[0] != 0)
    glUniform4fv (3, 1, recipe->extra);
  groma_texture_bind_output (&materials->drawn, 0);
  /* The slot seeds the noise. */
  groma_gpu_dispatch (gpu, groma_rect_of_size (SIZE), (int32_t) pattern);
}

static void
finish_material (GromaMaterials *materials, GromaGpu *gpu, const GromaMaterial *material,
                 const GromaTexture *layers, int32_t slot)
{
  const char *const names[] = { material->albedo_image, material->normal_image,
                                material->surface_image };
  GromaTexture images[G_N_ELEMENTS (names)] = { 0 };
  GLint loaded[G_N_ELEMENTS (names)];
  for (GLuint i = 0; i < G_N_ELEMENTS (names); i++)
    loaded[i] = names[i] != NULL
                && groma_texture_load (&images[i],
                                       groma_map_row (materials->map, GROMA_TABLE_IMAGES, names[i]),
                                       UNIT_INPUT_1 + i, true);
  if (!loaded[0])
    draw_pattern (materials, gpu, material->pattern);

  if (groma_gpu_use (gpu, loaded[0] || loaded[1] || loaded[2] ? "materials/finish.comp IMAGES"
                                                              : "materials/finish.comp")) {
    vec3 color;
    groma_color_to_vec3 (material->color, color);
    glUniform3fv (2, 1, color);
    glUniform2f (3, (float) material->roughness, (float) material->metal);
    glUniform3iv (4, 1, loaded);
    groma_texture_bind (&materials->drawn);
    groma_texture_bind_output (layers, 0);
    groma_gpu_dispatch (gpu, groma_rect_of_size (layers->size), 2 * slot);
  }
  for (size_t i = 0; i < G_N_ELEMENTS (images); i++)
    groma_texture_clear (&images[i]);
}

static void
make_material (GromaMaterials *materials, GromaGpu *gpu, uint32_t index, const GromaTexture *layers,
               int32_t slot)
{
  const GromaMaterial material = material_at (materials->map, index);
  const int32_t side = layers->size.width;
  finish_material (materials, gpu, &material, layers, slot);
  groma_texture_bind_to (layers, UNIT_INPUT);
  for (int32_t level = 1; level < layers->levels && groma_gpu_use (gpu, "materials/reduce.comp");
       level++) {
    glUniform1i (2, level - 1);
    groma_texture_bind_output (layers, level);
    groma_gpu_dispatch (gpu, (GromaRect){ 0, 0, side >> level, side >> level }, 2 * slot);
  }
  groma_work_counter_add (&gpu->stats.stages[GROMA_STAGE_MATERIAL],
                          groma_rect_of_size (layers->size));
}

/* All that a material is made from, or NULL for one with images, which is quick to make. */
static char *
cache_recipe (const GromaMaterial *material)
{
  if (material->albedo_image != NULL || material->normal_image != NULL
      || material->surface_image != NULL)
    return NULL;
  const GromaPatternRecipe *recipe = &groma_pattern_recipes[material->pattern];
  const size_t start = offsetof (GromaPatternRecipe, repeats);
  g_autofree char *numbers =
    g_base64_encode ((const guchar *) recipe + start, offsetof (GromaPatternRecipe, trees) - start);
  g_autofree char *draw = groma_program_digest (recipe->program);
  g_autofree char *finish = groma_program_digest ("materials/finish.comp materials/reduce.comp");
  return g_strdup_printf ("%s %s %s %d %06X %a %a", draw, finish, numbers, material->pattern,
                          material->color, material->roughness, material->metal);
}

static void
load_or_make (GromaMaterials *materials, GromaGpu *gpu, int32_t index)
{
  const GromaMaterial material = material_at (materials->map, index);
  g_autofree char *recipe = cache_recipe (&material);
  const GromaCachedLayers layers = { &materials->layers, 2 * index, 2, recipe };
  if (recipe != NULL && groma_texture_cache_load (&layers))
    return;
  make_material (materials, gpu, index, &materials->layers, index);
  if (recipe != NULL)
    groma_texture_cache_add (gpu, &layers);
}

static void
make_needed (GromaMaterials *materials, GromaGpu *gpu)
{
  /* Room for the built-in materials and a few more, so that adding one seldom remakes them all. */
  const int32_t STEP = 24;
  int32_t count = MAX_MATERIALS;
  while (count > 1 && !materials->needed[count - 1])
    count--;
  if (2 * count > materials->layers.layers) {
    groma_texture_create (&materials->layers,
                          (GromaTexture){ GL_RGBA8, UNIT_MATERIALS, SIZE,
                                          2 * STEP * ((count - 1) / STEP + 1), MATERIAL_LEVELS,
                                          .linear = true, .repeat = true });
    memset (materials->made, 0, sizeof materials->made);
  }
  groma_texture_bind (&materials->layers);
  for (int32_t index = 0; index < count; index++)
    if (materials->needed[index] && !materials->made[index]) {
      load_or_make (materials, gpu, index);
      materials->made[index] = true;
    }
}

/* The longest side of a material's images; 0 for one that is drawn from a pattern. */
static uint32_t
own_side (const GromaMap *map, uint32_t index)
{
  const GromaMaterial material = material_at (map, index);
  const char *const names[] = { material.albedo_image, material.normal_image,
                                material.surface_image };
  uint32_t side = 0;
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++) {
    const GromaImageRow *image =
      names[i] != NULL ? groma_map_row (map, GROMA_TABLE_IMAGES, names[i]) : NULL;
    if (image != NULL)
      side = MAX (side, MAX (image->width, image->height));
    else if (i == 0)
      return 0;
  }
  return side;
}

/* By the map's rows alone, and not by what is needed, which depends on where the camera has been.
 */
static void
choose_large (GromaLargeMaterials *large, const GromaMap *map)
{
  /* Two layers of four bytes, and a third more for the levels. */
  const double TEXEL_BYTES = 2 * 4 * 4.0 / 3, BUDGET = 768 << 20;
  const int32_t LARGEST = 4096;
  large->count = 0;
  large->side = MATERIAL_SIZE;
  for (uint32_t index = 0; index < MAX_MATERIALS; index++) {
    const uint32_t side = own_side (map, index);
    const int16_t slot = (int16_t) (side > MATERIAL_SIZE ? large->count++ : -1);
    large->made[index] &= slot == large->slots[index];
    large->slots[index] = slot;
    while ((uint32_t) large->side < side && large->side < LARGEST)
      large->side *= 2;
  }
  while (large->side > MATERIAL_SIZE
         && TEXEL_BYTES * large->count * large->side * large->side > BUDGET)
    large->side /= 2;
  if (large->side == MATERIAL_SIZE)
    large->count = 0;
  if (large->side != large->layers.size.width || 2 * large->count != large->layers.layers) {
    groma_texture_clear (&large->layers);
    memset (large->made, 0, sizeof large->made);
  }
}

static void
make_large (GromaMaterials *materials, GromaGpu *gpu)
{
  GromaLargeMaterials *large = &materials->large;
  if (large->layers.name == 0)
    groma_texture_create (&large->layers, (GromaTexture){ GL_RGBA8,
                                                          UNIT_LARGE_MATERIALS,
                                                          { large->side, large->side },
                                                          2 * large->count,
                                                          ilogb (large->side) + 1,
                                                          .linear = true,
                                                          .repeat = true });
  groma_texture_bind (&large->layers);
  for (uint32_t index = 0; index < MAX_MATERIALS; index++)
    if (materials->needed[index] && large->slots[index] >= 0 && !large->made[index]) {
      make_material (materials, gpu, index, &large->layers, large->slots[index]);
      large->made[index] = true;
    }
}

static void
fill_tables (GromaMaterials *materials, struct Tables *tables)
{
  for (uint32_t index = 0; index < MAX_MATERIALS; index++) {
    const GromaMaterial material = material_at (materials->map, index);
    const double repeats =
      material.albedo_image != NULL ? 1 : groma_pattern_recipes[material.pattern].repeats;
    glm_vec4_copy ((vec4){ (float) (repeats / MAX (material.scale, 0.01)), (float) material.bump,
                           (float) material.vegetation, (float) (2 * index) },
                   tables->materials[index]);
    groma_color_to_vec3 (groma_color_distinct (index), tables->material_keys[index]);
    tables->material_keys[index][3] = groma_pattern_recipes[material.pattern].trees;
    tables->large_layers[index / 4][index % 4] =
      (float) MAX (2 * materials->large.slots[index], -1);
  }
  uint32_t roles[GROMA_N_ROLES];
  groma_map_material_roles (materials->map, roles);
  for (size_t role = 0; role < GROMA_N_ROLES; role++) {
    const GromaBand band = role == GROMA_ROLE_NONE ? groma_cliff_slope : groma_altitude_bands[role];
    const uint32_t index = roles[role] % MAX_MATERIALS;
    glm_vec4_copy ((vec4){ band.start, band.full, (float) index, 0 }, tables->roles[role]);
    materials->needed[index] |= role != GROMA_ROLE_NONE;
  }
}

bool
groma_materials_sync (GromaMaterials *materials, GromaGpu *gpu, struct Tables *tables, bool large)
{
  const bool changed = materials->changed;
  if (changed) {
    choose_large (&materials->large, materials->map);
    fill_tables (materials, tables);
  }
  materials->changed = false;
  make_needed (materials, gpu);
  if (large && materials->large.count > 0)
    make_large (materials, gpu);
  return changed;
}

void
groma_materials_swatch (GromaMaterials *materials, GromaGpu *gpu, uint32_t index, int32_t side,
                        uint8_t *pixels)
{
  const GromaRect all = { 0, 0, side, side };
  index %= MAX_MATERIALS;
  materials->needed[index] = true;
  make_needed (materials, gpu);

  GromaTexture swatch = { 0 };
  g_autofree uint8_t *rgba = g_malloc0_n (groma_rect_area (all), 4);
  groma_texture_create (&swatch, (GromaTexture){ GL_RGBA8, UNIT_INPUT, .size = { side, side } });
  if (groma_gpu_use (gpu, "materials/swatch.comp")) {
    groma_texture_bind_output (&swatch, 0);
    groma_gpu_dispatch (gpu, all, (int32_t) (2 * index));
    groma_texture_download (&swatch, all, 0, rgba);
  }
  for (size_t i = 0; i < groma_rect_area (all); i++)
    memcpy (pixels + 3 * i, rgba + 4 * i, 3);
  groma_texture_clear (&swatch);
}
