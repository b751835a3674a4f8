#include "editor/order.h"
#include "projects/formats/games/export/writing.h"

typedef enum { FATE_SAME, FATE_RENAMED, FATE_GONE } Fate;

/* A word that named nothing is gone too if a new province would now answer to it. */
static Fate
province_fate (GromaWriting *writing, const char *word, uint32_t *id)
{
  uint32_t key = 0;
  *id = groma_province_named (writing->reading, word);
  if (*id != 0)
    return groma_map_province (writing->map, *id) == NULL ? FATE_GONE
           : groma_word_changed (writing, *id)            ? FATE_RENAMED
                                                          : FATE_SAME;
  const bool valid =
    writing->game->color_ids ? groma_parse_color_id (word, &key) : groma_parse_whole (word, &key);
  return valid && g_hash_table_contains (writing->holders, GUINT_TO_POINTER (key)) ? FATE_GONE
                                                                                   : FATE_SAME;
}

static Fate
group_fate (GromaWriting *writing, const char *kind, const char *key)
{
  if (groma_find_group (writing->before, kind, key) == NULL)
    return FATE_SAME;
  if (groma_find_group (writing->map, kind, key) == NULL)
    return FATE_GONE;
  return strcmp (groma_group_word (writing, kind, key), key) != 0 ? FATE_RENAMED : FATE_SAME;
}

static const char *
group_value (const GromaMap *map, const char *kind, const char *key, const char *property)
{
  const GromaGroup *group = groma_find_group (map, kind, key);
  const char *value = group != NULL ? groma_attributes_get (group->attributes, property) : NULL;
  return value != NULL ? value : "";
}

static const char *
listing (GromaWriting *writing, const char *property, const char *member)
{
  return groma_intern (writing->reading, "%s/%s", property, member);
}

/* Notes a member that is in its right list. */
static bool
province_stays (GromaWriting *writing, const GromaList *list, uint32_t id)
{
  const GromaProvince *province = groma_map_province (writing->map, id);
  if (list->property == NULL || province == NULL
      || !groma_property_changed (writing, province, list->property))
    return true;
  g_autofree char *value = groma_province_property (province, list->property);
  if (strcmp (value, list->value) != 0)
    return false;
  g_hash_table_add (
    writing->listed,
    (char *) listing (writing, list->property, groma_province_subject (writing->reading, id)));
  return true;
}

static bool
group_stays (GromaWriting *writing, const GromaList *list, const char *key)
{
  if (list->property == NULL)
    return true;
  const char *value = group_value (writing->map, list->kind, key, list->property);
  if (strcmp (value, list->value) == 0)
    g_hash_table_add (writing->listed, (char *) listing (writing, list->property, key));
  return strcmp (value, list->value) == 0
         || strcmp (value, group_value (writing->before, list->kind, key, list->property)) == 0;
}

static void
prune_list (GromaWriting *writing, const GromaList *list)
{
  GROMA_EACH (item, list->node) {
    uint32_t id = 0;
    if (!groma_node_is_member (item))
      continue;
    const Fate fate = list->kind != NULL ? group_fate (writing, list->kind, item->value)
                                         : province_fate (writing, item->value, &id);
    if (fate == FATE_GONE
        || !(list->kind != NULL ? group_stays (writing, list, item->value)
                                : province_stays (writing, list, id)))
      groma_node_remove (item);
    else if (fate == FATE_RENAMED)
      groma_node_set (item, list->kind != NULL ? groma_group_word (writing, list->kind, item->value)
                                               : groma_province_word (writing, id));
  }
}

/* The numbers from FIRST to LAST that leave, ascending; and in MOVED the new ones that stay. */
static GArray *
range_leavers (GromaWriting *writing, const GromaList *list, uint32_t first, uint32_t last,
               GString *moved)
{
  GArray *leavers = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  g_autoptr (GList) numbers = g_list_concat (g_hash_table_get_keys (writing->reading->definitions),
                                             g_hash_table_get_keys (writing->numbers));
  for (size_t i = 0; i < writing->provinces->len; i++) {
    const uint32_t id = ((const GromaProvince *) writing->provinces->pdata[i])->id;
    const uint32_t number = groma_number_of (writing, id);
    if (number >= first && number <= last && groma_old_province (writing, number) == NULL)
      g_array_append_val (leavers, number);
    if (id >= first && id <= last && number != id && groma_old_province (writing, id) != NULL
        && province_stays (writing, list, id))
      g_string_append_printf (moved, "%u ", number);
  }
  for (const GList *link = numbers; link != NULL; link = link->next) {
    const uint32_t id = GPOINTER_TO_UINT (link->data);
    if (id >= first && id <= last && groma_old_province (writing, id) != NULL
        && (groma_map_province (writing->map, id) == NULL || groma_word_changed (writing, id)
            || !province_stays (writing, list, id)))
      g_array_append_val (leavers, id);
  }
  g_array_sort (leavers, groma_compare_numbers);
  return leavers;
}

