#include "editor/checks/tile-edges.h"

#include "editor/util/runs.h"

/* The part that holds a pixel on the rim of its tile. */
static GromaPartOfArea
part_at (const GromaTiling *tiling, int32_t x, int32_t y)
{
  const int32_t tile = y / GROMA_TILE_SIZE * tiling->grid.width + x / GROMA_TILE_SIZE;
  const GromaTileStats *tile_stats = tiling->tiles[tile];
  x -= tile_stats->rect.x;
  y -= tile_stats->rect.y;
  return (GromaPartOfArea){ tile,
                            x == 0 ? tile_stats->rims[GROMA_RIM_LEFT][y]
                            : x == tile_stats->rect.width - 1
                              ? tile_stats->rims[GROMA_RIM_RIGHT][y]
                              : tile_stats->rims[y == 0 ? GROMA_RIM_TOP : GROMA_RIM_BOTTOM][x] };
}

/* Looks at the square of four from X, Y, which straddles the edge of a tile or of the map. */
static void
join_square (const GromaTiling *tiling, int32_t x, int32_t y, GromaTileEdges *edges)
{
  const int32_t right = x + 1 < tiling->size.width ? x + 1 : tiling->wrap ? 0 : x;
  const int32_t below = MIN (y + 1, tiling->size.height - 1);
  const GromaPartOfArea parts[] = { part_at (tiling, x, y), part_at (tiling, right, y),
                                    part_at (tiling, x, below), part_at (tiling, right, below) };
  GromaCrossing square = { .x = x, .y = y };
  for (size_t i = 0; i < G_N_ELEMENTS (parts); i++)
    square.ids[i] =
      g_array_index (tiling->tiles[parts[i].tile]->areas, GromaArea, parts[i].area).id;
  for (size_t side = 1; side <= 2; side++) {
    const GromaContact contact = { square.ids[0], square.ids[side] };
    const GromaJoin join = { contact.a, { parts[0], parts[side] } };
    if (contact.a != contact.b)
      g_array_append_val (edges->contacts, contact);
    else if (parts[0].tile != parts[side].tile || parts[0].area != parts[side].area)
      g_array_append_val (edges->joins, join);
  }
  if (groma_ids_cross (square.ids))
    g_array_append_val (edges->crossings, square);
}

/* Where the rims on both sides of an edge run on unchanged, the squares along it are all alike, so
 * only the first and the last of them tell anything. */
static int32_t
next_square (const uint16_t *own, const uint16_t *other, int32_t at, int32_t length)
{
  const size_t left = length - at;
  const size_t own_run = groma_run_length (own + at, sizeof *own, left);
  const size_t other_run = groma_run_length (other + at, sizeof *other, own_run);
  return at + MAX ((int32_t) other_run - 1, 1);
}

GromaTileEdges
groma_tile_edges_find (const GromaTiling *tiling, uint32_t tile)
{
  GromaTileEdges edges = { g_array_new (FALSE, FALSE, sizeof (GromaJoin)),
                           g_array_new (FALSE, FALSE, sizeof (GromaContact)),
                           g_array_new (FALSE, FALSE, sizeof (GromaCrossing)) };
  const uint32_t columns = tiling->grid.width, column = tile % columns;
  const GromaTileStats *own = tiling->tiles[tile];
  const GromaRect rect = own->rect;
  const uint16_t *east = column + 1 < columns ? tiling->tiles[tile + 1]->rims[GROMA_RIM_LEFT]
                         : tiling->wrap       ? tiling->tiles[tile - column]->rims[GROMA_RIM_LEFT]
                                              : own->rims[GROMA_RIM_RIGHT];
  const uint16_t *south = tile / columns + 1 < (uint32_t) tiling->grid.height
                            ? tiling->tiles[tile + columns]->rims[GROMA_RIM_TOP]
                            : own->rims[GROMA_RIM_BOTTOM];
  for (int32_t y = 0; y < rect.height - 1;
       y = next_square (own->rims[GROMA_RIM_RIGHT], east, y, rect.height))
    join_square (tiling, rect.x + rect.width - 1, rect.y + y, &edges);
  for (int32_t x = 0; x < rect.width;
       x = next_square (own->rims[GROMA_RIM_BOTTOM], south, x, rect.width))
    join_square (tiling, rect.x + x, rect.y + rect.height - 1, &edges);
  return edges;
}

void
groma_tile_edges_clear (GromaTileEdges *edges)
{
  g_clear_pointer (&edges->joins, g_array_unref);
  g_clear_pointer (&edges->contacts, g_array_unref);
  g_clear_pointer (&edges->crossings, g_array_unref);
}
