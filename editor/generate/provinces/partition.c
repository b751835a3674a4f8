/* Seeds are shared out and evened out, and then each pixel goes to the seed that is cheapest to
 * reach without leaving its area. */
#include "editor/generate/provinces/partition.h"

#include "editor/raster/noise.h"
#include "editor/raster/region-growing.h"
#include "editor/util/runs.h"

#include <math.h>

enum {
  ROOM = 2 * GROMA_LEAST_PIXELS, /* The least pixels of an area for each part after the first. */
  RELAXATIONS = 6,
  COARSE_CELLS = 40, /* To a part, while seeds are evened out. */
  RESOWINGS = 24,
  RESCUES = 8,
  COARSE_BARRIER = 900, /* The cost of about one and a half parts' width of coarse cells. */
};

typedef struct {
  double mass;
  uint32_t room, parts;
  double passed; /* Of the mass, while seeds are placed. */
  uint32_t placed;
} Area;

static double
density_at (const GromaPartitionOptions *options, size_t index)
{
  return options->densities != NULL ? options->densities[index] : 1;
}

static uint32_t
mass_of (const GromaPartitionOptions *options, size_t start, uint32_t length)
{
  if (options->densities == NULL)
    return length;
  uint32_t mass = 0;
  for (size_t i = start; i < start + length; i++)
    mass += options->densities[i];
  return mass;
}

static uint32_t
share_at_rate (Area *areas, size_t count, double rate)
{
  uint32_t total = 0;
  for (Area *area = areas; area < areas + count; area++)
    total += area->parts = (uint32_t) MIN (MAX (area->mass * rate + 0.5, 1), area->room);
  return total;
}

static uint32_t
share_out (Area *areas, size_t count, uint32_t wanted)
{
  double low = 0, high = 1;
  for (int32_t i = 0; i < 60; i++)
    *(share_at_rate (areas, count, (low + high) / 2) > wanted ? &high : &low) = (low + high) / 2;
  uint32_t total = share_at_rate (areas, count, low);
  /* Areas of one mass gain their next part all at once. */
  for (Area *area = areas; area < areas + count && total < wanted; area++)
    if (area->parts < area->room && area->mass * high + 0.5 >= area->parts + 1) {
      area->parts++;
      total++;
    }
  return total;
}

/* Walks each area in blocks, dropping a seed each time that it has passed a part's share of the
 * mass. Blocks of about a part's size spread the seeds evenly in both directions. */
static GArray *
place_seeds (const GromaLabelImage *labels, Area *areas, const GromaPartitionOptions *options,
             int32_t block)
{
  GArray *seeds = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  const GromaRect rect = labels->rect;
  for (int32_t top = 0; top < rect.height; top += block)
    for (int32_t x = 0; x < rect.width; x++)
      for (int32_t y = top; y < MIN (top + block, rect.height); y++) {
        const uint32_t index = (uint32_t) y * rect.width + x, number = labels->ids[index];
        if (number == 0)
          continue;
        Area *area = &areas[number - 1];
        area->passed += density_at (options, index) * area->parts;
        if (area->placed < area->parts && area->passed >= (area->placed + 0.2) * area->mass
            && area->passed >= (area->placed + 0.2
                                + 0.6 * groma_hash_unit (options->seed + number, area->placed))
                                 * area->mass) {
          area->placed++;
          g_array_append_val (seeds, index);
        }
      }
  return seeds;
}

/* Gives each pixel one more than its piece's number, or 0 where that piece's id is. */
static void
draw_numbers (const GromaPieces *pieces, GromaLabelImage *labels)
{
  for (const GromaRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++)
    groma_texels_fill (labels->ids + run->start, sizeof *labels->ids, run->length,
                       pieces->pieces[run->piece].id != 0 ? run->piece + 1 : 0);
}

static GArray *
choose_seeds (const GromaLabelImage *numbers, const GromaPieces *pieces,
              const GromaPartitionOptions *options, double *pixels_a_part)
{
  g_autofree Area *areas = g_new0 (Area, pieces->n_pieces);
  double pixels = 0;
  for (size_t i = 0; i < pieces->n_pieces; i++)
    if (pieces->pieces[i].id != 0) {
      areas[i].room = MAX (pieces->pieces[i].pixels / ROOM, 1);
      pixels += pieces->pieces[i].pixels;
    }
  for (const GromaRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++)
    areas[run->piece].mass += mass_of (options, run->start, run->length);
  *pixels_a_part = pixels / MAX (share_out (areas, pieces->n_pieces, options->count), 1);
  return place_seeds (numbers, areas, options, (int32_t) sqrt (*pixels_a_part) + 1);
}

/* Every STRIDE-th pixel of every STRIDE-th row, on which seeds are evened out. */
typedef struct {
  const GromaLabelImage *full;
  int32_t stride;
  GromaLabelImage *areas, *parts;
  const uint8_t *costs;
} Coarse;

