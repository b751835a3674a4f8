// A rectangle on the ground that holds one instance's shadow.
#include "common/color.glsl"
#include "common/frame.glsl"

layout (location = 3) in vec4 place; // These three are struct Instance.
layout (location = 4) in vec4 stance;
layout (location = 5) in vec4 color;

layout (location = 0) uniform vec4 bulk; // Half its length and width; where it starts and ends upward.

out vec2 point;          // In the model's own space, like the next.
flat out vec2 thrown;    // Where the shadow of a point at height 1 falls.
flat out float strength;

void main ()
{
  const float LONGEST_SHADOW = 1.7, BLUR = 0.24, CLEARANCE = 0.45;
  mat2 turn = mat2 (cos (stance.x), sin (stance.x), -sin (stance.x), cos (stance.x));
  vec2 away = -normalize (frame.sun.xy + 1e-6) * turn, aside = vec2 (-away.y, away.x);
  float reach = min (1.0 / frame.sun.w, LONGEST_SHADOW);
  thrown = away * reach;
  strength = color.a * min (frame.sun_strength, 1.0);

  vec2 radius = BLUR + (stance.w >= 0.0 ? bulk.xy : vec2 (dot (abs (away), bulk.xy), dot (abs (aside), bulk.xy)));
  point = away * ((gl_VertexID & 1) == 0 ? -radius.x : max (reach * bulk.w + BLUR, 0.5 * reach * bulk.w + radius.x))
          + aside * ((gl_VertexID & 2) == 0 ? -radius.y : radius.y);
  vec2 offset = turn * point * place.w;
  vec3 ground = place.xyz + vec3 (offset, clamp (dot (offset, stance.yz), -2.0, 2.0));
  // Its depth is that of a point nearer the eye, so that uneven ground does not cut it.
  vec4 clip = frame.to_clip * vec4 (ground, 1.0);
  vec4 lifted = frame.to_clip * vec4 (ground + normalize (frame.eye.xyz - ground) * CLEARANCE, 1.0);
  gl_Position = vec4 (clip.xy, lifted.w > 1e-3 ? lifted.z / lifted.w * clip.w : clip.z, clip.w);
}
