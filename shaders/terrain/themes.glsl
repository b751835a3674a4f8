// The map modes that colour the ground itself: by height, by slope or by material.
#include "terrain/materials.glsl"

vec3 ramp (float t)
{
  float at = saturate (t) * float (RAMP_STOPS - 1);
  int stop = min (int (at), RAMP_STOPS - 2);
  return mix (tables.ramp[stop].rgb, tables.ramp[stop + 1].rgb, at - float (stop));
}

vec3 material_key (uint key) { return tables.material_keys[key & KEY_MATERIAL].rgb; }

// Low ground gets more of the ramp, because most ground is low. One stop's room parts the coast.
float height_on_ramp (float height, float water)
{
  const float STOP = 1.0 / float (RAMP_STOPS - 1);
  float sunk = RAMP_SEA * (1.0 - sqrt (saturate (1.0 - height / max (frame.sea_level, 1e-4))));
  return water > 0.5 ? sunk : mix (RAMP_SEA + STOP, 1.0, sqrt (saturate (altitude_of (height))));
}

void apply_theme (inout Surface surface, Blend blend, Relief relief, vec3 normal, float slope)
{
  float along = frame.theme == THEME_HEIGHT ? height_on_ramp (relief.height, float (relief.land < 0.0))
                                            : degrees (atan (slope)) / RAMP_DEGREES;
  vec3 by_material = mix (material_key (blend.keys.x), material_key (blend.keys.y),
                          blend.weights.y / max (blend.weights.x + blend.weights.y, 1e-4));
  surface = Surface (to_linear (frame.theme == THEME_MATERIALS ? by_material : ramp (along)), normal, 0.5, 1.0, 1.0, 0.0, 0.0);
}
