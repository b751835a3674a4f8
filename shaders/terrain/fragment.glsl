// What the terrain pass is given, and where it writes.
#include "common/place.glsl"
#include "terrain/spot.glsl"
#include "terrain/survey.glsl"

#ifdef SURVEYED
layout (binding = UNIT_SURVEY) uniform usampler2D survey_image;
vec3 point;
#else
in vec3 point;
#endif

layout (location = 0) out vec4 lit;    // Linear light, and the water's share of the pixel.
layout (location = 1) out uvec4 place; // See common/place.glsl.
layout (location = 2) out vec4 ink;    // Premultiplied display colour, laid over everything.

Spot this_spot ()
{
  Spot spot;
#ifdef SURVEYED
  Survey survey = unpack_survey (texelFetch (survey_image, ivec2 (gl_FragCoord.xy), 0));
  point = survey.point;
  spot.footprint = survey.footprint;
#else
  spot.footprint = mat2 (dFdx (point.xy), dFdy (point.xy));
#endif
  spot.position = map_position (point.xy);
  spot.depth = max ((frame.to_clip * vec4 (point, 1.0)).w, 1e-3);
  // From the depth, because derivatives jump from one triangle to the next.
  vec3 view = normalize (frame.eye.xyz - point);
  spot.pixel = frame.pixel * spot.depth * inversesqrt (max (view.z, 0.16));
  return spot;
}
