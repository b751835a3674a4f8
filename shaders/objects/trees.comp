// Decides for each map pixel whether a tree grows on it, by the materials and the painted density.
#include "objects/mark.h"
#include "objects/planting.glsl"
#include "terrain/grain.glsl"
#include "terrain/macro.glsl"
#include "terrain/provinces.glsl"
#include "terrain/rivers.glsl"
#include "terrain/shading.glsl"
#include "terrain/snow.glsl"
#include "terrain/tint.glsl"
#include "terrain/woods.glsl"

layout (std430, binding = 0) readonly buffer Blocks { vec4 blocks[]; };
// See render/objects/clearings.h.
layout (std430, binding = 1) readonly buffer Clearings { ivec4 cleared_rect; uint cleared[]; };

// Bushes appear where a screen pixel is less than this many map pixels.
const float BUSH_PIXEL = 0.085;

uint ground_use (vec2 cell)
{
  ivec2 at = clamp (ivec2 (floor (cell + 0.5)) - cleared_rect.xy, ivec2 (0), cleared_rect.zw - 1);
  int bit = 2 * (at.y * cleared_rect.z + at.x);
  return cleared[bit >> 5] >> (bit & 31) & 3u;
}

// A material chosen by lot, with the odds of the weights sharpened as the ground's blend is.
uint draw_material (Blend blend, float lot)
{
  vec4 odds = blend.weights * blend.weights * blend.weights;
  lot *= dot (odds, vec4 (1.0));
  return (lot <= odds.x ? blend.keys.x : lot <= odds.x + odds.y ? blend.keys.y : blend.keys.z) & KEY_MATERIAL;
}

void main ()
{
  uint block = gl_WorkGroupID.x;
  vec2 cell = blocks[block].xy + vec2 (gl_LocalInvocationID.xy);
  vec4 luck = random4 (map_position (cell + 0.5), 31u), more = random4 (map_position (cell + 0.5), 32u);
  vec2 relative = cell + 0.08 + 0.84 * luck.xy;

  // Seen as from close by, so that a tree does not come and go with the camera.
  Fragment frag = Fragment (map_position (relative), mat2 (0.1), 0.1, 1.0);
  Page heights = find_page (SPACE_HEIGHT, frag.position, log2 (frame.heights_size.x / frame.map_size.x) - 2.0);
  Page map = find_page (SPACE_MAP, frag.position, 0.0);
  Relief relief = sample_relief (heights, 1.0);
  Noises noises = sample_noises (frag, 0.0);
  Shade shade = sample_shade (heights, frame.height_scale, 0.0);
  Blend blend = sample_control (map, frag, noises.wobble);
  float slope = length (relief.gradient) * frame.height_scale;
  add_automatic (blend, relief, slope, noises.patches);
  sort_blend (blend);

  uint material = draw_material (blend, more.x);
  float kind = tables.material_keys[material].w;
  Weather weather = weather_at (frag.position);
  Surface leaves = Surface (to_linear (textureLod (material_layers, vec3 (0.5, 0.5, tables.materials[material].w), 99.0).rgb),
                            vec3 (0.0), 0.25 + 0.7 * more.y, 1.0, 1.0, 0.0, tables.materials[material].z);
  // On open ground the material's colour is the grass's, not the tree's.
  leaves.albedo = mix (vec3 (0.085, 0.14, 0.05), 1.12 * leaves.albedo, fade (0.1, 0.5, abs (kind)));
  leaves.albedo *= mix (vec3 (0.8, 0.85, 0.95), vec3 (1.3, 1.17, 0.9), more.z);
  leaves.vegetation = min (leaves.vegetation * (abs (kind) < 0.3 ? 1.6 : 1.0), 1.0);
  apply_tint (leaves, map, pattern_color (blend), 0.0, 0.0);
  vary (leaves, noises.broad, noises.fine);
  apply_season (leaves, weather, noises.patches);

  vec3 foot = vec3 (relative, relief.height * frame.mesh_scale);
  float pixel = frame.pixel * frame.line_scale * (frame.to_clip * vec4 (foot, 1.0)).w;
  // Among fields stand a few small trees, whatever grew there before.
  uint use = ground_use (cell);
  bool farmed = (use & GROUND_FARMED) != 0u;
  float odds = tree_odds (farmed ? 0.2 * step (0.05, leaves.vegetation) : abs (kind), sample_woods (map));
  float size = (0.75 + 0.45 * luck.w) * (farmed ? 0.55 : 1.0) * fade (TREE_PIXEL, 0.72 * TREE_PIXEL, pixel * (1.0 + 0.15 * more.w));
  // Close by, open ground has many bushes for each of its trees. A bush is a small crown on the ground.
  float bushes = tree_odds (min (40.0 * abs (kind), 0.6) * fade (-0.6, 0.4, noises.fine + noises.patches), min (sample_woods (map), 0.0))
                 * float (abs (kind) < 0.1 && !farmed) * fade (BUSH_PIXEL, 0.6 * BUSH_PIXEL, pixel);
  bool bush = luck.z >= odds * frame.tree_cover && more.y < bushes * frame.tree_cover;
  size *= bush ? 0.36 : 1.0;
  foot.z -= bush ? 0.3 * size : 0.0;
  bool lake = (entry_at (map, vec2 (0.0)).w & ENTRY_LAKE) != 0u;
  bool grows = all (lessThan (vec2 (gl_LocalInvocationID.xy), blocks[block].zw)) && (bush || luck.z < odds * frame.tree_cover)
               && size > 0.25 && relief.land > 0.6 && slope < 1.3 && blend.hole < 0.5 && !lake
               && sample_river (map, frag, relief).bank < 0.6 && distance_outside (frag.position) == 0.0 && (use & GROUND_BUILT) == 0u;

  uint list = uint (kind < 0.0 && !bush) + 2u * uint (bush || pixel > 0.5 * TREE_PIXEL * (1.0 + 0.2 * more.w));
  float snow = snow_cover (weather, altitude_of (relief.height), slope, 0.5 * shade.hollow, noises.patches);
  seedlings[block * BLOCK_CELLS + gl_LocalInvocationIndex]
    = Instance (vec4 (foot, size), vec4 (2.0 * PI * more.w, relief.gradient * frame.mesh_scale, snow),
                vec4 (to_display (leaves.albedo), grows ? 2.0 * float (list + 1u) + shade.sun : 0.0));
  if (grows && !outside_area ()) {
    atomicAdd (counts[block * TREE_LISTS + list], 1u);
    atomicAdd (counts[run_counter (block) * TREE_LISTS + list], 1u);
  }
}
