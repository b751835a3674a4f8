// Screen distances to the nearest province and group borders.
#include "terrain/politics.glsl"

layout (binding = UNIT_FIELDS) uniform sampler2DArray fields;

// In texels, to the middle of the nearest edge texel.
float field_at (int plane, Page page, vec2 offset)
{
  return textureLod (fields, page_coordinates (plane_of (page, plane), offset, GUTTER), 0.0).r * (65535.0 / 256.0);
}

// The mean of nine taps, which rounds off the field's facets, with the gradient in yz. Further in
// than any line reaches, the middle one is enough.
vec3 nine_taps (Page page)
{
  const float SPREAD = 0.75;
  float reach = 3.0 + 1.25 * frame.line_scale * max (6.5, 1.25 * frame.edge_width + 0.75 * frame.edge_smoothness);
  vec3 sum = vec3 (0.0);
  vec2 step = vec2 (0.0);
  float middle = 0.0, taps = 0.0;
  do {
    float value = field_at (PLANE_GROUPS, page, step * SPREAD);
    middle = taps == 0.0 ? value : middle;
    sum += value * vec3 (1.0, step);
    // Round the ring of eight.
    step = taps == 0.0 ? vec2 (1.0, 0.0) : clamp (step + vec2 (-step.y, step.x), -1.0, 1.0);
    taps++;
  } while (taps < 9.0 && middle < reach);
  return mix (sum / taps, vec3 (middle, sum.yz / taps), fade (reach - 2.0, reach, middle));
}

// The gradient fades inward over a width that is steady on the screen.
float rim_at (float reach, Fragment frag)
{
  const float WIDEST = 23.0, NARROWEST = 4.0;
  float width = max (min (frame.gradient_width * frame.line_scale, WIDEST * frame.samples) * frame.pixel * frag.depth, NARROWEST);
  float outward = 1.0 - saturate (reach / width);
  return outward * outward;
}

// The rebuilt border near the line, and the field, which is half a texel short, beyond it.
float joined_distance (Border border, float field)
{
  return mix (border.distance, field + 0.5, fade (0.55, 0.95, border.distance));
}

Politics sample_politics (Page page, Fragment frag)
{
  vec2 f = fract (page.texel - 0.5);
  float texel = page.texel_size.x;
  // A field of this many texels means that the block around the pixel is all alike.
  const float CLEAR = 2.0;
  vec3 field = nine_taps (page);
  float province_field = field_at (PLANE_PROVINCES, page, vec2 (0.0));

  // One turn for the provinces, and beside a group's border another for the groups.
  Border province, group;
  mat4 distances = mat4 (0.0);
  uvec4 inner = uvec4 (0u);
  uint other_index = 0u;
  float curved = frame.vector_borders * float (page.level == 0);
  int turn = 0;
  do {
    Block block = gather_block (turn == 0 ? PLANE_PROVINCES : PLANE_GROUPS, page, province_field < CLEAR);
    mat4 taken = take_distances (block, curved);
    if (turn == 0)
      distances = taken;
    group = find_border (block, distances, curved, f);
    if (turn == 0) {
      province = group;
      inner = inner_texels (block);
      other_index = value_across (block, province, f);
      group = Border (vec4 (0.0), 0u, 0u, 2.0, vec2 (0.0));
    }
  } while (++turn < 2 && field.x < CLEAR + 0.25);

  // Down the field lies whoever is across the group border.
  vec2 across = field.yz / max (length (field.yz), 1e-4);
  uvec4 beyond = entry_at (page, -across * (min (field.x, 30.0) + 1.3));
  bool touching = group.other != group.own;

  Politics politics;
  uvec4 own, other;
  politics.paint = blend_paint (inner, paint_weights (province, f, texel / frag.pixel), province.own, other_index, own, other);
  politics.province_reach = texel * joined_distance (province, province_field);
  float group_reach = texel * joined_distance (group, field.x);
  politics.rim = rim_at (group_reach, frag);
  politics.province_pixels = politics.province_reach / (province.distance < 1.0 ? pixel_across (frag, province.across) : frag.pixel);
  politics.group_pixels = group_reach / pixel_across (frag, group.distance < 0.75 ? group.across : across);
  politics.province_across = province.across;
  politics.group_across = group.distance < 1.0 ? group.across : across;
  politics.differences = own.w ^ other.w;
  politics.sight = texel / frag.pixel;
  politics.province_coast = float (((own.w ^ other.w) & ENTRY_WATER) != 0u);
  politics.group_coast = float (((touching ? group.own | group.other : own.w | beyond.w) & ENTRY_WATER) != 0u);
  politics.range_pixels = ((own.w ^ other.w) & ENTRY_IN_RANGE) != 0u ? politics.province_pixels : NO_LINE;
  politics.range_fill = 0.26 * politics.paint.in_range;
  politics.district_edge = own.z != other.z && min (own.z, other.z) != 0u;
  politics.bloc_edge = own.y >> 16 != (touching ? other.y : beyond.y) >> 16;
  return politics;
}
