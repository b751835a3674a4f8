#include "projects/formats/games/import/layers.h"

#include "editor/commands/param.h"
#include "editor/generate/relief.h"
#include "editor/map/bulk.h"
#include "projects/formats/games/import/atlas.h"
#include "projects/formats/games/import/detail.h"
#include "projects/formats/games/import/fingerprint.h"
#include "projects/formats/games/import/listed-art.h"
#include "projects/formats/games/import/packed-heightmap.h"
#include "projects/formats/games/import/paint.h"
#include "projects/formats/games/import/record.h"
#include "projects/formats/io/compare.h"
#include "projects/formats/io/river-palette.h"

#include <math.h>

enum { SAMPLE_STEP = 8, LEVELS = 1024, LEVEL_SIZE = (GROMA_MAX_HEIGHT + 1) / LEVELS };

static const GromaLayerId ground_layers[] = { GROMA_LAYER_HEIGHT, GROMA_LAYER_RIVERS,
                                              GROMA_LAYER_TREES, GROMA_LAYER_CONTROL };

/* Shares a layer that is as the import made it, which is exact, and quicker than making it again.
 */
static bool
take_unedited (GromaMap *map, const GromaMap *edited, GromaLayerId id)
{
  if (edited == NULL || !groma_same_grid (groma_map_shape (map), groma_map_shape (edited), id)
      || !groma_layer_has_fingerprint (edited, id))
    return false;
  groma_map_share_layer (map, edited, id);
  return true;
}

/* NULL, with a warning, unless it has the map's size. */
static GromaImageReader *
open_full_size (GromaImporter *importer, const char *name)
{
  g_autoptr (GromaImageReader) image =
    groma_open_image (importer, groma_map_image (importer, name, name));
  const GromaSize size = groma_map_shape (importer->map)->size;
  const GromaSize given = image != NULL ? groma_image_info (image)->size : size;
  if (given.width == size.width && given.height == size.height)
    return g_steal_pointer (&image);
  groma_mod_note (importer->mod, "it is left out, because it is not the size of the province image",
                  &(GromaText){ .name = (char *) groma_image_name (image) }, 0);
  return NULL;
}

/* Where an image editor has shrunk or dropped the palette, only the colours are left to go by. */
static void
match_river_colors (const GromaGame *game, GromaImageReader *image)
{
  const GromaImageInfo *info = groma_image_info (image);
  if (info->pixels == GROMA_PIXELS_INDEXED && info->n_colors >= GROMA_RIVER_LAND)
    return;
  GromaColor palette[512];
  groma_river_palette (game->river_water, palette);
  for (size_t i = GROMA_N_RIVER_COLORS; i < 512; i++)
    palette[i] = i == GROMA_RIVER_LAND ? palette[i] : palette[0];
  palette[GROMA_RIVER_WATER] = GROMA_GREY_WATER;
  palette[256 + GROMA_RIVER_WATER] = GROMA_PINK_WATER;
  palette[256 + GROMA_RIVER_LAND] = 0;
  groma_image_match_palette (image, palette, 512);
}

static bool
read_rivers (GromaImporter *importer, GError **error)
{
  g_autoptr (GromaImageReader) image = open_full_size (importer, "rivers");
  const GromaLayerImageOptions options = { .flip = importer->game->flipped_bitmaps };
  if (image == NULL || groma_prefetch_take (importer->prefetched_rivers, importer->map))
    return true;
  match_river_colors (importer->game, image);
  return groma_read_layer_image (importer->map, GROMA_LAYER_RIVERS, image, GROMA_PIXELS_INDEXED,
                                 &options, importer->job, error);
}

/* What is wrong with it is told when its turn comes. */
static GromaImageReader *
open_quietly (GromaImporter *importer, const char *name)
{
  GromaFile *file = groma_map_image (importer, name, name);
  g_autoptr (GBytes) bytes = groma_mod_bytes (importer->mod, file);
  return bytes != NULL ? groma_image_open_bytes (file->path, bytes, NULL) : NULL;
}

