#include "projects/formats/open/drawings/drawings.h"

#include "editor/generate/drawings/areas.h"
#include "editor/generate/drawings/mask.h"
#include "projects/formats/io/image.h"

GromaDrawing *
groma_drawing_load (const char *path, GError **error)
{
  g_autoptr (GromaImageReader) image = groma_picture_open (path, error);
  uint8_t *rgba = image != NULL ? groma_image_read_all (image, GROMA_PIXELS_RGBA, error) : NULL;
  return rgba != NULL
           ? groma_drawing_new (groma_image_name (image), groma_image_info (image)->size, rgba)
           : NULL;
}

static GromaDrawing *
load_for (const char *path, GromaWorldOptions *world, GError **error)
{
  g_autoptr (GromaDrawing) drawing = groma_drawing_load (path, error);
  if (drawing == NULL)
    return NULL;
  if (world->size.width == 0 && world->size.height == 0)
    world->size = drawing->size;
  const GromaShape shape = groma_shape_default (world->size);
  if (groma_shape_validate (&shape, error))
    return g_steal_pointer (&drawing);
  g_prefix_error (error, "%s: ", drawing->name);
  return NULL;
}

GromaMap *
groma_world_from_drawings (const char *mask, const char *provinces,
                           const GromaWorldOptions *options, const GromaJob *job, GError **error)
{
  GromaWorldOptions world = *options;
  g_autoptr (GromaGrid) land = NULL;
  g_autoptr (GromaLabelImage) areas = NULL;
  if (!groma_job_step (job, "Reading the drawing", 0, error))
    return NULL;
  if (mask != NULL) {
    g_autoptr (GromaDrawing) drawing = load_for (mask, &world, error);
    if (drawing == NULL || (land = groma_read_mask (drawing, GROMA_MASK_AUTO, error)) == NULL)
      return NULL;
  }
  if (provinces != NULL) {
    g_autoptr (GromaDrawing) drawing = load_for (provinces, &world, error);
    if (drawing != NULL)
      areas = groma_trace_areas (drawing, (GromaTracing){ 0 }, world.size,
                                 land == NULL ? &land : NULL, error);
    if (areas == NULL)
      return NULL;
  }
  world.mask = land;
  world.drawn = areas;
  return groma_generate_world (&world, job, error);
}

static int32_t
detect (G_GNUC_UNUSED const char *source)
{
  return 0;
}

static GromaMap *
import_mask (const char *source, const GromaImportOptions *options, const GromaJob *job,
             GError **error)
{
  return groma_world_from_drawings (source, NULL, &(GromaWorldOptions){ options->size, .seed = 1 },
                                    job, error);
}

static GromaMap *
import_drawing (const char *source, const GromaImportOptions *options, const GromaJob *job,
                GError **error)
{
  return groma_world_from_drawings (NULL, source, &(GromaWorldOptions){ options->size, .seed = 1 },
                                    job, error);
}

const GromaFormat groma_format_mask = {
  .name = "mask",
  .title = "Drawing of land and sea",
  .summary = "A world with the coasts of a PNG, JPEG, BMP, TGA or DDS in two colours",
  .detect = detect,
  .import = import_mask,
};

const GromaFormat groma_format_drawing = {
  .name = "drawing",
  .title = "Drawing of provinces",
  .summary =
    "A world with the provinces of a PNG, JPEG, BMP, TGA or DDS in outlines or flat colours",
  .detect = detect,
  .import = import_drawing,
};
