#include "render/frame/terrain-programs.h"

enum {
  OUTER_HILLS = 1 << 0,
  QUAD = 1 << 1,
  THEMED = 1 << 2,
  HEX = 1 << 3,
  ANISOTROPIC = 1 << 4,
  LARGE = 1 << 5,
  OPEN_SEA = 1 << 6
};

#define MESH "terrain/terrain.vert terrain/terrain.tesc terrain/terrain.tese "

static const GromaProgramFamily gbuffer = { MESH "terrain/gbuffer.frag", { "OUTER_HILLS" } };
static const GromaProgramFamily shading = { "common/screen.vert terrain/terrain.frag DEFERRED",
                                            { "OUTER_HILLS", "QUAD", "THEMED", "HEX", "ANISOTROPIC",
                                              "LARGE", "OPEN_SEA" } };

const GromaProgramFamily groma_paper_programs = { "common/screen.vert terrain/paper.frag DEFERRED",
                                                  { "OUTER_HILLS", [3] = "HEX" } };

/* The debug views show the mesh itself, and exact pixels are cheap, so both are shaded as it is
 * drawn. */
static const GromaProgramFamily debug = { MESH "terrain/terrain.frag DEBUG",
                                          { "OUTER_HILLS", "QUAD", "THEMED" } };
static const GromaProgramFamily exact = { MESH "terrain/exact.frag", { "OUTER_HILLS" } };

GromaTerrainPrograms
groma_terrain_programs_choose (const GromaRenderScene *scene, const GromaView *view)
{
  const GromaMode *mode = groma_color_table_mode (scene->colors);
  const bool high = view->quality == GROMA_QUALITY_HIGH;
  const uint32_t options =
    (view->look.outer_hills ? OUTER_HILLS : 0)
    | (groma_map_shape (scene->map)->encoding == GROMA_ENCODING_QUAD ? QUAD : 0)
    | (mode->theme != THEME_NONE ? THEMED : 0) | (high ? ANISOTROPIC : 0)
    | (high && scene->materials.large.count > 0 ? LARGE : 0);

  /* The debug views and the provinces mode show the pixels, whatever a hex world's cells say. */
  if (view->look.debug != GROMA_DEBUG_OFF)
    return (GromaTerrainPrograms){ &debug, NULL, options, .needs_fields = true };
  if (mode->exact && view->camera.flat)
    return (GromaTerrainPrograms){ &exact, NULL, options, .needs_fields = true };
  if (mode->exact || !groma_hex_borders_exist (&scene->hex_borders))
    return (GromaTerrainPrograms){ &gbuffer, &shading, options, .needs_fields = true };
  return (GromaTerrainPrograms){ &gbuffer, &shading, options | HEX, .needs_fields = false };
}

uint32_t
groma_terrain_programs_open_sea (const GromaTerrainPrograms *programs)
{
  return programs->shading == NULL || programs->options & (OUTER_HILLS | THEMED | ANISOTROPIC)
           ? 0
           : programs->options | OPEN_SEA;
}

bool
groma_terrain_programs_prepare (const GromaTerrainPrograms *programs, GromaGpu *gpu, float paper)
{
  const bool paper_ready =
    paper <= 0 || groma_gpu_prepare_variant (gpu, &groma_paper_programs, programs->options);
  const uint32_t sea = groma_terrain_programs_open_sea (programs);
  const bool sea_ready = sea == 0 || groma_gpu_prepare_variant (gpu, programs->shading, sea);
  const bool shading_ready =
    programs->shading == NULL
    || groma_gpu_prepare_variant (gpu, programs->shading, programs->options);
  return groma_gpu_prepare_variant (gpu, programs->mesh, programs->options) && shading_ready
         && paper_ready && sea_ready;
}
