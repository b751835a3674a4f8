/* What a merge left in dispute. */
#include "editor/checks/rule.h"

static void
check_conflicts (const GromaCheck *check)
{
  const GromaSize size = groma_map_shape (check->map)->size;
  g_autoptr (GPtrArray) settings = groma_map_rows (check->map, GROMA_TABLE_SETTINGS);
  for (size_t i = 0; i < settings->len; i++) {
    const GromaSetting *setting = settings->pdata[i];
    const uint32_t number = groma_conflict_number (setting);
    if (number == 0)
      continue;
    char *rest;
    const int64_t x = g_ascii_strtoll (setting->value, &rest, 10),
                  y = g_ascii_strtoll (rest, &rest, 10);
    GromaProblem *problem = groma_report (check, 0, "Conflict %u:%s", number, rest);
    problem->conflict = number;
    if (x >= 0 && y >= 0 && x < size.width && y < size.height)
      groma_problem_place (problem, (int32_t) x, (int32_t) y);
  }
}

const GromaRule groma_rule_merge_conflict = {
  "merge-conflict",
  .check = check_conflicts,
  .reads = GROMA_READS_ROWS,
  .why = "Two people changed the same thing, and until one side is taken only yours is kept.",
};
