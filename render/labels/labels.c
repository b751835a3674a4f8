#include "render/labels/labels.h"

#include "editor/map/province-stats.h"

enum { CELL = 5 }; /* Screen pixels, of the grid that keeps names apart. */

/* An em, in units of line width. */
static const double SMALLEST_TITLE = 8.5;

typedef enum { STYLE_REALM, STYLE_PLACE, STYLE_WATER, STYLE_VALUE } Style;

enum { CLAIM_LABEL = 1, CLAIM_TOWN = 2 };

typedef struct {
  float corners[4][2]; /* In the picture: top left, top right, bottom left, bottom right. */
  uint32_t shape;
  float alpha;
  Style style;
} Quad;

typedef struct {
  float place[2], texel[2], look[3];
} Vertex;

typedef struct {
  GromaLabels *labels;
  const GromaLabelInput *input;
  const GromaProjection *projection;
  GromaSize grid;
  double cell;
  uint8_t *taken; /* Claims on each cell. */
  uint8_t heeded; /* Those that keep a label away. */
  uint32_t shown;
  GHashTable *titles; /* Those that are written across land in plain sight. */
} Layout;

void
groma_labels_init (GromaLabels *labels)
{
  static const GromaVertexAttribute attributes[] = { { 2, offsetof (Vertex, place) },
                                                     { 2, offsetof (Vertex, texel) },
                                                     { 3, offsetof (Vertex, look) },
                                                     { 0 } };
  *labels =
    (GromaLabels){ groma_glyphs_new (), .quads = g_array_new (FALSE, FALSE, sizeof (Quad)) };
  groma_screen_diff_init (&labels->diff);
  glGenVertexArrays (1, &labels->vertex_array);
  glGenBuffers (1, &labels->vertices);
  groma_vertex_layout (labels->vertex_array, 0, 0, attributes);
}

void
groma_labels_clear (GromaLabels *labels)
{
  groma_glyphs_free (labels->glyphs);
  g_array_unref (labels->quads);
  groma_screen_diff_clear (&labels->diff);
  glDeleteVertexArrays (1, &labels->vertex_array);
  glDeleteBuffers (1, &labels->vertices);
}

static double
fade (double start, double end, double x)
{
  return glm_smooth (glm_clamp_zo ((float) ((x - start) / (end - start))));
}

/* SHARE of the quad, about its middle, in units of CELL pixels. */
static GromaRect
quad_cells (const Quad *quad, double share, double cell)
{
  double low[] = { INFINITY, INFINITY }, high[] = { -INFINITY, -INFINITY };
  for (size_t i = 0; i < 8; i++) {
    const double middle = (quad->corners[0][i % 2] + quad->corners[3][i % 2]) / 2;
    const double at =
      CLAMP ((middle + share * (quad->corners[i / 2][i % 2] - middle)) / cell, -1e6, 1e6);
    low[i % 2] = MIN (low[i % 2], at);
    high[i % 2] = MAX (high[i % 2], at);
  }
  return groma_rect_from_edges ((int32_t) floor (low[0]), (int32_t) floor (low[1]),
                                (int32_t) ceil (high[0]), (int32_t) ceil (high[1]));
}

/* Keeps the quads from FIRST on as one label, unless it is out of sight or its place is taken. A
 * faint one leaves its place free, so that names cross-fade. Returns whether it holds its place. */
static bool
settle_label (Layout *layout, guint first, double alpha)
{
  const double INKED = 0.5, SOLID = 0.3;
  GArray *quads = layout->labels->quads;
  GromaRect screen = { 0 };
  bool blocked = false;
  for (int32_t claiming = 0; !blocked && claiming <= (alpha > SOLID); claiming++)
    for (guint i = first; i < quads->len; i++) {
      const Quad *quad = &g_array_index (quads, Quad, i);
      const GromaRect cells = groma_rect_intersect (quad_cells (quad, INKED, layout->cell),
                                                    groma_rect_of_size (layout->grid));
      screen = groma_rect_union (screen, quad_cells (quad, 1, 1));
      for (int32_t j = 0; j < cells.width * cells.height; j++) {
        uint8_t *taken = &layout->taken[(size_t) (cells.y + j / cells.width) * layout->grid.width
                                        + cells.x + j % cells.width];
        blocked = blocked || (!claiming && (*taken & layout->heeded) != 0);
        *taken |= claiming ? CLAIM_LABEL : 0;
      }
    }
  screen = groma_rect_intersect (screen, layout->input->mesh->window);
  if (blocked || groma_rect_is_empty (screen)) {
    g_array_set_size (quads, first);
    return false;
  }
  groma_screen_diff_add (&layout->labels->diff, screen, &g_array_index (quads, Quad, first),
                         (quads->len - first) * sizeof (Quad));
  layout->shown++;
  return alpha > SOLID;
}

