// Sea ice: a pack that breaks into floes at its edge, and fast ice along cold coasts.
#include "water/seabed.glsl"

// Floes are the cells around scattered points. Returns the distance to the cell's edge in cells, and
// two numbers from 0 to 1 for it. Without WANTED it takes one turn, and means nothing.
vec3 find_floe (vec2 position, float size, uint seed, bool wanted)
{
  float cells = max (round (frame.map_size.x / size), 1.0);
  vec2 p = position * vec2 (cells / frame.map_size.x, 1.0 / size), home = floor (p), luck = vec2 (0.0);
  float first = 9.0, second = 9.0, third = 9.0;
  vec2 step = vec2 (-1.0);
  do {
    vec2 cell = home + step;
    vec4 lot = random4 (vec2 (cell.x - cells * floor ((cell.x + 0.5) / cells), cell.y), seed);
    float away = distance (cell + lot.xy, p);
    luck = away < first ? lot.zw : luck;
    third = min (third, max (second, away));
    second = min (second, max (first, away));
    first = min (first, away);
    step = step.x < 1.0 ? step + vec2 (1.0, 0.0) : vec2 (-1.0, step.y + 1.0);
  } while (wanted && step.y < 2.0);
  // The third point rounds the corners.
  float corner = max (0.25 - (third - second), 0.0);
  return vec3 (0.5 * (second - first) - 0.9 * corner * corner, luck);
}

// The ice's share of the pixel, and its brightness. PACK runs from 0 in open water to 1 in the pack,
// where only cracks are left.
vec2 floes (Fragment frag, vec2 position, float size, uint seed, float pack)
{
  vec3 floe = find_floe (position, size, seed, pack > 0.0);
  float own = saturate (1.9 * pack - 0.9 * floe.y), pixel = frag.pixel / size;
  float lead = 0.2 * (1.0 - own) * (1.0 - own) + 0.014 - 0.05 * fade (0.85, 1.7, pack + 0.3 * floe.z);
  float cover = saturate ((floe.x - lead) / pixel + 0.5) * fade (0.0, 0.12, own);
  return mix (vec2 (cover, floe.z), vec2 (saturate (pack * pack), 0.5), fade (0.15, 0.45, pixel));
}

// Its colour, and its share of the pixel. Lakes freeze with the land around them.
vec4 sea_ice (Fragment frag, Weather weather, float shore, float calm, Swirls swirls)
{
  const vec3 THIN = vec3 (0.36, 0.47, 0.56), SNOWY = vec3 (0.7, 0.75, 0.8);
  float unit = frame.shore_texel, ragged = 0.6 * swirls.medium.x + 0.35 * swirls.fine.x;
  float cold = weather.polar + 0.16 * fade (14.0 * unit, 0.0, shore) + 0.16 * swirls.broad.x + 0.1 * ragged;
  float pack = water_uniforms.sea_ice * max ((cold - 1.08) / 0.36, 0.0);

  vec2 position = frag.position + unit * (1.6 * swirls.medium.zy + 0.4 * swirls.fine.yz);
  vec2 large = floes (frag, position, 8.5 * unit, 17u, pack - 0.15), small = floes (frag, position, 2.7 * unit, 24u, min (0.8 * pack, 0.5 + 0.25 * pack));
  vec4 ice = vec4 (THIN, 0.3 * fade (0.0, 1.3, pack));
  ice = mix (ice, vec4 (mix (THIN, SNOWY, 0.35 + 0.5 * small.y), 1.0), small.x);
  ice = mix (ice, vec4 (mix (THIN, SNOWY, 0.72 + 0.28 * large.y + 0.1 * ragged), 1.0), large.x);

  float reach = unit * 11.0 * (weather.polar - 0.62 + 0.12 * swirls.broad.x) * max (0.9 + 2.2 * ragged, 0.15);
  float fast = max (saturate ((reach - shore) / frag.pixel) * (1.0 - calm), calm * fade (0.68, 0.8, weather.cold + 0.1 * ragged));
  return mix (ice, vec4 (mix (SNOWY, THIN, 0.4 + 0.25 * ragged), 1.0), fast * water_uniforms.sea_ice);
}
