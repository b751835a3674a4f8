// The terrain pass tells the water pass where each pixel lies.

struct Place {
  vec3 point;  // From the frame's origin. Negative z means that there is no ground.
  float depth; // Of the water: 1 at height 0. In a river, minus two pi and the bearing of its flow.
  float shore; // Map pixels to the coast, judged from the slope: good only near it. Negated inland.
};

uvec4 pack_place (Place place)
{
  return uvec4 (floatBitsToUint (place.point), packHalf2x16 (vec2 (place.depth, place.shore)));
}

Place unpack_place (uvec4 words)
{
  vec2 water = unpackHalf2x16 (words.w);
  return Place (uintBitsToFloat (words.xyz), water.x, water.y);
}
