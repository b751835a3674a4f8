// One vertex of one instance, lit here because the models are small on the screen.
#include "common/light.glsl"
#include "common/seasons.glsl"

layout (location = 0) in vec3 position;
layout (location = 1) in vec3 normal;
layout (location = 2) in vec4 paint;
layout (location = 3) in vec4 place; // These three are struct Instance.
layout (location = 4) in vec4 stance;
layout (location = 5) in vec4 color;

out vec3 point, light;
out vec4 grain;
flat out vec3 finish;

void main ()
{
  mat2 turn = mat2 (cos (stance.x), sin (stance.x), -sin (stance.x), cos (stance.x));
  point = place.xyz + vec3 (turn * position.xy, position.z) * place.w;
  gl_Position = frame.to_clip * vec4 (point, 1.0);

  bool tree = stance.w >= 0.0;
  vec3 facing = vec3 (turn * normal.xy, normal.z);
  vec3 albedo = to_linear (paint.rgb * mix (vec3 (1.0), color.rgb, max (paint.a, 0.0)));
  albedo *= tree ? 1.0 : 0.82; // Buildings shade each other.
  // A tree knows the snow at its foot; a roof goes by the weather.
  float snow = tree ? stance.w : fade (0.3, 0.8, weather_at (map_position (place.xy)).cold) * min (frame.snow_amount, 1.0);
  albedo = mix (albedo, vec3 (0.78, 0.81, 0.86), 0.85 * snow * fade (0.2, 0.85, facing.z));
  // Light wraps a little, and the sunlit ground throws some back on walls.
  vec3 bounce = tree ? vec3 (0.0) : vec3 (0.13, 0.12, 0.07) * (1.0 - facing.z);
  light = albedo * (sunlight () * color.a * (saturate (0.8 * dot (facing, frame.sun.xyz) + 0.15) + bounce) + 1.1 * sky_light (facing, 1.0));

  float pixel = frame.pixel * (frame.to_clip * vec4 (place.xyz, 1.0)).w / place.w;
  float rim = 1.0 - abs (dot (facing, normalize (frame.eye.xyz - point)));
  // Leaves are laid out as the eye sees them, so that they never streak.
  vec3 toward = normalize (frame.eye.xyz - place.xyz), right = normalize (vec3 (-toward.y, toward.x + 1e-3, 0.0));
  vec3 offset = vec3 (turn * position.xy, position.z);
  vec2 on_wall = vec2 (dot (position.xy, vec2 (-normal.y, normal.x)), position.z);
  grain = vec4 (tree ? vec2 (dot (offset, right), dot (offset, cross (toward, right))) : on_wall, rim, 9.0 * abs (stance.x));
  finish = vec3 (tree ? paint.a : 0.0, float (paint.a < 0.0), float (!tree && normal.z > 0.3)) * fade (0.11, 0.035, pixel);
}