static uint32_t
pixel_of_cell (const Coarse *coarse, size_t cell)
{
  const size_t width = coarse->areas->rect.width;
  return (uint32_t) ((cell / width * coarse->full->rect.width + cell % width) * coarse->stride);
}

/* From the cell ORIGIN to CELL, the short way round. */
static GromaPoint
offset_between (const GromaLabelImage *cells, uint32_t origin, uint32_t cell)
{
  const int32_t width = cells->rect.width;
  const int32_t dx = (int32_t) (cell % width) - (int32_t) (origin % width);
  const int32_t dy = (int32_t) (cell / width) - (int32_t) (origin / width);
  return (GromaPoint){ cells->wrap ? groma_floor_mod (dx + width / 2, width) - (width >> 1) : dx,
                       dy };
}

/* Moves each seed to the cell of its part that is nearest to the part's middle. */
static void
centre_seeds (const Coarse *coarse, const GromaPartitionOptions *options, uint32_t *seeds,
              size_t count)
{
  typedef struct {
    double x, y, mass, least;
    uint32_t origin;
  } Middle;
  const GromaLabelImage *parts = coarse->parts;
  g_autofree Middle *middles = g_new (Middle, count);
  for (size_t i = 0; i < count; i++)
    middles[i] = (Middle){ .least = INFINITY, .origin = seeds[i] };
  for (int32_t pass = 0; pass < 2; pass++)
    for (uint32_t cell = 0; cell < groma_label_image_count (parts); cell++) {
      if (parts->ids[cell] == 0 || coarse->costs[cell] == UINT8_MAX)
        continue;
      Middle *middle = &middles[parts->ids[cell] - 1];
      const GromaPoint offset = offset_between (parts, middle->origin, cell);
      if (pass == 0) {
        const double mass = density_at (options, pixel_of_cell (coarse, cell));
        middle->x += offset.x * mass;
        middle->y += offset.y * mass;
        middle->mass += mass;
        continue;
      }
      const double dx = offset.x - middle->x / middle->mass;
      const double dy = offset.y - middle->y / middle->mass;
      if (dx * dx + dy * dy < middle->least) {
        middle->least = dx * dx + dy * dy;
        seeds[parts->ids[cell] - 1] = cell;
      }
    }
}

/* The cell of the same area next to PIXEL, unless there is none or it is taken. */
static uint32_t
claim_cell (const Coarse *coarse, uint32_t pixel)
{
  const GromaLabelImage *cells = coarse->areas;
  const int32_t x = (int32_t) (pixel % coarse->full->rect.width) / coarse->stride;
  const int32_t y = (int32_t) (pixel / coarse->full->rect.width) / coarse->stride;
  for (int32_t corner = 0; corner < 4; corner++) {
    const ptrdiff_t cell = groma_label_image_index (cells, x + corner % 2, y + corner / 2);
    if (cell >= 0 && cells->ids[cell] == coarse->full->ids[pixel]
        && coarse->parts->ids[cell]++ == 0)
      return (uint32_t) cell;
  }
  return GROMA_LABEL_UNSET;
}

static void
relax (const GromaLabelImage *areas, const GromaPartitionOptions *options, GArray *seeds,
       int32_t stride)
{
  GromaShape shape = groma_shape_default (
    (GromaSize){ (areas->rect.width - 1) / stride + 1, (areas->rect.height - 1) / stride + 1 });
  shape.wrap = areas->wrap;
  g_autoptr (GromaLabelImage) cells =
    groma_label_image_new (&shape, groma_rect_of_size (shape.size));
  g_autoptr (GromaLabelImage) parts = groma_label_image_copy (cells);
  const size_t count = groma_label_image_count (cells);
  g_autofree uint8_t *costs = g_malloc0 (count);
  const Coarse coarse = { areas, stride, cells, parts, costs };
  for (size_t cell = 0; cell < count; cell++) {
    cells->ids[cell] = areas->ids[pixel_of_cell (&coarse, cell)];
    costs[cell] = (uint8_t) (8 * sqrt (density_at (options, pixel_of_cell (&coarse, cell))));
  }
  for (size_t i = 0; options->barriers != NULL && i < options->barriers->len; i++) {
    const uint32_t pixel = g_array_index (options->barriers, uint32_t, i);
    costs[(size_t) (pixel / areas->rect.width / stride) * shape.size.width
          + pixel % areas->rect.width / stride] = UINT8_MAX;
  }

  g_autofree uint32_t *moved = g_new (uint32_t, seeds->len);
  for (size_t i = 0; i < seeds->len; i++)
    moved[i] = claim_cell (&coarse, g_array_index (seeds, uint32_t, i));
  g_auto (GromaPieces) pieces = groma_pieces_find (cells);
  for (int32_t round = 0; round < RELAXATIONS; round++) {
    groma_grow (parts, &(GromaGrowth){ &pieces, costs, moved, seeds->len, 3, COARSE_BARRIER });
    centre_seeds (&coarse, options, moved, seeds->len);
  }

  /* A seed without a cell stays put, so no other may move onto it. */
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < seeds->len; i++)
    g_hash_table_add (taken, GUINT_TO_POINTER (g_array_index (seeds, uint32_t, i)));
  for (size_t i = 0; i < seeds->len; i++)
    if (moved[i] != GROMA_LABEL_UNSET
        && g_hash_table_add (taken, GUINT_TO_POINTER (pixel_of_cell (&coarse, moved[i]))))
      g_array_index (seeds, uint32_t, i) = pixel_of_cell (&coarse, moved[i]);
}

