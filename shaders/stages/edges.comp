// The first half of the exact distance field: one bit for each texel that has a neighbour of
// another value. An invocation fills one word, and the area counts words from the apron's corner.
#include "stages/stage.glsl"

layout (binding = UNIT_INPUT) uniform usampler2DArray values;
layout (binding = 0, r32ui) writeonly uniform uimage2D edges;

const int SIDE = PAGE_SIZE + 2 * PROVINCE_APRON;

// The two by two texels that end just before CORNER, the upper row first.
uvec4 square (ivec2 corner)
{
  return textureGather (values, vec3 (vec2 (corner) / float (SIDE), slot)).wzxy & ENTRY_GROUP;
}

void main ()
{
  if (outside_area ())
    return;
  // Two rows at a time, so that every texel is fetched only twice.
  ivec2 first = this_texel () * ivec2 (32, 2);
  uvec2 words = uvec2 (0u), left = square (first + ivec2 (0, 1)).xz;
  uvec2 changes = uvec2 (0u);
  for (int x = 0; x < 32; x += 2) {
    uvec4 upper = square (first + ivec2 (x + 1, 0)), lower = square (first + ivec2 (x + 1, 2));
    uvec2 a = uvec2 (upper.z, lower.x), b = uvec2 (upper.w, lower.y);
    uvec2 vertical_a = uvec2 (upper.x ^ a.x, lower.z ^ a.y) | a.x ^ a.y;
    uvec2 vertical_b = uvec2 (upper.y ^ b.x, lower.w ^ b.y) | b.x ^ b.y;
    words |= (min (vertical_a, 1u) | min (vertical_b, 1u) << 1) << x;
    changes |= (min (a ^ left, 1u) | min (a ^ b, 1u) << 1) << x;
    left = b;
  }
  // A change between two texels marks both.
  words |= changes | changes >> 1 | min (left ^ square (first + ivec2 (33, 1)).xz, 1u) << 31;
  imageStore (edges, ivec2 (this_texel ().x, first.y), words.xxxx);
  imageStore (edges, ivec2 (this_texel ().x, first.y + 1), words.yyyy);
}
