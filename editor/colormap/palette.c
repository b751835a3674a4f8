/* The old ground is sampled square by square. Each corner of the squares takes the mean of those
 * nearest to it that have enough of a kind of ground, and a pixel blends its four corners. */
#include "editor/colormap/palette.h"

#include "editor/map/materials.h"

enum { SQUARE = 128, NEUTRAL = 128 };

/* With fewer samples, a colour is mixed with a guess. */
static const float ENOUGH = 24;

/* Beside a coast the painting may show its other side. */
static const float COAST_WEIGHT = 1.0F / 32;

/* Colours nearer to each other than this are about the same. */
static const float ALIKE = 70;

static const GromaColor USUAL_WATER = 0x1C3F5A;

typedef struct {
  uint32_t ground;
  float samples, weight;
  GromaPaletteColor sum;
} Tally;

struct GromaPalette {
  const GromaGrounds *grounds;
  GromaSize squares;
  int32_t spacing;     /* Of the samples. */
  GArray **tallies;    /* For each square, once it is read. */
  GHashTable *corners; /* A corner and a kind of ground, to their GromaPaletteColor. */
};

GromaPalette *
groma_palette_new (const GromaGrounds *grounds)
{
  const GromaSize size = groma_map_shape (grounds->map)->size;
  const GromaSize squares = { (size.width - 1) / SQUARE + 1, (size.height - 1) / SQUARE + 1 };
  GromaPalette *palette = g_new (GromaPalette, 1);
  *palette = (GromaPalette){ grounds, squares,
                             size.width > 2048  ? 8
                             : size.width > 512 ? 4
                                                : 2,
                             g_new0 (GArray *, (size_t) squares.width * (size_t) squares.height),
                             g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  return palette;
}

void
groma_palette_free (GromaPalette *palette)
{
  if (palette == NULL)
    return;
  for (int32_t i = 0; i < palette->squares.width * palette->squares.height; i++)
    g_clear_pointer (&palette->tallies[i], g_array_unref);
  g_free (palette->tallies);
  g_hash_table_unref (palette->corners);
  g_free (palette);
}

static Tally *
find_tally (const GArray *tallies, uint32_t ground)
{
  for (guint i = 0; i < tallies->len; i++)
    if (g_array_index (tallies, Tally, i).ground == ground)
      return &g_array_index (tallies, Tally, i);
  return NULL;
}

static void
count (GArray *tallies, uint32_t ground, const GromaPaletteColor *swatch, float samples,
       float likeness)
{
  if (find_tally (tallies, ground) == NULL)
    g_array_append_vals (tallies, &(Tally){ .ground = ground }, 1);
  Tally *tally = find_tally (tallies, ground);
  tally->samples += samples;
  tally->weight += samples * likeness;
  groma_swatch_add (&tally->sum, swatch, samples * likeness);
}

/* A painting follows the terrain only loosely, so its plain mean over a desert may be green. The
 * samples that look most like the material count most. */
static float
likeness_of (const GromaGrounds *grounds, uint32_t index, const GromaPaletteColor *swatch)
{
  const GromaColormaps *colormaps = grounds->colormaps;
  const GromaMaterial *material = groma_map_material (grounds->map, index);
  const int32_t summer = groma_colormaps_find (colormaps, GROMA_COLORMAP_SUMMER);
  if (material == NULL || colormaps->style.blend != GROMA_COLORMAP_OVERLAY)
    return 1;
  float distance = ALIKE * ALIKE;
  for (int32_t c = 0; c < 3; c++) {
    const float off = swatch->rgb[MAX (summer, 0)][c]
                      - (float) groma_color_channel (groma_material_rough_color (material), c);
    distance += off * off;
  }
  const float near = ALIKE * ALIKE / distance, squared = near * near;
  return squared * squared * squared;
}

static void
count_sample (const GromaGrounds *grounds, GArray *tallies, const GromaPaletteColor *swatch,
              bool wet, const GromaControl *control, float weight)
{
  count (tallies, wet ? GROMA_GROUND_WATER : GROMA_GROUND_LAND, swatch, weight, 1);
  /* Where materials mix, the colour says little of each. */
  for (size_t i = 0; !wet && i < control->n_parts; i++) {
    const float share = (float) control->parts[i].weight / GROMA_FULL_WEIGHT;
    count (tallies, control->parts[i].material, swatch, weight * share * share * share,
           likeness_of (grounds, control->parts[i].material, swatch));
  }
}

static GArray *
read_square (const GromaPalette *palette, int32_t left, int32_t top)
{
  const GromaGrounds *grounds = palette->grounds;
  const GromaColormaps *colormaps = grounds->colormaps;
  const int32_t spacing = palette->spacing, middle = spacing / 2;
  const GromaRect rect =
    groma_rect_intersect ((GromaRect){ left, top, SQUARE, SQUARE },
                          groma_rect_of_size (groma_map_shape (grounds->map)->size));
  const GromaTexelGrid grid = { { rect.width / spacing, rect.height / spacing },
                                { left, top },
                                { spacing, spacing } };
  const size_t area = groma_rect_area (groma_rect_of_size (grid.size));
  GArray *tallies = g_array_new (FALSE, FALSE, sizeof (Tally));
  if (area == 0)
    return tallies;
  g_autofree uint8_t *colors = g_malloc0_n (area * colormaps->count, 4);
  for (size_t i = 0; i < colormaps->count; i++)
    groma_colormaps_read (colormaps, &colormaps->maps[i].image, colormaps->maps[i].flipped, &grid,
                          colors + 4 * area * i);
  bool wet[SQUARE], above[SQUARE], below[SQUARE];
  GromaControl controls[SQUARE];
  for (int32_t y = 0; y < grid.size.height; y++) {
    const GromaRect row = { left, top + y * spacing + middle, rect.width, 1 };
    if (grounds->rows[row.y] < 0)
      continue;
    groma_grounds_read_old (grounds, row, wet, controls);
    groma_grounds_read_old (grounds, groma_rect_move (row, 0, -middle), above, NULL);
    groma_grounds_read_old (grounds, groma_rect_move (row, 0, middle - 1), below, NULL);
    for (int32_t x = 0, at = middle; x < grid.size.width; x++, at += spacing) {
      if (grounds->columns[left + at] < 0)
        continue;
      const bool coast = wet[at] != above[at - middle] || wet[at] != above[at + middle - 1]
                         || wet[at] != below[at - middle] || wet[at] != below[at + middle - 1];
      GromaPaletteColor swatch = { 0 };
      const uint8_t *color = colors + 4 * ((size_t) y * (size_t) grid.size.width + (size_t) x);
      for (size_t i = 0; i < colormaps->count; i++, color += 4 * area)
        for (size_t c = 0; c < 3; c++)
          swatch.rgb[i][c] = color[c];
      count_sample (grounds, tallies, &swatch, wet[at], &controls[at], coast ? COAST_WEIGHT : 1);
    }
  }
  return tallies;
}

static const GromaPaletteColor *corner_of (GromaPalette *palette, uint32_t ground, int32_t x,
                                           int32_t y);

/* For ground that the author never painted. A wash says nothing of what lies under it. */
static GromaPaletteColor
guess (GromaPalette *palette, uint32_t ground, int32_t x, int32_t y)
{
  const GromaColormaps *colormaps = palette->grounds->colormaps;
  const bool wash = colormaps->style.blend == GROMA_COLORMAP_SOFT_LIGHT;
  const GromaMaterial *material =
    ground < GROMA_GROUND_LAND ? groma_map_material (palette->grounds->map, ground) : NULL;
  if (ground < GROMA_GROUND_LAND && (wash || material == NULL))
    return *corner_of (palette, GROMA_GROUND_LAND, x, y);
  const GromaColor color = material != NULL ? groma_material_rough_color (material)
                           : ground == GROMA_GROUND_LAND
                             ? groma_material_builtin (GROMA_PATTERN_GRASS).color
                             : USUAL_WATER;
  GromaPaletteColor swatch = { 0 };
  for (size_t i = 0; i < colormaps->count; i++)
    for (int32_t c = 0; c < 3; c++)
      swatch.rgb[i][c] = wash && colormaps->maps[i].role != GROMA_COLORMAP_WATER
                           ? NEUTRAL
                           : (float) groma_color_channel (color, c);
  return swatch;
}

static GromaPaletteColor
measure_corner (GromaPalette *palette, uint32_t ground, int32_t x, int32_t y)
{
  const GromaRect all = groma_rect_of_size (palette->squares);
  GromaPaletteColor sum = { 0 }, mean = { 0 };
  float samples = 0, total = 0;
  GromaRect done = { 0 };
  for (int32_t ring = 1; samples < ENOUGH && !groma_rect_equal (done, all); ring++) {
    const GromaRect near =
      groma_rect_intersect ((GromaRect){ x - ring, y - ring, 2 * ring, 2 * ring }, all);
    for (int32_t row = near.y; row < near.y + near.height; row++)
      for (int32_t column = near.x; column < near.x + near.width; column++) {
        if (groma_rect_contains (done, column, row))
          continue;
        GArray **tallies = &palette->tallies[row * all.width + column];
        *tallies =
          *tallies != NULL ? *tallies : read_square (palette, column * SQUARE, row * SQUARE);
        const Tally *tally = find_tally (*tallies, ground);
        if (tally == NULL)
          continue;
        groma_swatch_add (&sum, &tally->sum, 1 / (float) ring);
        total += tally->weight / (float) ring;
        samples += tally->samples;
      }
    done = near;
  }
  /* Any land or water that there is beats a guess. */
  const float trust = total <= 0 ? 0 : ground >= GROMA_GROUND_LAND ? 1 : MIN (samples / ENOUGH, 1);
  if (trust > 0)
    groma_swatch_add (&mean, &sum, trust / total);
  if (trust < 1) {
    const GromaPaletteColor guessed = guess (palette, ground, x, y);
    groma_swatch_add (&mean, &guessed, 1 - trust);
  }
  return mean;
}

static const GromaPaletteColor *
corner_of (GromaPalette *palette, uint32_t ground, int32_t x, int32_t y)
{
  void *key =
    GUINT_TO_POINTER ((uint32_t) (y * (palette->squares.width + 1) + x) * GROMA_N_GROUNDS + ground);
  GromaPaletteColor *swatch = g_hash_table_lookup (palette->corners, key);
  if (swatch == NULL) {
    const GromaPaletteColor measured = measure_corner (palette, ground, x, y);
    swatch = g_memdup2 (&measured, sizeof measured);
    g_hash_table_insert (palette->corners, key, swatch);
  }
  return swatch;
}

void
groma_palette_add (GromaPalette *palette, uint32_t ground, int32_t x, int32_t y, float weight,
                   GromaPaletteColor *sum)
{
  const GromaMaterial *material =
    ground < GROMA_GROUND_LAND ? groma_map_material (palette->grounds->map, ground) : NULL;
  /* Risen land keeps the sea's paint until someone gives it another. */
  if (material != NULL && material->pattern == GROMA_PATTERN_SEABED)
    ground = GROMA_GROUND_LAND;
  const float east = (float) (x % SQUARE) / SQUARE, south = (float) (y % SQUARE) / SQUARE;
  for (int32_t i = 0; i < 4; i++)
    groma_swatch_add (sum, corner_of (palette, ground, x / SQUARE + i % 2, y / SQUARE + i / 2),
                      weight * (i % 2 == 1 ? east : 1 - east) * (i / 2 == 1 ? south : 1 - south));
}
