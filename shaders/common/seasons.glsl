// The year's round, shared by snow, leaves and sea ice.
#include "common/color.glsl"
#include "common/frame.glsl"

// Red is the provinces' own winter times green, which is how far they set one; blue is visibility.
layout (binding = UNIT_WEATHER) uniform sampler2D weather_map;

// How much colder midwinter is than midsummer, in the unit of Weather.cold.
const float WINTER_SWING = 1.5;

struct Weather {
  float cold;    // At sea level. Snow starts to lie near 0.3.
  float polar;   // The same by latitude alone, for the sea.
  float spring, autumn, winter;
  float visible;
};

Weather weather_at (vec2 position)
{
  vec3 texel = textureLod (weather_map, position * frame.weather_scale, 0.0).rgb;
  float latitude = frame.latitude.x + frame.latitude.y * position.y;
  float by_latitude = max ((abs (latitude) - 36.0) / 23.0, -0.6);
  float severity = (texel.r * 2.0 - 0.5 * texel.g) + by_latitude * (1.0 - texel.g);

  // The southern year runs half a turn behind.
  vec2 turn = vec2 (cos (frame.year), sin (frame.year)) * clamp (latitude / 4.0, -1.0, 1.0);
  float warmth = WINTER_SWING * fade (1.0, -1.0, turn.x);
  float temperate = fade (-0.5, 0.2, severity);

  Weather weather;
  weather.cold = severity - warmth;
  weather.polar = by_latitude - warmth;
  weather.spring = temperate * fade (0.3, 1.0, turn.y);
  weather.autumn = temperate * fade (0.25, 0.95, -turn.y);
  weather.winter = temperate * fade (0.2, 0.9, turn.x);
  weather.visible = texel.b;
  return weather;
}
