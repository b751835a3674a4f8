/* What a mod with a map of its own lacks before the game can start on it. */
#include "editor/map/province-stats.h"
#include "projects/formats/games/checks/scan.h"
#include "projects/formats/games/import/history.h"
#include "projects/formats/games/import/record.h"
#include "projects/formats/games/profile/forms.h"
#include "projects/formats/io/files.h"

/* Each of the games has thousands more, so a map with fewer is not an edit of the game's. */
enum { FEW_PROVINCES = 2000, TAG_LENGTH = 3 };

static bool
is_replaced (const GromaFileCheck *check, const char *folder)
{
  g_autofree char *path = g_strconcat (folder, "/any", NULL);
  return groma_mod_replaces_folder_of (check->mod, &(GromaFile){ .path = path });
}

static bool
is_resized (const GromaFileCheck *check)
{
  const GromaSize size = groma_map_shape (check->map)->size, *base = check->game->forms->base_sizes;
  for (size_t i = 0; i < G_N_ELEMENTS (check->game->forms->base_sizes); i++)
    if (size.width == base[i].width && size.height == base[i].height)
      return false;
  return true;
}

static bool
hides_land (const GromaFileCheck *check)
{
  g_auto (GStrv) folders = g_strsplit (check->game->forms->land_folders, " ", -1);
  for (size_t i = 0; folders[i] != NULL; i++)
    if (is_replaced (check, folders[i]))
      return true;
  return false;
}

/* A warning where the mod surely has a new world, a hint where it may, and else off. */
static GromaGrade
certainty (GromaFileCheck *check)
{
  const GromaFile *image = groma_map_image (check->importer, "provinces", "provinces");
  if (image == NULL || image->from_base)
    return GROMA_GRADE_OFF;
  g_autoptr (GPtrArray) provinces = groma_map_rows (check->map, GROMA_TABLE_PROVINCES);
  const bool few = provinces->len < FEW_PROVINCES, unlike = few || is_resized (check);
  const bool declared = hides_land (check);
  if ((declared && unlike) || (check->has_base && few && is_resized (check)))
    return GROMA_GRADE_WARNING;
  return declared || unlike ? GROMA_GRADE_HINT : GROMA_GRADE_OFF;
}

static const char *
descriptor_path (const GromaFileCheck *check)
{
  g_autoptr (GPtrArray) own = groma_mod_list (check->mod, "", ".mod", false);
  if (check->game->json_descriptor)
    return ".metadata/metadata.json";
  return own->len == 1 ? ((const GromaFile *) own->pdata[0])->path : "descriptor.mod";
}

static bool
shows_base_files (GromaFileCheck *check, const char *folder)
{
  g_autoptr (GPtrArray) files = groma_mod_list (check->mod, folder, ".txt", false);
  for (size_t i = 0; i < files->len; i++)
    if (((const GromaFile *) files->pdata[i])->from_base)
      return true;
  return false;
}

static void
check_hidden (GromaFileCheck *check)
{
  const GromaGrade grade = certainty (check);
  g_auto (GStrv) folders = g_strsplit (check->game->forms->hidden, " ", -1);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();
  for (size_t i = 0; grade != GROMA_GRADE_OFF && folders[i] != NULL; i++)
    if (!is_replaced (check, folders[i])
        && (!check->has_base || shows_base_files (check, folders[i])))
      g_ptr_array_add (shown, folders[i]);
  g_autofree char *list = groma_list_some (shown);
  if (shown->len > 0)
    groma_problem_soften (
      groma_report_file (check, descriptor_path (check), "No replace_path hides %s", list), grade);
}

/* Whether the mod itself has the file, or a file below the folder, as OVERRIDE wants it. */
static bool
has_own (GromaFileCheck *check, const GromaOverride *override, const char *path)
{
  /* Projects keep every script, and of other files only some. */
  GromaMod *const mods[] = { check->mod, override->word == NULL ? check->folder : NULL };
  for (size_t m = 0; m < G_N_ELEMENTS (mods) && mods[m] != NULL; m++) {
    g_autoptr (GPtrArray) files = groma_mod_list (mods[m], path, ".txt", true);
    g_ptr_array_add (files, groma_mod_find (mods[m], path));
    for (size_t i = 0; i < files->len; i++) {
      GromaFile *file = files->pdata[i];
      if (file == NULL || file->from_base)
        continue;
      g_autoptr (GromaText) text = override->word != NULL ? groma_try_text (check, file) : NULL;
      if (override->word == NULL || (text != NULL && strstr (text->data, override->word) != NULL))
        return true;
    }
  }
  return override->may_hide && is_replaced (check, path);
}

