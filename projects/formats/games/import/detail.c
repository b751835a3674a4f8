/* The game draws from two detail images, which its editor bakes from a mask for each material. */
#include "projects/formats/games/import/detail.h"

#include "editor/generate/land-cover.h"
#include "editor/map/bulk.h"
#include "editor/map/control.h"
#include "projects/formats/games/import/listed-art.h"
#include "projects/formats/games/import/material-names.h"

enum { SLOTS = 4, MAX_MATERIALS = 256 };

typedef struct {
  GromaImageReader *image;
  GBytes *bytes;
  uint8_t material;
  uint8_t *row;
  size_t twin; /* The first mask with the same bytes, which reads for them all. */
  bool blank;  /* The present row. */
} Mask;

GromaFile *
groma_detail_mask (GromaImporter *importer, const GromaNode *material)
{
  const char *name = groma_node_get (material, "mask");
  return name != NULL
           ? groma_find_image (importer, groma_intern (importer, GROMA_PAINT_FOLDER "/%s", name))
           : NULL;
}

/* NULL unless it has the map's size. The base game's paint does not fit a mod's own heights. */
static GromaImageReader *
open_fitting (GromaImporter *importer, GromaFile *file)
{
  const GromaFile *heights = groma_map_image (importer, "heightmap", "heightmap");
  if (file == NULL || (file->from_base && heights != NULL && !heights->from_base))
    return NULL;
  g_autoptr (GromaImageReader) image = groma_open_image (importer, file);
  const GromaSize size = groma_map_shape (importer->map)->size;
  if (image != NULL && groma_image_info (image)->size.width == size.width
      && groma_image_info (image)->size.height == size.height)
    return g_steal_pointer (&image);
  file->kept = !file->from_base;
  return NULL;
}

static GromaImageReader *
open_detail (GromaImporter *importer, const char *name)
{
  const char *path = groma_intern (importer, GROMA_PAINT_FOLDER "/detail_%s.tga", name);
  return open_fitting (importer, groma_find_image (importer, path));
}

bool
groma_has_detail (GromaImporter *importer)
{
  g_autoptr (GromaImageReader) index = open_detail (importer, "index");
  g_autoptr (GromaImageReader) intensity = open_detail (importer, "intensity");
  g_autoptr (GPtrArray) materials = groma_listed_materials (importer);
  bool found = index != NULL && intensity != NULL;
  for (size_t i = 0; !found && i < materials->len; i++) {
    g_autoptr (GromaImageReader) mask =
      open_fitting (importer, groma_detail_mask (importer, materials->pdata[i]));
    found = mask != NULL;
  }
  return found;
}

static void
add_material (GromaMap *map, uint32_t index, const char *name, GromaMaterial material)
{
  material.index = index;
  material.name = name;
  groma_map_put (map, GROMA_TABLE_MATERIALS, &material);
}

void
groma_read_detail_materials (GromaImporter *importer)
{
  g_autoptr (GPtrArray) materials = groma_listed_materials (importer);
  for (uint32_t i = 0; i < materials->len; i++) {
    const char *name = groma_node_get (materials->pdata[i], "name");
    const char *id = groma_node_get (materials->pdata[i], "id");
    id = id != NULL ? id : name != NULL ? name : "";
    GromaMaterial material = groma_material_builtin (groma_pattern_of_name (id));
    if (groma_reads_art (importer))
      groma_guess_listed (materials->pdata[i], &material);
    add_material (importer->map, i, name != NULL ? name : id, material);
  }
  if (materials->len == 0)
    groma_job_warn (importer->job,
                    GROMA_PAINT_FOLDER "/materials.settings is missing, so the materials have no "
                                       "names or looks; give the game's folder as the base");
}