/* Map pixels in a unit of line width at POINT; infinite behind the camera or in the far haze. */
static double
pixel_at (const Layout *layout, GromaVector point)
{
  const double depth = groma_projection_depth (layout->projection, point);
  return depth < 0.25 * layout->projection->focus || depth > 4 * layout->projection->focus
           ? INFINITY
           : layout->projection->pixel * depth * layout->input->view->scale;
}

static GromaVector
on_ground (const Layout *layout, GromaPoint place, double footprint)
{
  return (GromaVector){ place.x, place.y,
                        groma_camera_surface (&layout->input->mesh->context, layout->projection,
                                              place, footprint) };
}

/* Lays TEXT on the ground along CURVE, spread out to fill it. Returns as settle_label. */
static bool
add_along_curve (Layout *layout, const GromaShapedText *text, const GromaLabelCurve *curve,
                 double alpha)
{
  const double WIDEST_GAP = 1.7;
  const double gap =
    text->gaps > 0 ? CLAMP ((curve->length / curve->em - text->width) / text->gaps, 0, WIDEST_GAP)
                   : 0;
  const double z = on_ground (layout, curve->center, curve->length / 3).z;
  /* Whichever way the camera faces, it reads from left to right. */
  const double way = cos (curve->angle) * layout->projection->right.x
                           + sin (curve->angle) * layout->projection->right.y
                         < -0.01
                       ? -curve->em
                       : curve->em;
  const guint first = layout->labels->quads->len;
  for (size_t i = 0; i < text->glyphs->len; i++) {
    const GromaGlyph *glyph = &g_array_index (text->glyphs, GromaGlyph, i);
    Quad quad = { .shape = glyph->shape, (float) alpha, STYLE_REALM };
    GromaPoint along;
    const GromaPoint middle = groma_label_curve_point (
      curve, way * (glyph->x + gap * glyph->cluster - (text->width + gap * text->gaps) / 2),
      &along);
    for (size_t corner = 0; corner < 4; corner++) {
      const double u = way * (corner & 1 ? 0.5 : -0.5) * glyph->side,
                   v = way * (glyph->y + (corner & 2 ? 0.5 : -0.5) * glyph->side);
      const GromaVector point = { middle.x + u * along.x - v * along.y,
                                  middle.y + u * along.y + v * along.x, z };
      if (groma_projection_depth (layout->projection, point) < layout->projection->near) {
        g_array_set_size (layout->labels->quads, first);
        return false;
      }
      const GromaPoint screen = groma_projection_screen (layout->projection, point);
      glm_vec2_copy ((vec2){ (float) screen.x, (float) screen.y }, quad.corners[corner]);
    }
    g_array_append_val (layout->labels->quads, quad);
  }
  return settle_label (layout, first, alpha);
}

static void
add_upright (Layout *layout, Quad quad, GromaPoint middle, double side)
{
  for (size_t corner = 0; corner < 4; corner++)
    glm_vec2_copy ((vec2){ (float) (middle.x + (corner & 1 ? 0.5 : -0.5) * side),
                           (float) (middle.y + (corner & 2 ? 0.5 : -0.5) * side) },
                   quad.corners[corner]);
  g_array_append_val (layout->labels->quads, quad);
}

static bool
add_text (Layout *layout, const char *words, Style style, GromaPoint middle, double em)
{
  const GromaShapedText *text = groma_glyphs_shape (layout->labels->glyphs, words);
  const guint first = layout->labels->quads->len;
  for (size_t i = 0; i < text->glyphs->len; i++) {
    const GromaGlyph *glyph = &g_array_index (text->glyphs, GromaGlyph, i);
    add_upright (
      layout, (Quad){ .shape = glyph->shape, 1, style },
      (GromaPoint){ middle.x + em * (glyph->x - text->width / 2), middle.y + em * glyph->y },
      em * glyph->side);
  }
  return settle_label (layout, first, 1);
}

