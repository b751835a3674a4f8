// The painted tint and wetness, and a mod's colour map. Where that is shown, the pages hold it in
// place of the tint, which is in it already.
#include "terrain/materials.glsl"

// The mean display colour of BLEND's built-in patterns, and their share of it.
vec4 pattern_color (Blend blend)
{
  vec4 sum = vec4 (0.0);
  float total = 0.0;
  vec4 weights = blend.weights * blend.weights * float (frame.colormap > 0.0 && frame.colormap_is_wash == 0.0);
  do {
    uint material = blend.keys.x & KEY_MATERIAL;
    float color = tables.pattern_colors[material >> 2][material & 3u];
    sum += vec4 (unpackUnorm4x8 (uint (max (color, 0.0))).bgr, 1.0) * weights.x * step (0.0, color);
    total += weights.x;
    blend.keys = blend.keys.yzwx;
    weights = vec4 (weights.yzw, 0.0);
  } while (dot (weights, vec4 (1.0)) > 0.0);
  return vec4 (sum.rgb / max (sum.a, 1e-5), sum.a / max (total, 1e-5));
}

// All are display colours. The games' overlay goes by the colour map, as hard light does. Their
// textures are greyer than the PATTERN, which is instead scaled until its mean is the painting.
vec3 blend_colormap (vec3 ground, vec3 painting, vec4 pattern)
{
  vec3 soft = ground + (2.0 * painting - 1.0) * ground * (1.0 - ground);
  vec3 hard = mix (2.0 * ground * painting, 1.0 - 2.0 * (1.0 - ground) * (1.0 - painting), step (0.5, painting));
  vec3 matched = painting * mix (ground / max (pattern.rgb, 0.04), vec3 (luminance (ground) / max (luminance (pattern.rgb), 0.04)), 0.5);
  return mix (mix (hard, matched, pattern.a), soft, frame.colormap_is_wash);
}

// Wet ground is darker and glossier, and greener along a river's BANK. SNOW lies on top of a colour map.
void apply_tint (inout Surface surface, Page page, vec4 pattern, float bank, float snow)
{
  vec4 texel = textureLod (tint_and_rivers, page_coordinates (plane_of (page, PLANE_TINT), vec2 (0.0), GUTTER), 0.0);
  float wetness = texel.a * (255.0 / 128.0) - 1.0;
  vec3 tinted = surface.albedo * to_linear (texel.rgb * (255.0 / 128.0));
  if (frame.colormap > 0.0) {
    vec3 ground = to_display (surface.albedo);
    float covered = snow * fade (0.45, 0.75, luminance (ground));
    tinted = to_linear (mix (ground, blend_colormap (ground, texel.rgb, pattern), frame.colormap * frame.colormap_strength * (1.0 - covered)));
    // Its own seasons stand in for most of the leaves' colour.
    surface.vegetation *= 1.0 - 0.7 * frame.colormap * frame.colormap_has_seasons;
  }
  surface.albedo = min (tinted * (1.0 - 0.4 * wetness), 1.0);
  surface.albedo *= mix (vec3 (1.0), vec3 (0.72, 0.84, 0.7), bank);
  surface.roughness = clamp (surface.roughness - 0.6 * wetness, 0.1, 1.0);
}
