#include "render/objects/towns.h"

#include "editor/map/province-stats.h"
#include "editor/raster/noise.h"

/* Map pixels between the middles of houses. */
static const double PLOT = 0.5;

static const GromaColor roofs[] = { 0x925A44, 0x9C684A, 0x80503F, 0x8A5E44, 0x7C664C, 0x5F5D5C };

typedef struct {
  GromaTowns *towns;
  const GromaMeshView *view;
  const struct Frame *frame;
  GromaRng rng;
  const GPtrArray *roads; /* GromaLandPiece */
  GArray *drawn;          /* This site's instances, for the screen diff. */
  GromaVector low, high;
  double growth; /* From 0, as the camera comes near. */
} Builder;

void
groma_towns_init (GromaTowns *towns, const GromaMap *map)
{
  groma_countryside_init (&towns->countryside, map);
  for (size_t model = 0; model < GROMA_N_MODELS; model++) {
    towns->instances[model] = g_array_new (FALSE, FALSE, sizeof (struct Instance));
    towns->screens[model] = g_array_new (FALSE, FALSE, sizeof (GromaRect));
  }
  towns->clearings = g_array_new (FALSE, FALSE, sizeof (float[4]));
  groma_screen_diff_init (&towns->diff);
}

void
groma_towns_clear (GromaTowns *towns)
{
  for (size_t model = 0; model < GROMA_N_MODELS; model++) {
    g_array_unref (towns->instances[model]);
    g_array_unref (towns->screens[model]);
  }
  g_array_unref (towns->clearings);
  groma_countryside_clear (&towns->countryside);
  groma_screen_diff_clear (&towns->diff);
}

static double
ground_at (const Builder *builder, double x, double y)
{
  return groma_camera_surface (&builder->view->context, &builder->view->projection,
                               (GromaPoint){ x, y }, 0);
}

static bool
is_dry (const Builder *builder, GromaPoint at)
{
  const GromaMap *map = builder->view->context.map;
  const GromaShape *shape = groma_map_shape (map);
  const int32_t x = (int32_t) floor (at.x * shape->height_size.width / shape->size.width);
  const int32_t y = (int32_t) floor (at.y * shape->height_size.height / shape->size.height);
  return groma_layer_get (groma_map_layer (map, GROMA_LAYER_HEIGHT), x, y) >= shape->sea_level
         && groma_layer_get (groma_map_layer (map, GROMA_LAYER_RIVERS), (int32_t) floor (at.x),
                             (int32_t) floor (at.y))
              > GROMA_RIVER_LAST_WIDTH;
}

static void
add_instance (Builder *builder, GromaModel model, GromaPoint at, double angle, double scale,
              GromaColor color)
{
  const double z = ground_at (builder, at.x, at.y);
  struct Instance instance = {
    { (float) (at.x - builder->frame->origin[0]), (float) (at.y - builder->frame->origin[1]),
      (float) z, (float) (scale * builder->growth) },
    { (float) angle,
      (float) (ground_at (builder, at.x + 0.5, at.y) - ground_at (builder, at.x - 0.5, at.y)),
      (float) (ground_at (builder, at.x, at.y + 0.5) - ground_at (builder, at.x, at.y - 0.5)), -1 },
    { 0, 0, 0, 1 },
  };
  groma_color_to_vec3 (color, instance.color);
  g_array_append_val (builder->towns->instances[model], instance);
  g_array_append_val (builder->drawn, instance);
  builder->low = (GromaVector){ MIN (builder->low.x, at.x), MIN (builder->low.y, at.y),
                                MIN (builder->low.z, z) };
  builder->high = (GromaVector){ MAX (builder->high.x, at.x), MAX (builder->high.y, at.y),
                                 MAX (builder->high.z, z) };
}

static void
add_on_land (Builder *builder, GromaModel model, GromaPoint at, double angle, double scale,
             GromaColor color)
{
  if (is_dry (builder, at))
    add_instance (builder, model, at, angle, scale, color);
}

static GromaPoint
around (GromaPoint center, double radius, double angle)
{
  return (GromaPoint){ center.x + radius * cos (angle), center.y + radius * sin (angle) };
}

static void
add_clearing (Builder *builder, GromaPoint at, double radius)
{
  const float clearing[] = { (float) (at.x - builder->frame->origin[0]),
                             (float) (at.y - builder->frame->origin[1]), (float) radius, 0 };
  g_array_append_vals (builder->towns->clearings, clearing, 1);
}

/* How far AT is from the nearest road, which within a plot's width sets ANGLE. */
static double
road_distance (const Builder *builder, GromaPoint at, double *angle)
{
  double least = INFINITY;
  for (size_t i = 0; i < builder->roads->len; i++) {
    double bearing = 0;
    const double distance = groma_land_piece_distance (builder->roads->pdata[i], at, &bearing);
    *angle = distance < MIN (least, 1.4 * PLOT) ? bearing : *angle;
    least = MIN (least, distance);
  }
  return least;
}

