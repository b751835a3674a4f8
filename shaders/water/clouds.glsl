// Fair-weather clouds, which drift with the time.
#include "water/inputs.glsl"

// In map pixels.
vec2 cloud_drift () { return vec2 (-1.6, 0.55) * water_uniforms.time; }

// Noise above this is cloud.
float cloud_threshold () { return 0.75 - 1.15 * water_uniforms.clouds; }

// HEIGHT is the ground's, in map pixels, and WATER its share of the pixel, which mostly mirrors the sky.
// From afar the shadows would only blotch the map.
vec3 apply_cloud_shadows (vec3 color, Fragment frag, float height, float water)
{
  vec2 at = frag.position + cloud_drift () - frame.sun.xy / max (frame.sun.z, 0.3) * height;
  vec3 heaps = map_noise (at, 64.0, 60u), puffs = map_noise (at + 5.0 * heaps.zy, 19.0, 61u);
  float density = heaps.x + 0.4 * puffs.x + 0.13 * map_noise (at + 2.0 * puffs.zy, 6.5, 62u).x;
  float strength = water_uniforms.cloud_shadows * min (8.0 * water_uniforms.clouds, 1.0) * min (frame.sun_strength, 1.0)
                   * fade (0.9, 0.25, frame.pixel * frame.line_scale * frag.depth) * (1.0 - frame.paper) * (1.0 - 0.6 * water);
  return color * mix (vec3 (1.0), vec3 (0.6, 0.64, 0.73), strength * fade (-0.05, 0.3, density - cloud_threshold ()));
}
