#include "projects/formats/games/ck3/start-checks.h"

#include "editor/map/province-stats.h"
#include "projects/formats/games/checks/scan.h"
#include "projects/formats/games/import/record.h"

/* The top-level items of the scripts in FOLDER, the base game's too unless OWN. */
static GPtrArray *
entries_in (GromaFileCheck *check, const char *folder, bool own)
{
  g_autoptr (GPtrArray) files = groma_mod_list (check->mod, folder, ".txt", true);
  GPtrArray *entries = g_ptr_array_new ();
  for (size_t i = 0; i < files->len; i++)
    if (!own || !((const GromaFile *) files->pdata[i])->from_base)
      GROMA_EACH (entry, groma_try_script (check, files->pdata[i]))
        g_ptr_array_add (entries, entry);
  return entries;
}

static GHashTable *
index_entries (const GPtrArray *entries)
{
  GHashTable *by_key = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < entries->len; i++)
    g_hash_table_insert (by_key, (char *) ((const GromaNode *) entries->pdata[i])->key,
                         entries->pdata[i]);
  return by_key;
}

static bool
ever_holds (const GPtrArray *histories, const char *title, const char *character)
{
  for (size_t i = 0; i < histories->len; i++) {
    const GromaNode *history = histories->pdata[i];
    GROMA_EACH_BELOW (item, groma_node_is (history, title) ? history : NULL)
      if (g_str_has_prefix (item->key, "holder") && strcmp (item->value, character) == 0)
        return true;
  }
  return false;
}

static void
check_bookmarks (GromaFileCheck *check)
{
  g_autoptr (GPtrArray) bookmarks = entries_in (check, "common/bookmarks/bookmarks", true);
  if (bookmarks->len == 0 || groma_base_may_supply (check, "history/characters")
      || groma_base_may_supply (check, "history/titles"))
    return;
  g_autoptr (GPtrArray) people = entries_in (check, "history/characters", false);
  g_autoptr (GPtrArray) histories = entries_in (check, "history/titles", false);
  g_autoptr (GHashTable) characters = index_entries (people);
  for (size_t i = 0; i < bookmarks->len; i++)
    GROMA_EACH (item, (const GromaNode *) bookmarks->pdata[i]) {
      const char *id = groma_node_get (item, "history_id"), *title = groma_node_get (item, "title");
      if (!groma_node_is (item, "character") || id == NULL)
        continue;
      if (!g_hash_table_contains (characters, id))
        groma_report_node (check, item, 0, "There is no character %s in history/characters", id);
      else if (title != NULL && !ever_holds (histories, title, id))
        groma_report_node (check, item, 0, "Character %s never holds %s", id, title);
    }
}

/* Adds the provinces, titles and regions that REGION is made of. */
static void
collect_members (const GromaNode *region, GHashTable *regions, GHashTable *members)
{
  g_autoptr (GPtrArray) due = g_ptr_array_new ();
  g_ptr_array_add (due, (GromaNode *) region);
  for (size_t i = 0; i < due->len; i++)
    GROMA_EACH (list, (const GromaNode *) due->pdata[i])
      GROMA_EACH (member, groma_node_is (list, "color") ? NULL : list)
        if (g_hash_table_add (members, (char *) member->value) && groma_node_is (list, "regions"))
          g_ptr_array_add (due, g_hash_table_lookup (regions, member->value));
}

/* Regions are filled when the titles are loaded, before any history moves one de jure. */
static bool
is_member (GromaFileCheck *check, const GromaProvince *province, GHashTable *members)
{
  const char *subject = groma_province_subject (check->importer, province->id);
  for (const GromaNode *title = groma_recorded (check->importer, subject, "barony"); title != NULL;
       title = title->parent)
    if (title->key[0] != '\0' && g_hash_table_contains (members, title->key))
      return true;
  return g_hash_table_contains (members, subject);
}

static void
check_styles (GromaFileCheck *check)
{
  static const char folder[] = "map_data/geographical_regions";
  g_autoptr (GPtrArray) entries = entries_in (check, folder, false);
  g_autoptr (GHashTable) regions = index_entries (entries);
  g_autoptr (GHashTable) members = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < entries->len; i++)
    if (g_strcmp0 (groma_node_get (entries->pdata[i], "graphical"), "yes") == 0)
      collect_members (entries->pdata[i], regions, members);
  g_autoptr (GPtrArray) provinces = groma_map_rows (check->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  /* A mod with no such region lacks an override, which is said once. */
  for (size_t i = 0; g_hash_table_size (members) > 0 && i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (groma_group_of (check->map, province, "county") != NULL
        && !is_member (check, province, members))
      g_ptr_array_add (ids, (char *) groma_province_subject (check->importer, province->id));
  }
  g_autofree char *list = groma_list_some (ids);
  if (ids->len > 0)
    groma_report_file (check, folder, "Baronies' provinces in no graphical region: %s", list);
}

const GromaFileRule groma_ck3_bookmark_ruler = {
  "bookmark-ruler",
  "A bookmark whose character or title is wrong may crash the game.",
  GROMA_GRADE_WARNING,
  check_bookmarks,
};

const GromaFileRule groma_ck3_graphical_region = {
  "graphical-region",
  "A holding takes its look from its province's graphical region.",
  GROMA_GRADE_WARNING,
  check_styles,
};
