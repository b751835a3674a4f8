#include "projects/formats/games/export/writing.h"
#include "projects/formats/games/vic3/vic3.h"

static const GromaGrouping groupings[] = {
  { "state", NULL, false, GROMA_GROUPED_LAND_AND_SEA, false, true, 12, "state area duchy" },
  { "strategic_region", "state", true, GROMA_GROUPED_LAND_AND_SEA, false, true, 10,
    "strategic_region region kingdom" },
  { 0 },
};

static const GromaTerrainType terrains[] = {
  { "glacier snow", "snow" },
  { "tundra arctic", "tundra" },
  { "mountain impassable", "mountain" },
  { "hill highland", "hills" },
  { "jungle", "jungle" },
  { "forest wood taiga", "forest" },
  { "desert", "desert" },
  { "marsh swamp wetland", "wetland" },
  { "savan steppe dry", "savanna" },
  { "", "plains" },
};

void
groma_vic3_conform (GromaWriting *writing)
{
  groma_conform_groups (writing, groupings);
  groma_conform_terrain (writing, terrains, "ocean", "lakes");
  groma_key_groups (writing, "state", "STATE_", "");
  groma_key_groups (writing, "strategic_region", "region_", "");
}

/* The "STATE+TAG" that all who stay in the list's state now have, or NULL. */
static const char *
common_holding (GromaWriting *writing, const GromaList *list)
{
  const char *common = NULL;
  GROMA_EACH (item, list->node) {
    const GromaProvince *province =
      groma_map_province (writing->map, groma_province_named (writing->reading, item->value));
    if (province == NULL || groma_property_changed (writing, province, "state")
        || province->owner == NULL)
      continue;
    g_autofree char *value = groma_province_property (province, list->property);
    if (!groma_property_changed (writing, province, "owner")
        || (common != NULL && strcmp (common, value) != 0))
      return NULL;
    common = groma_intern (writing->reading, "%s", value);
  }
  return common;
}

static bool
has_list (const GromaReading *reading, const char *value)
{
  for (size_t i = 0; i < reading->lists->len; i++)
    if (g_strcmp0 (g_array_index (reading->lists, GromaList, i).value, value) == 0)
      return true;
  return false;
}

/* A part of a state that changes hands whole keeps its list; one that is left empty goes. */
static void
hand_over_parts (GromaWriting *writing)
{
  GromaReading *reading = writing->reading;
  g_autoptr (GHashTable) held = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (size_t i = 0; i < writing->provinces->len; i++)
    g_hash_table_add (held, groma_province_property (writing->provinces->pdata[i], "state+owner"));
  for (size_t i = 0; i < reading->lists->len; i++) {
    GromaList *list = &g_array_index (reading->lists, GromaList, i);
    if (g_strcmp0 (list->property, "state+owner") != 0 || g_hash_table_contains (held, list->value))
      continue;
    const char *value = common_holding (writing, list);
    bool emptied = false;
    GROMA_EACH (item, list->node) {
      const uint32_t id = groma_province_named (reading, item->value);
      const GromaProvince *province = groma_map_province (writing->map, id);
      emptied =
        id != 0 && (province == NULL || groma_property_changed (writing, province, "state+owner"));
      if (!emptied)
        break;
    }
    if (value != NULL && !has_list (reading, value)) {
      list->value = value;
      groma_put_value (list->node->parent, "country",
                       groma_intern (reading, "c:%s", strchr (value, '+') + 1));
    } else if (emptied) {
      groma_node_remove (list->node->parent);
    }
  }
}

static const GromaProvince *
hub_among (const GromaWriting *writing, const GPtrArray *members, size_t position, bool port)
{
  for (size_t i = 0; members != NULL && i < members->len; i++) {
    const GromaProvince *province = members->pdata[(position + i) % members->len];
    if (!port || groma_coast_of (writing->map, province->id) != 0)
      return province;
  }
  return NULL;
}

