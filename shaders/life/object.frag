#include "common/place.glsl"

in vec3 point, light;

layout (location = 0) out vec4 lit;
layout (location = 1) out uvec4 place;

void main ()
{
  // The negative share of water marks an object.
  lit = vec4 (light, -1.0);
  place = pack_place (Place (vec3 (point.xy, max (point.z, 0.0)), 0.0, 0.0));
}
