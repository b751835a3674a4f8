/* A hex world's cells as a map for the Tiled editor, and its tilesets as images to retouch. */
#include "editor/hex/grid.h"
#include "editor/map/materials.h"
#include "projects/formats/io/files.h"
#include "projects/formats/io/image.h"
#include "projects/formats/open/engines/engines.h"
#include "projects/formats/open/engines/tilesets.h"

/* The tiles are the elevations, one for each material index, one for each set of a cell's sides
 * that can be rivers, and one for each country. */
enum {
  ELEVATIONS = 4,
  RIVERS = 1 << GROMA_HEX_SIDES,
  COLUMNS = 16,
  SIDE_LENGTH = 2 * GROMA_HEX_PITCH - GROMA_HEX_HEIGHT,
};

typedef enum { LAYER_BIOME, LAYER_ELEVATION, LAYER_RIVERS, LAYER_OWNER, N_LAYERS } Layer;

typedef struct {
  const char *type; /* NULL for a tile that is not used. */
  GromaColor color;
  double fill;    /* How much of the hexagon it fills, so that the biome can show around it. */
  uint32_t sides; /* Along which it has a line. */
} Tile;

typedef struct {
  const GromaMap *map;
  GromaSize cells;
  GArray *tiles;
  uint32_t first_river;
  GHashTable *countries; /* From a tag to its tile's number, counted from 1. */
} Tileset;

static void
list_tiles (Tileset *tileset)
{
  static const GromaColor colors[ELEVATIONS] = { 0x2F5F8F, 0, 0x6B5B3A, 0x77736E },
                          river = 0x4F9BD0;
  static const double fills[ELEVATIONS] = { 1, 0, 0.35, 0.7 };
  GArray *tiles = tileset->tiles;
  for (size_t i = 0; i < ELEVATIONS; i++)
    g_array_append_vals (tiles,
                         &(Tile){ groma_hex_elevation_names[i], colors[i], .fill = fills[i] }, 1);
  g_autoptr (GPtrArray) materials = groma_map_rows (tileset->map, GROMA_TABLE_MATERIALS);
  for (guint i = 0; i < materials->len; i++) {
    const GromaMaterial *material = materials->pdata[i];
    g_array_append_vals (
      g_array_set_size (tiles, ELEVATIONS + material->index),
      &(Tile){ material->name, groma_material_rough_color (material), .fill = 1 }, 1);
  }
  tileset->first_river = tiles->len;
  for (uint32_t sides = 0; sides < RIVERS; sides++)
    g_array_append_vals (tiles, &(Tile){ "river", river, .sides = sides }, 1);
  g_autoptr (GPtrArray) countries = groma_map_rows (tileset->map, GROMA_TABLE_COUNTRIES);
  for (guint i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    g_array_append_vals (tiles, &(Tile){ country->tag, country->color, .fill = 1 }, 1);
    g_hash_table_insert (tileset->countries, (void *) country->tag, GUINT_TO_POINTER (tiles->len));
  }
  g_array_set_size (tiles, (tiles->len + COLUMNS - 1) / COLUMNS * COLUMNS);
}

static GromaSize
image_size (const Tileset *tileset)
{
  return (GromaSize){ COLUMNS * GROMA_HEX_WIDTH,
                      (int32_t) tileset->tiles->len / COLUMNS * GROMA_HEX_HEIGHT };
}

/* X and Y count from the tile's middle. */
static bool
is_inked (const Tile *tile, double x, double y)
{
  /* A little large, so that no gap opens between rows. */
  const double down = y * 2 * GROMA_HEX_PITCH / GROMA_HEX_WIDTH, slack = 2.06;
  const double toward[] = { x, (x + down) / slack, (down - x) / slack };
  double out = 0;
  bool on_line = false;
  for (size_t side = 0; side < GROMA_HEX_SIDES; side++) {
    const double share = (side < 3 ? 2 : -2) * toward[side % 3] / GROMA_HEX_WIDTH;
    out = MAX (out, share);
    on_line |= (tile->sides >> side & 1) != 0 && share > 0.84;
  }
  return out < (on_line ? 1 : tile->fill);
}

