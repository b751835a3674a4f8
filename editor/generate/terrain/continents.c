/* Drifting plates give the large shapes: continents sit on some of them, and ranges and island
 * arcs rise where two meet. This is the classic style. */
#include "editor/generate/terrain/continents.h"

#include "editor/generate/plan/plane.h"
#include "editor/util/portable-math.h"

#include <math.h>

enum { MAX_PLATES = 96, CONTINENTS = 8, BLOCKS = 9 };

typedef struct {
  float x, y;
} Spot;

static float
squared_distance (const GromaPlane *plane, Spot a, Spot b)
{
  const float across = fabsf (a.x - b.x), dx = MIN (across, plane->period - across);
  return dx * dx + (a.y - b.y) * (a.y - b.y);
}

/* Each spot is the most remote of a few tries, MARGIN of each side away from the edges. */
static void
scatter (GromaPlane *plane, Spot *spots, size_t count, size_t tries, Spot margin)
{
  for (size_t i = 0; i < count; i++) {
    float best = -1;
    for (size_t try = 0; try < tries; try++) {
      Spot spot;
      spot.x = groma_rng_range (&plane->rng, margin.x, 1 - margin.x) * (float) plane->size.width;
      spot.y = groma_rng_range (&plane->rng, margin.y, 1 - margin.y) * (float) plane->size.height;
      float room = INFINITY;
      for (size_t j = 0; j < i; j++)
        room = MIN (room, squared_distance (plane, spot, spots[j]));
      if (room > best) {
        best = room;
        spots[i] = spot;
      }
    }
  }
}

/* 1 at the edges of the map, where there must be sea, and 0 further in. */
static float
edge_closeness (GromaSize size, int32_t x, int32_t y)
{
  const float across = ((float) MIN (x, size.width - 1 - x) + 0.5F) / (float) size.width;
  const float down = ((float) MIN (y, size.height - 1 - y) + 0.5F) / (float) size.height;
  const float side = MAX (1 - across / 0.09F, 0), pole = MAX (1 - down / 0.1F, 0);
  return side * side + pole * pole;
}

/* Each continent is a wandering chain of blocks, which gives it isthmuses and peninsulas. */
static GromaGrid *
draw_masses (GromaPlane *plane)
{
  Spot centres[CONTINENTS], blocks[CONTINENTS][BLOCKS];
  float tightness[CONTINENTS][BLOCKS];
  scatter (plane, centres, CONTINENTS, 16, (Spot){ 0.12F, 0.18F });
  for (size_t i = 0; i < CONTINENTS; i++) {
    const float size = 43 / (1 + 0.3F * (float) i);
    for (size_t j = 0; j < BLOCKS; j++) {
      const Spot from = j < 4 ? centres[i] : blocks[i][j - 3];
      const float radius = size * groma_rng_range (&plane->rng, 0.7F, 1) * (1 - 0.085F * (float) j);
      tightness[i][j] = 0.6F / (radius * radius);
      const float turn = groma_rng_range (&plane->rng, 0, 2 * (float) G_PI);
      const float reach = j == 0 ? 0 : 0.3F * size + radius;
      blocks[i][j] = (Spot){ from.x + reach * (float) groma_cos (turn),
                             from.y + 0.85F * reach * (float) groma_sin (turn) };
    }
  }

  g_autoptr (GromaGrid) east = groma_plane_noise_grid (plane, 70, 4),
                        south = groma_plane_noise_grid (plane, 70, 4);
  GromaGrid *masses = groma_plane_noise_grid (plane, 44, 4);
  for (int32_t y = 0, i = 0; y < plane->size.height; y++)
    for (int32_t x = 0; x < plane->size.width; x++, i++) {
      const Spot at = { (float) x + 20 * east->values[i], (float) y + 20 * south->values[i] };
      float first = 0, second = 0;
      for (size_t c = 0; c < CONTINENTS; c++) {
        float least = INFINITY;
        for (size_t j = 0; j < BLOCKS; j++) {
          const float away = squared_distance (plane, at, blocks[c][j]) * tightness[c][j];
          least = MIN (least, away);
        }
        const float mass = 1 / ((1 + least) * (1 + least));
        second = MAX (second, MIN (first, mass));
        first = MAX (first, mass);
      }
      /* Where two continents crowd each other, a sea opens between them. */
      masses->values[i] = first - 0.55F * second + 0.27F * masses->values[i]
                          - 0.35F * edge_closeness (plane->size, x, y);
    }
  return masses;
}