static bool
is_needless (GromaFileCheck *check, const GromaOverride *override)
{
  if (override->if_resized && !is_resized (check))
    return true;
  return override->state != NULL && groma_map_province (check->map, override->province) != NULL
         && groma_find_group (check->map, "state", override->state) != NULL;
}

/* Whether the base game's file is seen to load, and to name a state that the mod has hidden. */
static bool
base_crashes (GromaFileCheck *check, const GromaOverride *override, const char *path)
{
  GromaFile *file = groma_mod_find (check->mod, path);
  if (override->state == NULL || file == NULL || !file->from_base || !hides_land (check))
    return false;
  const GromaNode *script = groma_try_script (check, file);
  GROMA_EACH_BELOW (item, script)
    if (strcmp (item->value, override->state) == 0)
      return true;
  return false;
}

static void
check_needs (GromaFileCheck *check, const GromaOverride *needs)
{
  const GromaGrade grade = certainty (check);
  for (const GromaOverride *override = needs;
       grade != GROMA_GRADE_OFF && override != NULL && override->paths != NULL; override++) {
    g_auto (GStrv) paths = g_strsplit (override->paths, " ", -1);
    bool met = paths[0] == NULL || is_needless (check, override);
    for (size_t i = 0; !met && paths[i] != NULL; i++)
      met = has_own (check, override, paths[i]);
    /* Without its folder, nothing is known of the files that are not scripts. */
    if (met
        || (check->folder == NULL && strchr (paths[0], '.') != NULL
            && !groma_path_ends_in (paths[0], ".txt") && !groma_path_ends_in (paths[0], ".map")))
      continue;
    GromaProblem *problem =
      groma_report_file (check, paths[0], "The mod has none of its own%s, so %s",
                         override->word != NULL && strcmp (override->word, GROMA_ANY_STATEMENT) != 0
                           ? groma_intern (check->importer, " that says \"%s\"", override->word)
                           : "",
                         override->lack);
    if (grade == GROMA_GRADE_HINT || !base_crashes (check, override, paths[0]))
      groma_problem_soften (problem, grade);
  }
}

static void
check_overrides (GromaFileCheck *check)
{
  check_needs (check, check->game->forms->overrides);
}

static void
check_base_scripts (GromaFileCheck *check)
{
  check_needs (check, check->game->forms->base_needs);
}

/* Adds the tags, in upper case, that NEED's folder has something for. */
static void
collect_tags (GromaFileCheck *check, GromaMod *mod, const GromaCountryNeed *need, GHashTable *tags)
{
  g_autoptr (GPtrArray) files =
    groma_mod_list (mod, need->folder, need->ending != NULL ? need->ending : ".txt", false);
  for (size_t i = 0; i < files->len; i++) {
    if (need->ending != NULL)
      g_hash_table_add (tags, g_ascii_strup (groma_file_name (files->pdata[i]), TAG_LENGTH));
    else
      GROMA_EACH (entry, groma_try_script (check, files->pdata[i]))
        g_hash_table_add (tags, g_ascii_strup (entry->key, -1));
  }
}

static void
check_countries (GromaFileCheck *check)
{
  const GromaGrade grade = certainty (check);
  g_autoptr (GPtrArray) provinces = groma_map_rows (check->map, GROMA_TABLE_PROVINCES);
  for (const GromaCountryNeed *need = check->game->forms->country_needs;
       grade != GROMA_GRADE_OFF && need != NULL && need->folder != NULL; need++) {
    const bool kept = need->ending == NULL || strcmp (need->ending, ".txt") == 0;
    if (!kept && check->folder == NULL)
      continue;
    g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr (GPtrArray) lacking = g_ptr_array_new ();
    collect_tags (check, check->mod, need, seen);
    if (!kept)
      collect_tags (check, check->folder, need, seen);
    for (size_t i = 0; i < provinces->len; i++) {
      const char *owner = ((const GromaProvince *) provinces->pdata[i])->owner;
      if (owner != NULL && g_hash_table_add (seen, g_ascii_strup (owner, -1)))
        g_ptr_array_add (lacking, (char *) owner);
    }
    g_autofree char *list = groma_list_some (lacking);
    if (lacking->len > 0)
      groma_problem_soften (
        groma_report_file (check, need->folder, "There is no %s for %s", need->what, list),
        groma_base_may_supply (check, need->folder) ? GROMA_GRADE_HINT : grade);
  }
}