static GBytes *
draw_tiles (const Tileset *tileset)
{
  const GromaImageInfo info = { GROMA_IMAGE_PNG, image_size (tileset),
                                .pixels = GROMA_PIXELS_RGBA };
  g_autofree uint8_t *pixels = g_malloc0_n ((size_t) info.size.width * info.size.height, 4);
  uint8_t *pixel = pixels;
  for (int32_t y = 0; y < info.size.height; y++)
    for (int32_t x = 0; x < info.size.width; x++, pixel += 4) {
      const Tile *tile =
        &g_array_index (tileset->tiles, Tile, y / GROMA_HEX_HEIGHT * COLUMNS + x / GROMA_HEX_WIDTH);
      if (!is_inked (tile, x % GROMA_HEX_WIDTH - (GROMA_HEX_WIDTH - 1) / 2.0,
                     y % GROMA_HEX_HEIGHT - (GROMA_HEX_HEIGHT - 1) / 2.0))
        continue;
      for (int32_t channel = 0; channel < 3; channel++)
        pixel[channel] = groma_color_channel (tile->color, channel);
      pixel[3] = 255;
    }
  return groma_image_encode (&info, pixels);
}

/* XML 1.0 has no way to write control characters. */
static char *
escape (const char *text)
{
  g_autofree char *plain = g_strdup (text != NULL ? text : "");
  for (char *letter = plain; *letter != '\0'; letter++)
    *letter = g_ascii_iscntrl (*letter) ? ' ' : *letter;
  return g_markup_escape_text (plain, -1);
}

static void
append_tileset (GString *xml, const Tileset *tileset)
{
  g_string_append_printf (xml,
                          " <tileset firstgid=\"1\" name=\"cells\" tilewidth=\"%d\" "
                          "tileheight=\"%d\" tilecount=\"%u\" columns=\"%d\">\n"
                          "  <image source=\"cells.png\" width=\"%d\" height=\"%d\"/>\n",
                          GROMA_HEX_WIDTH, GROMA_HEX_HEIGHT, tileset->tiles->len, COLUMNS,
                          image_size (tileset).width, image_size (tileset).height);
  for (guint i = 0; i < tileset->tiles->len; i++) {
    g_autofree char *type = escape (g_array_index (tileset->tiles, Tile, i).type);
    if (type[0] != '\0')
      g_string_append_printf (xml, "  <tile id=\"%u\" type=\"%s\"/>\n", i, type);
  }
  g_string_append (xml, " </tileset>\n");
}

/* Counted from 1; 0 for none. */
static uint32_t
tile_of (const Tileset *tileset, Layer layer, int32_t index)
{
  const GromaCell cell =
    groma_hex_read (tileset->map, tileset->cells, groma_hex_of_index (tileset->cells, index));
  const GromaProvince *province = groma_map_province (tileset->map, index + 1);
  switch (layer) {
  case LAYER_BIOME:
    return groma_map_material (tileset->map, cell.biome) != NULL ? 1U + ELEVATIONS + cell.biome : 0;
  case LAYER_ELEVATION:
    return 1 + cell.elevation;
  case LAYER_RIVERS:
    return cell.rivers != 0 ? 1 + tileset->first_river + cell.rivers : 0;
  default:
    return province != NULL && province->owner != NULL
             ? GPOINTER_TO_UINT (g_hash_table_lookup (tileset->countries, province->owner))
             : 0;
  }
}

