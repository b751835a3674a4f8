#include "ui/pictures/poster/layout.h"

#include "editor/fields/fields.h"
#include "editor/map/province-stats.h"
#include "render/modes/legend.h"
#include "render/modes/modes.h"

#include <math.h>

/* In the layout's units. */
static const double MARGIN = 4.2, TITLE_BAND = 4.6, SUBTITLE_BAND = 2.1, SCALE_BAND = 4.6,
                    LEGEND_ROW = 1.75, LEGEND_COLUMN = 11.4, NEATLINE = 0.42, HAIRLINE = 0.06;

/* The picture's width at which its lines and names have their usual size. */
static const double USUAL_WIDTH = 1700;

typedef struct {
  const GromaPoster *poster;
  const GromaMap *map;
  GromaPosterLayout *layout;
  const char *subtitle;
  uint32_t columns, rows; /* Of the legend. */
  double top;             /* Of the title's band. */
  double left, right;     /* Of the scale's and the legend's. */
} Plan;

static char *
spell_date (GromaDate date)
{
  static const char *const months[] = { "January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December" };
  if (date == 0)
    return g_strdup ("");
  const int32_t year = groma_date_year (date);
  int32_t month = 12;
  while (month > 1 && groma_date_of (year, month, 1) > date)
    month--;
  const int64_t day =
    groma_date_to_days (date) - groma_date_to_days (groma_date_of (year, month, 1)) + 1;
  return g_strdup_printf ("%d %s %d", (int) day, months[month - 1], year);
}

/* Sets the sizes and the view, for a legend of ENTRIES. */
static void
place_window (Plan *plan, uint32_t entries)
{
  const GromaPoster *poster = plan->poster;
  GromaPosterLayout *layout = plan->layout;
  const GromaSize whole = groma_map_shape (plan->map)->size, asked = poster->size,
                  shape = poster->whole ? whole : poster->view.size;
  const double unit = layout->unit, aspect = (double) shape.width / shape.height;
  const double head = unit
                      * ((poster->title[0] != '\0' ? TITLE_BAND : 0)
                         + (plan->subtitle[0] != '\0' ? SUBTITLE_BAND : 0));
  double width = asked.width - 2 * MARGIN * unit, height = width / aspect;
  plan->columns = (uint32_t) (width / (LEGEND_COLUMN * unit));
  plan->rows = (entries + plan->columns - 1) / plan->columns;
  /* A poster of a given height keeps half of it for the map. */
  if (asked.height > 0)
    plan->rows = MIN (plan->rows, (uint32_t) (0.2 * asked.height / (LEGEND_ROW * unit)));
  const double rest = head + unit * (2 * MARGIN - 1 + SCALE_BAND + plan->rows * LEGEND_ROW);
  plan->left = MARGIN * unit;
  plan->right = asked.width - MARGIN * unit;
  if (asked.height > 0) {
    height = poster->whole ? MIN (height, asked.height - rest) : asked.height - rest;
    width = poster->whole ? height * aspect : width;
  }

  layout->size =
    (GromaSize){ asked.width, asked.height > 0 ? asked.height : (int32_t) ceil (height + rest) };
  plan->top = MARGIN * unit + (layout->size.height - rest - height) / 2;
  layout->window =
    (GromaRect){ (int32_t) round ((asked.width - width) / 2), (int32_t) round (plan->top + head),
                 (int32_t) MAX (round (width), 1), (int32_t) MAX (round (height), 1) };
  GromaView *view = &layout->view;
  *view = poster->view;
  view->size = (GromaSize){ layout->window.width, layout->window.height };
  view->scale = MAX (MAX (width, height) / USUAL_WIDTH, 1);
  view->backdrop = GROMA_DECOR_PAPER;
  if (poster->whole)
    view->camera = (GromaCamera){ whole.width / 2.0,
                                  whole.height / 2.0,
                                  0,
                                  MIN (whole.width, (double) whole.height * view->size.width
                                                      / view->size.height),
                                  .pitch = 90,
                                  .flat = true };
  const GromaCameraContext context = groma_view_camera_context (view, plan->map);
  view->camera = groma_camera_settle (&context);
}

