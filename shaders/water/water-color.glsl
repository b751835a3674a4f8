// A mod's water colour map.
#include "common/color.glsl"
#include "common/frame.glsl"

layout (binding = UNIT_WATER_COLOR) uniform sampler2D water_colormap;

// The display colour of the water at POSITION: the mod's where it has one, and otherwise OWN. The
// mod's keeps a little of how OWN differs from USUAL, so that shallows still show.
vec3 painted_water (vec2 position, vec3 own, vec3 usual)
{
  for (int i = 0; i < int (frame.water_color > 0.0); i++) {
    vec3 painted = textureLod (water_colormap, position / (frame.water_color_texel * vec2 (textureSize (water_colormap, 0))), 0.0).rgb;
    own = mix (own, max (painted * frame.water_color_gain + 0.3 * (own - usual), 0.0), frame.water_color);
  }
  return own;
}
