#include "common/color.glsl"
#include "common/frame.glsl"
#include "common/noise.glsl"

// Noise with cells of about SIZE map pixels, stretched a little to meet itself at the wrap seam.
vec3 map_noise (vec2 position, float size, uint seed)
{
  float cells = max (round (frame.map_size.x / size), 1.0);
  vec2 p = position * vec2 (cells / frame.map_size.x, 1.0 / size) + fract (float (seed) * vec2 (0.37, 0.61));
  return periodic_noise (p, vec2 (cells, 65536.0), seed);
}

// The same, fading out before it would shimmer. PIXEL is map pixels in a screen pixel.
vec3 visible_noise (vec2 position, float size, uint seed, float pixel)
{
  return map_noise (position, size, seed) * saturate (0.5 * size / pixel - 0.75);
}
