/* The newer games' detail images, with the masks that their editor would bake them from. */
#include "editor/control.h"
#include "projects/formats/games/export/writing.h"

enum { SLOTS = 4, MAX_MATERIALS = 256 };

/* A texture of Crusader Kings III for each pattern, in the enum's order. */
static const char *const textures[GROMA_N_PATTERNS] = {
  "plains_01",          "farmland_01",       "forest_leaf_01",     "mountain_02",
  "beach_02",           "desert_wavy_01",    "steppe_01",          "snow",
  "forest_pine_01",     "forest_jungle_01",  "wetlands_02",        "hills_01",
  "drylands_01_grassy", "drylands_01",       "northern_plains_01", "mountain_02_desert",
  "hills_01_rocks",     "plains_01_dry_mud", "medi_dry_mud",       "beach_02_pebbles",
};

typedef struct {
  GromaWriting *writing;
  GromaSize size;
  bool patch;                      /* The source had paint of this size, numbered as the map's. */
  uint8_t numbers[MAX_MATERIALS];  /* By the map's index. */
  GromaFile *masks[MAX_MATERIALS]; /* By number, like the next. */
  bool touched[MAX_MATERIALS];
  uint8_t *changed; /* A flag for each pixel. */
} Detail;

static const char *
entry_for (Detail *detail, const GromaMaterial *material, size_t number)
{
  GromaWriting *writing = detail->writing;
  const GromaPattern pattern = material->pattern < GROMA_N_PATTERNS ? material->pattern : 0;
  const char *id =
    pattern == number && writing->fresh
      ? groma_pattern_names[pattern]
      : groma_intern (writing->reading, "%s_%zu", groma_pattern_names[pattern], number);
  const char *mask = groma_intern (writing->reading, "masks/%s_mask.png", id),
             *texture = textures[pattern];
  detail->masks[number] =
    groma_ensure_file (writing, groma_intern (writing->reading, GROMA_PAINT_FOLDER "/%s", mask));
  detail->touched[number] = true;
  return groma_intern (
    writing->reading,
    "{\n\tname = %s\n\tdiffuse = \"%s_diffuse.dds\"\n\tnormal = \"%s_normal.dds\"\n"
    "\tmaterial = \"%s_properties.dds\"\n\tmask = \"%s\"\n\tid = \"%s\"\n}",
    groma_script_string (writing, material->name), texture, texture, texture, mask, id);
}

