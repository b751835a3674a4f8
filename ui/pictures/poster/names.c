#include "ui/pictures/poster/names.h"

#include "render/labels/label-curve.h"
#include "ui/pictures/poster/svg.h"

#include <math.h>

/* Sizes of letters, in the layout's units. */
static const double SMALLEST = 0.4, LARGEST_TITLE = 3.6, PROVINCE_NAME = 0.8, CAPTION = 1.25;

/* Names are straight, because several renderers cannot set text on a path. */
typedef struct {
  GromaPoint middle;
  double angle, half_width, half_height;
} Box;

typedef struct {
  GString *svg;
  const GromaPosterRegions *regions;
  const GromaPosterLayout *layout;
  GArray *boxes; /* Of the names written so far. */
} Writer;

/* Whether B lies wholly beyond one of A's sides. */
static bool
is_clear_of (const Box *a, const Box *b)
{
  const double dx = b->middle.x - a->middle.x, dy = b->middle.y - a->middle.y;
  const double along = fabs (cos (b->angle - a->angle)), across = fabs (sin (b->angle - a->angle));
  return fabs (dx * cos (a->angle) + dy * sin (a->angle))
           > a->half_width + along * b->half_width + across * b->half_height
         || fabs (dy * cos (a->angle) - dx * sin (a->angle))
              > a->half_height + across * b->half_width + along * b->half_height;
}

static bool
has_room (const Writer *writer, const Box *box)
{
  const GromaRect window = writer->layout->window;
  const double along = fabs (cos (box->angle)), across = fabs (sin (box->angle));
  const double half_width = along * box->half_width + across * box->half_height,
               half_height = across * box->half_width + along * box->half_height;
  if (fabs (box->middle.x - window.x - window.width / 2.0) + half_width > window.width / 2.0
      || fabs (box->middle.y - window.y - window.height / 2.0) + half_height > window.height / 2.0)
    return false;
  for (size_t i = 0; i < writer->boxes->len; i++) {
    const Box *other = &g_array_index (writer->boxes, Box, i);
    if (fabs (other->middle.x - box->middle.x) < half_width + other->half_width + other->half_height
        && !is_clear_of (box, other) && !is_clear_of (other, box))
      return false;
  }
  return true;
}

/* Whether the fill at POINT of the grid is too dark for ink. */
static bool
is_dark (const GromaPosterRegions *regions, GromaPoint point)
{
  const size_t column = (size_t) CLAMP (point.x, 0, regions->size.width - 1),
               row = (size_t) CLAMP (point.y, 0, regions->size.height - 1);
  const GromaModePaint *paint =
    &groma_poster_region (regions, regions->grid[row * regions->size.width + column])->paint;
  const double light = 0.3 * groma_color_channel (paint->color, 0)
                       + 0.59 * groma_color_channel (paint->color, 1)
                       + 0.11 * groma_color_channel (paint->color, 2);
  return paint->label != NULL && !regions->mode->mode->graded && light < 105;
}

/* MIDDLE is in the grid. Returns false where the frame or another name is in the way. */
static bool
write_name (Writer *writer, const char *text, GromaPoint middle, double angle, GromaLettering style)
{
  const GromaPosterRegions *regions = writer->regions;
  const Box box = { { regions->corner.x + middle.x * regions->cell,
                      regions->corner.y + middle.y * regions->cell },
                    angle,
                    groma_decor_measure (writer->layout->decor, text, style) / 2,
                    0.45 * style.size };
  if (!has_room (writer, &box))
    return false;
  const double drop = 0.28 * style.size;
  const bool dark = is_dark (regions, middle);
  g_string_append (writer->svg, dark ? "<g fill=\"#FBF6EA\">" : "");
  groma_svg_append_text (
    writer->svg, text,
    (GromaPoint){ box.middle.x - drop * sin (angle), box.middle.y + drop * cos (angle) }, angle,
    style);
  g_string_append (writer->svg, dark ? "</g>\n" : "");
  g_array_append_val (writer->boxes, box);
  return true;
}

/* GromaLabelCurve, in the grid, over the cells of BOUNDS whose regions are of CLASS. */
static GArray *
fit_curves (const GromaPosterRegions *regions, const uint32_t *classes, uint32_t class,
            GromaRect bounds, uint64_t area, double ems)
{
  const double step =
    MAX (MAX (sqrt ((double) area) / 36, MAX (bounds.width, bounds.height) / 400.0), 0.5);
  const GromaSize size = { (int32_t) ceil (bounds.width / step),
                           (int32_t) ceil (bounds.height / step) };
  g_autofree uint8_t *mask = g_malloc_n (size.width, size.height);
  for (int32_t y = 0; y < size.height; y++)
    for (int32_t x = 0; x < size.width; x++) {
      const size_t column = bounds.x + (size_t) MIN ((x + 0.5) * step, bounds.width - 1),
                   row = bounds.y + (size_t) MIN ((y + 0.5) * step, bounds.height - 1);
      mask[y * size.width + x] =
        classes[regions->grid[row * regions->size.width + column]] == class;
    }
  GArray *curves = g_array_new (FALSE, FALSE, sizeof (GromaLabelCurve));
  groma_label_curves_fit (mask, size, ems, curves);
  for (size_t i = 0; i < curves->len; i++) {
    /* The straight line that strays least from the curve. */
    GromaLabelCurve *curve = &g_array_index (curves, GromaLabelCurve, i);
    GromaPoint way;
    const GromaPoint from = groma_label_curve_point (curve, -0.3 * curve->length, &way),
                     to = groma_label_curve_point (curve, 0.3 * curve->length, &way);
    *curve = (GromaLabelCurve){ { bounds.x + step * (from.x + to.x) / 2,
                                  bounds.y + step * (from.y + to.y) / 2 },
                                remainder (atan2 (to.y - from.y, to.x - from.x), G_PI),
                                .length = step * curve->length,
                                .em = step * curve->em };
  }
  return curves;
}

