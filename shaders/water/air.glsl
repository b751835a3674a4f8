// What lies between the ground and the eye: fog of war, haze, and the tone curve.
#include "water/inputs.glsl"

// Two octaves drift against each other over what the viewer cannot see.
vec3 apply_fog_of_war (vec3 color, Fragment frag, Weather weather)
{
  vec2 drift = vec2 (2.2, 0.8) * water_uniforms.time;
  vec3 billows = map_noise (frag.position + drift, 70.0, 20u);
  float pattern = 0.65 * billows.x + 0.35 * map_noise (frag.position - 0.6 * drift.yx + 7.0 * billows.yz, 21.0, 21u).x;
  float hidden = fade (0.85, 0.15, weather.visible + 0.3 * pattern * (1.0 - weather.visible)) * water_uniforms.fog_strength;
  vec3 dimmed = mix (color, vec3 (luminance (color)), 0.7) * vec3 (0.3, 0.32, 0.37);
  return mix (color, mix (dimmed, vec3 (0.16, 0.175, 0.2), fade (-0.5, 0.9, pattern) * 0.75), hidden);
}

// Haze begins near what the camera looks at, so that a view from straight above has none.
float haze_share (Fragment frag)
{
  float beyond = max (frag.depth / frame.focus_depth - 1.0, 0.0);
  return 1.0 - exp2 (-frame.haze * 0.6 * beyond * beyond / (0.4 + beyond));
}

vec3 view_ray ()
{
  vec2 screen = gl_FragCoord.xy + frame.window_origin;
  return normalize (frame.ray[0].xyz + screen.x * frame.ray[1].xyz + screen.y * frame.ray[2].xyz);
}

vec3 horizon_color (vec3 ray)
{
  return sky_color (normalize (vec3 (ray.xy + 1e-6, max (ray.z, 0.0))), 0.0);
}

// Leaves the middle tones alone and rolls off the highlights.
vec3 tone_map (vec3 color)
{
  const float KNEE = 0.62;
  color *= frame.exposure;
  vec3 over = max (color - KNEE, 0.0);
  return to_display (min (color, KNEE) + over / (1.0 + over / (1.0 - KNEE)));
}
