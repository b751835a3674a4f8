/* The newer games' detail images, with the masks that their editor would bake them from. */
#include "projects/formats/games/export/images/detail.h"

#include "editor/generate/land-cover.h"
#include "editor/map/control.h"
#include "editor/util/parallel.h"
#include "editor/util/runs.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/images/images.h"
#include "projects/formats/games/export/images/moved-image.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/import/detail.h"
#include "projects/formats/games/import/listed-art.h"
#include "projects/formats/games/profile/forms.h"

enum { SLOTS = 4, MAX_MATERIALS = 256, BAND_ROWS = 32 };

/* A texture of Crusader Kings III for each pattern, in the enum's order. */
static const char *const textures[GROMA_N_PATTERNS] = {
  "plains_01",          "farmland_01",       "forest_leaf_01",     "mountain_02",
  "beach_02",           "desert_wavy_01",    "steppe_01",          "snow",
  "forest_pine_01",     "forest_jungle_01",  "wetlands_02",        "hills_01",
  "drylands_01_grassy", "drylands_01",       "northern_plains_01", "mountain_02_desert",
  "hills_01_rocks",     "plains_01_dry_mud", "medi_dry_mud",       "beach_02_pebbles",
};

typedef struct {
  GromaExporter *exporter;
  GromaSize size;
  const GromaSampling *sampling;
  bool patch;                      /* The source had paint, numbered as the map's. */
  uint8_t numbers[MAX_MATERIALS];  /* By the map's index. */
  GromaFile *masks[MAX_MATERIALS]; /* By number, like the next. */
  bool touched[MAX_MATERIALS];
} Detail;

/* The game's own textures, where they are known. An imported mod's list is of unknown age. */
static const GromaMaterialSet *
own_materials (const GromaExporter *exporter)
{
  return exporter->fresh ? exporter->game->forms->materials : NULL;
}

static const char *
texture_for (const GromaExporter *exporter, GromaPattern pattern)
{
  const GromaMaterialSet *set = own_materials (exporter);
  return (set != NULL ? set->by_pattern : textures)[pattern < GROMA_N_PATTERNS ? pattern : 0];
}

typedef struct {
  const char *name, *id, *texture;
} Entry;

static void
append_entry (Detail *detail, GString *additions, Entry entry, size_t number)
{
  GromaExporter *exporter = detail->exporter;
  const char *mask = groma_intern (exporter->importer, "masks/%s_mask.png", entry.id);
  detail->masks[number] =
    groma_ensure_file (exporter, groma_intern (exporter->importer, GROMA_PAINT_FOLDER "/%s", mask));
  detail->touched[number] = true;
  g_string_append_printf (
    additions,
    "%s{\n\tname = %s\n\tdiffuse = \"%s_diffuse.dds\"\n\tnormal = \"%s_normal.dds\"\n"
    "\tmaterial = \"%s_properties.dds\"\n\tmask = \"%s\"\n\tid = \"%s\"\n}",
    additions->len > 0 ? "\n" : "", groma_script_string (exporter, entry.name), entry.texture,
    entry.texture, entry.texture, mask, entry.id);
}

static Entry
entry_for (GromaExporter *exporter, const GromaMaterial *material, size_t number)
{
  const GromaPattern pattern = material->pattern < GROMA_N_PATTERNS ? material->pattern : 0;
  const char *id =
    pattern == material->index && exporter->fresh
      ? groma_pattern_names[pattern]
      : groma_intern (exporter->importer, "%s_%zu", groma_pattern_names[pattern], number);
  return (Entry){ material->name, id, texture_for (exporter, pattern) };
}

/* Paints a new world with the installed game's list, which then stays as it is. False if there is
 * none. */