void
groma_start_ground (GromaImporter *importer)
{
  importer->default_map = groma_map_script (importer, NULL, "default.map");
  if (importer->game->heightmap != GROMA_HEIGHTMAP_NONE)
    importer->prefetched_heights =
      groma_prefetch_start (open_quietly (importer, "heightmap"), GROMA_LAYER_HEIGHT,
                            GROMA_PIXELS_GREY16, (GromaLayerImageOptions){ 0 }, importer->job);
  GromaImageReader *rivers = open_quietly (importer, "rivers");
  if (rivers != NULL)
    match_river_colors (importer->game, rivers);
  importer->prefetched_rivers = groma_prefetch_start (
    rivers, GROMA_LAYER_RIVERS, GROMA_PIXELS_INDEXED,
    (GromaLayerImageOptions){ .flip = importer->game->flipped_bitmaps }, importer->job);
}

static GromaImageReader *
unless_unpaletted (GromaImporter *importer, GromaImageReader *image)
{
  if (image == NULL || groma_pixel_size (groma_image_info (image)->pixels) == 1)
    return image;
  groma_mod_note (importer->mod,
                  "it is left out, because it has no palette; save it as 8-bit indexed",
                  &(GromaText){ .name = (char *) groma_image_name (image) }, 0);
  groma_image_reader_free (image);
  return NULL;
}

uint8_t *
groma_read_terrain_indices (GromaImporter *importer)
{
  g_autoptr (GromaImageReader) image =
    importer->game->detail_textures
      ? NULL
      : unless_unpaletted (importer, open_full_size (importer, "terrain"));
  if (image == NULL)
    return NULL;
  const GromaSize size = groma_image_info (image)->size;
  g_autofree uint8_t *indices = g_malloc0_n ((size_t) size.width, (size_t) size.height);
  GError *error = NULL;
  for (int32_t y = 0; y < size.height && error == NULL; y++) {
    const size_t row = (size_t) (importer->game->flipped_bitmaps ? size.height - 1 - y : y);
    groma_image_read (image, GROMA_PIXELS_INDEXED, 1, indices + row * (size_t) size.width, &error);
  }
  const bool good = error == NULL;
  groma_mod_fail (importer->mod, error);
  return good ? g_steal_pointer (&indices) : NULL;
}

static const char *
winning_type (const GromaImporter *importer, const uint32_t *votes)
{
  const char *best = NULL;
  uint32_t most = 0;
  for (size_t i = 0; i < 256; i++) {
    const char *type = importer->terrain_types[i];
    uint32_t total = 0;
    if (votes[i] == 0 || type == NULL || strstr (type, "ocean") != NULL)
      continue;
    for (size_t other = i; other < 256; other++)
      total += votes[other] > 0 && g_strcmp0 (type, importer->terrain_types[other]) == 0
                 ? votes[other]
                 : 0;
    best = total > most ? type : best;
    most = MAX (most, total);
  }
  return best;
}

void
groma_vote_terrain (GromaImporter *importer)
{
  g_autofree uint8_t *indices = groma_read_terrain_indices (importer);
  if (indices == NULL)
    return;
  const GromaSize size = groma_map_shape (importer->map)->size;
  g_autoptr (GHashTable) polls = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) size.width);
  for (int32_t y = 0; y < size.height; y++) {
    uint32_t *votes = NULL;
    groma_map_read (importer->map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, size.width, 1 }, ids);
    for (size_t x = 0; x < (size_t) size.width; x++) {
      if (votes == NULL || ids[x] != ids[x - 1])
        votes = g_hash_table_lookup (polls, GUINT_TO_POINTER (ids[x]));
      if (votes == NULL)
        g_hash_table_insert (polls, GUINT_TO_POINTER (ids[x]), votes = g_new0 (uint32_t, 256));
      votes[indices[(size_t) y * (size_t) size.width + x]]++;
    }
  }
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, polls);
  for (void *id, *votes; g_hash_table_iter_next (&iter, &id, &votes);) {
    const GromaProvince *province = groma_map_province (importer->map, GPOINTER_TO_UINT (id));
    if (province->kind == GROMA_PROVINCE_LAND
        && groma_attributes_get (province->attributes, "terrain") == NULL)
      groma_set_province_property (importer->map, province->id, "terrain",
                                   winning_type (importer, votes));
  }
}

