// A mod's water colour map.
#include "water/inputs.glsl"

#ifdef WATER_COLOR
layout (binding = UNIT_WATER_COLOR) uniform sampler2D water_colormap;
#endif

// The display colour of the water at POSITION: the mod's where it has one, and otherwise OWN. The
// mod's keeps a little of OWN's shallows and mottling.
vec3 painted_water (vec2 position, vec3 own)
{
#ifdef WATER_COLOR
  // A picture's two ends seldom match, so each fades into the other's mirror image at the wrap seam.
  vec2 scale = 1.0 / (water_uniforms.colormap_texel * vec2 (textureSize (water_colormap, 0)));
  float beyond = 0.5 * frame.wrap * fade (0.5 - 1.0 / 64.0, 0.5, abs (position.x / frame.map_size.x - 0.5)), share = 1.0 - beyond;
  vec3 painted = vec3 (0.0);
  do {
    painted += share * textureLod (water_colormap, position * scale, 0.0).rgb;
    position.x = frame.map_size.x - position.x;
    share = beyond;
    beyond = 0.0;
  } while (share > 0.0);
  // The games light dark water with the sky.
  painted = painted * mix (1.6, 1.0, fade (0.15, 0.5, luminance (painted))) + 0.3 * (own - water_uniforms.deep_color.rgb);
  return mix (own, max (painted, 0.0), water_uniforms.colormap);
#else
  return own;
#endif
}
