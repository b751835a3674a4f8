/* The older games' terrain and tree bitmaps. */
#include "projects/formats/games/export/images/terrain.h"

#include "editor/generate/land-cover.h"
#include "editor/map/control.h"
#include "editor/util/parallel.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/sampling.h"
#include "projects/formats/games/import/atlas.h"
#include "projects/formats/games/import/textures.h"

/* The base game's tree bitmap has about one pixel to this many of the map's. */
enum { TREE_SPACING = 4 };

/* How far from its source scaling may have taken a texel, in the old map's pixels. */
enum { SCALING_REACH = 2 };

/* What stands in for a pattern that the game has no terrain for. */
static const GromaPattern substitutes[GROMA_N_PATTERNS] = {
  [GROMA_PATTERN_CONIFERS] = GROMA_PATTERN_FOREST, [GROMA_PATTERN_JUNGLE] = GROMA_PATTERN_FOREST,
  [GROMA_PATTERN_SAVANNA] = GROMA_PATTERN_STEPPE,  [GROMA_PATTERN_SCRUB] = GROMA_PATTERN_DESERT,
  [GROMA_PATTERN_SANDSTONE] = GROMA_PATTERN_ROCK,  [GROMA_PATTERN_SCREE] = GROMA_PATTERN_ROCK,
  [GROMA_PATTERN_SNOW] = GROMA_PATTERN_TUNDRA,     [GROMA_PATTERN_TOWN] = GROMA_PATTERN_FARMLAND,
};

static void
dominant_materials (const GromaMap *map, int32_t y, uint8_t *materials)
{
  const int32_t width = groma_map_shape (map)->size.width;
  g_autofree GromaControl *controls = g_new (GromaControl, (size_t) width);
  groma_map_resolve_control (map, (GromaRect){ 0, y, width, 1 }, controls);
  for (int32_t x = 0; x < width; x++) {
    GromaPart best = controls[x].parts[0];
    for (size_t i = 1; i < controls[x].n_parts; i++)
      best = controls[x].parts[i].weight > best.weight ? controls[x].parts[i] : best;
    materials[x] = (uint8_t) best.material;
  }
}

static GromaPattern
pattern_of (const GromaMaterial *material)
{
  return material != NULL && material->pattern < GROMA_N_PATTERNS ? material->pattern : 0;
}

void
groma_dominant_patterns (const GromaMap *map, int32_t y, uint8_t *patterns)
{
  uint8_t material = 0, pattern = (uint8_t) pattern_of (groma_map_material (map, 0));
  dominant_materials (map, y, patterns);
  for (int32_t x = 0; x < groma_map_shape (map)->size.width; x++) {
    if (patterns[x] != material) {
      material = patterns[x];
      pattern = (uint8_t) pattern_of (groma_map_material (map, material));
    }
    patterns[x] = pattern;
  }
}

typedef struct {
  uint8_t by_pattern[GROMA_N_PATTERNS], water;
  bool is_water[256];
} Legend;

static Legend
make_legend (const GromaImporter *importer, GromaImageInfo *info)
{
  Legend legend = { 0 };
  bool found[GROMA_N_PATTERNS] = { false };
  for (size_t i = 256; i-- > 0;) {
    const char *type = importer->terrain_types[i];
    if (type == NULL)
      continue;
    const GromaPattern pattern = groma_terrain_pattern (importer, i);
    legend.is_water[i] = groma_has_any (type, "ocean lake");
    if (strcmp (type, "ocean") == 0)
      legend.water = (uint8_t) i;
    if (!legend.is_water[i]) {
      legend.by_pattern[pattern] = (uint8_t) i;
      found[pattern] = true;
    }
    /* The index is what counts, but an image editor needs the colours to differ. */
    if (info->n_colors == 0)
      info->palette[i] =
        (legend.is_water[i] ? 0x081F82 : groma_material_builtin (pattern).color) ^ (i & 15);
  }
  for (GromaPattern pattern = 0; pattern < GROMA_N_PATTERNS; pattern++) {
    GromaPattern used = pattern;
    while (!found[used] && used != GROMA_PATTERN_GRASS)
      used = substitutes[used];
    legend.by_pattern[pattern] = legend.by_pattern[used];
  }
  return legend;
}

/* What each of a map's materials is to the bitmap. */
typedef struct {
  uint8_t patterns[256], indices[256];
} Looks;

