// What the terrain pass is given, and where it writes.
#include "common/place.glsl"
#include "terrain/spot.glsl"

in vec3 point;

layout (location = 0) out vec4 lit;    // Linear light, and the water's share of the pixel.
layout (location = 1) out uvec4 place; // See common/place.glsl.
layout (location = 2) out vec4 ink;    // Premultiplied display colour, laid over everything.

Spot this_spot ()
{
  Spot spot;
  spot.position = map_position (point.xy);
  spot.footprint = mat2 (dFdx (point.xy), dFdy (point.xy));
  spot.depth = 1.0 / gl_FragCoord.w;
  // From the depth, because derivatives jump from one triangle to the next.
  vec3 view = normalize (frame.eye.xyz - point);
  spot.pixel = frame.pixel * spot.depth * inversesqrt (max (view.z, 0.16));
  return spot;
}
