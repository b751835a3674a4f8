#include "projects/formats/open/engines/ground.h"

#include "projects/formats/open/pictures.h"
#include "projects/json.h"

#include <math.h>

enum { N_MATERIALS = 256 };

/* Where sample AT of SPAN lies among COUNT texels. */
static double
locate (int32_t at, int32_t span, int32_t count)
{
  return (double) MIN (at, span - 1) * (count - 1) / MAX (span - 1, 1);
}

uint16_t *
groma_sample_heights (const GromaMap *map, GromaSampling sampling)
{
  const GromaLayer *layer = groma_map_layer (map, GROMA_LAYER_HEIGHT);
  int32_t level = 0;
  while (level + 1 < groma_layer_levels (layer)
         && groma_layer_size (layer, level + 1).width >= sampling.span.width
         && groma_layer_size (layer, level + 1).height >= sampling.span.height)
    level++;
  const GromaSize size = groma_layer_size (layer, level);
  const int32_t stride = size.width + 1;
  g_autofree uint16_t *rows = g_new (uint16_t, 2 * (size_t) stride);
  uint16_t *heights = g_new (uint16_t, groma_rect_area (groma_rect_of_size (sampling.size))),
           *out = heights;
  for (int32_t y = 0; y < sampling.size.height; y++) {
    const double row = locate (y, sampling.span.height, size.height), down = row - floor (row);
    groma_layer_read (layer, level, (GromaRect){ 0, (int32_t) row, stride, 2 }, rows);
    for (int32_t x = 0; x < sampling.size.width; x++) {
      const double column = locate (x, sampling.span.width, size.width),
                   across = column - (int32_t) column;
      const uint16_t *upper = rows + (int32_t) column, *lower = upper + stride;
      const double top = upper[0] + (upper[1] - upper[0]) * across,
                   bottom = lower[0] + (lower[1] - lower[0]) * across;
      *out++ = (uint16_t) lround (top + (bottom - top) * down);
    }
  }
  return heights;
}

void
groma_sample_controls (const GromaMap *map, GromaSampling sampling, int32_t y,
                       GromaControl *controls)
{
  const GromaSize size = groma_map_shape (map)->size;
  g_autofree GromaControl *row = g_new (GromaControl, size.width);
  const int32_t source = (int32_t) lround (locate (y, sampling.span.height, size.height));
  groma_map_resolve_control (map, (GromaRect){ 0, source, size.width, 1 }, row);
  for (int32_t x = 0; x < sampling.size.width; x++)
    controls[x] = row[lround (locate (x, sampling.span.width, size.width))];
}

/* The materials in use take the images' channels in the order of their indices. */
typedef struct {
  const GromaMap *map;
  GromaSampling sampling;
  size_t channels, count;
  int32_t slots[N_MATERIALS]; /* -1 for a material that is not used. */
  GromaControl *row;
} Weights;

static bool
assign_slots (Weights *weights, const GromaJob *job, GError **error)
{
  const GromaSize size = weights->sampling.size;
  bool used[N_MATERIALS] = { false };
  for (int32_t y = 0; y < size.height; y++) {
    if (y % GROMA_TILE_SIZE == 0
        && !groma_job_step (job, "Finding materials", (double) y / size.height, error))
      return false;
    groma_sample_controls (weights->map, weights->sampling, y, weights->row);
    for (const GromaControl *control = weights->row; control < weights->row + size.width; control++)
      for (size_t i = 0; i < control->n_parts; i++)
        used[control->parts[i].material] |= control->parts[i].weight > 0;
  }
  for (size_t material = 0; material < N_MATERIALS; material++)
    weights->slots[material] = used[material] ? (int32_t) weights->count++ : -1;
  return true;
}

static void
write_weights_row (const Weights *weights, const GPtrArray *writers, int32_t y)
{
  const size_t width = (size_t) weights->sampling.size.width, channels = weights->channels;
  g_autofree uint8_t *rows = g_malloc0_n (writers->len, width * channels);
  groma_sample_controls (weights->map, weights->sampling, y, weights->row);
  for (size_t x = 0; x < width; x++)
    for (size_t i = 0; i < weights->row[x].n_parts; i++) {
      const GromaPart part = weights->row[x].parts[i];
      const size_t slot = (size_t) weights->slots[part.material];
      if (part.weight > 0)
        rows[(slot / channels * width + x) * channels + slot % channels] = part.weight;
    }
  for (size_t i = 0; i < writers->len; i++)
    groma_image_write (writers->pdata[i], 1, rows + i * width * channels);
}

static bool
add_images (GromaFileSet *files, const Weights *weights, GPtrArray *writers, GString *json,
            GError **error)
{
  g_string_append_c (json, '[');
  for (uint32_t index = 0; index < N_MATERIALS; index++) {
    if (weights->slots[index] < 0)
      continue;
    const size_t slot = (size_t) weights->slots[index];
    const GromaMaterial *material = groma_map_material (weights->map, index);
    const char *name = material != NULL ? material->name : "undefined";
    g_autofree char *safe = groma_safe_name (name);
    g_autofree char *file = weights->channels == 1
                              ? g_strdup_printf ("weight-%u-%s.png", index, safe)
                              : g_strdup_printf ("splat-%zu.png", slot / weights->channels);
    g_string_append_printf (
      json,
      "%s\n    {\"index\": %u, \"file\": \"%s\", \"channel\": %zu, \"name\": ", slot > 0 ? "," : "",
      index, file, slot % weights->channels);
    groma_json_append_text (json, name);
    g_string_append_c (json, '}');
    if (slot % weights->channels == 0
        && !groma_file_set_take (
          files, file, groma_image_writer_finish (writers->pdata[slot / weights->channels]), error))
      return false;
  }
  g_string_append (json, "\n  ]");
  return true;
}

bool
groma_add_weightmaps (GromaFileSet *files, const GromaMap *map, GromaSampling sampling,
                      size_t channels, GString *json, const GromaJob *job, GError **error)
{
  g_autofree GromaControl *row = g_new (GromaControl, sampling.size.width);
  Weights weights = { map, sampling, channels, .row = row };
  if (!assign_slots (&weights, job, error))
    return false;
  const GromaImageInfo info = { .size = sampling.size,
                                .pixels = channels == 1 ? GROMA_PIXELS_GREY : GROMA_PIXELS_RGBA };
  g_autoptr (GPtrArray) writers =
    g_ptr_array_new_with_free_func ((GDestroyNotify) groma_image_writer_free);
  while (writers->len * channels < weights.count)
    g_ptr_array_add (writers, groma_image_writer_new (&info));
  for (int32_t y = 0; y < sampling.size.height; y++) {
    if (y % 32 == 0
        && !groma_job_step (job, "Writing weights", (double) y / sampling.size.height, error))
      return false;
    write_weights_row (&weights, writers, y);
  }
  return add_images (files, &weights, writers, g_string_append (json, "\"materials\": "), error);
}

void
groma_append_setting (GString *json, const char *name, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf (json, "\"%s\": %s,\n  ", name,
                          g_ascii_formatd (text, sizeof text, "%.9g", number));
}

bool
groma_finish_export (GromaFileSet *files, const GromaMap *map, const char *name, GString *json,
                     GError **error)
{
  g_string_append (json, "\n}\n");
  return groma_file_set_take (files, name, g_bytes_new (json->str, json->len), error)
         && groma_map_check (map, error) && groma_file_set_commit (files, error);
}
