#include "shared.h"

layout (std140, binding = BLOCK_FRAME) uniform FrameBlock { Frame frame; };
layout (std140, binding = BLOCK_TABLES) uniform TablesBlock { Tables tables; };

// The map position of a point given from the frame's origin.
vec2 map_position (vec2 relative)
{
  vec2 position = relative + frame.origin;
  position.x -= frame.wrap * frame.map_size.x * floor (position.x / frame.map_size.x);
  return position;
}

// 0 at sea level and 1 at the greatest height.
float altitude_of (float height)
{
  return (height - frame.sea_level) / max (1.0 - frame.sea_level, 0.01);
}
