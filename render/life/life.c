#include "render/life/life.h"

static void
note_change (void *data, const GromaChange *change)
{
  GromaLife *life = data;
  life->reshaped = life->reshaped || change->kind == GROMA_CHANGE_SHAPE;
  groma_sites_note (&life->sites, change);
  if (!life->reshaped)
    groma_territories_note (&life->territories, change);
}

void
groma_life_init (GromaLife *life, GromaMap *map)
{
  *life = (GromaLife){ .map = map };
  groma_territories_init (&life->territories, map);
  groma_sites_init (&life->sites, map);
  groma_labels_init (&life->labels);
  groma_towns_init (&life->towns);
  groma_objects_init (&life->objects);
  groma_map_listen (map, note_change, life);
}

void
groma_life_clear (GromaLife *life)
{
  groma_map_unlisten (life->map, note_change, life);
  groma_territories_clear (&life->territories);
  groma_sites_clear (&life->sites);
  groma_labels_clear (&life->labels);
  groma_towns_clear (&life->towns);
  groma_objects_clear (&life->objects);
}

bool
groma_life_has_objects (const GromaView *view, const GromaMode *mode)
{
  return view->look.objects && view->look.debug == GROMA_DEBUG_OFF && mode->theme == THEME_NONE
         && (mode->paint == NULL || mode->graded);
}

GromaLifeChange
groma_life_lay_out (GromaLife *life, GromaGpu *gpu, const GromaView *view,
                    const GromaMeshView *mesh, const struct Frame *frame, GromaColors *colors)
{
  const GromaMode *mode = groma_colors_mode (colors);
  const bool objects = groma_life_has_objects (view, mode);
  const bool names = view->look.labels && view->look.debug == GROMA_DEBUG_OFF && mode->paint != NULL
                     && !(mode->exact && view->camera.flat);
  if (life->reshaped) {
    groma_territories_clear (&life->territories);
    groma_territories_init (&life->territories, life->map);
    life->reshaped = false;
  }
  if (names && mode->borders)
    groma_territories_sync (&life->territories, gpu, colors);

  const double coarsest =
    MAX (names ? frame->province_size / GROMA_SITE_PIXELS : 0, objects ? 1.2 * TOWN_PIXEL : 0);
  groma_sites_find (&life->sites, mesh, coarsest / view->scale, frame->province_size);
  const GArray none = { 0 };
  const GromaLabelInput input = { view,
                                  mesh,
                                  frame->province_size,
                                  colors,
                                  names && mode->borders ? &life->territories : NULL,
                                  names ? life->sites.near : &none,
                                  names,
                                  objects };
  const uint32_t fits = life->territories.fits;
  GromaLifeChange change;
  change.towns = groma_towns_lay_out (&life->towns, mesh, frame, objects ? life->sites.near : &none,
                                      mode->paint != NULL);
  change.labels = groma_labels_lay_out (&life->labels, gpu, &input);
  gpu->stats.names_fitted = life->territories.fits - fits;
  return change;
}
