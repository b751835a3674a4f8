#include "render/objects/sites.h"

#include "editor/map/province-stats.h"

#include <math.h>

enum {
  MARGIN = 24, /* Map pixels beyond the picture, from which a town or a name can reach into it. */
  PORT_REACH = 5, /* How far outside its province a change can move a place. */
  LATTICE = 256,  /* The view is searched for provinces on a grid of at least this many points. */
};

typedef struct {
  GromaPlaces places;
  GromaRect bounds;
} Known;

void
groma_sites_init (GromaSites *sites, const GromaMap *map)
{
  *sites = (GromaSites){ map, g_hash_table_new_full (NULL, NULL, NULL, g_free),
                         g_array_new (FALSE, FALSE, sizeof (GromaSite)) };
}

void
groma_sites_clear (GromaSites *sites)
{
  g_hash_table_unref (sites->known);
  g_array_unref (sites->near);
}

static void
forget_around (GromaSites *sites, GromaRect rect)
{
  const int32_t width = groma_map_shape (sites->map)->size.width;
  GHashTableIter iter;
  void *known;
  g_hash_table_iter_init (&iter, sites->known);
  while (g_hash_table_iter_next (&iter, NULL, &known)) {
    const GromaRect bounds = ((const Known *) known)->bounds;
    /* A large province is measured on a coarse level, whose rim reaches further. */
    const GromaRect reach =
      groma_rect_grow (bounds, PORT_REACH + MAX (bounds.width, bounds.height) / 32);
    bool touched = false;
    for (int32_t lap = -1; lap <= 1; lap++)
      touched = touched
                || !groma_rect_is_empty (
                  groma_rect_intersect (reach, groma_rect_move (rect, lap * width, 0)));
    if (touched)
      g_hash_table_iter_remove (&iter);
  }
}

void
groma_sites_note (GromaSites *sites, const GromaChange *change)
{
  const GromaProvince *before = change->before, *after = change->after;
  if (change->kind == GROMA_CHANGE_PIXELS && change->layer == GROMA_LAYER_PROVINCE)
    forget_around (sites, change->rect);
  else if (change->kind == GROMA_CHANGE_ROW && change->table != GROMA_TABLE_PROVINCES)
    return;
  else if (change->kind == GROMA_CHANGE_ROW && before != NULL && after != NULL
           && before->kind == after->kind)
    g_hash_table_remove (sites->known, GROMA_KEY (after->id));
  else if (change->kind != GROMA_CHANGE_PIXELS)
    g_hash_table_remove_all (sites->known);
}

static bool
is_barren (const GromaProvince *province)
{
  static const char *const barren[] = {
    "mountain", "desert", "glacier", "marsh", "tundra", "jungle"
  };
  const char *terrain = groma_attributes_get (province->attributes, "terrain");
  for (size_t i = 0; terrain != NULL && i < G_N_ELEMENTS (barren); i++)
    if (strstr (terrain, barren[i]) != NULL)
      return true;
  return false;
}

static int32_t
town_size (const GromaProvince *province, double room, bool barren)
{
  static const char *const sizes[] = { "none", "village", "town", "city" };
  const char *given = groma_attributes_get (province->attributes, "town");
  const char *terrain = groma_attributes_get (province->attributes, "terrain");
  if (province->kind != GROMA_PROVINCE_LAND)
    return 0;
  for (int32_t size = 0; given != NULL && size < (int32_t) G_N_ELEMENTS (sizes); size++)
    if (strcmp (given, sizes[size]) == 0)
      return size;
  if (groma_attributes_get (province->attributes, "impassable") != NULL || province->undefined)
    return 0;
  if (g_strcmp0 (terrain, "urban") == 0)
    return 3;

  /* Otherwise by a lot drawn from the id: few are large, and fewer on barren or unowned land. */
  double lot = fmod (province->id * 0.6180339887498949, 1) * (province->owner != NULL ? 1 : 3);
  lot = barren ? 0.2 + 3 * lot : lot;
  return MIN ((lot < 0.06) + (lot < 0.24) + (lot < 0.75), (int32_t) (room / 1.6));
}

