#include "projects/formats/games/export/writing.h"
#include "projects/formats/games/hoi4/hoi4.h"

/* In cities.bmp. */
enum { CITY_ON_LAND = 1 };

static const GromaGrouping groupings[] = {
  { "state", NULL, false, GROMA_GROUPED_LAND, true, true, 8, "state area county" },
  { "strategic_region", "state", false, GROMA_GROUPED_ALL, false, true, 8,
    "strategic_region region duchy" },
  { "continent", NULL, false, GROMA_GROUPED_LAND, false, false, GROMA_ANY_SIZE, "continent" },
  { 0 },
};

static const GromaTerrainType terrains[] = {
  { "mountain impassable glacier", "mountain" },
  { "hill highland", "hills" },
  { "jungle", "jungle" },
  { "forest wood taiga", "forest" },
  { "desert dryland", "desert" },
  { "marsh swamp wetland", "marsh" },
  { "urban city", "urban" },
  { "", "plains" },
};

/* A province that joins a state joins its region. */
static void
follow_states (GromaWriting *writing)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (writing->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) regions = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t round = 0; round < 3; round++)
    for (size_t i = 0; i < provinces->len; i++) {
      const GromaProvince *province = provinces->pdata[i];
      const char *state = groma_attribute (province, "state", NULL);
      const char *region = groma_attribute (province, "strategic_region", NULL);
      if (state == NULL || groma_property_changed (writing, province, "state") != (round > 0))
        continue;
      if (round == 2)
        groma_set_province_property (writing->map, province->id, "strategic_region",
                                     g_hash_table_lookup (regions, state));
      else if (region != NULL && !g_hash_table_contains (regions, state))
        g_hash_table_insert (regions, (char *) state, (char *) region);
    }
}

/* Scripts of the base game name its continents, so land without one takes the first. */
static void
fill_continents (GromaWriting *writing)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (writing->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) continents = groma_groups_of_kind (writing->before, "continent");
  const char *first = continents->len > 0 ? groma_group_key (continents->pdata[0]) : "1";
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const bool lacking = province->kind == GROMA_PROVINCE_LAND && !province->undefined
                         && groma_attribute (province, "continent", NULL) == NULL;
    if (!lacking || !groma_property_changed (writing, province, "kind"))
      continue;
    const GromaGroup *known = groma_find_group (writing->before, "continent", first);
    groma_add_group (writing->map, "continent", first, known != NULL ? known->name : first);
    groma_set_province_property (writing->map, province->id, "continent", first);
  }
}

void
groma_hoi4_conform (GromaWriting *writing)
{
  groma_conform_groups (writing, (const GromaGrouping[]){ groupings[0], groupings[1], { 0 } });
  follow_states (writing);
  if (writing->fresh) {
    g_autoptr (GPtrArray) provinces = groma_map_rows (writing->map, GROMA_TABLE_PROVINCES);
    for (size_t i = 0; i < provinces->len; i++)
      groma_set_province_property (writing->map, ((const GromaProvince *) provinces->pdata[i])->id,
                                   "continent", NULL);
  } else {
    groma_conform_groups (writing, groupings + 1);
  }
  fill_continents (writing);
  groma_conform_terrain (writing, terrains, "ocean", "lakes");
  groma_number_groups (writing, "state");
  groma_number_groups (writing, "strategic_region");
  groma_key_groups (writing, "continent", "", "");
}

/* Its position in continent.txt, where a new one is added. */
static const char *
continent_number (GromaWriting *writing, const char *key)
{
  GromaReading *reading = writing->reading;
  GromaNode *list =
    groma_node_find (groma_map_script (reading, "continent", "continent.txt"), "continents");
  uint32_t number = 0;
  if (key == NULL)
    return "0";
  GROMA_EACH (item, list)
    if (++number, strcmp (item->value, key) == 0)
      return groma_intern (reading, "%u", number);
  if (list == NULL || groma_parse_whole (key, &(uint32_t){ 0 }))
    return g_ascii_isdigit (key[0]) ? groma_field_text (writing, key, ';') : "1";
  const char *kept = groma_intern (reading, "%s", key);
  const GPtrArray *added = g_hash_table_lookup (reading->histories, "continents");
  guint at = added != NULL ? added->len : 0;
  if (added == NULL || !g_ptr_array_find ((GPtrArray *) added, kept, &at)) {
    groma_record_in (reading->histories, "continents", (char *) kept);
    groma_node_add (list, "%s", groma_group_word (writing, "continent", key));
  }
  return groma_intern (reading, "%u", number + at + 1);
}

