/* A layout is sketched in strokes of land and of water on a plane of the usual proportions, and
 * then stretched and warped over the real one. Random numbers are drawn one to a statement, since
 * C leaves the order within an initialiser open. */
#include "editor/generate/plan/layouts.h"

#include <math.h>

enum { REACH = 36 };

static const float EAST = 0, SOUTH = (float) G_PI / 2, WEST = (float) G_PI;
static const float NORTH = -(float) G_PI / 2, TURN = 2 * (float) G_PI;

typedef struct {
  GromaPlane *plane;
  GromaGrid *land, *water; /* How far inside each; water wins. */
  float warp;              /* How far the strokes are pushed about. */
} Sketch;

static float
about (Sketch *sketch, float middle, float spread)
{
  return middle + groma_plane_random (sketch->plane, -spread, spread);
}

/* Draws WALK on GRID, with its start moved by up to SLACK, and its other measures varied. */
static GromaSpine
stroke (Sketch *sketch, GromaGrid *grid, float slack, GromaWalk walk)
{
  walk.x = about (sketch, walk.x, slack);
  walk.y = about (sketch, walk.y, slack);
  walk.heading = about (sketch, walk.heading, 0.35F * walk.bend);
  walk.length *= about (sketch, 1, 0.15F);
  const GromaSpine spine = groma_plane_walk (sketch->plane, walk);
  groma_spine_draw (&spine, grid, REACH);
  return spine;
}

static GromaKnot
end_of (const GromaSpine *spine)
{
  return spine->knots[spine->count - 1];
}

/* An old world that runs from west to east, with a continent and a lone one to its south; and
 * across an ocean a new world that runs from north to south. */
static void
sketch_earth (Sketch *sketch)
{
  GromaGrid *land = sketch->land, *water = sketch->water;
  const float ocean = about (sketch, 178, 18), middle = (ocean + 500) / 2;
  const float side = about (sketch, 0, 1) < 0 ? -1 : 1, span = 500 - ocean;
  const float head = about (sketch, 38, 8);
  stroke (sketch, land, 6, (GromaWalk){ ocean + 62, 71, EAST, span - 125, head, 80 - head, 0.35F });
  stroke (sketch, land, 14, (GromaWalk){ middle - side * 20, 85, SOUTH, 55, 32, 8, 0.9F });
  stroke (sketch, land, 12, (GromaWalk){ middle - side * 80, 85, SOUTH, 50, 28, 8, 1.1F });
  const GromaSpine south =
    stroke (sketch, land, 10, (GromaWalk){ middle + side * 68, 148, SOUTH, 66, 36, 15, 0.8F });
  stroke (sketch, land, 4,
          (GromaWalk){ south.knots[0].x, south.knots[0].y, side < 0 ? WEST : EAST, 36, 26, 18, 1 });
  stroke (sketch, water, 6,
          (GromaWalk){ middle + side * 150, 110, side < 0 ? EAST : WEST, 105, 7, 11, 0.4F });
  stroke (sketch, land, 12, (GromaWalk){ middle - side * 70 - 22, 200, EAST, 44, 19, 19, 1.2F });

  const float axis = ocean / 2 + 2;
  stroke (sketch, land, 6, (GromaWalk){ axis - 32, 52, EAST, 62, 22, 25, 0.7F });
  const GromaSpine north =
    stroke (sketch, land, 12, (GromaWalk){ axis, 62, SOUTH, 64, 36, 8, 0.8F });
  const GromaKnot neck = end_of (&north);
  const GromaSpine lower =
    stroke (sketch, land, 14, (GromaWalk){ (neck.x + axis) / 2 + 8, 166, SOUTH, 62, 33, 9, 0.9F });
  if (about (sketch, 0, 1) < 0.4F)
    groma_spine_draw (
      &(GromaSpine){ { { neck.x, neck.y, 7, 7 }, { lower.knots[0].x, lower.knots[0].y, 6, 6 } },
                     2 },
      land, REACH);
  stroke (sketch, water, 0, (GromaWalk){ ocean, -20, SOUTH, 320, 19, 19, 0.1F });
  sketch->warp = 19;
}

/* The least open water between SPINE and the land or the edges. */
static float
clearance (const GromaSpine *spine, const GromaGrid *land)
{
  float least = INFINITY;
  for (const GromaKnot *knot = spine->knots; knot < spine->knots + spine->count; knot++) {
    const float edge = MIN (MIN (knot->x, GROMA_PLANE_WIDTH - knot->x) - 12,
                            MIN (knot->y, GROMA_PLANE_HEIGHT - knot->y) - 4);
    const float room = MIN (-groma_knot_sample (*knot, land), edge) - knot->radius;
    least = MIN (least, room);
  }
  return least;
}

/* Islands from the largest down, each where a strait's width parts it from the rest. */
static void
sketch_archipelago (Sketch *sketch)
{
  enum { ISLANDS = 22, GREAT = 4, TRIES = 60, STRAIT = 10 };
  for (int32_t i = 0; i < ISLANDS; i++) {
    const float radius = 3 + 27 / (1 + 0.12F * (float) i + 0.014F * (float) (i * i));
    GromaSpine best = { 0 };
    float most = -INFINITY;
    for (int32_t try = 0; try < TRIES; try++) {
      GromaWalk walk = { .from = radius, .bend = 1.5F };
      walk.x = about (sketch, GROMA_PLANE_WIDTH / 2.0F, 230);
      walk.y = about (sketch, GROMA_PLANE_HEIGHT / 2.0F, 110);
      walk.heading = about (sketch, 0, TURN / 2);
      walk.length = radius * about (sketch, 3.6F, 1.6F);
      walk.to = radius * about (sketch, 0.6F, 0.3F);
      const GromaSpine spine = groma_plane_walk (sketch->plane, walk);
      const float room = clearance (&spine, sketch->land);
      /* Lesser islands crowd round the great ones, which leaves open ocean elsewhere. */
      const float score =
        i < GREAT ? MIN (room, 2 * STRAIT) : MIN (room, STRAIT + (STRAIT - room) / 8);
      if (score > most) {
        most = score;
        best = spine;
      }
    }
    if (most > STRAIT / 2.0F)
      groma_spine_draw (&best, sketch->land, REACH);
  }
  sketch->warp = 14;
}

