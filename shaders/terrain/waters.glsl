// What the terrain pass does for water: the ground in and beside it, and its measures for the water pass.
#include "common/water-input.glsl"
#include "terrain/politics.glsl"
#include "terrain/rivers.glsl"

// From afar a darker bank would dull the thin line of water.
float green_bank (River river, Fragment frag, float lake)
{
  return river.bank * (1.0 - lake) * fade (1.6, 0.4, frag.pixel);
}

// Screen pixels to the group border. One that runs down a river is drawn along both its banks.
float from_banks (Politics politics, River river)
{
  float crossing = dot (politics.group_across, river.course);
  float along = fade (0.75, 0.4, crossing * crossing / max (dot (politics.group_across, politics.group_across) * dot (river.course, river.course), 1e-12));
  return max (politics.group_pixels - 1.2 * along * river.pixels, 0.0);
}

// Screen pixels to the shore of the sea or of a lake. COAST is as find_coast gives it.
float from_shores (Politics politics, vec2 coast, float lake)
{
  bool lakeside = (politics.differences & ENTRY_LAKE) != 0u && politics.province_coast > 0.0 && coast.x < 0.5;
  return min (coast.y + NO_LINE * lake * step (1.0, politics.province_reach), lakeside ? politics.province_pixels : NO_LINE);
}

// FRESH is the share of rivers and lakes in the pixel.
vec3 add_silt (vec3 albedo, Fragment frag, Relief relief, float fresh)
{
  const vec3 SILT = vec3 (0.25, 0.24, 0.16), DISTANT = vec3 (0.07, 0.15, 0.2);
  return mix (albedo, mix (SILT, DISTANT, fade (0.1, 0.4, frag.pixel)), 0.85 * fresh * fade (-1.0, 0.3, relief.land));
}

// Rivers and lakes have no depth of their own: they deepen away from their banks, like the sea, so
// that no edge shows where two waters meet. From afar they are all middle. A river is lost in a lake.
void measure_water (inout WaterInput result, Fragment frag, Relief relief, River river, float lake, Politics politics)
{
  // A border between two provinces of one lake is no bank.
  float from_shore = mix (2.0, politics.province_reach, politics.province_coast);
  float distant = fade (0.08, 0.45, frag.pixel);
  result.depth = saturate (1.0 - relief.height / max (frame.sea_level, 1e-4));
  result.shore = clamp ((frame.sea_level - relief.height) / max (length (relief.gradient), 1e-6), 0.0, 64.0);
  float inshore = fade (3.5, 0.5, result.shore);
  float channel = mix (fade (0.0, 2.0, river.inward) * river.bank, max (river.bank, river.water), fade (-1.0, 0.6, relief.land));
  // A river shoals as it comes down to the sea, and so takes on the colour of the shallows.
  float upstream = mix (0.7, 1.0, max (fade (0.0, 0.012, altitude_of (relief.height)), distant));
  float inward = channel * upstream * min (0.15 + 3.2 * river.inward + 2.5 * distant, 3.0);
  result.calm = max (channel * inshore, lake);
  result.shore = mix (max (result.shore, inward * inshore), max (inward, mix (3.6 * fade (-0.3, 1.5, from_shore), 3.6, distant)), lake);

  float facing = -12.0 * frame.shore_texel * dot (relief.gradient, frame.sun.xy) / max (frame.sea_level, 1e-4);
  result.slope = facing / (1.0 + abs (facing)) * fade (0.0, 0.1, result.depth);

  vec2 downstream = river.course * (dot (river.course, relief.gradient) > 0.0 ? -1.0 : 1.0);
  result.flow = river.bank > 0.0 && lake < 0.5 ? fract (atan (downstream.y, downstream.x + 1e-6) / (2.0 * PI)) : -1.0;
}
