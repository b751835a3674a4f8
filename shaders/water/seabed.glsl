// The colour of open water: shoals, a shelf with an edge, and an ocean floor with relief.
#include "water/inputs.glsl"

// Noises that the sea's effects share. They are sized by the map, as its seas are.
struct Swirls {
  vec3 broad, medium, fine;
};

Swirls sample_swirls (Fragment frag)
{
  float unit = frame.shore_texel;
  vec3 broad = map_noise (frag.position, 83.0 * unit, 18u);
  vec3 medium = visible_noise (frag.position + 7.0 * unit * broad.zy, 23.0 * unit, 19u, frag.pixel);
  return Swirls (broad, medium, visible_noise (frag.position + 2.0 * unit * medium.zy, 6.5 * unit, 14u, frag.pixel));
}

struct Seabed {
  float depth; // 1 on the floor of this map's ocean.
  float shelf; // 1 on it, and 0 beyond its edge.
  float light; // Positive where it faces the sun.
};

// OFFSHORE runs from 0 at the coast to 1 at the shore field's range. A map whose seabed is one
// level gets a shelf from that.
Seabed find_seabed (Fragment frag, WaterInput water_input, float offshore, Swirls swirls)
{
  const float EDGE = 0.2;
  float rough = 0.55 * swirls.medium.x + 0.3 * swirls.fine.x;
  float width = clamp (0.36 - 0.34 * swirls.broad.x, 0.12, 0.55);
  float invented = EDGE * min (offshore / width, 1.0) + 0.72 * fade (0.9 * width, width + 0.45, offshore);
  float depth = mix (water_input.depth / water_uniforms.sea_floor, invented, water_uniforms.flat_seabed);

  // Canyons cut into the edge, and hills stand on the floor.
  float cut = depth * (1.0 + 0.55 * rough + 0.25 * swirls.broad.x), ocean = fade (EDGE, 0.7, depth);
  Seabed bed;
  bed.shelf = fade (1.22 * EDGE, 0.88 * EDGE, cut);
  bed.depth = mix (cut, depth + 0.2 * swirls.broad.x + 0.1 * rough, ocean);
  // The high ground is rugged, and the plains between are smooth.
  float rugged = fade (0.25, -0.45, swirls.broad.x + 0.3 * swirls.medium.x);
  vec2 hills = 0.14 * swirls.broad.yz + (0.2 * swirls.medium.yz + 0.22 * swirls.fine.yz * clamp (6.0 * swirls.fine.x, -1.0, 1.0)) * (0.4 + 1.1 * rugged);
  bed.light = (water_input.slope * (1.0 - water_uniforms.flat_seabed) + dot (hills, frame.sun.xy) * (0.2 + 0.8 * ocean))
              * water_uniforms.seabed;
  return bed;
}

// A display colour. Shoals lie in patches, and are brightest in warm seas.
vec3 sea_color (Fragment frag, Seabed bed, float shore, float offshore, Swirls swirls)
{
  float latitude = abs (frame.latitude.x + frame.latitude.y * frag.position.y);
  float patches = saturate (0.4 - 0.9 * swirls.broad.x - 0.7 * swirls.medium.x + 0.35 * swirls.fine.x);
  float shoal = exp2 (-shore / (frame.shore_texel * (0.6 + 4.5 * patches * patches)) - 7.0 * bed.depth) * mix (1.0, 0.55, fade (25.0, 60.0, latitude));
  float on_shelf = 0.5 + 0.4 * min (bed.depth, 0.25) + 0.1 * sqrt (offshore) + 0.11 * swirls.broad.x + 0.08 * swirls.medium.x + 0.04 * swirls.fine.x;
  float deep = mix (0.8 + 0.23 * min (bed.depth, 0.87), on_shelf, bed.shelf) * (1.0 - shoal);
  vec3 color = mix (water_uniforms.shallow_color.rgb, water_uniforms.deep_color.rgb, deep);
  return color * (1.0 - 0.26 * fade (0.5, 1.25, bed.depth)) * (1.0 + 0.2 * bed.light);
}
