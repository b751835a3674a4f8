// What wind and water heap up: dunes, ripples and snow.
// form: crests across, their height, the strength of the grain, the accent colour's patches.
#include "materials/pattern.glsl"

// A long windward slope and a short steep lee.
float drift (float phase)
{
  const float CREST = 0.7;
  float t = fract (phase), rise = min (t / CREST, (1.0 - t) / (1.0 - CREST));
  return rise * rise * (1.6 - 0.6 * rise);
}

Pattern draw (vec2 uv)
{
  float sway = fractal (uv, 7.0, 3, 0.5, 1u), patches = fractal (uv, 5.0, 5, 0.6, 5u), grain = fractal (uv, 61.0, 3, 0.9, 11u);
  float first = drift (dot (uv, round (form.x * vec2 (0.85, 0.5))) + 1.5 * sway) * fade (-0.7, 0.4, tile_noise (uv, vec2 (17.0), 15u).x);
  float second = drift (dot (uv, round (form.x * vec2 (1.3, 0.2))) - 1.1 * sway + 0.4 * patches) * fade (-0.3, 0.7, tile_noise (uv, vec2 (23.0), 16u).x);
  float crests = max (first, 0.7 * second) * (0.35 + 0.65 * fade (-0.4, 0.3, patches));
  float ripples = sin (2.0 * PI * (dot (uv, vec2 (83.0, 41.0)) + 7.0 * sway + 1.5 * patches));

  Pattern pattern;
  pattern.height = 0.4 + form.y * (crests - 0.3 + 0.008 * ripples) + 0.05 * patches + 0.012 * form.z * grain;
  pattern.color = vec3 (1.0 + 0.14 * form.y * (crests - 0.3) + 0.05 * form.z * grain);
  pattern.color *= mix (vec3 (1.0), accent, form.w * fade (-0.1, 0.6, patches - 0.3 * crests));
  pattern.gloss = 0.0;
  return pattern;
}