/* WORDS at the middle of CURVE, where PIXEL is as pixel_at gives it. */
static void
add_upright_title (Layout *layout, const char *words, const GromaLabelCurve *curve, double pixel)
{
  const double LEAST_ROOM = 8, SMALLEST = 12, LARGEST = 18;
  const GromaVector ground = on_ground (layout, curve->center, curve->length / 3);
  if (curve->em / pixel < LEAST_ROOM || isinf (pixel_at (layout, ground)))
    return;
  const GromaPoint screen = groma_projection_screen (layout->projection, ground);
  add_text (layout, words, STYLE_PLACE, (GromaPoint){ round (screen.x), round (screen.y) },
            round (CLAMP (0.6 * curve->em / pixel, SMALLEST, LARGEST))
              * layout->input->view->scale);
}

/* Whether GROUND lies in the picture, with room for a word around it. */
static bool
is_in_sight (const Layout *layout, GromaVector ground)
{
  const GromaView *view = layout->input->view;
  if (isinf (pixel_at (layout, ground)))
    return false;
  const GromaPoint screen = groma_projection_screen (layout->projection, ground);
  return fabs (screen.x / view->size.width - 0.5) < 0.45
         && fabs (screen.y / view->size.height - 0.5) < 0.46;
}

/* Writes a territory's name along CURVE, in full ink or not at all. Its letters
 * stop growing before they would hide the land, and it gives way to the towns once regions are
 * named. */
static bool
add_title (Layout *layout, const GromaShapedText *text, GromaLabelCurve curve, double pixel)
{
  const GromaView *view = layout->input->view;
  const double side = MAX (view->size.width, view->size.height) / view->scale;
  const double largest = MAX (0.034 * side, 40), em = curve.em / pixel;
  const double shown = em / cbrt (1 + pow (em / largest, 3));
  curve.em = shown * pixel;
  const double at_focus = layout->projection->pixel * layout->projection->focus * view->scale;
  const double nearest = MIN (TOWN_PIXEL, layout->input->province_size / (1.1 * GROMA_SITE_PIXELS));
  const double alpha = fade (0.97 * nearest, nearest, at_focus) * view->look.label_opacity;
  return em >= SMALLEST_TITLE && em < 7 * largest && alpha > 0.01
         && add_along_curve (layout, text, &curve, alpha);
}

static void
add_territory (Layout *layout, GromaLabelTerritory *territory)
{
  const GromaLabelInput *input = layout->input;
  const GromaShape *shape = groma_map_shape (input->mesh->context.map);
  /* No name's letters are larger than this, nor any ground much nearer. */
  if (0.8 * sqrt (territory->area) < SMALLEST_TITLE * 0.5 * layout->projection->pixel
                                       * layout->projection->focus * input->view->scale)
    return;
  const char *title = groma_color_table_title (input->colors, territory->index);
  g_autofree char *capitals = g_utf8_strup (title != NULL ? title : "", -1);
  const GromaShapedText *text = groma_glyphs_shape (layout->labels->glyphs, capitals);
  if (text->glyphs->len == 0)
    return;

  const GArray *curves = groma_label_territory_curves (input->territories, territory, input->colors,
                                                       MAX (text->width, 2));
  for (size_t i = 0; i < curves->len; i++) {
    GromaLabelCurve curve = g_array_index (curves, GromaLabelCurve, i);
    if (shape->wrap)
      curve.center.x -=
        shape->size.width * round ((curve.center.x - input->view->camera.x) / shape->size.width);
    const GromaVector middle = { curve.center.x, curve.center.y, layout->projection->target.z };
    const double pixel = pixel_at (layout, middle);
    if (isinf (pixel))
      continue;
    if (groma_color_table_mode (input->colors)->upright_titles)
      add_upright_title (layout, title, &curve, pixel);
    else if (add_title (layout, text, curve, pixel) && is_in_sight (layout, middle))
      g_hash_table_add (layout->titles, g_strdup (title));
  }
}

/* The share of a province's size that counts as room for its name: all of it when seen from 45
 * degrees or above, and less toward the horizon, where rows of provinces close up. */
static double
foreshortening (const GromaProjection *projection, GromaVector point)
{
  const double sine =
    -projection->forward.z * projection->focus / groma_projection_depth (projection, point);
  return MIN (1, G_SQRT2 * sine);
}

/* About how many units of line width a province has at GROUND. */
static double
room_at (const Layout *layout, GromaVector ground)
{
  return layout->input->province_size / pixel_at (layout, ground)
         * foreshortening (layout->projection, ground);
}

