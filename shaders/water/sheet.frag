// The margin of the paper map, where the picture shows no ground: a graduated frame, and a worn edge.
#include "common/paper.glsl"
#include "common/water-input.glsl"

layout (binding = UNIT_WATER_INPUT) uniform usampler2D water_input_image;

layout (location = 0) out vec4 ink;

// Where this pixel's ray meets the level of the sea, from the frame's origin. Z is negative behind the eye.
vec3 on_sheet ()
{
  mat3 to_screen = mat3 (frame.to_clip[0].xyw, frame.to_clip[1].xyw, (frame.to_clip[3] + frame.mesh_floor * frame.mesh_scale * frame.to_clip[2]).xyw);
  vec3 point = inverse (to_screen) * vec3 (2.0 * gl_FragCoord.xy / frame.window_size - 1.0, 1.0);
  return vec3 (point.xy / max (point.z, 1e-12), point.z);
}

void main ()
{
  vec3 point = on_sheet ();
  vec2 beyond = max (frame.extent.xy - point.xy, point.xy - frame.extent.zw), position = point.xy + frame.origin;
  // In widths of the margin.
  float margin = 0.017 * (frame.map_size.x + frame.map_size.y), outside = max (beyond.x, beyond.y) / margin;
  vec2 change = fwidth (point.xy);
  float pixel = max (beyond.x > beyond.y ? change.x : change.y, 1e-6), soft = pixel / margin;
  if (point.z <= 0.0 || outside > 1.1 + soft || unpack_water_input (texelFetch (water_input_image, ivec2 (gl_FragCoord.xy), 0)).point.z >= 0.0)
    discard;

  // Noise repeats only for positive places.
  Paper paper = paper_at (position + frame.map_size, frame.pixel / point.z);
  float edge = 1.0 + 0.05 * paper.blots;
  vec3 color = paper.color * mix (vec3 (1.0), vec3 (0.8, 0.7, 0.56), fade (0.45, 1.15, outside / edge + 0.15 * paper.blots));

  vec2 steps = 2.0 * position / graticule_cell (), bars = clamp ((abs (fract (steps + 0.25) - 0.5) - 0.25) * graticule_cell () / (2.0 * change) + 0.5, 0.0, 1.0);
  float band = saturate ((0.2 - outside) / soft + 0.5) * (min (beyond.x, beyond.y) > 0.0 ? 1.0 : beyond.x > beyond.y ? bars.y : bars.x);
  float rules = max (line_coverage (min (abs (outside), abs (outside - 0.2)) / soft, 0.7 * frame.line_scale),
                     line_coverage (abs (outside - 0.36) / soft, 0.03 / soft));
  ink = vec4 (mix (color, PAPER_INK, 0.85 * max (0.85 * band, rules)), 1.0) * saturate ((edge - outside) / soft + 0.5) * frame.paper;
}
