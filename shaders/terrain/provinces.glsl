// Colour indirection, and smooth borders rebuilt from the sixteen texels around a pixel.
#include "terrain/fragment.glsl"

// Each texel's province, and its group.
layout (binding = UNIT_REGIONS) uniform usampler2DArray regions;

// shared.h has the layout of an entry.
layout (binding = UNIT_PALETTE) uniform usampler2D palette;

uvec4 palette_entry (uint index)
{
  index &= TEXEL_VALUE;
  return texelFetch (palette, ivec2 (index % PALETTE_WIDTH, index / PALETTE_WIDTH), 0);
}

// That of the province OFFSET texels away.
uvec4 entry_at (Page page, vec2 offset)
{
  return palette_entry (texelFetch (regions, ivec3 (page.texel + offset + float (PROVINCE_APRON), plane_of (page, PLANE_PROVINCES).slot), 0).r);
}

// Four rows of four texels.
struct Block {
  uvec4 rows[4];
};

// Unless WHOLE, the inner four texels stand for all, which is right where no border is near.
Block gather_block (int plane, Page page, bool whole)
{
  page = plane_of (page, plane);
  vec2 corner = floor (page.texel - 0.5) - page.texel;
  uvec4 a = uvec4 (0u), b = a, c = a, d = a;
  int i = 0;
  do {
    uvec4 four = textureGather (regions, page_coordinates (page, corner + (whole ? vec2 (2 * (i & 1), i & 2) : vec2 (1.0)), PROVINCE_APRON));
    a = i == 0 ? four : a;
    b = i <= 1 ? four : b;
    c = i <= 2 ? four : c;
    d = four;
  } while (++i < 4 && whole);
  return Block (uvec4[4] (uvec4 (a.wz, b.wz), uvec4 (a.xy, b.xy), uvec4 (c.wz, d.wz), uvec4 (c.xy, d.xy)));
}

// Takes the distances from the traced curves out of a block of provinces. Where there are none,
// every texel weighs the same, and CURVED is 0.
mat4 take_distances (inout Block block, float curved)
{
  mat4 distances;
  for (int i = 0; i < 4; i++) {
    distances[i] = mix (vec4 (1.0), vec4 (block.rows[i] >> TEXEL_CURVE_SHIFT) * (CURVE_RANGE / 127.0), curved);
    block.rows[i] &= TEXEL_VALUE;
  }
  return distances;
}

uvec4 inner_texels (Block block) { return uvec4 (block.rows[1].yz, block.rows[2].yz); }

mat4 matches (Block block, uint value)
{
  return mat4 (equal (block.rows[0], uvec4 (value)), equal (block.rows[1], uvec4 (value)),
               equal (block.rows[2], uvec4 (value)), equal (block.rows[3], uvec4 (value)));
}

uint heaviest (uvec4 values, vec4 weights)
{
  vec2 pair = max (weights.xy, weights.zw);
  uvec2 best = uvec2 (weights.x >= weights.z ? values.x : values.z, weights.y >= weights.w ? values.y : values.w);
  return pair.x >= pair.y ? best.x : best.y;
}

// Each value's texels are weighed by their distance from the curve and filtered; a border runs
// where the two strongest are level. Across a border that is a signed distance field.
struct Border {
  vec4 shares;     // Of the four inner texels' values.
  uint own, other; // The same where no border is near.
  float distance;  // In texels; true up to about 1.
  vec2 across;
};

// The B-spline, or for CURVED a sharper cubic that keeps single pixels.
vec4 border_weights (float t, float curved)
{
  float s = 1.0 - t;
  vec4 catmull_rom = 0.5 * vec4 (-t * s * s, 2.0 + t * t * (3.0 * t - 5.0), 2.0 + s * s * (3.0 * s - 5.0), -s * t * t);
  return mix (spline_weights (t), catmull_rom, 0.6 * curved);
}

