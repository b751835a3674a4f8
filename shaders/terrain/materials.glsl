// Samples and height-blends the materials. Every optional tap is a further turn of a loop, because
// a software rasteriser runs both sides of an if.
#include "terrain/control.glsl"

// Two layers for each: colour and height; then the normal's x and y, roughness, and a last channel
// that is occlusion below one half and metal above it.
layout (binding = UNIT_MATERIALS) uniform sampler2DArray material_layers;
#ifdef LARGE
// The same again, for those whose images have more texels.
layout (binding = UNIT_LARGE_MATERIALS) uniform sampler2DArray large_layers;
#endif

struct Surface {
  vec3 albedo, normal;
  float height, roughness, occlusion, metal, vegetation;
};

struct Texel {
  vec4 color, shape;
};

// Where a material's texels are, and how many of them a pixel covers.
struct Lookup {
  float layer, lod;
  float large_layer; // Or -1.
  vec2 streak;       // Seen at a slant, the pixel is this much longer than wide.
  int taps;          // Along that.
};

Texel tap (vec2 at, Lookup lookup)
{
#ifdef LARGE
  if (lookup.large_layer >= 0.0) {
    float lod = lookup.lod + log2 (float (textureSize (large_layers, 0).x) / float (MATERIAL_SIZE));
    return Texel (textureLod (large_layers, vec3 (at, lookup.large_layer), lod), textureLod (large_layers, vec3 (at, lookup.large_layer + 1.0), lod));
  }
#endif
  return Texel (textureLod (material_layers, vec3 (at, lookup.layer), lookup.lod), textureLod (material_layers, vec3 (at, lookup.layer + 1.0), lookup.lod));
}

// Anisotropic filtering is no part of OpenGL 4.3, and each driver's differs, so these are plain taps.
Texel filtered (vec2 at, Lookup lookup)
{
#ifdef ANISOTROPIC
  Texel sum = Texel (vec4 (0.0), vec4 (0.0));
  int i = 0;
  do {
    Texel one = tap (at + lookup.streak * (float (2 * i + 1 - lookup.taps) / float (2 * max (lookup.taps - 1, 1))), lookup);
    sum = Texel (sum.color + one.color, sum.shape + one.shape);
  } while (++i < lookup.taps);
  return Texel (sum.color / float (lookup.taps), sum.shape / float (lookup.taps));
#else
  return tap (at, lookup);
#endif
}

// Anti-tiling: VARIANT drifts over the map, and each whole value shifts the texture elsewhere.
Texel sample_shifted (vec2 uv, Lookup lookup, float variant)
{
  float share = fade (0.41, 0.59, fract (variant));
  float first = floor (variant) + step (1.0, share);
  Texel sum = Texel (vec4 (0.0), vec4 (0.0));
  float total = 0.0;
  int i = 0;
  do {
    vec2 at = uv + (first + float (i)) * vec2 (0.381966, 0.245122);
    Texel one = filtered (at, lookup);
    // The higher of the two wins, so that trees are not seen through each other.
    float weight = (i == 0 ? 1.0 - fract (share) : share) * exp2 (6.0 * one.color.a);
    sum.color += one.color * weight;
    sum.shape += one.shape * weight;
    total += weight;
  } while (++i < (share > 0.0 && share < 1.0 ? 2 : 1));
  return Texel (sum.color / total, sum.shape / total);
}

// Turns DETAIL, a normal about +z, by the rotation that takes +z to BASE.
vec3 reorient (vec3 base, vec3 detail)
{
  vec3 t = base + vec3 (0.0, 0.0, 1.0), u = detail * vec3 (-1.0, -1.0, 1.0);
  return t * dot (t, u) / max (t.z, 0.05) - u;
}

// Shares of the view from above, from the north or south, and from the east or west. From afar
// nobody sees a texture stretch.
vec3 projection_shares (vec3 normal, float pixel)
{
  vec3 shares = abs (normal.zyx) * vec3 (0.8, vec2 (frame.triplanar * fade (0.7, 0.3, pixel)));
  shares = max (shares - 0.72 * max (shares.x, max (shares.y, shares.z)), 0.0);
  return shares / (shares.x + shares.y + shares.z);
}

// How textures lie at this pixel, whichever material they belong to.
struct Placement {
  vec3 at, normal;
  vec3 shares;
  float pixel, variant;
  float width; // Of what one tap covers.
  vec3 streak; // And how much further the pixel reaches along the view.
};

Placement place_texture (Fragment frag, Relief relief, vec3 normal, vec3 view, float variant)
{
  vec3 smooth_normal = normalize (vec3 (-relief.gradient * frame.height_scale, 1.0));
  float pixel = 0.85 * frame.pixel * frag.depth * inversesqrt (max (dot (view, smooth_normal), 0.1));
  // Nearer the pixel's short side than its long one, or ground seen at a slant would smear.
  float width = 0.9 * sqrt (pixel * 0.85 * frame.pixel * frag.depth);
  vec3 streak = vec3 (0.0);
#ifdef ANISOTROPIC
  float facing = dot (view, smooth_normal), across = 0.85 * frame.pixel * frag.depth, along = across / clamp (facing, 0.05, 1.0);
  // A pixel is the mean of four samples, so each can be sharper than its own size.
  width = 0.6 * max (across, along / float (MAX_ANISOTROPY));
  streak = (view - facing * smooth_normal) * inversesqrt (max (1.0 - facing * facing, 1e-6)) * (0.6 * along - width);
#endif
  return Placement (vec3 (frag.position, relief.height * frame.height_scale), normal, projection_shares (smooth_normal, pixel), pixel, variant, width, streak);
}

