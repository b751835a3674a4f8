// Colours and borders of a hex world. Where three cells meet, a bit for each of the six cells around
// picks a tile that holds the outline. render/borders/hex-borders.h and editor/hex/tilesets.h have the layouts.
#include "terrain/politics.glsl"

layout (binding = UNIT_HEX_CORNERS) uniform usampler2D hex_corners;
layout (binding = UNIT_OUTLINE_TILES) uniform sampler2DArray sheets;

const int BORDER_TILES = 0, RANGE_TILES = 1;

// Map pixels inside the outline, and the strength of the fill.
vec2 sample_tile (int sheet, uint tile, vec2 uv)
{
  float side = frame.sheet_sides[sheet] / float (OUTLINE_TILES_ACROSS);
  vec2 corner = vec2 (tile % uint (OUTLINE_TILES_ACROSS), tile / uint (OUTLINE_TILES_ACROSS)) * side;
  vec2 texel = textureLod (sheets, vec3 ((corner + 0.5 + uv * (side - 1.0)) / float (textureSize (sheets, 0).x), sheet), 0.0).rg;
  return vec2 ((texel.r * 255.0 - 128.0) / 127.0 * float (OUTLINE_RANGE), texel.g);
}

// A tile knows nothing of an outline beyond its range.
float pixels_to_outline (float inside, float pixel)
{
  return abs (inside) < float (OUTLINE_RANGE - 1) ? abs (inside) / pixel : NO_LINE;
}

Politics sample_politics (Page page, Fragment frag)
{
  // How each of the three cells' weights changes over the map.
  const mat3x2 SLOPES = mat3x2 (vec2 (-1.0, -0.5), vec2 (1.0, -0.5), vec2 (0.0, 1.0));
  const vec2 SPACING = vec2 (HEX_WIDTH, HEX_PITCH);
  vec2 at = (clamp (frag.position, vec2 (0.0), frame.map_size) - 0.5 * vec2 (HEX_WIDTH, HEX_HEIGHT)) / SPACING;
  at.x -= 0.5 * at.y;
  ivec2 base = ivec2 (floor (at));
  vec2 uv = at - vec2 (base);
  bool turned = uv.x + uv.y > 1.0;
  uv = turned ? 1.0 - uv : uv;
  uvec4 corner = texelFetch (hex_corners, ivec2 (2 * (base.x + (base.y >> 1) + CORNER_RIM) + int (turned), base.y + CORNER_RIM), 0);

  vec3 weights = vec3 (1.0 - uv.x - uv.y, uv);
  int first = weights.x >= max (uv.x, uv.y) ? 0 : uv.x >= uv.y ? 1 : 2;
  int second = weights[(first + 1) % 3] >= weights[(first + 2) % 3] ? (first + 1) % 3 : (first + 2) % 3;
  vec2 across = (SLOPES[first] - SLOPES[second]) / SPACING;
  float pixel = pixel_across (frag, across);
  uvec4 own = palette_entry (corner[first]), other = palette_entry (corner[second]);
  vec2 border = sample_tile (BORDER_TILES, bitfieldExtract (corner.w, CORNER_CELLS * first, CORNER_CELLS), uv);
  vec2 range = sample_tile (RANGE_TILES, bitfieldExtract (corner.w, CORNER_CELLS * 3, CORNER_CELLS), uv);

  Politics politics;
  politics.province_reach = (weights[first] - weights[second]) / length (across);
  politics.province_pixels = politics.province_reach / pixel;
  float share = saturate (0.5 + politics.province_pixels);
  politics.paint = paint_of (own);
  add_paint (politics.paint, own, share);
  add_paint (politics.paint, other, 1.0 - share);
  politics.group_pixels = pixels_to_outline (border.x, pixel);
  politics.province_across = politics.group_across = across;
  politics.differences = own.w ^ other.w;
  politics.sight = 0.25 * float (HEX_WIDTH) / pixel;
  politics.rim = (own.w & ENTRY_GROUP) != 0u ? border.y : 0.0;
  politics.province_coast = politics.group_coast = 0.0;
  politics.range_pixels = pixels_to_outline (range.x, pixel);
  politics.range_fill = range.y * saturate (0.5 + range.x / pixel);
  politics.district_edge = own.z != other.z && min (own.z, other.z) != 0u;
  politics.bloc_edge = own.y >> 16 != other.y >> 16;
  return politics;
}
