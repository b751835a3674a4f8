// Teeth of rock on cliffs and sharp crests, which break up their outline when seen from close by.
#include "common/map-noise.glsl"

// Flat triangles between random heights from -1 to 1, about SIZE map pixels apart: the height, and
// its change over SIZE. LEAN shears the lattice, so that no two sizes share their edges.
vec3 facets (vec2 position, float size, float lean, uint seed)
{
  float cells = max (round (frame.map_size.x / size), 1.0);
  vec2 p = vec2 (position.x + lean * position.y, position.y) * (cells / frame.map_size.x), cell = floor (p), f = p - cell;
  vec2 columns = cell.x + vec2 (0.0, 1.0);
  uvec2 xs = uvec2 (ivec2 (columns - cells * floor ((columns + 0.5) / cells))) * 0x8DA6B343u;
  uvec2 ys = uvec2 (ivec2 (cell.y, cell.y + 1.0)) * 0xD8163841u + seed * 0x9E3779B9u;
  vec4 h = vec4 (ivec4 (scramble (xs.xyxy + ys.xxyy)) >> 24) / 128.0;
  vec2 change = f.x > f.y ? vec2 (h.y - h.x, h.w - h.y) : vec2 (h.w - h.z, h.z - h.x);
  return vec3 (h.x + dot (change, f), change.x, change.y + lean * change.x);
}

// A height in map pixels, and its gradient. ROUGHNESS is the slope, with more on a crest. PIXEL is
// the map pixels in the least that can be drawn.
vec3 outcrops (vec2 position, float roughness, float pixel)
{
  const vec3 SIZES = vec3 (1.9, 0.73, 0.24), SLOPES = vec3 (0.21, 0.16, 0.12);
  vec3 large = facets (position, SIZES.x, 0.5, 57u);
  vec3 medium = facets (position + 0.5 * large.x, SIZES.y, -0.3, 58u);
  vec3 small = facets (position + vec2 (0.2, -0.2) * medium.x, SIZES.z, 0.8, 59u);
  vec3 slopes = SLOPES * smoothstep (2.0, 5.0, SIZES / pixel) * min (frame.crags, 1.0) * fade (0.7, 1.3, roughness);
  return vec3 (dot (vec3 (large.x, medium.x, small.x), slopes * SIZES), slopes.x * large.yz + slopes.y * medium.yz + slopes.z * small.yz);
}
