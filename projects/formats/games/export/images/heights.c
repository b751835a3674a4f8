#include "projects/formats/games/export/images/heights.h"

#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/geometry/places.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/pack-heightmap.h"
#include "projects/formats/games/import/record.h"

#include <math.h>

/* The older games make a step of an 8-bit heightmap this many pixels high. */
static const double step_height = 0.1;

/* Their sea is fixed, so heights are stretched to put the map's there. */
static uint8_t
height_byte (uint16_t height, uint16_t sea, uint16_t game_sea)
{
  const double moved = height < sea ? (double) height * game_sea / sea
                                    : game_sea
                                        + (double) (height - sea) * (GROMA_MAX_HEIGHT - game_sea)
                                            / MAX (GROMA_MAX_HEIGHT - sea, 1);
  const long byte = lround (moved / 257), shore = (game_sea + 256) / 257;
  /* Rounding must not move the coast. */
  return (uint8_t) (height < sea ? CLAMP (byte, 0, MAX (shore - 1, 0)) : MAX (byte, shore));
}

static uint8_t *
height_bytes (const GromaMap *map, GromaSize size, uint16_t game_sea)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaSize own = shape->height_size;
  uint8_t *bytes = g_malloc_n ((size_t) size.width, (size_t) size.height);
  g_autofree uint16_t *row = g_new (uint16_t, (size_t) own.width);
  g_autofree uint8_t *table = g_malloc (GROMA_MAX_HEIGHT + 1);
  for (uint32_t height = 0; height <= GROMA_MAX_HEIGHT; height++)
    table[height] = height_byte ((uint16_t) height, shape->sea_level, game_sea);
  for (int32_t y = 0; y < size.height; y++) {
    groma_map_read (map, GROMA_LAYER_HEIGHT,
                    (GromaRect){ 0, y * own.height / size.height, own.width, 1 }, row);
    for (int32_t x = 0; x < size.width; x++)
      bytes[(size_t) y * size.width + x] =
        table[row[own.width == size.width ? x : x * own.width / size.width]];
  }
  return bytes;
}

/* Rise over run toward the east and the north, at a pixel of the half-size image. */
static GromaPoint
slope_at (const uint8_t *heights, GromaSize size, int32_t x, int32_t y)
{
  GromaPoint slope = { 0, 0 };
  for (int32_t i = 0; i < 2; i++) {
    const uint8_t *row = heights + (size_t) (2 * y + i) * size.width, *column = heights + 2 * x + i;
    slope.x += row[(2 * x + 2) % size.width] - row[(2 * x - 1 + size.width) % size.width];
    slope.y += column[(size_t) MAX (2 * y - 1, 0) * size.width]
               - column[(size_t) MIN (2 * y + 2, size.height - 1) * size.width];
  }
  return (GromaPoint){ slope.x * step_height / 6, slope.y * step_height / 6 };
}

/* Whether a height of a scaled map lies among the OLD ones around it, and so was not edited. */
static bool
is_interpolated (const uint8_t *heights, const uint8_t *old, GromaSize size, int32_t x, int32_t y,
                 int32_t reach)
{
  const int32_t height = heights[(size_t) y * size.width + x];
  bool lower = false, higher = false;
  for (int32_t i = 0; i < 9; i++) {
    const size_t row = (size_t) CLAMP (y + (i / 3 - 1) * reach, 0, size.height - 1);
    const int32_t near = old[row * size.width + CLAMP (x + (i % 3 - 1) * reach, 0, size.width - 1)];
    lower |= near <= height + 1;
    higher |= near >= height - 1;
  }
  return lower && higher;
}