bool
groma_read_map_defines (GromaImporter *importer, GromaShape *shape)
{
  g_autoptr (GPtrArray) entries =
    groma_folder_entries (importer, groma_game_path (importer->game, "common/defines"));
  for (size_t i = 0; i < entries->len; i++)
    GROMA_EACH (item, groma_node_is (entries->pdata[i], "NJominiMap") ? entries->pdata[i] : NULL)
      groma_record (importer, "defines", item->key, item);
  const GromaNode *extent = groma_recorded (importer, "defines", "WORLD_EXTENTS_Y");
  const GromaNode *water = groma_recorded (importer, "defines", "WATERLEVEL");
  double number = 0;
  if (extent != NULL && groma_parse_number (extent->value, &number) && number >= 1 && number < 1e4)
    shape->relief = number;
  if (water == NULL || !groma_parse_number (water->value, &number))
    return false;
  shape->sea_level = (uint16_t) lround (CLAMP (number / shape->relief, 0, 1) * GROMA_MAX_HEIGHT);
  return true;
}

/* Counts a grid of samples by height: land upward and water downward. Returns how many. */
static int64_t
tally_heights (const GromaMap *map, int64_t balance[LEVELS], int64_t *n_water)
{
  const GromaShape *shape = groma_map_shape (map);
  g_autofree uint32_t *ids = g_new (uint32_t, (size_t) shape->size.width);
  g_autofree uint16_t *heights = g_new (uint16_t, (size_t) shape->height_size.width);
  int64_t count = 0;
  for (int32_t y = 0; y < shape->size.height; y += SAMPLE_STEP) {
    const int32_t row = y * shape->height_size.height / shape->size.height;
    groma_map_read (map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, shape->size.width, 1 }, ids);
    groma_map_read (map, GROMA_LAYER_HEIGHT, (GromaRect){ 0, row, shape->height_size.width, 1 },
                    heights);
    for (int32_t x = 0; x < shape->size.width; x += SAMPLE_STEP) {
      const GromaProvince *province = groma_map_province (map, ids[x]);
      const bool water = province->kind == GROMA_PROVINCE_SEA;
      if (province->undefined || province->kind == GROMA_PROVINCE_LAKE)
        continue;
      balance[heights[x * shape->height_size.width / shape->size.width] / LEVEL_SIZE] +=
        water ? -1 : 1;
      *n_water += water;
      count++;
    }
  }
  return count;
}

/* Mods move the sea in a defines file that may be absent; the coast then shows where it is. */
static void
fit_sea_level (GromaImporter *importer)
{
  GromaShape shape = *groma_map_shape (importer->map);
  int64_t balance[LEVELS] = { 0 }, n_water = 0;
  const int64_t count = tally_heights (importer->map, balance, &n_water);
  int64_t wrong = n_water, least = INT64_MAX, usual = 0;
  size_t first = 0, last = 0;
  for (size_t level = 0; level < LEVELS; wrong += balance[level++]) {
    first = wrong < least ? level : first;
    last = wrong < least || (wrong == least && last + 1 == level) ? level : last;
    least = MIN (least, wrong);
    usual = level == shape.sea_level / LEVEL_SIZE ? wrong : usual;
  }
  if (n_water < count / 20 || usual - least <= count / 200 || least > MIN (n_water, usual) / 2)
    return;
  shape.sea_level = (uint16_t) ((first + last) * LEVEL_SIZE / 2);
  groma_map_set_shape (importer->map, &shape);
  groma_job_warn (importer->job,
                  "no defines file gives the sea level; %u fits the coasts (--sea-level sets it)",
                  shape.sea_level);
}

typedef struct {
  GromaImageReader *heights, *trees;
  GromaPackedHeightmap *packed;
  GromaLandCovers *covers;
  bool detail, sea_is_known;
  uint8_t tiled[256]; /* The material of each terrain index that has a tile of the atlas. */
} Ground;

