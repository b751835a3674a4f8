/* Europa Universalis V. Its smallest unit is a location, which is known by its name. */
#include "editor/map/capacity.h"
#include "editor/map/province-stats.h"
#include "projects/formats/games/eu5/eu5.h"
#include "projects/formats/games/eu5/locations.h"
#include "projects/formats/games/import/countries.h"
#include "projects/formats/games/import/groups.h"
#include "projects/formats/games/import/locators.h"
#include "projects/formats/games/import/names.h"
#include "projects/formats/games/import/tables.h"
#include "projects/formats/games/mod/properties.h"
#include "projects/formats/games/references/scan.h"

const char *const groma_eu5_levels[] = { "province_definition", "area", "region", "subcontinent",
                                         "continent" };

const GromaListKey groma_eu5_zones[] = {
  { "impassable_mountains", "impassable", "yes" },
  { "non_ownable", "uninhabitable", "yes" },
  { "volcanoes", "volcano", "yes" },
  { "earthquakes", "earthquakes", "yes" },
  { "sea_zones", "kind", "sea" },
  { "lakes", "kind", "lake" },
  { 0 },
};

/* The set of the names that the map's own files use. A new world declares tens of thousands more,
 * so that the base game's scripts still load. */
static GHashTable *
names_in_use (GromaImporter *importer)
{
  GHashTable *used = g_hash_table_new (g_str_hash, g_str_equal);
  const GromaNode *const roots[] = { groma_location_hierarchy (importer), importer->default_map };
  for (size_t i = 0; i < G_N_ELEMENTS (roots); i++)
    GROMA_EACH_BELOW (item, roots[i])
      if (groma_node_is_member (item))
        g_hash_table_add (used, (char *) item->value);
  GROMA_EACH (entry, groma_location_templates (importer))
    g_hash_table_add (used, (char *) entry->key);
  return used;
}

static void
define_location (GromaImporter *importer, GromaNode *entry, bool spare, GHashTable *colors)
{
  GromaProvince province = {
    .id = (uint32_t) groma_map_count (importer->map, GROMA_TABLE_PROVINCES) + 1,
    .attributes = (const char *const[]){ GROMA_PROVINCE_KEY, entry->key, NULL },
  };
  if (!groma_parse_location_color (entry->value, &province.color) || entry->key[0] == '\0') {
    groma_note_at (importer, entry, "an entry that is not NAME = RRGGBB is skipped");
    return;
  }
  if (g_hash_table_contains (importer->keys, entry->key)) {
    if (!spare)
      groma_note_at (importer, entry, "this id was defined before; the first row counts");
    return;
  }
  const bool hidden = !g_hash_table_add (colors, GUINT_TO_POINTER (province.color)) && spare;
  g_hash_table_insert (importer->keys, (char *) entry->key,
                       GUINT_TO_POINTER (hidden ? 0 : province.id));
  if (hidden)
    return;
  groma_map_put (importer->map, GROMA_TABLE_PROVINCES, &province);
  if (spare)
    groma_record_in (importer->listings, "spare", entry);
  else
    groma_record (importer, groma_province_subject (importer, province.id), "color", entry);
}

/* Those in use come first, so that they get the pixels of a colour that is given twice. */
void
groma_eu5_define (GromaImporter *importer)
{
  g_autoptr (GPtrArray) entries = groma_folder_entries (importer, GROMA_EU5_NAMES);
  g_autoptr (GHashTable) used = names_in_use (importer), colors = g_hash_table_new (NULL, NULL);
  GError *error = NULL;
  if (!groma_check_capacity (entries->len, &error)) {
    g_prefix_error (&error, "%s: ", GROMA_EU5_NAMES);
    groma_mod_fail (importer->mod, error);
    return;
  }
  for (size_t spare = 0; spare < 2; spare++)
    for (size_t i = 0; i < entries->len; i++) {
      GromaNode *entry = entries->pdata[i];
      if (spare == !g_hash_table_contains (used, entry->key))
        define_location (importer, entry, spare, colors);
    }
  if (g_hash_table_size (importer->keys) == 0 && groma_mod_check (importer->mod, NULL))
    groma_job_warn (importer->job, "%s gives no location a colour", GROMA_EU5_NAMES);
}