static bool
number_by_base (Detail *detail, const GPtrArray *materials)
{
  GromaExporter *exporter = detail->exporter;
  g_autoptr (GPtrArray) blocks =
    groma_base_entries (exporter, GROMA_PAINT_FOLDER "/materials.settings");
  if (own_materials (exporter) == NULL || blocks->len == 0)
    return false;
  for (size_t i = 0; i < materials->len; i++) {
    const GromaMaterial *material = materials->pdata[i];
    const char *diffuse = groma_intern (exporter->importer, "%s_diffuse.dds",
                                        texture_for (exporter, material->pattern));
    size_t number = 0, best = 0, best_fit = 0;
    GROMA_EACH (entry, (const GromaNode *) blocks->pdata[0]) {
      const char *id = groma_node_get (entry, "id");
      /* Of equals the later counts, because those for the game's effects come first. */
      const size_t fit = 2 * (size_t) (g_strcmp0 (groma_node_get (entry, "diffuse"), diffuse) == 0)
                         + (id != NULL && groma_pattern_of_name (id) == material->pattern);
      if (fit >= best_fit && number < MAX_MATERIALS) {
        best = number;
        best_fit = fit;
      }
      number++;
    }
    detail->numbers[material->index % MAX_MATERIALS] = (uint8_t) best;
  }
  return true;
}

/* The position in LISTED that serves for MATERIAL, or the list's length if none does. */
static size_t
find_listed (const Detail *detail, const GPtrArray *listed, const GromaMaterial *material)
{
  if (groma_map_shape (detail->exporter->before)->encoding == GROMA_ENCODING_QUAD)
    return MIN (material->index, listed->len);
  size_t at = 0;
  for (; at < listed->len; at++) {
    const char *id = groma_node_get (listed->pdata[at], "id");
    if (id != NULL && groma_pattern_of_name (id) == material->pattern)
      break;
  }
  return at;
}

static void
number_materials (Detail *detail)
{
  GromaExporter *exporter = detail->exporter;
  g_autoptr (GPtrArray) listed = groma_listed_materials (exporter->importer);
  g_autoptr (GPtrArray) materials = groma_map_rows (exporter->map, GROMA_TABLE_MATERIALS);
  g_autoptr (GString) additions = g_string_new (NULL);
  const bool quad = groma_map_shape (exporter->before)->encoding == GROMA_ENCODING_QUAD;
  for (size_t i = 0; i < MAX_MATERIALS; i++) {
    detail->numbers[i] = (uint8_t) i;
    detail->masks[i] =
      i < listed->len ? groma_detail_mask (exporter->importer, listed->pdata[i]) : NULL;
  }
  if (number_by_base (detail, materials))
    return;
  const GromaMaterialSet *set = own_materials (exporter);
  size_t count = listed->len;
  for (const char *const *pair = set != NULL ? set->reserved : NULL; pair != NULL && *pair != NULL;
       pair += 2)
    append_entry (detail, additions, (Entry){ pair[0], pair[0], pair[1] }, count++);
  /* Paint that was imported without its list keeps its numbers. */
  for (size_t i = 0; i < materials->len && (!quad || listed->len > 0); i++) {
    const GromaMaterial *material = materials->pdata[i];
    size_t number = find_listed (detail, listed, material);
    if (number == listed->len && quad
        && groma_map_material (exporter->before, material->index) != NULL)
      continue;
    if (number == listed->len && count < MAX_MATERIALS) {
      number = count++;
      append_entry (detail, additions, entry_for (exporter, material, number), number);
    }
    detail->numbers[material->index % MAX_MATERIALS] = (uint8_t) number;
  }
  if (additions->len == 0)
    return;
  GromaFile *file = groma_mod_seed (exporter->mod, GROMA_PAINT_FOLDER "/materials.settings",
                                    (GromaTextStyle){ GROMA_CHARSET_UTF8, false, "\n" }, "{\n}\n");
  GromaNode *root = groma_mod_script (exporter->mod, file);
  groma_node_add (root->first != NULL && root->first->block ? root->first : root, "%s",
                  additions->str);
  if (set != NULL && set->unmasked != NULL)
    groma_node_add (root, "%s", set->unmasked);
  if (set == NULL)
    groma_job_warn (exporter->job,
                    "the new entries of %s name textures of Crusader Kings III; check "
                    "that the game has them",
                    file->path);
}