static void
columns_of (GromaWriting *writing, const GromaProvince *province, const GromaProvince *old,
            const char **columns)
{
  const bool coastal = writing->reshaped && groma_coast_of (writing->map, province->id) != 0;
  if (groma_property_changed (writing, province, "kind"))
    columns[4] = groma_province_kind_names[province->kind];
  if (old == NULL
      || (writing->reshaped && coastal != (groma_coast_of (writing->before, old->id) != 0)))
    columns[5] = coastal ? "true" : "false";
  if (groma_property_changed (writing, province, "terrain"))
    columns[6] = groma_field_text (writing, groma_attribute (province, "terrain", "unknown"), ';');
  if (groma_property_changed (writing, province, "continent"))
    columns[7] = continent_number (writing, groma_attribute (province, "continent", NULL));
}

/* Starts the file of a new state or region, and returns it. */
static GromaNode *
start_group (GromaWriting *writing, const char *kind, const char *folder, const char *prefix,
             const GromaBatch *batch)
{
  GromaReading *reading = writing->reading;
  const GromaGroup *group = groma_find_group (writing->map, kind, batch->value);
  const char *number = groma_group_word (writing, kind, batch->value);
  const char *key = groma_intern (reading, "%s_%s", prefix, number);
  /* The usual key may still be a renumbered group's. */
  if (!writing->fresh && groma_find_group (writing->before, kind, number) != NULL)
    key = groma_intern (reading, "%s_GROMA_%s", prefix, number);
  g_hash_table_insert (reading->name_keys, (char *) groma_intern (reading, "%s", group->id),
                       (char *) key);
  GromaNode *file =
    groma_new_script (writing, folder, groma_intern (reading, "%s-%s", number, group->name));
  groma_node_add (file, "%s = {\n\tid = %s\n\tname = \"%s\"\n\tprovinces = {\n\t\t%s\n\t}", kind,
                  number, key, batch->members);
  return file;
}

/* Whether the batch went to a group that exists but had no list of provinces. */
static bool
fill_entry (GromaWriting *writing, const char *kind, const GromaBatch *batch)
{
  GromaNode *entry = groma_recorded (
    writing->reading, groma_intern (writing->reading, "%s:%s", kind, batch->value), "entry");
  if (entry != NULL)
    groma_node_add (entry, "provinces = { %s }", batch->members);
  return entry != NULL;
}

/* What provinces bring to the state that they join: "STATE/points" or "STATE/buildings" to lines.
 */
typedef GHashTable Luggage;

static const char *
luggage_of (GromaWriting *writing, Luggage *luggage, const char *state, const char *part)
{
  return g_hash_table_lookup (luggage, groma_intern (writing->reading, "%s/%s", state, part));
}

/* Victory points and buildings are written in the state, so they are cut out when a province
 * leaves. */
static void
pack_luggage (GromaWriting *writing, const GromaGroup *state, Luggage *luggage)
{
  GromaReading *reading = writing->reading;
  GromaNode *entry = groma_recorded (reading, state->id, "entry");
  GROMA_EACH_BELOW (item, entry) {
    const bool points = groma_node_is (item, "victory_points") && item->first != NULL;
    const char *word = points                                      ? item->first->value
                       : groma_node_is (item->parent, "buildings") ? item->key
                                                                   : NULL;
    const GromaProvince *province =
      groma_map_province (writing->map, groma_province_named (reading, word));
    const char *home = groma_attribute (province, "state", ""),
               *part = points ? "points" : "buildings";
    if (province == NULL || !groma_property_changed (writing, province, "state")
        || strcmp (home, groma_group_key (state)) == 0)
      continue;
    const char *packed = luggage_of (writing, luggage, home, part);
    g_autofree char *lines = groma_node_cut (item);
    if (home[0] == '\0' || !groma_node_is (points ? item->parent : item->parent->parent, "history"))
      groma_note_at (reading, item, "a province left this state, and this could not go with it");
    else
      g_hash_table_insert (luggage, (char *) groma_intern (reading, "%s/%s", home, part),
                           (char *) groma_intern (reading, "%s%s%s", packed != NULL ? packed : "",
                                                  packed != NULL ? "\n" : "", lines));
  }
}

static void
unpack_luggage (GromaWriting *writing, const GromaGroup *state, Luggage *luggage)
{
  const GPtrArray *blocks = g_hash_table_lookup (writing->reading->histories, state->id);
  const char *points = luggage_of (writing, luggage, groma_group_key (state), "points");
  const char *buildings = luggage_of (writing, luggage, groma_group_key (state), "buildings");
  if (blocks == NULL)
    return;
  GromaNode *list = groma_node_find (blocks->pdata[0], "buildings");
  if (points != NULL)
    groma_node_add (blocks->pdata[0], "%s", points);
  if (buildings != NULL && list != NULL)
    groma_node_add (list, "%s", buildings);
  else if (buildings != NULL)
    groma_node_add (blocks->pdata[0], "buildings = {\n%s}",
                    groma_indent (writing, buildings, "\t"));
}

