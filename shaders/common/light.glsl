// A GGX sun and the sky's ambient light. Level ground in the open shows about its own albedo.
#include "common/color.glsl"
#include "common/frame.glsl"

// Each layer is blurred more; the last is the irradiance. A cube would cost far more in software.
layout (binding = UNIT_SKY) uniform sampler2DArray sky;

// DIRECTION is a unit vector.
vec3 sky_color (vec3 direction, float blur)
{
  vec2 place = direction.xy / max (1.0 + direction.z, max (length (direction.xy), 1e-4) / SKY_RADIUS);
  return textureLod (sky, vec3 (0.5 + place * (0.5 / SKY_RADIUS), blur * float (SKY_LEVELS - 1)), 0.0).rgb;
}

vec3 sunlight ()
{
  vec3 color = mix (vec3 (1.2, 0.86, 0.58), vec3 (1.07, 1.0, 0.9), fade (0.05, 0.55, frame.sun.z));
  return color * frame.sun_strength * 0.68 / max (frame.sun.z, 0.36);
}

vec3 sky_light (vec3 direction, float roughness)
{
  return sky_color (direction, roughness) * frame.ambient;
}

float fresnel (float cosine)
{
  float x = 1.0 - saturate (cosine), x2 = x * x;
  return x2 * x2 * x;
}

// The highlight without its Fresnel term, times pi and the cosine of the light.
float ggx (vec3 normal, vec3 view, float roughness)
{
  float alpha = max (roughness * roughness, 0.02), alpha2 = alpha * alpha;
  float nh = saturate (dot (normal, normalize (view + frame.sun.xyz)));
  float nl = saturate (dot (normal, frame.sun.xyz)), nv = max (dot (normal, view), 0.02);
  float spread = nh * nh * (alpha2 - 1.0) + 1.0, k = 0.5 * alpha;
  return alpha2 / (spread * spread) * nl / (4.0 * mix (nl, 1.0, k) * mix (nv, 1.0, k));
}