/* A material with a tile of the atlas has the index that shows that tile. */
static Looks
find_looks (const GromaImporter *importer, const Legend *legend, const GromaMap *map)
{
  Looks looks;
  for (uint32_t i = 0; i < 256; i++) {
    const GromaMaterial *material = groma_map_material (map, i);
    const int32_t tile = material != NULL ? groma_material_tile (material) : -1;
    looks.patterns[i] = (uint8_t) pattern_of (material);
    looks.indices[i] = legend->by_pattern[looks.patterns[i]];
    for (size_t index = 256; tile >= 0 && index-- > 0;)
      if (groma_terrain_tile (importer, index) == tile
          && groma_terrain_pattern (importer, index) == looks.patterns[i])
        looks.indices[i] = (uint8_t) index;
  }
  return looks;
}

/* Replaces each of the ids with whether it is water. */
static void
find_water (const GromaMap *map, size_t count, uint32_t *water)
{
  uint32_t last = UINT32_MAX, wet = 0;
  for (size_t x = 0; x < count; x++) {
    const GromaProvince *province = water[x] != last ? groma_map_province (map, water[x]) : NULL;
    wet = water[x] == last ? wet : province == NULL || province->kind != GROMA_PROVINCE_LAND;
    last = water[x];
    water[x] = wet;
  }
}

static void
read_kinds (const GromaMap *map, int32_t y, uint32_t *water)
{
  const int32_t width = groma_map_shape (map)->size.width;
  groma_map_read (map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, y, width, 1 }, water);
  find_water (map, (size_t) width, water);
}

/* Whether the row's texels differ; where the encodings do, every row may. */
static bool
row_is_repainted (const GromaExporter *exporter, int32_t y)
{
  const GromaLayerFormat format =
    groma_shape_layer (groma_map_shape (exporter->map), GROMA_LAYER_CONTROL);
  const GromaRect row = { 0, y, format.size.width, 1 };
  g_autofree uint64_t *now = g_new (uint64_t, (size_t) row.width),
                      *old = g_new (uint64_t, (size_t) row.width);
  groma_map_read (exporter->map, GROMA_LAYER_CONTROL, row, now);
  groma_map_read (exporter->before, GROMA_LAYER_CONTROL, row, old);
  return groma_map_shape (exporter->map)->encoding != groma_map_shape (exporter->before)->encoding
         || memcmp (now, old, (size_t) row.width * format.texel_size) != 0;
}

typedef struct {
  const GromaExporter *exporter;
  Legend legend;
  GromaSampling sampling;
  bool patch, painted;
  uint8_t *indices;
  int changed;
  Looks old, now;
} Update;

/* Scaling gives a texel the value of one of those around its source. */
static bool
has_texel_near (const GromaLayer *old, int32_t x, int32_t y, int32_t reach, uint64_t texel)
{
  const GromaSize size = groma_layer_format (old)->size;
  for (int32_t row = MAX (y - reach, 0); row <= MIN (y + reach, size.height - 1); row++)
    for (int32_t column = x - reach; column <= x + reach; column++)
      if (groma_layer_get (old, groma_floor_mod (column, size.width), row) == texel)
        return true;
  return false;
}

static void
mark_repainted (const Update *update, int32_t y, const uint8_t *materials, bool *repainted)
{
  const GromaExporter *exporter = update->exporter;
  const GromaSampling *sampling = &update->sampling;
  const GromaLayer *now = groma_map_layer (exporter->map, GROMA_LAYER_CONTROL);
  const GromaLayer *old = groma_map_layer (exporter->before, GROMA_LAYER_CONTROL);
  const int32_t row = sampling->rows[y], reach = groma_is_scaled (exporter) ? SCALING_REACH : 0;
  g_autofree uint8_t *was = g_malloc0 ((size_t) sampling->from.width);
  dominant_materials (exporter->before, row, was);
  for (int32_t x = 0; x < sampling->to.width; x++) {
    const int32_t column = sampling->columns[x];
    repainted[x] = column != GROMA_OUTSIDE
                   && (update->now.patterns[materials[x]] != update->old.patterns[was[column]]
                       || update->now.indices[materials[x]] != update->old.indices[was[column]])
                   && !has_texel_near (old, column, row, reach, groma_layer_get (now, x, y));
  }
}

