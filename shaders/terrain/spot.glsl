// What every effect needs to know about the pixel being shaded, and where the pass writes it.
#include "terrain/relief.glsl"

in vec3 point;

layout (location = 0) out vec4 lit;    // Linear light, and the water's share of the pixel.
layout (location = 1) out uvec4 place; // See common/place.glsl.
layout (location = 2) out vec4 ink;    // Premultiplied display colour, laid over everything.

struct Spot {
  vec2 position;
  mat2 footprint; // Map pixels for a step of one screen pixel in x and in y.
  float pixel;    // Its size, between the short and the long side.
  float depth;
};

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

// Map pixels for a step of one screen pixel across a line whose normal is ACROSS.
float pixel_across (Spot spot, vec2 across)
{
  across += vec2 (1e-5, 0.0);
  return max (length (across * spot.footprint) / length (across), 1e-5);
}
