// Heights and slopes, smooth at any magnification.
#include "common/map-noise.glsl"
#include "terrain/pages.glsl"

layout (binding = UNIT_RELIEF) uniform sampler2DArray relief_pool;

struct Relief {
  float height;
  vec2 gradient; // Height for each map pixel.
  float land;    // Positive on land, and 0 on the coast.
};

// A bicubic B-spline from four bilinear taps. SMOOTHNESS 0 draws them together into one.
Relief sample_relief (Page page, float smoothness)
{
  vec2 f = fract (page.texel - 0.5);
  vec4 wx = spline_weights (f.x), wy = spline_weights (f.y);
  vec2 far = vec2 (wx.z + wx.w, wy.z + wy.w);
  vec2 a = (vec2 (wx.y, wy.y) / (1.0 - far) - 1.0 - f) * smoothness;
  vec2 b = (vec2 (wx.w, wy.w) / far + 1.0 - f) * smoothness;
  vec4 texel = mix (
    mix (textureLod (relief_pool, page_coordinates (page, a, GUTTER), 0.0),
         textureLod (relief_pool, page_coordinates (page, vec2 (b.x, a.y), GUTTER), 0.0), far.x),
    mix (textureLod (relief_pool, page_coordinates (page, vec2 (a.x, b.y), GUTTER), 0.0),
         textureLod (relief_pool, page_coordinates (page, b, GUTTER), 0.0), far.x),
    far.y);
  return Relief (texel.r, (texel.gb - 32768.0 / 65535.0) / page.texel_size, texel.a * 2.0 - 1.0);
}

// How many map pixels POSITION lies beyond the map's edge.
float distance_outside (vec2 position)
{
  return length (max (max (-position, position - frame.map_size), 0.0));
}

// Lets the heights at the edge run out into hills of noise.
void add_outer_hills (inout Relief relief, vec2 position)
{
  const float FADE = 90.0;
  vec3 hills = vec3 (0.0);
  float size = 210.0, amplitude = 0.16 * (1.0 - frame.sea_level);
  for (uint octave = 0u; octave < 5u; octave++, size *= 0.43, amplitude *= 0.5)
    hills += map_noise (position + 4096.0 * vec2 (0.0, 8.0), size, 40u + octave) * vec3 (1.0, vec2 (1.0 / size)) * amplitude;
  float height = clamp (frame.sea_level + 0.06 * (1.0 - frame.sea_level) + hills.x, 0.0, 1.0);
  float outside = distance_outside (position), share = fade (0.0, FADE, outside);
  relief.height = mix (relief.height, height, share);
  relief.gradient = mix (relief.gradient, hills.yz, fade (0.0, 0.2 * FADE, outside));
  relief.land = mix (relief.land, (relief.height - frame.sea_level) * 100.0, fade (0.0, 2.0, outside));
}
