// A patch is one vertex: its square and how finely to cut it.
layout (location = 0) in vec4 square; // Left, top, side, and segments inside.
layout (location = 1) in vec4 edges;  // Segments along the west, north, east and south edges.

out Patch { vec4 square, edges; } result;

void main ()
{
  result.square = square;
  result.edges = edges;
}
