// A vertex's height depends on its position alone, so patches that share it cannot part.
#include "terrain/outcrops.glsl"
#include "terrain/relief.glsl"

layout (quads, equal_spacing) in;

in vec3 corner_and_side[];
out vec3 point;
#ifdef DEBUG
out vec2 patch_place;
out float segments;
#endif

const float FINEST_CUT = 64.0;

void main ()
{
  vec2 within = round (gl_TessCoord.xy * FINEST_CUT) / FINEST_CUT;
  precise vec2 place = corner_and_side[0].xy + within * corner_and_side[0].z;
  place = clamp (place, frame.extent.xy, frame.extent.zw);
  vec2 position = map_position (place);

  // Between two levels the height glides from one to the other, so that nothing pops.
  float depth = max ((frame.to_clip * vec4 (place, frame.mesh_plane, 1.0)).w, frame.near_depth);
  float level = max (level_at (SPACE_HEIGHT, depth) + MESH_LEVEL_OFFSET - 1.0, 0.0);
  Page page = find_page (SPACE_HEIGHT, position, level);
  Relief relief = sample_relief (page, 1.0);
  float coarser = sample_relief (find_page (SPACE_HEIGHT, position, level + 1.0), 1.0).height;
  float crest = max (relief.height - coarser, 0.0) / page.texel_size.x;
  float roughness = (length (relief.gradient) + 4.0 * crest) * frame.mesh_scale * fade (0.0, 0.04, altitude_of (relief.height));
  float rock = outcrops (position, roughness, OUTCROP_PIXELS * frame.pixel * depth).x;
  relief.height = mix (relief.height, coarser, fract (level));
#ifdef OUTER_HILLS
  add_outer_hills (relief, position);
#endif

  point = vec3 (place, max (relief.height, frame.mesh_floor) * frame.mesh_scale + rock);
  gl_Position = frame.to_clip * vec4 (point, 1.0);
#ifdef DEBUG
  patch_place = within;
  segments = gl_TessLevelInner[0];
#endif
}
