// From control texels to the four materials that weigh most. editor/map/control.h has the encodings.
#include "terrain/fragment.glsl"

layout (binding = UNIT_CONTROL) uniform usampler2DArray control_pool;

// A key is a material with its texel's angle and scale, so that those blend like materials.
const uint KEY_MATERIAL = 0xFFu;
const int KEY_SCALE_SHIFT = 8, KEY_ANGLE_SHIFT = 11;

struct Blend {
  uvec4 keys;
  vec4 weights;
  float automatic, hole;
};

// Adds to the slot that has KEY; a new key takes the lightest slot, if it outweighs it.
void add_material (inout Blend blend, uint key, float weight)
{
  vec4 same = vec4 (equal (blend.keys, uvec4 (key)));
  vec4 ranks = blend.weights + vec4 (0.0, 1e-6, 2e-6, 3e-6);
  float least = min (min (ranks.x, ranks.y), min (ranks.z, ranks.w));
  bool fresh = dot (same, same) == 0.0 && weight > least;
  vec4 taken = vec4 (equal (ranks, vec4 (least))) * float (fresh);
  blend.keys = uvec4 (mix (vec4 (blend.keys), vec4 (key), taken));
  blend.weights = mix (blend.weights + same * weight, vec4 (weight), taken);
}

void add_texel (inout Blend blend, uvec2 texel, float share)
{
#ifdef QUAD
  vec4 weights = unpackUnorm4x8 (texel.y) * share;
  for (int i = 0; i < 4; i++)
    add_material (blend, bitfieldExtract (texel.x, 8 * i, 8), weights[i]);
  blend.automatic += max (share - dot (weights, vec4 (1.0)), 0.0);
#else
  uint mapping = bitfieldExtract (texel.x, 7, 7) << KEY_SCALE_SHIFT;
  float overlay = float (bitfieldExtract (texel.x, 14, 8)) / 255.0 * share;
  float automatic = float (texel.x & 1u) * (share - overlay);
  add_material (blend, texel.x >> 27 | mapping, share - overlay - automatic);
  add_material (blend, bitfieldExtract (texel.x, 22, 5) | mapping, overlay);
  blend.automatic += automatic;
  blend.hole += float (bitfieldExtract (texel.x, 2, 1)) * share;
#endif
}

// JITTER, in texels, hides the grid. Where the blend would be under a pixel, one texel does.
Blend sample_control (Page page, Fragment frag, vec2 jitter)
{
  Blend blend = Blend (uvec4 (0x8000u, 0x8001u, 0x8002u, 0x8003u), vec4 (0.0), 0.0, 0.0);
  bool single = frag.pixel > 1.2 * page.texel_size.x;
  vec2 at = page.texel + jitter + float (GUTTER) - (single ? 0.0 : 0.5);
  vec2 f = single ? vec2 (0.0) : fract (at);
  int i = 0;
  do {
    ivec2 corner = ivec2 (i & 1, i >> 1);
    vec2 share = mix (1.0 - f, f, vec2 (corner));
    add_texel (blend, texelFetch (control_pool, ivec3 (ivec2 (at) + corner, page.slot), 0).xy, share.x * share.y);
  } while (++i < (single ? 1 : 4));
  return blend;
}

// Heaviest first.
void sort_blend (inout Blend blend)
{
  uvec4 v = uvec4 (clamp (blend.weights, 0.0, 1.0) * 32767.0) << 16 | blend.keys;
  v = uvec4 (max (v.xy, v.zw), min (v.xy, v.zw));
  v = uvec4 (max (v.x, v.y), min (v.x, v.y), max (v.z, v.w), min (v.z, v.w));
  v.yz = uvec2 (max (v.y, v.z), min (v.y, v.z));
  blend.keys = v & 0xFFFFu;
  blend.weights = vec4 (v >> 16) / 32767.0;
}
