// Crags, beds and loose stones.
// form: crags across, their strength, the strength of beds, the cover of loose stones.
#include "materials/pattern.glsl"

// Sharp crests, with the fine ones gathering on the coarse.
float crags (vec2 uv)
{
  float sum = 0.0, amplitude = 0.5, carry = 1.0, cells = form.x;
  for (uint i = 0u; i < 5u; i++, cells = 2.0 * cells + 1.0, amplitude *= 0.52) {
    vec3 noise = tile_noise (uv, vec2 (cells), 1u + i);
    float crest = 1.0 - min (1.3 * abs (noise.x), 1.0);
    sum += amplitude * crest * crest * carry;
    carry = 0.45 + 0.7 * crest;
    uv += noise.yz * 0.045 / cells;
  }
  return sum;
}

// Blocks that have broken along joints: a tilted face for each, and the cracks between them.
vec3 blocks (vec2 uv, float cells, uint seed)
{
  Cell cell = nearest_cell (uv, cells, seed);
  float face = dot (cell.offset, cell.luck.zw - 0.5) + 0.35 * min (cell.margin, 0.6);
  return vec3 (face, fade (0.09, 0.0, cell.margin), fract (cell.luck.x * 9.0) - 0.5);
}

Pattern draw (vec2 uv)
{
  float crag = crags (uv), grain = fractal (uv, 41.0, 3, 0.8, 8u), stain = fractal (uv, 4.0, 5, 0.68, 12u);
  vec2 bent = uv + 0.004 * vec2 (stain, grain) + 0.02 * crag;
  vec3 large = blocks (bent, 2.0 * form.x, 17u), small = blocks (bent + 0.01 * large.z, 5.0 * form.x, 20u);
  float cracks = max (large.y * fade (0.0, 0.5, stain), 0.5 * small.y * fade (-0.1, -0.5, stain));
  float beds = tile_noise (uv + vec2 (0.0, 0.012 * stain + 0.02 * crag + 0.01 * large.z), vec2 (2.0, 37.0), 18u).x;

  Pattern pattern;
  pattern.height = 0.5 + form.y * (0.8 * (crag - 0.6) + 0.55 * large.x + 0.24 * small.x - 0.08) + 0.09 * form.z * beds + 0.02 * grain;
  pattern.color = vec3 (1.02 + form.y * (0.08 + 0.3 * (crag - 0.55) + 0.13 * large.z + 0.1 * small.z - 0.24 * cracks) + 0.09 * grain);
  pattern.color *= (1.0 + form.z * beds * vec3 (0.13, 0.16, 0.18)) * mix (vec3 (1.0), accent, fade (0.0, 0.5, stain - 0.6 * (crag - 0.55)));
  pattern.gloss = 0.1 * crag;

  vec3 stone = scatter (uv + 0.001 * grain, 84.0, form.w * (1.0 + 0.8 * stain), 0.6, 0.35, 19u);
  float shown = fade (0.0, 0.2, stone.x);
  pattern.color = mix (pattern.color, vec3 (0.85 + 0.35 * stone.y), shown);
  pattern.height += 0.14 * stone.x;
  return pattern;
}
