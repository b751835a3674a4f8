// Noise at the sizes that the effects share.
#include "terrain/fragment.glsl"

// Each is about -1 to 1.
struct Noises {
  float broad, patches, fine, grit;
  vec2 wobble, frays, swirl;
  float variant;
  vec2 hummocks, pores; // Gradients.
};

// Noise of SIZE that is STRETCH times as long along the bearing of so many EIGHTHS of a turn.
vec3 long_noise (vec2 position, float size, float stretch, float eighths)
{
  vec2 axis = vec2 (cos (0.25 * PI * eighths), sin (0.25 * PI * eighths));
  return periodic_noise (vec2 (dot (position, axis) / stretch, dot (position, vec2 (-axis.y, axis.x))) / size, vec2 (4096.0), 8u);
}

// Tufts and stones stand up, so a low view must not flatten them. Their noise is long along the
// view instead, blended from fixed bearings so that it stays put as the camera turns.
float tufts (Fragment frag)
{
  const float SIZE = 0.065, STRETCH = 2.6;
  vec3 forward = vec3 (frame.to_clip[0].w + 1e-6, frame.to_clip[1].w, frame.to_clip[2].w);
  float eighths = atan (forward.y, forward.x) / (0.25 * PI), first = floor (eighths);
  float low = fade (0.6, 0.85, length (forward.xy));
  vec3 shares = sqrt (vec3 (vec2 (1.0 - (eighths - first), eighths - first) * low, 1.0 - low));
  vec3 values = vec3 (long_noise (frag.position, SIZE, STRETCH, mod (first, 4.0)).x, long_noise (frag.position, SIZE, STRETCH, mod (first + 1.0, 4.0)).x,
                      long_noise (frag.position, SIZE, 1.0, 0.0).x);
  return dot (shares, values) * saturate (0.8 * SIZE / (frame.pixel * frag.depth) - 0.7);
}

// HEIGHT, in map pixels, shears the finest noise so that it does not streak down cliffs.
Noises sample_noises (Fragment frag, float height)
{
  float large = map_noise (frag.position, 130.0, 1u).x;
  vec3 swell = visible_noise (frag.position, 41.0, 2u, frag.pixel);
  float medium = swell.x;
  vec3 small = visible_noise (frag.position, 13.0, 3u, frag.pixel);
  vec3 fine = visible_noise (frag.position, 4.3, 4u, frag.pixel);
  vec2 sheared = frag.position + 0.25 * fine.zy;
  vec3 tiny = visible_noise (sheared, 1.6, 5u, 0.85 * frag.pixel);
  vec3 minute = visible_noise (sheared + 0.08 * tiny.zy + 0.3 * height, 0.55, 6u, 0.8 * frag.pixel);
  vec3 speck = visible_noise (frag.position + vec2 (0.3, -0.35) * height, 0.17, 7u, 0.75 * frag.pixel);
  float dust = tufts (frag);

  Noises noises;
  noises.broad = 0.8 * large + 0.5 * medium - 0.2 * small.x;
  noises.patches = 0.4 * large - 0.55 * medium + 0.55 * small.x + 0.45 * fine.x + 0.25 * tiny.x + 0.1 * minute.x;
  noises.fine = 0.35 * medium + 0.45 * small.x - 0.45 * fine.x + 0.4 * tiny.x;
  // Growth changes at an edge, where plain noise would look out of focus.
  float growth = noises.fine - 0.3 * minute.x + 0.2 * speck.x;
  noises.fine = 0.4 * noises.fine + 0.24 * clamp (growth * clamp (3.0 / frag.pixel, 2.0, 12.0), -1.0, 1.0) + 0.22 * tiny.x + 0.15 * minute.x;
  noises.hummocks = 0.022 * fine.yz + 0.036 * tiny.yz;
  noises.grit = (0.6 * minute.x + 0.9 * speck.x + 1.9 * dust) * frame.detail;
  noises.wobble = 0.2 * small.yz + 0.16 * fine.zy;
  noises.swirl = 0.4 * swell.zy + 0.2 * small.yz;
  noises.frays = 0.15 * swell.yz + 0.3 * small.zy + 0.3 * fine.yz + 0.28 * tiny.zy + 0.22 * minute.yz + (0.18 * speck.zy + 0.25 * dust) * frame.detail;
  noises.variant = frame.anti_tiling * (8.0 + 3.0 * large + 2.2 * medium + 0.3 * small.x);
  noises.pores = (0.5 * minute.yz + speck.yz) * frame.detail;
  return noises;
}
