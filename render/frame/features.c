#include "render/frame/features.h"

static void
note_change (void *data, const GromaChange *change)
{
  GromaFeatures *features = data;
  features->reshaped = features->reshaped || change->kind == GROMA_CHANGE_SHAPE;
  groma_sites_note (&features->sites, change);
  groma_countryside_note (&features->towns.countryside, change);
  groma_networks_note (&features->networks, change);
  if (!features->reshaped)
    groma_label_territories_note (&features->territories, change);
}

void
groma_features_init (GromaFeatures *features, GromaMap *map)
{
  *features = (GromaFeatures){ .map = map };
  groma_label_territories_init (&features->territories, map);
  groma_sites_init (&features->sites, map);
  groma_labels_init (&features->labels);
  groma_networks_init (&features->networks);
  groma_towns_init (&features->towns, map);
  groma_marks_init (&features->marks);
  groma_objects_init (&features->objects);
  groma_map_listen (map, note_change, features);
}

void
groma_features_clear (GromaFeatures *features)
{
  groma_map_unlisten (features->map, note_change, features);
  groma_label_territories_clear (&features->territories);
  groma_sites_clear (&features->sites);
  groma_labels_clear (&features->labels);
  groma_networks_clear (&features->networks);
  groma_towns_clear (&features->towns);
  groma_marks_clear (&features->marks);
  groma_objects_clear (&features->objects);
}

bool
groma_features_have_objects (const GromaView *view, const GromaMode *mode)
{
  return view->look.objects && view->look.debug == GROMA_DEBUG_OFF && mode->theme == THEME_NONE
         && (mode->paint == NULL || mode->graded);
}

GromaFeatureChange
groma_features_lay_out (GromaFeatures *features, GromaGpu *gpu, const GromaView *view,
                        const GromaMeshView *mesh, const struct Frame *frame,
                        GromaColorTable *colors)
{
  const GromaMode *mode = groma_color_table_mode (colors);
  const bool objects = groma_features_have_objects (view, mode);
  const bool names = view->look.labels && view->look.debug == GROMA_DEBUG_OFF && mode->paint != NULL
                     && !(mode->exact && view->camera.flat);
  if (features->reshaped) {
    groma_label_territories_clear (&features->territories);
    groma_label_territories_init (&features->territories, features->map);
    features->reshaped = false;
  }
  if (names && mode->borders)
    groma_label_territories_sync (&features->territories, gpu, colors);

  const double least_size =
    mode->caption_size > 0 ? MIN (mode->caption_size, GROMA_SITE_PIXELS) : GROMA_SITE_PIXELS;
  const double coarsest =
    MAX (names ? frame->province_size / least_size : 0, objects ? 1.2 * TOWN_PIXEL : 0);
  groma_sites_find (&features->sites, mesh, coarsest / view->scale, frame->province_size);
  const GArray none = { 0 };
  const GromaLabelInput input = { view,
                                  mesh,
                                  frame->province_size,
                                  colors,
                                  names && mode->borders ? &features->territories : NULL,
                                  names ? features->sites.near : &none,
                                  names,
                                  objects };
  const uint32_t fits = features->territories.fits;
  GromaFeatureChange change;
  change.towns = groma_towns_lay_out (&features->towns, mesh, frame,
                                      objects ? &features->sites : NULL, mode->paint != NULL);
  gpu->stats.land_pieces = features->towns.countryside.derived;
  change.labels = groma_labels_lay_out (&features->labels, gpu, &input);
  const GromaNetworkInput networks = { view, mesh, &features->sites, frame->province_size,
                                       view->look.networks ? GROMA_ALL_NETWORKS
                                                           : groma_networks_of_mode (view->mode) };
  change.labels =
    groma_rect_union (change.labels, groma_networks_lay_out (&features->networks, &networks));
  gpu->stats.names_fitted = features->territories.fits - fits;
  return change;
}
