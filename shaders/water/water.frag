// The pass over the lit terrain: water, air, ink and the brush. All that moves is here, so that
// time and the pointer never make the terrain be shaded again. It is drawn twice, with WET for the
// pixels that have water and without for the rest: the stencil is the one way to skip work in software.
#include "water/air.glsl"
#include "water/clouds.glsl"
#if defined (WATER_COLOR) && !defined (WET)
#error never built
#endif
#ifdef WET
#include "water/sea.glsl"
#endif

layout (binding = UNIT_LIT) uniform sampler2D lit_image;
layout (binding = UNIT_WATER_INPUT) uniform usampler2D water_input_image;
layout (binding = UNIT_INK) uniform sampler2D ink_image;

layout (location = 0) uniform int neighbors; // 4 where there may be objects, or else 0.

layout (location = 0) out vec4 picture;

#ifdef REFERENCE
layout (binding = UNIT_REFERENCE) uniform sampler2D reference_image;

vec3 draw_reference (vec3 color, Fragment frag)
{
  vec2 offset = frag.position - water_uniforms.reference.xy;
  offset.x -= frame.wrap * frame.map_size.x * floor (offset.x / frame.map_size.x);
  vec2 uv = offset / water_uniforms.reference.zw;
  vec4 image = textureLod (reference_image, uv, log2 (frag.pixel * float (textureSize (reference_image, 0).x) / water_uniforms.reference.z));
  return mix (color, image.rgb, image.a * water_uniforms.reference_opacity * float (uv == clamp (uv, 0.0, 1.0)));
}
#endif

// With one sample for each, pixels on and beside an object are blended with their neighbours.
vec4 soften_objects (ivec2 at, vec4 own)
{
  vec3 around = vec3 (0.0);
  float object = own.a;
  ivec2 arm = ivec2 (1, 0);
  for (int i = 0; i < neighbors; i++, arm = ivec2 (-arm.y, arm.x)) {
    vec4 other = texelFetch (lit_image, clamp (at + arm, ivec2 (0), ivec2 (frame.window_size) - 1), 0);
    around += 0.25 * other.rgb;
    object = min (object, other.a);
  }
  return vec4 (mix (own.rgb, around, object < 0.0 ? 0.45 : 0.0), max (own.a, 0.0));
}

// Map pixels from the brush's middle, and how much that changes over a screen pixel.
vec2 measure_brush (vec2 position)
{
  vec2 offset = position - water_uniforms.brush.xy;
  offset.x -= frame.wrap * frame.map_size.x * round (offset.x / frame.map_size.x);
  float radius = length (offset);
  return vec2 (radius, length (vec2 (dFdx (radius), dFdy (radius))));
}

// A light ring with a dark edge, to show on any ground.
vec3 draw_brush (vec3 color, Fragment frag, vec2 measure)
{
  float radius = measure.x, pixel = clamp (measure.y, 0.7 * frag.pixel, 4.0 * frag.pixel) * frame.line_scale;
  vec2 pixels = abs (radius - water_uniforms.brush.zw) / pixel, shown = step (1e-3, water_uniforms.brush.zw);
  color = mix (color, vec3 (0.0), 0.5 * line_coverage (pixels.x, 1.6) * shown.x);
  return mix (color, vec3 (1.0), max (line_coverage (pixels.x, 0.7) * shown.x, 0.4 * line_coverage (pixels.y, 0.5) * shown.y));
}

void main ()
{
  ivec2 at = ivec2 (gl_FragCoord.xy);
  vec4 lit = texelFetch (lit_image, at, 0);
  WaterInput water_input = unpack_water_input (texelFetch (water_input_image, at, 0));
  vec2 brush = measure_brush (map_position (water_input.point.xy));

  vec4 ink = texelFetch (ink_image, at, 0);
  lit = soften_objects (at, lit);
  vec3 ray = view_ray ();

  Fragment frag;
  frag.position = map_position (water_input.point.xy);
  frag.view = -ray;
  frag.depth = max ((frame.to_clip * vec4 (water_input.point, 1.0)).w, 1e-3);
  frag.pixel = frame.pixel * frag.depth * inversesqrt (max (frag.view.z, 0.16));

  Weather weather = weather_at (frag.position);
  vec3 horizon = horizon_color (ray), color = lit.rgb;
  float haze = haze_share (frag);
#ifdef WET
  color = mix (color, shade_water (frag, water_input, weather, color), lit.a);
#endif
  color = apply_cloud_shadows (color, frag, water_input.point.z, lit.a);
#ifdef FOG
  color = apply_fog_of_war (color, frag, weather);
  ink *= mix (1.0, 0.5 + 0.5 * weather.visible, water_uniforms.fog_strength * (1.0 - water_uniforms.plain));
#endif
  color = tone_map (mix (color, horizon, haze));
  ink *= mix (1.0 - haze, 1.0, water_uniforms.plain);
  color = color * (1.0 - ink.a) + ink.rgb;
#ifdef REFERENCE
  color = draw_reference (color, frag);
#endif
  color = draw_brush (color, frag, brush);

  // The backdrop gives way to the sky as the ray lifts, and the far ground sinks into it.
  vec3 beyond = mix (water_uniforms.backdrop.rgb, tone_map (horizon), fade (-0.55, -0.12, ray.z));
  float gone = water_input.point.z < 0.0 ? 1.0 : fade (0.6, 0.98, frag.depth / frame.far_depth);
  picture = vec4 (mix (color, beyond, gone), 1.0);
}