static uint32_t
weight_of (uint64_t texel)
{
  return (uint32_t) ((texel >> 32 & 0xFF) + (texel >> 40 & 0xFF) + (texel >> 48 & 0xFF)
                     + (texel >> 56));
}

static void
touch (Detail *detail, uint64_t texel)
{
  for (size_t slot = 0; slot < SLOTS; slot++)
    detail->touched[texel >> 8 * slot & 0xFF] |= (texel >> 8 * (SLOTS + slot) & 0xFF) != 0;
}

typedef struct {
  size_t number;
  GromaMovedImage *old; /* NULL if every pixel is to be written. */
  GromaImageWriter *writer;
} Mask;

/* A few rows of texels as the game numbers them, on their way to the images. */
typedef struct {
  Detail *detail;
  GromaRect rect;
  uint64_t *texels, *old;
  uint8_t *changed;                       /* A flag for each pixel. */
  bool present[BAND_ROWS][MAX_MATERIALS]; /* The numbers that have some weight in each row. */
  GromaImageWriter *halves[2];            /* The indices and the weights. */
  GArray *masks;
} Band;

/* Gives each of a row's TEXELS what the source had there, or 0 beyond its edges. Scaling may have
 * chosen a neighbour's, so one that is the same counts. */
static void
read_old_row (const Detail *detail, int32_t y, const uint64_t *texels, uint64_t *old)
{
  const GromaSampling *sampling = detail->sampling;
  const int32_t reach = groma_is_scaled (detail->exporter);
  const GromaRect around =
    groma_rect_grow ((GromaRect){ 0, sampling->rows[y], sampling->from.width, 1 }, reach);
  g_autofree uint64_t *rows = g_new (uint64_t, groma_rect_area (around));
  groma_map_read (detail->exporter->before, GROMA_LAYER_CONTROL, around, rows);
  for (int32_t x = 0; x < sampling->to.width; x++) {
    old[x] = 0;
    if (sampling->rows[y] < 0 || sampling->columns[x] < 0)
      continue;
    const uint64_t *middle = rows + (ptrdiff_t) reach * around.width + reach + sampling->columns[x];
    old[x] = *middle;
    for (ptrdiff_t down = -reach; old[x] != texels[x] && down <= reach; down++)
      for (ptrdiff_t across = -reach; across <= reach; across++)
        old[x] = middle[down * around.width + across] == texels[x] ? texels[x] : old[x];
  }
}

/* Leaves nothing automatic. */
static void
resolve_row (void *data, size_t y)
{
  Band *band = data;
  const Detail *detail = band->detail;
  const GromaRect row = { 0, band->rect.y + (int32_t) y, band->rect.width, 1 };
  const size_t width = (size_t) row.width;
  uint64_t *texels = band->texels + y * width, *old = band->old + y * width;
  uint8_t *changed = band->changed + y * width;
  g_autofree GromaControl *controls = NULL;
  if (detail->patch) {
    groma_map_read (detail->exporter->map, GROMA_LAYER_CONTROL, row, texels);
    read_old_row (detail, row.y, texels, old);
  }
  for (size_t x = 0; x < width; x++) {
    changed[x] = !detail->patch || texels[x] != old[x] || detail->sampling->rows[row.y] < 0
                 || detail->sampling->columns[x] < 0;
    if (!changed[x] && weight_of (texels[x]) > 0)
      continue;
    if (controls == NULL)
      groma_map_resolve_control (detail->exporter->map, row,
                                 controls = g_new (GromaControl, width));
    GromaControl *control = &controls[x];
    for (size_t i = 0; i < control->n_parts; i++)
      control->parts[i].material = detail->numbers[control->parts[i].material % MAX_MATERIALS];
    texels[x] = groma_control_encode (GROMA_ENCODING_QUAD, control);
  }
  memset (band->present[y], false, sizeof band->present[y]);
  for (size_t x = 0; x < width; x += groma_run_length (texels + x, sizeof *texels, width - x))
    for (size_t slot = 0; slot < SLOTS; slot++)
      if ((texels[x] >> 8 * (SLOTS + slot) & 0xFF) != 0)
        band->present[y][texels[x] >> 8 * slot & 0xFF] = true;
}

