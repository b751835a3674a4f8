// Rivers, from a field of ways to the nearest one. The ways change evenly across a river, so
// filtering them finds its middle between texels.
#include "terrain/fragment.glsl"

struct River {
  float water; // Its share of the pixel.
  float bank;  // 1 at the water, falling to 0 a little way off.
  float inward; // Map pixels from the nearer bank.
  vec2 course;  // Along it, one way or the other.
  float pixels; // Half its width on the screen, falling to 0 beyond the banks.
};

River sample_river (Page page, Fragment frag, Relief relief)
{
  vec4 texel = textureLod (tint_and_rivers, page_coordinates (plane_of (page, PLANE_RIVERS), vec2 (0.0), GUTTER), 0.0);
  vec2 way = (texel.xy - 128.0 / 255.0) * float (2 * RIVER_RANGE);
  // Halfway between two rivers the ways cancel out, but their lengths do not.
  float lengths = texel.z * float (RIVER_RANGE);
  float distance = max (length (way), lengths * fade (0.5, 0.75, lengths)) * page.texel_size.x;
  // The banks are rounded off where they meet the coast.
  float mouth = saturate (1.0 - relief.land), own = texel.w * RIVER_WIDEST;
  float half_width = own + (0.2 + 0.3 * min (own, 1.0)) * mouth * (0.4 + 0.6 * mouth);

  // From afar a river is a whole pixel wide or is left out, since a fainter line would be grey.
  float pixel = pixel_across (frag, way), size = frag.pixel * frame.line_scale;
  float shown = frame.rivers * fade (1.0, 0.85, size / (0.75 + 6.5 * own * own)) * fade (1.0, 0.85, texel.z);
  float least = min (0.3 + 0.25 * fade (0.2, 0.7, size) + 0.4 * own, 0.95) * frame.line_scale;
  float pixels = max (half_width / pixel, least);
  return River (line_coverage (distance / pixel, pixels) * shown,
                fade (half_width + 1.2, half_width, distance) * shown, max (half_width - distance, 0.0), vec2 (-way.y, way.x),
                pixels * shown * fade (4.0, 2.0, (distance / pixel - pixels) / frame.line_scale));
}
