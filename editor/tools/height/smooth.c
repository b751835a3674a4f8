#include "editor/tools/height/sculpt.h"

/* A larger brush evens out larger bumps. */
static int32_t
blur_radius (const GromaDab *dab)
{
  return (int32_t) CLAMP (dab->radius * groma_sculpt_density (dab->map) / 12, 1, 48);
}

static void
prepare_smooth (void *state, const GromaDab *dab)
{
  GromaSculpt *sculpt = state;
  groma_sculpt_read (sculpt, dab, 2 * blur_radius (dab));
  groma_grid_blur (sculpt->heights, blur_radius (dab));
}

static void
prepare_sharpen (void *state, const GromaDab *dab)
{
  GromaSculpt *sculpt = state;
  groma_sculpt_read (sculpt, dab, 2 * blur_radius (dab) + 2);
  /* The difference of two blurs leaves out single texels, which would grow into spikes. */
  g_autoptr (GromaGrid) fine = groma_grid_copy (sculpt->heights);
  groma_grid_blur (fine, 1);
  g_autoptr (GromaGrid) broad = groma_grid_copy (fine);
  groma_grid_blur (broad, blur_radius (dab));
  for (size_t i = 0; i < groma_grid_count (fine); i++)
    sculpt->heights->values[i] += (fine->values[i] - broad->values[i]) / 2;
}

const GromaCommand groma_command_height_smooth = {
  .name = "height.smooth",
  .title = "Smooth ground",
  .summary = "Even out bumps and steps",
  .shared = GROMA_SOFT_BRUSH,
  .run = groma_brush_run,
  .brush = &(const GromaBrush){ .layer = GROMA_LAYER_HEIGHT,
                                .state_size = sizeof (GromaSculpt),
                                .prepare = prepare_smooth,
                                .paint = groma_sculpt_paint,
                                .clear = groma_sculpt_clear,
                                .inverse = "height.sharpen" },
};

const GromaCommand groma_command_height_sharpen = {
  .name = "height.sharpen",
  .title = "Sharpen ground",
  .summary = "Bring out ridges and hollows",
  .shared = GROMA_SOFT_BRUSH,
  .run = groma_brush_run,
  .brush = &(const GromaBrush){ .layer = GROMA_LAYER_HEIGHT,
                                .state_size = sizeof (GromaSculpt),
                                .prepare = prepare_sharpen,
                                .paint = groma_sculpt_paint,
                                .clear = groma_sculpt_clear,
                                .inverse = "height.smooth",
                                .smoother = "height.smooth" },
};