static void
add_state (GromaWriting *writing, const GromaBatch *batch, const GPtrArray *members,
           Luggage *luggage)
{
  const char *points = luggage_of (writing, luggage, batch->value, "points");
  const char *buildings = luggage_of (writing, luggage, batch->value, "buildings");
  const GromaProvince *first = members->pdata[0];
  GromaNode *file = start_group (writing, "state", "history/states", "STATE", batch);
  groma_node_add (file, "\tmanpower = %u\n\tstate_category = rural", 50000 * members->len);
  if (groma_attribute (first, "impassable", NULL) != NULL && first->owner == NULL)
    groma_node_add (file, "\timpassable = yes");
  groma_node_add (file, "\thistory = {");
  if (first->owner != NULL)
    groma_node_add (file, "\t\towner = %s\n\t\tadd_core_of = %s", first->owner, first->owner);
  if (first->owner != NULL && first->controller != NULL)
    groma_node_add (file, "\t\tcontroller = %s", first->controller);
  if (points == NULL)
    points = groma_intern (writing->reading, "victory_points = { %s 1 }",
                           groma_province_word (writing, first->id));
  groma_node_add (file, "%s\t\tbuildings = {\n\t\t\tinfrastructure = 1\n%s\t\t}\n\t}\n}",
                  groma_indent (writing, points, "\t\t"),
                  buildings != NULL ? groma_indent (writing, buildings, "\t\t\t") : "");
}

static void
patch_state (GromaWriting *writing, const char *key, const GPtrArray *members,
             const GPtrArray *old_members)
{
  const char *subject = groma_intern (writing->reading, "state:%s", key);
  const GPtrArray *blocks = g_hash_table_lookup (writing->reading->histories, subject);
  GromaNode *entry = groma_recorded (writing->reading, subject, "entry");
  const GromaProvince *old = old_members != NULL ? old_members->pdata[0] : NULL, *given = NULL,
                      *closed = NULL;
  for (size_t i = 0; i < members->len; i++) {
    const GromaProvince *member = members->pdata[i];
    const bool stayed = !groma_property_changed (writing, member, "state");
    given =
      !stayed || groma_property_changed (writing, member, "owner+controller") ? member : given;
    closed = stayed && groma_property_changed (writing, member, "impassable") ? member : closed;
  }
  if (closed != NULL)
    groma_put_value (entry, "impassable",
                     groma_attribute (closed, "impassable", NULL) != NULL ? "yes" : NULL);
  if (given == NULL
      || (old != NULL && g_strcmp0 (given->owner, old->owner) == 0
          && g_strcmp0 (given->controller, old->controller) == 0))
    return;
  if (blocks != NULL)
    groma_write_ownership (writing, subject, blocks->pdata[0], given, old, "add_core_of");
  else if (given->owner != NULL)
    groma_node_add (entry, "history = {\n\towner = %s\n\tadd_core_of = %s\n}", given->owner,
                    given->owner);
}

static void
write_states (GromaWriting *writing)
{
  g_autoptr (GPtrArray) old_rows = groma_map_rows (writing->before, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) old_members = groma_members_by_group (writing->before, old_rows, "state");
  g_autoptr (GHashTable) members =
    groma_members_by_group (writing->map, writing->provinces, "state");
  g_autoptr (GPtrArray) states = groma_groups_of_kind (writing->before, "state");
  g_autoptr (GHashTable) luggage = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < states->len; i++)
    pack_luggage (writing, states->pdata[i], luggage);
  for (size_t i = 0; i < states->len; i++) {
    const char *key = groma_group_key (states->pdata[i]);
    if (!g_hash_table_contains (members, key))
      continue;
    patch_state (writing, key, g_hash_table_lookup (members, key),
                 g_hash_table_lookup (old_members, key));
    unpack_luggage (writing, states->pdata[i], luggage);
  }
  g_autoptr (GArray) batches = groma_write_members (writing, NULL, "state");
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    if (!fill_entry (writing, "state", batch))
      add_state (writing, batch, g_hash_table_lookup (members, batch->value), luggage);
  }
}

static void
write_regions (GromaWriting *writing)
{
  g_autoptr (GArray) batches = groma_write_members (writing, NULL, "strategic_region");
  const char *folder = groma_map_file_path (writing->reading, NULL, "strategicregions");
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    if (!fill_entry (writing, "strategic_region", batch))
      groma_node_add (start_group (writing, "strategic_region", folder, "STRATEGICREGION", batch),
                      "\tweather = {\n\t\tperiod = {\n\t\t\tbetween = { 0.0 30.11 }\n"
                      "\t\t\ttemperature = { 2.0 22.0 }\n\t\t\tno_phenomenon = 0.7\n"
                      "\t\t\train_light = 0.2\n\t\t\train_heavy = 0.1\n\t\t}\n\t}\n}");
  }
}