GromaPlaces
groma_sites_places (GromaSites *sites, const GromaProvince *province)
{
  const GromaRect bounds = groma_map_extent (sites->map, province->id).bounds;
  const Known *known = g_hash_table_lookup (sites->known, GROMA_KEY (province->id));
  if (known == NULL || !groma_rect_equal (known->bounds, bounds)) {
    known =
      g_memdup2 (&(Known){ groma_province_places (sites->map, province), bounds }, sizeof (Known));
    g_hash_table_insert (sites->known, GUINT_TO_POINTER (province->id), (void *) known);
  }
  return known->places;
}

GromaSite
groma_sites_site (GromaSites *sites, const GromaProvince *province)
{
  const GromaPlaces places = groma_sites_places (sites, province);
  const bool barren = is_barren (province);
  return (GromaSite){ province, places, town_size (province, places.room, barren), barren };
}

static void
add_site (GromaSites *sites, const GromaMeshView *view, const GromaProvince *province)
{
  const GromaShape *shape = groma_map_shape (sites->map);
  GromaSite site = groma_sites_site (sites, province);
  for (size_t i = 0; shape->wrap && i <= GROMA_N_PLACES; i++) {
    GromaPoint *place = i < GROMA_N_PLACES ? &site.places.places[i] : &site.places.middle;
    place->x -= shape->size.width * round ((place->x - view->context.camera.x) / shape->size.width);
  }
  g_array_append_val (sites->near, site);
}

/* The ground in the picture, as far as DEPTH: the corners' rays between the lowest and highest
 * ground bound it. */
static GromaRect
ground_in_view (const GromaMeshView *view, double depth)
{
  const GromaProjection *projection = &view->projection;
  double extent[4], bounds[] = { INFINITY, INFINITY, -INFINITY, -INFINITY };
  for (size_t i = 0; i < 8; i++) {
    const GromaRay ray =
      groma_projection_ray (projection, (GromaPoint){ i & 1 ? projection->size.width : 0,
                                                      i & 2 ? projection->size.height : 0 });
    const double drop = ray.start.z - (i & 4 ? projection->height_scale : 0);
    const double along = ray.direction.z < 0 ? drop / -ray.direction.z : i & 4 ? 0 : depth;
    const GromaVector point = groma_vector_step (ray.start, ray.direction, CLAMP (along, 0, depth));
    bounds[0] = MIN (bounds[0], point.x - MARGIN);
    bounds[1] = MIN (bounds[1], point.y - MARGIN);
    bounds[2] = MAX (bounds[2], point.x + MARGIN);
    bounds[3] = MAX (bounds[3], point.y + MARGIN);
  }
  groma_camera_extent (&view->context, extent);
  return groma_rect_from_edges (
    (int32_t) MAX (bounds[0], extent[0]), (int32_t) MAX (bounds[1], extent[1]),
    (int32_t) MIN (bounds[2], extent[2]), (int32_t) MIN (bounds[3], extent[3]));
}

static int
compare_sites (const void *a, const void *b)
{
  return groma_row_compare (GROMA_TABLE_PROVINCES, ((const GromaSite *) a)->province,
                            ((const GromaSite *) b)->province);
}

void
groma_sites_find (GromaSites *sites, const GromaMeshView *view, double coarsest,
                  double province_size)
{
  const GromaProjection *projection = &view->projection;
  const double depth = MIN (coarsest / projection->pixel, projection->far);
  g_array_set_size (sites->near, 0);
  /* No ground lies much nearer than the target, in a view that is too far for any of it. */
  if (depth
      < (projection->flat || view->context.camera.pitch >= 90 ? 0.9 : 0.4) * projection->focus)
    return;

  const GromaLayer *layer = groma_map_layer (sites->map, GROMA_LAYER_PROVINCE);
  const GromaRect ground = ground_in_view (view, depth);
  const double spacing =
    MIN (province_size / 5, (double) MAX (ground.width, ground.height) / LATTICE);
  const int32_t level = MIN (ilogb (MAX (spacing, 1)), groma_layer_levels (layer) - 1);
  const GromaRect rect = groma_rect_cells (ground, 1 << level);
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (rect));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  groma_layer_read (layer, level, rect, ids);
  for (size_t i = 0; i < groma_rect_area (rect); i++) {
    if ((i > 0 && ids[i] == ids[i - 1]) || !g_hash_table_add (seen, GUINT_TO_POINTER (ids[i])))
      continue;
    const GromaProvince *province = groma_map_province (sites->map, ids[i]);
    if (province != NULL)
      add_site (sites, view, province);
  }
  g_array_sort (sites->near, compare_sites);
}