/* By material, how much of it lies in provinces that look like each pattern. */
static uint32_t *
count_surroundings (const GromaMap *map)
{
  enum { STEP = 8 };
  const size_t width = (size_t) groma_map_shape (map)->size.width;
  g_autoptr (GromaLandCovers) covers = groma_land_covers_new (map);
  g_autofree uint64_t *texels = g_new (uint64_t, width);
  g_autofree uint32_t *ids = g_new (uint32_t, width);
  uint32_t *votes = g_new0 (uint32_t, MAX_MATERIALS * GROMA_N_PATTERNS);
  for (int32_t y = 0; y < groma_map_shape (map)->size.height; y += STEP) {
    const GromaRect row = { 0, y, (int32_t) width, 1 };
    groma_map_read (map, GROMA_LAYER_CONTROL, row, texels);
    groma_map_read (map, GROMA_LAYER_PROVINCE, row, ids);
    for (size_t x = 0; x < width; x += STEP) {
      const GromaLandCover *cover = groma_land_covers_get (covers, ids[x]);
      const size_t pattern = cover == NULL                    ? GROMA_PATTERN_SEABED
                             : cover->main < GROMA_N_PATTERNS ? cover->main
                                                              : GROMA_PATTERN_ROCK;
      for (size_t slot = 0; slot < SLOTS; slot++)
        votes[(texels[x] >> 8 * slot & 255) * GROMA_N_PATTERNS + pattern] +=
          (uint32_t) (texels[x] >> 8 * (SLOTS + slot) & 255);
    }
  }
  return votes;
}

/* A material that the paint uses and the list lacks still needs a row. It has no name to go by, so
 * it looks like the provinces that have most of it. */
static void
add_unlisted (GromaImporter *importer, const bool *used)
{
  g_autoptr (GPtrArray) listed = groma_listed_materials (importer);
  g_autofree uint32_t *votes = NULL;
  for (uint32_t i = listed->len; i < MAX_MATERIALS; i++) {
    if (!used[i])
      continue;
    if (votes == NULL && groma_reads_art (importer))
      votes = count_surroundings (importer->map);
    GromaPattern best = votes != NULL ? GROMA_PATTERN_GRASS : i % GROMA_N_PATTERNS;
    for (GromaPattern pattern = 0; votes != NULL && pattern < GROMA_N_PATTERNS; pattern++)
      if (votes[i * GROMA_N_PATTERNS + pattern] > votes[i * GROMA_N_PATTERNS + best])
        best = pattern;
    g_autofree char *name = g_strdup_printf ("Material %u", i);
    add_material (importer->map, i, name, groma_material_builtin (best));
  }
}

static bool
read_detail_row (GromaImageReader *const images[2], uint8_t *rgba, uint64_t *texels, size_t width,
                 bool *used, GError **error)
{
  if (!groma_image_read (images[0], GROMA_PIXELS_RGBA, 1, rgba, error)
      || !groma_image_read (images[1], GROMA_PIXELS_RGBA, 1, rgba + SLOTS * width, error))
    return false;
  for (size_t x = 0; x < width; x++) {
    texels[x] = 0;
    for (size_t slot = 0; slot < SLOTS; slot++) {
      const uint64_t index = rgba[SLOTS * x + slot], weight = rgba[SLOTS * (width + x) + slot];
      texels[x] |= index << 8 * slot | weight << 8 * (SLOTS + slot);
      used[index] |= weight > 0;
    }
  }
  return true;
}

static void
clear_mask (void *data)
{
  Mask *mask = data;
  groma_image_reader_free (mask->image);
  g_bytes_unref (mask->bytes);
  g_free (mask->row);
}

static GArray *
open_masks (GromaImporter *importer, size_t width)
{
  g_autoptr (GPtrArray) materials = groma_listed_materials (importer);
  GArray *masks = g_array_new (FALSE, FALSE, sizeof (Mask));
  g_array_set_clear_func (masks, clear_mask);
  for (size_t i = 0; i < materials->len; i++) {
    GromaFile *file = groma_detail_mask (importer, materials->pdata[i]);
    Mask mask = { .image = open_fitting (importer, file), .material = (uint8_t) i };
    if (mask.image == NULL)
      continue;
    mask.bytes = groma_mod_bytes (importer->mod, file);
    mask.row = g_malloc (width);
    while (mask.twin < masks->len
           && !g_bytes_equal (g_array_index (masks, Mask, mask.twin).bytes, mask.bytes))
      mask.twin++;
    g_array_append_val (masks, mask);
  }
  return masks;
}

/* The masks of a pixel add up to a full weight. Where a common ground's mask is missing, what they
 * lack is taken to be its share: scaled up instead, the faintest trace of another would be solid.
 * Returns that material, or -1. */
