// Noise at the sizes that the effects share.
#include "terrain/fragment.glsl"

// Each is about -1 to 1.
struct Noises {
  float broad, patches, fine, grit;
  vec2 wobble, frays, swirl;
  float variant;
  vec2 hummocks, pores; // Gradients.
};

// Tufts and stones stand up, so a low view must not flatten them. Their noise is long along the
// view instead, blended from fixed bearings so that it stays put as the camera turns.
float tufts (Fragment frag)
{
  const float SIZE = 0.065, STRETCH = 2.6, DIAGONAL = 0.70710678;
  vec2 forward = vec2 (frame.to_clip[0].w, frame.to_clip[1].w), sides = abs (forward) + 1e-6;
  float shown = saturate (0.8 * SIZE / (frame.pixel * frag.depth) - 0.7), low = fade (0.6, 0.85, length (forward)) * sign (shown);
  float slant = min (sides.x, sides.y) / max (sides.x, sides.y), sum = 0.0;
  // Of the round noise, and of those along the nearest axis and the nearest diagonal.
  vec3 shares = vec3 (1.0 - low, low * (1.0 - slant), low * slant);
  vec3 first = vec3 (1.0, 0.0, 1.0), second = vec3 (step (sides.y, sides.x), 1.0 - step (sides.y, sides.x), 1.0 / STRETCH);
  vec3 third = vec3 (DIAGONAL, forward.x * forward.y < 0.0 ? -DIAGONAL : DIAGONAL, 1.0 / STRETCH);
  do {
    vec2 at = vec2 (dot (frag.position, first.xy) * first.z, dot (frag.position, vec2 (-first.y, first.x)));
    sum += sqrt (shares.x) * periodic_noise (at / SIZE, vec2 (4096.0), 8u).x;
    shares = vec3 (shares.yz, 0.0);
    first = second;
    second = third;
  } while (shares.x + shares.y > 0.0);
  return sum * shown;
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
