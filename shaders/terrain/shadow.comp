// A shadow map in the map's own plane, as height for each texel. Red is how steeply the horizon rises
// toward the sun, green how far a texel lies below its surroundings, and blue the mean rise of the
// horizon all around.
#include "common/compute.glsl"

layout (binding = UNIT_HEIGHT) uniform sampler2DArray heights;
layout (binding = UNIT_INPUT) uniform sampler2D far_heights;
layout (binding = 0, rgba16) writeonly uniform image2DArray shadow;

layout (location = 2) uniform float sea_level;
layout (location = 3) uniform vec3 toward_sun; // A unit vector, and how many texels to look.
layout (location = 4) uniform vec2 far_ray;    // How many over the far heights, and their texels in one.

const int STEPS = 10, FAR_STEPS = 24;

float above_sea (float height) { return max (height, sea_level / 65535.0); }

float surface (vec2 at)
{
  return above_sea (textureLod (heights, vec3 ((at + 0.5 + float (HEIGHT_APRON)) / float (PAGE_SIZE + 2 * HEIGHT_APRON), slot), 0.0).r);
}

float far_surface (vec2 at)
{
  return above_sea (textureLod (far_heights, ((at + 0.5) * far_ray.y + float (FAR_APRON)) / float (PAGE_SIZE + 2 * FAR_APRON), 0.0).r);
}

float height_at (ivec2 at) { return above_sea (texelFetch (heights, ivec3 (at + HEIGHT_APRON, slot), 0).r); }

float horizon_toward_sun (vec2 at, float own)
{
  float horizon = 0.0;
  for (int i = 1; i <= STEPS; i++) {
    float t = float (i) / float (STEPS), distance = mix (1.0, toward_sun.z, t * t);
    horizon = max (horizon, (surface (at + toward_sun.xy * distance) - own) / distance * fade (1.1, 0.8, t));
  }
#ifdef FAR
  for (int i = 0; i <= FAR_STEPS; i++) {
    float t = float (i) / float (FAR_STEPS), distance = mix (0.8 * toward_sun.z, far_ray.x, 0.5 * (t + t * t));
    horizon = max (horizon, (far_surface (at + toward_sun.xy * distance) - own) / distance * fade (1.1, 0.85, t));
  }
#endif
  return horizon;
}

ivec2 turned (ivec2 arm) { return ivec2 (-arm.y, arm.x); }

void main ()
{
  if (outside_area ())
    return;
  ivec2 at = this_texel (), arm = ivec2 (1, 0);
  float own = height_at (at), hollow = 0.0, enclosed = 0.0;
  for (int i = 0; i < 4; i++, arm = turned (arm)) {
    ivec2 slant = arm + turned (arm);
    vec4 rises = vec4 (height_at (at + 2 * arm), height_at (at + slant), height_at (at + 3 * slant), height_at (at + HOLLOW_RADIUS * arm)) - own;
    hollow += dot (rises, vec4 (0.13, 0.13, 0.08, 0.0));
    // An even slope sees as much sky as a plain, but for its tilt, which the normal accounts for.
    rises /= vec4 (2.0, 1.4, 4.2, HOLLOW_RADIUS);
    enclosed += 0.125 * (max (rises.x, rises.w) + max (rises.y, rises.z));
  }
  imageStore (shadow, ivec3 (at + GUTTER, slot),
              vec4 (horizon_toward_sun (vec2 (at), own), hollow + 32768.0 / 65535.0, enclosed, 0.0));
}
