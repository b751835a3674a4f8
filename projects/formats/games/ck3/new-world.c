/* What the base game's scripts expect of a map: regions, titles and holy sites. */
#include "projects/formats/games/export/jomini/new-world.h"
#include "editor/generate/land-cover.h"
#include "editor/map/province-stats.h"
#include "projects/formats/games/ck3/ck3.h"
#include "projects/formats/games/ck3/write.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/base-game.h"
#include "projects/formats/games/export/new-world/calendar.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/script/copy.h"

#include <math.h>

enum { GAME_YEARS = 387 };

#define REGIONS "map_data/geographical_regions"

typedef enum { WESTERN, MEDITERRANEAN, MENA, INDIA, STEPPE, SIBERIA, EAST_ASIA, N_STYLES } Style;

/* The regions that buildings take their look from. */
static const char *const style_regions[N_STYLES] = {
  "graphical_western", "graphical_mediterranean", "graphical_mena",      "graphical_india",
  "graphical_steppe",  "graphical_siberia",       "graphical_east_asia",
};

/* By the land of its county's seat, so that a county has one look. */
static Style
style_of (const GromaCounties *counties, const GromaProvince *province)
{
  const GromaMap *map = counties->exporter->map;
  const GromaCounty *county =
    groma_county_find (counties, groma_attribute (province, "county", NULL));
  const GromaProvince *seat = county != NULL ? county->baronies->pdata[0] : province;
  const char *terrain = groma_attribute (seat, "terrain", "");
  const double latitude =
    fabs (groma_latitude_of_row (groma_map_shape (map), groma_map_extent (map, seat->id).inside.y));
  if (groma_has_any (terrain, "desert drylands"))
    return MENA;
  if (groma_has_any (terrain, "steppe"))
    return STEPPE;
  return latitude < 22 ? INDIA : latitude < 40 ? MEDITERRANEAN : latitude < 62 ? WESTERN : SIBERIA;
}

static void
write_regions (const GromaCounties *counties)
{
  GromaExporter *exporter = counties->exporter;
  GromaNode *file = groma_ensure_script (exporter, REGIONS "/zz_groma_regions.txt");
  g_autoptr (GHashTable) written = g_hash_table_new (g_str_hash, g_str_equal);
  GString *members[N_STYLES];
  for (Style style = 0; style < N_STYLES; style++)
    members[style] = g_string_new (NULL);
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const GromaProvince *province = exporter->provinces->pdata[i];
    if (province->kind == GROMA_PROVINCE_LAND)
      g_string_append_printf (members[style_of (counties, province)], "%s ",
                              groma_province_word (exporter, province->id));
  }
  for (Style style = 0; style < N_STYLES; style++) {
    g_autofree char *color = groma_format_color_block (groma_color_distinct (style));
    groma_node_add (file, "%s = {\n\tgraphical = yes\n\tcolor = %s\n\tprovinces = { %s}\n}",
                    style_regions[style], color, members[style]->str);
    g_hash_table_add (written, (char *) style_regions[style]);
    g_string_free (members[style], TRUE);
  }
  /* Without these names the game crashes at its main menu. */
  g_autoptr (GPtrArray) regions = groma_base_entries (exporter, REGIONS);
  for (size_t i = 0; i < regions->len; i++) {
    const GromaNode *region = regions->pdata[i];
    if (!region->block || !g_hash_table_add (written, (char *) region->key))
      continue;
    const bool modifiers = g_strcmp0 (groma_node_get (region, "generate_modifiers"), "yes") == 0;
    groma_node_add (file, "%s = { %s}", region->key, modifiers ? "generate_modifiers = yes " : "");
  }
  groma_hide_base_files (exporter, REGIONS);
}

static const char *
county_word (const GromaCounties *counties, size_t position)
{
  return groma_group_word (counties->exporter, "county",
                           g_array_index (counties->all, GromaCounty, position).key);
}

