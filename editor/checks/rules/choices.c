/* Values of fields that no definition has. */
#include "editor/fields/choices.h"
#include "editor/checks/rule.h"
#include "editor/fields/fields.h"
#include "editor/fields/lists.h"
#include "editor/fields/timeline.h"
#include "editor/map/groups.h"

typedef struct {
  const GromaCheck *check;
  const GromaField *field;
  GStrv sets;           /* One for each part of a key; empty where the map may not have it all. */
  GHashTable *reported; /* As SET:KEY. */
  GromaTableId table;
  const void *row;
} Search;

/* A game's countries are left to the rules that read its files. */
static bool
is_complete (const GromaMap *map, const GromaField *field, const char *set)
{
  if (groma_map_setting (map, "source.format") != NULL
      && (strcmp (set, GROMA_COUNTRY_SET) == 0
          || (groma_map_setting (map, "source.base") == NULL
              && !groma_list_has (groma_attributes_get (field->attributes, "replaced"), set))))
    return false;
  g_autoptr (GArray) known = groma_list_choices (map, set);
  return known->len > 0;
}

static void
look_up (const Search *search, size_t axis, const char *key)
{
  const GromaMap *map = search->check->map;
  const char *set = axis < g_strv_length (search->sets) ? search->sets[axis] : "";
  if (*set == '\0' || strcmp (key, GROMA_NO_VALUE) == 0
      || groma_describe_choice (map, set, key).defined
      || !g_hash_table_add (search->reported, groma_group_id (set, key)))
    return;
  if (search->table == GROMA_TABLE_PROVINCES)
    groma_report (search->check, ((const GromaProvince *) search->row)->id,
                  "has \"%s\" in %s, and no such %s is defined", key, search->field->name, set);
  else
    groma_report (search->check, 0, "%s has \"%s\" in %s, and no such %s is defined",
                  ((const GromaGroup *) search->row)->id, key, search->field->name, set);
}

static void
search_row (const Search *search, GromaAttributes pair)
{
  const size_t length = strlen (search->field->name);
  const GromaFieldType type = search->field->type;
  for (; pair != NULL && pair[0] != NULL; pair += 2) {
    if (strncmp (pair[0], search->field->name, length) != 0
        || strchr (".:@<", pair[0][length]) == NULL)
      continue;
    const char *rest = pair[0] + length;
    if (*rest == '.' || *rest == ':') {
      g_autofree char *key = g_strndup (rest + 1, strcspn (rest + 1, "@<"));
      g_auto (GStrv) parts = g_strsplit (key, ".", type == GROMA_FIELD_TABLE ? -1 : 1);
      for (size_t i = 0; parts[i] != NULL; i++)
        look_up (search, i, parts[i]);
    } else if (type == GROMA_FIELD_LIST) {
      g_auto (GStrv) members = groma_list_split (pair[1]);
      for (GStrv member = members; *member != NULL; member++)
        look_up (search, 0, *member);
    } else if (type == GROMA_FIELD_CHOICE) {
      look_up (search, 0, pair[1]);
    }
  }
}

static void
check_choices (const GromaCheck *check)
{
  g_autoptr (GHashTable) reported = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) fields = groma_map_rows (check->map, GROMA_TABLE_FIELDS);
  for (size_t f = 0; f < fields->len; f++) {
    const GromaField *field = fields->pdata[f];
    g_auto (GStrv) sets = groma_list_split (field->choices);
    bool any = false;
    for (GStrv set = sets; *set != NULL; set++)
      if (is_complete (check->map, field, *set))
        any = true;
      else
        **set = '\0';
    Search search = { check, field, sets, .reported = reported };
    g_autoptr (GPtrArray) rows =
      any ? groma_field_carriers (check->map, field, &search.table) : NULL;
    for (size_t i = 0; rows != NULL && i < rows->len; i++) {
      search.row = rows->pdata[i];
      search_row (&search, search.table == GROMA_TABLE_GROUPS
                             ? ((const GromaGroup *) search.row)->attributes
                             : ((const GromaProvince *) search.row)->attributes);
    }
  }
}

const GromaRule groma_rule_unknown_choice = {
  "unknown-choice",
  .check = check_choices,
  .reads = GROMA_READS_ROWS,
  .why = "It may be misspelt, and a game ignores a value that it does not know.",
};