static bool
resolve_band (Band *band, int32_t top, const char *activity)
{
  GromaExporter *exporter = band->detail->exporter;
  const GromaSize size = band->detail->size;
  GError *error = NULL;
  const bool going = groma_job_step (exporter->job, activity, (double) top / size.height, &error);
  groma_mod_fail (exporter->mod, error);
  band->rect = (GromaRect){ 0, top, size.width, MIN (BAND_ROWS, size.height - top) };
  groma_parallel_for (going ? band->rect.height : 0, resolve_row, band);
  return going;
}

/* Which masks an edit has changed must be known before the first of their rows is written. */
static void
find_touched (Band *band)
{
  for (int32_t top = 0; top < band->detail->size.height; top += BAND_ROWS) {
    if (!resolve_band (band, top, "Comparing the materials"))
      return;
    for (size_t i = 0, count = groma_rect_area (band->rect); i < count; i++)
      if (band->changed[i]) {
        touch (band->detail, band->texels[i]);
        touch (band->detail, band->old[i]);
      }
  }
}

GROMA_VECTORIZED static void
weigh_material (const uint64_t *texels, uint32_t number, uint8_t *restrict weights, size_t count)
{
  for (size_t x = 0; x < count; x++) {
    const uint32_t indices = (uint32_t) texels[x], shares = (uint32_t) (texels[x] >> 32);
    uint32_t weight = 0;
    for (uint32_t shift = 0; shift < 8 * SLOTS; shift += 8)
      weight += (indices >> shift & 0xFF) == number ? shares >> shift & 0xFF : 0;
    weights[x] = (uint8_t) MIN (weight, GROMA_FULL_WEIGHT);
  }
}

static void
write_mask_rows (const Band *band, Mask *mask)
{
  const size_t width = (size_t) band->rect.width;
  g_autofree uint8_t *weights = g_malloc (width);
  for (size_t y = 0; y < (size_t) band->rect.height; y++) {
    if (band->present[y][mask->number])
      weigh_material (band->texels + y * width, (uint32_t) mask->number, weights, width);
    else
      memset (weights, 0, width);
    const uint8_t *old = mask->old != NULL ? groma_moved_image_row (mask->old) : NULL;
    if (old == NULL)
      g_clear_pointer (&mask->old, groma_moved_image_free);
    for (size_t x = 0; old != NULL && x < width; x++)
      weights[x] = band->changed[y * width + x] ? weights[x] : old[x];
    groma_image_write (mask->writer, 1, weights);
  }
}

/* The two detail images come first, and then the masks. */
static void
write_rows (void *data, size_t image)
{
  const Band *band = data;
  if (image >= G_N_ELEMENTS (band->halves)) {
    write_mask_rows (band, &g_array_index (band->masks, Mask, image - G_N_ELEMENTS (band->halves)));
    return;
  }
  const size_t width = (size_t) band->rect.width;
  g_autofree uint32_t *half = g_new (uint32_t, width);
  for (size_t y = 0; y < (size_t) band->rect.height; y++) {
    for (size_t x = 0; x < width; x++)
      half[x] = (uint32_t) (band->texels[y * width + x] >> 32 * image);
    groma_image_write (band->halves[image], 1, half);
  }
}

static void
clear_mask (void *data)
{
  Mask *mask = data;
  groma_moved_image_free (mask->old);
  groma_image_writer_free (mask->writer);
}

