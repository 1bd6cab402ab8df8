/* What optimisation and estimation share. Each is a search, which solves a scenario many times.
 *
 * The settings' time_limit and `interrupted` apply to the whole search, and `search_progress` is
 * called after each of its steps. However it ends, the best that it found is then solved from a
 * cold start, with no time limit and no interruption. The result is that of this last solve, and
 * owns a copy of the scenario with the decisions applied, so the caller's may be destroyed first.
 *
 * Its directory has scenario.xml, which gives the same result with no search. That file is built on
 * the scenario's own, and so is left out if the scenario was made or edited in memory. A scenario
 * with sweeps or named periods is refused. */
#ifndef WARDROP_SEARCH_H
#define WARDROP_SEARCH_H

#include "result.h"

typedef struct {
    wd_outcome outcome; /* converged, unless a limit or an interruption stopped the search */
    size_t steps;
    size_t solves;
    double seconds; /* without the last solve */
    /* What was decided of the network, as elements for wd_scenario_edit. Estimated trips are not
     * among them: they are the matrices of the set "demand" in wardrop/tables.h. */
    const char *edits;
} wd_search_summary;

/* Returns how the search behind a result ended, or NULL if there was none. */
WD_API const wd_search_summary *wd_result_search(const wd_result *result);

#endif
