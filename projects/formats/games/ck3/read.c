/* Crusader Kings III has no countries. A realm stands in for one: all the counties whose holders
 * answer to one top liege. Its tag is that ruler's highest title. */
#include "projects/formats/games/ck3/ck3.h"

enum { MAX_LIEGES = 16 };

const char *const groma_ck3_tiers[GROMA_CK3_TIERS] = { "county", "duchy", "kingdom", "empire" };

/* Later keys override the kind that earlier ones gave. */
const GromaListKey groma_ck3_zones[] = {
  { "impassable_mountains", "kind+impassable", "land+yes" },
  { "impassable_seas", "kind+impassable", "sea+yes" },
  { "sea_zones", "kind+river", "sea+" },
  { "river_provinces", "kind+river", "sea+yes" },
  { "lakes", "kind", "lake" },
  { 0 },
};

const GromaListKey groma_ck3_winters[] = {
  { "mild_winter", "winter", "mild" },
  { "normal_winter", "winter", "normal" },
  { "severe_winter", "winter", "severe" },
  { 0 },
};

static void
define (GromaReading *reading)
{
  groma_read_definitions (reading, true);
}

/* -1 for a barony, and less for what is no title. */
static int32_t
tier_of (const char *key)
{
  static const char letters[] = "bcdkeh";
  const char *letter = key[0] != '\0' && key[1] == '_' ? strchr (letters, key[0]) : NULL;
  return letter != NULL ? (int32_t) (letter - letters) - 1 : -2;
}

static void
read_barony (GromaReading *reading, GromaNode *barony)
{
  GromaNode *number = groma_node_find (barony, "province");
  const uint32_t id = number != NULL ? groma_province_named (reading, number->value) : 0;
  groma_mention (reading, number, NULL, barony);
  if (id == 0)
    return;
  const char *subject = groma_province_subject (reading, id);
  groma_record (reading, subject, "barony", barony);
  groma_set_province_property (
    reading->map, id, "name",
    groma_read_name (reading, subject, barony->key, groma_name_from_key (reading, barony->key)));
  if (tier_of (barony->parent->key) == 0)
    groma_set_province_property (reading->map, id, "county", barony->parent->key);
}

static void
read_title (GromaReading *reading, GromaNode *title)
{
  const int32_t tier = title->block ? tier_of (title->key) : -2;
  if (tier == -1)
    read_barony (reading, title);
  if (tier < 0)
    return;
  groma_record (reading, title->key, "title", title);
  groma_mention (reading, groma_node_find (title, "capital"), "county", NULL);
  if ((size_t) tier < GROMA_CK3_TIERS)
    groma_read_group (reading, groma_ck3_tiers[tier], title->key, title, title->key);
  if (tier < GROMA_CK3_TIERS - 1 && tier_of (title->parent->key) == tier + 1)
    groma_set_group_attribute (reading->map, groma_ck3_tiers[tier], title->key,
                               groma_ck3_tiers[tier + 1], title->parent->key);
  GROMA_EACH (item, title)
    read_title (reading, item);
}

/* A mod with its own calendar and no bookmark starts when the most counties get a holder. */
static void
fit_date (GromaReading *reading, const GPtrArray *histories)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (g_str_hash, g_str_equal);
  const char *commonest = NULL;
  size_t most = 0;
  for (size_t i = 0; i < histories->len; i++)
    GROMA_EACH (dated, (GromaNode *) histories->pdata[i]) {
      GromaDate date;
      if (!groma_parse_date (dated->key, &date) || groma_node_get (dated, "holder") == NULL)
        continue;
      if (date <= reading->date)
        return;
      const size_t count = GPOINTER_TO_SIZE (g_hash_table_lookup (counts, dated->key)) + 1;
      g_hash_table_insert (counts, (char *) dated->key, GSIZE_TO_POINTER (count));
      commonest = count > most ? dated->key : commonest;
      most = MAX (most, count);
    }
  if (groma_parse_date (commonest, &reading->date))
    groma_job_warn (reading->job,
                    "no bookmark gives the start date; owners are those of %s (--date)", commonest);
}

