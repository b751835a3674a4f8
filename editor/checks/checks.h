/* Finds what a game would refuse or draw wrongly, and where.
 *
 * Each rule is a file under rules/, and a game's GromaRules say how much it minds each. */
#pragma once

#include "editor/checks/rule.h"
#include "editor/util/job.h"

/* Every GromaProblem of the map, errors first; beyond 10,000 of one rule, one counts the rest.
 * NULL if cancelled or if a tile cannot be read. */
GPtrArray *groma_check_map (const GromaMap *map, const GromaRules *rules, const GromaJob *job,
                            GError **error);

/* Follows a map that is being edited. Each run reads only the tiles that differ from the run
 * before, and while no row changes it judges only the provinces there and those with problems. It
 * may be given a new fork each time, on any thread, one thread at a time. */
typedef struct GromaChecker GromaChecker;

GromaChecker *groma_checker_new (void);
void groma_checker_free (GromaChecker *checker);

/* As groma_check_map. */
GPtrArray *groma_checker_run (GromaChecker *checker, const GromaMap *map, const GromaRules *rules,
                              const GromaJob *job, GError **error);

/* As groma_checker_run, with only that rule, whatever its grade; or with all if it is NULL. */
GPtrArray *groma_checker_run_rule (GromaChecker *checker, const GromaMap *map,
                                   const GromaRules *rules, const GromaRule *only,
                                   const GromaJob *job, GError **error);

/* How many tiles it has read so far. */
uint64_t groma_checker_work (const GromaChecker *checker);

/* How many provinces' pixels the last run judged. */
size_t groma_checker_judged (const GromaChecker *checker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaChecker, groma_checker_free)