static void
follow_hubs (GromaWriting *writing, const GromaNode *region, const GPtrArray *members)
{
  for (size_t i = 0; groma_vic3_hubs[i] != NULL; i++) {
    const GromaNode *hub = groma_node_find (region, groma_vic3_hubs[i]);
    const uint32_t id = hub != NULL ? groma_province_named (writing->reading, hub->value) : 0;
    const GromaProvince *province = groma_map_province (writing->map, id);
    const bool port = groma_node_is (hub, "port");
    if (id == 0)
      continue;
    const bool lost = province == NULL || groma_property_changed (writing, province, "state")
                      || (port && writing->reshaped && groma_coast_of (writing->map, id) == 0
                          && groma_coast_of (writing->before, id) != 0);
    province = lost ? hub_among (writing, members, i, port) : province;
    if (province == NULL)
      groma_node_remove (hub);
    else if (lost || groma_word_changed (writing, id))
      groma_node_set (hub, groma_province_word (writing, province->id));
  }
}

/* State key to its number: the source's own, and the next free ones for the new. */
static GHashTable *
number_states (GromaWriting *writing, const GPtrArray *states)
{
  g_autoptr (GPtrArray) old = groma_groups_of_kind (writing->before, "state");
  GHashTable *numbers = g_hash_table_new (g_str_hash, g_str_equal);
  uint32_t top = 0;
  for (size_t i = 0; i < old->len; i++) {
    const GromaGroup *group =
      groma_map_row (writing->before, GROMA_TABLE_GROUPS, ((const GromaGroup *) old->pdata[i])->id);
    uint32_t number = 0;
    groma_parse_whole (groma_node_get (groma_recorded (writing->reading, group->id, "entry"), "id"),
                       &number);
    g_hash_table_insert (numbers, (char *) groma_group_key (group), GUINT_TO_POINTER (number));
    top = MAX (top, number);
  }
  for (size_t i = 0; i < states->len; i++)
    if (groma_group_is_new (writing, states->pdata[i]))
      g_hash_table_insert (numbers, (char *) groma_group_key (states->pdata[i]),
                           GUINT_TO_POINTER (++top));
  return numbers;
}

static void
add_state (GromaWriting *writing, const GromaBatch *batch, const GPtrArray *members,
           GHashTable *numbers)
{
  const bool land = ((const GromaProvince *) members->pdata[0])->kind == GROMA_PROVINCE_LAND;
  const GromaProvince *port = land ? hub_among (writing, members, 4, true) : NULL;
  GromaNode *file =
    groma_additions (writing, groma_map_file_path (writing->reading, NULL, "state_regions"),
                     land ? "00_states.txt" : "99_seas.txt");
  groma_node_add (file, "%s = {\n\tid = %u\n\tprovinces = { %s }",
                  groma_group_word (writing, "state", batch->value),
                  GPOINTER_TO_UINT (g_hash_table_lookup (numbers, batch->value)), batch->members);
  for (size_t i = 0; land && strcmp (groma_vic3_hubs[i], "port") != 0; i++)
    groma_node_add (file, "\t%s = \"%s\"", groma_vic3_hubs[i],
                    groma_province_word (writing, hub_among (writing, members, i, false)->id));
  if (port != NULL) {
    const GromaProvince *sea =
      groma_map_province (writing->map, groma_coast_of (writing->map, port->id));
    groma_node_add (
      file, "\tport = \"%s\"\n\tnaval_exit_id = %u", groma_province_word (writing, port->id),
      GPOINTER_TO_UINT (g_hash_table_lookup (numbers, groma_attribute (sea, "state", ""))));
  }
  g_autoptr (GString) closed = g_string_new (NULL);
  for (size_t i = 0; land && i < members->len; i++)
    if (groma_attribute (members->pdata[i], "impassable", NULL) != NULL)
      g_string_append_printf (
        closed, "%s ",
        groma_province_word (writing, ((const GromaProvince *) members->pdata[i])->id));
  if (closed->len > 0)
    groma_node_add (file, "\timpassable = { %s}", closed->str);
  if (land)
    groma_node_add (file,
                    "\tsubsistence_building = \"building_subsistence_farms\"\n\tarable_land = %u",
                    4 * members->len);
  groma_node_add (file, "}");
}

/* The lists inside the state regions that the source has. */
static void
write_flags (GromaWriting *writing, const char *key)
{
  g_autoptr (GArray) batches =
    groma_write_members (writing, NULL, groma_intern (writing->reading, "state+%s", key));
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    g_auto (GStrv) parts = g_strsplit (batch->value, "+", 2);
    GromaNode *entry = groma_recorded (
      writing->reading, groma_intern (writing->reading, "state:%s", parts[0]), "entry");
    if (entry != NULL && strcmp (parts[1], "yes") == 0)
      groma_node_add (entry, "%s = { %s }", key, batch->members);
  }
}

