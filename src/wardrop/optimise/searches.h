/* The two searches of wd_scenario_optimise. Each sets the `optimisation` of its result. */
#ifndef WD_OPTIMISE_SEARCHES_H
#define WD_OPTIMISE_SEARCHES_H

#include "run/search.h"

/* For a scenario with <decide>. */
wd_search_function wd_search_decisions;

/* For a scenario with <project>. */
wd_search_function wd_search_projects;

#endif