static void
prune_range (GromaWriting *writing, const GromaList *list, uint32_t first, uint32_t last)
{
  const GromaNode *node = list->node;
  g_autoptr (GString) moved = g_string_new (NULL), parts = g_string_new (NULL);
  g_autoptr (GArray) leavers = range_leavers (writing, list, first, last, moved);
  if (leavers->len == 0)
    return;
  g_array_append_val (leavers, (uint32_t){ last + 1 });
  for (size_t i = 0; i < leavers->len; i++) {
    const uint32_t end = g_array_index (leavers, uint32_t, i);
    if (end == first + 1)
      g_string_append_printf (moved, "%u ", first);
    else if (end > first)
      g_string_append_printf (parts, "\n%s = RANGE { %u %u }", node->key, first, end - 1);
    first = end + 1;
  }
  if (moved->len > 0)
    g_string_append_printf (parts, "\n%s = LIST { %s}", node->key, moved->str);
  if (parts->len > 0)
    groma_text_replace (node->text, node->span, parts->str + 1);
  else
    groma_node_remove (node);
}

/* The group that now has the land of a deleted one, as it is written; or NULL. */
static const char *
group_heir (GromaWriting *writing, const char *kind, const char *key)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (writing->before, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *old = provinces->pdata[i];
    if (g_strcmp0 (groma_attribute (old, kind, NULL), key) != 0)
      continue;
    const GromaProvince *now = groma_map_province (writing->map, old->id);
    now = now != NULL ? now : groma_map_province (writing->map, groma_heir_of (writing, old->id));
    if (groma_attribute (now, kind, NULL) != NULL)
      return groma_group_word (writing, kind, groma_attribute (now, kind, NULL));
  }
  return NULL;
}

static void
follow_mention (GromaWriting *writing, const GromaMention *mention)
{
  const char *word = mention->is_key ? mention->node->key : mention->node->value, *now = NULL;
  uint32_t id = 0;
  const Fate fate = mention->kind != NULL ? group_fate (writing, mention->kind, word)
                                          : province_fate (writing, word, &id);
  if (fate == FATE_SAME || (mention->kind == NULL && id == 0 && mention->whole == NULL))
    return;
  if (fate == FATE_GONE && mention->whole == NULL && mention->kind != NULL)
    now = group_heir (writing, mention->kind, word);
  else if (fate == FATE_GONE && mention->whole == NULL && groma_heir_of (writing, id) != 0)
    now = groma_province_word (writing, groma_heir_of (writing, id));
  else if (fate == FATE_RENAMED)
    now = mention->kind != NULL ? groma_group_word (writing, mention->kind, word)
                                : groma_province_word (writing, id);
  if (now == NULL)
    groma_node_remove (mention->whole != NULL ? mention->whole : mention->node);
  else
    (mention->is_key ? groma_node_set_key : groma_node_set) (mention->node, now);
}

void
groma_write_references (GromaWriting *writing)
{
  const GArray *lists = writing->reading->lists, *mentions = writing->reading->mentions;
  for (size_t i = 0; i < lists->len; i++) {
    const GromaList *list = &g_array_index (lists, GromaList, i);
    uint32_t first, last;
    if (groma_list_range (list->node, &first, &last))
      prune_range (writing, list, first, last);
    else
      prune_list (writing, list);
  }
  for (size_t i = 0; i < mentions->len; i++)
    follow_mention (writing, &g_array_index (mentions, GromaMention, i));
}

typedef struct {
  GPtrArray *values; /* In the order met. */
  GHashTable *words; /* Value to its members. */
} Arrivals;

static void
arrive (GromaWriting *writing, Arrivals *arrivals, const char *value, const char *word)
{
  value = groma_intern (writing->reading, "%s", value);
  if (!g_hash_table_contains (arrivals->words, value))
    g_ptr_array_add (arrivals->values, (char *) value);
  groma_record_in (arrivals->words, value, (char *) groma_intern (writing->reading, "%s", word));
}

static void
find_arrivals (GromaWriting *writing, const char *kind, const char *property, Arrivals *arrivals)
{
  g_autoptr (GPtrArray) groups = kind != NULL ? groma_groups_of_kind (writing->map, kind) : NULL;
  for (size_t i = 0; groups != NULL && i < groups->len; i++) {
    const char *key = groma_group_key (groups->pdata[i]);
    const char *value = group_value (writing->map, kind, key, property);
    if (value[0] != '\0' && strcmp (value, group_value (writing->before, kind, key, property)) != 0
        && !g_hash_table_contains (writing->listed, listing (writing, property, key)))
      arrive (writing, arrivals, value, groma_group_word (writing, kind, key));
  }
  for (size_t i = 0; groups == NULL && i < writing->provinces->len; i++) {
    const GromaProvince *province = writing->provinces->pdata[i];
    if (!groma_property_changed (writing, province, property))
      continue;
    g_autofree char *value = groma_province_property (province, property);
    const char *subject = groma_province_subject (writing->reading, province->id);
    if (value[0] != '\0'
        && !g_hash_table_contains (writing->listed, listing (writing, property, subject)))
      arrive (writing, arrivals, value, groma_province_word (writing, province->id));
  }
}

