#include "projects/formats/games/vic3/locators.h"

#include "editor/commands/param.h"
#include "editor/map/lineage.h"
#include "projects/formats/games/export/geometry/coordinates.h"
#include "projects/formats/games/export/geometry/places.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/import/locators.h"
#include "projects/formats/games/import/record.h"
#include "projects/formats/games/vic3/hubs.h"

#include <math.h>

/* How far off its coast a port may stand, in pixels of the source. */
enum { OFFSHORE = 8 };

/* Whether a pixel within REACH of the spot is province ID's, or with 0 the state's. */
static bool
is_near (const GromaMap *map, GromaSpot spot, int32_t reach, const char *state, uint32_t id)
{
  if (!groma_spot_is_on_map (map, spot))
    return false;
  const GromaRect rect =
    groma_rect_grow ((GromaRect){ (int32_t) spot.x,
                                  groma_map_shape (map)->size.height - 1 - (int32_t) spot.z, 1, 1 },
                     reach);
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (rect));
  groma_map_read (map, GROMA_LAYER_PROVINCE, rect, ids);
  for (size_t i = 0; i < (size_t) groma_rect_area (rect); i++)
    if (id != 0
          ? ids[i] == id
          : strcmp (groma_attribute (groma_map_province (map, ids[i]), "state", ""), state) == 0)
      return true;
  return false;
}

static GromaSpot
new_spot (GromaExporter *exporter, uint32_t id, GromaHub hub)
{
  if (hub == GROMA_HUB_PORT)
    return groma_port_spot (exporter, id, groma_coast_of (exporter->map, id));
  /* Hubs that share a province must not share a point. */
  const GromaPoint middle =
    groma_unreframe_point (exporter->reframes, groma_map_extent (exporter->map, id).inside);
  return groma_relocate_spot (
    exporter, id,
    (GromaSpot){ .x = middle.x, .z = groma_map_shape (exporter->before)->size.height - middle.y });
}

/* STATE is NULL for a number that is no known state's. */
static void
follow_instance (const GromaFlows *flows, const GromaNode *instance, const GromaStatePart *state,
                 GromaHub hub)
{
  GromaExporter *exporter = flows->exporter;
  const GromaNode *position = groma_node_find (instance, "position");
  GromaSpot old = { 0 };
  if (groma_node_first (position) == NULL || !groma_parse_number (position->first->value, &old.x)
      || !groma_parse_number (position->last->value, &old.z))
    return;
  GromaSpot spot = groma_reframe_spot (exporter, old);
  const uint32_t id = state != NULL ? groma_hub_of (flows, state, hub) : 0;
  const int32_t reach = hub == GROMA_HUB_PORT ? OFFSHORE : 0;
  const int32_t reach_now = (int32_t) ceil (reach * groma_zoom (exporter));
  const bool cropped =
    groma_spot_is_on_map (exporter->before, old) && !groma_spot_is_on_map (exporter->map, spot);
  const bool left = state != NULL && !is_near (exporter->map, spot, reach_now, state->state, 0)
                    && is_near (exporter->before, old, reach, state->state, 0);
  if (id != 0
      && (cropped || left
          || (id != groma_old_hub (flows, state->state, hub)
              && !is_near (exporter->map, spot, reach_now, NULL, id)))) {
    spot = new_spot (exporter, id, hub);
  } else if (cropped || left) {
    groma_warn_node (exporter, instance, "this locator is dropped: it lies outside %s now",
                     cropped ? "the map" : state->word);
    groma_node_remove (instance);
    return;
  }
  if (spot.x != old.x)
    groma_node_set (position->first, groma_number_like (exporter, spot.x, position->first->value));
  if (spot.z != old.z)
    groma_node_set (position->last, groma_number_like (exporter, spot.z, position->last->value));
}