Surface sample_material (uint key, Placement placement)
{
  vec3 normal = placement.normal;
  vec4 material = tables.materials[key & KEY_MATERIAL];
  float stretch = 1.0 + 0.2 * float (int (bitfieldExtract (key, KEY_SCALE_SHIFT, 3) + 3u & 7u) - 3);
  float repeats = max (round (frame.map_size.x * material.x / (frame.texture_scale * stretch)), 1.0) / frame.map_size.x;
  float angle = float (key >> KEY_ANGLE_SHIFT) * (PI / 8.0);
  mat2 turn = mat2 (cos (angle), sin (angle), -sin (angle), cos (angle));
  Lookup lookup = Lookup (material.w, log2 (placement.width * repeats * float (MATERIAL_SIZE)), -1.0, vec2 (0.0), 1);
  // Mostly a whole level, which is sharper, and in software half the work of two.
  lookup.lod = floor (lookup.lod) + saturate (4.0 * fract (lookup.lod) - 1.5);
  lookup.lod = frame.detail > 0.0 ? lookup.lod : float (MATERIAL_LEVELS);
#ifdef LARGE
  lookup.large_layer = tables.large_layers[(key & KEY_MATERIAL) >> 2][key & 3u];
#endif
#ifdef ANISOTROPIC
  lookup.taps = min (int (1.8 + length (placement.streak) / placement.width), MAX_ANISOTROPY);
#endif

  Texel sum = Texel (vec4 (0.0), vec4 (0.0));
  vec3 bent = vec3 (0.0), shares = placement.shares;
  do {
    vec3 axis = shares.x > 0.0 ? vec3 (1, 0, 0) : shares.y > 0.0 ? vec3 (0, 1, 0) : vec3 (0, 0, 1);
    float share = dot (shares, axis);
    shares *= 1.0 - axis;
    // The projection's own axes: across the texture, down it, and out of it.
    mat3 plane = mat3 (vec3 (1.0 - axis.z, axis.z, 0.0), vec3 (0.0, axis.x, axis.x - 1.0), axis.zyx * sign (normal + 1e-6));
    lookup.streak = turn * (placement.streak * plane).xy * repeats;
    Texel texel = sample_shifted (turn * (placement.at * plane).xy * repeats, lookup, placement.variant * material.x);
    vec2 tilt = (texel.shape.xy * 2.0 - 256.0 / 255.0) * turn * material.y;
    bent += share * (plane * reorient (normal * plane, normalize (vec3 (tilt, sqrt (max (1.0 - dot (tilt, tilt), 0.1))))));
    sum.color += texel.color * share;
    sum.shape += texel.shape * share;
  } while (shares.x + shares.y + shares.z > 0.0);
  return Surface (to_linear (sum.color.rgb), bent, sum.color.a, sum.shape.z,
                  min (2.0 * sum.shape.w, 1.0), max (2.0 * sum.shape.w - 1.01, 0.0), material.z);
}

// BLEND is sorted. A material's claim is its weight plus its height, and claims further than the
// blend range under the best count for next to nothing. FRAYS is noise that roughens the edges,
// and whatever stands tall shows through SNOW.
Surface blend_materials (Blend blend, Placement placement, vec2 frays, float snow)
{
  const float FAINT = 0.07;
  Surface sum = Surface (vec3 (0.0), vec3 (0.0), 0.0, 0.0, 0.0, 0.0, 0.0);
  // From afar a pixel holds many small patches of each, and so the blend softens.
  float total = 0.0, sharpness = mix (1.9, 0.75, fade (0.15, 1.6, placement.pixel)) / frame.blend_range;
  vec4 weights = blend.weights / max (dot (blend.weights, vec4 (1.0)), 1e-4);
  weights.x = max (weights.x, 0.25);
  float best = weights.x;
  do {
    Surface one = sample_material (blend.keys.x, placement);
    float bearing = float (blend.keys.x & KEY_MATERIAL) * 2.4;
    float luck = dot (frays, vec2 (cos (bearing), sin (bearing)));
    float claim = weights.x - best + 0.9 * (one.height - 0.5) + (0.42 + 0.3 * snow) * luck
                  + 3.2 * snow * max (one.height - 0.46, 0.0);
    float weight = fade (FAINT, 0.22, weights.x) * weights.x * exp2 (sharpness * claim);
    sum.albedo += one.albedo * weight;
    sum.normal += one.normal * weight;
    sum.height += one.height * weight;
    sum.roughness += one.roughness * weight;
    sum.occlusion += one.occlusion * weight;
    sum.metal += one.metal * weight;
    sum.vegetation += one.vegetation * weight;
    total += weight;
    blend.keys = blend.keys.yzwx;
    weights = vec4 (weights.yzw, 0.0);
  } while (weights.x > FAINT);
  return Surface (sum.albedo / total, normalize (sum.normal), sum.height / total, sum.roughness / total,
                  sum.occlusion / total, sum.metal / total, sum.vegetation / total);
}
