// The terrain pass tells the water pass where each pixel lies.

struct WaterInput {
  vec3 point;  // From the frame's origin. Negative z means that there is no ground.
  float depth; // Of the water: 1 at height 0.
  float shore; // Map pixels to the coast or bank. At sea it is judged from the slope: good only near.
  float calm;  // 1 on rivers and lakes, 0 where the sea's waves reach.
  float flow;  // A river's bearing, from 0 to 1 for a whole turn; negative in still water.
  float slope; // Of the seabed, from -1 to 1 as it faces the sun.
};

WaterInput dry_ground (vec3 point) { return WaterInput (point, 0.0, 0.0, 0.0, -1.0, 0.0); }

// The last word has 12 bits for the root of the shore's distance, 8 for the slope, and 6 each for calm and flow.
uvec4 pack_water_input (WaterInput water_input)
{
  const float LARGEST_HALF = 65504.0;
  uint flow = water_input.flow < 0.0 ? 63u : uint (water_input.flow * 63.0) % 63u;
  uvec3 steps = uvec3 (vec3 (sqrt (min (water_input.shore / 64.0, 1.0)), water_input.slope + 1.0, water_input.calm) * vec3 (4095.0, 127.0, 63.0) + 0.5);
  return uvec4 (floatBitsToUint (water_input.point.xy), packHalf2x16 (vec2 (min (water_input.point.z, LARGEST_HALF), water_input.depth)),
                steps.x | steps.y << 12 | steps.z << 20 | flow << 26);
}

WaterInput unpack_water_input (uvec4 words)
{
  vec2 heights = unpackHalf2x16 (words.z);
  vec4 steps = vec4 (words.wwww >> uvec4 (0, 12, 20, 26) & uvec4 (4095, 255, 63, 63)) / vec4 (4095.0, 127.0, 63.0, 63.0);
  return WaterInput (vec3 (uintBitsToFloat (words.xy), heights.x), heights.y, 64.0 * steps.x * steps.x, steps.z,
                     words.w >> 26 == 63u ? -1.0 : steps.w, steps.y - 1.0);
}
