// Smooths silhouettes where a pixel has one sample. A pixel beside a jump in depth takes as much of
// its neighbour across the jump as the steps along that edge say it would cover.
#include "common/frame.glsl"

layout (binding = UNIT_INPUT) uniform sampler2D unsmoothed;
layout (binding = UNIT_INPUT_1) uniform sampler2D depths;

layout (location = 0) out vec4 picture;

ivec2 neighbor (ivec2 offset)
{
  return clamp (ivec2 (gl_FragCoord.xy) + offset, ivec2 (0), ivec2 (frame.window_size) - 1);
}

// About the inverse of the depth, which changes evenly across a plane.
float nearness (ivec2 offset) { return 1.0 - texelFetch (depths, neighbor (offset), 0).r; }

void main ()
{
  // In the widths of a pixel, along the view.
  const float LEAST_JUMP = 7.0;
  float own = nearness (ivec2 (0));
  vec2 before = vec2 (nearness (ivec2 (-1, 0)), nearness (ivec2 (0, -1))) - own;
  vec2 after = vec2 (nearness (ivec2 (1, 0)), nearness (ivec2 (0, 1))) - own;
  vec2 jumps = abs (before + after);
  float least = LEAST_JUMP * frame.pixel * own + 1e-6;
  if (max (jumps.x, jumps.y) <= least)
    discard;

  ivec2 across = jumps.y > least ? ivec2 (0, 1) : ivec2 (1, 0), along = across.yx;
  vec2 sides = jumps.y > least ? vec2 (before.y, after.y) : vec2 (before.x, after.x);
  bool backward = abs (sides.x) > abs (sides.y);
  float jump = backward ? sides.x : sides.y;
  // On each side, how near the edge steps over into this pixel's row.
  vec2 steps = vec2 (0.0);
  for (int i = 1; i <= SKYLINE_REACH; i++) {
    vec2 others = vec2 (nearness (-i * along), nearness (i * along));
    steps = max (steps, step (0.5, (others - own) / jump) * (1.0 - (float (i) - 0.5) / float (SKYLINE_REACH)));
  }
  picture = mix (texelFetch (unsmoothed, neighbor (ivec2 (0)), 0), texelFetch (unsmoothed, neighbor (backward ? -across : across), 0),
                 0.06 + 0.42 * max (steps.x, steps.y));
}
