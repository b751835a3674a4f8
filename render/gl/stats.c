#include "render/gl/stats.h"

#include <inttypes.h>

static const char *const stage_names[GROMA_N_STAGES] = {
  [GROMA_STAGE_RELIEF] = "relief",
  [GROMA_STAGE_SHADOW] = "shadow",
  [GROMA_STAGE_PROVINCE_FIELD] = "province field",
  [GROMA_STAGE_GROUP_FIELD] = "country field",
  [GROMA_STAGE_SHORE] = "shore",
  [GROMA_STAGE_WEATHER] = "weather",
  [GROMA_STAGE_MATERIAL] = "materials",
  [GROMA_STAGE_TREES] = "trees",
  [GROMA_STAGE_HEX_CORNERS] = "hex corners",
  [GROMA_STAGE_TERRITORIES] = "territories",
};

static void
append_work (GString *text, const char *verb, const char *name, GromaWorkCounter work)
{
  if (work.chunks > 0)
    g_string_append_printf (text, "\n%s %s: %u chunks, %" PRIu64 " texels", verb, name, work.chunks,
                            work.texels);
}

char *
groma_frame_stats_describe (const GromaFrameStats *stats)
{
  const GromaShape shape = groma_shape_default ((GromaSize){ GROMA_MIN_SIDE, GROMA_MIN_SIDE });
  GString *text = g_string_new (NULL);
  g_string_append_printf (
    text,
    "%u pages in %u slots, %u patches of %u quads, %u draws, %u dispatches\nShaded %" PRIu64
    " terrain and %" PRIu64 " water pixels",
    stats->pages, stats->slots, stats->patches, stats->quads, stats->draws, stats->dispatches,
    stats->terrain_pixels, stats->water_pixels);
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    append_work (text, "Uploaded", groma_shape_layer (&shape, layer).name, stats->uploads[layer]);
  if (stats->color_texels > 0)
    g_string_append_printf (text, "\nUploaded colours: %u texels", stats->color_texels);
  for (size_t stage = 0; stage < GROMA_N_STAGES; stage++)
    append_work (text, "Computed", stage_names[stage], stats->stages[stage]);
  return g_string_free (text, FALSE);
}
