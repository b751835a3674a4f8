// A rectangle of the screen that holds all the ground under one mark.
#include "common/frame.glsl"
#include "objects/mark.h"

layout (location = 0) in vec4 first_corners; // These three are struct Mark.
layout (location = 1) in vec4 last_corners;
layout (location = 2) in vec4 ground;

flat out vec4 first, last;
flat out vec2 crop;

void main ()
{
  first = first_corners;
  last = last_corners;
  crop = ground.zw;
  float pixel = frame.pixel * frame.line_scale * max ((frame.to_clip * vec4 (first.xy, ground.x * frame.mesh_scale, 1.0)).w, 0.0);
#ifdef FIELD
  const float GONE = FIELD_GONE_PIXEL;
  vec2 low = min (min (first.xy, first.zw), min (last.xy, last.zw)) - pixel;
  vec2 high = max (max (first.xy, first.zw), max (last.xy, last.zw)) + pixel;
#else
  const float GONE = MARK_GONE_PIXEL;
  vec2 low = min (first.xy, first.zw) - last.x - last.y - 1.5 * pixel;
  vec2 high = max (first.xy, first.zw) + last.x + last.y + 1.5 * pixel;
#endif
  // The mesh is smoother than the heights, and more so from afar.
  vec2 heights = ground.xy * frame.mesh_scale + vec2 (-1.0, 1.0) * (0.1 + 2.0 * pixel) * min (frame.mesh_scale, 1.0);

  vec4 screen = vec4 (1.0, 1.0, -1.0, -1.0);
  vec4 corners[8];
  for (int i = 0; i < 8; i++) {
    corners[i] = frame.to_clip * vec4 (mix (vec3 (low, heights.x), vec3 (high, heights.y), notEqual (i & ivec3 (1, 2, 4), ivec3 (0))), 1.0);
    vec2 at = clamp (corners[i].xy / max (corners[i].w, 1e-4), -1.0, 1.0);
    screen = corners[i].w > 1e-4 ? vec4 (min (screen.xy, at), max (screen.zw, at)) : screen;
  }
  // Each side is a plane through the eye. It holds unless a corner behind the eye lies beyond it.
  const vec4 WHOLE = vec4 (-1.0, -1.0, 1.0, 1.0);
  vec4 beyond = vec4 (0.0);
  bool ahead = false;
  for (int i = 0; i < 8; i++) {
    beyond = corners[i].w > 1e-4 ? beyond : max (beyond, WHOLE * (corners[i].xyxy - screen * corners[i].w));
    ahead = ahead || corners[i].w > 1e-4;
  }
  screen = !ahead || pixel > 1.03 * GONE ? vec4 (0.0) : mix (screen, WHOLE, greaterThan (beyond, vec4 (0.0)));
  gl_Position = vec4 (mix (screen.xy, screen.zw, notEqual (gl_VertexID & ivec2 (1, 2), ivec2 (0))), 0.0, 1.0);
}
