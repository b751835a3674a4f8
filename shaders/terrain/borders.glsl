// Screen distances to the nearest province and group borders.
#include "terrain/provinces.glsl"

layout (binding = UNIT_PROVINCE_FIELD) uniform sampler2DArray province_field;
layout (binding = UNIT_GROUP_FIELD) uniform sampler2DArray group_field;

// In texels, to the middle of the nearest edge texel.
float field_at (sampler2DArray field, Page page, vec2 offset)
{
  return textureLod (field, page_coordinates (page, offset, GUTTER), 0.0).r * (65535.0 / 256.0);
}

// The mean of nine taps, which rounds off the field's facets, with the gradient in yz.
vec3 nine_taps (Page page)
{
  const float SPREAD = 0.75;
  vec3 sum = vec3 (0.0);
  for (int i = 0; i < 9; i++) {
    vec2 step = vec2 (i % 3 - 1, i / 3 - 1);
    sum += field_at (group_field, page, step * SPREAD) * vec3 (1.0, step);
  }
  return sum / 9.0;
}

struct Politics {
  Paint paint;
  float province_pixels, group_pixels; // Screen pixels to each border.
  float province_reach, group_reach;   // The same in map pixels.
  float province_coast, group_coast;   // 1 where that border parts land from water.
  bool range_edge;                     // The movement range ends at the province border.
  bool bloc_edge;                      // The band's colour changes at the group border.
};

// The rebuilt border near the line, and the field, which is half a texel short, beyond it.
float joined_distance (Border border, float field)
{
  return mix (border.distance, field + 0.5, fade (0.55, 0.95, border.distance));
}

Politics sample_politics (Page page, Spot spot)
{
  vec2 f = fract (page.texel - 0.5);
  float texel = page.texel_size.x;
  Block provinces = gather_block (province_pool, page), groups = gather_block (group_pool, page);
  float curved;
  mat4 distances = take_distances (provinces, page, curved);
  Border province = find_border (provinces, distances, curved, f), group = find_border (groups, distances, curved, f);
  vec3 field = nine_taps (page);

  // Down the field lies whoever is across the group border.
  vec2 across = field.yz / max (length (field.yz), 1e-4);
  uvec4 beyond = palette_entry (texelFetch (province_pool, apron_texel (page, -across * (min (field.x, 30.0) + 1.3)), 0).r);
  uvec4 other = palette_entry (value_across (provinces, province, f)), own = palette_entry (province.own);
  bool touching = group.other != group.own;

  Politics politics;
  politics.paint = blend_paint (provinces, province, f, texel / spot.pixel);
  politics.province_reach = texel * joined_distance (province, field_at (province_field, page, vec2 (0.0)));
  politics.group_reach = texel * joined_distance (group, field.x);
  politics.province_pixels = politics.province_reach / (province.distance < 1.0 ? pixel_across (spot, province.across) : spot.pixel);
  politics.group_pixels = politics.group_reach / pixel_across (spot, group.distance < 0.75 ? group.across : across);
  politics.province_coast = float (((own.w ^ other.w) & ENTRY_WATER) != 0u);
  politics.group_coast = float (((touching ? group.own | group.other : own.w | beyond.w) & ENTRY_WATER) != 0u);
  politics.range_edge = ((own.w ^ other.w) & ENTRY_IN_RANGE) != 0u;
  politics.bloc_edge = own.z != (touching ? other.z : beyond.z);
  return politics;
}