/* Each holder's highest title. */
static GHashTable *
primary_titles (GromaReading *reading, const GPtrArray *histories)
{
  GHashTable *titles = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < histories->len; i++) {
    const char *title = ((const GromaNode *) histories->pdata[i])->key;
    const char *holder = groma_history_value (reading, title, "holder");
    const char *known = holder != NULL ? g_hash_table_lookup (titles, holder) : NULL;
    if (holder != NULL && (known == NULL || tier_of (title) > tier_of (known)))
      g_hash_table_insert (titles, (char *) holder, (char *) title);
  }
  return titles;
}

static const char *
liege_of (GromaReading *reading, const char *title)
{
  const char *above = groma_history_value (reading, title, "liege");
  return above != NULL ? groma_history_value (reading, above, "holder") : NULL;
}

/* Adds the country too. NULL for a county without a holder. */
static const char *
realm_of (GromaReading *reading, const char *county, GHashTable *titles)
{
  const char *holder = groma_history_value (reading, county, "holder");
  for (size_t step = 0; holder != NULL && step < MAX_LIEGES; step++) {
    const char *liege = liege_of (reading, g_hash_table_lookup (titles, holder));
    if (step == 0 && (liege == NULL || strcmp (liege, holder) == 0))
      liege = liege_of (reading, county);
    if (liege == NULL || strcmp (liege, holder) == 0)
      break;
    holder = liege;
  }
  if (holder == NULL)
    return NULL;
  const char *title = g_hash_table_lookup (titles, holder);
  const char *tag =
    g_str_has_prefix (holder, GROMA_CK3_RULER) && holder[strlen (GROMA_CK3_RULER)] != '\0'
      ? holder + strlen (GROMA_CK3_RULER)
      : title;
  if (groma_map_country (reading->map, tag) != NULL)
    return tag;
  const char *subject = groma_country_subject (reading, tag);
  groma_read_country (reading, tag, groma_recorded (reading, title, "title"), tag);
  groma_record (reading, subject, "holder", groma_history_find (reading, title, "holder"));
  GromaCountry country = *groma_map_country (reading->map, tag);
  country.name = groma_read_name (reading, subject, title, groma_name_from_key (reading, title));
  country.attributes = (const char *const[]){ "holder", holder, NULL };
  groma_map_put (reading->map, GROMA_TABLE_COUNTRIES, &country);
  return tag;
}

static void
read_realms (GromaReading *reading)
{
  g_autoptr (GPtrArray) histories = groma_folder_entries (reading, "history/titles");
  for (size_t i = 0; i < histories->len; i++) {
    GromaNode *history = histories->pdata[i];
    if (history->block)
      groma_record_in (reading->histories, history->key, history);
    if (tier_of (history->key) == 0)
      groma_mention_key (reading, history, "county");
  }
  if (reading->date_is_assumed)
    fit_date (reading, histories);
  g_autoptr (GHashTable) titles = primary_titles (reading, histories);
  g_autoptr (GPtrArray) provinces = groma_map_rows (reading->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const char *county = groma_attributes_get (province->attributes, "county");
    if (county != NULL)
      groma_set_province_property (reading->map, province->id, "owner",
                                   realm_of (reading, county, titles));
  }
}

static void
read_province_entries (GromaReading *reading)
{
  g_autoptr (GPtrArray) entries = groma_folder_entries (reading, "common/province_terrain");
  const size_t n_terrains = entries->len;
  g_ptr_array_extend_and_steal (entries, groma_folder_entries (reading, "history/provinces"));
  for (size_t i = 0; i < entries->len; i++) {
    GromaNode *entry = entries->pdata[i];
    const uint32_t id = groma_province_named (reading, entry->key);
    const char *subject = groma_province_subject (reading, id);
    groma_mention_key (reading, entry, NULL);
    if (i >= n_terrains) {
      if (id != 0)
        groma_record_in (reading->histories, subject, entry);
    } else if (!entry->block) {
      groma_record (reading, subject, "terrain", entry);
      groma_set_province_property (reading->map, id, "terrain", entry->value);
    }
  }
}

