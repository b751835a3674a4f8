#include "projects/formats/games/export/validate.h"

#include "editor/checks/checks.h"
#include "projects/formats/games/export/ids/numbering.h"

/* Where the files know a province by its colour or name, its id is only its place among them. */
static const char *
spell_provinces (GromaExporter *exporter, const GromaProblem *problem)
{
  const char *message = problem->message;
  for (size_t i = 0; exporter->game->province_ids != GROMA_BY_NUMBER && !exporter->fresh
                     && i < problem->n_provinces;
       i++) {
    const uint32_t id = problem->provinces[i];
    const char *number = groma_intern (exporter->importer, " %u", id),
               *at = strstr (message, number);
    while (at != NULL && g_ascii_isalnum (at[strlen (number)]))
      at = strstr (at + 1, number);
    if (at != NULL && groma_map_province (exporter->map, id) != NULL)
      message = groma_intern (exporter->importer, "%.*s %s%s", (int) (at - message), message,
                              groma_province_word (exporter, id), at + strlen (number));
  }
  return message;
}

static const char *
describe (GromaExporter *exporter, const GromaProblem *problem)
{
  const char *message = spell_provinces (exporter, problem);
  const void *id =
    exporter->project_ids != NULL && problem->n_provinces > 0
      ? g_hash_table_lookup (exporter->project_ids, GUINT_TO_POINTER (problem->provinces[0]))
      : NULL;
  return id != NULL ? groma_intern (exporter->importer, "%s (it is province %u in the project)",
                                    message, GPOINTER_TO_UINT (id))
                    : message;
}

static void
warn_by_rule (GromaExporter *exporter, const GPtrArray *problems)
{
  g_autoptr (GHashTable) told = g_hash_table_new (g_str_hash, g_str_equal);
  for (size_t i = 0; i < problems->len; i++) {
    const GromaProblem *first = problems->pdata[i];
    size_t count = 0;
    if (first->severity != GROMA_SEVERITY_ERROR || !g_hash_table_add (told, (char *) first->rule))
      continue;
    for (size_t other = i; other < problems->len; other++)
      count += strcmp (((const GromaProblem *) problems->pdata[other])->rule, first->rule) == 0;
    groma_job_warn (exporter->job, "%s (%zu in all): %s", first->rule, count,
                    describe (exporter, first));
  }
}

/* Takes out of STOPPERS those that the source had too. */
static bool
excuse_old (GromaExporter *exporter, const GromaRules *rules, GPtrArray *stoppers, GError **error)
{
  g_autoptr (GPtrArray) old = groma_check_map (exporter->before, rules, exporter->job, error);
  if (old == NULL)
    return false;
  groma_problems_mark_new (stoppers, old);
  for (guint i = stoppers->len; i-- > 0;)
    if (!((const GromaProblem *) stoppers->pdata[i])->is_new)
      g_ptr_array_remove_index (stoppers, i);
  return true;
}

bool
groma_validate_export (GromaExporter *exporter, bool force, GError **error)
{
  const GromaRules *rules = &exporter->game->rules;
  g_autoptr (GPtrArray) problems = groma_check_map (exporter->map, rules, exporter->job, error);
  g_autoptr (GPtrArray) stoppers = g_ptr_array_new ();
  if (problems == NULL)
    return false;
  for (size_t i = 0; i < problems->len && !force; i++)
    if (((const GromaProblem *) problems->pdata[i])->stops_game)
      g_ptr_array_add (stoppers, problems->pdata[i]);
  if (stoppers->len > 0 && !exporter->fresh && !excuse_old (exporter, rules, stoppers, error))
    return false;
  warn_by_rule (exporter, stoppers->len > 0 ? stoppers : problems);
  if (stoppers->len == 0)
    return true;
  const GromaProblem *first = stoppers->pdata[0];
  return groma_fail (
    error, GROMA_ERROR_INVALID,
    "nothing was written, because the game would not load: %s (%s; %u such in all). "
    "%s, or force the export (--force)",
    describe (exporter, first), first->rule, stoppers->len,
    first->fixable ? "Fix them in Problems (groma check lists them, and map.fix mends them)"
                   : "Find them in Problems (groma check lists them too) and mend them by hand");
}
