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

Ground draw (vec2 uv)
{
  float crag = crags (uv), grain = fractal (uv, 41.0, 3, 0.75, 8u), stain = fractal (uv, 4.0, 4, 0.6, 12u);
  Cell slab = nearest_cell (uv + 0.006 * vec2 (stain, grain) + 0.02 * crag, 3.0 * form.x, 17u);
  float facet = dot (slab.offset, slab.luck.zw - 0.5), crack = fade (0.07, 0.0, slab.margin) * fade (-0.2, 0.4, stain);
  float beds = tile_noise (uv + vec2 (0.0, 0.03 * stain + 0.02 * crag), vec2 (2.0, 37.0), 18u).x;

  Ground ground;
  ground.height = 0.5 + form.y * (0.8 * (crag - 0.55) + 0.11 * facet - 0.04 * crack) + 0.07 * form.z * beds + 0.012 * grain;
  ground.color = vec3 (1.0 + form.y * (0.34 * (crag - 0.55) + 0.1 * (slab.luck.z - 0.5) - 0.2 * crack) + 0.07 * grain);
  ground.color *= (1.0 + form.z * beds * vec3 (0.13, 0.17, 0.2)) * mix (vec3 (1.0), accent, fade (0.0, 0.6, stain - 0.6 * (crag - 0.55)));
  ground.gloss = 0.1 * crag;

  vec3 stone = scatter (uv + 0.001 * grain, 84.0, form.w * (1.0 + 0.8 * stain), 0.6, 0.35, 19u);
  float shown = fade (0.0, 0.2, stone.x);
  ground.color = mix (ground.color, vec3 (0.85 + 0.35 * stone.y), shown);
  ground.height += 0.14 * stone.x;
  return ground;
}