/* A name that has no pixels and is in none of the map's files is only declared. */
static void
drop_spare_names (GromaImporter *importer)
{
  const GPtrArray *spares = g_hash_table_lookup (importer->listings, "spare");
  if (spares == NULL
      || groma_layer_is_blank (groma_map_layer (importer->map, GROMA_LAYER_PROVINCE)))
    return;
  g_autoptr (GArray) unpainted = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0; i < spares->len; i++) {
    const GromaNode *entry = spares->pdata[i];
    const uint32_t id = groma_province_named (importer, entry->key);
    if (groma_map_extent (importer->map, id).pixels > 0)
      continue;
    g_array_append_val (unpainted, id);
    g_hash_table_insert (importer->keys, (char *) entry->key, NULL);
  }
  for (guint i = 0; i < unpainted->len; i++)
    groma_map_remove (importer->map, GROMA_TABLE_PROVINCES,
                      GROMA_KEY (g_array_index (unpainted, uint32_t, i)));
}

static void
read_location_names (GromaImporter *importer)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (importer->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (province->undefined)
      continue;
    const char *key = groma_stated_word (importer, province);
    groma_set_province_property (importer->map, province->id, "name",
                                 groma_read_name (importer,
                                                  groma_province_subject (importer, province->id),
                                                  key, groma_name_from_key (importer, key)));
  }
}

/* A group's kind follows from its depth. */
static void
read_level (GromaImporter *importer, GromaNode *block, size_t level)
{
  const char *kind = groma_eu5_levels[level];
  GROMA_EACH (entry, block) {
    if (!entry->block || entry->key[0] == '\0')
      continue;
    groma_read_group (importer, kind, entry->key, entry, entry->key);
    if (level + 1 < GROMA_EU5_N_LEVELS)
      groma_set_group_attribute (importer->map, kind, entry->key, groma_eu5_levels[level + 1],
                                 block->key);
    if (level == 0 || groma_node_is_member (entry->first))
      groma_read_list (importer, entry, NULL, kind, entry->key);
    if (level > 0)
      read_level (importer, entry, level - 1);
  }
}

/* The start files are named freely, so the block for new entries is known by what it holds. */
static void
note_home (GromaImporter *importer, const char *topic, GromaNode *block)
{
  const GromaFile *file = groma_mod_find (importer->mod, block->text->name);
  if (file != NULL && !file->from_base && groma_recorded (importer, "start", topic) == NULL)
    groma_record (importer, "start", topic, block);
}

static void
read_locations (GromaImporter *importer, GromaNode *locations)
{
  GROMA_EACH (entry, locations) {
    const uint32_t id = entry->block ? groma_province_named (importer, entry->key) : 0;
    if (id == 0)
      continue;
    groma_record_in (importer->histories, groma_province_subject (importer, id), entry);
    if (groma_node_find (entry, "define_pop") != NULL)
      note_home (importer, "pops", locations);
    if (groma_node_find (entry, "rank") != NULL)
      note_home (importer, "towns", locations);
  }
}

static bool
is_land_list (const GromaNode *item)
{
  return item->block
         && (g_str_has_prefix (item->key, "own_") || groma_node_is (item, "control")
             || groma_node_is (item, "control_core"));
}

/* Adds BLOCK's items to ITEMS, with those of the file that an `include` names in its place. That is
 * a template's name, or a path below main_menu. SEEN is the set of the GromaFiles read so far: one
 * place has one owner, so a file's lists count once. */
static void
expand_includes (GromaImporter *importer, const GromaNode *block, GHashTable *seen,
                 GPtrArray *items)
{
  g_autoptr (GPtrArray) due = g_ptr_array_new ();
  g_ptr_array_add (due, groma_node_first (block));
  while (due->len > 0) {
    GromaNode *item = g_ptr_array_steal_index (due, due->len - 1);
    if (item == NULL)
      continue;
    g_ptr_array_add (due, item->next);
    if (item->block || !groma_node_is (item, "include")) {
      g_ptr_array_add (items, item);
      continue;
    }
    const char *folder = strchr (item->value, '/') != NULL ? "main_menu" : GROMA_EU5_TEMPLATES;
    GromaFile *file =
      groma_mod_find (importer->mod, groma_intern (importer, "%s/%s.txt", folder, item->value));
    if (file != NULL && g_hash_table_add (seen, file))
      g_ptr_array_add (due, groma_node_first (groma_mod_script (importer->mod, file)));
  }
}

