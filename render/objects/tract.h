/* A rectangle of the map, read once so that roads and farms can be laid out on it. */
#pragma once

#include "editor/map/map.h"
#include "render/gl/gpu.h"

#include "shaders/objects/mark.h"

/* Each array has a value for each map pixel of RECT, which may reach outside the map. */
typedef struct {
  GromaRect rect;
  uint32_t *ids;  /* Of provinces; 0 on water and beyond the map's edge. */
  float *heights; /* From 0 to 1, of the water where there is any. */
  uint8_t *rivers;
  float relief; /* Map pixels for that range of heights. */
} GromaTract;

void groma_tract_init (GromaTract *tract, const GromaMap *map, GromaRect rect);
void groma_tract_clear (GromaTract *tract);

/* The index of the pixel at POINT, or of the nearest one. */
size_t groma_tract_index (const GromaTract *tract, GromaPoint point);

static inline bool
groma_tract_has_river (const GromaTract *tract, size_t index)
{
  return tract->rivers[index] <= GROMA_RIVER_LAST_WIDTH;
}

/* The least and greatest height within MARGIN of the box around COUNT points. */
void groma_tract_height_range (const GromaTract *tract, const GromaPoint *points, size_t count,
                               double margin, float range[2]);

/* Bare earth around the line from FROM to TO, measured from the tract's corner. */
struct Mark groma_tract_earth (const GromaTract *tract, GromaPoint from, GromaPoint to,
                               float half_width, float fray, float strength);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaTract, groma_tract_clear)
