/* A hex world's cells as a map for the Tiled editor, and its tilesets as images to retouch. */
#include "editor/hex/tilesets.h"
#include "projects/formats/io/image.h"
#include "projects/formats/open/open.h"

#include <math.h>

/* The tiles are the four elevations, and then one for each material index. */
enum { ELEVATIONS = 4, SIDE_LENGTH = 2 * GROMA_HEX_PITCH - GROMA_HEX_HEIGHT };

static GBytes *
draw_tiles (const GPtrArray *materials, int32_t count)
{
  static const GromaColor elevations[ELEVATIONS] = { 0x2F5F8F, 0, 0x6B5B3A, 0x77736E };
  /* How much of the hexagon each fills, so that the biome shows around it. */
  static const double fills[ELEVATIONS] = { 1, 0, 0.35, 0.7 };
  const GromaImageInfo info = { GROMA_IMAGE_PNG,
                                { count * GROMA_HEX_WIDTH, GROMA_HEX_HEIGHT },
                                .pixels = GROMA_PIXELS_RGBA };
  g_autofree uint8_t *pixels = g_malloc0_n ((size_t) info.size.width * info.size.height, 4);
  for (guint i = 0; i < ELEVATIONS + materials->len; i++) {
    const GromaMaterial *material = i >= ELEVATIONS ? materials->pdata[i - ELEVATIONS] : NULL;
    const size_t tile = material != NULL ? ELEVATIONS + material->index : i;
    for (size_t j = 0; j < (size_t) GROMA_HEX_WIDTH * GROMA_HEX_HEIGHT; j++) {
      const size_t x = j % GROMA_HEX_WIDTH, y = j / GROMA_HEX_WIDTH;
      const double across = fabs ((double) x + 0.5 - GROMA_HEX_WIDTH / 2.0),
                   down = fabs ((double) y + 0.5 - GROMA_HEX_HEIGHT / 2.0);
      uint8_t *pixel = pixels + 4 * (y * info.size.width + tile * GROMA_HEX_WIDTH + x);
      if (MAX (across, (across + down * 2 * GROMA_HEX_PITCH / GROMA_HEX_WIDTH) / 2.04)
          >= (material != NULL ? 1 : fills[i]) * GROMA_HEX_WIDTH / 2)
        continue;
      for (int32_t channel = 0; channel < 3; channel++)
        pixel[channel] =
          groma_color_channel (material != NULL ? material->color : elevations[i], channel);
      pixel[3] = 255;
    }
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
append_tileset (GString *xml, const GPtrArray *materials, int32_t count)
{
  g_string_append_printf (xml,
                          " <tileset firstgid=\"1\" name=\"cells\" tilewidth=\"%d\" "
                          "tileheight=\"%d\" tilecount=\"%d\" columns=\"%d\">\n"
                          "  <image source=\"cells.png\" width=\"%d\" height=\"%d\"/>\n",
                          GROMA_HEX_WIDTH, GROMA_HEX_HEIGHT, count, count, count * GROMA_HEX_WIDTH,
                          GROMA_HEX_HEIGHT);
  for (guint i = 0; i < ELEVATIONS + materials->len; i++) {
    const GromaMaterial *material = i >= ELEVATIONS ? materials->pdata[i - ELEVATIONS] : NULL;
    g_autofree char *name =
      escape (material != NULL ? material->name : groma_hex_elevation_names[i]);
    g_string_append_printf (xml, "  <tile id=\"%u\" type=\"%s\"/>\n",
                            material != NULL ? ELEVATIONS + material->index : i, name);
  }
  g_string_append (xml, " </tileset>\n");
}

static void
append_layer (GString *xml, const GromaMap *map, GromaSize cells, bool elevation)
{
  g_string_append_printf (
    xml, " <layer id=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\">\n  <data encoding=\"csv\">",
    1 + elevation, elevation ? "elevation" : "biome", cells.width, cells.height);
  for (int32_t i = 0; i < cells.width * cells.height; i++) {
    const GromaCell cell =
      groma_hex_read (map, cells, (GromaHex){ i % cells.width, i / cells.width });
    const uint32_t biome =
      groma_map_material (map, cell.biome) != NULL ? 1U + ELEVATIONS + cell.biome : 0;
    g_string_append_printf (xml, "%s%s%u", i > 0 ? "," : "", i % cells.width == 0 ? "\n" : "",
                            elevation ? 1 + cell.elevation : biome);
  }
  g_string_append (xml, "\n</data>\n </layer>\n");
}

/* A point for each cell that has a name, an owner or a river. */
static void
append_objects (GString *xml, const GromaMap *map, GromaSize cells)
{
  g_string_append (xml, " <objectgroup id=\"3\" name=\"cells\">\n");
  for (int32_t i = 0; i < cells.width * cells.height; i++) {
    const GromaProvince *province = groma_map_province (map, i + 1);
    const char *sides =
      province != NULL ? groma_attributes_get (province->attributes, "rivers") : NULL;
    if (province == NULL || (province->name[0] == '\0' && province->owner == NULL && sides == NULL))
      continue;
    const GromaPoint center = groma_hex_center ((GromaHex){ i % cells.width, i / cells.width });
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

static GBytes *
encode_tileset (const GromaMap *map, GromaTilesetId id, GError **error)
{
  g_autoptr (GromaTileset) tileset = groma_tileset_new (map, id, error);
  if (tileset == NULL)
    return NULL;
  int32_t side;
  const uint8_t *sheet = groma_tileset_sheet (tileset, &side);
  return groma_image_encode (
    &(GromaImageInfo){ GROMA_IMAGE_PNG, { side, side }, .pixels = GROMA_PIXELS_RGBA }, sheet);
}

static bool
export_tiled (const GromaMap *map, const char *folder,
              G_GNUC_UNUSED const GromaExportOptions *options, G_GNUC_UNUSED const GromaJob *job,
              GError **error)
{
  GromaSize cells;
  if (!groma_hex_grid (map, &cells, error))
    return false;
  g_autoptr (GPtrArray) materials = groma_map_rows (map, GROMA_TABLE_MATERIALS);
  const int32_t count =
    ELEVATIONS
    + (materials->len > 0
         ? (int32_t) ((const GromaMaterial *) materials->pdata[materials->len - 1])->index + 1
         : 0);
  GString *xml = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  /* Tiled rounds a tile's height down to an even number; this keeps the rows' pitch. */
  g_string_append_printf (xml,
                          "<map version=\"1.10\" orientation=\"hexagonal\" "
                          "renderorder=\"right-down\" width=\"%d\" height=\"%d\" tilewidth=\"%d\" "
                          "tileheight=\"%d\" hexsidelength=\"%d\" staggeraxis=\"y\" "
                          "staggerindex=\"odd\" nextlayerid=\"4\" nextobjectid=\"%d\">\n",
                          cells.width, cells.height, GROMA_HEX_WIDTH, GROMA_HEX_HEIGHT - 1,
                          SIDE_LENGTH + 1, cells.width * cells.height + 1);
  append_tileset (xml, materials, count);
  append_layer (xml, map, cells, false);
  append_layer (xml, map, cells, true);
  append_objects (xml, map, cells);

  g_autoptr (GromaFileSet) files = groma_file_set_new (folder);
  bool written =
    groma_file_set_take (files, "map.tmx",
                         g_string_free_to_bytes (g_string_append (xml, "</map>\n")), error)
    && groma_file_set_take (files, "cells.png", draw_tiles (materials, count), error);
  for (GromaTilesetId id = 0; written && id < GROMA_N_TILESETS; id++) {
    g_autofree char *name = g_strconcat ("tilesets/", groma_tileset_names[id], ".png", NULL);
    written = groma_file_set_take (files, name, encode_tileset (map, id, error), error);
  }
  return written && groma_file_set_commit (files, error);
}

const GromaFormat groma_format_tiled = {
  .name = "tiled",
  .title = "Tiled",
  .summary = "A hex world's cells as a hexagonal map, and its tilesets",
  .export = export_tiled,
};
