// Texturing by height bands and slope: groma_automatic_weights, with noise to break the bands up.
#include "terrain/control.glsl"

const int ROLE_SLOPE = 0, ROLE_SEABED = 1, ROLE_WOODLAND = 4, ROLE_CLIFF = 6, ROLE_SNOW = 7;

uint role_material (int role) { return uint (tables.roles[role].z); }

// PATCHES is noise of about -1 to 1.
void add_automatic (inout Blend blend, float altitude, float slope, float patches)
{
  float steep = fade (tables.roles[ROLE_SLOPE].x, tables.roles[ROLE_SLOPE].y, slope * (1.0 + 0.3 * patches));
  float left = blend.automatic * (1.0 - steep);
  float cliff = blend.automatic * steep;
  altitude *= 1.0 + 0.35 * patches;
  for (int role = ROLE_SNOW; role > ROLE_SEABED; role--) {
    float cover = fade (tables.roles[role].x, tables.roles[role].y, altitude);
    // Woods stand in patches, which close up with height.
    if (role == ROLE_WOODLAND)
      cover = fade (0.1, 0.9, cover * 0.55 + 0.22 - 0.9 * patches) * fade (0.0, 0.01, altitude);
    add_material (blend, role_material (role), left * cover + (role == ROLE_CLIFF ? cliff : 0.0));
    left -= left * cover;
  }
  add_material (blend, role_material (ROLE_SEABED), left);
}
