// Shadows and the lighting of a surface.
#include "common/light.glsl"
#include "terrain/materials.glsl"

// See shadow.comp.
layout (binding = UNIT_SHADOW) uniform sampler2DArray shadow_pool;

struct Shade {
  float sun;    // 0 in full shadow.
  float hollow; // About -1 on a crest to 1 in a gully.
  float sky;    // The share of it that the ground around leaves open.
};

// The sun sinks behind the horizon by degrees, so a shadow's edge softens with its length. RAGGED
// is noise that stands for the crags along that horizon. render/frame/damage.c relies on these numbers.
Shade sample_shade (Page page, float height_scale, float ragged)
{
  // Easing the tap's place between texels hides the creases of bilinear filtering.
  vec2 f = fract (page.texel - 0.5), eased = 0.5 * (f * f * (3.0 - 2.0 * f) - f);
  vec3 texel = textureLod (shadow_pool, page_coordinates (page, eased, GUTTER), 0.0).rgb;
  texel = (texel - vec3 (0.0, 32768.0 / 65535.0, 0.0)) * (height_scale / page.texel_size.x);
  float sun = fade (1.3, 0.72, texel.r * (1.0 + 0.15 * min (ragged, 1.0)) / frame.sun.w);
  return Shade (mix (1.0, sun, frame.shadows), texel.g / (0.6 + abs (texel.g)), 1.0 / (1.0 + 0.7 * frame.occlusion * texel.b));
}

vec3 light_surface (Surface surface, Shade shade, vec3 view)
{
  vec3 diffuse = surface.albedo * (1.0 - surface.metal);
  vec3 reflectance = mix (vec3 (0.025), surface.albedo, surface.metal);
  // Rough ground hides its own glancing reflections, which would rim every skyline with light.
  float gloss = 1.0 - surface.roughness;
  vec3 highlight = mix (reflectance, vec3 (1.0), fresnel (dot (view, normalize (view + frame.sun.xyz))) * gloss * gloss);
  float facing = dot (surface.normal, frame.sun.xyz);
  vec3 direct = diffuse * saturate (facing) + highlight * ggx (surface.normal, view, surface.roughness);

  // Slopes that face away from the sun look at sunlit ones, which keeps shape in the shade.
  vec3 bounce = vec3 (0.2, 0.19, 0.17) * frame.sun_strength * saturate (dot (surface.normal.xy, 0.9 * vec2 (frame.sun.y, -frame.sun.x) - 0.6 * frame.sun.xy));
  vec3 ambient = diffuse * (sky_light (surface.normal, 1.0) + bounce * frame.ambient) + reflectance * sky_light (surface.normal, 1.0);
  float open = surface.occlusion * (1.0 - 0.36 * frame.occlusion * clamp (shade.hollow, -1.0, 1.0));
  return direct * sunlight () * shade.sun * mix (1.0, open, 0.4) + ambient * open * shade.sky;
}