/* Where the slope is as it was, the author's own normals stay. */
static void
write_normals (GromaExporter *exporter, const uint8_t *heights, const uint8_t *old, GromaSize size)
{
  GromaFile *file = groma_ensure_map_image (exporter, NULL, "world_normal");
  const GromaSize half = { MAX (size.width / 2, 1), MAX (size.height / 2, 1) };
  g_autofree uint8_t *normals =
    old != NULL ? groma_moved_pixels (exporter, file, half, GROMA_PIXELS_RGB) : NULL;
  const bool patch = normals != NULL;
  const int32_t reach = groma_is_scaled (exporter) ? (int32_t) ceil (groma_zoom (exporter)) : 0;
  if (!patch)
    normals = g_malloc0_n (groma_rect_area (groma_rect_of_size (half)), 3);
  for (int32_t y = 0; y < size.height / 2; y++)
    for (int32_t x = 0; x < size.width / 2; x++) {
      const GromaPoint slope = slope_at (heights, size, x, y);
      const GromaPoint was = patch ? slope_at (old, size, x, y) : slope;
      uint8_t *normal = normals + 3 * ((size_t) y * half.width + x);
      /* Where the map has grown there is no normal yet. */
      if (patch && (normal[2] != 0 || !exporter->resized)
          && ((was.x == slope.x && was.y == slope.y)
              || (reach > 0 && is_interpolated (heights, old, size, 2 * x, 2 * y, reach))))
        continue;
      const double length = sqrt (slope.x * slope.x + slope.y * slope.y + 1);
      normal[0] = (uint8_t) lround (128 - 127 * slope.x / length);
      normal[1] = (uint8_t) lround (128 - 127 * slope.y / length);
      normal[2] = (uint8_t) lround (128 + 127 / length);
    }
  const GromaImageInfo info = groma_image_like (exporter, file, half, GROMA_PIXELS_RGB);
  groma_replace_image (exporter, file, groma_image_encode (&info, normals), NULL);
}

static void
write_bitmap (GromaExporter *exporter)
{
  GromaFile *file = groma_ensure_map_image (exporter, "heightmap", "heightmap");
  const GromaShape *before = groma_map_shape (exporter->before);
  const GromaSize size =
    exporter->resized ? groma_map_shape (exporter->map)->size : before->height_size;
  const uint16_t sea = exporter->fresh ? exporter->game->sea_level : before->sea_level;
  g_autofree uint8_t *old = groma_moved_pixels (exporter, file, size, GROMA_PIXELS_GREY);
  g_autofree uint8_t *heights = height_bytes (exporter->map, size, sea);
  const GromaImageInfo info = groma_image_like (exporter, file, size, GROMA_PIXELS_GREY);
  if (old != NULL && !exporter->resized
      && memcmp (old, heights, groma_rect_area (groma_rect_of_size (size))) == 0)
    return;
  groma_replace_image (exporter, file, groma_image_encode (&info, heights), NULL);
  write_normals (exporter, heights, old, size);
}

static void
put_block (GromaNode *root, const char *key, const char *block)
{
  const GromaNode *node = groma_node_find (root, key);
  if (node != NULL)
    groma_text_replace (node->text, node->value_span, block);
  else
    groma_node_add (root, "%s=%s", key, block);
}

/* The file that the descriptor names by KEY, if that is a PNG which the mod has. */
static void
put_packed_image (GromaExporter *exporter, GromaNode *descriptor, const char *key,
                  const char *usual, GBytes *image)
{
  const char *named = groma_node_get (descriptor, key);
  GromaFile *file = named != NULL && g_str_has_suffix (named, ".png")
                      ? groma_mod_find (exporter->mod, named)
                      : NULL;
  if (file == NULL) {
    file = groma_ensure_file (exporter, groma_map_file_path (exporter->importer, NULL, usual));
    put_block (descriptor, key, groma_script_string (exporter, file->path));
  }
  groma_replace_image (exporter, file, g_bytes_ref (image), NULL);
}