/* The picture's pixels across SITE's province at GROUND, from side to side. */
static double
breadth_of (const Layout *layout, const GromaSite *site, GromaVector ground)
{
  const GromaRect bounds =
    groma_map_extent (layout->input->mesh->context.map, site->province->id).bounds;
  const GromaVector right = layout->projection->right;
  return hypot (bounds.width * right.x, bounds.height * right.y) * layout->input->view->scale
         / pixel_at (layout, ground);
}

/* The same from its middle up or down to the nearest border. */
static double
headroom_of (const Layout *layout, const GromaSite *site, GromaVector ground)
{
  return site->places.room * -layout->projection->forward.z * layout->input->view->scale
         / pixel_at (layout, ground);
}

static GromaPoint
whole_pixel (const Layout *layout, GromaVector ground)
{
  const GromaPoint screen = groma_projection_screen (layout->projection, ground);
  return (GromaPoint){ round (screen.x), round (screen.y) };
}

/* Keeps names off the buildings of SITE's town, where those show. */
static void
reserve_town (Layout *layout, const GromaSite *site)
{
  if (site->town == 0 || !layout->input->icons)
    return;
  const GromaVector ground = on_ground (layout, site->places.places[GROMA_PLACE_CITY], 1);
  const double pixel = pixel_at (layout, ground);
  if (pixel > TOWN_PIXEL)
    return;
  const GromaPoint screen = groma_projection_screen (layout->projection, ground);
  const double across = groma_town_radius (site->town) * layout->input->view->scale / pixel,
               down = across * -layout->projection->forward.z, cell = layout->cell;
  const GromaRect cells =
    groma_rect_intersect (groma_rect_from_edges ((int32_t) round ((screen.x - across) / cell),
                                                 (int32_t) floor ((screen.y - down) / cell),
                                                 (int32_t) round ((screen.x + across) / cell),
                                                 (int32_t) round ((screen.y + down) / cell)),
                          groma_rect_of_size (layout->grid));
  for (int32_t y = cells.y; y < cells.y + cells.height; y++)
    for (int32_t x = cells.x; x < cells.x + cells.width; x++)
      layout->taken[(size_t) y * layout->grid.width + x] |= CLAIM_TOWN;
}

/* The number to write in the middle of PROVINCE, or NULL. */
static char *
number_of (const GromaLabelInput *input, const GromaProvince *province)
{
  const GromaMode *mode = groma_color_table_mode (input->colors);
  if (mode->id_captions)
    return g_strdup_printf ("%u", province->id);
  return mode->caption_size > 0 && !mode->long_captions
           ? g_strdup (groma_color_table_paint (input->colors, province).caption)
           : NULL;
}

static void
add_number (Layout *layout, const GromaSite *site)
{
  const GromaLabelInput *input = layout->input;
  g_autofree char *number = number_of (input, site->province);
  if (number == NULL)
    return;
  const GromaVector ground = on_ground (layout, site->places.middle, 1);
  const double due = groma_color_table_mode (input->colors)->caption_size,
               room = room_at (layout, ground);
  if (room > due)
    add_text (layout, number, STYLE_VALUE, whole_pixel (layout, ground),
              (room < 2 * due ? 12 : 14) * input->view->scale);
}

/* What PROVINCE shares with the region around it: a field's value, an owner or a group. */
static const char *
region_words (const GromaLabelInput *input, const GromaProvince *province)
{
  const GromaMode *mode = groma_color_table_mode (input->colors);
  if (!mode->borders || mode->upright_titles)
    return NULL;
  const GromaModePaint paint = groma_color_table_paint (input->colors, province);
  return mode->long_captions ? paint.caption : paint.title;
}

/* Takes the provinces that are joined to FIRST and have its words out of WAITING. */
static void
dismiss_region (const GromaMap *map, GHashTable *waiting, uint32_t first, const char *words)
{
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_array_append_val (queue, first);
  g_hash_table_remove (waiting, GROMA_KEY (first));
  for (guint i = 0; i < queue->len; i++) {
    const GromaExtent extent = groma_map_extent (map, g_array_index (queue, uint32_t, i));
    for (size_t j = 0; j < extent.n_neighbors; j++) {
      const uint32_t id = extent.neighbors[j].id;
      if (g_strcmp0 (g_hash_table_lookup (waiting, GROMA_KEY (id)), words) != 0)
        continue;
      g_hash_table_remove (waiting, GROMA_KEY (id));
      g_array_append_val (queue, id);
    }
  }
}

