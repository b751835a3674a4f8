// The coast, as a contour found for each pixel.
#include "terrain/fragment.glsl"

// The sea's share of the pixel, and how near the coast is in screen pixels.
vec2 find_coast (Relief relief, Fragment frag, Page heights)
{
  // Across a skyline the next pixel shows other ground, and its change would pass for a coast.
  float steepest = 1.5 * length (vec4 (frag.footprint[0], frag.footprint[1])) / heights.texel_size.x;
  float change = length (vec2 (dFdx (relief.land), dFdy (relief.land)));
  change = abs (relief.land) > 0.999 ? min (change, 0.5) : change;
  float pixels = relief.land / max (min (change, steepest), 1e-5);
  return vec2 (saturate (0.5 - pixels), abs (pixels));
}
