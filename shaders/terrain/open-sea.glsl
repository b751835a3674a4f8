// Under the open sea the ground barely shows, so it is one colour there and need not be shaded.
#include "common/light.glsl"
#include "terrain/relief.glsl"

vec3 open_sea_bed () { return vec3 (0.2, 0.19, 0.14) * (sunlight () * frame.sun.z + 0.33 * frame.ambient); }

// From 0 in the shallows to 1.
float open_sea (Relief relief)
{
  return frame.water * fade (0.05, 0.11, 1.0 - relief.height / max (frame.sea_level, 1e-4)) * fade (-0.8, -0.999, relief.land);
}
