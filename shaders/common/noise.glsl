// Gradient noise from integer hashes: the same on every driver, and cheaper than a texture tap in
// software.

uvec4 scramble (uvec4 h)
{
  h = (h ^ (h >> 15)) * 0x2C1B3C6Du;
  return (h ^ (h >> 13)) * 0x297A2D39u;
}

// Four numbers from 0 to 1 for a cell.
vec4 random4 (vec2 cell, uint seed)
{
  uvec2 at = uvec2 (ivec2 (cell));
  uint h = scramble (uvec4 (at.x * 0x8DA6B343u + at.y * 0xD8163841u + seed * 0x9E3779B9u)).x;
  h ^= h >> 16;
  return unpackUnorm4x8 (h);
}

// About -1 to 1, with its gradient in yz. It repeats every PERIOD cells.
vec3 periodic_noise (vec2 p, vec2 period, uint seed)
{
  vec2 cell = floor (p), f = p - cell;
  vec2 first = cell - period * floor ((cell + 0.5) / period);
  vec2 second = (first + 1.0) * step (first + 1.5, period);
  uvec2 xs = uvec2 (ivec2 (first.x, second.x)) * 0x8DA6B343u;
  uvec2 ys = uvec2 (ivec2 (first.y, second.y)) * 0xD8163841u + seed * 0x9E3779B9u;
  ivec4 h = ivec4 (scramble (xs.xyxy + ys.xxyy));
  vec4 gx = vec4 (h >> 24) / 72.0, gy = vec4 (h << 8 >> 24) / 72.0;
  vec4 v = gx * (f.x - vec4 (0, 1, 0, 1)) + gy * (f.y - vec4 (0, 0, 1, 1));

  vec2 u = f * f * (3.0 - 2.0 * f), du = 6.0 * f * (1.0 - f);
  vec4 w = vec4 (1.0 - u.x, u.x, 1.0 - u.x, u.x) * vec4 (1.0 - u.yy, u.yy);
  vec2 change = vec2 (mix (v.y - v.x, v.w - v.z, u.y), mix (v.z - v.x, v.w - v.y, u.x));
  return vec3 (dot (v, w), vec2 (dot (gx, w), dot (gy, w)) + du * change);
}
