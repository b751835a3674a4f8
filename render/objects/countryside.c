#include "render/objects/countryside.h"

#include "editor/map/province-stats.h"
#include "render/objects/farms.h"
#include "render/objects/roads.h"

#include <math.h>
#include <xxhash.h>

enum {
  LONGEST_BRIDGE = 5,
  LONGEST_ROAD = 200, /* Map pixels between its towns. */
  SPARE_PIECES = 2000 /* Kept beyond those that a frame shows. */
};

/* What a piece is made from, besides the map's pixels. The second town of a town's land is none. */
typedef struct {
  uint32_t provinces[2];
  int32_t sizes[2];
  GromaPoint places[2];
  double farmland; /* How far the fields reach beyond the town. */
} Recipe;

typedef struct {
  GromaLandPiece piece;
  Recipe recipe;
  GromaRect rect;
  float heights[2];
  uint64_t hash;
  uint64_t frame; /* The last that showed it. */
} Known;

static guint
hash_recipe (const void *recipe)
{
  return (guint) XXH3_64bits (recipe, sizeof (Recipe));
}

static gboolean
recipes_equal (const void *a, const void *b)
{
  return memcmp (a, b, sizeof (Recipe)) == 0;
}

static void
free_known (void *data)
{
  Known *known = data;
  for (size_t kind = 0; kind < GROMA_N_MARK_KINDS; kind++)
    g_array_unref (known->piece.marks[kind]);
  g_array_unref (known->piece.bridges);
  g_free (known);
}

void
groma_countryside_init (GromaCountryside *countryside, const GromaMap *map)
{
  *countryside =
    (GromaCountryside){ map, g_hash_table_new_full (hash_recipe, recipes_equal, NULL, free_known),
                        .shown = g_ptr_array_new () };
}

void
groma_countryside_clear (GromaCountryside *countryside)
{
  g_hash_table_unref (countryside->known);
  g_ptr_array_unref (countryside->shown);
}

static void
forget_around (GromaCountryside *countryside, GromaLayerId layer, GromaRect rect)
{
  const GromaShape *shape = groma_map_shape (countryside->map);
  const GromaSize own = groma_shape_layer (shape, layer).size;
  const double across = (double) shape->size.width / own.width,
               down = (double) shape->size.height / own.height;
  const GromaRect reach = groma_rect_from_edges (
    (int32_t) floor ((rect.x - 1) * across), (int32_t) floor ((rect.y - 1) * down),
    (int32_t) ceil ((rect.x + rect.width + 1) * across),
    (int32_t) ceil ((rect.y + rect.height + 1) * down));
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, countryside->known);
  for (void *known; g_hash_table_iter_next (&iter, NULL, &known);) {
    bool touched = false;
    for (int32_t lap = -1; lap <= 1; lap++)
      touched |= !groma_rect_is_empty (groma_rect_intersect (
        ((const Known *) known)->rect, groma_rect_move (reach, lap * shape->size.width, 0)));
    if (touched)
      g_hash_table_iter_remove (&iter);
  }
}

static bool
is_land (const GromaProvince *province)
{
  return province != NULL && province->kind == GROMA_PROVINCE_LAND;
}

void
groma_countryside_note (GromaCountryside *countryside, const GromaChange *change)
{
  const GromaProvince *before = change->before, *after = change->after;
  if (change->kind == GROMA_CHANGE_ROW
      && (change->table != GROMA_TABLE_PROVINCES || is_land (before) == is_land (after)))
    return;
  g_ptr_array_set_size (countryside->shown, 0);
  if (change->kind != GROMA_CHANGE_PIXELS)
    g_hash_table_remove_all (countryside->known);
  else if (change->layer == GROMA_LAYER_HEIGHT || change->layer == GROMA_LAYER_PROVINCE
           || change->layer == GROMA_LAYER_RIVERS)
    forget_around (countryside, change->layer, change->rect);
}

static gboolean
is_unused (G_GNUC_UNUSED void *recipe, void *known, void *frame)
{
  return ((const Known *) known)->frame != *(const uint64_t *) frame;
}

void
groma_countryside_begin (GromaCountryside *countryside)
{
  if (g_hash_table_size (countryside->known) > 2 * countryside->shown->len + SPARE_PIECES)
    g_hash_table_foreach_remove (countryside->known, is_unused, &countryside->frame);
  g_ptr_array_set_size (countryside->shown, 0);
  countryside->frame++;
  countryside->derived = 0;
}

