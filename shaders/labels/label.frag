// A letter and its halo, from a distance field.
#include "common/color.glsl"
#include "common/frame.glsl"

layout (binding = UNIT_GLYPHS) uniform sampler2DArray glyphs;

in vec2 texel;
flat in vec3 look;

layout (location = 0) out vec4 ink;

void main ()
{
  const vec3 DARK = vec3 (0.1, 0.08, 0.06), PALE = vec3 (0.98, 0.96, 0.88), SEA = vec3 (0.78, 0.88, 0.94);
  const vec3 STRAW = vec3 (1.0, 0.94, 0.66), SEPIA = vec3 (0.19, 0.12, 0.07);
  // In texels, and texels in a pixel.
  float inside = (textureLod (glyphs, vec3 (texel, look.x), 0.0).r - 0.5) * float (2 * GLYPH_SPREAD);
  float pixel = float (GLYPH_SIZE) * sqrt (0.5 * (dot (dFdx (texel), dFdx (texel)) + dot (dFdy (texel), dFdy (texel))));
  // Small letters are drawn a little bolder, or their hairlines would vanish.
  float letter = saturate (inside / pixel + (frame.samples > 1.0 ? 0.82 : 0.66));
  float reach = min (2.4 * pixel * frame.line_scale, 0.95 * float (GLYPH_SPREAD));
  float halo = fade (-reach, -0.15 * reach, inside);

  // Each style has the opposite of its ink around it, and so reads on any ground. On paper all are dark.
  int style = int (look.z + 0.5);
  float dark = style == 0 ? 1.0 : step (0.5, frame.paper);
  ink = vec4 (0.0);
  add_ink (ink, mix (DARK, PALE, dark), halo * mix (style == 2 ? 0.55 : 0.85, 0.45, dark));
  add_ink (ink, mix (style == 2 ? SEA : style == 3 ? STRAW : PALE, mix (DARK, SEPIA, frame.paper), dark), letter);
  ink *= look.y;
}
