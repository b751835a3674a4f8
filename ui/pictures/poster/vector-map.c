#include "ui/pictures/poster/vector-map.h"

#include "ui/pictures/poster/names.h"
#include "ui/pictures/poster/paths.h"
#include "ui/pictures/poster/svg.h"

/* Pixels by which a line may stray from the renderer's. */
static const double TOLERANCE = 0.16;

typedef struct {
  GString *svg;
  const GromaPosterRegions *regions;
  const GromaArcs *arcs;
  double unit; /* The layout's, in a path's steps. */
} Drawing;

typedef enum { LINE_PROVINCE, LINE_DISTRICT, LINE_COAST, LINE_GROUP, LINE_NONE } Line;

static const struct {
  const char *layer, *style;
  double width; /* In the layout's units. */
} lines[] = {
  [LINE_PROVINCE] = { "province-borders", "stroke=\"#33281E\" stroke-opacity=\"0.28\"", 0.03 },
  [LINE_DISTRICT] = { "district-borders", "stroke=\"#33281E\" stroke-opacity=\"0.4\"", 0.036 },
  [LINE_COAST] = { "coasts", "stroke=\"#2B3D44\"", 0.06 },
  [LINE_GROUP] = { "borders", "stroke=\"#33281E\"", 0.075 },
};

/* Each arc is one kind of line at most, so none is drawn twice. */
static Line
line_of (const GromaPosterRegions *regions, const GromaArc *arc)
{
  const GromaPosterRegion *a = groma_poster_region (regions, arc->left),
                          *b = groma_poster_region (regions, arc->right);
  const GromaMode *mode = regions->mode->mode;
  if (arc->left == 0 || arc->right == 0)
    return LINE_NONE;
  if (a->land != b->land)
    return LINE_COAST;
  if (!a->land)
    return a->paint.label != NULL || b->paint.label != NULL ? LINE_PROVINCE : LINE_NONE;
  if (mode->borders && g_strcmp0 (a->paint.group, b->paint.group) != 0)
    return LINE_GROUP;
  return g_strcmp0 (a->paint.district, b->paint.district) != 0 ? LINE_DISTRICT : LINE_PROVINCE;
}

/* XML readers limit the length of one value, so a layer has several paths. */
static void
append_lines (const Drawing *drawing, Line line)
{
  const size_t LONGEST_PATH = 1 << 16;
  GString *svg = drawing->svg;
  g_autofree char *style =
    g_strdup_printf ("fill=\"none\" %s stroke-width=\"%s\"", lines[line].style,
                     groma_svg_number (lines[line].width * drawing->unit).text);
  groma_svg_begin_layer (svg, lines[line].layer, style);
  g_autoptr (GString) path = g_string_new (NULL);
  for (guint i = 0; i < drawing->arcs->arcs->len; i++) {
    const GromaArc *arc = &g_array_index (drawing->arcs->arcs, GromaArc, i);
    if (line_of (drawing->regions, arc) == line)
      groma_path_append_line (path, drawing->arcs, arc);
    if (path->len > (i + 1 < drawing->arcs->arcs->len ? LONGEST_PATH : 0)) {
      g_string_append_printf (svg, "<path d=\"%s\"/>\n", path->str);
      g_string_truncate (path, 0);
    }
  }
  groma_svg_end_layer (svg);
}

/* FIRSTS gains a region of each. */
static GPtrArray *
outline_classes (const Drawing *drawing, char *(*key_of) (const GromaPosterRegion *),
                 GArray *firsts)
{
  g_autofree uint32_t *classes = groma_poster_regions_classify (drawing->regions, key_of, firsts);
  return groma_paths_of_areas (drawing->arcs, classes, firsts->len - 1);
}

static char *
land_key (const GromaPosterRegion *region)
{
  return region->land ? g_strdup ("") : NULL;
}

/* The sea pales toward the coast, in bands. */
static void
append_sea_and_land (const Drawing *drawing)
{
  GString *svg = drawing->svg;
  const GromaSize size = drawing->regions->size;
  g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GPtrArray) paths = outline_classes (drawing, land_key, firsts);
  const bool any = paths->len > 1;
  groma_svg_begin_layer (svg, "sea", "");
  g_string_append_printf (svg,
                          "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#9DBCC4\"/>\n",
                          GROMA_PATH_STEPS, GROMA_PATH_STEPS, (size.width - 2) * GROMA_PATH_STEPS,
                          (size.height - 2) * GROMA_PATH_STEPS);
  for (int32_t band = 3; any && band > 0; band--)
    g_string_append_printf (svg,
                            "<use xlink:href=\"#land-shape\" fill=\"none\" stroke=\"#E6F0EA\" "
                            "stroke-opacity=\"0.2\" stroke-width=\"%s\"/>\n",
                            groma_svg_number (0.22 * band * (band + 1) * drawing->unit).text);
  groma_svg_end_layer (svg);
  groma_svg_begin_layer (svg, "land", "fill=\"#EDE4CC\"");
  if (any)
    g_string_append_printf (svg, "<path id=\"land-shape\" d=\"%s\"/>\n",
                            ((GString *) paths->pdata[1])->str);
  groma_svg_end_layer (svg);
}

static char *
fill_key (const GromaPosterRegion *region)
{
  const GromaModePaint *paint = &region->paint;
  return paint->label != NULL ? g_strdup_printf ("%06X%s\n%s", paint->color, paint->label,
                                                 paint->value != NULL ? paint->value : "")
                              : NULL;
}

