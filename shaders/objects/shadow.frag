// Darkens the ground by an object's shadow, which blurs with distance, and around its foot.
#include "common/color.glsl"

layout (location = 0) uniform vec4 bulk;
layout (location = 1) uniform vec2 form; // How round it is, and how much it narrows to its top.

in vec2 point;
flat in vec2 thrown;
flat in float strength;

layout (location = 0) out vec4 shade;

// From the outline of its section, scaled by SIZE.
float distance_outside (vec2 offset, float size)
{
  float corner = form.x * min (bulk.x, bulk.y) * size;
  vec2 beyond = abs (offset) - bulk.xy * size + corner;
  return length (max (beyond, 0.0)) + min (max (beyond.x, beyond.y), 0.0) - corner;
}

void main ()
{
  // The section whose shadow falls nearest.
  float height = clamp (dot (point, thrown) / max (dot (thrown, thrown), 1e-4), bulk.z, mix (0.55, 0.9, form.y) * bulk.w);
  float up = height / bulk.w, blur = 0.07 + 0.16 * up;
  float cast_shadow = fade (blur, -blur, distance_outside (point - thrown * height, 1.0 - form.y * up));
  float foot = fade (0.22, -0.25 * form.x - 0.05, distance_outside (point, 1.0 - 0.2 * form.x));
  shade = vec4 (mix (vec3 (1.0), vec3 (0.47, 0.52, 0.61), cast_shadow * strength * (1.0 - 0.2 * up)) * (1.0 - 0.35 * foot), 1.0);
}