static int
compare_room (const void *a, const void *b)
{
  const double difference =
    (*(const GromaSite *const *) b)->places.room - (*(const GromaSite *const *) a)->places.room;
  return (difference > 0) - (difference < 0);
}

/* Names each region in sight once, on its roomiest province, unless its title shows already. */
static void
add_regions (Layout *layout)
{
  const GromaLabelInput *input = layout->input;
  const double caption_size = groma_color_table_mode (input->colors)->caption_size,
               due = caption_size > 0 ? caption_size : GROMA_SITE_PIXELS,
               scale = input->view->scale;
  g_autoptr (GHashTable) waiting = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) sites = g_ptr_array_new ();
  for (size_t i = 0; i < input->sites->len; i++) {
    GromaSite *site = &g_array_index (input->sites, GromaSite, i);
    const char *words = region_words (input, site->province);
    if (words == NULL || g_hash_table_contains (layout->titles, words))
      continue;
    g_hash_table_insert (waiting, GUINT_TO_POINTER (site->province->id), (void *) words);
    g_ptr_array_add (sites, site);
  }
  g_ptr_array_sort (sites, compare_room);

  /* Whose the land is matters more than a town, so a region with no other room covers one. */
  for (size_t i = 0; i < 2 * (size_t) sites->len; i++) {
    layout->heeded = i < sites->len ? CLAIM_LABEL | CLAIM_TOWN : CLAIM_LABEL;
    const GromaSite *site = sites->pdata[i % sites->len];
    const char *words = g_hash_table_lookup (waiting, GROMA_KEY (site->province->id));
    const GromaVector ground = on_ground (layout, site->places.middle, 1);
    if (words == NULL || !is_in_sight (layout, ground) || room_at (layout, ground) <= due)
      continue;
    g_autofree char *capitals = g_utf8_strup (words, -1);
    const double fit = 0.78 * breadth_of (layout, site, ground)
                       / MAX (groma_glyphs_shape (layout->labels->glyphs, capitals)->width, 1);
    if (fit < 9.5 * scale)
      continue;
    const double em = CLAMP (floor (fit / scale), 11, 16) * scale;
    /* Above the town and the province's own name, as far as the province lets it. */
    GromaPoint middle = whole_pixel (layout, ground);
    middle.y -= round (CLAMP (headroom_of (layout, site, ground) - 0.7 * em, 0, 2.5 * em));
    middle.y = MAX (middle.y, round (em));
    if (add_text (layout, capitals, STYLE_REALM, middle, em))
      dismiss_region (input->mesh->context.map, waiting, site->province->id, words);
  }
  layout->heeded = CLAIM_LABEL | CLAIM_TOWN;
}

static void
add_site (Layout *layout, const GromaSite *site)
{
  const GromaLabelInput *input = layout->input;
  const bool town = site->town > 0 && input->icons;
  const GromaVector ground =
    on_ground (layout, town ? site->places.places[GROMA_PLACE_CITY] : site->places.middle, 1);
  const double pixel = pixel_at (layout, ground), scale = input->view->scale,
               size = input->province_size / pixel;
  if (size < GROMA_SITE_PIXELS)
    return;
  GromaPoint screen = groma_projection_screen (layout->projection, ground);
  screen = (GromaPoint){ round (screen.x), round (screen.y) };

  /* Cities come first, and the icon gives way to buildings. */
  const double due = GROMA_SITE_PIXELS * (1 + 0.22 * (3 - site->town));
  const double icon = town && size > due ? fade (TOWN_PIXEL, 1.04 * TOWN_PIXEL, pixel) : 0;
  const guint first = layout->labels->quads->len;
  if (icon > 0.01) {
    add_upright (layout,
                 (Quad){ .shape = GROMA_ICON_VILLAGE + site->town - 1, (float) icon, STYLE_PLACE },
                 screen, 20 * scale);
    settle_label (layout, first, icon);
  }

  const double room = size * foreshortening (layout->projection, ground);
  const double em = (site->town == 3 ? 16 : 13.5) * scale;
  if (!input->province_names || room < 1.2 * due)
    return;
  g_autofree char *number = number_of (input, site->province);
  /* Until the camera is very near, a name waits for its province to hold it. */
  const double width =
    em * groma_glyphs_shape (layout->labels->glyphs, site->province->name)->width;
  if (room < 2.5 * due
      && (width > 1.05 * breadth_of (layout, site, ground)
          || (number != NULL && headroom_of (layout, site, ground) < 1.5 * em)))
    return;
  const Style style = site->province->kind != GROMA_PROVINCE_LAND ? STYLE_WATER : STYLE_PLACE;
  const double below =
    town
      ? em
          + scale * MAX (4, groma_town_radius (site->town) * -layout->projection->forward.z / pixel)
    : number != NULL ? 1.2 * em
                     : 0;
  /* Under its town, or else over it if the province reaches so far. */
  const char *name = site->province->name;
  if (!add_text (layout, name, style, (GromaPoint){ screen.x, screen.y + round (below) }, em)
      && town && below < headroom_of (layout, site, ground))
    add_text (layout, name, style, (GromaPoint){ screen.x, screen.y - round (below) }, em);
}

