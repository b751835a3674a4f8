#include "editor/tools/height/sculpt.h"

static bool
begin_raise (void *state, G_GNUC_UNUSED GromaMap *map, const GromaArgs *args,
             G_GNUC_UNUSED GError **error)
{
  *(float *) state = (float) groma_args_number (args, "amount");
  return true;
}

static bool
begin_lower (void *state, G_GNUC_UNUSED GromaMap *map, const GromaArgs *args,
             G_GNUC_UNUSED GError **error)
{
  *(float *) state = (float) -groma_args_number (args, "amount");
  return true;
}

GROMA_VECTORIZED static void
paint (void *state, const GromaSpan *span)
{
  const float amount = *(const float *) state;
  uint16_t *heights = span->texels;
  for (size_t i = 0; i < span->count; i++) {
    /* The offset keeps the number positive, so that the cast rounds it down. */
    const int32_t lifted = heights[i] + (int32_t) (amount * span->weights[i] + 65536.5F) - 65536;
    heights[i] = (uint16_t) MIN (MAX (lifted, 0), GROMA_MAX_HEIGHT);
  }
}

static const GromaParam params[] = {
  { "amount", "Amount", "The height that one dab moves at full strength", GROMA_PARAM_INT,
    .fallback = "1600", .min = 1, .max = GROMA_MAX_HEIGHT },
  { 0 },
};

const GromaCommand groma_command_height_raise = {
  .name = "height.raise",
  .title = "Raise ground",
  .summary = "Raise the ground",
  .params = params,
  .shared = GROMA_SOFT_BRUSH,
  .run = groma_brush_run,
  .brush = &(const GromaBrush){ .layer = GROMA_LAYER_HEIGHT,
                                .state_size = sizeof (float),
                                .begin = begin_raise,
                                .paint = paint,
                                .inverse = "height.lower",
                                .smoother = "height.smooth" },
};

const GromaCommand groma_command_height_lower = {
  .name = "height.lower",
  .title = "Lower ground",
  .summary = "Lower the ground",
  .params = params,
  .shared = GROMA_SOFT_BRUSH,
  .run = groma_brush_run,
  .brush = &(const GromaBrush){ .layer = GROMA_LAYER_HEIGHT,
                                .state_size = sizeof (float),
                                .begin = begin_lower,
                                .paint = paint,
                                .inverse = "height.raise",
                                .smoother = "height.smooth" },
};