/* One in the middle of each run of river pixels. */
static void
add_bridges (const GromaTract *tract, const GArray *way, GArray *bridges)
{
  const GromaPoint *points = (const GromaPoint *) way->data;
  for (size_t first = 1, end; first + 1 < way->len; first = end + 1) {
    for (end = first; end + 1 < way->len
                      && groma_tract_has_river (tract, groma_tract_index (tract, points[end]));)
      end++;
    if (end == first)
      continue;
    const GromaPoint from = points[first - 1], to = points[end];
    const size_t pixel = groma_tract_index (tract, points[first]);
    const double width = MAX (tract->rivers[pixel] - GROMA_RIVER_FIRST_WIDTH, 0)
                         / (double) (GROMA_RIVER_LAST_WIDTH - GROMA_RIVER_FIRST_WIDTH);
    const GromaBridge bridge = {
      { (from.x + to.x) / 2 - tract->rect.x, (from.y + to.y) / 2 - tract->rect.y },
      atan2 (to.y - from.y, to.x - from.x),
      MIN (hypot (to.x - from.x, to.y - from.y) - 0.2 + 2 * width, LONGEST_BRIDGE),
      tract->ids[pixel],
    };
    g_array_append_val (bridges, bridge);
  }
}

static void
make_road (Known *known, const GromaTract *tract)
{
  const Recipe *recipe = &known->recipe;
  const float rank = (float) (recipe->sizes[0] + recipe->sizes[1] - 2);
  g_autoptr (GArray) way =
    groma_road_find (tract, recipe->provinces, recipe->places[0], recipe->places[1]);
  for (size_t i = 1; i < way->len; i++) {
    const struct Mark mark = groma_tract_earth (tract, g_array_index (way, GromaPoint, i - 1),
                                                g_array_index (way, GromaPoint, i),
                                                0.1F + 0.018F * rank, 0.04F, 0.88F + 0.03F * rank);
    g_array_append_val (known->piece.marks[GROMA_MARKS_EARTH], mark);
  }
  add_bridges (tract, way, known->piece.bridges);
}

static Known *
make_piece (const GromaMap *map, const Recipe *recipe)
{
  const bool road = recipe->sizes[1] > 0;
  const GromaPoint center = recipe->places[0];
  const double radius = groma_town_radius (recipe->sizes[0]);
  const GromaFarmland farmland = { recipe->provinces[0], center, radius + 0.35,
                                   radius + 0.35 + recipe->farmland };
  Known *known = g_new0 (Known, 1);
  known->recipe = *recipe;
  known->rect =
    road ? groma_road_bounds (center, recipe->places[1]) : groma_farms_bounds (&farmland);
  known->piece.bridges = g_array_new (FALSE, FALSE, sizeof (GromaBridge));
  GArray **marks = known->piece.marks;
  for (size_t kind = 0; kind < GROMA_N_MARK_KINDS; kind++)
    marks[kind] = g_array_new (FALSE, FALSE, sizeof (struct Mark));

  g_auto (GromaTract) tract = { 0 };
  groma_tract_init (&tract, map, known->rect);
  if (road)
    make_road (known, &tract);
  else if (tract.ids[groma_tract_index (&tract, center)] != 0) {
    const struct Mark earth = groma_tract_earth (&tract, center, center, (float) radius, 0.6F,
                                                 0.45F + 0.12F * (float) recipe->sizes[0]);
    g_array_append_val (marks[GROMA_MARKS_EARTH], earth);
    if (recipe->farmland > 0)
      groma_farms_lay_out (&tract, &farmland, marks[GROMA_MARKS_FIELDS]);
  }
  groma_tract_height_range (&tract, &center, 1, known->rect.width + known->rect.height,
                            known->heights);
  known->hash = XXH3_64bits (recipe, sizeof *recipe);
  for (size_t kind = 0; kind < GROMA_N_MARK_KINDS; kind++)
    known->hash = XXH3_64bits_withSeed (marks[kind]->data, marks[kind]->len * sizeof (struct Mark),
                                        known->hash);
  return known;
}

/* The places of RECIPE are on the map's own lap. */
static GromaLandPiece *
show_piece (GromaCountryside *countryside, const Recipe *recipe, const GromaMeshView *view,
            GromaScreenDiff *diff)
{
  Known *known = g_hash_table_lookup (countryside->known, recipe);
  if (known == NULL) {
    known = make_piece (countryside->map, recipe);
    g_hash_table_insert (countryside->known, &known->recipe, known);
    countryside->derived++;
  }
  if (known->frame == countryside->frame)
    return &known->piece;

  const GromaShape *shape = groma_map_shape (countryside->map);
  const GromaRect rect = known->rect;
  const double middle = rect.x + rect.width / 2.0, scale = view->projection.height_scale;
  const double laps =
    shape->wrap ? round ((middle - view->context.camera.x) / shape->size.width) : 0;
  const GromaPoint corner = { rect.x - laps * shape->size.width, rect.y };
  known->frame = countryside->frame;
  known->piece.corner = corner;
  /* The margin of the mesh's box holds the trees that the piece clears. */
  known->piece.screen = groma_mesh_box (
    view, (GromaVector){ corner.x, corner.y, known->heights[0] * scale - 1 },
    (GromaVector){ corner.x + rect.width, corner.y + rect.height, known->heights[1] * scale + 1 },
    view->window);
  known->piece.nearest =
    groma_projection_depth (&view->projection, (GromaVector){ corner.x + rect.width / 2.0,
                                                              corner.y + rect.height / 2.0,
                                                              known->heights[1] * scale })
    - (view->projection.flat ? 0 : hypot (rect.width, rect.height) / 2);
  g_ptr_array_add (countryside->shown, &known->piece);
  groma_screen_diff_add (diff, known->piece.screen, &known->hash, sizeof known->hash);
  return &known->piece;
}

