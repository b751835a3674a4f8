// A GGX sun and the sky's ambient light. Level ground in the open shows about its own albedo.
#include "common/color.glsl"
#include "common/frame.glsl"

// The clear sky along a unit vector, without the sun's disc. A BLUR of 1 gives the light that falls
// on a surface that faces that way.
vec3 sky_color (vec3 direction, float blur)
{
  const vec3 ZENITH = vec3 (0.11, 0.27, 0.55), HORIZON = vec3 (0.52, 0.64, 0.75);
  const vec3 FROM_ABOVE = vec3 (0.27, 0.335, 0.45), FROM_BELOW = vec3 (0.23, 0.22, 0.19);
  float low = fade (0.5, 0.1, frame.sun.z), toward = 0.5 + 0.5 * dot (direction, frame.sun.xyz), toward4 = toward * toward * toward * toward;
  vec3 glow = mix (vec3 (0.22, 0.17, 0.11), vec3 (0.55, 0.24, 0.02), low);
  vec3 horizon = mix (HORIZON, vec3 (0.62, 0.56, 0.55), low);
  vec3 clear = mix (ZENITH, horizon, 1.0 / (1.0 + 11.0 * max (direction.z, 0.0))) + glow * toward4 * toward4 * toward4;
  return mix (clear, mix (FROM_BELOW, FROM_ABOVE, 0.5 + 0.5 * direction.z) + 0.25 * glow * toward4, blur);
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
