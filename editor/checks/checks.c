#include "editor/checks/rule.h"

const char *const groma_severity_names[] = { "off", "warning", "error", NULL };

enum { MOST_OF_A_RULE = 10000 };

struct GromaFindings {
  GPtrArray *problems;
  size_t count, limit; /* Of the running rule's. */
  GromaProblem spare;  /* For the rule to fill in beyond the limit. */
};

struct GromaChecker {
  GromaSurveyCache cache;
  /* What the rules that read only rivers found, by rule, for these rivers and this game. */
  GHashTable *river_problems;
  uint64_t river_revision;
  const GromaRules *rules;
};

static void
free_problem (void *problem)
{
  g_free (((GromaProblem *) problem)->message);
  g_free (problem);
}

GromaProblem *
groma_problem_place (GromaProblem *problem, int32_t x, int32_t y)
{
  problem->placed = true;
  problem->x = x;
  problem->y = y;
  return problem;
}

void
groma_problem_add_province (GromaProblem *problem, uint32_t id)
{
  if (id != 0 && problem->n_provinces < GROMA_PROBLEM_PROVINCES)
    problem->provinces[problem->n_provinces++] = id;
}

GromaProblem *
groma_report (const GromaCheck *check, uint32_t id, const char *format, ...)
{
  GromaFindings *findings = check->findings;
  if (++findings->count > findings->limit) {
    findings->spare.n_provinces = 0;
    return &findings->spare;
  }
  const GromaProvince *province = groma_map_province (check->map, id);
  GString *message = g_string_new (NULL);
  if (id != 0)
    g_string_append_printf (message, "Province %u ", id);
  if (province != NULL && province->name[0] != '\0')
    g_string_append_printf (message, "(%s) ", province->name);
  va_list arguments;
  va_start (arguments, format);
  g_string_append_vprintf (message, format, arguments);
  va_end (arguments);

  GromaProblem *problem = g_new0 (GromaProblem, 1);
  problem->rule = check->rule->name;
  problem->severity =
    check->grade >= GROMA_GRADE_ERROR ? GROMA_SEVERITY_ERROR : GROMA_SEVERITY_WARNING;
  problem->stops_game = check->grade == GROMA_GRADE_STOPS;
  problem->fixable = check->rule->fix != NULL;
  problem->message = g_string_free (message, FALSE);
  groma_problem_add_province (problem, id);
  const GromaTerritory *territory = id != 0 ? groma_survey_territory (check->survey, id) : NULL;
  if (territory != NULL)
    groma_problem_place (problem, territory->whole.x, territory->whole.y);
  g_ptr_array_add (findings->problems, problem);
  return problem;
}

uint32_t
groma_check_position (const GromaCheck *check, uint32_t id)
{
  /* Ids mostly run from 1 without a gap. */
  if (id > 0 && id <= check->n_provinces && check->provinces[id - 1]->id == id)
    return id - 1;
  size_t low = 0, high = check->n_provinces;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (check->provinces[middle]->id < id)
      low = middle + 1;
    else
      high = middle;
  }
  return (uint32_t) (low < check->n_provinces && check->provinces[low]->id == id
                       ? low
                       : check->n_provinces);
}

GromaChecker *
groma_checker_new (void)
{
  GromaChecker *checker = g_new0 (GromaChecker, 1);
  checker->river_problems =
    g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  return checker;
}

void
groma_checker_free (GromaChecker *checker)
{
  groma_survey_cache_clear (&checker->cache);
  g_hash_table_unref (checker->river_problems);
  g_free (checker);
}

uint64_t
groma_checker_work (const GromaChecker *checker)
{
  return checker->cache.work;
}

/* GLib's sort is stable, so each severity keeps the order of the rules. */
static int
compare_problems (const void *a, const void *b)
{
  return (int) (*(GromaProblem *const *) b)->severity
         - (int) (*(GromaProblem *const *) a)->severity;
}

static void
run_rule (const GromaCheck *check)
{
  GromaFindings *findings = check->findings;
  findings->count = 0;
  check->rule->check (check);
  if (findings->count <= findings->limit)
    return;
  const size_t rest = findings->count - findings->limit;
  findings->count = 0;
  groma_report (check, 0, "There are %zu more problems of this kind", rest);
}

static void
recall_rule (GromaChecker *checker, const GromaCheck *check)
{
  if (checker->river_revision != checker->cache.river_revision || checker->rules != check->rules)
    g_hash_table_remove_all (checker->river_problems);
  checker->river_revision = checker->cache.river_revision;
  checker->rules = check->rules;
  GPtrArray *known = g_hash_table_lookup (checker->river_problems, check->rule);
  if (known == NULL) {
    known = g_ptr_array_new_with_free_func (free_problem);
    g_hash_table_insert (checker->river_problems, (void *) check->rule, known);
    GromaCheck apart = *check;
    apart.findings = &(GromaFindings){ known, .limit = check->findings->limit };
    run_rule (&apart);
  }
  for (size_t i = 0; i < known->len; i++) {
    GromaProblem *problem = g_memdup2 (known->pdata[i], sizeof *problem);
    problem->message = g_strdup (problem->message);
    g_ptr_array_add (check->findings->problems, problem);
  }
}

GPtrArray *
groma_checker_run_rule (GromaChecker *checker, const GromaMap *map, const GromaRules *rules,
                        const GromaRule *only, const GromaJob *job, GError **error)
{
  g_auto (GromaSurvey) survey = { 0 };
  if (!groma_survey_take (&survey, &checker->cache, map, rules->wrap, job, error))
    return NULL;
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  GromaFindings findings = {
    .problems = g_ptr_array_new_with_free_func (free_problem),
    .limit = only != NULL ? SIZE_MAX : MOST_OF_A_RULE,
  };
  GromaCheck check = {
    .map = map,
    .rules = rules,
    .survey = &survey,
    .provinces = (const GromaProvince *const *) provinces->pdata,
    .n_provinces = provinces->len,
    .findings = &findings,
  };
  for (size_t i = 0; (check.rule = groma_rule_at (i, rules, &check.grade)) != NULL; i++) {
    if (check.rule->supplied && groma_rules_of_map (map) != rules)
      check.grade = MIN (check.grade, GROMA_GRADE_WARNING);
    if (only != NULL ? check.rule != only : check.grade == GROMA_GRADE_OFF)
      continue;
    if (only == NULL && check.rule->rivers_only)
      recall_rule (checker, &check);
    else
      run_rule (&check);
  }
  g_ptr_array_sort (findings.problems, compare_problems);
  return findings.problems;
}

GPtrArray *
groma_checker_run (GromaChecker *checker, const GromaMap *map, const GromaRules *rules,
                   const GromaJob *job, GError **error)
{
  return groma_checker_run_rule (checker, map, rules, NULL, job, error);
}

GPtrArray *
groma_check_map (const GromaMap *map, const GromaRules *rules, const GromaJob *job, GError **error)
{
  g_autoptr (GromaChecker) checker = groma_checker_new ();
  return groma_checker_run (checker, map, rules, job, error);
}