/* Changes the pixels of INDICES that are new, or whose look or kind has changed. */
static bool
update_row (const Update *update, int32_t y, uint8_t *indices)
{
  const GromaExporter *exporter = update->exporter;
  const Legend *legend = &update->legend;
  const size_t width = (size_t) groma_map_shape (exporter->map)->size.width;
  const bool patch = update->patch && update->sampling.rows[y] != GROMA_OUTSIDE;
  g_autofree uint32_t *water = g_new (uint32_t, width), *old_water = g_new0 (uint32_t, width);
  g_autofree uint8_t *materials = g_malloc0 (width);
  g_autofree bool *repainted = g_new0 (bool, width);
  bool changed = false;
  read_kinds (exporter->map, y, water);
  if (patch) {
    groma_sample_provinces (exporter, &update->sampling, y, old_water);
    find_water (exporter->before, width, old_water);
  }
  const bool painted =
    patch && update->painted && (exporter->resized || row_is_repainted (exporter, y));
  if (patch && !painted && !exporter->resized
      && memcmp (water, old_water, width * sizeof *water) == 0)
    return false;
  dominant_materials (exporter->map, y, materials);
  if (painted)
    mark_repainted (update, y, materials, repainted);
  for (size_t x = 0; x < width; x++) {
    if (patch && update->sampling.columns[x] != GROMA_OUTSIDE
        && (water[x] != old_water[x] ? legend->is_water[indices[x]] == water[x]
                                     : !repainted[x] || water[x]))
      continue;
    const uint8_t index = water[x] ? legend->water : update->now.indices[materials[x]];
    changed |= indices[x] != index;
    indices[x] = index;
  }
  return changed;
}

static void
update_rows (void *data, int32_t top, int32_t bottom)
{
  Update *update = data;
  const GromaSize size = groma_map_shape (update->exporter->map)->size;
  for (int32_t y = top; y < bottom; y++) {
    const size_t row = (size_t) (update->exporter->game->flipped_bitmaps ? size.height - 1 - y : y);
    if (update_row (update, y, update->indices + row * (size_t) size.width))
      g_atomic_int_set (&update->changed, true);
  }
}

void
groma_write_terrain (GromaExporter *exporter)
{
  const GromaSize size = groma_map_shape (exporter->map)->size;
  const bool painted = exporter->fresh || exporter->layer_edited[GROMA_LAYER_CONTROL];
  if (!painted && !exporter->reshaped)
    return;
  g_autofree uint8_t *indices =
    groma_moved_pixels (exporter, groma_map_image (exporter->importer, "terrain", "terrain"), size,
                        GROMA_PIXELS_INDEXED);
  const bool patch = indices != NULL;
  if (!patch && !painted)
    return;
  if (!patch)
    indices = g_malloc0_n ((size_t) size.width, (size_t) size.height);
  GromaFile *file = groma_ensure_map_image (exporter, "terrain", "terrain");
  GromaImageInfo info = groma_image_like (exporter, file, size, GROMA_PIXELS_INDEXED);
  g_auto (GromaSampling) sampling =
    groma_sampling (exporter, groma_map_shape (exporter->before)->size, size, false);
  const Legend legend = make_legend (exporter->importer, &info);
  Update update = { exporter,
                    legend,
                    sampling,
                    patch,
                    painted,
                    indices,
                    !patch || exporter->resized,
                    find_looks (exporter->importer, &legend, exporter->before),
                    find_looks (exporter->importer, &legend, exporter->map) };
  groma_parallel_rows (size, update_rows, &update);
  if (update.changed)
    groma_replace_image (exporter, file, groma_image_encode (&info, indices), NULL);
}

static uint8_t
tree_index (const GromaImporter *importer, const char *type)
{
  for (size_t i = 1; i < 256; i++)
    if (g_strcmp0 (importer->tree_types[i], type) == 0)
      return (uint8_t) i;
  return 1;
}

/* Trees where the ground is wooded, and at least one, without which a game will not load. */
static void
plant_trees (const GromaExporter *exporter, GromaSize size, uint8_t *trees)
{
  const GromaSize full = groma_map_shape (exporter->map)->size;
  const uint8_t forest = tree_index (exporter->importer, "forest"),
                jungle = tree_index (exporter->importer, "jungle");
  g_autofree uint8_t *patterns = g_malloc0 ((size_t) full.width);
  g_autofree uint32_t *water = g_new (uint32_t, (size_t) full.width);
  size_t dry = 0, count = 0;
  for (int32_t y = 0; y < size.height; y++) {
    groma_dominant_patterns (exporter->map, (2 * y + 1) * full.height / (2 * size.height),
                             patterns);
    read_kinds (exporter->map, (2 * y + 1) * full.height / (2 * size.height), water);
    for (int32_t x = 0; x < size.width; x++) {
      const size_t at = (size_t) y * size.width + x,
                   column = (size_t) (2 * x + 1) * full.width / (2 * size.width);
      const uint8_t pattern = water[column] ? GROMA_PATTERN_SEABED : patterns[column];
      trees[at] = pattern == GROMA_PATTERN_JUNGLE                                        ? jungle
                  : pattern == GROMA_PATTERN_FOREST || pattern == GROMA_PATTERN_CONIFERS ? forest
                                                                                         : 0;
      dry = water[column] ? dry : at;
      count += trees[at] != 0;
    }
  }
  if (count == 0)
    trees[dry] = forest;
}