static void
append_layer (GString *xml, const Tileset *tileset, Layer layer)
{
  static const char *const names[N_LAYERS] = { "biome", "elevation", "rivers", "owner" };
  const GromaSize cells = tileset->cells;
  g_string_append_printf (
    xml, " <layer id=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\"%s>\n  <data encoding=\"csv\">",
    1 + layer, names[layer], cells.width, cells.height,
    layer == LAYER_OWNER ? " opacity=\"0.3\"" : "");
  for (int32_t i = 0; i < cells.width * cells.height; i++)
    g_string_append_printf (xml, "%s%s%u", i > 0 ? "," : "", i % cells.width == 0 ? "\n" : "",
                            tile_of (tileset, layer, i));
  g_string_append (xml, "\n</data>\n </layer>\n");
}

/* A point for each cell that has a name, an owner or a river. Shown, they would hide the map. */
static void
append_objects (GString *xml, const GromaMap *map, GromaSize cells)
{
  g_string_append_printf (xml, " <objectgroup id=\"%d\" name=\"cells\" visible=\"0\">\n",
                          1 + N_LAYERS);
  for (int32_t i = 0; i < cells.width * cells.height; i++) {
    const GromaProvince *province = groma_map_province (map, i + 1);
    const char *sides =
      province != NULL ? groma_attributes_get (province->attributes, "rivers") : NULL;
    if (province == NULL || (province->name[0] == '\0' && province->owner == NULL && sides == NULL))
      continue;
    const GromaPoint center = groma_hex_center (groma_hex_of_index (cells, i));
    g_autofree char *name = escape (province->name), *owner = escape (province->owner),
                    *rivers = escape (sides);
    g_string_append_printf (
      xml,
      "  <object id=\"%u\" name=\"%s\" x=\"%d\" y=\"%d\"><properties><property name=\"owner\" "
      "value=\"%s\"/>"
      "<property name=\"rivers\" value=\"%s\"/></properties><point/></object>\n",
      province->id, name, (int32_t) center.x, (int32_t) center.y, owner, rivers);
  }
  g_string_append (xml, " </objectgroup>\n");
}

static bool
export_tiled (const GromaMap *map, const char *folder,
              G_GNUC_UNUSED const GromaExportOptions *options, G_GNUC_UNUSED const GromaJob *job,
              GError **error)
{
  GromaSize cells;
  if (!groma_hex_grid (map, &cells, error))
    return false;
  g_autoptr (GArray) tiles = g_array_new (FALSE, TRUE, sizeof (Tile));
  g_autoptr (GHashTable) countries = g_hash_table_new (g_str_hash, g_str_equal);
  Tileset tileset = { map, cells, tiles, .countries = countries };
  list_tiles (&tileset);
  GString *xml = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  /* Tiled rounds a tile's height down to an even number; this keeps the rows' pitch. */
  g_string_append_printf (xml,
                          "<map version=\"1.10\" orientation=\"hexagonal\" "
                          "renderorder=\"right-down\" width=\"%d\" height=\"%d\" tilewidth=\"%d\" "
                          "tileheight=\"%d\" hexsidelength=\"%d\" staggeraxis=\"y\" "
                          "staggerindex=\"odd\" nextlayerid=\"%d\" nextobjectid=\"%d\">\n",
                          cells.width, cells.height, GROMA_HEX_WIDTH, GROMA_HEX_HEIGHT - 1,
                          SIDE_LENGTH + 1, 2 + N_LAYERS, cells.width * cells.height + 1);
  append_tileset (xml, &tileset);
  for (Layer layer = 0; layer < N_LAYERS; layer++)
    append_layer (xml, &tileset, layer);
  append_objects (xml, map, cells);

  g_autoptr (GromaFileSet) files = groma_file_set_new (folder);
  return groma_file_set_take (files, "map.tmx",
                              g_string_free_to_bytes (g_string_append (xml, "</map>\n")), error)
         && groma_file_set_take (files, "cells.png", draw_tiles (&tileset), error)
         && groma_tilesets_export (map, files, error) && groma_file_set_commit (files, error);
}

const GromaFormat groma_format_tiled = {
  .name = "tiled",
  .title = "Tiled",
  .summary = "A hex world's cells as a hexagonal map, and its tilesets",
  .export = export_tiled,
};
