#include "editor/hex/corners.h"

#include "editor/util/parallel.h"

/* A call of floor would keep the loop from being vectorised. */
static inline int32_t
round_down (double value)
{
  const int32_t whole = (int32_t) value;
  return whole - (value < whole);
}

GROMA_VECTORIZED void
groma_hex_corners_find (GromaHexCorners *corners, size_t count)
{
  const GromaPoint origin = groma_hex_center ((GromaHex){ 0, 0 });
  for (size_t i = 0; i < count; i++) {
    const double down = (corners->y[i] - origin.y) / GROMA_HEX_PITCH;
    const double along = (corners->x[i] - origin.x) / GROMA_HEX_WIDTH - down / 2;
    const int32_t column = round_down (along), row = round_down (down);
    const double u = along - column, v = down - row;
    /* The other half of the rhombus is the same triangle, turned half round. */
    const int32_t turned = u + v > 1;
    const double start = turned, way = 1 - 2 * start;
    corners->u[i] = start + way * u;
    corners->v[i] = start + way * v;
    corners->along[i] = column + turned;
    corners->down[i] = row + turned;
    corners->turned[i] = turned;
  }
}