/* The bitmap has no density: a planting or felling counts from half strength on. The last tree of
 * all stays. */
static void
apply_woods (const GromaExporter *exporter, GromaSize size, uint8_t *trees)
{
  const uint8_t FELLED = 64, PLANTED = 192, forest = tree_index (exporter->importer, "forest");
  const GromaSize full = groma_map_shape (exporter->map)->size;
  g_autofree uint8_t *woods = g_malloc ((size_t) full.width);
  g_autofree uint32_t *water = g_new (uint32_t, (size_t) full.width);
  uint8_t *last_felled = NULL, last_kind = 0;
  size_t standing = 0;
  for (int32_t y = 0; y < size.height; y++) {
    const int32_t row = (int32_t) ((int64_t) (2 * y + 1) * full.height / size.height / 2);
    groma_map_read (exporter->map, GROMA_LAYER_WOODS, (GromaRect){ 0, row, full.width, 1 }, woods);
    read_kinds (exporter->map, row, water);
    for (size_t x = 0; x < (size_t) size.width; x++, trees++) {
      const size_t column = (2 * x + 1) * full.width / size.width / 2;
      if (*trees != 0 && woods[column] <= FELLED) {
        last_felled = trees;
        last_kind = *trees;
        *trees = 0;
      } else if (*trees == 0 && woods[column] >= PLANTED && !water[column]) {
        *trees = forest;
      }
      standing += *trees != 0;
    }
  }
  if (standing == 0 && last_felled != NULL)
    *last_felled = last_kind;
}

void
groma_write_trees (GromaExporter *exporter)
{
  const bool painted = !groma_layer_is_blank (groma_map_layer (exporter->map, GROMA_LAYER_WOODS));
  if (!exporter->fresh && !painted && !exporter->layer_edited[GROMA_LAYER_TREES])
    return;
  const GromaShape *shape = groma_map_shape (exporter->map);
  GromaFile *file = groma_ensure_map_image (exporter, "tree_definition", "trees");
  const GromaSize own = shape->trees_size;
  const bool dense = file->is_new && own.width > shape->size.width / 2;
  const GromaSize size =
    dense ? (GromaSize){ shape->size.width / TREE_SPACING, shape->size.height / TREE_SPACING }
          : own;
  g_autofree uint8_t *old = groma_moved_pixels (exporter, file, size, GROMA_PIXELS_INDEXED);
  g_autofree uint8_t *trees = g_malloc_n ((size_t) size.width, (size_t) size.height),
                     *row = g_malloc ((size_t) own.width);
  const uint8_t forest = tree_index (exporter->importer, "forest");
  size_t count = 0;
  for (int32_t y = 0; y < size.height; y++) {
    groma_map_read (exporter->map, GROMA_LAYER_TREES,
                    (GromaRect){ 0, y * own.height / size.height, own.width, 1 }, row);
    for (size_t x = 0, at = (size_t) y * size.width; x < (size_t) size.width; x++, at++) {
      const uint8_t tree = row[x * own.width / size.width];
      const bool known = tree == 0 || exporter->importer->tree_types[tree] != NULL
                         || (old != NULL && (exporter->resized || old[at] == tree));
      trees[at] = known ? tree : forest;
      count += tree != 0;
    }
  }
  if (count == 0 && file->is_new && (exporter->fresh || exporter->resized))
    plant_trees (exporter, size, trees);
  if (painted)
    apply_woods (exporter, size, trees);
  GromaImageInfo info = groma_image_like (exporter, file, size, GROMA_PIXELS_INDEXED);
  for (uint32_t i = 1; info.n_colors == 0 && i < 256; i++)
    info.palette[i] = groma_color_rgb (30, (uint8_t) (90 + 5 * i), (uint8_t) (i / 2));
  groma_replace_image (exporter, file, groma_image_encode (&info, trees), NULL);
}
