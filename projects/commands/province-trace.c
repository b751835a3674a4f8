/* province.trace: provinces from a drawing. */
#include "editor/brush/brush.h"
#include "editor/generate/drawings/areas.h"
#include "editor/generate/replace-provinces.h"
#include "projects/commands/commands.h"
#include "projects/formats/open/drawings/drawings.h"

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  const GromaTracing tracing = { groma_args_uint (args, "kind"),
                                 (float) groma_args_number (args, "gap") };
  g_autoptr (GromaDrawing) drawing = groma_drawing_load (groma_args_text (args, "file"), error);
  g_autoptr (GromaLabelImage) areas =
    drawing != NULL ? groma_trace_areas (drawing, tracing, groma_map_shape (map)->size, NULL, error)
                    : NULL;
  const GromaProvinceOptions options = { groma_args_uint (args, "seed"), .drawn = areas };
  return areas != NULL && groma_replace_provinces (map, &options, job, error);
}

const GromaCommand groma_command_province_trace = {
  .name = "province.trace",
  .title = "Trace provinces from a drawing",
  .summary = "Replace all provinces, groups and adjacencies with the areas of an image",
  .params =
    (const GromaParam[]){
      { "file", "Image", "A PNG, JPEG, BMP, TGA or DDS of any size, in outlines or in flat colours",
        GROMA_PARAM_FILE, .required = true },
      { "kind", "Drawn in", "Lines on a plain ground, or patches of colour", GROMA_PARAM_CHOICE,
        .fallback = "auto", .choices = groma_drawing_kind_names },
      { "gap", "Widest gap", "Openings in lines of up to so many of the image's pixels are closed",
        GROMA_PARAM_NUMBER, .min = 1, .max = 60 },
      GROMA_SEED_PARAM,
      { 0 },
    },
  .run = run,
  .slow = true,
};
