// Keeps the pixels of the open sea, for the stencil.
#include "terrain/gbuffer.glsl"
#include "terrain/open-sea.glsl"

layout (binding = UNIT_GBUFFER) uniform usampler2D gbuffer_image;

void main ()
{
  vec3 point = unpack_gbuffer (texelFetch (gbuffer_image, ivec2 (gl_FragCoord.xy), 0)).point;
  float depth = max ((frame.to_clip * vec4 (point, 1.0)).w, 1e-3);
  Page heights = find_page (SPACE_HEIGHT, map_position (point.xy), level_at (SPACE_HEIGHT, depth));
  vec4 texel = textureLod (relief_pool, page_coordinates (heights, vec2 (0.0), GUTTER), 0.0);
  if (open_sea (Relief (texel.r, vec2 (0.0), texel.a * 2.0 - 1.0)) < 1.0)
    discard;
}
