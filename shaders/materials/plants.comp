// Turf with trees or bushes on it, from bare tundra to closed forest.
// form: crowns across, their cover, how much they clump, how pointed they are.
// extra: the crowns' brightness, patches of the accent colour, pools, the turf's brightness.
#include "materials/pattern.glsl"

Pattern turf (vec2 uv)
{
  float patches = fractal (uv, 5.0, 5, 0.62, 1u), blades = fractal (uv, 47.0, 3, 0.8, 7u);
  vec3 color = vec3 (extra.w) * (1.0 + 0.13 * blades + vec3 (0.09, 0.05, 0.02) * fractal (uv, 9.0, 3, 0.6, 11u));
  color *= mix (vec3 (1.0), accent, extra.y * fade (-0.05, 0.5, patches + 0.35 * blades));
  float pool = fade (0.0, 0.06, extra.z - 0.75 - fractal (uv, 11.0, 3, 0.55, 15u)) * step (0.01, extra.z);
  return Pattern (mix (color, vec3 (0.7, 0.8, 1.0) * (1.0 + 0.5 * vec3 (0.0, 0.0, extra.z - 0.3)), pool), mix (0.3 + 0.05 * patches + 0.03 * blades, 0.24, pool), pool);
}

Pattern draw (vec2 uv)
{
  Pattern pattern = turf (uv);
  float cover = form.y + form.z * fractal (uv, 6.0, 2, 0.6, 20u);
  vec3 leaves = tile_noise (uv, vec2 (round (2.7 * form.x)), 23u);
  vec3 crown = scatter (uv + 0.06 * leaves.yz / form.x, form.x, cover, 0.85, form.w, 24u);
  float shown = fade (0.0, 0.18, crown.x) * (1.0 - pattern.gloss);

  vec3 color = extra.x * mix (vec3 (0.86, 0.94, 0.98), vec3 (1.17, 1.08, 0.9), crown.y * crown.y) * (0.88 + 0.22 * crown.z);
  color *= mix (vec3 (0.8, 0.97, 0.8), vec3 (1.0), fade (0.7, 1.0, extra.x)) * (0.8 + 0.3 * crown.x + 0.07 * leaves.x);
  pattern.color = mix (pattern.color, color, shown);
  pattern.height += shown * (0.14 + 0.48 * crown.x + 0.04 * leaves.x) * min (60.0 / form.x, 1.0);
  return pattern;
}