static char *
title_key (const GromaPosterRegion *region)
{
  const GromaModePaint *paint = &region->paint;
  return paint->title != NULL && paint->title[0] != '\0'
           ? g_strconcat (paint->group != NULL ? paint->group : "", "\n", paint->title, NULL)
           : NULL;
}

static void
write_titles (Writer *writer)
{
  const GromaPosterRegions *regions = writer->regions;
  const double unit = writer->layout->unit;
  g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autofree uint32_t *classes = groma_poster_regions_classify (regions, title_key, firsts);
  g_autofree GromaPosterRegion *lands = g_new0 (GromaPosterRegion, firsts->len);
  for (uint32_t i = 0; i < regions->list->len; i++) {
    const GromaPosterRegion *region = groma_poster_region (regions, i);
    lands[classes[i]].bounds = groma_rect_union (lands[classes[i]].bounds, region->bounds);
    lands[classes[i]].area += region->area;
  }
  for (uint32_t class = 1; class < firsts->len; class ++) {
    const char *title =
      groma_poster_region (regions, g_array_index (firsts, uint32_t, class))->paint.title;
    const bool upright = regions->mode->mode->upright_titles;
    const double ems = MAX (
      groma_decor_measure (writer->layout->decor, title, (GromaLettering){ 1, .bold = true }), 0.5);
    g_autoptr (GArray) curves =
      fit_curves (regions, classes, class, lands[class].bounds, lands[class].area, ems);
    for (size_t i = 0; i < curves->len; i++) {
      const GromaLabelCurve *curve = &g_array_index (curves, GromaLabelCurve, i);
      const double size = MIN (0.92 * curve->em * regions->cell, LARGEST_TITLE * unit);
      const double spare =
        (0.8 * curve->length * regions->cell / size - ems) / (double) g_utf8_strlen (title, -1);
      GromaLettering style = { size, upright ? 0 : CLAMP (spare, 0, 0.3), .bold = true,
                               .anchor = 0.5 };
      while (style.size >= SMALLEST * unit
             && !write_name (writer, title, curve->center, upright ? 0 : curve->angle, style))
        style.size *= 0.8;
    }
  }
}

/* The middle of the longest run of the region's cells, counting those near its own middle as
 * longer. Returns the run's length. */
static int32_t
find_widest (const GromaPosterRegions *regions, uint32_t index, GromaPoint *middle)
{
  const GromaRect bounds = groma_poster_region (regions, index)->bounds;
  int32_t widest = 0;
  double best = 0;
  for (int32_t y = 0; y < bounds.height; y += 1 + bounds.height / 16) {
    const uint32_t *row = regions->grid + (size_t) (bounds.y + y) * regions->size.width + bounds.x;
    for (int32_t x = 0, run = 0; x < bounds.width; x++) {
      run = row[x] == index ? run + 1 : 0;
      const double merit = run * (1 - 1.5 * fabs ((y + 0.5) / bounds.height - 0.5));
      if (merit <= best)
        continue;
      best = merit;
      widest = run;
      *middle = (GromaPoint){ bounds.x + x + 1 - run / 2.0, bounds.y + y + 0.5 };
    }
  }
  return widest;
}

static bool
is_wider (const Writer *writer, const GromaPosterRegion *region, double units)
{
  return sqrt ((double) region->area) * writer->regions->cell > units * writer->layout->unit;
}

static void
write_provinces (Writer *writer)
{
  const GromaPosterRegions *regions = writer->regions;
  const double unit = writer->layout->unit;
  /* Names on a few of many small provinces would only be clutter. */
  int64_t majority = 0;
  for (uint32_t i = 1; i < regions->list->len; i++)
    if (groma_poster_region (regions, i)->land)
      majority += is_wider (writer, groma_poster_region (regions, i), 2.4) ? 1 : -1;
  const bool named = majority > 0;
  for (uint32_t i = 1; i < regions->list->len; i++) {
    const GromaPosterRegion *region = groma_poster_region (regions, i);
    const bool caption = region->paint.caption != NULL;
    if (!region->land || !(caption || named) || !is_wider (writer, region, caption ? 0.9 : 1.8))
      continue;
    const char *text = caption ? region->paint.caption : region->province->name;
    GromaPoint middle = { 0 };
    const double room = find_widest (regions, i, &middle) * regions->cell;
    GromaLettering style = { 1, .italic = !caption, .anchor = 0.5 };
    style.size = MIN ((caption ? 0.6 : 0.9) * room
                        / MAX (groma_decor_measure (writer->layout->decor, text, style), 1),
                      (caption ? CAPTION : PROVINCE_NAME) * unit);
    if (text[0] != '\0' && style.size >= SMALLEST * unit)
      write_name (writer, text, middle, 0, style);
  }
}

void
groma_poster_append_names (GString *svg, const GromaPosterRegions *regions,
                           const GromaPosterLayout *layout)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (Box));
  Writer writer = { svg, regions, layout, boxes };
  groma_svg_begin_layer (svg, "names", "fill=\"#241B14\"");
  write_titles (&writer);
  groma_svg_end_layer (svg);
  groma_svg_begin_layer (svg, "province-names", "fill=\"#33281E\"");
  write_provinces (&writer);
  groma_svg_end_layer (svg);
}
