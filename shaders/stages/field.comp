// The second half: the exact distance to the nearest edge bit, up to the range. A row's nearest bit
// is found once, by counting zeros, and offered to every texel of a strip.
#include "stages/stage.glsl"

layout (binding = UNIT_INPUT_1) uniform usampler2D edges;
layout (binding = 0, r16) writeonly uniform image2DArray field;

// The area's height is in strips; this is the row at which to stop writing.
layout (location = 2) uniform int end_row;

const int QUADS = FIELD_STRIP / 4;

// The exponent of a word's highest bit; exact for one bit, and for 24 bits or fewer.
float bit_position (uint word) { return float ((floatBitsToInt (float (word)) >> 23) - 127); }

// From bit SHIFT of the middle word to the nearest set bit on either side; 32 or more for none.
float nearest_bit (uvec3 words, int shift)
{
  uint ahead = words.y >> shift | (words.z << 1) << (31 - shift);
  uint behind = words.y << (31 - shift) | (words.x >> 1) >> shift;
  float right = ahead == 0u ? 32.0 : bit_position (ahead & (0u - ahead));
  return min (right, 31.0 - bit_position (behind & ~(behind >> 1)));
}

void main ()
{
  if (outside_area ())
    return;
  ivec2 top = area.xy + ivec2 (gl_GlobalInvocationID.xy) * ivec2 (1, FIELD_STRIP);
  ivec2 at = top + PROVINCE_APRON;
  vec4 best[QUADS];
  for (int i = 0; i < QUADS; i++)
    best[i] = vec4 (FIELD_RANGE * FIELD_RANGE);

  int last = min (FIELD_STRIP, end_row - top.y) + FIELD_RANGE - 1;
  for (int y = 1 - FIELD_RANGE; y < last; y++) {
    ivec2 word = ivec2 (at.x >> 5, at.y + y);
    float across = nearest_bit (uvec3 (texelFetch (edges, word - ivec2 (1, 0), 0).r, texelFetch (edges, word, 0).r,
                                       texelFetch (edges, word + ivec2 (1, 0), 0).r), at.x & 31);
    for (int i = 0; i < QUADS; i++) {
      vec4 down = float (y) - (vec4 (0, 1, 2, 3) + float (4 * i));
      best[i] = min (best[i], down * down + across * across);
    }
  }
  for (int i = 0; i < FIELD_STRIP; i++)
    if (top.y + i < end_row)
      imageStore (field, ivec3 (top + ivec2 (0, i) + GUTTER, slot), vec4 (round (256.0 * sqrt (best[i / 4][i % 4])) / 65535.0));
}