Border find_border (Block block, mat4 distances, float curved, vec2 f)
{
  vec4 wx = border_weights (f.x, curved), wy = border_weights (f.y, curved);
  uvec4 inner = inner_texels (block);
  Border border;
  for (int i = 0; i < 4; i++)
    border.shares[i] = dot (matrixCompMult (matches (block, inner[i]), distances) * wy, wx);
  border.own = heaviest (inner, border.shares);
  border.other = heaviest (inner, border.shares - 9.0 * vec4 (equal (inner, uvec4 (border.own))));

  mat4 own = matches (block, border.own);
  mat4 lead = matrixCompMult (own - (border.other != border.own ? matches (block, border.other) : 1.0 - own), distances);
  float margin = abs (dot (lead * wy, wx));
  border.across = vec2 (dot (lead * wy, spline_slopes (f.x)), dot (lead * spline_slopes (f.y), wx));
  // Without distances, the inverse of a straight edge's profile, near enough.
  border.distance = margin * mix (0.72 * inversesqrt (sqrt (max (1.0 - 0.85 * margin * margin, 0.01))),
                                  1.0 / clamp (length (border.across), 0.45, 1.0), curved);
  // Distances are to any province's border, which need not be one of this block's.
  if (all (equal (inner, uvec4 (border.own))))
    border.distance = max (border.distance, dot (own[0] + own[1] + own[2] + own[3], vec4 (1.0)) > 15.5 ? 2.0 : 0.0);
  return border;
}

// The value across the border, looking one texel further where the inner four are all alike.
uint value_across (Block block, Border border, vec2 f)
{
  uvec4 row = f.y < 0.5 ? block.rows[1] : block.rows[2], outer_row = f.y < 0.5 ? block.rows[0] : block.rows[3];
  uint beside = f.x < 0.5 ? row.x : row.w, above = f.x < 0.5 ? outer_row.y : outer_row.z;
  return border.other != border.own ? border.other : beside != border.own ? beside : above;
}

// The colour table, blended over the provinces at a pixel.
struct Paint {
  vec4 color;        // Premultiplied.
  vec4 stripe, band; // Of the strongest province alone.
  float water, lake, selected, hovered, in_range, impassable;
};

vec4 unpack_mark (uint bits)
{
  return vec4 (uvec4 (bits) >> uvec4 (0, 5, 10, 15) & uvec4 (31, 31, 31, 1)) / vec4 (31, 31, 31, 1);
}

Paint paint_of (uvec4 strongest)
{
  return Paint (vec4 (0.0), unpack_mark (strongest.y), unpack_mark (strongest.y >> 16), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
}

void add_paint (inout Paint paint, uvec4 entry, float weight)
{
  vec4 flags = vec4 (notEqual (entry.wwww & uvec4 (ENTRY_WATER, ENTRY_LAKE, ENTRY_SELECTED, ENTRY_HOVERED), uvec4 (0u))) * weight;
  paint.color += unpackUnorm4x8 (entry.x) * weight;
  paint.water += flags.x;
  paint.lake += flags.y;
  paint.selected += flags.z;
  paint.hovered += flags.w;
  paint.in_range += float ((entry.w & ENTRY_IN_RANGE) != 0u) * weight;
  paint.impassable += float ((entry.w & ENTRY_IMPASSABLE) != 0u) * weight;
}

// Bilinear from afar. Magnified, the blend draws in toward the smooth border.
vec4 paint_weights (Border border, vec2 f, float magnification)
{
  vec4 weights = vec4 (1.0 - f.x, f.x, 1.0 - f.x, f.x) * vec4 (1.0 - f.yy, f.yy) + 1e-3;
  weights *= exp2 ((border.shares - dot (border.shares, vec4 (0.25))) * clamp (2.0 * (magnification - 1.0), 0.0, 40.0));
  return weights / dot (weights, vec4 (1.0));
}

// Blends the provinces of the INNER texels. Also fetches the entries of two, of which OWN_INDEX is
// among them. It takes one turn for each province, which is mostly one.
Paint blend_paint (uvec4 inner, vec4 weights, uint own_index, uint other_index, out uvec4 own, out uvec4 other)
{
  Paint paint = paint_of (uvec4 (0u));
  own = other = uvec4 (0u);
  uint index = own_index;
  bool other_due = true, more;
  do {
    uvec4 entry = palette_entry (index);
    own = index == own_index ? entry : own;
    other = index == other_index ? entry : other;
    other_due = other_due && index != other_index;
    vec4 same = vec4 (equal (inner, uvec4 (index)));
    add_paint (paint, entry, dot (same, weights));
    weights *= 1.0 - same;
    index = other_due ? other_index : heaviest (inner, weights);
    more = other_due || dot (weights, vec4 (1.0)) > 0.0;
  } while (more);
  Paint marks = paint_of (own);
  paint.stripe = marks.stripe;
  paint.band = marks.band;
  return paint;
}
