#include "render/terrain/river-mouths.h"

#include "editor/raster/heights.h"
#include "render/gl/gpu.h"

#include <math.h>

enum {
  OVERRUN = 16,  /* Steps that a river may have run on into the sea. */
  SHORTFALL = 4, /* Pixels by which it may stop short; channels run out as far. */
  SHORTEST = 8,
};

/* A delta's arms cross no ground above this altitude, and its river has at least this half width.
 */
static const float LOWLAND = 0.045F, LEAST_DELTA = 0.55F;

/* The heights around a mouth, about two map pixels to a texel whatever the view. */
typedef struct {
  const GromaShape *shape;
  GromaRect rect;
  float across, down; /* Texels for each map pixel. */
  uint16_t *heights;
} Coast;

static Coast
coast_read (const GromaMap *map, GromaRect bounds)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaLayer *layer = groma_map_layer (map, GROMA_LAYER_HEIGHT);
  int32_t level = 0;
  while (level + 1 < groma_layer_levels (layer)
         && 2 * groma_layer_size (layer, level + 1).width >= shape->size.width)
    level++;
  Coast coast = {
    shape,
    groma_rect_cells (groma_rect_rescale (bounds, shape->size, shape->height_size), 1 << level),
    ldexpf ((float) shape->height_size.width / (float) shape->size.width, -level),
    ldexpf ((float) shape->height_size.height / (float) shape->size.height, -level),
    NULL,
  };
  coast.heights = g_new (uint16_t, groma_rect_area (coast.rect));
  groma_layer_read (layer, level, coast.rect, coast.heights);
  return coast;
}

static float
altitude_at (const Coast *coast, GromaRiverVertex at)
{
  const int32_t x = (int32_t) floorf (at.x * coast->across) - coast->rect.x,
                y = (int32_t) floorf (at.y * coast->down) - coast->rect.y;
  return groma_heights_altitude (
    coast->shape, coast->heights[CLAMP (y, 0, coast->rect.height - 1) * coast->rect.width
                                 + CLAMP (x, 0, coast->rect.width - 1)]);
}

/* From 0 to 1, the same for one mouth each time. */
static float
draw_lot (const GromaReach *mouth, uint32_t turn)
{
  uint32_t hash = (uint32_t) (int32_t) mouth->vertices[0].x * 0x8DA6B343U
                  + (uint32_t) (int32_t) mouth->vertices[0].y * 0xD8163841U + turn * 0x9E3779B9U;
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  return (float) ((hash ^ hash >> 13) * 0x297A2D39U >> 8) / (1 << 24);
}

static float
bearing_of (GromaRiverVertex from, GromaRiverVertex to)
{
  return atan2f (to.y - from.y, to.x - from.x);
}

static GromaRiverVertex
ahead (GromaRiverVertex from, float bearing, float distance)
{
  return (GromaRiverVertex){ from.x + distance * cosf (bearing), from.y + distance * sinf (bearing),
                             from.half_width };
}

/* Leads an arm from vertex FORK, turning by TURN from the river's way to SHORE. It is kept if it
 * finds the sea over low ground. */
static bool
add_arm (const Coast *coast, const GromaReach *mouth, uint32_t fork, uint32_t shore, float turn,
         GArray *reaches)
{
  GromaRiverVertex at = mouth->vertices[fork];
  const float bearing = bearing_of (at, mouth->vertices[shore]), own = at.half_width;
  const float phase = 2 * GLM_PIf * draw_lot (mouth, fork + (turn > 0 ? 100 : 200));
  GromaReach arm = { .bounds = mouth->bounds };
  for (int32_t wet = 0; wet < SHORTFALL;) {
    const float altitude = altitude_at (coast, at), step = (float) arm.count;
    if (altitude > LOWLAND || arm.count >= GROMA_DELTA_SPREAD - 1)
      return false;
    wet += wet > 0 || altitude < 0;
    at.half_width = own * MIN (0.36F + 0.01F * step, 0.6F);
    arm.vertices[arm.count++] = at;
    at = ahead (at, bearing + turn * (1.2F - 0.02F * step) + 0.4F * sinf (phase + 0.6F * step), 1);
  }
  if (arm.count < SHORTFALL + 3)
    return false;
  g_array_append_val (reaches, arm);
  return true;
}

/* The river from HEAD to beyond SHORE, widening to FLARE times its own. */
static void
add_funnel (const GromaReach *mouth, uint32_t head, uint32_t shore, float flare, GArray *reaches)
{
  GromaReach funnel = { .bounds = mouth->bounds };
  for (uint32_t i = head + 1; i-- > shore;) {
    const float along = (float) (head - i) / (float) (head - shore);
    GromaRiverVertex at = mouth->vertices[i];
    at.half_width = MIN (at.half_width * (1 + (flare - 1) * along * along), RIVER_WIDEST);
    funnel.vertices[funnel.count++] = at;
  }
  const GromaRiverVertex last = funnel.vertices[funnel.count - 1];
  funnel.vertices[funnel.count++] =
    ahead (last, bearing_of (mouth->vertices[shore + 4], last), SHORTFALL);
  g_array_append_val (reaches, funnel);
}

static void
shape_mouth (const Coast *coast, const GromaReach *mouth, GArray *reaches)
{
  const GromaRiverVertex *river = mouth->vertices;
  uint32_t shore = 0;
  while (shore < mouth->count && altitude_at (coast, river[shore]) < 0)
    shore++;
  if (shore > OVERRUN || shore + SHORTEST >= mouth->count
      || (shore == 0
          && altitude_at (coast, ahead (river[0], bearing_of (river[4], river[0]), SHORTFALL))
               >= 0))
    return;
  const uint32_t length =
    MIN ((uint32_t) (11 + 16 * river[shore].half_width), mouth->count - 1 - shore);
  uint32_t arms = 0;
  for (uint32_t i = 0; i < 4 && river[shore].half_width >= LEAST_DELTA; i++) {
    const float turn = (i % 2 ? -1.0F : 1.0F) * (0.6F + 0.25F * draw_lot (mouth, 1 + i));
    const uint32_t fork = shore + length * (10 - i - i / 2 * 3) / 10;
    /* At the head of a bay only a narrow fan finds the sea. */
    arms += add_arm (coast, mouth, fork, shore, turn, reaches)
            || (i < 2
                && (add_arm (coast, mouth, fork, shore, 0.7F * turn, reaches)
                    || add_arm (coast, mouth, fork, shore, 0.45F * turn, reaches)));
  }
  add_funnel (mouth, shore + length, shore, arms > 1 ? 1.3F : 3.2F, reaches);
}

void
groma_river_mouth_shape (const GromaMap *map, const GromaReach *mouth, GArray *reaches)
{
  const Coast coast = coast_read (map, mouth->bounds);
  shape_mouth (&coast, mouth, reaches);
  g_free (coast.heights);
}