static void
read_country_setup (GromaImporter *importer, GromaNode *entry, GHashTable *seen)
{
  const char *subject = groma_country_subject (importer, entry->key);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  GromaNode *capital = NULL;
  bool landed = false;
  expand_includes (importer, entry, seen, items);
  for (size_t i = 0; i < items->len; i++) {
    GromaNode *item = items->pdata[i];
    const bool owns = g_str_has_prefix (item->key, "own_");
    capital = groma_node_is (item, "capital") ? item : capital;
    if (is_land_list (item)) {
      groma_read_list (importer, item, NULL, owns ? "owner" : "controller", entry->key);
      groma_record (importer, subject, item->key, item);
      landed = true;
    }
  }
  groma_record (importer, subject, "capital", capital);
  if (landed || groma_recorded (importer, subject, "setup") == NULL)
    groma_record (importer, subject, "setup", entry);
  if (landed)
    note_home (importer, "countries", entry->parent);
}

/* The lists of other bookmarks give no owners, but follow the locations that go. */
static void
read_other_starts (GromaImporter *importer, GHashTable *seen)
{
  g_autoptr (GPtrArray) files = groma_mod_list (importer->mod, GROMA_EU5_SETUP, ".txt", true);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    if (file->from_base || g_hash_table_contains (seen, file))
      continue;
    const GromaNode *root = groma_mod_script (importer->mod, file);
    GROMA_EACH_BELOW (item, root)
      if (is_land_list (item))
        groma_read_list (importer, item, NULL, NULL, NULL);
  }
}

static void
read_start (GromaImporter *importer)
{
  g_autoptr (GPtrArray) files =
    groma_mod_list (importer->mod, groma_eu5_start_folder (importer->mod), ".txt", true);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) entries = g_ptr_array_new ();
  for (size_t i = 0; i < files->len; i++)
    if (g_hash_table_add (seen, files->pdata[i]))
      expand_includes (importer, groma_mod_script (importer->mod, files->pdata[i]), seen, entries);
  for (size_t i = 0; i < entries->len; i++) {
    GromaNode *entry = entries->pdata[i];
    if (groma_node_is (entry, "locations"))
      read_locations (importer, entry);
    GROMA_EACH (inner, groma_node_is (entry, "countries") ? entry : NULL)
      GROMA_EACH (country, groma_node_is (inner, "countries") ? inner : NULL)
        if (country->block && country->key[0] != '\0')
          read_country_setup (importer, country, seen);
  }
  read_other_starts (importer, seen);
  g_autoptr (GPtrArray) provinces = groma_map_rows (importer->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (province->controller != NULL && g_strcmp0 (province->controller, province->owner) == 0)
      groma_set_province_property (importer->map, province->id, "controller", NULL);
  }
}

static void
read_countries (GromaImporter *importer)
{
  g_autoptr (GPtrArray) entries = groma_folder_entries (importer, GROMA_EU5_COUNTRIES);
  for (size_t i = 0; i < entries->len; i++) {
    GromaNode *entry = entries->pdata[i];
    const char *tag = groma_node_bare_key (entry), *subject = groma_country_subject (importer, tag);
    if (!entry->block || tag[0] == '\0')
      continue;
    groma_read_country (importer, tag, entry, tag);
    groma_record (importer, subject, "tag", entry);
    const GromaNode *capital = groma_recorded (importer, subject, "capital");
    const uint32_t id = capital != NULL ? groma_province_named (importer, capital->value) : 0;
    if (id == 0)
      continue;
    GromaCountry country = *groma_map_country (importer->map, tag);
    const char *const attributes[] = { "capital", groma_province_subject (importer, id), NULL };
    country.attributes = attributes;
    groma_map_put (importer->map, GROMA_TABLE_COUNTRIES, &country);
  }
}

void
groma_eu5_read (GromaImporter *importer)
{
  drop_spare_names (importer);
  read_location_names (importer);
  groma_read_keyed_lists (importer, importer->default_map, groma_eu5_zones);
  read_level (importer, groma_location_hierarchy (importer), GROMA_EU5_N_LEVELS - 1);
  GROMA_EACH (entry, groma_location_templates (importer)) {
    const uint32_t id = entry->block ? groma_province_named (importer, entry->key) : 0;
    if (id != 0)
      groma_record (importer, groma_province_subject (importer, id), "entry", entry);
  }
  read_start (importer);
  read_countries (importer);
  groma_read_adjacencies (importer, false);
  groma_mod_text (importer->mod, groma_map_file (importer, "ports", "ports.csv"));
  groma_read_locators (importer);
  groma_keep_referring_files (importer);
  GromaFile *biomes = groma_mod_find (importer->mod, GROMA_EU5_BIOMES);
  if (biomes != NULL)
    biomes->kept |= !biomes->from_base;
}