/* The position in LISTED that serves for MATERIAL, or the list's length if none does. */
static size_t
find_listed (const Detail *detail, const GPtrArray *listed, const GromaMaterial *material)
{
  if (groma_map_shape (detail->writing->before)->encoding == GROMA_ENCODING_QUAD)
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
  GromaWriting *writing = detail->writing;
  g_autoptr (GPtrArray) listed = groma_detail_materials (writing->reading);
  g_autoptr (GPtrArray) materials = groma_map_rows (writing->map, GROMA_TABLE_MATERIALS);
  g_autoptr (GString) additions = g_string_new (NULL);
  const bool quad = groma_map_shape (writing->before)->encoding == GROMA_ENCODING_QUAD;
  for (size_t i = 0; i < MAX_MATERIALS; i++) {
    detail->numbers[i] = (uint8_t) i;
    detail->masks[i] =
      i < listed->len ? groma_detail_mask (writing->reading, listed->pdata[i]) : NULL;
  }
  /* Paint that was imported without its list keeps its numbers. */
  for (size_t i = 0, count = listed->len; i < materials->len && (!quad || listed->len > 0); i++) {
    const GromaMaterial *material = materials->pdata[i];
    size_t number = find_listed (detail, listed, material);
    if (number == listed->len && quad
        && groma_map_material (writing->before, material->index) != NULL)
      continue;
    if (number == listed->len && count < MAX_MATERIALS) {
      number = count++;
      g_string_append_printf (additions, "%s%s", additions->len > 0 ? "\n" : "",
                              entry_for (detail, material, number));
    }
    detail->numbers[material->index % MAX_MATERIALS] = (uint8_t) number;
  }
  if (additions->len == 0)
    return;
  GromaFile *file = groma_mod_seed (writing->mod, GROMA_PAINT_FOLDER "/materials.settings",
                                    (GromaTextStyle){ GROMA_CHARSET_UTF8, false, "\n" }, "{\n}\n");
  GromaNode *root = groma_mod_script (writing->mod, file);
  groma_node_add (root->first != NULL && root->first->block ? root->first : root, "%s",
                  additions->str);
  groma_job_warn (writing->job,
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

/* A row of texels as the game numbers them, with nothing left automatic. */
static void
resolve_row (Detail *detail, int32_t y, uint64_t *texels, GromaControl *controls)
{
  const GromaWriting *writing = detail->writing;
  const GromaRect row = { 0, y, detail->size.width, 1 };
  const size_t width = (size_t) row.width;
  g_autofree uint64_t *old = g_new0 (uint64_t, width);
  uint8_t *changed = detail->changed + (size_t) y * width;
  bool resolved = false;
  if (detail->patch) {
    groma_map_read (writing->map, GROMA_LAYER_CONTROL, row, texels);
    groma_map_read (writing->before, GROMA_LAYER_CONTROL, row, old);
  }
  for (size_t x = 0; x < width; x++) {
    changed[x] = !detail->patch || texels[x] != old[x];
    if (!changed[x] && (weight_of (texels[x]) > 0))
      continue;
    if (!resolved)
      groma_map_resolve_control (writing->map, row, controls);
    resolved = true;
    GromaControl control = controls[x];
    for (size_t i = 0; i < control.n_parts; i++)
      control.parts[i].material = detail->numbers[control.parts[i].material % MAX_MATERIALS];
    texels[x] = groma_control_encode (GROMA_ENCODING_QUAD, &control);
    if (changed[x]) {
      touch (detail, texels[x]);
      touch (detail, old[x]);
    }
  }
}

static void
encode_detail (Detail *detail, GBytes *images[2])
{
  const size_t width = (size_t) detail->size.width;
  const GromaImageInfo info = { .format = GROMA_IMAGE_TGA,
                                .size = detail->size,
                                .pixels = GROMA_PIXELS_RGBA };
  g_autoptr (GromaImageWriter) index = groma_image_writer_new (&info),
                               intensity = groma_image_writer_new (&info);
  g_autofree uint64_t *texels = g_new0 (uint64_t, width);
  g_autofree GromaControl *controls = g_new (GromaControl, width);
  g_autofree uint32_t *halves = g_new (uint32_t, 2 * width);
  for (int32_t y = 0; y < detail->size.height; y++) {
    resolve_row (detail, y, texels, controls);
    for (size_t x = 0; x < width; x++) {
      halves[x] = GUINT32_TO_LE ((uint32_t) texels[x]);
      halves[width + x] = GUINT32_TO_LE ((uint32_t) (texels[x] >> 32));
    }
    groma_image_write (index, 1, halves);
    groma_image_write (intensity, 1, halves + width);
  }
  images[0] = groma_image_writer_finish (index);
  images[1] = groma_image_writer_finish (intensity);
}

static void
write_mask (const Detail *detail, size_t number, GBytes *const images[2])
{
  GromaFile *file = detail->masks[number];
  const size_t width = (size_t) detail->size.width;
  g_autoptr (GromaImageReader) index = groma_image_open_bytes ("", images[0], NULL);
  g_autoptr (GromaImageReader) intensity = groma_image_open_bytes ("", images[1], NULL);
  g_autofree uint8_t *mask =
    groma_old_pixels (detail->writing, file, detail->size, GROMA_PIXELS_GREY);
  g_autofree uint8_t *rows = g_malloc_n (width, 2 * SLOTS);
  const bool whole = mask == NULL;
  if (whole)
    mask = g_malloc_n (width, (size_t) detail->size.height);
  for (size_t y = 0; y < (size_t) detail->size.height; y++) {
    groma_image_read (index, GROMA_PIXELS_RGBA, 1, rows, NULL);
    groma_image_read (intensity, GROMA_PIXELS_RGBA, 1, rows + SLOTS * width, NULL);
    for (size_t x = 0; x < width; x++) {
      if (!whole && !detail->changed[y * width + x])
        continue;
      uint32_t weight = 0;
      for (size_t at = SLOTS * x; at < SLOTS * (x + 1); at++)
        weight += rows[at] == number ? rows[SLOTS * width + at] : 0;
      mask[y * width + x] = (uint8_t) MIN (weight, GROMA_FULL_WEIGHT);
    }
  }
  const GromaImageInfo info =
    groma_image_like (detail->writing, file, detail->size, GROMA_PIXELS_GREY);
  groma_replace_image (detail->writing, file, groma_image_encode (&info, mask), NULL);
}

void
groma_write_detail (GromaWriting *writing)
{
  static const char *const paths[] = { GROMA_PAINT_FOLDER "/detail_index.tga",
                                       GROMA_PAINT_FOLDER "/detail_intensity.tga" };
  if (!writing->fresh && !groma_layer_is_edited (writing->edited, GROMA_LAYER_CONTROL))
    return;
  const GromaShape *shape = groma_map_shape (writing->map);
  g_autofree uint8_t *changed =
    g_malloc_n ((size_t) shape->size.width, (size_t) shape->size.height);
  Detail detail = {
    .writing = writing,
    .size = shape->size,
    .patch = !writing->resized && shape->encoding == GROMA_ENCODING_QUAD
             && groma_map_shape (writing->before)->encoding == GROMA_ENCODING_QUAD,
    .changed = changed,
  };
  GBytes *images[2];
  number_materials (&detail);
  encode_detail (&detail, images);
  for (size_t number = 0; number < MAX_MATERIALS && groma_mod_check (writing->mod, NULL);
       number++) {
    GError *error = NULL;
    if (detail.masks[number] != NULL && (detail.touched[number] || !detail.patch)
        && groma_job_step (writing->job, "Writing the masks", (double) number / MAX_MATERIALS,
                           &error))
      write_mask (&detail, number, images);
    groma_mod_fail (writing->mod, error);
  }
  for (size_t i = 0; i < G_N_ELEMENTS (paths); i++)
    groma_replace_image (writing, groma_ensure_file (writing, paths[i]), images[i], NULL);
  if (writing->fresh)
    groma_write_colormap (writing, GROMA_COLORMAP_NEUTRAL, 4, 255,
                          (const char *const[]){ GROMA_PAINT_FOLDER "/colormap.dds", NULL });
}