void
groma_read_locators (GromaReading *reading)
{
  g_autoptr (GPtrArray) files =
    groma_mod_list (reading->mod, "gfx/map/map_object_data", "_locators.txt", false);
  for (size_t i = 0; i < files->len; i++)
    GROMA_EACH (locator, groma_mod_script (reading->mod, files->pdata[i])) {
      GromaNode *instances = groma_node_find (locator, "instances");
      if (instances != NULL)
        groma_record_in (reading->histories, "locators", instances);
      GROMA_EACH (instance, instances)
        groma_mention (reading, groma_node_find (instance, "id"), NULL, instance);
    }
}

static void
read_references (GromaReading *reading)
{
  g_autoptr (GPtrArray) regions =
    groma_folder_entries (reading, groma_map_file_path (reading, NULL, "geographical_regions"));
  GROMA_EACH (region, groma_map_script (reading, "island_region", "island_region.txt"))
    g_ptr_array_add (regions, region);
  GROMA_EACH (region, groma_map_script (reading, "geographical_region", "geographical_region.txt"))
    g_ptr_array_add (regions, region);
  for (size_t i = 0; i < regions->len; i++) {
    groma_read_list (reading, groma_node_find (regions->pdata[i], "provinces"), NULL, NULL, NULL);
    groma_read_list (reading, groma_node_find (regions->pdata[i], "counties"), "county", NULL,
                     NULL);
    groma_read_list (reading, groma_node_find (regions->pdata[i], "duchies"), "duchy", NULL, NULL);
  }
  g_autoptr (GPtrArray) mappings = groma_folder_entries (reading, "history/province_mapping");
  g_ptr_array_extend_and_steal (mappings,
                                groma_folder_entries (reading, "history/province_mappings"));
  for (size_t i = 0; i < mappings->len; i++) {
    groma_mention_key (reading, mappings->pdata[i], NULL);
    groma_mention (reading, mappings->pdata[i], NULL, mappings->pdata[i]);
  }
  groma_read_locators (reading);
}

static void
name_waters (GromaReading *reading)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (reading->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (province->kind != GROMA_PROVINCE_LAND
        && g_hash_table_contains (reading->names, province->name))
      groma_set_province_property (reading->map, province->id, "name",
                                   groma_read_name (reading,
                                                    groma_province_subject (reading, province->id),
                                                    province->name, province->name));
  }
}

static void
read_text (GromaReading *reading)
{
  groma_read_keyed_lists (reading, reading->default_map, groma_ck3_zones);
  groma_read_keyed_lists (reading, groma_map_script (reading, "climate", "climate.txt"),
                          groma_ck3_winters);
  name_waters (reading);
  g_autoptr (GPtrArray) titles = groma_folder_entries (reading, "common/landed_titles");
  for (size_t i = 0; i < titles->len; i++)
    read_title (reading, titles->pdata[i]);
  read_realms (reading);
  read_province_entries (reading);
  groma_read_adjacencies (reading, false);
  read_references (reading);
}

const GromaGame groma_ck3 = {
  .name = "ck3",
  .markers =
    (const char *const[]){ "common/landed_titles", "history/titles", "common/province_terrain",
                           "map_data/island_region.txt",
                           "map_data/default.map:impassable_mountains",
                           "map_data/default.map:island_region", "map_data/definition.csv", NULL },
  .map_folder = "map_data",
  .folders = (const char *const[]){ "common/landed_titles", "common/province_terrain",
                                    "history/titles", "history/provinces", NULL },
  .style = { GROMA_CHARSET_UTF8, true, "\n" },
  .names_folder = "localization",
  .new_names_file = "localization/replace/english/groma_l_english.yml",
  .start_date = "1066.9.15",
  .ownership = "county",
  .jomini = true,
  .gapless = true,
  .sea_level = 3932,
  .relief = 50,
  .north = 66,
  .south = 8,
  .define = define,
  .read = read_text,
  .conform = groma_ck3_conform,
  .write = groma_ck3_write,
  .seeds = groma_ck3_seeds,
  .replaced =
    (const char *const[]){ "common/landed_titles", "common/province_terrain", "history/titles",
                           "history/provinces", "history/province_mapping", "history/characters",
                           "history/wars", "map_data/geographical_regions", NULL },
  .needs = "dynasties and families for the rulers, cultures and faiths to suit, a bookmark, "
           "geographical regions, and one save in the game's map editor, which writes nodes.dat",
};
