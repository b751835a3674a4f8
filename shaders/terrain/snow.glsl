// Snow lies by winter, height, noise and slope, and is blended in as one more material.
#include "common/seasons.glsl"
#include "terrain/automatic.glsl"

// HOLLOW is positive where the ground lies below its surroundings.
float snow_cover (Weather weather, float altitude, float slope, float hollow, float patches)
{
  const float LAPSE = 2.3; // How much colder the greatest height is than the shore.
  float cold = weather.cold + LAPSE * max (altitude, 0.0) + 0.16 * patches + 0.3 * hollow;
  float lying = fade (0.15, 0.75, cold + 0.5 * (frame.snow_amount - 1.0));
  // Deep snow holds on steeper ground, and the wind strips it from crests.
  float limit = 0.6 + 0.6 * fade (0.3, 1.6, cold) + 0.9 * hollow;
  return lying * fade (limit + 0.35, limit - 0.2, slope) * min (8.0 * frame.snow_amount, 1.0);
}

void add_snow (inout Blend blend, float cover)
{
  // Trees and rocks still show through the deepest.
  cover *= 0.8;
  blend.weights *= 1.0 - cover;
  add_material (blend, role_material (ROLE_SNOW), cover);
}