/* Rings of houses, taller in the middle and thinning outward, that leave the roads free and
 * straggle along them. From further off, fewer and larger. */
static void
add_houses (Builder *builder, GromaPoint center, int32_t size, bool close)
{
  const double radius = groma_town_radius (size), scale = close ? 0.8 : 1.3,
               plot = close ? PLOT : 1.7 * PLOT;
  const double first = size > 1 ? 0.9 : 0.55, outskirts = close ? 0.6 + 0.4 * size : 0;
  for (int32_t ring = 0; first + ring * plot < radius + outskirts; ring++) {
    const double distance = first + ring * plot, start = groma_rng_range (&builder->rng, 0, 1);
    const int32_t count = (int32_t) (2 * G_PI * distance / (1.04 * plot));
    for (int32_t i = 0; i < count; i++) {
      const double bearing = 2 * G_PI * (i + start) / count,
                   luck = groma_rng_range (&builder->rng, 0, 1),
                   turn = groma_rng_range (&builder->rng, 0, 1);
      const GromaColor roof = roofs[groma_rng_below (&builder->rng, G_N_ELEMENTS (roofs))];
      const GromaPoint at = around (center, distance + 0.25 * plot * (turn - 0.5), bearing);
      double angle = bearing + (turn < 0.7 ? G_PI / 2 : 0) + 0.5 * (luck - 0.4);
      const double road = road_distance (builder, at, &angle);
      const bool on_wall = size == 3 && fabs (distance - radius - 0.35) < 0.4;
      const bool built = distance < radius ? luck < 0.84 + 0.08 * size - 0.25 * distance / radius
                                           : road < 1.3 * PLOT && luck < 0.6 && !on_wall;
      const bool tall = turn * distance < 0.3 * (size - 1);
      if (built && road > 0.26)
        add_on_land (builder,
                     tall                                ? GROMA_MODEL_TALL_HOUSE
                     : close && fmod (7 * luck, 1) < 0.3 ? GROMA_MODEL_FARMHOUSE
                                                         : GROMA_MODEL_HOUSE,
                     at, angle, scale * (0.82 + 0.3 * luck), roof);
    }
  }
}

static void
add_bridges (Builder *builder, const GromaSite *site)
{
  for (size_t i = 0; i < builder->roads->len; i++) {
    const GromaLandPiece *road = builder->roads->pdata[i];
    for (size_t j = 0; j < road->bridges->len; j++) {
      const GromaBridge *bridge = &g_array_index (road->bridges, GromaBridge, j);
      const GromaPoint at = { road->corner.x + bridge->place.x, road->corner.y + bridge->place.y };
      if (bridge->province == site->province->id)
        add_instance (builder, GROMA_MODEL_BRIDGE, at, bridge->angle, bridge->length / 2.5, 0);
    }
  }
}

static void
add_walls (Builder *builder, GromaPoint center, double radius, double start)
{
  const int32_t SIDES = 9, LENGTHS = 3;
  for (int32_t side = 0; side < SIDES; side++) {
    GromaPoint ends[2];
    for (int32_t end = 0; end < 2; end++) {
      const int32_t corner = (side + end) % SIDES;
      const double luck = groma_hash_unit (builder->rng.seed + 1, (uint32_t) corner);
      ends[end] = around (center, radius + 0.35 * luck - 0.1,
                          start + 2 * G_PI * (corner + 0.3 * fmod (9 * luck, 1)) / SIDES);
    }
    const GromaPoint from = ends[0], to = ends[1];
    const double angle = atan2 (to.y - from.y, to.x - from.x),
                 length = hypot (to.x - from.x, to.y - from.y) / LENGTHS;
    add_on_land (builder, GROMA_MODEL_TOWER, from, 0, 0.8, roofs[0]);
    for (int32_t i = 0; i < LENGTHS; i++) {
      const GromaPoint at = around (from, (i + 0.5) * length, angle);
      double bearing = 0;
      const bool gate = road_distance (builder, at, &bearing) < 0.5 * length;
      add_on_land (builder, gate ? GROMA_MODEL_GATE : GROMA_MODEL_WALL, at, angle, length,
                   roofs[0]);
    }
  }
}

