#include "projects/formats/games/export/new-world/base-scripts.h"

#include "editor/map/groups.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/export/new-world/powers.h"
#include "projects/formats/games/export/second-pass.h"
#include "projects/formats/games/profile/forms.h"
#include "projects/formats/games/references/patterns.h"
#include "projects/formats/games/references/scan.h"
#include "projects/formats/games/references/statements.h"

/* The keys under which a bare word is taken for the place that it spells. */
static const char place_keys[] = "*area* *region* *province* *continent* *title* *counties *county "
                                 "*baron* *capital* *location*";

typedef struct {
  GromaExporter *exporter;
  const GromaBaseScripts *scripts;
  const GromaProvince *anchor; /* It and its groups stand in for Earth's. May be NULL. */
  GHashTable *defined;         /* The names that the game will know. */
  GHashTable *lost;            /* Each of the others to its GromaNamespace. */
  GHashTable *by_prefix;       /* Where a name's start tells its kind: "c_" to one of the mod's. */
  GHashTable *done;            /* The edits that several references may ask for. */
  GHashTable *fitted;          /* The set of the base game's GromaFiles that have changed. */
  size_t n_closed;
} Fitter;

static bool
is_replaced (const GromaGame *game, const GromaFile *file)
{
  const size_t length = (size_t) (groma_file_name (file) - file->path);
  for (const char *const *folder = game->replaced; *folder != NULL; folder++)
    if (strlen (*folder) + 1 == length
        && g_ascii_strncasecmp (*folder, file->path, length - 1) == 0)
      return true;
  return false;
}

static bool
is_restored (const GromaGame *game, const GromaFile *file)
{
  const char *restored = game->forms->base_scripts->restored;
  return restored != NULL && groma_pattern_matches (restored, file->path);
}

static bool
is_overridden (const Fitter *self, const GromaFile *file)
{
  return groma_mod_find (self->exporter->mod, file->path) != NULL;
}

static bool
wants_file (const GromaImporter *importer, const GromaFile *file)
{
  const GromaGame *game = importer->game;
  return is_restored (game, file)
         || (!is_replaced (game, file)
             && groma_pattern_matches (game->forms->base_scripts->fitted, file->path));
}

/* Which names are lost. */

static bool
defines_names (G_GNUC_UNUSED void *data, const GromaReferenceRule *rule)
{
  return (rule->flags & GROMA_DEFINES) && rule->names->spelling != GROMA_BY_NUMBER;
}

static char *
prefix_of (const char *name)
{
  return g_strndup (name, strcspn (name, "_"));
}

static void
note_own_name (void *data, const GromaReference *reference)
{
  const Fitter *self = data;
  g_hash_table_add (self->defined, g_strdup (reference->name));
  if (reference->rule->names->pattern != NULL)
    g_hash_table_insert (self->by_prefix, prefix_of (reference->name), g_strdup (reference->name));
}

static void
note_base_name (void *data, const GromaReference *reference)
{
  const Fitter *self = data;
  if (!is_overridden (self, reference->file)
      && !is_replaced (self->exporter->game, reference->file)) {
    g_hash_table_add (self->defined, g_strdup (reference->name));
    g_hash_table_remove (self->lost, reference->name);
  } else if (!g_hash_table_contains (self->defined, reference->name)) {
    g_hash_table_insert (self->lost, g_strdup (reference->name), (void *) reference->rule->names);
  }
}

static void
scan (Fitter *self, GromaMod *mod, GromaReferenceQuery query)
{
  GromaExporter *exporter = self->exporter;
  g_autoptr (GromaImporter) importer = groma_importer_new (exporter->game, mod, NULL);
  g_autoptr (GHashTable) none = g_hash_table_new (g_str_hash, g_str_equal);
  GError *error = NULL;
  importer->default_map = groma_map_script (importer, NULL, "default.map");
  query.names = query.names != NULL ? query.names : none;
  query.data = self;
  groma_scan_references (importer, &query, exporter->job, &error);
  groma_mod_fail (exporter->mod, error);
}

/* What becomes of a reference. */

/* Whether nothing has yet asked for WHAT at NODE. */
static bool
is_first (const Fitter *self, const GromaNode *node, const char *what)
{
  return g_hash_table_add (self->done,
                           g_strdup_printf ("%s:%zu:%s", node->text->name, node->span.start, what));
}

static void
close_entry (Fitter *self, const GromaGate *gate, GromaNode *entry)
{
  bool has_key = false;
  self->n_closed += is_first (self, entry, "");
  if (!is_first (self, entry, gate->key))
    return;
  const char *value = gate->value != NULL ? gate->value : "{ always = no }";
  GROMA_EACH (item, entry)
    if (groma_node_is (item, gate->key) && !item->unclosed) {
      groma_text_replace (item->text, item->value_span, value);
      has_key = true;
    }
  if (!has_key)
    groma_text_replace (entry->text, (GromaSpan){ entry->inside, entry->inside },
                        groma_intern (self->exporter->importer, " %s = %s ", gate->key, value));
}

static void
close_gates (Fitter *self, const GromaReference *reference)
{
  for (const GromaGate *gate = self->scripts->gates; gate != NULL && gate->files != NULL; gate++)
    for (GromaNode *node = reference->node->parent;
         node->parent != NULL && groma_pattern_matches (gate->files, reference->file->path);
         node = node->parent)
      if (groma_path_matches (gate->entries, node))
        close_entry (self, gate, node);
}

