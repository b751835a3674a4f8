#include "editor/checks/checks.h"

#include "editor/checks/registry.h"
#include "editor/map/stamp.h"

enum { MOST_OF_A_RULE = 10000 };

/* What a rule left behind for the next run. */
typedef struct {
  GPtrArray *problems;     /* Of one that reads only rivers or rows. */
  GHashTable *fellowships; /* By key, a GPtrArray of provinces. */
} Memo;

struct GromaChecker {
  GromaPixelStats stats;
  size_t judged;
  /* All that follows is of the last run, which had these rows and rules. */
  GromaRowStamp stamp;
  GromaRules rules;
  GPtrArray *provinces;
  GHashTable *memos;    /* By rule. */
  GHashTable *suspects; /* The set of ids with a problem of their own pixels; NULL if unknown. */
};

static void
free_memo (void *data)
{
  Memo *memo = data;
  g_clear_pointer (&memo->problems, g_ptr_array_unref);
  g_clear_pointer (&memo->fellowships, g_hash_table_unref);
  g_free (memo);
}

GromaChecker *
groma_checker_new (void)
{
  GromaChecker *checker = g_new0 (GromaChecker, 1);
  checker->memos = g_hash_table_new_full (NULL, NULL, NULL, free_memo);
  return checker;
}

void
groma_checker_free (GromaChecker *checker)
{
  groma_pixel_stats_clear (&checker->stats);
  groma_row_stamp_clear (&checker->stamp);
  g_clear_pointer (&checker->provinces, g_ptr_array_unref);
  g_clear_pointer (&checker->suspects, g_hash_table_unref);
  g_hash_table_unref (checker->memos);
  g_free (checker);
}

uint64_t
groma_checker_work (const GromaChecker *checker)
{
  return checker->stats.work;
}

size_t
groma_checker_judged (const GromaChecker *checker)
{
  return checker->judged;
}

static Memo *
memo_of (GromaChecker *checker, const GromaRule *rule)
{
  Memo *memo = g_hash_table_lookup (checker->memos, rule);
  if (memo == NULL)
    g_hash_table_insert (checker->memos, (void *) rule, memo = g_new0 (Memo, 1));
  return memo;
}

/* A caller may hand over a changed copy at the same address. Its lists are constant. */
static bool
rules_equal (const GromaRules *a, const GromaRules *b)
{
  return a->name == b->name && a->wrap == b->wrap && a->side_step == b->side_step
         && a->most_pixels == b->most_pixels && a->least_provinces == b->least_provinces
         && a->most_provinces == b->most_provinces && a->ownership == b->ownership
         && a->memberships == b->memberships && a->groups_impassable == b->groups_impassable
         && a->grades == b->grades && a->unseen_memberships == b->unseen_memberships;
}

static bool
memo_stands (const Memo *memo, const GromaRule *rule, bool same_rows,
             const GromaPixelChanges *changes)
{
  if (rule->reads == GROMA_READS_RIVERS)
    return !changes->rivers;
  if (memo->problems == NULL)
    return same_rows;
  return same_rows && !changes->arrivals && (!changes->departures || memo->problems->len == 0);
}

/* Drops what CHANGES, or other rows or rules, have outdated. */
static void
forget_stale (GromaChecker *checker, const GromaMap *map, const GromaRules *rules,
              const GromaPixelChanges *changes)
{
  const bool same_rows = groma_row_stamp_update (&checker->stamp, map);
  const bool same_rules = changes->ids != NULL && rules_equal (&checker->rules, rules);
  checker->rules = *rules;
  if (!same_rows) {
    g_clear_pointer (&checker->provinces, g_ptr_array_unref);
    checker->provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  }
  if (!same_rows || !same_rules)
    g_clear_pointer (&checker->suspects, g_hash_table_unref);
  const GromaRule *rule;
  for (size_t i = 0; (rule = groma_rule_at (i)) != NULL; i++)
    if (!same_rules || !memo_stands (memo_of (checker, rule), rule, same_rows, changes))
      g_hash_table_remove (checker->memos, rule);
}

static GHashTable *
find_fellowships (const GromaRule *rule, const GPtrArray *provinces)
{
  GHashTable *fellowships =
    g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  for (size_t i = 0; i < provinces->len; i++) {
    const char *key = rule->fellowship (provinces->pdata[i]);
    if (key != NULL && !g_hash_table_contains (fellowships, key))
      g_hash_table_insert (fellowships, (char *) key, g_ptr_array_new ());
    if (key != NULL)
      g_ptr_array_add (g_hash_table_lookup (fellowships, key), provinces->pdata[i]);
  }
  return fellowships;
}

static void
add_fellows (GromaChecker *checker, const GromaMap *map, const GromaRule *rule, GHashTable *ids)
{
  Memo *memo = memo_of (checker, rule);
  if (memo->fellowships == NULL)
    memo->fellowships = find_fellowships (rule, checker->provinces);
  g_autoptr (GHashTable) done = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GList) seeds = g_hash_table_get_keys (ids);
  for (const GList *id = seeds; id != NULL; id = id->next) {
    const GromaProvince *province = groma_map_province (map, GPOINTER_TO_UINT (id->data));
    const char *key = province != NULL ? rule->fellowship (province) : NULL;
    const GPtrArray *fellows = key != NULL && g_hash_table_add (done, (char *) key)
                                 ? g_hash_table_lookup (memo->fellowships, key)
                                 : NULL;
    for (size_t i = 0; fellows != NULL && i < fellows->len; i++)
      g_hash_table_add (ids, GUINT_TO_POINTER (((const GromaProvince *) fellows->pdata[i])->id));
  }
}

