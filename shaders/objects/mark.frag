// Paints a mark on whatever ground the G-buffer shows, so it lies on the hills and behind them.
// terrain/settled.glsl reads the result.
#include "common/map-noise.glsl"
#include "objects/mark.h"
#include "terrain/gbuffer.glsl"

layout (binding = UNIT_GBUFFER) uniform usampler2D gbuffer_image;

flat in vec4 first, last;
flat in vec2 crop;

// Bare earth; the red and green of a crop, premultiplied; and the crop's share.
layout (location = 0) out vec4 marks;

#ifdef FIELD
const float GONE = FIELD_GONE_PIXEL;

// How far POINT lies to the right of the line.
float inward (vec2 point, vec2 from, vec2 to)
{
  vec2 along = normalize (to - from);
  return dot (point - from, vec2 (-along.y, along.x));
}

// Pasture, young and ripe corn, or ploughed earth.
vec2 crop_color (vec4 luck)
{
  vec2 green = mix (vec2 (0.40, 0.49), vec2 (0.55, 0.60), luck.y), ripe = mix (vec2 (0.66, 0.63), vec2 (0.74, 0.67), luck.y);
  return luck.x < 0.45 ? green : luck.x < 0.84 ? ripe : mix (vec2 (0.49, 0.41), vec2 (0.58, 0.50), luck.y);
}

vec4 paint (vec2 point, mat2 footprint, float pixel, float noise)
{
  const vec2 HEDGE = vec2 (0.25, 0.33);
  vec4 sides = vec4 (inward (point, first.xy, first.zw), inward (point, last.xy, last.zw),
                     inward (point, first.zw, last.xy), inward (point, last.zw, first.xy));
  float edge = min (min (sides.x, sides.y), min (sides.z, sides.w));

  // It is cut into strips, one way or the other.
  vec4 luck = random4 (vec2 (crop.x, 0.0), 1u);
  vec2 across = luck.x < 0.5 ? sides.xy : sides.zw;
  float strips = floor (1.0 + 2.7 * luck.y), width = across.x + across.y;
  float place = clamp (across.x / width, 0.0, 0.999) * strips;
  vec4 own = random4 (vec2 (crop.x, floor (place)), 2u);
  float balk = line_coverage ((0.5 - abs (fract (place) - 0.5)) * width / strips / pixel, 0.016 / pixel);
  float furrows = sin (2.0 * PI * place * floor (13.0 / strips)) * fade (0.05, 0.018, pixel) * step (0.3, own.x);
  vec2 color = crop_color (own) * (1.0 + 0.06 * furrows + 0.07 * noise + 0.1 * (own.z - 0.5) * (sides.x + sides.z - 1.0) - 0.2 * balk);

  float hedge = line_coverage (abs (edge) / pixel, max (0.02 + 0.04 * luck.z + 0.09 * noise, 0.004) / pixel) * (0.3 + 0.65 * luck.z);
  color = mix (color, HEDGE * (1.0 + 0.3 * noise), hedge);
  return vec4 (0.0, color, 1.0) * saturate (edge / pixel + 0.8) * mix (crop.y, 1.0, 0.5 * hedge);
}
#else
const float GONE = MARK_GONE_PIXEL;

vec4 paint (vec2 point, mat2 footprint, float pixel, float noise)
{
  vec2 along = first.zw - first.xy, offset = point - first.xy;
  vec2 way = offset - along * saturate (dot (offset, along) / max (dot (along, along), 1e-6)) + 1e-6;
  float distance = length (way), across = max (length (way * footprint) / distance, 1e-5);
  float half_width = max (last.x + last.y * 0.8 * noise, 0.72 * across * frame.line_scale);
  float cover = saturate (0.5 + (half_width - distance) / max (across, last.y));
  // Grass grows between the ruts.
  float crown = fade (0.35 * last.x, 0.0, distance) * fade (0.04, 0.015, pixel) * step (last.x, 0.5);
  return vec4 (cover * last.z * (1.0 - crown * (0.3 + 0.3 * noise)), 0.0, 0.0, 0.0);
}
#endif

void main ()
{
  GBuffer gbuffer = unpack_gbuffer (texelFetch (gbuffer_image, ivec2 (gl_FragCoord.xy), 0));
  float pixel = max (0.75 * length (vec4 (gbuffer.footprint[0], gbuffer.footprint[1])), 1e-4);
  float size = frame.pixel * frame.line_scale * (frame.to_clip * vec4 (gbuffer.point, 1.0)).w;
  float noise = visible_noise (map_position (gbuffer.point.xy), 0.21, 21u, pixel).x;
  marks = paint (gbuffer.point.xy, gbuffer.footprint, pixel, noise) * fade (GONE, 0.56 * GONE, size);
}
