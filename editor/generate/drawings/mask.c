#include "editor/generate/drawings/mask.h"

#include "editor/generate/terrain/heightmap.h"
#include "editor/generate/terrain/rivers.h"
#include "editor/raster/noise.h"
#include "editor/util/subjob.h"

const char *const groma_mask_land_names[] = { "auto", "light", "dark", "opaque", "clear", NULL };

enum { LEAST_BLUE = 30 };

static int32_t
blueness (GromaInk ink)
{
  const uint8_t *rgb = ink.channels;
  return MAX (MIN (rgb[2] - rgb[0], 4 * (rgb[2] - rgb[1]) + 160), 0);
}

/* NULL unless a part of the drawing is blue, and the rest is not transparent. */
static GromaGrid *
read_blue_sea (const GromaDrawing *drawing)
{
  const size_t count = groma_drawing_count (drawing);
  size_t blue = 0, solid = 0, sum = 0;
  for (size_t i = 0; i < count; i++) {
    const int32_t amount = blueness (drawing->pixels[i]);
    blue += amount > LEAST_BLUE;
    sum += amount > LEAST_BLUE ? (size_t) amount : 0;
    solid += amount <= LEAST_BLUE && drawing->pixels[i].channels[3] == UINT8_MAX;
  }
  if (blue <= count / 50 || solid <= count / 200)
    return NULL;
  const float usual = (float) sum / (float) blue;
  GromaGrid *mask = groma_grid_new (drawing->size, false);
  for (size_t i = 0; i < count; i++)
    mask->values[i] = 0.5F - MIN ((float) blueness (drawing->pixels[i]) / usual, 1);
  return mask;
}

static int32_t
lightness (GromaInk ink)
{
  return ink.channels[0] + ink.channels[1] + ink.channels[2];
}

/* Whether LAND says that the ground is the land, and what stands out from it the sea. */
static bool
is_inverted (const GromaDrawing *drawing, const GromaGrid *mask, GromaInk ground,
             GromaMaskLand land)
{
  int64_t lighter = 0;
  for (size_t i = 0; i < groma_grid_count (mask); i++)
    lighter += mask->values[i] > 0 ? lightness (drawing->pixels[i]) - lightness (ground) : 0;
  const bool is_clear = ground.channels[3] < UINT8_MAX / 2;
  return (land == GROMA_MASK_LIGHT && lighter <= 0) || (land == GROMA_MASK_DARK && lighter > 0)
         || (land == GROMA_MASK_OPAQUE && !is_clear) || (land == GROMA_MASK_CLEAR && is_clear);
}

GromaGrid *
groma_read_mask (const GromaDrawing *drawing, GromaMaskLand land, GError **error)
{
  g_autoptr (GromaGrid) mask = land == GROMA_MASK_AUTO ? read_blue_sea (drawing) : NULL;
  if (mask != NULL)
    return g_steal_pointer (&mask);
  const GromaInk ground = groma_drawing_ground (drawing, true);
  float level;
  mask = groma_drawing_contrast (drawing, ground, &level);
  if (level == 0) {
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID,
                 "%s is all of one colour; a mask has one for land and one for sea", drawing->name);
    return NULL;
  }
  for (size_t i = 0; i < groma_grid_count (mask); i++)
    mask->values[i] = MIN (mask->values[i] / level - 1, 1);
  const float sign = is_inverted (drawing, mask, ground, land) ? -1 : 1;
  for (size_t i = 0; i < groma_grid_count (mask); i++)
    mask->values[i] *= sign;
  return g_steal_pointer (&mask);
}

/* Blurring first keeps a small mask's pixels from showing as steps, and a large one from aliasing.
 */
static GromaGrid *
fit_mask (const GromaGrid *mask, GromaSize size)
{
  const float zoom = (float) size.width / (float) mask->width;
  g_autoptr (GromaGrid) soft = groma_grid_copy (mask);
  if (zoom > 1.5F || zoom < 0.5F)
    groma_grid_blur (soft, MAX ((int32_t) (0.3F / zoom), 1));
  for (size_t i = 0; zoom > 1 && i < groma_grid_count (soft); i++)
    soft->values[i] += 0.15F * mask->values[i];
  return groma_grid_stretch (soft, size);
}

bool
groma_raise_land (GromaMap *map, const GromaGrid *mask, GromaStyle style, uint32_t seed,
                  float roughness, const GromaJob *job, GError **error)
{
  GromaShape shape = *groma_map_shape (map);
  shape.height_size = shape.size;
  groma_map_set_shape (map, &shape);
  groma_map_fill (map, GROMA_LAYER_CARVE, groma_rect_of_size (shape.size), 0);

  const GromaSize size = groma_heightmap_grid_size (shape.size);
  g_autoptr (GromaGrid) land = fit_mask (mask, size);
  land->wrap = shape.wrap;
  if (roughness > 0) {
    const float reach = roughness * (float) size.width / (float) shape.size.width;
    g_autoptr (GromaGrid) inland = groma_grid_distance (land, 0);
    const GromaNoise noise = { seed, MAX (5 * reach, 8), 4, 0.6F, .period = (float) size.width };
    g_autoptr (GromaGrid) shift = groma_noise_grid (&noise, size, NULL, 0);
    for (size_t i = 0; i < groma_grid_count (land); i++)
      land->values[i] = inland->values[i] + reach * shift->values[i];
  }
  GromaSubjob stage = { .whole = job };
  return groma_generate_heightmap (map, &(GromaGroundOptions){ style, seed, .drawn = land },
                                   SIZE_MAX, groma_subjob_next (&stage, 0.8), error)
         && groma_generate_rivers (map, seed, groma_style_traits[style].rivers,
                                   groma_subjob_next (&stage, 1), error);
}