static void
write_packed (GromaExporter *exporter, const GromaMap *map)
{
  GromaImporter *importer = exporter->importer;
  GromaNode *descriptor = groma_ensure_map_script (exporter, "topology", "heightmap.heightmap");
  const GromaSize size = groma_map_shape (exporter->map)->height_size;
  g_auto (GromaPacking) packing = { 0 };
  GError *error = NULL;
  uint32_t tile_size = 0;
  groma_parse_whole (groma_node_get (descriptor, "tile_size"), &tile_size);
  if (!groma_pack_heights (map, tile_size == 65 || tile_size == 129 ? (int32_t) tile_size : 33,
                           &packing, exporter->job, &error)) {
    groma_mod_fail (exporter->mod, error);
    return;
  }
  const int32_t *rows = packing.level_rows;
  put_packed_image (exporter, descriptor, "heightmap_file", "packed_heightmap.png", packing.atlas);
  put_packed_image (exporter, descriptor, "indirection_file", "indirection_heightmap.png",
                    packing.lookup);
  put_block (descriptor, "original_heightmap_size",
             groma_intern (importer, "{ %d %d }", size.width, size.height));
  put_block (descriptor, "tile_size", groma_intern (importer, "%d", packing.tile_size));
  put_block (descriptor, "level_offsets",
             groma_intern (importer, "{ { 0 %d }{ 0 %d }{ 0 %d }{ 0 %d }{ 0 %d }}", rows[0],
                           rows[1], rows[2], rows[3], rows[4]));
  if (groma_node_find (descriptor, "max_compress_level") != NULL)
    put_block (descriptor, "max_compress_level", "4");
  if (groma_node_find (descriptor, "empty_tile_offset") != NULL)
    put_block (descriptor, "empty_tile_offset",
               groma_intern (importer, "{ %d %d }", packing.empty_column, packing.empty_row));
}

static void
put_define (GromaExporter *exporter, GString *missing, const char *name, double number)
{
  const GromaNode *node = groma_recorded (exporter->importer, "defines", name);
  const GromaFile *file = node != NULL ? groma_mod_find (exporter->mod, node->text->name) : NULL;
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd (text, sizeof text, "%.7g", number);
  if (file != NULL && !file->from_base)
    groma_node_set (node, text);
  else
    g_string_append_printf (missing, "\t%s = %s\n", name, text);
}

static void
write_defines (GromaExporter *exporter, const GromaShape *shape)
{
  const GromaShape *old = groma_map_shape (exporter->before);
  const bool stretched = exporter->fresh || shape->relief != old->relief;
  g_autoptr (GString) missing = g_string_new (NULL);
  if (exporter->resized) {
    const int32_t margin = exporter->game->heightmap == GROMA_HEIGHTMAP_PACKED;
    put_define (exporter, missing, "WORLD_EXTENTS_X", shape->size.width - margin);
    put_define (exporter, missing, "WORLD_EXTENTS_Z", shape->size.height - margin);
  }
  if (stretched)
    put_define (exporter, missing, "WORLD_EXTENTS_Y", shape->relief);
  if (stretched || shape->sea_level != old->sea_level)
    put_define (exporter, missing, "WATERLEVEL",
                shape->sea_level * shape->relief / GROMA_MAX_HEIGHT);
  if (missing->len > 0)
    groma_node_add (groma_ensure_script (
                      exporter, groma_intern (exporter->importer, "%s/zz_groma_defines.txt",
                                              groma_game_path (exporter->game, "common/defines"))),
                    "NJominiMap = {\n%s}", missing->str);
  if (exporter->resized && groma_map_file (exporter->importer, NULL, "nodes.dat") != NULL)
    groma_job_warn (exporter->job,
                    "nodes.dat is for the old size; save the map once in the game's editor");
}

/* Each sample is the mean of four. */
static GBytes *
encode_halved (const GromaMap *map)
{
  const GromaSize size = groma_map_shape (map)->height_size,
                  half = { size.width / 2, size.height / 2 };
  g_autoptr (GromaImageWriter) writer = groma_image_writer_new (
    &(GromaImageInfo){ .format = GROMA_IMAGE_PNG, .pixels = GROMA_PIXELS_GREY16, .size = half });
  g_autofree uint16_t *upper = g_new (uint16_t, 2 * (size_t) size.width);
  const uint16_t *lower = upper + size.width;
  for (int32_t y = 0; y < half.height; y++) {
    groma_map_read (map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, 2 * y, size.width, 2 }, upper);
    for (size_t x = 0; x < (size_t) half.width; x++)
      upper[x] =
        (uint16_t) ((upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1] + 2) / 4);
    groma_image_write (writer, 1, upper);
  }
  return groma_image_writer_finish (writer);
}

