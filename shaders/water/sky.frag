// The sun and the clouds, over the clear sky that the water pass leaves above the horizon.
#include "water/air.glsl"
#include "water/clouds.glsl"

layout (binding = UNIT_WATER_INPUT) uniform usampler2D water_input_image;

layout (location = 0) out vec4 picture;

// The density of the layer of cloud, and its gradient. PIXEL is a screen pixel's length on it.
vec3 cloud_layer (vec2 at, float pixel)
{
  vec3 sum = vec3 (0.0);
  float amplitude = 1.0, frequency = 1.0;
  for (uint octave = 0u; octave < 6u; octave++, amplitude *= 0.52, frequency *= 2.13)
    sum += amplitude * saturate (0.7 / (pixel * frequency) - 0.5)
           * periodic_noise (at * frequency + 0.37 * float (octave), vec2 (4096.0), 63u + octave);
  return sum;
}

void main ()
{
  // The layer curves down to the horizon, as the Earth does.
  const float CURVE = 0.14, SCALE = 1.25;
  vec3 ray = view_ray ();
  if (ray.z <= 0.0 || unpack_water_input (texelFetch (water_input_image, ivec2 (gl_FragCoord.xy), 0)).point.z >= 0.0)
    discard;

  float distance = SCALE / (ray.z + CURVE), from_sun = length (ray - frame.sun.xyz);
  vec3 cloud = cloud_layer (ray.xy * distance + cloud_drift () / 200.0, frame.pixel * distance * distance / SCALE);
  float thickness = cloud.x - cloud_threshold () + 0.1;
  float cover = fade (0.0, 0.38, thickness) * fade (0.0, 0.07, ray.z) * min (8.0 * water_uniforms.clouds, 1.0);
  // Their tops, which are the near edges, catch the light, and their bases are grey.
  float lit = saturate (0.85 - 0.55 * thickness + 0.22 * dot (cloud.yz, ray.xy - 0.5 * frame.sun.xy));
  vec3 sun = sunlight () * max (frame.sun.z, 0.36);
  vec3 color = horizon_color (ray) + sun * (8.0 * fade (0.016, 0.012, from_sun) + 0.004 / (0.003 + from_sun * from_sun));
  color = mix (color, vec3 (0.4, 0.45, 0.55) + 0.95 * sun * lit, cover);
  picture = vec4 (tone_map (color), 1.0);
}
