// The sheet that the paper map is drawn on. Its colours are display colours.
#include "common/map-noise.glsl"

const vec3 PAPER_INK = vec3 (0.24, 0.16, 0.1);

struct Paper {
  vec3 color;
  float blots; // Noise, for where a wash has pooled.
};

// Stains at the scale of the sheet, and fibres at that of the screen. PIXEL is map pixels in one.
Paper paper_at (vec2 position, float pixel)
{
  float sheet = frame.map_size.y, fibre = exp2 (round (log2 (2.4 * pixel * frame.line_scale)));
  vec3 broad = map_noise (position, 0.3 * sheet, 60u);
  vec3 middle = map_noise (position + 0.02 * sheet * broad.yz, 0.075 * sheet, 61u);
  float blots = map_noise (position + 0.006 * sheet * middle.zy, 0.02 * sheet, 62u).x;
  float fibres = map_noise (position * vec2 (1.0, 1.6), fibre, 63u).x;
  float age = 0.55 * broad.x + 0.35 * middle.x + 0.18 * blots;
  return Paper (vec3 (0.92, 0.855, 0.7) * (1.0 - vec3 (0.045, 0.065, 0.11) * age + 0.022 * fibres), 0.6 * blots + 0.5 * middle.x);
}

// Map pixels between the lines of the graticule, which meets itself at the wrap seam.
vec2 graticule_cell ()
{
  return frame.map_size / max (round (18.0 * frame.map_size / (frame.map_size.x + frame.map_size.y)), 1.0);
}
