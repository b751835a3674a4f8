/* The countries: their definitions, and in their setup their land and their capitals.
 *
 * Land is in one of its owner's lists own_control_STATUS, or while it is occupied in own_STATUS and
 * in the occupier's `control`. */
#include "editor/map/groups.h"
#include "projects/formats/games/eu5/eu5.h"
#include "projects/formats/games/eu5/locations.h"
#include "projects/formats/games/eu5/write.h"
#include "projects/formats/games/export/ids/heirs.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/flags.h"
#include "projects/formats/games/export/new-world/people.h"
#include "projects/formats/games/export/text/countries.h"
#include "projects/formats/games/export/text/names.h"
#include "projects/formats/games/import/countries.h"

static bool
is_owned_by (const void *tag, const GromaProvince *province)
{
  return province != NULL && g_strcmp0 (province->owner, tag) == 0;
}

static bool
changes_list (const GromaExporter *exporter, const GromaProvince *province)
{
  const GromaProvince *old = groma_old_province (exporter, province->id);
  return old != NULL && is_owned_by (old->owner, province)
         && (old->controller == NULL) != (province->controller == NULL);
}

/* Notes which list holds each location, and takes out those that are now occupied or free. */
static void
review_lists (GromaExporter *exporter)
{
  GromaImporter *importer = exporter->importer;
  for (guint i = 0; i < importer->lists->len; i++) {
    const GromaMemberList *list = &g_array_index (importer->lists, GromaMemberList, i);
    GROMA_EACH (item, g_strcmp0 (list->property, "owner") == 0 ? list->node : NULL) {
      const uint32_t id = groma_province_named (importer, item->value);
      const GromaProvince *province = groma_map_province (exporter->map, id);
      groma_record (importer, groma_province_subject (importer, id), "owner list", list->node);
      if (province != NULL && changes_list (exporter, province))
        groma_node_remove (item);
    }
  }
}

/* Where the country is to have its capital, if not at OLD; or NULL. */
static const GromaProvince *
new_capital (GromaExporter *exporter, const GromaCountry *country, uint32_t old)
{
  const GromaFit own = { is_owned_by, country->tag };
  uint32_t chosen = 0;
  groma_parse_whole (groma_attributes_get (country->attributes, "capital"), &chosen);
  if (chosen != old && is_owned_by (country->tag, groma_map_province (exporter->map, chosen)))
    return groma_map_province (exporter->map, chosen);
  if (old == 0 || is_owned_by (country->tag, groma_map_province (exporter->map, old)))
    return NULL;
  /* One that the source has abroad stays so, unless the country had no land then. */
  if (!is_owned_by (country->tag, groma_map_province (exporter->before, old))
      && groma_owns_locations (exporter->before, country->tag))
    return NULL;
  const GromaProvince *heir =
    groma_map_province (exporter->map, groma_fitting_heir (exporter, old, own));
  return heir != NULL ? heir : groma_nearest_province (exporter, old, GROMA_FROM_SOURCE, own);
}

void
groma_eu5_prepare_owners (GromaExporter *exporter)
{
  GromaImporter *importer = exporter->importer;
  g_autoptr (GPtrArray) countries = groma_map_rows (exporter->map, GROMA_TABLE_COUNTRIES);
  review_lists (exporter);
  for (size_t i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    const GromaNode *line =
      groma_recorded (importer, groma_country_subject (importer, country->tag), "capital");
    if (line == NULL)
      continue;
    const uint32_t old = groma_province_named (importer, line->value);
    const GromaProvince *capital = new_capital (exporter, country, old);
    if (capital == NULL)
      continue;
    const char *word = groma_province_word (exporter, capital->id);
    groma_override_value (exporter, line, word);
    if (!is_owned_by (country->tag, groma_map_province (exporter->map, old)))
      groma_warn_node (exporter, line, "%s does not own %s, so its capital is %s now", country->tag,
                       line->value, word);
  }
}

/* A part of a location is a core or a colony as that was. Land that changes hands is a core. */
static const char *
owner_list (GromaExporter *exporter, const GromaProvince *province)
{
  GromaImporter *importer = exporter->importer;
  const uint32_t id = groma_old_province (exporter, province->id) != NULL
                        ? province->id
                        : groma_parent_of (exporter, province->id);
  const GromaNode *list =
    groma_recorded (importer, groma_province_subject (importer, id), "owner list");
  const bool same =
    list != NULL && is_owned_by (province->owner, groma_old_province (exporter, id));
  return groma_intern (importer, "own_%s%s", province->controller == NULL ? "control_" : "",
                       same ? strrchr (list->key, '_') + 1 : "core");
}

/* The words that join one list of one country. */
typedef struct {
  const char *key;
  GString *words;
} Batch;

static void
batch_free (void *data)
{
  Batch *batch = data;
  g_string_free (batch->words, TRUE);
  g_free (batch);
}

/* BATCHES leads from a tag to the array of its own. */
static void
join (GromaExporter *exporter, GHashTable *batches, const char *tag, const char *key, uint32_t id)
{
  GPtrArray *own = g_hash_table_lookup (batches, tag);
  if (own == NULL)
    g_hash_table_insert (batches, (char *) tag, own = g_ptr_array_new_with_free_func (batch_free));
  size_t at = 0;
  while (at < own->len && strcmp (((const Batch *) own->pdata[at])->key, key) != 0)
    at++;
  if (at == own->len)
    g_ptr_array_add (own, g_memdup2 (&(Batch){ key, g_string_new (NULL) }, sizeof (Batch)));
  g_string_append_printf (((Batch *) own->pdata[at])->words, " %s",
                          groma_province_word (exporter, id));
}

