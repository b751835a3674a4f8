#include "ui/window/document/navigation.h"

#include "editor/fields/query.h"
#include "editor/map/groups.h"
#include "render/modes/modes.h"
#include "render/networks/figures.h"

#include <math.h>

#define FLIGHT_KEY "groma-flight"

enum { FLIGHT_US = 400000, FLIGHT_TICK_MS = 16, LEAST_SURROUNDINGS = 60, DAYS = 365 };

typedef struct {
  GromaDocument *document;
  GromaCamera from, to;
  int64_t start;
  guint source;
} Flight;

GromaCameraContext
groma_navigation_camera_context (GromaDocument *document)
{
  return groma_view_camera_context (&groma_document_view_state (document)->view,
                                    groma_document_map (document));
}

static void
place_camera (GromaDocument *document, GromaCamera camera)
{
  GromaCameraContext context = groma_navigation_camera_context (document);
  context.camera = camera;
  groma_document_view_state (document)->view.camera = groma_camera_settle (&context);
  groma_document_notify (document, GROMA_CHANGED_CAMERA | GROMA_CHANGED_MOTION);
}

void
groma_navigation_set_camera (GromaDocument *document, GromaCamera camera)
{
  g_object_set_data (G_OBJECT (document), FLIGHT_KEY, NULL);
  place_camera (document, camera);
}

static gboolean
fly (void *data)
{
  Flight *flight = data;
  const double time = (double) (g_get_monotonic_time () - flight->start) / FLIGHT_US;
  if (time >= 1) {
    flight->source = 0;
    groma_navigation_set_camera (flight->document, flight->to);
    return G_SOURCE_REMOVE;
  }
  const double share = time * time * (3 - 2 * time);
  const GromaCamera *from = &flight->from, *to = &flight->to;
  GromaCamera camera = *to;
  camera.x = from->x + (to->x - from->x) * share;
  camera.y = from->y + (to->y - from->y) * share;
  camera.span = from->span * pow (to->span / from->span, share);
  camera.pitch = from->pitch + (to->pitch - from->pitch) * share;
  camera.yaw = from->yaw + remainder (to->yaw - from->yaw, 360) * share;
  place_camera (flight->document, camera);
  return G_SOURCE_CONTINUE;
}

static void
free_flight (void *data)
{
  Flight *flight = data;
  g_clear_handle_id (&flight->source, g_source_remove);
  g_free (flight);
}

static void
glide (GromaDocument *document, GromaCamera to)
{
  const GromaShape *shape = groma_map_shape (groma_document_map (document));
  GromaCamera from = groma_document_view_state (document)->view.camera;
  gboolean animate = TRUE;
  g_object_get (gtk_settings_get_default (), "gtk-enable-animations", &animate, NULL);
  if (!animate || from.span <= 0) {
    groma_navigation_set_camera (document, to);
    return;
  }
  if (shape->wrap)
    from.x = to.x + remainder (from.x - to.x, shape->size.width);
  Flight *flight = g_new (Flight, 1);
  *flight = (Flight){ document, from, to, g_get_monotonic_time (),
                      g_timeout_add (FLIGHT_TICK_MS, fly, flight) };
  g_object_set_data_full (G_OBJECT (document), FLIGHT_KEY, flight, free_flight);
}

void
groma_navigation_fly_to (GromaDocument *document, GromaRect area)
{
  if (groma_rect_is_empty (area))
    return;
  const GromaCameraContext context = groma_navigation_camera_context (document);
  const int32_t side = MAX (area.width, area.height);
  const int32_t margin = MAX (side / 5, MIN (LEAST_SURROUNDINGS, 20 + 2 * side));
  glide (document, groma_camera_frame (&context, groma_rect_grow (area, margin)));
}

void
groma_navigation_show_all (GromaDocument *document)
{
  GromaCameraContext context = groma_navigation_camera_context (document);
  const bool flat = context.camera.flat;
  context.camera = groma_view_default (context.map, context.size).camera;
  context.camera.flat = flat;
  glide (document,
         groma_camera_frame (&context, groma_rect_of_size (groma_map_shape (context.map)->size)));
}

/* The field brush takes what the mode shows, starting with a value and an operation that suit. */
static void
follow_mode (GromaDocument *document)
{
  GromaToolbox *toolbox = groma_document_toolbox (document);
  const char *name = groma_mode_attribute (groma_document_view_state (document)->view.mode);
  if (groma_toolbox_tool (toolbox) != GROMA_TOOL_FIELD)
    return;
  groma_toolbox_set_field (toolbox, name);
  groma_document_notify (document, GROMA_CHANGED_OPTIONS);
  if (name == NULL || groma_toolbox_get (toolbox, "value") != NULL)
    return;
  g_autoptr (GromaQuery) query = groma_query_new (groma_document_map (document), name);
  if (query->type == GROMA_FIELD_LIST)
    groma_toolbox_set (toolbox, "operation", "add");
  else if (query->type != GROMA_FIELD_CHOICE)
    groma_toolbox_set (toolbox, "value", query->type == GROMA_FIELD_FLAG ? "yes" : "1");
}

/* Unless one shows already: the field last painted, or else the first that has dates and choices of
 * its own.
 */