static void
ground_clear (Ground *ground)
{
  groma_image_reader_free (ground->heights);
  groma_image_reader_free (ground->trees);
  groma_packed_heightmap_free (ground->packed);
  groma_land_covers_free (ground->covers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ground, ground_clear)

static void
open_ground (GromaImporter *importer, const GromaImportOptions *options, Ground *ground)
{
  const GromaGame *game = importer->game;
  GromaShape shape = *groma_map_shape (importer->map);
  if (game->heightmap != GROMA_HEIGHTMAP_NONE)
    ground->heights =
      groma_open_image (importer, groma_map_image (importer, "heightmap", "heightmap"));
  if (game->heightmap == GROMA_HEIGHTMAP_PACKED) {
    GromaFile *descriptor = groma_map_file (importer, "topology", "heightmap.heightmap");
    groma_mod_text (importer->mod, descriptor);
    ground->packed = ground->heights == NULL ? groma_packed_heightmap_open (importer) : NULL;
  }
  ground->detail = game->detail_textures && groma_has_detail (importer);
  if (game->trees != NULL)
    ground->trees = unless_unpaletted (
      importer,
      groma_open_image (importer, groma_map_image (importer, "tree_definition", "trees")));
  ground->sea_is_known = !groma_has_map_defines (game) || groma_read_map_defines (importer, &shape)
                         || options->has_sea_level;
  shape.sea_level = options->has_sea_level ? options->sea_level : shape.sea_level;
  shape.encoding = ground->detail ? GROMA_ENCODING_QUAD : GROMA_ENCODING_PACKED;
  shape.height_size = ground->heights != NULL  ? groma_image_info (ground->heights)->size
                      : ground->packed != NULL ? groma_packed_heightmap_size (ground->packed)
                                               : shape.size;
  if (ground->trees != NULL)
    shape.trees_size = groma_image_info (ground->trees)->size;
  groma_map_set_shape (importer->map, &shape);
}

static const GromaLandCovers *
covers_of (GromaImporter *importer, Ground *ground)
{
  if (ground->covers == NULL)
    ground->covers = groma_land_covers_new (importer->map);
  return ground->covers;
}

static bool
read_heights (GromaImporter *importer, Ground *ground, GError **error)
{
  if (ground->heights == NULL && ground->packed == NULL) {
    if (importer->game->heightmap != GROMA_HEIGHTMAP_NONE)
      groma_job_warn (importer->job, "%s has no heightmap; gentle land was made from the provinces",
                      importer->map_folder);
    return groma_make_relief (importer->map, covers_of (importer, ground), importer->job, error);
  }
  if (ground->packed != NULL
        ? !groma_packed_heightmap_unpack (ground->packed, importer->map, importer->job, error)
        : !groma_prefetch_take (importer->prefetched_heights, importer->map)
            && !groma_read_layer_image (importer->map, GROMA_LAYER_HEIGHT, ground->heights,
                                        GROMA_PIXELS_GREY16, NULL, importer->job, error))
    return false;
  if (!ground->sea_is_known)
    fit_sea_level (importer);
  return true;
}

static bool
read_layer (GromaImporter *importer, Ground *ground, GromaLayerId layer, GError **error)
{
  if (layer == GROMA_LAYER_HEIGHT)
    return read_heights (importer, ground, error);
  if (layer == GROMA_LAYER_RIVERS)
    return read_rivers (importer, error);
  if (layer == GROMA_LAYER_TREES && ground->trees != NULL)
    return groma_read_layer_image (importer->map, layer, ground->trees, GROMA_PIXELS_INDEXED, NULL,
                                   importer->job, error);
  if (layer != GROMA_LAYER_CONTROL)
    return true;
  if (ground->detail)
    return groma_read_detail (importer, error);
  g_autofree uint8_t *indices = groma_read_terrain_indices (importer);
  return groma_paint_ground (importer, indices, ground->tiled, covers_of (importer, ground), error);
}

static void
read_materials (GromaImporter *importer, Ground *ground)
{
  if (ground->detail)
    groma_read_detail_materials (importer);
  else
    groma_map_add_builtin_materials (importer->map);
  if (groma_reads_art (importer))
    groma_read_listed_art (importer, ground->detail);
  groma_read_atlas (importer, ground->tiled);
}

bool
groma_reread_paint (GromaImporter *importer, GError **error)
{
  g_auto (Ground) ground = { .detail =
                               groma_map_shape (importer->map)->encoding == GROMA_ENCODING_QUAD };
  read_materials (importer, &ground);
  return read_layer (importer, &ground, GROMA_LAYER_CONTROL, error)
         && groma_mod_check (importer->mod, error);
}

bool
groma_read_ground (GromaImporter *importer, const GromaImportOptions *options,
                   const GromaMap *edited, GError **error)
{
  g_auto (Ground) ground = { 0 };
  open_ground (importer, options, &ground);
  read_materials (importer, &ground);
  for (size_t i = 0; i < G_N_ELEMENTS (ground_layers); i++) {
    const GromaLayerId layer = ground_layers[i];
    if (!groma_mod_check (importer->mod, error))
      return false;
    if (!take_unedited (importer->map, edited, layer)
        && !read_layer (importer, &ground, layer, error))
      return false;
  }
  groma_map_set_setting (importer->map, "source.sea-level",
                         groma_format_number (groma_map_shape (importer->map)->sea_level).text);
  return groma_mod_check (importer->mod, error);
}