static bool
arrives (GromaExporter *exporter, const GromaProvince *province, const char *property)
{
  return groma_property_changed (exporter, province, property)
         && !g_hash_table_contains (
           exporter->listed, groma_intern (exporter->importer, "%s/%u", property, province->id));
}

/* A country does not even know its own capital unless it is told. */
static void
append_government (GromaExporter *exporter, GString *lines)
{
  g_autoptr (GPtrArray) regions = groma_groups_of_kind (exporter->map, "region");
  g_string_append (lines, "\nstarting_technology_level = 3\ncountry_rank = rank_duchy\n"
                          "government = {\n\ttype = monarchy\n"
                          "\their_selection = cognatic_primogeniture\n\truler = random\n"
                          "\tparliament = { parliament_type = estate_parliament }\n");
  if (exporter->fresh)
    groma_eu5_append_constitution (exporter, lines);
  g_string_append (lines, "}\ndiscovered_regions = {");
  for (size_t i = 0; i < regions->len; i++)
    g_string_append_printf (
      lines, " %s", groma_group_word (exporter, "region", groma_group_key (regions->pdata[i])));
  g_string_append (lines, " }");
}

static void
write_setup (GromaExporter *exporter, const GromaCountry *country, const GPtrArray *batches)
{
  GromaImporter *importer = exporter->importer;
  const char *subject = groma_country_subject (importer, country->tag);
  GromaNode *setup = groma_recorded (importer, subject, "setup");
  g_autoptr (GString) lines = g_string_new (NULL);
  for (size_t i = 0; i < batches->len; i++) {
    const Batch *batch = batches->pdata[i];
    const GromaNode *list = groma_recorded (importer, subject, batch->key);
    if (list != NULL)
      groma_node_add_members (list, batch->words->str + 1);
    else
      g_string_append_printf (lines, "\n%s = {%s }", batch->key, batch->words->str);
  }
  const GromaProvince *capital = groma_recorded (importer, subject, "capital") == NULL
                                   ? groma_capital_of (exporter, country)
                                   : NULL;
  if (capital != NULL)
    g_string_append_printf (lines, "\ncapital = %s", groma_province_word (exporter, capital->id));
  if (setup == NULL) {
    append_government (exporter, lines);
    groma_node_add (groma_eu5_start_block (exporter, "countries"), "%s = {\n%s}", country->tag,
                    groma_indent (exporter, lines->str + 1, "\t"));
  } else if (lines->len > 0) {
    groma_node_add (setup, "%s", lines->str + 1);
  }
}

static void
write_arms (GromaExporter *exporter, const GromaCountry *country)
{
  static const char *const emblems[] = { "ce_tree_oak",     "ce_swan",     "ce_horse_courant",
                                         "ce_star_07",      "ce_stag",     "ce_tower",
                                         "ce_bear_passant", "ce_wolf_head" };
  const GromaFlagColors colors = groma_flag_colors (country);
  g_autofree char *field = groma_format_color_block (colors.field),
                  *metal = groma_format_color_block (colors.metal);
  groma_node_add (
    groma_ensure_script (exporter, "main_menu/common/coat_of_arms/coat_of_arms/zz_groma.txt"),
    "%s = {\n\tpattern = \"pattern_solid.dds\"\n\tcolor1 = rgb %s\n\tcolor2 = rgb %s\n"
    "\tcolored_emblem = { texture = \"%s.dds\" color1 = color2 color2 = color2 }\n}",
    country->tag, field, metal,
    emblems[groma_roll (country->name, "emblem", G_N_ELEMENTS (emblems))]);
}

static void
define_country (GromaExporter *exporter, const GromaCountry *country)
{
  const GromaProvince *capital = groma_capital_of (exporter, country);
  g_autofree char *color = groma_format_color_block (country->color);
  g_autofree char *darker = groma_format_color_block (country->color >> 1 & 0x7F7F7F);
  groma_node_add (groma_additions (exporter, GROMA_EU5_COUNTRIES, "groma.txt"),
                  "%s = {\n\tcolor = rgb %s\n\tcolor2 = rgb %s\n\tculture_definition = %s\n"
                  "\treligion_definition = %s\n}",
                  country->tag, color, darker,
                  groma_script_word (exporter, groma_attribute (capital, "culture", "swedish")),
                  groma_script_word (exporter, groma_attribute (capital, "religion", "catholic")));
  write_arms (exporter, country);
  groma_write_name (exporter, country->tag, country->name);
  groma_write_name (exporter, groma_intern (exporter->importer, "%s_ADJ", country->tag),
                    country->name);
}

void
groma_eu5_write_owners (GromaExporter *exporter)
{
  g_autoptr (GHashTable) batches =
    g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const GromaProvince *province = exporter->provinces->pdata[i];
    if (province->owner != NULL
        && (arrives (exporter, province, "owner") || changes_list (exporter, province)))
      join (exporter, batches, province->owner, owner_list (exporter, province), province->id);
    if (province->controller != NULL && arrives (exporter, province, "controller"))
      join (exporter, batches, province->controller, "control", province->id);
  }
  g_autoptr (GPtrArray) countries = groma_map_rows (exporter->map, GROMA_TABLE_COUNTRIES);
  for (size_t i = 0; i < countries->len; i++) {
    const GromaCountry *country = countries->pdata[i];
    const GPtrArray *own = g_hash_table_lookup (batches, country->tag);
    if (own != NULL)
      write_setup (exporter, country, own);
  }
  g_autoptr (GPtrArray) added = groma_write_countries (exporter);
  for (size_t i = 0; i < added->len; i++)
    define_country (exporter, added->pdata[i]);
}
