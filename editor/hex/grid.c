#include "editor/hex/grid.h"

#include "editor/map/materials.h"

#include <math.h>

#define GRID_SETTING "hex.grid"

const char *const groma_hex_elevation_names[] = { "water", "flat", "hills", "mountain", NULL };
const char *const groma_hex_side_names[] = { "e", "se", "sw", "w", "nw", "ne", NULL };

const int32_t groma_hex_corner_cells[6][2] = { { 0, 0 }, { 1, 0 },  { 0, 1 },
                                               { 1, 1 }, { -1, 1 }, { 1, -1 } };
const uint8_t groma_hex_corner_edges[9][2] = { { 0, 1 }, { 1, 2 }, { 2, 0 }, { 3, 1 }, { 3, 2 },
                                               { 4, 0 }, { 4, 2 }, { 5, 0 }, { 5, 1 } };

GromaSize
groma_hex_map_size (GromaSize cells)
{
  return (GromaSize){ cells.width * GROMA_HEX_WIDTH + GROMA_HEX_WIDTH / 2,
                      (cells.height - 1) * GROMA_HEX_PITCH + GROMA_HEX_HEIGHT };
}

bool
groma_hex_grid (const GromaMap *map, GromaSize *cells, GError **error)
{
  const GromaShape *shape = groma_map_shape (map);
  *cells = (GromaSize){ shape->size.width / GROMA_HEX_WIDTH,
                        (shape->size.height - GROMA_HEX_HEIGHT) / GROMA_HEX_PITCH + 1 };
  g_autofree char *fitting = g_strdup_printf ("%dx%d", cells->width, cells->height);
  if (g_strcmp0 (groma_map_setting (map, GRID_SETTING), fitting) == 0
      && MIN (cells->width, cells->height) > 0
      && groma_rect_equal (groma_rect_of_size (shape->height_size),
                           groma_rect_of_size (shape->size)))
    return true;
  return groma_fail (error, GROMA_ERROR_INVALID,
                     "this map is not a hex world, or has been resized; make one with groma new "
                     "--hex or hex.generate");
}

void
groma_hex_set_grid (GromaMap *map, GromaSize cells)
{
  g_autofree char *text = g_strdup_printf ("%dx%d", cells.width, cells.height);
  groma_map_set_setting (map, GRID_SETTING, text);
}

GromaPoint
groma_hex_center (GromaHex hex)
{
  return (GromaPoint){ (hex.column + 0.5 + 0.5 * (hex.row & 1)) * GROMA_HEX_WIDTH,
                       hex.row * GROMA_HEX_PITCH + GROMA_HEX_HEIGHT / 2.0 };
}

/* Q counts along a row, on an axis that leans with the rows. */
static GromaHex
from_axial (int32_t q, int32_t row)
{
  return (GromaHex){ q + groma_floor_div (row, 2), row };
}

GromaHex
groma_hex_neighbor (GromaHex hex, int32_t side)
{
  static const int32_t steps[GROMA_HEX_SIDES][2] = { { 1, 0 },  { 0, 1 },  { -1, 1 },
                                                     { -1, 0 }, { 0, -1 }, { 1, -1 } };
  return from_axial (hex.column - groma_floor_div (hex.row, 2) + steps[side][0],
                     hex.row + steps[side][1]);
}

GromaHexCorner
groma_hex_corner (GromaPoint position)
{
  const GromaPoint origin = groma_hex_center ((GromaHex){ 0, 0 });
  const double down = (position.y - origin.y) / GROMA_HEX_PITCH,
               along = (position.x - origin.x) / GROMA_HEX_WIDTH - down / 2;
  GromaHexCorner corner = { .u = along - floor (along), .v = down - floor (down) };
  /* The other half of the rhombus is the same triangle, turned half round. */
  const int32_t turned = corner.u + corner.v > 1, way = 1 - 2 * turned;
  corner.u = turned + way * corner.u;
  corner.v = turned + way * corner.v;
  for (size_t i = 0; i < 6; i++)
    corner.cells[i] =
      from_axial ((int32_t) floor (along) + turned + way * groma_hex_corner_cells[i][0],
                  (int32_t) floor (down) + turned + way * groma_hex_corner_cells[i][1]);
  return corner;
}

void
groma_hex_corner_shares (double u, double v, float shares[6])
{
  float total = 0;
  for (size_t i = 0; i < 6; i++) {
    const float along = (float) (u - groma_hex_corner_cells[i][0]),
                down = (float) (v - groma_hex_corner_cells[i][1]);
    const float pull = MAX (1 - along * along - along * down - down * down, 0);
    total += shares[i] = pull * pull;
  }
  for (size_t i = 0; i < 6; i++)
    shares[i] /= total;
}

