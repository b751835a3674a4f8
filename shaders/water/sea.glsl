// Seas and lakes: their colour under ripples, surf, caustics, glint and ice.
#include "water/ice.glsl"
#include "water/water-color.glsl"

layout (binding = UNIT_SHORE) uniform sampler2D shore_field;

// Map pixels to the coast. The field is coarse, so the slope decides the last few; rivers and
// lakes bring their own distance.
float shore_distance (WaterInput water_input, float offshore)
{
  float field = offshore * float (SHORE_RANGE);
  float coarse = max (field - 0.5, 0.0) * frame.shore_texel;
  float near = min (water_input.shore, coarse + 1.5 * frame.shore_texel);
  return max (mix (near, coarse, fade (0.5, 2.5, field)), water_input.shore * water_input.calm);
}

// The surface's slope in xy, in z a pattern that is bright along moving seams, and in w the small waves' height.
vec4 ripples (Fragment frag)
{
  vec2 drift = vec2 (0.31, 0.17) * water_uniforms.time;
  vec2 at = frag.position * vec2 (1.0, 1.7);
  vec2 course = 1.9 * drift, slope = vec2 (0.0), warp = vec2 (0.0);
  float size = 7.0, pattern = 0.0;
  uint octave = 0u;
  // Swell, chop and fret, as far as they can be seen.
  do {
    vec3 wave = visible_noise (at + course + warp, size, 11u + octave, 1.5 * frag.pixel);
    slope += 0.037 * wave.yz;
    pattern += wave.x * (octave == 0u ? 0.0 : octave == 1u ? 1.0 : 0.6);
    warp = 0.08 * size * wave.yz;
    course = 0.65 * vec2 (-course.y, course.x);
    size *= 0.315;
  } while (++octave < 3u && size > 2.25 * frag.pixel);
  return vec4 (slope, fade (0.3, 0.0, abs (pattern)) * fade (0.5, 0.2, frag.pixel), pattern);
}

// Crests that travel toward the coast, broken up by noise, and the wash where they end.
float surf (Fragment frag, float shore, float along, float lace)
{
  const float WAVELENGTH = 1.5, SPEED = 0.2, REACH = 4.2;
  float phase = shore / WAVELENGTH + SPEED * water_uniforms.time + 0.9 * along;
  float behind = fract (phase), soft = 0.06 + frag.pixel / WAVELENGTH;
  float crest = fade (0.0, soft, behind) * fade (0.5 + soft, 0.0, behind + 0.15 * lace);
  float broken = fade (-0.35, 0.5, map_noise (frag.position + vec2 (0.0, 17.0 * floor (phase)), 5.0, 16u).x);
  float wash = fade (0.45 + 0.25 * sin (2.0 * PI * phase), 0.0, shore + 0.25 * lace);
  // From afar the crests would pass for contour lines.
  return saturate (0.7 * crest * broken * fade (REACH, 0.5, shore) * fade (0.45, 0.08, frag.pixel) + 0.4 * wash) * fade (1.1, 0.35, frag.pixel);
}

// Streaks that a river carries along. Two sets take turns, each starting again while it is unseen.
float current (Fragment frag, float bearing)
{
  vec2 flow = 0.9 * vec2 (cos (bearing), sin (bearing)), phase = fract (0.5 * water_uniforms.time + vec2 (0.0, 0.5));
  float sum = 0.0, turn = 0.0;
  do
    sum += (1.0 - abs (2.0 * mix (phase.x, phase.y, turn) - 1.0))
           * visible_noise (frag.position - flow * mix (phase.x, phase.y, turn), 0.4, 22u + uint (turn), frag.pixel).x;
  while (++turn < 2.0 && bearing >= 0.0);
  return sum;
}

// The display colour of rivers and lakes. From afar a river is clearer, to stand out from green land.
vec3 fresh_color (Fragment frag, WaterInput water_input, Swirls swirls)
{
  // A lake's bed falls away faster than a river's.
  float bed = water_input.flow < 0.0 ? 0.13 : 0.1;
  float deep = 0.26 + min (water_input.shore, 3.6) * (bed + 0.02 * swirls.fine.x + 0.025 * swirls.medium.x) + 0.6 * min (water_input.depth, 0.5);
  vec3 color = mix (water_uniforms.shallow_color.rgb, water_uniforms.deep_color.rgb, deep);
  return color * mix (vec3 (0.98, 1.05, 0.95), vec3 (1.04, 1.11, 1.2), fade (0.05, 0.6, frag.pixel) * (water_input.flow < 0.0 ? 0.3 : 1.0));
}

// BOTTOM is the lit ground beneath.
vec3 shade_water (Fragment frag, WaterInput water_input, Weather weather, vec3 bottom)
{
  float offshore = textureLod (shore_field, frag.position * frame.shore_scale, 0.0).r;
  float shore = shore_distance (water_input, offshore), calm = water_input.calm;
  float streaks = step (0.0, water_input.flow) * calm * water_uniforms.waves * current (frag, 2.0 * PI * water_input.flow);
  Swirls swirls = sample_swirls (frag);
  float mottle = swirls.broad.x + 0.5 * swirls.medium.x;
  Seabed bed = find_seabed (frag, water_input, offshore, swirls);
  // A large lake is coloured like a sea.
  float fresh = calm * mix (1.0, 0.25, fade (0.03, 0.25, offshore));
  vec3 daylight = sunlight () * frame.sun.z + vec3 (0.3, 0.33, 0.39) * frame.ambient;
  vec3 body = to_linear (painted_water (frag.position, mix (sea_color (frag, bed, shore, offshore, swirls), fresh_color (frag, water_input, swirls), fresh))) * daylight;

  vec4 ripple = ripples (frag) * (1.0 - vec4 (0.65, 0.65, 0.8, 0.0) * calm);
  float murk = (18.0 * bed.depth + (0.45 + 0.55 * calm) * shore + 1.6 * clamp (frag.pixel - 0.9, 0.0, 1.5)) / (0.1 + 1.8 * water_uniforms.clarity);
  bottom *= vec3 (0.5, 0.82, 0.85) * (1.0 + 1.1 * water_uniforms.caustics * ripple.z);
  vec3 color = mix (body, bottom, 0.75 * exp2 (-murk));

  vec3 normal = normalize (vec3 (-ripple.xy * water_uniforms.waves * 1.4, 1.0));
  vec3 mirrored = reflect (-frag.view, normal);
  color *= 1.0 + 1.1 * dot (normal.xy, frame.sun.xy) + 0.2 * streaks;
  color = mix (color, sky_light (vec3 (mirrored.xy, abs (mirrored.z)), 0.0), 0.015 + 0.55 * fresnel (dot (normal, frag.view)));
  color += sunlight () * water_uniforms.glint * mix (0.03, 0.007, calm) * min (ggx (normal, frag.view, mix (0.2, 0.42, fade (0.05, 1.5, frag.pixel))), 60.0);

  color = mix (color, daylight * vec3 (0.74, 0.84, 0.86), surf (frag, shore, swirls.fine.x, ripple.w) * water_uniforms.waves * (1.0 - calm));
  vec4 ice = sea_ice (frag, weather, shore, calm, swirls);
  return mix (color, daylight * ice.rgb, ice.a);
}