static GArray *
open_masks (const Detail *detail)
{
  GArray *masks = g_array_new (FALSE, FALSE, sizeof (Mask));
  g_array_set_clear_func (masks, clear_mask);
  for (size_t number = 0; number < MAX_MATERIALS; number++) {
    GromaFile *file = detail->masks[number];
    if (file == NULL || (detail->patch && !detail->exporter->resized && !detail->touched[number]))
      continue;
    const GromaImageInfo info =
      groma_image_like (detail->exporter, file, detail->size, GROMA_PIXELS_GREY);
    const Mask mask = {
      number, groma_moved_image_open (detail->exporter, detail->sampling, file, GROMA_PIXELS_GREY),
      groma_image_writer_new (&info)
    };
    g_array_append_val (masks, mask);
  }
  return masks;
}

static void
write_images (Band *band)
{
  static const char *const paths[] = { GROMA_PAINT_FOLDER "/detail_index.tga",
                                       GROMA_PAINT_FOLDER "/detail_intensity.tga" };
  const Detail *detail = band->detail;
  GromaExporter *exporter = detail->exporter;
  const GromaImageInfo info = { .format = GROMA_IMAGE_TGA,
                                .size = detail->size,
                                .pixels = GROMA_PIXELS_RGBA };
  g_autoptr (GromaImageWriter) index = band->halves[0] = groma_image_writer_new (&info);
  g_autoptr (GromaImageWriter) intensity = band->halves[1] = groma_image_writer_new (&info);
  g_autoptr (GArray) masks = band->masks = open_masks (detail);
  for (int32_t top = 0; top < detail->size.height; top += BAND_ROWS) {
    if (!resolve_band (band, top, "Writing the materials"))
      return;
    groma_parallel_for (G_N_ELEMENTS (paths) + masks->len, write_rows, band);
  }
  for (size_t i = 0; i < masks->len; i++) {
    const Mask *mask = &g_array_index (masks, Mask, i);
    groma_replace_image (exporter, detail->masks[mask->number],
                         groma_image_writer_finish (mask->writer), NULL);
  }
  groma_replace_image (exporter, groma_ensure_file (exporter, paths[0]),
                       groma_image_writer_finish (index), NULL);
  groma_replace_image (exporter, groma_ensure_file (exporter, paths[1]),
                       groma_image_writer_finish (intensity), NULL);
}

/* They are for the base game's list, which a list of made-up materials would hide. */
static bool
has_unlisted_masks (GromaExporter *exporter)
{
  g_autoptr (GPtrArray) masks =
    groma_mod_list (exporter->mod, GROMA_PAINT_FOLDER, "_mask.png", true);
  return masks->len > 0
         && groma_mod_find (exporter->mod, GROMA_PAINT_FOLDER "/materials.settings") == NULL;
}

void
groma_write_detail (GromaExporter *exporter)
{
  if (!exporter->fresh && !exporter->layer_edited[GROMA_LAYER_CONTROL])
    return;
  const GromaShape *shape = groma_map_shape (exporter->map);
  g_auto (GromaSampling) sampling =
    groma_sampling (exporter, groma_map_shape (exporter->before)->size, shape->size, false);
  Detail detail = {
    .exporter = exporter,
    .size = shape->size,
    .sampling = &sampling,
    .patch = !exporter->fresh && shape->encoding == GROMA_ENCODING_QUAD
             && groma_map_shape (exporter->before)->encoding == GROMA_ENCODING_QUAD,
  };
  if (!detail.patch && !exporter->fresh && exporter->resized && has_unlisted_masks (exporter)) {
    groma_job_warn (exporter->job, GROMA_PAINT_FOLDER
                    "/materials.settings is missing, so the masks only move with "
                    "the map and no painted material is written; bake them in the game's editor");
    return;
  }
  number_materials (&detail);
  const size_t count = (size_t) shape->size.width * BAND_ROWS;
  g_autofree uint64_t *texels = g_new0 (uint64_t, 2 * count);
  g_autofree uint8_t *changed = g_malloc (count);
  Band band = { &detail, .texels = texels, .old = texels + count, .changed = changed };
  if (detail.patch && !exporter->resized)
    find_touched (&band);
  write_images (&band);
}