static void
add_site (Builder *builder, const GromaSite *site, bool banner, bool close)
{
  const GromaPoint *places = site->places.places;
  const GromaCountry *holder = groma_map_country (
    builder->view->context.map,
    site->province->controller != NULL ? site->province->controller : site->province->owner);
  const double turn = groma_rng_range (&builder->rng, 0, 2 * GLM_PIf);
  if (site->town > 0) {
    add_on_land (builder, site->town > 1 ? GROMA_MODEL_CHURCH : GROMA_MODEL_HOUSE,
                 places[GROMA_PLACE_CITY], turn, close ? 0.95 : 1.3, roofs[0]);
    add_bridges (builder, site);
    add_houses (builder, places[GROMA_PLACE_CITY], site->town, close);
    add_clearing (builder, places[GROMA_PLACE_CITY], groma_town_radius (site->town) + 1);
  }
  if (site->town == 3 && close)
    add_walls (builder, places[GROMA_PLACE_CITY], groma_town_radius (site->town) + 0.45, turn);

  const GromaAttributes attributes = site->province->attributes;
  if (site->places.coastal
      && (site->town > 1
          || groma_attributes_get (attributes, groma_place_attributes[GROMA_PLACE_PORT]) != NULL)) {
    add_instance (builder, GROMA_MODEL_PORT, places[GROMA_PLACE_PORT], site->places.seaward, 1.1,
                  0);
    add_clearing (builder, places[GROMA_PLACE_PORT], 1.3);
  }
  if (banner
      && (site->town == 3
          || groma_attributes_get (attributes, groma_place_attributes[GROMA_PLACE_UNIT]) != NULL)) {
    add_instance (builder, GROMA_MODEL_BANNER, places[GROMA_PLACE_UNIT],
                  builder->view->context.camera.yaw * G_PI / 180, 1.25,
                  holder != NULL ? holder->color : 0xDDDDDD);
    add_clearing (builder, places[GROMA_PLACE_UNIT], 1.5);
  }
}

/* Whether any of the province can be near enough for its roads and fields to show. */
static bool
has_marks (const GromaSite *site, const GromaMeshView *view, const struct Frame *frame)
{
  const GromaProjection *projection = &view->projection;
  const GromaRect bounds = groma_map_extent (view->context.map, site->province->id).bounds;
  const GromaPoint city = site->places.places[GROMA_PLACE_CITY];
  const double slant = projection->flat ? 0 : hypot (projection->forward.x, projection->forward.y);
  const double depth =
    groma_projection_depth (projection, (GromaVector){ city.x, city.y, projection->height_scale })
    - slant * hypot (bounds.width, bounds.height);
  return projection->pixel * depth * frame->line_scale < MARK_GONE_PIXEL;
}

GromaRect
groma_towns_lay_out (GromaTowns *towns, const GromaMeshView *view, const struct Frame *frame,
                     GromaSites *sites, bool banners)
{
  /* Beyond the instances' own places: their size and shadow, and the trees that they clear. */
  const double REACH = OBJECT_REACH + 3;
  g_autoptr (GPtrArray) roads = g_ptr_array_new ();
  g_autoptr (GArray) drawn = g_array_new (FALSE, FALSE, sizeof (struct Instance));
  for (size_t model = 0; model < GROMA_N_MODELS; model++) {
    g_array_set_size (towns->instances[model], 0);
    g_array_set_size (towns->screens[model], 0);
  }
  g_array_set_size (towns->clearings, 0);
  groma_countryside_begin (&towns->countryside);

  for (size_t i = 0; sites != NULL && i < sites->near->len; i++) {
    const GromaSite *site = &g_array_index (sites->near, GromaSite, i);
    const GromaPoint city = site->places.places[GROMA_PLACE_CITY];
    g_ptr_array_set_size (roads, 0);
    if (has_marks (site, view, frame))
      groma_countryside_show (&towns->countryside, sites, site, view, &towns->diff, roads);
    Builder builder = {
      towns, view, frame, { site->province->id, 0 }, roads, g_array_set_size (drawn, 0), .growth = 0
    };
    builder.low = builder.high =
      (GromaVector){ city.x, city.y, ground_at (&builder, city.x, city.y) };
    const double pixel = view->projection.pixel
                         * groma_projection_depth (&view->projection, builder.low)
                         * frame->line_scale;
    builder.growth =
      glm_smooth (glm_clamp_zo ((float) ((1.2 * TOWN_PIXEL - pixel) / (0.2 * TOWN_PIXEL))));
    if (builder.growth == 0)
      continue;
    add_site (&builder, site, banners, pixel < TOWN_PIXEL / 2);
    const GromaRect screen = groma_projection_box (
      &view->projection, groma_vector_step (builder.low, (GromaVector){ 1, 1, 1 }, -REACH),
      groma_vector_step (builder.high, (GromaVector){ 1, 1, 1 }, REACH), view->window);
    for (size_t model = 0; model < GROMA_N_MODELS; model++)
      while (towns->screens[model]->len < towns->instances[model]->len)
        g_array_append_val (towns->screens[model], screen);
    const double identity[] = { city.x, city.y, site->town };
    groma_screen_diff_add (&towns->diff, screen, drawn->data,
                           drawn->len * sizeof (struct Instance));
    groma_screen_diff_add (&towns->diff, screen, identity, sizeof identity);
  }
  return groma_screen_diff_finish (&towns->diff);
}
