#include "common/color.glsl"
#include "common/noise.glsl"
#include "common/water-input.glsl"

in vec3 point, light;
in vec4 grain;       // Where on the surface; how near the silhouette; and a seed.
flat in vec3 finish; // How strongly leaves, windows and tiles show.

layout (location = 0) out vec4 lit;
layout (location = 1) out uvec4 water_input;

void main ()
{
  vec3 noise = periodic_noise (10.0 * grain.xy + grain.w + 64.0, vec2 (4096.0), 9u);
  // Gaps between the leaves fray a crown's outline.
  if (finish.x * (grain.z - 0.9 * noise.x) > 0.78)
    discard;
  float leaves = finish.x * (0.6 * noise.x - 0.14 * noise.z);

  vec2 pane = abs (fract (grain.xy / vec2 (0.15, 0.19) + vec2 (0.0, -0.2)) - 0.5);
  float window = finish.y * fade (0.24, 0.14, max (pane.x, pane.y));
  float tiles = finish.z * (0.09 * sin (150.0 * grain.y) + 0.2 * noise.x);
  // The negative share of water marks an object.
  lit = vec4 (light * (1.0 + leaves + tiles - 0.72 * window), -1.0);
  water_input = pack_water_input (dry_ground (vec3 (point.xy, max (point.z, 0.0))));
}
