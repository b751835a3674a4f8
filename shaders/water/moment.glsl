#include "common/light.glsl"
#include "common/map-noise.glsl"
#include "common/place.glsl"
#include "common/seasons.glsl"

layout (std140, binding = BLOCK_MOMENT) uniform MomentBlock { Moment moment; };

struct Spot {
  vec2 position;
  vec3 view;   // Toward the eye.
  float depth; // Along the camera's axis.
  float pixel; // Map pixels in a screen pixel.
};