GromaHex
groma_hex_at (GromaPoint position)
{
  const GromaHexCorner corner = groma_hex_corner (position);
  return corner.cells[groma_hex_corner_nearest (corner.u, corner.v)];
}

uint32_t
groma_hex_id (GromaSize cells, GromaHex hex)
{
  return CLAMP (hex.row, 0, cells.height - 1) * cells.width + CLAMP (hex.column, 0, cells.width - 1)
         + 1;
}

GromaCell
groma_hex_read (const GromaMap *map, GromaSize cells, GromaHex hex)
{
  const GromaProvince *province = groma_map_province (map, groma_hex_id (cells, hex));
  const GromaAttributes attributes = province != NULL ? province->attributes : NULL;
  const char *biome = groma_attributes_get (attributes, "biome"),
             *rivers = groma_attributes_get (attributes, "rivers");
  GromaCell cell = { .biome = biome != NULL ? (uint8_t) g_ascii_strtoull (biome, NULL, 10) : 0 };
  for (GromaHexElevation elevation = 0; groma_hex_elevation_names[elevation] != NULL; elevation++)
    if (g_strcmp0 (groma_attributes_get (attributes, "elevation"),
                   groma_hex_elevation_names[elevation])
        == 0)
      cell.elevation = elevation;
  for (const char *word = groma_hex_is_inside (cells, hex) ? rivers : NULL;
       word != NULL && *word != '\0';) {
    const size_t length = strcspn (word, " ");
    for (int32_t side = 0; side < GROMA_HEX_SIDES; side++)
      if (strlen (groma_hex_side_names[side]) == length
          && memcmp (groma_hex_side_names[side], word, length) == 0)
        cell.rivers |= 1U << side;
    word += length + strspn (word + length, " ");
  }
  return cell;
}

const char *
groma_hex_cover (const GromaMap *map, GromaCell cell)
{
  const GromaMaterial *material = groma_map_material (map, cell.biome);
  const GromaPattern pattern = material != NULL && material->pattern < GROMA_N_PATTERNS
                                 ? material->pattern
                                 : GROMA_PATTERN_GRASS;
  return pattern == GROMA_PATTERN_GRASS      ? "plains"
         : pattern == GROMA_PATTERN_CONIFERS ? "forest"
                                             : groma_pattern_names[pattern];
}

static const char *
terrain_of (const GromaMap *map, GromaCell cell)
{
  if (cell.elevation == GROMA_HEX_FLAT)
    return groma_hex_cover (map, cell);
  return cell.elevation == GROMA_HEX_WATER ? "ocean" : groma_hex_elevation_names[cell.elevation];
}

void
groma_hex_write (GromaMap *map, GromaSize cells, GromaHex hex, GromaCell cell)
{
  const GromaProvince *old = groma_map_province (map, groma_hex_id (cells, hex));
  if (old == NULL || !groma_hex_is_inside (cells, hex))
    return;
  g_autoptr (GString) rivers = g_string_new (NULL);
  for (int32_t side = 0; side < GROMA_HEX_SIDES; side++)
    if ((cell.rivers >> side & 1) != 0)
      g_string_append_printf (rivers, "%s%s", rivers->len > 0 ? " " : "",
                              groma_hex_side_names[side]);
  g_auto (GStrv) attributes = groma_attributes_with (old->attributes, "rivers", rivers->str);
  groma_attributes_set (&attributes, "elevation", groma_hex_elevation_names[cell.elevation]);
  groma_attributes_set (&attributes, "biome", groma_format_number (cell.biome).text);
  groma_attributes_set (&attributes, "terrain", terrain_of (map, cell));

  GromaProvince province = *old;
  province.attributes = (GromaAttributes) attributes;
  province.kind = cell.elevation == GROMA_HEX_WATER ? GROMA_PROVINCE_SEA : GROMA_PROVINCE_LAND;
  if (cell.elevation == GROMA_HEX_WATER)
    province.owner = province.controller = NULL;
  groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
}

void
groma_hex_set_river (GromaMap *map, GromaSize cells, GromaHex hex, int32_t side, bool river)
{
  const GromaHex pair[] = { hex, groma_hex_neighbor (hex, side) };
  for (int32_t i = 0; i < 2; i++) {
    GromaCell cell = groma_hex_read (map, cells, pair[i]);
    const uint32_t bit = 1U << (side + 3 * i) % GROMA_HEX_SIDES;
    cell.rivers = river ? cell.rivers | bit : cell.rivers & ~bit;
    groma_hex_write (map, cells, pair[i], cell);
  }
}