/* Of the provinces in the window, weighed by how much of it each covers. */
static GArray *
find_legend (const Plan *plan)
{
  const int32_t SAMPLES = 160;
  const GromaView *view = &plan->layout->view;
  const GromaShape *shape = groma_map_shape (plan->map);
  const GromaCameraContext context = groma_view_camera_context (view, plan->map);
  g_autoptr (GHashTable) weights = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) provinces = groma_map_rows (plan->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; plan->poster->whole && i < provinces->len; i++) {
    const uint32_t id = ((const GromaProvince *) provinces->pdata[i])->id;
    const uint64_t pixels = groma_map_extent (plan->map, id).pixels;
    if (pixels > 0)
      g_hash_table_insert (weights, GUINT_TO_POINTER (id), GUINT_TO_POINTER ((guint) pixels));
  }
  for (int32_t row = 0; !plan->poster->whole && row < SAMPLES; row++)
    for (int32_t column = 0; column < SAMPLES; column++) {
      const GromaPoint screen = { (column + 0.5) * view->size.width / SAMPLES,
                                  (row + 0.5) * view->size.height / SAMPLES };
      GromaPoint place;
      if (!groma_camera_pick (&context, screen, &place))
        continue;
      void *id = GUINT_TO_POINTER ((guint) groma_layer_get (
        groma_map_layer (plan->map, GROMA_LAYER_PROVINCE),
        groma_floor_mod ((int32_t) floor (place.x), shape->size.width), (int32_t) floor (place.y)));
      g_hash_table_insert (
        weights, id, GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (weights, id)) + 1));
    }
  return groma_mode_legend_for (plan->map, view->mode, view->look.viewer, weights);
}

static void
add_diamond (GromaDecor *decor, GromaPoint at, double half_width, double half_height)
{
  groma_decor_add_polygon (decor,
                           (GromaPoint[]){ { at.x - half_width, at.y },
                                           { at.x, at.y - half_height },
                                           { at.x + half_width, at.y },
                                           { at.x, at.y + half_height } },
                           GROMA_DECOR_INK, 0);
}

static void
add_title (const Plan *plan)
{
  GromaDecor *decor = plan->layout->decor;
  const double unit = plan->layout->unit, middle = plan->layout->size.width / 2.0,
               room = plan->right - plan->left;
  double y = plan->top;
  decor->layer = "title";
  if (plan->poster->title[0] != '\0') {
    const GromaLettering style = { 3.5 * unit, 0.1, .bold = true, .anchor = 0.5 };
    const double width = groma_decor_add_text (
      decor, plan->poster->title, (GromaPoint){ middle, y + 2.2 * unit }, style, room, 0.45);
    /* A rule on either side, which tapers away from a diamond. */
    const double start = width / 2 + 2.2 * unit, end = MIN (start + 20 * unit, room / 2),
                 level = y + 1.2 * unit;
    for (int32_t side = -1; end > start + 4 * unit && side <= 1; side += 2) {
      const double near = middle + side * (start + 0.9 * unit), widest = near + side * 0.5 * unit;
      add_diamond (decor, (GromaPoint){ middle + side * start, level }, 0.5 * unit, 0.32 * unit);
      groma_decor_add_polygon (decor,
                               (GromaPoint[]){ { near, level },
                                               { widest, level - 0.09 * unit },
                                               { middle + side * end, level },
                                               { widest, level + 0.09 * unit } },
                               GROMA_DECOR_INK, 0);
    }
    y += TITLE_BAND * unit;
  }
  groma_decor_add_text (decor, plan->subtitle, (GromaPoint){ middle, y + 0.05 * unit },
                        (GromaLettering){ 1.55 * unit, 0.04, .italic = true, .anchor = 0.5 }, room,
                        0.6);
}

/* A double rule around the paper, and a chequered line around the map. */
static void
add_frame (const GromaPosterLayout *layout)
{
  GromaDecor *decor = layout->decor;
  const double unit = layout->unit, band = NEATLINE * unit, hair = HAIRLINE * unit;
  const GromaRect window = layout->window;
  const GromaPoint low = { window.x, window.y },
                   high = { window.x + window.width, window.y + window.height };
  decor->layer = "frame";
  for (int32_t rule = 0; rule < 2; rule++) {
    const double inset = (1.1 + 0.42 * rule) * unit;
    groma_decor_add_outline (
      decor, (GromaPoint){ inset, inset },
      (GromaPoint){ layout->size.width - inset, layout->size.height - inset },
      rule == 0 ? 0.2 * unit : hair);
  }
  for (int32_t side = 0; side < 4; side++) {
    const bool across = side < 2;
    const double start = across ? low.x : low.y, length = across ? window.width : window.height;
    const double edge = side % 2 == 0 ? (across ? low.y : low.x) - band : across ? high.y : high.x;
    const int32_t count = 2 * (int32_t) (length / (7 * unit)) + 1;
    for (int32_t i = 0; i < count; i += 2) {
      const double from = start + length * i / count, to = start + length * (i + 1) / count;
      groma_decor_add_box (decor, across ? (GromaPoint){ from, edge } : (GromaPoint){ edge, from },
                           across ? (GromaPoint){ to, edge + band }
                                  : (GromaPoint){ edge + band, to },
                           GROMA_DECOR_INK, 0);
    }
  }
  const double outsets[] = { hair / 2, band, band + 0.3 * unit },
               widths[] = { hair, hair, 0.12 * unit };
  for (size_t i = 0; i < G_N_ELEMENTS (outsets); i++)
    groma_decor_add_outline (decor, (GromaPoint){ low.x - outsets[i], low.y - outsets[i] },
                             (GromaPoint){ high.x + outsets[i], high.y + outsets[i] }, widths[i]);
}

