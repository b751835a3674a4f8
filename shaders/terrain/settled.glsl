// Roads, the ground of towns and their fields, which objects/mark.frag has painted on the screen.
#include "terrain/materials.glsl"

#ifdef DEFERRED
layout (binding = 1, rgba8) readonly uniform image2D marks_image;
layout (location = 0) uniform int marked; // 1 where there may be marks, or else 0.
#endif

// NORMAL is the ground's own, and SLOPE its rise over run. SNOW is its cover.
void add_settled_land (inout Surface surface, vec3 normal, float slope, float snow)
{
#ifdef DEFERRED
  for (int i = 0; i < marked; i++) {
    vec4 marks = imageLoad (marks_image, ivec2 (gl_FragCoord.xy));
    vec2 crop = marks.yz / max (marks.w, 1e-3);
    // Nothing is grown on sand or rock, and every crop takes a little of the land's colour.
    float field = marks.w * fade (0.01, 0.1, surface.vegetation) * fade (0.9, 0.55, slope);
    vec3 grown = to_linear (vec3 (crop, 0.52 * crop.y + 0.06));
    // Hedges still show through snow.
    float white = fade (0.45, 0.9, snow) * fade (0.25, 0.45, crop.y);
    surface.albedo = mix (surface.albedo, mix (grown, vec3 (0.7, 0.73, 0.78), 0.85 * white), 0.82 * field);
    surface.vegetation = mix (surface.vegetation, 0.6 * (1.0 - white), field);

    // Earth is paler than the land, so that no road passes for a border, but darker than sand and snow.
    float earth = marks.x * (1.0 - 0.35 * snow);
    vec3 dust = mix (vec3 (0.59, 0.5, 0.32), vec3 (0.35, 0.27, 0.18), fade (0.42, 0.5, luminance (surface.albedo)));
    surface.albedo = mix (surface.albedo, mix (dust, vec3 (0.4, 0.37, 0.33), 0.7 * snow), earth);
    surface.vegetation *= 1.0 - earth;

    float level = max (field, earth);
    surface.normal = mix (surface.normal, normal, 0.8 * level);
    surface.occlusion = mix (surface.occlusion, 1.0, level);
  }
#endif
}