/* TO, on the lap of the map that is nearest to FROM. */
static GromaPoint
beside (const GromaShape *shape, GromaPoint from, GromaPoint to)
{
  if (shape->wrap)
    to.x -= shape->size.width * round ((to.x - from.x) / shape->size.width);
  return to;
}

static GromaPoint
on_own_lap (const GromaShape *shape, const GromaSite *site)
{
  return beside (shape, (GromaPoint){ shape->size.width / 2.0, 0 },
                 site->places.places[GROMA_PLACE_CITY]);
}

static double
town_distance (const GromaShape *shape, const GromaSite *a, const GromaSite *b)
{
  const GromaPoint from = a->places.places[GROMA_PLACE_CITY],
                   to = beside (shape, from, b->places.places[GROMA_PLACE_CITY]);
  return hypot (to.x - from.x, to.y - from.y);
}

/* Whether a town that borders both is so well placed that the way leads through it. */
static bool
has_shortcut (const GromaMap *map, const GromaSite *from, const GromaSite *to, const GArray *others)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaExtent extent = groma_map_extent (map, to->province->id);
  const double direct = town_distance (shape, from, to);
  for (size_t i = 0; i < others->len; i++) {
    const GromaSite *other = &g_array_index (others, GromaSite, i);
    for (size_t j = 0; j < extent.n_neighbors; j++)
      if (extent.neighbors[j].id == other->province->id
          && MAX (town_distance (shape, from, other), town_distance (shape, other, to))
               < 0.94 * direct)
        return true;
  }
  return false;
}

static void
show_roads (GromaCountryside *countryside, GromaSites *sites, const GromaSite *site,
            const GromaMeshView *view, GromaScreenDiff *diff, GPtrArray *roads)
{
  const GromaMap *map = countryside->map;
  const GromaShape *shape = groma_map_shape (map);
  const GromaExtent extent = groma_map_extent (map, site->province->id);
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (GromaSite));
  for (size_t i = 0; i < extent.n_neighbors; i++) {
    const GromaProvince *province = groma_map_province (map, extent.neighbors[i].id);
    if (!is_land (province))
      continue;
    const GromaSite other = groma_sites_site (sites, province);
    if (other.town > 0)
      g_array_append_val (others, other);
  }

  for (size_t i = 0; i < others->len; i++) {
    const GromaSite *other = &g_array_index (others, GromaSite, i);
    if (town_distance (shape, site, other) > LONGEST_ROAD
        || has_shortcut (map, site, other, others))
      continue;
    /* Both towns ask for the same road. */
    const GromaSite *first = site->province->id < other->province->id ? site : other,
                    *second = first == site ? other : site;
    const GromaPoint from = on_own_lap (shape, first);
    const Recipe recipe = { { first->province->id, second->province->id },
                            { first->town, second->town },
                            { from, beside (shape, from, on_own_lap (shape, second)) },
                            0 };
    g_ptr_array_add (roads, show_piece (countryside, &recipe, view, diff));
  }
}

void
groma_countryside_show (GromaCountryside *countryside, GromaSites *sites, const GromaSite *site,
                        const GromaMeshView *view, GromaScreenDiff *diff, GPtrArray *roads)
{
  const GromaLook *look = view->context.look;
  if (site->town == 0)
    return;
  const double farmland = (site->barren ? 0.5 : 1) * (2.8 + 1.7 * site->town);
  const Recipe recipe = { { site->province->id, 0 },
                          { site->town, 0 },
                          { on_own_lap (groma_map_shape (countryside->map), site) },
                          look->farms ? farmland : 0 };
  show_piece (countryside, &recipe, view, diff);
  if (look->roads)
    show_roads (countryside, sites, site, view, diff, roads);
}

double
groma_land_piece_distance (const GromaLandPiece *road, GromaPoint point, double *angle)
{
  const GArray *marks = road->marks[GROMA_MARKS_EARTH];
  const float *nearest = NULL;
  double least = INFINITY;
  for (size_t i = 0; i < marks->len; i++) {
    const float *ends = g_array_index (marks, struct Mark, i).first_corners;
    const double x = point.x - road->corner.x - ends[0], y = point.y - road->corner.y - ends[1],
                 dx = ends[2] - ends[0], dy = ends[3] - ends[1];
    if (fabs (x) + fabs (y) > 4)
      continue;
    const double along = CLAMP ((x * dx + y * dy) / MAX (dx * dx + dy * dy, 1e-6), 0, 1);
    const double across = x - along * dx, down = y - along * dy,
                 distance = across * across + down * down;
    nearest = distance < least ? ends : nearest;
    least = MIN (least, distance);
  }
  if (nearest != NULL)
    *angle = atan2f (nearest[3] - nearest[1], nearest[2] - nearest[0]);
  return sqrt (least);
}
