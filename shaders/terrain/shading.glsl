// Shadows and the lighting of a surface.
#include "common/light.glsl"
#include "terrain/materials.glsl"

// Red is the horizon toward the sun, as height for each texel; green is how hollow the ground is.
layout (binding = UNIT_SHADOW) uniform sampler2DArray shadow_pool;

struct Shade {
  float sun;    // 0 in full shadow.
  float hollow; // About -1 on a crest to 1 in a gully.
};

// Four taps, turned by a different angle at each pixel, are each tested and then averaged.
Shade sample_shade (Page page, float height_scale, vec2 pixel)
{
  float angle = 0.5 * PI * fract (dot (pixel, vec2 (0.7548777, 0.5698403)));
  vec2 arm = 0.3 * vec2 (cos (angle), sin (angle));
  float scale = height_scale / page.texel_size.x;
  Shade shade = Shade (0.0, 0.0);
  for (int i = 0; i < 4; i++, arm = vec2 (-arm.y, arm.x))
    shade.sun += 0.25 * fade (1.25, 0.75, textureLod (shadow_pool, page_coordinates (page, arm, GUTTER), 0.0).r * scale / frame.sun.w);

  // Easing the tap's place between texels hides the creases of bilinear filtering.
  vec2 f = fract (page.texel - 0.5), eased = 0.6 * (f * f * (3.0 - 2.0 * f) - f);
  shade.hollow = (textureLod (shadow_pool, page_coordinates (page, eased, GUTTER), 0.0).g - 32768.0 / 65535.0) * scale;
  shade.sun = mix (1.0, shade.sun, frame.shadows);
  shade.hollow /= 0.6 + abs (shade.hollow);
  return shade;
}

vec3 light_surface (Surface surface, Shade shade, vec3 view)
{
  vec3 diffuse = surface.albedo * (1.0 - surface.metal);
  vec3 reflectance = mix (vec3 (0.025), surface.albedo, surface.metal);
  vec3 highlight = mix (reflectance, vec3 (1.0), fresnel (dot (view, normalize (view + frame.sun.xyz))));
  vec3 direct = diffuse * saturate (dot (surface.normal, frame.sun.xyz))
                + highlight * ggx (surface.normal, view, surface.roughness);

  float gloss = 1.0 - surface.roughness;
  vec3 sheen = mix (reflectance, vec3 (1.0), fresnel (dot (view, surface.normal)) * gloss * gloss);
  vec3 ambient = diffuse * sky_light (surface.normal, 1.0)
                 + sheen * sky_light (reflect (-view, surface.normal), surface.roughness);
  float open = surface.occlusion * (1.0 - 0.45 * shade.hollow);
  return direct * sunlight () * shade.sun * mix (1.0, open, 0.4) + ambient * open;
}