static void
write_hub_instances (const GromaFlows *flows, GromaNode *instances, GromaHub hub,
                     GHashTable *numbers)
{
  GromaExporter *exporter = flows->exporter;
  g_autoptr (GHashTable) keys = g_hash_table_new (NULL, NULL),
                         placed = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, numbers);
  for (void *key, *number; g_hash_table_iter_next (&iter, &key, &number);)
    if (number != NULL)
      g_hash_table_insert (keys, number, key);
  GROMA_EACH (instance, instances) {
    uint32_t number = 0;
    groma_parse_whole (groma_node_get (instance, "id"), &number);
    const char *key = g_hash_table_lookup (keys, GUINT_TO_POINTER (number));
    const GromaStatePart *state = groma_find_part (flows, key, NULL);
    if (groma_part_is_gone (flows, key, NULL) || (state != NULL && groma_state_is_new (flows, key))
        || (state != NULL && groma_old_hub (flows, key, hub) != 0
            && groma_hub_of (flows, state, hub) == 0)) {
      groma_warn_node (exporter, instance, "this locator is dropped with its hub");
      groma_node_remove (instance);
      continue;
    }
    g_hash_table_add (placed, (void *) state);
    follow_instance (flows, instance, state, hub);
  }
  for (size_t i = 0; i < flows->parts->len; i++) {
    const GromaStatePart *state = flows->parts->pdata[i];
    const uint32_t id = state->owner == NULL && !g_hash_table_contains (placed, state)
                            && groma_old_hub (flows, state->state, hub) == 0
                          ? groma_hub_of (flows, state, hub)
                          : 0;
    if (id == 0)
      continue;
    const GromaSpot spot = new_spot (exporter, id, hub);
    groma_node_add (instances,
                    "{ id = %u position = { %s 0 %s } rotation = { 0 0 0 1 } scale = { 1 1 1 } }",
                    GPOINTER_TO_UINT (g_hash_table_lookup (numbers, state->state)),
                    groma_decimal (exporter, spot.x), groma_decimal (exporter, spot.z));
  }
}

/* Returns whether it holds hubs. Other objects move with the scenery. */
static bool
write_file (const GromaFlows *flows, GromaFile *file, GHashTable *numbers)
{
  GromaExporter *exporter = flows->exporter;
  const GromaText *text = groma_mod_text (exporter->mod, file);
  const char *binary = exporter->resized ? strstr (text->data, "transform_bin_file") : NULL;
  bool has_hubs = false;
  if (binary != NULL)
    groma_warn_at (exporter, text, (size_t) (binary - text->data),
                   "objects in .bin files do not move with the map; place them again in the game's "
                   "map editor");
  GROMA_EACH (entry, groma_has_locators (text) ? groma_mod_script (exporter->mod, file) : NULL) {
    GromaNode *instances = groma_node_find (entry, "instances");
    for (GromaHub hub = 0; instances != NULL && hub < GROMA_HUB_CENTER; hub++) {
      if (g_strcmp0 (groma_node_get (entry, "name"), groma_hub_keys[hub]) != 0)
        continue;
      groma_record_in (exporter->importer->histories, "locators", instances);
      write_hub_instances (flows, instances, hub, numbers);
      has_hubs = true;
    }
  }
  return has_hubs;
}

/* Whether the edits did more than change owners. */
static bool
states_are_redrawn (const GromaExporter *exporter)
{
  for (size_t i = 0; !exporter->reshaped && i < exporter->provinces->len; i++)
    if (groma_property_changed (exporter, exporter->provinces->pdata[i], "state"))
      return true;
  return exporter->reshaped;
}

static void
warn_of_file (GromaExporter *exporter, const char *path, const char *message)
{
  g_autoptr (GromaText) text = groma_text_new (path, exporter->game->style);
  groma_warn_at (exporter, text, 0, "%s; make it again in the game's map editor", message);
}

void
groma_vic3_write_locators (const GromaFlows *flows, GHashTable *numbers)
{
  GromaExporter *exporter = flows->exporter;
  if (!flows->changed || !states_are_redrawn (exporter))
    return;
  g_autoptr (GPtrArray) files = groma_mod_list (exporter->mod, GROMA_OBJECTS_FOLDER, ".txt", true);
  const GromaFile *nodes = groma_map_file (exporter->importer, NULL, "nodes.dat");
  bool has_hubs = false;
  for (size_t i = 0; i < files->len; i++)
    if (exporter->resized || strstr (groma_file_name (files->pdata[i]), "locators") != NULL)
      has_hubs |= write_file (flows, files->pdata[i], numbers);
  if (!has_hubs)
    groma_job_warn (exporter->job,
                    "the states' land changed, and the mod has no hub locators; make "
                    "them in the game's map editor");
  warn_of_file (exporter, "gfx/map/spline_network/spline_network.splnet",
                "the roads do not follow the changed land and hubs");
  /* A change of size is warned of with the heights. */
  if (nodes != NULL && exporter->reshaped && !exporter->resized)
    warn_of_file (exporter, nodes->path, "the paths do not follow the changed provinces");
}