/* A broad body, with subcontinents that reach out from it. */
static void
sketch_continent (Sketch *sketch)
{
  GromaGrid *land = sketch->land;
  const float head = about (sketch, 52, 12);
  const GromaSpine body =
    stroke (sketch, land, 10, (GromaWalk){ 150, 124, EAST, 215, head, 104 - head, 0.45F });
  const float headings[] = {
    WEST, NORTH - 0.5F, SOUTH + 0.4F, 0, NORTH + 0.5F, SOUTH - 0.4F, EAST
  };
  for (size_t i = 0; i < G_N_ELEMENTS (headings); i++) {
    const float heading = i != 3 ? headings[i] : about (sketch, 0, 1) < 0 ? NORTH : SOUTH;
    const float length = about (sketch, 72, 22), tip = about (sketch, 19, 7);
    stroke (sketch, land, 8,
            (GromaWalk){ body.knots[i].x, body.knots[i].y, heading, length, 32, tip, 1.2F });
  }
  sketch->warp = 20;
}

/* Basins in a row, with lesser seas off them and a strait to an ocean in the north-west. */
static void
sketch_inland_sea (Sketch *sketch)
{
  GromaGrid *water = sketch->water;
  for (size_t i = 0; i < groma_grid_count (sketch->land); i++)
    sketch->land->values[i] = 10 * REACH;
  GromaSpine sea = { .count = 8 };
  const float radii[] = { 5, 6, 36, 48, 28, 50, 44, 28 }, sway = about (sketch, 0, 22);
  for (size_t i = 0; i < sea.count; i++) {
    GromaKnot *knot = &sea.knots[i];
    knot->x = about (sketch, 30 + 57 * (float) i, 8);
    knot->y = about (sketch, 146 + sway * ((float) i - 4) / 4, 16);
    knot->radius = knot->height = radii[i] * about (sketch, 1, 0.2F);
  }
  groma_spine_draw (&sea, water, REACH);
  const GromaKnot east = sea.knots[6], middle = sea.knots[about (sketch, 0, 1) < 0 ? 3 : 5];
  const GromaSpine sound =
    stroke (sketch, water, 8, (GromaWalk){ east.x, east.y - 25, NORTH + 0.3F, 52, 9, 5, 0.7F });
  stroke (sketch, water, 0,
          (GromaWalk){ end_of (&sound).x - 6, end_of (&sound).y - 8, EAST, 50, 18, 14, 0.8F });
  stroke (sketch, water, 8, (GromaWalk){ middle.x, middle.y - 20, NORTH, 58, 16, 9, 1.2F });
  stroke (sketch, water, 5, (GromaWalk){ 0, -10, SOUTH, 240, 52, 26, 0.15F });
  stroke (sketch, water, 5, (GromaWalk){ 40, 0, EAST, 190, 40, 16, 0.3F });
  sketch->warp = 17;
}

GromaGrid *
groma_plan_layout (GromaPlane *plane, GromaStyle style, double land_share)
{
  static void (*const sketchers[]) (Sketch *) = {
    [GROMA_STYLE_EARTH] = sketch_earth,
    [GROMA_STYLE_ARCHIPELAGO] = sketch_archipelago,
    [GROMA_STYLE_CONTINENT] = sketch_continent,
    [GROMA_STYLE_INLAND_SEA] = sketch_inland_sea,
  };
  const GromaSize usual = { GROMA_PLANE_WIDTH, GROMA_PLANE_HEIGHT };
  g_autoptr (GromaGrid) land = groma_filled_grid (usual, false, -REACH);
  g_autoptr (GromaGrid) water = groma_filled_grid (usual, false, -REACH);
  Sketch sketch = { plane, land, .water = water };
  sketchers[style](&sketch);
  for (size_t i = 0; i < groma_grid_count (land); i++)
    land->values[i] = MIN (land->values[i], -water->values[i]);

  /* The sketch is warped before it is stretched, so that a narrow map keeps its seas. */
  GromaPlane flat = { usual, .rng = plane->rng };
  const bool mirrored = groma_plane_random (&flat, 0, 1) < 0.5F;
  g_autoptr (GromaGrid) east = groma_plane_noise_grid (&flat, 75, 3);
  g_autoptr (GromaGrid) south = groma_plane_noise_grid (&flat, 75, 3);
  g_autoptr (GromaGrid) masses = groma_plane_noise_grid (&flat, 34, 3);
  plane->rng = flat.rng;
  masses->wrap = plane->period > 0;
  for (int32_t y = 0, i = 0; y < usual.height; y++)
    for (int32_t x = 0; x < usual.width; x++, i++)
      masses->values[i] = groma_grid_sample (land,
                                             (float) (mirrored ? usual.width - 1 - x : x)
                                               + sketch.warp * east->values[i],
                                             (float) y + sketch.warp * south->values[i])
                          + 0.4F * sketch.warp * masses->values[i]
                          - (masses->wrap ? 60 * groma_plan_rim (usual, x, y) : 0);
  g_autoptr (GromaGrid) fitted = groma_grid_stretch (masses, plane->size);
  return groma_grid_distance (fitted, groma_grid_quantile (fitted, 1 - land_share));
}