static void
write_states (GromaWriting *writing, GHashTable *members)
{
  g_autoptr (GPtrArray) states = groma_groups_of_kind (writing->map, "state");
  g_autoptr (GPtrArray) old = groma_groups_of_kind (writing->before, "state");
  g_autoptr (GHashTable) numbers = number_states (writing, states);
  g_autoptr (GArray) batches = groma_write_members (writing, NULL, "state");
  bool redrawn = batches->len > 0;
  for (size_t i = 0; i < old->len; i++) {
    const GromaGroup *state = old->pdata[i];
    const GromaNode *history = groma_recorded (writing->reading, state->id, "history");
    const bool gone = groma_map_row (writing->map, GROMA_TABLE_GROUPS, state->id) == NULL;
    redrawn |= gone;
    if (gone && history != NULL)
      groma_node_remove (history);
    follow_hubs (writing, groma_recorded (writing->reading, state->id, "entry"),
                 g_hash_table_lookup (members, groma_group_key (state)));
  }
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    GromaNode *entry = groma_recorded (
      writing->reading, groma_intern (writing->reading, "state:%s", batch->value), "entry");
    if (entry != NULL)
      groma_node_add (entry, "provinces = { %s }", batch->members);
    else
      add_state (writing, batch, g_hash_table_lookup (members, batch->value), numbers);
  }
  write_flags (writing, "impassable");
  write_flags (writing, "prime_land");
  if (!writing->fresh && (redrawn || writing->reshaped))
    groma_job_warn (writing->job, "the states' land changed; make the hub locators and the spline "
                                  "network again in the game's map editor");
}

static void
write_owners (GromaWriting *writing)
{
  GromaReading *reading = writing->reading;
  g_autoptr (GArray) batches = groma_write_members (writing, NULL, "state+owner");
  g_autoptr (GPtrArray) order = g_ptr_array_new ();
  g_autoptr (GHashTable) parts = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    const char *plus = strrchr (batch->value, '+');
    const char *key = groma_intern (reading, "%.*s", (int) (plus - batch->value), batch->value);
    GromaNode *history =
      groma_recorded (reading, groma_intern (reading, "state:%s", key), "history");
    const char *known = g_hash_table_lookup (parts, key);
    if (key[0] == '\0' || plus[1] == '\0')
      continue;
    if (history != NULL) {
      groma_node_add (history, "create_state = {\n\tcountry = c:%s\n\towned_provinces = { %s }\n}",
                      plus + 1, batch->members);
      continue;
    }
    if (known == NULL)
      g_ptr_array_add (order, (char *) key);
    g_hash_table_insert (
      parts, (char *) key,
      (char *) groma_intern (
        reading,
        "%s\t\tcreate_state = {\n\t\t\tcountry = c:%s\n\t\t\towned_provinces = { %s }\n\t\t}\n",
        known != NULL ? known : "", plus + 1, batch->members));
  }
  GromaNode *file =
    order->len > 0 ? groma_additions (writing, "common/history/states", "00_states.txt") : NULL;
  for (size_t i = 0; i < order->len; i++)
    groma_node_add (file, "%s\ts:%s = {\n%s\t}%s", i == 0 ? "STATES = {\n" : "",
                    groma_group_word (writing, "state", order->pdata[i]),
                    (const char *) g_hash_table_lookup (parts, order->pdata[i]),
                    i + 1 == order->len ? "\n}" : "");
}

