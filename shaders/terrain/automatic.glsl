// Texturing by height bands and slope: groma_automatic_weights, with noise to break the bands up.
#include "terrain/control.glsl"

const int ROLE_SLOPE = 0, ROLE_SEABED = 1, ROLE_LOWLAND = 3, ROLE_WOODLAND = 4, ROLE_CLIFF = 6, ROLE_SNOW = 7;

uint role_material (int role) { return uint (tables.roles[role].z); }

// PATCHES is noise of about -1 to 1.
void add_automatic (inout Blend blend, Relief relief, float slope, float patches)
{
  // A plain that lies at sea level is not all beach.
  float inland = fade (0.55, 1.0, relief.land + 0.25 * patches) * tables.roles[ROLE_LOWLAND].y;
  float altitude = altitude_of (relief.height) * (1.0 + 0.3 * patches) + inland;
  float snowline = fade (tables.roles[ROLE_SNOW].x, tables.roles[ROLE_SNOW].y, altitude);
  float steep = fade (tables.roles[ROLE_SLOPE].x, tables.roles[ROLE_SLOPE].y, slope * (1.0 + 0.3 * patches - 0.55 * snowline));
  float left = blend.automatic * (1.0 - steep);
  float cliff = blend.automatic * steep;
  for (int role = ROLE_SNOW; role > ROLE_SEABED; role--) {
    float cover = fade (tables.roles[role].x, tables.roles[role].y, altitude);
    // Woods stand in patches, which close up with height.
    if (role == ROLE_WOODLAND)
      cover = fade (0.25, 0.75, cover * 0.3 + 0.3 - 0.9 * patches) * fade (0.003, 0.012, altitude);
    add_material (blend, role_material (role), left * cover + (role == ROLE_CLIFF ? cliff : 0.0));
    left -= left * cover;
  }
  add_material (blend, role_material (ROLE_SEABED), left);
}
