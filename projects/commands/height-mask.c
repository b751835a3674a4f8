/* height.mask: land from a drawing of land and sea. */
#include "editor/brush/brush.h"
#include "editor/generate/drawings/mask.h"
#include "editor/generate/terrain/biomes.h"
#include "editor/util/subjob.h"
#include "projects/commands/commands.h"
#include "projects/formats/open/drawings/drawings.h"

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  g_autoptr (GromaDrawing) drawing = groma_drawing_load (groma_args_text (args, "file"), error);
  g_autoptr (GromaGrid) mask =
    drawing != NULL ? groma_read_mask (drawing, groma_args_uint (args, "land"), error) : NULL;
  const uint32_t seed = groma_args_uint (args, "seed");
  GromaSubjob stage = { .whole = job };
  if (mask == NULL
      || !groma_raise_land (map, mask, groma_args_uint (args, "style"), seed,
                            (float) groma_args_number (args, "roughness"),
                            groma_subjob_next (&stage, 0.7), error)
      || !groma_generate_biomes (map, seed, groma_subjob_next (&stage, 1), error))
    return false;
  if (groma_map_count (map, GROMA_TABLE_PROVINCES) > 0)
    groma_job_warn (job,
                    "the provinces are as they were; province.generate cuts them to the new coast");
  return true;
}

const GromaCommand groma_command_height_mask = {
  .name = "height.mask",
  .title = "Make land from a mask",
  .summary = "Replace the heights, rivers and materials, with the coasts of a drawing",
  .params =
    (const GromaParam[]){
      { "file", "Image",
        "A PNG, JPEG, BMP, TGA or DDS of any size, with one colour for land and one for sea",
        GROMA_PARAM_FILE, .required = true },
      { "land", "Land is", "With auto, the sea is what is blue, or else the colour of the rim",
        GROMA_PARAM_CHOICE, .fallback = "auto", .choices = groma_mask_land_names },
      { "roughness", "Roughness", "How many pixels the coast may wander from the drawing",
        GROMA_PARAM_NUMBER, .fallback = "0", .max = 100 },
      GROMA_SEED_PARAM,
      GROMA_STYLE_PARAM ("Any but classic has long ranges, wide plains and great rivers",
                         "classic"),
      { 0 },
    },
  .run = run,
  .slow = true,
};