/* NULL where the world has nothing of the kind. */
static const char *
stand_in (const Fitter *self, const GromaNamespace *names, const char *name)
{
  g_autofree char *prefix = prefix_of (name);
  g_autofree char *kind = g_strndup (names->kinds, strcspn (names->kinds, " "));
  if (self->anchor == NULL || strcmp (kind, "country") == 0)
    return NULL;
  if (names->pattern != NULL)
    return g_hash_table_lookup (self->by_prefix, prefix);
  if (strcmp (kind, "province") == 0)
    return groma_province_word (self->exporter, self->anchor->id);
  const char *key = groma_group_of (self->exporter->map, self->anchor, kind);
  return key != NULL ? groma_group_word (self->exporter, kind, key) : NULL;
}

/* Outside conditions and effects, a list or a value must still name something. */
static void
fit_data (const Fitter *self, const GromaReference *reference, const char *word)
{
  const GromaNode *node = reference->node;
  const bool repeats = groma_node_is_member (node) && reference->rule->form != GROMA_AS_PAIR
                       && !is_first (self, node->parent, word);
  if (repeats)
    groma_node_remove (node);
  else
    groma_text_replace (reference->text, reference->span, word);
}

/* The namespace of the Earthly place or country that REFERENCE names, or NULL. Every number is
 * Earth's, even if the new world has it too. */
static const GromaNamespace *
earthly_names (const Fitter *self, const GromaReference *reference)
{
  const GromaReferenceRule *rule = reference->rule;
  const GromaNode *node = reference->node;
  if (rule->names->spelling == GROMA_BY_NUMBER)
    return rule->form != GROMA_AS_DOUBT && strcmp (reference->name, "0") != 0 ? rule->names : NULL;
  const GromaNamespace *names = g_hash_table_lookup (self->lost, reference->name);
  if (names == NULL)
    return NULL;
  g_autofree char *kind = g_strndup (names->kinds, strcspn (names->kinds, " "));
  if (!groma_namespace_has (rule->names, kind))
    return NULL;
  return rule->form != GROMA_AS_DOUBT
             || (!reference->in_key
                 && groma_pattern_matches (
                   place_keys, groma_node_is_member (node) ? node->parent->key : node->key))
           ? names
           : NULL;
}

static void
fit_reference (void *data, const GromaReference *reference)
{
  Fitter *self = data;
  const GromaNamespace *names = reference->node != NULL ? earthly_names (self, reference) : NULL;
  if (names == NULL || is_overridden (self, reference->file))
    return;
  const GromaNode *statement = groma_statement_around (reference->node);
  const char *word = stand_in (self, names, reference->name);
  close_gates (self, reference);
  if (statement != NULL && is_first (self, statement, "statement"))
    groma_void_statement (statement, statement == reference->node);
  else if (statement == NULL && word != NULL)
    fit_data (self, reference, word);
  if (groma_text_is_edited (reference->text))
    g_hash_table_add (self->fitted, reference->file);
}

static bool
names_numbers (G_GNUC_UNUSED void *data, const GromaReferenceRule *rule)
{
  return rule->names->spelling == GROMA_BY_NUMBER;
}

/* Land of the smallest country, where it matters least what the scripts say of it. */
static const GromaProvince *
choose_anchor (const GromaExporter *exporter)
{
  g_autoptr (GArray) powers = groma_list_powers (exporter->map);
  const GPtrArray *land = powers->len > 0 ? g_array_index (powers, GromaPower, powers->len - 1).land
                                          : exporter->provinces;
  for (size_t i = land->len; i-- > 0;) {
    const GromaProvince *province = land->pdata[i];
    if (province->kind == GROMA_PROVINCE_LAND && !groma_is_impassable (province))
      return province;
  }
  return NULL;
}

static void
copy_scripts (const Fitter *self)
{
  GromaExporter *exporter = self->exporter;
  g_autoptr (GPtrArray) files = groma_mod_list (exporter->base, "", ".txt", true);
  size_t n_copied = 0;
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    const bool is_fitted = g_hash_table_contains (self->fitted, file);
    if (is_overridden (self, file)
        || !(is_fitted
             || (is_restored (exporter->game, file) && is_replaced (exporter->game, file))))
      continue;
    groma_put_file (exporter, file->path,
                    is_fitted ? groma_text_encode (file->text)
                              : groma_mod_bytes (exporter->base, file));
    n_copied++;
  }
  if (n_copied > 0)
    groma_job_warn (
      exporter->job,
      "the mod has copies of the base game's scripts, so export again when the game "
      "is updated (copied: %zu; changed to leave Earth out: %u; entries switched off: "
      "%zu)",
      n_copied, g_hash_table_size (self->fitted), self->n_closed);
}

static GHashTable *
name_table_new (GDestroyNotify free_value)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_value);
}

void
groma_fit_base_scripts (GromaExporter *exporter)
{
  const GromaBaseScripts *scripts = exporter->game->forms->base_scripts;
  if (!exporter->fresh)
    return;
  if (exporter->base == NULL) {
    groma_job_warn (exporter->job, "without the installed game (--base), %s", scripts->without);
    return;
  }
  g_autoptr (GHashTable) defined = name_table_new (NULL), lost = name_table_new (NULL);
  g_autoptr (GHashTable) by_prefix = name_table_new (g_free), done = name_table_new (NULL);
  g_autoptr (GHashTable) fitted = g_hash_table_new (NULL, NULL);
  g_autoptr (GromaMod) written = groma_written_text (exporter);
  Fitter self = { exporter, scripts, choose_anchor (exporter), defined, lost, by_prefix, done,
                  fitted,   0 };
  scan (&self, written,
        (GromaReferenceQuery){ .wants_all = defines_names, .found = note_own_name });
  scan (&self, exporter->base,
        (GromaReferenceQuery){ .wants_all = defines_names, .found = note_base_name });
  scan (&self, exporter->base,
        (GromaReferenceQuery){ lost, names_numbers, fit_reference, .wants_file = wants_file });
  copy_scripts (&self);
}
