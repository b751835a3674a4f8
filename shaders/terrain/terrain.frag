// Shades the terrain. Each step is a file beside this one.
#include "terrain/interface.glsl"
#include "terrain/coast.glsl"
#include "terrain/crags.glsl"
#include "terrain/grain.glsl"
#include "terrain/lines.glsl"
#include "terrain/macro.glsl"
#include "terrain/open-sea.glsl"
#include "terrain/rivers.glsl"
#include "terrain/settled.glsl"
#include "terrain/shading.glsl"
#include "terrain/snow.glsl"
#include "terrain/themes.glsl"
#include "terrain/mode-colors.glsl"
#include "terrain/tint.glsl"
#include "terrain/waters.glsl"
#include "terrain/woods.glsl"
#ifdef DEBUG
#if defined (DEFERRED) || defined (HEX) || defined (ANISOTROPIC) || defined (LARGE)
#error never built
#endif
#include "terrain/debug.glsl"
#else
#ifndef DEFERRED
#error never built
#endif
#endif
#if defined (DEBUG) || defined (OUTER_HILLS) || defined (THEMED) || defined (ANISOTROPIC) || defined (LARGE)
#ifdef OPEN_SEA
#error never built
#endif
const bool SHADES_ALL_SEABED = true;
#else
const bool SHADES_ALL_SEABED = false;
#endif

// From afar slopes average out, so they are shaded steeper than they are, as in an atlas.
float shading_scale (Fragment frag)
{
  return frame.height_scale * pow (1.0 + frag.pixel * frame.line_scale, 0.62);
}

void main ()
{
  Fragment frag = this_fragment ();
  Page heights = find_page (SPACE_HEIGHT, frag.position, level_at (SPACE_HEIGHT, frag.depth));
  Page map = find_page (SPACE_MAP, frag.position, level_at (SPACE_MAP, frag.depth));
  Relief relief = sample_relief (heights, mix (0.4, 1.0, fade (0.9, 0.4, frag.pixel / heights.texel_size.x)));
  Noises noises = sample_noises (frag, relief.height * frame.height_scale);
  Shade shade = sample_shade (heights, shading_scale (frag), noises.frays.x);
  Blend blend = sample_control (map, frag, noises.wobble);
  Politics politics = sample_politics (shifted (map, frame.wobble * noises.wobble), frag);
  River river = sample_river (shifted (map, 0.8 * noises.wobble), frag, relief);
  float inside = 1.0;
#ifdef OUTER_HILLS
  add_outer_hills (relief, frag.position);
  inside = step (distance_outside (frag.position), 0.0);
  float near = fade (12.0, 0.0, distance_outside (frag.position));
  shade = Shade (mix (1.0, shade.sun, near), shade.hollow * near, mix (1.0, shade.sky, near));
  blend = Blend (blend.keys, blend.weights * near, mix (1.0, blend.automatic, near), blend.hole * inside);
  river = River (river.water * near, river.bank * near, river.inward, river.course, river.pixels * near);
#endif

  vec2 coast = find_coast (relief, frag, heights);
  float lake = inside * saturate ((politics.paint.lake - 0.5) * max (0.25 * map.texel_size.x / frag.pixel, 1.0) + 0.5);
  float water = max (max (coast.x, lake) * frame.water, river.water);
#ifdef OPEN_SEA
  water = 1.0;
#endif
  float altitude = altitude_of (relief.height);
  vec2 rise = relief.gradient * frame.height_scale, steepened = relief.gradient * shading_scale (frag);
  Crags crags = carve_crags (frag, relief.height * frame.height_scale, steepened, shade.hollow, noises);
  vec2 broken = rise + 0.4 * (crags.slope - steepened);
  vec2 shaded = crags.slope * mix (1.0, 0.35, water);
  vec3 normal = normalize (vec3 (-shaded, 1.0)), view = normalize (frame.eye.xyz - point);
  // From afar, snow would only speckle the hollows.
  vec2 hollows = vec2 (shade.hollow, -crags.height) * frame.height_scale / max (shading_scale (frag), 1e-6);
  shade.hollow -= 0.42 * crags.height;

  Weather weather = weather_at (frag.position + WEATHER_WARP * clamp (noises.swirl, -1.0, 1.0) / (frame.weather_scale * frame.weather_size));
  add_automatic (blend, relief, length (broken), noises.patches);
  add_woods (blend, sample_woods (map) * inside * float (frame.theme == THEME_NONE), noises.patches);
  vec4 pattern = pattern_color (blend);
  float snow = snow_cover (weather, altitude, length (broken), dot (hollows, vec2 (0.5)), noises.patches) * (1.0 - water);
  thin_lasting_snow (blend, length (broken), dot (hollows, vec2 (0.28, 0.5)));
  add_snow (blend, snow);
  sort_blend (blend);

  Surface surface = blend_materials (blend, place_texture (frag, relief, normal, view, noises.variant), noises.frays, snow);
  add_grit (surface, noises.grit, noises.pores);
  apply_tint (surface, map, pattern, green_bank (river, frag, lake), snow);
  vary (surface, noises.broad, noises.fine);
  add_settled_land (surface, normal, length (rise), snow);
  apply_season (surface, weather, noises.patches);
  surface.albedo = add_silt (surface.albedo, frag, relief, max (river.water, lake * frame.water));
#ifdef THEMED
  apply_theme (surface, blend, relief, normal, length (rise));
#endif

  vec4 color = wash (politics, frag, noises.fine) * vec4 (1.0, 1.0, 1.0, inside * (1.0 - 0.2 * snow));
  surface.albedo = apply_wash (surface.albedo, color * vec4 (1.0, 1.0, 1.0, 1.0 - water));
  surface.normal = normalize (mix (surface.normal, normal + vec3 (0.0, 0.0, 0.7), 0.6 * color.a));
  shade.sun = mix (shade.sun, 1.0, max (0.6 * water, 0.55 * color.a));
#ifdef OPEN_SEA
  // This leaves all of the ground's shading unused, and the compiler drops it.
  lit = vec4 (open_sea_bed (), water);
#else
  lit = vec4 (mix (light_surface (surface, shade, view), open_sea_bed (), SHADES_ALL_SEABED ? 0.0 : open_sea (relief)), water);
#endif

  ink = vec4 (0.0);
  add_ink (ink, color.rgb, color.a * water * frame.color_water);
  ink_coast (ink, frag, from_shores (politics, coast, lake), relief.gradient, frame.coast_ink.a);
  politics.group_pixels = from_banks (politics, river);
  ink_borders (ink, politics, frag, max (coast.x, lake) * frame.water, noises.fine);
  sink_lines (ink, river.water * (1.0 - max (coast.x, lake)));
  ink_highlights (ink, politics, frag);
  ink *= inside;
#ifdef DEBUG
  vec4 debug = debug_ink (frag, heights, map, blend, surface.normal);
  ink = ink * (1.0 - debug.a) + debug;
#endif

  WaterInput result = dry_ground (vec3 (point.xy, blend.hole > 0.5 ? -1.0 : max (point.z, 0.0)));
  measure_water (result, frag, relief, river, lake, politics);
  water_input = pack_water_input (result);
}