static int32_t
find_filler (GromaImporter *importer)
{
  g_autoptr (GPtrArray) materials = groma_listed_materials (importer);
  for (size_t i = 0; groma_reads_art (importer) && i < materials->len; i++) {
    const GromaNode *entry = materials->pdata[i];
    g_autoptr (GromaImageReader) mask =
      open_fitting (importer, groma_detail_mask (importer, entry));
    const GromaMaterial *material = groma_map_material (importer->map, (uint32_t) i);
    if (mask == NULL && groma_node_get (entry, "mask") != NULL
        && !groma_is_effect_material (groma_node_get (entry, "id"))
        && (material->pattern == GROMA_PATTERN_GRASS || material->pattern == GROMA_PATTERN_STEPPE))
      return (int32_t) i;
  }
  return -1;
}

static uint64_t
mix_masks (const Mask *const *active, size_t count, size_t x, const Mask *all, int32_t filler)
{
  GromaControl control = { 0 };
  int32_t lacking = GROMA_FULL_WEIGHT;
  for (size_t i = 0; i < count + (filler >= 0); i++) {
    const GromaPart part = i < count
                             ? (GromaPart){ active[i]->material, all[active[i]->twin].row[x] }
                             : (GromaPart){ (uint16_t) filler, (uint8_t) MAX (lacking, 0) };
    lacking -= part.weight;
    size_t slot = control.n_parts;
    if (part.weight == 0)
      continue;
    if (slot < SLOTS) {
      control.n_parts++;
    } else {
      slot = 0;
      for (size_t other = 1; other < SLOTS; other++)
        slot = control.parts[other].weight < control.parts[slot].weight ? other : slot;
    }
    if (part.weight > control.parts[slot].weight)
      control.parts[slot] = part;
  }
  return groma_control_encode (GROMA_ENCODING_QUAD, &control);
}

static bool
read_mask_row (GArray *masks, int32_t filler, uint64_t *texels, uint8_t *changes, size_t width,
               GError **error)
{
  Mask *all = (Mask *) masks->data;
  const Mask *active[MAX_MATERIALS];
  size_t count = 0;
  memset (changes, 0, width);
  for (size_t i = 0; i < masks->len; i++) {
    const uint8_t *row = all[i].row;
    if (all[i].twin == i) {
      if (!groma_image_read (all[i].image, GROMA_PIXELS_GREY, 1, all[i].row, error))
        return false;
      all[i].blank = row[0] == 0 && memcmp (row, row + 1, width - 1) == 0;
      for (size_t x = 1, end = all[i].blank ? 0 : width; x < end; x++)
        changes[x] |= row[x] ^ row[x - 1];
    }
    if (!all[all[i].twin].blank)
      active[count++] = &all[i];
  }
  for (size_t x = 0; x < width; x++)
    texels[x] =
      x > 0 && changes[x] == 0 ? texels[x - 1] : mix_masks (active, count, x, all, filler);
  return true;
}

bool
groma_read_detail (GromaImporter *importer, GError **error)
{
  const GromaSize size = groma_map_shape (importer->map)->size;
  const size_t width = (size_t) size.width;
  g_autoptr (GromaImageReader) index = open_detail (importer, "index");
  g_autoptr (GromaImageReader) intensity = open_detail (importer, "intensity");
  g_autoptr (GArray) masks =
    index == NULL || intensity == NULL ? open_masks (importer, width) : NULL;
  const int32_t filler = masks != NULL ? find_filler (importer) : -1;
  g_autofree uint64_t *texels = g_new (uint64_t, width * GROMA_TILE_SIZE);
  g_autofree uint8_t *scratch = g_malloc_n (width, 2 * SLOTS);
  GromaImageReader *const images[] = { index, intensity };
  bool used[MAX_MATERIALS] = { false };
  for (int32_t y = 0; y < size.height; y += GROMA_TILE_SIZE) {
    const GromaRect band = { 0, y, size.width, MIN (GROMA_TILE_SIZE, size.height - y) };
    if (!groma_job_step (importer->job, "Reading the materials", (double) y / size.height, error))
      return false;
    for (size_t row = 0; row < (size_t) band.height; row++)
      if (masks != NULL
            ? !read_mask_row (masks, filler, texels + row * width, scratch, width, error)
            : !read_detail_row (images, scratch, texels + row * width, width, used, error))
        return false;
    groma_map_write (importer->map, GROMA_LAYER_CONTROL, band, texels);
    groma_map_pack_tiles (importer->map, GROMA_LAYER_CONTROL, band);
  }
  add_unlisted (importer, used);
  return true;
}
