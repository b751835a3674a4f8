// Packs the seedlings into one run for each model, an invocation to a block. The order is that of
// the cells, not of the threads, so that crowns at equal depth are always drawn the same way.
#include "objects/planting.glsl"

layout (std430, binding = 4) writeonly buffer Trees { Instance trees[]; };
layout (std430, binding = 5) buffer Commands { uvec4 commands[]; };

uvec4 sum_counters (uint first, uint end)
{
  uvec4 sum = uvec4 (0u);
  for (uint i = first * TREE_LISTS; i < end * TREE_LISTS; i += TREE_LISTS)
    sum += uvec4 (counts[i], counts[i + 1u], counts[i + 2u], counts[i + 3u]);
  return sum;
}

void main ()
{
  uint block = gl_WorkGroupID.x * BLOCK_CELLS + gl_LocalInvocationIndex;
  if (outside_area () || block >= uint (slot))
    return;
  uvec4 totals = sum_counters (run_counter (0u), run_counter (uint (slot) - 1u) + 1u);
  uvec4 starts = uvec4 (0u, totals.x, totals.x + totals.y, totals.x + totals.y + totals.z);
  uvec4 next = starts + sum_counters (run_counter (0u), run_counter (block)) + sum_counters (block - block % BLOCK_CELLS, block);

  for (uint cell = block * BLOCK_CELLS; cell < (block + 1u) * BLOCK_CELLS; cell++) {
    Instance tree = seedlings[cell];
    uvec4 own = uvec4 (equal (uvec4 (0.5 * tree.color.a), uvec4 (1u, 2u, 3u, 4u))), place = own * next;
    tree.color.a = mod (tree.color.a, 2.0);
    if (own != uvec4 (0u))
      trees[place.x + place.y + place.z + place.w] = tree;
    next += own;
  }
  for (int list = 0; block == 0u && list < TREE_LISTS; list++) {
    commands[list].y = commands[TREE_LISTS + list].y = totals[list];
    commands[list].w = commands[TREE_LISTS + list].w = starts[list];
  }
}
