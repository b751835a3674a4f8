// Colour on a scale larger than the textures: broad variation and the seasons.
#include "common/seasons.glsl"
#include "terrain/materials.glsl"

// Keeps the ground crisp when the camera is nearer than its textures were made for.
void add_grit (inout Surface surface, float grit, vec2 pores)
{
  float rough = surface.roughness * surface.roughness;
  surface.albedo *= 1.0 + 0.13 * rough * grit;
  surface.normal = normalize (surface.normal - vec3 (0.09 * rough * pores, 0.0));
}

// Both noises are about -1 to 1.
void vary (inout Surface surface, float broad, float fine)
{
  vec3 drier = vec3 (0.3, 0.14, 0.04) * broad * min (0.15 + 2.0 * surface.vegetation, 1.0);
  surface.albedo *= 1.0 + frame.macro_variation * (drier + 0.36 * fine * (1.0 - fade (0.2, 0.75, luminance (surface.albedo))));
}

void apply_season (inout Surface surface, Weather weather, float patches)
{
  float leaves = surface.vegetation * frame.season_tint;
  vec3 grey = vec3 (luminance (surface.albedo));
  vec3 gold = mix (vec3 (1.75, 1.15, 0.32), vec3 (2.35, 0.86, 0.3), fade (-0.4, 0.6, patches + surface.height - 0.6));
  surface.albedo *= mix (vec3 (1.0), vec3 (1.14, 1.26, 0.96), leaves * weather.spring);
  surface.albedo = mix (surface.albedo, grey * gold, 0.8 * leaves * weather.autumn);
  surface.albedo = mix (surface.albedo, (0.75 * grey + 0.05) * vec3 (1.16, 0.98, 0.76), 0.75 * leaves * weather.winter);
}
