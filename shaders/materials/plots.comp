// Districts cut into plots: fields between hedges, or roofs between streets.
// form: districts across, plots across one, 1 for houses, the width of the lanes.
#include "materials/pattern.glsl"

vec3 crop_color (vec4 luck)
{
  vec3 green = mix (vec3 (0.83, 0.93, 0.9), vec3 (0.96, 1.01, 1.0), luck.y);
  vec3 ripe = mix (vec3 (1.19, 1.12, 1.18), vec3 (1.01, 0.89, 1.02), step (0.72, luck.y));
  return mix (green, ripe, fade (0.35, 0.75, luck.x)) * (0.95 + 0.1 * luck.z);
}

Pattern draw (vec2 uv)
{
  vec2 bent = uv + tile_noise (uv, vec2 (7.0), 1u).yz * 0.0035;
  Cell district = nearest_cell (bent, form.x, 2u);
  float angle = PI * district.luck.z;
  vec2 p = mat2 (cos (angle), sin (angle), -sin (angle), cos (angle)) * district.offset * form.y * vec2 (1.0, 0.62);
  uint seed = uint (district.luck.w * 255.0);
  p.y += random4 (vec2 (floor (p.x), 0.0), seed).x;
  vec4 luck = random4 (floor (p), seed + 1u);
  vec2 within = fract (p), sides = min (within, 1.0 - within) * vec2 (1.0, 1.6);
  float lane = min (min (sides.x, sides.y), 0.5 * district.margin * form.y);
  float grain = fractal (uv, 31.0, 3, 0.7, 3u);

  float furrows = sin (2.0 * PI * 5.0 * (luck.w > 0.5 ? within.x : 1.6 * within.y));
  float hedge = fade (form.w, 0.3 * form.w, lane + 0.04 * grain) * fade (-0.45, 0.1, tile_noise (uv, vec2 (19.0), 8u).x + 0.4 * grain);
  Pattern field = Pattern (mix (crop_color (luck) * (1.0 + 0.025 * furrows + 0.05 * grain), accent, hedge),
                         0.32 + 0.006 * furrows + 0.1 * luck.z + hedge * (0.05 + 0.06 * grain), 0.0);

  float built = fade (form.w, form.w + 0.05, lane) * step (0.14, luck.w);
  vec3 roof = mix (accent, vec3 (0.75, 0.85, 1.0), step (0.75, luck.x)) * (0.85 + 0.3 * luck.y);
  vec3 yard = luck.w < 0.14 ? vec3 (0.68, 0.9, 0.62) : vec3 (1.1, 1.17, 1.15);
  Pattern town = Pattern (mix (yard, roof, built) * (1.0 + 0.06 * grain), 0.3 + built * (0.12 + 0.1 * luck.z + 0.35 * sides.x), 0.2 * built);
  return form.z > 0.5 ? town : field;
}