static bool
share_an_area (const void *areas, size_t index, size_t donor)
{
  return groma_pieces_at (areas, index) == groma_pieces_at (areas, donor);
}

/* Gives whatever is not joined to its seed to the parts around it. */
static void
reconnect (GromaLabelImage *parts, const GromaPieces *areas, const GArray *seeds)
{
  g_auto (GromaPieces) pieces = groma_pieces_find (parts);
  for (size_t i = 0; i < pieces.n_pieces; i++) {
    const uint32_t part = pieces.pieces[i].id;
    if (part != 0 && groma_pieces_at (&pieces, g_array_index (seeds, uint32_t, part - 1)) != i)
      pieces.pieces[i].id = 0;
  }
  groma_pieces_draw (&pieces, parts);
  for (const GromaRun *run = areas->runs; run < areas->runs + areas->n_runs; run++) {
    uint32_t *ids = parts->ids + run->start;
    for (size_t i = 0, end = areas->pieces[run->piece].id != 0 ? run->length : 0; i < end; i++)
      ids[i] = ids[i] != 0 ? ids[i] : GROMA_LABEL_UNSET;
  }
  groma_label_image_spread (parts, (GromaLabelRule){ share_an_area, areas });
}

/* Lets a part that is too small take pixels that its neighbours can spare. */
static void
grow_speck (GromaLabelImage *parts, const GromaPieces *areas, uint32_t seed, uint32_t *sizes)
{
  const uint32_t part = parts->ids[seed];
  size_t own[ROOM] = { seed }, count = 1, around[4];
  for (size_t next = 0; next < count && sizes[part] < GROMA_LEAST_PIXELS; next++)
    for (size_t side = groma_label_image_around (parts, own[next], around); side-- > 0;) {
      const size_t at = around[side];
      if (parts->ids[at] != part && share_an_area (areas, at, seed)
          && sizes[parts->ids[at]] > GROMA_LEAST_PIXELS
          && groma_label_image_can_spare (parts, at)) {
        sizes[parts->ids[at]]--;
        sizes[parts->ids[at] = part]++;
      }
      size_t seen = 0;
      while (seen < count && own[seen] != at)
        seen++;
      if (seen == count && parts->ids[at] == part)
        own[count++] = at;
    }
}

static void
grow_specks (GromaLabelImage *parts, const GromaPieces *areas, uint32_t count)
{
  const size_t pixels = groma_label_image_count (parts);
  g_autofree uint32_t *sizes = g_new0 (uint32_t, count + 1);
  for (size_t i = 0, length; i < pixels; i += length) {
    length = groma_id_run (parts->ids + i, pixels - i);
    sizes[parts->ids[i]] += (uint32_t) length;
  }
  for (size_t i = 0; i < pixels; i++)
    if (sizes[parts->ids[i]] < GROMA_LEAST_PIXELS && parts->ids[i] != 0)
      grow_speck (parts, areas, (uint32_t) i, sizes);
    else
      i += groma_id_run (parts->ids + i, pixels - i) - 1;
}

typedef struct {
  GromaRect box;
  uint32_t part, pixels;
  uint32_t farthest; /* From the seed, by REACH: a share of the limit along one axis. */
  double reach;
} Measure;

static GArray *
measure_parts (const GromaLabelImage *parts, const uint32_t *seeds, size_t count, GromaSize limit)
{
  GArray *measures = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Measure)), (guint) count);
  g_auto (GromaPieces) pieces = groma_pieces_find (parts);
  const uint32_t width = parts->rect.width;
  for (const GromaRun *run = pieces.runs; run < pieces.runs + pieces.n_runs; run++) {
    const uint32_t part = pieces.pieces[run->piece].id;
    if (part == 0)
      continue;
    Measure *own = &g_array_index (measures, Measure, part - 1);
    for (uint32_t end = 0; end < 2; end++) {
      const uint32_t at = run->start + end * (run->length - 1);
      const GromaPoint offset = offset_between (parts, seeds[part - 1], at);
      const double reach = MAX (fabs (offset.x) / limit.width, fabs (offset.y) / limit.height);
      own->farthest = reach >= own->reach ? at : own->farthest;
      own->reach = MAX (reach, own->reach);
    }
    own->part = part;
    own->pixels += run->length;
    own->box = groma_rect_union (own->box, (GromaRect){ (int32_t) (run->start % width),
                                                        (int32_t) (run->start / width),
                                                        (int32_t) run->length, 1 });
  }
  return measures;
}

