/* Victoria 2: much as Europa Universalis, with the bitmaps upside down and no heightmap. */
#include "projects/formats/games/import/ground.h"
#include "projects/formats/games/vic2/vic2.h"

const GromaGroupFile groma_vic2_groups[] = {
  { "state", NULL, NULL, "region", "region.txt", NULL },
  { "continent", NULL, "provinces", "continent", "continent.txt", NULL },
  { 0 },
};

static void
define (GromaReading *reading)
{
  groma_read_definitions (reading, true);
}

/* Each climate has one block of effects and another of provinces. */
static void
read_climates (GromaReading *reading)
{
  GROMA_EACH (entry, groma_map_script (reading, NULL, "climate.txt")) {
    const size_t length = strlen (entry->key) - (g_str_has_suffix (entry->key, "_climate") ? 8 : 0);
    if (entry->first == NULL || groma_node_is_member (entry->first))
      groma_read_list (reading, entry, NULL, "climate",
                       groma_intern (reading, "%.*s", (int) length, entry->key));
  }
}

static void
read_terrain (GromaReading *reading)
{
  groma_read_terrain_table (reading,
                            groma_map_script (reading, "terrain_definition", "terrain.txt"), false);
  g_autoptr (GList) ids = g_hash_table_get_keys (reading->definitions);
  for (const GList *link = ids; link != NULL; link = link->next) {
    const uint32_t id = GPOINTER_TO_UINT (link->data);
    groma_set_province_property (
      reading->map, id, "terrain",
      groma_history_value (reading, groma_province_subject (reading, id), "terrain"));
  }
  groma_vote_terrain (reading);
}

static bool
has_dated_owners (const GromaReading *reading)
{
  g_autoptr (GList) histories = g_hash_table_get_values (reading->histories);
  for (const GList *link = histories; link != NULL; link = link->next)
    GROMA_EACH (item, (GromaNode *) ((GPtrArray *) link->data)->pdata[0])
      if (groma_node_find (item, "owner") != NULL)
        return true;
  return false;
}

static void
read_text (GromaReading *reading)
{
  groma_read_list (reading, groma_node_find (reading->default_map, "sea_starts"), NULL, "kind",
                   "sea");
  for (const GromaGroupFile *layout = groma_vic2_groups; layout->kind != NULL; layout++)
    groma_read_group_file (reading, layout);
  GROMA_EACH (entry, groma_map_script (reading, "region_sea", "region_sea.txt"))
    groma_read_list (reading, entry, NULL, NULL, NULL);
  GROMA_EACH (entry, groma_map_script (reading, "positions", "positions.txt")) {
    groma_mention_key (reading, entry, NULL);
    groma_record (reading, entry->key, "position", entry);
  }
  read_climates (reading);
  groma_read_province_histories (reading);
  read_terrain (reading);
  groma_read_province_names (reading, "PROV");
  groma_read_adjacencies (reading, false);
  GromaFile *tags = groma_mod_find (reading->mod, "common/countries.txt");
  GROMA_EACH (entry, groma_mod_script (reading->mod, tags))
    groma_read_country_tag (reading, entry, "common");
  groma_read_country_histories (reading, NULL);
  if (reading->date_is_assumed && has_dated_owners (reading))
    groma_job_warn (reading->job,
                    "no bookmark gives the start date; owners are those of %s (--date)",
                    reading->game->start_date);
}

const GromaGame groma_vic2 = {
  .name = "vic2",
  .markers = (const char *const[]){ "map/region_sea.txt", "map/default.map:border_heights",
                                    "map/default.map:region_sea", "map/default.map:sea_starts",
                                    "common/countries.txt", "history/pops", "history/provinces",
                                    "map/continent.txt:provinces =", NULL },
  .map_folder = "map",
  .folders = (const char *const[]){ "history/provinces", "common/countries", NULL },
  .style = { GROMA_CHARSET_WINDOWS_1252, false, "\r\n" },
  .names_folder = "localisation",
  .new_names_file = "localisation/00_groma.csv",
  .start_date = "1836.1.1",
  .south_up = true,
  .no_heights = true,
  .wrap = true,
  .sea_level = 95 * 257,
  .relief = 36,
  .north = 75,
  .south = -40,
  .terrain =
    (const GromaIndexedTerrain[]){
      { "arctic", "0 1 2 3", NULL },
      { "farmlands", "8 9 10 11", NULL },
      { "forest", "12 13 14 15", NULL },
      { "hills", "16 17 18 19", NULL },
      { "woods", "20 21 22 23", NULL },
      { "mountain", "24 25 26 27 28 29 30 31", NULL },
      { "plains", "32 33 34 35", NULL },
      { "steppe", "36 37 38 39", NULL },
      { "jungle", "40 41 42 43", NULL },
      { "marsh", "44 45 46 47", NULL },
      { "desert", "48 49 50 51", NULL },
      { "ocean", "254", NULL },
      { 0 },
    },
  .define = define,
  .read = read_text,
  .conform = groma_vic2_conform,
  .write = groma_vic2_write,
  .seeds = groma_vic2_seeds,
  .replaced = (const char *const[]){ "history/provinces", "history/countries", "history/pops",
                                     "history/diplomacy", "history/units", "history/wars", NULL },
  .needs = "pops for every land province, parties and flags for the countries, a bookmark, the "
           "colour maps in map/terrain, and replacements for the base game's events and decisions "
           "that name its provinces",
};
