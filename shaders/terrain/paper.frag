// The paper map: washes of colour and shaded relief between inked coasts. It reads no material and
// takes no light, and it is all ink, so that laying a share of it over the lit terrain hands over to it.
#include "common/paper.glsl"
#include "terrain/interface.glsl"
#include "terrain/coast.glsl"
#include "terrain/lines.glsl"
#include "terrain/rivers.glsl"
#ifndef DEFERRED
#error never built
#endif

layout (binding = UNIT_SHORE) uniform sampler2D shore_field;

const vec3 SEA_WASH = vec3 (0.85, 0.925, 0.99), SHORE_WASH = vec3 (0.58, 0.76, 0.9);

// Screen pixels from the coast. The field is coarse, so the slope decides the last few.
float offshore (Fragment frag, Relief relief)
{
  float field = textureLod (shore_field, frag.position * frame.shore_scale, 0.0).r * float (SHORE_RANGE);
  float coarse = max (field - 0.5, 0.0) * frame.shore_texel;
  float near = clamp ((frame.sea_level - relief.height) / max (length (relief.gradient), 1e-6), 0.0, coarse + frame.shore_texel);
  // The field ends, and what follows the coast must end before it.
  float pixel = min (frag.pixel * frame.line_scale, float (SHORE_RANGE) * frame.shore_texel / 40.0);
  return mix (near, coarse, fade (0.3, 1.5, field)) / pixel;
}

// An engraver's sea: a wash that gathers along the coast, lines that echo it, and the graticule.
vec3 paint_sea (Paper paper, Fragment frag, float pixels)
{
  float rings = 0.95 * sqrt (pixels + 0.6);
  float echo = line_coverage (abs (fract (rings + 0.7) - 0.5) * rings * 2.2 * frame.line_scale, 0.5 * frame.line_scale) * fade (5.4, 1.5, rings);
  vec3 color = paper.color * mix (SEA_WASH, SHORE_WASH, exp2 (-pixels / (8.0 + 3.0 * paper.blots)));
  color *= 1.0 - vec3 (0.36, 0.32, 0.28) * echo;

  vec2 cell = graticule_cell (), to_line = abs (fract (frag.position / cell + 0.5) - 0.5) * cell / frag.pixel;
  return mix (color, PAPER_INK, 0.17 * line_coverage (min (to_line.x, to_line.y), 0.5 * frame.line_scale));
}

// Slopes that face away from the sun are shaded in sepia, and high ground is a little browner.
vec3 shade_relief (vec3 color, Fragment frag, Relief relief, float strength)
{
  vec2 slope = relief.gradient * frame.height_scale * pow (1.0 + frag.pixel * frame.line_scale, 0.7);
  float away = dot (slope, normalize (frame.sun.xy + 1e-6)), steep = length (slope);
  float dark = max (0.9 * away + 0.3 * steep, 0.0), light = max (-away - 0.25 * steep, 0.0);
  color *= mix (vec3 (1.0), vec3 (0.5, 0.43, 0.38), strength * dark / (0.9 + dark));
  return mix (color, vec3 (1.0, 0.97, 0.88), 0.35 * strength * light / (0.9 + light));
}

// Watercolour: thin inland and pooled along the borders. Colours that stand for data are laid on thick.
vec3 paint_land (Paper paper, Politics politics, Fragment frag, Relief relief)
{
  vec4 color = wash (politics, frag, paper.blots);
  float thickness = color.a * mix (mix (0.58, 1.0, politics.rim * politics.rim) * (1.0 + 0.16 * paper.blots), 1.0, frame.color_data);
  vec3 ground = paper.color * mix (vec3 (1.02, 1.02, 1.0), vec3 (0.94, 0.87, 0.78), sqrt (saturate (altitude_of (relief.height))));
  // Blues are made stronger, or the paper's yellow would turn them grey.
  float cool = saturate (5.0 * (color.b - color.r));
  vec3 pigment = mix (paper.color * min (1.02 * color.rgb + 0.1, 1.05) * (1.0 + cool * vec3 (-0.16, 0.03, 0.36)), color.rgb, frame.color_data);
  return shade_relief (mix (ground, pigment, saturate (thickness)), frag, relief, 1.0 - 0.3 * color.a - 0.3 * color.a * frame.color_data);
}

void main ()
{
  Fragment frag = this_fragment ();
  Page heights = find_page (SPACE_HEIGHT, frag.position, level_at (SPACE_HEIGHT, frag.depth));
  Page map = find_page (SPACE_MAP, frag.position, level_at (SPACE_MAP, frag.depth));
  Relief relief = sample_relief (heights, mix (0.1, 1.0, fade (0.9, 0.4, frag.pixel / heights.texel_size.x)));
  Politics politics = sample_politics (map, frag);
  River river = sample_river (map, frag, relief);
  Paper paper = paper_at (frag.position, frag.pixel);
  float inside = 1.0;
#ifdef OUTER_HILLS
  add_outer_hills (relief, frag.position);
  inside = step (distance_outside (frag.position), 0.0);
  politics.paint.color *= inside;
#endif

  vec2 coast = find_coast (relief, frag, heights);
  float lake = inside * politics.paint.lake, water = max (coast.x, lake) * frame.water;
  bool lakeside = (politics.differences & ENTRY_LAKE) != 0u && politics.province_coast * inside > 0.0 && coast.x < 0.5;
  vec3 color = mix (paint_land (paper, politics, frag, relief), paper.color * vec3 (0.36, 0.52, 0.64), 0.8 * inside * river.water);
  color = mix (color, paint_sea (paper, frag, offshore (frag, relief)), water);

  vec4 lines = vec4 (0.0);
  ink_borders (lines, politics, frag, water, paper.blots);
  lines *= inside * mix (0.85, 0.5, water);
  ink_coast (lines, frag, min (lake > 0.5 ? NO_LINE : coast.y, lakeside ? politics.province_pixels : NO_LINE), relief.gradient, 0.85);
  vec4 highlights = vec4 (0.0);
  ink_highlights (highlights, politics, frag);
  color = color * (1.0 - lines.a) + lines.rgb;
  color = color * (1.0 - inside * highlights.a) + inside * highlights.rgb;

  ink = vec4 (color, 1.0) * frame.paper;
  // Fog of war thins the ink, and darkens what lies beneath.
  lit = vec4 (to_linear (color), 0.0);
  water_input = pack_water_input (dry_ground (vec3 (point.xy, max (point.z, 0.0))));
}