GROMA_VECTORIZED static void
measure_spots (const GromaPlane *plane, Spot at, const Spot *spots, size_t count,
               float *restrict distances)
{
  const float half = plane->period / 2;
  for (size_t i = 0; i < count; i++) {
    const float dx = half - fabsf (half - fabsf (at.x - spots[i].x)), dy = at.y - spots[i].y;
    distances[i] = sqrtf (dx * dx + dy * dy);
  }
}

/* From 0 to 1 along those edges of COUNT plates where they collide, WIDTH to each side. */
static GromaGrid *
draw_belts (GromaPlane *plane, size_t count, float width)
{
  Spot plates[MAX_PLATES];
  scatter (plane, plates, count, 4, (Spot){ 0, 0 });
  const uint32_t seed = groma_rng_below (&plane->rng, UINT32_MAX);
  g_autoptr (GromaGrid) east = groma_plane_noise_grid (plane, 60, 4),
                        south = groma_plane_noise_grid (plane, 60, 4);
  g_autoptr (GromaGrid) breadth = groma_plane_noise_grid (plane, 30, 2);
  GromaGrid *belts = groma_plane_noise_grid (plane, 55, 2);
  for (int32_t y = 0, i = 0; y < plane->size.height; y++)
    for (int32_t x = 0; x < plane->size.width; x++, i++) {
      const Spot at = { (float) x + 12 * east->values[i], (float) y + 12 * south->values[i] };
      float distances[MAX_PLATES], most = 0;
      measure_spots (plane, at, plates, count, distances);
      size_t own = 0;
      float least = distances[0];
      for (size_t p = 1; p < count; p++)
        if (distances[p] < least)
          least = distances[own = p];
      const float reach = 2 * width * groma_clamp (1 + 0.8F * breadth->values[i], 0.5F, 2);
      for (size_t p = 0; p < count; p++)
        if (p != own && distances[p] - least < reach) {
          const float force = groma_hash_unit (seed, (uint32_t) (MIN (p, own) << 8 | MAX (p, own)));
          most = MAX (most,
                      groma_ease (0.1F, 0.6F, force) * groma_ease (reach, 0, distances[p] - least));
        }
      belts->values[i] = most * groma_ease (-0.65F, 0.25F, belts->values[i]);
    }
  groma_grid_blur (belts, 1);
  return belts;
}

/* Adds the coast's fine shape, rugged in some parts and smooth in others, and the lakes. */
static GromaGrid *
refine_land (GromaPlane *plane, const GromaGrid *masses, const GromaGrid *uplift, GromaSize size,
             double land_share)
{
  const float zoom = (float) size.width / (float) plane->size.width;
  g_autoptr (GromaGrid) inland =
    groma_grid_distance (masses, groma_grid_quantile (masses, 1 - land_share));
  groma_grid_blur (inland, 1);
  g_autoptr (GromaGrid) rough = groma_plane_noise_grid (plane, 60, 2),
                        wet = groma_plane_noise_grid (plane, 45, 2);
  for (size_t i = 0; i < groma_grid_count (rough); i++) {
    rough->values[i] = 6.5F + 8 * groma_ease (-0.4F, 0.5F, rough->values[i]);
    /* Ranges hold out against the sea, and it reaches far into lowlands. */
    inland->values[i] = 19 * inland->values[i] / (14 + fabsf (inland->values[i]))
                        + 0.06F * MIN (inland->values[i], 0) + 7 * uplift->values[i];
    wet->values[i] =
      groma_ease (-0.1F, 0.5F, wet->values[i]) * groma_ease (0.26F, 0.1F, uplift->values[i]);
  }
  GromaNoise coast = groma_plane_noise (plane, MAX (26 * zoom, 4), 1);
  GromaNoise warp = groma_plane_noise (plane, MAX (12 * zoom, 4), 2);
  GromaNoise lakes = groma_plane_noise (plane, MAX (13 * zoom * plane->thinness, 6), 4);
  coast.period = warp.period = lakes.period = (float) size.width;
  coast.gain = 0.6F;
  coast.octaves = CLAMP ((int32_t) groma_log2 (coast.size / 2), 1, 8);

  GromaGrid *land = groma_noise_grid (&coast, size, &warp, 3.5F * zoom);
  g_autofree float *row = g_new (float, size.width), *extra = g_new (float, size.width);
  for (int32_t y = 0; y < size.height; y++) {
    float *values = land->values + (size_t) y * size.width;
    groma_grid_stretch_row (inland, size, y, row);
    groma_grid_stretch_row (rough, size, y, extra);
    for (int32_t x = 0; x < size.width; x++)
      values[x] = row[x] + values[x] * extra[x] - 45 * edge_closeness (size, x, y);
  }

  const float level = groma_grid_quantile (land, 1 - land_share);
  for (int32_t y = 0; y < size.height; y++) {
    float *values = land->values + (size_t) y * size.width;
    groma_noise_row (&lakes, 0, (float) y, size.width, row);
    groma_grid_stretch_row (wet, size, y, extra);
    for (int32_t x = 0; x < size.width; x++)
      values[x] = MIN ((values[x] - level) / 40,
                       (1.12F - 0.42F * extra[x] - row[x] * MIN (extra[x] * 4, 1)) * 0.2F);
  }
  return land;
}

