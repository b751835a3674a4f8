// Who holds the ground at a pixel, and how far the borders are. borders.glsl finds that from the
// province layer, and hex-borders.glsl from the cells of a hex world.
#include "terrain/provinces.glsl"

struct Politics {
  Paint paint;
  float province_pixels, group_pixels; // Screen pixels to each border.
  float province_reach;                // The first in map pixels.
  float rim;                           // From 1 at the group border to 0 inland.
  float province_coast, group_coast;   // 1 where that border parts land from water.
  float range_pixels, range_fill;      // To the movement range's outline, and the opacity within.
  vec2 province_across, group_across;  // Normals of the two borders, of any length.
  uint differences;                    // The ENTRY_ bits that change at the province border.
  float sight;                         // Screen pixels from that border within which they are known.
  bool district_edge;                  // The province border also parts two districts.
  bool bloc_edge;                      // The band's colour changes at the group border.
};

const float NO_LINE = 1000.0;