static void
show_a_field (GromaDocument *document)
{
  const char *last = groma_toolbox_field (groma_document_toolbox (document));
  const char *shown = groma_mode_attribute (groma_document_view_state (document)->view.mode);
  if (shown != NULL && !groma_is_ownership_field (shown))
    return;
  g_autoptr (GArray) modes = groma_modes_list (groma_document_map (document));
  const char *best = NULL;
  int32_t most = 0;
  for (guint i = 0; i < modes->len; i++) {
    const GromaModeName *mode = &g_array_index (modes, GromaModeName, i);
    const GromaField *field = groma_find_field (groma_document_map (document), mode->name);
    const int32_t merit = mode->section == GROMA_MODES_FIXED                         ? 0
                          : g_strcmp0 (groma_mode_attribute (mode->name), last) == 0 ? 6
                          : field != NULL
                            ? 2 + 2 * (g_strcmp0 (field->choices, field->name) == 0) + field->dated
                            : mode->section == GROMA_MODES_OF_ATTRIBUTES;
    if (merit > most) {
      most = merit;
      best = mode->name;
    }
  }
  if (best != NULL)
    groma_navigation_set_mode (document, best);
}

/* Lines read best on the plain colours of a mode that is theirs. */
static void
show_a_network (GromaDocument *document)
{
  g_autoptr (GPtrArray) fields = groma_map_rows (groma_document_map (document), GROMA_TABLE_FIELDS);
  const GromaNetworkKinds routes = GROMA_NETWORK_RAILWAYS | GROMA_NETWORK_TRADE;
  for (guint i = 0; i < fields->len; i++) {
    const GromaField *field = fields->pdata[i];
    if (!(groma_networks_of_mode (groma_document_view_state (document)->view.mode) & routes)
        && (groma_networks_of_mode (field->name) & routes))
      groma_navigation_set_mode (document, field->name);
  }
}

GromaView
groma_navigation_working_view (GromaDocument *document)
{
  const GromaToolbox *toolbox = groma_document_toolbox (document);
  GromaView view = groma_document_view_state (document)->view;
  view.look.networks |= groma_toolbox_shows_networks (toolbox);
  if (groma_toolbox_tool (toolbox) == GROMA_TOOL_OWNER)
    view.look.color_close = 1;
  /* Paper shows no materials. */
  if (groma_toolbox_tool (toolbox) == GROMA_TOOL_TEXTURE)
    view.look.paper_afar = false;
  if (groma_toolbox_tool (toolbox) != GROMA_TOOL_FIELD || view.look.fog_of_war)
    return view;
  const GromaField *field = groma_find_field (groma_document_map (document), view.mode);
  const char *member = groma_toolbox_get (toolbox, "value");
  if (field != NULL && field->type == GROMA_FIELD_LIST && member != NULL)
    g_strlcpy (view.look.viewer, member, sizeof view.look.viewer);
  return view;
}

void
groma_navigation_set_mode (GromaDocument *document, const char *mode)
{
  GromaView *view = &groma_document_view_state (document)->view;
  if (strcmp (view->mode, mode) == 0
      || !groma_mode_check (groma_document_map (document), mode, NULL))
    return;
  g_strlcpy (view->mode, mode, sizeof view->mode);
  follow_mode (document);
  groma_document_notify (document, GROMA_CHANGED_MODE | GROMA_CHANGED_PICTURE);
}

void
groma_navigation_scrub (GromaDocument *document, GromaDate date)
{
  const uint64_t work = groma_dated_view_work (groma_document_dated_view (document));
  groma_document_set_date (document, date);
  if (groma_dated_view_work (groma_document_dated_view (document)) != work)
    groma_document_notify (document, GROMA_CHANGED_MOTION);
}

void
groma_navigation_set_day (GromaDocument *document, double day)
{
  groma_document_view_state (document)->view.day = day > DAYS ? 1 + fmod (day - 1, DAYS - 1) : day;
  groma_document_notify (document, GROMA_CHANGED_DAY | GROMA_CHANGED_MOTION);
}

void
groma_navigation_activate_tool (GromaDocument *document, const char *name, bool follow)
{
  GromaToolbox *toolbox = groma_document_toolbox (document);
  g_signal_emit_by_name (document, "finish-gesture");
  if (!groma_toolbox_activate (toolbox, name))
    return;
  const char *const *showing = groma_tools[groma_toolbox_tool (toolbox)].showing;
  const char *group = groma_toolbox_get (toolbox, "group");
  g_autofree char *kind = group != NULL ? groma_split_group_id (group, NULL) : NULL;
  if (follow && kind != NULL)
    groma_navigation_set_mode (document, kind);
  else if (follow && showing[0] != NULL
           && !g_strv_contains (showing, groma_document_view_state (document)->view.mode))
    groma_navigation_set_mode (document, showing[0]);
  else if (follow && groma_toolbox_tool (toolbox) == GROMA_TOOL_FIELD)
    show_a_field (document);
  else if (follow && groma_toolbox_tool (toolbox) == GROMA_TOOL_NETWORK)
    show_a_network (document);
  follow_mode (document);
  groma_document_notify (document,
                         GROMA_CHANGED_TOOL | GROMA_CHANGED_OPTIONS | GROMA_CHANGED_PICTURE);
}

void
groma_navigation_choose_value (GromaDocument *document, const char *value)
{
  GromaToolbox *toolbox = groma_document_toolbox (document);
  const char *mode = groma_document_view_state (document)->view.mode;
  const char *attribute = groma_mode_attribute (mode);
  if (attribute == NULL)
    return;
  if (strcmp (mode, "political") == 0) {
    groma_navigation_activate_tool (document, "owner.paint", false);
    groma_toolbox_set_paint_value (toolbox, GROMA_TABLE_COUNTRIES, value);
  } else if (groma_find_group (groma_document_map (document), attribute, value) != NULL) {
    g_autofree char *id = groma_group_id (attribute, value);
    groma_navigation_activate_tool (document, "group.paint", false);
    groma_toolbox_set_paint_value (toolbox, GROMA_TABLE_GROUPS, id);
  } else {
    groma_navigation_activate_tool (document, "field.paint", false);
    groma_toolbox_set (toolbox, "value", value);
  }
}