/* The base game's is half as wide as its map, and so is a new world's. */
static void
write_cached (GromaExporter *exporter, const GromaMap *map)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaImageInfo info = { .format = GROMA_IMAGE_PNG, .pixels = GROMA_PIXELS_GREY16 };
  GromaFile *file = groma_ensure_map_image (exporter, "heightmap", "heightmap");
  GError *error = NULL;
  GBytes *image =
    exporter->fresh && shape->height_size.width == shape->size.width
      ? encode_halved (map)
      : groma_encode_layer_image (map, GROMA_LAYER_HEIGHT, &info, NULL, exporter->job, &error);
  groma_replace_image (exporter, file, image, error);
  groma_job_warn (
    exporter->job,
    "%s is written, but not the terrain cache beside it, whose format is undocumented; "
    "close up, the game shows the cache's relief until another tool rebuilds it",
    file->path);
}

/* The paper map and the clouds lie at fixed heights, so a new world takes the game's water level
 * and range. Land keeps its height in pixels, as far as that range allows. */
static GromaMap *
fit_heights (const GromaExporter *exporter)
{
  const GromaGame *game = exporter->game;
  const GromaShape *own = groma_map_shape (exporter->map);
  GromaMap *fitted = groma_map_fork (exporter->map);
  GromaShape shape = *own;
  shape.sea_level = game->sea_level;
  shape.relief = game->relief;
  groma_map_set_shape (fitted, &shape);
  const double scale =
    MIN (own->relief / game->relief, (double) (GROMA_MAX_HEIGHT - game->sea_level)
                                       / MAX (GROMA_MAX_HEIGHT - own->sea_level, 1));
  g_autofree uint16_t *table = g_new (uint16_t, GROMA_MAX_HEIGHT + 1);
  for (uint32_t height = 0; height <= GROMA_MAX_HEIGHT; height++)
    table[height] =
      (uint16_t) (height < own->sea_level
                    ? height * game->sea_level / own->sea_level
                    : game->sea_level + (uint32_t) ((height - own->sea_level) * scale));
  const GromaSize size = own->height_size;
  g_autofree uint16_t *band = g_new (uint16_t, (size_t) size.width * GROMA_TILE_SIZE);
  for (int32_t y = 0; y < size.height; y += GROMA_TILE_SIZE) {
    const GromaRect rect = { 0, y, size.width, MIN (GROMA_TILE_SIZE, size.height - y) };
    groma_map_read (exporter->map, GROMA_LAYER_HEIGHT, rect, band);
    for (size_t i = 0, count = groma_rect_area (rect); i < count; i++)
      band[i] = table[band[i]];
    groma_map_write (fitted, GROMA_LAYER_HEIGHT, rect, band);
  }
  return fitted;
}

void
groma_write_heights (GromaExporter *exporter)
{
  const GromaShape *shape = groma_map_shape (exporter->map);
  const bool edited = exporter->fresh || exporter->layer_edited[GROMA_LAYER_HEIGHT];
  if (exporter->game->heightmap == GROMA_HEIGHTMAP_BITMAP) {
    if (edited || shape->sea_level != groma_map_shape (exporter->before)->sea_level)
      write_bitmap (exporter);
    return;
  }
  g_autoptr (GromaMap) fitted = exporter->fresh ? fit_heights (exporter) : NULL;
  const GromaMap *map = fitted != NULL ? fitted : exporter->map;
  write_defines (exporter, groma_map_shape (map));
  if (!edited)
    return;
  if (exporter->game->heightmap == GROMA_HEIGHTMAP_CACHED) {
    write_cached (exporter, map);
    return;
  }
  const GromaImageInfo info = { .format = GROMA_IMAGE_PNG, .pixels = GROMA_PIXELS_GREY16 };
  GError *error = NULL;
  GBytes *image =
    groma_encode_layer_image (map, GROMA_LAYER_HEIGHT, &info, NULL, exporter->job, &error);
  groma_replace_image (
    exporter,
    groma_ensure_file (exporter, groma_map_file_path (exporter->importer, NULL, "heightmap.png")),
    image, error);
  write_packed (exporter, map);
}