GromaRect
groma_labels_lay_out (GromaLabels *labels, GromaGpu *gpu, const GromaLabelInput *input)
{
  const GromaSize size = input->view->size;
  const double cell = MAX (CELL * input->view->scale, 1);
  Layout layout = { labels,
                    input,
                    &input->mesh->projection,
                    { (int32_t) (size.width / cell) + 1, (int32_t) (size.height / cell) + 1 },
                    .cell = cell,
                    .heeded = CLAIM_LABEL | CLAIM_TOWN };
  g_autofree uint8_t *taken = layout.taken = g_malloc0_n (layout.grid.width, layout.grid.height);
  g_autoptr (GHashTable) titles = layout.titles =
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  groma_glyphs_begin (labels->glyphs);
  g_array_set_size (labels->quads, 0);

  for (size_t i = 0; input->territories != NULL && i < input->territories->largest_first->len; i++)
    add_territory (&layout, input->territories->largest_first->pdata[i]);
  for (size_t i = 0; i < input->sites->len; i++)
    add_number (&layout, &g_array_index (input->sites, GromaSite, i));
  for (size_t i = 0; i < input->sites->len; i++)
    reserve_town (&layout, &g_array_index (input->sites, GromaSite, i));
  add_regions (&layout);
  for (int32_t town = 3; town >= 0; town--)
    for (size_t i = 0; i < input->sites->len; i++)
      if (g_array_index (input->sites, GromaSite, i).town == town)
        add_site (&layout, &g_array_index (input->sites, GromaSite, i));
  gpu->stats.labels = layout.shown;
  return groma_screen_diff_finish (&labels->diff);
}

void
groma_labels_draw (GromaLabels *labels, GromaGpu *gpu, GromaRect window, GromaRect area)
{
  static const size_t corners[] = { 0, 1, 2, 2, 1, 3 };
  g_autoptr (GArray) vertices = g_array_new (FALSE, FALSE, sizeof (Vertex));
  for (size_t i = 0; i < labels->quads->len; i++) {
    const Quad *quad = &g_array_index (labels->quads, Quad, i);
    if (groma_rect_is_empty (groma_rect_intersect (quad_cells (quad, 1, 1),
                                                   groma_rect_move (area, window.x, window.y))))
      continue;
    const int32_t layer = groma_glyphs_layer (labels->glyphs, quad->shape);
    for (size_t j = 0; layer >= 0 && j < G_N_ELEMENTS (corners); j++) {
      const float *corner = quad->corners[corners[j]];
      const Vertex vertex = {
        { 2 * (corner[0] - (float) window.x) / (float) window.width - 1,
          2 * (corner[1] - (float) window.y) / (float) window.height - 1 },
        { (float) (corners[j] & 1), (float) (corners[j] >> 1) },
        { (float) layer, quad->alpha, (float) quad->style },
      };
      g_array_append_val (vertices, vertex);
    }
  }
  if (vertices->len == 0 || !groma_gpu_use (gpu, "labels/label.vert labels/label.frag"))
    return;

  groma_glyphs_bind (labels->glyphs);
  groma_buffer_fill (labels->vertices, vertices->data, vertices->len * sizeof (Vertex));
  glBindVertexArray (labels->vertex_array);
  glBindVertexBuffer (0, labels->vertices, 0, sizeof (Vertex));
  glEnable (GL_BLEND);
  glBlendFuncSeparate (GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDrawArrays (GL_TRIANGLES, 0, (GLsizei) vertices->len);
  glDisable (GL_BLEND);
  gpu->stats.draws++;
}