/* The ids whose own pixels must be judged: those that had a problem and those that have CHANGED.
 * NULL for all. */
static GHashTable *
take_suspects (GromaChecker *checker, const GromaMap *map, GHashTable *changed)
{
  GHashTable *ids = g_steal_pointer (&checker->suspects);
  if (ids == NULL)
    return NULL;
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, changed);
  for (void *id; g_hash_table_iter_next (&iter, &id, NULL);)
    g_hash_table_add (ids, id);
  const GromaRule *rule;
  for (size_t i = 0; (rule = groma_rule_at (i)) != NULL; i++)
    if (rule->fellowship != NULL && groma_rule_grade (i, &checker->rules) != GROMA_GRADE_OFF)
      add_fellows (checker, map, rule, ids);
  return ids;
}

static int
compare_provinces (const void *a, const void *b)
{
  return groma_row_compare (GROMA_TABLE_PROVINCES, *(void *const *) a, *(void *const *) b);
}

static GPtrArray *
list_provinces (const GromaMap *map, GHashTable *ids)
{
  GPtrArray *provinces = g_ptr_array_new ();
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, ids);
  for (void *id; g_hash_table_iter_next (&iter, &id, NULL);)
    if (groma_map_row (map, GROMA_TABLE_PROVINCES, id) != NULL)
      g_ptr_array_add (provinces, (void *) groma_map_row (map, GROMA_TABLE_PROVINCES, id));
  g_ptr_array_sort (provinces, compare_provinces);
  return provinces;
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

/* A stroke moves the pixel that stands for a province. */
static void
place_again (const GromaPixelStats *stats, GromaProblem *problem)
{
  for (size_t i = 0; problem->placed && i < problem->n_provinces; i++) {
    const GromaProvinceAreas *province_areas =
      groma_pixel_stats_areas (stats, problem->provinces[i]);
    if (province_areas != NULL) {
      groma_problem_place (problem, province_areas->whole.x, province_areas->whole.y);
      return;
    }
  }
}

static void
recall_rule (GromaChecker *checker, const GromaCheck *check)
{
  Memo *memo = memo_of (checker, check->rule);
  if (memo->problems == NULL) {
    memo->problems = g_ptr_array_new_with_free_func (groma_problem_free);
    GromaCheck apart = *check;
    apart.findings = &(GromaFindings){ memo->problems, .limit = check->findings->limit };
    run_rule (&apart);
  }
  for (size_t i = 0; i < memo->problems->len; i++) {
    GromaProblem *problem = groma_problem_copy (memo->problems->pdata[i]);
    place_again (check->stats, problem);
    g_ptr_array_add (check->findings->problems, problem);
  }
}

GPtrArray *
groma_checker_run_rule (GromaChecker *checker, const GromaMap *map, const GromaRules *rules,
                        const GromaRule *only, const GromaJob *job, GError **error)
{
  g_auto (GromaPixelChanges) changes = { 0 };
  if (!groma_pixel_stats_update (&checker->stats, map, rules->wrap, &changes, job, error))
    return NULL;
  forget_stale (checker, map, rules, &changes);
  if (only != NULL)
    g_clear_pointer (&checker->suspects, g_hash_table_unref);
  g_autoptr (GHashTable) ids = take_suspects (checker, map, changes.ids);
  g_autoptr (GPtrArray) judged =
    ids != NULL ? list_provinces (map, ids) : g_ptr_array_ref (checker->provinces);
  g_autoptr (GPtrArray) areas = groma_pixel_stats_list_areas (&checker->stats, ids);
  g_autoptr (GArray) contacts = groma_pixel_stats_list_contacts (&checker->stats, ids);
  checker->judged = judged->len;
  checker->suspects = only == NULL ? g_hash_table_new (NULL, NULL) : NULL;
  GromaFindings findings = {
    .problems = g_ptr_array_new_with_free_func (groma_problem_free),
    .limit = only != NULL ? SIZE_MAX : MOST_OF_A_RULE,
  };
  const char *source = groma_map_setting (map, "source.format");
  const GromaRule *rule;
  for (size_t i = 0; (rule = groma_rule_at (i)) != NULL; i++) {
    const bool is_local = rule->reads == GROMA_READS_PROVINCE;
    const GPtrArray *provinces = is_local ? judged : checker->provinces;
    GromaCheck check = {
      .map = map,
      .rules = rules,
      .stats = &checker->stats,
      .provinces = (const GromaProvince *const *) provinces->pdata,
      .n_provinces = provinces->len,
      .ids = is_local ? ids : NULL,
      .areas = is_local ? areas : NULL,
      .contacts = is_local ? contacts : NULL,
      .all_provinces = checker->provinces,
      .rule = rule,
      .grade = groma_rule_grade (i, rules),
      .findings = &findings,
      .itemized = only != NULL,
    };
    if (rule->supplied && g_strcmp0 (source != NULL ? source : "none", rules->name) != 0)
      check.grade = MIN (check.grade, GROMA_GRADE_WARNING);
    if (only != NULL ? rule != only : check.grade == GROMA_GRADE_OFF)
      continue;
    findings.suspects = is_local ? checker->suspects : NULL;
    if (only == NULL && (rule->reads == GROMA_READS_RIVERS || rule->reads == GROMA_READS_ROWS))
      recall_rule (checker, &check);
    else
      run_rule (&check);
  }
  groma_problems_sort (findings.problems);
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