static bool
is_playable_land (const GromaProvince *province)
{
  return province->kind == GROMA_PROVINCE_LAND && !province->undefined
         && groma_attributes_get (province->attributes, "impassable") == NULL;
}

/* One problem for all of IDS, which are text. */
static void
report_provinces (GromaFileCheck *check, const char *path, const GPtrArray *ids, const char *lack,
                  GromaGrade grade)
{
  g_autofree char *list = groma_list_some (ids);
  if (ids->len > 0)
    groma_problem_soften (groma_report_file (check, path, "Provinces %s: %s", lack, list), grade);
}

static void
check_coverage (GromaFileCheck *check)
{
  const GromaProvinceNeed *need = &check->game->forms->province_need;
  const GromaGrade grade = need->folder != NULL ? certainty (check) : GROMA_GRADE_OFF;
  /* A mod with no file there lacks an override, which is said once. */
  if (grade == GROMA_GRADE_OFF || !has_own (check, &(GromaOverride){ 0 }, need->folder))
    return;
  g_autoptr (GPtrArray) files = groma_mod_list (check->mod, need->folder, ".txt", true);
  g_autoptr (GHashTable) named = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < files->len; i++)
    GROMA_EACH (entry, groma_try_script (check, files->pdata[i])) {
      if (need->list == NULL)
        g_hash_table_add (named, (char *) entry->key);
      else
        GROMA_EACH (member, groma_node_find (entry, need->list))
          g_hash_table_add (named, (char *) member->value);
    }
  g_autoptr (GPtrArray) provinces = groma_map_rows (check->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const char *id = groma_province_subject (check->importer, province->id);
    if (is_playable_land (province) && groma_map_extent (check->map, province->id).pixels > 0
        && !g_hash_table_contains (named, id))
      g_ptr_array_add (ids, (char *) id);
  }
  report_provinces (check, need->folder, ids, need->lack, grade);
}

static void
check_cities (GromaFileCheck *check)
{
  const GromaForms *forms = check->game->forms;
  const GromaGrade grade = forms->city_key != NULL ? certainty (check) : GROMA_GRADE_OFF;
  g_autoptr (GPtrArray) provinces = groma_map_rows (check->map, GROMA_TABLE_PROVINCES);
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  for (size_t i = 0; grade != GROMA_GRADE_OFF && i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const char *id = groma_province_subject (check->importer, province->id);
    if (province->owner != NULL && groma_history_find (check->importer, id, forms->city_key) == NULL
        && groma_history_find (check->importer, id, forms->colony_key) == NULL)
      g_ptr_array_add (ids, (char *) id);
  }
  report_provinces (check, check->game->new_history_folder, ids,
                    groma_intern (check->importer, "with an owner and no %s",
                                  forms->city_key != NULL ? forms->city_key : ""),
                    grade);
}

const GromaFileRule groma_file_rule_replace_path = {
  "replace-path",
  "The base game's files in these folders still load, and name places that a new map lacks.",
  GROMA_GRADE_WARNING,
  check_hidden,
};

const GromaFileRule groma_file_rule_missing_override = {
  "missing-override",
  "The base game's own is made for its own map.",
  GROMA_GRADE_STOPS,
  check_overrides,
};

const GromaFileRule groma_file_rule_base_scripts = {
  "base-scripts",
  "The base game's scripts are about Earth. A new world that is exported with the installed game "
  "(--base) gets copies that fit it.",
  GROMA_GRADE_WARNING,
  check_base_scripts,
};

const GromaFileRule groma_file_rule_country_files = {
  "country-files",
  "A country without these starts blank, and may crash the game.",
  GROMA_GRADE_WARNING,
  check_countries,
};

const GromaFileRule groma_file_rule_uncovered_land = {
  "uncovered-land",
  "The game's economy leaves out the land that these files do not name.",
  GROMA_GRADE_WARNING,
  check_coverage,
};

const GromaFileRule groma_file_rule_missing_city = {
  "missing-city",
  "The game treats an owned province that is not a city as a colony.",
  GROMA_GRADE_WARNING,
  check_cities,
};