static void
write_strategic_regions (GromaWriting *writing)
{
  g_autoptr (GArray) batches = groma_write_members (writing, "state", "strategic_region");
  g_autoptr (GHashTable) members =
    batches->len > 0 ? groma_members_by_group (writing->map, writing->provinces, "strategic_region")
                     : NULL;
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    const GromaGroup *group = groma_find_group (writing->map, "strategic_region", batch->value);
    const GromaProvince *capital =
      hub_among (writing, g_hash_table_lookup (members, batch->value), 0, false);
    if (group == NULL || capital == NULL)
      continue;
    GromaNode *entry = groma_recorded (writing->reading, group->id, "entry");
    g_autofree char *color = groma_format_color_block (group->color);
    if (entry != NULL) {
      groma_node_add (entry, "states = { %s }", batch->members);
      continue;
    }
    GromaNode *file = groma_additions (writing, "common/strategic_regions", "00_regions.txt");
    groma_node_add (file, "%s = {\n\tstates = { %s }",
                    groma_group_word (writing, "strategic_region", batch->value), batch->members);
    if (capital->kind == GROMA_PROVINCE_LAND)
      groma_node_add (file, "\tcapital_province = %s\n\tmap_color = %s",
                      groma_province_word (writing, capital->id), color);
    groma_node_add (file, "}");
  }
}

static void
write_terrains (GromaWriting *writing)
{
  GromaReading *reading = writing->reading;
  for (size_t i = 0; i < writing->provinces->len; i++) {
    const GromaProvince *province = writing->provinces->pdata[i];
    if (!groma_property_changed (writing, province, "terrain"))
      continue;
    const GromaNode *line =
      groma_recorded (reading, groma_province_subject (reading, province->id), "terrain");
    const char *terrain = groma_attribute (province, "terrain", NULL);
    if (line != NULL && terrain != NULL)
      groma_node_set (line, groma_slug (writing, terrain));
    else if (line != NULL)
      groma_node_remove (line);
    else if (terrain != NULL)
      groma_node_add (groma_ensure_map_script (writing, NULL, "province_terrains.txt"), "%s=\"%s\"",
                      groma_province_word (writing, province->id), groma_slug (writing, terrain));
  }
}

static void
add_countries (GromaWriting *writing)
{
  g_autoptr (GPtrArray) countries = groma_write_countries (writing);
  for (size_t i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    const char *capital = groma_attribute (groma_capital_of (writing, country), "state", NULL);
    GromaNode *file = groma_additions (writing, "common/country_definitions", "00_countries.txt");
    g_autofree char *color = groma_format_color_block (country->color);
    groma_node_add (file,
                    "%s = {\n\tcolor = %s\n\tcountry_type = recognized\n\ttier = "
                    "kingdom\n\tcultures = { british }",
                    country->tag, color);
    if (capital != NULL)
      groma_node_add (file, "\tcapital = %s", groma_group_word (writing, "state", capital));
    groma_node_add (file, "}");
    groma_write_name (writing, country->tag, country->name);
    groma_write_name (writing, groma_intern (writing->reading, "%s_ADJ", country->tag),
                      country->name);
  }
}

void
groma_vic3_write (GromaWriting *writing)
{
  g_autoptr (GHashTable) members =
    groma_members_by_group (writing->map, writing->provinces, "state");
  const bool wrap = groma_map_shape (writing->map)->wrap;
  hand_over_parts (writing);
  groma_write_references (writing);
  groma_write_keyed_lists (writing, NULL, "default.map", groma_vic3_waters, "");
  if (writing->fresh || wrap != groma_map_shape (writing->before)->wrap)
    groma_put_value (groma_ensure_map_script (writing, NULL, "default.map"), "wrap_x",
                     wrap ? "yes" : "no");
  write_states (writing, members);
  write_owners (writing);
  write_strategic_regions (writing);
  write_terrains (writing);
  groma_write_adjacencies (writing, "-1;-1;-1;-1;;", true, NULL);
  add_countries (writing);
}

const GromaSeed groma_vic3_seeds[] = {
  { "map_data/default.map",
    "provinces = \"provinces.png\"\ntopology = \"heightmap.heightmap\"\nrivers = \"rivers.png\"\n"
    "adjacencies = \"adjacencies.csv\"\nwrap_x = yes\nsea_starts = { }\nlakes = { }\n" },
  { "map_data/adjacencies.csv",
    "From;To;Type;Through;start_x;start_y;stop_x;stop_y;adjacency_rule_name;Comment\n" },
  { "map_data/heightmap.heightmap",
    "tile_size=65\nshould_wrap_x=no\nmax_compress_level=4\nempty_tile_offset={ 0 0 }\n" },
  { "map_data/province_terrains.txt", "" },
  { 0 },
};