static int
compare_measures (const void *a, const void *b)
{
  const Measure *first = a, *second = b;
  return first->pixels != second->pixels
           ? (first->pixels > second->pixels ? 1 : -1)
           : (first->part > second->part) - (first->part < second->part);
}

/* Moves the seeds of the smallest parts to the far ends of those that are too large. */
static bool
reseed (const GromaLabelImage *parts, const GromaPieces *areas, uint32_t *seeds, size_t count,
        GromaSize limit)
{
  g_autoptr (GArray) measures = measure_parts (parts, seeds, count, limit);
  g_array_sort (measures, compare_measures);
  g_autoptr (GHashTable) spared = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) large = g_ptr_array_new (), small = g_ptr_array_new ();
  for (size_t i = count; i-- > 0;) {
    Measure *own = &g_array_index (measures, Measure, i);
    /* Mending a corner may add a pixel, and every area keeps its largest part. */
    const bool is_first =
      g_hash_table_add (spared, GUINT_TO_POINTER (groma_pieces_at (areas, own->farthest)));
    if (own->box.width >= limit.width || own->box.height >= limit.height)
      g_ptr_array_add (large, own);
    else if (!is_first)
      g_ptr_array_add (small, own);
  }
  if (large->len == 0 || large->len > small->len / 4)
    return false;
  for (size_t i = 0; i < large->len; i++)
    seeds[((const Measure *) small->pdata[small->len - 1 - i])->part - 1] =
      ((const Measure *) large->pdata[i])->farthest;
  return true;
}

/* Barriers can shut a seed in where no neighbour has pixels to spare. Moves one such seed to the
 * far end of the largest part, unless its part is all of its area. */
static bool
free_speck (const GromaLabelImage *parts, const GromaPieces *areas, uint32_t *seeds, size_t count)
{
  g_autoptr (GArray) measures = measure_parts (parts, seeds, count, (GromaSize){ 1, 1 });
  g_array_sort (measures, compare_measures);
  const Measure *own = &g_array_index (measures, Measure, 0), *largest = own + count - 1;
  for (; own < largest && own->pixels < GROMA_LEAST_PIXELS; own++)
    if (areas->pieces[groma_pieces_at (areas, own->farthest)].pixels > own->pixels) {
      seeds[own->part - 1] = largest->farthest;
      return true;
    }
  return false;
}

GArray *
groma_partition_seed (GromaLabelImage *labels, const GromaPieces *areas,
                      const GromaPartitionOptions *options)
{
  double pixels_a_part;
  draw_numbers (areas, labels);
  GArray *seeds = choose_seeds (labels, areas, options, &pixels_a_part);
  if (seeds->len > 0)
    relax (labels, options, seeds, MAX ((int32_t) sqrt (pixels_a_part / COARSE_CELLS / 2), 1));
  return seeds;
}

void
groma_partition_grow (GromaLabelImage *labels, const GromaPieces *areas, GArray *seeds,
                      const GromaPartitionOptions *options)
{
  if (seeds->len == 0)
    return;
  uint32_t *places = &g_array_index (seeds, uint32_t, 0);
  int32_t rounds = options->limit.width > 0 ? RESOWINGS : 0;
  int32_t rescues = options->barrier_cost > 0 ? RESCUES : 0;
  do {
    do {
      groma_grow (labels, &(GromaGrowth){ areas, options->costs, places, seeds->len, 4,
                                          options->barrier_cost });
      reconnect (labels, areas, seeds);
    } while (rounds-- > 0 && reseed (labels, areas, places, seeds->len, options->limit));
    grow_specks (labels, areas, seeds->len);
  } while (rescues-- > 0 && free_speck (labels, areas, places, seeds->len));
}

GromaLabelImage *
groma_partition (GromaLabelImage *areas, const GromaPartitionOptions *options, uint32_t *count)
{
  g_auto (GromaPieces) pieces = groma_pieces_find (areas);
  g_autoptr (GArray) seeds = groma_partition_seed (areas, &pieces, options);
  GromaLabelImage *parts = groma_label_image_copy (areas);
  groma_partition_grow (parts, &pieces, seeds, options);
  *count = seeds->len;
  return parts;
}