/* Adds the keys to TITLES. */
static void
write_adjectives (GromaExporter *exporter, GHashTable *titles)
{
  for (size_t tier = 0; tier < GROMA_CK3_TIERS; tier++) {
    g_autoptr (GPtrArray) groups = groma_groups_of_kind (exporter->map, groma_ck3_tiers[tier]);
    for (size_t i = 0; i < groups->len; i++) {
      const GromaGroup *group = groups->pdata[i];
      const char *word =
        groma_group_word (exporter, groma_ck3_tiers[tier], groma_group_key (group));
      groma_write_name (exporter, groma_intern (exporter->importer, "%s_adj", word), group->name);
      g_hash_table_add (titles, (char *) word);
    }
  }
}

/* Duchies and above, but for those of TITLES. A county cannot be kept without land. */
static void
keep_base_titles (const GromaCounties *counties, GHashTable *titles)
{
  GromaExporter *exporter = counties->exporter;
  g_autoptr (GPtrArray) tops = groma_base_entries (exporter, "common/landed_titles");
  for (size_t i = 0; i < tops->len; i++)
    for (const GromaNode *top = tops->pdata[i], *item = top; item != NULL;
         item = groma_node_following (item, top)) {
      GromaColor color = 0x808080;
      if (!item->block
          || (item != top && groma_ck3_tier_of (item->parent->key) <= 0
              && !g_str_has_prefix (item->parent->key, "h_"))
          || (groma_ck3_tier_of (item->key) <= 0 && !g_str_has_prefix (item->key, "h_"))
          || !g_hash_table_add (titles, (char *) item->key))
        continue;
      groma_node_color (groma_node_find (item, "color"), &color);
      g_autofree char *block = groma_format_color_block (color);
      groma_node_add (groma_additions (exporter, "common/landed_titles", "02_base_titles.txt"),
                      "%s = { color = %s landless = yes capital = %s }", item->key, block,
                      county_word (counties, 0));
    }
}

/* False if the base game has none in FOLDER. */
static bool
move_base_sites (const GromaCounties *counties, const char *folder)
{
  GromaExporter *exporter = counties->exporter;
  g_autoptr (GPtrArray) sites = groma_base_entries (exporter, folder);
  for (size_t i = 0; i < sites->len; i++) {
    const GromaNode *site = sites->pdata[i];
    /* A faith's sites follow each other, and a large prime step sets them far apart. */
    const char *county = county_word (counties, i * 7919 % counties->all->len);
    g_autofree char *copy =
      site->block
        ? groma_node_copy (site, (const char *const[]){ "county", county, "barony", NULL, NULL })
        : NULL;
    if (copy != NULL)
      groma_node_add (groma_ensure_script (exporter, site->text->name), "%s", copy);
  }
  return sites->len > 0;
}

static void
write_holy_sites (const GromaCounties *counties)
{
  static const char *const famous[] = { "jerusalem", "rome",           "cologne",    "santiago",
                                        "kent",      "constantinople", "alexandria", "antioch",
                                        "mecca",     "medina" };
  if (move_base_sites (counties, "common/religion/holy_site_types")
      || move_base_sites (counties, "common/religion/holy_sites"))
    return;
  for (size_t i = 0; i < G_N_ELEMENTS (famous); i++)
    groma_node_add (groma_ensure_script (counties->exporter,
                                         "common/religion/holy_site_types/zz_groma_sites.txt"),
                    "%s = {\n\tcounty = %s\n}", famous[i],
                    county_word (counties, i * counties->all->len / G_N_ELEMENTS (famous)));
}

void
groma_ck3_write_new_world (const GromaCounties *counties)
{
  GromaExporter *exporter = counties->exporter;
  const GromaSize size = groma_map_shape (exporter->map)->size;
  g_autoptr (GHashTable) titles = g_hash_table_new (g_str_hash, g_str_equal);
  write_regions (counties);
  write_adjectives (exporter, titles);
  if (counties->all->len > 0) {
    keep_base_titles (counties, titles);
    write_holy_sites (counties);
  }
  groma_write_script_dates (exporter, GAME_YEARS, false);
  groma_write_camera (exporter, "common/defines/graphic/zz_groma_graphics.txt",
                      groma_intern (exporter->importer, "PANNING_WIDTH = %d\nPANNING_HEIGHT = %d",
                                    size.width, size.height));
  groma_empty_map_objects (exporter, "animals audio_emitters bridges cliffs_coastline cliffs_rock "
                                     "coast_foam env_effects lakes special");
}
