// Snow lies by winter, height, noise and slope, and is blended in as one more material.
#include "common/seasons.glsl"
#include "terrain/automatic.glsl"

// How much snow stays on a slope. Deep snow holds on steeper ground; it gathers where HOLLOW is
// positive, which is below the surroundings, and the wind strips it from ribs and crests.
float snow_hold (float depth, float slope, float hollow)
{
  float limit = 0.6 + 0.7 * depth + 1.9 * hollow;
  return max (fade (limit + 0.3, limit - 0.2, slope), fade (0.25, 0.05, slope - 0.6 * hollow));
}

float snow_cover (Weather weather, float altitude, float slope, float hollow, float patches)
{
  const float LAPSE = 2.3; // How much colder the greatest height is than the shore.
  float cold = weather.cold + LAPSE * max (altitude, 0.0) + 0.16 * patches + 0.6 * hollow;
  float lying = fade (0.2, 0.7, cold + 0.5 * (frame.snow_amount - 1.0));
  return lying * snow_hold (fade (0.3, 1.6, cold), slope, hollow) * min (8.0 * frame.snow_amount, 1.0);
}

// Snow that is painted, or lies all year, thins in the same way and bares the rock. Toward its
// edge it is left only in the gullies.
void thin_lasting_snow (inout Blend blend, float slope, float hollow)
{
  // Whoever paints a steep peak white means it to stay mostly so.
  const float STEEPEST = 1.0;
  vec4 snow = blend.weights * vec4 (equal (blend.keys & KEY_MATERIAL, uvec4 (role_material (ROLE_SNOW))));
  float depth = dot (snow, vec4 (1.0));
  float bared = (1.0 - snow_hold (1.1 * depth - 0.3, min (slope, STEEPEST), hollow)) * float (frame.theme == THEME_NONE);
  float drifted = saturate (5.0 * hollow - 0.5) * fade (0.0, 0.12, depth) * (1.0 - bared) * float (frame.theme == THEME_NONE);
  blend.weights = mix (blend.weights - snow * bared, snow / max (depth, 1e-4), drifted);
  add_material (blend, role_material (ROLE_CLIFF), depth * bared * (1.0 - drifted));
}

void add_snow (inout Blend blend, float cover)
{
  // Trees and rocks still show through the deepest.
  cover *= 0.8;
  blend.weights *= 1.0 - cover;
  add_material (blend, role_material (ROLE_SNOW), cover);
}