/* Colours that are the user's are a wash, which deepens toward the border as in an atlas. */
static void
append_fills (const Drawing *drawing)
{
  GString *svg = drawing->svg;
  const bool wash = drawing->regions->mode->mode->graded;
  g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GPtrArray) paths = outline_classes (drawing, fill_key, firsts);
  g_autoptr (GString) edges = g_string_new (NULL);
  groma_svg_begin_layer (svg, "fills", wash ? "fill-opacity=\"0.52\"" : "");
  for (guint i = 1; i < paths->len; i++) {
    const GromaModePaint *paint =
      &groma_poster_region (drawing->regions, g_array_index (firsts, uint32_t, i))->paint;
    const GromaColorText color = groma_color_format (paint->color);
    g_string_append_printf (svg, "<g fill=\"%s\" data-value=\"", color.text);
    groma_svg_append_escaped (svg, paint->value != NULL ? paint->value : "");
    g_string_append (svg, "\"><title>");
    groma_svg_append_escaped (svg, paint->label);
    g_string_append_printf (svg, "</title><path id=\"shape-%u\" d=\"%s\"/></g>\n", i,
                            ((GString *) paths->pdata[i])->str);
    if (wash && !paint->faint)
      g_string_append_printf (
        edges,
        "<clipPath id=\"inside-%u\"><use xlink:href=\"#shape-%u\"/></clipPath>"
        "<use xlink:href=\"#shape-%u\" stroke=\"%s\" clip-path=\"url(#inside-%u)\"/>\n",
        i, i, i, color.text, i);
  }
  groma_svg_end_layer (svg);
  g_autofree char *style =
    g_strdup_printf ("fill=\"none\" stroke-opacity=\"0.55\" stroke-width=\"%s\"",
                     groma_svg_number (0.5 * drawing->unit).text);
  groma_svg_begin_layer (svg, "edges", style);
  g_string_append_len (svg, edges->str, (gssize) edges->len);
  groma_svg_end_layer (svg);
}

static char *
stripe_key (const GromaPosterRegion *region)
{
  return region->paint.striped ? g_strdup (groma_color_format (region->paint.stripe).text) : NULL;
}

static void
append_stripes (const Drawing *drawing)
{
  g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GPtrArray) paths = outline_classes (drawing, stripe_key, firsts);
  const GromaSvgNumber period = groma_svg_number (0.45 * drawing->unit);
  groma_svg_begin_layer (drawing->svg, "stripes", "");
  for (guint i = 1; i < paths->len; i++)
    g_string_append_printf (
      drawing->svg,
      "<pattern id=\"stripe-%u\" width=\"%s\" height=\"%s\" patternUnits=\"userSpaceOnUse\" "
      "patternTransform=\"rotate(45)\">"
      "<rect width=\"%s\" height=\"%s\" fill=\"%s\"/></pattern>\n<path fill=\"url(#stripe-%u)\" "
      "d=\"%s\"/>\n",
      i, period.text, period.text, groma_svg_number (0.18 * drawing->unit).text, period.text,
      groma_color_format (
        groma_poster_region (drawing->regions, g_array_index (firsts, uint32_t, i))->paint.stripe)
        .text,
      i, ((GString *) paths->pdata[i])->str);
  groma_svg_end_layer (drawing->svg);
}

bool
groma_poster_append_map (GString *svg, const GromaMap *map, const GromaPosterLayout *layout,
                         const GromaJob *job, GError **error)
{
  g_auto (GromaPosterRegions) regions = { 0 };
  groma_poster_regions_init (&regions, map, layout);
  if (regions.mode->mode->paint == NULL)
    return groma_fail (
      error, GROMA_ERROR_UNSUPPORTED,
      "the %s mode shows the ground, and an SVG holds only provinces; write a PNG, "
      "or choose a mode such as political",
      layout->view.mode);
  if (!groma_job_step (job, "Tracing borders", 0.2, error))
    return false;
  g_auto (GromaArcs) arcs = groma_arcs_trace (regions.grid, regions.size, 0, TOLERANCE);
  const Drawing drawing = { svg, &regions, &arcs, layout->unit * GROMA_PATH_STEPS / regions.cell };
  const GromaRect window = layout->window;
  g_string_append_printf (
    svg,
    "<clipPath id=\"window\"><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></clipPath>\n",
    window.x, window.y, window.width, window.height);
  groma_svg_begin_layer (svg, "map", "clip-path=\"url(#window)\"");
  g_autofree char *placing = g_strdup_printf (
    "transform=\"translate(%s %s) scale(%s)\" stroke-linejoin=\"round\" stroke-linecap=\"round\"",
    groma_svg_number (regions.corner.x).text, groma_svg_number (regions.corner.y).text,
    groma_svg_number (regions.cell / GROMA_PATH_STEPS).text);
  groma_svg_begin_layer (svg, "shapes", placing);
  append_sea_and_land (&drawing);
  append_fills (&drawing);
  append_stripes (&drawing);
  for (Line line = 0; line < LINE_NONE; line++)
    append_lines (&drawing, line);
  groma_svg_end_layer (svg);
  groma_svg_end_layer (svg);
  if (!groma_job_step (job, "Placing names", 0.7, error))
    return false;
  if (layout->view.look.labels)
    groma_poster_append_names (svg, &regions, layout);
  return true;
}
