// Inks the borders, the coast, the hatching of impassable land, and what is selected.
#include "terrain/mode-colors.glsl"

// How much ink a line has here, if its normal is ACROSS and its dashes are about PIXELS long; 0 is solid.
// A border's length from its end would change with edits far away, so dashes are measured along the
// nearest of four bearings, which stretches them by 8% at most. They keep their places on the map.
float dashed (Fragment frag, vec2 across, float pixels)
{
  const float BETWEEN = 0.4142, DIAGONAL = 0.7071;
  vec2 size = abs (across) + 1e-12, at = frag.position;
  vec2 along = vec2 (size.x > size.y ? at.y : at.x, DIAGONAL * (across.x * across.y > 0.0 ? at.x - at.y : at.x + at.y));
  float period = exp2 (round (log2 (1.6 * max (pixels, 1.5) * frame.line_scale * frag.pixel)));
  vec2 waves = abs (fract (along / period) - 0.5);
  float wave = mix (waves.x, waves.y, fade (BETWEEN - 0.04, BETWEEN + 0.04, min (size.x, size.y) / max (size.x, size.y)));
  return pixels > 0.0 ? saturate ((0.31 - wave) * period / frag.pixel + 0.5) : 1.0;
}

// PIXELS is the distance to the coast, and ACROSS its normal.
void ink_coast (inout vec4 ink, Fragment frag, float pixels, vec2 across, float opacity)
{
  add_ink (ink, frame.coast_ink.rgb,
           line_coverage (pixels, frame.coast_width * frame.line_scale) * dashed (frag, across, frame.dashes.w) * frame.water * opacity);
}

// Province and district lines. SHARE is what the group's edge leaves of them.
void ink_lesser_lines (inout vec4 ink, Politics politics, Fragment frag, float water, float pressure, float share)
{
  const vec3 NAVY = vec3 (0.08, 0.16, 0.25);
  float pixel = frag.pixel * frame.line_scale, thin = pressure * mix (1.0, 0.65, fade (0.1, 0.7, pixel));
  // Lines fade before they would crowd into a mesh. A hex grid is meant to be one.
#ifdef HEX
  float room = 2.4 * float (HEX_WIDTH) / pixel;
#else
  float room = frame.province_size / pixel * (1.0 + frame.color_water);
#endif
  // Where the sea has colours of its own, the coast is one more border.
  share *= 1.0 - politics.province_coast * (1.0 - frame.color_water);
  float district = frame.district_ink.a * fade (11.0, 32.0, room) * float (politics.district_edge) * (1.0 - water);
  float province = frame.province_ink.a * fade (16.0, 48.0, room) * mix (1.0, 0.45, water);
  // A district's gaps are not filled by the line beneath, and its solid line has no dashes beneath.
  float dashes = dashed (frag, politics.province_across, district > 0.0 ? frame.dashes.y : frame.dashes.x) * share;
  add_ink (ink, mix (frame.province_ink.rgb, NAVY, water), line_coverage (politics.province_pixels, frame.province_width * thin) * province * dashes);
  add_ink (ink, frame.district_ink.rgb, line_coverage (politics.province_pixels, frame.district_width * thin) * district * dashes);
}

// GRAIN is noise.
void ink_borders (inout vec4 ink, Politics politics, Fragment frag, float water, float grain)
{
  const vec3 SEPIA = vec3 (0.13, 0.1, 0.08);
  float pressure = frame.line_scale * (1.0 + 0.35 * frame.wobble * grain);
  // It leans the other way from an occupier's stripes.
  add_ink (ink, SEPIA, frame.hatching * politics.paint.impassable * (1.0 - water)
                         * (0.08 + 0.5 * ruling (frag, vec2 (0.7071, -0.7071), 8.0, 0.11)));

  bool in_gaps = frame.dashes.z * frame.edge_alpha > 0.0 && (politics.differences & ENTRY_GROUP) != 0u;
  ink_lesser_lines (ink, politics, frag, water, pressure, in_gaps ? water : 1.0);

  // The edge layer, thinner from afar.
  float width = frame.edge_width * pressure * mix (1.25, 0.42, fade (-1.5, 2.0, log2 (frag.pixel * frame.line_scale)));
  float edge = fade (width + 0.75 * frame.edge_smoothness, width - 0.75 * frame.edge_smoothness, politics.group_pixels);
  vec3 color = mix (SEPIA, grade (straight (politics.paint.color)) * frame.edge_color, politics.paint.color.a);
#ifdef HEX
  // A country is outlined all round, wherever the shore has wandered.
  float dry = 1.0;
#else
  float dry = 1.0 - water;
#endif
  add_ink (ink, color, edge * dashed (frag, politics.group_across, frame.dashes.z) * frame.edge_alpha * min (2.0 * width, 1.0)
                         * (1.0 - politics.group_coast) * dry);
}

// A river is its own border: lines only deepen its blue, and stay whole on its banks. RIVER is its
// share of the pixel.
void sink_lines (inout vec4 ink, float river)
{
  const vec4 CHANNEL = 0.3 * vec4 (0.1, 0.27, 0.5, 1.0);
  ink = mix (ink, CHANNEL * ink.a, min (1.3 * river, 1.0) * (1.0 - frame.color_water));
}

// A bright line in a dark casing, which shows on any colour, where the entry's BIT changes. WITHIN is
// 1 on the side that has it. With too little room for both on each side, the outer side is the casing.
void ink_outline (inout vec4 ink, Politics politics, uint bit, float within, vec3 color, float half_width, float casing)
{
  const float CASING = 1.3;
  float here = float ((politics.differences & bit) != 0u), widest = max (politics.sight - 0.5, 0.9 * frame.samples);
  float whole = min ((half_width + CASING) * frame.line_scale, widest);
  float bright = min (half_width * frame.line_scale, within > 0.5 ? widest : max (widest - CASING * frame.line_scale, 0.0));
  add_ink (ink, vec3 (0.06, 0.04, 0.02), here * casing * line_coverage (politics.province_pixels, whole));
  add_ink (ink, color, here * saturate (bright + 0.5 - politics.province_pixels));
}

void ink_highlights (inout vec4 ink, Politics politics, Fragment frag)
{
  const vec3 GOLD = vec3 (1.0, 0.9, 0.3), CREAM = vec3 (1.0, 0.97, 0.8), AZURE = vec3 (0.55, 0.93, 1.0);
  add_ink (ink, AZURE, max (politics.range_fill, line_coverage (politics.range_pixels, 1.2 * frame.line_scale)));

  // From afar a province is too small for an outline alone.
  float small = fade (40.0, 8.0, frame.province_size / (frag.pixel * frame.line_scale));
  float glow = fade (10.0 * frame.line_scale, 0.0, politics.province_pixels);
  add_ink (ink, vec3 (1.0), politics.paint.hovered * mix (0.16, 0.4, small));
  add_ink (ink, CREAM, politics.paint.selected * mix (0.26 + 0.2 * glow, 0.7, small));
  // Selected provinces are parted by a fine line.
  add_ink (ink, vec3 (0.3, 0.2, 0.02), 0.6 * politics.paint.selected * (1.0 - small) * line_coverage (politics.province_pixels, 0.5 * frame.line_scale));
  ink_outline (ink, politics, ENTRY_HOVERED, politics.paint.hovered, vec3 (1.0), 0.8, 0.35);
  ink_outline (ink, politics, ENTRY_SELECTED, politics.paint.selected, GOLD, 1.5, 0.9);
}