static const GromaNode *
list_for (const GromaWriting *writing, const char *kind, const char *property, const char *value)
{
  for (size_t i = writing->reading->lists->len; i-- > 0;) {
    const GromaList *list = &g_array_index (writing->reading->lists, GromaList, i);
    if (g_strcmp0 (list->value, value) == 0 && g_strcmp0 (list->property, property) == 0
        && g_strcmp0 (list->kind, kind) == 0
        && g_ascii_strcasecmp (list->node->value, "range") != 0)
      return list->node;
  }
  return NULL;
}

GArray *
groma_write_members (GromaWriting *writing, const char *kind, const char *property)
{
  GArray *homeless = g_array_new (FALSE, FALSE, sizeof (GromaBatch));
  g_autoptr (GPtrArray) values = g_ptr_array_new ();
  g_autoptr (GHashTable) words =
    g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  find_arrivals (writing, kind, property, &(Arrivals){ values, words });
  for (size_t i = 0; i < values->len; i++) {
    GPtrArray *members = g_hash_table_lookup (words, values->pdata[i]);
    g_ptr_array_add (members, NULL);
    g_autofree char *joined = g_strjoinv (" ", (char **) members->pdata);
    const GromaBatch batch = { values->pdata[i], groma_intern (writing->reading, "%s", joined) };
    const GromaNode *list = list_for (writing, kind, property, batch.value);
    if (list != NULL)
      groma_node_add_members (list, joined);
    else
      g_array_append_val (homeless, batch);
  }
  return homeless;
}

void
groma_write_keyed_lists (GromaWriting *writing, const char *file_key, const char *file,
                         const GromaListKey *keys, const char *tag)
{
  for (const GromaListKey *key = keys; key->key != NULL; key++) {
    const GromaListKey *first = keys;
    while (g_strcmp0 (first->property, key->property) != 0)
      first++;
    if (key->property == NULL || first != key)
      continue;
    g_autoptr (GArray) batches = groma_write_members (writing, NULL, key->property);
    for (size_t i = 0; i < batches->len; i++) {
      const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
      const GromaListKey *home = keys;
      while (home->key != NULL
             && (g_strcmp0 (home->property, key->property) != 0
                 || strcmp (home->value, batch->value) != 0))
        home++;
      if (home->key != NULL)
        groma_node_add (groma_ensure_map_script (writing, file_key, file), "%s = %s{ %s }",
                        home->key, tag, batch->members);
    }
  }
}

void
groma_write_group_file (GromaWriting *writing, const GromaGroupFile *layout)
{
  g_autoptr (GArray) batches = groma_write_members (writing, layout->member_kind, layout->kind);
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    const char *id = groma_intern (writing->reading, "%s:%s", layout->kind, batch->value);
    const char *body = layout->inner != NULL ? groma_intern (writing->reading, "%s = { %s }",
                                                             layout->inner, batch->members)
                                             : batch->members;
    GromaNode *entry = groma_recorded (writing->reading, id, "entry");
    if (entry != NULL)
      groma_node_add (entry, "%s", body);
    else
      groma_node_add (
        groma_ensure_map_script (writing, layout->file_key, layout->file), "%s = {\n\t%s\n}",
        groma_script_word (writing, groma_group_word (writing, layout->kind, batch->value)), body);
  }
}

static void
remove_entry (GromaWriting *writing, const GromaNode *entry)
{
  const GromaNode *root = entry->parent;
  GromaFile *file = groma_mod_find (writing->mod, entry->text->name);
  /* Only a file that exists for this one numbered group goes with it. */
  if (file != NULL && root->parent == NULL && root->first == root->last && !writing->game->jomini
      && groma_node_find (entry, "id") != NULL)
    file->removed = true;
  else
    groma_node_remove (entry);
}

void
groma_write_groups (GromaWriting *writing)
{
  g_autoptr (GPtrArray) old_groups = groma_map_rows (writing->before, GROMA_TABLE_GROUPS);
  g_autoptr (GPtrArray) groups = groma_map_rows (writing->map, GROMA_TABLE_GROUPS);
  for (size_t i = 0; i < old_groups->len; i++) {
    const char *id = ((const GromaGroup *) old_groups->pdata[i])->id;
    const GromaNode *entry = groma_recorded (writing->reading, id, "entry");
    if (entry != NULL && groma_map_row (writing->map, GROMA_TABLE_GROUPS, id) == NULL)
      remove_entry (writing, entry);
  }
  for (size_t i = 0; i < groups->len; i++) {
    const GromaGroup *group = groups->pdata[i];
    const GromaGroup *old = groma_map_row (writing->before, GROMA_TABLE_GROUPS, group->id);
    const GromaNode *color = groma_recorded (writing->reading, group->id, "color");
    const char *key = g_hash_table_lookup (writing->reading->name_keys, group->id);
    key = key != NULL ? key : g_hash_table_lookup (writing->words, group->id);
    if (key != NULL && (old == NULL || strcmp (old->name, group->name) != 0))
      groma_write_name (writing, key, group->name);
    if (old != NULL && color != NULL && old->color != group->color)
      groma_node_set_color (color, group->color);
  }
}