/* 0 where nothing says how large the world is: latitudes that nobody has set are no measure, and
 * a mod has those of its game, even if it is one island. */
static double
kilometers_in_pixel (const Plan *plan)
{
  const double KILOMETERS_IN_DEGREE = 111.2;
  const GromaShape *shape = groma_map_shape (plan->map);
  const GromaShape usual = groma_shape_default (shape->size);
  if (plan->poster->kilometers > 0)
    return plan->poster->kilometers / shape->size.width;
  if ((shape->north == usual.north && shape->south == usual.south)
      || groma_map_setting (plan->map, "source.format") != NULL)
    return 0;
  return fabs (shape->north - shape->south) * KILOMETERS_IN_DEGREE / shape->size.height;
}

static void
add_compass (GromaDecor *decor, GromaPoint at, double radius, double yaw)
{
  for (int32_t i = 0; i < 8; i++) {
    /* The short points first, under the long ones. */
    const double angle = (i % 4 * 90 + (i < 4 ? 45 : 0) - yaw) * G_PI / 180;
    const double length = radius * (i < 4 ? 0.55 : i == 4 ? 1.15 : 0.85);
    const GromaPoint tip = { at.x + length * sin (angle), at.y - length * cos (angle) };
    for (int32_t side = -1; side <= 1; side += 2) {
      const GromaPoint shoulder = { at.x + 0.24 * radius * sin (angle + side * G_PI / 4),
                                    at.y - 0.24 * radius * cos (angle + side * G_PI / 4) };
      groma_decor_add_polygon (decor, (GromaPoint[]){ at, shoulder, tip, at },
                               side < 0 ? GROMA_DECOR_PAPER
                               : i == 4 ? 0x9C2F24
                                        : GROMA_DECOR_INK,
                               0.025 * radius);
    }
  }
}

static void
add_scale (const Plan *plan, double top)
{
  GromaDecor *decor = plan->layout->decor;
  const GromaView *view = &plan->layout->view;
  const double unit = plan->layout->unit, kilometers = kilometers_in_pixel (plan);
  const double in_pixel = (kilometers > 0 ? kilometers : 1) * view->camera.span / view->size.width;
  /* The longest that is 1, 2 or 5 times a power of ten. */
  const double most = 22 * unit * in_pixel, power = pow (10, floor (log10 (most)));
  const int32_t digit = most >= 5 * power   ? 5
                        : most >= 2 * power ? 2
                                            : 1,
                steps = digit == 2 ? 4 : 5;
  const double length = digit * power / in_pixel, y = top + 3 * unit;

  decor->layer = "scale";
  g_autofree char *name =
    g_strconcat (kilometers > 0 ? "km" : "map pixels",
                 view->camera.flat || view->camera.pitch >= 90 ? "" : " across the middle", NULL);
  const double end = plan->right - 1.1 * unit
                     - groma_decor_add_text (
                       decor, name, (GromaPoint){ plan->right, y + 0.5 * unit },
                       (GromaLettering){ 1.1 * unit, .italic = true, .anchor = 1 }, 20 * unit, 1);
  for (int32_t step = 0; step <= steps; step++) {
    const double x = end - length + length * step / steps;
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd (number, sizeof number, "%.7g", digit * power * step / steps);
    groma_decor_add_text (decor, number, (GromaPoint){ x, y - 0.4 * unit },
                          (GromaLettering){ 0.9 * unit, .anchor = 0.5 }, 0.9 * length / steps, 0.1);
    if (step < steps)
      groma_decor_add_box (decor, (GromaPoint){ x, y },
                           (GromaPoint){ x + length / steps, y + NEATLINE * unit },
                           step % 2 == 0 ? GROMA_DECOR_INK : GROMA_DECOR_PAPER, HAIRLINE * unit);
  }
  add_compass (decor, (GromaPoint){ end - length - 3.2 * unit, y }, 1.45 * unit, view->camera.yaw);
}

