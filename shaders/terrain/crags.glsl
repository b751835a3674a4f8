// Ribs and gullies finer than the height layer. They run down the slope, and each size follows the
// slope that the larger ones leave, so that they branch as eroded ground does.
#include "terrain/grain.glsl"
#include "terrain/outcrops.glsl"

struct Crags {
  float height; // About -1 in a gully to 1 on a rib.
  vec2 slope;   // Of the ground with them, as rise over run.
};

// Near enough to the sine of so many TURNS.
vec4 wave (vec4 turns)
{
  vec4 t = 0.5 - fract (turns);
  return t * (8.0 - 16.0 * abs (t));
}

// Stripes about SIZE map pixels apart, as the cosine and sine of their phase, which grows along
// ACROSS. Each corner of a cell has a phase of its own, and stripes fork where those disagree.
vec2 stripes_across (vec2 position, vec2 across, float size, uint seed)
{
  const float STRIPES_IN_A_CELL = 1.15;
  float cells = max (round (frame.map_size.x / (STRIPES_IN_A_CELL * size)), 1.0);
  vec2 p = position * (cells / frame.map_size.x), cell = floor (p), f = p - cell;
  uvec2 xs = uvec2 (ivec2 (cell.x, cell.x + 1.5 > cells ? 0.0 : cell.x + 1.0)) * 0x8DA6B343u;
  uvec2 ys = uvec2 (ivec2 (cell.y, cell.y + 1.0)) * 0xD8163841u + seed * 0x9E3779B9u;
  vec4 turns = vec4 (ivec4 (scramble (xs.xyxy + ys.xxyy)) >> 22) / 1024.0
               + STRIPES_IN_A_CELL * (across.x * (f.x - vec4 (0, 1, 0, 1)) + across.y * (f.y - vec4 (0, 0, 1, 1)));
  vec2 u = f * f * (3.0 - 2.0 * f);
  vec4 weights = vec4 (1.0 - u.x, u.x, 1.0 - u.x, u.x) * vec4 (1.0 - u.yy, u.yy);
  vec2 phase = vec2 (dot (wave (turns + 0.25), weights), dot (wave (turns), weights));
  return phase / max (length (phase), 0.55);
}

// Filtered heights round every crest off. This keeps the slope up until the very top.
vec2 sharpen_crests (vec2 slope, float hollow)
{
  float steepness = length (slope);
  return slope * (1.0 + 0.9 * frame.crags * max (-hollow - 0.1, 0.0) / (0.06 + steepness) * fade (1.3, 0.0, steepness));
}

// Beds of harder rock make steps across a cliff. Returns what multiplies its slope.
float ledges (float height, float pixel, vec2 frays)
{
  const float BED = 0.42;
  vec2 beds = wave (vec4 (height / BED + 1.1 * frays.x, height / (2.7 * BED) + 0.7 * frays.y, 0.0, 0.0)).xy;
  return 1.0 + dot (clamp (4.0 * beds, -1.0, 1.0), vec2 (0.2 * fade (4.0, 9.0, BED / pixel), 0.22 * fade (1.5, 3.5, BED / pixel)));
}

// Steep ground is cut deep and sharp, hills are only folded, and plains are left alone. HEIGHT is
// in map pixels.
Crags carve_crags (Fragment frag, float height, vec2 slope, float hollow, Noises noises)
{
  const float LARGEST = 6.0, SMALLEST = 0.5, RATIO = 0.45;
  slope = sharpen_crests (slope, hollow);
  float steepness = length (slope), roughness = steepness + 1.2 * max (-hollow, 0.0);
  // Many mods paint their mountains as gentle swells, so high ground counts as steeper.
  float rocky = fade (0.4, 1.1, roughness + 0.6 * fade (0.08, 0.35, altitude_of (height / max (frame.height_scale, 1e-6))));
  float depth = frame.crags * (0.17 * fade (0.03, 0.28, steepness) + 0.28 * rocky * fade (0.04, 0.33, steepness)) * sqrt (1.0 + 0.7 * steepness * steepness);
  // Cliffs face the camera, so that the slant of the view blurs them less than it does plains.
  float pixel = mix (frag.pixel, frame.pixel * frag.depth, 0.8 * rocky);
  float size = LARGEST, share = 1.0;
  vec3 rock = outcrops (frag.position + 0.05 * noises.frays, roughness, pixel);
  // Where the sun only grazes a cliff, each small face that caught it would look like a loose flake.
  float sunlit = fade (0.05, 0.6, (frame.sun.z - dot (slope, frame.sun.xy)) * inversesqrt (1.0 + steepness * steepness));
  Crags crags = Crags (1.6 * rock.x, slope + mix (0.6, 1.2, sunlit) * rock.yz);
  uint seed = 50u;
  do {
    vec2 across = vec2 (-crags.slope.y, crags.slope.x) * inversesqrt (dot (crags.slope, crags.slope) + 1e-4);
    vec2 phase = stripes_across (frag.position + 0.25 * size * noises.wobble + 0.12 * noises.frays, across, size, seed++);
    float pixels = size / pixel, shown = depth * fade (2.2, 4.5, pixels);
    // Flat faces between sharp edges, which are a pixel wide.
    float face = phase.y * inversesqrt (phase.y * phase.y + mix (0.3, 0.03, rocky) + 9.0 / (pixels * pixels));
    crags.slope -= across * face * shown;
    crags.height += phase.x * min (shown, 0.5) * share;
    size *= RATIO;
    share *= 0.85;
    depth *= mix (0.5, mix (0.74, 0.85, sunlit), rocky);
  } while (size > max (2.2 * pixel, SMALLEST) && depth > 0.0);
  crags.slope *= mix (1.0, ledges (height, pixel, noises.frays), min (frame.crags, 1.0) * fade (0.7, 1.3, steepness) * mix (0.3, 1.0, sunlit));
  crags.slope += frame.crags * noises.hummocks;
  return crags;
}
