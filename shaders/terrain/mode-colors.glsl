// Lays the map mode's colours into the ground.
#include "terrain/politics.glsl"
#ifdef HEX
#include "terrain/hex-borders.glsl"
#else
#include "terrain/borders.glsl"
#endif

// Draws saturation and value toward one range and keeps the hue, so that any set of country
// colours makes a palette. COLOR is a display colour.
vec3 grade (vec3 color)
{
  float value = max (max (color.r, color.g), max (color.b, 1e-3));
  float saturation = 1.0 - min (color.r, min (color.g, color.b)) / value;
  vec3 hue = 1.0 - (1.0 - color / value) / max (saturation, 1e-3);
  saturation = saturate (frame.saturation * saturation * (1.08 - 0.38 * saturation));
  // Yellows and greens look brighter than blues of the same value, and are held back.
  float glare = luminance (mix (vec3 (1.0), hue, saturation));
  value = saturate (frame.brightness * (0.42 + 0.5 * value) * (1.0 - 0.5 * saturation * (glare - 0.55)));
  return mix (color, value * mix (vec3 (1.0), hue, saturation), frame.grading);
}

vec3 straight (vec4 premultiplied) { return premultiplied.rgb / max (premultiplied.a, 1e-4); }

// Lines at right angles to ACROSS, about SPACING apart on the screen and covering twice HALF_SHARE of
// the ground. As the camera rises, every other one fades away.
float ruling (Fragment frag, vec2 across, float spacing, float half_share)
{
  float level = log2 (spacing * frame.line_scale * frag.pixel), period = exp2 (floor (level));
  float along = dot (frag.position, across) / period, soft = frag.pixel / period;
  vec2 waves = abs (fract (vec2 (along, 0.5 * along)) - 0.5);
  vec2 bars = clamp ((waves - 0.5 + half_share) / (vec2 (1.0, 0.5) * soft) + 0.5, 0.0, 1.0);
  return mix (bars.x, bars.y, fade (0.4, 0.6, fract (level)));
}

// The provinces' own colours are any at all. Dark ones are lifted, so that lines show on them.
vec3 lift (vec3 color)
{
  return mix (color * inversesqrt (max (max (color.r, color.g), max (color.b, 0.02))), vec3 (1.0), 0.2 - 0.14 * color);
}

// The gradient layer: strongest at the group border and fading inward. GRAIN is noise.
vec4 wash (Politics politics, Fragment frag, float grain)
{
  Paint paint = politics.paint;
  float rim = politics.rim * (1.0 + 0.3 * frame.wobble * grain);
  // Up close a coast is border enough, and keeps its beaches clean.
  rim *= mix (1.0, fade (0.3, 0.7, frame.color_distant), politics.group_coast);
  // As the camera comes down, colour leaves the inland first and lingers along the borders.
#ifdef HEX
  // Here the ground of each cell matters, and the outline says whose it is.
  float inland = mix (frame.color_distant * frame.color_distant, 1.0, frame.color_data);
#else
  float inland = frame.color_distant * fade (0.15, 0.6, frame.color_distant);
  // Each province keeps a ribbon of it, which says whose it is and leaves its middle to the ground.
  float ribbon = saturate (1.0 - politics.province_pixels / (1.3 * frame.gradient_width * frame.line_scale));
  inland = mix (inland, min (2.4 * frame.color_distant, 1.0) * fade (0.15, 0.45, frame.color_distant), ribbon * sqrt (ribbon));
#endif
  float alpha = mix (frame.gradient_inside * inland, frame.gradient_outside * mix (0.7, 1.0, frame.color_distant), rim);

  vec3 color = grade (straight (paint.color)) * frame.gradient_color;
  color = mix (color, lift (color), frame.color_water);
  float striped = paint.stripe.a * frame.stripes * ruling (frag, vec2 (0.7071), 9.0, 0.22);
  color = mix (color, grade (paint.stripe.rgb), striped);
  float banded = paint.band.a * frame.bands * float (politics.bloc_edge) * (1.0 - politics.group_coast)
                 * line_coverage (politics.group_pixels, 5.5 * frame.line_scale);
  color = mix (color, paint.band.rgb, banded);

  // Where the heights make land of a water province's edge, the colour of the land runs on.
  float cover = mix (min (paint.color.a / max (1.0 - paint.water, 0.02), 1.0), paint.color.a, frame.color_water);
  alpha = max (alpha, max (0.85 * striped, banded) * sqrt (frame.color_distant)) * max (cover, striped);
  return vec4 (color, saturate (alpha * frame.color_opacity));
}

// The ground's light and dark show through the colour, as paper does through watercolour.
vec3 apply_wash (vec3 albedo, vec4 wash)
{
  float ground = clamp (sqrt (sqrt (luminance (albedo) / 0.26)), 0.66, 1.22);
  // The ground gives up its own hue first, and pales, or opposite colours would mix into mud.
  albedo = mix (albedo, vec3 (0.95 * luminance (albedo) + 0.125), 0.74 * fade (0.15, 0.52, wash.a));
  return to_linear (mix (to_display (albedo), wash.rgb * mix (1.0, ground, 0.75 - 0.45 * frame.color_data), wash.a));
}