GromaGrid *
groma_continents_drawn_land (const GromaGrid *drawn, float zoom)
{
  GromaGrid *land = groma_grid_distance (drawn, 0);
  for (size_t i = 0; i < groma_grid_count (land); i++) {
    const float inland = groma_clamp (land->values[i] / zoom, -1000, 1000);
    land->values[i] = 19 * inland / (14 + fabsf (inland)) / 40;
  }
  return land;
}

GromaContinents
groma_continents_classic (GromaSize size, uint32_t seed, double land_share, const GromaGrid *drawn)
{
  GromaPlane plane = groma_plane_for (size, seed, true);
  const double zoom = plane.zoom;

  g_autoptr (GromaGrid) land =
    drawn != NULL ? groma_continents_drawn_land (drawn, (float) zoom) : NULL;
  g_autoptr (GromaGrid) masses =
    land != NULL ? groma_grid_stretch (land, plane.size) : draw_masses (&plane);
  g_autoptr (GromaGrid) young = draw_belts (&plane, 20, 14 * plane.thinness);
  g_autoptr (GromaGrid) old = draw_belts (&plane, 52, 8 * plane.thinness);
  GromaNoise folds = groma_plane_noise (&plane, 13 * plane.thinness, 3);
  folds.ridged = true;
  g_autoptr (GromaGrid) massifs = groma_noise_grid (&folds, plane.size, NULL, 0);
  g_autoptr (GromaGrid) isles = groma_plane_noise_grid (&plane, 9, 2),
                        hills = groma_plane_noise_grid (&plane, 36, 4);
  g_autoptr (GromaGrid) foothills = groma_grid_copy (young);
  groma_grid_blur (foothills, 8);
  GromaGrid *uplift = groma_grid_new (plane.size, true);
  const float shore = land != NULL ? 0 : groma_grid_quantile (masses, 1 - land_share);
  for (size_t i = 0; i < groma_grid_count (uplift); i++) {
    const float offshore = groma_ease (shore, shore - 0.15F, masses->values[i]);
    const float belt = MAX (young->values[i], 0.6F * old->values[i]);
    /* At sea a belt breaks the surface as a chain of islands. */
    masses->values[i] +=
      belt * belt
      * groma_mix (0.1F, MAX (shore - masses->values[i], 0) * (0.85F + 0.9F * isles->values[i]),
                   offshore);
    /* Folds break a belt into massifs, with passes and basins between them. */
    const float fold = 0.42F + 0.8F * massifs->values[i];
    const float ranges =
      MAX (young->values[i], 0.4F * old->values[i]) * groma_mix (1, 0.55F, offshore);
    uplift->values[i] = 0.035F + 0.22F * foothills->values[i]
                        + (0.24F * groma_ease (-0.15F, 0.8F, hills->values[i]) + ranges) * fold;
  }
  if (land == NULL)
    land = refine_land (&plane, masses, uplift, size, land_share);
  return (GromaContinents){ g_steal_pointer (&land), uplift,
                            .range_width = (float) (22 * plane.thinness * zoom) };
}

void
groma_continents_clear (GromaContinents *continents)
{
  g_clear_pointer (&continents->land, g_free);
  g_clear_pointer (&continents->uplift, g_free);
  g_clear_pointer (&continents->basins, g_free);
  g_clear_pointer (&continents->ice, g_free);
  g_clear_pointer (&continents->shelf, g_free);
}