static void
add_countries (GromaWriting *writing)
{
  g_autoptr (GPtrArray) countries = groma_write_countries (writing);
  for (size_t i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    const char *state = groma_attribute (groma_capital_of (writing, country), "state", NULL);
    g_autofree char *color = groma_format_color_block (country->color);
    groma_add_country_file (
      writing, country, groma_additions (writing, "common/country_tags", "00_countries.txt"),
      "common",
      "graphical_culture = western_european_gfx\ngraphical_culture_2d = western_european_2d");
    groma_write_name (writing, groma_intern (writing->reading, "%s_DEF", country->tag),
                      country->name);
    if (writing->fresh || groma_mod_find (writing->mod, "common/countries/colors.txt") != NULL)
      groma_node_add (groma_ensure_script (writing, "common/countries/colors.txt"),
                      "%s = {\n\tcolor = rgb %s\n\tcolor_ui = rgb %s\n}", country->tag, color,
                      color);
    groma_node_add (
      groma_new_country_history (writing, country),
      "capital = %s\nset_politics = {\n\truling_party = neutrality\n\telections_allowed = no\n}\n"
      "set_popularities = {\n\tneutrality = 100\n}",
      state != NULL ? groma_group_word (writing, "state", state) : "1");
  }
}

/* The images that hold nothing which Groma edits, but must have the map's size. */
static void
write_scenery (GromaWriting *writing)
{
  const GromaSize size = groma_map_shape (writing->map)->size;
  GromaFile *file = groma_ensure_map_image (writing, NULL, "cities");
  GromaImageInfo info = groma_image_like (writing, file, size, GROMA_PIXELS_INDEXED);
  const size_t area = groma_rect_area (groma_rect_of_size (size));
  g_autofree uint8_t *cities = memset (g_malloc (area), CITY_ON_LAND, area);
  groma_replace_image (writing, file, groma_image_encode (&info, cities), NULL);
  groma_write_colormap (
    writing, GROMA_COLORMAP_GROUND, 2, 0,
    (const char *const[]){ "map/terrain/colormap_rgb_cityemissivemask_a.dds", NULL });
  groma_write_colormap (writing, GROMA_COLORMAP_NEUTRAL, 2, 0,
                        (const char *const[]){ "map/terrain/fow_rgb_waterspec_a.dds", NULL });
  for (int32_t level = 0; level < 3; level++)
    groma_write_colormap (
      writing, GROMA_COLORMAP_WATER, 2 << level, 255,
      (const char *const[]){
        groma_intern (writing->reading, "map/terrain/colormap_water_%d.dds", level), NULL });
}

void
groma_hoi4_write (GromaWriting *writing)
{
  groma_write_references (writing);
  groma_write_definitions (writing, columns_of);
  groma_write_adjacencies (writing, "-1;-1;-1;-1;;", true, "-1;-1;;-1;-1;-1;-1;-1;-1");
  groma_write_province_names (writing, "VICTORY_POINTS_", NULL);
  write_states (writing);
  write_regions (writing);
  add_countries (writing);
  groma_hoi4_write_rows (writing);
  if (writing->resized)
    write_scenery (writing);
}

const GromaSeed groma_hoi4_seeds[] = {
  { "map/default.map",
    "definitions = \"definition.csv\"\nprovinces = \"provinces.bmp\"\npositions = "
    "\"positions.txt\"\n"
    "terrain = \"terrain.bmp\"\nrivers = \"rivers.bmp\"\nheightmap = \"heightmap.bmp\"\n"
    "tree_definition = \"trees.bmp\"\ncontinent = \"continent.txt\"\n"
    "adjacency_rules = \"adjacency_rules.txt\"\nadjacencies = \"adjacencies.csv\"\n"
    "ambient_object = \"ambient_object.txt\"\nseasons = \"seasons.txt\"\ntree = { 3 4 7 10 }\n" },
  { "map/definition.csv", "0;0;0;0;land;false;unknown;0\n" },
  { "map/adjacencies.csv",
    "From;To;Type;Through;start_x;start_y;stop_x;stop_y;adjacency_rule_name;Comment\n"
    "-1;-1;;-1;-1;-1;-1;-1;-1\n" },
  { "map/continent.txt", "continents = {\n\teurope\n\tnorth_america\n\tsouth_america\n\taustralia\n"
                         "\tafrica\n\tasia\n\tmiddle_east\n}\n" },
  { "map/adjacency_rules.txt", "" },
  { "map/ambient_object.txt", "" },
  { "map/positions.txt", "" },
  { "map/buildings.txt", "" },
  { "map/unitstacks.txt", "" },
  { "map/weatherpositions.txt", "" },
  { "map/supply_nodes.txt", "" },
  { "map/railways.txt", "" },
  { 0 },
};