static GromaColor
pale (GromaColor color, double share)
{
  uint8_t channels[3];
  for (int32_t i = 0; i < 3; i++)
    channels[i] = (uint8_t) round ((1 - share) * groma_color_channel (color, i)
                                   + share * groma_color_channel (GROMA_DECOR_PAPER, i));
  return groma_color_rgb (channels[0], channels[1], channels[2]);
}

/* How far a swatch is paled, to match colours that the map shows as a wash. */
static double
wash_share (const Plan *plan)
{
  const GromaView *view = &plan->poster->view;
  g_autoptr (GromaModeState) state =
    groma_mode_state_new (plan->map, view->mode, view->look.viewer, false);
  return state->mode->graded ? 0.22 + 0.25 * view->look.paper : 0;
}

static void
add_legend (const Plan *plan, const GArray *legend, double top)
{
  GromaDecor *decor = plan->layout->decor;
  const double unit = plan->layout->unit, across = plan->right - plan->left;
  const uint32_t count = MIN (MIN (legend->len, plan->poster->legend), plan->rows * plan->columns);
  if (count == 0)
    return;
  const double wash = wash_share (plan);
  decor->layer = "legend";
  g_autofree char *heading = groma_mode_title (plan->map, plan->poster->view.mode);
  groma_decor_add_text (decor,
                        strcmp (plan->poster->view.mode, "political") == 0 ? "Countries" : heading,
                        (GromaPoint){ plan->left, top + 3.5 * unit },
                        (GromaLettering){ 1.5 * unit, 0.08, .bold = true }, 0.45 * across, 0.6);
  const uint32_t rows = (count + plan->columns - 1) / plan->columns,
                 columns = (count + rows - 1) / rows;
  const double width = MIN (across / columns, 1.6 * LEGEND_COLUMN * unit);
  for (uint32_t i = 0; i < count; i++) {
    const GromaLegendEntry *entry = &g_array_index (legend, GromaLegendEntry, i);
    const uint32_t column = i / rows;
    const GromaPoint at = { plan->left + column * width,
                            top + (SCALE_BAND + 0.3 + i % rows * LEGEND_ROW) * unit };
    const bool others = i + 1 == count && count < legend->len && count > 1;
    if (!others)
      groma_decor_add_box (decor, at, (GromaPoint){ at.x + 1.7 * unit, at.y + 1.1 * unit },
                           pale (entry->color, wash), HAIRLINE * unit);
    groma_decor_add_text (decor, others ? "and others" : entry->label,
                          (GromaPoint){ at.x + 2.3 * unit, at.y + 0.92 * unit },
                          (GromaLettering){ 1.15 * unit, .italic = others }, width - 2.8 * unit,
                          0.72);
  }
}

bool
groma_poster_lay_out (const GromaPoster *poster, const GromaMap *map, GromaPosterLayout *layout,
                      GError **error)
{
  const GromaSize size = poster->size;
  const int32_t height = size.height != 0 ? size.height : size.width;
  if (MIN (size.width, height) < GROMA_POSTER_MIN_SIDE
      || MAX (size.width, height) > GROMA_POSTER_MAX_SIDE)
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "each side of a poster must be from %d to %d", GROMA_POSTER_MIN_SIDE,
                       GROMA_POSTER_MAX_SIDE);
  g_autofree char *date = spell_date (poster->date != 0 ? poster->date : groma_start_date (map));
  Plan plan = { poster, map, layout, poster->subtitle != NULL ? poster->subtitle : date,
                .rows = 0 };
  *layout = (GromaPosterLayout){ .unit = MIN (size.width, 1.35 * height) / 100 };

  /* The legend depends on what the window shows, and the window on the legend's length. */
  g_autoptr (GArray) legend = NULL;
  for (int32_t round = 0; round < 2; round++) {
    place_window (&plan, legend != NULL ? MIN (legend->len, poster->legend) : 0);
    g_clear_pointer (&legend, g_array_unref);
    legend = find_legend (&plan);
  }
  if (layout->size.height > GROMA_POSTER_MAX_SIDE)
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "a poster %d wide would be %d high, and %d is the most; make it narrower",
                       size.width, layout->size.height, GROMA_POSTER_MAX_SIDE);
  const double below = layout->window.y + layout->window.height;
  layout->decor = groma_decor_new ();
  add_frame (layout);
  add_title (&plan);
  add_scale (&plan, below);
  add_legend (&plan, legend, below);
  return true;
}

void
groma_poster_layout_clear (GromaPosterLayout *layout)
{
  g_clear_pointer (&layout->decor, groma_decor_free);
}
