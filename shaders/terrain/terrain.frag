// The one forward pass over the terrain. Each step is a file beside this one.
#include "common/place.glsl"
#include "terrain/macro.glsl"
#include "terrain/shading.glsl"
#include "terrain/snow.glsl"
#include "terrain/themes.glsl"
#include "terrain/watercolor.glsl"
#ifdef DEBUG
#include "terrain/debug.glsl"
#endif

// Noise at the sizes that the effects share, each about -1 to 1.
struct Noises {
  float broad, patches, fine;
  vec2 wobble;
  float variant;
};

Noises sample_noises (Spot spot)
{
  float large = map_noise (spot.position, 130.0, 1u).x;
  float medium = visible_noise (spot.position, 41.0, 2u, spot.pixel).x;
  vec3 small = visible_noise (spot.position, 13.0, 3u, spot.pixel);
  vec3 fine = visible_noise (spot.position, 4.3, 4u, spot.pixel);
  vec3 tiny = visible_noise (spot.position, 1.5, 5u, spot.pixel);

  Noises noises;
  noises.broad = 0.8 * large + 0.5 * medium - 0.2 * small.x;
  noises.patches = 0.25 * large - 0.55 * medium + 0.55 * small.x + 0.4 * fine.x + 0.2 * tiny.x;
  noises.fine = 0.4 * medium + 0.45 * small.x - 0.45 * fine.x + 0.4 * tiny.x;
  noises.wobble = 0.2 * small.yz + 0.16 * fine.zy;
  noises.variant = frame.anti_tiling * (8.0 + 3.0 * large + 2.2 * medium + 0.3 * small.x);
  return noises;
}

// From afar slopes average out, so they are shaded steeper than they are, as in an atlas.
float shading_scale (Spot spot)
{
  return frame.height_scale * pow (1.0 + spot.pixel * frame.line_scale, 0.62);
}

// The sea's share of the pixel, and how near the coast is in screen pixels.
vec2 find_coast (Relief relief)
{
  float pixels = relief.land / max (length (vec2 (dFdx (relief.land), dFdy (relief.land))), 1e-5);
  return vec2 (saturate (0.5 - pixels), abs (pixels));
}

void main ()
{
  Spot spot = this_spot ();
  Noises noises = sample_noises (spot);
  float map_level = level_at (SPACE_MAP, spot.depth);
  Page ground = find_page (SPACE_GROUND, spot.position, level_at (SPACE_GROUND, spot.depth));
  Page map = find_page (SPACE_MAP, spot.position, map_level);
  Page drawn = map;
  drawn.texel += frame.wobble * clamp (noises.wobble, -0.7, 0.7) / map.texel_size;

  Relief relief = sample_relief (ground, mix (0.4, 1.0, fade (0.9, 0.4, spot.pixel / ground.texel_size.x)));
  Shade shade = sample_shade (ground, shading_scale (spot));
  Blend blend = sample_control (map, spot, noises.wobble);
  Politics politics = sample_politics (drawn, spot);
  float inside = 1.0;
#ifdef OUTER_HILLS
  add_outer_hills (relief, spot.position);
  inside = step (distance_outside (spot.position), 0.0);
  float near = fade (12.0, 0.0, distance_outside (spot.position));
  shade = Shade (mix (1.0, shade.sun, near), shade.hollow * near);
  blend = Blend (blend.keys, blend.weights * near, mix (1.0, blend.automatic, near), blend.hole * inside);
#endif

  vec2 coast = find_coast (relief);
  float lake = inside * saturate ((politics.paint.lake - 0.5) * max (0.25 * map.texel_size.x / spot.pixel, 1.0) + 0.5);
  float water = max (coast.x, lake) * frame.water;
  float altitude = altitude_of (relief.height);
  float slope = length (relief.gradient) * frame.height_scale;
  vec3 normal = normalize (vec3 (-relief.gradient * shading_scale (spot) * mix (1.0, 0.35, water), 1.0));

  Weather weather = weather_at (spot.position);
  add_automatic (blend, altitude, slope, noises.patches);
  float snow = snow_cover (weather, altitude, slope, shade.hollow, noises.patches) * (1.0 - water);
  add_snow (blend, snow);
  sort_blend (blend);

  Surface surface = blend_materials (blend, vec3 (spot.position, relief.height * frame.height_scale),
                                     normal, spot, noises.variant, noises.fine);
  apply_tint (surface, map);
  vary (surface, noises.broad, noises.fine);
  apply_season (surface, weather, noises.patches);
  apply_paper (surface, normal, noises.broad + 0.5 * noises.fine);
  apply_theme (surface, blend, relief, normal, slope);

  vec4 color = wash (politics, spot, noises.fine) * vec4 (1.0, 1.0, 1.0, inside);
  color.a *= 1.0 - 0.45 * snow;
  surface.albedo = apply_wash (surface.albedo, color * vec4 (1.0, 1.0, 1.0, 1.0 - water));
  surface.normal = normalize (mix (surface.normal, normal, 0.6 * color.a));
  shade.sun = mix (shade.sun, 1.0, 0.6 * water);
  lit = vec4 (light_surface (surface, shade, normalize (frame.eye.xyz - point)), water);

  ink = vec4 (0.0);
  add_ink (ink, color.rgb, color.a * water * frame.color_water);
  add_ink (ink, vec3 (0.16, 0.14, 0.1), line_coverage (coast.y, 0.6 * frame.line_scale) * frame.water
                                          * max (0.75 * frame.paper, 0.4 * frame.edge_alpha * frame.color_opacity));
  ink_borders (ink, politics, spot, water, noises.fine);
  ink_highlights (ink, politics);
  ink *= inside;
#ifdef DEBUG
  ink = debug_ink (spot, ground, map, blend, surface.normal);
#endif

  // A lake above the sea has no depth of its own: it deepens away from its shore.
  float sunk = saturate (1.0 - relief.height / max (frame.sea_level, 1e-4));
  float to_coast = (frame.sea_level - relief.height) / max (length (relief.gradient), 1e-6);
  bool raised = lake > coast.x;
  place = pack_place (Place (vec3 (point.xy, blend.hole > 0.5 ? -1.0 : max (point.z, 0.0)),
                             raised ? 0.012 * min (politics.province_reach, 8.0) : sunk,
                             raised ? -politics.province_reach : clamp (to_coast, 0.0, 64.0)));
}
